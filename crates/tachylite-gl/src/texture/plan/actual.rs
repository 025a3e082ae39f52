//! The format that a program asked for, paired with the one that holds it.
//!
//! Everything that hides a fallback follows from the pair: the swizzle that shaders sample through, the layout that
//! transfers convert to, and whether alpha is padding.

use std::fmt;

use tachylite_pixels::{Converter, Storage, TexelLayout, codec};
use tachylite_spec::format::{BaseFormat, ComponentType};
use tachylite_spec::pixel::ClientFormat;
use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{Api, Format};
use tachylite_vulkan::vk::{self, FormatFeatureFlags as Can, ImageAspectFlags as Aspect};
use tachylite_vulkan::{Capabilities, InitialTexel, format as vk_format};

use super::{Uses, formats};
use crate::profile::Shortfall;

/// How a Vulkan format differs from the GL format that it holds. A program cannot tell, except by the memory used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fallback {
    /// The channels have the right size, and there are more of them, as when RGB is kept in RGBA.
    Padded,
    /// The channels have more bits, as when 24-bit depth is kept in 32.
    Widened,
    /// Compressed blocks are decoded when they are uploaded. The blocks are also kept, to be read back and copied.
    Decoded,
    /// The same, and then they are encoded as a BC format, which loses a little. Only `TACHYLITE_TRANSCODE` chooses this.
    Transcoded,
}

impl fmt::Display for Fallback {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Self::Padded => "padded with unused channels",
            Self::Widened => "kept with more bits",
            Self::Decoded => "decoded on upload",
            Self::Transcoded => "transcoded on upload",
        })
    }
}

/// A Vulkan format in the role of a GL format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ActualFormat {
    pub intended: Format,
    pub vk: vk::Format,
    /// How the image's texels lie in a copy, or how its blocks do once they are decoded.
    storage: Storage,
}

impl ActualFormat {
    /// What the stencil aspect of any image looks like to a shader.
    pub const STENCIL: Self = Self { intended: Format::Stencil8, vk: vk::Format::S8_UINT, storage: Storage::Stencil8 };

    /// The first candidate that can do all that GL promises of `format`, or else the first that can be sampled.
    pub fn choose(format: Format, target: TextureTarget, uses: Uses, device: &Capabilities) -> Option<Self> {
        let first_with = |features| {
            let mut candidates = formats::candidates(format, uses);
            let transcoded = formats::transcoded(format).filter(|_| device.transcodes).map(|(_, vk)| vk);
            candidates.next().into_iter().chain(transcoded).chain(candidates).find(|&candidate| {
                let support = device.format(candidate);
                let has_shape = match target.texel_axes() {
                    // Depth and stencil can be one row of a 2D image.
                    1 => support.image_1d || !format.info().base.is_color(),
                    3 => support.image_3d,
                    _ => true,
                };
                has_shape && support.image.contains(features)
            })
        };
        let least = Can::SAMPLED_IMAGE | Can::TRANSFER_SRC | Can::TRANSFER_DST;
        let vk = first_with(least | promised_features(format)).or_else(|| first_with(least))?;
        Self::pair(format, vk)
    }

    /// The GL format that stands for the format of an image that someone else made, if there is one.
    pub fn of_vulkan(vk: vk::Format) -> Option<Self> {
        let in_gl_order = match vk {
            vk::Format::B8G8R8A8_UNORM => vk::Format::R8G8B8A8_UNORM,
            vk::Format::B8G8R8A8_SRGB => vk::Format::R8G8B8A8_SRGB,
            vk::Format::A2R10G10B10_UNORM_PACK32 => vk::Format::A2B10G10R10_UNORM_PACK32,
            other => other,
        };
        let exact = |format: Format| {
            let is_candidate = formats::candidates(format, Uses::empty()).any(|candidate| candidate == in_gl_order);
            let pair = Self::pair(format, vk).filter(|_| is_candidate && format.info().exists_in(Api::Core));
            pair.filter(|pair| pair.fallback().is_none() && format != Format::Depth32)
        };
        Format::ALL.iter().copied().find_map(exact)
    }

    pub(crate) fn pair(intended: Format, vk: vk::Format) -> Option<Self> {
        let storage =
            if vk_format::is_compressed(vk) { codec::decoded_storage(intended) } else { formats::texel_storage(vk)? };
        Some(Self { intended, vk, storage })
    }

    /// The same bits read as a compatible format (section 8.18), unless a fallback has changed them.
    pub fn viewed_as(self, format: Format) -> Option<Self> {
        if format == self.intended {
            return Some(self);
        }
        let mut candidates = formats::candidates(format, Uses::empty());
        let vk = if self.is_decoded() {
            // Only a change of colour space leaves the decoded texels as they are.
            let is_twin = self.intended.is_srgb() != format.is_srgb();
            let mut candidates = candidates.chain(formats::transcoded(format).map(|(_, vk)| vk));
            candidates.find(|&candidate| is_twin && formats::linear(candidate) == formats::linear(self.vk))
        } else {
            let bytes = |format| vk_format::block(format, Aspect::COLOR).bytes;
            candidates.next().filter(|&candidate| self.has_gl_bits() && bytes(candidate) == bytes(self.vk))
        };
        Self::pair(format, vk?)
    }

    /// Whether the image holds the very bits that GL defines for the format, apart from padding.
    pub fn has_gl_bits(self) -> bool {
        formats::candidates(self.intended, Uses::empty()).next() == Some(self.vk)
    }

    /// The Vulkan format, with or without its sRGB encoding.
    pub fn vk_with_srgb(self, is_encoded: bool) -> vk::Format {
        if is_encoded { self.vk } else { formats::linear(self.vk) }
    }

    pub fn fallback(self) -> Option<Fallback> {
        if self.intended.is_compressed() {
            return self.transcoded().map(|_| Fallback::Transcoded).or(self.is_decoded().then_some(Fallback::Decoded));
        }
        let info = self.intended.info();
        let (channels, bits) = self.channels();
        if info.base == BaseFormat::Stencil {
            (self.vk != vk::Format::S8_UINT).then_some(Fallback::Padded)
        } else if bits > info.component_bits[0] {
            Some(Fallback::Widened)
        } else {
            (channels > info.base.components()).then_some(Fallback::Padded)
        }
    }

    /// How many channels the uncompressed texels have, and the bits of the first.
    fn channels(self) -> (usize, u8) {
        match self.storage {
            Storage::Array { bits, channels, .. } => (channels.into(), bits),
            Storage::R4G4 => (2, 4),
            Storage::R5G6B5 | Storage::B5G6R5 => (3, 5),
            Storage::B10G11R11Float => (3, 11),
            Storage::E5B9G9R9Float => (3, 9),
            Storage::R4G4B4A4 | Storage::B4G4R4A4 | Storage::A4R4G4B4 | Storage::A4B4G4R4 => (4, 4),
            Storage::R5G5B5A1 | Storage::B5G5R5A1 | Storage::A1R5G5B5 => (4, 5),
            Storage::Bgra8 => (4, 8),
            Storage::A2B10G10R10 | Storage::A2R10G10B10 | Storage::A2B10G10R10Uint => (4, 10),
            Storage::Stencil8 => (1, 8),
            Storage::Depth16 => (1, 16),
            Storage::Depth24 => (1, 24),
            Storage::Depth32Float => (1, 32),
        }
    }

    /// Whether the image holds something other than the format's own blocks.
    pub fn is_decoded(self) -> bool {
        self.intended.is_compressed() && (!vk_format::is_compressed(self.vk) || self.transcoded().is_some())
    }

    /// The format of the image's blocks, if they are not the intended ones.
    pub fn transcoded(self) -> Option<Format> {
        formats::transcoded(self.intended).filter(|&(_, vk)| vk == self.vk).map(|(stored, _)| stored)
    }

    /// Whether the image has an alpha channel that the format lacks, and that has to read as 1.
    pub fn has_padded_alpha(self) -> bool {
        self.channels().0 == 4 && !self.intended.info().base.has_alpha() && !vk_format::is_compressed(self.vk)
    }

    /// Whether depths from 0 to 1 are kept as floats, against which Vulkan compares without clamping the reference.
    pub fn has_fixed_depth_as_float(self) -> bool {
        self.storage == Storage::Depth32Float && self.intended.info().component == ComponentType::Unorm
    }

    pub fn initial_texel(self) -> InitialTexel {
        if self.has_padded_alpha() { InitialTexel::OpaqueBlack } else { InitialTexel::Zero }
    }

    pub fn aspects(self) -> Aspect {
        aspects(self.intended)
    }

    /// The client pixels whose bytes are exactly the texels, if there are any. Most uploads have them.
    pub fn verbatim_pixels(self) -> Option<ClientFormat> {
        let native = ClientFormat::native(self.intended);
        let is_plain = self.aspects() == Aspect::COLOR && !self.intended.is_compressed();
        let is_copy = || Converter::new(TexelLayout::client(native, false), self.layout(Aspect::COLOR)).is_copy();
        (is_plain && is_copy()).then_some(native)
    }

    /// The image's own channels, whatever they stand for.
    pub fn storage(self) -> Storage {
        self.storage
    }

    /// What the bytes of one aspect's texels mean. For an image of blocks, what they mean once decoded.
    pub fn layout(self, aspect: Aspect) -> TexelLayout {
        TexelLayout::stored(if aspect == Aspect::STENCIL { Storage::Stencil8 } else { self.storage }, self.intended)
    }

    /// Where red, green, blue and alpha come from when the texture is sampled (table 15.1).
    pub fn swizzle(self) -> [vk::ComponentSwizzle; 4] {
        use vk::ComponentSwizzle as From;
        let last_channel = match self.channels().0 {
            1 => From::R,
            2 => From::G,
            _ => From::A,
        };
        match self.intended.info().base {
            BaseFormat::Alpha => [From::ZERO, From::ZERO, From::ZERO, last_channel],
            BaseFormat::Luminance => [From::R, From::R, From::R, From::ONE],
            BaseFormat::LuminanceAlpha => [From::R, From::R, From::R, last_channel],
            BaseFormat::Intensity => [From::R; 4],
            _ if self.has_padded_alpha() => [From::R, From::G, From::B, From::ONE],
            _ => [From::R, From::G, From::B, From::A],
        }
    }

    /// What GL has for the format, and the device has not.
    pub fn shortfalls(self, device: &Capabilities) -> impl Iterator<Item = Shortfall> {
        let (features, info) = (device.format(self.vk).image, self.intended.info());
        let is_continuous = !info.is_integer() && info.base != BaseFormat::Stencil;
        let lacks_filtering = !features.contains(Can::SAMPLED_IMAGE_FILTER_LINEAR);
        let lacks_blending = features.contains(Can::COLOR_ATTACHMENT)
            && !features.contains(Can::COLOR_ATTACHMENT_BLEND)
            && !self.intended.is_compressed();
        let all = [(Shortfall::Filtering, lacks_filtering), (Shortfall::Blending, lacks_blending)];
        all.into_iter().filter(move |&(_, is_lacking)| is_lacking && is_continuous).map(|(shortfall, _)| shortfall)
    }

    /// Whether the device can draw to the format.
    pub fn is_attachable(self, device: &Capabilities) -> bool {
        let features = device.format(self.vk).image;
        !self.intended.is_compressed() && features.intersects(Can::COLOR_ATTACHMENT | Can::DEPTH_STENCIL_ATTACHMENT)
    }
}

/// The aspects that a program can see. An image that holds only stencil may also have a depth.
pub fn aspects(format: Format) -> Aspect {
    match format.info().base {
        BaseFormat::Depth => Aspect::DEPTH,
        BaseFormat::Stencil => Aspect::STENCIL,
        BaseFormat::DepthStencil => Aspect::DEPTH | Aspect::STENCIL,
        _ => Aspect::COLOR,
    }
}

/// What GL promises of a format beyond sampling. It does not promise rendering to signed normalized ones, or to
/// `GL_RGB9_E5` (table 8.12).
fn promised_features(format: Format) -> Can {
    let info = format.info();
    let is_renderable =
        info.is_renderable(Api::Compatibility) && info.component != ComponentType::Snorm && format != Format::Rgb9E5;
    match (info.base.is_color(), info.is_integer(), is_renderable) {
        (false, ..) => Can::DEPTH_STENCIL_ATTACHMENT,
        (true, true, _) => Can::COLOR_ATTACHMENT,
        (true, false, true) => Can::SAMPLED_IMAGE_FILTER_LINEAR | Can::COLOR_ATTACHMENT | Can::COLOR_ATTACHMENT_BLEND,
        (true, false, false) => Can::SAMPLED_IMAGE_FILTER_LINEAR,
    }
}
