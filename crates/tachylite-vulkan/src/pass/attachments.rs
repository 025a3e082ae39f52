//! What a pass does with its attachments: their layouts, and how they are loaded, resolved and stored.

use std::sync::Arc;

use ash::vk::{self, ImageAspectFlags as Aspect, ImageLayout as Layout, ImageUsageFlags as Usage};
use smallvec::SmallVec;

use super::{MAX_COLOR_TARGETS, Pass, Targets};
use crate::command::Rendering;
use crate::format::{self, Numeric};
use crate::resource::DeferredClear;
use crate::stream::Use;
use crate::track::{Access, ImageAccess, Step};
use crate::{ClearValue, Image, ImageView, Region, Result, Stream, Subresources, ViewDesc};

/// Load and store operations are kept by colour location, then for depth and for stencil.
pub(super) const DEPTH: usize = MAX_COLOR_TARGETS;
pub(super) const STENCIL: usize = DEPTH + 1;

/// The places of an attachment's load and store operations, each with its aspect.
pub(super) fn planes(slot: usize, view: &ImageView) -> impl Iterator<Item = (usize, Aspect)> + use<> {
    let aspects = format::aspects(view.desc().format);
    [(slot, Aspect::COLOR), (DEPTH, Aspect::DEPTH), (STENCIL, Aspect::STENCIL)]
        .into_iter()
        .filter(move |&(_, aspect)| aspects.contains(aspect))
}

/// The attachments whose images shaders use too.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Loops {
    /// A bit for each slot of the targets.
    slots: u16,
    /// Whether depth and stencil are among them, and are not written.
    pub is_depth_read_only: bool,
}

impl Loops {
    /// The loops of a draw whose shaders use `views`.
    pub fn of<'a>(targets: &Targets, views: impl Iterator<Item = &'a ImageView>, writes_depth_stencil: bool) -> Self {
        let mut slots = 0;
        for view in views.filter(|view| targets.overlaps(view)) {
            let sharing = targets.views().filter(|(_, attached)| Arc::ptr_eq(attached.image(), view.image()));
            slots = sharing.fold(slots, |slots, (slot, _)| slots | 1 << slot);
        }
        Self { slots, is_depth_read_only: slots >> DEPTH != 0 && !writes_depth_stencil }
    }

    pub(super) fn is_empty(self) -> bool {
        self.slots == 0
    }

    fn has(self, slot: usize) -> bool {
        self.slots >> slot & 1 != 0
    }

    pub fn has_depth(self) -> bool {
        self.has(DEPTH)
    }

    /// The layout of the attachment in a slot.
    fn layout(self, slot: usize, image: &Image) -> Layout {
        let usage = image.desc().usage;
        image.layout_for(match slot {
            DEPTH if !self.has(slot) => Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
            _ if !self.has(slot) => Layout::COLOR_ATTACHMENT_OPTIMAL,
            _ if usage.intersects(Usage::STORAGE | Usage::INPUT_ATTACHMENT) => Layout::GENERAL,
            DEPTH if self.is_depth_read_only => Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL,
            _ if usage.contains(Usage::ATTACHMENT_FEEDBACK_LOOP_EXT) => Layout::ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT,
            _ => Layout::GENERAL,
        })
    }

    /// Whether shaders may read some of them as input attachments.
    pub(super) fn has_inputs(self, targets: &Targets) -> bool {
        let mut looped = targets.views().take_while(|_| !self.is_empty()).filter(|&(slot, _)| self.has(slot));
        looped.any(|(_, view)| view.image().desc().usage.contains(Usage::INPUT_ATTACHMENT))
    }

    pub(super) fn pipeline_flags(self, targets: &Targets) -> vk::PipelineCreateFlags {
        let flag = |(slot, view): (usize, &ImageView)| match (slot, self.layout(slot, view.image())) {
            (DEPTH, Layout::ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT) => {
                vk::PipelineCreateFlags::DEPTH_STENCIL_ATTACHMENT_FEEDBACK_LOOP_EXT
            }
            (_, Layout::ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT) => {
                vk::PipelineCreateFlags::COLOR_ATTACHMENT_FEEDBACK_LOOP_EXT
            }
            _ => vk::PipelineCreateFlags::empty(),
        };
        let looped = targets.views().take_while(|_| !self.is_empty());
        looped.map(flag).fold(vk::PipelineCreateFlags::empty(), |all, one| all | one)
    }
}

#[derive(Default)]
pub(super) struct Attachments {
    pub clears: [Option<ClearValue>; STENCIL + 1],
    discards: [bool; STENCIL + 1],
    /// Each with the slot that is resolved into it.
    resolves: SmallVec<[(usize, ImageView); 1]>,
}

impl Attachments {
    pub fn clears_depth_stencil(&self) -> bool {
        self.clears[DEPTH].or(self.clears[STENCIL]).is_some()
    }

    fn resolve_of(&self, slot: usize) -> Option<&ImageView> {
        self.resolves.iter().find_map(|(resolved, view)| (*resolved == slot).then_some(view))
    }
}

impl Pass {
    /// The slot of an attachment that is in a loop through `image`, and the layout that the image then has.
    pub(super) fn loop_through(&self, image: &Arc<Image>) -> Option<(usize, Layout)> {
        let mut looped = self.targets.views().take_while(|_| !self.loops.is_empty());
        let (slot, _) = looped.find(|(slot, view)| self.loops.has(*slot) && Arc::ptr_eq(view.image(), image))?;
        Some((slot, self.loops.layout(slot, image)))
    }

    fn drops_depth_stencil(&self) -> bool {
        (self.attachments.discards[DEPTH] || self.attachments.discards[STENCIL]) && !self.loops.is_depth_read_only
    }

    /// What the fixed stages do to the attachment in a slot.
    pub(super) fn attachment_access(&self, slot: usize) -> Access {
        let is_implicit = || self.targets.desc().depth_stencil.iter().any(|view| self.targets.resolves_into(view));
        match slot {
            DEPTH if self.attachments.resolve_of(DEPTH).is_some() || is_implicit() => {
                Access::DEPTH_STENCIL_ATTACHMENT | Access::COLOR_ATTACHMENT
            }
            DEPTH if self.writes_depth_stencil || self.drops_depth_stencil() => Access::DEPTH_STENCIL_ATTACHMENT,
            DEPTH => Access::DEPTH_STENCIL_TEST,
            _ => Access::COLOR_ATTACHMENT,
        }
    }

    /// Whether it renders or resolves to any of some subresources.
    pub(super) fn renders_to(&self, image: &Arc<Image>, range: Subresources) -> bool {
        let resolves = self.attachments.resolves.iter().map(|(_, view)| view);
        let mut views = self.targets.views().map(|(_, view)| view).chain(resolves);
        views.any(|view| Arc::ptr_eq(view.image(), image) && view.subresources().overlaps(range))
    }

    /// The attachment that is exactly some subresources.
    fn attachment_of(&self, image: &Arc<Image>, range: Subresources) -> Option<(usize, &ImageView)> {
        let range = image.with_all_aspects(range);
        self.targets.views().find(|(_, view)| Arc::ptr_eq(view.image(), image) && view.subresources() == range)
    }
}

impl Stream {
    /// Stores what a pass will load, and takes over the clears that it can do. Nothing fails after that.
    pub(super) fn load_attachments(&mut self, targets: &Targets, loops: Loops) -> Result<Attachments> {
        let mut taken = SmallVec::<[(usize, &ImageView, DeferredClear); 4]>::new();
        for (slot, view) in targets.views() {
            let (image, range) = (view.image(), view.subresources());
            let clear = image.state().contents.clear_of(range, ClearValue::initial(image));
            match clear.filter(|_| targets.can_clear(view) && !loops.has(slot) && !image.is_copy_of_dma_buf()) {
                Some(clear) => taken.push((slot, view, clear)),
                None => self.initialize(image, range)?,
            }
        }
        self.begin_batch()?;
        let mut attachments = Attachments::default();
        for (slot, view, clear) in taken {
            let cleared = planes(slot, view).filter(|&(_, aspect)| clear.range.aspects.contains(aspect));
            cleared.for_each(|(plane, _)| attachments.clears[plane] = Some(clear.value));
            view.image().state().contents.set_blank(view.subresources(), false);
        }
        Ok(attachments)
    }

    /// Declares the attachments of a pass that is ending, and describes them.
    pub(super) fn store_attachments(&mut self, pass: &Pass, step: Step, index: usize) -> Rendering {
        let (targets, Attachments { clears, discards, .. }) = (&pass.targets, &pass.attachments);
        let colors = SmallVec::from_elem(vk::RenderingAttachmentInfo::default(), targets.formats.color_count);
        let mut rendering = Rendering {
            area: targets.area(),
            layers: targets.desc().layers,
            view_mask: targets.formats.view_mask,
            implicit_samples: targets
                .views()
                .any(|(_, view)| targets.resolves_into(view))
                .then_some(targets.desc().samples),
            colors,
            depth: None,
            stencil: None,
        };
        for (slot, view) in targets.views() {
            let (image, layout) = (view.image(), pass.loops.layout(slot, view.image()));
            let by_shaders = if pass.loops.has(slot) { image.usage.access() } else { Access::NONE };
            let access = ImageAccess::new(pass.attachment_access(slot) | by_shaders, layout, view.subresources());
            let is_replaced = targets.covers(view) && planes(slot, view).all(|(plane, _)| clears[plane].is_some());
            self.declare(step, index, &Use::Image(image, ImageAccess { discards: is_replaced, ..access }));

            let mut info = vk::RenderingAttachmentInfo::default().image_view(view.raw()).image_layout(layout);
            let is_averaged = slot != DEPTH && format::numeric(view.desc().format) == Numeric::Float;
            let mode = if is_averaged { vk::ResolveModeFlags::AVERAGE } else { vk::ResolveModeFlags::SAMPLE_ZERO };
            if targets.resolves_into(view) {
                info = info.resolve_mode(mode).resolve_image_layout(layout);
            } else if let Some(resolve) = pass.attachments.resolve_of(slot) {
                let layout = Loops::default().layout(slot, resolve.image());
                let access = ImageAccess::new(access.access, layout, resolve.subresources());
                let access =
                    ImageAccess { access: pass.attachment_access(slot), discards: targets.covers(resolve), ..access };
                self.declare(step, index, &Use::Image(resolve.image(), access));
                info = info.resolve_mode(mode).resolve_image_view(resolve.raw()).resolve_image_layout(layout);
            }
            for (plane, _) in planes(slot, view) {
                let info = info.store_op(match plane {
                    _ if !pass.attachment_access(slot).writes() => vk::AttachmentStoreOp::NONE,
                    _ if discards[plane] => vk::AttachmentStoreOp::DONT_CARE,
                    _ => vk::AttachmentStoreOp::STORE,
                });
                let info = clears[plane]
                    .map_or(info, |value| info.load_op(vk::AttachmentLoadOp::CLEAR).clear_value(value.raw()));
                match plane {
                    DEPTH => rendering.depth = Some(info),
                    STENCIL => rendering.stencil = Some(info),
                    _ => rendering.colors[plane] = info,
                }
            }
        }
        rendering
    }

    /// Says that the contents of some subresources will not be read again, which spares a render pass storing or loading them.
    pub fn invalidate_image(&mut self, image: &Arc<Image>, range: Subresources) -> Result<()> {
        image.check_subresources(range)?;
        let (whole, is_in_pass) = (image.with_all_aspects(range), self.is_in_pass(&image.usage));
        if image.allocation.is_none() || image.is_shared() {
            return Ok(());
        }
        if let Some(pass) = self.pass.as_mut().filter(|_| is_in_pass) {
            let Some((slot, view)) = pass.attachment_of(image, range) else { return Ok(()) };
            let dropped = planes(slot, view).filter(|&(_, aspect)| range.aspects.contains(aspect));
            dropped.for_each(|(plane, _)| pass.attachments.discards[plane] = true);
            self.seal_pass();
        } else if range != whole {
            return Ok(());
        }
        // What is not stored leaves the memory as it was, perhaps since before the image was made.
        if range != whole {
            return self.defer_clear(image, DeferredClear { range, value: ClearValue::initial(image) });
        }
        self.run_deferred_clears(image, range, |deferred| !range.contains(deferred))?;
        image.state().contents.set_blank(range, true);
        Ok(())
    }

    /// Has the open pass resolve all that it renders of one attachment into the same place of an image of the same format, if
    /// it can. Depth, stencil and integers take their first sample.
    pub fn resolve_with_pass(
        &mut self,
        source: &Arc<Image>,
        from: &Region,
        target: &Arc<Image>,
        to: &Region,
    ) -> Result<bool> {
        target.check_region(to)?;
        let desc = ViewDesc::attachment(target.desc(), to.level, to.base_layer, 1);
        let slot_in = |stream: &Self| {
            let pass = stream.pass.as_ref()?;
            let (slot, view) = pass.attachment_of(source, from.subresources())?;
            let whole = Region {
                offset: vk::Offset3D::default(),
                extent: pass.targets.area().extent.into(),
                layers: 1,
                ..*from
            };
            let is_whole =
                |region: &Region| (region.offset, region.extent, region.layers) == (whole.offset, whole.extent, 1);
            let is_free = pass.attachments.resolve_of(slot).is_none()
                && !pass.loops.has(slot)
                && !pass.targets.views().any(|(_, view)| pass.targets.resolves_into(view))
                && !planes(slot, view).any(|(plane, _)| pass.attachments.discards[plane]);
            let fits = is_whole(from)
                && is_whole(to)
                && view.desc().format == desc.format
                && from.aspects == desc.range.aspects;
            (is_free && fits && !stream.is_in_pass(&target.usage)).then_some(slot)
        };
        let is_resolve = source.desc().samples != vk::SampleCountFlags::TYPE_1
            && target.desc().samples == vk::SampleCountFlags::TYPE_1
            && target.desc().image_type == vk::ImageType::TYPE_2D
            && target.desc().usage.contains(desc.usage);
        if !is_resolve || slot_in(self).is_none() {
            return Ok(false);
        }
        let view = target.view(&desc)?;
        self.prepare_write(target, to)?;
        let Some(slot) = slot_in(self) else { return Ok(false) };
        self.attach(target);
        target.mark_written(to);
        self.pass.iter_mut().for_each(|pass| pass.attachments.resolves.push((slot, view.clone())));
        self.seal_pass();
        Ok(true)
    }
}
