//! Conditional rendering (section 10.9).
//!
//! The host decides if it already knows the result. Otherwise the device does, for draws, clears and dispatches. Blits and
//! the accumulation buffer, which Vulkan cannot make conditional, wait for the result.

use tachylite_spec::ErrorCode;
use tachylite_vulkan::{self as vulkan, Feature, QueryKind};

use crate::query::{Condition, ConditionMode, Measurement, Verdict};
use crate::{Dirty, Gl, Name, Result, require};

impl Gl<'_> {
    /// `glBeginConditionalRender`.
    pub fn begin_conditional_render(&mut self, name: Name, mode: ConditionMode) -> Result {
        let queries = &self.state.queries;
        require!(!queries.has_condition(), InvalidOperation, "conditional rendering has already begun");
        let object = queries.names().get(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        queries.check_idle(&object)?;
        let mut query = object.borrow_mut();
        require!(query.target.can_be_condition(), InvalidOperation, "a {} query cannot be a condition", query.target);
        let verdict = self.verdict(&mut query.measurement, mode)?;
        *self.state.queries.condition_mut() = Some(Condition { measurement: query.measurement.clone(), mode, verdict });
        self.state.dirty |= Dirty::CONDITION;
        Ok(())
    }

    fn verdict(&mut self, measurement: &mut Measurement, mode: ConditionMode) -> Result<Verdict> {
        let known = measurement.known(self.stream)?;
        let (None, Measurement::Counted(counter)) = (known, &*measurement) else { return Ok(Verdict::of(known, mode)) };
        if !self.stream.device().has(Feature::ConditionalRendering) {
            return Ok(Verdict::of(measurement.resolve(self.stream, mode.waits())?, mode));
        }
        if !mode.waits() && self.stream.is_counted_in_pass(counter) {
            // The mode allows rendering anyway, which costs less than ending the render pass.
            return Ok(Verdict::Render);
        }
        let mut found = self.stream.query_parts(counter)?;
        let is_one_count =
            found.known == 0 && found.parts.len() == 1 && matches!(counter.kind(), QueryKind::Samples { .. });
        let predicate = match found.parts.pop().filter(|_| is_one_count) {
            Some(count) => count,
            None => self.objects.meta.query_result(self.stream, measurement, 0..=1)?.whole(),
        };
        Ok(Verdict::OnDevice(vulkan::Condition { predicate, is_inverted: mode.is_inverted() }))
    }

    /// `glEndConditionalRender`.
    pub fn end_conditional_render(&mut self) -> Result {
        let ended = self.state.queries.condition_mut().take();
        require!(ended.is_some(), InvalidOperation, "conditional rendering has not begun");
        self.state.dirty |= Dirty::CONDITION;
        Ok(())
    }

    /// Whether a command that the device cannot make conditional should render. Ask after validating it.
    pub fn passes_condition(&mut self) -> Result<bool> {
        if let Some(Condition { measurement, mode, verdict: Verdict::OnDevice(_) }) = self.state.queries.condition_mut()
        {
            return Ok(!Verdict::of(measurement.resolve(self.stream, mode.waits())?, *mode).skips());
        }
        Ok(!self.state.queries.verdict().skips())
    }
}
