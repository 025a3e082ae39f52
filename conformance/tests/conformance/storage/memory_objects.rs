//! Textures and buffers in memory that another Vulkan device has exported.

use std::os::fd::AsRawFd;

use ash::vk;

use super::open_descriptors;
use crate::harness::scene::Buffer;
use crate::harness::{Context, Random, Style, Texture, assert_bytes, expect, gl, has_extension, isolated, layer, ok};
use crate::model::{Target, formats};
use crate::texture::image::check_image;

const SIZE: u64 = 1 << 20;

/// Runs `test` with a descriptor of memory from a device of its own.
fn with_exported_memory(test: impl FnOnce(i32)) {
    let _context = Context::new();
    if !has_extension("GL_EXT_memory_object_fd") {
        return;
    }
    let (opaque, names) = (vk::ExternalMemoryHandleTypeFlags::OPAQUE_FD, [ash::khr::external_memory_fd::NAME.as_ptr()]);
    let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_1);
    let queues = [vk::DeviceQueueCreateInfo::default().queue_priorities(&[1.0])];
    let mut export = vk::ExportMemoryAllocateInfo::default().handle_types(opaque);
    // SAFETY: the library has found the extension on this driver, and each object outlives its uses.
    unsafe {
        let entry = ash::Entry::load().expect("there is a Vulkan loader");
        let info = vk::InstanceCreateInfo::default().application_info(&application);
        let instance = entry.create_instance(&info, None).expect("there is a driver");
        let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_extension_names(&names);
        let adapter = instance.enumerate_physical_devices().expect("there is a device")[0];
        let device = instance.create_device(adapter, &info, None).expect("the device opens");
        let info = vk::MemoryAllocateInfo::default().allocation_size(SIZE).push_next(&mut export);
        let memory = device.allocate_memory(&info, None).expect("there is memory");
        let request = vk::MemoryGetFdInfoKHR::default().memory(memory).handle_type(opaque);
        test(
            ash::khr::external_memory_fd::Device::new(&instance, &device)
                .get_memory_fd(&request)
                .expect("it is exported"),
        );
        std::mem::forget(entry);
    }
}

fn new_memory_object() -> u32 {
    gl::answer(|name| gl::CreateMemoryObjectsEXT(1, name))
}

fn import(descriptor: i32) -> u32 {
    let memory = new_memory_object();
    // SAFETY: the descriptor is open, and GL takes the duplicate over.
    gl::ImportMemoryFdEXT(memory, SIZE, gl::HANDLE_TYPE_OPAQUE_FD_EXT, unsafe { libc::dup(descriptor) });
    ok("importing");
    memory
}

fn texture_in(
    memory: u32,
    offset: u64,
    target: Target,
    format: u32,
    levels: i32,
    [width, height, depth]: [i32; 3],
) -> Texture {
    let texture = Texture::new(target, Style::Bind);
    match target.dimensions {
        1 => gl::TexStorageMem1DEXT(target.gl, levels, format, width, memory, offset),
        2 => gl::TexStorageMem2DEXT(target.gl, levels, format, width, height, memory, offset),
        _ => gl::TexStorageMem3DEXT(target.gl, levels, format, width, height, depth, memory, offset),
    }
    texture
}

#[test]
fn two_textures_in_one_memory_have_the_same_texels() {
    isolated(|| {
        with_exported_memory(|descriptor| {
            let (memories, mut random) = ([import(descriptor), import(descriptor)], Random(15));
            let targets = Target::ALL.into_iter().filter(|target| !target.multisample).cycle();
            for (format, target) in
                formats().filter(|format| format.base.is_color() && format.blocks.is_none()).zip(targets)
            {
                let (size, what) = (target.shaped([13, 6, 3]), format!("{target} {format}"));
                let (levels, offset) = (target.full_levels(size), SIZE / 2);
                layer::take_images();
                let [first, second] =
                    memories.map(|memory| texture_in(memory, offset, target, format.gl, levels, size));
                ok(&what);
                let images = layer::take_images();
                assert_eq!((images.len(), images[0]), (2, images[1]), "{what}");
                check_image(&images[0], target, format, levels, size, &what);
                let (level, size) = (levels / 2, target.level_box(size, levels / 2));
                let texels = format.random_image(&mut random, size);
                first.write_native(format, level, [0; 3], size, &texels);
                gl::Finish();
                assert_bytes(&second.read_native(format, level, size), &texels, what);
            }
        });
    });
}

#[test]
fn buffers_overlap_where_their_ranges_do() {
    isolated(|| {
        with_exported_memory(|descriptor| {
            let memory = import(descriptor);
            let [whole, part] = [0, 4096].map(|offset| {
                let buffer = Buffer::new(gl::ARRAY_BUFFER, &[]);
                gl::BufferStorageMemEXT(gl::ARRAY_BUFFER, 8192, memory, offset);
                buffer
            });
            gl::DeleteMemoryObjectsEXT(1, &[memory]);
            let source = Buffer::new(gl::COPY_READ_BUFFER, &[1, 2, 3, 4]);
            gl::CopyBufferSubData(gl::COPY_READ_BUFFER, gl::ARRAY_BUFFER, 0, 0, 4);
            gl::Finish();
            assert_eq!(whole.read(4100)[4096..], source.read(4));
            assert_eq!(part.read(4), [1, 2, 3, 4]);
        });
    });
}

#[test]
fn a_bad_import_changes_nothing_and_leaves_the_descriptor_open() {
    isolated(|| {
        with_exported_memory(|descriptor| {
            let (pipe, _writer) = std::io::pipe().expect("a pipe can be made");
            let (before, empty) = (open_descriptors(), new_memory_object());
            for (size, descriptor) in [(SIZE, -1), (SIZE, pipe.as_raw_fd()), (0, descriptor), (SIZE << 10, descriptor)]
            {
                gl::ImportMemoryFdEXT(empty, size, gl::HANDLE_TYPE_OPAQUE_FD_EXT, descriptor);
                expect(gl::INVALID_VALUE, format_args!("{size} bytes of {descriptor}"));
            }
            let memory = import(descriptor);
            for (memory, offset, side, error) in [
                (0, 0, 4, gl::INVALID_VALUE),
                (empty, 0, 4, gl::INVALID_OPERATION),
                (memory, 1, 4, gl::INVALID_VALUE),
                (memory, u64::MAX - 4095, 4, gl::INVALID_VALUE),
                (memory, 0, 1024, gl::INVALID_VALUE),
            ] {
                let texture = texture_in(memory, offset, Target::D2, gl::RGBA8, 1, [side, side, 1]);
                expect(error, format_args!("{side} texels at {offset} in {memory}"));
                assert_eq!(texture.parameter(gl::TEXTURE_IMMUTABLE_FORMAT), 0);
            }
            gl::DeleteMemoryObjectsEXT(2, &[empty, memory]);
            assert_eq!(open_descriptors(), before);
        });
    });
}
