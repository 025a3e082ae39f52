//! Queries. Vulkan's cannot outlive a render pass or overlap another of their type, so one of ours is the sum of many
//! slots, each covering a stretch of one pass and shared by all the queries that were counting then.

mod pool;

use std::sync::Arc;

use ash::vk::{QueryPipelineStatisticFlags as Statistics, QueryType};
use parking_lot::Mutex;
use smallvec::{SmallVec, smallvec};

use self::pool::{MAX_STATISTICS, Pools, Slot};
use crate::command::Operation;
use crate::{BufferRange, Device, Error, Feature, Result, SlowPaths, Stream};

const MAX_STREAMS: u32 = 4;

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
        let streams = device.capabilities().extended.max_feedback_streams.min(MAX_STREAMS);
        match self {
            Self::Samples { .. } => smallvec![(QueryType::OCCLUSION, 0)],
            Self::PrimitivesGenerated { stream }
                if stream < streams
                    && device.has(if stream == 0 {
                        Feature::PrimitivesGeneratedQuery
                    } else {
                        Feature::GeneratedInStreams
                    }) =>
            {
                smallvec![(QueryType::PRIMITIVES_GENERATED_EXT, stream)]
            }
            // The host counts these then.
            Self::PrimitivesGenerated { .. } if !device.has(Feature::TransformFeedback) => SmallVec::new(),
            Self::PrimitivesGenerated { stream: 0 } | Self::Statistic(_)
                if device.has(Feature::PipelineStatisticsQuery) =>
            {
                smallvec![(QueryType::PIPELINE_STATISTICS, 0)]
            }
            _ if !device.has(Feature::TransformFeedback) => SmallVec::new(),
            // What a stream would have needed room for, which is counted only while it is captured.
            Self::PrimitivesGenerated { stream }
            | Self::PrimitivesWritten { stream }
            | Self::PrimitivesDropped { stream: Some(stream) }
                if stream < streams =>
            {
                smallvec![(feedback, stream)]
            }
            Self::PrimitivesDropped { stream: None } => (0..streams).map(|stream| (feedback, stream)).collect(),
            _ => SmallVec::new(),
        }
    }

    /// Which of a slot's results it counts. Dropped primitives are the result after that one, less that one.
    fn result_index(self, query_type: QueryType) -> usize {
        let which = match self {
            Self::Statistic(which) => which,
            Self::PrimitivesGenerated { .. } if query_type == QueryType::PIPELINE_STATISTICS => {
                Statistics::CLIPPING_INVOCATIONS
            }
            Self::PrimitivesGenerated { .. } => {
                return usize::from(query_type == QueryType::TRANSFORM_FEEDBACK_STREAM_EXT);
            }
            _ => return 0,
        };
        (which.as_raw().trailing_zeros() as usize).min(MAX_STATISTICS - 1)
    }

    fn value(self, query_type: QueryType, results: &[u64; MAX_STATISTICS]) -> u64 {
        match self {
            Self::PrimitivesDropped { .. } => results[1].saturating_sub(results[0]),
            _ => results[self.result_index(query_type)],
        }
    }
}

/// A count that starts at zero and grows with each draw whose [`DrawState`](crate::DrawState) lists it.
#[derive(Debug)]
pub struct Query {
    kind: QueryKind,
    tally: Mutex<Tally>,
}

#[derive(Debug, Default)]
struct Tally {
    sum: u64,
    pending: SmallVec<[Slot; 1]>,
    /// A batch that has to be done before the result is known, or zero.
    after: u64,
    was_polled: bool,
}

impl Tally {
    fn batch(&self) -> u64 {
        self.pending.last().map_or(0, |slot| slot.batch).max(self.after)
    }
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

/// A query's count as the device can read it: a number, plus what some ranges will hold. Timestamps are in the device's ticks.
#[derive(Debug)]
pub struct QueryParts {
    pub known: u64,
    /// Each starts with a 64-bit count. For dropped primitives it has two, of which the first is taken from the second.
    pub parts: SmallVec<[BufferRange; 1]>,
}

/// The slots, one for each view, that count one of the device's streams.
pub(crate) struct Counter {
    slots: SmallVec<[Slot; 1]>,
    stream: u32,
    is_precise: bool,
}

impl Counter {
    pub fn begin(&self) -> Operation {
        Operation::BeginQuery { slot: self.slots[0].raw(), stream: self.stream, precise: self.is_precise }
    }

    pub fn end(&self) -> Operation {
        Operation::EndQuery { slot: self.slots[0].raw(), stream: self.stream }
    }
}

/// The queries that are counting in the open pass.
#[derive(Default)]
pub(crate) struct Counting {
    pools: Pools,
    queries: Vec<Arc<Query>>,
    counters: SmallVec<[Counter; 2]>,
    /// The batch of the newest slot.
    last_batch: u64,
}

impl Device {
    /// Nanoseconds for each tick of its clock, in 65,536ths.
    pub fn tick_length(&self) -> u32 {
        (self.capabilities().limits.timestamp_period * 65536.0).round() as u32
    }
}

impl Stream {
    /// A query whose result is the time at which the device finishes the work listed so far.
    pub fn timestamp(&mut self) -> Result<Arc<Query>> {
        if self.device.capabilities().extended.timestamp_bits == 0 {
            return Err(Error::Unsupported("timestamps"));
        }
        self.keep_to_budget()?;
        if self.pass.as_ref().is_some_and(|pass| pass.targets.view_count() > 1) {
            self.end_pass();
        }
        self.reserve_slots(QueryType::TIMESTAMP, 1)?;
        let slot = self.take_slot(QueryType::TIMESTAMP, self.open_pass);
        self.list_in_order(Operation::Timestamp(slot.raw()))?;
        self.pass.iter_mut().for_each(|pass| pass.is_timed = true);
        let query = Query::new(QueryKind::Timestamp);
        query.tally.lock().pending.push(slot);
        Ok(query)
    }

    /// Keeps results in order: that of `query` is not known before any that has been counted so far.
    pub fn end_query(&self, query: &Query) {
        query.tally.lock().after = self.queries.last_batch;
    }

    /// The count so far. Without `wait` it may not be known yet, but polling is sure to get it in the end.
    pub fn query_result(&mut self, query: &Query, wait: bool) -> Result<Option<u64>> {
        let mut tally = query.tally.lock();
        let batch = tally.batch();
        // A program that asks once and goes on drawing is spared a render pass.
        let is_patient = self.open_pass != 0 && !std::mem::replace(&mut tally.was_polled, true);
        drop(tally);
        if wait {
            self.wait_until_done(batch, SlowPaths::WAIT_FOR_QUERY)?;
        } else if batch == self.stamp && !is_patient {
            self.flush()?;
        }
        if wait || self.poll(batch) { self.collect(query).map(Some) } else { Ok(None) }
    }

    /// The count so far, if it can be had without submitting or waiting.
    pub fn known_query_result(&mut self, query: &Query) -> Result<Option<u64>> {
        let batch = query.tally.lock().pending.last().map_or(0, |slot| slot.batch);
        self.is_done(batch).then(|| self.collect(query)).transpose()
    }

    /// The batches of the query's slots are done.
    fn collect(&self, query: &Query) -> Result<u64> {
        let mut tally = query.tally.lock();
        while let Some(slot) = tally.pending.last() {
            tally.sum = tally.sum.wrapping_add(query.kind.value(slot.pool.query_type, &slot.read()?));
            tally.pending.pop();
        }
        Ok(match query.kind {
            QueryKind::Timestamp => ((u128::from(tally.sum) * u128::from(self.device.tick_length())) >> 16) as u64,
            _ => tally.sum,
        })
    }

    /// Whether [`Self::query_parts`] would end the render pass.
    pub fn is_counted_in_pass(&self, query: &Query) -> bool {
        self.open_pass != 0 && query.tally.lock().pending.last().is_some_and(|slot| slot.pass == self.open_pass)
    }

    /// Has the device put the count so far in buffers, for later commands to read.
    pub fn query_parts(&mut self, query: &Query) -> Result<QueryParts> {
        let tally = query.tally.lock();
        let mut part_of = |slot: &Slot| {
            let (results, skipped) =
                (self.copy_results(slot)?, 8 * query.kind.result_index(slot.pool.query_type) as u64);
            Ok(results.buffer.range(results.offset + skipped, results.size - skipped))
        };
        Ok(QueryParts { known: tally.sum, parts: tally.pending.iter().map(&mut part_of).collect::<Result<_>>()? })
    }

    /// Gives `queries` slots, which the caller is sure to begin and end in `pass` or around a dispatch.
    pub(crate) fn open_counters(&mut self, queries: &[Arc<Query>], pass: u64) -> Result<SmallVec<[Counter; 2]>> {
        let wanted: SmallVec<[_; 4]> = queries
            .iter()
            .flat_map(|query| query.kind.counters(&self.device).into_iter().map(move |one| (query, one)))
            .collect();
        // Vulkan spreads a count over a slot for each view.
        let views = self.pass.as_ref().filter(|_| pass != 0).map_or(1, |pass| pass.targets.view_count());
        let most = wanted.len().min(MAX_STREAMS as usize) as u32 * views;
        wanted.iter().try_for_each(|&(_, (query_type, _))| self.reserve_slots(query_type, most))?;
        let is_precise = self.device.has(Feature::OcclusionQueryPrecise)
            && queries.iter().any(|query| query.kind == QueryKind::Samples { precise: true });
        let mut counters = SmallVec::<[Counter; 2]>::new();
        for (query, (query_type, stream)) in wanted {
            let shared =
                counters.iter().position(|open| (open.slots[0].pool.query_type, open.stream) == (query_type, stream));
            let place = shared.unwrap_or_else(|| {
                let is_precise = is_precise && query_type == QueryType::OCCLUSION;
                counters.push(Counter {
                    slots: (0..views).map(|_| self.take_slot(query_type, pass)).collect(),
                    stream,
                    is_precise,
                });
                counters.len() - 1
            });
            query.tally.lock().pending.extend(counters[place].slots.iter().cloned());
        }
        Ok(counters)
    }

    /// Makes exactly `queries` count the commands that follow in the open pass.
    pub(crate) fn count_with(&mut self, queries: &[Arc<Query>]) -> Result<()> {
        if !self.queries.queries.iter().map(Arc::as_ptr).eq(queries.iter().map(Arc::as_ptr)) {
            self.stop_counting();
            self.queries.counters = self.open_counters(queries, self.open_pass)?;
            self.queries.counters.iter().for_each(|counter| self.pass_commands.push_operation(counter.begin()));
            self.queries.queries.extend_from_slice(queries);
        }
        Ok(())
    }

    pub(crate) fn stop_counting(&mut self) {
        self.queries.queries.clear();
        self.queries.counters.drain(..).for_each(|counter| self.pass_commands.push_operation(counter.end()));
    }
}
