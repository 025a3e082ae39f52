//! The layer's own draws and dispatches, for what Vulkan's clear and transfer commands cannot do.
//!
//! Their GLSL is in `shaders/`, and goes through the same compiler as a program's when first needed. They have a
//! [`DrawState`] of their own, so the program's state, queries and transform feedback neither affect them nor see them.

mod blit;
mod clear;
mod hud;
mod pixels;
mod program;
mod query;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tachylite_vulkan::format::Numeric;
use tachylite_vulkan::{
    BlendState, ClearValue, Condition, DepthStencilState, Descriptor, Draw, DrawState, Groups, StencilFace, Stream,
    Targets, Viewport, vk,
};

pub(crate) use self::blit::{BlitOutput, ShaderBlit};
use self::program::{MetaProgram, MetaShader, Uniforms};
use crate::Result;

#[derive(Default)]
pub struct Meta {
    programs: FxHashMap<MetaShader, Arc<MetaProgram>>,
    state: DrawState,
}

/// One draw that fills a rectangle.
struct Fill<'a> {
    targets: &'a Arc<Targets>,
    rect: vk::Rect2D,
    uniforms: &'a Uniforms<'a>,
    sources: &'a [Descriptor],
    condition: Option<&'a Condition>,
    color_mask: vk::ColorComponentFlags,
    depth_stencil: DepthStencilState,
}

impl Meta {
    fn program(&mut self, stream: &mut Stream, shader: MetaShader) -> Result<Arc<MetaProgram>> {
        if let Some(program) = self.programs.get(&shader) {
            return Ok(program.clone());
        }
        let program = Arc::new(MetaProgram::new(stream, shader)?);
        self.programs.insert(shader, program.clone());
        Ok(program)
    }

    fn fill(&mut self, stream: &mut Stream, fill: &Fill) -> Result {
        let state = &mut self.state;
        let mut blend = BlendState::default();
        blend.targets[0].write_mask = fill.color_mask;
        state.set_targets(fill.targets);
        state.set_viewports(&[Viewport::from(fill.rect)]);
        state.set_blend(blend);
        state.set_depth_stencil(fill.depth_stencil);
        state.set_condition(fill.condition);
        fill.uniforms.apply(stream, state, fill.sources)?;
        let result = stream.draw(state, Draw::vertices(3));
        state.release_resources();
        Ok(result?)
    }

    fn dispatch(
        &mut self,
        stream: &mut Stream,
        uniforms: &Uniforms,
        sources: &[Descriptor],
        groups: [u32; 3],
    ) -> Result {
        self.state.set_condition(None);
        uniforms.apply(stream, &mut self.state, sources)?;
        let result = stream.dispatch(&mut self.state, Groups::Direct(groups));
        self.state.release_resources();
        Ok(result?)
    }
}

/// Replaces the bits of `mask` with those of `value`.
fn writing_stencil(value: u32, mask: u32) -> DepthStencilState {
    let face = StencilFace {
        compare: vk::CompareOp::ALWAYS,
        reference: value,
        write_mask: mask,
        pass: vk::StencilOp::REPLACE,
        ..StencilFace::default()
    };
    DepthStencilState { stencil: Some([face; 2]), ..DepthStencilState::default() }
}

/// What GLSL puts before `vec4` and `sampler2D` for this kind of number.
fn type_prefix(numeric: Numeric) -> &'static str {
    match numeric {
        Numeric::Float => "",
        Numeric::Signed => "i",
        Numeric::Unsigned => "u",
    }
}

/// A colour as a uniform holds it.
fn words(color: ClearValue) -> [u32; 4] {
    match color {
        ClearValue::Float(color) => color.map(f32::to_bits),
        ClearValue::Signed(color) => color.map(i32::cast_unsigned),
        ClearValue::Unsigned(color) => color,
        ClearValue::DepthStencil { .. } => [0; 4],
    }
}
