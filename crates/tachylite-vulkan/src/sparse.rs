//! Images and buffers whose pages get their memory one by one.
//!
//! Binding memory is an operation of the queue that no barrier orders. So it waits for all that has been submitted, and the
//! next batch waits for it. That batch also holds the pages that were unbound.

use std::ops::Range;
use std::sync::Arc;

use ash::vk;
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::buffer::{Backing, Storage};
use crate::error::require;
use crate::external::OwnedSemaphore;
use crate::memory::Allocation;
use crate::resource::{Tracked, Usage};
use crate::{Buffer, Device, Error, Feature, Image, ImageDesc, Region, Result, Stream};

/// The bytes in a page of a sparse buffer.
pub const SPARSE_BUFFER_PAGE: u64 = 64 << 10;

/// A part of a resource that is bound as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Place {
    Bytes {
        offset: u64,
        size: u64,
    },
    /// What the driver keeps beside the texels.
    Metadata {
        offset: u64,
        size: u64,
    },
    Texels {
        level: u32,
        layer: u32,
        offset: vk::Offset3D,
        extent: vk::Extent3D,
    },
}

#[derive(Debug)]
struct Page {
    device: Arc<Device>,
    allocation: Option<Allocation>,
    usage: Usage,
}

impl Tracked for Page {
    fn usage(&self) -> &Usage {
        &self.usage
    }

    fn memory_size(&self) -> u64 {
        self.allocation.as_ref().map_or(0, Allocation::size)
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        self.allocation.take().into_iter().for_each(|allocation| self.device.allocator.free(allocation));
    }
}

/// The memory that a resource has now.
#[derive(Debug)]
pub(crate) struct Pages {
    /// Its alignment is the size of a page of texels.
    needs: vk::MemoryRequirements,
    bound: Mutex<FxHashMap<Place, Arc<Page>>>,
}

/// A place, and the memory and offset that it is to have.
type Bind = (Place, (vk::DeviceMemory, u64));

pub(crate) struct SparseImage {
    pages: Pages,
    layout: vk::SparseImageMemoryRequirements,
    /// The layers that want their smallest levels, which on some devices all layers have in common.
    tail_layers: Mutex<FxHashSet<u32>>,
}

impl SparseImage {
    fn has_one_tail(layout: &vk::SparseImageMemoryRequirements) -> bool {
        layout.format_properties.flags.contains(vk::SparseImageFormatFlags::SINGLE_MIPTAIL)
    }

    /// The offset and size of the tail of each of some layers.
    fn tails(layout: &vk::SparseImageMemoryRequirements, layers: Range<u32>) -> impl Iterator<Item = (u64, u64)> {
        let layers = if Self::has_one_tail(layout) { 0..1 } else { layers };
        let offset = |layer| layout.image_mip_tail_offset + u64::from(layer) * layout.image_mip_tail_stride;
        layers.map(move |layer| (offset(layer), layout.image_mip_tail_size)).filter(|&(_, size)| size > 0)
    }

    /// The pages that a region of one of the larger levels touches.
    fn pages_in(&self, desc: &ImageDesc, region: &Region) -> Vec<Place> {
        let (page, whole) = (self.layout.format_properties.image_granularity, desc.level_extent(region.level));
        let steps = |start: i32, size: u32, page: u32, whole: u32| {
            let first = start.cast_unsigned() / page * page;
            (first..start.cast_unsigned() + size)
                .step_by(page as usize)
                .map(move |at| (at.cast_signed(), page.min(whole - at)))
        };
        let (Region { level, offset: start, extent: size, .. }, mut places) = (*region, Vec::new());
        for layer in region.subresources().layer_range() {
            for (z, depth) in steps(start.z, size.depth, page.depth, whole.depth) {
                for (y, height) in steps(start.y, size.height, page.height, whole.height) {
                    places.extend(steps(start.x, size.width, page.width, whole.width).map(|(x, width)| {
                        Place::Texels {
                            level,
                            layer,
                            offset: vk::Offset3D { x, y, z },
                            extent: vk::Extent3D { width, height, depth },
                        }
                    }));
                }
            }
        }
        places
    }
}

impl Image {
    /// If it is sparse, how many of its levels have pages. The rest are its *tail*, which is committed as a whole.
    pub fn sparse_levels(&self) -> Option<u32> {
        self.sparse.as_ref().map(|sparse| sparse.layout.image_mip_tail_first_lod.min(self.desc().levels))
    }
}

impl Buffer {
    /// A buffer that has no memory yet.
    pub fn sparse(device: &Arc<Device>, size: u64) -> Result<Arc<Self>> {
        require(device.has(Feature::SparseBuffer) && size > 0, "the device has no such sparse buffers")?;
        let capabilities = device.capabilities();
        let most = capabilities.limits.sparse_address_space_size.min(capabilities.extended.max_buffer_size);
        let padded = size.checked_next_multiple_of(SPARSE_BUFFER_PAGE).filter(|&size| size <= most);
        let info = vk::BufferCreateInfo::default()
            .flags(vk::BufferCreateFlags::SPARSE_BINDING | vk::BufferCreateFlags::SPARSE_RESIDENCY)
            .size(padded.ok_or(Error::OutOfMemory)?);
        // SAFETY: the device has the feature, and buffers of the size.
        let (mut storage, needs) = unsafe { Storage::unbound(device, info) }?;
        require(SPARSE_BUFFER_PAGE.is_multiple_of(needs.alignment), "the device's pages are too large")?;
        storage.backing = Some(Backing::Sparse(Pages { needs, bound: Mutex::default() }).into());
        Ok(Self::fixed(size, storage))
    }
}

impl Stream {
    /// An image that has no memory yet, and so holds nothing. `desc` has the flags for that.
    pub fn create_sparse_image(&mut self, desc: &ImageDesc) -> Result<Arc<Image>> {
        let (device, desc) = (self.device.clone(), desc.with_transfers());
        desc.check(&device.capabilities().limits)?;
        let flags = vk::ImageCreateFlags::SPARSE_BINDING | vk::ImageCreateFlags::SPARSE_RESIDENCY;
        let has_feature = device.has(match desc.image_type {
            vk::ImageType::TYPE_3D => Feature::SparseVolume,
            _ if desc.samples == vk::SampleCountFlags::TYPE_1 => Feature::SparseImage,
            _ => Feature::SparseSamples,
        });
        require(has_feature && desc.flags.contains(flags), "the device has no such sparse images")?;
        // SAFETY: nothing is chained.
        let limits = unsafe { device.image_limits(&desc, Default::default(), Default::default()) };
        if !limits.is_some_and(|limits| desc.fits(&limits.max_resource_size(u64::MAX))) {
            return Err(Error::OutOfMemory);
        }
        // SAFETY: the driver has said that it has such images, and the queries are of the new one.
        let (mut image, needs, layouts) = unsafe {
            let image = Image::unbound(&device, &desc, desc.create_info())?;
            let raw = image.raw();
            (image, device.raw.get_image_memory_requirements(raw), device.raw.get_image_sparse_memory_requirements(raw))
        };
        let (metadata, texels): (Vec<_>, Vec<_>) = layouts
            .into_iter()
            .partition(|layout| layout.format_properties.aspect_mask == vk::ImageAspectFlags::METADATA);
        let layout = *texels.first().ok_or(Error::Unsupported("sparse images of this format"))?;
        let pages = Pages { needs, bound: Mutex::default() };
        image.sparse = Some(Box::new(SparseImage { pages, layout, tail_layers: Mutex::default() }));
        image.state().contents.set_blank(desc.subresources(), false);
        let image = Arc::new(image);
        let tails = metadata.iter().flat_map(|layout| SparseImage::tails(layout, 0..desc.layers));
        self.bind_image(&image, tails.map(|(offset, size)| Place::Metadata { offset, size }).collect(), true)?;
        Ok(image)
    }

    /// Gives memory to every page that a region touches, or takes it away. What new pages hold is undefined.
    pub fn commit_image(&mut self, image: &Arc<Image>, region: &Region, commit: bool) -> Result<()> {
        let sparse = image.sparse.as_ref().ok_or(Error::Invalid("the image is not sparse"))?;
        if region.is_empty() {
            return Ok(());
        }
        image.check_region(region)?;
        // A clear that has been put off must not reach the pages that come after it.
        self.initialize(image, region.subresources())?;
        if region.level < sparse.layout.image_mip_tail_first_lod {
            return self.bind_image(image, sparse.pages_in(image.desc(), region), commit);
        }
        let (layers, mut wanted) = (region.subresources().layer_range(), sparse.tail_layers.lock());
        if commit {
            wanted.extend(layers.clone())
        } else {
            wanted.retain(|layer| !layers.contains(layer))
        }
        if !commit && !wanted.is_empty() && SparseImage::has_one_tail(&sparse.layout) {
            return Ok(());
        }
        let tails = SparseImage::tails(&sparse.layout, layers);
        self.bind_image(image, tails.map(|(offset, size)| Place::Bytes { offset, size }).collect(), commit)
    }

    /// The same for the pages of a buffer that some bytes touch.
    pub fn commit_buffer(&mut self, buffer: &Buffer, offset: u64, size: u64, commit: bool) -> Result<()> {
        let (bytes, storage) = (buffer.bytes_at(offset, size)?, buffer.fixed_storage());
        let Some((storage, Some(Backing::Sparse(pages)))) = storage.as_ref().map(|own| (own, own.backing.as_deref()))
        else {
            return Err(Error::Invalid("the buffer is not sparse"));
        };
        let indices = (bytes.start / SPARSE_BUFFER_PAGE..bytes.end.div_ceil(SPARSE_BUFFER_PAGE)).filter(|_| size > 0);
        let places = indices.map(|index| Place::Bytes { offset: index * SPARSE_BUFFER_PAGE, size: SPARSE_BUFFER_PAGE });
        self.rebind(storage, pages, places.collect(), commit, |binds, submit| {
            let binds = opaque_binds(binds);
            let buffers = [vk::SparseBufferMemoryBindInfo::default().buffer(storage.address(0).0).binds(&binds)];
            submit(vk::BindSparseInfo::default().buffer_binds(&buffers))
        })
    }

    /// The places are all of texels, or none is.
    fn bind_image(&mut self, image: &Arc<Image>, places: Vec<Place>, commit: bool) -> Result<()> {
        let Some(sparse) = &image.sparse else { return Ok(()) };
        let aspect_mask = sparse.layout.format_properties.aspect_mask;
        self.rebind(image, &sparse.pages, places, commit, |binds, submit| {
            let texel_bind = |&(place, (memory, memory_offset)): &Bind| {
                let Place::Texels { level, layer, offset, extent } = place else { return None };
                let subresource = vk::ImageSubresource { aspect_mask, mip_level: level, array_layer: layer };
                Some(vk::SparseImageMemoryBind {
                    subresource,
                    offset,
                    extent,
                    memory,
                    memory_offset,
                    ..Default::default()
                })
            };
            let (texels, opaque) = (Vec::from_iter(binds.iter().filter_map(texel_bind)), opaque_binds(binds));
            let info = vk::BindSparseInfo::default();
            match texels.is_empty() {
                true => submit(info.image_opaque_binds(&[
                    vk::SparseImageOpaqueMemoryBindInfo::default().image(image.raw()).binds(&opaque),
                ])),
                false => submit(
                    info.image_binds(&[vk::SparseImageMemoryBindInfo::default().image(image.raw()).binds(&texels)]),
                ),
            }
        })
    }

    /// Changes those of `places` that are not yet as `commit` says. `describe` hands their binds on to be submitted.
    fn rebind<T: Tracked>(
        &mut self,
        resource: &Arc<T>,
        pages: &Pages,
        mut places: Vec<Place>,
        commit: bool,
        describe: impl FnOnce(&[Bind], &dyn Fn(vk::BindSparseInfo<'_>) -> Result<()>) -> Result<()>,
    ) -> Result<()> {
        let bound = &mut *pages.bound.lock();
        places.retain(|place| bound.contains_key(place) != commit);
        if places.is_empty() {
            return Ok(());
        }
        let allocate = |device: &Arc<Device>, place: &Place| {
            let size = match *place {
                Place::Bytes { size, .. } | Place::Metadata { size, .. } => size,
                Place::Texels { .. } => pages.needs.alignment,
            };
            let allocation = Some(device.allocator.allocate_pages(pages.needs.size(size))?);
            Ok(Arc::new(Page { device: device.clone(), allocation, usage: Usage::default() }))
        };
        let new: Vec<_> =
            self.retrying(|device| places.iter().filter(|_| commit).map(|place| allocate(device, place)).collect())?;
        let memory = |index: usize| new.get(index).and_then(|page| page.allocation.as_ref()).map(Allocation::raw);
        let binds =
            Vec::from_iter(places.iter().enumerate().map(|(index, &place)| (place, memory(index).unwrap_or_default())));

        let is_bound = OwnedSemaphore::new(&self.device, vk::SemaphoreType::BINARY, Default::default())?;
        let is_idle = OwnedSemaphore::new(&self.device, vk::SemaphoreType::BINARY, Default::default())?;
        self.submit_batch(&[crate::Semaphore::binary(is_idle.raw())], true)?;
        // A semaphore with a pending signal cannot be destroyed, whatever fails from here on.
        self.begin_batch().inspect_err(|_| drop(self.device.wait_idle()))?;
        self.retain(&is_idle);
        let (device, waits, signals) = (&self.device, [is_idle.raw()], [is_bound.raw()]);
        describe(&binds, &|info| {
            let info = info.wait_semaphores(&waits).signal_semaphores(&signals);
            // SAFETY: the queue is locked and can bind, and each bind is of whole pages of the resource.
            device.checked(
                device.call_queue(|queue| unsafe { device.raw.queue_bind_sparse(queue, &[info], vk::Fence::null()) }),
            )
        })?;
        self.wait_for_owned(&is_bound, 0)?;
        self.retain(resource);
        for page in places.iter().filter_map(|place| bound.remove(place)) {
            self.load.allocated += page.memory_size();
            self.retain(&page);
        }
        bound.extend(places.into_iter().zip(new));
        Ok(())
    }
}

fn opaque_binds(binds: &[Bind]) -> Vec<vk::SparseMemoryBind> {
    let describe = |&(place, (memory, memory_offset)): &Bind| {
        let (resource_offset, size, flags) = match place {
            Place::Bytes { offset, size } => (offset, size, vk::SparseMemoryBindFlags::empty()),
            Place::Metadata { offset, size } => (offset, size, vk::SparseMemoryBindFlags::METADATA),
            Place::Texels { .. } => return None,
        };
        Some(vk::SparseMemoryBind { resource_offset, size, memory, memory_offset, flags })
    };
    binds.iter().filter_map(describe).collect()
}
