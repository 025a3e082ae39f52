//! Clears through a write mask.

use std::sync::Arc;

use tachylite_vulkan::format::Numeric;
use tachylite_vulkan::{ClearValue, Condition, DepthStencilState, Stream, Targets, vk};

use super::program::MetaShader;
use super::{Fill, Meta, words, writing_stencil};
use crate::Result;

impl Meta {
    /// Clears part of the first layer of a single attachment. `mask` has a bit for each channel, or for each stencil bit.
    pub(crate) fn clear_masked(
        &mut self,
        stream: &mut Stream,
        targets: &Arc<Targets>,
        rect: vk::Rect2D,
        (value, mask): (ClearValue, u32),
        condition: Option<&Condition>,
    ) -> Result {
        let (output, depth_stencil) = match value {
            ClearValue::Float(_) => (Some(Numeric::Float), DepthStencilState::default()),
            ClearValue::Signed(_) => (Some(Numeric::Signed), DepthStencilState::default()),
            ClearValue::Unsigned(_) => (Some(Numeric::Unsigned), DepthStencilState::default()),
            ClearValue::DepthStencil { stencil, .. } => (None, writing_stencil(stencil, mask)),
        };
        let program = self.program(stream, MetaShader::Clear(output))?;
        let mut uniforms = program.uniforms();
        uniforms.set("value", words(value));
        let color_mask = vk::ColorComponentFlags::from_raw(mask) & vk::ColorComponentFlags::RGBA;
        self.fill(
            stream,
            &Fill { targets, rect, uniforms: &uniforms, sources: &[], color_mask, depth_stencil, condition },
        )
    }
}
