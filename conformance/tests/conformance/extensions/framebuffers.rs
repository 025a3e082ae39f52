//! Extensions about what is drawn to, read back and sampled.

use super::{BLANK, RED, Scene, WHITE, cover};
use crate::harness::scene::{Framebuffer, read_rgba8};
use crate::harness::{Profile, Texture, expect, gl, has_extension, ok};
use crate::model::Target;

fn texels(texture: &Texture) -> [[u8; 4]; 2] {
    let mut texels = [[0xcd; 4]; 2];
    gl::BindTexture(gl::TEXTURE_2D, texture.name);
    gl::GetTexImage(gl::TEXTURE_2D, 0, gl::RGBA, gl::UNSIGNED_BYTE, &mut texels);
    texels
}

#[test]
fn inverted_rows_are_packed_from_the_top() {
    let scene = Scene::new(Profile::Desktop, [1, 2]);
    gl::Rectf(-1.0, -1.0, 1.0, 0.0);
    gl::PixelStorei(gl::PACK_INVERT_MESA, 1);
    assert_eq!(read_rgba8(1, 3).as_chunks().0, [[0xcd; 4], BLANK, WHITE]);
    assert_eq!(texels(&scene.color), [BLANK, WHITE]);
    gl::PixelTransferf(gl::GREEN_SCALE, 0.0);
    assert_eq!(read_rgba8(1, 3).as_chunks().0, [[0xcd; 4], BLANK, [255, 0, 255, 255]]);
    gl::PixelStorei(gl::PACK_REVERSE_ROW_ORDER_ANGLE, 1);
    expect(gl::INVALID_ENUM, "the name that ES has for it");
}

#[test]
fn a_flipped_framebuffer_keeps_its_images_upside_down() {
    let scene = Scene::new(Profile::Desktop, [1, 2]);
    gl::FramebufferParameteriMESA(gl::FRAMEBUFFER, gl::FRAMEBUFFER_FLIP_Y_MESA, 1);
    gl::Enable(gl::CULL_FACE);
    gl::Rectf(-1.0, -1.0, 1.0, 0.0);
    assert_eq!((scene.pixels(), texels(&scene.color)), (vec![WHITE, BLANK], [BLANK, WHITE]));

    let copy = Texture::rgba8(1, 2, [RED, RED].as_flattened());
    gl::CopyTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    assert_eq!(texels(&copy), [WHITE, RED]);
    let other = Framebuffer::on(&copy, gl::COLOR_ATTACHMENT0);
    gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, scene._framebuffer.0);
    gl::BindFramebuffer(gl::READ_FRAMEBUFFER, other.0);
    gl::BlitFramebuffer(0, 0, 1, 2, 0, 0, 1, 2, gl::COLOR_BUFFER_BIT, gl::NEAREST);
    assert_eq!(texels(&scene.color), [RED, WHITE]);
}

#[test]
fn depth_bounds_test_the_stored_depth() {
    let Some(scene) = Scene::with("GL_EXT_depth_bounds_test", [2, 1]) else { return };
    gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 0.25, 0);
    gl::Enable(gl::DEPTH_BOUNDS_TEST_EXT);
    gl::DepthBoundsEXT(0.4, 0.6);
    gl::Rectf(-1.0, -1.0, 0.0, 1.0);
    gl::DepthBoundsEXT(0.2, 0.3);
    gl::Rectf(0.0, -1.0, 1.0, 1.0);
    assert_eq!(scene.pixels(), [BLANK, WHITE]);
    gl::DepthBoundsEXT(0.6, 0.4);
    expect(gl::INVALID_VALUE, "bounds in the wrong order");
}

#[test]
fn a_filter_can_take_the_greatest_texel() {
    let Some(scene) = Scene::with("GL_ARB_texture_filter_minmax", [1, 1]) else { return };
    let name = gl::TEXTURE_REDUCTION_MODE_ARB;
    assert_eq!(gl::answer::<i32>(|reduces| gl::GetInternalformativ(gl::TEXTURE_2D, gl::R8, name, 1, reduces)), 1);
    let _texture = Texture::with_storage(Target::D2, gl::R8, 1, [2, 1, 1]);
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 2, 1, gl::RED, gl::UNSIGNED_BYTE, &[0_u8, 255]);
    gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_REDUCTION_MODE_ARB, gl::MAX);
    gl::Enable(gl::TEXTURE_2D);
    cover();
    assert_eq!(scene.pixels(), [RED]);
}

#[test]
fn es_takes_bgra_bytes_and_renders_to_signed_formats() {
    let scene = Scene::new(Profile::Es, [1, 1]);
    gl::BindTexture(gl::TEXTURE_2D, scene.color.name);
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::BGRA, gl::UNSIGNED_BYTE, &[0_u8, 0, 255, 255]);
    assert_eq!(scene.pixels(), [RED]);
    if has_extension("GL_EXT_render_snorm") {
        let signed = Texture::with_storage(Target::D2, gl::RGBA8_SNORM, 1, [1, 1, 1]);
        let (_framebuffer, mut pixel) = (Framebuffer::on(&signed, gl::COLOR_ATTACHMENT0), [0_i8; 4]);
        gl::ClearBufferfv(gl::COLOR, 0, &[-1.0_f32, 0.0, 1.0, 2.0]);
        gl::ReadPixels(0, 0, 1, 1, gl::RGBA, gl::BYTE, &mut pixel);
        ok("reading signed bytes");
        assert_eq!(pixel, [-127, 0, 127, 127]);
    }
}

#[test]
fn samples_lie_where_the_program_puts_them() {
    let Some(scene) = Scene::with("GL_ARB_sample_locations", [1, 1]) else { return };
    let [color, depth] = [gl::RGBA8, gl::DEPTH_COMPONENT16].map(|format| {
        let renderbuffer = gl::answer(|name| gl::GenRenderbuffers(1, name));
        gl::BindRenderbuffer(gl::RENDERBUFFER, renderbuffer);
        gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, 4, format, 1, 1);
        renderbuffer
    });
    let samples = Framebuffer::new();
    gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::RENDERBUFFER, color);
    gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, gl::RENDERBUFFER, depth);
    gl::FramebufferParameteriMESA(gl::FRAMEBUFFER, gl::FRAMEBUFFER_PROGRAMMABLE_SAMPLE_LOCATIONS_ARB, 1);
    for (y, expected) in [(0.25_f32, WHITE), (0.75, BLANK)] {
        gl::BindFramebuffer(gl::FRAMEBUFFER, samples.0);
        gl::FramebufferSampleLocationsfvARB(gl::FRAMEBUFFER, 0, 4, &[[0.5, y]; 4]);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::Rectf(-1.0, -1.0, 1.0, 0.0);
        gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, scene._framebuffer.0);
        gl::BlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, gl::COLOR_BUFFER_BIT, gl::NEAREST);
        gl::BindFramebuffer(gl::FRAMEBUFFER, scene._framebuffer.0);
        assert_eq!(scene.pixels(), [expected]);
    }
    gl::FramebufferSampleLocationsfvARB(gl::FRAMEBUFFER, 16, 1, &[0.5_f32; 2]);
    expect(gl::INVALID_VALUE, "a location past the table");
}
