//! Query objects (sections 4.2 and 4.3).
//!
//! Each `glBeginQuery` starts a new counter in the back end, so reusing a query never waits for its last result. The
//! draw path hands [`QueryState::counters`] to every draw; the layer's own draws are therefore never counted.

mod condition;
mod results;
mod target;

use std::sync::Arc;

use tachylite_spec::gl;
use tachylite_vulkan::{Query as Counter, QueryKind};

use self::condition::Condition;
pub use self::condition::ConditionMode;
use self::results::Measurement;
pub use self::results::{QueryProperty, ResultType};
pub use self::target::QueryTarget;
use crate::get::Value;
use crate::{Dirty, Error, Gl, Name, Namespace, Naming, Object, Result, check_index, error, require};

pub struct Query {
    target: QueryTarget,
    measurement: Measurement,
}

impl Query {
    fn new(target: QueryTarget) -> Self {
        Self { target, measurement: Measurement::Known(0) }
    }
}

struct Active {
    object: Object<Query>,
    target: QueryTarget,
    stream: u32,
    /// What is counting, or when the timing started.
    counter: Arc<Counter>,
}

pub struct QueryState {
    pub objects: Namespace<Query>,
    active: Vec<Active>,
    condition: Option<Condition>,
}

impl QueryState {
    pub(crate) fn new() -> Self {
        Self { objects: Namespace::new("query"), active: Vec::new(), condition: None }
    }

    /// What counts the program's draws and dispatches. It changes with [`Dirty::TRANSFORM_FEEDBACK`].
    pub fn counters(&self) -> impl Iterator<Item = &Arc<Counter>> + Clone {
        self.active.iter().map(|active| &active.counter).filter(|counter| counter.kind() != QueryKind::Timestamp)
    }

    fn position(&self, target: QueryTarget, stream: u32) -> Option<usize> {
        self.active.iter().position(|active| (active.target, active.stream) == (target, stream))
    }

    fn check_idle(&self, object: &Object<Query>) -> Result {
        let is_active = self.active.iter().any(|active| active.object == *object);
        require!(!is_active, InvalidOperation, "query {} is active", object.name());
        Ok(())
    }
}

impl Gl<'_> {
    pub fn check_query_target(&self, target: QueryTarget, stream: u32) -> Result {
        require!(target.exists_in(self.profile), InvalidEnum, "{target} does not exist in this context");
        let streams = if target.is_indexed() { self.profile.compiler.limits.vertex_streams } else { 1 };
        check_index(stream, streams, "query index").map(drop)
    }

    /// `glCreateQueries`.
    pub fn create_query(&mut self, target: QueryTarget) -> Name {
        self.state.queries.objects.create(Query::new(target)).name()
    }

    /// An active query ends with its name, as it does in other drivers, so that its target is free again.
    pub fn delete_query(&mut self, name: Name) {
        let queries = &mut self.state.queries;
        if let Some(object) = queries.objects.remove(name) {
            queries.active.retain(|active| active.object != object);
            self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        }
    }

    /// The object that a command starts to measure with, made now if need be.
    fn query_to_start(&mut self, name: Name, target: QueryTarget) -> Result<Object<Query>> {
        let queries = &mut self.state.queries;
        let naming = if self.profile.is_compatibility() { Naming::Free } else { Naming::Generated };
        let object = queries.objects.get_or_make(name, naming, || Query::new(target))?;
        queries.check_idle(&object)?;
        let own = object.borrow().target;
        require!(own == target, InvalidOperation, "query {name} is a {own} query, not a {target} one");
        Ok(object)
    }

    pub fn begin_query(&mut self, target: QueryTarget, stream: u32, name: Name) -> Result {
        require!(target != QueryTarget::Timestamp, InvalidEnum, "a {target} query has no beginning");
        self.check_query_target(target, stream)?;
        let is_taken =
            self.state.queries.active.iter().any(|active| active.target.excludes(target) && active.stream == stream);
        require!(!is_taken, InvalidOperation, "a query is already active for {target}");
        let object = self.query_to_start(name, target)?;
        let counter = match target.kind(stream) {
            QueryKind::Timestamp => self.stream.timestamp()?,
            kind => Counter::new(kind),
        };
        self.state.queries.active.push(Active { object, target, stream, counter });
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    pub fn end_query(&mut self, target: QueryTarget, stream: u32) -> Result {
        require!(target != QueryTarget::Timestamp, InvalidEnum, "a {target} query has no end");
        self.check_query_target(target, stream)?;
        let position = self.state.queries.position(target, stream);
        let position = position.ok_or_else(|| error!(InvalidOperation, "no query is active for {target}"))?;
        let end = (target == QueryTarget::TimeElapsed).then(|| self.stream.timestamp()).transpose()?;
        let Active { object, counter, .. } = self.state.queries.active.remove(position);
        self.stream.end_query(&counter);
        object.borrow_mut().measurement = match end {
            Some(end) => Measurement::Between(counter, end),
            None => Measurement::Counted(counter),
        };
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    /// `glQueryCounter`.
    pub fn record_time(&mut self, name: Name, target: QueryTarget) -> Result {
        require!(target == QueryTarget::Timestamp, InvalidEnum, "{target} is not a counter");
        self.check_query_target(target, 0)?;
        require!(
            self.state.queries.objects.is_used(name),
            InvalidOperation,
            "{name} was not generated as a query name"
        );
        let object = self.query_to_start(name, target)?;
        object.borrow_mut().measurement = Measurement::Counted(self.stream.timestamp()?);
        Ok(())
    }

    /// `glGetQueryIndexediv`.
    pub fn query_target_parameter(&self, target: QueryTarget, stream: u32, name: u32) -> Result<Value> {
        self.check_query_target(target, stream)?;
        let queries = &self.state.queries;
        Ok(match name {
            gl::CURRENT_QUERY => {
                queries.position(target, stream).map_or(Name::ZERO, |index| queries.active[index].object.name()).into()
            }
            gl::QUERY_COUNTER_BITS => match target.kind(stream) {
                _ if target.is_boolean() => 1.into(),
                QueryKind::Timestamp => self.stream.device().capabilities().extended.timestamp_bits.into(),
                _ => u64::BITS.into(),
            },
            _ => return Err(Error::unknown_enum(name, "a parameter of a query target")),
        })
    }

    /// The row of the `glGet` table that asks the device: `GL_TIMESTAMP`.
    pub(crate) fn current_time(&mut self) -> Result<Value> {
        self.check_query_target(QueryTarget::Timestamp, 0)?;
        let mut now = Measurement::Counted(self.stream.timestamp()?);
        Ok(now.resolve(self.stream, true)?.unwrap_or(0).into())
    }
}

/// This subject's rows of the `glGet` table. Vulkan promises that timestamps stay comparable.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    (name == gl::GPU_DISJOINT_EXT && gl.profile.api.is_es()).then(|| false.into())
}
