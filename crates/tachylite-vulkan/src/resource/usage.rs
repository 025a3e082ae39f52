//! The stamps that a stream leaves on each resource that it uses.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::track::Access;

/// A number that the one stream using a resource reads and writes at the cost of a plain field.
#[derive(Debug, Default)]
pub(crate) struct Stamp(AtomicU64);

impl Stamp {
    #[inline]
    pub fn get(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }

    #[inline]
    pub fn set(&self, value: u64) {
        self.0.store(value, Ordering::Relaxed);
    }
}

bitflags::bitflags! {
    /// The ways in which a render pass uses a resource. A pass has no barrier inside it, so it ends rather than give a
    /// resource another role.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub(crate) struct Roles: u64 {
        const READ = 1;
        /// Written by shaders, which order their accesses with [`Stream::memory_barrier`](crate::Stream::memory_barrier).
        const STORAGE = 2;
        const FEEDBACK = 4;
        const ATTACHMENT = 8;
    }
}

/// When a resource was last used. Zero means never.
#[derive(Debug, Default)]
pub(crate) struct Usage {
    /// The last batch that used it, and the last that wrote it.
    pub batch: Stamp,
    pub write_batch: Stamp,
    /// The last render pass that used it, and all the ways in which it did.
    pub pass: Stamp,
    roles: Stamp,
    access: Stamp,
}

impl Usage {
    #[inline]
    pub fn roles(&self) -> Roles {
        Roles::from_bits_retain(self.roles.get())
    }

    #[inline]
    pub fn access(&self) -> Access {
        Access::from_bits(self.access.get())
    }

    /// Adds a use by a render pass, and returns whether it is that pass's first.
    #[inline]
    pub fn add_to_pass(&self, pass: u64, role: Roles, access: Access) -> bool {
        let is_first = self.pass.get() != pass;
        let (roles, access) = if is_first { (role, access) } else { (self.roles() | role, self.access() | access) };
        self.pass.set(pass);
        self.roles.set(roles.bits());
        self.access.set(access.bits());
        is_first
    }
}

/// An object that batches keep alive.
pub(crate) trait Tracked: Send + Sync + 'static {
    fn usage(&self) -> &Usage;

    /// The device memory that goes when it does.
    fn memory_size(&self) -> u64 {
        0
    }
}
