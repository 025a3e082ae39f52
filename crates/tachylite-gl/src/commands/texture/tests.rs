//! Which images textures end up in, on a real device under the validation layer. Programs cannot see this, so the
//! conformance tests do not either.

use std::sync::Arc;

use tachylite_spec::pixel::{ClientFormat, Dimensions, PixelStore};
use tachylite_spec::texture::{CubeFace, Extent, ImageTarget, TextureTarget};
use tachylite_spec::{Api, Format, gl};
use tachylite_vulkan::{self as vulkan, Device, Feature, Image, Instance, Options, validation_messages, vk};

use crate::commands::*;
use crate::profile::Profile;
use crate::sampler::Setting;
use crate::texture::*;
use crate::{Context, ContextFlags, ErrorCode, Gl, Name, Object, ShareGroup};

const D2: TextureRef = TextureRef::Bound(ImageTarget::Texture(TextureTarget::D2));

fn with_gl(disabled: &[Feature], test: impl FnOnce(&mut Gl)) {
    let options = Options { disabled: disabled.iter().copied().collect(), validate: true, ..Options::default() };
    let device = Device::new(&Instance::with_options(options).unwrap().default_adapter().unwrap()).unwrap();
    let profile = Profile::new(device.capabilities(), Api::Compatibility, ContextFlags::empty());
    Context::new(profile, ShareGroup::new(&device).unwrap()).enter(|mut gl| {
        test(&mut gl);
        gl.stream.finish().unwrap();
    });
    assert_eq!(validation_messages(), 0);
}

fn bind(gl: &mut Gl, target: TextureTarget) -> Object<Texture> {
    let texture = gl.create_texture(target).unwrap();
    gl.bind_texture(0, target, texture.name()).unwrap();
    texture
}

/// Specifies a square level, with every byte set to `value`.
fn define(gl: &mut Gl, target: TextureRef, number: u32, format: Format, side: u32, value: u8) {
    let (client, extent) = (ClientFormat::native(format), Extent::new(side, side, 1));
    let pixels = vec![value; (side * side) as usize * client.pixel_bytes()];
    let request =
        LevelRequest { dimensions: Dimensions::Two, number, internal_format: format.to_gl(), extent, border: 0 };
    gl.tex_image(target, request, client, &Unpack::memory(&pixels.as_slice(), PixelStore::TIGHT)).unwrap();
}

fn allocate(gl: &mut Gl, format: Format, side: u32, levels: u32) -> crate::Result {
    let (internal_format, extent) = (format.to_gl(), Extent::new(side, side, 1));
    let dimensions = Dimensions::Two;
    gl.tex_storage(
        D2,
        StorageCall { dimensions, internal_format, extent, levels, samples: None, fixed_sample_locations: true },
    )
}

fn view_of(gl: &mut Gl, texture: &Object<Texture>, format: Format, first_level: u32) -> Object<Texture> {
    let (name, original, internal_format) = (gl.objects.textures.reserve(), texture.name(), format.to_gl());
    let request = ViewRequest {
        target: gl::TEXTURE_2D,
        original,
        internal_format,
        first_level,
        levels: 9,
        first_layer: 0,
        layers: 1,
    };
    gl.texture_view(name, request).unwrap();
    gl.objects.textures.get(name).unwrap()
}

fn first_texel(gl: &mut Gl, texture: &Object<Texture>, level: u32) -> [u8; 4] {
    let mut texel = [0; 4];
    let (mut sink, area) = (texel.as_mut_slice(), Some(Area::whole([1; 3])));
    let mut pack = Pack::memory(&mut sink, PixelStore::TIGHT);
    gl.get_tex_image(TextureRef::Object(texture), level, area, ClientFormat::RGBA8, &mut pack).unwrap();
    texel
}

fn image_of(texture: &Object<Texture>, face: u32, level: u32) -> Arc<Image> {
    texture.borrow().face_image(face, level).unwrap().image()
}

fn sampled_image(gl: &mut Gl, target: TextureTarget) -> Arc<Image> {
    gl.with_sampled_texture((0, target, SampleKind::Float), Default::default(), |sampled| sampled.view.image().clone())
        .unwrap()
}

#[test]
fn levels_and_faces_uploaded_in_the_usual_order_are_never_copied() {
    with_gl(&[], |gl| {
        let texture = bind(gl, TextureTarget::CubeMap);
        let mut first = None;
        for (&face, level) in CubeFace::ALL.iter().flat_map(|face| (0..3).map(move |level| (face, level))) {
            define(gl, TextureRef::Bound(ImageTarget::Face(face)), level, Format::Rgba8, 7 >> level, 1);
            first.get_or_insert_with(|| image_of(&texture, 0, 0));
        }
        assert!(Arc::ptr_eq(&first.unwrap(), &sampled_image(gl, TextureTarget::CubeMap)));
    });
}

#[test]
fn levels_that_disagreed_keep_their_texels_and_are_gathered_once_they_agree() {
    with_gl(&[], |gl| {
        let texture = bind(gl, TextureTarget::D2);
        define(gl, D2, 0, Format::R8, 16, 1);
        define(gl, D2, 2, Format::Rgba8, 1, 3);
        define(gl, D2, 1, Format::Rgba8, 2, 2);
        assert_eq!(gl.complete_texture(0, TextureTarget::D2), None);
        assert_eq!(first_texel(gl, &texture, 0), [1, 0, 0, 255]);

        define(gl, D2, 0, Format::Rgba8, 4, 9);
        let sampled = sampled_image(gl, TextureTarget::D2);
        assert!((0..3).all(|level| Arc::ptr_eq(&image_of(&texture, 0, level), &sampled)));
        assert_eq!([0, 1, 2].map(|level| first_texel(gl, &texture, level)), [[9; 4], [2; 4], [3; 4]]);
    });
}

#[test]
fn a_texture_that_needs_no_mipmaps_gets_no_room_for_them_until_it_does() {
    with_gl(&[], |gl| {
        let texture = bind(gl, TextureTarget::D2);
        gl.set_tex_parameter(D2, gl::TEXTURE_MIN_FILTER, Setting::Integer(gl::LINEAR.cast_signed())).unwrap();
        define(gl, D2, 0, Format::Rgba8, 5, 7);
        assert_eq!(image_of(&texture, 0, 0).desc().levels, 1);
        gl.generate_mipmap(D2).unwrap();
        assert_eq!(image_of(&texture, 0, 0).desc().levels, 3);
        assert_eq!(first_texel(gl, &texture, 2), [7; 4]);
    });
}

#[test]
fn a_view_follows_its_storage_into_a_new_image() {
    with_gl(&[], |gl| {
        let texture = bind(gl, TextureTarget::D2);
        allocate(gl, Format::Rgba8, 4, 2).unwrap();
        gl.clear_tex_image(D2, 1, None, ClientFormat::RGBA8, &[1, 2, 3, 4].as_slice()).unwrap();
        let view = view_of(gl, &texture, Format::Srgb8Alpha8, 1);
        gl.bind_texture(0, TextureTarget::D2, view.name()).unwrap();
        let before = sampled_image(gl, TextureTarget::D2);
        assert!(!before.desc().usage.contains(vk::ImageUsageFlags::STORAGE));

        gl.bind_whole_image_texture(0, texture.name()).unwrap();
        assert!(sampled_image(gl, TextureTarget::D2).desc().usage.contains(vk::ImageUsageFlags::STORAGE));
        assert_eq!(first_texel(gl, &view, 0), [1, 2, 3, 4]);
    });
}

#[test]
fn an_alpha_texture_keeps_its_texels_when_it_becomes_an_attachment() {
    with_gl(&[], |gl| {
        let texture = bind(gl, TextureTarget::D2);
        define(gl, D2, 0, Format::Alpha8, 2, 77);
        let attachment = gl.texture_attachment(&texture, 0, None).unwrap().unwrap();
        assert_eq!(attachment.actual().vk, vk::Format::R8G8B8A8_UNORM);
        assert_eq!(first_texel(gl, &texture, 0), [0, 0, 0, 77]);
    });
}

#[test]
fn decoded_blocks_can_be_copied_and_read_back() {
    with_gl(&[Feature::Bc], |gl| {
        let bits = bind(gl, TextureTarget::D2);
        define(gl, D2, 0, Format::Rg32Uint, 1, 0xff);
        for filter in [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER] {
            gl.set_tex_parameter(D2, filter, Setting::Integer(gl::NEAREST.cast_signed())).unwrap();
        }
        let blocks = bind(gl, TextureTarget::D2);
        allocate(gl, Format::RgtcR, 8, 4).unwrap();
        let end = |name: Name, level| CopyEnd { name, target: gl::TEXTURE_2D, level, offset: [0; 3] };
        gl.copy_image_sub_data(end(bits.name(), 0), end(blocks.name(), 2), [1; 3]).unwrap();

        let mut block = [0; 8];
        gl.get_compressed_tex_image(D2, 2, None, &mut Pack::memory(&mut block.as_mut_slice(), PixelStore::TIGHT))
            .unwrap();
        assert_eq!((block, first_texel(gl, &blocks, 2)), ([0xff; 8], [255, 0, 0, 255]));
    });
}

#[test]
fn a_signed_view_of_decoded_blocks_sees_writes_from_either_side() {
    with_gl(&[Feature::Bc], |gl| {
        let unsigned = bind(gl, TextureTarget::D2);
        allocate(gl, Format::RgtcR, 4, 1).unwrap();
        let fill = |gl: &mut Gl, texture, format: Format, endpoint: u8| {
            let (block, to) = ([endpoint, 0, 0, 0, 0, 0, 0, 0], (Dimensions::Two, 0, Area::whole([4, 4, 1])));
            let block = block.as_slice();
            let unpack = Unpack::memory(&block, PixelStore::TIGHT);
            gl.compressed_tex_sub_image(TextureRef::Object(texture), to, format.to_gl(), 8, &unpack).unwrap();
        };
        fill(gl, &unsigned, Format::RgtcR, 127);
        let signed = view_of(gl, &unsigned, Format::RgtcRSnorm, 0);
        assert_eq!(first_texel(gl, &signed, 0)[0], 255);
        fill(gl, &signed, Format::RgtcRSnorm, 200);
        assert_eq!((first_texel(gl, &unsigned, 0)[0], first_texel(gl, &signed, 0)[0]), (200, 0));
    });
}

#[test]
fn bgra_pixels_go_between_a_buffer_and_a_texture_without_waiting() {
    with_gl(&[], |gl| {
        let texture = bind(gl, TextureTarget::D2);
        allocate(gl, Format::Rgba8, 1, 1).unwrap();
        let image = texture.borrow().face_image(0, 0).unwrap();
        let client = ClientImage::tight(ClientFormat::native(Format::Bgra8), [1; 3]);
        let buffer = gl.stream.create_buffer_from(&[1, 2, 3, 4, 0, 0, 0, 0], vulkan::Placement::Readback).unwrap();
        gl.objects.meta.write_pixels(gl.stream, &image, image.whole(), &client, Input::Buffer(&buffer, 0)).unwrap();
        let output = Output::Buffer(&buffer, 4);
        gl.objects.meta.read_pixels(gl.stream, &image, image.whole(), (&client, Default::default()), output).unwrap();
        assert!(!gl.stream.can_read_at_once(&buffer, 4, 4));
        assert_eq!(gl.stream.read_buffer_with(&buffer, 4, 4, <[u8]>::to_vec).unwrap(), [1, 2, 3, 4]);
        assert_eq!(first_texel(gl, &texture, 0), [3, 2, 1, 4]);
    });
}

#[test]
fn a_rejected_storage_call_leaves_the_levels_that_were_there() {
    with_gl(&[], |gl| {
        let texture = bind(gl, TextureTarget::D2);
        define(gl, D2, 0, Format::Rgba8, 2, 5);
        assert_eq!(allocate(gl, Format::Rgba8, 4, 4).unwrap_err().code(), ErrorCode::InvalidOperation);
        assert!(!texture.borrow().is_immutable());
        assert_eq!(first_texel(gl, &texture, 0), [5; 4]);
    });
}
