//! What a linked program reports.

use tachylite_glsl::Stage::{Compute, Fragment, Vertex};
use tachylite_glsl::ir::{FixedAttribute, StateUniform};
use tachylite_glsl::reflect::{LegacyVaryings, Location, MemberLayout, StateField, Uniform, UniformStorage, find};
use tachylite_glsl::{LinkOptions, OutputBinding, Reflection};

use crate::{EMPTY_VERTEX, capturing, program, program_with};

fn uniform<'a>(reflection: &'a Reflection, name: &str) -> &'a Uniform {
    &reflection.uniforms[find(&reflection.uniforms, name).unwrap_or_else(|| panic!("no uniform {name}"))]
}

fn layout(reflection: &Reflection, name: &str) -> MemberLayout {
    match uniform(reflection, name).storage {
        UniformStorage::Default(layout) | UniformStorage::Block { layout, .. } => layout,
        other => panic!("{name} is {other:?}"),
    }
}

#[test]
fn only_the_parts_that_running_code_uses_are_active() {
    let program = program(&[(
        Vertex,
        "struct Light { vec4 color; float unused; sampler2D map; samplerCube cube; };
         uniform Light lights[2];
         uniform vec4 dead;
         vec4 never_called() { return dead; }
         void main() { gl_Position = lights[1].color + texture(lights[0].map, vec2(0)); }",
    )]);
    let names: Vec<_> = program.reflection().uniforms.iter().map(|uniform| &uniform.name).collect();
    assert_eq!(names, ["lights[0].map", "lights[1].color", "lights[1].map"]);
    assert_eq!(uniform(program.reflection(), "lights[1].map").storage, UniformStorage::Sampler { first_slot: 1 });
}

#[test]
fn the_default_block_starts_with_the_initializers() {
    let program = program(&[(
        Vertex,
        "uniform bool flag = true; uniform mat3 m[2] = mat3[](mat3(1), mat3(7));
         void main() { gl_Position = vec4(m[1][0], flag); }",
    )]);
    let reflection = program.reflection();
    let word = |offset: u32| u32::from_ne_bytes(reflection.default_block[offset as usize..][..4].try_into().unwrap());
    let matrices = layout(reflection, "m");
    assert_eq!(word(layout(reflection, "flag").offset), 1);
    assert_eq!(word(matrices.offset + matrices.array_stride + 2 * matrices.matrix_stride + 8), 7f32.to_bits());
}

#[test]
fn locations_avoid_the_explicit_ones() {
    let program = program(&[(
        Vertex,
        "uniform vec4 a[2]; layout(location = 1) uniform vec4 inactive; uniform vec4 b;
         void main() { gl_Position = a[1] + b; }",
    )]);
    let reflection = program.reflection();
    assert_eq!(
        ["a", "a[1]", "b", "inactive"].map(|name| reflection.uniform_location(name)),
        [Some(2), Some(3), Some(0), None]
    );
    assert_eq!(reflection.uniform_locations[1], Location::Inactive);
}

#[test]
fn std140_offsets_follow_the_rules() {
    let program = program(&[(
        Vertex,
        "struct S { int d; bvec2 e; };
         layout(std140, binding = 3) uniform B {
             float a; vec2 b; vec3 c; S f; float g; float h[2]; mat2x3 i; layout(row_major) mat2x3 j; dvec3 k;
             layout(align = 256) float l;
         } blocks[2];
         void main() { gl_Position.x = blocks[1].a; }",
    )]);
    let reflection = program.reflection();
    let offsets = ["a", "b", "c", "f.d", "f.e", "g", "h", "i", "j", "k", "l"]
        .map(|name| layout(reflection, &format!("B.{name}")).offset);
    assert_eq!(offsets, [0, 8, 16, 32, 40, 48, 64, 96, 128, 192, 256]);
    let blocks = reflection
        .uniform_blocks
        .iter()
        .map(|block| (&*block.name, block.binding, block.referenced_by.contains(Vertex)));
    assert_eq!(blocks.collect::<Vec<_>>(), [("B[0]", 3, false), ("B[1]", 4, true)]);
}

#[test]
fn a_storage_block_lists_one_element_of_its_arrays_of_structs() {
    let program = program(&[(
        Compute,
        "layout(local_size_x = 8) in;
         struct P { vec3 position; float weights[3]; };
         layout(std430) buffer B { uint count; P particles[]; };
         void main() { count = particles.length(); }",
    )]);
    let variables = program.reflection().buffer_variables.iter();
    let summary: Vec<_> =
        variables.map(|v| (&*v.name, v.layout.offset, v.top_level_array_size, v.top_level_array_stride)).collect();
    assert_eq!(
        summary,
        [("count", 0, 1, 0), ("particles[0].position", 16, 0, 32), ("particles[0].weights[0]", 28, 0, 32)]
    );
    assert_eq!(program.reflection().storage_blocks[0].size, 48);
}

#[test]
fn attributes_and_outputs_take_qualifiers_then_bindings_then_free_locations() {
    let options = LinkOptions {
        attribute_bindings: vec![("a".into(), 9), ("b".into(), 2)],
        output_bindings: vec![OutputBinding { name: "second".into(), location: 0, index: 1 }],
        ..LinkOptions::default()
    };
    let vertex = "layout(location = 5) in vec4 a; in vec4 b; in mat2 c; in float d;
                  void main() { gl_Position = gl_Vertex + a + b + c[0].x + d; }";
    let fragment = "layout(location = 0) out vec4 first; out vec4 second; void main() { first = second = vec4(1); }";
    let program = program_with(&[(Vertex, vertex), (Fragment, fragment)], &options);
    let reflection = program.reflection();
    assert_eq!(["a", "b", "c", "d"].map(|name| reflection.input_location(name)), [5, 2, 3, 1].map(Some));
    assert!(reflection.inputs.iter().any(|input| input.attribute == Some(FixedAttribute::Vertex)));
    assert_eq!(reflection.outputs[1].index, Some(1));
    assert!(reflection.fragment.unwrap().dual_source);
}

#[test]
fn compatibility_state_is_reported_by_field() {
    let program =
        program(&[(Fragment, "void main() { gl_FragColor = gl_LightSource[2].diffuse * gl_TexCoord[3] * gl_Color; }")]);
    let reflection = program.reflection();
    let diffuse = uniform(reflection, "gl_LightSource[2].diffuse");
    assert_eq!(diffuse.state, Some(StateField { uniform: StateUniform::LightSource, element: 2, field: 1 }));
    assert_eq!((reflection.uniforms.len(), diffuse.location), (1, None));
    assert_eq!(reflection.legacy_inputs, LegacyVaryings::COLOR | LegacyVaryings::from_bits_retain(1 << 3));
}

#[test]
fn transform_feedback_lays_out_names_and_qualifiers() {
    let names = ["v[1]", "gl_SkipComponents2", "gl_Position", "gl_NextBuffer", "B.m"];
    let named = program_with(
        &[(Vertex, "out vec3 v[2]; out B { mat2 m; } b; void main() { gl_Position = vec4(0); }")],
        &capturing(&names),
    );
    let feedback = &named.reflection().transform_feedback;
    assert_eq!(feedback.varyings.iter().map(|varying| varying.offset).collect::<Vec<_>>(), [0, 12, 20, 36, 0]);
    assert_eq!(
        feedback.buffers.iter().map(|buffer| (buffer.binding, buffer.stride)).collect::<Vec<_>>(),
        [(0, 36), (1, 16)]
    );

    let qualified =
        program(&[(Vertex, "layout(xfb_buffer = 2, xfb_offset = 4) out B { float a; vec2 b; }; void main() {}")]);
    let feedback = &qualified.reflection().transform_feedback;
    assert_eq!((feedback.buffers[0].binding, feedback.buffers[0].stride, feedback.varyings[1].offset), (2, 16, 8));
}

#[test]
fn subroutines_and_counters_are_numbered() {
    let program = program(&[
        EMPTY_VERTEX,
        (
            Fragment,
            "subroutine float F(); subroutine(F) float one() { return 1.0; }
             layout(index = 0) subroutine(F) float two() { return 2.0; }
             subroutine uniform F chosen[2];
             layout(binding = 1, offset = 8) uniform atomic_uint counters[2];
             void main() { gl_FragColor = vec4(chosen[1](), atomicCounter(counters[1]), 0, 0); }",
        ),
    ]);
    let reflection = program.reflection();
    let subroutines = &reflection.subroutines[Fragment as usize];
    assert_eq!((find(&subroutines.functions, "one"), subroutines.locations.len()), (Some(1), 2));
    assert_eq!((reflection.atomic_counter_buffers[0].binding, reflection.atomic_counter_buffers[0].size), (1, 16));
}

#[test]
fn large_constant_tables_become_hidden_uniforms() {
    let values = (0..64).map(|value| value.to_string()).collect::<Vec<_>>().join(", ");
    let source = format!(
        "const int fixed_table[] = int[]({values}); int unwritten[] = int[]({values});
         void main() {{ gl_Position.x = fixed_table[gl_VertexID] + fixed_table[gl_InstanceID] + unwritten[gl_VertexID]; }}"
    );
    let program = program(&[(Vertex, &source)]);
    let reflection = program.reflection();
    assert!(reflection.uniforms.is_empty() && reflection.uniform_locations.is_empty());
    assert_eq!(
        reflection.default_block,
        [0..64, 0..64].into_iter().flatten().flat_map(i32::to_ne_bytes).collect::<Vec<_>>()
    );
}
