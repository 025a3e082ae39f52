//! Attachments that Vulkan may not take as they are: with implicit samples, with views, or with depth and stencil apart.

use super::{COVER, use_program};
use crate::harness::scene::{Framebuffer, GREEN, read_rgba8};
use crate::harness::{Context, Profile, Texture, expect, gl, has_extension, integer, ok};
use crate::model::Target;

const PAINT: &str = "out vec4 color; void main() { color = vec4(0, 1, 0, 1); }";
const RED: [u8; 4] = [255, 0, 0, 255];

#[test]
fn implicit_samples_are_resolved_whenever_the_texture_is_read() {
    let _context = Context::with(Profile::Es);
    let (texture, framebuffer) = (Texture::rgba8(2, 2, [RED; 4].as_flattened()), Framebuffer::new());
    gl::FramebufferTexture2DMultisampleEXT(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, texture.name, 0, 4);
    let depth = gl::answer(|name| gl::GenRenderbuffers(1, name));
    gl::BindRenderbuffer(gl::RENDERBUFFER, depth);
    gl::RenderbufferStorageMultisampleEXT(gl::RENDERBUFFER, 4, gl::DEPTH_COMPONENT16, 2, 2);
    gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, gl::RENDERBUFFER, depth);
    assert!(framebuffer.is_complete() && integer(gl::SAMPLES) >= 4);
    gl::ClearBufferfv(gl::DEPTH, 0, &[1.0_f32]);
    gl::Enable(gl::DEPTH_TEST);
    gl::Viewport(0, 0, 2, 2);
    let half = "void main() { gl_Position = vec4(gl_VertexID / 2 * 2 - 1, gl_VertexID % 2 * 2 - 1, 0, 1); }";
    use_program("#version 300 es", half, PAINT);
    gl::DrawArrays(gl::TRIANGLES, 0, 3);
    let drawn = read_rgba8(2, 2);
    ok("drawing");
    assert_eq!([&drawn[..4], &drawn[12..]], [GREEN, RED]);
    assert!((1..255).contains(&drawn[4]) && (1..255).contains(&drawn[5]), "the edge is not smoothed: {drawn:?}");

    // An upload lands between the draws before it and those after it.
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 1, 1, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &[0_u8, 0, 255, 255]);
    gl::Enable(gl::SCISSOR_TEST);
    gl::Scissor(0, 0, 1, 1);
    gl::ClearBufferfv(gl::COLOR, 0, &[1.0_f32; 4]);
    let _plain = Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0);
    assert_eq!(read_rgba8(2, 2), [&[255; 4], &drawn[4..12], &[0, 0, 255, 255]].concat());
}

#[test]
fn each_view_is_drawn_to_its_layer() {
    let _context = Context::with(Profile::Es);
    if !has_extension("GL_OVR_multiview2") {
        integer(gl::MAX_VIEWS_OVR);
        return expect(gl::INVALID_ENUM, "a limit of an extension that is not listed");
    }
    let (texture, _framebuffer) =
        (Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 1, [1, 1, 4]), Framebuffer::new());
    gl::FramebufferTextureMultiviewOVR(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, texture.name, 0, 1, 2);
    gl::Viewport(0, 0, 1, 1);
    gl::ClearBufferfv(gl::COLOR, 0, &[0.0_f32, 0.0, 1.0, 0.0]);
    use_program("#version 300 es", COVER, PAINT);
    gl::DrawArrays(gl::TRIANGLES, 0, 3);
    expect(gl::INVALID_OPERATION, "a program with one view");
    // lavapipe 22 draws a triangle that it has had to clip only in the first view.
    let in_views =
        "layout(num_views = 2) in; void main() { gl_Position = vec4(gl_VertexID - 1, gl_VertexID % 2 * 2 - 1, 0, 1); }";
    let by_view = "out vec4 color; void main() { color = vec4(gl_ViewID_OVR, 1u - gl_ViewID_OVR, 0, 1); }";
    use_program("#version 300 es\n#extension GL_OVR_multiview2 : require", in_views, by_view);
    gl::Enable(gl::BLEND);
    gl::BlendFunc(gl::ONE, gl::ONE);
    gl::DrawArrays(gl::TRIANGLES, 0, 3);
    ok("drawing");
    read_rgba8(1, 1);
    expect(gl::INVALID_FRAMEBUFFER_OPERATION, "reading two views");
    let layers = [0, 1, 2, 3].map(|layer| {
        gl::FramebufferTextureLayer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, texture.name, 0, layer);
        read_rgba8(1, 1)
    });
    assert_eq!(layers, [[0; 4], [0, 255, 255, 255], [255, 0, 255, 255], [0; 4]]);
}

#[test]
fn depth_and_stencil_can_be_two_images() {
    let _context = Context::new();
    let formats = [gl::RGBA8, gl::DEPTH_COMPONENT16, gl::STENCIL_INDEX8];
    let [color, depth, stencil] = formats.map(|format| Texture::with_storage(Target::D2, format, 1, [3, 1, 1]));
    depth.write(0, [0; 3], [3, 1, 1], (gl::DEPTH_COMPONENT, gl::FLOAT), bytemuck::cast_slice(&[1.0_f32, 0.0, 1.0]));
    stencil.write(0, [0; 3], [3, 1, 1], (gl::STENCIL_INDEX, gl::UNSIGNED_BYTE), &[5, 5, 9]);
    let framebuffer = Framebuffer::on(&color, gl::COLOR_ATTACHMENT0);
    gl::FramebufferTexture(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, depth.name, 0);
    gl::FramebufferTexture(gl::FRAMEBUFFER, gl::STENCIL_ATTACHMENT, stencil.name, 0);
    assert!(framebuffer.is_complete());
    gl::Viewport(0, 0, 3, 1);
    gl::Enable(gl::DEPTH_TEST);
    gl::Enable(gl::STENCIL_TEST);
    gl::StencilFunc(gl::EQUAL, 5, 0xff);
    gl::StencilOp(gl::KEEP, gl::DECR, gl::INCR);
    gl::Rectf(-1.0, -1.0, 1.0, 1.0);
    assert_eq!(stencil.read(0, (gl::STENCIL_INDEX, gl::UNSIGNED_BYTE), 3), [6, 4, 9]);
    let mut both = [0_u32; 3];
    gl::ReadPixels(0, 0, 3, 1, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8, &mut both);
    assert_eq!(both.map(|pixel| ((pixel >> 28) as f32 / 7.5).round() as u32), [1, 0, 2]);
    assert_eq!(both.map(|pixel| pixel as u8), [6, 4, 9]);
    assert_eq!(read_rgba8(3, 1), [[255; 4], [0; 4], [0; 4]].concat());
}
