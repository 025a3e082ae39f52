//! The commands on query objects (sections 4.2 and 4.3).

mod condition;
mod monitor;
mod results;

use tachylite_spec::gl;
use tachylite_vulkan::{Query as Counter, QueryKind};

use crate::query::{Active, Measurement, Query, QueryTarget};
use crate::value::Value;
use crate::{Dirty, Error, Gl, Name, Naming, Object, Result, check_index, error, require};

impl Gl<'_> {
    pub fn check_query_target(&self, target: QueryTarget, stream: u32) -> Result {
        require!(target.exists_in(self.profile), InvalidEnum, "{target} does not exist in this context");
        let streams = if target.is_indexed() { self.profile.compiler.limits.vertex_streams } else { 1 };
        check_index(stream, streams, "query index").map(drop)
    }

    /// `glCreateQueries`.
    pub fn create_query(&mut self, target: QueryTarget) -> Name {
        self.state.queries.names_mut().create(Query::new(target)).name()
    }

    /// `glDeleteQueries`. An active query ends with its name, as it does in other drivers, so that its target is free
    /// again.
    pub fn delete_query(&mut self, name: Name) {
        if self.state.queries.delete(name) {
            self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        }
    }

    /// The object that a command starts to measure with, made now if need be.
    fn query_to_start(&mut self, name: Name, target: QueryTarget) -> Result<Object<Query>> {
        let queries = &mut self.state.queries;
        let naming = if self.profile.is_compatibility() { Naming::Free } else { Naming::Generated };
        let object = queries.names_mut().get_or_make(name, naming, || Query::new(target))?;
        queries.check_idle(&object)?;
        let own = object.borrow().target;
        require!(own == target, InvalidOperation, "query {name} is a {own} query, not a {target} one");
        Ok(object)
    }

    /// `glBeginQuery*`.
    pub fn begin_query(&mut self, target: QueryTarget, stream: u32, name: Name) -> Result {
        require!(target != QueryTarget::Timestamp, InvalidEnum, "a {target} query has no beginning");
        self.check_query_target(target, stream)?;
        let is_taken = self.state.queries.is_taken(target, stream);
        require!(!is_taken, InvalidOperation, "a query is already active for {target}");
        let object = self.query_to_start(name, target)?;
        let counter = match target.kind(stream) {
            QueryKind::Timestamp => self.stream.timestamp()?,
            kind => Counter::new(kind),
        };
        self.state.queries.begin(Active { object, target, stream, counter });
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    /// `glEndQuery*`.
    pub fn end_query(&mut self, target: QueryTarget, stream: u32) -> Result {
        require!(target != QueryTarget::Timestamp, InvalidEnum, "a {target} query has no end");
        self.check_query_target(target, stream)?;
        let not_active = || error!(InvalidOperation, "no query is active for {target}");
        self.state.queries.active(target, stream).ok_or_else(not_active)?;
        let end = (target == QueryTarget::TimeElapsed).then(|| self.stream.timestamp()).transpose()?;
        let Active { object, counter, .. } = self.state.queries.end(target, stream).ok_or_else(not_active)?;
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
            self.state.queries.names().is_used(name),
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
                queries.active(target, stream).map_or(Name::ZERO, |active| active.object.name()).into()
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
