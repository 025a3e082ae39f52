//! What each emulation adds to a module, as text. `UPDATE_EXPECT=1` rewrites the files in `snapshots/`.

use expect_test::expect_file;
use tachylite_glsl::Stage::{self, Fragment, Vertex};
use tachylite_glsl::assemble::{AlphaTest, TargetFeatures, VariantFlags};
use tachylite_glsl::{Target, Variant};

use crate::{assemble, program, validated};

/// Compares the module for the last of `sources` with its snapshot. The snapshot leaves out types, constants and
/// capabilities, which follow from the code.
fn check(name: &str, sources: &[(Stage, &str)], features: TargetFeatures, variant: Variant) {
    let assembly = assemble(&program(sources), &Target { features, compatibility: true, ..Target::default() });
    let (stage, source) = sources[sources.len() - 1];
    let module = validated(&assembly.spirv(stage, &variant));
    let dull = ["OpType", "OpConstant", "OpCapability", "OpExtension", "OpExtInstImport", "OpMemoryModel"];
    let code = module.lines().filter(|line| !line.starts_with(';') && !dull.iter().any(|word| line.contains(word)));
    let lines =
        source.lines().map(|line| format!("; {}\n", line.trim())).chain(code.map(|line| format!("{}\n", line.trim())));
    // Older disassemblers know the instruction by its extension's name.
    let text = lines.collect::<String>().replace("InvocationEXT", "Invocation");
    expect_file![format!("{}/tests/program/snapshots/{name}.spvasm", env!("CARGO_MANIFEST_DIR"))].assert_eq(&text);
}

const TEXTURED: (Stage, &str) = (Vertex, "out vec2 at; void main() { gl_Position = vec4(0); at = vec2(0); }");

fn with_flags(flags: VariantFlags) -> Variant {
    Variant { flags, ..Variant::default() }
}

#[test]
fn mediump_is_relaxed_unless_an_operand_needs_more() {
    let vertex = "#version 300 es
        out mediump vec2 at; out float shade; void main() { gl_Position = vec4(0); at = vec2(0); shade = 0.0; }";
    let fragment = "#version 300 es
        precision mediump float;
        uniform sampler2D image; const highp float exact = 0.5;
        in vec2 at; in float shade; out vec4 color;
        void main() { float dim = shade * 0.5; dim += shade * exact; color = texture(image, at) * max(dim, 1e-6); }";
    check("mediump", &[(Vertex, vertex), (Fragment, fragment)], TargetFeatures::empty(), Variant::default());
}

#[test]
fn a_discarded_fragment_helps_in_counted_loops_and_leaves_others() {
    let fragment = "uniform sampler2D image; in vec2 at;
        void main() {
            if (at.x < 0) discard;
            for (int i = 0; i < 2; i++) gl_FragColor = texture(image, at);
            while (at.x < 0) {}
        }";
    check("demotion", &[TEXTURED, (Fragment, fragment)], TargetFeatures::DEMOTE_TO_HELPER, Variant::default());
}

#[test]
fn the_fixed_transform_is_invariant_and_its_depth_is_remapped() {
    let vertex = (Vertex, "void main() { gl_Position = ftransform(); }");
    check("ftransform", &[vertex], TargetFeatures::empty(), with_flags(VariantFlags::DEPTH_MINUS_ONE_TO_ONE));
}

#[test]
fn user_clip_planes_become_distances() {
    let vertex = (Vertex, "void main() { gl_Position = gl_Vertex; }");
    check(
        "clip_plane",
        &[vertex],
        TargetFeatures::CLIP_DISTANCE,
        Variant { clip_distances: 0b10, ..Variant::default() },
    );
}

#[test]
fn polygon_stipple_comes_before_the_shader_and_the_alpha_test_after() {
    let fragment = (Fragment, "void main() { gl_FragColor = vec4(1); }");
    let variant = Variant { alpha_test: AlphaTest::Greater, ..with_flags(VariantFlags::POLYGON_STIPPLE) };
    check("stipple_and_alpha_test", &[fragment], TargetFeatures::empty(), variant);
}

#[test]
fn a_clamped_coordinate_meets_a_mixed_border() {
    let fragment = "uniform sampler2D image; in vec2 at; void main() { gl_FragColor = texture(image, at); }";
    let mut variant = Variant::default();
    variant.samplers.set_clamp(0, [true, false, false]);
    variant.samplers.set_mixed_border(0, true);
    check("clamp_and_border", &[TEXTURED, (Fragment, fragment)], TargetFeatures::BORDERS_BY_MIXING, variant);
}

#[test]
fn an_emulated_double_is_two_words_and_its_operations_are_calls() {
    let vertex = "layout(row_major) buffer B { dmat2 m; }; void main() { m[0].y = -m[1].x; }";
    check("doubles", &[(Vertex, vertex)], TargetFeatures::DOUBLES_BY_INTEGERS, Variant::default());
}
