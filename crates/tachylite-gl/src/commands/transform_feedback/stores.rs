//! Capture on a device without transform feedback, where the vertex shader stores its own outputs.
//!
//! OpenGL ES captures only direct draws of separate primitives that are known to fit, so the host can do all the counting.

use tachylite_vulkan::QueryKind;

use crate::Gl;

impl Gl<'_> {
    /// Counts a draw whose vertices the shader stores. Returns how many of each instance's it stores, and the place of
    /// the first.
    pub(crate) fn store_vertices(&mut self, count: u32, instances: u32) -> Option<(u32, u32)> {
        let mut object = self.state.transform_feedback.bound().borrow_mut();
        let active = object.active.as_mut().filter(|active| active.capture.feedback.is_none())?;
        let size = active.primitive.vertices() as u32;
        let (primitives, place) = (count / size, active.stored);
        active.stored = place.saturating_add((primitives * size).saturating_mul(instances));
        for counter in
            self.state.queries.counters().filter(|counter| counter.kind() == QueryKind::PrimitivesWritten { stream: 0 })
        {
            counter.add(u64::from(primitives) * u64::from(instances));
        }
        Some((primitives * size, place))
    }
}
