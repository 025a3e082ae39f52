//! What the compatibility profile adds to rasterization and to the per-fragment operations (chapters 14 and 17).

use glam::Vec4;
use tachylite_gl::profile::Profile;
use tachylite_gl::render_state::{ColorClamp, CompareFunction, HintMode};
use tachylite_gl::{Error, Result};
use tachylite_spec::{gl, gl_enum};

use crate::Legacy;
use crate::parameter::Parameter;
use crate::state::Changed;

gl_enum! {
    pub enum Hint("a hint") {
        PerspectiveCorrection = PERSPECTIVE_CORRECTION_HINT,
        PointSmooth = POINT_SMOOTH_HINT,
        Fog = FOG_HINT,
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Points {
    pub smooth: bool,
    pub sprite: bool,
    pub size_range: [f32; 2],
    pub attenuation: [f32; 3],
    /// Bit `i` is texture unit `i`.
    pub coord_replace: u8,
}

impl Points {
    const NO_ATTENUATION: [f32; 3] = [1.0, 0.0, 0.0];

    pub fn new(profile: &Profile) -> Self {
        let size_range = [0.0, profile.limits.point_size_range[1]];
        Self { smooth: false, sprite: false, size_range, attenuation: Self::NO_ATTENUATION, coord_replace: 0 }
    }

    pub fn is_attenuated(&self) -> bool {
        self.attenuation != Self::NO_ATTENUATION
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Stipples {
    pub line_enabled: bool,
    pub line_factor: u32,
    pub line_pattern: u16,
    pub polygon_enabled: bool,
    /// A word for each row from the bottom, with the leftmost pixel in its highest bit.
    pub polygon_pattern: [u32; 32],
}

impl Default for Stipples {
    fn default() -> Self {
        let polygon_pattern = [u32::MAX; 32];
        Self { line_enabled: false, line_factor: 1, line_pattern: u16::MAX, polygon_enabled: false, polygon_pattern }
    }
}

/// `GL_COLOR_BUFFER_BIT`'s share of the state. No context has colour-index mode, so its state is only reported back.
#[derive(Clone, Copy)]
pub(crate) struct ColorBuffer {
    pub alpha_test: bool,
    pub alpha_function: CompareFunction,
    pub alpha_reference: f32,
    pub clamp_fragment_color: ColorClamp,
    pub index_logic_operation: bool,
    pub index_mask: u32,
    pub clear_index: f32,
}

impl Default for ColorBuffer {
    fn default() -> Self {
        Self {
            alpha_test: false,
            alpha_function: CompareFunction::Always,
            alpha_reference: 0.0,
            clamp_fragment_color: ColorClamp::FixedOnly,
            index_logic_operation: false,
            index_mask: u32::MAX,
            clear_index: 0.0,
        }
    }
}

impl Legacy<'_> {
    pub fn set_alpha_function(&mut self, function: CompareFunction, reference: f32) {
        (self.state.color.alpha_function, self.state.color.alpha_reference) = (function, reference);
        self.state.changed |= Changed::VARIANT;
    }

    pub fn set_index_mask(&mut self, mask: u32) {
        self.state.color.index_mask = mask;
    }

    pub fn set_clear_index(&mut self, index: f32) {
        self.state.color.clear_index = index;
    }

    pub fn set_hint(&mut self, hint: Hint, mode: HintMode) {
        self.state.hints[hint as usize] = mode;
    }

    pub fn set_line_stipple(&mut self, factor: i32, pattern: u16) {
        let stipples = &mut self.state.stipples;
        (stipples.line_factor, stipples.line_pattern) = (factor.clamp(1, 256).cast_unsigned(), pattern);
        self.state.changed |= Changed::VARIANT;
    }

    pub fn set_point_parameter(&mut self, parameter: Parameter) -> Result {
        let points = &mut self.state.points;
        match parameter.name {
            gl::POINT_SIZE_MIN => points.size_range[0] = parameter.not_negative()?,
            gl::POINT_SIZE_MAX => points.size_range[1] = parameter.not_negative()?,
            gl::POINT_DISTANCE_ATTENUATION => points.attenuation = parameter.vector().truncate().into(),
            name => return Err(Error::unknown_enum(name, "a point parameter")),
        }
        self.state.changed |= Changed::VALUES | Changed::KEYS | Changed::VARIANT;
        Ok(())
    }

    pub fn set_color_clamp(&mut self, target: u32, clamp: ColorClamp) -> Result {
        match target {
            gl::CLAMP_VERTEX_COLOR => self.state.lighting.clamp_vertex_color = clamp,
            gl::CLAMP_FRAGMENT_COLOR => self.state.color.clamp_fragment_color = clamp,
            _ => return Err(Error::unknown_enum(target, "a colour that can be clamped")),
        }
        self.state.changed |= Changed::VALUES | Changed::KEYS | Changed::VARIANT;
        Ok(())
    }

    fn clamps(&self, clamp: ColorClamp) -> bool {
        clamp == ColorClamp::Always || (clamp == ColorClamp::FixedOnly && self.gl.draws_fixed_point())
    }

    pub(crate) fn clamps_vertex_color(&self) -> bool {
        self.clamps(self.state.lighting.clamp_vertex_color)
    }

    pub fn clamps_fragment_color(&self) -> bool {
        self.clamps(self.state.color.clamp_fragment_color)
    }

    /// A colour of the fragment stages' state, as they use it and as queries report it.
    pub(crate) fn fragment_color(&self, color: Vec4) -> Vec4 {
        if self.clamps_fragment_color() { color.clamp(Vec4::ZERO, Vec4::ONE) } else { color }
    }
}
