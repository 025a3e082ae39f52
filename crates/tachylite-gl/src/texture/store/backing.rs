//! The memory that a new store is made in.

use tachylite_spec::{GlEnum, gl, gl_enum};
use tachylite_vulkan::external::ExternalMemory;
use tachylite_vulkan::vk::{self, ImageCompressionFixedRateFlagsEXT as Rates};
use tachylite_vulkan::{Device, Image, Stream};

use super::Store;
use crate::Result;
use crate::texture::DrmFormat;
use crate::texture::plan::{ImagePlan, Uses};

gl_enum! {
    /// How the texels of an image in imported memory are laid out.
    #[derive(Default)]
    pub enum Tiling("a tiling") {
        #[default]
        Optimal = OPTIMAL_TILING_EXT,
        Linear = LINEAR_TILING_EXT,
    }
}

impl Tiling {
    pub(crate) fn vulkan(self) -> vk::ImageTiling {
        if self == Self::Linear { vk::ImageTiling::LINEAR } else { vk::ImageTiling::OPTIMAL }
    }
}

/// Lossy compression that a device does by itself (EXT_texture_storage_compression).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FixedRate {
    #[default]
    None,
    Any,
    /// From 1 to 12.
    BitsPerComponent(u8),
}

impl GlEnum for FixedRate {
    const KIND: &'static str = "a rate of compression";

    fn from_gl(value: u32) -> Option<Self> {
        match value {
            gl::SURFACE_COMPRESSION_FIXED_RATE_NONE_EXT => Some(Self::None),
            gl::SURFACE_COMPRESSION_FIXED_RATE_DEFAULT_EXT => Some(Self::Any),
            gl::SURFACE_COMPRESSION_FIXED_RATE_1BPC_EXT..=gl::SURFACE_COMPRESSION_FIXED_RATE_12BPC_EXT => {
                Some(Self::BitsPerComponent((value - gl::SURFACE_COMPRESSION_FIXED_RATE_1BPC_EXT) as u8 + 1))
            }
            _ => None,
        }
    }

    fn to_gl(self) -> u32 {
        match self {
            Self::None => gl::SURFACE_COMPRESSION_FIXED_RATE_NONE_EXT,
            Self::Any => gl::SURFACE_COMPRESSION_FIXED_RATE_DEFAULT_EXT,
            Self::BitsPerComponent(bits) => gl::SURFACE_COMPRESSION_FIXED_RATE_1BPC_EXT + u32::from(bits) - 1,
        }
    }
}

impl FixedRate {
    /// The rates that a planned image can have, least first.
    pub fn offered(plan: &ImagePlan, device: &Device) -> impl DoubleEndedIterator<Item = Self> + use<> {
        let rates = if plan.storage().format().is_compressed() { Rates::NONE } else { device.fixed_rates(plan.desc()) };
        (1..=12).map(Self::BitsPerComponent).filter(move |rate| rates.contains(rate.vulkan()))
    }

    /// The rate that a planned image gets when this one is asked for.
    pub fn granted(self, plan: &ImagePlan, device: &Device) -> Self {
        let is_wanted = |&offered: &Self| self == Self::Any || self == offered;
        if self == Self::None { self } else { Self::offered(plan, device).rfind(is_wanted).unwrap_or_default() }
    }

    fn vulkan(self) -> Rates {
        if let Self::BitsPerComponent(bits) = self { Rates::from_raw(1 << (bits - 1)) } else { Rates::NONE }
    }
}

#[derive(Clone, Copy)]
pub enum Backing<'a> {
    /// The device's own, or none yet if the plan is for a sparse image.
    Allocated(FixedRate),
    /// The plan is for [`Uses::IMPORTED`].
    Imported { memory: &'a ExternalMemory, offset: u64, tiling: Tiling },
}

impl Default for Backing<'_> {
    fn default() -> Self {
        Self::Allocated(FixedRate::None)
    }
}

impl Store {
    /// Creates the image and its memory. Texels read as zero until they are written.
    #[inline]
    pub fn allocate(stream: &mut Stream, plan: ImagePlan) -> Result<Self> {
        Self::create(stream, plan, Backing::default())
    }

    #[inline]
    pub fn create(stream: &mut Stream, plan: ImagePlan, backing: Backing) -> Result<Self> {
        let (desc, format) = (plan.desc(), plan.format());
        let store = match backing {
            Backing::Imported { memory, offset, tiling } => {
                Self::adopt(memory.image(offset, desc, tiling.vulkan())?, format)
            }
            _ if plan.uses().contains(Uses::SPARSE) => Self::adopt(stream.create_sparse_image(desc)?, format),
            Backing::Allocated(wanted) => {
                let rate = wanted.granted(&plan, stream.device());
                let image = stream.create_fixed_rate_image(desc, format.initial_texel(), rate.vulkan())?;
                Self::new(image, format, Some(plan), rate)
            }
        };
        log::info!("{plan}");
        Ok(store)
    }

    /// Moves the texels of a single 2D image to memory that can become a dma-buf, if the device has that. Says whether it did.
    pub fn make_exportable(&self, stream: &mut Stream) -> Result<bool> {
        let (desc, format, device) = (self.desc(), self.format(), stream.device().clone());
        let is_plain = (desc.image_type, desc.levels, desc.layers) == (vk::ImageType::TYPE_2D, 1, 1)
            && desc.samples == vk::SampleCountFlags::TYPE_1
            && self.fixed_rate() == FixedRate::None;
        if self.is_pinned() || !is_plain || DrmFormat::of(format).is_none() {
            return Ok(false);
        }
        // Many importers take only one plane.
        let offered = device.exportable_modifiers(&desc).into_iter();
        let modifiers = Vec::from_iter(offered.filter(|&(_, planes)| planes == 1).map(|(modifier, _)| modifier));
        let Ok(image) = Image::exportable(&device, &desc, &modifiers, format.initial_texel()) else { return Ok(false) };
        let copy = Self::adopt(image, format);
        copy.level(0, format.intended).copy_all_from(stream, &self.level(0, format.intended))?;
        std::mem::swap(&mut *self.0.borrow_mut(), &mut *copy.0.borrow_mut());
        Ok(true)
    }

    /// The image that replaces a compressed one is not compressed.
    pub fn fixed_rate(&self) -> FixedRate {
        self.0.borrow().fixed_rate
    }
}
