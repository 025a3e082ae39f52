//! Image views. An image owns its views, so asking twice for one costs a short search.

use std::sync::Arc;

use ash::vk::{self, ImageUsageFlags as Usage};

use super::{Image, ImageDesc, Subresources};
use crate::error::require;
use crate::{Feature, Result, format};

pub const IDENTITY_SWIZZLE: [vk::ComponentSwizzle; 4] = [vk::ComponentSwizzle::IDENTITY; 4];

/// What a view is created from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ViewDesc {
    pub view_type: vk::ImageViewType,
    pub format: vk::Format,
    pub swizzle: [vk::ComponentSwizzle; 4],
    /// In a 2D view of a 3D image, the layers are depth slices.
    pub range: Subresources,
    /// What the view is for. The view's format need not support the image's other usages.
    pub usage: vk::ImageUsageFlags,
}

impl ViewDesc {
    /// All of an image, in its own format.
    pub fn whole(image: &ImageDesc, view_type: vk::ImageViewType, usage: vk::ImageUsageFlags) -> Self {
        Self { view_type, format: image.format, swizzle: IDENTITY_SWIZZLE, range: image.subresources(), usage }
    }

    /// Some layers or depth slices of one level, to render to.
    pub fn attachment(image: &ImageDesc, level: u32, base_layer: u32, layers: u32) -> Self {
        let aspects = format::aspects(image.format);
        let usage = match aspects {
            vk::ImageAspectFlags::COLOR => vk::ImageUsageFlags::COLOR_ATTACHMENT,
            _ => vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT,
        };
        let view_type = match (image.image_type, layers) {
            (vk::ImageType::TYPE_1D, 1) => vk::ImageViewType::TYPE_1D,
            (vk::ImageType::TYPE_1D, _) => vk::ImageViewType::TYPE_1D_ARRAY,
            (_, 1) => vk::ImageViewType::TYPE_2D,
            _ => vk::ImageViewType::TYPE_2D_ARRAY,
        };
        let range = Subresources { aspects, base_level: level, levels: 1, base_layer, layers };
        Self { range, ..Self::whole(image, view_type, usage) }
    }
}

/// A `VkImageView`, which keeps its image alive. Cloning one clones an `Arc`.
#[derive(Debug, Clone)]
pub struct ImageView {
    image: Arc<Image>,
    raw: vk::ImageView,
    desc: ViewDesc,
}

impl PartialEq for ImageView {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw
    }
}

impl Eq for ImageView {}

impl ImageView {
    #[inline]
    pub fn image(&self) -> &Arc<Image> {
        &self.image
    }

    #[inline]
    pub fn raw(&self) -> vk::ImageView {
        self.raw
    }

    #[inline]
    pub fn desc(&self) -> &ViewDesc {
        &self.desc
    }

    /// The size of its first level.
    pub fn extent(&self) -> vk::Extent3D {
        self.image.desc().level_extent(self.desc.range.base_level)
    }

    /// The parts of the image that it touches.
    pub fn subresources(&self) -> Subresources {
        match self.image.desc().image_type {
            vk::ImageType::TYPE_3D => Subresources { base_layer: 0, layers: 1, ..self.desc.range },
            _ => self.desc.range,
        }
    }
}

impl Image {
    /// Finds or makes a view.
    pub fn view(self: &Arc<Self>, desc: &ViewDesc) -> Result<ImageView> {
        let mut views = self.views.lock();
        let mut view = ImageView { image: self.clone(), raw: vk::ImageView::null(), desc: *desc };
        if let Some(&(_, raw)) = views.iter().rev().find(|(known, _)| known == desc) {
            return Ok(ImageView { raw, ..view });
        }
        self.check_subresources(view.subresources())?;
        let slices = view.extent().depth * self.desc().layers;
        require(desc.range.base_layer.saturating_add(desc.range.layers) <= slices, "the image lacks the slice")?;
        require(!desc.usage.is_empty() && self.desc().usage.contains(desc.usage), "the image lacks the view's usage")?;
        let is_mutable = self.desc().flags.contains(vk::ImageCreateFlags::MUTABLE_FORMAT);
        let is_listed = is_mutable && self.desc().other_format.is_none_or(|other| other == desc.format);
        require(is_listed || desc.format == self.desc().format, "the image cannot be viewed in that format")?;
        let allowed = format::usage_allowed_by(self.device.capabilities().format(desc.format).image);
        require(
            (allowed | Usage::INPUT_ATTACHMENT).contains(desc.usage),
            "the device cannot use the view's format for that",
        )?;
        let is_of_slices =
            self.desc().image_type == vk::ImageType::TYPE_3D && desc.view_type != vk::ImageViewType::TYPE_3D;
        require(!is_of_slices || self.sparse.is_none(), "a sparse volume has no views of its slices")?;
        let is_cube_array = desc.view_type == vk::ImageViewType::CUBE_ARRAY;
        require(!is_cube_array || self.device.has(Feature::ImageCubeArray), "the device has no views of cube arrays")?;

        let [r, g, b, a] = desc.swizzle;
        // An attachment that may be in a feedback loop has to allow both ends of that.
        let attachment = Usage::COLOR_ATTACHMENT | Usage::DEPTH_STENCIL_ATTACHMENT;
        let in_loops = (Usage::SAMPLED | attachment) & allowed | Usage::ATTACHMENT_FEEDBACK_LOOP_EXT;
        let may_loop =
            self.desc().usage.contains(Usage::ATTACHMENT_FEEDBACK_LOOP_EXT) && desc.usage.intersects(attachment);
        let more = if may_loop { self.desc().usage & in_loops } else { Usage::empty() };
        let mut usage = vk::ImageViewUsageCreateInfo::default().usage(desc.usage | more);
        let info = vk::ImageViewCreateInfo::default()
            .image(self.raw())
            .view_type(desc.view_type)
            .format(desc.format)
            .components(vk::ComponentMapping { r, g, b, a })
            .subresource_range(desc.range.into())
            .push_next(&mut usage);
        // SAFETY: the image is alive and has the range and the usage.
        view.raw = unsafe { self.device.raw.create_image_view(&info, None) }?;
        views.push((*desc, view.raw));
        Ok(view)
    }
}
