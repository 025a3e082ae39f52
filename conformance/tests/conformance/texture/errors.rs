//! The errors of sections 8.8 and 8.19 that do not depend on the format, and those of transfers.

use crate::harness::{Context, Style, Texture, expect, gl, ok, take_message};
use crate::model::Target;

const RGBA8: (u32, u32) = (gl::RGBA, gl::UNSIGNED_BYTE);

#[test]
fn each_storage_call_takes_only_its_own_targets() {
    let _context = Context::new();
    for (call, target) in Target::ALL.into_iter().flat_map(|call| Target::ALL.map(|target| (call, target))) {
        let suits = (call.dimensions, call.multisample) == (target.dimensions, target.multisample);
        let what = format!("{target} in the call for {call}");
        for (style, error) in [(Style::Bind, gl::INVALID_ENUM), (Style::Direct, gl::INVALID_OPERATION)] {
            let mut texture = Texture::new(target, style);
            (texture.target.dimensions, texture.target.multisample) = (call.dimensions, call.multisample);
            texture.storage(1, gl::RGBA8, [6; 3]);
            expect(if suits { gl::NO_ERROR } else { error }, &what);
        }
        call.storage(target.proxy, 1, gl::RGBA8, [6; 3]);
        expect(if suits { gl::NO_ERROR } else { gl::INVALID_ENUM }, &what);
    }
    for target in [gl::TEXTURE_CUBE_MAP_POSITIVE_X, gl::TEXTURE_BUFFER, gl::RENDERBUFFER, 0] {
        gl::TexStorage2D(target, 1, gl::RGBA8, 1, 1);
        expect(gl::INVALID_ENUM, target);
    }
}

#[test]
fn unsized_and_generic_formats_are_for_tex_image_only() {
    let _context = Context::new();
    let generic = [
        gl::COMPRESSED_RED,
        gl::COMPRESSED_RGB,
        gl::COMPRESSED_RGBA,
        gl::COMPRESSED_SRGB_ALPHA,
        gl::COMPRESSED_LUMINANCE,
    ];
    for format in
        [gl::RED, gl::RG, gl::RGB, gl::RGBA, gl::SRGB, gl::ALPHA, gl::INTENSITY, 1, 4].into_iter().chain(generic)
    {
        for target in Target::ALL {
            Texture::with_storage(target, format, 1, [6; 3]);
            expect(gl::INVALID_ENUM, format_args!("{target} {format:#x}"));
        }
        let _texture = Texture::new(Target::D2, Style::Bind);
        gl::TexImage2D(gl::TEXTURE_2D, 0, format, 4, 4, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
        ok(format);
    }
}

#[test]
fn cubes_are_square_and_whole() {
    let _context = Context::new();
    for (target, size) in [(Target::CUBE, [4, 8, 1]), (Target::CUBE_ARRAY, [4, 8, 6]), (Target::CUBE_ARRAY, [4, 4, 7])]
    {
        Texture::with_storage(target, gl::RGBA8, 1, size);
        expect(gl::INVALID_VALUE, format_args!("{target} {size:?}"));
    }
}

#[test]
fn negative_and_enormous_arguments_are_invalid_values() {
    let _context = Context::new();
    for target in Target::ALL {
        for (count, side) in [(-1, 6), (i32::MIN, 6), (1, -6), (1, i32::MIN), (1, i32::MAX - 1)] {
            Texture::with_storage(target, gl::RGBA32F, count, [side; 3]);
            expect(gl::INVALID_VALUE, format_args!("{target} {count} {side}"));
        }
    }
}

#[test]
fn storage_needs_a_texture_of_its_own() {
    let _context = Context::new();
    for target in Target::ALL {
        target.storage(target.gl, 1, gl::RGBA8, [6; 3]);
        expect(gl::INVALID_OPERATION, format_args!("the default {target}"));
    }
    let never_bound = gl::answer(|name| gl::GenTextures(1, name));
    for name in [0, never_bound, 12345] {
        gl::TextureStorage2D(name, 1, gl::RGBA8, 1, 1);
        expect(gl::INVALID_OPERATION, name);
    }
}

#[test]
fn immutable_storage_cannot_be_respecified() {
    let _context = Context::new();
    let texture = Texture::rgba8(1, 1, &[1, 2, 3, 4]);
    for style in Style::ALL {
        std::mem::ManuallyDrop::new(Texture { style, ..texture }).storage(1, gl::R8, [2, 2, 1]);
        expect(gl::INVALID_OPERATION, format_args!("{style:?}"));
    }
    gl::TexImage2D(gl::TEXTURE_2D, 0, gl::RGBA8, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
    expect(gl::INVALID_OPERATION, "glTexImage2D");
    gl::CompressedTexImage2D(gl::TEXTURE_2D, 0, gl::COMPRESSED_RED_RGTC1, 4, 4, 0, 8, &[0_u8; 8]);
    expect(gl::INVALID_OPERATION, "glCompressedTexImage2D");
    assert_eq!(texture.read_rgba8(0, 1), [1, 2, 3, 4]);
}

#[test]
fn the_message_names_the_argument_and_the_rule() {
    let _context = Context::new();
    Texture::with_storage(Target::D2, gl::RGBA8, 9, [64, 64, 1]);
    let message = take_message();
    assert_eq!(gl::GetError(), gl::INVALID_OPERATION);
    assert!(["glTexStorage2D", "9 levels", "64x64", "7"].iter().all(|part| message.contains(part)), "{message}");
}

#[test]
fn a_rejected_transfer_changes_nothing() {
    let _context = Context::new();
    let texture = Texture::rgba8(2, 2, &[7; 16]);
    for (error, level, offset, size, pair) in [
        (gl::INVALID_VALUE, 0, [1, 0, 0], [2, 1, 1], RGBA8),
        (gl::INVALID_VALUE, 0, [-1, 0, 0], [1, 1, 1], RGBA8),
        (gl::INVALID_VALUE, 0, [i32::MAX, 0, 0], [1, 1, 1], RGBA8),
        (gl::INVALID_VALUE, 0, [0; 3], [-1, 1, 1], RGBA8),
        (gl::INVALID_VALUE, -1, [0; 3], [1; 3], RGBA8),
        (gl::INVALID_VALUE, 99, [0; 3], [1; 3], RGBA8),
        (gl::INVALID_OPERATION, 1, [0; 3], [1; 3], RGBA8),
        (gl::INVALID_OPERATION, 0, [0; 3], [1; 3], (gl::RGBA_INTEGER, gl::UNSIGNED_BYTE)),
        (gl::INVALID_OPERATION, 0, [0; 3], [1; 3], (gl::DEPTH_COMPONENT, gl::FLOAT)),
        (gl::INVALID_ENUM, 0, [0; 3], [1; 3], (gl::RGBA8, gl::UNSIGNED_BYTE)),
        (gl::INVALID_ENUM, 0, [0; 3], [1; 3], (gl::RGBA, gl::DOUBLE)),
    ] {
        texture.write(level, offset, size, pair, &[0; 64]);
        expect(error, format_args!("level {level}, {size:?} at {offset:?}, {pair:x?}"));
    }
    let mut short = [9_u8; 15];
    gl::GetTextureImage(texture.name, 0, gl::RGBA, gl::UNSIGNED_BYTE, 15, &mut short);
    expect(gl::INVALID_OPERATION, "a buffer that is one byte short");
    assert_eq!((short, texture.read_rgba8(0, 4)), ([9; 15], vec![7; 16]));
}
