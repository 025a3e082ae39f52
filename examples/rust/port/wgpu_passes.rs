//! The renderer as it becomes: ordinary `wgpu` code.

use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BindingResource, TextureFormat};

use crate::{Pass, Resources, VERTEX_BYTES, VERTICES};

pub struct WgpuPasses {
    device: wgpu::Device,
    place: wgpu::ComputePipeline,
    draw: wgpu::RenderPipeline,
    vignette: wgpu::RenderPipeline,
}

impl WgpuPasses {
    pub fn new(device: &wgpu::Device) -> Self {
        let module = &device.create_shader_module(wgpu::include_wgsl!("passes.wgsl"));
        let place = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module,
            entry_point: Some("place"),
            compilation_options: Default::default(),
            cache: None,
        });
        let render_pipeline = |vertex, fragment, buffers| {
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: None,
                layout: None,
                vertex: wgpu::VertexState {
                    module,
                    entry_point: Some(vertex),
                    compilation_options: Default::default(),
                    buffers,
                },
                fragment: Some(wgpu::FragmentState {
                    module,
                    entry_point: Some(fragment),
                    compilation_options: Default::default(),
                    targets: &[Some(TextureFormat::Rgba8Unorm.into())],
                }),
                primitive: Default::default(),
                depth_stencil: None,
                multisample: Default::default(),
                multiview_mask: None,
                cache: None,
            })
        };
        let attributes = &wgpu::vertex_attr_array![0 => Float32x4, 1 => Float32x4];
        let layout = [Some(wgpu::VertexBufferLayout {
            array_stride: VERTEX_BYTES.into(),
            step_mode: Default::default(),
            attributes,
        })];
        let draw = render_pipeline("draw_vertex", "draw_fragment", &layout);
        Self { device: device.clone(), place, draw, vignette: render_pipeline("cover", "vignette", &[]) }
    }

    fn bind_group(&self, layout: wgpu::BindGroupLayout, resources: Vec<BindingResource>) -> wgpu::BindGroup {
        let entries = (0..).zip(resources).map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
        let entries = &Vec::from_iter(entries);
        self.device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &layout, entries })
    }

    pub fn record(&self, pass: Pass, resources: &Resources, frame: u32) -> wgpu::CommandBuffer {
        let vertices = resources.vertices.wgpu();
        let [scene, picture] =
            [&resources.scene, &resources.picture].map(|texture| texture.wgpu().create_view(&Default::default()));
        let mut encoder = self.device.create_command_encoder(&Default::default());
        match pass {
            Pass::Place => {
                let (contents, usage) = (&frame.to_ne_bytes(), wgpu::BufferUsages::UNIFORM);
                let frame = self.device.create_buffer_init(&BufferInitDescriptor { label: None, contents, usage });
                let bindings = vec![vertices.as_entire_binding(), frame.as_entire_binding()];
                let mut pass = encoder.begin_compute_pass(&Default::default());
                pass.set_pipeline(&self.place);
                pass.set_bind_group(0, &self.bind_group(self.place.get_bind_group_layout(0), bindings), &[]);
                pass.dispatch_workgroups(1, 1, 1);
            }
            Pass::Draw => {
                let mut pass = draw_to(&mut encoder, &scene);
                pass.set_pipeline(&self.draw);
                pass.set_vertex_buffer(0, vertices.slice(..));
                pass.draw(0..VERTICES, 0..1);
            }
            Pass::Vignette => {
                let bindings = vec![BindingResource::TextureView(&scene)];
                let mut pass = draw_to(&mut encoder, &picture);
                pass.set_pipeline(&self.vignette);
                pass.set_bind_group(0, &self.bind_group(self.vignette.get_bind_group_layout(0), bindings), &[]);
                pass.draw(0..3, 0..1);
            }
        }
        encoder.finish()
    }
}

fn draw_to<'a>(encoder: &'a mut wgpu::CommandEncoder, view: &wgpu::TextureView) -> wgpu::RenderPass<'a> {
    let load = wgpu::LoadOp::Clear(wgpu::Color { r: 0.0, g: 0.2, b: 0.6, a: 1.0 });
    let ops = wgpu::Operations { load, store: wgpu::StoreOp::Store };
    let color = wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor { color_attachments: &[Some(color)], ..Default::default() })
}
