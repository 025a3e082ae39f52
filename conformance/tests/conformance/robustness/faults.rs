//! Vulkan calls that fail, and devices and windows that vanish.

use std::collections::BTreeMap;

use crate::harness::scene::{Buffer, Framebuffer, Painter, SAMPLING_SHADER, read_rgba8};
use crate::harness::x11::Server;
use crate::harness::{Context, Profile, Texture, gl, isolated, layer, ok, take_message};
use crate::model::Target;

const TEXEL: [u8; 4] = [10, 20, 30, 255];
const RGBA8: (u32, u32) = (gl::RGBA, gl::UNSIGNED_BYTE);

/// Uploads, mipmaps, a multisampled draw with depth, a resolve and two read-backs. Returns what those read.
fn scene() -> [Vec<u8>; 2] {
    let texture = Texture::with_storage(Target::D2, gl::RGB8, 3, [4, 4, 1]);
    let pixels = Buffer::new(gl::PIXEL_UNPACK_BUFFER, &TEXEL.repeat(16));
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 4, 4, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
    drop(pixels);
    gl::GenerateMipmap(gl::TEXTURE_2D);
    let large = Texture::with_storage(Target::D2, gl::RGBA8, 1, [2048, 1024, 1]);
    large.write(0, [0; 3], [2048, 512, 1], RGBA8, &vec![0; 4 << 20]);

    let color = Texture::with_storage(Target::MULTISAMPLE, gl::RGBA8, 4, [2, 2, 1]);
    let depth = Texture::with_storage(Target::MULTISAMPLE, gl::DEPTH24_STENCIL8, 4, [2, 2, 1]);
    let resolved = Texture::with_storage(Target::D2, gl::RGBA8, 1, [2, 2, 1]);
    let (output, _multisampled) =
        (Framebuffer::on(&resolved, gl::COLOR_ATTACHMENT0), Framebuffer::on(&color, gl::COLOR_ATTACHMENT0));
    gl::FramebufferTexture2D(gl::FRAMEBUFFER, gl::DEPTH_STENCIL_ATTACHMENT, depth.target.gl, depth.name, 0);
    gl::Clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT);
    gl::Enable(gl::DEPTH_TEST);
    texture.bind();
    Painter::unchecked(SAMPLING_SHADER.as_bytes()).draw(2, 2);
    gl::Flush();
    gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, output.0);
    gl::BlitFramebuffer(0, 0, 2, 2, 0, 0, 2, 2, gl::COLOR_BUFFER_BIT, gl::NEAREST);
    gl::BindFramebuffer(gl::READ_FRAMEBUFFER, output.0);
    [read_rgba8(1, 1), texture.read_rgba8(2, 1)]
}

pub(super) fn check_scene(what: &str) {
    let pixels = scene();
    ok(what);
    assert_eq!(pixels, [TEXEL; 2], "{what}");
}

fn check_new_context(what: &str) {
    let _context = Context::with(Profile::Robust);
    check_scene(what);
}

fn live_objects() -> BTreeMap<&'static str, i64> {
    layer::state(|state| {
        state.live.iter().filter(|&(_, &count)| count != 0).map(|(&name, &count)| (name, count)).collect()
    })
}

/// Fails `count` calls in a row from the `nth` one on. Returns whether there was an `nth` call.
fn fail_during(nth: u64, count: u64, work: impl FnOnce()) -> Option<&'static str> {
    layer::state(|state| {
        state.failing_calls = state.fallible_calls + nth..(state.fallible_calls + nth).saturating_add(count)
    });
    work();
    layer::state(|state| {
        state.failing_calls = 0..0;
        state.last_failure.take()
    })
}

/// Runs the scene in a new context once for each call that it makes, failing `count` calls from that one on.
fn fail_each_call(count: u64) {
    let baseline = [(); 2].map(|()| {
        check_new_context("without faults");
        live_objects()
    });
    let (mut nth, mut resets) = (0, 0);
    loop {
        let context = Context::with(Profile::Robust);
        let earlier = Texture::rgba8(1, 1, &TEXEL);
        let mut pixels = Default::default();
        let Some(failed) = fail_during(nth, count, || pixels = scene()) else { break };
        let (error, what) = (gl::GetError(), format!("after call {nth} ({failed}) failed: {}", take_message()));
        while !matches!(gl::GetError(), gl::NO_ERROR | gl::CONTEXT_LOST) {}
        if gl::GetGraphicsResetStatus() == gl::NO_ERROR {
            assert!(
                error == gl::OUT_OF_MEMORY || (error == gl::NO_ERROR && pixels == [TEXEL; 2]),
                "{what}: {error:#x} {pixels:?}"
            );
            assert_eq!(earlier.read_rgba8(0, 1), TEXEL, "{what}");
            check_scene(&what);
        } else {
            resets += 1;
        }
        println!("{what}");
        drop((earlier, context));
        nth += 1;
    }
    check_new_context("after all faults");
    let leaked: Vec<_> =
        live_objects().into_iter().filter(|(name, count)| Some(count) > baseline[1].get(name)).collect();
    assert!(
        leaked.iter().all(|(name, _)| ["vkAllocateMemory", "vkCreateBuffer"].contains(name)),
        "{leaked:?} after {baseline:?}"
    );
    assert!(layer::state(|state| state.allocated_bytes) <= 128 << 20);
    assert!(nth > 10, "the scene made only {nth} calls");
    println!("figure: {nth} calls failed in turn, {resets} of them ending in a reset");
}

#[test]
fn any_one_call_may_fail() {
    isolated(|| fail_each_call(1));
}

#[test]
fn every_call_from_any_one_on_may_fail() {
    isolated(|| fail_each_call(u64::MAX));
}

#[test]
fn creating_a_context_fails_cleanly() {
    const EGL_BAD_ALLOC: i32 = 0x3003;
    isolated(|| {
        drop(Context::new());
        for nth in 0.. {
            let mut outcome = Ok(());
            if fail_during(nth, u64::MAX, || outcome = Context::try_new(Profile::Desktop, None).map(drop)).is_none() {
                break;
            }
            assert!(matches!(outcome, Ok(()) | Err(EGL_BAD_ALLOC)), "call {nth}: {outcome:x?}");
        }
        let _context = Context::new();
        check_scene("after the failures");
    });
}

#[test]
fn a_lost_device_is_reported_and_a_new_context_works() {
    isolated(|| {
        let context = Context::with(Profile::Robust);
        check_scene("before the loss");
        layer::state(|state| state.lose_device = true);
        let query = gl::answer(|name| gl::GenQueries(1, name));
        gl::BeginQuery(gl::SAMPLES_PASSED, query);
        scene();
        gl::EndQuery(gl::SAMPLES_PASSED);
        gl::Finish();
        assert_eq!(gl::answer::<u32>(|done| gl::GetQueryObjectuiv(query, gl::QUERY_RESULT_AVAILABLE, done)), 1);
        assert_ne!(gl::GetGraphicsResetStatus(), gl::NO_ERROR);
        assert_eq!(gl::GetError(), gl::CONTEXT_LOST);
        scene();
        drop(context);
        let _context = Context::with(Profile::Robust);
        check_scene("after the loss");
    });
}

#[test]
fn a_program_that_never_asks_about_resets_survives_one() {
    isolated(|| {
        let _context = Context::new();
        layer::state(|state| state.lose_device = true);
        let pixels = [scene(), scene()];
        assert!(pixels[1] != [TEXEL; 2] && gl::GetError() != gl::NO_ERROR);
        while !matches!(gl::GetError(), gl::NO_ERROR | gl::CONTEXT_LOST) {}
    });
}

#[test]
fn drawing_goes_on_without_a_surface_or_a_window() {
    isolated(|| {
        let server = Server::start();
        let window = server.open_window(64, 64);
        let frames = |what: &str| {
            for _ in 0..4 {
                gl::Clear(gl::COLOR_BUFFER_BIT);
                server.swap(window);
            }
            assert_eq!(scene(), [TEXEL; 2], "{what}");
        };
        frames("in a window");
        layer::state(|state| state.surface_status = ash::vk::Result::ERROR_SURFACE_LOST_KHR);
        frames("with the surface lost");
        layer::state(|state| state.surface_status = ash::vk::Result::SUCCESS);
        frames("with a new surface");
        server.destroy_window(window);
        frames("with the window destroyed");
    });
}
