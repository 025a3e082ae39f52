//! Handing a texture's image to Vulkan code.

use std::sync::Arc;

use ash::vk;
use tachylite_vulkan::{Feature, Image, ImageView};

use crate::{Result, Texture};

/// Working beside Vulkan code.
impl Texture {
    /// Hands the texture's image to Vulkan code, with no copy.
    ///
    /// The image is put in `layout`, and all recorded work is submitted. Whatever is submitted to the same queue after this
    /// call sees GL's writes, with no further barrier. The engine must leave the image in `layout` and submit its work
    /// before GL uses the texture again; GL then sees the engine's writes. Call this again for the engine's next turn: the
    /// handles stay the same, unless `glTexImage*` has given the texture new storage.
    ///
    /// ```
    /// use tachylite::ash::vk;
    /// use tachylite::{Device, Format, TextureDesc};
    ///
    /// let device = Device::new()?;
    /// let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 256, 256).with_mipmaps())?;
    /// let exported = texture.export(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)?;
    /// assert_eq!(exported.subresources().level_count, 9);
    ///
    /// let descriptor = vk::DescriptorImageInfo::default().image_view(exported.view()).image_layout(exported.layout());
    /// # Ok::<(), tachylite::Error>(())
    /// ```
    pub fn export(&self, layout: vk::ImageLayout) -> Result<ExportedImage> {
        let exported = self.end_turn(layout)?;
        self.device.flush().map(|()| exported)
    }

    /// Its image, which is not replaced from now on.
    pub(crate) fn pinned_image(&self) -> Result<Arc<Image>> {
        self.device.with_gl(|gl| {
            let store = gl.whole_texture(&self.object)?.store;
            store.pin();
            Ok(store.image())
        })
    }

    /// As [`Self::export`], but leaves the flush to the caller.
    pub(crate) fn end_turn(&self, layout: vk::ImageLayout) -> Result<ExportedImage> {
        self.device.with_gl(|gl| {
            let whole = gl.whole_texture(&self.object)?;
            let image = whole.store.image();
            // Only an imported image can be a swapchain's.
            let can_present = image.memory_size() == 0 && image.device().has(Feature::Swapchain);
            check_layout(layout, image.desc().usage, whole.actual().aspects(), can_present)?;
            let mut desc = whole.view_desc(vk::ImageUsageFlags::SAMPLED);
            let subresources = desc.range.into();
            desc.swizzle = whole.actual().swizzle();
            if whole.format.has_depth() {
                desc.range.aspects = vk::ImageAspectFlags::DEPTH;
            }
            let view = image.desc().usage.contains(desc.usage).then(|| image.view(&desc)).transpose()?;
            gl.stream().export_image(&image, layout)?;
            whole.store.pin();
            Ok(ExportedImage { image, view, format: desc.format, layout, subresources })
        })
    }
}

/// Vulkan allows most layouts only for images with the matching usage.
fn check_layout(
    layout: vk::ImageLayout,
    usage: vk::ImageUsageFlags,
    aspects: vk::ImageAspectFlags,
    can_present: bool,
) -> tachylite_gl::Result {
    use vk::{ImageLayout as Layout, ImageUsageFlags as Usage};
    let is_color = aspects == vk::ImageAspectFlags::COLOR;
    let is_allowed = match layout {
        Layout::GENERAL => true,
        Layout::SHADER_READ_ONLY_OPTIMAL | Layout::READ_ONLY_OPTIMAL => usage.contains(Usage::SAMPLED),
        Layout::TRANSFER_SRC_OPTIMAL => usage.contains(Usage::TRANSFER_SRC),
        Layout::TRANSFER_DST_OPTIMAL => usage.contains(Usage::TRANSFER_DST),
        Layout::COLOR_ATTACHMENT_OPTIMAL => is_color && usage.contains(Usage::COLOR_ATTACHMENT),
        Layout::PRESENT_SRC_KHR => is_color && can_present,
        Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL | Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL => {
            usage.contains(Usage::DEPTH_STENCIL_ATTACHMENT)
        }
        Layout::ATTACHMENT_OPTIMAL => usage.intersects(Usage::COLOR_ATTACHMENT | Usage::DEPTH_STENCIL_ATTACHMENT),
        _ => false,
    };
    tachylite_gl::require!(
        is_allowed,
        InvalidOperation,
        "an image with usage {usage:?} cannot be exported in layout {layout:?}"
    );
    Ok(())
}

/// A texture's Vulkan handles, from [`Texture::export`].
///
/// They are valid while this lives, even if the texture does not. Keep it until the engine's work on them is done.
#[derive(Clone, Debug)]
pub struct ExportedImage {
    image: Arc<Image>,
    view: Option<ImageView>,
    format: vk::Format,
    layout: vk::ImageLayout,
    subresources: vk::ImageSubresourceRange,
}

impl ExportedImage {
    /// The image.
    pub fn image(&self) -> vk::Image {
        self.image.raw()
    }

    /// A view of all levels and layers that samples as GL does: swizzled to hide any fallback, and only the depth of a
    /// depth-stencil format. It is null if the image was imported and cannot be sampled.
    pub fn view(&self) -> vk::ImageView {
        self.view.as_ref().map_or(vk::ImageView::null(), ImageView::raw)
    }

    /// The layout that the image is in, and that the engine must leave it in.
    pub fn layout(&self) -> vk::ImageLayout {
        self.layout
    }

    /// The format of the view.
    pub fn format(&self) -> vk::Format {
        self.format
    }

    /// The size of the image's first level.
    pub fn extent(&self) -> vk::Extent3D {
        self.image.desc().extent
    }

    /// What the image can be used for.
    pub fn usage(&self) -> vk::ImageUsageFlags {
        self.image.desc().usage
    }

    /// The texture's part of the image: all of it, unless the texture came from `glTextureView` or `glTexImage*`.
    pub fn subresources(&self) -> vk::ImageSubresourceRange {
        self.subresources
    }
}
