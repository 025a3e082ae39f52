//! What GL knows about attached images, and the ways in which they can be unfit to draw to (section 9.4).

use tachylite_spec::format::Bits;
use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{ErrorCode, Format, Violation, gl};

use super::object::{Attachment, Buffers, Framebuffer, Slot};
use crate::{texture, violations};

/// What GL knows about the image in one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ImageFacts {
    pub format: Format,
    pub size: [u32; 2],
    /// 0 if it is not a multisample image.
    pub samples: u32,
    pub fixed_sample_locations: bool,
    /// The target and the number of layers, if the attachment is layered.
    pub layered: Option<(TextureTarget, u32)>,
    /// 0 if it is not multiview.
    pub views: u32,
    /// Whether whatever reads it sees its samples resolved (EXT_multisampled_render_to_texture).
    pub resolves_implicitly: bool,
}

impl ImageFacts {
    pub fn plain(format: Format, size: [u32; 2]) -> Self {
        Self {
            format,
            size,
            samples: 0,
            fixed_sample_locations: true,
            layered: None,
            views: 0,
            resolves_implicitly: false,
        }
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
    /// 1 if it is neither layered nor multiview.
    pub layers: u32,
    pub is_layered: bool,
    pub is_multiview: bool,
    /// `GL_SAMPLES`: 0 if it is not multisampled.
    pub samples: u32,
    pub resolves_implicitly: bool,
}

impl Shape {
    /// One layer.
    pub(crate) fn flat(size: [u32; 2], samples: u32) -> Self {
        Self { size, layers: 1, is_layered: false, is_multiview: false, samples, resolves_implicitly: false }
    }

    /// How many times each draw is rendered.
    pub fn views(&self) -> u32 {
        if self.is_multiview { self.layers } else { 1 }
    }

    /// The samples as the commands that read and blit count them.
    pub(crate) fn stored_samples(&self) -> u32 {
        if self.resolves_implicitly { 0 } else { self.samples }
    }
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
    #[error("an attached level of a mutable texture is outside its complete levels, or unsized and deep")]
    UnusableLevel,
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
    #[error("the attachments of the framebuffer differ in their number of views")]
    MixedViews,
    #[error("this device cannot draw to the framebuffer's {0} attachment")]
    UnsupportedFormat(Format),
    #[error("the framebuffer's depth and stencil attachments are different images, which OpenGL ES 3 forbids")]
    SeparateStencil,
}

impl Incomplete {
    /// The value of `glCheckFramebufferStatus`.
    pub fn status(self) -> u32 {
        match self {
            Self::NoSurface => gl::FRAMEBUFFER_UNDEFINED,
            Self::NoImage | Self::TooLarge | Self::UnusableLevel | Self::WrongFormat(_) => {
                gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT
            }
            Self::Empty => gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
            Self::MixedSizes => gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS,
            Self::MixedSamples => gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE,
            Self::MixedLayers => gl::FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS,
            Self::MixedViews => gl::FRAMEBUFFER_INCOMPLETE_VIEW_TARGETS_OVR,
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
    pub(crate) fn facts(&self) -> Option<ImageFacts> {
        let (texture, level, layer, views, implicit_samples) = match *self {
            Self::Renderbuffer(ref renderbuffer) => return renderbuffer.borrow().facts(),
            Self::Texture { ref texture, level, layer, views, implicit_samples } => {
                (texture.borrow(), level, layer, views, implicit_samples)
            }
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
        let exists = layer.map_or_else(
            || slices > 0 && (1..target.faces()).all(matches_first),
            |layer| layer + views.max(1) <= slices,
        );
        let extent = target.layer_extent(image.extent);
        exists.then_some(ImageFacts {
            format: image.format,
            size: [extent.width, extent.height],
            samples: image.samples.max(implicit_samples),
            fixed_sample_locations: image.fixed_sample_locations || image.samples == 0,
            layered: layer.is_none().then_some((target, slices)),
            views,
            resolves_implicitly: implicit_samples > 0,
        })
    }
}

impl Framebuffer {
    pub(crate) fn facts(&self, slot: Slot) -> Option<ImageFacts> {
        match &self.buffers {
            Buffers::Window(surface) => surface.as_ref()?.facts(slot),
            Buffers::Attached(attachments) => attachments.get(slot)?.facts(),
        }
    }
}
