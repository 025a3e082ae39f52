//! GL's state for the fixed stages, as the back end's (chapters 13, 14 and 17).
//!
//! Images keep GL's orientation, so viewports and scissors pass through, and a winding has the other name in Vulkan.

use tachylite_glsl::assemble::AttachmentVariants;
use tachylite_glsl::ir::Scalar;
use tachylite_vulkan::format::{self, Numeric};
use tachylite_vulkan::{self as vulkan, Capabilities, vk};

use crate::debug::DebugState;
use crate::draw_state::Rasterized;
use crate::framebuffer::{ColorTarget, DrawTargets};
use crate::profile::Shortfall;
use crate::render_state::Shape;
use crate::render_state::*;

/// Which faces one pass over the vertices draws. Vulkan has one polygon mode, so two different ones take two passes.
pub(super) fn face_passes(raster: &RasterState) -> &'static [Option<Faces>] {
    match raster.cull.then_some(raster.cull_faces) {
        None if raster.polygon_modes[0] != raster.polygon_modes[1] => &[Some(Faces::Front), Some(Faces::Back)],
        None => &[Some(Faces::FrontAndBack)],
        Some(Faces::Back) => &[Some(Faces::Front)],
        Some(Faces::Front) => &[Some(Faces::Back)],
        Some(Faces::FrontAndBack) => &[None],
    }
}

impl Rasterized {
    fn polygon_mode(self, raster: &RasterState) -> Option<PolygonMode> {
        (self.shape == Shape::Polygon).then(|| raster.polygon_modes[usize::from(self.faces == Some(Faces::Back))])
    }

    pub fn appearance(self, raster: &RasterState) -> Shape {
        match self.polygon_mode(raster) {
            Some(PolygonMode::Point) => Shape::Point,
            Some(PolygonMode::Line) => Shape::Line,
            _ => self.shape,
        }
    }
}

pub(super) fn raster(
    raster: &RasterState,
    rasterized: Rasterized,
    is_multisampled: bool,
    line_stipple: Option<(u32, u16)>,
    capabilities: &Capabilities,
) -> vulkan::RasterState {
    use vk::LineRasterizationModeEXT as Lines;
    let polygon_mode = rasterized.polygon_mode(raster);
    let PolygonOffset { factor, units, clamp } = raster.polygon_offset;
    // An upper left origin negates y, and with it the sign of the area (section 14.6.1).
    let is_clockwise = (raster.front_face == Winding::CounterClockwise) == (raster.clip_origin == Origin::LowerLeft);
    let mut state = vulkan::RasterState {
        discard: raster.discard,
        cull: match rasterized.faces {
            Some(Faces::FrontAndBack) => vk::CullModeFlags::NONE,
            Some(Faces::Front) => vk::CullModeFlags::BACK,
            Some(Faces::Back) => vk::CullModeFlags::FRONT,
            None => vk::CullModeFlags::FRONT_AND_BACK,
        },
        front_face: if is_clockwise { vk::FrontFace::CLOCKWISE } else { vk::FrontFace::COUNTER_CLOCKWISE },
        polygon_mode: match polygon_mode {
            Some(PolygonMode::Point) => vk::PolygonMode::POINT,
            Some(PolygonMode::Line) => vk::PolygonMode::LINE,
            _ => vk::PolygonMode::FILL,
        },
        is_filled: rasterized.appearance(raster) == Shape::Polygon,
        depth_clamp: raster.depth_clamp,
        depth_minus_one_to_one: raster.clip_depth == ClipDepth::NegativeOneToOne,
        provoking_last: raster.provoking_vertex == ProvokingVertex::Last,
        depth_bias: (polygon_mode.filter(|&mode| raster.polygon_offset_enabled[mode as usize]))
            .map(|_| vulkan::DepthBias { constant: units, clamp, slope: factor, has_fixed_point_units: false }),
        ..Default::default()
    };
    if rasterized.appearance(raster) == Shape::Line {
        let [thinnest, widest] = capabilities.limits.line_width_range;
        let (mode, width) = match (is_multisampled, raster.line_smooth) {
            (true, _) => (Lines::RECTANGULAR, raster.line_width),
            (false, true) => (Lines::RECTANGULAR_SMOOTH, raster.line_width),
            (false, false) => (Lines::BRESENHAM, raster.line_width.round().max(1.0)),
        };
        (state.line_mode, state.line_width, state.line_stipple) = (mode, width.max(thinnest).min(widest), line_stipple);
    }
    state
}

/// `samples` is 1 unless multisampling is enabled. Alpha plays no part if draw buffer zero is an integer one (17.3.1).
pub(super) fn multisample(state: &MultisampleState, samples: u32, targets: &DrawTargets) -> vulkan::MultisampleState {
    if samples <= 1 {
        return vulkan::MultisampleState::default();
    }
    let has_alpha = targets.colors[0].as_ref().is_none_or(|first| !first.image.format().info().is_integer());
    let mut mask = if state.mask_enabled { state.mask } else { u32::MAX };
    if state.coverage_enabled {
        let covered = ((1u64 << (state.coverage * samples as f32).round() as u32) - 1) as u32;
        mask &= if state.coverage_inverted { !covered } else { covered };
    }
    let shaded_samples = (state.min_sample_shading * samples as f32).ceil() as u32;
    vulkan::MultisampleState {
        mask: mask | u32::MAX.checked_shl(samples).unwrap_or(0),
        alpha_to_coverage: state.alpha_to_coverage && has_alpha,
        alpha_to_one: state.alpha_to_one && has_alpha,
        shaded_samples: if state.sample_shading && shaded_samples > 1 { shaded_samples } else { 0 },
        locations: None,
    }
}

/// A test whose buffer is missing passes (sections 17.3.3 and 17.3.4).
pub(super) fn depth_stencil(render: &RenderState, targets: &DrawTargets) -> vulkan::DepthStencilState {
    // Both enums list their members in Vulkan's order.
    let compare = |function: CompareFunction| vk::CompareOp::from_raw(function as i32);
    let operation = |operation: StencilOperation| vk::StencilOp::from_raw(operation as i32);
    let face = |face: StencilFace| vulkan::StencilFace {
        compare: compare(face.function),
        reference: face.reference.clamp(0, 0xff) as u32,
        compare_mask: face.compare_mask & 0xff,
        write_mask: face.write_mask & 0xff,
        fail: operation(face.fail),
        depth_fail: operation(face.depth_fail),
        pass: operation(face.pass),
    };
    vulkan::DepthStencilState {
        depth_compare: (render.depth.test && targets.depth.is_some()).then(|| compare(render.depth.function)),
        depth_write: render.depth.write,
        depth_bounds: (render.depth.bounds_test && targets.depth.is_some())
            .then(|| render.depth.bounds.map(|bound| bound as f32)),
        stencil: (render.stencil.test && targets.stencil.is_some()).then(|| render.stencil.tested_faces().map(face)),
    }
}

/// What each colour output of a fragment shader has to be.
pub(super) fn attachments(targets: &vulkan::Targets) -> AttachmentVariants {
    let mut attachments = AttachmentVariants::default();
    for (location, view) in (0..).zip(&targets.desc().colors) {
        let taken = view.as_ref().map(|view| match format::numeric(view.desc().format) {
            Numeric::Float => Scalar::Float,
            Numeric::Signed => Scalar::Int,
            Numeric::Unsigned => Scalar::Uint,
        });
        attachments.set(location, taken);
    }
    attachments
}

/// Whether the device clamps every colour to 0 to 1 before it blends, so that a shader need not.
pub(super) fn clamps_colors(targets: &DrawTargets) -> bool {
    targets.colors.iter().flatten().all(|color| format::is_unorm(color.image.actual().vk))
}

/// Whether every colour target has padding for alpha, and nothing needs the alpha that a shader gives.
pub(super) fn only_pads_alpha(render: &RenderState, targets: &DrawTargets) -> bool {
    let is_padded = |buffer: &ColorTarget| {
        let is_blended = render.color.targets[usize::from(buffer.draw_buffer)].enabled;
        buffer.image.actual().has_padded_alpha() && !buffer.image.format().info().is_integer() && !is_blended
    };
    let is_alpha_unused = !render.color.logic_operation_enabled && !render.multisample.alpha_to_coverage;
    is_alpha_unused && targets.colors[0].is_some() && targets.colors.iter().flatten().all(is_padded)
}

/// `written` has a bit for each colour that the fragment shader writes, and `writes_padding` says that each has an alpha of 1.
pub(super) fn blend(
    color: &ColorState,
    targets: &DrawTargets,
    (written, writes_padding): (u32, bool),
    capabilities: &Capabilities,
    debug: &mut DebugState,
) -> vulkan::BlendState {
    let target = |index: usize| {
        let (Some(buffer), true) = (&targets.colors[index], written >> index & 1 != 0) else {
            return vulkan::ColorTarget { blend: None, write_mask: vk::ColorComponentFlags::empty() };
        };
        let (state, format) = (&color.targets[usize::from(buffer.draw_buffer)], buffer.image.actual());
        let mut blends = state.enabled && state.rgb.equation.advanced().is_none() && !color.logic_operation_enabled;
        if blends && !capabilities.format(format.vk).image.contains(vk::FormatFeatureFlags::COLOR_ATTACHMENT_BLEND) {
            blends = false;
            if !format.intended.info().is_integer() {
                debug.report_shortfall(Shortfall::Blending);
            }
        }
        // Padding has to stay 1, and then blends as a missing alpha should.
        let [red, green, blue, alpha] = state.write_mask.map(u32::from);
        let alpha = if format.has_padded_alpha() { writes_padding.into() } else { alpha };
        vulkan::ColorTarget {
            blend: blends.then(|| [state.rgb, state.alpha].map(blend_equation)),
            write_mask: vk::ColorComponentFlags::from_raw(red | green << 1 | blue << 2 | alpha << 3),
        }
    };
    vulkan::BlendState {
        targets: std::array::from_fn(target),
        constants: color.blend_color,
        // The enum lists its members in Vulkan's order.
        logic_op: color.logic_operation_enabled.then(|| vk::LogicOp::from_raw(color.logic_operation as i32)),
    }
}

fn blend_equation(channel: BlendChannel) -> vulkan::BlendEquation {
    // Both enums list their members in Vulkan's order.
    let factor = |factor: BlendFactor| vk::BlendFactor::from_raw(factor as i32);
    let operation = vk::BlendOp::from_raw(channel.equation as i32);
    vulkan::BlendEquation { source: factor(channel.source), destination: factor(channel.destination), operation }
}

pub(super) fn viewport(viewport: &Viewport, scissor: &Scissor) -> vulkan::Viewport {
    let (x, y, width, height) = match scissor {
        _ if viewport.width == 0.0 || viewport.height == 0.0 => (0, 0, 0, 0),
        &Scissor { enabled: true, x, y, width, height } => (x, y, width, height),
        _ => (0, 0, u32::MAX, u32::MAX),
    };
    vulkan::Viewport {
        origin: [viewport.x, viewport.y],
        size: [viewport.width, viewport.height],
        depth_range: [viewport.near as f32, viewport.far as f32],
        scissor: vk::Rect2D { offset: vk::Offset2D { x, y }, extent: vk::Extent2D { width, height } },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The casts above hold: each member has the same name on both sides.
    #[test]
    fn enums_are_in_vulkan_order() {
        let same = |gl: &str, vulkan: String| assert_eq!(gl.replace("GL_", "").replace("FUNC_", ""), vulkan);
        for &factor in BlendFactor::ALL {
            same(factor.gl_name(), format!("{:?}", vk::BlendFactor::from_raw(factor as i32)));
        }
        for &equation in BlendEquation::ALL.iter().filter(|equation| equation.advanced().is_none()) {
            same(equation.gl_name(), format!("{:?}", vk::BlendOp::from_raw(equation as i32)));
        }
        for (equation, (name, flag)) in
            BlendEquation::ALL[5..].iter().zip(tachylite_glsl::ir::BlendSupport::all().iter_names())
        {
            assert_eq!((equation.gl_name(), equation.advanced()), (&*format!("GL_{name}"), Some(flag)));
        }
        for &logic in LogicOperation::ALL {
            let name = format!("{:?}", vk::LogicOp::from_raw(logic as i32));
            same(logic.gl_name(), name.replace("NO_OP", "NOOP").replace("EQUIVALENT", "EQUIV"));
        }
        for &compare in CompareFunction::ALL {
            let name = format!("{:?}", vk::CompareOp::from_raw(compare as i32));
            same(compare.gl_name(), name.replace("ESS_OR_", "").replace("REATER_OR_", "").replace('_', ""));
        }
        for &stencil in StencilOperation::ALL {
            let name = format!("{:?}", vk::StencilOp::from_raw(stencil as i32));
            same(stencil.gl_name(), name.replace("EMENT_AND", "").replace("_CLAMP", ""));
        }
    }
}
