//! A linear dma-buf that the device cannot use where it is, because of its stride or because it imports none.
//!
//! The image then has memory of its own. It is blank after each flush, and a blank one reads as the dma-buf, which the host
//! maps. If it has been written, a flush waits for the device and copies it back.

use std::fs::File;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use ash::vk;
use memmap2::{MmapOptions, MmapRaw};

use super::descriptor::{self, Intent};
use super::{DmaBuf, DmaBufPlane, External, Source};
use crate::resource::Shape;
use crate::{Error, Image, ImageDesc, InitialTexel, Pitch, Result, Stream, format};

pub(super) struct Mapping {
    file: Arc<File>,
    map: MmapRaw,
    is_writable: bool,
    offset: usize,
    pitch: Pitch,
}

impl Mapping {
    /// The first `end` bytes of the plane's file, which has them.
    fn new(plane: &DmaBufPlane, end: u64) -> Option<Self> {
        let mut options = MmapOptions::new();
        options.len(end.try_into().ok()?);
        let writable = options.map_raw(&*plane.file).ok();
        let (is_writable, map) =
            (writable.is_some(), writable.or_else(|| options.map_raw_read_only(&*plane.file).ok())?);
        let pitch = Pitch { row: plane.stride.try_into().ok()?, slice: 0 };
        Some(Self { file: plane.file.clone(), map, is_writable, offset: plane.offset as usize, pitch })
    }

    /// From the first texel to the last.
    fn bytes(&self) -> *mut [u8] {
        std::ptr::slice_from_raw_parts_mut(
            self.map.as_mut_ptr().wrapping_add(self.offset),
            self.map.len() - self.offset,
        )
    }
}

impl Image {
    fn mapping(&self) -> Option<(&External, &Mapping)> {
        let external = self.external.as_deref()?;
        if let Source::Mapping(mapping) = &external.source { Some((external, mapping)) } else { None }
    }

    #[inline]
    pub(crate) fn is_copy_of_dma_buf(&self) -> bool {
        self.mapping().is_some()
    }

    /// An image for a dma-buf of one linear plane, whose last texel ends at `end`.
    pub(super) fn copy_of(
        device: &Arc<crate::Device>,
        desc: &ImageDesc,
        dma_buf: &DmaBuf,
        end: u64,
    ) -> Result<Arc<Self>> {
        let mapping = Mapping::new(&dma_buf.planes[0], end);
        let mapping =
            mapping.ok_or(Error::BadImport("the device cannot import the dma-buf, and the host cannot map it"))?;
        let mut image = Self::new(device, desc, InitialTexel::Zero, vk::ImageCompressionFixedRateFlagsEXT::NONE)?;
        image.external = Some(External::new(Source::Mapping(mapping), image.tiling(), Some(dma_buf.clone())));
        image.mark_exported();
        Ok(Arc::new(image))
    }
}

impl Stream {
    pub(crate) fn copy_from_dma_buf(&mut self, image: &Arc<Image>) -> Result<()> {
        let Some((external, mapping)) = image.mapping() else { return Ok(()) };
        let region = image.desc().level_region(0);
        let shape = Shape::new(&region, format::block(image.desc().format, region.aspects));
        let copied = descriptor::with_host_access(&mapping.file, Intent::Read, || {
            // SAFETY: the bytes are mapped, and whoever writes them has agreed to be done by now.
            let bytes = unsafe { &*mapping.bytes() };
            self.write_rows(image, &region, shape, |mut rows| rows.copy_from(bytes, mapping.pitch))
        });
        external.is_written.store(false, Ordering::Relaxed);
        copied
    }

    pub(super) fn copy_to_dma_buf(&mut self, image: &Arc<Image>) -> Result<()> {
        let Some((external, mapping)) = image.mapping() else { return Ok(()) };
        if external.is_written.swap(false, Ordering::Relaxed) && mapping.is_writable {
            descriptor::with_host_access(&mapping.file, Intent::Write, || {
                // SAFETY: the bytes are mapped for writing, and their other users wait for this flush.
                self.read_image(image, &image.desc().level_region(0), unsafe { &mut *mapping.bytes() }, mapping.pitch)
            })?;
        }
        image.state().contents.set_blank(image.desc().subresources(), true);
        Ok(())
    }
}
