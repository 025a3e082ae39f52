//! What happens around every command: finding the context, stopping panics and reporting errors.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use tachylite_gl::{Error, Result, error};

use crate::commands::Commands;
use crate::context::{Context, with_current};
use crate::reply::Word;

/// The facts about a command that its generated function passes in.
pub struct Command {
    pub name: &'static str,
    /// What it returns when it is rejected.
    pub on_error: Word,
}

/// Not generic, so that 1,300 entry points share one copy.
pub fn dispatch(command: &Command, call: &mut dyn FnMut(&mut Commands) -> Result<Word>) -> Word {
    let outcome = with_current(|context| {
        let result = catch_unwind(AssertUnwindSafe(|| run(context, call))).unwrap_or_else(|panic| Err(describe(panic)));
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
fn run(context: &mut Context, call: &mut dyn FnMut(&mut Commands) -> Result<Word>) -> Result<Word> {
    let (result, wait) = context.commands(|commands| (call(commands), commands.wait.take()));
    match wait {
        Some(wait) => result.and_then(|_| wait()),
        None => result,
    }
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
        (debug.callback.clone(), debug.take_undelivered())
    });
    if let Some((Some(callback), messages)) = pending {
        messages.iter().for_each(|message| (callback.deliver)(message));
    }
}
