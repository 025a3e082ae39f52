//! The state of the fixed stages, as plain data. Each default leaves its stage out of the way.
//!
//! The stream decides which fields are dynamic and which belong to a pipeline, and ignores those that need a feature
//! which the device lacks.

use ash::vk;

use crate::{Device, Feature, MAX_COLOR_TARGETS};

/// How one vertex attribute is fetched from its own buffer range.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct VertexInput {
    pub format: vk::Format,
    pub stride: u32,
    /// Zero to advance with each vertex, else the instances that share an element.
    pub divisor: u32,
}

impl VertexInput {
    pub(crate) fn rate(&self) -> vk::VertexInputRate {
        if self.divisor == 0 { vk::VertexInputRate::VERTEX } else { vk::VertexInputRate::INSTANCE }
    }
}

/// How vertices become primitives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct InputAssembly {
    pub topology: vk::PrimitiveTopology,
    /// Restarts at the index with all bits set.
    pub restart: bool,
    pub patch_vertices: u32,
}

impl Default for InputAssembly {
    fn default() -> Self {
        Self { topology: vk::PrimitiveTopology::TRIANGLE_LIST, restart: false, patch_vertices: 0 }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct DepthBias {
    pub constant: f32,
    pub clamp: f32,
    pub slope: f32,
    /// Whether the constant is in steps of 24-bit depth although the target holds floats, whose steps shrink towards zero.
    pub has_fixed_point_units: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RasterState {
    pub discard: bool,
    pub cull: vk::CullModeFlags,
    pub front_face: vk::FrontFace,
    pub polygon_mode: vk::PolygonMode,
    /// Whether the primitives end as filled polygons, and not as points or lines.
    pub is_filled: bool,
    pub depth_clamp: bool,
    pub depth_minus_one_to_one: bool,
    pub provoking_last: bool,
    pub depth_bias: Option<DepthBias>,
    pub line_width: f32,
    pub line_mode: vk::LineRasterizationModeEXT,
    /// The factor and the pattern.
    pub line_stipple: Option<(u32, u16)>,
}

impl Default for RasterState {
    fn default() -> Self {
        Self {
            discard: false,
            cull: vk::CullModeFlags::NONE,
            front_face: vk::FrontFace::CLOCKWISE,
            polygon_mode: vk::PolygonMode::FILL,
            is_filled: true,
            depth_clamp: false,
            depth_minus_one_to_one: false,
            provoking_last: false,
            depth_bias: None,
            line_width: 1.0,
            line_mode: vk::LineRasterizationModeEXT::DEFAULT,
            line_stipple: None,
        }
    }
}

impl RasterState {
    pub(crate) fn provoking_vertex(&self) -> vk::ProvokingVertexModeEXT {
        if self.provoking_last {
            vk::ProvokingVertexModeEXT::LAST_VERTEX
        } else {
            vk::ProvokingVertexModeEXT::FIRST_VERTEX
        }
    }

    /// The nearest state that a device has, beside a [supported](MultisampleState::supported) multisample state.
    pub fn supported(mut self, device: &Device, multisample: &MultisampleState) -> Self {
        use vk::LineRasterizationModeEXT as Lines;
        let is_per_pixel =
            !multisample.alpha_to_coverage && !multisample.alpha_to_one && multisample.shaded_samples == 0;
        let has = |mode, is_stippled: bool| {
            let (plain, stippled, suits) = match mode {
                Lines::BRESENHAM => (Feature::BresenhamLines, Feature::StippledLines, is_per_pixel),
                Lines::RECTANGULAR_SMOOTH => (Feature::SmoothLines, Feature::StippledSmoothLines, is_per_pixel),
                Lines::RECTANGULAR => (Feature::RectangularLines, Feature::StippledRectangularLines, true),
                _ => return false,
            };
            suits && device.has(plain) && (!is_stippled || device.has(stippled))
        };
        // A line's pattern says more than its edges do.
        let stippled = [self.line_mode, Lines::BRESENHAM, Lines::RECTANGULAR]
            .into_iter()
            .find(|&mode| self.line_stipple.is_some() && has(mode, true));
        self.line_stipple = stippled.and(self.line_stipple);
        self.line_mode = stippled.unwrap_or(if has(self.line_mode, false) { self.line_mode } else { Lines::DEFAULT });
        if !device.has(Feature::WideLines) {
            self.line_width = 1.0;
        }
        if !device.has(Feature::FillModeNonSolid) {
            self.polygon_mode = vk::PolygonMode::FILL;
        }
        if let Some(bias) = self.depth_bias.as_mut().filter(|_| !device.has(Feature::DepthBiasClamp)) {
            bias.clamp = 0.0;
        }
        self.depth_clamp &= device.has(Feature::DepthClamp);
        self.depth_minus_one_to_one &= device.has(Feature::DepthClipControl);
        self.provoking_last &= device.has(Feature::ProvokingVertexLast);
        self
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct MultisampleState {
    pub mask: u32,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    /// The least number of samples in a pixel to shade one by one. Zero shades the pixel once.
    pub shaded_samples: u32,
    /// Needs [`Feature::SampleLocations`] for the targets' count of samples, and a depth image that was made for it.
    pub locations: Option<SampleLocations>,
}

/// By sample, in sixteenths of a pixel: x in the low four bits, and y in the high ones.
pub type SampleLocations = [u8; 16];

impl Default for MultisampleState {
    fn default() -> Self {
        Self { mask: u32::MAX, alpha_to_coverage: false, alpha_to_one: false, shaded_samples: 0, locations: None }
    }
}

impl MultisampleState {
    /// The nearest state that a device has.
    pub fn supported(self, device: &Device) -> Self {
        Self {
            alpha_to_one: self.alpha_to_one && device.has(Feature::AlphaToOne),
            shaded_samples: if device.has(Feature::SampleRateShading) { self.shaded_samples } else { 0 },
            ..self
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct StencilFace {
    pub compare: vk::CompareOp,
    pub reference: u32,
    pub compare_mask: u32,
    pub write_mask: u32,
    pub fail: vk::StencilOp,
    pub depth_fail: vk::StencilOp,
    pub pass: vk::StencilOp,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct DepthStencilState {
    /// The depth test, without which no depth is written.
    pub depth_compare: Option<vk::CompareOp>,
    pub depth_write: bool,
    /// The least and the greatest stored depth at which a fragment passes.
    pub depth_bounds: Option<[f32; 2]>,
    /// Front, then back.
    pub stencil: Option<[StencilFace; 2]>,
}

impl DepthStencilState {
    pub(crate) fn writes(&self) -> bool {
        let changes = |face: &StencilFace| {
            face.write_mask != 0 && [face.fail, face.depth_fail, face.pass] != [vk::StencilOp::KEEP; 3]
        };
        (self.depth_write && self.depth_compare.is_some()) || self.stencil.iter().flatten().any(changes)
    }
}

/// `source * source factor` combined with `destination * destination factor`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct BlendEquation {
    pub source: vk::BlendFactor,
    pub destination: vk::BlendFactor,
    pub operation: vk::BlendOp,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ColorTarget {
    /// Colour, then alpha.
    pub blend: Option<[BlendEquation; 2]>,
    pub write_mask: vk::ColorComponentFlags,
}

impl Default for ColorTarget {
    fn default() -> Self {
        Self { blend: None, write_mask: vk::ColorComponentFlags::RGBA }
    }
}

impl ColorTarget {
    pub(crate) fn equation(&self) -> vk::ColorBlendEquationEXT {
        let [color, alpha] = self.blend.unwrap_or_default();
        vk::ColorBlendEquationEXT {
            src_color_blend_factor: color.source,
            dst_color_blend_factor: color.destination,
            color_blend_op: color.operation,
            src_alpha_blend_factor: alpha.source,
            dst_alpha_blend_factor: alpha.destination,
            alpha_blend_op: alpha.operation,
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct BlendState {
    pub targets: [ColorTarget; MAX_COLOR_TARGETS],
    pub constants: [f32; 4],
    pub logic_op: Option<vk::LogicOp>,
}

/// A viewport and its scissor, which the stream clips to the targets.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Viewport {
    pub origin: [f32; 2],
    pub size: [f32; 2],
    pub depth_range: [f32; 2],
    pub scissor: vk::Rect2D,
}

impl From<vk::Rect2D> for Viewport {
    /// Maps clip space onto the rectangle, and draws nowhere else.
    fn from(rect: vk::Rect2D) -> Self {
        Self {
            origin: [rect.offset.x as f32, rect.offset.y as f32],
            size: [rect.extent.width as f32, rect.extent.height as f32],
            depth_range: [0.0, 1.0],
            scissor: rect,
        }
    }
}
