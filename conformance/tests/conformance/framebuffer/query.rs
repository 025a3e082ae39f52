//! Queries, conditional rendering and sync objects (sections 4.1, 4.2 and 10.9).

use super::Buffered;
use crate::harness::scene::{GREEN, GREEN_SHADER, Painter, read_rgba8};
use crate::harness::{Context, expect, gl, ok};

/// A query that has measured `work`.
pub fn measure(target: u32, work: impl FnOnce()) -> u32 {
    let query = gl::answer(|name| gl::GenQueries(1, name));
    gl::BeginQuery(target, query);
    work();
    gl::EndQuery(target);
    query
}

pub fn result(query: u32) -> u32 {
    gl::answer(|value| gl::GetQueryObjectuiv(query, gl::QUERY_RESULT, value))
}

#[test]
fn an_occlusion_query_spans_passes_and_counts_only_the_programs_draws() {
    let _context = Context::new();
    let painter = Painter::new(GREEN_SHADER);
    let query = measure(gl::SAMPLES_PASSED, || {
        let _first = Buffered::new(gl::RGBA8, [4, 4], 0);
        painter.draw(4, 4);
        gl::ColorMask(true, false, true, true);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::BlitFramebuffer(0, 0, 3, 3, 4, 4, 1, 1, gl::COLOR_BUFFER_BIT, gl::NEAREST);
        gl::Flush();
        let _second = Buffered::new(gl::RGBA8, [3, 2], 0);
        painter.draw(3, 2);
    });
    assert_eq!(result(query), 16 + 6);
}

#[test]
fn a_condition_holds_back_draws_and_clears() {
    let _context = Context::new();
    let (_target, painter) = (Buffered::new(gl::RGBA8, [1, 1], 0), Painter::new(GREEN_SHADER));
    let nothing = measure(gl::ANY_SAMPLES_PASSED, || {});
    gl::ClearColor(1.0, 1.0, 1.0, 1.0);
    for (mode, expected) in [(gl::QUERY_WAIT, [0; 4]), (gl::QUERY_WAIT_INVERTED, GREEN)] {
        gl::BeginConditionalRender(nothing, mode);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        painter.draw(1, 1);
        gl::EndConditionalRender();
        assert_eq!(read_rgba8(1, 1), expected);
    }
}

#[test]
fn a_query_keeps_its_target_and_has_no_result_while_active() {
    let _context = Context::new();
    let query = measure(gl::SAMPLES_PASSED, || {});
    gl::BeginQuery(gl::ANY_SAMPLES_PASSED, query);
    expect(gl::INVALID_OPERATION, "another target");
    gl::BeginQuery(gl::SAMPLES_PASSED, query);
    ok("the same target");
    result(query);
    expect(gl::INVALID_OPERATION, "an active query");
}

#[test]
fn a_fence_signals_without_a_flush_and_its_handle_is_checked() {
    let _context = Context::new();
    let _target = Buffered::new(gl::RGBA8, [64, 64], 0);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    let sync = gl::FenceSync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
    assert!(matches!(gl::ClientWaitSync(sync, 0, u64::MAX), gl::ALREADY_SIGNALED | gl::CONDITION_SATISFIED));
    assert_eq!(gl::ClientWaitSync(sync, 0, 0), gl::ALREADY_SIGNALED);
    gl::DeleteSync(sync);
    for handle in [sync, usize::MAX] {
        assert_eq!(gl::ClientWaitSync(handle, 0, 0), gl::WAIT_FAILED);
        expect(gl::INVALID_VALUE, "a handle that is no sync object");
    }
}
