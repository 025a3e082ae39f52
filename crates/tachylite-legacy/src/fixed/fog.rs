//! Colour sum and fog (sections 16.3 and 16.4).

use glam::Vec4;
use tachylite_gl::{Error, Result};
use tachylite_spec::{gl, gl_enum};

use crate::Legacy;
use crate::parameter::Parameter;
use crate::state::Changed;

gl_enum! {
    pub enum FogMode("a fog mode") { Linear = LINEAR, Exponential = EXP, ExponentialSquared = EXP2 }
}

gl_enum! {
    pub enum FogSource("a fog coordinate source") { Coordinate = FOG_COORD, Depth = FRAGMENT_DEPTH }
}

gl_enum! {
    /// NV_fog_distance.
    pub enum FogDistance("a fog distance mode") {
        Radial = EYE_RADIAL_NV,
        Plane = EYE_PLANE,
        PlaneAbsolute = EYE_PLANE_ABSOLUTE_NV,
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Fog {
    pub enabled: bool,
    pub color_sum: bool,
    pub mode: FogMode,
    pub source: FogSource,
    pub distance: FogDistance,
    /// As given; it is clamped when used.
    pub color: Vec4,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    pub index: f32,
}

impl Default for Fog {
    fn default() -> Self {
        Self {
            enabled: false,
            color_sum: false,
            mode: FogMode::Exponential,
            source: FogSource::Depth,
            distance: FogDistance::PlaneAbsolute,
            color: Vec4::ZERO,
            density: 1.0,
            start: 0.0,
            end: 1.0,
            index: 0.0,
        }
    }
}

impl Fog {
    pub fn scale(&self) -> f32 {
        (self.end - self.start).recip().clamp(f32::MIN, f32::MAX)
    }
}

impl Legacy<'_> {
    pub fn set_fog(&mut self, parameter: Parameter) -> Result {
        let fog = &mut self.state.fog;
        match parameter.name {
            gl::FOG_MODE => fog.mode = parameter.member()?,
            gl::FOG_COORD_SRC => fog.source = parameter.member()?,
            gl::FOG_DISTANCE_MODE_NV => fog.distance = parameter.member()?,
            gl::FOG_COLOR => fog.color = parameter.vector(),
            gl::FOG_DENSITY => fog.density = parameter.not_negative()?,
            gl::FOG_START => fog.start = parameter.number(),
            gl::FOG_END => fog.end = parameter.number(),
            gl::FOG_INDEX => fog.index = parameter.number(),
            name => return Err(Error::unknown_enum(name, "a fog parameter")),
        }
        self.state.changed |= Changed::VALUES | Changed::KEYS;
        Ok(())
    }
}
