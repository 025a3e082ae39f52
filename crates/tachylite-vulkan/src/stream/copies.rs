//! Transfers that stay on the device: between buffers and images, and from image to image.

use std::sync::Arc;

use ash::vk::{self, ImageLayout};
use smallvec::SmallVec;

use super::host_transfer::shape_of;
use super::{Access, Stream};
use crate::error::require;
use crate::resource::Shape;
use crate::{Buffer, Error, Image, Pitch, Region, Result, format};

/// A scaled copy that converts between formats.
#[derive(Debug, Clone, Copy)]
pub struct Blit<'a> {
    pub source: &'a Arc<Image>,
    pub source_region: Region,
    pub target: &'a Arc<Image>,
    pub target_region: Region,
    /// Whether to mirror in x and in y.
    pub flip: [bool; 2],
    pub filter: vk::Filter,
}

impl Stream {
    /// Writes a region from texels in the image's own format. An offset or pitch that Vulkan cannot express sends them
    /// through the host.
    pub fn copy_buffer_to_image(
        &mut self,
        buffer: &Arc<Buffer>,
        offset: u64,
        pitch: Pitch,
        image: &Arc<Image>,
        region: &Region,
    ) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        let span = shape.span(pitch)?;
        buffer.check_range(offset, span as u64)?;
        let Some(lengths) = device_lengths(buffer, offset, pitch, region, shape) else {
            let data = self.read_buffer_with(buffer, offset, span, copied)??;
            return self.write_image(image, region, &data, pitch);
        };
        self.prepare_write(image, region)?;
        self.record_upload(buffer, offset, lengths, image, region)?;
        image.mark_written(region);
        Ok(())
    }

    /// The reverse of [`Self::copy_buffer_to_image`]. Bytes between rows keep their values.
    pub fn copy_image_to_buffer(
        &mut self,
        image: &Arc<Image>,
        region: &Region,
        buffer: &Arc<Buffer>,
        offset: u64,
        pitch: Pitch,
    ) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        let span = shape.span(pitch)?;
        buffer.check_range(offset, span as u64)?;
        let Some(lengths) = device_lengths(buffer, offset, pitch, region, shape) else {
            let mut data = self.read_buffer_with(buffer, offset, span, copied)??;
            self.read_image(image, region, &mut data, pitch)?;
            return self.write_buffer(buffer, offset, &data);
        };
        self.initialize(image, region.subresources())?;
        buffer.note_written(offset + span as u64);
        self.record_download(image, buffer, lengths, [(offset, *region)].into_iter())
    }

    pub(super) fn record_upload(
        &mut self,
        buffer: &Arc<Buffer>,
        offset: u64,
        lengths: (u32, u32),
        image: &Arc<Image>,
        region: &Region,
    ) -> Result<()> {
        image.check_usage(vk::ImageUsageFlags::TRANSFER_DST)?;
        self.keep_to_budget()?;
        let layout = image.layout_for(ImageLayout::TRANSFER_DST_OPTIMAL);
        let commands = self.declare(&[Access::ReadBuffer(buffer), Access::WriteImage(image, layout, Some(region))])?;
        let copy = buffer_image_copy(buffer, offset, lengths, region);
        // SAFETY: the caller checked the range and the region, and both are declared.
        unsafe { self.device.raw.cmd_copy_buffer_to_image(commands, buffer.raw().0, image.raw(), layout, &[copy]) };
        Ok(())
    }

    pub(super) fn record_download(
        &mut self,
        image: &Arc<Image>,
        buffer: &Arc<Buffer>,
        lengths: (u32, u32),
        regions: impl Iterator<Item = (u64, Region)>,
    ) -> Result<()> {
        image.check_usage(vk::ImageUsageFlags::TRANSFER_SRC)?;
        self.keep_to_budget()?;
        let layout = image.layout_for(ImageLayout::TRANSFER_SRC_OPTIMAL);
        let commands = self.declare(&[Access::ReadImage(image, layout), Access::WriteBuffer(buffer)])?;
        let copies: SmallVec<[_; 1]> =
            regions.map(|(offset, region)| buffer_image_copy(buffer, offset, lengths, &region)).collect();
        // SAFETY: the caller checked the ranges and the regions, and both are declared.
        unsafe { self.device.raw.cmd_copy_image_to_buffer(commands, image.raw(), layout, buffer.raw().0, &copies) };
        Ok(())
    }

    /// Copies the bits of each block. The regions hold the same number of blocks of the same size, each counted in its
    /// own image's texels, and layers of one may be depth slices of the other.
    pub fn copy_image(&mut self, source: &Arc<Image>, from: &Region, target: &Arc<Image>, to: &Region) -> Result<()> {
        if from.is_empty() {
            return Ok(());
        }
        let (read, written) = (Shape::new(from, source.check_region(from)?), Shape::new(to, target.check_region(to)?));
        let blocks = |shape: Shape| (shape.block.bytes, shape.row_bytes, shape.rows, shape.slices);
        require(blocks(read) == blocks(written) && from.aspects == to.aspects, "the regions of a copy differ")?;
        let (source_desc, target_desc) = (source.desc(), target.desc());
        require(source_desc.samples == target_desc.samples, "the sample counts of a copy differ")?;

        let is_1d = |image_type| image_type == vk::ImageType::TYPE_1D;
        let is_direct = is_1d(source_desc.image_type) == is_1d(target_desc.image_type)
            && (from.aspects == vk::ImageAspectFlags::COLOR || source_desc.format == target_desc.format)
            && read.block == written.block
            && from.extent.width == to.extent.width
            && from.extent.height == to.extent.height;
        if !is_direct {
            return self.copy_through_buffer(source, from, target, to, read);
        }
        let (commands, source_layout, target_layout) = self.declare_copy(source, from, target, to)?;
        let copy = vk::ImageCopy {
            src_subresource: from.subresource_layers(),
            src_offset: from.offset,
            dst_subresource: to.subresource_layers(),
            dst_offset: to.offset,
            extent: vk::Extent3D { depth: from.extent.depth.max(to.extent.depth), ..from.extent },
        };
        // SAFETY: both regions were checked and declared.
        unsafe {
            self.device.raw.cmd_copy_image(commands, source.raw(), source_layout, target.raw(), target_layout, &[copy])
        };
        Ok(())
    }

    /// Copies the first level of one colour image to another of its size and format, with the rows in reverse order.
    pub fn copy_image_upside_down(&mut self, source: &Arc<Image>, target: &Arc<Image>) -> Result<()> {
        let (from, to) = (source.desc().level_region(0), target.desc().level_region(0));
        let traits = |image: &Image| (image.desc().format, image.desc().extent, image.desc().samples);
        require(traits(source) == traits(target) && from.layers == to.layers, "the images of a copy differ")?;
        let (commands, source_layout, target_layout) = self.declare_copy(source, &from, target, &to)?;
        let rows = from.extent.height as i32;
        let copies = Vec::from_iter((0..rows).map(|y| vk::ImageCopy {
            src_subresource: from.subresource_layers(),
            src_offset: vk::Offset3D { x: 0, y, z: 0 },
            dst_subresource: to.subresource_layers(),
            dst_offset: vk::Offset3D { x: 0, y: rows - 1 - y, z: 0 },
            extent: vk::Extent3D { height: 1, ..from.extent },
        }));
        // SAFETY: every row lies in both images, which were declared.
        unsafe {
            self.device.raw.cmd_copy_image(commands, source.raw(), source_layout, target.raw(), target_layout, &copies)
        };
        Ok(())
    }

    /// For the pairs that `vkCmdCopyImage` refuses, or that drivers read in different ways.
    fn copy_through_buffer(
        &mut self,
        source: &Arc<Image>,
        from: &Region,
        target: &Arc<Image>,
        to: &Region,
        shape: Shape,
    ) -> Result<()> {
        use vk::ImageAspectFlags as Aspect;
        for aspects in
            [Aspect::COLOR, Aspect::DEPTH, Aspect::STENCIL].into_iter().filter(|&one| from.aspects.contains(one))
        {
            let (from, to) = (Region { aspects, ..*from }, Region { aspects, ..*to });
            let row = Shape::new(&from, format::block(source.desc().format, aspects)).row_bytes;
            let pitch = Pitch { row, slice: row * shape.rows as usize };
            let size = pitch.slice as u64 * u64::from(shape.slices);
            let buffer = self.retrying(|device| Buffer::new(device, size, crate::Placement::Device))?;
            self.batch.load.bytes += size;
            self.copy_image_to_buffer(source, &from, &buffer, 0, pitch)?;
            self.copy_buffer_to_image(&buffer, 0, pitch, target, &to)?;
        }
        Ok(())
    }

    /// Both formats must support blits, and both images have one sample.
    pub fn blit_image(&mut self, blit: &Blit<'_>) -> Result<()> {
        let Blit { source, source_region: from, target, target_region: to, .. } = blit;
        if from.is_empty() || to.is_empty() {
            return Ok(());
        }
        source.check_region(from)?;
        target.check_region(to)?;
        let can = |image: &Image, feature| {
            image.desc().samples == vk::SampleCountFlags::TYPE_1
                && self.device.capabilities().format(image.desc().format).image.contains(feature)
        };
        let is_supported =
            can(source, vk::FormatFeatureFlags::BLIT_SRC) && can(target, vk::FormatFeatureFlags::BLIT_DST);
        require(
            is_supported && from.layers == to.layers && from.aspects == to.aspects,
            "the images cannot be blitted",
        )?;
        let corners = |region: &Region| {
            let (vk::Offset3D { x, y, z }, vk::Extent3D { width, height, depth }) = (region.offset, region.extent);
            [region.offset, vk::Offset3D { x: x + width as i32, y: y + height as i32, z: z + depth as i32 }]
        };
        let [mut near, mut far] = corners(to);
        if blit.flip[0] {
            std::mem::swap(&mut near.x, &mut far.x);
        }
        if blit.flip[1] {
            std::mem::swap(&mut near.y, &mut far.y);
        }
        let regions = [vk::ImageBlit {
            src_subresource: from.subresource_layers(),
            src_offsets: corners(from),
            dst_subresource: to.subresource_layers(),
            dst_offsets: [near, far],
        }];
        let (commands, source_layout, target_layout) = self.declare_copy(source, from, target, to)?;
        let device = &self.device.raw;
        // SAFETY: both regions and formats were checked and declared.
        unsafe {
            device.cmd_blit_image(
                commands,
                source.raw(),
                source_layout,
                target.raw(),
                target_layout,
                &regions,
                blit.filter,
            )
        };
        Ok(())
    }

    /// Resolves a multisample colour image into one of the same format. The regions have one size.
    pub fn resolve_image(
        &mut self,
        source: &Arc<Image>,
        from: &Region,
        target: &Arc<Image>,
        to: &Region,
    ) -> Result<()> {
        if from.is_empty() {
            return Ok(());
        }
        source.check_region(from)?;
        target.check_region(to)?;
        let is_resolve = source.desc().samples != vk::SampleCountFlags::TYPE_1
            && target.desc().samples == vk::SampleCountFlags::TYPE_1
            && source.desc().format == target.desc().format
            && (from.aspects, from.extent, from.layers) == (vk::ImageAspectFlags::COLOR, to.extent, to.layers);
        require(is_resolve, "the images cannot be resolved")?;
        let regions = [vk::ImageResolve {
            src_subresource: from.subresource_layers(),
            src_offset: from.offset,
            dst_subresource: to.subresource_layers(),
            dst_offset: to.offset,
            extent: from.extent,
        }];
        let (commands, source_layout, target_layout) = self.declare_copy(source, from, target, to)?;
        // SAFETY: both regions were checked and declared.
        unsafe {
            self.device.raw.cmd_resolve_image(
                commands,
                source.raw(),
                source_layout,
                target.raw(),
                target_layout,
                &regions,
            )
        };
        Ok(())
    }

    fn declare_copy(
        &mut self,
        source: &Arc<Image>,
        from: &Region,
        target: &Arc<Image>,
        to: &Region,
    ) -> Result<(vk::CommandBuffer, ImageLayout, ImageLayout)> {
        source.check_usage(vk::ImageUsageFlags::TRANSFER_SRC)?;
        target.check_usage(vk::ImageUsageFlags::TRANSFER_DST)?;
        self.initialize(source, from.subresources())?;
        self.prepare_write(target, to)?;
        self.keep_to_budget()?;
        let (source_layout, target_layout, written) = if Arc::ptr_eq(source, target) {
            (ImageLayout::GENERAL, ImageLayout::GENERAL, None)
        } else {
            (
                source.layout_for(ImageLayout::TRANSFER_SRC_OPTIMAL),
                target.layout_for(ImageLayout::TRANSFER_DST_OPTIMAL),
                Some(to),
            )
        };
        let commands = self
            .declare(&[Access::ReadImage(source, source_layout), Access::WriteImage(target, target_layout, written)])?;
        target.mark_written(to);
        Ok((commands, source_layout, target_layout))
    }
}

fn copied(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len()).map_err(|_| Error::OutOfMemory)?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// The row length and image height of a copy command, if the device can address the texels where they are.
fn device_lengths(buffer: &Buffer, offset: u64, pitch: Pitch, region: &Region, shape: Shape) -> Option<(u32, u32)> {
    let alignment = if region.aspects == vk::ImageAspectFlags::COLOR { shape.block.bytes } else { 4 };
    shape.texel_lengths(pitch).filter(|_| (buffer.raw().1 + offset).is_multiple_of(alignment.into()))
}

fn buffer_image_copy(buffer: &Buffer, offset: u64, lengths: (u32, u32), region: &Region) -> vk::BufferImageCopy {
    vk::BufferImageCopy {
        buffer_offset: buffer.raw().1 + offset,
        buffer_row_length: lengths.0,
        buffer_image_height: lengths.1,
        image_subresource: region.subresource_layers(),
        image_offset: region.offset,
        image_extent: region.extent,
    }
}
