//! Moving texels between the host and an image, by the shortest route that the device has: the image's own mapped
//! memory, a host image copy, or a staging buffer.

use std::ptr::NonNull;
use std::sync::Arc;

use ash::vk;

use super::{SlowPaths, Stream};
use crate::buffer::STAGING_PIECE;
use crate::error::require;
use crate::resource::{HostAccess, Shape};
use crate::{Image, Pitch, Placement, Region, Result, Rows, RowsMut, Subresources};

/// Rows converted for a host image copy are still in the cache when the driver reads them.
const CACHED_STRIP: usize = 128 << 10;
/// The most bytes that a read stages before it waits.
const DOWNLOAD_PIECE: usize = 32 << 20;

impl Stream {
    /// Writes a region from texels in the image's own format.
    pub fn write_image(&mut self, image: &Arc<Image>, region: &Region, data: &[u8], pitch: Pitch) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        require(shape.span(pitch)? <= data.len(), "the data is shorter than the region")?;
        self.prepare_write(image, region)?;
        if image.host_access == HostAccess::Copy
            && self.host_route(image, region.subresources()) == HostAccess::Copy
            && let Some(lengths) = shape.texel_lengths(pitch)
        {
            copy_from_host(image, region, data, lengths)?;
        } else {
            self.write_rows(image, region, shape, |mut rows| rows.copy_from(data, pitch))?;
        }
        image.mark_written(region);
        Ok(())
    }

    /// Has `fill` write every row of a region, a strip at a time and in order, straight into mapped memory where it can.
    /// That memory may be slow to read.
    pub fn write_image_with(
        &mut self,
        image: &Arc<Image>,
        region: &Region,
        fill: impl FnMut(RowsMut<'_>),
    ) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        self.prepare_write(image, region)?;
        self.write_rows(image, region, shape, fill)?;
        image.mark_written(region);
        Ok(())
    }

    /// Writes a checked region, with no regard for what is blank.
    #[inline]
    pub(crate) fn write_rows(
        &mut self,
        image: &Arc<Image>,
        region: &Region,
        shape: Shape,
        mut fill: impl FnMut(RowsMut<'_>),
    ) -> Result<()> {
        let row_bytes = shape.row_bytes;
        match self.host_route(image, region.subresources()) {
            HostAccess::Mapped => {
                for slice in 0..shape.slices {
                    // SAFETY: the route says that the device is not using the image, and only its stream touches it.
                    fill(unsafe { mapped_rows_mut(image, region, shape, slice) });
                }
            }
            HostAccess::Copy => {
                for (slice, first_row, count) in shape.strips(CACHED_STRIP) {
                    let bytes = scratch(&mut self.scratch, count as usize * row_bytes);
                    fill(Rows { slice, first_row, count, row_bytes, pitch: row_bytes, bytes });
                    copy_from_host(image, &region.strip(shape.block, slice, first_row, count), bytes, (0, 0))?;
                }
            }
            HostAccess::None => {
                for (slice, first_row, count) in shape.strips(STAGING_PIECE) {
                    let size = count as usize * row_bytes;
                    let (staged, offset) = self.stage(size, staging_alignment(shape), |bytes| {
                        fill(Rows { slice, first_row, count, row_bytes, pitch: row_bytes, bytes });
                    })?;
                    let strip = region.strip(shape.block, slice, first_row, count);
                    self.record_upload((&staged, offset..offset + size as u64), (0, 0), image, &strip)?;
                }
            }
        }
        Ok(())
    }

    /// Waits for earlier writes, and reads a region as texels in the image's own format.
    pub fn read_image(&mut self, image: &Arc<Image>, region: &Region, data: &mut [u8], pitch: Pitch) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        require(shape.span(pitch)? <= data.len(), "the data is shorter than the region")?;
        if let Some(lengths) = shape.texel_lengths(pitch)
            && self.prepare_read(image, region)? == HostAccess::Copy
        {
            return copy_to_host(image, region, data, lengths);
        }
        self.read_image_with(image, region, |rows| rows.copy_to(data, pitch))
    }

    /// Waits for earlier writes, and lends every row of a region to `take`, a strip at a time and in order.
    pub fn read_image_with(
        &mut self,
        image: &Arc<Image>,
        region: &Region,
        mut take: impl FnMut(Rows<&[u8]>),
    ) -> Result<()> {
        let Some(shape) = shape_of(image, region)? else { return Ok(()) };
        let row_bytes = shape.row_bytes;
        match self.prepare_read(image, region)? {
            HostAccess::Mapped => {
                for slice in 0..shape.slices {
                    let (bytes, pitch) = mapped_slice(image, region, shape, slice);
                    // SAFETY: the device has finished writing the image, and only its stream touches it.
                    let bytes = unsafe { bytes.as_ref() };
                    take(Rows { slice, first_row: 0, count: shape.rows, row_bytes, pitch, bytes });
                }
            }
            HostAccess::Copy => {
                for (slice, first_row, count) in shape.strips(CACHED_STRIP) {
                    let bytes = scratch(&mut self.scratch, count as usize * row_bytes);
                    copy_to_host(image, &region.strip(shape.block, slice, first_row, count), bytes, (0, 0))?;
                    take(Rows { slice, first_row, count, row_bytes, pitch: row_bytes, bytes });
                }
            }
            HostAccess::None => self.read_staged(image, region, shape, &mut take)?,
        }
        Ok(())
    }

    fn read_staged(
        &mut self,
        image: &Arc<Image>,
        region: &Region,
        shape: Shape,
        take: &mut dyn FnMut(Rows<&[u8]>),
    ) -> Result<()> {
        let (row_bytes, alignment) = (shape.row_bytes, staging_alignment(shape));
        let strips: Vec<_> = shape.strips(DOWNLOAD_PIECE).collect();
        let stride = (strips[0].2 as usize * row_bytes).next_multiple_of(alignment as usize);
        for group in strips.chunks((DOWNLOAD_PIECE / stride).max(1)) {
            let size = (group.len() * stride) as u64;
            let (copy, start) = self.aligned_storage(size, shape, region, Placement::Readback)?;
            let offsets = (start..).step_by(stride);
            // Strips go to separate parts of the buffer, so one declaration serves them all.
            let copies = group.iter().zip(offsets.clone()).map(|(&(slice, first_row, count), offset)| {
                (offset, region.strip(shape.block, slice, first_row, count))
            });
            self.record_download(image, (&copy, start..start + size), (0, 0), copies)?;
            self.wait_until_done(copy.usage.write_batch.get(), SlowPaths::WAIT_FOR_IMAGE)?;
            copy.invalidate()?;
            for (&(slice, first_row, count), offset) in group.iter().zip(offsets) {
                // SAFETY: the copy is ours alone, and the device has finished writing it.
                let bytes = unsafe { copy.mapped(&(offset..offset + u64::from(count) * row_bytes as u64)).as_ref() };
                take(Rows { slice, first_row, count, row_bytes, pitch: row_bytes, bytes });
            }
        }
        Ok(())
    }

    /// How the host can write the image right now.
    #[inline]
    pub(super) fn host_route(&self, image: &Image, range: Subresources) -> HostAccess {
        let is_idle = image.is_host_accessible() && self.poll(image.usage.batch.get());
        if is_idle { route_in_current_layout(image, range) } else { HostAccess::None }
    }

    /// Returns how the host can read the region, having waited if that is directly.
    fn prepare_read(&mut self, image: &Arc<Image>, region: &Region) -> Result<HostAccess> {
        self.initialize(image, region.subresources())?;
        if image.host_access == HostAccess::None {
            return Ok(HostAccess::None);
        }
        // A pass changes layouts when it ends.
        if self.is_in_pass(&image.usage) && (self.pass_writes(&image.usage) || image.host_access == HostAccess::Copy) {
            self.end_pass();
        }
        let route = route_in_current_layout(image, region.subresources());
        if route != HostAccess::None {
            self.wait_until_done(image.usage.write_batch.get(), SlowPaths::WAIT_FOR_IMAGE)?;
        }
        Ok(route)
    }
}

/// Checks a region for a transfer to or from linear memory. An empty one has no shape.
#[inline(always)]
pub(super) fn shape_of(image: &Image, region: &Region) -> Result<Option<Shape>> {
    if region.is_empty() {
        return Ok(None);
    }
    let block = image.check_region(region)?;
    require(region.aspects.as_raw().is_power_of_two(), "a transfer moves one aspect at a time")?;
    require(image.desc().samples == vk::SampleCountFlags::TYPE_1, "a multisample image has no linear form")?;
    Ok(Some(Shape::new(region, block)))
}

/// A multiple of the block size and of four, as Vulkan asks.
fn staging_alignment(shape: Shape) -> u64 {
    if shape.block.bytes.is_power_of_two() { 64 } else { 192 }
}

fn scratch(storage: &mut Vec<u8>, size: usize) -> &mut [u8] {
    const ALIGNMENT: usize = 64;
    if storage.len() < size + ALIGNMENT {
        storage.resize(size + ALIGNMENT, 0);
    }
    let start = storage.as_ptr().align_offset(ALIGNMENT);
    &mut storage[start..start + size]
}

#[inline]
fn route_in_current_layout(image: &Image, range: Subresources) -> HostAccess {
    let can_copy_in = |layout| layout == vk::ImageLayout::UNDEFINED || image.device.image_rules.can_copy_in(layout);
    let is_usable =
        image.host_access != HostAccess::Copy || image.state().hazards.layout(range).is_some_and(can_copy_in);
    if is_usable && !image.is_shared() { image.host_access } else { HostAccess::None }
}

/// One slice of a checked region of a mapped image, to write.
///
/// # Safety
/// Nothing else uses the image while the rows live.
#[inline(always)]
unsafe fn mapped_rows_mut<'a>(image: &'a Image, region: &Region, shape: Shape, slice: u32) -> RowsMut<'a> {
    let (mut bytes, pitch) = mapped_slice(image, region, shape, slice);
    // SAFETY: the caller's promise.
    Rows { slice, first_row: 0, count: shape.rows, row_bytes: shape.row_bytes, pitch, bytes: unsafe { bytes.as_mut() } }
}

/// One slice of a checked region in the memory of a mapped image, and its row pitch.
#[inline(always)]
fn mapped_slice(image: &Image, region: &Region, shape: Shape, slice: u32) -> (NonNull<[u8]>, usize) {
    let (layer, z) = if region.layers > 1 { (slice, 0) } else { (0, slice) };
    let layout = image.subresource_layout(region.level, region.base_layer + layer);
    let [column, row] = shape.block.count([region.offset.x as u32, region.offset.y as u32]);
    let start = layout.offset
        + u64::from(region.offset.z as u32 + z) * layout.depth_pitch
        + u64::from(row) * layout.row_pitch
        + u64::from(column * shape.block.bytes);
    let pitch = (layout.row_pitch as usize).max(shape.row_bytes);
    let length = (shape.rows as usize - 1) * pitch + shape.row_bytes;
    let memory = image.allocation.as_ref().and_then(|allocation| allocation.mapping()).expect("the image is mapped");
    assert!(start + length as u64 <= image.memory_size(), "the driver puts a subresource outside its image");
    // SAFETY: the range is inside the image's memory.
    (NonNull::slice_from_raw_parts(unsafe { memory.add(start as usize) }, length), pitch)
}

/// The layout in which the host copies to or from a region that the device is not using, and that has just one.
fn host_copy_layout(image: &Image, region: &Region) -> Result<vk::ImageLayout> {
    let (hazards, all) = (&mut image.state().hazards, image.desc().subresources());
    if let Some(layout) = hazards.layout(region.subresources()).filter(|&layout| layout != vk::ImageLayout::UNDEFINED) {
        return Ok(layout);
    }
    let range = if hazards.layout(all).is_some() { all } else { region.subresources() };
    let sampled = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;
    let suits =
        image.desc().usage.contains(vk::ImageUsageFlags::SAMPLED) && image.device.image_rules.can_copy_in(sampled);
    let transition = vk::HostImageLayoutTransitionInfoEXT::default()
        .image(image.raw())
        .new_layout(if suits { sampled } else { vk::ImageLayout::GENERAL })
        .subresource_range(range.into());
    // SAFETY: the image allows host transfers, and the device has never used the range.
    unsafe { image.device.extensions.host_copy.transition_image_layout(&[transition]) }?;
    hazards.set_layout(range, transition.new_layout);
    Ok(transition.new_layout)
}

fn copy_from_host(image: &Image, region: &Region, data: &[u8], (row_length, image_height): (u32, u32)) -> Result<()> {
    let copies = [vk::MemoryToImageCopyEXT::default()
        .host_pointer(data.as_ptr().cast())
        .memory_row_length(row_length)
        .memory_image_height(image_height)
        .image_subresource(region.subresource_layers())
        .image_offset(region.offset)
        .image_extent(region.extent)];
    let info = vk::CopyMemoryToImageInfoEXT::default()
        .dst_image(image.raw())
        .dst_image_layout(host_copy_layout(image, region)?);
    // SAFETY: the region and the length of the data were checked, and the image is idle.
    Ok(unsafe { image.device.extensions.host_copy.copy_memory_to_image(&info.regions(&copies)) }?)
}

fn copy_to_host(image: &Image, region: &Region, data: &mut [u8], (row_length, image_height): (u32, u32)) -> Result<()> {
    let copies = [vk::ImageToMemoryCopyEXT::default()
        .host_pointer(data.as_mut_ptr().cast())
        .memory_row_length(row_length)
        .memory_image_height(image_height)
        .image_subresource(region.subresource_layers())
        .image_offset(region.offset)
        .image_extent(region.extent)];
    let info = vk::CopyImageToMemoryInfoEXT::default()
        .src_image(image.raw())
        .src_image_layout(host_copy_layout(image, region)?);
    // SAFETY: the region and the length of the data were checked, and the device has finished writing the image.
    Ok(unsafe { image.device.extensions.host_copy.copy_image_to_memory(&info.regions(&copies)) }?)
}
