//! Clearing and invalidating (sections 17.4.3 and 17.4.4).
//!
//! Vulkan's clears know a rectangle but no write mask, so a buffer that is only partly writable is cleared by drawing.

use tachylite_vulkan::{Clear, ClearValue, Subresources, Targets, vk};

use crate::framebuffer::{
    AttachmentPoint, BufferMask, BufferName, ColorRange, DrawTargets, Framebuffer, Intermediate, Rectangle, Slot,
    Surface,
};
use crate::render_state::saturate;
use crate::texture::StoredImage;
use crate::{Dirty, Gl, Result};

const ALL_STENCIL_BITS: u32 = 0xff;

/// Red, green, blue and alpha. Doubles hold every value of the three types that GL clears with.
pub type ClearColor = [f64; 4];

/// The arguments of a `glClearBuffer*` command.
#[derive(Clone, Copy, Debug)]
pub enum BufferClear {
    Color { draw_buffer: u32, color: ClearColor },
    DepthStencil { depth: Option<f32>, stencil: Option<i32> },
}

#[derive(Default)]
struct Values {
    color: Option<ClearColor>,
    /// The one draw buffer that gets the colour, if not all do.
    only_draw_buffer: Option<usize>,
    depth: Option<f64>,
    stencil: Option<i32>,
}

impl Gl<'_> {
    /// `glClear`.
    pub fn clear(&mut self, mask: BufferMask) -> Result {
        let clear = self.state.render.clear;
        let values = Values {
            color: mask.contains(BufferMask::COLOR).then_some(clear.color),
            only_draw_buffer: None,
            depth: mask.contains(BufferMask::DEPTH).then_some(clear.depth),
            stencil: mask.contains(BufferMask::STENCIL).then_some(clear.stencil),
        };
        let framebuffer = self.state.framebuffers.draw().clone();
        self.clear_values(&framebuffer.borrow(), &values)
    }

    /// `glClearBuffer*`.
    pub fn clear_framebuffer(&mut self, framebuffer: &Framebuffer, clear: BufferClear) -> Result {
        let values = match clear {
            BufferClear::Color { draw_buffer, color } => Values {
                color: Some(color),
                only_draw_buffer: Some(self.draw_buffer_index(draw_buffer)?),
                ..Values::default()
            },
            BufferClear::DepthStencil { depth, stencil } => {
                Values { depth: depth.map(f64::from), stencil, ..Values::default() }
            }
        };
        self.clear_values(framebuffer, &values)
    }

    fn clear_values(&mut self, framebuffer: &Framebuffer, values: &Values) -> Result {
        if let Some(surface) = framebuffer.surface().filter(|surface| self.replaces_depth_stencil(surface, values)) {
            surface.note_depth_stencil_replaced();
        }
        let found = &self.targets_of(framebuffer)?;
        let area = Rectangle::of_size(found.shape.size).scissored(&self.state.render.scissors[0]);
        let Some(targets) = &found.targets else { return Ok(()) };
        let verdict = self.state.queries.verdict().clone();
        if area.is_empty() || self.state.render.raster.discard || verdict.skips() {
            return Ok(());
        }
        let placed = targets.place(area.to_vulkan());
        if !self.state.framebuffers.intermediates.is_empty() {
            self.prepare_intermediates(found, values, placed == targets.area() && verdict.on_device().is_none())?;
        }
        let mut clear = Clear { rect: Some(area.to_vulkan()), condition: verdict.on_device(), ..Clear::default() };
        for (place, target) in clear.colors.iter_mut().zip(&found.colors) {
            let (Some(target), Some(color)) = (target, values.color) else { continue };
            let draw_buffer = usize::from(target.draw_buffer);
            if values.only_draw_buffer.is_some_and(|only| only != draw_buffer) {
                continue;
            }
            let range = ColorRange::of(target.image.format());
            let (present, writable) =
                (bits(range.components()), bits(self.state.render.color.targets[draw_buffer].write_mask));
            match present & writable {
                0 => {}
                mask if mask == present => *place = Some(range.clamp(color)),
                mask => self.clear_by_drawing(&target.image, placed, range.clamp(color), mask)?,
            }
        }
        if found.depth.is_some() && self.state.render.depth.write {
            clear.depth = values.depth.map(|depth| saturate(depth) as f32);
        }
        if let (Some(image), Some(stencil)) = (&found.stencil, values.stencil) {
            let stencil = stencil.cast_unsigned() & ALL_STENCIL_BITS;
            match self.state.render.stencil.faces[0].write_mask & ALL_STENCIL_BITS {
                0 => {}
                ALL_STENCIL_BITS => clear.stencil = Some(stencil),
                mask => self.clear_by_drawing(image, placed, ClearValue::DepthStencil { depth: 0.0, stencil }, mask)?,
            }
        }
        if found.shape.is_layered {
            self.clear_extra_layers(found, &Clear { rect: Some(placed), ..clear })?;
        }
        let is_whole = clear.colors[0].is_some() && placed == targets.area() && clear.condition.is_none();
        if let Some(surface) = framebuffer.surface().filter(|_| is_whole) {
            surface.note_cleared();
        }
        Ok(self.stream.clear_targets(targets, &clear)?)
    }

    /// Loads the intermediates that a clear changes, but for those of which it leaves nothing.
    fn prepare_intermediates(&mut self, found: &DrawTargets, values: &Values, is_everywhere: bool) -> Result {
        let render = &self.state.render;
        let mut changed = smallvec::SmallVec::<[Slot; 4]>::new();
        for own in &mut self.state.framebuffers.intermediates {
            let color = found.colors.iter().flatten().find(|color| color.image == own.image);
            let (is_cleared, is_unmasked) = match color.map(|color| usize::from(color.draw_buffer)) {
                Some(buffer) => (
                    values.color.is_some() && values.only_draw_buffer.is_none_or(|only| only == buffer),
                    render.color.targets[buffer].write_mask == [true; 4],
                ),
                None if own.slot == Slot::Depth => (values.depth.is_some(), render.depth.write),
                None => (values.stencil.is_some(), !render.stencil.faces[0].write_mask & ALL_STENCIL_BITS == 0),
            };
            own.is_loaded |= is_cleared && is_unmasked && is_everywhere;
            changed.extend(is_cleared.then_some(own.slot));
        }
        self.load_intermediates(|own| changed.contains(&own.slot))
    }

    /// Whether a clear is sure to leave nothing of a surface's depth and stencil buffer.
    fn replaces_depth_stencil(&self, surface: &Surface, values: &Values) -> bool {
        let Some(format) = surface.config().depth_stencil else { return false };
        let (render, size) = (&self.state.render, surface.size());
        let stencil_mask = render.stencil.faces[0].write_mask & ALL_STENCIL_BITS;
        (values.depth.is_some() && render.depth.write)
            && (!format.has_stencil() || (values.stencil.is_some() && stencil_mask == ALL_STENCIL_BITS))
            && Rectangle::of_size(size).scissored(&render.scissors[0]).size() == size
            && !render.raster.discard
            && !self.state.queries.has_condition()
    }

    /// A clear reaches every layer of an attachment, even those that another attachment lacks (section 9.8).
    fn clear_extra_layers(&mut self, found: &DrawTargets, clear: &Clear<'_>) -> Result {
        let colors =
            found.colors.iter().zip(clear.colors).filter_map(|(target, color)| Some((&target.as_ref()?.image, color)));
        for (image, color) in colors.chain(found.depth.as_ref().or(found.stencil.as_ref()).map(|image| (image, None))) {
            let extra = image.size()[2] - found.shape.layers;
            if extra > 0 {
                let view = image
                    .clone()
                    .into_slices(found.shape.layers, extra)
                    .attachment_view(self.state.render.color.framebuffer_srgb)?;
                let mut clear = *clear;
                clear.colors[0] = color;
                self.stream.clear_targets(&Targets::single(view)?, &clear)?;
            }
        }
        Ok(())
    }

    fn clear_by_drawing(&mut self, image: &StoredImage, area: vk::Rect2D, value: ClearValue, mask: u32) -> Result {
        for layer in 0..image.size()[2] {
            let targets =
                Targets::single(image.slice(layer).attachment_view(self.state.render.color.framebuffer_srgb)?)?;
            let condition = self.state.queries.verdict().on_device();
            self.objects.meta.clear_masked(self.stream, &targets, area, (value, mask), condition)?;
        }
        Ok(())
    }

    /// `glInvalidateSubFramebuffer`. Vulkan can drop only whole images.
    pub fn invalidate_framebuffer(
        &mut self,
        framebuffer: &Framebuffer,
        buffers: &[BufferName],
        area: Option<Rectangle>,
    ) -> Result {
        let mut slots = smallvec::SmallVec::<[Slot; 4]>::new();
        for &buffer in buffers {
            slots.extend(self.named_slot(framebuffer, buffer)?);
            slots.extend((buffer == BufferName::Point(AttachmentPoint::DepthStencil)).then_some(Slot::Stencil));
        }
        let Ok(shape) = self.framebuffer_shape(framebuffer) else { return Ok(()) };
        let whole = Rectangle::of_size(shape.size);
        if area.is_some_and(|area| area.intersect(whole) != whole) {
            return Ok(());
        }
        let is_served = |own: &Intermediate| framebuffer.attachments().is_ok_and(|attachments| own.serves(attachments));
        for own in
            self.state.framebuffers.intermediates.iter_mut().filter(|own| slots.contains(&own.slot) && is_served(own))
        {
            own.is_loaded = false;
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
        for &slot in &slots {
            let Some(image) = self.drawn_image(framebuffer, slot)? else { continue };
            let (vulkan, region) = (image.image(), image.region(image.whole()));
            let mut aspects = vulkan.desc().subresources().aspects;
            if image.format().has_depth() && !slots.contains(&Slot::Depth) {
                aspects &= !vk::ImageAspectFlags::DEPTH;
            }
            if image.format().has_stencil() && !slots.contains(&Slot::Stencil) {
                aspects &= !vk::ImageAspectFlags::STENCIL;
            }
            let is_whole = image.size()[..2] == shape.size && region.extent == vulkan.desc().level_extent(region.level);
            if is_whole && !aspects.is_empty() {
                self.stream.invalidate_image(&vulkan, Subresources { aspects, ..region.subresources() })?;
            }
        }
        Ok(())
    }
}

/// Red is bit 0.
fn bits(components: [bool; 4]) -> u32 {
    components.into_iter().rev().fold(0, |bits, component| bits << 1 | u32::from(component))
}
