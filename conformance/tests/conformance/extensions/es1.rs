//! OpenGL ES 1.1.

use std::ffi::CStr;

use super::{BLANK, RED, Scene, WHITE, nearest};
use crate::harness::scene::GREEN;
use crate::harness::{Profile, expect, gl, has_extension, integer};

const ONE: i32 = 1 << 16;

#[test]
fn a_context_has_fixed_function_and_hides_what_es_1_lacks() {
    let _scene = Scene::new(Profile::Es1, [1, 1]);
    // SAFETY: the version is a C string.
    assert!(unsafe { CStr::from_ptr(gl::GetString(gl::VERSION)) }.to_bytes().starts_with(b"OpenGL ES-CM 1.1 "));
    assert!(has_extension("GL_OES_draw_texture") && !has_extension("GL_OES_standard_derivatives"));
    assert_eq!(integer(gl::MAX_LIGHTS), 8);
    assert_eq!(gl::answer::<i32>(|value| gl::GetFixedv(gl::POINT_SIZE, value)), ONE);
    assert_eq!(gl::answer::<u32>(|value| gl::GetFixedv(gl::MATRIX_MODE, value)), gl::MODELVIEW);
    gl::Enable(gl::LINE_STIPPLE);
    expect(gl::INVALID_ENUM, "a switch of desktop GL");
    gl::DrawArrays(gl::QUADS, 0, 4);
    expect(gl::INVALID_ENUM, "quads");
    gl::VertexPointer(2, gl::INT, 0, gl::NULL);
    expect(gl::INVALID_ENUM, "integer positions");
}

#[test]
fn fixed_point_draws_points_of_their_own_sizes() {
    let scene = Scene::new(Profile::Es1, [4, 2]);
    gl::Orthox(0, 4 * ONE, 0, 2 * ONE, -ONE, ONE);
    gl::Color4x(ONE, 0, 0, ONE);
    let (places, sizes) = ([ONE / 2, ONE / 2, 3 * ONE, ONE], [ONE, 2 * ONE]);
    gl::VertexPointer(2, gl::FIXED, 0, &places);
    gl::PointSizePointerOES(gl::FIXED, 0, &sizes);
    gl::EnableClientState(gl::VERTEX_ARRAY);
    gl::EnableClientState(gl::POINT_SIZE_ARRAY_OES);
    gl::DrawArrays(gl::POINTS, 0, 2);
    assert_eq!(scene.pixels(), [RED, BLANK, RED, RED, BLANK, BLANK, RED, RED]);
}

#[test]
fn a_paletted_texture_is_drawn_through_its_crop_rectangle() {
    let scene = Scene::new(Profile::Es1, [3, 1]);
    let mut data = [BLANK; 16];
    data[1..4].copy_from_slice(&[WHITE, RED, GREEN]);
    let data = [data.as_flattened(), &[0x12, 0x31]].concat();
    gl::CompressedTexImage2D(gl::TEXTURE_2D, 0, gl::PALETTE4_RGBA8_OES, 4, 1, 0, 65, &data[..]);
    expect(gl::INVALID_VALUE, "too few indices");
    gl::CompressedTexImage2D(gl::TEXTURE_2D, 0, gl::PALETTE4_RGBA8_OES, 4, 1, 0, 66, &data[..]);
    nearest();
    gl::TexParameterxv(gl::TEXTURE_2D, gl::TEXTURE_CROP_RECT_OES, &[3, 0, -2, 1]);
    gl::Enable(gl::TEXTURE_2D);
    gl::DrawTexiOES(1, 0, 0, 2, 1);
    assert_eq!(scene.pixels(), [BLANK, GREEN, RED]);
}
