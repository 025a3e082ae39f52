//! The extensions of the compatibility profile.

use super::{BLANK, RED, Scene, WHITE, cover, nearest};
use crate::harness::{Profile, Texture, expect, gl, integer};

#[test]
fn an_ati_fragment_shader_combines_a_texture_and_constants() {
    let scene = Scene::new(Profile::Desktop, [1, 1]);
    let _texture = Texture::rgba8(1, 1, &[255, 255, 0, 0]);
    nearest();
    gl::BeginFragmentShaderATI();
    gl::SampleMapATI(gl::REG_0_ATI, gl::TEXTURE0, gl::SWIZZLE_STR_ATI);
    gl::SampleMapATI(gl::REG_1_ATI, gl::TEXTURE0, gl::SWIZZLE_STQ_ATI);
    expect(gl::INVALID_OPERATION, "both r and q");
    gl::ColorFragmentOp2ATI(gl::MUL_ATI, gl::REG_0_ATI, 0, 0, gl::REG_0_ATI, 0, 0, gl::CON_3_ATI, 0, gl::COMP_BIT_ATI);
    gl::AlphaFragmentOp1ATI(gl::MOV_ATI, gl::REG_0_ATI, 0, gl::REG_0_ATI, gl::GREEN, 0);
    gl::EndFragmentShaderATI();
    gl::Enable(gl::TEXTURE_2D);
    gl::Enable(gl::FRAGMENT_SHADER_ATI);
    cover();
    assert_eq!(scene.pixels(), [[255, 255, 0, 255]]);
    gl::NewList(1, gl::COMPILE);
    gl::SetFragmentShaderConstantATI(gl::CON_3_ATI, &[0.0_f32, 1.0, 0.0, 0.0]);
    gl::EndList();
    gl::CallList(1);
    cover();
    assert_eq!(scene.pixels(), [RED], "alpha reads green as it was before its pair");
}

#[test]
fn a_colour_can_be_given_as_halves() {
    let scene = Scene::new(Profile::Desktop, [1, 1]);
    gl::Color4hvNV(&[0x3c00_u16, 0, 0, 0x3c00]);
    cover();
    assert_eq!(scene.pixels(), [RED]);
}

#[test]
fn the_two_sided_back_face_is_used_only_while_it_is_enabled() {
    let scene = Scene::new(Profile::Desktop, [2, 1]);
    gl::Enable(gl::STENCIL_TEST);
    gl::ActiveStencilFaceEXT(gl::BACK);
    gl::StencilFunc(gl::NEVER, 0, 0xff);
    assert_eq!([gl::STENCIL_FUNC, gl::STENCIL_BACK_FUNC].map(|name| integer(name) as u32), [gl::NEVER, gl::ALWAYS]);
    gl::PushAttrib(gl::STENCIL_BUFFER_BIT);
    gl::Enable(gl::STENCIL_TEST_TWO_SIDE_EXT);
    gl::Rectf(0.0, -1.0, -1.0, 1.0);
    gl::PopAttrib();
    gl::Rectf(1.0, -1.0, 0.0, 1.0);
    assert_eq!(scene.pixels(), [BLANK, WHITE]);
}

#[test]
fn depth_and_stencil_are_copied_to_colour() {
    let scene = Scene::new(Profile::Desktop, [1, 1]);
    gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 0x40_2010 as f32 / 0xff_ffff as f32, 0x5a);
    gl::WindowPos2i(0, 0);
    gl::CopyPixels(0, 0, 1, 1, gl::DEPTH_STENCIL_TO_BGRA_NV);
    assert_eq!(scene.pixels(), [[0x10, 0x20, 0x40, 0x5a]]);
}
