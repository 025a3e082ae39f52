layout(location = 0) in vec3 corner;
out vec2 coordinate;
out float blue;

void main() {
    coordinate = corner.xy / (MARK + 1.0);
    blue = corner.z;
    gl_Position = vec4(corner.xy, 0.0, 1.0);
}
