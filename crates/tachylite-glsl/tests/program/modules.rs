//! Modules for every kind of shader are valid, on the poorest and on the richest device.

use tachylite_glsl::Stage::{self, Compute, Fragment, Geometry, TessControl, TessEvaluation, Vertex};
use tachylite_glsl::assemble::{AlphaTest, DepthMode, PointSize, TargetFeatures, VariantFlags};
use tachylite_glsl::{LinkOptions, Target, Variant};

use crate::{EMPTY_VERTEX, assemble, capturing, program_with, validated};

/// The disassembly of all stages: with no feature and no state, and with all of both. Capture by stores is validated too.
fn modules_with(sources: &[(Stage, &str)], options: &LinkOptions) -> [String; 2] {
    let program = program_with(sources, options);
    let mut busy = Variant {
        flags: VariantFlags::all() - VariantFlags::OUTLINE_OF_BACK,
        clip_distances: 0b101,
        point_size: PointSize::Program,
        color_outputs: 3,
        alpha_test: AlphaTest::Greater,
        coord_replace: 0b10,
        ..Variant::default()
    };
    busy.samplers.set_depth_mode(0, DepthMode::Alpha);
    busy.samplers.set_clamp(31, [true; 3]);
    let rich = |lacking| Target {
        features: TargetFeatures::all() - TargetFeatures::DEPTH_CLIP_CONTROL - lacking,
        push_constant_bytes: 256,
        compatibility: true,
        ..Target::default()
    };
    let (with_extension, by_stores) =
        (rich(TargetFeatures::CAPTURE_BY_STORES | TargetFeatures::OUTLINES), rich(TargetFeatures::OUTLINES));
    // An outline is never captured.
    let outline = (
        rich(TargetFeatures::CAPTURE_BY_STORES),
        Variant { flags: VariantFlags::all() - VariantFlags::TRANSFORM_FEEDBACK, ..busy },
    );
    let cases = [(Target::default(), Variant::default()), (with_extension, busy), (by_stores, busy), outline];
    let [plain, busy, ..] = cases.map(|(target, variant)| {
        let assembly = assemble(&program, &target);
        assembly.stages_of(&variant).iter().map(|stage| validated(&assembly.spirv(stage, &variant))).collect()
    });
    [plain, busy]
}

pub fn modules(sources: &[(Stage, &str)]) -> [String; 2] {
    modules_with(sources, &LinkOptions::default())
}

#[test]
fn fixed_function_state_appears_only_in_its_variant() {
    let vertex = "#version 120
        void main() { gl_Position = ftransform(); gl_ClipVertex = gl_Vertex; gl_FrontColor = gl_BackColor = gl_Color;
                      gl_TexCoord[0] = gl_MultiTexCoord0; }";
    let fragment = "#version 120
        uniform sampler2DShadow depth;
        void main() { gl_FragColor = gl_Color * shadow2DProj(depth, gl_TexCoord[1]) * gl_DepthRange.diff; }";
    let [plain, busy] = modules(&[(Vertex, vertex), (Fragment, fragment)]);
    for feature in ["ClipDistance", "PointSize", "FrontFacing", "PointCoord", " Flat", "OpKill"] {
        assert!(busy.contains(feature) && !plain.contains(feature), "{feature}");
    }
}

#[test]
fn an_output_that_is_only_read_claims_no_location() {
    for body in ["gl_FragColor = gl_FragData[2];", "gl_FragData[1] = gl_FragColor;", "gl_FragColor = own[1];"] {
        modules(&[EMPTY_VERTEX, (Fragment, &format!("out vec4 own[2]; void main() {{ {body} }}"))]);
    }
}

#[test]
fn control_flow_and_calls_are_structured() {
    let fragment = "uniform int n; const float table[3] = float[](1, 2, 3);
        struct S { mat2 m; bool b[2]; }; uniform S s;
        float unreachable() { return tan(float(n)); }
        bool count(inout int i, out float f) { f = table[i]; if (i++ > 3) return true; }
        void main() {
            int i = 0; vec4 v = vec4(0); S t = s; t.m++;
            do {
                switch (i) { case 0: v.zx[n] += 1; default: continue; case 2: case 3: break; case 4: discard; }
                for (; n > 0 && count(i, v.y);) { break; v.x = 2; }
            } while (t != s || count(i, v[n]));
            gl_FragColor = i > 2 ? v : vec4(mat3(t.m)[n], 1);
        }";
    let [plain, _] = modules(&[EMPTY_VERTEX, (Fragment, fragment)]);
    assert!(plain.contains("OpSwitch") && !plain.contains(" Tan "));
}

#[test]
fn a_dynamic_descriptor_index_becomes_a_switch_without_the_feature() {
    let fragment = "uniform int n; uniform sampler2D s[3]; uniform B { vec4 v; } b[2][2];
        layout(r32ui) uniform uimage2D images[2];
        vec4 look(sampler2D from) { return textureOffset(from, vec2(0), ivec2(1)); }
        void main() { gl_FragColor = look(s[n]) + look(s[0]) + b[n][1].v + imageAtomicAdd(images[n], ivec2(0), 1u); }";
    let [plain, rich] = modules(&[EMPTY_VERTEX, (Fragment, fragment)]);
    assert_eq!([plain.matches("OpSwitch").count(), rich.matches("OpSwitch").count()], [3, 0]);
}

#[test]
fn every_kind_of_texture_lookup_is_valid() {
    let fragment = "struct M { sampler2DRect r; float scale; }; uniform M m[2];
        uniform samplerCubeArrayShadow c; uniform isamplerBuffer b; uniform usampler2DMSArray ms; uniform sampler1DArray a;
        vec4 rect(M m) { return textureProjGrad(m.r, vec3(m.scale), vec2(1), vec2(1)) + texelFetch(m.r, ivec2(0)); }
        void main() {
            const ivec2 four[4] = ivec2[](ivec2(0), ivec2(1), ivec2(2), ivec2(3));
            gl_FragColor = rect(m[1]) + texture(c, vec4(1), 0.5) + textureGather(c, vec4(1), 0.5) + texelFetch(b, textureSize(b))
                + texelFetch(ms, textureSize(ms), textureSamples(ms)) + textureGatherOffsets(m[0].r, vec2(0), four, 2)
                + texelFetchOffset(a, ivec2(0), textureQueryLevels(a), 1) + textureQueryLod(a, 0.5).x + texture(a, vec2(0), 1.0);
        }";
    let [plain, _] = modules(&[EMPTY_VERTEX, (Fragment, fragment)]);
    assert_eq!(plain.matches("OpImageGather ").count(), 4);
}

#[test]
fn varyings_that_fill_the_limit_are_packed_as_scalars() {
    let declaration = "vec3 v[40]; float f[6];";
    let vertex = format!("out B {{ {declaration} }}; void main() {{ v[gl_VertexID] = vec3(1); f[5] = 1; }}");
    let fragment =
        format!("in B {{ {declaration} }}; uniform int n; void main() {{ gl_FragColor = vec4(v[n], f[n]); }}");
    let [plain, _] = modules(&[(Vertex, &vertex), (Fragment, &fragment)]);
    assert!(plain.contains("Location 31") && !plain.contains("Location 32"));
}

#[test]
fn all_five_stages_connect_and_capture() {
    let types = "struct S { dvec3 d; mat2 m; };";
    let vertex = format!(
        "{types} out S s; void main() {{ s.d = dvec3(gl_InstanceID, gl_BaseVertex, gl_DrawID); gl_ClipDistance[2] = 1; }}"
    );
    let control = format!(
        "{types} layout(vertices = 2) out; in S s[]; out B {{ S s; }} o[]; patch out vec2 p;
         void main() {{ o[gl_InvocationID].s = s[0]; barrier(); p.yx = vec2(gl_in[1].gl_ClipDistance[2]); gl_TessLevelOuter[1] = 2; }}"
    );
    let evaluation = format!(
        "{types} layout(isolines) in; in B {{ S s; }} i[]; patch in vec2 p; out vec2 e;
         void main() {{ e = i[1].s.m * p; gl_Position = gl_TessCoord.xyzz; }}"
    );
    let geometry = "layout(lines) in; layout(points, max_vertices = 2) out; in vec2 e[];
        out vec2 g[2]; layout(stream = 1) out double other;
        void main() { g = e; gl_Layer = gl_PrimitiveID = 1; gl_Position = gl_in[1].gl_Position; EmitVertex(); EmitStreamVertex(1); }";
    let fragment =
        "in vec2 g[2]; void main() { gl_FragData[1] = vec4(g[0], gl_Layer, gl_PrimitiveID); gl_FragDepth = 0.5; }";
    let sources = [
        (Vertex, &*vertex),
        (TessControl, &control),
        (TessEvaluation, &evaluation),
        (Geometry, geometry),
        (Fragment, fragment),
    ];
    let [plain, busy] = modules_with(&sources, &capturing(&["g[1]", "gl_Position", "gl_NextBuffer", "other"]));
    assert_eq!([plain.matches("XfbBuffer").count(), busy.matches("XfbBuffer").count()], [0, 3]);
}

#[test]
fn compute_shaders_use_buffers_shared_memory_counters_and_subroutines() {
    let compute = "layout(local_size_x = 4) in;
        struct S { bvec2 b; mat2x3 m; };
        layout(std430, row_major) buffer B { S s; int counts[]; } buffers[2];
        layout(binding = 0) uniform atomic_uint counters[2];
        shared uint total;
        subroutine uint Count(atomic_uint c); subroutine uniform Count count;
        subroutine(Count) uint up(atomic_uint c) { return atomicCounterIncrement(c); }
        subroutine(Count) uint down(atomic_uint c) { return atomicCounterDecrement(c); }
        void main() {
            uint i = gl_LocalInvocationIndex, carry;
            atomicMax(total, uaddCarry(count(counters[i]), i, carry));
            memoryBarrier(); barrier();
            buffers[0].s = buffers[1].s;
            atomicCompSwap(buffers[i].counts[total], buffers[1].counts.length(), 0);
        }";
    let [plain, _] = modules(&[(Compute, compute)]);
    assert!(plain.contains("OpArrayLength") && plain.contains("RowMajor"));
}

#[test]
fn deep_nesting_does_not_need_the_callers_stack() {
    let fragment = format!("uniform float x; void main() {{ gl_FragColor = vec4(x{}); }}", " + x".repeat(900));
    let generate = move || modules(&[EMPTY_VERTEX, (Fragment, &fragment)]);
    let [plain, _] = std::thread::Builder::new().stack_size(512 << 10).spawn(generate).unwrap().join().unwrap();
    assert_eq!(plain.matches("OpFAdd").count(), 900);
}

#[test]
fn every_operation_on_doubles_is_emulated_without_the_capability() {
    let each_type = "T x = T(u), y = T(n), z; I e;
        z = -x + y * x - y / x; z++; z = sqrt(inversesqrt(abs(sign(floor(ceil(fract(trunc(round(roundEven(z))))))))));
        z = mod(modf(z, x), min(x, max(y, clamp(z, 1.0lf, 2.0lf)))) + mix(x, y, z) + mix(x, y, isnan(z)) + step(x, y);
        z = smoothstep(x, y, z) + T(isinf(z)) + fma(x, y, z) + ldexp(frexp(z, e), e) + normalize(faceforward(x, y, z));
        z = refract(reflect(x, y), z, length(x) + distance(x, y) + dot(x, y));
        sum += double(x == y ? z : x) + double(bool(z)) + double(uint(z)) + float(z) + double(I(z));";
    let types = [("double", "int"), ("dvec2", "ivec2"), ("dvec3", "ivec3"), ("dvec4", "ivec4")];
    let bodies = types.map(|(real, integer)| format!("{{ {} }}", each_type.replace('T', real).replace('I', integer)));
    let compute = format!(
        "layout(local_size_x = 1) in; uniform double u; uniform int n; shared dvec3 v;
        struct S {{ dmat2x3 m[2]; bool b; }};
        buffer B {{ double sum; layout(row_major) S rows; S columns; dvec3 w[]; }};
        void main() {{
            {}
            rows = columns; rows.m[n][n].zx = v.yx; v[n] = w[n].zyx[n]; v = cross(v, rows.m[1] * v.xy);
            dmat4 m = dmat4(outerProduct(v, v.xy) * transpose(rows.m[0])) * dmat4(mat4(n));
            sum += determinant(inverse(m)) + determinant(inverse(dmat3(m))) + determinant(inverse(-dmat2(m)));
            sum += packDouble2x32(unpackDouble2x32((v * dmat3(m)).x)) + double(any(lessThanEqual(v, w[0])) || sum >= u);
        }}",
        bodies.concat()
    );
    let [native, emulated] = modules(&[(Compute, &compute)]);
    assert!(native.contains("Float64") && !emulated.contains("Float64") && !emulated.contains("OpTypeInt 64"));
}

#[test]
fn a_chain_of_matrices_is_applied_to_its_vector_one_at_a_time() {
    let vertex =
        "uniform mat4 a; uniform mat3x4 b; in vec3 v; void main() { gl_Position = a * b * v + v.xyzz * (a * a); }";
    let [plain, _] = modules(&[(Vertex, vertex)]);
    assert_eq!(
        ["MatrixTimesMatrix", "MatrixTimesVector", "VectorTimesMatrix"].map(|op| plain.matches(op).count()),
        [0, 2, 2]
    );
}

#[test]
fn only_what_goes_into_a_precise_variable_or_result_is_kept_from_contraction() {
    let vertex = "in vec4 a; out vec4 loose; precise gl_Position;
        precise vec4 exact(vec4 x) { return x - a; }
        void main() { vec4 t = a * a; loose = t / a + exact(a / a); gl_Position = fma(t, t, a); }";
    let [plain, _] = modules(&[(Vertex, vertex)]);
    assert_eq!(plain.matches("NoContraction").count(), 3);
}
