//! Multisample rasterization (section 14.3.1).

use super::{context, link_and_use, program};
use crate::harness::scene::{Framebuffer, read_rgba8};
use crate::harness::{Style, Texture, gl};
use crate::model::Target;

#[test]
fn without_multisampling_a_pixel_is_covered_whole_or_not_at_all() {
    let Some(_context) = context(43) else { return };
    let multisampled = |format| {
        let texture = Texture::new(Target::MULTISAMPLE, Style::Bind);
        gl::TexStorage2DMultisample(gl::TEXTURE_2D_MULTISAMPLE, 4, format, 8, 8, true);
        texture
    };
    let (color, depth, resolved) =
        (multisampled(gl::RGBA8), multisampled(gl::DEPTH_COMPONENT16), Texture::rgba8(8, 8, &[0; 256]));
    let (target, samples) =
        (Framebuffer::on(&resolved, gl::COLOR_ATTACHMENT0), Framebuffer::on(&color, gl::COLOR_ATTACHMENT0));
    gl::FramebufferTexture(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, depth.name, 0);
    let slanted = "void main() { gl_Position = vec4(vec2[](vec2(-0.9, -0.8), vec2(0.9, -0.5), vec2(0, 0.9))[gl_VertexID], 0, 1); }";
    let white = "out vec4 color; void main() { color = vec4(1); }";
    link_and_use(program(&[(gl::VERTEX_SHADER, slanted), (gl::FRAGMENT_SHADER, white)]));
    gl::Viewport(0, 0, 8, 8);
    let has_shades = || {
        gl::BindFramebuffer(gl::FRAMEBUFFER, samples.0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::DrawArrays(gl::TRIANGLES, 0, 3);
        gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, target.0);
        gl::BlitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, gl::COLOR_BUFFER_BIT, gl::NEAREST);
        gl::BindFramebuffer(gl::READ_FRAMEBUFFER, target.0);
        let pixels = read_rgba8(8, 8);
        assert!(pixels.contains(&255));
        pixels.iter().any(|value| (1..255).contains(value))
    };
    assert!(has_shades());
    gl::Disable(gl::MULTISAMPLE);
    assert!(!has_shades());
}
