//! Standing in for what a device's rasterizer lacks: stippled and smooth lines, polygon modes and logic operations. A program
//! is told of any [`Shortfall`] that remains.

use tachylite_glsl::assemble::{TargetFeatures, VariantFlags};
use tachylite_spec::format::ComponentType;
use tachylite_vulkan::vk::{self, LineRasterizationModeEXT as Lines};
use tachylite_vulkan::{Feature, MultisampleState, RasterState};

use crate::Gl;
use crate::context::State;
use crate::draw_state::{DrawFacts, Graphics};
use crate::framebuffer::{ColorTarget, ImageFacts};
use crate::profile::Shortfall;
use crate::render_state::{Origin, Shape};

impl Graphics {
    /// Notes what shaders may have to do in the present state, and returns whether that takes another assembly.
    #[inline]
    pub(super) fn needs_more_stand_ins(&mut self, gl: &Gl) -> bool {
        let (render, device, known) = (&gl.state.render, gl.capabilities(), self.stand_ins.needed);
        if (gl.state.draw.fixed.line_stipple.is_some() && !device.has(Feature::StippledSmoothLines))
            || (render.raster.line_smooth && !device.has(Feature::SmoothLines))
        {
            self.stand_ins.needed |= TargetFeatures::LINES_BY_SHADERS;
        }
        if render.color.logic_operation_enabled && !device.has(Feature::LogicOp) {
            self.stand_ins.needed |= TargetFeatures::LOGIC_BY_SHADERS;
        }
        self.stand_ins.needed.set(TargetFeatures::OUTLINES, gl.state.draw.fixed.outline().is_some());
        self.stand_ins.needed != known
    }

    /// Takes out of `raster` whatever is done otherwise.
    #[inline]
    pub(super) fn choose_stand_ins(&mut self, gl: &mut Gl, raster: &mut RasterState, multisample: &MultisampleState) {
        (self.stand_ins.lines, self.stand_ins.outline) = (VariantFlags::empty(), None);
        if let Some(bias) = &mut raster.depth_bias {
            let depth = self.targets.as_ref().and_then(|targets| targets.depth.as_ref());
            bias.has_fixed_point_units = depth.is_some_and(|depth| depth.actual().has_fixed_depth_as_float());
        }
        let state = &gl.state.render.raster;
        if state.polygon_smooth && raster.is_filled && self.facts.samples <= 1 {
            gl.state.debug.report_shortfall(Shortfall::SmoothPolygons);
        }
        if state.clip_distances != 0 && !gl.capabilities().has(Feature::ClipDistance) {
            gl.state.debug.report_shortfall(Shortfall::ClipPlanes);
        }
        if raster.polygon_mode != vk::PolygonMode::FILL && !gl.capabilities().has(Feature::FillModeNonSolid) {
            gl.state.debug.report_shortfall(Shortfall::PolygonModes);
            let is_lines = raster.polygon_mode == vk::PolygonMode::LINE;
            self.stand_ins.outline = Some(if is_lines { Shape::Line } else { Shape::Point });
        }
        if self.stand_ins.needed.contains(TargetFeatures::LINES_BY_SHADERS) {
            self.choose_line_stand_ins(gl, raster, multisample);
        }
    }

    fn choose_line_stand_ins(&mut self, gl: &mut Gl, raster: &mut RasterState, multisample: &MultisampleState) {
        let device = gl.stream.device();
        let possible = raster.supported(device, &multisample.supported(device));
        if raster.line_mode == Lines::RECTANGULAR_SMOOTH && possible.line_mode != raster.line_mode {
            if device.has(Feature::WideLines) {
                self.stand_ins.lines |= VariantFlags::LINE_SMOOTH;
                raster.line_mode = Lines::RECTANGULAR;
                raster.line_width = (raster.line_width + 1.0).min(device.capabilities().limits.line_width_range[1]);
            } else {
                gl.state.debug.report_shortfall(Shortfall::SmoothLines);
            }
        }
        if raster.line_stipple.take_if(|_| possible.line_stipple.is_none()).is_some() {
            self.stand_ins.lines |= VariantFlags::LINE_STIPPLE;
            gl.state.debug.report_shortfall(Shortfall::LineStipple);
        }
        self.stand_ins.line_raster = *raster;
    }

    /// A shader's stipple starts at the provoking vertex, which had better be the first unless another input depends on it.
    #[inline]
    pub(super) fn provoke_for_stipple(&mut self) {
        if self.stand_ins.lines.contains(VariantFlags::LINE_STIPPLE) {
            let raster = self.stand_ins.line_raster;
            let provoking_last = raster.provoking_last && self.has_flat_inputs;
            self.resources.state.set_raster(RasterState { provoking_last, ..raster });
        }
    }

    /// The colour targets to which shaders have to apply the logic operation, as a mask.
    pub(super) fn update_logic_operation(&mut self, gl: &mut Gl) -> u8 {
        let color = &gl.state.render.color;
        let is_ours = color.logic_operation_enabled && !gl.capabilities().has(Feature::LogicOp);
        let Some(targets) = self.targets.as_ref().filter(|_| is_ours) else { return 0 };
        let (words, mut mask) = (&mut self.resources.emulated.logic_operation, 0);
        // GL numbers the operations by their truth tables.
        words[0] = color.logic_operation.to_gl() & 0xf;
        for (location, target) in targets.colors.iter().enumerate() {
            let Some(format) = target.as_ref().map(|ColorTarget { image, .. }| image.format()) else { continue };
            // Section 17.3.9: floats and encoded sRGB are left alone.
            let is_encoded = format.is_srgb() && color.framebuffer_srgb;
            if (format.info().component == ComponentType::Unorm && !is_encoded) || format.info().is_integer() {
                let bits = ImageFacts::plain(format, [0; 2]).bits();
                let widths = [bits.red, bits.green, bits.blue, bits.alpha].map(|own| if own == 0 { 8 } else { own });
                (words[1 + location], mask) = (u32::from_le_bytes(widths), mask | 1 << location);
            }
        }
        if !gl.capabilities().has(Feature::OrderedAttachmentReads) {
            gl.state.debug.report_shortfall(Shortfall::LogicOperations);
        }
        mask
    }
}

/// See [`DriverValue::Lines`](tachylite_glsl::assemble::DriverValue::Lines).
pub(super) fn line_words(state: &State, facts: &DrawFacts) -> [u32; 7] {
    let (viewport, raster) = (&state.render.viewports[0], &state.render.raster);
    let (half_width, half_height) = (viewport.width / 2.0, viewport.height / 2.0);
    let is_turned = facts.is_upside_down != (raster.clip_origin == Origin::UpperLeft);
    let middle = viewport.y + half_height;
    let [scale_x, scale_y, offset_x, offset_y, width] = [
        half_width,
        if is_turned { -half_height } else { half_height },
        viewport.x + half_width,
        if facts.is_upside_down { facts.height as f32 - middle } else { middle },
        raster.line_width,
    ]
    .map(f32::to_bits);
    let (factor, pattern) = state.draw.fixed.line_stipple.unwrap_or((1, u16::MAX));
    [scale_x, scale_y, offset_x, offset_y, width, factor.clamp(1, 256), pattern.into()]
}
