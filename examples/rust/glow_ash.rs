//! A `glow` renderer draws on an `ash` engine's device, and a pass of the engine samples the result with no copy.

mod support;

use anyhow::{Context, Result};
use support::renderer::{self, CENTER, CORNER};
use tachylite::ash::{self, vk};
use tachylite::{Device, ExportedImage, Format, Profile, TextureDesc};

fn main() -> Result<()> {
    // SAFETY: each object is made from the one before it, and is destroyed after all that was made from it.
    unsafe {
        let entry = ash::Entry::load()?;
        let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
        let instance =
            entry.create_instance(&vk::InstanceCreateInfo::default().application_info(&application), None)?;
        let (device, tachylite) =
            support::device::create_shared(&entry, &instance, instance.enumerate_physical_devices()?[0], &[])?;
        {
            let context = tachylite.create_context(Profile::Es)?;
            context.make_current()?;
            let gl = glow::Context::from_loader_function(tachylite::get_proc_address);

            let target = tachylite.create_texture(&TextureDesc::d2(Format::Rgba8, 64, 64))?;
            renderer::draw(&gl, target.gl_name(), 64, 64)?;
            let picture = target.export(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)?;

            assert_eq!(engine_pass(&tachylite, &picture)?, [CENTER, CORNER]);
            println!("The ash pass sampled what GL drew, from {:?}", picture.image());
        }
        drop(tachylite);
        device.destroy_device(None);
        instance.destroy_instance(None);
    }
    Ok(())
}

fn compile(wgsl: &str) -> Result<Vec<u32>> {
    let module = naga::front::wgsl::parse_str(wgsl)?;
    let info =
        naga::valid::Validator::new(naga::valid::ValidationFlags::all(), Default::default()).validate(&module)?;
    Ok(naga::back::spv::write_vec(&module, &info, &Default::default(), None)?)
}

/// Plain Vulkan from here on: one dispatch of `probe.wgsl`. It needs no barrier for the picture.
fn engine_pass(shared: &Device, picture: &ExportedImage) -> Result<[[u8; 4]; 2]> {
    use vk::DescriptorType as Type;
    let (device, compute) = (shared.raw(), vk::PipelineBindPoint::COMPUTE);
    // SAFETY: every object is used as Vulkan says, and none is destroyed or read until the queue is idle.
    unsafe {
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER;
        let buffer = device.create_buffer(&vk::BufferCreateInfo::default().size(8).usage(usage), None)?;
        let needs = device.get_buffer_memory_requirements(buffer);
        let types = shared.raw_instance().get_physical_device_memory_properties(shared.physical_device()).memory_types;
        let coherent = vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT;
        let suits = |&index: &u32| {
            needs.memory_type_bits >> index & 1 != 0 && types[index as usize].property_flags.contains(coherent)
        };
        let allocation = vk::MemoryAllocateInfo::default().allocation_size(needs.size);
        let memory = device
            .allocate_memory(&allocation.memory_type_index((0..32).find(suits).context("no host memory")?), None)?;
        device.bind_buffer_memory(buffer, memory, 0)?;
        let sampler = device.create_sampler(&Default::default(), None)?;

        let kinds = [(0, Type::SAMPLED_IMAGE), (1, Type::SAMPLER), (2, Type::STORAGE_BUFFER)];
        let binding =
            vk::DescriptorSetLayoutBinding::default().descriptor_count(1).stage_flags(vk::ShaderStageFlags::COMPUTE);
        let bindings = kinds.map(|(number, kind)| binding.binding(number).descriptor_type(kind));
        let set_layouts = [device
            .create_descriptor_set_layout(&vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings), None)?];
        let sizes = kinds.map(|(_, ty)| vk::DescriptorPoolSize { ty, descriptor_count: 1 });
        let pool = device
            .create_descriptor_pool(&vk::DescriptorPoolCreateInfo::default().max_sets(1).pool_sizes(&sizes), None)?;
        let sets = device.allocate_descriptor_sets(
            &vk::DescriptorSetAllocateInfo::default().descriptor_pool(pool).set_layouts(&set_layouts),
        )?;
        let image = [vk::DescriptorImageInfo { sampler, image_view: picture.view(), image_layout: picture.layout() }];
        let output = [vk::DescriptorBufferInfo { buffer, offset: 0, range: 8 }];
        let write = vk::WriteDescriptorSet::default().dst_set(sets[0]).image_info(&image).buffer_info(&output);
        device
            .update_descriptor_sets(&kinds.map(|(number, kind)| write.dst_binding(number).descriptor_type(kind)), &[]);

        let code = compile(include_str!("support/probe.wgsl"))?;
        let module = device.create_shader_module(&vk::ShaderModuleCreateInfo::default().code(&code), None)?;
        let layout =
            device.create_pipeline_layout(&vk::PipelineLayoutCreateInfo::default().set_layouts(&set_layouts), None)?;
        let stage = vk::PipelineShaderStageCreateInfo::default()
            .stage(vk::ShaderStageFlags::COMPUTE)
            .module(module)
            .name(c"main");
        let info = vk::ComputePipelineCreateInfo::default().stage(stage).layout(layout);
        let pipeline =
            device.create_compute_pipelines(vk::PipelineCache::null(), &[info], None).map_err(|(_, error)| error)?[0];

        let command_pool = device.create_command_pool(
            &vk::CommandPoolCreateInfo::default().queue_family_index(shared.queue_family()),
            None,
        )?;
        let commands = device.allocate_command_buffers(
            &vk::CommandBufferAllocateInfo::default().command_pool(command_pool).command_buffer_count(1),
        )?;
        device.begin_command_buffer(commands[0], &Default::default())?;
        device.cmd_bind_pipeline(commands[0], compute, pipeline);
        device.cmd_bind_descriptor_sets(commands[0], compute, layout, 0, &sets, &[]);
        device.cmd_dispatch(commands[0], 1, 1, 1);
        let to_host = vk::MemoryBarrier::default()
            .src_access_mask(vk::AccessFlags::SHADER_WRITE)
            .dst_access_mask(vk::AccessFlags::HOST_READ);
        let (from, to) = (vk::PipelineStageFlags::COMPUTE_SHADER, vk::PipelineStageFlags::HOST);
        device.cmd_pipeline_barrier(commands[0], from, to, Default::default(), &[to_host], &[], &[]);
        device.end_command_buffer(commands[0])?;
        shared.with_queue(|queue| {
            device.queue_submit(queue, &[vk::SubmitInfo::default().command_buffers(&commands)], vk::Fence::null())?;
            device.queue_wait_idle(queue)
        })?;
        let colors = device.map_memory(memory, 0, 8, Default::default())?.cast::<[[u8; 4]; 2]>().read();

        device.destroy_command_pool(command_pool, None);
        device.destroy_pipeline(pipeline, None);
        device.destroy_pipeline_layout(layout, None);
        device.destroy_shader_module(module, None);
        device.destroy_descriptor_pool(pool, None);
        device.destroy_descriptor_set_layout(set_layouts[0], None);
        device.destroy_sampler(sampler, None);
        device.destroy_buffer(buffer, None);
        device.free_memory(memory, None);
        Ok(colors)
    }
}
