//! Pipeline layouts and their descriptor sets.
//!
//! A set is never freed: once its batch is done it is written again, which costs every driver less than allocating or
//! pushing one. Within a batch, recent sets are found again by their contents.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::sync::Arc;

use ash::vk::{self, DescriptorType, Handle};
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

use crate::error::require;
use crate::{BufferRange, BufferView, Device, Error, Feature, Image, ImageView, Result, Sampler, Stream};

const RECENT_SETS: usize = 64;
const LARGEST_POOL: u32 = 256;

/// One binding of the only descriptor set. Its number is its position.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct LayoutBinding {
    pub descriptor_type: DescriptorType,
    pub count: u32,
    pub stages: vk::ShaderStageFlags,
}

/// One descriptor set, and one range of push constants that starts at zero.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct LayoutDesc {
    pub bindings: Vec<LayoutBinding>,
    pub push_size: u32,
    pub push_stages: vk::ShaderStageFlags,
}

/// What one element of a binding refers to.
#[derive(Debug, Clone)]
pub enum Descriptor {
    /// Nothing. Allowed for uniform and storage buffers, and with [`Feature::NullDescriptor`] for all but samplers.
    Null,
    Buffer(BufferRange),
    TexelBuffer(BufferView),
    Sampled(ImageView, Arc<Sampler>),
    Storage(ImageView),
}

impl PartialEq for Descriptor {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Null, Self::Null) => true,
            (Self::Buffer(one), Self::Buffer(other)) => one == other,
            (Self::TexelBuffer(one), Self::TexelBuffer(other)) => one == other,
            (Self::Sampled(view, sampler), Self::Sampled(other_view, other_sampler)) => {
                view == other_view && Arc::ptr_eq(sampler, other_sampler)
            }
            (Self::Storage(one), Self::Storage(other)) => one == other,
            _ => false,
        }
    }
}

impl Descriptor {
    pub(super) fn view(&self) -> Option<&ImageView> {
        match self {
            Self::Sampled(view, _) | Self::Storage(view) => Some(view),
            _ => None,
        }
    }

    pub(super) fn buffer(&self) -> Option<&Arc<crate::Buffer>> {
        match self {
            Self::Buffer(range) => Some(&range.buffer),
            Self::TexelBuffer(view) => Some(&view.buffer),
            _ => None,
        }
    }
}

/// Whether shaders may write through a descriptor.
pub(super) fn is_storage(descriptor_type: DescriptorType) -> bool {
    matches!(
        descriptor_type,
        DescriptorType::STORAGE_BUFFER | DescriptorType::STORAGE_IMAGE | DescriptorType::STORAGE_TEXEL_BUFFER
    )
}

/// The bytes of a `VkDescriptorImageInfo`, a `VkDescriptorBufferInfo` or a `VkBufferView`.
pub(super) type DescriptorData = [u64; 3];

#[derive(Debug, Default, Clone)]
struct RecentSet {
    batch: u64,
    set: vk::DescriptorSet,
    data: Vec<DescriptorData>,
}

#[derive(Debug, Default)]
struct Sets {
    pools: Vec<vk::DescriptorPool>,
    left_in_pool: u32,
    /// Each set with the last batch that used it, oldest first.
    used: VecDeque<(u64, vk::DescriptorSet)>,
    recent: Vec<RecentSet>,
}

/// A pipeline layout, shared by all the programs of a stream that have the same description.
#[derive(Debug)]
pub struct Layout {
    pub(super) device: Arc<Device>,
    pub(super) desc: LayoutDesc,
    /// The type of each element of each binding.
    pub(super) slots: Vec<DescriptorType>,
    pub(super) raw: vk::PipelineLayout,
    set_layout: vk::DescriptorSetLayout,
    template: vk::DescriptorUpdateTemplate,
    sets: Mutex<Sets>,
}

impl Layout {
    fn new(device: &Arc<Device>, desc: &LayoutDesc) -> Result<Self> {
        let push_limit = device.capabilities().limits.max_push_constants_size;
        require(desc.push_size <= push_limit && desc.push_size.is_multiple_of(4), "the push constants do not fit")?;
        let mut layout = Self {
            device: device.clone(),
            desc: desc.clone(),
            slots: Vec::new(),
            raw: vk::PipelineLayout::null(),
            set_layout: vk::DescriptorSetLayout::null(),
            template: vk::DescriptorUpdateTemplate::null(),
            sets: Mutex::default(),
        };
        let (mut bindings, mut entries) = (Vec::new(), Vec::new());
        for (number, &LayoutBinding { descriptor_type, count, stages }) in (0..).zip(&desc.bindings) {
            let binding = vk::DescriptorSetLayoutBinding::default().binding(number).stage_flags(stages);
            bindings.push(binding.descriptor_type(descriptor_type).descriptor_count(count));
            entries.push(vk::DescriptorUpdateTemplateEntry {
                dst_binding: number,
                dst_array_element: 0,
                descriptor_count: count,
                descriptor_type,
                offset: layout.slots.len() * size_of::<DescriptorData>(),
                stride: size_of::<DescriptorData>(),
            });
            layout.slots.extend(std::iter::repeat_n(descriptor_type, count as usize));
        }
        let push = [vk::PushConstantRange { stage_flags: desc.push_stages, offset: 0, size: desc.push_size }];
        // SAFETY: each description points to live data, and `Drop` destroys whatever was made before a failure.
        unsafe {
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
            layout.set_layout = device.raw.create_descriptor_set_layout(&info, None)?;
            let info = vk::PipelineLayoutCreateInfo::default()
                .set_layouts(std::slice::from_ref(&layout.set_layout))
                .push_constant_ranges(&push[..usize::from(desc.push_size > 0)]);
            layout.raw = device.raw.create_pipeline_layout(&info, None)?;
            if !entries.is_empty() {
                let info = vk::DescriptorUpdateTemplateCreateInfo::default()
                    .descriptor_update_entries(&entries)
                    .descriptor_set_layout(layout.set_layout);
                layout.template = device.raw.create_descriptor_update_template(&info, None)?;
            }
        }
        Ok(layout)
    }

    fn allocate(&self, sets: &mut Sets) -> Result<vk::DescriptorSet> {
        let device = &self.device.raw;
        if sets.left_in_pool == 0 {
            let count = (sets.used.len() as u32).clamp(4, LARGEST_POOL);
            let size = |binding: &LayoutBinding| vk::DescriptorPoolSize {
                ty: binding.descriptor_type,
                descriptor_count: binding.count * count,
            };
            let sizes: Vec<_> = self.desc.bindings.iter().map(size).collect();
            let info = vk::DescriptorPoolCreateInfo::default().max_sets(count).pool_sizes(&sizes);
            // SAFETY: the description points to live data.
            sets.pools.push(unsafe { device.create_descriptor_pool(&info, None) }?);
            sets.left_in_pool = count;
        }
        sets.left_in_pool -= 1;
        let info = vk::DescriptorSetAllocateInfo::default()
            .descriptor_pool(sets.pools[sets.pools.len() - 1])
            .set_layouts(std::slice::from_ref(&self.set_layout));
        // SAFETY: the pool is guarded by the lock on `sets`, and has room.
        Ok(unsafe { device.allocate_descriptor_sets(&info) }?[0])
    }
}

impl Drop for Layout {
    fn drop(&mut self) {
        let device = &self.device.raw;
        // SAFETY: each batch that used the layout held it, through a program, until the device was done.
        unsafe {
            for &pool in &self.sets.get_mut().pools {
                device.destroy_descriptor_pool(pool, None);
            }
            device.destroy_descriptor_update_template(self.template, None);
            device.destroy_pipeline_layout(self.raw, None);
            device.destroy_descriptor_set_layout(self.set_layout, None);
        }
    }
}

impl Stream {
    /// Finds or makes a layout.
    pub fn layout(&mut self, desc: &LayoutDesc) -> Result<Arc<Layout>> {
        if let Some(layout) = self.renderer.layouts.get(desc) {
            return Ok(layout.clone());
        }
        self.renderer.layouts.retain(|_, layout| Arc::strong_count(layout) > 1);
        let layout = Arc::new(self.retrying(|device| Layout::new(device, desc))?);
        self.renderer.layouts.insert(desc.clone(), layout.clone());
        Ok(layout)
    }

    /// The layout in which shaders see an image.
    pub(super) fn shader_layout(&self, image: &Image) -> vk::ImageLayout {
        if image.desc().usage.contains(vk::ImageUsageFlags::STORAGE) || self.is_attached(image) {
            return vk::ImageLayout::GENERAL;
        }
        image.layout_for(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)
    }

    /// Does what descriptors need done outside a pass. May submit the batch.
    pub(super) fn prepare_descriptors(&mut self, descriptors: &[Descriptor]) -> Result<()> {
        for descriptor in descriptors {
            match descriptor {
                Descriptor::Sampled(view, _) | Descriptor::Storage(view) => {
                    self.initialize(view.image(), view.subresources())?
                }
                Descriptor::Buffer(range) if range.size > 0 => {}
                Descriptor::Buffer(_) | Descriptor::Null => drop(self.placeholder_buffer()?),
                Descriptor::TexelBuffer(_) => {}
            }
        }
        Ok(())
    }

    /// A set that holds prepared descriptors, whose images and buffers the caller has declared.
    pub(super) fn descriptor_set(&mut self, layout: &Layout, descriptors: &[Descriptor]) -> Result<vk::DescriptorSet> {
        self.renderer.descriptor_data.clear();
        for (descriptor, &descriptor_type) in descriptors.iter().zip(&layout.slots) {
            let data = self.encode(descriptor, descriptor_type)?;
            self.renderer.descriptor_data.push(data);
        }
        let data = &self.renderer.descriptor_data;
        let sets = &mut *layout.sets.lock();
        sets.recent.resize_with(RECENT_SETS, RecentSet::default);
        let place = FxBuildHasher.hash_one(data) as usize % RECENT_SETS;
        // The batch holds everything that its sets refer to, so an equal handle is the same object.
        if sets.recent[place].batch == self.stamp && sets.recent[place].data == *data {
            return Ok(sets.recent[place].set);
        }
        let set = match sets.used.pop_front_if(|(batch, _)| self.is_done(*batch)) {
            Some((_, set)) => set,
            None => layout.allocate(sets)?,
        };
        sets.used.push_back((self.stamp, set));
        // SAFETY: the device is done with the set, and `data` has a valid entry of the right type for each slot.
        unsafe { self.device.raw.update_descriptor_set_with_template(set, layout.template, data.as_ptr().cast()) };
        let recent = &mut sets.recent[place];
        (recent.batch, recent.set) = (self.stamp, set);
        recent.data.clone_from(data);
        Ok(set)
    }

    fn encode(&mut self, descriptor: &Descriptor, descriptor_type: DescriptorType) -> Result<DescriptorData> {
        let image = |stream: &Self, sampler: vk::Sampler, view: &ImageView| {
            let layout = stream.shader_layout(view.image()).as_raw();
            [sampler.as_raw(), view.raw().as_raw(), bytemuck::cast([layout, 0])]
        };
        let limits = &self.device.capabilities().limits;
        let buffer_limits = match descriptor_type {
            DescriptorType::UNIFORM_BUFFER => {
                Some((limits.min_uniform_buffer_offset_alignment, limits.max_uniform_buffer_range))
            }
            DescriptorType::STORAGE_BUFFER => {
                Some((limits.min_storage_buffer_offset_alignment, limits.max_storage_buffer_range))
            }
            _ => None,
        };
        let buffer = |range: &BufferRange, (alignment, largest): (u64, u32)| {
            let (raw, offset) = range.raw();
            require(offset & (alignment - 1) == 0, "a buffer descriptor is misaligned")?;
            Ok([raw.as_raw(), offset, range.size.min(largest.into())])
        };
        match (descriptor, descriptor_type, buffer_limits) {
            (Descriptor::Sampled(view, sampler), DescriptorType::COMBINED_IMAGE_SAMPLER, _) => {
                self.retain(sampler);
                Ok(image(self, sampler.raw(), view))
            }
            (Descriptor::Storage(view), DescriptorType::STORAGE_IMAGE, _) => Ok(image(self, vk::Sampler::null(), view)),
            (
                Descriptor::TexelBuffer(view),
                DescriptorType::UNIFORM_TEXEL_BUFFER | DescriptorType::STORAGE_TEXEL_BUFFER,
                _,
            ) => Ok([view.raw.as_raw(), 0, 0]),
            (Descriptor::Buffer(range), _, Some(limits)) if range.size > 0 => buffer(range, limits),
            (Descriptor::Buffer(_) | Descriptor::Null, _, Some(limits)) => {
                buffer(&self.placeholder_buffer()?.whole(), limits)
            }
            (Descriptor::Null, ..)
                if descriptor_type != DescriptorType::COMBINED_IMAGE_SAMPLER
                    && self.device.has(Feature::NullDescriptor) =>
            {
                Ok([0; 3])
            }
            _ => Err(Error::Invalid("a descriptor does not suit its binding")),
        }
    }
}
