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
    pub fn encode(self, value: u64) -> SmallVec<[u8; 8]> {
        let narrow = |max: u32| SmallVec::from_slice(&(value.min(max.into()) as u32).to_ne_bytes());
        match self {
            Self::I32 => narrow(i32::MAX.cast_unsigned()),
            Self::U32 => narrow(u32::MAX),
            Self::I64 => value.min(i64::MAX.cast_unsigned()).to_ne_bytes().into(),
            Self::U64 => value.to_ne_bytes().into(),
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
