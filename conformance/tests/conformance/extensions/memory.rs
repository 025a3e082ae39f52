//! Buffers in the program's own memory.

use super::{RED, Scene, WHITE};
use crate::harness::{expect, gl};

#[repr(align(65536))]
struct Page([u8; 65536]);

#[test]
fn a_pinned_buffer_is_the_program_s_memory() {
    let Some(scene) = Scene::with("GL_AMD_pinned_memory", [1, 1]) else { return };
    let (mut page, target) = (Box::new(Page([0; _])), gl::EXTERNAL_VIRTUAL_MEMORY_BUFFER_AMD);
    let buffer = gl::answer(|name| gl::GenBuffers(1, name));
    gl::BindBuffer(target, buffer);
    gl::BufferData(target, 8, &page.0[1..], gl::STREAM_COPY);
    expect(gl::INVALID_OPERATION, "memory that starts within a page");
    gl::BufferData(target, 8, &mut page.0, gl::STREAM_COPY);

    page.0[..4].copy_from_slice(&RED);
    gl::BindBuffer(gl::PIXEL_UNPACK_BUFFER, buffer);
    scene.color.bind();
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
    assert_eq!(scene.pixels(), [RED]);

    super::cover();
    gl::BindBuffer(gl::PIXEL_PACK_BUFFER, buffer);
    gl::ReadPixels(0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, gl::Offset(4));
    gl::DeleteBuffers(1, &[buffer]);
    assert_eq!(std::hint::black_box(&page).0[4..8], WHITE);
}
