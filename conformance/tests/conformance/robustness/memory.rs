//! Memory stays bounded, can be used up, and never shows what it held before.

use crate::harness::scene::{Buffer, Framebuffer, GREEN, GREEN_SHADER, Painter, read_rgba8};
use crate::harness::{
    Context, Texture, expect, gl, isolated, layer, limit_address_space, ok, resident_peak, resident_size,
};
use crate::model::Target;

const MIB: u64 = 1 << 20;
const RGBA8: (u32, u32) = (gl::RGBA, gl::UNSIGNED_BYTE);

/// Filling new memory with rubbish would make all of it resident.
fn stop_poisoning() {
    layer::state(|state| state.poison_memory = false);
}

#[test]
fn most_of_a_heap_is_usable_and_usable_again() {
    isolated(|| {
        const HEAP: u64 = 768 * MIB;
        stop_poisoning();
        layer::state(|state| state.heap_limit = HEAP);
        let _context = Context::new();
        let first = Texture::rgba8(1, 1, &GREEN);
        for side in [1024, 1850, 2500, 2900] {
            let mut textures = Vec::new();
            while textures.last().is_none_or(|texture: &Texture| texture.parameter(gl::TEXTURE_IMMUTABLE_FORMAT) == 1) {
                textures.push(Texture::with_storage(Target::D2, gl::RGBA8, 1, [side, side, 1]));
            }
            expect(gl::OUT_OF_MEMORY, "a full heap");
            let used = (textures.len() as u64 - 1) * (side * side * 4) as u64;
            println!("figure: {}% of the heap held {side}x{side} textures", used * 100 / HEAP);
            assert!(used * 100 / HEAP >= 60);
            drop(textures);
            assert_eq!(first.read_rgba8(0, 1), GREEN);
        }
    });
}

#[test]
fn uploads_without_a_flush_stay_bounded() {
    isolated(|| {
        stop_poisoning();
        let _context = Context::new();
        let pixels = vec![7; 4 << 20];
        let before = resident_size();
        for _ in 0..1024 {
            Texture::with_storage(Target::D2, gl::RGBA8, 1, [1024, 1024, 1]).write(
                0,
                [0; 3],
                [1024, 1024, 1],
                RGBA8,
                &pixels,
            );
        }
        ok("4 GiB of uploads");
        let (device, peak) = (layer::state(|state| state.peak_bytes) / MIB, resident_peak() / MIB);
        println!("figure: a peak of {device} MiB of Vulkan memory and {peak} MiB resident, from {} MiB", before / MIB);
        assert!(device < 256 && peak - before / MIB < 256);
    });
}

#[test]
fn a_thousand_contexts_leave_nothing_behind() {
    isolated(|| {
        stop_poisoning();
        let [early, late] = [100, 900].map(|contexts| {
            for _ in 0..contexts {
                let _context = Context::new();
                let texture = std::mem::ManuallyDrop::new(Texture::rgba8(1, 1, &GREEN));
                assert_eq!(texture.read_rgba8(0, 1), GREEN);
            }
            (layer::state(|state| state.live.clone()), resident_size())
        });
        println!("figure: {} KiB of growth over the last 900 contexts", late.1.saturating_sub(early.1) >> 10);
        assert_eq!(early.0, late.0);
        assert!(late.1 < early.1 + 16 * MIB);
    });
}

#[test]
fn frames_that_replace_their_objects_stay_flat() {
    isolated(|| {
        let _context = Context::new();
        let painter = Painter::new(GREEN_SHADER);
        let [early, late] = [300, 1500].map(|frames| {
            for frame in 0..frames {
                let texture = Texture::with_storage(Target::D2, gl::RGBA8, 1, [16 + frame % 50, 16, 1]);
                let _objects =
                    (Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0), Buffer::new(gl::COPY_READ_BUFFER, &[0; 4096]));
                painter.draw(16, 16);
                gl::Flush();
            }
            gl::Finish();
            layer::state(|state| (state.live.values().sum::<i64>(), state.allocated_bytes))
        });
        assert!(late.0 <= early.0 + 64 && late.1 <= early.1 + 16 * MIB, "{early:?} became {late:?}");
    });
}

#[test]
fn churning_textures_start_blank_and_give_their_images_back() {
    isolated(|| {
        let _context = Context::new();
        let live = || layer::state(|state| state.live["vkCreateImage"]);
        let churn = |rounds| {
            for _ in 0..rounds {
                let texture = Texture::with_storage(Target::D2, gl::RGBA8, 1, [2, 1, 1]);
                texture.write(0, [1, 0, 0], [1, 1, 1], RGBA8, &GREEN);
                assert_eq!(texture.read_rgba8(0, 2), [[0; 4], GREEN].concat());
                texture.write(0, [0; 3], [1, 1, 1], RGBA8, &GREEN);
                assert_eq!(texture.read_rgba8(0, 2), [GREEN; 2].concat());
            }
            layer::take_images().len()
        };
        assert_eq!(churn(20), 20);
        gl::Finish();
        let before = live();

        let kept = Texture::rgba8(2, 1, &[GREEN; 2].concat());
        let view = kept.view(Target::D2, gl::RGBA8, [0, 1], [0, 1]);
        drop(kept);
        churn(20);
        assert_eq!(view.read_rgba8(0, 2), [GREEN; 2].concat());
        drop(view);
        gl::Finish();
        assert_eq!(live(), before);
    });
}

#[test]
fn new_buffers_and_renderbuffers_are_zero() {
    let _context = Context::new();
    for bytes in [1, 100, 70_000, 5 << 20] {
        drop(Buffer::new(gl::ARRAY_BUFFER, &vec![0xff; bytes]));
        gl::Finish();
        let buffer = Buffer::new(gl::ARRAY_BUFFER, &[]);
        gl::BufferData(gl::ARRAY_BUFFER, bytes as isize, gl::NULL, gl::STATIC_DRAW);
        assert!(buffer.read(bytes) == vec![0; bytes], "{bytes} bytes");
    }
    let _framebuffer = Framebuffer::new();
    let renderbuffer = gl::answer(|name| gl::GenRenderbuffers(1, name));
    gl::BindRenderbuffer(gl::RENDERBUFFER, renderbuffer);
    gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::RENDERBUFFER, renderbuffer);
    gl::ClearColor(1.0, 1.0, 1.0, 1.0);
    for side in [8, 9, 8] {
        gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, 0, gl::RGBA8, side, side);
        assert_eq!(read_rgba8(8, 8), [0; 256]);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::Finish();
    }
}

#[test]
fn new_depth_stencil_and_multisample_renderbuffers_are_zero() {
    let _context = Context::new();
    let resolved = Texture::with_storage(Target::D2, gl::RGBA8, 1, [4, 4, 1]);
    let (output, input) = (Framebuffer::on(&resolved, gl::COLOR_ATTACHMENT0), Framebuffer::new());
    let attach = |point, samples, format| {
        let renderbuffer = gl::answer(|name| gl::GenRenderbuffers(1, name));
        gl::BindRenderbuffer(gl::RENDERBUFFER, renderbuffer);
        gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, samples, format, 4, 4);
        gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, point, gl::RENDERBUFFER, renderbuffer);
    };
    attach(gl::COLOR_ATTACHMENT0, 4, gl::RGBA8);
    gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, output.0);
    gl::BlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, gl::COLOR_BUFFER_BIT, gl::NEAREST);
    drop(input);
    assert_eq!(resolved.read_rgba8(0, 16), [0; 64]);

    gl::BindFramebuffer(gl::FRAMEBUFFER, output.0);
    attach(gl::DEPTH_STENCIL_ATTACHMENT, 0, gl::DEPTH24_STENCIL8);
    let mut read = [1_u32; 16];
    gl::ReadPixels(0, 0, 4, 4, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8, &mut read);
    assert_eq!(read, [0; 16]);
}

#[test]
fn work_that_the_host_has_no_memory_for_is_an_error() {
    isolated(|| {
        const LARGE: usize = 192 << 20;
        stop_poisoning();
        let _context = Context::new();
        let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [1; 3]);
        let (_framebuffer, painter) = (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Painter::new(GREEN_SHADER));
        painter.draw(1, 1);
        let zeros = vec![0_u8; LARGE];
        let indices = Buffer::new(gl::ELEMENT_ARRAY_BUFFER, &[]);
        gl::BufferData(gl::ELEMENT_ARRAY_BUFFER, LARGE as isize, gl::NULL, gl::STREAM_READ);
        let blocks = Texture::with_storage(Target::D2, gl::COMPRESSED_RED_RGTC1, 14, [8192, 8192, 1]);
        let shader = gl::CreateShader(gl::VERTEX_SHADER);
        gl::Finish();
        ok("setting up");

        limit_address_space(128 * MIB);
        let fails = |what| expect(gl::OUT_OF_MEMORY, what);
        gl::DrawArrays(gl::LINE_LOOP, 0, i32::MAX);
        fails("making indices");
        gl::DrawElements(gl::LINE_LOOP, LARGE as i32, gl::UNSIGNED_BYTE, gl::NULL);
        fails("reading indices");
        drop(Buffer::new(gl::ELEMENT_ARRAY_BUFFER, &[]));
        gl::DrawElements(gl::LINE_LOOP, LARGE as i32, gl::UNSIGNED_BYTE, &zeros[..]);
        fails("rewriting indices");
        gl::ShaderSource(shader, 1, &[zeros.as_ptr()], &[LARGE as i32]);
        fails("keeping a shader's text");
        gl::NewList(1, gl::COMPILE);
        gl::DrawArrays(gl::POINTS, 0, i32::MAX);
        gl::EndList();
        fails("compiling a list");
        blocks.bind();
        gl::GenerateMipmap(gl::TEXTURE_2D);
        fails("filtering compressed levels");
        limit_address_space(u64::MAX);

        drop(indices);
        assert_eq!(painter.render(None, 1, 1), GREEN);
    });
}
