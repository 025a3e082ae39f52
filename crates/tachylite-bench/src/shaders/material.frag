uniform sampler2D albedo;
uniform vec4 tint;
in vec3 normal;
in vec2 uv;
out vec4 color;

void main() {
    vec3 n = normalize(normal);
    color = tint;
    for (int i = 0; i < 4; i++) {
        vec3 light = normalize(vec3(uv, i + MARK));
        color += texture(albedo, uv + light.xy) * max(dot(n, light), 0.0);
        color += pow(max(reflect(-light, n).z, 0.0), 16.0);
    }
}
