//! Drawing something again in another form, without capturing or counting its primitives a second time.

use tachylite_vulkan::{QueryKind, vk};

use crate::transform_feedback::TransformFeedback;
use crate::{Dirty, Gl, Object};

/// What [`Gl::resume_counting`] puts back.
#[must_use]
pub struct SuspendedCounting(Object<TransformFeedback>);

pub(super) fn counts_fragments(kind: QueryKind) -> bool {
    let invocations = QueryKind::Statistic(vk::QueryPipelineStatisticFlags::FRAGMENT_SHADER_INVOCATIONS);
    kind == invocations || matches!(kind, QueryKind::Samples { .. })
}

impl Gl<'_> {
    /// Whether transform feedback or a query sees what a draw does before the rasterizer.
    pub fn counts_primitives(&self) -> bool {
        self.state.transform_feedback.is_capturing()
            || self.state.queries.counters().any(|counter| !counts_fragments(counter.kind()))
    }

    /// From now on, only fragments are counted.
    pub fn suspend_counting(&mut self) -> SuspendedCounting {
        self.state.draw.counts_only_fragments = true;
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        SuspendedCounting(self.state.transform_feedback.replace_bound(Object::unnamed(TransformFeedback::default())))
    }

    pub fn resume_counting(&mut self, suspended: SuspendedCounting) {
        self.state.draw.counts_only_fragments = false;
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        self.state.transform_feedback.replace_bound(suspended.0);
    }
}
