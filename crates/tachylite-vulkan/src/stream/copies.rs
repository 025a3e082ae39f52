//! Transfers that stay on the device: between buffers and images, and from image to image.

use std::ops::Range;
use std::sync::Arc;

use ash::vk::{self, ImageLayout};
use smallvec::smallvec;

use super::host_transfer::shape_of;
use super::{Stream, Use};
use crate::buffer::{Storage, Writer};
use crate::command::{Operation, Transfer};
use crate::error::require;
use crate::resource::Shape;
use crate::track::Access;
use crate::{Buffer, Error, Image, Pitch, Placement, Region, Result, format};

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
    /// Writes a region from texels in the image's own format. A pitch that Vulkan cannot express sends them through the host.
    pub fn copy_buffer_to_image(
        &mut self,
        buffer: &Buffer,
        offset: u64,
        pitch: Pitch,
        image: &Arc<Image>,
        region: &Region,
    ) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        let span = shape.span(pitch)?;
        buffer.bytes_at(offset, span as u64)?;
        let Some(lengths) = shape.texel_lengths(pitch) else {
            let data = self.read_buffer_with(buffer, offset, span, copied)??;
            return self.write_image(image, region, &data, pitch);
        };
        self.keep_to_budget()?;
        self.prepare_write(image, region)?;
        let (mut storage, mut offset) = (self.storage_to_read(buffer)?, offset);
        if !storage.address(offset).1.is_multiple_of(copy_alignment(shape, region)) {
            let (aligned, start) = self.aligned_storage(span as u64, shape, region, Placement::Device)?;
            self.copy_storage((&storage, offset), (&aligned, start), span as u64, true)?;
            (storage, offset) = (aligned, start);
        }
        self.record_upload((&storage, offset..offset + span as u64), lengths, image, region)?;
        image.mark_written(region);
        Ok(())
    }

    /// The reverse of [`Self::copy_buffer_to_image`]. Bytes between rows keep their values.
    pub fn copy_image_to_buffer(
        &mut self,
        image: &Arc<Image>,
        region: &Region,
        buffer: &Buffer,
        offset: u64,
        pitch: Pitch,
    ) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        let bytes = buffer.bytes_at(offset, shape.span(pitch)? as u64)?;
        self.keep_to_budget()?;
        self.initialize(image, region.subresources())?;
        let storage = self.storage_to_write(buffer, bytes.clone(), Writer::Transfer)?;
        let is_aligned = storage.address(offset).1.is_multiple_of(copy_alignment(shape, region));
        if let Some(lengths) = shape.texel_lengths(pitch).filter(|_| is_aligned) {
            return self.record_download(image, (&storage, bytes), lengths, [(offset, *region)].into_iter());
        }
        let (row_bytes, rows) = (shape.row_bytes as u64, u64::from(shape.rows));
        let size = row_bytes * rows * u64::from(shape.slices);
        let (tight, start) = self.aligned_storage(size, shape, region, Placement::Device)?;
        self.record_download(image, (&tight, start..start + size), (0, 0), [(start, *region)].into_iter())?;
        for row in 0..rows * u64::from(shape.slices) {
            let place = offset + row / rows * pitch.slice as u64 + row % rows * pitch.row as u64;
            self.copy_storage((&tight, start + row * row_bytes), (&storage, place), row_bytes, false)?;
        }
        Ok(())
    }

    /// New storage with `size` bytes at an offset that copies of a region can use.
    pub(super) fn aligned_storage(
        &mut self,
        size: u64,
        shape: Shape,
        region: &Region,
        placement: Placement,
    ) -> Result<(Arc<Storage>, u64)> {
        let alignment = copy_alignment(shape, region);
        let storage = self.allocate_storage(size + alignment, placement)?;
        let start = storage.address(0).1;
        Ok((storage, start.next_multiple_of(alignment) - start))
    }

    pub(super) fn record_upload(
        &mut self,
        (storage, bytes): (&Arc<Storage>, Range<u64>),
        lengths: (u32, u32),
        image: &Arc<Image>,
        region: &Region,
    ) -> Result<()> {
        image.check_usage(vk::ImageUsageFlags::TRANSFER_DST)?;
        let (write, (raw, offset)) = (image.transfer_to(region), storage.address(bytes.start));
        let upload = Transfer::Upload(raw, (image.raw(), write.layout), buffer_image_copy(offset, lengths, region));
        let uses = &mut [Use::buffer(storage, Access::TRANSFER_READ, bytes), Use::Image(image, write)];
        self.schedule(uses).map(|list| list.push_operation(Operation::Transfer(upload)))
    }

    /// The regions are of one level, in order of their layers, and go to `bytes`.
    pub(super) fn record_download(
        &mut self,
        image: &Arc<Image>,
        (storage, bytes): (&Arc<Storage>, Range<u64>),
        lengths: (u32, u32),
        regions: impl Iterator<Item = (u64, Region)> + Clone,
    ) -> Result<()> {
        image.check_usage(vk::ImageUsageFlags::TRANSFER_SRC)?;
        let ranges = regions.clone().map(|(_, region)| region.subresources());
        let Some(range) = ranges.reduce(|earlier, next| earlier.joined(next).unwrap_or(earlier)) else { return Ok(()) };
        let read = image.transfer(Access::TRANSFER_READ, range);
        let copies = regions.map(|(offset, region)| buffer_image_copy(storage.address(offset).1, lengths, &region));
        let download = Transfer::Download((image.raw(), read.layout), storage.address(0).0, copies.collect());
        let uses = &mut [Use::Image(image, read), Use::buffer(storage, Access::TRANSFER_WRITE, bytes)];
        self.schedule(uses).map(|list| list.push_operation(Operation::Transfer(download)))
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
        let copy = vk::ImageCopy {
            src_subresource: from.subresource_layers(),
            src_offset: from.offset,
            dst_subresource: to.subresource_layers(),
            dst_offset: to.offset,
            extent: vk::Extent3D { depth: from.extent.depth.max(to.extent.depth), ..from.extent },
        };
        self.record_copy((source, from), (target, to), |images| Transfer::CopyImage(images, smallvec![copy]))
    }

    /// Copies the first level of one colour image to another of its size and format, with the rows in reverse order.
    pub fn copy_image_upside_down(&mut self, source: &Arc<Image>, target: &Arc<Image>) -> Result<()> {
        let (from, to) = (source.desc().level_region(0), target.desc().level_region(0));
        let traits = |image: &Image| (image.desc().format, image.desc().extent, image.desc().samples);
        require(traits(source) == traits(target) && from.layers == to.layers, "the images of a copy differ")?;
        let rows = from.extent.height as i32;
        let copies = (0..rows).map(|y| vk::ImageCopy {
            src_subresource: from.subresource_layers(),
            src_offset: vk::Offset3D { x: 0, y, z: 0 },
            dst_subresource: to.subresource_layers(),
            dst_offset: vk::Offset3D { x: 0, y: rows - 1 - y, z: 0 },
            extent: vk::Extent3D { height: 1, ..from.extent },
        });
        self.record_copy((source, &from), (target, &to), |images| Transfer::CopyImage(images, copies.collect()))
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
        self.keep_to_budget()?;
        for aspects in
            [Aspect::COLOR, Aspect::DEPTH, Aspect::STENCIL].into_iter().filter(|&one| from.aspects.contains(one))
        {
            let (from, to) = (Region { aspects, ..*from }, Region { aspects, ..*to });
            let row = Shape::new(&from, format::block(source.desc().format, aspects)).row_bytes;
            let size = row as u64 * u64::from(shape.rows) * u64::from(shape.slices);
            let (storage, start) = self.aligned_storage(size, shape, &from, Placement::Device)?;
            self.initialize(source, from.subresources())?;
            self.record_download(source, (&storage, start..start + size), (0, 0), [(start, from)].into_iter())?;
            self.prepare_write(target, &to)?;
            self.record_upload((&storage, start..start + size), (0, 0), target, &to)?;
            target.mark_written(&to);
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
        let region = vk::ImageBlit {
            src_subresource: from.subresource_layers(),
            src_offsets: corners(from),
            dst_subresource: to.subresource_layers(),
            dst_offsets: [near, far],
        };
        self.record_copy((source, from), (target, to), |images| Transfer::Blit(images, region, blit.filter))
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
        if self.resolve_with_pass(source, from, target, to)? {
            return Ok(());
        }
        let region = vk::ImageResolve {
            src_subresource: from.subresource_layers(),
            src_offset: from.offset,
            dst_subresource: to.subresource_layers(),
            dst_offset: to.offset,
            extent: from.extent,
        };
        self.record_copy((source, from), (target, to), |images| Transfer::Resolve(images, region))
    }

    /// Lists a transfer between checked regions.
    fn record_copy(
        &mut self,
        (source, from): (&Arc<Image>, &Region),
        (target, to): (&Arc<Image>, &Region),
        transfer: impl FnOnce([(vk::Image, ImageLayout); 2]) -> Transfer,
    ) -> Result<()> {
        source.check_usage(vk::ImageUsageFlags::TRANSFER_SRC)?;
        target.check_usage(vk::ImageUsageFlags::TRANSFER_DST)?;
        self.keep_to_budget()?;
        self.initialize(source, from.subresources())?;
        self.prepare_write(target, to)?;
        let (mut read, mut write) =
            (source.transfer(Access::TRANSFER_READ, from.subresources()), target.transfer_to(to));
        if Arc::ptr_eq(source, target) && read.range.overlaps(write.range) {
            (read.layout, write.layout) = (ImageLayout::GENERAL, ImageLayout::GENERAL);
        }
        let transfer = transfer([(source.raw(), read.layout), (target.raw(), write.layout)]);
        self.schedule(&mut [Use::Image(source, read), Use::Image(target, write)])?
            .push_operation(Operation::Transfer(transfer));
        target.mark_written(to);
        Ok(())
    }
}

fn copied(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len()).map_err(|_| Error::OutOfMemory)?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// What Vulkan asks of the offset of a copy between a buffer and an image.
fn copy_alignment(shape: Shape, region: &Region) -> u64 {
    if region.aspects == vk::ImageAspectFlags::COLOR { shape.block.bytes.into() } else { 4 }
}

fn buffer_image_copy(buffer_offset: u64, lengths: (u32, u32), region: &Region) -> vk::BufferImageCopy {
    vk::BufferImageCopy {
        buffer_offset,
        buffer_row_length: lengths.0,
        buffer_image_height: lengths.1,
        image_subresource: region.subresource_layers(),
        image_offset: region.offset,
        image_extent: region.extent,
    }
}
