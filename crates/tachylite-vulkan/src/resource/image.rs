//! A `VkImage` and its memory.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ash::vk;
use parking_lot::{Mutex, MutexGuard};

use super::{Contents, HostAccess, Region, Stamp, Subresources, Tracked, Usage, ViewDesc};
use crate::error::require;
use crate::external::External;
use crate::memory::Allocation;
use crate::sparse::SparseImage;
use crate::track::{Access, ImageAccess, ImageHazards};
use crate::{Device, Error, Result, format};

/// What an image is created from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ImageDesc {
    pub image_type: vk::ImageType,
    pub format: vk::Format,
    pub extent: vk::Extent3D,
    pub levels: u32,
    pub layers: u32,
    pub samples: vk::SampleCountFlags,
    /// An image of ours always gets both transfer usages as well.
    pub usage: vk::ImageUsageFlags,
    pub flags: vk::ImageCreateFlags,
    /// The one other format that views will have, if that is known. A GPU then keeps its compression although the image's
    /// format is mutable.
    pub other_format: Option<vk::Format>,
}

impl ImageDesc {
    /// One level, layer and sample.
    pub fn new_2d(format: vk::Format, width: u32, height: u32, usage: vk::ImageUsageFlags) -> Self {
        Self {
            image_type: vk::ImageType::TYPE_2D,
            format,
            extent: vk::Extent3D { width, height, depth: 1 },
            levels: 1,
            layers: 1,
            samples: vk::SampleCountFlags::TYPE_1,
            usage,
            flags: vk::ImageCreateFlags::empty(),
            other_format: None,
        }
    }

    /// What an image of ours is really made from.
    pub(crate) fn with_transfers(&self) -> Self {
        Self { usage: self.usage | vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST, ..*self }
    }

    /// An image of optimal tiling, with no list of formats.
    pub fn create_info(&self) -> vk::ImageCreateInfo<'static> {
        vk::ImageCreateInfo::default()
            .flags(self.flags)
            .image_type(self.image_type)
            .format(self.format)
            .extent(self.extent)
            .mip_levels(self.levels)
            .array_layers(self.layers)
            .samples(self.samples)
            .usage(self.usage)
    }

    /// Whether an image is within what the driver gives for its class.
    pub(crate) fn fits(&self, limits: &vk::ImageFormatProperties) -> bool {
        self.levels <= limits.max_mip_levels
            && self.layers <= limits.max_array_layers
            && self.extent.width <= limits.max_extent.width
            && self.extent.height <= limits.max_extent.height
            && self.extent.depth <= limits.max_extent.depth
            && limits.sample_counts.contains(self.samples)
            && self.least_bytes() <= limits.max_resource_size
    }

    #[inline]
    pub fn level_extent(&self, level: u32) -> vk::Extent3D {
        let shrink = |size: u32| size.checked_shr(level).unwrap_or(0).max(1);
        let vk::Extent3D { width, height, depth } = self.extent;
        vk::Extent3D { width: shrink(width), height: shrink(height), depth: shrink(depth) }
    }

    /// All of one level, with every layer and aspect.
    pub fn level_region(&self, level: u32) -> Region {
        let (aspects, extent) = (format::aspects(self.format), self.level_extent(level));
        Region { aspects, level, base_layer: 0, layers: self.layers, offset: vk::Offset3D::default(), extent }
    }

    /// The whole image.
    pub fn subresources(&self) -> Subresources {
        Subresources { levels: self.levels, ..self.level_region(0).subresources() }
    }

    /// A lower bound on the image's size, which drivers may compute in too few bits.
    pub(super) fn least_bytes(&self) -> u64 {
        let block = format::block(self.format, vk::ImageAspectFlags::COLOR);
        let (columns, rows) = (self.extent.width.div_ceil(block.width), self.extent.height.div_ceil(block.height));
        [columns, rows, self.extent.depth, self.layers, self.samples.as_raw(), block.bytes]
            .into_iter()
            .fold(1, |bytes: u64, factor| bytes.saturating_mul(factor.into()))
    }

    pub(crate) fn check(&self, limits: &vk::PhysicalDeviceLimits) -> Result<()> {
        let vk::Extent3D { width, height, depth } = self.extent;
        let is_cube = self.flags.contains(vk::ImageCreateFlags::CUBE_COMPATIBLE);
        let (limit, is_flat) = match self.image_type {
            vk::ImageType::TYPE_1D => (limits.max_image_dimension1_d, height == 1 && depth == 1),
            vk::ImageType::TYPE_3D => (limits.max_image_dimension3_d, self.layers == 1),
            _ if is_cube => (limits.max_image_dimension_cube, depth == 1 && width == height && self.layers >= 6),
            _ => (limits.max_image_dimension2_d, depth == 1),
        };
        let largest = width.max(height).max(depth);
        require(width.min(height).min(depth) > 0 && largest <= limit && is_flat, "an image's extent is out of range")?;
        require((1..=limits.max_image_array_layers).contains(&self.layers), "an image's layers are out of range")?;
        require((1..=largest.ilog2() + 1).contains(&self.levels), "an image's levels are out of range")
    }
}

/// What texels read as until they are written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum InitialTexel {
    #[default]
    Zero,
    /// (0, 0, 0, 1), for an uncompressed colour format whose alpha is padding.
    OpaqueBlack,
}

/// What changes as commands are listed.
pub(crate) struct ImageState {
    pub hazards: ImageHazards,
    pub contents: Contents,
}

impl ImageState {
    fn new(desc: &ImageDesc, layout: vk::ImageLayout, last_access: Access, is_blank: bool) -> Self {
        let all = desc.subresources();
        Self { hazards: ImageHazards::new(all, layout, last_access), contents: Contents::new(all, is_blank) }
    }
}

/// A `VkImage`. Made by [`Stream::create_image`](crate::Stream::create_image) or [`Image::wrap`].
pub struct Image {
    pub(crate) device: Arc<Device>,
    raw: vk::Image,
    desc: ImageDesc,
    /// Absent while the image is being made, and from one that is not ours.
    pub(crate) allocation: Option<Allocation>,
    /// Present if its memory is shared with another process or API.
    pub(crate) external: Option<Box<External>>,
    pub(crate) sparse: Option<Box<SparseImage>>,
    owned: bool,
    pub(crate) initial: InitialTexel,
    pub(crate) host_access: HostAccess,
    /// Where the first level and layer of a mapped image lie, which most transfers ask.
    first_layout: vk::SubresourceLayout,
    /// Whether an engine may be using it, unknown to our stamps.
    shared: AtomicBool,
    pub(crate) usage: Usage,
    /// The view through which `usage.pass` last used it.
    pub(crate) pass_view: Stamp,
    state: Mutex<ImageState>,
    label: Mutex<Vec<u8>>,
    pub(super) views: Mutex<Vec<(ViewDesc, vk::ImageView)>>,
}

impl Image {
    /// With its memory. It is compressed at one of `fixed_rates`, if there are any.
    pub(crate) fn new(
        device: &Arc<Device>,
        desc: &ImageDesc,
        initial: InitialTexel,
        fixed_rates: vk::ImageCompressionFixedRateFlagsEXT,
    ) -> Result<Self> {
        let capabilities = device.capabilities();
        desc.check(&capabilities.limits)?;
        let support = capabilities.format(desc.format);
        require(support.sample_counts.contains(desc.samples), "the device lacks the format or sample count")?;
        if desc.least_bytes() >= capabilities.extended.max_resource_size {
            return Err(Error::OutOfMemory);
        }
        let desc = desc.with_transfers();
        let mut host_access = device.image_rules.choose(device, &desc)?;
        let (mut info, mut rates) = (desc.create_info(), [fixed_rates]);
        let mut compression = vk::ImageCompressionControlEXT::default()
            .flags(vk::ImageCompressionFlagsEXT::FIXED_RATE_EXPLICIT)
            .fixed_rate_flags(&mut rates);
        match host_access {
            _ if !fixed_rates.is_empty() => (info, host_access) = (info.push_next(&mut compression), HostAccess::None),
            HostAccess::None => {}
            HostAccess::Copy => info.usage |= vk::ImageUsageFlags::HOST_TRANSFER_EXT,
            HostAccess::Mapped => {
                info = info.tiling(vk::ImageTiling::LINEAR).initial_layout(vk::ImageLayout::PREINITIALIZED);
            }
        }
        // SAFETY: the description is within the device's limits.
        let mut image = unsafe { Self::unbound(device, &desc, info) }?;
        let raw = image.raw;
        (image.initial, image.host_access) = (initial, host_access);
        // SAFETY: the image is new, and the memory meets its requirements.
        unsafe {
            let allocation = device.allocator.allocate_image(&device.raw, raw, host_access == HostAccess::Mapped)?;
            let (memory, offset) = image.allocation.insert(allocation).raw();
            device.raw.bind_image_memory(raw, memory, offset)?;
        }
        if host_access == HostAccess::Mapped {
            image.first_layout = image.query_layout(0, 0);
            if desc.levels > 1 && device.is_validated() {
                image.set_label(b"linear mipmaps");
            }
        }
        Ok(image)
    }

    /// A blank image with no memory yet.
    ///
    /// # Safety
    /// `info` is [that of `desc`](ImageDesc::create_info), with what the caller has added, and the device allows it.
    pub(crate) unsafe fn unbound(
        device: &Arc<Device>,
        desc: &ImageDesc,
        info: vk::ImageCreateInfo<'_>,
    ) -> Result<Self> {
        let view_formats = [desc.format, desc.other_format.unwrap_or(desc.format)];
        let mut format_list = vk::ImageFormatListCreateInfo::default().view_formats(&view_formats);
        let info = if desc.other_format.is_some() { info.push_next(&mut format_list) } else { info };
        // SAFETY: the caller's promise.
        let raw = unsafe { device.raw.create_image(&info, None) }?;
        let mut image =
            Self::from_raw(device, raw, desc, ImageState::new(desc, info.initial_layout, Access::NONE, true));
        image.owned = true;
        Ok(image)
    }

    /// Where a subresource of a mapped image lies in its memory.
    #[inline]
    pub(crate) fn subresource_layout(&self, level: u32, layer: u32) -> vk::SubresourceLayout {
        if level | layer == 0 { self.first_layout } else { self.query_layout(level, layer) }
    }

    fn query_layout(&self, mip_level: u32, array_layer: u32) -> vk::SubresourceLayout {
        assert!(
            self.host_access == HostAccess::Mapped && mip_level < self.desc.levels && array_layer < self.desc.layers
        );
        let subresource = vk::ImageSubresource { aspect_mask: vk::ImageAspectFlags::COLOR, mip_level, array_layer };
        // SAFETY: a mapped image is linear and has colours, and this one has the subresource.
        unsafe { self.device.raw.get_image_subresource_layout(self.raw, subresource) }
    }

    /// Uses an image that belongs to an engine, and is now in `layout`.
    ///
    /// # Safety
    /// `raw` is an image of `device` that `desc` describes, with memory bound. It outlives the result, and nobody else
    /// uses it while our work on it runs.
    pub unsafe fn wrap(device: &Arc<Device>, raw: vk::Image, desc: &ImageDesc, layout: vk::ImageLayout) -> Arc<Self> {
        let mut image = Self::from_raw(device, raw, desc, ImageState::new(desc, layout, Access::EXTERNAL, false));
        image.shared = true.into();
        Arc::new(image)
    }

    /// Uses a swapchain's image, which holds nothing yet, and so reads as `initial`.
    ///
    /// # Safety
    /// As for [`Self::wrap`].
    pub(crate) unsafe fn wrap_blank(
        device: &Arc<Device>,
        raw: vk::Image,
        desc: &ImageDesc,
        initial: InitialTexel,
    ) -> Arc<Self> {
        let mut image =
            Self::from_raw(device, raw, desc, ImageState::new(desc, vk::ImageLayout::UNDEFINED, Access::PRESENT, true));
        image.initial = initial;
        Arc::new(image)
    }

    fn from_raw(device: &Arc<Device>, raw: vk::Image, desc: &ImageDesc, state: ImageState) -> Self {
        Self {
            device: device.clone(),
            raw,
            desc: *desc,
            allocation: None,
            external: None,
            sparse: None,
            owned: false,
            initial: InitialTexel::Zero,
            host_access: HostAccess::None,
            first_layout: vk::SubresourceLayout::default(),
            shared: AtomicBool::new(false),
            pass_view: Stamp::default(),
            usage: Usage::default(),
            state: Mutex::new(state),
            label: Mutex::default(),
            views: Mutex::default(),
        }
    }

    /// Tells us that someone else left the image in `layout`. `UNDEFINED` lets its contents go.
    ///
    /// # Safety
    /// That is its layout by the time our next work on it runs, and all our earlier work on it has been flushed.
    pub unsafe fn assume_layout(&self, layout: vk::ImageLayout) {
        self.state().hazards = ImageHazards::new(self.desc.subresources(), layout, Access::EXTERNAL);
    }

    #[inline]
    pub fn raw(&self) -> vk::Image {
        self.raw
    }

    #[inline]
    pub fn desc(&self) -> &ImageDesc {
        &self.desc
    }

    pub fn device(&self) -> &Arc<Device> {
        &self.device
    }

    /// The bytes of its memory, or zero if that is not ours.
    pub fn memory_size(&self) -> u64 {
        self.allocation.as_ref().map_or(0, Allocation::size)
    }

    pub fn tiling(&self) -> vk::ImageTiling {
        match &self.external {
            Some(external) => external.tiling,
            None if self.host_access == HostAccess::Mapped => vk::ImageTiling::LINEAR,
            None => vk::ImageTiling::OPTIMAL,
        }
    }

    /// Gives it a name in debuggers and in the validation layer's messages.
    pub fn set_label(&self, label: &[u8]) {
        let mut known = self.label.lock();
        if *known == label {
            return;
        }
        label.clone_into(&mut known);
        if self.usage.batch.get() != 0 {
            self.device.recorder.drain();
        }
        self.device.set_name(self.raw, label);
    }

    #[inline]
    pub(crate) fn state(&self) -> MutexGuard<'_, ImageState> {
        self.state.lock()
    }

    #[inline]
    pub(crate) fn mark_written(&self, region: &Region) {
        if self.is_covered_by(region) {
            self.state().contents.set_blank(region.subresources(), false);
        }
    }

    /// A swapchain's image is not shared by being presented: semaphores order that.
    pub(crate) fn mark_exported(&self) {
        self.shared.fetch_or(self.owned, Ordering::Relaxed);
    }

    #[inline]
    pub(crate) fn is_shared(&self) -> bool {
        self.shared.load(Ordering::Relaxed)
    }

    pub(crate) fn is_host_accessible(&self) -> bool {
        self.host_access != HostAccess::None
    }

    /// Some levels and layers, with every aspect of the format.
    pub(crate) fn with_all_aspects(&self, range: Subresources) -> Subresources {
        Subresources { aspects: format::aspects(self.desc.format), ..range }
    }

    /// A transfer's access to some levels and layers.
    pub(crate) fn transfer(&self, access: Access, range: Subresources) -> ImageAccess {
        let best =
            if access.writes() { vk::ImageLayout::TRANSFER_DST_OPTIMAL } else { vk::ImageLayout::TRANSFER_SRC_OPTIMAL };
        ImageAccess::new(access, self.layout_for(best), self.with_all_aspects(range))
    }

    /// The access of a transfer that writes one region.
    pub(crate) fn transfer_to(&self, region: &Region) -> ImageAccess {
        ImageAccess {
            // Validation layers measure the regions of compressed images too coarsely to tell them apart.
            region: Some(*region).filter(|_| !format::is_compressed(self.desc.format)),
            discards: self.is_covered_by(region),
            ..self.transfer(Access::TRANSFER_WRITE, region.subresources())
        }
    }

    /// The layout to use where `best` is the usual one. The host can address a mapped image in only one.
    pub(crate) fn layout_for(&self, best: vk::ImageLayout) -> vk::ImageLayout {
        // A change of layout would have to be told the sample locations that depth was drawn with.
        let has_locations = self.desc.flags.contains(vk::ImageCreateFlags::SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_EXT);
        if self.host_access == HostAccess::Mapped || has_locations { vk::ImageLayout::GENERAL } else { best }
    }

    /// The layout in which shaders see it, outside a feedback loop.
    #[inline]
    pub(crate) fn shader_layout(&self) -> vk::ImageLayout {
        let is_storage = self.desc.usage.contains(vk::ImageUsageFlags::STORAGE);
        self.layout_for(if is_storage { vk::ImageLayout::GENERAL } else { vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL })
    }

    /// Only an image that someone else made can lack a transfer usage.
    pub(crate) fn check_usage(&self, usage: vk::ImageUsageFlags) -> Result<()> {
        require(self.desc.usage.contains(usage), "the image was created without the usage for that")
    }

    #[inline]
    pub(crate) fn check_subresources(&self, range: Subresources) -> Result<()> {
        let within = |base: u32, count, total| count > 0 && base.checked_add(count).is_some_and(|end| end <= total);
        let aspects = !range.aspects.is_empty() && format::aspects(self.desc.format).contains(range.aspects);
        require(aspects, "the image lacks the aspect")?;
        require(within(range.base_level, range.levels, self.desc.levels), "the image lacks the level")?;
        require(within(range.base_layer, range.layers, self.desc.layers), "the image lacks the layer")
    }

    /// Checks that a region lies inside the image and cuts no block.
    #[inline(always)]
    pub(crate) fn check_region(&self, region: &Region) -> Result<format::Block> {
        self.check_subresources(region.subresources())?;
        let (level, block) = (self.desc.level_extent(region.level), format::block(self.desc.format, region.aspects));
        let fits = |offset: i32, size: u32, total: u32, unit: u32| {
            let Ok(start) = u32::try_from(offset) else { return false };
            let end = start.saturating_add(size);
            end <= total && (unit == 1 || (start.is_multiple_of(unit) && (end == total || end.is_multiple_of(unit))))
        };
        let inside = fits(region.offset.x, region.extent.width, level.width, block.width)
            && fits(region.offset.y, region.extent.height, level.height, block.height)
            && fits(region.offset.z, region.extent.depth, level.depth, 1);
        require(inside, "the region leaves the image or cuts a block").map(|()| block)
    }

    /// Whether a region has every texel and aspect of the subresources that it touches.
    #[inline]
    pub(crate) fn is_covered_by(&self, region: &Region) -> bool {
        region.extent == self.desc.level_extent(region.level) && region.aspects == format::aspects(self.desc.format)
    }
}

impl Tracked for Image {
    fn usage(&self) -> &Usage {
        &self.usage
    }

    fn memory_size(&self) -> u64 {
        Image::memory_size(self)
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        let device = &self.device.raw;
        // SAFETY: each batch that used the image held it until the device was done.
        unsafe {
            for (_, view) in self.views.get_mut().drain(..) {
                device.destroy_image_view(view, None);
            }
            if self.owned {
                device.destroy_image(self.raw, None);
            }
        }
        if let Some(allocation) = self.allocation.take() {
            self.device.allocator.free(allocation);
        }
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Image").field(&self.raw).field(&self.desc).finish()
    }
}
