//! Drawing to multisampled targets with `GL_MULTISAMPLE` off, on a device that cannot move its samples to the pixel's centre.
//! The primitives move instead: each sample gets a draw of its own, shifted so that it sees what the centre would.

use tachylite_glsl::assemble::BindingKind;
use tachylite_vulkan::{MultisampleState, QueryKind};

use super::DrawCall;
use crate::draw_state::{Graphics, Rasterized};
use crate::render_state::Shape;
use crate::{Dirty, Gl, Result};

impl Graphics {
    /// Lines cover whole pixels as they are. A draw that may leave more than pixels behind must not be repeated.
    #[cold]
    pub(super) fn needs_a_draw_for_each_sample(&self, gl: &Gl, rasterized: Rasterized) -> bool {
        use BindingKind::*;
        let can_write =
            |kind| matches!(kind, Image | ImageBuffer | StorageBlock | AtomicCounters | Handles { is_image: true, .. });
        self.targets.as_ref().is_some_and(|targets| targets.sample_locations.is_none())
            && rasterized.appearance(&gl.state.render.raster) != Shape::Line
            && !self.is_capturing
            && gl.state.queries.counters().all(|counter| matches!(counter.kind(), QueryKind::Samples { .. }))
            && !self.shaders.iter().flat_map(|own| own.assembly.bindings()).any(|binding| can_write(binding.kind))
    }

    #[cold]
    pub(super) fn draw_each_sample(&mut self, gl: &mut Gl, call: &DrawCall, rasterized: Rasterized) -> Result {
        self.stand_ins.draws_one_sample = true;
        let chosen = self.specialize(gl, rasterized, gl.state.draw.graphics_dirty | Dirty::MULTISAMPLE);
        self.stand_ins.draws_one_sample = false;
        let drawn = chosen.and_then(|()| {
            (0..self.facts.samples).try_for_each(|sample| {
                self.set_viewports(&gl.state.render, gl.sample_position(sample)?.map(|place| place - 0.5));
                self.resources.state.set_multisample(MultisampleState { mask: 1 << sample, ..Default::default() });
                self.submit(gl, call)
            })
        });
        self.set_viewports(&gl.state.render, [0.0; 2]);
        self.resources.state.set_multisample(MultisampleState::default());
        gl.state.draw.graphics_dirty |= Dirty::MULTISAMPLE;
        self.ready = None;
        if self.needs_barriers {
            gl.stream.memory_barrier();
        }
        drawn
    }
}
