//! Shader and program objects, uniforms and program binaries (chapter 7).

use crate::harness::scene::{GREEN, GREEN_SHADER, Painter, compile};
use crate::harness::{Context, expect, gl, ok};

fn parameter(program: u32, name: u32) -> i32 {
    gl::answer(|value| gl::GetProgramiv(program, name, value))
}

#[test]
fn deleted_objects_keep_their_names_until_their_last_use_ends() {
    let _context = Context::new();
    let painter = Painter::new(GREEN_SHADER);
    let (shader, _) = compile(gl::FRAGMENT_SHADER, b"void unused() {}");
    gl::AttachShader(painter.program, shader);
    gl::UseProgram(painter.program);
    gl::DeleteShader(shader);
    gl::DeleteProgram(painter.program);
    assert!(gl::IsShader(shader) && gl::IsProgram(painter.program));
    assert_eq!(parameter(painter.program, gl::DELETE_STATUS), 1);
    assert_eq!(painter.render(None, 1, 1), GREEN);

    gl::UseProgram(0);
    assert!(!gl::IsShader(shader) && !gl::IsProgram(painter.program));
    drop(painter);
    expect(gl::INVALID_VALUE, "deleting the program again");
}

#[test]
fn uniforms_keep_their_values_through_rejected_calls() {
    let _context = Context::new();
    let painter = Painter::new(
        "#version 120
        uniform vec4 colors[2];
        uniform mat2x3 matrix;
        void main() { gl_FragColor = colors[1] + colors[0] * matrix[1].z; }",
    );
    let location = |name: &std::ffi::CStr| gl::GetUniformLocation(painter.program, name.to_bytes_with_nul());
    gl::UseProgram(painter.program);
    gl::Uniform4fv(location(c"colors[1]"), 2, &[0.0f32, 1.0, 0.0, 1.0, 9.0, 9.0, 9.0, 9.0]);
    gl::UniformMatrix2x3fv(location(c"matrix"), 1, true, &[1.0f32, 2.0, 3.0, 4.0, 5.0, 6.0]);
    gl::Uniform1i(-1, 7);
    ok("elements past the end, and location -1, are ignored");
    gl::Uniform1i(location(c"colors[1]"), 7);
    expect(gl::INVALID_OPERATION, "the wrong type");
    gl::UniformMatrix2x3fv(location(c"matrix"), 2, false, &[0.0f32; 12]);
    expect(gl::INVALID_OPERATION, "two values for what is not an array");

    let mut columns = [0.0f32; 6];
    gl::GetUniformfv(painter.program, location(c"matrix"), &mut columns);
    assert_eq!(columns, [1.0, 3.0, 5.0, 2.0, 4.0, 6.0]);
    assert_eq!(painter.render(None, 1, 1), GREEN);
}

#[test]
fn a_binary_loads_and_a_stale_or_damaged_one_is_refused() {
    let _context = Context::new();
    let source = Painter::new(GREEN_SHADER);
    let length = parameter(source.program, gl::PROGRAM_BINARY_LENGTH);
    let mut binary = vec![0u8; length as usize];
    let format = gl::answer(|format| gl::GetProgramBinary(source.program, length, gl::NULL, format, &mut binary[..]));

    let loaded = Painter::new("void main() { gl_FragColor = vec4(1); }");
    let load = |binary: &[u8]| {
        gl::ProgramBinary(loaded.program, format, binary, binary.len() as i32);
        ok("a binary of the right format is never an error");
        parameter(loaded.program, gl::LINK_STATUS)
    };
    for index in 0..binary.len() {
        let mut damaged = binary.clone();
        damaged[index] ^= 1;
        assert_eq!((load(&damaged), load(&binary[..index])), (0, 0), "damaged or cut at byte {index}");
    }
    assert_eq!(load(&binary), 1);
    assert_eq!(loaded.render(None, 1, 1), GREEN);
}

#[test]
fn the_binary_hint_takes_effect_at_the_next_link() {
    let _context = Context::new();
    let painter = Painter::new(GREEN_SHADER);
    gl::ProgramParameteri(painter.program, gl::PROGRAM_BINARY_RETRIEVABLE_HINT, 1);
    assert_eq!(parameter(painter.program, gl::PROGRAM_BINARY_RETRIEVABLE_HINT), 0);
    gl::LinkProgram(painter.program);
    assert_eq!(parameter(painter.program, gl::PROGRAM_BINARY_RETRIEVABLE_HINT), 1);
}
