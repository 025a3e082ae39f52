//! What happens around every command: finding the context, stopping panics and reporting errors.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use tachylite_gl::vertex_array::CurrentValue;
use tachylite_gl::{Error, Result, error};
use tachylite_legacy::vertex::{Attribute, Input, Step};
use tachylite_spec::gl;

use crate::commands::Commands;
use crate::commands::legacy::Recording;
use crate::context::{Context, try_in_batch, with_current};
use crate::reply::Word;

/// The facts about a command that its generated function passes in.
pub struct Command {
    pub name: &'static str,
    /// What it returns when it is rejected.
    pub on_error: Word,
    /// Whether it may come between `glBegin` and `glEnd`, and need not wait for earlier vertices to be drawn.
    pub is_batched: bool,
}

/// A command with its arguments, not yet decoded.
pub type Invocation<'a> = dyn Fn(&mut Commands) -> Result<Word> + 'a;

/// Most calls in immediate mode end here, having stored one value.
#[inline(always)]
pub fn dispatch_step(command: &'static Command, step: Result<impl Into<Step>>) {
    match step.map(Into::into) {
        Ok(Step::Attribute(Attribute { input: Input::POSITION, value: CurrentValue::Float([x, y, z, w]) })) => {
            dispatch_position(command, x, y, z, w);
        }
        Ok(Step::Attribute(Attribute { input, value: CurrentValue::Float([x, y, z, w]) })) => {
            dispatch_float(command, input, x, y, z, w);
        }
        Ok(step) => dispatch_other_step(command, &step),
        Err(error) => dispatch_step_fully(command, Err(error)),
    }
}

/// The components come in registers: reading them back as one vector from where they were stored singly would stall. As a C
/// function it cannot unwind, so an entry point can end by jumping to it.
#[inline(never)]
#[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
extern "C" fn dispatch_float(command: &'static Command, input: Input, x: f32, y: f32, z: f32, w: f32) {
    // Ruling out the position leaves the making of a vertex out of this function.
    if !try_in_batch(|batch| input != Input::POSITION && batch.try_float(input, [x, y, z, w])) {
        dispatch_float_fully(command, input, x, y, z, w);
    }
}

#[inline(never)]
extern "C" fn dispatch_position(command: &'static Command, x: f32, y: f32, z: f32, w: f32) {
    if !try_in_batch(|batch| batch.try_float(Input::POSITION, [x, y, z, w])) {
        dispatch_float_fully(command, Input::POSITION, x, y, z, w);
    }
}

#[inline(never)]
fn dispatch_float_fully(command: &'static Command, input: Input, x: f32, y: f32, z: f32, w: f32) {
    dispatch_step_fully(command, Ok(Attribute::float(input, [x, y, z, w]).into()));
}

#[inline(never)]
fn dispatch_other_step(command: &'static Command, step: &Step) {
    if !try_in_batch(|batch| batch.try_step(step)) {
        dispatch_step_fully(command, Ok(*step));
    }
}

#[inline(never)]
fn dispatch_step_fully(command: &'static Command, step: Result<Step>) {
    let is_generic = command.name.starts_with("glVertexAttrib");
    dispatch(command, &|commands| commands.take_step(step.clone(), is_generic).map(|()| 0), None);
}

/// Not generic, so that 1,300 entry points share one copy. `keep` is given if a display list can hold the command.
pub fn dispatch(command: &'static Command, call: &Invocation, keep: Option<&Recording>) -> Word {
    let outcome = with_current(|context| {
        let result = catch_unwind(AssertUnwindSafe(|| run(context, command, call, keep)))
            .unwrap_or_else(|panic| Err(describe(panic)));
        let debug = context.core.debug_mut();
        let word = result.unwrap_or_else(|error| {
            debug.raise(command.name, &error);
            command.on_error
        });
        (word, debug.has_undelivered())
    });
    match outcome {
        Some((word, false)) => word,
        Some((word, true)) => {
            deliver_messages();
            word
        }
        None => {
            log::warn!("{} was called with no current context", command.name);
            0
        }
    }
}

#[inline]
fn run(context: &mut Context, command: &'static Command, call: &Invocation, keep: Option<&Recording>) -> Result<Word> {
    if context.is_lost() {
        return run_after_reset(context, command, call);
    }
    let is_idle = context.compatibility.as_ref().is_none_or(|compatibility| compatibility.is_idle());
    let (result, wait) = context.commands(|commands| {
        let result = if is_idle { call(commands) } else { commands.run_with_care(command, call, keep) };
        let slow_paths = commands.gl.stream().take_slow_paths();
        if !slow_paths.is_empty() {
            commands.gl.debug_mut().report_slow_paths(command.name, slow_paths);
        }
        (result, commands.wait.take())
    });
    match wait {
        Some(wait) => result.and_then(|_| wait()).inspect(|_| context.core.enter(|mut gl| gl.stream().recycle())),
        None => result,
    }
}

/// Section 2.3.2: every command raises an error and does nothing, but for the few that a program needs in order to learn of
/// the reset and to stop waiting.
#[cold]
fn run_after_reset(context: &mut Context, command: &'static Command, call: &Invocation) -> Result<Word> {
    // Without its batch, immediate mode comes here too.
    context.compatibility = None;
    let lost = error!(ContextLost, "the context was lost in a reset");
    let word = match command.name {
        "glGetError" | "glGetGraphicsResetStatus" | "glGetGraphicsResetStatusARB" => return context.commands(call),
        "glGetSynciv" | "glGetQueryObjectuiv" => context.commands(call).unwrap_or(command.on_error),
        "glClientWaitSync" => gl::ALREADY_SIGNALED as Word,
        _ => command.on_error,
    };
    context.core.debug_mut().raise(command.name, &lost);
    Ok(word)
}

/// A panic is a bug of ours. `GL_OUT_OF_MEMORY` is the one error after which GL promises nothing (section 2.3.1).
#[cold]
fn describe(panic: Box<dyn Any + Send>) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    error!(OutOfMemory, "internal error: {}", text.unwrap_or("no description"))
}

#[cold]
fn deliver_messages() {
    let pending = with_current(|context| {
        let debug = context.core.debug_mut();
        (debug.callback().cloned(), debug.take_undelivered())
    });
    if let Some((Some(callback), messages)) = pending {
        messages.iter().for_each(|message| (callback.deliver)(message));
    }
}
