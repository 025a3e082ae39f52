//! The open render pass: its attachments, the resources that it uses, and clears.

use std::ops::Range;
use std::sync::Arc;

use ash::vk::{self, ImageAspectFlags as Aspect};
use smallvec::SmallVec;

use super::command::Command;
use super::{Feedback, MAX_COLOR_TARGETS, Targets};
use crate::resource::Usage;
use crate::{Buffer, ClearValue, Feature, Image, ImageView, Result, Stream, Subresources, format};

/// Load and store operations are kept by colour location, then for depth and for stencil.
const DEPTH: usize = MAX_COLOR_TARGETS;
const STENCIL: usize = DEPTH + 1;

/// A way in which a pass uses a resource. A pass has no barrier inside it, so it ends rather than give a resource a
/// second role.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Read = 1,
    /// Written by shaders, which order their accesses with [`Stream::memory_barrier`].
    Storage = 2,
    Feedback = 4,
    Attachment = 8,
}

/// What to clear. Values for attachments that are not there are ignored.
#[derive(Debug, Clone, Copy, Default)]
pub struct Clear {
    pub colors: [Option<ClearValue>; MAX_COLOR_TARGETS],
    pub depth: Option<f32>,
    pub stencil: Option<u32>,
    /// The whole area if absent. Every layer is cleared.
    pub rect: Option<vk::Rect2D>,
}

pub(super) struct Pass {
    pub targets: Arc<Targets>,
    clears: [Option<ClearValue>; STENCIL + 1],
    discards: [bool; STENCIL + 1],
    /// Whether anything has been drawn or cleared after the load operations.
    pub has_content: bool,
    /// Whether its draws may write what others of its draws use.
    has_loop: bool,
    pub writes_depth_stencil: bool,
    pub provoking_last: Option<bool>,
    pub feedback: Option<Arc<Feedback>>,
}

/// The load and store slots of an attachment, each with its aspect.
fn slots(slot: usize, view: &ImageView) -> impl Iterator<Item = (usize, Aspect)> + use<> {
    let aspects = format::aspects(view.desc().format);
    [(slot, Aspect::COLOR), (DEPTH, Aspect::DEPTH), (STENCIL, Aspect::STENCIL)]
        .into_iter()
        .filter(move |&(_, aspect)| aspects.contains(aspect))
}

impl Stream {
    /// Clears attachments, as a load operation if nothing has been drawn to them yet. No query counts it.
    pub fn clear_targets(&mut self, targets: &Arc<Targets>, clear: &Clear) -> Result<()> {
        let rect = clear.rect.map_or(targets.area(), |rect| targets.place(rect));
        let value = |slot| match slot {
            DEPTH => clear.depth.map(|depth| ClearValue::DepthStencil { depth, stencil: 0 }),
            STENCIL => clear.stencil.map(|stencil| ClearValue::DepthStencil { depth: 0.0, stencil }),
            _ => clear.colors[slot],
        };
        let cleared: SmallVec<[_; 4]> = (targets.views().flat_map(|(slot, view)| slots(slot, view)))
            .filter_map(|(slot, aspect)| Some((slot, aspect, value(slot)?)))
            .collect();
        if cleared.is_empty() || rect.extent.width == 0 || rect.extent.height == 0 {
            return Ok(());
        }
        self.keep_to_budget()?;
        let is_sampled = |(_, view): (usize, &ImageView)| self.has_role(&view.image().usage, Role::Read);
        if self.renderer.pass.as_ref().is_some_and(|pass| pass.feedback.is_some()) || targets.views().any(is_sampled) {
            self.end_pass();
        }
        self.open_pass(targets)?;
        self.stop_counting();
        self.renderer.state_id = 0;
        let Some(pass) = &mut self.renderer.pass else { return Ok(()) };
        pass.has_content |= rect != targets.area();
        for (slot, aspect_mask, value) in cleared {
            pass.writes_depth_stencil |= slot >= DEPTH;
            if pass.has_content {
                let color_attachment = (slot % MAX_COLOR_TARGETS) as u32;
                let attachment = vk::ClearAttachment { aspect_mask, color_attachment, clear_value: value.raw() };
                let rect = vk::ClearRect { rect, base_array_layer: 0, layer_count: targets.desc().layers };
                self.renderer.commands.push(Command::Clear(attachment, rect));
            } else {
                pass.clears[slot] = Some(value);
            }
        }
        self.batch.load.commands += 1;
        Ok(())
    }

    /// Says that the contents of some subresources will not be read again, which spares a render pass storing them.
    pub fn invalidate_image(&mut self, image: &Arc<Image>, range: Subresources) -> Result<()> {
        image.check_subresources(range)?;
        let Some(pass) = self.renderer.pass.as_mut().filter(|pass| pass.has_content) else { return Ok(()) };
        let is_whole = |view: &ImageView| Arc::ptr_eq(view.image(), image) && view.subresources() == range;
        let Some((slot, view)) = pass.targets.views().find(|(_, view)| is_whole(view)) else { return Ok(()) };
        if image.allocation.is_some() {
            slots(slot, view).for_each(|(slot, _)| pass.discards[slot] = true);
            // What is not stored leaves the memory as it was, perhaps since before the image was made.
            image.state().set_blank(range, true);
            self.end_pass();
        }
        Ok(())
    }

    /// Makes later draws see what earlier ones rendered and what their shaders wrote. That takes a call only where one
    /// render pass does both.
    pub fn memory_barrier(&mut self) {
        if self.renderer.pass.as_ref().is_some_and(|pass| pass.has_loop) {
            self.end_pass();
        }
    }

    pub(super) fn is_rendering_to(&self, targets: &Arc<Targets>) -> bool {
        self.renderer.pass.as_ref().is_some_and(|pass| Arc::ptr_eq(&pass.targets, targets) || pass.targets == *targets)
    }

    /// Makes sure that a pass is open on `targets`. May submit the batch before it opens one.
    pub(super) fn open_pass(&mut self, targets: &Arc<Targets>) -> Result<()> {
        if self.is_rendering_to(targets) {
            return Ok(());
        }
        self.end_pass();
        let mut clears = [None; STENCIL + 1];
        for (slot, view) in targets.views() {
            let (image, range) = (view.image(), view.subresources());
            let is_all_blank = image.state().is_all_blank(range);
            if is_all_blank && targets.covers(view) && view.desc().format == image.desc().format {
                slots(slot, view).for_each(|(slot, _)| clears[slot] = Some(ClearValue::initial(image)));
            } else {
                self.initialize(image, range)?;
            }
        }
        self.commands()?;
        self.barriers.open_pass = self.device.tick();
        for (_, view) in targets.views() {
            view.image().state().set_blank(view.subresources(), false);
            self.use_image(view.image(), Role::Attachment);
        }
        self.renderer.pass = Some(Pass {
            targets: targets.clone(),
            clears,
            discards: [false; STENCIL + 1],
            has_content: false,
            has_loop: false,
            writes_depth_stencil: clears[DEPTH].or(clears[STENCIL]).is_some(),
            provoking_last: None,
            feedback: None,
        });
        Ok(())
    }

    #[inline]
    pub(crate) fn is_in_pass(&self, usage: &Usage) -> bool {
        self.barriers.open_pass != 0 && usage.pass.get() == self.barriers.open_pass
    }

    #[inline]
    pub(super) fn has_role(&self, usage: &Usage, role: Role) -> bool {
        self.is_in_pass(usage) && usage.roles.get() & role as u64 != 0
    }

    pub(super) fn is_attached(&self, image: &Image) -> bool {
        self.has_role(&image.usage, Role::Attachment)
    }

    /// Whether the open pass has used a resource, and only in other roles.
    #[inline]
    pub(super) fn conflicts(&self, usage: &Usage, role: Role) -> bool {
        self.is_in_pass(usage) && usage.roles.get() & role as u64 == 0
    }

    /// Whether the open pass reads a buffer, but none of `bytes`, which can therefore be written ahead of it.
    pub(crate) fn pass_reads_around(&self, buffer: &Buffer, bytes: &Range<u64>) -> bool {
        let [start, end] = &buffer.pass_span;
        self.is_in_pass(&buffer.usage)
            && buffer.usage.roles.get() == Role::Read as u64
            && (bytes.end <= start.get() || end.get() <= bytes.start)
    }

    /// Gives a resource a role in the open pass, and returns whether it had none.
    #[inline]
    fn assign(&mut self, usage: &Usage, role: Role) -> bool {
        let roles = if self.is_in_pass(usage) { usage.roles.get() } else { 0 };
        if roles & role as u64 == 0 {
            let writes = role != Role::Read;
            self.barriers.is_needed |= self.barriers.is_hazard(usage, writes);
            if let Some(pass) = &mut self.renderer.pass {
                pass.has_loop |= roles != 0 || role == Role::Storage;
            }
            usage.pass.set(self.barriers.open_pass);
            usage.roles.set(roles | role as u64);
            if writes {
                usage.write_pass.set(self.barriers.open_pass);
                usage.write_batch.set(self.stamp);
            }
        }
        roles == 0
    }

    #[inline]
    pub(super) fn use_buffer(&mut self, buffer: &Arc<Buffer>, bytes: Range<u64>, role: Role) {
        let [start, end] = &buffer.pass_span;
        if self.assign(&buffer.usage, role) {
            self.retain(buffer);
            start.set(bytes.start);
            end.set(bytes.end);
        } else {
            start.set(start.get().min(bytes.start));
            end.set(end.get().max(bytes.end));
        }
        if role != Role::Read {
            buffer.note_written(buffer.size());
        }
    }

    pub(super) fn use_image(&mut self, image: &Arc<Image>, role: Role) {
        if self.assign(&image.usage, role) {
            self.retain(image);
            self.renderer.pass_images.push(image.clone());
        }
    }

    fn attachment_layout(&self, image: &Image) -> vk::ImageLayout {
        image.layout_for(match format::aspects(image.desc().format) {
            _ if image.usage.roles.get() != Role::Attachment as u64 => vk::ImageLayout::GENERAL,
            Aspect::COLOR => vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
            _ => vk::ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        })
    }

    /// Puts the open pass, if there is one, into the command buffer.
    pub(crate) fn end_pass(&mut self) {
        let Some(pass) = self.renderer.pass.take() else { return };
        if let Some(feedback) = &pass.feedback {
            self.renderer.commands.push(Command::EndFeedback(feedback.clone()));
        }
        self.stop_counting();

        while let Some(image) = self.renderer.pass_images.pop() {
            let layout =
                if self.is_attached(&image) { self.attachment_layout(&image) } else { self.shader_layout(&image) };
            if self.barriers.transition(&image, &mut image.state(), layout) {
                image.usage.write_batch.set(self.stamp);
            }
        }
        let commands = self.batch.commands;
        self.barriers.is_needed |= std::mem::take(&mut self.barriers.is_needed_by_pass);
        self.barriers.emit(&self.device, commands);

        let mut attachments = [vk::RenderingAttachmentInfo::default(); STENCIL + 1];
        for (slot, view) in pass.targets.views() {
            for (slot, _) in slots(slot, view) {
                let store = match slot {
                    _ if pass.discards[slot] => vk::AttachmentStoreOp::DONT_CARE,
                    DEPTH | STENCIL if !pass.writes_depth_stencil => vk::AttachmentStoreOp::NONE,
                    _ => vk::AttachmentStoreOp::STORE,
                };
                let info = attachments[slot].image_view(view.raw()).image_layout(self.attachment_layout(view.image()));
                attachments[slot] = match pass.clears[slot] {
                    Some(value) => info.load_op(vk::AttachmentLoadOp::CLEAR).clear_value(value.raw()).store_op(store),
                    None => info.load_op(vk::AttachmentLoadOp::LOAD).store_op(store),
                };
            }
        }
        let formats = &pass.targets.formats;
        let mut info = vk::RenderingInfo::default()
            .render_area(pass.targets.area())
            .layer_count(pass.targets.desc().layers)
            .color_attachments(&attachments[..formats.color_count]);
        if formats.depth != vk::Format::UNDEFINED {
            info = info.depth_attachment(&attachments[DEPTH]);
        }
        if formats.stencil != vk::Format::UNDEFINED {
            info = info.stencil_attachment(&attachments[STENCIL]);
        }
        // SAFETY: the batch is recording and holds all that the pass uses, each in the layout and after the barrier it needs.
        unsafe {
            self.device.raw.cmd_begin_rendering(commands, &info);
            self.renderer.commands.replay(&self.device, commands);
            self.device.raw.cmd_end_rendering(commands);
        }
        self.barriers.last_pass = std::mem::take(&mut self.barriers.open_pass);
        self.renderer.state_id = 0;
    }

    /// Called as a batch ends.
    pub(crate) fn release_vertex_ranges(&mut self) {
        if self.device.has(Feature::VertexRangeRelease) {
            self.renderer.applied.release_vertex_ranges(&mut self.renderer.commands);
            self.replay_outside_pass();
        }
    }

    /// Puts the listed commands into the command buffer now, unless they have joined an open pass.
    pub(super) fn replay_outside_pass(&mut self) {
        if self.renderer.pass.is_none() {
            // SAFETY: whoever listed the commands began the batch and declared what they use.
            unsafe { self.renderer.commands.replay(&self.device, self.batch.commands) };
        }
    }
}
