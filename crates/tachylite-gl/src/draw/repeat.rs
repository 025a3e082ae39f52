//! The short way for a draw that differs from the one before only in which vertices and instances it takes.

use tachylite_vulkan::Draw;

use super::{DrawCall, Vertices};
use crate::draw_state::Repeatable;

impl Repeatable {
    /// What to draw, if the call is of this kind and draws something.
    #[inline]
    pub fn draw_for(self, call: &DrawCall) -> Option<Draw<'static>> {
        let Vertices::Direct { ranges: &[range], instances, base_instance: first_instance } = call.vertices else {
            return None;
        };
        if (call.mode, call.index_type) != (self.mode, self.index_type) || range.count == 0 || instances == 0 {
            return None;
        }
        let (start, count) = (u32::try_from(range.start).ok()?, range.count);
        let Some(index_type) = self.index_type else {
            return Some(Draw::Arrays { first: start, count, first_instance, instances });
        };
        let shift = index_type.bytes().ilog2();
        let (first, base_vertex) = (start >> shift, range.base_vertex);
        (first << shift == start).then_some(Draw::Indexed { first, count, base_vertex, first_instance, instances })
    }
}
