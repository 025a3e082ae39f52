//! Views, clears, copies and resolves.

use tachylite::*;
use tachylite_spec::gl;

use crate::{c_void, device, numbered, read};

const WHOLE: Region = Region::level(0);

fn assert_invalid<const N: usize>(attempts: [Result<()>; N]) {
    for (index, attempt) in attempts.into_iter().enumerate() {
        assert!(matches!(attempt, Err(Error::Invalid(_))), "attempt {index} gave {attempt:?}");
    }
}

#[test]
fn a_view_of_a_view_shares_texels_and_outlives_the_original() {
    let desc = TextureDesc::new(TextureTarget::CubeMap, Format::Rgba8, Extent::new(4, 4, 1)).with_mipmaps();
    let cube = device().create_texture(&desc).unwrap();
    let faces = ViewDesc::new().with_target(TextureTarget::D2Array).with_layers(2..5).with_levels(1..3);
    let faces = cube.view(&faces).unwrap();
    let expected = TextureDesc::new(TextureTarget::D2Array, Format::Rgba8, Extent::new(2, 2, 3)).with_levels(2);
    assert_eq!(*faces.desc(), expected);
    let word = ViewDesc::new().with_target(TextureTarget::D2).with_layers(1..2).with_levels(1..2);
    let word = faces.view(&word.with_format(Format::R32Uint)).unwrap();

    let layout = PixelLayout::from_gl(gl::RED_INTEGER, gl::UNSIGNED_INT).unwrap();
    word.write(WHOLE, layout, &[1, 2, 3, 4]).unwrap();
    assert_eq!(read(&cube, Region::level(2), 24), [&[0; 12][..], &[1, 2, 3, 4], &[0; 8]].concat());
    drop((cube, word));
    assert_eq!(read(&faces, Region::level(1), 12), [0, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0]);
}

#[test]
fn a_view_that_gl_would_refuse_or_cut_short_is_an_error() {
    let texture = device().create_texture(&TextureDesc::d2(Format::Rgba8, 2, 2).with_mipmaps()).unwrap();
    let all = ViewDesc::new;
    let views = [
        all().with_levels(0..3),
        all().with_levels(1..1),
        all().with_layers(1..2),
        all().with_format(Format::R8),
        all().with_target(TextureTarget::D3),
    ];
    assert_invalid(views.map(|view| texture.view(&view).map(drop)));
    assert_invalid([PixelLayout::from_gl(gl::RGBA, 0).map(drop)]);
}

#[test]
fn a_name_that_gl_code_has_reused_is_not_mistaken_for_the_texture() {
    let device = device();
    let context = device.create_context(Profile::Compatibility).unwrap();
    context.make_current().unwrap();
    let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 1, 1)).unwrap();
    let name = texture.gl_name();
    gl!(glDeleteTextures(1 => i32, &name => *const u32));
    gl!(glBindTexture(gl::TEXTURE_2D => u32, name => u32));
    gl!(glTexStorage2D(gl::TEXTURE_2D => u32, 1 => i32, gl::RGBA8 => u32, 1 => i32, 1 => i32));
    let other = device.create_texture(texture.desc()).unwrap();
    assert_invalid([texture.view(&ViewDesc::new()).map(drop), other.copy_to(WHOLE, &texture, 0, [0; 3])]);
}

#[test]
fn integers_are_copied_to_a_compressed_texture_as_blocks() {
    let device = device();
    let words = device.create_texture(&TextureDesc::d2(Format::Rg32Uint, 1, 1)).unwrap();
    words.write(WHOLE, PixelLayout::new(PixelFormat::RgInteger, PixelType::UnsignedInt), &numbered(8)).unwrap();
    let (compressed, mut blocks) = (device.create_texture(&TextureDesc::d2(Format::Dxt1Rgb, 8, 4)).unwrap(), [9; 16]);
    words.copy_to(WHOLE, &compressed, 0, [4, 0, 0]).unwrap();
    compressed.read_compressed(WHOLE, &mut blocks).unwrap();
    assert_eq!(blocks[..], [vec![0; 8], numbered(8)].concat());

    let elsewhere = crate::device().create_texture(words.desc()).unwrap();
    assert_invalid([
        words.copy_to(WHOLE, &compressed, 0, [8, 0, 0]),
        words.copy_to(WHOLE, &compressed, u32::MAX, [0; 3]),
        words.copy_to(Region::level(u32::MAX), &compressed, 0, [0; 3]),
        words.copy_to(WHOLE, &elsewhere, 0, [0; 3]),
    ]);
}

#[test]
fn a_whole_cube_is_copied_with_all_its_faces() {
    let (device, desc) = (device(), TextureDesc::new(TextureTarget::CubeMap, Format::Rgba8, Extent::new(1, 1, 1)));
    let [from, to] = [(); 2].map(|()| device.create_texture(&desc).unwrap());
    from.write(WHOLE, PixelLayout::RGBA8, &numbered(24)).unwrap();
    from.copy_to(WHOLE, &to, 0, [0; 3]).unwrap();
    assert_eq!(read(&to, WHOLE, 24), numbered(24));
}

#[test]
fn each_layer_of_a_multisample_texture_is_cleared_and_resolved() {
    let device = device();
    let depth = PixelLayout::new(PixelFormat::Depth, PixelType::Float);
    for (format, layout, pixel) in [
        (Format::Rgba8, PixelLayout::RGBA8, [10, 20, 30, 40]),
        (Format::Srgb8Alpha8, PixelLayout::RGBA8, [10, 20, 30, 40]),
        (Format::Depth32Float, depth, 0.25_f32.to_ne_bytes()),
    ] {
        let create = |target, layers, samples| {
            let desc = TextureDesc::new(target, format, Extent::new(1, 1, layers));
            device.create_texture(&desc.with_samples(samples)).unwrap()
        };
        let (samples, resolved) =
            (create(TextureTarget::D2MultisampleArray, 2, 4), create(TextureTarget::D2Array, 2, 0));
        resolved.clear(WHOLE, layout, &0.5_f32.to_ne_bytes()).unwrap();
        samples.clear(Region::part(0, [0, 0, 1], Extent::new(1, 1, 1)), layout, &pixel).unwrap();
        samples.resolve_to(&resolved).unwrap();
        let mut found = [0xEE; 8];
        resolved.read(WHOLE, layout, &mut found).unwrap();
        assert_eq!(found[..], [[0; 4], pixel].concat(), "{format}");

        assert_invalid([
            resolved.resolve_to(&samples),
            samples.resolve_to(&create(TextureTarget::D2, 1, 0)),
            resolved.clear(WHOLE, layout, &[1; 3]),
        ]);
    }
}
