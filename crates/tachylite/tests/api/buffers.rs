//! Buffers that cross between GL and Vulkan code.

use tachylite::ash::vk;
use tachylite::*;
use tachylite_spec::gl;

use crate::{c_void, device, numbered};

/// Submits commands as an engine would, and does not wait for them.
fn submit(device: &Device, record: impl FnOnce(&tachylite::ash::Device, vk::CommandBuffer)) -> vk::CommandPool {
    let raw = device.raw();
    // SAFETY: the objects are made and used as Vulkan says.
    unsafe {
        let pool = vk::CommandPoolCreateInfo::default().queue_family_index(device.queue_family());
        let pool = raw.create_command_pool(&pool, None).unwrap();
        let info = vk::CommandBufferAllocateInfo::default().command_pool(pool).command_buffer_count(1);
        let commands = raw.allocate_command_buffers(&info).unwrap();
        raw.begin_command_buffer(commands[0], &Default::default()).unwrap();
        record(raw, commands[0]);
        raw.end_command_buffer(commands[0]).unwrap();
        let batch = [vk::SubmitInfo::default().command_buffers(&commands)];
        device.with_queue(|queue| raw.queue_submit(queue, &batch, vk::Fence::null())).unwrap();
        pool
    }
}

/// Has the engine copy one buffer to another, and then runs `check`.
fn copy_in_vulkan(device: &Device, source: &ExportedBuffer, target: &ExportedBuffer, check: impl FnOnce()) {
    let region = [vk::BufferCopy::default().size(source.size())];
    // SAFETY: the buffers are as large, and the pool is destroyed when the queue is idle.
    unsafe {
        let pool =
            submit(device, |raw, commands| raw.cmd_copy_buffer(commands, source.buffer(), target.buffer(), &region));
        check();
        device.with_queue(|queue| device.raw().queue_wait_idle(queue)).unwrap();
        device.raw().destroy_command_pool(pool, None);
    }
}

fn contents(buffer: &Buffer) -> Vec<u8> {
    let mut bytes = vec![0xEE; buffer.size()];
    buffer.read(0, &mut bytes).unwrap();
    bytes
}

#[test]
fn each_side_sees_the_last_turn_of_the_other_in_one_place() {
    let device = device();
    // The host keeps a copy of a small buffer, and replaces a large one that is overwritten.
    for size in [60, 1 << 20] {
        let (source, target) = (device.create_buffer(size).unwrap(), device.create_buffer(size).unwrap());
        let handles = [&source, &target].map(|buffer| buffer.export().unwrap().buffer());
        for turn in 1..4 {
            let bytes = numbered(size + turn).split_off(turn);
            source.write(0, &bytes).unwrap();
            let exported = [&source, &target].map(|buffer| buffer.export().unwrap());
            assert_eq!(exported.each_ref().map(ExportedBuffer::buffer), handles);
            copy_in_vulkan(&device, &exported[0], &exported[1], || {
                // This must not overtake the engine's copy.
                source.write(0, &vec![0; size]).unwrap();
                assert!(contents(&target) == bytes, "turn {turn} with {size} bytes");
            });
        }
    }
}

#[test]
fn gl_code_maps_an_imported_buffer() {
    let device = device();
    let context = device.create_context(Profile::Es).unwrap();
    context.make_current().unwrap();
    let owner = device.create_buffer_from(&numbered(16)).unwrap();
    let exported = owner.export().unwrap();
    let info = vk::BufferCreateInfo::default().size(16).usage(device.buffer_usage());
    // SAFETY: the buffer is this device's, and `exported` keeps it until after the last use.
    let (imported, refused) = unsafe {
        let narrow = info.usage(vk::BufferUsageFlags::VERTEX_BUFFER);
        (device.import_buffer(exported.buffer(), &info).unwrap(), device.import_buffer(exported.buffer(), &narrow))
    };
    assert!(matches!(refused, Err(Error::Invalid(reason)) if reason.contains("TRANSFER_SRC")));

    gl!(glBindBuffer(gl::ARRAY_BUFFER => u32, imported.gl_name() => u32));
    let access = gl::MAP_READ_BIT | gl::MAP_WRITE_BIT;
    let mapped = gl!(glMapBufferRange(gl::ARRAY_BUFFER => u32, 4 => isize, 4 => isize, access => u32) -> *mut [u8; 4]);
    // SAFETY: four bytes are mapped.
    assert_eq!(unsafe { mapped.replace([9; 4]) }, numbered(8)[4..]);
    assert!(matches!(imported.export(), Err(Error::Invalid(_))));
    gl!(glUnmapBuffer(gl::ARRAY_BUFFER => u32) -> u8);
    assert_eq!(imported.export().unwrap().buffer(), exported.buffer());
    assert_eq!(contents(&owner)[3..9], [24, 9, 9, 9, 9, 59]);
    drop((imported, context));
    device.finish().unwrap();
}

#[test]
fn a_buffer_of_gl_code_keeps_its_name_and_its_place() {
    let device = device();
    let context = device.create_context(Profile::Es).unwrap();
    context.make_current().unwrap();
    let fill = |byte: u8| {
        let bytes = [byte; 8192];
        gl!(glBufferData(gl::ARRAY_BUFFER => u32, 8192 => isize, bytes.as_ptr() => *const u8, gl::STREAM_DRAW => u32));
    };
    gl!(glBindBuffer(gl::ARRAY_BUFFER => u32, 5 => u32));
    let borrowed = device.buffer_from_name(5).unwrap();
    assert!(matches!(borrowed.export(), Err(Error::Invalid(_))));
    fill(1);
    let first = borrowed.export().unwrap();
    fill(2);
    let target = device.create_buffer(8192).unwrap();
    assert_eq!(borrowed.export().unwrap().buffer(), first.buffer());
    copy_in_vulkan(&device, &first, &target.export().unwrap(), || assert!(contents(&target) == [2; 8192]));
    drop(borrowed);
    assert_eq!(gl!(glIsBuffer(5 => u32) -> u8), 1);

    assert!(matches!(device.buffer_from_name(77), Err(Error::Invalid(_))));
    assert!(matches!(device.create_buffer(0), Err(Error::Invalid(_))));
    assert!(matches!(target.write(8190, &[0; 4]), Err(Error::Invalid(_))));
}
