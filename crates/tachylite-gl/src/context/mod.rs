//! Contexts and share groups (chapter 5).
//!
//! A [`Context`] owns its state; its [`ShareGroup`] owns the shared objects and the one command stream, behind one
//! lock. Entering a context takes that lock and gives a [`Gl`], which borrows the parts separately so that a command can
//! use several at once.

mod access;
mod state;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::Mutex;
use tachylite_vulkan::{Device, Stream};

pub(crate) use self::state::{Objects, State};
use crate::debug::DebugState;
use crate::profile::Profile;
use crate::{ContextFlags, Dirty, Result};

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
        let result = work(&mut shared.stream);
        // No command is to blame for them.
        shared.stream.take_slow_paths();
        result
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
        if profile.flags.contains(ContextFlags::ROBUST_ACCESS) {
            group.with_stream(Stream::require_robust_access);
        }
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
    pub(crate) profile: &'a Profile,
    pub(crate) state: &'a mut State,
    pub(crate) objects: &'a mut Objects,
    pub(crate) stream: &'a mut Stream,
}
