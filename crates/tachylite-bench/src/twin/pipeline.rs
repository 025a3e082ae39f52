//! The one pipeline layout, with its descriptor sets and pipelines.

use anyhow::Result;
use ash::vk;

use super::device::Device;
use super::{FORMAT, LAYOUT};
use crate::graphics::Vertex;
use crate::shaders::Pair;

/// The tint, and after it the room that the compiler keeps for a point size.
pub const PUSH_BYTES: usize = 32;
pub const PUSH_STAGES: vk::ShaderStageFlags = vk::ShaderStageFlags::FRAGMENT;
pub const PIXEL: vk::Rect2D =
    vk::Rect2D { offset: vk::Offset2D { x: 0, y: 0 }, extent: vk::Extent2D { width: 1, height: 1 } };

const DESCRIPTOR: vk::DescriptorType = vk::DescriptorType::COMBINED_IMAGE_SAMPLER;
const SETS_PER_POOL: u32 = 1024;

pub struct Layout {
    pub raw: vk::PipelineLayout,
    set_layout: vk::DescriptorSetLayout,
    sampler: vk::Sampler,
    pool: vk::DescriptorPool,
    sets_left: u32,
}

impl Layout {
    pub fn new(device: &Device) -> Result<Self> {
        let bindings = [vk::DescriptorSetLayoutBinding::default()
            .descriptor_type(DESCRIPTOR)
            .descriptor_count(1)
            .stage_flags(vk::ShaderStageFlags::FRAGMENT)];
        let ranges = [vk::PushConstantRange::default().stage_flags(PUSH_STAGES).size(PUSH_BYTES as u32)];
        let linear = vk::SamplerCreateInfo::default().mag_filter(vk::Filter::LINEAR).min_filter(vk::Filter::LINEAR);
        let device = &device.raw;
        // SAFETY: all of this is within the limits of every device.
        unsafe {
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
            let set_layouts = [device.create_descriptor_set_layout(&info, None)?];
            let info = vk::PipelineLayoutCreateInfo::default().set_layouts(&set_layouts).push_constant_ranges(&ranges);
            Ok(Self {
                raw: device.create_pipeline_layout(&info, None)?,
                set_layout: set_layouts[0],
                sampler: device.create_sampler(&linear, None)?,
                pool: vk::DescriptorPool::null(),
                sets_left: 0,
            })
        }
    }

    pub fn allocate_set(&mut self, device: &Device) -> Result<vk::DescriptorSet> {
        // SAFETY: the pool has room.
        unsafe {
            if self.sets_left == 0 {
                let sizes = [vk::DescriptorPoolSize { ty: DESCRIPTOR, descriptor_count: SETS_PER_POOL }];
                let info = vk::DescriptorPoolCreateInfo::default().max_sets(SETS_PER_POOL).pool_sizes(&sizes);
                (self.pool, self.sets_left) = (device.raw.create_descriptor_pool(&info, None)?, SETS_PER_POOL);
            }
            self.sets_left -= 1;
            let info = vk::DescriptorSetAllocateInfo::default().descriptor_pool(self.pool);
            Ok(device.raw.allocate_descriptor_sets(&info.set_layouts(&[self.set_layout]))?[0])
        }
    }

    pub fn write_set(&self, device: &Device, set: vk::DescriptorSet, view: vk::ImageView) {
        let images = [vk::DescriptorImageInfo { sampler: self.sampler, image_view: view, image_layout: LAYOUT }];
        let write = vk::WriteDescriptorSet::default().dst_set(set).descriptor_type(DESCRIPTOR).image_info(&images);
        // SAFETY: callers write a set that is new, or that was last used by a frame which has been read back.
        unsafe { device.raw.update_descriptor_sets(&[write], &[]) };
    }

    /// All of its state is fixed.
    pub fn pipeline(&self, device: &Device, spirv: &Pair<Vec<u32>>) -> Result<vk::Pipeline> {
        let device = &device.raw;
        let stage = |stage, words: &[u32]| {
            // SAFETY: the words are the compiler's output.
            let module =
                unsafe { device.create_shader_module(&vk::ShaderModuleCreateInfo::default().code(words), None) };
            module.map(|module| vk::PipelineShaderStageCreateInfo::default().stage(stage).module(module).name(c"main"))
        };
        let stages =
            [stage(vk::ShaderStageFlags::VERTEX, &spirv[0])?, stage(vk::ShaderStageFlags::FRAGMENT, &spirv[1])?];
        let buffers = [vk::VertexInputBindingDescription::default().stride(size_of::<Vertex>() as u32)];
        let attributes = [vk::VertexInputAttributeDescription::default().format(vk::Format::R32G32B32_SFLOAT)];
        let vertex_input = vk::PipelineVertexInputStateCreateInfo::default()
            .vertex_binding_descriptions(&buffers)
            .vertex_attribute_descriptions(&attributes);
        let assembly =
            vk::PipelineInputAssemblyStateCreateInfo::default().topology(vk::PrimitiveTopology::TRIANGLE_LIST);
        let viewports = [vk::Viewport::default().width(1.0).height(1.0).max_depth(1.0)];
        let viewport = vk::PipelineViewportStateCreateInfo::default().viewports(&viewports).scissors(&[PIXEL]);
        let rasterization = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples =
            vk::PipelineMultisampleStateCreateInfo::default().rasterization_samples(vk::SampleCountFlags::TYPE_1);
        let opaque = [vk::PipelineColorBlendAttachmentState::default().color_write_mask(vk::ColorComponentFlags::RGBA)];
        let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&opaque);
        let mut rendering = vk::PipelineRenderingCreateInfo::default().color_attachment_formats(&[FORMAT]);
        let info = vk::GraphicsPipelineCreateInfo::default()
            .stages(&stages)
            .vertex_input_state(&vertex_input)
            .input_assembly_state(&assembly)
            .viewport_state(&viewport)
            .rasterization_state(&rasterization)
            .multisample_state(&samples)
            .color_blend_state(&blend)
            .layout(self.raw)
            .push_next(&mut rendering);
        // SAFETY: the modules use only what the layout and the vertex input provide.
        let made = unsafe { device.create_graphics_pipelines(vk::PipelineCache::null(), &[info], None) };
        Ok(made.map_err(|(_, error)| error)?[0])
    }
}
