//! Making, loading and storing [intermediates](Intermediate).

use tachylite_spec::Format;
use tachylite_vulkan::vk::{self, ImageAspectFlags as Aspect, ImageUsageFlags as Usage};

use crate::framebuffer::{
    Attachments, Buffers, DrawTargets, Framebuffer, Intermediate, Mapping, Rectangle, Shape, Slot, Transfer,
};
use crate::texture::{Store, StoredImage, Texture, Uses};
use crate::{Dirty, Gl, Object, Result};

/// Whether Vulkan can take an image as an attachment of a framebuffer of this shape.
fn can_draw_to(image: &StoredImage, shape: Shape) -> bool {
    let desc = image.store().desc();
    let takes_any_samples = desc.flags.contains(vk::ImageCreateFlags::MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_EXT);
    desc.usage.intersects(Usage::COLOR_ATTACHMENT | Usage::DEPTH_STENCIL_ATTACHMENT)
        && (!shape.resolves_implicitly || image.samples() > 0 || takes_any_samples)
}

/// A format that holds the depths of `depth`, and stencil too.
fn with_stencil(depth: Format) -> Format {
    if depth.info().bits.depth > 24 { Format::Depth32FloatStencil8 } else { Format::Depth24Stencil8 }
}

fn size_of(shape: Shape) -> [u32; 3] {
    [shape.size[0], shape.size[1], shape.layers]
}

impl Gl<'_> {
    /// A framebuffer's images, with an intermediate in place of each that needs one.
    pub(super) fn images_or_intermediates(&mut self, framebuffer: &Framebuffer) -> Result<DrawTargets> {
        let Buffers::Attached(attachments) = &framebuffer.buffers else {
            return self.store_intermediates().and_then(|()| self.attached_images(framebuffer));
        };
        if !self.state.framebuffers.intermediates.iter().all(|own| own.serves(attachments)) {
            self.store_intermediates()?;
        }
        // Looking a texture up would store them.
        let kept = std::mem::take(&mut self.state.framebuffers.intermediates);
        let found = self.attached_images(framebuffer);
        self.state.framebuffers.intermediates = kept;
        let mut found = found?;

        let (shape, is_separate) =
            (found.shape, found.depth.is_some() && found.stencil.is_some() && found.depth != found.stencil);
        let colors = found.colors.iter_mut().zip(framebuffer.draw_slots());
        let colors = colors.filter_map(|(color, (_, slot))| Some((slot?, &mut color.as_mut()?.image)));
        let others = [(Slot::Depth, &mut found.depth), (Slot::Stencil, &mut found.stencil)];
        let others = others.into_iter().filter_map(|(slot, image)| Some((slot, image.as_mut()?)));
        let is_needy = |(slot, image): &(Slot, &mut StoredImage)| {
            !can_draw_to(image, shape) || (is_separate && !matches!(slot, Slot::Color(_)))
        };
        let needy = Vec::from_iter(colors.chain(others).filter(is_needy));

        let kept = &self.state.framebuffers.intermediates;
        let fits = |(own, (slot, image)): (&Intermediate, &(Slot, &mut StoredImage))| {
            own.slot == *slot && own.attached == **image && own.image.size() == size_of(shape)
        };
        if kept.len() != needy.len() || !kept.iter().zip(&needy).all(fits) {
            self.store_intermediates()?;
            self.make_intermediates(attachments, &needy, shape, is_separate)?;
        }
        for ((_, image), own) in needy.into_iter().zip(&self.state.framebuffers.intermediates) {
            image.clone_from(&own.image);
        }
        Ok(found)
    }

    fn make_intermediates(
        &mut self,
        attachments: &Attachments,
        needy: &[(Slot, &mut StoredImage)],
        shape: Shape,
        is_separate: bool,
    ) -> Result {
        let (spares, mut made) = (&mut *attachments.spares.lock(), Vec::<Intermediate>::new());
        for &(slot, ref attached) in needy {
            let Some(attachment) = attachments.get(slot).cloned() else { continue };
            let format =
                if is_separate && slot == Slot::Depth { with_stencil(attached.format()) } else { attached.format() };
            let suits = |spare: &StoredImage| {
                (spare.format(), spare.size(), spare.samples()) == (format, size_of(shape), shape.samples)
            };
            let image = match (made.last().filter(|last| last.slot == Slot::Depth), spares.iter().position(suits)) {
                (Some(depth), _) => depth.image.clone(),
                (None, Some(index)) => spares.swap_remove(index),
                (None, None) => {
                    StoredImage::allocate_layers(self.stream, format, size_of(shape), shape.samples, Uses::empty())?
                }
            };
            made.push(Intermediate { slot, attachment, attached: (*attached).clone(), image, is_loaded: false });
        }
        *spares = made.iter().map(|own| own.image.clone()).collect();
        spares.dedup();
        self.state.framebuffers.intermediates = made;
        self.state.dirty |= Dirty::FRAMEBUFFER;
        Ok(())
    }

    /// Gives the intermediates that `is_wanted` picks the texels of their attachments, unless they have them.
    pub(super) fn load_intermediates(&mut self, is_wanted: impl Fn(&Intermediate) -> bool) -> Result {
        let mut all = std::mem::take(&mut self.state.framebuffers.intermediates);
        let loaded = all.iter_mut().filter(|own| !own.is_loaded && is_wanted(own)).try_for_each(|own| {
            own.is_loaded = true;
            self.transfer_layers(&own.attached, &own.image, own.aspect())
        });
        self.state.framebuffers.intermediates = all;
        loaded
    }

    /// Brings every attachment up to date with what has been drawn in its place.
    #[inline]
    pub fn store_intermediates(&mut self) -> Result {
        if self.state.framebuffers.intermediates.is_empty() { Ok(()) } else { self.store_all() }
    }

    #[inline]
    pub(crate) fn store_intermediates_of(&mut self, store: &Store) -> Result {
        let is_among = self.state.framebuffers.intermediates.iter().any(|own| own.attached.store() == store);
        if is_among { self.store_all() } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn store_intermediates_of_texture(&mut self, texture: &Object<Texture>) -> Result {
        // Views and `EGLImage`s have a store in common with other textures.
        let is_of_texture = |own: &Intermediate| {
            own.attachment.is_of(texture)
                || texture.borrow().face_image(0, 0).is_some_and(|first| first.store() == own.attached.store())
        };
        if self.state.framebuffers.intermediates.iter().any(is_of_texture) { self.store_all() } else { Ok(()) }
    }

    #[cold]
    fn store_all(&mut self) -> Result {
        let all = std::mem::take(&mut self.state.framebuffers.intermediates);
        self.state.dirty |= Dirty::FRAMEBUFFER;
        for own in all.iter().filter(|own| own.is_loaded) {
            self.transfer_layers(&own.image, &own.attached, own.aspect())?;
        }
        // This spares the render pass storing them.
        for image in all.iter().map(|own| own.image.image()) {
            self.stream.invalidate_image(&image, image.desc().subresources())?;
        }
        Ok(())
    }

    /// A copy of two separate buffers in one image, as reading `GL_DEPTH_STENCIL` needs them.
    pub(super) fn joined_depth_stencil(
        &mut self,
        depth: &StoredImage,
        stencil: &StoredImage,
        shape: Shape,
    ) -> Result<StoredImage> {
        let both = StoredImage::allocate(self.stream, with_stencil(depth.format()), shape.size, 0, Uses::empty())?;
        self.transfer_layers(depth, &both, Aspect::DEPTH)?;
        self.transfer_layers(stencil, &both, Aspect::STENCIL).map(|()| both)
    }

    /// Transfers the texels that both images have.
    fn transfer_layers(&mut self, source: &StoredImage, target: &StoredImage, aspects: Aspect) -> Result {
        let [width, height, layers] = [0, 1, 2].map(|axis| source.size()[axis].min(target.size()[axis]));
        let mapping = Mapping::translation(Rectangle::of_size([width, height]), [0, 0]);
        (0..layers).try_for_each(|layer| {
            let (source, target) = (&source.slice(layer), &target.slice(layer));
            self.transfer(Transfer {
                source,
                target,
                aspects,
                mapping,
                filter: vk::Filter::NEAREST,
                converts_srgb: true,
            })
        })
    }
}
