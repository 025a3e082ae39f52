//! The resources and variants of assemblies.

use tachylite_glsl::Stage::{Compute, Fragment, TessControl, TessEvaluation, Vertex};
use tachylite_glsl::assemble::{
    AlphaTest, BindingKind, ConstantSource, DriverValue, PointSize, VariantFlags, VertexInput, VertexInputKind,
};
use tachylite_glsl::{Assembly, LinkOptions, Target, Variant};

use crate::{EMPTY_VERTEX, assemble, program, program_with, validated};

#[test]
fn a_default_block_is_pushed_unless_it_is_large_or_dynamically_indexed() {
    for (length, index, is_pushed) in [(8, "7", true), (9, "7", true), (9, "8", false), (2, "gl_VertexID", false)] {
        let source = format!("uniform vec4 u[{length}]; void main() {{ gl_Position = u[{index}]; }}");
        let assembly = assemble(&program(&[(Vertex, &source)]), &Target::default());
        let sources: Vec<_> = assembly.push_constants().items.iter().map(|item| item.source).collect();
        assert_eq!(sources.contains(&ConstantSource::DefaultBlock { owner: Vertex }), is_pushed, "{source}");
        assert!(assembly.push_constants().size <= 128);
        validated(&assembly.spirv(Vertex, &Variant { point_size: PointSize::State, ..Variant::default() }));
    }
}

#[test]
fn bulky_legacy_state_is_bound_only_for_the_variants_that_read_it() {
    let program = program(&[EMPTY_VERTEX, (Fragment, "void main() { gl_FragColor = vec4(1); }")]);
    assert!(assemble(&program, &Target::default()).bindings().is_empty());
    let assembly = assemble(&program, &Target { compatibility: true, ..Target::default() });
    let [buffer] = assembly.constant_buffers() else { panic!("one buffer") };
    assert!(buffer.items.iter().any(|item| item.source == ConstantSource::Driver(DriverValue::ClipPlanes)));
    assert!(!buffer.is_used(&Variant::default()));
    assert!(buffer.is_used(&Variant { clip_distances: 1, ..Variant::default() }));
}

#[test]
fn separate_programs_share_one_descriptor_set_and_meet_by_location() {
    let separable = LinkOptions { separable: true, ..LinkOptions::default() };
    let vertex = "uniform sampler2D s; layout(location = 7) out vec4 a; void main() { a = texture(s, vec2(0)); }";
    let fragment = "uniform sampler2D s[2]; layout(location = 7) in vec2 b; in vec4 unmatched;
                    void main() { gl_FragColor = texture(s[1], b) + unmatched; }";
    let [vertex, fragment] =
        [(Vertex, vertex), (Fragment, fragment)].map(|source| Some(program_with(&[source], &separable)));
    let assembly = Assembly::new([vertex, None, None, None, fragment, None], &Target::default());
    let bindings: Vec<_> = assembly.bindings().iter().map(|b| (b.kind, b.owner, b.count, b.first_sampler)).collect();
    assert_eq!(bindings, [(BindingKind::Sampler, Vertex, 1, 0), (BindingKind::Sampler, Fragment, 2, 1)]);
    let locations = |stage| validated(&assembly.spirv(stage, &Variant::default())).matches("Location 0").count();
    assert_eq!([locations(Vertex), locations(Fragment)], [1, 2]);
}

#[test]
fn attribute_slots_become_dense_locations() {
    let source = "layout(location = 9) in ivec2 a; layout(location = 3) in dvec3 b;
                  void main() { gl_Position = gl_Color + vec4(a, b.yz); }";
    let assembly = assemble(&program(&[(Vertex, source)]), &Target::default());
    let expected = [
        (3, VertexInputKind::DoubleLow),
        (3, VertexInputKind::DoubleHigh),
        (9, VertexInputKind::Int),
        (17, VertexInputKind::Float),
    ];
    assert_eq!(assembly.vertex_inputs(), expected.map(|(slot, kind)| VertexInput { slot, kind }));
    let module = validated(&assembly.spirv(Vertex, &Variant { signed_scaled_inputs: 1 << 17, ..Variant::default() }));
    assert!(module.contains("OpConvertSToF %v4float"));
}

#[test]
fn a_missing_control_stage_is_generated() {
    let vertex = "out vec3 v; void main() { gl_Position = vec4(0); v = vec3(1); }";
    let evaluation = "layout(quads) in; in vec3 v[]; void main() { gl_Position = gl_in[3].gl_Position + v[0].x; }";
    let assembly = assemble(&program(&[(Vertex, vertex), (TessEvaluation, evaluation)]), &Target::default());
    assert!(assembly.stages().contains(TessControl));
    assert!(
        validated(&assembly.spirv(TessControl, &Variant { patch_vertices: 4, ..Variant::default() }))
            .contains("OutputVertices 4")
    );
}

#[test]
fn reducing_keeps_only_what_a_stage_depends_on() {
    let program = program(&[EMPTY_VERTEX, (Fragment, "out vec4 color; void main() { color = vec4(1); }")]);
    let assembly = assemble(&program, &Target { compatibility: true, ..Target::default() });
    let flags = VariantFlags::DEPTH_MINUS_ONE_TO_ONE;
    let all = Variant {
        flags: flags | VariantFlags::FLAT_SHADING,
        alpha_test: AlphaTest::Less,
        color_outputs: 3,
        ..Variant::default()
    };
    assert_eq!(assembly.reduce_for_stage(Vertex, &all), Variant { flags, ..Variant::default() });
    assert_eq!(assembly.reduce(&all), Variant { flags, alpha_test: AlphaTest::Less, ..Variant::default() });
}

#[test]
fn only_what_a_shader_can_store_to_counts_as_written() {
    let compute = "layout(local_size_x = 1) in;
        uniform sampler2D sampled;
        layout(r32ui) uniform uimage2D loaded, stored, passed, passed_read_only;
        layout(r32ui) uniform uimageBuffer counted;
        uniform U { uint u; };
        buffer Read { uint read; }; readonly buffer ReadOnly { uint read_only; };
        buffer Stored { uint store; }; buffer Counted { uint count; };
        void put(writeonly uimage2D to) { imageStore(to, ivec2(0), uvec4(u)); }
        int measure(readonly uimage2D of) { return imageSize(of).x; }
        void main() {
            imageStore(stored, ivec2(texture(sampled, vec2(0))), imageLoad(loaded, ivec2(read, read_only)));
            put(passed);
            store = atomicAdd(count, imageAtomicAdd(counted, measure(passed_read_only), 1u));
        }";
    let assembly = assemble(&program(&[(Compute, compute)]), &Target::default());
    let written: Vec<_> = assembly.bindings().iter().map(|binding| u8::from(binding.is_written)).collect();
    assert_eq!(written, [0, 0, 1, 1, 0, 1, 0, 0, 0, 1, 1]);
    assert_eq!(validated(&assembly.spirv(Compute, &Variant::default())).matches("NonWritable").count(), 4);
}
