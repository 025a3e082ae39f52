//! The pixel formats of dma-bufs, which Linux names by four characters (`drm_fourcc.h`).
//!
//! An RGB format is one image. A YUV format is one plain image for each plane, or two over the same bytes where luma and
//! chroma are interleaved, and the shader converts. So YUV needs no Vulkan feature, and works with any modifier that the
//! plain formats have.

use std::fmt;

use tachylite_spec::Format;
use tachylite_vulkan::external::Modifier;
use tachylite_vulkan::vk::{self, ComponentSwizzle as From, Format as Vk};
use tachylite_vulkan::{Device, ImageDesc, format as vk_format};

use super::ActualFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fourcc(pub u32);

impl Fourcc {
    pub const fn new(letters: &[u8; 4]) -> Self {
        Self(u32::from_le_bytes(*letters))
    }
}

impl fmt::Display for Fourcc {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "`{}`", self.0.to_le_bytes().escape_ascii())
    }
}

/// One of the images that a dma-buf is read as.
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// The plane of the dma-buf that has it.
    pub plane: usize,
    format: Format,
    vk: Vk,
    /// How many pixels across and down share one of its texels.
    subsampling: [u32; 2],
}

impl Part {
    pub fn actual(&self) -> Option<ActualFormat> {
        ActualFormat::pair(self.format, self.vk)
    }

    fn desc(&self, size: [u32; 2]) -> ImageDesc {
        let [width, height] = [0, 1].map(|axis| size[axis].div_ceil(self.subsampling[axis]));
        ImageDesc::new_2d(self.vk, width, height, vk::ImageUsageFlags::SAMPLED)
    }
}

#[derive(Clone, Copy)]
pub struct DrmFormat {
    pub fourcc: Fourcc,
    pub(super) parts: &'static [Part],
    /// For Y, Cb and Cr, the part and the channel that has it.
    pub(super) yuv: Option<[(usize, From); 3]>,
}

const fn part(plane: usize, (format, vk): (Format, Vk), subsampling: [u32; 2]) -> Part {
    Part { plane, format, vk, subsampling }
}

const R8: (Format, Vk) = (Format::R8, Vk::R8_UNORM);
const RG8: (Format, Vk) = (Format::Rg8, Vk::R8G8_UNORM);
const R16: (Format, Vk) = (Format::R16, Vk::R16_UNORM);
const RG16: (Format, Vk) = (Format::Rg16, Vk::R16G16_UNORM);
const RGBA8: (Format, Vk) = (Format::Rgba8, Vk::R8G8B8A8_UNORM);
const RGBX8: (Format, Vk) = (Format::Rgb8, Vk::R8G8B8A8_UNORM);

macro_rules! formats {
    (rgb { $($rgb:literal $texel:expr;)* } yuv { $($yuv:literal $parts:expr, $(($part:literal $channel:ident))*;)* }) => {
        &[
            $(DrmFormat { fourcc: Fourcc::new($rgb), parts: &[part(0, $texel, [1, 1])], yuv: None },)*
            $(DrmFormat { fourcc: Fourcc::new($yuv), parts: &$parts, yuv: Some([$(($part, From::$channel)),*]) },)*
        ]
    };
}

const fn two_planes(luma: (Format, Vk), chroma: (Format, Vk), subsampling: [u32; 2]) -> [Part; 2] {
    [part(0, luma, [1, 1]), part(1, chroma, subsampling)]
}

const fn three_planes(subsampling: [u32; 2]) -> [Part; 3] {
    [part(0, R8, [1, 1]), part(1, R8, subsampling), part(2, R8, subsampling)]
}

const INTERLEAVED: [Part; 2] = [part(0, RG8, [1, 1]), part(0, RGBA8, [2, 1])];

impl DrmFormat {
    pub const ALL: &[Self] = formats! {
        rgb {
            b"AR24" (Format::Rgba8, Vk::B8G8R8A8_UNORM);
            b"XR24" (Format::Rgb8, Vk::B8G8R8A8_UNORM);
            b"AB24" RGBA8;
            b"XB24" RGBX8;
            b"AR30" (Format::Rgb10A2, Vk::A2R10G10B10_UNORM_PACK32);
            b"XR30" (Format::Rgb10, Vk::A2R10G10B10_UNORM_PACK32);
            b"AB30" (Format::Rgb10A2, Vk::A2B10G10R10_UNORM_PACK32);
            b"XB30" (Format::Rgb10, Vk::A2B10G10R10_UNORM_PACK32);
            b"AB4H" (Format::Rgba16Float, Vk::R16G16B16A16_SFLOAT);
            b"XB4H" (Format::Rgb16Float, Vk::R16G16B16A16_SFLOAT);
            b"AB48" (Format::Rgba16, Vk::R16G16B16A16_UNORM);
            b"XB48" (Format::Rgb16, Vk::R16G16B16A16_UNORM);
            b"RG16" (Format::Rgb565, Vk::R5G6B5_UNORM_PACK16);
            b"AR15" (Format::Rgb5A1, Vk::A1R5G5B5_UNORM_PACK16);
            b"R8  " R8;
            b"GR88" RG8;
            b"R16 " R16;
            b"GR32" RG16;
        }
        yuv {
            b"NV12" two_planes(R8, RG8, [2, 2]), (0 R) (1 R) (1 G);
            b"NV21" two_planes(R8, RG8, [2, 2]), (0 R) (1 G) (1 R);
            b"NV16" two_planes(R8, RG8, [2, 1]), (0 R) (1 R) (1 G);
            b"NV24" two_planes(R8, RG8, [1, 1]), (0 R) (1 R) (1 G);
            b"P010" two_planes(R16, RG16, [2, 2]), (0 R) (1 R) (1 G);
            b"P012" two_planes(R16, RG16, [2, 2]), (0 R) (1 R) (1 G);
            b"P016" two_planes(R16, RG16, [2, 2]), (0 R) (1 R) (1 G);
            b"YU12" three_planes([2, 2]), (0 R) (1 R) (2 R);
            b"YV12" three_planes([2, 2]), (0 R) (2 R) (1 R);
            b"YU16" three_planes([2, 1]), (0 R) (1 R) (2 R);
            b"YU24" three_planes([1, 1]), (0 R) (1 R) (2 R);
            b"YUYV" INTERLEAVED, (0 R) (1 G) (1 A);
            b"YVYU" INTERLEAVED, (0 R) (1 A) (1 G);
            b"UYVY" INTERLEAVED, (0 G) (1 R) (1 B);
            b"VYUY" INTERLEAVED, (0 G) (1 B) (1 R);
            b"AYUV" [part(0, RGBA8, [1, 1])], (0 B) (0 G) (0 R);
            b"XYUV" [part(0, RGBX8, [1, 1])], (0 B) (0 G) (0 R);
        }
    };

    pub fn find(fourcc: Fourcc) -> Option<&'static Self> {
        Self::ALL.iter().find(|format| format.fourcc == fourcc)
    }

    /// The one whose bytes an image of this format has. An sRGB image has those of its linear twin.
    pub fn of(actual: ActualFormat) -> Option<&'static Self> {
        let has_alpha = |format: Format| format.info().base.has_alpha();
        let is_same =
            |part: &Part| part.vk == actual.vk_with_srgb(false) && has_alpha(part.format) == has_alpha(actual.intended);
        Self::ALL.iter().find(|format| !format.is_yuv() && is_same(&format.parts[0]))
    }

    pub fn is_yuv(&self) -> bool {
        self.yuv.is_some()
    }

    /// How many planes it has when it is linear.
    pub fn planes(&self) -> usize {
        self.parts.last().map_or(0, |part| part.plane + 1)
    }

    /// The format that GL reports. For YUV, that of the first plane.
    pub fn gl_format(&self) -> Format {
        self.parts[0].format
    }

    pub fn bytes_per_pixel(&self) -> u32 {
        vk_format::block(self.parts[0].vk, vk::ImageAspectFlags::COLOR).bytes
    }

    /// The images that a buffer of this size becomes. Only an RGB one can be drawn to.
    pub fn images(&self, size: [u32; 2], device: &Device) -> impl Iterator<Item = ImageDesc> {
        self.parts.iter().map(move |part| {
            let can_draw =
                device.capabilities().format(part.vk).image.contains(vk::FormatFeatureFlags::COLOR_ATTACHMENT);
            let mut desc = part.desc(size);
            if can_draw && !self.is_yuv() {
                desc.usage |= vk::ImageUsageFlags::COLOR_ATTACHMENT;
            }
            desc
        })
    }

    pub fn is_supported(&self, device: &Device) -> bool {
        let needed = vk::FormatFeatureFlags::SAMPLED_IMAGE_FILTER_LINEAR | vk::FormatFeatureFlags::TRANSFER_DST;
        self.parts.iter().all(|part| device.capabilities().format(part.vk).image.contains(needed))
    }

    /// The modifiers with which a device can import it, each with the number of planes that it then has.
    pub fn modifiers(&self, device: &Device) -> Vec<(Modifier, usize)> {
        let lists = Vec::from_iter(self.images([64, 64], device).map(|desc| device.importable_modifiers(&desc)));
        let planes = |&(modifier, planes): &(Modifier, u32)| match self.parts.len() {
            1 => Some((modifier, planes as usize)),
            // A tiling depends on the size of a texel, so only linear bytes can be read as two formats.
            parts if parts != self.planes() && modifier != Modifier::LINEAR => None,
            _ => lists.iter().all(|list| list.contains(&(modifier, 1))).then_some((modifier, self.planes())),
        };
        lists[0].iter().filter_map(planes).collect()
    }
}
