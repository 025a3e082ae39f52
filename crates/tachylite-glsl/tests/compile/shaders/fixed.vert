#version 120
#define LIGHTS 2
#define SQUARE(x) ((x) * (x))
attribute vec3 tangent;
uniform float weights[3] = float[](0.25, 0.5, 0.25);
varying vec4 gl_TexCoord[2];
invariant gl_Position;

vec4 shade(const in gl_LightSourceParameters light, vec3 normal, inout float total) {
    float facing = max(dot(normal, normalize(light.position.xyz)), 0);
    total += SQUARE(facing);
    return light.diffuse * facing;
}

void main() {
    float total = 0, open[];
    open[1] = weights[weights.length() - 1];
    gl_FrontColor = gl_FrontLightModelProduct.sceneColor;
#if LIGHTS > 1 && defined(SQUARE)
    for (int i = 0; i < LIGHTS; ++i)
        gl_FrontColor += shade(gl_LightSource[i], gl_NormalMatrix * gl_Normal, total);
#else
    gl_FrontColor.a = 1.0;
#endif
    gl_TexCoord[1].st = (mat2x3(gl_TextureMatrix[0]) * tangent.xy).zx * open[1];
    gl_Position = total > 1.0 ? ftransform() : gl_Vertex;
}
