//! Images in dma-bufs, which Linux shares between GPUs, video decoders, cameras and displays.
//!
//! A dma-buf is only bytes. Its users agree on a *modifier*, which names a tiling, and on where each plane of that starts.

use std::fs::File;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use ash::vk::{self, ExternalMemoryFeatureFlags as Can, ExternalMemoryHandleTypeFlags as HandleType, ImageTiling};

use super::{DeviceMemory, External, Source, descriptor};
use crate::{Device, Error, Feature, Image, ImageDesc, InitialTexel, Result, Stream, format};

const HANDLE_TYPE: HandleType = HandleType::DMA_BUF_EXT;

/// A `DRM_FORMAT_MOD_*` number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modifier(pub u64);

impl Modifier {
    pub const LINEAR: Self = Self(0);
    /// No modifier was agreed on.
    pub const INVALID: Self = Self((1 << 56) - 1);
}

#[derive(Clone, Debug)]
pub struct DmaBufPlane {
    pub file: Arc<File>,
    pub offset: u64,
    pub stride: u64,
}

/// Where one 2D image is. Planes after the first hold what its modifier needs beside the texels, such as compression's tables.
#[derive(Clone, Debug)]
pub struct DmaBuf {
    pub modifier: Modifier,
    pub planes: Vec<DmaBufPlane>,
}

impl Device {
    fn modifier_properties(&self, format: vk::Format) -> Vec<vk::DrmFormatModifierPropertiesEXT> {
        let ask = |list: &mut vk::DrmFormatModifierPropertiesListEXT<'_>| {
            let mut answer = vk::FormatProperties2::default().push_next(list);
            // SAFETY: the device has the extension, and the list has the room that it says.
            unsafe {
                self.instance().raw().get_physical_device_format_properties2(
                    self.physical_device(),
                    format,
                    &mut answer,
                )
            };
        };
        if !self.has(Feature::FormatModifiers) {
            return Vec::new();
        }
        let mut counted = vk::DrmFormatModifierPropertiesListEXT::default();
        ask(&mut counted);
        let mut listed =
            vec![vk::DrmFormatModifierPropertiesEXT::default(); counted.drm_format_modifier_count as usize];
        ask(&mut vk::DrmFormatModifierPropertiesListEXT::default().drm_format_modifier_properties(&mut listed));
        listed
    }

    /// `desc` with the usage that a modifier leaves it, and how many planes it has, if the device can do `wanted` with that.
    fn with_modifier(&self, desc: &ImageDesc, modifier: Modifier, wanted: Can) -> Option<(ImageDesc, u32)> {
        let known =
            self.modifier_properties(desc.format).into_iter().find(|known| known.drm_format_modifier == modifier.0)?;
        let desc = usable_with(desc, known.drm_format_modifier_tiling_features)?;
        let mut named = vk::PhysicalDeviceImageDrmFormatModifierInfoEXT::default().drm_format_modifier(modifier.0);
        let question = vk::PhysicalDeviceImageFormatInfo2::default().tiling(ImageTiling::DRM_FORMAT_MODIFIER_EXT);
        // SAFETY: a device that lists modifiers has both extensions.
        let features = unsafe { self.external_features(&desc, question.push_next(&mut named), HANDLE_TYPE) };
        features.contains(wanted).then_some((desc, known.drm_format_modifier_plane_count))
    }

    /// The same for a linear image, on a device that has dma-bufs and no modifiers.
    fn with_linear_tiling(&self, desc: &ImageDesc, wanted: Can) -> Option<ImageDesc> {
        let is_possible = self.has(Feature::DmaBuf) && !self.has(Feature::FormatModifiers);
        let desc = usable_with(desc, self.linear_features(desc.format)).filter(|_| is_possible)?;
        let question = vk::PhysicalDeviceImageFormatInfo2::default().tiling(ImageTiling::LINEAR);
        // SAFETY: the device has the extension.
        unsafe { self.external_features(&desc, question, HANDLE_TYPE) }.contains(wanted).then_some(desc)
    }

    /// The modifiers with which an image like `desc` can be imported, each with its number of planes.
    pub fn importable_modifiers(&self, desc: &ImageDesc) -> Vec<(Modifier, u32)> {
        let tiled = self.modifier_properties(desc.format).into_iter().map(|known| Modifier(known.drm_format_modifier));
        let planes = |modifier| Some((modifier, self.with_modifier(desc, modifier, Can::IMPORTABLE)?.1));
        tiled
            .filter(|&modifier| modifier != Modifier::LINEAR)
            .filter_map(planes)
            .chain([(Modifier::LINEAR, 1)])
            .collect()
    }

    /// The modifiers with which one can be made for export, with all of its usage.
    pub fn exportable_modifiers(&self, desc: &ImageDesc) -> Vec<(Modifier, u32)> {
        let is_whole = |usable: &ImageDesc| usable.usage == desc.with_transfers().usage;
        let planes = |modifier| {
            Some((
                modifier,
                self.with_modifier(desc, modifier, Can::EXPORTABLE).filter(|(usable, _)| is_whole(usable))?.1,
            ))
        };
        let listed = self.modifier_properties(desc.format).into_iter().map(|known| Modifier(known.drm_format_modifier));
        let linear = self.with_linear_tiling(desc, Can::EXPORTABLE).filter(is_whole).map(|_| (Modifier::LINEAR, 1));
        listed.filter_map(planes).chain(linear).collect()
    }
}

/// `desc` with no usage but what `features` allow, if it can then still be sampled and copied.
fn usable_with(desc: &ImageDesc, features: vk::FormatFeatureFlags) -> Option<ImageDesc> {
    let usage = desc.with_transfers().usage & format::usage_allowed_by(features);
    let least = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST;
    let has_listed_formats = desc.other_format.is_some() || !desc.flags.contains(vk::ImageCreateFlags::MUTABLE_FORMAT);
    (usage.contains(least) && has_listed_formats).then_some(ImageDesc { usage, ..*desc })
}

impl Image {
    /// A 2D image of one level whose texels are those of a dma-buf. With no modifier, that is taken to be linear.
    pub fn import_dma_buf(device: &Arc<Device>, desc: &ImageDesc, dma_buf: &DmaBuf) -> Result<Arc<Self>> {
        desc.check(&device.capabilities().limits)?;
        let modifier = if dma_buf.modifier == Modifier::INVALID { Modifier::LINEAR } else { dma_buf.modifier };
        let dma_buf = &DmaBuf { modifier, planes: dma_buf.planes.clone() };
        let first = dma_buf.planes.first().ok_or(Error::BadImport("the dma-buf has no plane"))?;
        let size =
            descriptor::size(&first.file).map_err(|_| Error::BadImport("the file descriptor is not a dma-buf"))?;
        if dma_buf.planes.iter().any(|plane| plane.stride == 0 || plane.offset >= size) {
            return Err(Error::BadImport("a plane has no stride, or starts past the end of the dma-buf"));
        }
        if modifier != Modifier::LINEAR {
            return Self::in_dma_buf(device, desc, dma_buf, size);
        }
        let row =
            u64::from(desc.extent.width) * u64::from(format::block(desc.format, vk::ImageAspectFlags::COLOR).bytes);
        let end = first.stride.saturating_mul(u64::from(desc.extent.height - 1)).saturating_add(first.offset + row);
        if first.stride < row || end > size || dma_buf.planes.len() > 1 {
            return Err(Error::BadImport("the stride is less than a row, or the rows do not fit in the dma-buf"));
        }
        Self::in_dma_buf(device, desc, dma_buf, size).or_else(|refusal| {
            log::info!("a {:?} dma-buf is copied at each flush, as {refusal}", desc.format);
            Self::copy_of(device, desc, dma_buf, end)
        })
    }

    /// An image that is bound to a dma-buf of `size` bytes.
    fn in_dma_buf(device: &Arc<Device>, desc: &ImageDesc, dma_buf: &DmaBuf, size: u64) -> Result<Arc<Self>> {
        let DmaBufPlane { file, offset, stride } = &dma_buf.planes[0];
        let describe =
            |plane: &DmaBufPlane| vk::SubresourceLayout::default().offset(plane.offset).row_pitch(plane.stride);
        let layouts = Vec::from_iter(dma_buf.planes.iter().map(describe));
        let mut explicit = vk::ImageDrmFormatModifierExplicitCreateInfoEXT::default()
            .drm_format_modifier(dma_buf.modifier.0)
            .plane_layouts(&layouts);
        let mut handles = vk::ExternalMemoryImageCreateInfo::default().handle_types(HANDLE_TYPE);
        let linear =
            || device.with_linear_tiling(desc, Can::IMPORTABLE).filter(|_| dma_buf.modifier == Modifier::LINEAR);
        let (desc, info) = match device.with_modifier(desc, dma_buf.modifier, Can::IMPORTABLE) {
            Some((_, planes)) if planes as usize != layouts.len() => {
                return Err(Error::BadImport("the modifier has another number of planes"));
            }
            Some((desc, _)) => {
                (desc, desc.create_info().tiling(ImageTiling::DRM_FORMAT_MODIFIER_EXT).push_next(&mut explicit))
            }
            None => {
                let desc = linear().ok_or(Error::Unsupported("dma-bufs of this format, modifier and size"))?;
                (desc, desc.create_info().tiling(ImageTiling::LINEAR))
            }
        };
        let misfit = Error::BadImport("the device cannot use the dma-buf's size, offset or stride");
        // SAFETY: the driver has said that it imports such an image, and the dma-buf is checked against its needs.
        unsafe {
            let image = Self::unbound(device, &desc, info.push_next(&mut handles)).map_err(|_| misfit.clone())?;
            let needs = device.raw.get_image_memory_requirements(image.raw());
            // Without modifiers the driver chooses the stride, and the offset can only be that of the binding.
            let is_linear = info.tiling == ImageTiling::LINEAR;
            let bound_at = if is_linear { *offset } else { 0 };
            let layout = is_linear.then(|| image.plane_layout(vk::ImageAspectFlags::COLOR));
            let agrees = layout.is_none_or(|layout| (layout.offset, layout.row_pitch) == (0, *stride));
            if !agrees || !bound_at.is_multiple_of(needs.alignment) || bound_at + needs.size > size {
                return Err(misfit);
            }
            let mut offered = vk::MemoryFdPropertiesKHR::default();
            device.extensions.memory_fd.get_memory_fd_properties(HANDLE_TYPE, descriptor::raw(file), &mut offered)?;
            let mut owner = vk::MemoryDedicatedAllocateInfo::default().image(image.raw());
            let allocation = vk::MemoryAllocateInfo::default().allocation_size(bound_at + needs.size);
            let allocation = if bound_at == 0 { allocation.push_next(&mut owner) } else { allocation };
            let types = needs.memory_type_bits & offered.memory_type_bits;
            let memory = DeviceMemory::import(device, allocation, types, (file, HANDLE_TYPE))?;
            device.raw.bind_image_memory(image.raw(), memory.raw, bound_at)?;
            Ok(image.into_imported(External::new(Source::Memory(memory), info.tiling, Some(dma_buf.clone()))))
        }
    }

    /// A blank 2D image that can be exported, with the driver's choice among some of [`Device::exportable_modifiers`].
    pub fn exportable(
        device: &Arc<Device>,
        desc: &ImageDesc,
        modifiers: &[Modifier],
        initial: InitialTexel,
    ) -> Result<Arc<Self>> {
        let allowed = device.exportable_modifiers(desc).into_iter().filter(|(known, _)| modifiers.contains(known));
        let codes = Vec::from_iter(allowed.map(|(modifier, _)| modifier.0));
        if codes.is_empty() {
            return Err(Error::Unsupported("exported dma-bufs of this format, modifier and size"));
        }
        let mut list = vk::ImageDrmFormatModifierListCreateInfoEXT::default().drm_format_modifiers(&codes);
        let mut handles = vk::ExternalMemoryImageCreateInfo::default().handle_types(HANDLE_TYPE);
        let desc = desc.with_transfers();
        let info = match device.has(Feature::FormatModifiers) {
            true => desc.create_info().tiling(ImageTiling::DRM_FORMAT_MODIFIER_EXT).push_next(&mut list),
            false => desc.create_info().tiling(ImageTiling::LINEAR),
        };
        // SAFETY: the driver has said that it exports such an image, and the memory is made for it.
        unsafe {
            let mut image = Self::unbound(device, &desc, info.push_next(&mut handles))?;
            let needs = device.raw.get_image_memory_requirements(image.raw());
            let mut owner = vk::MemoryDedicatedAllocateInfo::default().image(image.raw());
            let mut export = vk::ExportMemoryAllocateInfo::default().handle_types(HANDLE_TYPE);
            let allocation = vk::MemoryAllocateInfo::default().allocation_size(needs.size);
            let memory = DeviceMemory::new(
                device,
                allocation.push_next(&mut owner).push_next(&mut export),
                needs.memory_type_bits,
            )?;
            device.raw.bind_image_memory(image.raw(), memory.raw, 0)?;
            let external = External::new(Source::Memory(memory), info.tiling, None);
            external.is_acquired.store(true, Ordering::Relaxed);
            (image.initial, image.external) = (initial, Some(external));
            Ok(Arc::new(image))
        }
    }

    /// Where it is, once it has been imported or exported.
    pub fn dma_buf(&self) -> Option<&DmaBuf> {
        self.external.as_ref()?.dma_buf.get()
    }

    /// Makes a dma-buf of an [exportable](Self::exportable) image. That leaves its contents and layout as they are.
    pub fn describe_dma_buf(&self) -> Result<DmaBuf> {
        let Some(External { source: Source::Memory(memory), tiling, .. }) =
            self.external.as_deref().filter(|_| !self.is_shared())
        else {
            return self.dma_buf().cloned().ok_or(Error::Invalid("the image was not made to be exported"));
        };
        let (mut chosen, extensions) = (vk::ImageDrmFormatModifierPropertiesEXT::default(), &self.device.extensions);
        let request = vk::MemoryGetFdInfoKHR::default().memory(memory.raw).handle_type(HANDLE_TYPE);
        // SAFETY: the memory was made to be exported, the descriptor is ours, and only the image's own planes are asked for.
        unsafe {
            let file =
                descriptor::adopt(extensions.memory_fd.get_memory_fd(&request)?).map_err(|_| Error::OutOfMemory)?;
            let (file, mut aspects) = (Arc::new(file), vec![vk::ImageAspectFlags::COLOR]);
            if *tiling != ImageTiling::LINEAR {
                extensions.modifiers.get_image_drm_format_modifier_properties(self.raw(), &mut chosen)?;
                let known =
                    self.device.with_modifier(self.desc(), Modifier(chosen.drm_format_modifier), Can::EXPORTABLE);
                let aspect =
                    |plane| vk::ImageAspectFlags::from_raw(vk::ImageAspectFlags::MEMORY_PLANE_0_EXT.as_raw() << plane);
                aspects = (0..known.map_or(1, |(_, planes)| planes)).map(aspect).collect();
            }
            let layouts = aspects.into_iter().map(|aspect| self.plane_layout(aspect));
            let planes = layouts.map(|layout| DmaBufPlane {
                file: file.clone(),
                offset: layout.offset,
                stride: layout.row_pitch,
            });
            Ok(DmaBuf { modifier: Modifier(chosen.drm_format_modifier), planes: planes.collect() })
        }
    }

    /// # Safety
    /// The image's tiling is not optimal, and it has the aspect.
    unsafe fn plane_layout(&self, aspect: vk::ImageAspectFlags) -> vk::SubresourceLayout {
        // SAFETY: the caller's promise.
        unsafe {
            self.device
                .raw
                .get_image_subresource_layout(self.raw(), vk::ImageSubresource::default().aspect_mask(aspect))
        }
    }
}

impl Stream {
    /// Shares an [exportable](Image::exportable) image from now on, with all that has been listed in it.
    pub fn export_dma_buf(&mut self, image: &Arc<Image>) -> Result<DmaBuf> {
        let dma_buf = image.describe_dma_buf()?;
        if let Some(external) = image.external.as_ref().filter(|external| external.dma_buf.get().is_none()) {
            self.export_image(image, vk::ImageLayout::GENERAL)?;
            external.dma_buf.get_or_init(|| dma_buf.clone());
            external.note_write();
            self.sharing.note_use(image, true);
        }
        self.flush().map(|_| dma_buf)
    }
}
