//! Pipeline layouts, and how their descriptors reach a command buffer.
//!
//! Descriptors are pushed where the device allows as many. Otherwise they go in sets. A set is never freed: once its batch
//! is done it is written again. Within a batch, recent sets are found again by their contents, which on a GPU leave out the
//! offsets of uniform buffers, since those change with every draw.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::sync::Arc;

use ash::vk::{self, AccessFlags2 as Kind, DescriptorType};
use atomic_refcell::AtomicRefCell;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::command::{Command, CommandList, Span};
use crate::error::require;
use crate::resource::Roles;
use crate::track::Access;
use crate::{Device, Feature, Result, Stream};

const RECENT_SETS: usize = 256;
const LARGEST_POOL: u32 = 256;
/// A dynamic offset has 32 bits. The rest of a larger one stays in the descriptor.
const DYNAMIC_OFFSET_MASK: u64 = (1 << 31) - 1;

/// One binding of the only descriptor set. Its number is its position.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct LayoutBinding {
    pub descriptor_type: DescriptorType,
    pub count: u32,
    pub stages: vk::ShaderStageFlags,
    /// Whether a shader can write through it.
    pub is_written: bool,
}

/// One descriptor set, and one range of push constants that starts at zero.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct LayoutDesc {
    pub bindings: Vec<LayoutBinding>,
    pub push_size: u32,
    pub push_stages: vk::ShaderStageFlags,
}

/// One element of a binding.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Slot {
    pub descriptor_type: DescriptorType,
    pub role: Roles,
    pub access: Access,
    /// For a buffer: what its offset must be a multiple of, and the most bytes that a shader can see.
    pub alignment: u64,
    pub largest: u64,
}

impl Slot {
    fn new(binding: &LayoutBinding, limits: &vk::PhysicalDeviceLimits) -> Self {
        let (kinds, alignment, largest) = match binding.descriptor_type {
            DescriptorType::UNIFORM_BUFFER => {
                // Older validation layers count this as a shader's read.
                let kinds = Kind::UNIFORM_READ | Kind::SHADER_READ;
                (kinds, limits.min_uniform_buffer_offset_alignment, limits.max_uniform_buffer_range)
            }
            DescriptorType::INPUT_ATTACHMENT => (Kind::INPUT_ATTACHMENT_READ, 1, 0),
            _ => (Kind::SHADER_READ, limits.min_storage_buffer_offset_alignment, limits.max_storage_buffer_range),
        };
        let (role, kinds) =
            if binding.is_written { (Roles::STORAGE, kinds | Kind::SHADER_WRITE) } else { (Roles::READ, kinds) };
        let access = Access::in_shaders(binding.stages, kinds);
        Self { descriptor_type: binding.descriptor_type, role, access, alignment, largest: largest.into() }
    }

    #[inline]
    pub fn is_image(&self) -> bool {
        matches!(
            self.descriptor_type,
            DescriptorType::COMBINED_IMAGE_SAMPLER | DescriptorType::STORAGE_IMAGE | DescriptorType::INPUT_ATTACHMENT
        )
    }
}

/// The bytes of a `VkDescriptorImageInfo`, a `VkDescriptorBufferInfo` or a `VkBufferView`.
pub(crate) type DescriptorData = [u64; 3];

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
    scratch: Vec<DescriptorData>,
}

/// A pipeline layout, shared by all the programs of a stream that have the same description.
#[derive(Debug)]
pub struct Layout {
    pub(super) device: Arc<Device>,
    pub(crate) desc: LayoutDesc,
    pub(crate) slots: Vec<Slot>,
    pub(super) raw: vk::PipelineLayout,
    set_layout: vk::DescriptorSetLayout,
    template: vk::DescriptorUpdateTemplate,
    point: vk::PipelineBindPoint,
    is_pushed: bool,
    /// The slots whose offsets are given when a set is bound.
    dynamic_slots: Vec<usize>,
    pool_sizes: Vec<vk::DescriptorPoolSize>,
    sets: AtomicRefCell<Sets>,
}

/// How a [`Layout`]'s descriptors are to be bound.
pub(crate) enum Binding {
    Push,
    Set(vk::DescriptorSet, SmallVec<[u32; 8]>),
}

impl Layout {
    fn new(device: &Arc<Device>, desc: &LayoutDesc) -> Result<Self> {
        let (limits, extended) = (&device.capabilities().limits, &device.capabilities().extended);
        let fits = desc.push_size <= limits.max_push_constants_size && desc.push_size.is_multiple_of(4);
        require(fits, "the push constants do not fit")?;
        let count = desc.bindings.iter().map(|binding| binding.count).sum::<u32>();
        let is_compute = desc.bindings.iter().any(|binding| binding.stages == vk::ShaderStageFlags::COMPUTE);
        let mut layout = Self {
            device: device.clone(),
            desc: desc.clone(),
            slots: Vec::new(),
            raw: vk::PipelineLayout::null(),
            set_layout: vk::DescriptorSetLayout::null(),
            template: vk::DescriptorUpdateTemplate::null(),
            point: if is_compute { vk::PipelineBindPoint::COMPUTE } else { vk::PipelineBindPoint::GRAPHICS },
            is_pushed: device.has(Feature::PushDescriptor) && (1..=extended.max_push_descriptors).contains(&count),
            dynamic_slots: Vec::new(),
            pool_sizes: Vec::new(),
            sets: AtomicRefCell::default(),
        };
        let has_offsets = !layout.is_pushed && device.policy().has_dynamic_offsets;
        let (mut bindings, mut entries) = (Vec::new(), Vec::new());
        for (number, binding @ &LayoutBinding { mut descriptor_type, count, stages, .. }) in (0..).zip(&desc.bindings) {
            let (first, stride) = (layout.slots.len(), size_of::<DescriptorData>());
            let has_room =
                layout.dynamic_slots.len() as u32 + count <= limits.max_descriptor_set_uniform_buffers_dynamic;
            if descriptor_type == DescriptorType::UNIFORM_BUFFER && has_offsets && has_room {
                descriptor_type = DescriptorType::UNIFORM_BUFFER_DYNAMIC;
                layout.dynamic_slots.extend(first..first + count as usize);
            }
            layout.slots.extend(std::iter::repeat_n(Slot::new(binding, limits), count as usize));
            layout.pool_sizes.push(vk::DescriptorPoolSize { ty: descriptor_type, descriptor_count: count });
            let binding = vk::DescriptorSetLayoutBinding::default().binding(number).stage_flags(stages);
            bindings.push(binding.descriptor_type(descriptor_type).descriptor_count(count));
            let entry = vk::DescriptorUpdateTemplateEntry::default().dst_binding(number).descriptor_count(count);
            entries.push(entry.descriptor_type(descriptor_type).offset(first * stride).stride(stride));
        }
        layout.create(&bindings, &entries).map(|()| layout)
    }

    fn create(
        &mut self,
        bindings: &[vk::DescriptorSetLayoutBinding<'_>],
        entries: &[vk::DescriptorUpdateTemplateEntry],
    ) -> Result<()> {
        use vk::{DescriptorSetLayoutCreateFlags as Flags, DescriptorUpdateTemplateType as Template};
        let (device, desc) = (&self.device.raw, &self.desc);
        let (flags, template_type) = match self.is_pushed {
            true => (Flags::PUSH_DESCRIPTOR_KHR, Template::PUSH_DESCRIPTORS_KHR),
            false => (Flags::empty(), Template::DESCRIPTOR_SET),
        };
        let push = [vk::PushConstantRange { stage_flags: desc.push_stages, offset: 0, size: desc.push_size }];
        // SAFETY: each description points to live data, and `Drop` destroys whatever was made before a failure.
        unsafe {
            let info = vk::DescriptorSetLayoutCreateInfo::default().flags(flags).bindings(bindings);
            self.set_layout = device.create_descriptor_set_layout(&info, None)?;
            let info = vk::PipelineLayoutCreateInfo::default()
                .set_layouts(std::slice::from_ref(&self.set_layout))
                .push_constant_ranges(&push[..usize::from(desc.push_size > 0)]);
            self.raw = device.create_pipeline_layout(&info, None)?;
            if !entries.is_empty() {
                let info = vk::DescriptorUpdateTemplateCreateInfo::default()
                    .descriptor_update_entries(entries)
                    .template_type(template_type)
                    .descriptor_set_layout(self.set_layout)
                    .pipeline_bind_point(self.point)
                    .pipeline_layout(self.raw);
                self.template = device.create_descriptor_update_template(&info, None)?;
            }
        }
        Ok(())
    }

    fn allocate(&self, sets: &mut Sets) -> Result<vk::DescriptorSet> {
        let device = &self.device.raw;
        if sets.left_in_pool == 0 {
            let count = (sets.used.len() as u32).clamp(4, LARGEST_POOL);
            let sizes: Vec<_> =
                self.pool_sizes.iter().map(|size| size.descriptor_count(size.descriptor_count * count)).collect();
            let info = vk::DescriptorPoolCreateInfo::default().max_sets(count).pool_sizes(&sizes);
            // SAFETY: the description points to live data.
            sets.pools.push(unsafe { device.create_descriptor_pool(&info, None) }?);
            sets.left_in_pool = count;
        }
        sets.left_in_pool -= 1;
        let info = vk::DescriptorSetAllocateInfo::default()
            .descriptor_pool(sets.pools[sets.pools.len() - 1])
            .set_layouts(std::slice::from_ref(&self.set_layout));
        // SAFETY: the pool is borrowed with `sets`, and has room.
        Ok(unsafe { device.allocate_descriptor_sets(&info) }?[0])
    }

    /// Lists the command that binds `data`, for which [`Stream::prepare_binding`] gave `binding`.
    #[inline]
    pub(crate) fn list_descriptors(&self, list: &mut CommandList, binding: Binding, data: &[DescriptorData]) {
        let command = match binding {
            Binding::Push => {
                let descriptors = Span::copied(&mut list.descriptors, data);
                Command::PushDescriptors { template: self.template, layout: self.raw, descriptors }
            }
            Binding::Set(set, offsets) => {
                let offsets = Span::copied(&mut list.offsets, &offsets);
                Command::DescriptorSet { point: self.point, layout: self.raw, set, offsets }
            }
        };
        list.push(command);
    }

    #[inline]
    pub(crate) fn list_push_constants(&self, list: &mut CommandList, bytes: &[u8]) {
        if !bytes.is_empty() {
            let bytes = Span::copied(&mut list.bytes, bytes);
            list.push(Command::PushConstants(self.raw, self.desc.push_stages, bytes));
        }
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
        if let Some(layout) = self.pipelines.layouts.get(desc) {
            return Ok(layout.clone());
        }
        self.pipelines.layouts.retain(|_, layout| Arc::strong_count(layout) > 1);
        let layout = Arc::new(self.retrying(|device| Layout::new(device, desc))?);
        self.pipelines.layouts.insert(desc.clone(), layout.clone());
        Ok(layout)
    }

    /// Does what can fail in binding `data`, which has a valid entry for each slot and names only what the batch holds.
    #[inline]
    pub(crate) fn prepare_binding(&self, layout: &Layout, data: &[DescriptorData]) -> Result<Binding> {
        if layout.is_pushed { Ok(Binding::Push) } else { self.find_set(layout, data) }
    }

    fn find_set(&self, layout: &Layout, data: &[DescriptorData]) -> Result<Binding> {
        let sets = &mut *layout.sets.borrow_mut();
        data.clone_into(&mut sets.scratch);
        let take_offset = |&slot: &usize| {
            sets.scratch[slot][1] &= !DYNAMIC_OFFSET_MASK;
            (data[slot][1] & DYNAMIC_OFFSET_MASK) as u32
        };
        let offsets = layout.dynamic_slots.iter().map(take_offset).collect();
        if sets.recent.is_empty() {
            sets.recent.resize_with(RECENT_SETS, RecentSet::default);
        }
        let place = FxBuildHasher.hash_one(&sets.scratch) as usize % RECENT_SETS;
        // The batch holds everything that its sets refer to, so an equal handle is the same object.
        if sets.recent[place].batch != self.stamp || sets.recent[place].data != sets.scratch {
            let set = match sets.used.pop_front_if(|(batch, _)| self.is_done(*batch)) {
                Some((_, set)) => set,
                None => layout.allocate(sets)?,
            };
            sets.used.push_back((self.stamp, set));
            let recent = &mut sets.recent[place];
            (recent.batch, recent.set) = (self.stamp, set);
            std::mem::swap(&mut recent.data, &mut sets.scratch);
            // SAFETY: the device is done with the set, and there is a valid entry of the right type for each slot.
            unsafe {
                self.device.raw.update_descriptor_set_with_template(set, layout.template, recent.data.as_ptr().cast())
            };
        }
        Ok(Binding::Set(sets.recent[place].set, offsets))
    }
}
