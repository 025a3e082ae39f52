//! Changes to shader text that tend to leave it compiling, and so reach the linker and the generator.

use fastrand::Rng;

use super::glsl::SCRIPTS;
use crate::Choose;

/// Each row holds words that can stand for one another.
const KINDS: [&str; 13] = [
    "float int uint bool double vec2 vec3 vec4 ivec2 ivec3 ivec4 uvec2 uvec4 bvec2 bvec4 dvec2 dvec3 dvec4 mat2 mat3 mat4 \
     mat2x3 mat4x2 dmat2 dmat4x3 void atomic_uint float[2] vec4[] int[2][3]",
    "sampler1D sampler2D sampler3D samplerCube sampler2DRect samplerBuffer sampler2DMS sampler2DMSArray sampler2DArray \
     sampler1DShadow sampler2DShadow sampler2DRectShadow samplerCubeShadow samplerCubeArrayShadow isampler2D \
     usamplerBuffer image1D image2D image3D imageCube imageCubeArray imageBuffer image2DMS iimage2D uimage2D",
    "in out inout uniform buffer shared const attribute varying patch flat smooth noperspective centroid sample invariant \
     precise coherent volatile restrict readonly writeonly subroutine highp",
    "location binding offset align index component stream xfb_buffer xfb_offset xfb_stride max_vertices vertices \
     invocations local_size_x local_size_z",
    "std140 std430 packed row_major column_major rgba8 rgba32f r32f r32i r32ui points lines triangles quads isolines \
     lines_adjacency line_strip point_mode early_fragment_tests origin_upper_left depth_less",
    "0 1 2 3 4 7 8 15 16 31 32 33 64 255 1024 4096 65535 65536 1048576 16777216 67108864 1073741824 2147483647 \
     2147483648 4294967295 4294967295u 1u 0u 1e39 1lf true false",
    "100 110 120 130 140 150 300 310 330 400 420 430 440 460",
    "+ - * / % & | ^ < > = , << >> == != && || ^^ += *= %= <<= ++ -- ! ~",
    "break continue return discard barrier() EmitVertex() EndPrimitive() memoryBarrier()",
    "gl_Position gl_PointSize gl_ClipDistance gl_CullDistance gl_ClipVertex gl_Layer gl_ViewportIndex gl_PrimitiveID \
     gl_FragColor gl_FragData gl_FragDepth gl_FragCoord gl_SampleMask gl_SampleID gl_TexCoord gl_Color gl_FrontColor \
     gl_FogFragCoord gl_VertexID gl_InstanceID gl_InvocationID gl_TessLevelOuter gl_in gl_out gl_LightSource",
    "texture textureProj textureLod textureGrad textureOffset textureGather textureGatherOffset texelFetch textureSize \
     textureQueryLod texture2D shadow2D imageLoad imageStore imageSize imageAtomicAdd imageAtomicExchange",
    "abs sign floor fract length normalize transpose inverse determinant any not isnan dFdx fwidth bitCount findMSB \
     floatBitsToInt interpolateAtCentroid anyInvocation atomicCounterIncrement",
    "min max mod pow dot step reflect equal lessThan modf frexp ldexp outerProduct matrixCompMult atomicAdd atomicMax \
     interpolateAtSample mix clamp fma",
];

const SUFFIXES: [&str; 10] = ["[0]", "[1]", "[2]", "[]", "[3][2]", "[65536]", ".x", ".yx", ".length()", "++"];

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Words and single other characters.
fn tokens(text: &[u8]) -> Vec<&[u8]> {
    text.chunk_by(|&before, &after| is_word(before) && is_word(after)).collect()
}

/// Statements and declarations, or their ends.
fn phrases(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|byte| b";{}\n".contains(byte)).collect()
}

fn kind_of(token: &[u8]) -> Option<&'static str> {
    KINDS.into_iter().find(|kind| kind.split(' ').any(|word| word.as_bytes() == token))
}

fn word_of(kind: &'static str, random: &mut Rng) -> &'static [u8] {
    random.pick(&Vec::from_iter(kind.split(' '))).as_bytes()
}

pub fn mutate(text: &mut Vec<u8>, random: &mut Rng) {
    *text = if random.one_in(3) { move_phrase(text, random) } else { change_token(text, random) };
}

fn move_phrase(text: &[u8], random: &mut Rng) -> Vec<u8> {
    let donor = phrases(if random.one_in(3) { random.pick(&SCRIPTS).as_bytes() } else { text });
    let mut phrases = phrases(text);
    let place = random.below(phrases.len());
    if random.one_in(4) && !phrases.is_empty() {
        phrases.remove(place);
    } else {
        phrases.splice(place..place, random.choice(donor));
    }
    phrases.concat()
}

fn change_token(text: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut tokens = tokens(text);
    let is_changeable = |token: &[u8]| is_word(token[0]) || b"+-*/%&|^<>=".contains(&token[0]);
    let places: Vec<usize> = (0..tokens.len()).filter(|&place| is_changeable(tokens[place])).collect();
    let Some(&place) = random.choice(&places) else { return text.to_vec() };
    let old = tokens[place];
    let kind = kind_of(old).or(old[0].is_ascii_digit().then_some(KINDS[5]));
    let new = match (kind, random.below(8)) {
        (_, 0) => [old, random.pick(&SUFFIXES).as_bytes()].concat(),
        (_, 1) => [word_of(KINDS[2], random), b" ", old].concat(),
        (None, 2) => [word_of(random.pick(&[KINDS[0], KINDS[11]]), random), b"(", old, b")"].concat(),
        (None, 3) => word_of(random.pick(&KINDS), random).to_vec(),
        (Some(kind), _) => word_of(kind, random).to_vec(),
        (None, _) => tokens[random.pick(&places)].to_vec(),
    };
    // Changing every use keeps declarations and the stages' interfaces in step.
    if random.one_in(3) {
        tokens.iter_mut().filter(|token| **token == old).for_each(|token| *token = &new);
    }
    tokens[place] = &new;
    tokens.concat()
}
