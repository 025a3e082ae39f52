//! Queries. Vulkan's cannot outlive a render pass or overlap another of their type, so one of ours is the sum of many
//! slots, each covering a stretch of one pass and shared by all the queries that were counting then.

use std::sync::Arc;

use ash::vk::{self, QueryPipelineStatisticFlags as Statistics, QueryType};
use parking_lot::Mutex;
use smallvec::{SmallVec, smallvec};

use super::command::Command;
use crate::resource::{Tracked, Usage};
use crate::{Device, Error, Feature, Result, Stream};

const SLOTS_PER_POOL: u32 = 64;
const MAX_STATISTICS: usize = 11;

/// What a query counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum QueryKind {
    /// Samples that pass the depth and stencil tests. Unless `precise`, only whether it is zero has meaning.
    Samples {
        precise: bool,
    },
    PrimitivesGenerated {
        stream: u32,
    },
    PrimitivesWritten {
        stream: u32,
    },
    /// Primitives for which transform feedback had no room, in one stream or in all.
    PrimitivesDropped {
        stream: Option<u32>,
    },
    /// One pipeline statistic.
    Statistic(Statistics),
    /// Nanoseconds on the device's clock: see [`Stream::timestamp`].
    Timestamp,
}

impl QueryKind {
    /// The type and index of each Vulkan query that it needs, if the device can count it.
    fn counters(self, device: &Device) -> SmallVec<[(QueryType, u32); 4]> {
        let feedback = QueryType::TRANSFORM_FEEDBACK_STREAM_EXT;
        let streams = device.capabilities().extended.max_feedback_streams.min(4);
        match self {
            Self::Samples { .. } => smallvec![(QueryType::OCCLUSION, 0)],
            Self::PrimitivesGenerated { stream }
                if stream < streams && device.has(Feature::PrimitivesGeneratedQuery) =>
            {
                smallvec![(QueryType::PRIMITIVES_GENERATED_EXT, stream)]
            }
            Self::PrimitivesGenerated { stream: 0 } | Self::Statistic(_)
                if device.has(Feature::PipelineStatisticsQuery) =>
            {
                smallvec![(QueryType::PIPELINE_STATISTICS, 0)]
            }
            _ if !device.has(Feature::TransformFeedback) => SmallVec::new(),
            Self::PrimitivesWritten { stream } | Self::PrimitivesDropped { stream: Some(stream) }
                if stream < streams =>
            {
                smallvec![(feedback, stream)]
            }
            Self::PrimitivesDropped { stream: None } => (0..streams).map(|stream| (feedback, stream)).collect(),
            _ => SmallVec::new(),
        }
    }

    fn value(self, query_type: QueryType, results: &[u64; MAX_STATISTICS]) -> u64 {
        let statistic = |which: Statistics| results[(which.as_raw().trailing_zeros() as usize).min(MAX_STATISTICS - 1)];
        match self {
            Self::Statistic(which) => statistic(which),
            Self::PrimitivesGenerated { .. } if query_type == QueryType::PIPELINE_STATISTICS => {
                statistic(Statistics::CLIPPING_INVOCATIONS)
            }
            Self::PrimitivesDropped { .. } => results[1].saturating_sub(results[0]),
            _ => results[0],
        }
    }
}

/// A count that starts at zero and grows with each draw whose [`DrawState`](super::DrawState) lists it.
#[derive(Debug)]
pub struct Query {
    kind: QueryKind,
    tally: Mutex<Tally>,
}

#[derive(Debug, Default)]
struct Tally {
    sum: u64,
    pending: Vec<Arc<Slot>>,
    /// A batch that has to be done before the result is known, or zero.
    after: u64,
}

impl Query {
    pub fn new(kind: QueryKind) -> Arc<Self> {
        Arc::new(Self { kind, tally: Mutex::default() })
    }

    /// Adds what the host has counted in the device's stead.
    pub fn add(&self, count: u64) {
        self.tally.lock().sum += count;
    }

    pub fn kind(&self) -> QueryKind {
        self.kind
    }
}

/// Where a Vulkan query lives.
#[derive(Debug, Clone, Copy)]
pub(super) struct SlotAddress {
    pub query_type: QueryType,
    pub pool: vk::QueryPool,
    pub index: u32,
}

#[derive(Debug)]
struct Pools {
    device: Arc<Device>,
    pools: Mutex<Vec<vk::QueryPool>>,
    free: Mutex<Vec<SlotAddress>>,
}

impl Pools {
    fn take(&self, query_type: QueryType) -> Result<SlotAddress> {
        let mut free = self.free.lock();
        if let Some(position) = free.iter().rposition(|slot| slot.query_type == query_type) {
            return Ok(free.swap_remove(position));
        }
        let mut info = vk::QueryPoolCreateInfo::default().query_type(query_type).query_count(SLOTS_PER_POOL);
        if query_type == QueryType::PIPELINE_STATISTICS {
            info.pipeline_statistics = Statistics::from_raw((1 << MAX_STATISTICS) - 1);
        }
        // SAFETY: the device has the query type.
        let pool = unsafe { self.device.raw.create_query_pool(&info, None) }?;
        self.pools.lock().push(pool);
        free.extend((1..SLOTS_PER_POOL).map(|index| SlotAddress { query_type, pool, index }));
        Ok(SlotAddress { query_type, pool, index: 0 })
    }
}

impl Drop for Pools {
    fn drop(&mut self) {
        for &pool in self.pools.get_mut().iter() {
            // SAFETY: each slot holds the pools, and its batch held it until the device was done.
            unsafe { self.device.raw.destroy_query_pool(pool, None) };
        }
    }
}

#[derive(Debug)]
struct Slot {
    pools: Arc<Pools>,
    address: SlotAddress,
    usage: Usage,
}

impl Tracked for Slot {
    fn usage(&self) -> &Usage {
        &self.usage
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        self.pools.free.lock().push(self.address);
    }
}

/// The queries that are counting, and their open slots with the index of each.
#[derive(Default)]
pub(super) struct Counting {
    pools: Option<Arc<Pools>>,
    queries: Vec<Arc<Query>>,
    slots: Vec<(Arc<Slot>, u32)>,
    /// The batch of the newest slot.
    last_batch: u64,
}

impl Stream {
    /// A query whose result is the time at which the device finishes the work recorded so far.
    pub fn timestamp(&mut self) -> Result<Arc<Query>> {
        if self.device.capabilities().extended.timestamp_bits == 0 {
            return Err(Error::Unsupported("timestamps"));
        }
        self.keep_to_budget()?;
        let slot = self.new_slot(QueryType::TIMESTAMP)?;
        self.renderer.commands.push(Command::Timestamp(slot.address));
        self.replay_outside_pass();
        let query = Query::new(QueryKind::Timestamp);
        query.tally.lock().pending.push(slot);
        Ok(query)
    }

    /// Keeps results in order: that of `query` is not known before any that has been counted so far.
    pub fn end_query(&self, query: &Query) {
        query.tally.lock().after = self.renderer.queries.last_batch;
    }

    /// The count so far. Without `wait` it may not be known yet, but polling is sure to get it in the end.
    pub fn query_result(&mut self, query: &Query, wait: bool) -> Result<Option<u64>> {
        let mut tally = query.tally.lock();
        let batch = tally.pending.last().map_or(0, |slot| slot.usage.batch.get()).max(tally.after);
        if batch != 0 {
            if wait {
                self.wait_until_done(batch)?;
            } else if batch == self.stamp {
                self.flush()?;
            }
            if !wait && !self.is_done(batch) {
                return Ok(None);
            }
        }
        while let Some(slot) = tally.pending.last() {
            let SlotAddress { query_type, pool, index } = slot.address;
            let mut results = [[0; MAX_STATISTICS]];
            let flags = vk::QueryResultFlags::TYPE_64 | vk::QueryResultFlags::WAIT;
            // SAFETY: the slot's batch is done, and no query has more results than there is room for.
            self.device.checked(unsafe { self.device.raw.get_query_pool_results(pool, index, &mut results, flags) })?;
            tally.sum = tally.sum.wrapping_add(query.kind.value(query_type, &results[0]));
            tally.pending.pop();
        }
        let period = self.device.capabilities().limits.timestamp_period;
        let is_scaled = query.kind == QueryKind::Timestamp && period != 1.0;
        Ok(Some(if is_scaled { (tally.sum as f64 * f64::from(period)) as u64 } else { tally.sum }))
    }

    /// A slot that is reset before the open pass begins.
    fn new_slot(&mut self, query_type: QueryType) -> Result<Arc<Slot>> {
        let commands = self.commands()?;
        let new_pools =
            || Arc::new(Pools { device: self.device.clone(), pools: Mutex::default(), free: Mutex::default() });
        let pools = self.renderer.queries.pools.get_or_insert_with(new_pools).clone();
        let slot = Arc::new(Slot { address: pools.take(query_type)?, pools, usage: Usage::default() });
        self.retain(&slot);
        self.renderer.queries.last_batch = self.stamp;
        self.batch.load.commands += 1;
        // SAFETY: the command buffer is outside a render pass, and nothing else uses the slot.
        unsafe { self.device.raw.cmd_reset_query_pool(commands, slot.address.pool, slot.address.index, 1) };
        Ok(slot)
    }

    /// Makes exactly `queries` count the commands that follow.
    pub(super) fn count_with(&mut self, queries: &[Arc<Query>]) -> Result<()> {
        if self.renderer.queries.queries.iter().map(Arc::as_ptr).eq(queries.iter().map(Arc::as_ptr)) {
            return Ok(());
        }
        self.stop_counting();
        let is_precise = self.device.has(Feature::OcclusionQueryPrecise)
            && queries.iter().any(|query| query.kind == QueryKind::Samples { precise: true });
        for query in queries {
            for (query_type, stream) in query.kind.counters(&self.device) {
                let mut open = self.renderer.queries.slots.iter();
                let slot = match open.find(|(slot, index)| (slot.address.query_type, *index) == (query_type, stream)) {
                    Some((slot, _)) => slot.clone(),
                    None => {
                        let slot = self.new_slot(query_type)?;
                        let precise = is_precise && query_type == QueryType::OCCLUSION;
                        self.renderer.commands.push(Command::BeginQuery { slot: slot.address, stream, precise });
                        self.renderer.queries.slots.push((slot.clone(), stream));
                        slot
                    }
                };
                query.tally.lock().pending.push(slot);
            }
        }
        self.renderer.queries.queries.extend_from_slice(queries);
        Ok(())
    }

    pub(super) fn stop_counting(&mut self) {
        self.renderer.queries.queries.clear();
        for (slot, stream) in self.renderer.queries.slots.drain(..) {
            self.renderer.commands.push(Command::EndQuery { slot: slot.address, stream });
        }
    }
}
