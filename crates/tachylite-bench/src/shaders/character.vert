#version 330 core
#define MAX_BONES 64

layout(std140) uniform Camera {
    mat4 view_projection;
    mat4 shadow_projection;
    vec3 eye;
};
layout(std140) uniform Skeleton {
    mat4 bones[MAX_BONES];
};
uniform mat4 model;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 tangent;
layout(location = 3) in vec2 coordinate;
layout(location = 4) in ivec4 joints;
layout(location = 5) in vec4 weights;

out Surface {
    vec3 position;
    vec3 to_eye;
    mat3 basis;
    vec2 coordinate;
    vec4 in_shadow_map;
} surface;

void main() {
    mat4 skin = mat4(0.0);
    for (int i = 0; i < 4; i++) {
        skin += bones[joints[i]] * weights[i];
    }
    mat4 to_world = model * skin;
    vec4 world = to_world * vec4(position, 1.0);
    vec3 up = normalize(mat3(to_world) * normal);
    vec3 along = normalize(mat3(to_world) * tangent.xyz);
    surface.position = world.xyz;
    surface.to_eye = eye - world.xyz;
    surface.basis = mat3(along, cross(up, along) * tangent.w, up);
    surface.coordinate = coordinate;
    surface.in_shadow_map = shadow_projection * world;
    gl_Position = view_projection * world;
}
