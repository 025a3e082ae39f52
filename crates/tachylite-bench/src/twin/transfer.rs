//! Uploads, readback and mipmaps: by host image copy where the device has it, else through the ring.

use anyhow::{Result, ensure};
use ash::vk;

use super::{Image, LAYOUT, Twin};
use crate::graphics::{Graphics, Square};

/// What waits to be recorded, so that a whole frame's uploads share two barriers.
#[derive(Default)]
pub struct Staged {
    layouts: Vec<vk::ImageMemoryBarrier2<'static>>,
    /// Each image, with how many of `regions` are its own.
    copies: Vec<(vk::Image, usize)>,
    regions: Vec<vk::BufferImageCopy>,
}

fn color_level(level: u32) -> vk::ImageSubresourceLayers {
    vk::ImageSubresourceLayers::default().aspect_mask(vk::ImageAspectFlags::COLOR).mip_level(level).layer_count(1)
}

fn region(level: u32, square: Square) -> vk::BufferImageCopy {
    vk::BufferImageCopy::default()
        .image_subresource(color_level(level))
        .image_offset(vk::Offset3D { x: square.x.cast_signed(), y: square.y.cast_signed(), z: 0 })
        .image_extent(vk::Extent3D { width: square.side, height: square.side, depth: 1 })
}

impl Twin {
    pub(super) fn enter_layout(&mut self, image: &Image) -> Result<()> {
        if let Some(host) = &self.device.host_copy {
            let change = vk::HostImageLayoutTransitionInfoEXT::default().image(image.raw).new_layout(LAYOUT);
            // SAFETY: the image is new, and was made for host transfers.
            unsafe { host.transition_image_layout(&[change.subresource_range(image.all_levels())]) }?;
        } else {
            let change = vk::ImageMemoryBarrier2::default()
                .dst_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
                .dst_access_mask(vk::AccessFlags2::MEMORY_READ | vk::AccessFlags2::MEMORY_WRITE);
            self.staged.layouts.push(change.image(image.raw).new_layout(LAYOUT).subresource_range(image.all_levels()));
        }
        Ok(())
    }

    pub(super) fn upload(&mut self, image: vk::Image, squares: &[Square], pixels: &[u8]) -> Result<()> {
        ensure!(squares.iter().all(|square| 4 * square.area() == pixels.len()), "the pixels do not fit");
        let Some(host) = &self.device.host_copy else {
            // Each square is staged anew, as it would be if the squares differed.
            for &square in squares {
                let offset = self.ring()?.push(pixels)?;
                self.staged.regions.push(region(0, square).buffer_offset(offset));
            }
            self.staged.copies.push((image, squares.len()));
            return Ok(());
        };
        for place in squares.iter().map(|&square| region(0, square)) {
            let regions = [vk::MemoryToImageCopyEXT::default()
                .host_pointer(pixels.as_ptr().cast())
                .image_subresource(place.image_subresource)
                .image_offset(place.image_offset)
                .image_extent(place.image_extent)];
            let info = vk::CopyMemoryToImageInfoEXT::default().dst_image(image).dst_image_layout(LAYOUT);
            // SAFETY: the pixels were measured, and workloads write within images that the device is not using.
            unsafe { host.copy_memory_to_image(&info.regions(&regions)) }?;
        }
        Ok(())
    }

    pub(super) fn record_staged(&mut self) -> Result<()> {
        if !self.staged.layouts.is_empty() {
            self.device.barrier(&self.staged.layouts)?;
            self.staged.layouts.clear();
        }
        if self.staged.copies.is_empty() {
            return Ok(());
        }
        let (commands, buffer) = (self.device.commands()?, self.ring()?.buffer);
        let mut rest = &self.staged.regions[..];
        for (image, count) in self.staged.copies.drain(..) {
            // SAFETY: the regions lie within the ring and the image, and no texel is written twice.
            unsafe { self.device.raw.cmd_copy_buffer_to_image(commands, buffer, image, LAYOUT, &rest[..count]) };
            rest = &rest[count..];
        }
        self.staged.regions.clear();
        self.device.barrier(&[])
    }

    pub(super) fn download(&mut self, image: vk::Image, level: u32, square: Square, pixels: &mut [u8]) -> Result<()> {
        ensure!(4 * square.area() == pixels.len(), "the pixels do not fit");
        let place = region(level, square);
        if let Some(host) = self.device.host_copy.clone() {
            self.finish()?;
            let regions = [vk::ImageToMemoryCopyEXT::default()
                .host_pointer(pixels.as_mut_ptr().cast())
                .image_subresource(place.image_subresource)
                .image_offset(place.image_offset)
                .image_extent(place.image_extent)];
            let info = vk::CopyImageToMemoryInfoEXT::default().src_image(image).src_image_layout(LAYOUT);
            // SAFETY: the pixels were measured, and the device is idle.
            return Ok(unsafe { host.copy_image_to_memory(&info.regions(&regions)) }?);
        }
        self.record_staged()?;
        let (commands, ring) = (self.device.commands()?, self.ring()?);
        let (buffer, range) = (ring.buffer, ring.reserve(pixels.len())?);
        let regions = [place.buffer_offset(range.start as u64)];
        // SAFETY: the region lies within the image and the reserved range.
        unsafe { self.device.raw.cmd_copy_image_to_buffer(commands, image, LAYOUT, buffer, &regions) };
        self.device.barrier(&[])?;
        self.finish()?;
        pixels.copy_from_slice(&self.ring()?.bytes[range]);
        Ok(())
    }

    pub(super) fn blit_levels(&mut self, image: &Image) -> Result<()> {
        self.record_staged()?;
        let commands = self.device.commands()?;
        let corners = |level: u32| {
            let side = (image.side >> level).cast_signed();
            [vk::Offset3D::default(), vk::Offset3D { x: side, y: side, z: 1 }]
        };
        for level in 1..image.levels {
            let blit = vk::ImageBlit::default()
                .src_subresource(color_level(level - 1))
                .src_offsets(corners(level - 1))
                .dst_subresource(color_level(level))
                .dst_offsets(corners(level));
            let (raw, filter) = (image.raw, vk::Filter::LINEAR);
            // SAFETY: the image has both levels, and every device can filter its format.
            unsafe { self.device.raw.cmd_blit_image(commands, raw, LAYOUT, raw, LAYOUT, &[blit], filter) };
            self.device.barrier(&[])?;
        }
        Ok(())
    }
}
