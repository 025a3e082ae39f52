//! Vulkan calls that fail, and devices that vanish.

use std::collections::BTreeMap;

use crate::harness::scene::{Buffer, Framebuffer, Painter, SAMPLING_SHADER, read_rgba8};
use crate::harness::{Context, Profile, Texture, expect, gl, isolated, layer, ok, take_message};
use crate::model::Target;

const TEXEL: [u8; 4] = [10, 20, 30, 255];
const RGBA8: (u32, u32) = (gl::RGBA, gl::UNSIGNED_BYTE);

/// Uploads, mipmaps, a counted multisampled draw with depth, a resolve, a fence, a mapping and two read-backs. Returns what
/// those read, and the texel again if the draw was counted.
fn scene() -> [Vec<u8>; 3] {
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
    let painter = Painter::unchecked(SAMPLING_SHADER.as_bytes());
    let indices = Buffer::new(gl::ELEMENT_ARRAY_BUFFER, &[0, 1, 2]);
    let query = gl::answer(|name| gl::GenQueries(1, name));
    painter.prepare(2, 2);
    gl::BeginQuery(gl::SAMPLES_PASSED, query);
    gl::DrawElements(gl::TRIANGLES, 3, gl::UNSIGNED_BYTE, gl::NULL);
    gl::EndQuery(gl::SAMPLES_PASSED);
    let fence = gl::FenceSync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl::ClientWaitSync(fence, 0, u64::MAX);
    gl::DeleteSync(fence);
    gl::MapBufferRange(gl::ELEMENT_ARRAY_BUFFER, 0, 3, gl::MAP_READ_BIT);
    drop((indices, painter));
    gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, output.0);
    gl::BlitFramebuffer(0, 0, 2, 2, 0, 0, 2, 2, gl::COLOR_BUFFER_BIT, gl::NEAREST);
    gl::BindFramebuffer(gl::READ_FRAMEBUFFER, output.0);
    let samples: u32 = gl::answer(|samples| gl::GetQueryObjectuiv(query, gl::QUERY_RESULT, samples));
    [read_rgba8(1, 1), texture.read_rgba8(2, 1), TEXEL.repeat(samples.min(1) as usize)]
}

pub(super) fn check_scene(what: &str) {
    let pixels = scene();
    ok(what);
    assert_eq!(pixels, [TEXEL; 3], "{what}");
}

/// The Vulkan objects that are left once the current context has been made to give back its spare memory.
pub(super) fn live_objects() -> BTreeMap<&'static str, i64> {
    layer::state(|state| state.heap_limit = 0);
    Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 1, [1024, 1024, 32]);
    assert_eq!(gl::GetError(), gl::OUT_OF_MEMORY);
    layer::state(|state| {
        state.heap_limit = u64::MAX;
        // A device may keep the scene's two pipeline libraries, for vertex input and output. A leak soon passes that.
        let is_left =
            |name: &str, count: i64| count != 0 && (name != "vkCreate*Pipelines" || !(1..=2).contains(&count));
        state.live.iter().filter(|&(name, &count)| is_left(name, count)).map(|(&name, &count)| (name, count)).collect()
    })
}

/// Fails `count` calls in a row from the `nth` one on. Returns whether there was an `nth` call.
pub(super) fn fail_during(nth: u64, count: u64, work: impl FnOnce()) -> Option<&'static str> {
    layer::state(|state| {
        state.failing_calls = state.fallible_calls + nth..(state.fallible_calls + nth).saturating_add(count)
    });
    work();
    layer::state(|state| {
        state.failing_calls = 0..0;
        state.last_failure.take()
    })
}

/// Runs `sweep` with failures of all calls but submissions, which the validation layer can follow, and then of those.
pub(super) fn submissions_last(sweep: impl Fn() -> [u64; 2], what: &str) {
    let spared: [fn(&str) -> bool; 2] = [|call| call == "vkQueueSubmit", |call| call != "vkQueueSubmit"];
    let [[calls, resets], [submissions, more_resets]] = spared.map(|is_spared| {
        layer::state(|state| state.is_spared = is_spared);
        sweep()
    });
    assert!(calls > 10 && submissions > 0, "{what} made only {calls} calls and {submissions} submissions");
    println!(
        "figure: {} calls of {what} failed in turn; {} ended in a reset",
        calls + submissions,
        resets + more_resets
    );
}

/// Runs the scene in a new context once for each call that it makes, failing `count` calls from that one on.
/// Returns how many calls there were, and how many of them led to a reset.
fn fail_each_call(count: u64) -> [u64; 2] {
    let baseline = {
        let _context = Context::with(Profile::Robust);
        live_objects()
    };
    let (mut nth, mut resets) = (0, 0);
    loop {
        let context = Context::with(Profile::Robust);
        assert_eq!(live_objects(), baseline, "after {nth} faults");
        let earlier = Texture::rgba8(1, 1, &TEXEL);
        let mut pixels = Default::default();
        let Some(failed) = fail_during(nth, count, || pixels = scene()) else { break };
        let (error, what) = (gl::GetError(), format!("after call {nth} ({failed}) failed: {}", take_message()));
        while !matches!(gl::GetError(), gl::NO_ERROR | gl::CONTEXT_LOST) {}
        if gl::GetGraphicsResetStatus() == gl::NO_ERROR {
            assert!(
                error == gl::OUT_OF_MEMORY || (error == gl::NO_ERROR && pixels == [TEXEL; 3]),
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
    let _context = Context::with(Profile::Robust);
    check_scene("after all faults");
    [nth, resets]
}

#[test]
fn any_one_call_may_fail() {
    isolated(|| submissions_last(|| fail_each_call(1), "a scene"));
}

#[test]
fn every_call_from_any_one_on_may_fail() {
    isolated(|| submissions_last(|| fail_each_call(u64::MAX), "a scene, and all after them,"));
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

/// Loses the device at a submission.
pub(super) fn lose_device() {
    layer::state(|state| state.lose_device = true);
    scene();
}

#[test]
fn a_lost_device_is_reported_and_a_new_context_works() {
    isolated(|| {
        let bystander = Context::with(Profile::Robust);
        let context = bystander.share();
        check_scene("before the loss");
        lose_device();
        for context in [context, bystander] {
            context.make_current();
            gl::Finish();
            assert_eq!([(); 2].map(|()| gl::GetGraphicsResetStatus()), [gl::UNKNOWN_CONTEXT_RESET, gl::NO_ERROR]);
            assert_eq!([(); 2].map(|()| gl::GetError()), [gl::CONTEXT_LOST, gl::NO_ERROR]);
        }
        let _context = Context::with(Profile::Robust);
        check_scene("after the loss");
    });
}

#[test]
fn after_a_reset_commands_fail_and_polls_end() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        let fence = gl::FenceSync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
        lose_device();
        gl::GetError();
        let lost = |what| expect(gl::CONTEXT_LOST, what);
        gl::Enable(gl::BLEND);
        lost("setting state");
        gl::Vertex2f(0.0, 0.0);
        lost("immediate mode");
        let mut untouched = [7];
        gl::GetIntegerv(gl::MAX_TEXTURE_SIZE, &mut untouched);
        lost("a query");
        gl::GetQueryObjectuiv(99, gl::QUERY_RESULT, &mut untouched);
        lost("a query's result");
        assert_eq!((untouched, gl::CreateProgram()), ([7], 0));
        lost("making an object");
        assert_eq!(gl::answer::<u32>(|done| gl::GetQueryObjectuiv(99, gl::QUERY_RESULT_AVAILABLE, done)), 1);
        lost("polling a query");
        assert_eq!(gl::answer::<u32>(|status| gl::GetSynciv(99, gl::SYNC_STATUS, 1, gl::NULL, status)), gl::SIGNALED);
        lost("polling a fence");
        assert_eq!(gl::ClientWaitSync(fence, 0, u64::MAX), gl::ALREADY_SIGNALED);
        lost("waiting");
    });
}

#[test]
fn a_program_that_never_asks_about_resets_survives_one() {
    isolated(|| {
        let _context = Context::new();
        layer::state(|state| state.lose_device = true);
        let pixels = [scene(), scene()];
        assert!(pixels[1] != [TEXEL; 3] && gl::GetError() != gl::NO_ERROR);
        while !matches!(gl::GetError(), gl::NO_ERROR | gl::CONTEXT_LOST) {}
    });
}
