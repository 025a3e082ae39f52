//! The public API, used as a program would use it.

use std::ffi::c_void;
use std::thread;

use tachylite::ash::vk;
use tachylite::*;

const GL_TEXTURE_2D: u32 = 0x0DE1;
const GL_RGBA: u32 = 0x1908;
const GL_UNSIGNED_BYTE: u32 = 0x1401;

fn device() -> Device {
    Device::new().expect("the tests need a Vulkan driver")
}

fn numbered(len: usize) -> Vec<u8> {
    (0..len).map(|index| (index * 7 + 3) as u8).collect()
}

fn read(texture: &Texture, region: Region, len: usize) -> Vec<u8> {
    let mut pixels = vec![0xEE; len];
    texture.read(region, PixelLayout::RGBA8, &mut pixels).unwrap();
    pixels
}

/// Calls a GL function that has these parameter types.
macro_rules! gl {
    ($name:ident($($argument:expr => $type:ty),*) $(-> $returns:ty)?) => {{
        let address = get_proc_address(stringify!($name));
        // SAFETY: each use spells out the function's C signature, and passes pointers to enough memory.
        let function = unsafe { std::mem::transmute::<*const c_void, extern "C" fn($($type),*) $(-> $returns)?>(address) };
        function($($argument),*)
    }};
}

// After the macro, which they use.
mod buffers;
mod contexts;
mod devices;
mod memory;
mod released;
mod surfaces;
mod textures;

#[test]
fn every_level_of_every_kind_of_texture_round_trips() {
    let device = device();
    let shapes = [
        (TextureTarget::D1, [9, 1, 1], 1),
        (TextureTarget::D1Array, [9, 3, 1], 1),
        (TextureTarget::D2, [9, 5, 1], 1),
        (TextureTarget::D2Array, [9, 5, 3], 1),
        (TextureTarget::CubeMap, [6, 6, 1], 6),
        (TextureTarget::CubeMapArray, [6, 6, 12], 1),
        (TextureTarget::D3, [9, 5, 4], 1),
    ];
    for (target, size, faces) in shapes {
        let desc = TextureDesc::new(target, Format::Rgba8, size.into()).with_mipmaps();
        let texture = device.create_texture(&desc).unwrap();
        for level in 0..desc.levels() {
            let Extent { width, height, depth } = desc.level_extent(level);
            let pixels = numbered((4 * width * height * depth * faces) as usize);
            assert_eq!(read(&texture, Region::level(level), pixels.len()), vec![0; pixels.len()], "{target} {level}");
            texture.write(Region::level(level), PixelLayout::RGBA8, &pixels).unwrap();
            assert_eq!(read(&texture, Region::level(level), pixels.len()), pixels, "{target} {level}");
        }
    }
}

#[test]
fn a_part_is_written_from_a_wider_image_in_another_order() {
    let texture = device().create_texture(&TextureDesc::d2(Format::Rgb8, 2, 2)).unwrap();
    let layout = PixelLayout::new(PixelFormat::Bgr, PixelType::UnsignedByte).with_row_length(2);
    texture.write(Region::part(0, [1, 0, 0], Extent::new(1, 2, 1)), layout, &[1, 2, 3, 9, 9, 9, 4, 5, 6]).unwrap();
    assert_eq!(read(&texture, Region::level(0), 16), [0, 0, 0, 255, 3, 2, 1, 255, 0, 0, 0, 255, 6, 5, 4, 255]);
}

#[test]
fn compressed_blocks_come_back_as_they_went_in() {
    let texture = device().create_texture(&TextureDesc::d2(Format::Dxt1Rgb, 8, 4)).unwrap();
    let (blocks, mut found) = (numbered(16), [0; 16]);
    texture.write_compressed(Region::level(0), &blocks).unwrap();
    texture.read_compressed(Region::level(0), &mut found).unwrap();
    assert_eq!(found[..], blocks);
}

#[test]
fn a_bad_call_says_why_and_changes_nothing() {
    let device = device();
    let cube = TextureDesc::new(TextureTarget::CubeMap, Format::R8, Extent::new(4, 2, 1));
    assert_eq!(device.create_texture(&cube).unwrap_err(), StorageError::CubeNotSquare { width: 4, height: 2 }.into());

    let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 2, 2)).unwrap();
    let outside = Region::part(0, [u32::MAX, 0, 0], Extent::new(2, 1, 1));
    let attempts = [
        texture.write(Region::level(0), PixelLayout::RGBA8, &[1; 15]),
        texture.write(Region::level(u32::MAX), PixelLayout::RGBA8, &[1; 16]),
        texture.write(outside, PixelLayout::RGBA8, &[1; 16]),
        texture.write(Region::level(0), PixelLayout::new(PixelFormat::Depth, PixelType::Float), &[1; 16]),
        texture.write_compressed(Region::level(0), &[1; 16]),
        texture.read(Region::level(0), PixelLayout::RGBA8, &mut [0; 15]),
        texture.read(Region::level(1), PixelLayout::RGBA8, &mut [0; 16]),
        texture.export(vk::ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL).map(drop),
    ];
    for (index, attempt) in attempts.into_iter().enumerate() {
        assert!(matches!(attempt, Err(Error::Invalid(_))), "attempt {index} gave {attempt:?}");
    }
    assert_eq!(read(&texture, Region::level(0), 16), [0; 16]);
}

#[test]
fn samples_round_up_to_what_the_device_has() {
    let desc = TextureDesc::new(TextureTarget::D2Multisample, Format::Rgba8, Extent::new(4, 4, 1)).with_samples(3);
    assert_eq!(device().create_texture(&desc).unwrap().desc().samples(), 4);
}

#[test]
fn an_image_crosses_out_and_back_in_without_a_copy() {
    let device = device();
    let desc = TextureDesc::d2(Format::Rgba8, 2, 1);
    let original = device.create_texture(&desc).unwrap();
    original.write(Region::level(0), PixelLayout::RGBA8, &numbered(8)).unwrap();
    let exported = original.export(vk::ImageLayout::TRANSFER_SRC_OPTIMAL).unwrap();
    assert_eq!(original.export(exported.layout()).unwrap().image(), exported.image());
    drop(original);

    let info = device.capabilities().plan(&desc).unwrap().create_info();
    // SAFETY: the image is this device's, and `exported` keeps it until after the last use.
    let imported = unsafe { device.import_texture(TextureTarget::D2, exported.image(), &info, exported.layout()) };
    assert_eq!(read(&imported.unwrap(), Region::level(0), 8), numbered(8));
    // SAFETY: as above.
    let as_cube = unsafe { device.import_texture(TextureTarget::D3, exported.image(), &info, exported.layout()) };
    assert!(matches!(as_cube, Err(Error::Invalid(_))));
    device.finish().unwrap();
}

#[test]
fn gl_code_and_the_typed_api_see_the_same_textures() {
    let device = device();
    let context = device.create_context(Profile::Compatibility).unwrap();
    context.make_current().unwrap();

    let typed = device.create_texture(&TextureDesc::d2(Format::Rgba8, 1, 1)).unwrap();
    typed.write(Region::level(0), PixelLayout::RGBA8, &[1, 2, 3, 4]).unwrap();
    let (name, mut texel) = (typed.gl_name(), [0u8; 4]);
    gl!(glBindTexture(GL_TEXTURE_2D => u32, name => u32));
    gl!(glGetTexImage(GL_TEXTURE_2D => u32, 0 => i32, GL_RGBA => u32, GL_UNSIGNED_BYTE => u32, texel.as_mut_ptr() => *mut u8));
    assert_eq!(texel, [1, 2, 3, 4]);
    drop(typed);
    assert_eq!(gl!(glIsTexture(name => u32) -> u8), 0);

    gl!(glBindTexture(GL_TEXTURE_2D => u32, 77 => u32));
    gl!(glTexImage2D(
        GL_TEXTURE_2D => u32, 0 => i32, GL_RGBA => u32, 1 => i32, 1 => i32, 0 => i32,
        GL_RGBA => u32, GL_UNSIGNED_BYTE => u32, [5u8, 6, 7, 8].as_ptr() => *const u8
    ));
    let borrowed = device.texture_from_name(77).unwrap();
    assert_eq!(*borrowed.desc(), TextureDesc::d2(Format::Rgba8, 1, 1));
    assert_eq!(read(&borrowed, Region::level(0), 4), [5, 6, 7, 8]);
    drop(borrowed);
    assert_eq!(gl!(glIsTexture(77 => u32) -> u8), 1);
    assert!(matches!(device.texture_from_name(78), Err(Error::Invalid(_))));
}

#[test]
fn a_context_is_current_on_one_thread_at_a_time() {
    let context = device().create_context(Profile::Es).unwrap();
    let from_another_thread = || thread::scope(|scope| scope.spawn(|| context.make_current()).join().unwrap());
    context.make_current().unwrap();
    assert_eq!(from_another_thread(), Err(Error::ContextInUse));
    context.release();
    assert_eq!(from_another_thread(), Ok(()));
    // That thread has ended, and given the context back.
    context.make_current().unwrap();
    assert!(context.is_current());
}
