//! Contexts and share groups (chapter 5).
//!
//! A [`Context`] owns its [`State`]; its [`ShareGroup`] owns the shared [`Objects`] and the one command stream, behind one
//! lock. Entering a context takes that lock and gives a [`Gl`], which borrows the parts separately so that a command can
//! use several at once.

mod dirty;
mod state;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::Mutex;
use tachylite_vulkan::{Capabilities, Device, Stream};

pub use self::dirty::Dirty;
pub use self::state::{Objects, State};
use crate::Result;
use crate::debug::DebugState;
use crate::profile::Profile;

bitflags::bitflags! {
    /// What a program asked of a context, beside its version.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct ContextFlags: u32 {
        const FORWARD_COMPATIBLE = tachylite_spec::gl::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
        const DEBUG = tachylite_spec::gl::CONTEXT_FLAG_DEBUG_BIT;
        const ROBUST_ACCESS = tachylite_spec::gl::CONTEXT_FLAG_ROBUST_ACCESS_BIT;
        /// Errors are still checked, as KHR_no_error allows.
        const NO_ERROR = tachylite_spec::gl::CONTEXT_FLAG_NO_ERROR_BIT;
        /// The reset notification strategy is `GL_LOSE_CONTEXT_ON_RESET`.
        const LOSE_ON_RESET = 1 << 30;
        /// The release behaviour is `GL_NONE`.
        const NO_FLUSH_ON_RELEASE = 1 << 31;
    }
}

pub struct ShareGroup {
    device: Arc<Device>,
    shared: Mutex<Shared>,
}

struct Shared {
    objects: Objects,
    stream: Stream,
    last_entered: ContextId,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct ContextId(u64);

impl ShareGroup {
    pub fn new(device: &Arc<Device>) -> Result<Arc<Self>> {
        let shared =
            Shared { objects: Objects::new(), stream: Stream::new(device)?, last_entered: ContextId::default() };
        Ok(Arc::new(Self { device: device.clone(), shared: Mutex::new(shared) }))
    }

    pub fn device(&self) -> &Arc<Device> {
        &self.device
    }

    /// Works on the stream with no context, as the window system sometimes must.
    pub fn with_stream<R>(&self, work: impl FnOnce(&mut Stream) -> R) -> R {
        let mut shared = self.shared.lock();
        shared.last_entered = ContextId::default();
        work(&mut shared.stream)
    }
}

pub struct Context {
    id: ContextId,
    profile: Profile,
    state: State,
    group: Arc<ShareGroup>,
}

impl Context {
    pub fn new(profile: Profile, group: Arc<ShareGroup>) -> Self {
        static LAST_ID: AtomicU64 = AtomicU64::new(0);
        let id = ContextId(LAST_ID.fetch_add(1, Ordering::Relaxed) + 1);
        Self { id, state: State::new(&profile), profile, group }
    }

    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    pub fn share_group(&self) -> &Arc<ShareGroup> {
        &self.group
    }

    pub fn debug_mut(&mut self) -> &mut DebugState {
        &mut self.state.debug
    }

    #[inline]
    pub fn enter<R>(&mut self, work: impl FnOnce(Gl) -> R) -> R {
        let mut shared = self.group.shared.lock();
        let Shared { objects, stream, last_entered } = &mut *shared;
        if *last_entered != self.id {
            // Another context may have changed any shared object, and has left its own state in the stream.
            *last_entered = self.id;
            self.state.dirty = Dirty::all();
        }
        work(Gl { profile: &self.profile, state: &mut self.state, objects, stream })
    }
}

/// A context for the length of one command.
pub struct Gl<'a> {
    pub profile: &'a Profile,
    pub state: &'a mut State,
    pub objects: &'a mut Objects,
    pub stream: &'a mut Stream,
}

impl Gl<'_> {
    pub fn capabilities(&self) -> &Capabilities {
        self.stream.device().capabilities()
    }
}
