//! Whether a framebuffer can be used, and its shape if so (section 9.4).
//!
//! Everything here follows from GL's own description of the attached images, so no image is allocated to answer it.

use tachylite_spec::Version;
use tachylite_vulkan::vk;

use super::limits::FramebufferLimits;
use crate::framebuffer::{
    Attachment, Attachments, Buffers, Framebuffer, FramebufferParameter, ImageFacts, Incomplete, Shape, Side, Slot,
};
use crate::profile::Since;
use crate::{Gl, texture};

impl Gl<'_> {
    /// `glCheckFramebufferStatus`.
    pub fn framebuffer_shape(&self, framebuffer: &Framebuffer) -> Result<Shape, Incomplete> {
        match &framebuffer.buffers {
            Buffers::Attached(attachments) => self.shape_of(attachments),
            Buffers::Window(surface) => {
                surface.iter().for_each(|surface| surface.follow_announced_size());
                let facts = framebuffer.facts(Slot::Window(Side::Front)).ok_or(Incomplete::NoSurface)?;
                Ok(Shape::flat(facts.size, facts.samples))
            }
        }
    }

    fn shape_of(&self, attachments: &Attachments) -> Result<Shape, Incomplete> {
        let mut images = smallvec::SmallVec::<[_; 4]>::new();
        for (slot, attachment) in attachments.iter() {
            images.push((slot, self.check_attachment(slot, attachment)?));
        }
        let Some(&(_, first)) = images.first() else { return self.shape_without_attachments(attachments) };

        let sizes_must_match = self.profile.api.is_es() && self.profile.version < Version::new(3, 0);
        let mut shape = Shape {
            layers: u32::MAX,
            is_layered: first.layered.is_some(),
            is_multiview: first.views > 0,
            resolves_implicitly: first.resolves_implicitly,
            ..Shape::flat(first.size, first.samples)
        };
        let sampling = |image: ImageFacts| (image.samples, image.fixed_sample_locations, image.resolves_implicitly);
        for &(slot, image) in &images {
            if sampling(image) != sampling(first) {
                return Err(Incomplete::MixedSamples);
            }
            if image.views != first.views {
                return Err(Incomplete::MixedViews);
            }
            // Colour attachments come first, and only they must share a target.
            let same_target = image.layered.map(|(target, _)| target) == first.layered.map(|(target, _)| target);
            if image.layered.is_some() != shape.is_layered || (matches!(slot, Slot::Color(_)) && !same_target) {
                return Err(Incomplete::MixedLayers);
            }
            if sizes_must_match && image.size != first.size {
                return Err(Incomplete::MixedSizes);
            }
            shape.size = [0, 1].map(|axis| shape.size[axis].min(image.size[axis]));
            shape.layers = shape.layers.min(image.layered.map_or(image.views.max(1), |(_, layers)| layers));
        }

        if let Some((_, image)) =
            images.iter().find(|(_, image)| !texture::is_attachable(image.format, self.capabilities()))
        {
            return Err(Incomplete::UnsupportedFormat(image.format));
        }
        match (&attachments.depth, &attachments.stencil) {
            (Some(depth), Some(stencil)) if depth != stencil && self.profile.api.is_es() && !sizes_must_match => {
                Err(Incomplete::SeparateStencil)
            }
            _ => Ok(shape),
        }
    }

    /// Section 9.4.1. Unless the layer is strict, a level of a mutable texture is accepted whatever the other levels
    /// hold, as programs that render a mipmap chain level by level expect.
    fn check_attachment(&self, slot: Slot, attachment: &Attachment) -> Result<ImageFacts, Incomplete> {
        let image = attachment.facts().filter(|image| !image.size.contains(&0)).ok_or(Incomplete::NoImage)?;
        if let Attachment::Texture { texture, level, .. } = attachment
            && self.profile.is_strict_es()
            && self.profile.since(Since::ES_3_0)
            && !texture.borrow().can_attach_in_es(*level)
        {
            return Err(Incomplete::UnusableLevel);
        }
        let (format, limits) = (image.format, FramebufferLimits::of(self));
        let fits_slot = match slot {
            Slot::Color(_) | Slot::Window(_) => format.info().is_color_renderable(self.profile.api),
            Slot::Depth => format.has_depth(),
            Slot::Stencil => format.has_stencil(),
        };
        let has_samples = || texture::sample_counts(format, self.capabilities()).any(|count| count == image.samples);
        if !fits_slot || (image.resolves_implicitly && !has_samples()) {
            return Err(Incomplete::WrongFormat(format));
        }
        let is_too_large = image.size[0] > limits.width
            || image.size[1] > limits.height
            || image.layered.is_some_and(|(_, layers)| layers > limits.layers);
        if is_too_large { Err(Incomplete::TooLarge) } else { Ok(image) }
    }

    fn shape_without_attachments(&self, attachments: &Attachments) -> Result<Shape, Incomplete> {
        let parameter = |parameter: FramebufferParameter| attachments.parameters[parameter as usize];
        let size = [FramebufferParameter::Width, FramebufferParameter::Height].map(parameter);
        if size.contains(&0) {
            return Err(Incomplete::Empty);
        }
        let supported = self.capabilities().limits.framebuffer_no_attachments_sample_counts;
        let samples = match parameter(FramebufferParameter::Samples) {
            0 => 0,
            wanted => {
                let mut counts = (1..7).map(|power| 1 << power);
                counts
                    .find(|&count| count >= wanted && supported.contains(vk::SampleCountFlags::from_raw(count)))
                    .unwrap_or(0)
            }
        };
        let layers = parameter(FramebufferParameter::Layers);
        Ok(Shape { layers: layers.max(1), is_layered: layers > 0, ..Shape::flat(size, samples) })
    }
}
