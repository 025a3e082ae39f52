//! Draws see what was recorded before them, however render passes fall.

mod support;

use std::sync::Arc;

use support::on_every_route;
use tachylite_glsl::{self as glsl, Stage};
use tachylite_vulkan::vk::{self, ImageUsageFlags as Usage};
use tachylite_vulkan::*;

const WHOLE_TARGET: &str = "#version 330
    void main() { gl_Position = vec4((gl_VertexID & 1) * 4 - 1, (gl_VertexID & 2) * 2 - 1, 0, 1); }";
const ADD_ONE: &str = "#version 330
    uniform sampler2D source;
    out vec4 color;
    void main() { color = texelFetch(source, ivec2(0), 0) + 1.0 / 255.0; }";

/// A program with one descriptor.
fn program(stream: &mut Stream, descriptor_type: vk::DescriptorType, sources: &[(Stage, &str)]) -> Arc<Program> {
    let compile =
        |&(stage, text): &(Stage, &str)| glsl::compile(stage, &[text.as_bytes()], &Default::default()).unwrap();
    let shaders: Vec<_> = sources.iter().map(compile).collect();
    let linked = Arc::new(glsl::link(&shaders.iter().collect::<Vec<_>>(), &Default::default()).unwrap());
    let assembly = glsl::Assembly::new(Stage::ALL.map(|_| Some(linked.clone())), &Default::default());
    let is_written = descriptor_type == vk::DescriptorType::STORAGE_BUFFER;
    let stages = if is_written { vk::ShaderStageFlags::COMPUTE } else { vk::ShaderStageFlags::ALL_GRAPHICS };
    let bindings = vec![LayoutBinding { descriptor_type, count: 1, stages, is_written }];
    let layout = stream.layout(&LayoutDesc { bindings, push_size: 128, push_stages: stages }).unwrap();
    let module =
        |stage: Stage| (vk::ShaderStageFlags::from_raw(1 << stage as u32), assembly.spirv(stage, &Default::default()));
    let modules: Vec<_> = assembly.stages().iter().map(module).collect();
    Program::new(&layout, &modules.iter().map(|(stage, words)| (*stage, &words[..])).collect::<Vec<_>>()).unwrap()
}

/// Draws from one single-texel image to another, adding one to each channel.
struct Adder {
    state: DrawState,
    images: [Arc<Image>; 2],
}

impl Adder {
    fn new(stream: &mut Stream) -> Self {
        let desc = ImageDesc::new_2d(vk::Format::R8G8B8A8_UNORM, 1, 1, Usage::SAMPLED | Usage::COLOR_ATTACHMENT);
        let (mut state, sources) = (DrawState::new(), [(Stage::Vertex, WHOLE_TARGET), (Stage::Fragment, ADD_ONE)]);
        state.set_program(&program(stream, vk::DescriptorType::COMBINED_IMAGE_SAMPLER, &sources));
        Self { state, images: [(); 2].map(|()| stream.create_image(&desc, InitialTexel::Zero).unwrap()) }
    }

    fn add(&mut self, stream: &mut Stream, from: usize, to: usize) {
        let (source, target) = (&self.images[from], &self.images[to]);
        let view = source.view(&ViewDesc::whole(source.desc(), vk::ImageViewType::TYPE_2D, Usage::SAMPLED)).unwrap();
        self.state.set_descriptor(0, Descriptor::Sampled(view, stream.sampler(&SamplerDesc::default()).unwrap()));
        self.state.set_targets(
            &Targets::single(target.view(&ViewDesc::attachment(target.desc(), 0, 0, 1)).unwrap()).unwrap(),
        );
        stream.draw(&mut self.state, Draw::vertices(3)).unwrap();
    }

    fn write(&self, stream: &mut Stream, index: usize, value: u8) {
        let image = &self.images[index];
        stream.write_image(image, &image.desc().level_region(0), &[value; 4], Pitch { row: 4, slice: 4 }).unwrap();
    }

    fn read(&self, stream: &mut Stream, index: usize) -> u8 {
        let (image, mut texel) = (&self.images[index], [0; 4]);
        stream.read_image(image, &image.desc().level_region(0), &mut texel, Pitch { row: 4, slice: 4 }).unwrap();
        texel[0]
    }
}

#[test]
fn each_pass_samples_what_the_last_one_rendered() {
    on_every_route(|stream| {
        let mut adder = Adder::new(stream);
        (0..6).for_each(|pass| adder.add(stream, pass % 2, 1 - pass % 2));
        assert_eq!([adder.read(stream, 0), adder.read(stream, 1)], [6, 5]);
    });
}

#[test]
fn an_upload_does_not_overtake_the_draws_that_sample_its_image() {
    on_every_route(|stream| {
        let mut adder = Adder::new(stream);
        adder.write(stream, 0, 10);
        adder.add(stream, 0, 1);
        adder.write(stream, 0, 20);
        assert_eq!(adder.read(stream, 1), 11);
        adder.add(stream, 0, 1);
        assert_eq!(adder.read(stream, 1), 21);
    });
}

#[test]
fn a_query_sums_its_own_draws_across_passes_and_batches() {
    on_every_route(|stream| {
        let (mut adder, query) = (Adder::new(stream), Query::new(QueryKind::Samples { precise: true }));
        adder.add(stream, 0, 1);
        adder.state.set_queries([&query].into_iter());
        adder.add(stream, 0, 1);
        adder.add(stream, 1, 0);
        stream.flush().unwrap();
        (0..5000).for_each(|_| stream.draw(&mut adder.state, Draw::vertices(3)).unwrap());
        adder.state.set_queries([].into_iter());
        adder.add(stream, 1, 0);
        assert_eq!(stream.query_result(&query, true).unwrap(), Some(5002));
    });
}

#[test]
fn dispatches_see_each_other() {
    const DOUBLE: &str = "#version 430
        layout(local_size_x = 1) in;
        buffer Block { uint value; };
        void main() { value *= 2u; }";
    on_every_route(|stream| {
        let (mut state, buffer) =
            (DrawState::new(), stream.create_buffer_from(&3u32.to_ne_bytes(), Placement::Device).unwrap());
        state.set_program(&program(stream, vk::DescriptorType::STORAGE_BUFFER, &[(Stage::Compute, DOUBLE)]));
        state.set_descriptor(0, Descriptor::Buffer(buffer.whole()));
        (0..4).for_each(|_| stream.dispatch(&mut state, Groups::Direct([1; 3])).unwrap());
        assert_eq!(stream.read_buffer_with(&buffer, 0, 4, <[u8]>::to_vec).unwrap(), 48u32.to_ne_bytes());
    });
}
