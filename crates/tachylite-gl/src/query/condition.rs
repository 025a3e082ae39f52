//! The state of conditional rendering (section 10.9).

use tachylite_spec::gl_enum;
use tachylite_vulkan as vulkan;

use super::QueryState;
use super::results::Measurement;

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
    pub(crate) fn waits(self) -> bool {
        matches!(self, Self::Wait | Self::RegionWait | Self::WaitInverted | Self::RegionWaitInverted)
    }

    pub(crate) fn is_inverted(self) -> bool {
        !matches!(self, Self::Wait | Self::NoWait | Self::RegionWait | Self::RegionNoWait)
    }
}

/// What becomes of commands that render.
#[derive(Clone)]
pub(crate) enum Verdict {
    Render,
    Skip,
    OnDevice(vulkan::Condition),
}

impl Verdict {
    /// A result that is not known lets them render.
    pub fn of(result: Option<u64>, mode: ConditionMode) -> Self {
        if result.is_none_or(|result| (result != 0) != mode.is_inverted()) { Self::Render } else { Self::Skip }
    }

    #[inline]
    pub fn skips(&self) -> bool {
        matches!(self, Self::Skip)
    }

    pub fn on_device(&self) -> Option<&vulkan::Condition> {
        if let Self::OnDevice(condition) = self { Some(condition) } else { None }
    }
}

pub(crate) struct Condition {
    pub(crate) measurement: Measurement,
    pub(crate) mode: ConditionMode,
    pub(crate) verdict: Verdict,
}

impl QueryState {
    /// Whether rendering is conditional.
    #[inline]
    pub(crate) fn has_condition(&self) -> bool {
        self.condition.is_some()
    }

    #[inline]
    pub(crate) fn verdict(&self) -> &Verdict {
        self.condition.as_ref().map_or(&Verdict::Render, |condition| &condition.verdict)
    }

    #[inline]
    pub(crate) fn condition_mut(&mut self) -> &mut Option<Condition> {
        &mut self.condition
    }
}
