//! Looking up the images that a framebuffer stands for.

use tachylite_spec::Format;
use tachylite_vulkan::{Targets, TargetsDesc, vk};

use crate::framebuffer::{Attachment, Buffers, ColorTarget, DrawTargets, Framebuffer, Side, Slot};
use crate::profile::MAX_DRAW_BUFFERS;
use crate::texture::{StoredImage, Uses};
use crate::{Dirty, Gl, Result};

impl Gl<'_> {
    /// The draw framebuffer's targets, or `GL_INVALID_FRAMEBUFFER_OPERATION`.
    pub fn draw_targets(&mut self) -> Result<DrawTargets> {
        let framebuffer = self.state.framebuffers.draw().clone();
        let mut found = self.targets_of(&framebuffer.borrow())?;
        let locations = framebuffer.borrow().locations;
        if found.shape.samples > 1 && !self.state.render.multisample.enabled {
            // Section 14.3.1: a pixel is then covered whole or not at all.
            found = self.with_sample_locations(&framebuffer.borrow(), found, [[0.5; 2]; _])?;
        } else if locations.are_used {
            found = self.with_sample_locations(&framebuffer.borrow(), found, locations.table)?;
        }
        self.load_intermediates(|_| true)?;
        Ok(found)
    }

    /// The images in a framebuffer's slots, with no targets made of them.
    pub(super) fn attached_images(&mut self, framebuffer: &Framebuffer) -> Result<DrawTargets> {
        let shape = self.framebuffer_shape(framebuffer)?;
        self.settled(|gl| {
            let mut colors: [_; MAX_DRAW_BUFFERS] = Default::default();
            for (color, (draw_buffer, slot)) in colors.iter_mut().zip(framebuffer.draw_slots()) {
                let Some(slot) = slot else { continue };
                *color = gl.drawn_image(framebuffer, slot)?.map(|image| ColorTarget { image, draw_buffer });
                if let (Slot::Window(Side::Front), Some(surface)) = (slot, framebuffer.surface()) {
                    surface.note_front_drawing();
                }
            }
            let (depth, stencil) =
                (gl.drawn_image(framebuffer, Slot::Depth)?, gl.drawn_image(framebuffer, Slot::Stencil)?);
            Ok(DrawTargets { targets: None, shape, colors, depth, stencil, sample_locations: None })
        })
    }

    /// Where draws and clears go. Any intermediates among that have yet to be loaded.
    pub(super) fn targets_of(&mut self, framebuffer: &Framebuffer) -> Result<DrawTargets> {
        let shape = self.framebuffer_shape(framebuffer)?;
        let is_upside_down = self.begin_drawing(framebuffer)? || framebuffer.is_flipped();
        let mut found = self.images_or_intermediates(framebuffer)?;
        if !shape.size.contains(&0) {
            let encode_srgb = self.state.render.color.framebuffer_srgb;
            let view = |image: Option<&StoredImage>| image.map(|image| image.attachment_view(encode_srgb)).transpose();
            let mut desc = TargetsDesc {
                depth_stencil: view(found.depth.as_ref().or(found.stencil.as_ref()))?,
                width: shape.size[0],
                height: shape.size[1],
                layers: shape.layers,
                is_multiview: shape.views() > 1,
                samples: vk::SampleCountFlags::from_raw(shape.samples.max(1)),
                is_upside_down,
                ..TargetsDesc::default()
            };
            for (place, color) in desc.colors.iter_mut().zip(&found.colors) {
                *place = view(color.as_ref().map(|color| &color.image))?;
            }
            found.targets = Some(Targets::new(desc)?);
        }
        Ok(found)
    }

    /// Looks up several images. Finding one may move its texture to another store, which outdates those found before it.
    pub(super) fn settled<T>(&mut self, mut find: impl FnMut(&mut Self) -> Result<T>) -> Result<T> {
        let was_dirty = self.state.dirty & Dirty::FRAMEBUFFER;
        self.state.dirty -= Dirty::FRAMEBUFFER;
        let found = find(self);
        let has_moved = self.state.dirty.contains(Dirty::FRAMEBUFFER);
        self.state.dirty |= was_dirty;
        if has_moved && found.is_ok() { find(self) } else { found }
    }

    /// The image in one slot of a complete framebuffer, bottom row first.
    pub(super) fn slot_image(&mut self, framebuffer: &Framebuffer, slot: Slot) -> Result<Option<StoredImage>> {
        self.turn_upright(framebuffer)?;
        self.store_intermediates()?;
        self.drawn_image(framebuffer, slot)
    }

    /// The image in one slot as draws have it, which for a window may be upside down.
    pub(super) fn drawn_image(&mut self, framebuffer: &Framebuffer, slot: Slot) -> Result<Option<StoredImage>> {
        match &framebuffer.buffers {
            Buffers::Window(surface) => surface.as_ref().map_or(Ok(None), |surface| surface.image(self.stream, slot)),
            Buffers::Attached(attachments) => Ok(match attachments.get(slot) {
                None => None,
                Some(Attachment::Renderbuffer(renderbuffer)) => {
                    renderbuffer.borrow().image().cloned().inspect(|image| image.store().pass_label_from(renderbuffer))
                }
                Some(&Attachment::Texture { ref texture, level, layer, views, implicit_samples }) => {
                    let image = match layer.filter(|_| views > 0) {
                        Some(first) => {
                            self.texture_attachment(texture, level, None)?.map(|all| all.into_slices(first, views))
                        }
                        None => self.texture_attachment(texture, level, layer)?,
                    };
                    if let Some(image) = image.as_ref().filter(|_| implicit_samples > 0) {
                        self.prepare_store(texture, image.store(), Uses::IMPLICIT_SAMPLES)?;
                    }
                    image.inspect(|image| image.store().pass_label_from(texture))
                }
            }),
        }
    }

    /// `glTextureBarrier`. It shows that the textures that are drawn to are sampled too, which a GPU wants to be told.
    pub fn texture_barrier(&mut self) -> Result {
        self.stream.memory_barrier();
        self.store_intermediates()?;
        let framebuffer = self.state.framebuffers.draw().clone();
        let Buffers::Attached(attachments) = &framebuffer.borrow().buffers else { return Ok(()) };
        for (_, attachment) in attachments.iter() {
            let Attachment::Texture { texture, level, .. } = attachment else { continue };
            let image = texture.borrow().face_image(0, *level);
            image.map_or(Ok(()), |image| self.prepare_store(texture, image.store(), Uses::FEEDBACK_LOOP))?;
        }
        Ok(())
    }

    /// Whether every colour buffer of the draw framebuffer is fixed-point, which is what `GL_FIXED_ONLY` asks.
    pub fn draws_fixed_point(&self) -> bool {
        let framebuffer = self.state.framebuffers.draw().borrow();
        let is_fixed = |format: Format| !format.info().base.is_color() || format.info().component.is_normalized();
        let Buffers::Attached(attachments) = &framebuffer.buffers else {
            return framebuffer.surface().is_none_or(|surface| is_fixed(surface.config().color));
        };
        attachments.iter().filter_map(|(_, attachment)| attachment.facts()).all(|facts| is_fixed(facts.format))
    }
}
