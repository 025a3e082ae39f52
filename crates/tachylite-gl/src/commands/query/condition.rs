//! Conditional rendering (section 10.9). The host decides, so it needs no Vulkan extension and covers blits as well.

use tachylite_spec::ErrorCode;

use crate::query::{Condition, ConditionMode};
use crate::{Gl, Name, Result, require};

impl Gl<'_> {
    /// `glBeginConditionalRender`.
    pub fn begin_conditional_render(&mut self, name: Name, mode: ConditionMode) -> Result {
        let queries = &mut self.state.queries;
        require!(!queries.has_condition(), InvalidOperation, "conditional rendering has already begun");
        let object = queries.names().get(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        queries.check_idle(&object)?;
        let query = object.borrow();
        require!(query.target.can_be_condition(), InvalidOperation, "a {} query cannot be a condition", query.target);
        *queries.condition_mut() = Some(Condition { measurement: query.measurement.clone(), mode });
        Ok(())
    }

    /// `glEndConditionalRender`.
    pub fn end_conditional_render(&mut self) -> Result {
        require!(
            self.state.queries.condition_mut().take().is_some(),
            InvalidOperation,
            "conditional rendering has not begun"
        );
        Ok(())
    }

    /// Whether a command that renders should do so. Ask after validating it.
    #[inline]
    pub fn passes_condition(&mut self) -> Result<bool> {
        let Some(Condition { measurement, mode }) = self.state.queries.condition_mut() else { return Ok(true) };
        let value = measurement.resolve(self.stream, mode.waits())?;
        Ok(value.is_none_or(|value| (value != 0) != mode.is_inverted()))
    }
}
