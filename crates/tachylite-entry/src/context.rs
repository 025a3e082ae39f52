//! A context as C programs see it, and which one is current.
//!
//! Making a context current moves it into the thread, so no other thread can reach it.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use tachylite_gl::{ContextFlags, Gl};

use crate::commands::Commands;
use crate::commands::legacy::Compatibility;

pub struct Context {
    pub(crate) core: tachylite_gl::Context,
    /// Not boxed: each pointer to follow shows in the time of `glVertex`.
    pub(crate) compatibility: Option<Compatibility>,
    /// Whether a reset loses it. Only then does a command look at the device.
    can_be_lost: bool,
}

impl Context {
    pub fn new(mut core: tachylite_gl::Context) -> Box<Self> {
        let compatibility =
            core.profile().has_fixed_function().then(|| core.enter(|mut gl| Compatibility::new(&mut gl)));
        let can_be_lost = core.profile().flags.contains(ContextFlags::LOSE_ON_RESET);
        Box::new(Self { core, compatibility, can_be_lost })
    }

    #[inline]
    pub(crate) fn is_lost(&self) -> bool {
        self.can_be_lost && self.core.share_group().device().is_lost()
    }

    pub fn core(&self) -> &tachylite_gl::Context {
        &self.core
    }

    /// Works on the context from outside a GL command, as the window system does.
    pub fn enter<R>(&mut self, work: impl FnOnce(&mut Gl) -> R) -> R {
        self.commands(|commands| {
            commands.flush_vertices();
            let result = work(&mut commands.gl);
            // No command is to blame for them.
            commands.gl.stream().take_slow_paths();
            result
        })
    }

    #[inline]
    pub(crate) fn commands<R>(&mut self, work: impl FnOnce(&mut Commands) -> R) -> R {
        self.core.enter(|gl| work(&mut Commands::new(gl, self.compatibility.as_mut())))
    }
}

thread_local! {
    // Never dropped with the thread: by then the driver may be half torn down, and GL is still called from `atexit`.
    static CURRENT: Cell<Option<ManuallyDrop<Box<Context>>>> = const { Cell::new(None) };
}

/// Makes `context` current on this thread, and returns the one that was.
#[inline]
pub fn swap_current(context: Option<Box<Context>>) -> Option<Box<Context>> {
    CURRENT.replace(context.map(ManuallyDrop::new)).map(ManuallyDrop::into_inner)
}

/// Takes a step of immediate mode in this thread's context, if that needs no more of it than the batch.
#[inline(always)]
pub(crate) fn try_in_batch(take_step: impl FnOnce(&mut Compatibility) -> bool) -> bool {
    // SAFETY: only this thread reaches its cell, and a step calls nothing that could reach it while it is borrowed.
    let current = unsafe { &mut *CURRENT.with(Cell::as_ptr) };
    current.as_mut().and_then(|context| context.compatibility.as_mut()).is_some_and(take_step)
}

/// Runs `work` on this thread's context, if it has one. Meanwhile the thread has none, so re-entry is harmless.
#[inline]
pub fn with_current<R>(work: impl FnOnce(&mut Context) -> R) -> Option<R> {
    struct Lent<'a> {
        home: &'a Cell<Option<ManuallyDrop<Box<Context>>>>,
        context: Option<ManuallyDrop<Box<Context>>>,
    }

    impl Drop for Lent<'_> {
        fn drop(&mut self) {
            self.home.set(self.context.take());
        }
    }

    CURRENT.with(|home| Lent { home, context: home.take() }.context.as_mut().map(|context| work(context)))
}
