//! Buffer objects (chapter 6), above all while the device is still using them.

use crate::harness::scene::{Buffer, Framebuffer, Painter, read_rgba8};
use crate::harness::{Context, Texture, expect, gl, ok};
use crate::model::Target;

const TARGET: u32 = gl::COPY_WRITE_BUFFER;
const SIZE: usize = 256;

fn filled(usage: u32, byte: u8) -> Buffer {
    let buffer = Buffer::new(TARGET, &[]);
    gl::BufferData(TARGET, SIZE as isize, &[byte; SIZE], usage);
    buffer
}

/// Has the device copy the buffer, which keeps it busy until the copy is read.
fn snapshot(buffer: &Buffer) -> Buffer {
    let copy = filled(gl::STATIC_COPY, 0);
    gl::BindBuffer(gl::COPY_READ_BUFFER, buffer.0);
    gl::CopyBufferSubData(gl::COPY_READ_BUFFER, TARGET, 0, 0, SIZE as isize);
    gl::BindBuffer(TARGET, buffer.0);
    copy
}

fn map<'a>(offset: usize, size: usize, access: u32) -> &'a mut [u8] {
    let address = gl::MapBufferRange(TARGET, offset as isize, size as isize, access);
    ok("glMapBufferRange");
    assert_eq!((address - offset) % 64, 0, "GL_MIN_MAP_BUFFER_ALIGNMENT");
    // SAFETY: GL has mapped that many bytes, and each test is done with them before it unmaps.
    unsafe { std::slice::from_raw_parts_mut(address as *mut u8, size) }
}

#[test]
fn no_way_of_writing_disturbs_earlier_work_or_other_bytes() {
    let _context = Context::new();
    let through_mapping = |access| {
        map(70, 10, gl::MAP_WRITE_BIT | access).fill(2);
        if access == gl::MAP_FLUSH_EXPLICIT_BIT {
            gl::FlushMappedBufferRange(TARGET, 0, 10);
        }
        assert!(gl::UnmapBuffer(TARGET));
    };
    let ways =
        [None, Some(0), Some(gl::MAP_READ_BIT), Some(gl::MAP_INVALIDATE_RANGE_BIT), Some(gl::MAP_FLUSH_EXPLICIT_BIT)];
    let mut expected = [1; SIZE];
    expected[70..80].fill(2);
    for usage in [gl::STATIC_DRAW, gl::STREAM_DRAW, gl::DYNAMIC_READ] {
        for way in ways {
            let buffer = filled(usage, 1);
            let before = snapshot(&buffer);
            way.map_or_else(|| gl::BufferSubData(TARGET, 70, 10, &[2u8; 10]), through_mapping);
            assert_eq!(buffer.read(SIZE), expected, "usage {usage:#x}, access {way:?}");
            assert_eq!(before.read(SIZE), [1; SIZE], "usage {usage:#x}, access {way:?}");
        }
    }
}

#[test]
fn orphaning_leaves_earlier_work_its_bytes() {
    let _context = Context::new();
    let buffer = filled(gl::STREAM_DRAW, 1);
    let first = snapshot(&buffer);
    gl::BufferData(TARGET, SIZE as isize, &[2u8; SIZE], gl::STREAM_DRAW);
    let second = snapshot(&buffer);
    map(0, SIZE, gl::MAP_WRITE_BIT | gl::MAP_INVALIDATE_BUFFER_BIT).fill(3);
    gl::UnmapBuffer(TARGET);
    assert_eq!([first.read(SIZE), second.read(SIZE), buffer.read(SIZE)], [[1; SIZE], [2; SIZE], [3; SIZE]]);
}

#[test]
fn a_persistent_mapping_stays_the_buffers_own_memory() {
    let _context = Context::new();
    let buffer = Buffer::new(TARGET, &[]);
    let access = gl::MAP_READ_BIT | gl::MAP_WRITE_BIT | gl::MAP_PERSISTENT_BIT | gl::MAP_COHERENT_BIT;
    gl::BufferStorage(TARGET, SIZE as isize, gl::NULL, access | gl::DYNAMIC_STORAGE_BIT);
    let mapping = map(0, SIZE, access);
    assert_eq!(*mapping, [0; SIZE]);
    mapping.fill(4);
    let before = snapshot(&buffer);
    gl::BufferSubData(TARGET, 0, SIZE as isize, &[5u8; SIZE]);
    gl::Finish();
    assert_eq!(*std::hint::black_box(mapping), [5; SIZE]);
    assert_eq!(before.read(SIZE), [4; SIZE]);
}

#[test]
fn a_rejected_call_leaves_the_buffer_as_it_was() {
    let _context = Context::new();
    let buffer = filled(gl::STATIC_DRAW, 1);
    gl::BufferSubData(TARGET, isize::MAX, isize::MAX, &[0u8]);
    expect(gl::INVALID_VALUE, "a range that overflows");
    gl::BufferData(TARGET, isize::MAX, gl::NULL, gl::STATIC_DRAW);
    expect(gl::OUT_OF_MEMORY, "a size that no device has");
    gl::MapBufferRange(TARGET, 0, 4, gl::MAP_READ_BIT | gl::MAP_INVALIDATE_BUFFER_BIT);
    expect(gl::INVALID_OPERATION, "reading what is discarded");
    map(0, 4, gl::MAP_READ_BIT);
    gl::BufferSubData(TARGET, 2, 4, &[0u8; 4]);
    expect(gl::INVALID_OPERATION, "writing under a mapping");
    gl::UnmapBuffer(TARGET);
    assert_eq!(buffer.read(SIZE), [1; SIZE]);
}

/// For each slot of a uniform buffer in turn, has `write` put a new colour there and draws a pixel with it. Reads the row.
fn paint_from_slots(size: usize, slots: &[isize], write: impl Fn(isize, [f32; 4])) -> Vec<u8> {
    let painter = Painter::new(
        "#version 120\n#extension GL_ARB_uniform_buffer_object : require\n\
         uniform Block { vec4 tint; }; void main() { gl_FragColor = tint; }",
    );
    let width = slots.len() as i32;
    let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [width, 1, 1]);
    let (_framebuffer, uniforms) =
        (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Buffer::new(gl::UNIFORM_BUFFER, &vec![0xff; size]));
    painter.prepare(1, 1);
    for (x, slot) in (0..).zip(slots) {
        write(slot * 256, [x as f32 / 255.0; 4]);
        gl::BindBufferRange(gl::UNIFORM_BUFFER, 0, uniforms.0, slot * 256, 16);
        gl::Viewport(x, 0, 1, 1);
        gl::DrawArrays(gl::TRIANGLES, 0, 3);
        if x % 16 == 15 {
            let fence = gl::FenceSync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
            assert_ne!(gl::ClientWaitSync(fence, 0, 60_000_000_000), gl::TIMEOUT_EXPIRED);
            gl::DeleteSync(fence);
        }
    }
    read_rgba8(width, 1).into_iter().step_by(4).collect()
}

#[test]
fn each_draw_sees_the_uniforms_written_before_it() {
    let _context = Context::new();
    let slots = [0, 1, 2, 3, 3, 1, 5, 4, 0, 7, 6, 6].repeat(5);
    let expected = Vec::from_iter(0..slots.len() as u8);
    for size in [2048, 200_000] {
        let update = |offset, tint: [f32; 4]| gl::BufferSubData(gl::UNIFORM_BUFFER, offset, 16, &tint);
        assert_eq!(paint_from_slots(size, &slots, update), expected, "updating {size} bytes");
        let orphan = |offset, tint| {
            gl::BufferData(gl::UNIFORM_BUFFER, size as isize, gl::NULL, gl::STREAM_DRAW);
            update(offset, tint);
        };
        assert_eq!(paint_from_slots(size, &slots, orphan), expected, "orphaning {size} bytes");
    }
}
