//! Fixed-function vertex processing (chapter 12) on the host.

use glam::{Mat4, Vec3, Vec4};
use tachylite_gl::render_state::{ClipDepth, Origin};

use crate::Legacy;
use crate::fixed::{Generation, Light, Material, Stack, invert};
use crate::vertex::Input;

/// The values of one vertex's inputs.
pub(super) type Inputs<'a> = &'a dyn Fn(Input) -> Vec4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Processed {
    pub clip: Vec4,
    /// From each of the user's clip planes.
    pub distances: [f32; 8],
    /// For the front and the back.
    pub colors: [Vec4; 2],
    /// Of the first texture unit.
    pub coordinates: Vec4,
}

/// The state that every vertex of a draw shares.
pub(super) struct Processor<'a> {
    legacy: &'a Legacy<'a>,
    normal_matrix: Mat4,
    clamps: bool,
}

impl<'a> Processor<'a> {
    pub fn new(legacy: &'a Legacy<'a>) -> Self {
        let (matrices, transform) = (&legacy.state.matrices, &legacy.state.transform);
        let scale = if transform.rescale_normal { matrices.normal_scale() } else { 1.0 };
        let normal_matrix = invert(matrices.top(Stack::ModelView)).transpose() * scale;
        Self { legacy, normal_matrix, clamps: legacy.clamps_vertex_color() }
    }

    pub fn process(&self, inputs: Inputs) -> Processed {
        let (eye, lighting) = (self.eye(inputs), &self.legacy.state.lighting);
        Processed {
            clip: *self.legacy.state.matrices.top(Stack::Projection) * eye,
            distances: self.legacy.state.transform.clip_planes.map(|plane| plane.dot(eye)),
            colors: [0, usize::from(lighting.two_side)].map(|face| self.colors(inputs, face)[0]),
            coordinates: self.coordinates(inputs, 0),
        }
    }

    pub fn eye(&self, inputs: Inputs) -> Vec4 {
        *self.legacy.state.matrices.top(Stack::ModelView) * inputs(Input::POSITION)
    }

    fn normal(&self, inputs: Inputs) -> Vec3 {
        let normal = (self.normal_matrix * inputs(Input::NORMAL).with_w(0.0)).truncate();
        if self.legacy.state.transform.normalize { normal.normalize_or_zero() } else { normal }
    }

    /// The primary and secondary colours of a face.
    pub fn colors(&self, inputs: Inputs, face: usize) -> [Vec4; 2] {
        let is_lit = self.legacy.state.lighting.enabled;
        let colors = if is_lit { self.light(inputs, face) } else { [Input::COLOR, Input::SECONDARY_COLOR].map(inputs) };
        colors.map(|color| if self.clamps { color.clamp(Vec4::ZERO, Vec4::ONE) } else { color })
    }

    fn light(&self, inputs: Inputs, face: usize) -> [Vec4; 2] {
        let lighting = &self.legacy.state.lighting;
        let material: [Vec4; Material::VALUES] = std::array::from_fn(|property| {
            let bit = face * Material::VALUES + property;
            inputs(if lighting.tracked() >> bit & 1 != 0 { Input::COLOR } else { Input::material(bit) })
        });
        let (eye, normal) = (self.eye(inputs), self.normal(inputs) * [1.0, -1.0][face]);
        let viewer = if lighting.local_viewer { -eye.truncate().normalize_or_zero() } else { Vec3::Z };
        let mut color = material[Material::EMISSION] + material[Material::AMBIENT] * lighting.ambient;
        let mut specular = Vec4::ZERO;
        for light in lighting.lights.iter().filter(|light| light.enabled) {
            let (ray, strength) = reach(light, eye);
            let [ambient, diffuse, shiny] =
                [0, 1, 2].map(|kind| light.colors[kind] * material[Material::AMBIENT + kind]);
            let incidence = normal.dot(ray);
            color += (ambient + diffuse * incidence.max(0.0)) * strength;
            if incidence > 0.0 {
                let highlight = normal.dot((ray + viewer).normalize_or_zero()).max(0.0);
                specular += shiny * strength * highlight.powf(material[Material::SHININESS].x);
            }
        }
        let [color, specular] =
            if lighting.separates_specular() { [color, specular] } else { [color + specular, Vec4::ZERO] };
        [color.with_w(material[Material::DIFFUSE].w), specular.with_w(1.0)]
    }

    pub fn coordinates(&self, inputs: Inputs, unit: usize) -> Vec4 {
        let state = &self.legacy.state;
        let mut coordinates = inputs(Input::tex_coord(unit));
        for (axis, generator) in state.units[unit].generators.iter().enumerate().filter(|(_, one)| one.enabled) {
            let (eye, normal) = (self.eye(inputs), self.normal(inputs));
            let sight = eye.truncate().normalize_or_zero();
            let reflection = sight - 2.0 * normal.dot(sight) * normal;
            coordinates[axis] = match generator.mode {
                Generation::ObjectLinear => generator.object_plane.dot(inputs(Input::POSITION)),
                Generation::EyeLinear => generator.eye_plane.dot(eye),
                Generation::SphereMap => 0.5 * (reflection + Vec3::Z).normalize_or_zero()[axis] + 0.5,
                Generation::ReflectionMap => reflection[axis],
                Generation::NormalMap => normal[axis],
            };
        }
        *state.matrices.top(Stack::Texture(unit)) * coordinates
    }
}

impl Legacy<'_> {
    /// Window coordinates, with the clip w as the fourth (section 13.8).
    pub(super) fn window_position(&self, clip: Vec4) -> Vec4 {
        let render = self.gl.render_state();
        let (viewport, device) = (&render.viewports[0], clip.truncate() / clip.w);
        let y = if render.raster.clip_origin == Origin::UpperLeft { -device.y } else { device.y };
        let depth = if render.raster.clip_depth == ClipDepth::ZeroToOne { device.z } else { 0.5 * device.z + 0.5 };
        Vec4::new(
            viewport.x + 0.5 * viewport.width * (device.x + 1.0),
            viewport.y + 0.5 * viewport.height * (y + 1.0),
            (viewport.near + (viewport.far - viewport.near) * f64::from(depth.clamp(0.0, 1.0))) as f32,
            clip.w,
        )
    }
}

/// The direction from a vertex to a light, and how much of the light arrives.
fn reach(light: &Light, eye: Vec4) -> (Vec3, f32) {
    let (mut ray, mut strength) = (light.position.truncate(), 1.0);
    if light.position.w != 0.0 {
        ray = ray / light.position.w - eye.truncate() / eye.w;
        let ([constant, linear, quadratic], range) = (light.attenuation, ray.length());
        strength /= constant + (linear + quadratic * range) * range;
    }
    let ray = ray.normalize_or_zero();
    if light.is_spot() {
        let spot = -ray.dot(light.spot_direction.normalize_or_zero());
        strength *= if spot >= light.spot_cosine() { spot.max(0.0).powf(light.spot_exponent) } else { 0.0 };
    }
    (ray, strength)
}
