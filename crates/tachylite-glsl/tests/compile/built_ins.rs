//! Which built-in functions and variables exist where.

use tachylite_glsl::Stage;

use crate::{accepted, judge, rejected};

#[test]
fn texture_functions_have_the_specified_overloads() {
    // The sampler, the call after its first argument, and the result; none where there is no such overload.
    for (sampler, function, arguments, result) in [
        ("isampler2D", "texture", ", vec2(0), 1.0", "ivec4"),
        ("sampler1DShadow", "texture", ", vec3(0)", "float"),
        ("samplerCubeArrayShadow", "texture", ", vec4(0), 0.5", "float"),
        ("sampler2D", "textureProj", ", vec3(0)", "vec4"),
        ("sampler2D", "textureProjGradOffset", ", vec4(0), vec2(0), vec2(0), ivec2(1)", "vec4"),
        ("sampler2DArray", "textureLodOffset", ", vec3(0), 0, ivec2(1)", "vec4"),
        ("usampler2DMSArray", "texelFetch", ", ivec3(0), 1", "uvec4"),
        ("samplerBuffer", "texelFetch", ", 0", "vec4"),
        ("samplerCubeArray", "textureSize", ", 0", "ivec3"),
        ("sampler2DRect", "textureSize", "", "ivec2"),
        ("sampler2DShadow", "textureGatherOffset", ", vec2(0), 0.5, ivec2(gl_FragCoord)", "vec4"),
        ("samplerCube", "textureQueryLod", ", vec3(0)", "vec2"),
        ("sampler2DShadow", "shadow2DProj", ", vec4(0)", "vec4"),
        ("sampler2DRect", "texture", ", vec2(0), 1.0", ""),
        ("sampler2DArray", "textureProj", ", vec4(0)", ""),
        ("samplerCube", "textureOffset", ", vec3(0), ivec3(0)", ""),
        ("samplerCubeShadow", "textureLod", ", vec4(0), 0", ""),
        ("sampler2DShadow", "texelFetch", ", ivec2(0), 0", ""),
        ("sampler2DMS", "texture", ", vec2(0)", ""),
        ("sampler3D", "textureGather", ", vec3(0)", ""),
        ("isampler2D", "texture2D", ", vec2(0)", ""),
    ] {
        let call = format!("{function}(s{arguments})");
        let header = format!("#version 450 compatibility\nuniform {sampler} s;");
        if result.is_empty() {
            rejected(Stage::Fragment, &format!("{header} void main() {{ {call}; }}"), "no overload");
        } else {
            let shader = accepted(Stage::Fragment, &format!("{header} void main() {{ {call}; }}"));
            assert_eq!(shader.expressions.last().unwrap().ty.to_string(), result, "{call}");
        }
    }
}

#[test]
fn some_arguments_must_be_constants_or_inputs() {
    judge(
        Stage::Fragment,
        "#version 450\nuniform sampler2D s; uniform int n; in vec2 v;",
        &[
            ("void main() { textureOffset(s, v, ivec2(n)); }", "offset of `textureOffset`"),
            ("void main() { textureGather(s, v, 4); }", "from 0 to 3"),
            ("void main() { interpolateAtSample(v.x, n); }", ""),
            ("void main() { vec2 copy = v; interpolateAtCentroid(copy); }", "only on an input"),
        ],
    );
}

#[test]
fn functions_depend_on_stage_version_and_extensions() {
    let lod = "uniform sampler2D s; void main() { texture2DLod(s, vec2(0.0), 0.0); }";
    judge(Stage::Vertex, "#version 110", &[(lod, "")]);
    judge(Stage::Fragment, "#version 110", &[(lod, "GL_ARB_shader_texture_lod")]);
    judge(Stage::Fragment, "#extension GL_ARB_shader_texture_lod : enable", &[(lod, "")]);
    let removed = accepted(Stage::Vertex, &format!("#version 300 es\n{lod}"));
    assert!(removed.warnings.to_string().contains("`texture2DLod` is not part of GLSL ES 3.00"));
    judge(Stage::Vertex, "#version 300 es", &[("void texture2D(int a) {}", "")]);
    let es_lod = lod.replace("Lod", "LodEXT");
    judge(Stage::Fragment, "#version 100\n#extension GL_EXT_shader_texture_lod : enable", &[(&es_lod, "")]);
    judge(
        Stage::Vertex,
        "#version 330",
        &[
            ("uniform sampler2D s; void main() { texture(s, vec2(0), 1.0); }", "no overload"),
            ("void main() { dFdx(1.0); }", "not available in a vertex shader"),
            ("void main() { clamp(vec2(1), 0.0, vec2(1)); }", "no overload"),
            ("float fma(float a) { return a; } int sample, buffer;", ""),
        ],
    );
}

#[test]
fn the_fixed_function_variables_need_the_compatibility_profile() {
    let text = "void main() {
        gl_LightSourceParameters light = gl_LightSource[gl_MaxLights - 1];
        gl_FrontColor = gl_Color * light.diffuse * gl_FrontMaterial.shininess;
        gl_TexCoord[1] = gl_TextureMatrixInverseTranspose[1] * gl_MultiTexCoord7 + gl_EyePlaneQ[0];
        gl_Position = ftransform();
    }";
    judge(Stage::Vertex, "#version 120", &[(text, "")]);
    judge(Stage::Vertex, "#version 460 compatibility", &[(text, "")]);
    judge(Stage::Vertex, "#version 330", &[(text, "is not a built-in of GLSL 3.30 vertex shaders")]);
    judge(Stage::Vertex, "#version 100", &[("void main() { gl_PointSize = gl_DepthRange.diff; }", "")]);
}
