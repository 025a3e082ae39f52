layout(location = 0) in vec4 position;
layout(location = 1) in vec4 model_normal;
uniform mat4 transform;
out vec3 normal;
out vec2 uv;

void main() {
    uv = position.xy * float(MARK);
    normal = mat3(transform) * model_normal.xyz;
    gl_Position = transform * (position + OFFSET);
}
