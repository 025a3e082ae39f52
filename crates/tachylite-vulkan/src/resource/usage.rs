//! The stamps that a stream leaves on each resource that it uses.

use std::sync::atomic::{AtomicU64, Ordering};

/// A number that the one stream using a resource reads and writes at the cost of a plain field.
#[derive(Debug, Default)]
pub(crate) struct Stamp(AtomicU64);

impl From<u64> for Stamp {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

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

/// When a resource was last used. Zero means never.
#[derive(Debug, Default)]
pub(crate) struct Usage {
    /// The last batch that used it, and the last that wrote it.
    pub batch: Stamp,
    pub write_batch: Stamp,
    /// The same for epochs, the spans between two barriers, counting only commands outside render passes.
    pub epoch: Stamp,
    pub write_epoch: Stamp,
    /// The same for render passes.
    pub pass: Stamp,
    pub write_pass: Stamp,
    /// The ways in which `pass` used it.
    pub roles: Stamp,
}

/// An object that batches keep alive.
pub(crate) trait Tracked: Send + Sync + 'static {
    fn usage(&self) -> &Usage;
}
