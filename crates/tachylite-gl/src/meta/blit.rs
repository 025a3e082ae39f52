//! Blits and resolves by drawing.

use tachylite_vulkan::format::{self, Numeric};
use tachylite_vulkan::{Clear, DepthStencilState, Descriptor, ImageView, SamplerDesc, Stream, Targets, vk};

use super::program::MetaShader;
use super::{Fill, Meta, words, writing_stencil};
use crate::Result;
use crate::framebuffer::{ColorRange, Mapping};

const STENCIL_BITS: u32 = 8;

/// How the source is read. `shaders/blit.frag` describes each way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reading {
    Nearest,
    Linear,
    OneSample,
    EachSample,
    Average,
}

impl Reading {
    pub fn macro_name(self) -> &'static str {
        match self {
            Self::Nearest => "NEAREST",
            Self::Linear => "LINEAR",
            Self::OneSample => "ONE_SAMPLE",
            Self::EachSample => "EACH_SAMPLE",
            Self::Average => "AVERAGE",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Written {
    Color,
    Depth,
    Stencil,
}

impl Written {
    pub fn macro_name(self) -> &'static str {
        match self {
            Self::Color => "COLOR",
            Self::Depth => "DEPTH",
            Self::Stencil => "STENCIL",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum BlitOutput {
    Color(ColorRange),
    Depth,
    Stencil,
}

pub(crate) struct ShaderBlit {
    /// A 2D view of one aspect.
    pub source: ImageView,
    /// An attachment view of one layer of another image.
    pub target: ImageView,
    pub output: BlitOutput,
    pub mapping: Mapping,
    pub filter: vk::Filter,
}

impl Meta {
    pub(crate) fn blit(&mut self, stream: &mut Stream, blit: ShaderBlit) -> Result {
        let ShaderBlit { source, target, output, mapping, filter } = blit;
        let [source_samples, target_samples] = [&source, &target].map(|view| view.image().desc().samples.as_raw());
        let (written, numeric) = match output {
            BlitOutput::Color(_) => (Written::Color, format::numeric(source.desc().format)),
            BlitOutput::Depth => (Written::Depth, Numeric::Float),
            BlitOutput::Stencil => (Written::Stencil, Numeric::Unsigned),
        };
        let reading = match (source_samples, target_samples) {
            (1, _) if filter == vk::Filter::LINEAR => Reading::Linear,
            (1, _) => Reading::Nearest,
            (_, 1) if (written, numeric) == (Written::Color, Numeric::Float) => Reading::Average,
            (_, 1) => Reading::OneSample,
            _ => Reading::EachSample,
        };
        let program = self.program(stream, MetaShader::Blit(numeric, reading, written))?;
        let mut uniforms = program.uniforms();
        uniforms.set("first_pixel", mapping.written.origin());
        uniforms.set("first_position", mapping.first_position());
        uniforms.set("stride", mapping.stride());
        uniforms.set("sample_count", source_samples);
        if let BlitOutput::Color(range) = output {
            let [lowest, highest] = range.extremes().map(words);
            uniforms.set("lowest", lowest);
            uniforms.set("highest", highest);
        }

        let filter = if reading == Reading::Linear { filter } else { vk::Filter::NEAREST };
        let sampler =
            stream.sampler(&SamplerDesc { min_filter: filter, mag_filter: filter, ..SamplerDesc::default() })?;
        let (source, targets) = (Descriptor::Sampled(source, sampler), Targets::single(target)?);
        let rect = mapping.written.to_vulkan();
        if written == Written::Stencil {
            stream.clear_targets(&targets, &Clear { stencil: Some(0), rect: Some(rect), ..Clear::default() })?;
        }
        for sample in 0..if reading == Reading::EachSample { source_samples } else { 1 } {
            uniforms.set("sample_index", sample);
            for bit in (0..if written == Written::Stencil { STENCIL_BITS } else { 1 }).map(|index| 1 << index) {
                uniforms.set("stencil_bit", bit);
                let depth_stencil = match written {
                    Written::Color => DepthStencilState::default(),
                    Written::Depth => DepthStencilState {
                        depth_bounds: None,
                        depth_compare: Some(vk::CompareOp::ALWAYS),
                        depth_write: true,
                        stencil: None,
                    },
                    Written::Stencil => writing_stencil(bit, bit),
                };
                let (sources, color_mask) = (std::slice::from_ref(&source), vk::ColorComponentFlags::RGBA);
                self.fill(
                    stream,
                    &Fill {
                        targets: &targets,
                        rect,
                        uniforms: &uniforms,
                        sources,
                        color_mask,
                        depth_stencil,
                        condition: None,
                    },
                )?;
            }
        }
        Ok(())
    }
}
