//! State whose queries convert it, and what a program says of itself.

use super::{context, program};
use crate::harness::{gl, integer};

#[test]
fn masks_of_all_ones_read_as_minus_one_in_every_type() {
    let Some(_context) = context(43) else { return };
    assert_eq!(gl::answer::<i64>(|value| gl::GetInteger64i_v(gl::SAMPLE_MASK_VALUE, 0, value)), -1);
    assert_eq!(integer(gl::MAX_SHADER_COMPILER_THREADS_KHR), -1);
    assert_eq!(gl::answer::<f32>(|value| gl::GetFloatv(gl::MAX_SHADER_COMPILER_THREADS_KHR, value)), -1.0);
}

#[test]
fn an_indexed_depth_range_is_rounded() {
    let Some(_context) = context(43) else { return };
    let mut range = [-1; 2];
    gl::DepthRangeIndexed(1, 0.25, 0.75);
    gl::GetIntegeri_v(gl::DEPTH_RANGE, 1, &mut range);
    assert_eq!(range, [0, 1]);
}

#[test]
fn a_program_is_separable_once_linked_and_lists_its_inputs_for_each_vertex() {
    let Some(_context) = context(43) else { return };
    let geometry = "layout(lines) in; layout(points, max_vertices = 1) out;
        struct Pair { float first, second; }; in vec4 plain[]; in Pair pairs[]; out float sum;
        void main() { sum = plain[0].x + pairs[1].second; EmitVertex(); }";
    let program = program(&[(gl::GEOMETRY_SHADER, geometry)]);
    let is_separable = || gl::answer::<i32>(|value| gl::GetProgramiv(program, gl::PROGRAM_SEPARABLE, value)) == 1;
    gl::ProgramParameteri(program, gl::PROGRAM_SEPARABLE, 1);
    assert!(!is_separable());
    gl::LinkProgram(program);
    assert!(is_separable());
    for name in [c"plain", c"plain[0]", c"pairs[1].second"] {
        assert_ne!(
            gl::GetProgramResourceIndex(program, gl::PROGRAM_INPUT, name.to_bytes_with_nul()),
            u32::MAX,
            "{name:?}"
        );
    }
}
