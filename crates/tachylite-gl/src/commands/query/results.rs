//! Reading a query's result, into client memory or a buffer (section 4.2.3).

use crate::buffer::Buffer;
use crate::query::{Query, QueryProperty, ResultType};
use crate::{Gl, Name, Object, Result, require};

impl Gl<'_> {
    fn query_to_read(&self, name: Name, property: QueryProperty) -> Result<Object<Query>> {
        let exists =
            self.profile.api.is_desktop() || matches!(property, QueryProperty::Result | QueryProperty::Available);
        require!(exists, InvalidEnum, "{property} does not exist in this context");
        let object = self.state.queries.names().get(name)?;
        self.state.queries.check_idle(&object).map(|()| object)
    }

    /// `glGetQueryObject*`. `None` if the result was asked for without waiting, and is not known yet.
    pub fn query_property(&mut self, name: Name, property: QueryProperty) -> Result<Option<u64>> {
        let object = self.query_to_read(name, property)?;
        let mut query = object.borrow_mut();
        if property == QueryProperty::Target {
            return Ok(Some(query.target.to_gl().into()));
        }
        let value = query.measurement.resolve(self.stream, property == QueryProperty::Result);
        // A program that polls must not spin for ever after a reset (section 2.3.2).
        if property == QueryProperty::Available && self.stream.device().is_lost() {
            return Ok(Some(1));
        }
        let value = value?;
        Ok(match property {
            QueryProperty::Available => Some(value.is_some().into()),
            _ if query.target.is_boolean() => value.map(|value| value.min(1)),
            _ => value,
        })
    }

    /// `glGetQueryBufferObject*`. The device waits for a result that is not known yet, so that is always available.
    pub fn store_query_property(
        &mut self,
        name: Name,
        property: QueryProperty,
        buffer: &Object<Buffer>,
        offset: usize,
        result_type: ResultType,
    ) -> Result {
        let range = buffer.borrow().usable_range(offset, result_type.encode(0).len())?;
        let (object, Some(range)) = (self.query_to_read(name, property)?, range) else { return Ok(()) };
        let mut query = object.borrow_mut();
        let known = match property {
            QueryProperty::Target => Some(query.target.to_gl().into()),
            _ => query.measurement.known(self.stream)?,
        };
        let limits = match property {
            QueryProperty::Available => 1..=1,
            QueryProperty::Result | QueryProperty::ResultNoWait if query.target.is_boolean() => 0..=1,
            _ => 0..=result_type.largest(),
        };
        if let Some(value) = known {
            let value = value.clamp(*limits.start(), *limits.end());
            return Ok(self.stream.write_buffer(range.buffer(), range.offset(), &result_type.encode(value))?);
        }
        let result = self.objects.meta.query_result(self.stream, &query.measurement, limits)?;
        Ok(self.stream.copy_buffer(&result, 0, range.buffer(), range.offset(), range.size())?)
    }
}
