//! Storage that was replaced because it was busy, kept to serve the same buffer again. It holds only what that buffer's
//! owner wrote, so it need not be cleared.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Storage;
use crate::resource::Tracked;

/// As much as batches can hold, so that a buffer which is replaced for each draw always finds an earlier storage.
const MOST_BYTES: u64 = 64 << 20;
/// What a storage counts as beyond its own memory, for the host's.
const OVERHEAD_BYTES: u64 = 2 << 10;
/// A buffer's storages go when it has asked for none in this many flushes.
const LONGEST_REST: u32 = 64;

#[derive(Default)]
struct Queue {
    /// Oldest first, as the device finishes with them.
    storages: VecDeque<Arc<Storage>>,
    rest: u32,
}

#[derive(Default)]
pub(crate) struct Retired {
    by_buffer: FxHashMap<u64, Queue>,
    bytes: u64,
}

fn cost(storage: &Storage) -> u64 {
    storage.memory_size() + OVERHEAD_BYTES
}

impl Retired {
    /// The oldest storage of a buffer, unless a batch from the stamp `oldest_batch` on uses it.
    pub(super) fn take(&mut self, buffer: u64, oldest_batch: u64) -> Option<Arc<Storage>> {
        let queue = self.by_buffer.get_mut(&buffer)?;
        queue.rest = 0;
        let storage = queue.storages.pop_front_if(|storage| storage.usage.batch.get() < oldest_batch)?;
        self.bytes -= cost(&storage);
        Some(storage)
    }

    pub(super) fn keep(&mut self, buffer: u64, storage: Arc<Storage>) {
        if self.bytes + cost(&storage) <= MOST_BYTES {
            self.bytes += cost(&storage);
            self.by_buffer.entry(buffer).or_default().storages.push_back(storage);
        }
    }

    /// Called at each flush.
    pub fn age(&mut self) {
        self.by_buffer.retain(|_, queue| {
            queue.rest += 1;
            if queue.rest > LONGEST_REST {
                self.bytes -= queue.storages.iter().map(|storage| cost(storage)).sum::<u64>();
            }
            queue.rest <= LONGEST_REST
        });
    }
}
