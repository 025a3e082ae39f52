//! The shader extensions that have commands or queries of their own.

use super::compute_on;
use crate::harness::scene::{GREEN, GREEN_SHADER, Painter};
use crate::harness::{Context, expect, gl, has_extension, integer, run_child};

#[test]
fn a_64_bit_uniform_keeps_every_bit() {
    let _context = Context::new();
    if !has_extension("GL_ARB_gpu_shader_int64") || !has_extension("GL_ARB_compute_shader") {
        return;
    }
    let shader = "#version 150
        #extension GL_ARB_compute_shader : require
        #extension GL_ARB_shader_storage_buffer_object : require
        #extension GL_ARB_gpu_shader_int64 : require
        layout(local_size_x = 1) in;
        uniform uint64_t large;
        buffer Result { uint64_t third; };
        void main() { third = large / 3u; }";
    let result = compute_on(&[0_u64; 2], shader, |program| {
        let location = gl::GetUniformLocation(program, c"large".to_bytes_with_nul());
        gl::Uniform1ui64vARB(location, 1, &[u64::MAX - 3]);
        gl::Uniform1i(location, 1);
        expect(gl::INVALID_OPERATION, "32 bits for a 64-bit uniform");
        assert_eq!(gl::answer::<u64>(|value| gl::GetUniformui64vARB(program, location, value)), u64::MAX - 3);
        gl::DispatchCompute(1, 1, 1);
    });
    assert_eq!(result[0], (u64::MAX - 3) / 3);
}

/// Invocation `i` of one whole subgroup brings the number `i + 1`.
fn check_subgroup_results() {
    let _context = Context::new();
    let needed = gl::SUBGROUP_FEATURE_ARITHMETIC_BIT_KHR | gl::SUBGROUP_FEATURE_BALLOT_BIT_KHR;
    if !has_extension("GL_KHR_shader_subgroup")
        || integer(gl::SUBGROUP_SUPPORTED_FEATURES_KHR) as u32 & needed != needed
    {
        return;
    }
    let size = integer(gl::SUBGROUP_SIZE_KHR);
    let shader = format!(
        "#version 150
        #extension GL_ARB_compute_shader : require
        #extension GL_ARB_shader_storage_buffer_object : require
        #extension GL_ARB_gpu_shader_fp64 : require
        #extension GL_KHR_shader_subgroup_arithmetic : require
        #extension GL_KHR_shader_subgroup_ballot : require
        layout(local_size_x = {size}) in;
        layout(std430) buffer Results {{ ivec4 results[]; }};
        void main() {{
            double own = gl_SubgroupInvocationID + 1u;
            results[gl_SubgroupInvocationID] = ivec4(
                subgroupExclusiveAdd(own), subgroupMax(own), subgroupInclusiveAdd(int(own)),
                subgroupBallotBitCount(subgroupBallot(own > 1) & gl_SubgroupLeMask));
        }}"
    );
    let expected: Vec<_> = (0..size).map(|i| [i * (i + 1) / 2, size, (i + 1) * (i + 2) / 2, i]).collect();
    assert_eq!(compute_on(&vec![[-1; 4]; size as usize], &shader, |_| gl::DispatchCompute(1, 1, 1)), expected);
}

#[test]
fn a_subgroup_scans_reduces_and_ballots() {
    check_subgroup_results();
}

#[test]
fn a_subgroup_does_the_same_with_emulated_doubles() {
    run_child(&[("TACHYLITE_DISABLE", "float64")], || {
        // The child is found by the name of this closure.
        check_subgroup_results();
    });
}

#[test]
fn a_program_binary_outlives_the_strings_that_it_included() {
    let _context = Context::new();
    let (name, text) =
        (c"/lib/../green".to_bytes_with_nul(), c"const vec4 GREEN = vec4(0, 1, 0, 1);".to_bytes_with_nul());
    gl::NamedStringARB(gl::SHADER_INCLUDE_ARB, -1, c"relative".to_bytes_with_nul(), -1, text);
    expect(gl::INVALID_VALUE, "a name that does not start at the root");
    gl::NamedStringARB(gl::SHADER_INCLUDE_ARB, -1, name, -1, text);
    let source = Painter::new(
        "#extension GL_ARB_shading_language_include : require
        #include </green>
        void main() { gl_FragColor = GREEN; }",
    );
    gl::DeleteNamedStringARB(-1, name);
    gl::DeleteNamedStringARB(-1, name);
    expect(gl::INVALID_OPERATION, "deleting it again");

    let length = gl::answer(|length| gl::GetProgramiv(source.program, gl::PROGRAM_BINARY_LENGTH, length));
    let mut binary = vec![0_u8; length as usize];
    let format = gl::answer(|format| gl::GetProgramBinary(source.program, length, gl::NULL, format, &mut binary[..]));
    let loaded = Painter::new(GREEN_SHADER.replace("0, 1", "1, 0"));
    gl::ProgramBinary(loaded.program, format, &binary[..], length);
    assert_eq!(loaded.render(None, 1, 1), GREEN);
}

#[test]
fn each_dispatch_gives_a_variable_work_group_its_size() {
    let _context = Context::new();
    if !has_extension("GL_ARB_compute_variable_group_size") {
        return;
    }
    let shader = "#version 150
        #extension GL_ARB_compute_shader : require
        #extension GL_ARB_shader_storage_buffer_object : require
        #extension GL_ARB_compute_variable_group_size : require
        layout(local_size_variable) in;
        layout(std430) buffer Counts { uint counts[]; };
        void main() { atomicAdd(counts[gl_LocalGroupSizeARB.y], 1u); }";
    let counts = compute_on(&[0_u32; 4], shader, |_| {
        gl::DispatchComputeGroupSizeARB(2, 1, 1, 5, 1, 1);
        gl::DispatchComputeGroupSizeARB(1, 1, 1, 2, 3, 4);
        gl::DispatchCompute(1, 1, 1);
        expect(gl::INVALID_OPERATION, "a dispatch without a size");
    });
    assert_eq!(counts, [0, 10, 0, 24]);
}
