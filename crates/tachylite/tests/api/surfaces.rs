//! Default framebuffers whose frames go to an engine's images.

use tachylite::ash::vk;
use tachylite::*;
use tachylite_spec::gl;

use crate::{c_void, device, read};

/// Clears to green, and the bottom row to `red`.
fn draw(red: u8) {
    gl!(glClearColor(0.0 => f32, 1.0 => f32, 0.0 => f32, 1.0 => f32));
    gl!(glClear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT => u32));
    gl!(glEnable(gl::SCISSOR_TEST => u32));
    gl!(glScissor(0 => i32, 0 => i32, 8 => i32, 1 => i32));
    gl!(glClearColor(f32::from(red) / 255.0 => f32, 0.0 => f32, 0.0 => f32, 1.0 => f32));
    gl!(glClear(gl::COLOR_BUFFER_BIT => u32));
    gl!(glDisable(gl::SCISSOR_TEST => u32));
}

#[test]
fn every_frame_reaches_its_target_top_row_first() {
    let device = device();
    let plain = SurfaceDesc::new(1, 1).with_depth_stencil(Format::Depth24Stencil8);
    // A swapchain's usual format, which is the one that frames are drawn in place for.
    let info = device
        .capabilities()
        .plan(&TextureDesc::d2(Format::Rgba8, 1, 2))
        .unwrap()
        .create_info()
        .format(vk::Format::B8G8R8A8_UNORM);
    with_images(&device, &info, |imported| {
        let own = [(); 2].map(|()| device.create_texture(&TextureDesc::d2(Format::Rgba8, 1, 2)).unwrap());
        for (desc, targets) in [(plain, &own), (plain, imported), (plain.with_samples(4), imported)] {
            let (surface, context) =
                (device.create_surface(&desc).unwrap(), device.create_context(Profile::Es).unwrap());
            context.set_surface(Some(&surface)).unwrap();
            context.make_current().unwrap();
            for (frame, target) in (1..24).zip(targets.iter().cycle()) {
                surface.set_target(target).unwrap();
                draw(frame);
                surface.swap().unwrap();
                assert_eq!(read(target, Region::level(0), 8), [0, 255, 0, 255, frame, 0, 0, 255], "{desc:?}");
            }
            assert_eq!((surface.size(), gl!(glGetError() -> u32)), ((1, 2), 0));
            context.set_surface(None).unwrap();
            assert_eq!(gl!(glCheckFramebufferStatus(gl::FRAMEBUFFER => u32) -> u32), gl::FRAMEBUFFER_UNDEFINED);
        }
    });
}

/// Lends two images of an engine's, as textures.
fn with_images(device: &Device, info: &vk::ImageCreateInfo, work: impl FnOnce(&[Texture; 2])) {
    let raw = device.raw();
    let usage =
        vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST;
    let info = info.flags(vk::ImageCreateFlags::empty()).usage(usage);
    // SAFETY: each image has memory, and is destroyed after its texture and all work on it.
    unsafe {
        let images = [(); 2].map(|()| {
            let image = raw.create_image(&info, None).unwrap();
            let needs = raw.get_image_memory_requirements(image);
            let memory = vk::MemoryAllocateInfo::default().allocation_size(needs.size);
            let memory =
                raw.allocate_memory(&memory.memory_type_index(needs.memory_type_bits.trailing_zeros()), None).unwrap();
            raw.bind_image_memory(image, memory, 0).unwrap();
            (image, memory)
        });
        work(&images.map(|(image, _)| {
            device.import_texture(TextureTarget::D2, image, &info, vk::ImageLayout::UNDEFINED).unwrap()
        }));
        device.finish().unwrap();
        for (image, memory) in images {
            raw.destroy_image(image, None);
            raw.free_memory(memory, None);
        }
    }
}

#[test]
fn what_cannot_be_a_surface_or_its_target_is_refused() {
    let (device, other, desc) = (device(), device(), SurfaceDesc::new(4, 4));
    let surface = device.create_surface(&desc).unwrap();
    let target =
        |device: &Device, format| surface.set_target(&device.create_texture(&TextureDesc::d2(format, 2, 2)).unwrap());
    let attempts = [
        device.create_surface(&desc.with_color(Format::Depth24)).map(drop),
        device.create_surface(&desc.with_color(Format::Dxt1Rgb)).map(drop),
        device.create_surface(&desc.with_depth_stencil(Format::Rgba8)).map(drop),
        device.create_surface(&desc.with_samples(999)).map(drop),
        surface.resize(u32::MAX, 1),
        target(&device, Format::Srgb8Alpha8),
        target(&device, Format::Depth24),
        target(&other, Format::Rgba8),
        other.create_context(Profile::Es).unwrap().set_surface(Some(&surface)),
    ];
    for (index, attempt) in attempts.into_iter().enumerate() {
        assert!(matches!(attempt, Err(Error::Invalid(_) | Error::Storage(_))), "attempt {index} gave {attempt:?}");
    }
    assert_eq!(surface.size(), (4, 4));
}
