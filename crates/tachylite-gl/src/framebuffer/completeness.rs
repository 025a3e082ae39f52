//! Whether a framebuffer can be used, and its shape if so (section 9.4).
//!
//! Everything here follows from GL's own description of the attached images, so no image is allocated to answer it.

use tachylite_spec::format::Bits;
use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{ErrorCode, Format, Version, Violation, gl};
use tachylite_vulkan::vk;

use super::attach::Attachment;
use super::limits::FramebufferLimits;
use super::object::{Attachments, Buffers, Framebuffer, FramebufferParameter, Slot};
use super::points::Side;
use crate::{Gl, texture, violations};

/// What GL knows about the image in one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ImageFacts {
    pub format: Format,
    pub size: [u32; 2],
    /// 0 if it is not a multisample image.
    pub samples: u32,
    pub fixed_sample_locations: bool,
    /// The target and the number of layers, if the attachment is layered.
    pub layered: Option<(TextureTarget, u32)>,
}

impl ImageFacts {
    pub fn plain(format: Format, size: [u32; 2]) -> Self {
        Self { format, size, samples: 0, fixed_sample_locations: true, layered: None }
    }

    /// The resolutions that a framebuffer reports, in which luminance and intensity count as red.
    pub fn bits(&self) -> Bits {
        let bits = texture::reported_bits(self.format);
        Bits { red: bits.red.max(bits.luminance).max(bits.intensity), alpha: bits.alpha.max(bits.intensity), ..bits }
    }
}

/// What a complete framebuffer's attachments have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub size: [u32; 2],
    /// 1 if it is not layered.
    pub layers: u32,
    pub is_layered: bool,
    /// `GL_SAMPLES`: 0 if it is not multisampled.
    pub samples: u32,
}

/// Why a framebuffer is not complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Incomplete {
    #[error("the context has no surface, so it has no default framebuffer")]
    NoSurface,
    #[error("an attachment of the framebuffer names an image that does not exist or is empty")]
    NoImage,
    #[error("an attachment of the framebuffer is larger than a framebuffer can be")]
    TooLarge,
    #[error("the framebuffer has a {0} image attached where that format cannot be drawn to")]
    WrongFormat(Format),
    #[error("the framebuffer has no attachment and no default size")]
    Empty,
    #[error("the attachments of the framebuffer differ in size, which OpenGL ES 2.0 forbids")]
    MixedSizes,
    #[error("the attachments of the framebuffer differ in their samples")]
    MixedSamples,
    #[error("the attachments of the framebuffer are not all layered in the same way")]
    MixedLayers,
    #[error("this device cannot draw to the framebuffer's {0} attachment")]
    UnsupportedFormat(Format),
    #[error("the framebuffer's depth and stencil attachments are different images")]
    SeparateStencil,
}

impl Incomplete {
    /// The value of `glCheckFramebufferStatus`.
    pub fn status(self) -> u32 {
        match self {
            Self::NoSurface => gl::FRAMEBUFFER_UNDEFINED,
            Self::NoImage | Self::TooLarge | Self::WrongFormat(_) => gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
            Self::Empty => gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
            Self::MixedSizes => gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS,
            Self::MixedSamples => gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE,
            Self::MixedLayers => gl::FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS,
            Self::UnsupportedFormat(_) | Self::SeparateStencil => gl::FRAMEBUFFER_UNSUPPORTED,
        }
    }
}

impl Violation for Incomplete {
    fn code(&self) -> ErrorCode {
        ErrorCode::InvalidFramebufferOperation
    }
}

violations!(Incomplete);

impl Attachment {
    /// `None` if the level, face or layer does not exist.
    pub(super) fn facts(&self) -> Option<ImageFacts> {
        let (texture, level, layer) = match self {
            Self::Renderbuffer(renderbuffer) => return renderbuffer.borrow().facts(),
            Self::Texture { texture, level, layer } => (texture.borrow(), *level, *layer),
        };
        let target = texture.target();
        let is_cube = target == TextureTarget::CubeMap;
        let image = texture.level(layer.filter(|_| is_cube).unwrap_or(0), level)?;
        let slices = match target {
            TextureTarget::D3 => image.extent.depth,
            _ => target.layers(image.extent),
        };
        let matches_first = |face| {
            texture.level(face, level).is_some_and(|face| (face.format, face.extent) == (image.format, image.extent))
        };
        let exists = layer.map_or_else(|| slices > 0 && (1..target.faces()).all(matches_first), |layer| layer < slices);
        let extent = target.layer_extent(image.extent);
        exists.then_some(ImageFacts {
            format: image.format,
            size: [extent.width, extent.height],
            samples: image.samples,
            fixed_sample_locations: image.fixed_sample_locations || image.samples == 0,
            layered: layer.is_none().then_some((target, slices)),
        })
    }
}

impl Framebuffer {
    pub(super) fn facts(&self, slot: Slot) -> Option<ImageFacts> {
        match &self.buffers {
            Buffers::Window(surface) => surface.as_ref()?.facts(slot),
            Buffers::Attached(attachments) => attachments.get(slot)?.facts(),
        }
    }
}

impl Gl<'_> {
    pub fn framebuffer_shape(&self, framebuffer: &Framebuffer) -> Result<Shape, Incomplete> {
        match &framebuffer.buffers {
            Buffers::Attached(attachments) => self.shape_of(attachments),
            Buffers::Window(_) => {
                let facts = framebuffer.facts(Slot::Window(Side::Front)).ok_or(Incomplete::NoSurface)?;
                Ok(Shape { size: facts.size, layers: 1, is_layered: false, samples: facts.samples })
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
        let mut shape =
            Shape { size: first.size, layers: u32::MAX, is_layered: first.layered.is_some(), samples: first.samples };
        for &(slot, image) in &images {
            if (image.samples, image.fixed_sample_locations) != (first.samples, first.fixed_sample_locations) {
                return Err(Incomplete::MixedSamples);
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
            shape.layers = shape.layers.min(image.layered.map_or(1, |(_, layers)| layers));
        }

        if let Some((_, image)) =
            images.iter().find(|(_, image)| !texture::is_attachable(image.format, self.capabilities()))
        {
            return Err(Incomplete::UnsupportedFormat(image.format));
        }
        // Vulkan has one attachment for both, and section 9.4.3 requires no more.
        match (&attachments.depth, &attachments.stencil) {
            (Some(depth), Some(stencil)) if depth != stencil => Err(Incomplete::SeparateStencil),
            _ => Ok(shape),
        }
    }

    /// Section 9.4.1. A level of a mutable texture is accepted whatever the other levels hold, as programs that render a
    /// mipmap chain level by level expect.
    fn check_attachment(&self, slot: Slot, attachment: &Attachment) -> Result<ImageFacts, Incomplete> {
        let image = attachment.facts().filter(|image| !image.size.contains(&0)).ok_or(Incomplete::NoImage)?;
        let (format, limits) = (image.format, FramebufferLimits::of(self));
        let fits_slot = match slot {
            Slot::Color(_) | Slot::Window(_) => format.info().is_color_renderable(self.profile.api),
            Slot::Depth => format.has_depth(),
            Slot::Stencil => format.has_stencil(),
        };
        if !fits_slot {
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
        Ok(Shape { size, layers: layers.max(1), is_layered: layers > 0, samples })
    }
}
