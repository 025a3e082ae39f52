//! Textures.

use std::fmt;

use ash::vk;
use tachylite_gl::commands::{Pack, TextureRef, Unpack};
use tachylite_gl::texture as gl_texture;
use tachylite_gl::{Gl, Name, Object};
use tachylite_spec::pixel::PixelStore;
use tachylite_vulkan::{Feature, ImageView};

use crate::{Device, Error, PixelLayout, Region, Result, TextureDesc};

type GlTexture = Object<gl_texture::Texture>;

/// A GL texture. Its texels read as zero until they are written.
///
/// It can be dropped at any time: the image is freed once the device has finished with it.
pub struct Texture {
    object: GlTexture,
    desc: TextureDesc,
    /// Whether dropping it deletes its GL name.
    owns_name: bool,
    device: Device,
}

/// Making textures.
impl Device {
    /// Makes a texture with immutable storage, as `glTexStorage*` does.
    pub fn create_texture(&self, desc: &TextureDesc) -> Result<Texture> {
        let plan = self.capabilities().plan(desc)?.0;
        Texture::create(self, desc.with_samples(plan.samples()), |gl, texture| gl.give_storage(texture, plan, true))
    }

    /// Refers to a texture that GL code made in one of this device's contexts. The GL code goes on owning its name.
    ///
    /// A texture from `glTexImage*` is described by its levels as they are now, from level 0 for as long as they form a
    /// mipmap chain.
    pub fn texture_from_name(&self, name: u32) -> Result<Texture> {
        let (object, view) = self.with_gl(|gl| {
            let object = gl.textures().get(Name(name))?;
            gl.whole_texture(&object).map(|view| (object, view))
        })?;
        let samples = if view.target.is_multisample() { view.store.desc().samples.as_raw() } else { 0 };
        let desc =
            TextureDesc::new(view.target, view.format, view.extent(0)).with_levels(view.levels).with_samples(samples);
        Ok(Texture { object, desc, owns_name: false, device: self.clone() })
    }
}

impl Texture {
    pub(crate) fn create(
        device: &Device,
        desc: TextureDesc,
        give_storage: impl FnOnce(&mut Gl, &GlTexture) -> tachylite_gl::Result,
    ) -> Result<Self> {
        let object = device.with_gl(|gl| gl.create_texture(desc.target()))?;
        let texture = Self { object, desc, owns_name: true, device: device.clone() };
        device.with_gl(|gl| give_storage(gl, &texture.object))?;
        Ok(texture)
    }

    /// Its target, format and size, with the sample count that it really has.
    pub fn desc(&self) -> &TextureDesc {
        &self.desc
    }

    /// Its name in the device's GL contexts.
    pub fn gl_name(&self) -> u32 {
        self.object.name().0
    }

    fn reference(&self) -> TextureRef<'_> {
        TextureRef::Object(&self.object)
    }

    /// Writes pixels, converted or compressed to the texture's format, as `glTexSubImage*` does.
    pub fn write(&self, region: Region, layout: PixelLayout, pixels: &[u8]) -> Result<()> {
        self.device.with_gl(|gl| {
            let area = gl.writable_area(self.reference(), region.level, region.area)?;
            gl.tex_sub_image(&area, layout.client()?, &Unpack::memory(&pixels, layout.store))
        })
    }

    /// Writes blocks of the texture's own compressed format, row by row.
    pub fn write_compressed(&self, region: Region, blocks: &[u8]) -> Result<()> {
        self.device.with_gl(|gl| {
            let area = gl.writable_area(self.reference(), region.level, region.area)?;
            gl.write_compressed(&area, &Unpack::memory(&blocks, PixelStore::TIGHT))
        })
    }

    /// Waits for earlier work on the texture and reads pixels, as `glGetTextureSubImage` does.
    pub fn read(&self, region: Region, layout: PixelLayout, mut pixels: &mut [u8]) -> Result<()> {
        self.check_level(region)?;
        let pack = &mut Pack::memory(&mut pixels, layout.store);
        self.device.with_gl(|gl| gl.get_tex_image(self.reference(), region.level, region.area, layout.client()?, pack))
    }

    /// Waits for earlier work on the texture and reads its compressed blocks.
    pub fn read_compressed(&self, region: Region, mut blocks: &mut [u8]) -> Result<()> {
        let pack = &mut Pack::memory(&mut blocks, PixelStore::TIGHT);
        self.device.with_gl(|gl| gl.get_compressed_tex_image(self.reference(), region.level, region.area, pack))
    }

    /// GL reads a level that does not exist as an empty one, which would hide a mistake here.
    fn check_level(&self, Region { level, .. }: Region) -> Result<()> {
        let levels = self.desc.levels();
        if level < levels {
            Ok(())
        } else {
            Err(Error::Invalid(format!("level {level} asked for, but the texture has {levels}")))
        }
    }

    /// Computes every other level from the first, as `glGenerateMipmap` does.
    pub fn generate_mipmaps(&self) -> Result<()> {
        self.device.with_gl(|gl| gl.generate_mipmap(self.reference()))
    }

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
            gl.stream().flush()?;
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

impl Drop for Texture {
    fn drop(&mut self) {
        if self.owns_name {
            // Deleting a texture cannot fail. GL code may have deleted the name already, and even reused it.
            _ = self.device.with_gl(|gl| {
                if !self.object.is_deleted() {
                    gl.delete_texture(self.object.name());
                }
                Ok(())
            });
        }
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Texture").field("gl_name", &self.gl_name()).field("desc", &self.desc).finish()
    }
}

/// A texture's Vulkan handles, from [`Texture::export`].
///
/// They are valid while this lives, even if the texture does not. Keep it until the engine's work on them is done.
#[derive(Clone, Debug)]
pub struct ExportedImage {
    image: std::sync::Arc<tachylite_vulkan::Image>,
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
