//! A `glow` renderer and `wgpu` share one device. GL draws into a texture of wgpu's, and a wgpu pass samples it.

mod support;

use anyhow::{Context, Result};
use support::renderer::{self, CENTER, CORNER};
use tachylite::ash::vk;
use tachylite::{Profile, TextureTarget};
use wgpu::hal::api::Vulkan;

const SIDE: u32 = 64;

fn main() -> Result<()> {
    let instance = wgpu::Instance::default();
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let (device, queue, tachylite) = open_shared(&adapter)?;

    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width: SIDE, height: SIDE, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8Unorm,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
        texture_binding_view_dimension: None,
    });
    let view = texture.create_view(&Default::default());

    // wgpu clears a texture when it first uses it, and tracks its layout. After this it is in the one for sampling.
    assert_eq!(engine_pass(&device, &queue, &view)?, [[0; 4]; 2]);
    let sampled = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;
    let info = vk::ImageCreateInfo::default()
        .image_type(vk::ImageType::TYPE_2D)
        .format(vk::Format::R8G8B8A8_UNORM)
        .extent(vk::Extent3D { width: SIDE, height: SIDE, depth: 1 })
        .mip_levels(1)
        .array_layers(1)
        .samples(vk::SampleCountFlags::TYPE_1)
        .usage(vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::SAMPLED);

    let context = tachylite.create_context(Profile::Es)?;
    context.make_current()?;
    // SAFETY: the context is current, `info` describes wgpu's image, and that outlives all of Tachylite's objects.
    unsafe {
        let gl = glow::Context::from_loader_function(tachylite::get_proc_address);
        let image = texture.as_hal::<Vulkan>().context("not a Vulkan texture")?.raw_handle();
        let target = tachylite.import_texture(TextureTarget::D2, image, &info, sampled)?;
        renderer::draw(&gl, target.gl_name(), SIDE, SIDE)?;
        target.export(sampled)?;
    }

    assert_eq!(engine_pass(&device, &queue, &view)?, [CENTER, CORNER]);
    println!("The wgpu pass sampled what GL drew into its texture");
    drop((context, tachylite));
    Ok(())
}

/// One `VkDevice`, owned by wgpu. Tachylite's objects must be dropped first.
fn open_shared(adapter: &wgpu::Adapter) -> Result<(wgpu::Device, wgpu::Queue, tachylite::Device)> {
    let wanted = wgpu::DeviceDescriptor::default();
    // SAFETY: the device is made from the adapter's own instance, with all the extensions and features that wgpu needs.
    unsafe {
        let hal = adapter.as_hal::<Vulkan>().context("not a Vulkan adapter")?;
        let (instance, extensions) = (hal.shared_instance(), hal.required_device_extensions(wanted.required_features));
        let (raw, tachylite) = support::device::create_shared(
            instance.entry(),
            instance.raw_instance(),
            hal.raw_physical_device(),
            &extensions,
        )?;
        let (features, limits, hints) = (wanted.required_features, &wanted.required_limits, &wanted.memory_hints);
        let opened =
            hal.device_from_raw(raw, None, &extensions, features, limits, hints, tachylite.queue_family(), 0)?;
        let (device, queue) = adapter.create_device_from_hal(opened, &wanted)?;
        Ok((device, queue, tachylite))
    }
}

/// Plain wgpu from here on: one dispatch of `probe.wgsl`.
fn engine_pass(device: &wgpu::Device, queue: &wgpu::Queue, picture: &wgpu::TextureView) -> Result<Vec<[u8; 4]>> {
    use wgpu::{BindingResource, BufferUsages};
    let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: None,
        layout: None,
        module: &device.create_shader_module(wgpu::include_wgsl!("support/probe.wgsl")),
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    });
    let buffer = |usage| {
        device.create_buffer(&wgpu::BufferDescriptor { label: None, size: 8, usage, mapped_at_creation: false })
    };
    let colors = buffer(BufferUsages::STORAGE | BufferUsages::COPY_SRC);
    let readable = buffer(BufferUsages::MAP_READ | BufferUsages::COPY_DST);
    let sampler = device.create_sampler(&Default::default());
    let resources =
        [BindingResource::TextureView(picture), BindingResource::Sampler(&sampler), colors.as_entire_binding()];
    let entries =
        Vec::from_iter((0..).zip(resources).map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource }));
    let layout = pipeline.get_bind_group_layout(0);
    let group =
        device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &layout, entries: &entries });

    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, &group, &[]);
    pass.dispatch_workgroups(1, 1, 1);
    drop(pass);
    encoder.copy_buffer_to_buffer(&colors, 0, &readable, 0, 8);
    encoder.map_buffer_on_submit(&readable, wgpu::MapMode::Read, .., drop);
    queue.submit([encoder.finish()]);
    device.poll(wgpu::PollType::wait_indefinitely())?;
    Ok(readable.get_mapped_range(..)?.as_chunks().0.to_vec())
}
