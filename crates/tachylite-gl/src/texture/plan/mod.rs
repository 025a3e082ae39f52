//! From validated storage to a `VkImageCreateInfo`.
//!
//! Planning is a pure function of the request and a device's [`Capabilities`]. It creates nothing, so it also answers
//! proxy textures and `tachylite explain`, and is tested on devices that do not exist.

mod actual;
pub(crate) mod formats;
mod limits;
mod sparse;
#[cfg(test)]
mod tests;

use std::fmt;

use tachylite_spec::Api;
use tachylite_spec::texture::{Extent, Storage, StorageError, StorageRequest, TextureTarget};
use tachylite_vulkan::vk::{self, ImageAspectFlags as Aspect, ImageCreateFlags as Create, ImageUsageFlags as Usage};
use tachylite_vulkan::{Capabilities, Feature, ImageDesc, format as vk_format};

pub(super) use self::actual::aspects;
pub use self::actual::{ActualFormat, Fallback};
use self::limits::DeviceLimits;
pub use self::limits::{MAX_LEVELS, is_attachable, max_samples, sample_counts, size_limits};
pub use self::sparse::page_size;

bitflags::bitflags! {
    /// Rare uses of a texture that would cost every texture something if its image were made ready for them, such as
    /// a GPU's lossless compression. GL does not declare them, so the image is replaced when one first happens.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Uses: u16 {
        /// Drawn to. This changes only the formats that keep alpha in another channel.
        const ATTACHMENT = 1 << 0;
        /// Bound to an image unit.
        const STORAGE = 1 << 1;
        /// Viewed or bound in another format.
        const OTHER_FORMATS = 1 << 2;
        /// Viewed as a cube map.
        const CUBE = 1 << 3;
        /// Copied bit for bit to a window, whose channels are in BGRA order.
        const COPIED_TO_WINDOW = 1 << 4;
        /// Sampled while it is drawn to.
        const FEEDBACK_LOOP = 1 << 5;
        /// Drawn to with more samples than it has (EXT_multisampled_render_to_texture).
        const IMPLICIT_SAMPLES = 1 << 6;
        /// Made in a memory object. EXT_external_objects has the other API give its image every usage too.
        const IMPORTED = 1 << 7;
        /// Given its memory page by page.
        const SPARSE = 1 << 8;
        /// Read as an input attachment.
        const FETCHED = 1 << 9;
        /// Drawn to with sample locations that the program has chosen.
        const SAMPLE_LOCATIONS = 1 << 10;
    }
}

impl Uses {
    /// Whether the image cannot be replaced, and so has to be ready for all that its format allows.
    fn is_final(self) -> bool {
        self.intersects(Self::IMPORTED | Self::SPARSE)
    }
}

/// The Vulkan image that a texture's storage becomes on one device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImagePlan {
    storage: Storage,
    uses: Uses,
    format: ActualFormat,
    desc: ImageDesc,
}

impl ImagePlan {
    /// Validates a request against a device, and plans it.
    pub fn for_request(
        request: StorageRequest,
        api: Api,
        uses: Uses,
        device: &Capabilities,
    ) -> Result<Self, StorageError> {
        Self::new(&request.validate(api, &DeviceLimits(device))?, uses, device)
    }

    pub fn new(storage: &Storage, mut uses: Uses, device: &Capabilities) -> Result<Self, StorageError> {
        let (target, intended) = (storage.target(), storage.format());
        if target.is_multisample() {
            uses |= Uses::ATTACHMENT;
        }
        if uses.is_final() {
            uses = (uses & (Uses::IMPORTED | Uses::SPARSE)) | Uses::STORAGE | Uses::OTHER_FORMATS;
            uses.set(Uses::ATTACHMENT | Uses::CUBE, uses.contains(Uses::SPARSE));
        }
        if uses.contains(Uses::SPARSE) {
            sparse::check_size(storage, device)?;
        }
        let unsupported = StorageError::UnsupportedFormat { format: intended, target };
        let format = ActualFormat::choose(intended, target, uses, device);
        let format = format.filter(|format| !(format.is_decoded() && uses.is_final())).ok_or(unsupported)?;
        let samples = match storage.samples() {
            0 => 1,
            least => sample_counts(intended, device).filter(|&count| count >= least).last().ok_or(unsupported)?,
        };
        let Extent { width, height, depth } = target.layer_extent(storage.extent());
        let mut desc = ImageDesc {
            image_type: match target.texel_axes() {
                1 if device.format(format.vk).image_1d => vk::ImageType::TYPE_1D,
                3 => vk::ImageType::TYPE_3D,
                _ => vk::ImageType::TYPE_2D,
            },
            format: format.vk,
            extent: vk::Extent3D { width, height, depth },
            levels: storage.levels(),
            layers: storage.layers(),
            samples: vk::SampleCountFlags::from_raw(samples),
            usage: Usage::empty(),
            flags: Create::empty(),
            other_format: None,
        };
        desc.usage = usage(format, desc.samples, uses, device);
        if uses.is_final() {
            desc.usage &= vk_format::usage_allowed_by(device.format(format.vk).image);
        }
        // Vulkan has no views of the slices of a sparse volume.
        if uses.contains(Uses::SPARSE) && target == TextureTarget::D3 {
            desc.usage &= !Usage::COLOR_ATTACHMENT;
        }
        desc.flags = flags(target, format, &desc, uses, device);
        let is_only_for_srgb = !uses.contains(Uses::OTHER_FORMATS) && !desc.flags.contains(Create::EXTENDED_USAGE);
        let linear = format.vk_with_srgb(false);
        desc.other_format =
            (desc.flags.contains(Create::MUTABLE_FORMAT) && is_only_for_srgb && linear != format.vk).then_some(linear);

        let plan = Self { storage: *storage, uses, format, desc };
        let is_sparse = uses.contains(Uses::SPARSE);
        let max = if is_sparse { device.limits.sparse_address_space_size } else { device.extended.max_resource_size };
        let max = max.saturating_sub(1);
        // No level is larger than the first.
        if plan.level_bytes(0).saturating_mul(desc.levels.into()) <= max {
            return Ok(plan);
        }
        let bytes = plan.total_bytes();
        if bytes > max { Err(StorageError::TooManyBytes { bytes, max }) } else { Ok(plan) }
    }

    pub fn storage(&self) -> &Storage {
        &self.storage
    }

    pub fn uses(&self) -> Uses {
        self.uses
    }

    pub fn format(&self) -> ActualFormat {
        self.format
    }

    pub fn desc(&self) -> &ImageDesc {
        &self.desc
    }

    /// The image to create. Where the host can reach images directly, the back end adds the usage or tiling for that.
    pub fn create_info(&self) -> vk::ImageCreateInfo<'static> {
        self.desc.create_info()
    }

    /// The sample count after rounding up, as GL reports it: 0 if the target has no samples.
    pub fn samples(&self) -> u32 {
        if self.storage.target().is_multisample() { self.desc.samples.as_raw() } else { 0 }
    }

    /// The bytes of a level's texels in the image's format, with all its layers and samples and no driver padding.
    pub fn level_bytes(&self, level: u32) -> u64 {
        let vk::Extent3D { width, height, depth } = self.desc.level_extent(level);
        let block = vk_format::block(self.desc.format, Aspect::COLOR);
        let bytes = if self.desc.format == vk::Format::D32_SFLOAT_S8_UINT { 5 } else { block.bytes };
        [
            width.div_ceil(block.width),
            height.div_ceil(block.height),
            depth,
            self.desc.layers,
            self.desc.samples.as_raw(),
        ]
        .into_iter()
        .fold(bytes.into(), |product: u64, factor| product.saturating_mul(factor.into()))
    }

    pub fn total_bytes(&self) -> u64 {
        (0..self.desc.levels).map(|level| self.level_bytes(level)).fold(0, u64::saturating_add)
    }
}

/// Sampling, copying and drawing cost nothing to allow, so every image gets those that its format has.
fn usage(format: ActualFormat, samples: vk::SampleCountFlags, uses: Uses, device: &Capabilities) -> Usage {
    let support = device.format(format.vk);
    let mut usage = vk_format::usage_allowed_by(support.image) & !Usage::STORAGE;
    if format.intended.is_compressed() {
        return usage & !Usage::COLOR_ATTACHMENT;
    }
    let is_attachable = usage.intersects(Usage::COLOR_ATTACHMENT | Usage::DEPTH_STENCIL_ATTACHMENT);
    if uses.contains(Uses::FEEDBACK_LOOP)
        && is_attachable
        && usage.contains(Usage::SAMPLED)
        && device.has(Feature::FeedbackLoopLayout)
    {
        usage |= Usage::ATTACHMENT_FEEDBACK_LOOP_EXT;
    }
    if format.aspects() != Aspect::COLOR {
        return usage;
    }
    if uses.contains(Uses::FETCHED) && is_attachable {
        usage |= Usage::INPUT_ATTACHMENT;
    }
    if uses.contains(Uses::OTHER_FORMATS) {
        usage |= Usage::COLOR_ATTACHMENT;
    }
    let can_store = samples == vk::SampleCountFlags::TYPE_1
        || (device.has(Feature::StorageImageMultisample)
            && device.limits.storage_image_sample_counts.contains(samples));
    if uses.contains(Uses::STORAGE) && can_store {
        usage |= Usage::STORAGE;
    }
    usage
}

fn flags(target: TextureTarget, format: ActualFormat, desc: &ImageDesc, uses: Uses, device: &Capabilities) -> Create {
    let is_volume = target == TextureTarget::D3;
    let format_usage = vk_format::usage_allowed_by(device.format(format.vk).image);
    let has_usage_of_views = !format_usage.contains(desc.usage);
    // Sampling and drawing can each turn sRGB conversion off, which takes a view in the linear format.
    let is_mutable = format.intended.is_srgb() || uses.contains(Uses::OTHER_FORMATS) || has_usage_of_views;
    let could_be_cube = target.texel_axes() == 2
        && desc.extent.width == desc.extent.height
        && desc.layers >= 6
        && !target.is_multisample();
    let stores_to_slices =
        is_volume && desc.usage.contains(Usage::STORAGE) && device.has(Feature::Image2dViewOf3d) && !uses.is_final();
    let takes_samples = uses.contains(Uses::IMPLICIT_SAMPLES) && device.has(Feature::ImplicitSamples);
    [
        (Create::MUTABLE_FORMAT, is_mutable && format.aspects() == Aspect::COLOR),
        (Create::EXTENDED_USAGE, has_usage_of_views),
        (
            Create::SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_EXT,
            uses.contains(Uses::SAMPLE_LOCATIONS) && format.aspects().contains(Aspect::DEPTH),
        ),
        (Create::CUBE_COMPATIBLE, target.is_cube() || (uses.contains(Uses::CUBE) && could_be_cube)),
        (Create::TYPE_2D_ARRAY_COMPATIBLE, is_volume && desc.usage.contains(Usage::COLOR_ATTACHMENT)),
        (Create::TYPE_2D_VIEW_COMPATIBLE_EXT, stores_to_slices),
        (Create::MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_EXT, takes_samples && !target.is_multisample()),
        (Create::SPARSE_BINDING | Create::SPARSE_RESIDENCY, uses.contains(Uses::SPARSE)),
    ]
    .into_iter()
    .filter(|&(_, is_needed)| is_needed)
    .fold(Create::empty(), |flags, (flag, _)| flags | flag)
}

/// One line: the storage, the create info and any fallback.
impl fmt::Display for ImagePlan {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let ImageDesc { image_type, format, extent, levels, layers, samples, usage, flags, .. } = self.desc;
        let vk::Extent3D { width, height, depth } = extent;
        let flags = if flags.is_empty() { "0".to_owned() } else { format!("{flags:?}") };
        write!(
            formatter,
            "{} {} {} -> VkImageCreateInfo {{ imageType: {image_type:?}, format: {format:?}, \
             extent: {width}x{height}x{depth}, mipLevels: {levels}, arrayLayers: {layers}, samples: {}, \
             usage: {usage:?}, flags: {flags} }}",
            self.storage.target(),
            self.storage.format(),
            self.storage.extent(),
            samples.as_raw(),
        )?;
        self.format.fallback().map_or(Ok(()), |fallback| write!(formatter, " ({fallback})"))
    }
}
