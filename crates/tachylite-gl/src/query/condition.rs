//! Conditional rendering (section 10.9). The host decides, so it needs no Vulkan extension and covers blits as well.

use tachylite_spec::{ErrorCode, gl_enum};

use super::results::Measurement;
use crate::{Gl, Name, Result, require};

gl_enum! {
    pub enum ConditionMode("a conditional rendering mode") {
        Wait = QUERY_WAIT,
        NoWait = QUERY_NO_WAIT,
        RegionWait = QUERY_BY_REGION_WAIT,
        RegionNoWait = QUERY_BY_REGION_NO_WAIT,
        WaitInverted = QUERY_WAIT_INVERTED,
        NoWaitInverted = QUERY_NO_WAIT_INVERTED,
        RegionWaitInverted = QUERY_BY_REGION_WAIT_INVERTED,
        RegionNoWaitInverted = QUERY_BY_REGION_NO_WAIT_INVERTED,
    }
}

impl ConditionMode {
    fn waits(self) -> bool {
        matches!(self, Self::Wait | Self::RegionWait | Self::WaitInverted | Self::RegionWaitInverted)
    }

    fn is_inverted(self) -> bool {
        !matches!(self, Self::Wait | Self::NoWait | Self::RegionWait | Self::RegionNoWait)
    }
}

pub(super) struct Condition {
    measurement: Measurement,
    mode: ConditionMode,
}

impl super::QueryState {
    /// Whether rendering is conditional.
    #[inline]
    pub(crate) fn has_condition(&self) -> bool {
        self.condition.is_some()
    }
}

impl Gl<'_> {
    pub fn begin_conditional_render(&mut self, name: Name, mode: ConditionMode) -> Result {
        let queries = &mut self.state.queries;
        require!(queries.condition.is_none(), InvalidOperation, "conditional rendering has already begun");
        let object = queries.objects.get(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        queries.check_idle(&object)?;
        let query = object.borrow();
        require!(query.target.can_be_condition(), InvalidOperation, "a {} query cannot be a condition", query.target);
        queries.condition = Some(Condition { measurement: query.measurement.clone(), mode });
        Ok(())
    }

    pub fn end_conditional_render(&mut self) -> Result {
        require!(
            self.state.queries.condition.take().is_some(),
            InvalidOperation,
            "conditional rendering has not begun"
        );
        Ok(())
    }

    /// Whether a command that renders should do so. Ask after validating it.
    #[inline]
    pub fn passes_condition(&mut self) -> Result<bool> {
        let Some(Condition { measurement, mode }) = &mut self.state.queries.condition else { return Ok(true) };
        let value = measurement.resolve(self.stream, mode.waits())?;
        Ok(value.is_none_or(|value| (value != 0) != mode.is_inverted()))
    }
}
