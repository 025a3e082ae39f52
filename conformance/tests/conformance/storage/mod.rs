//! Storage that is shared, sparse, or not the one that is drawn to.

mod dma_buf;
mod memory_objects;
mod sparse;
mod stand_ins;

use crate::harness::gl;
use crate::harness::scene::compile;

/// Covers the viewport with `glDrawArrays(GL_TRIANGLES, 0, 3)`.
const COVER: &str = "out vec2 place;
    void main() { place = vec2(gl_VertexID / 2, gl_VertexID % 2) * 2.0; gl_Position = vec4(2.0 * place - 1.0, 0, 1); }";

/// Uses a program whose stages both begin with `head`.
#[track_caller]
fn use_program(head: &str, vertex: &str, fragment: &str) {
    let (program, mut logs) = (gl::CreateProgram(), String::new());
    for (stage, text) in [(gl::VERTEX_SHADER, vertex), (gl::FRAGMENT_SHADER, fragment)] {
        let (shader, log) = compile(stage, format!("{head}\nprecision highp float;\n{text}").as_bytes());
        gl::AttachShader(program, shader);
        logs += &log;
    }
    gl::LinkProgram(program);
    assert_eq!(gl::answer::<i32>(|status| gl::GetProgramiv(program, gl::LINK_STATUS, status)), 1, "{logs}");
    gl::UseProgram(program);
}

fn open_descriptors() -> usize {
    std::fs::read_dir("/proc/self/fd").expect("/proc is mounted").count()
}
