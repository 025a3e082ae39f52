//! Keeps recursion over a shader off the caller's stack, which may be small.
//!
//! Ordinary shaders are shallow and are handled in place. A deep one gets a thread of its own.

use std::{io, panic, thread};

/// The deepest nesting that is walked on the caller's stack.
pub const SHALLOW_DEPTH: u32 = 20;

/// Generous even for the frames of an unoptimised build. Pages that are not reached cost nothing.
const BYTES_PER_LEVEL: usize = 32 << 10;

/// Runs `work` on a stack that has room for a recursion `depth` levels deep.
///
/// # Errors
///
/// Fails if a thread is needed and the system cannot start one.
pub fn with_stack<T: Send>(depth: u32, work: impl FnOnce() -> T + Send) -> io::Result<T> {
    if depth <= SHALLOW_DEPTH {
        return Ok(work());
    }
    thread::scope(|scope| {
        let worker = thread::Builder::new()
            .name("tachylite-glsl".into())
            .stack_size((depth + SHALLOW_DEPTH) as usize * BYTES_PER_LEVEL)
            .spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}
