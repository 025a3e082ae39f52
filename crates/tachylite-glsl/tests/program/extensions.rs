//! The extensions that only add to the language give valid modules, and keep to their rules.

use tachylite_glsl::Stage::{self, Compute, Fragment, TessControl, TessEvaluation, Vertex};
use tachylite_glsl::ir::BlendSupport;
use tachylite_glsl::{Includes, Options, Target, Variant, compile, compile_including, tree_location};

use crate::modules::modules;
use crate::{EMPTY_VERTEX, assemble, program, validated};

fn enabling(extensions: &str, text: &str) -> String {
    extensions.split(' ').map(|name| format!("#extension GL_{name} : require\n")).chain([text.into()]).collect()
}

fn error_of(stage: Stage, text: &str) -> String {
    compile(stage, &[b"#version 460\n", text.as_bytes()], &Options::default()).expect_err(text).to_string()
}

#[test]
fn integers_of_64_bits_compute_convert_and_cross_stages() {
    let vertex = enabling(
        "ARB_gpu_shader_int64",
        "in i64vec3 a; uniform uint64_t u = 0xffffffffffffffffUL; uniform double d; out u64vec3 v;
        void main() {
            const int64_t folded = max(-9007199254740993L / 2 * 2 - 1, int64_t(1UL << 63));
            int sized[folded == -9007199254740993L && 0xffffffffffffffffUL > 1 ? 1 : -1];
            v = abs(a) + (u >> gl_VertexID) % uint(u) + int64_t(uint(d)) + doubleBitsToUint64(d) + uint64_t(d);
            gl_Position = vec4(unpackUint2x32(u), double(a.x) + int64BitsToDouble(packInt2x32(ivec2(v))), bool(u));
        }",
    );
    let fragment = enabling(
        "ARB_gpu_shader_int64",
        "flat in u64vec3 v; void main() { gl_FragColor = v.xyzz == 0ul.xxxx ? vec4(v, 1) : vec4(0); }",
    );
    assert!(
        modules(&[(Vertex, &vertex), (Fragment, &fragment)])
            .iter()
            .all(|module| module.contains("OpSDiv") || module.contains("OpUMod"))
    );
}

#[test]
fn every_kind_of_subgroup_operation_is_valid() {
    let parts = ["vote", "arithmetic", "ballot", "shuffle", "shuffle_relative", "clustered", "quad"];
    let compute = enabling(
        &parts.map(|part| format!("KHR_shader_subgroup_{part}")).join(" "),
        "layout(local_size_x = 8) in; buffer B { dvec2 d; uvec4 u; bvec2 b; float f; };
        void main() {
            subgroupBarrier(); subgroupMemoryBarrierShared();
            d = subgroupAdd(subgroupExclusiveMin(subgroupClusteredMul(subgroupQuadSwapVertical(subgroupShuffleUp(d, 1)), 2)));
            b = subgroupInclusiveXor(bvec2(subgroupAllEqual(d), subgroupElect() && subgroupAny(subgroupInverseBallot(u))));
            u = subgroupBallot(b.x) & gl_SubgroupLtMask | subgroupBallotExclusiveBitCount(u) + gl_NumSubgroups;
            f = subgroupMax(subgroupBroadcast(subgroupQuadBroadcast(subgroupShuffleXor(f, gl_SubgroupID), 3), 1));
        }",
    );
    assert!(modules(&[(Compute, &compute)]).iter().all(|module| module.contains("ExclusiveScan")));
    let text = enabling("KHR_shader_subgroup_clustered", "void main() { subgroupClusteredAdd(1, 3); }");
    assert!(error_of(Fragment, &text).contains("power of two"));
}

#[test]
fn a_stage_without_subgroups_casts_its_ballot_alone() {
    let vertex = enabling(
        "ARB_shader_ballot ARB_gpu_shader_int64",
        "void main() { gl_Position = readInvocationARB(vec4(ballotARB(gl_VertexID > 0) & gl_SubGroupLeMaskARB), gl_SubGroupSizeARB); }",
    );
    let [alone, together] = modules(&[(Vertex, &vertex)]);
    assert!(!alone.contains("GroupNonUniform") && together.contains("OpGroupNonUniformBallot"));
}

#[test]
fn a_fragment_shader_can_lock_demote_and_read_the_clock() {
    let fragment = enabling(
        "ARB_fragment_shader_interlock ARB_post_depth_coverage ARB_shader_clock EXT_demote_to_helper_invocation \
         AMD_shader_trinary_minmax NV_shader_atomic_float",
        "layout(sample_interlock_unordered, post_depth_coverage) in; buffer B { float f; };
        void main() {
            if (clock2x32ARB().x == 0u) demote;
            beginInvocationInterlockARB(); atomicAdd(f, mid3(f, 1.0, float(helperInvocationEXT()))); endInvocationInterlockARB();
        }",
    );
    let [module, _] = modules(&[EMPTY_VERTEX, (Fragment, &fragment)]);
    assert!(module.contains("SampleInterlockUnorderedEXT") && module.contains("PostDepthCoverage"));
    let unended = enabling("ARB_fragment_shader_interlock", "void main() { beginInvocationInterlockARB(); }");
    assert!(error_of(Fragment, &unended).contains("never ended"));
}

#[test]
fn es_3_20_has_bounding_boxes_and_declares_its_blend_equations() {
    let sources = [
        (Vertex, "#version 320 es\nvoid main() {}"),
        (
            TessControl,
            "#version 320 es\nlayout(vertices = 1) out; void main() { gl_BoundingBox[1] = gl_BoundingBox[0]; }",
        ),
        (TessEvaluation, "#version 320 es\nlayout(quads) in; void main() {}"),
        (Fragment, "#version 320 es\nlayout(blend_support_hsl_hue, blend_support_screen) out; void main() {}"),
    ];
    modules(&sources);
    let fragment = program(&sources).reflection().fragment.unwrap();
    assert_eq!(fragment.blend_support, BlendSupport::HSL_HUE | BlendSupport::SCREEN);
}

#[test]
fn included_strings_are_found_beside_their_includer_and_then_on_the_search_paths() {
    let strings = [
        ("/lib/light/all", "#include \"color\"\n#include <color>"),
        ("/lib/light/color", "#define NEAR 1"),
        ("/lib/color", "#define FAR 2"),
        ("/broken", "\nint x = y;"),
        ("/endless", "#include \"endless\""),
    ];
    let strings = strings.map(|(path, text)| (path.into(), text.as_bytes().into())).into();
    let includes = Includes { strings, search_paths: vec!["/other".into(), "/lib".into()] };
    let compile = |text: &str| {
        let text = enabling("ARB_shading_language_include", text);
        compile_including(Vertex, &[text.as_bytes()], &includes, &Options::default()).map_err(|log| log.to_string())
    };
    assert_eq!(compile("#include \"./light/all\"\nint both[NEAR + FAR];").unwrap().included.strings.len(), 3);
    assert!(compile("#include </lib/../broken>").unwrap_err().starts_with("\"/lib/../broken\":2("));
    assert!(compile("#include \"/endless\"").unwrap_err().contains("nests more than"));
    assert_eq!(["relative", "/a//b", "/a/", "/a\"b"].map(tree_location), [None, None, None, None]);
}

#[test]
fn a_variable_work_group_size_comes_from_the_variant() {
    let compute = enabling(
        "ARB_compute_variable_group_size",
        "layout(local_size_variable) in; buffer B { uvec3 size; }; void main() { size = gl_LocalGroupSizeARB; }",
    );
    let assembly = assemble(&program(&[(Compute, &compute)]), &Target::default());
    let module = validated(&assembly.spirv(Compute, &Variant { local_size: [5, 3, 2], ..Variant::default() }));
    assert!(module.contains("LocalSize 5 3 2") && module.contains("%uint_5 %uint_3 %uint_2"));
    assert!(error_of(Compute, &format!("{compute} layout(local_size_x = 1) in;")).contains("fixed and variable"));
}
