//! Safe code cannot make the crate misuse Vulkan or memory. With `TACHYLITE_VALIDATE=1` the validation layer is the judge.

use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use tachylite::ash::vk;
use tachylite::*;

fn device() -> Device {
    Device::new().expect("the tests need a Vulkan driver")
}

fn assert_valid() {
    assert_eq!(tachylite_vulkan::validation_messages(), 0);
}

/// A texture with work recorded on it that is not yet submitted.
fn busy_texture(device: &Device) -> Texture {
    let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 256, 256).with_mipmaps()).unwrap();
    texture.write(Region::level(0), PixelLayout::RGBA8, &[9; 256 * 256 * 4]).unwrap();
    texture.generate_mipmaps().unwrap();
    texture
}

#[test]
fn things_can_be_dropped_in_any_order_on_any_thread() {
    for order in 0..24 {
        let device = device();
        let context = device.create_context(Profile::Es).unwrap();
        context.make_current().unwrap();
        let texture = busy_texture(&device);
        let exported = texture.export(vk::ImageLayout::GENERAL).unwrap();
        texture.generate_mipmaps().unwrap();
        let mut things: Vec<Box<dyn Send + Sync>> =
            vec![Box::new(device), Box::new(context), Box::new(texture), Box::new(exported)];
        for index in [order % 4, order / 4 % 3, order / 12, 0] {
            let thing = things.remove(index);
            if order % 5 < 2 { thread::spawn(|| drop(thing)).join().unwrap() } else { drop(thing) }
        }
    }
    assert_valid();
}

#[test]
fn a_dropped_context_is_no_longer_current() {
    device().create_context(Profile::Es).unwrap().make_current().unwrap();
    // SAFETY: that is the signature of `glGetString`.
    let get_string: extern "C" fn(u32) -> usize = unsafe { std::mem::transmute(get_proc_address("glGetString")) };
    assert_eq!(get_string(0x1F01), 0);
}

#[test]
fn threads_may_share_a_texture() {
    let device = device();
    let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 64, 64).with_mipmaps()).unwrap();
    thread::scope(|scope| {
        for value in 1..=4 {
            let (device, texture) = (&device, &texture);
            scope.spawn(move || {
                let mut pixels = [0; 64 * 64 * 4];
                for _ in 0..25 {
                    texture.write(Region::level(0), PixelLayout::RGBA8, &[value; 64 * 64 * 4]).unwrap();
                    texture.generate_mipmaps().and(device.flush()).unwrap();
                    texture.read(Region::level(0), PixelLayout::RGBA8, &mut pixels).unwrap();
                    assert!(pixels.iter().all(|&byte| byte == pixels[0] && byte != 0), "a write was torn");
                }
            });
        }
    });
    assert_valid();
}

/// Each call either works or is refused.
#[test]
fn every_call_takes_every_kind_of_texture_and_any_numbers() {
    use TextureTarget::*;
    let device = device();
    let targets = [D1, D1Array, D2, D2Array, Rectangle, CubeMap, CubeMapArray, D3, D2Multisample, Buffer];
    let formats = [Format::Rgb8, Format::Rgb9E5, Format::Depth24Stencil8, Format::Stencil8, Format::BptcRgba];
    let huge = [0, 1, i32::MAX as u32, u32::MAX];
    let mut created = 0;
    for (target, format) in targets.into_iter().flat_map(|target| formats.map(|format| (target, format))) {
        let shapes = [[4, 1, 1], [4, 4, 1], [4, 4, 6], [u32::MAX; 3]].map(|size| {
            let desc = TextureDesc::new(target, format, size.into()).with_shader_writes();
            if target.is_multisample() { desc.with_samples(4) } else { desc.with_mipmaps() }
        });
        let Some(texture) = shapes.iter().rev().find_map(|desc| device.create_texture(desc).ok()) else { continue };
        created += 1;
        let mut bytes = [1; 512];
        for (first, second) in huge.into_iter().flat_map(|first| huge.map(|second| (first, second))) {
            let layout = PixelLayout::RGBA8.with_row_length(first).with_image_height(second);
            let part = Region::part(0, [first, 0, second], Extent::new(second, first, 1));
            for region in [Region::level(first), Region::level(0), part] {
                _ = texture.write(region, layout, &bytes).and(texture.write_compressed(region, &bytes));
                _ = texture.read(region, layout, &mut bytes).and(texture.read_compressed(region, &mut bytes));
            }
        }
        _ = texture.generate_mipmaps();
        (0..9).for_each(|layout| _ = texture.export(vk::ImageLayout::from_raw(layout)));
        assert!(matches!(texture.export(vk::ImageLayout::PRESENT_SRC_KHR), Err(Error::Invalid(_))));
    }
    device.finish().unwrap();
    assert!(created >= 30, "only {created} textures were made");
    assert_valid();
}

#[test]
fn an_imported_image_is_used_only_as_its_usage_allows() {
    let device = device();
    let owner = busy_texture(&device);
    let exported = owner.export(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL).unwrap();
    let info = device.capabilities().plan(owner.desc()).unwrap().create_info().usage(vk::ImageUsageFlags::SAMPLED);
    // SAFETY: the image is this device's and has at least that usage, and `exported` keeps it until after the last use.
    let texture =
        unsafe { device.import_texture(TextureTarget::D2, exported.image(), &info, exported.layout()) }.unwrap();
    let attempts = [
        texture.write(Region::level(8), PixelLayout::RGBA8, &[0; 4]),
        texture.read(Region::level(8), PixelLayout::RGBA8, &mut [0; 4]),
        texture.generate_mipmaps(),
    ];
    assert!(attempts.iter().all(|attempt| matches!(attempt, Err(Error::Invalid(_)))), "{attempts:?}");
    device.finish().unwrap();
    assert_valid();
}

#[test]
fn a_queue_lock_that_panics_loses_the_device() {
    static IS_POISONED: AtomicBool = AtomicBool::new(false);
    let engine = device();
    // SAFETY: this loads the loader that the engine's device already uses.
    let entry = unsafe { ash::Entry::load() }.unwrap();
    let queue_lock: QueueLock = Box::new(|use_queue| {
        assert!(!IS_POISONED.load(Ordering::Relaxed), "the engine's lock is poisoned");
        use_queue();
    });
    // SAFETY: the objects are the engine's, which has the essential features, is not used meanwhile and is dropped last.
    let device = unsafe {
        Device::adopt(EngineDevice {
            entry: &entry,
            instance: engine.raw_instance(),
            physical_device: engine.physical_device(),
            device: engine.raw(),
            create_info: &vk::DeviceCreateInfo::default(),
            queue_family: engine.queue_family(),
            queue: engine.with_queue(|queue| queue),
            queue_lock: Some(queue_lock),
        })
    }
    .unwrap();
    let texture = busy_texture(&device);
    device.flush().unwrap();
    texture.generate_mipmaps().unwrap();
    IS_POISONED.store(true, Ordering::Relaxed);
    assert_eq!([device.flush(), texture.generate_mipmaps()], [Err(Error::DeviceLost), Err(Error::DeviceLost)]);
    drop((texture, device));
    assert_valid();
}

#[test]
fn a_forgotten_device_may_be_busy_at_exit() {
    const CHILD: &str = "TACHYLITE_TEST_CHILD";
    if std::env::var_os(CHILD).is_some() {
        let device = device();
        std::mem::forget([(); 8].map(|()| busy_texture(&device)));
        device.flush().unwrap();
        std::process::exit(42);
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    let output = child.arg("a_forgotten_device_may_be_busy_at_exit").env(CHILD, "1").output().unwrap();
    assert_eq!(output.status.code(), Some(42), "{output:?}");
}
