//! Clearing attachments.

use std::sync::Arc;

use ash::vk::{self, ImageAspectFlags as Aspect};
use smallvec::SmallVec;

use super::attachments::{DEPTH, STENCIL, planes};
use super::{Conflict, Loops, MAX_COLOR_TARGETS, Targets};
use crate::command::Operation;
use crate::resource::DeferredClear;
use crate::{ClearValue, Condition, Image, ImageView, Result, Stream, Subresources};

/// What to clear. Values for attachments that are not there are ignored.
#[derive(Debug, Clone, Copy, Default)]
pub struct Clear<'a> {
    pub colors: [Option<ClearValue>; MAX_COLOR_TARGETS],
    pub depth: Option<f32>,
    pub stencil: Option<u32>,
    /// The whole area if absent. Every layer is cleared.
    pub rect: Option<vk::Rect2D>,
    pub condition: Option<&'a Condition>,
}

impl Clear<'_> {
    /// The aspects of an attachment that it clears, and their value.
    fn of(&self, slot: usize, view: &ImageView) -> Option<(Aspect, ClearValue)> {
        if slot < DEPTH {
            return Some((Aspect::COLOR, self.colors[slot]?));
        }
        let is_cleared = |plane| if plane == STENCIL { self.stencil.is_some() } else { self.depth.is_some() };
        let aspects = planes(slot, view).filter_map(|(plane, aspect)| is_cleared(plane).then_some(aspect));
        let value = ClearValue::DepthStencil { depth: self.depth.unwrap_or(0.0), stencil: self.stencil.unwrap_or(0) };
        Some((aspects.reduce(|one, other| one | other)?, value))
    }
}

impl Stream {
    /// Clears attachments. No query counts it.
    pub fn clear_targets(&mut self, targets: &Arc<Targets>, clear: &Clear<'_>) -> Result<()> {
        let rect = clear.rect.map_or(targets.area(), |rect| targets.place(rect));
        let cleared: SmallVec<[_; 4]> =
            targets.views().filter_map(|(slot, view)| Some((slot, view, clear.of(slot, view)?))).collect();
        if cleared.is_empty() || rect.extent.width == 0 || rect.extent.height == 0 {
            return Ok(());
        }
        self.keep_to_budget()?;
        let is_whole = rect == targets.area() && clear.condition.is_none();
        let is_open = self.is_rendering_to(targets) && self.pass.as_ref().is_some_and(|pass| pass.loops.is_empty());
        let can_wait = |view: &ImageView| {
            let image = view.image();
            targets.can_clear(view)
                && !image.is_shared()
                && image.desc().usage.contains(vk::ImageUsageFlags::TRANSFER_DST)
        };
        if is_whole && !is_open && cleared.iter().all(|(_, view, _)| can_wait(view)) {
            for (_, view, (aspects, value)) in cleared {
                if self.is_in_pass(&view.image().usage) {
                    self.end_pass();
                }
                self.defer_clear(
                    view.image(),
                    DeferredClear { range: Subresources { aspects, ..view.subresources() }, value },
                )?;
            }
            return Ok(());
        }

        if !is_open {
            self.begin_pass(targets, Loops::default())?;
        }
        let predicate = loop {
            let (pass, mut conflict) = (self.open_pass, Conflict::default());
            let predicate =
                clear.condition.map(|condition| self.read_condition(condition, &mut conflict)).transpose()?;
            if self.open_pass == pass && !conflict.is_found {
                break predicate;
            }
            self.begin_pass(targets, Loops::default())?;
        };
        self.stop_capture();
        self.stop_counting();
        self.set_predicate(predicate);
        self.bound.forget_state();
        self.load.commands += 1;
        let Some(pass) = &mut self.pass else { return Ok(()) };
        pass.has_content |= !is_whole;
        for (slot, view, (aspect_mask, value)) in cleared {
            pass.writes_depth_stencil |= slot == DEPTH;
            if pass.has_content {
                let color_attachment = (slot % MAX_COLOR_TARGETS) as u32;
                let attachment = vk::ClearAttachment { aspect_mask, color_attachment, clear_value: value.raw() };
                let rect = vk::ClearRect {
                    rect,
                    base_array_layer: 0,
                    layer_count: targets.desc().layers / targets.view_count(),
                };
                self.pass_commands.push_operation(Operation::Clear(attachment, rect));
            } else {
                let planes = planes(slot, view).filter(|&(_, aspect)| aspect_mask.contains(aspect));
                planes.for_each(|(plane, _)| pass.attachments.clears[plane] = Some(value));
            }
        }
        Ok(())
    }

    /// Leaves a clear to whatever next needs the subresources. No draw that is yet to come in the open pass may use them.
    pub(super) fn defer_clear(&mut self, image: &Arc<Image>, clear: DeferredClear) -> Result<()> {
        let range = image.with_all_aspects(clear.range);
        let earlier = image.state().contents.clear_of(range, ClearValue::initial(image));
        if earlier.is_none() && clear.range == range {
            self.run_deferred_clears(image, range, |deferred| !range.contains(deferred))?;
        } else if earlier.is_none() {
            self.initialize(image, range)?;
        }
        image.state().contents.defer(earlier, clear);
        Ok(())
    }
}
