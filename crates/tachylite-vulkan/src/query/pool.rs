//! Pools of Vulkan queries. A pool is reset whole, hands out each slot once, and serves again when nothing refers to it.

use std::sync::Arc;

use ash::vk::{self, QueryPipelineStatisticFlags as Statistics, QueryType};
use atomic_refcell::AtomicRefCell;

use crate::buffer::Writer;
use crate::command::{Operation, QuerySlot, Transfer};
use crate::resource::{Tracked, Usage};
use crate::stream::Use;
use crate::track::Access;
use crate::{Buffer, BufferRange, Device, Feature, Placement, Result, Stream};

const SLOTS: u32 = 64;
pub(super) const MAX_STATISTICS: usize = 11;
/// How many pools are looked at for one that is free.
const SEARCHED: usize = 4;

#[derive(Debug, Default)]
struct Progress {
    used: u32,
    /// The last render pass to take a slot, and the first slot that it took.
    pass: u64,
    first_of_pass: u32,
    /// How many slots have had their results copied, and where to.
    copied: u32,
    results: Option<Arc<Buffer>>,
}

#[derive(Debug)]
pub(super) struct Pool {
    device: Arc<Device>,
    raw: vk::QueryPool,
    pub query_type: QueryType,
    /// What each slot of a pool of statistics counts.
    statistics: Statistics,
    progress: AtomicRefCell<Progress>,
    usage: Usage,
}

impl Pool {
    fn new(device: &Arc<Device>, query_type: QueryType) -> Result<Arc<Self>> {
        let mut statistics = Statistics::empty();
        if query_type == QueryType::PIPELINE_STATISTICS && device.has(Feature::PipelineStatisticsQuery) {
            statistics = Statistics::from_raw((1 << MAX_STATISTICS) - 1);
        }
        let info = vk::QueryPoolCreateInfo::default().query_type(query_type).query_count(SLOTS);
        // SAFETY: the device has the query type.
        let raw = unsafe { device.raw.create_query_pool(&info.pipeline_statistics(statistics), None) }?;
        let (progress, usage) = Default::default();
        Ok(Arc::new(Self { device: device.clone(), raw, query_type, statistics, progress, usage }))
    }

    /// The bytes of one slot's results.
    fn stride(&self) -> u64 {
        let is_pair = self.query_type == QueryType::TRANSFORM_FEEDBACK_STREAM_EXT;
        8 * u64::from(self.statistics.as_raw().count_ones().max(1 + u32::from(is_pair)))
    }
}

impl Tracked for Pool {
    fn usage(&self) -> &Usage {
        &self.usage
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        // SAFETY: each batch that used the pool held it until the device was done.
        unsafe { self.device.raw.destroy_query_pool(self.raw, None) };
    }
}

/// One Vulkan query.
#[derive(Debug, Clone)]
pub(super) struct Slot {
    pub pool: Arc<Pool>,
    index: u32,
    pub batch: u64,
    /// The render pass that it counts in, or zero.
    pub pass: u64,
}

impl Slot {
    pub fn raw(&self) -> QuerySlot {
        QuerySlot { pool: self.pool.raw, index: self.index }
    }

    /// Its batch is done.
    pub fn read(&self) -> Result<[u64; MAX_STATISTICS]> {
        let (device, mut results) = (&self.pool.device, [[0; MAX_STATISTICS]]);
        let flags = vk::QueryResultFlags::TYPE_64 | vk::QueryResultFlags::WAIT;
        // SAFETY: the slot has been used since its pool was reset, and no query has more results than there is room for.
        device.checked(unsafe { device.raw.get_query_pool_results(self.pool.raw, self.index, &mut results, flags) })?;
        Ok(results[0])
    }
}

/// The pools of each type, from the one that filled up first to the one that is in use.
#[derive(Default)]
pub(super) struct Pools(Vec<(QueryType, std::collections::VecDeque<Arc<Pool>>)>);

impl Stream {
    /// Makes sure that the next `count` slots of a type can be taken.
    pub(super) fn reserve_slots(&mut self, query_type: QueryType, count: u32) -> Result<()> {
        self.begin_batch()?;
        let all = &mut self.queries.pools.0;
        let place = all.iter().position(|(known, _)| *known == query_type).unwrap_or_else(|| {
            all.push((query_type, Default::default()));
            all.len() - 1
        });
        let pools = &mut all[place].1;
        if pools.back().is_some_and(|pool| pool.progress.borrow().used + count <= SLOTS) {
            return Ok(());
        }
        let free = pools.iter().take(SEARCHED).position(|pool| Arc::strong_count(pool) == 1);
        let pool = free.and_then(|free| pools.remove(free)).map_or_else(|| Pool::new(&self.device, query_type), Ok)?;
        if free.is_none() && pools.len() > SEARCHED {
            // A query that is never read would keep the pools behind its own from being found.
            pools.rotate_left(1);
        }
        pools.push_back(pool.clone());
        let results = pool.progress.borrow_mut().results.take();
        *pool.progress.borrow_mut() = Progress { results, ..Progress::default() };
        self.retain(&pool);
        self.schedule(&mut [])?.push_operation(Operation::Transfer(Transfer::ResetQueries(pool.raw, SLOTS)));
        Ok(())
    }

    /// Takes a slot that was [reserved](Self::reserve_slots). The caller is sure to list the commands that give it a result.
    pub(super) fn take_slot(&mut self, query_type: QueryType, pass: u64) -> Slot {
        let pools =
            self.queries.pools.0.iter().find_map(|(known, pools)| pools.back().filter(|_| *known == query_type));
        let pool = pools.expect("the slot was reserved").clone();
        self.retain(&pool);
        self.load.commands += 1;
        self.queries.last_batch = self.stamp;
        let mut progress = pool.progress.borrow_mut();
        let index = progress.used;
        progress.used += 1;
        if pass != 0 && progress.pass != pass {
            (progress.pass, progress.first_of_pass) = (pass, index);
        }
        drop(progress);
        Slot { pool, index, batch: self.stamp, pass }
    }

    /// Has the device copy a slot's results to a buffer, along with those of its neighbours, and returns where.
    pub(super) fn copy_results(&mut self, slot: &Slot) -> Result<BufferRange> {
        let (pool, stride) = (&slot.pool, slot.pool.stride());
        let known = pool.progress.borrow().results.clone();
        let results = known.map_or_else(|| self.create_buffer(stride * u64::from(SLOTS), Placement::Device), Ok)?;
        let progress = &mut *pool.progress.borrow_mut();
        progress.results = Some(results.clone());
        if slot.index >= progress.copied {
            if progress.pass == self.open_pass && slot.index >= progress.first_of_pass {
                self.end_pass();
            }
            let is_counting = self.open_pass != 0 && progress.pass == self.open_pass;
            let slots = progress.copied..if is_counting { progress.first_of_pass } else { progress.used };
            let bytes = u64::from(slots.start) * stride..u64::from(slots.end) * stride;
            let storage = self.storage_to_write(&results, bytes.clone(), Writer::Transfer)?;
            let (first, target) = (QuerySlot { pool: pool.raw, index: slots.start }, storage.address(bytes.start));
            let copy = Transfer::CopyQueries { first, count: slots.len() as u32, target, stride };
            // A dispatch that one of the slots counts may be in any open step.
            self.steps.seal_earlier();
            let write = Use::Buffer { storage: &storage, access: Access::TRANSFER_WRITE, bytes, is_unread: true };
            self.schedule(&mut [write])?.push_operation(Operation::Transfer(copy));
            self.retain(pool);
            progress.copied = slots.end;
        }
        Ok(results.range(u64::from(slot.index) * stride, stride))
    }
}
