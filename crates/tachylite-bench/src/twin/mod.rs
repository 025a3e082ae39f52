//! The workloads' operations written directly against Vulkan: the limit for any layer on the same driver.
//!
//! It knows each frame in advance, checks nothing and tracks no hazards. Images stay in the general layout, and every
//! stretch of device work ends in a barrier. Apart from deleted textures, objects last until the process ends.

mod device;
mod draw;
mod memory;
mod pipeline;
mod transfer;

use anyhow::{Result, ensure};
use ash::vk;

use self::device::Device;
use self::memory::{ImageMemory, Ring, Slot};
use self::pipeline::Layout;
use crate::graphics::{Format, Frame, Graphics, Program, Square, Texture};
use crate::shaders::MarkedShaders;

const FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;
const LAYOUT: vk::ImageLayout = vk::ImageLayout::GENERAL;

#[derive(Clone, Copy)]
struct Image {
    raw: vk::Image,
    slot: Slot,
    side: u32,
    levels: u32,
    /// These two are made when a draw first needs them.
    view: Option<vk::ImageView>,
    set: Option<vk::DescriptorSet>,
}

impl Image {
    fn all_levels(&self) -> vk::ImageSubresourceRange {
        let color = vk::ImageSubresourceRange::default().aspect_mask(vk::ImageAspectFlags::COLOR);
        color.level_count(self.levels).layer_count(1)
    }
}

pub struct Twin {
    device: Device,
    memory: ImageMemory,
    /// Indexed by [`Texture::id`].
    images: Vec<Image>,
    free_ids: Vec<u32>,
    staged: transfer::Staged,
    ring: Option<Ring>,
    layout: Option<Layout>,
    pipelines: Vec<vk::Pipeline>,
    /// One for each draw of a frame that changes its texels.
    streamed_textures: Vec<Texture>,
    /// One for each draw of a frame that has more textures than draws.
    rewritten_sets: Vec<vk::DescriptorSet>,
}

impl Twin {
    pub fn open() -> Result<Self> {
        Ok(Self {
            device: Device::open()?,
            memory: ImageMemory::default(),
            images: Vec::new(),
            free_ids: Vec::new(),
            staged: transfer::Staged::default(),
            ring: None,
            layout: None,
            pipelines: Vec::new(),
            streamed_textures: Vec::new(),
            rewritten_sets: Vec::new(),
        })
    }

    fn image(&mut self, texture: Texture) -> &mut Image {
        &mut self.images[texture.id as usize]
    }

    fn ring(&mut self) -> Result<&mut Ring> {
        made_once(&mut self.ring, || Ring::new(&self.device))
    }
}

fn made_once<T>(place: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
    match place {
        Some(made) => Ok(made),
        None => Ok(place.insert(make()?)),
    }
}

impl Graphics for Twin {
    fn create_texture(&mut self, format: Format, side: u32, levels: u32) -> Result<Texture> {
        use vk::ImageUsageFlags as Usage;
        ensure!(format == Format::Rgba8, "Vulkan does not convert pixels");
        let mut usage = Usage::SAMPLED | Usage::COLOR_ATTACHMENT | Usage::TRANSFER_SRC | Usage::TRANSFER_DST;
        if self.device.host_copy.is_some() {
            usage |= Usage::HOST_TRANSFER_EXT;
        }
        let info = vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(FORMAT)
            .extent(vk::Extent3D { width: side, height: side, depth: 1 })
            .mip_levels(levels)
            .array_layers(1)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(usage);
        let device = &self.device.raw;
        // SAFETY: every device has such images, and the slot meets this one's requirements.
        let image = unsafe {
            let raw = device.create_image(&info, None)?;
            let slot = self.memory.take(&self.device, device.get_image_memory_requirements(raw))?;
            device.bind_image_memory(raw, slot.memory, slot.offset)?;
            Image { raw, slot, side, levels, view: None, set: None }
        };
        self.enter_layout(&image)?;
        let id = self.free_ids.pop().unwrap_or(self.images.len() as u32);
        match self.images.get_mut(id as usize) {
            Some(place) => *place = image,
            None => self.images.push(image),
        }
        Ok(Texture { id, format })
    }

    fn delete_textures(&mut self, textures: &[Texture]) {
        for &texture in textures {
            let image = *self.image(texture);
            // SAFETY: the device is idle after a read, and workloads delete a texture once, and none that was drawn.
            unsafe { self.device.raw.destroy_image(image.raw, None) };
            self.memory.give_back(image.slot);
            self.free_ids.push(texture.id);
        }
    }

    fn write(&mut self, texture: Texture, squares: &[Square], pixels: &[u8]) -> Result<()> {
        let image = self.image(texture).raw;
        self.upload(image, squares, pixels)
    }

    fn read(&mut self, texture: Texture, level: u32, square: Square, pixels: &mut [u8]) -> Result<()> {
        let image = self.image(texture).raw;
        self.download(image, level, square, pixels)
    }

    fn generate_mipmaps(&mut self, texture: Texture) -> Result<()> {
        let image = *self.image(texture);
        self.blit_levels(&image)
    }

    fn create_program(&mut self, shaders: &MarkedShaders) -> Result<Program> {
        let layout = made_once(&mut self.layout, || Layout::new(&self.device))?;
        self.pipelines.push(layout.pipeline(&self.device, &shaders.spirv)?);
        Ok(Program(self.pipelines.len() - 1))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.draw_frame(frame)
    }

    fn finish(&mut self) -> Result<()> {
        self.record_staged()?;
        if let Some(ring) = &mut self.ring {
            ring.used = 0;
        }
        self.device.wait()
    }

    fn renderer(&self) -> String {
        let transfers = if self.device.host_copy.is_some() { "host image copies" } else { "staged copies" };
        format!("{}, with {transfers}", self.device.name)
    }
}
