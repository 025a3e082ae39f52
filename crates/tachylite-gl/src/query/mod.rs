//! Query objects (sections 4.2 and 4.3).
//!
//! Each `glBeginQuery` starts a new counter in the back end, so reusing a query never waits for its last result. The
//! draw path hands [`QueryState::counters`] to every draw; the layer's own draws are therefore never counted.

mod condition;
mod monitor;
mod results;
mod target;

use std::sync::Arc;

use tachylite_vulkan::{Query as Counter, QueryKind};

pub use self::condition::ConditionMode;
pub(crate) use self::condition::{Condition, Verdict};
pub use self::monitor::{COUNTER_GROUP, COUNTER_GROUP_NAME};
pub(crate) use self::monitor::{Monitor, Monitors};
pub(crate) use self::results::Measurement;
pub use self::results::{QueryProperty, ResultType};
pub use self::target::QueryTarget;
use crate::{Name, Namespace, Object, Result, require};

pub struct Query {
    pub(crate) target: QueryTarget,
    pub(crate) measurement: Measurement,
}

impl Query {
    pub(crate) fn new(target: QueryTarget) -> Self {
        Self { target, measurement: Measurement::Known(0) }
    }
}

pub(crate) struct Active {
    pub(crate) object: Object<Query>,
    pub(crate) target: QueryTarget,
    pub(crate) stream: u32,
    /// What is counting, or when the timing started.
    pub(crate) counter: Arc<Counter>,
}

pub struct QueryState {
    objects: Namespace<Query>,
    active: Vec<Active>,
    condition: Option<Condition>,
    pub(crate) monitors: Monitors,
}

impl QueryState {
    pub(crate) fn new() -> Self {
        Self { objects: Namespace::new("query"), active: Vec::new(), condition: None, monitors: Monitors::new() }
    }

    /// What counts the program's draws and dispatches. It changes with [`Dirty::TRANSFORM_FEEDBACK`].
    pub fn counters(&self) -> impl Iterator<Item = &Arc<Counter>> + Clone {
        let monitored = self.monitors.active.iter().flat_map(|(_, counters)| counters);
        self.active
            .iter()
            .map(|active| &active.counter)
            .chain(monitored)
            .filter(|counter| counter.kind() != QueryKind::Timestamp)
    }

    fn position(&self, target: QueryTarget, stream: u32) -> Option<usize> {
        self.active.iter().position(|active| (active.target, active.stream) == (target, stream))
    }

    #[inline]
    pub fn names(&self) -> &Namespace<Query> {
        &self.objects
    }

    #[inline]
    pub fn names_mut(&mut self) -> &mut Namespace<Query> {
        &mut self.objects
    }

    pub(crate) fn active(&self, target: QueryTarget, stream: u32) -> Option<&Active> {
        self.position(target, stream).map(|index| &self.active[index])
    }

    /// Whether an active query keeps one of `target` from beginning.
    pub(crate) fn is_taken(&self, target: QueryTarget, stream: u32) -> bool {
        self.active.iter().any(|active| active.target.excludes(target) && active.stream == stream)
    }

    pub(crate) fn begin(&mut self, active: Active) {
        self.active.push(active);
    }

    pub(crate) fn end(&mut self, target: QueryTarget, stream: u32) -> Option<Active> {
        self.position(target, stream).map(|index| self.active.remove(index))
    }

    /// Says whether there was such a query.
    pub(crate) fn delete(&mut self, name: Name) -> bool {
        let Some(object) = self.objects.remove(name) else { return false };
        self.active.retain(|active| active.object != object);
        true
    }

    pub(crate) fn check_idle(&self, object: &Object<Query>) -> Result {
        let is_active = self.active.iter().any(|active| active.object == *object);
        require!(!is_active, InvalidOperation, "query {} is active", object.name());
        Ok(())
    }
}
