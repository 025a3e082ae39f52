#version 300 es
precision highp float;
precision lowp sampler2DShadow;
struct Light { vec3 direction; float radii[2]; };
layout(std140) uniform Scene { layout(row_major) mat4 view; Light lights[2]; } scene;
uniform sampler2D albedo;
uniform sampler2DShadow shadows;
flat in uint mode;
centroid in vec4 place;
layout(location = 0) out vec4 color[2];
const ivec2 steps[2] = ivec2[](ivec2(1, -1), ivec2(2 << 1));

void main() {
    vec4 texel = textureOffset(albedo, place.xy, steps[1], 0.5);
    switch (mode & 3u) {
    case 0u: discard;
    case 1u: texel.rgb *= textureProj(shadows, scene.view * place);
    default: texel.a = modf(fwidth(place.z), texel.r); break;
    }
    int i = 0;
    do {
        if (scene.lights[i] == scene.lights[0]) continue;
        texel += vec4(mix(texel.rgb, scene.lights[i].direction, bvec3(i)), unpackHalf2x16(mode));
    } while (++i < scene.lights.length());
    color[1] = texelFetch(albedo, textureSize(albedo, 0) / 2, 0) - texel;
}
