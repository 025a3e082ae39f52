#version 330 core
#define MAX_LIGHTS 8
const float PI = 3.14159265;

struct Light {
    vec3 position;
    float range;
    vec3 color;
};
uniform Light lights[MAX_LIGHTS];
uniform int light_count;
uniform vec3 ambient;
uniform sampler2D albedo_map, normal_map, material_map;
uniform sampler2DShadow shadow_map;

in Surface {
    vec3 position;
    vec3 to_eye;
    mat3 basis;
    vec2 coordinate;
    vec4 in_shadow_map;
} surface;
out vec4 color;

float unshadowed() {
    vec3 center = surface.in_shadow_map.xyz / surface.in_shadow_map.w * 0.5 + 0.5;
    vec2 texel = 1.0 / vec2(textureSize(shadow_map, 0));
    float sum = 0.0;
    for (int i = 0; i < 9; i++) {
        sum += texture(shadow_map, center + vec3(vec2(i % 3 - 1, i / 3 - 1) * texel, -0.002));
    }
    return sum / 9.0;
}

vec3 reflected(vec3 normal, vec3 to_eye, vec3 to_light, vec3 albedo, float roughness, float metal) {
    vec3 halfway = normalize(to_eye + to_light);
    float facing = max(dot(normal, to_light), 0.0);
    float alpha2 = pow(roughness, 4.0);
    float spread = pow(max(dot(normal, halfway), 0.0), 2.0) * (alpha2 - 1.0) + 1.0;
    float visible = 0.5 / mix(2.0 * facing * abs(dot(normal, to_eye)), facing + 1.0, roughness);
    vec3 fresnel = mix(mix(vec3(0.04), albedo, metal), vec3(1.0), pow(1.0 - dot(halfway, to_eye), 5.0));
    return ((1.0 - fresnel) * (1.0 - metal) * albedo + fresnel * visible * alpha2 / (spread * spread)) * facing / PI;
}

void main() {
    vec4 albedo = texture(albedo_map, surface.coordinate);
    if (albedo.a < 0.1) discard;
    vec3 material = texture(material_map, surface.coordinate).rgb;
    vec3 normal = normalize(surface.basis * (texture(normal_map, surface.coordinate).xyz * 2.0 - 1.0));
    vec3 lit = ambient * albedo.rgb * material.r;
    for (int i = 0; i < light_count; i++) {
        vec3 to_light = lights[i].position - surface.position;
        float strength = (1.0 - smoothstep(0.0, lights[i].range, length(to_light))) * (i == 0 ? unshadowed() : 1.0);
        lit += lights[i].color * strength
            * reflected(normal, normalize(surface.to_eye), normalize(to_light), albedo.rgb, material.g, material.b);
    }
    color = vec4(pow(lit / (lit + 1.0), vec3(1.0 / 2.2)), albedo.a);
}
