//! A query's result, and the forms in which it is read (section 4.2.3).

use std::sync::Arc;

use smallvec::SmallVec;
use tachylite_spec::gl_enum;
use tachylite_vulkan::{Query as Counter, Stream};

use crate::Result;

#[derive(Clone)]
pub(crate) enum Measurement {
    Known(u64),
    Counted(Arc<Counter>),
    /// The time from one timestamp to another.
    Between(Arc<Counter>, Arc<Counter>),
}

impl Measurement {
    /// The value, if it can be had without submitting work or waiting.
    pub fn known(&mut self, stream: &mut Stream) -> Result<Option<u64>> {
        let is_known = match self {
            Self::Known(value) => return Ok(Some(*value)),
            Self::Counted(last) | Self::Between(_, last) => stream.known_query_result(last)?,
        };
        if let (Some(value), Self::Counted(_)) = (is_known, &self) {
            return Ok(Some(value));
        }
        is_known.map_or(Ok(None), |_| self.resolve(stream, true))
    }

    /// The value, if it is known or `wait` is set.
    pub fn resolve(&mut self, stream: &mut Stream, wait: bool) -> Result<Option<u64>> {
        let value = match self {
            Self::Known(value) => Some(*value),
            Self::Counted(counter) => stream.query_result(counter, wait)?,
            Self::Between(start, end) => match stream.query_result(end, wait)? {
                Some(end) => stream.query_result(start, true)?.map(|start| end.saturating_sub(start)),
                None => None,
            },
        };
        if let Some(value) = value {
            *self = Self::Known(value);
        }
        Ok(value)
    }
}

gl_enum! {
    pub enum QueryProperty("a property of a query") {
        Result = QUERY_RESULT,
        ResultNoWait = QUERY_RESULT_NO_WAIT,
        Available = QUERY_RESULT_AVAILABLE,
        Target = QUERY_TARGET,
    }
}

/// The C type in which a result is stored. One that does not fit becomes the largest that does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResultType {
    I32,
    U32,
    I64,
    U64,
}

impl ResultType {
    pub(crate) fn largest(self) -> u64 {
        match self {
            Self::I32 => i32::MAX.cast_unsigned().into(),
            Self::U32 => u32::MAX.into(),
            Self::I64 => i64::MAX.cast_unsigned(),
            Self::U64 => u64::MAX,
        }
    }

    pub fn encode(self, value: u64) -> SmallVec<[u8; 8]> {
        match (self, value.min(self.largest())) {
            (Self::I32 | Self::U32, value) => SmallVec::from_slice(&(value as u32).to_ne_bytes()),
            (Self::I64 | Self::U64, value) => value.to_ne_bytes().into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_saturates_in_a_narrow_type() {
        assert_eq!(*ResultType::I32.encode(1 << 31), i32::MAX.to_ne_bytes());
        assert_eq!(*ResultType::U32.encode(1 << 31), (1u32 << 31).to_ne_bytes());
        assert_eq!(*ResultType::U32.encode(1 << 40), u32::MAX.to_ne_bytes());
        assert_eq!(*ResultType::I64.encode(u64::MAX), i64::MAX.to_ne_bytes());
    }
}
