//! Lending Tachylite's images and buffers to wgpu.

use std::sync::Arc;

use ash::vk;
use wgpu::hal::api::Vulkan;
use wgpu::hal::vulkan::{self, conv};
use wgpu::{BufferUsages, TextureFormat, TextureUsages, TextureUses};

use super::{WgpuDevice, alive, not_vulkan};
use crate::{Buffer, Error, Result, Texture};

/// What wgpu takes a shared texture to be used for whenever the turn changes.
const BETWEEN_TURNS: TextureUses = TextureUses::RESOURCE;

/// The formats that both have.
fn formats() -> impl Iterator<Item = TextureFormat> {
    use TextureFormat::*;
    use wgpu::{AstcBlock as Block, AstcChannel};
    #[rustfmt::skip]
    let plain = [
        R8Unorm, R8Snorm, R8Uint, R8Sint, R16Uint, R16Sint, R16Unorm, R16Snorm, R16Float, R32Uint, R32Sint, R32Float,
        Rg8Unorm, Rg8Snorm, Rg8Uint, Rg8Sint, Rg16Uint, Rg16Sint, Rg16Unorm, Rg16Snorm, Rg16Float,
        Rg32Uint, Rg32Sint, Rg32Float, Rgba8Unorm, Rgba8UnormSrgb, Rgba8Snorm, Rgba8Uint, Rgba8Sint,
        Bgra8Unorm, Bgra8UnormSrgb, Rgb9e5Ufloat, Rgb10a2Uint, Rgb10a2Unorm, Rg11b10Ufloat,
        Rgba16Uint, Rgba16Sint, Rgba16Unorm, Rgba16Snorm, Rgba16Float, Rgba32Uint, Rgba32Sint, Rgba32Float,
        Depth16Unorm, Depth32Float, Depth24Plus, Depth24PlusStencil8, Depth32FloatStencil8, Stencil8,
        Bc1RgbaUnorm, Bc1RgbaUnormSrgb, Bc2RgbaUnorm, Bc2RgbaUnormSrgb, Bc3RgbaUnorm, Bc3RgbaUnormSrgb,
        Bc4RUnorm, Bc4RSnorm, Bc5RgUnorm, Bc5RgSnorm, Bc6hRgbUfloat, Bc6hRgbFloat, Bc7RgbaUnorm, Bc7RgbaUnormSrgb,
        Etc2Rgb8Unorm, Etc2Rgb8UnormSrgb, Etc2Rgb8A1Unorm, Etc2Rgb8A1UnormSrgb, Etc2Rgba8Unorm, Etc2Rgba8UnormSrgb,
        EacR11Unorm, EacR11Snorm, EacRg11Unorm, EacRg11Snorm,
    ];
    #[rustfmt::skip]
    let blocks = [
        Block::B4x4, Block::B5x4, Block::B5x5, Block::B6x5, Block::B6x6, Block::B8x5, Block::B8x6, Block::B8x8,
        Block::B10x5, Block::B10x6, Block::B10x8, Block::B10x10, Block::B12x10, Block::B12x12,
    ];
    let astc = |block| [AstcChannel::Unorm, AstcChannel::UnormSrgb].map(|channel| Astc { block, channel });
    plain.into_iter().chain(blocks.into_iter().flat_map(astc))
}

fn usages(usage: vk::ImageUsageFlags) -> TextureUsages {
    use vk::ImageUsageFlags as Usage;
    let pairs = [
        (Usage::TRANSFER_SRC, TextureUsages::COPY_SRC),
        (Usage::TRANSFER_DST, TextureUsages::COPY_DST),
        (Usage::SAMPLED, TextureUsages::TEXTURE_BINDING),
        (Usage::STORAGE, TextureUsages::STORAGE_BINDING),
        (Usage::COLOR_ATTACHMENT | Usage::DEPTH_STENCIL_ATTACHMENT, TextureUsages::RENDER_ATTACHMENT),
    ];
    pairs.into_iter().filter(|(ours, _)| usage.intersects(*ours)).map(|(_, theirs)| theirs).collect()
}

#[derive(Debug)]
pub struct SharedTexture {
    gl: Texture,
    wgpu: wgpu::Texture,
    image: vk::Image,
}

impl SharedTexture {
    pub fn transition(&self) -> wgpu::TextureTransition<&wgpu::Texture> {
        wgpu::TextureTransition { texture: &self.wgpu, selector: None, state: BETWEEN_TURNS }
    }

    pub fn end_turn(&self) -> Result<()> {
        let exported = self.gl.end_turn(conv::derive_image_layout(BETWEEN_TURNS, self.wgpu.format()))?;
        if exported.image() == self.image { Ok(()) } else { Err(replaced("glTexImage*")) }
    }
}

#[derive(Debug)]
pub struct SharedBuffer {
    gl: Buffer,
    wgpu: wgpu::Buffer,
    raw: vk::Buffer,
}

impl SharedBuffer {
    pub fn end_turn(&self) -> Result<()> {
        if self.gl.end_turn()?.buffer() == self.raw { Ok(()) } else { Err(replaced("glBufferData")) }
    }
}

fn replaced(command: &str) -> Error {
    Error::Invalid(format!("{command} has replaced storage that was shared with wgpu; drop that, and share it again"))
}

/// A texture that GL and wgpu take turns with, from [`WgpuDevice::share_texture`].
#[derive(Clone, Debug)]
pub struct WgpuTexture(Arc<SharedTexture>);

impl WgpuTexture {
    /// GL's side, for use in [`WgpuDevice::with_gl`].
    pub fn gl(&self) -> &Texture {
        &self.0.gl
    }

    /// wgpu's side. Its row 0 is GL's row 0, which GL calls the bottom one and wgpu the top one.
    pub fn wgpu(&self) -> &wgpu::Texture {
        &self.0.wgpu
    }
}

/// A buffer that GL and wgpu take turns with, from [`WgpuDevice::share_buffer`].
#[derive(Clone, Debug)]
pub struct WgpuBuffer(Arc<SharedBuffer>);

impl WgpuBuffer {
    /// GL's side, for use in [`WgpuDevice::with_gl`].
    pub fn gl(&self) -> &Buffer {
        &self.0.gl
    }

    /// wgpu's side. It can be copied and bound in any way, but not mapped.
    pub fn wgpu(&self) -> &wgpu::Buffer {
        &self.0.wgpu
    }
}

/// Sharing. Either side may then read or write, and nothing is copied.
impl WgpuDevice {
    /// Lets wgpu use a texture of [`Self::gl`], with what it holds. Call this outside a GL turn.
    ///
    /// wgpu sees the whole Vulkan image, in the format that [`Capabilities::plan`](crate::Capabilities::plan) gives. To bind
    /// it for storage, make it [with shader writes](crate::TextureDesc::with_shader_writes).
    pub fn share_texture(&self, texture: Texture) -> Result<WgpuTexture> {
        self.check_owner(&texture.device)?;
        let image = texture.pinned_image()?;
        if alive(&self.textures).iter().any(|shared| shared.image == image.raw()) {
            return Err(Error::Invalid("the texture's image is shared already".into()));
        }
        let desc = self.describe(image.desc())?;
        let exported = texture.export(conv::derive_image_layout(BETWEEN_TURNS, desc.format))?;
        let hal_desc = wgpu::hal::TextureDescriptor {
            label: None,
            size: desc.size,
            mip_level_count: desc.mip_level_count,
            sample_count: desc.sample_count,
            dimension: desc.dimension,
            format: desc.format,
            usage: conv::map_vk_image_usage(exported.usage()),
            memory_flags: wgpu::hal::MemoryFlags::empty(),
            texture_binding_view_dimension: None,
            view_formats: Vec::new(),
        };
        // SAFETY: the image is this device's, is as described, and has been written and put in the layout of its state. It
        // lives until wgpu drops the callback.
        let wgpu = unsafe {
            let (keep, memory) = (Box::new(move || drop(exported)), vulkan::TextureMemory::External);
            let hal = self.device.as_hal::<Vulkan>().ok_or_else(not_vulkan)?;
            let lent = hal.texture_from_raw(image.raw(), &hal_desc, Some(keep), memory);
            self.device.create_texture_from_hal::<Vulkan>(lent, &desc, BETWEEN_TURNS, true)
        };
        let shared = Arc::new(SharedTexture { gl: texture, wgpu, image: image.raw() });
        self.textures.lock().push(Arc::downgrade(&shared));
        Ok(WgpuTexture(shared))
    }

    fn describe(&self, image: &tachylite_vulkan::ImageDesc) -> Result<wgpu::TextureDescriptor<'static>> {
        // SAFETY: the adapter is only asked a question.
        let adapter = unsafe { self.adapter.as_hal::<Vulkan>() }.ok_or_else(not_vulkan)?;
        let features = self.device.features();
        let format = formats()
            .find(|format| {
                adapter.texture_format_as_raw(*format) == image.format && features.contains(format.required_features())
            })
            .ok_or_else(|| Error::Invalid(format!("wgpu has no {:?} with the features that it has", image.format)))?;
        let (dimension, depth_or_array_layers) = match image.image_type {
            vk::ImageType::TYPE_1D if image.layers == 1 => (wgpu::TextureDimension::D1, 1),
            vk::ImageType::TYPE_2D => (wgpu::TextureDimension::D2, image.layers),
            vk::ImageType::TYPE_3D => (wgpu::TextureDimension::D3, image.extent.depth),
            _ => return Err(Error::Invalid("wgpu has no arrays of 1D textures".into())),
        };
        Ok(wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: image.extent.width, height: image.extent.height, depth_or_array_layers },
            mip_level_count: image.levels,
            sample_count: image.samples.as_raw(),
            dimension,
            format,
            usage: usages(image.usage) & format.guaranteed_format_features(features).allowed_usages,
            view_formats: &[],
            texture_binding_view_dimension: None,
        })
    }

    /// Lets wgpu use a buffer of [`Self::gl`], with what it holds. Call this outside a GL turn.
    pub fn share_buffer(&self, buffer: Buffer) -> Result<WgpuBuffer> {
        self.check_owner(&buffer.device)?;
        let exported = buffer.export()?;
        let raw = exported.buffer();
        if alive(&self.buffers).iter().any(|shared| shared.raw == raw) {
            return Err(Error::Invalid("the buffer is shared already".into()));
        }
        let copies = BufferUsages::COPY_SRC | BufferUsages::COPY_DST;
        let draws = BufferUsages::VERTEX | BufferUsages::INDEX | BufferUsages::INDIRECT;
        let usage = copies | draws | BufferUsages::UNIFORM | BufferUsages::STORAGE;
        let desc = wgpu::BufferDescriptor { label: None, size: exported.size(), usage, mapped_at_creation: false };
        // SAFETY: the buffer is this device's, is not empty, has these usages and has been written. It lives until wgpu
        // drops the callback.
        let wgpu = unsafe {
            let lent = vulkan::Buffer::from_raw_externally_owned(raw, Box::new(move || drop(exported)));
            self.device.create_buffer_from_hal::<Vulkan>(lent, &desc)
        };
        let shared = Arc::new(SharedBuffer { gl: buffer, wgpu, raw });
        self.buffers.lock().push(Arc::downgrade(&shared));
        Ok(WgpuBuffer(shared))
    }

    fn check_owner(&self, owner: &crate::Device) -> Result<()> {
        if self.gl.is(owner) { Ok(()) } else { Err(Error::Invalid("it belongs to another device".into())) }
    }
}
