//! Frames in Vulkan: push constants, ready-made descriptor sets and pipelines, and multi-draws.

use std::ops::Range;

use anyhow::{Context, Result};
use ash::vk;

use super::pipeline::{PIXEL, PUSH_BYTES, PUSH_STAGES};
use super::{FORMAT, LAYOUT, Twin, made_once};
use crate::graphics::{Change, Format, Frame, Graphics, SWATCH, Texture, swatch, tint, triangle};

const GRAPHICS: vk::PipelineBindPoint = vk::PipelineBindPoint::GRAPHICS;

/// The least `maxMultiDrawCount`.
const DRAWS_PER_CALL: usize = 1024;

/// Draws that change a shader's inputs cost lavapipe several times as much in long submissions. The layer splits too.
const SOFTWARE_DRAWS_PER_SUBMISSION: usize = 64;

impl Twin {
    fn view(&mut self, texture: Texture) -> Result<vk::ImageView> {
        let image = &mut self.images[texture.id as usize];
        let info = vk::ImageViewCreateInfo::default()
            .image(image.raw)
            .view_type(vk::ImageViewType::TYPE_2D)
            .format(FORMAT)
            .subresource_range(image.all_levels());
        // SAFETY: the view is of the whole image, in its own format.
        made_once(&mut image.view, || Ok(unsafe { self.device.raw.create_image_view(&info, None) }?)).copied()
    }

    /// Points `set`, or else a new one, at a texture.
    fn write_set(&mut self, set: Option<vk::DescriptorSet>, texture: Texture) -> Result<vk::DescriptorSet> {
        let view = self.view(texture)?;
        let layout = self.layout.as_mut().context("no program exists")?;
        let set = set.map_or_else(|| layout.allocate_set(&self.device), Ok)?;
        layout.write_set(&self.device, set, view);
        Ok(set)
    }

    /// The set that a texture keeps.
    fn own_set(&mut self, texture: Texture) -> Result<vk::DescriptorSet> {
        let set = self.image(texture).set.map_or_else(|| self.write_set(None, texture), Ok)?;
        Ok(*self.image(texture).set.insert(set))
    }

    fn set_for_draw(&mut self, frame: &Frame, draw: usize) -> Result<vk::DescriptorSet> {
        let (place, texture) = (draw - frame.draws.start, frame.textures[frame.texture_index(draw)]);
        if frame.change == Change::Texels {
            return self.own_set(self.streamed_textures[place]);
        }
        if frame.textures.len() <= frame.draws.len() {
            return self.own_set(texture);
        }
        // lavapipe 25 does not survive a set for each of 100,000 textures.
        let set = self.write_set(self.rewritten_sets.get(place).copied(), texture)?;
        if place == self.rewritten_sets.len() {
            self.rewritten_sets.push(set);
        }
        Ok(set)
    }

    pub(super) fn draw_frame(&mut self, frame: &Frame) -> Result<()> {
        let is_split = self.device.is_software && frame.change.rebinds();
        let pass_length = if is_split { SOFTWARE_DRAWS_PER_SUBMISSION } else { frame.draws.len() };
        for first in frame.draws.clone().step_by(pass_length) {
            let draws = first..frame.draws.end.min(first + pass_length);
            if frame.change == Change::Texels {
                self.stream_texels(frame, draws.clone())?;
            }
            self.record_staged()?;
            self.record_pass(frame, draws)?;
            self.device.barrier(&[])?;
            if is_split {
                self.device.submit()?;
            }
        }
        Ok(())
    }

    /// Each draw has a texture of its own, so no upload interrupts the pass.
    fn stream_texels(&mut self, frame: &Frame, draws: Range<usize>) -> Result<()> {
        while self.streamed_textures.len() < frame.draws.len() {
            let texture = self.create_texture(Format::Rgba8, SWATCH.side, 1)?;
            self.streamed_textures.push(texture);
        }
        for draw in draws {
            self.write(self.streamed_textures[draw - frame.draws.start], &[SWATCH], &swatch(draw))?;
        }
        Ok(())
    }

    /// Begins a pass with the inputs of draw 0.
    fn begin_pass(&mut self, frame: &Frame, draws: &Range<usize>, layout: vk::PipelineLayout) -> Result<()> {
        let ring = self.ring()?;
        let (buffer, offset) = (ring.buffer, ring.used as u64);
        for draw in if frame.change == Change::Vertices { draws.clone() } else { 0..1 } {
            ring.push(bytemuck::bytes_of(&triangle(draw)))?;
        }
        let is_first = draws.start == frame.draws.start;
        let attachments = [vk::RenderingAttachmentInfo::default()
            .image_view(self.view(frame.target)?)
            .image_layout(LAYOUT)
            .load_op(if is_first { vk::AttachmentLoadOp::CLEAR } else { vk::AttachmentLoadOp::LOAD })
            .store_op(vk::AttachmentStoreOp::STORE)];
        let pass = vk::RenderingInfo::default().render_area(PIXEL).layer_count(1).color_attachments(&attachments);
        let constants: [u8; PUSH_BYTES] = bytemuck::cast([tint(0), [0.0; 4]]);
        let (commands, set) = (self.device.commands()?, self.own_set(frame.textures[0])?);
        let device = &self.device.raw;
        // SAFETY: the buffer is recording outside a pass, and everything was made for this layout.
        unsafe {
            device.cmd_begin_rendering(commands, &pass);
            device.cmd_bind_pipeline(commands, GRAPHICS, self.pipelines[frame.programs[0].0]);
            device.cmd_bind_descriptor_sets(commands, GRAPHICS, layout, 0, &[set], &[]);
            device.cmd_bind_vertex_buffers(commands, 0, &[buffer], &[offset]);
            device.cmd_push_constants(commands, layout, PUSH_STAGES, 0, &constants);
        }
        Ok(())
    }

    fn record_pass(&mut self, frame: &Frame, draws: Range<usize>) -> Result<()> {
        let layout = self.layout.as_ref().context("no program exists")?.raw;
        self.begin_pass(frame, &draws, layout)?;
        let commands = self.device.commands()?;
        // SAFETY: a pass is open with all inputs bound, and each draw reads a triangle that `begin_pass` wrote.
        unsafe {
            let mut gathered = Vec::new();
            for draw in draws.clone() {
                let mut first_vertex = 0;
                match frame.change {
                    Change::Nothing => {}
                    Change::Vertices => first_vertex = 3 * (draw - draws.start) as u32,
                    Change::Uniform => {
                        let tint = tint(draw);
                        self.device.raw.cmd_push_constants(commands, layout, PUSH_STAGES, 0, bytemuck::bytes_of(&tint));
                    }
                    Change::Program => {
                        let pipeline = self.pipelines[frame.programs[frame.program_index(draw)].0];
                        self.device.raw.cmd_bind_pipeline(commands, GRAPHICS, pipeline);
                    }
                    Change::Texture | Change::Texels => {
                        let set = self.set_for_draw(frame, draw)?;
                        self.device.raw.cmd_bind_descriptor_sets(commands, GRAPHICS, layout, 0, &[set], &[]);
                    }
                }
                if self.device.multi_draw.is_some() && !frame.change.rebinds() {
                    gathered.push(vk::MultiDrawInfoEXT { first_vertex, vertex_count: 3 });
                } else {
                    self.device.raw.cmd_draw(commands, 3, 1, first_vertex, 0);
                }
            }
            if let Some(extension) = &self.device.multi_draw {
                let stride = size_of::<vk::MultiDrawInfoEXT>() as u32;
                for call in gathered.chunks(DRAWS_PER_CALL) {
                    (extension.fp().cmd_draw_multi_ext)(commands, call.len() as u32, call.as_ptr(), 1, 0, stride);
                }
            }
            self.device.raw.cmd_end_rendering(commands);
        }
        Ok(())
    }
}

impl Change {
    /// Whether it takes a command between the draws.
    fn rebinds(self) -> bool {
        !matches!(self, Self::Nothing | Self::Vertices)
    }
}
