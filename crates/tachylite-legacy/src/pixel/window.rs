//! Making fragments at window coordinates, with the raster position's data.
//!
//! They are drawn as quads, under a copy of the context's state in which nothing that belongs to polygons applies.

use glam::{Vec2, Vec3, Vec4};
use tachylite_gl::draw::{Primitive, Shape};
use tachylite_gl::framebuffer::Rectangle;
use tachylite_gl::program::{Executable, ProgramBindings};
use tachylite_gl::render_state::{CompareFunction, RenderState, StencilOperation, Viewport};
use tachylite_gl::sampler::{MagFilter, MinFilter};
use tachylite_gl::texture::{Texture, TextureUnit};
use tachylite_gl::vertex_array::{CurrentValue, Slot};
use tachylite_gl::{Object, Result};
use tachylite_glsl::Stage;
use tachylite_glsl::assemble::{AlphaTest, VariantFlags};
use tachylite_spec::Api;
use tachylite_spec::texture::TextureTarget;

use crate::shader::{DrawFacts, FragmentKey, ImageUse};
use crate::state::Changed;
use crate::vertex::{Attribute, Geometry, Input};
use crate::{Legacy, UNITS};

const VERTEX_SHADER: &str = include_str!("window.vert");

/// What drawing at window coordinates keeps between calls.
pub(crate) struct Painter {
    vertex_shader: Option<Object<Executable>>,
    /// Holds the pixels of the rectangle that is being drawn.
    pub(super) texture: Object<Texture>,
}

impl Default for Painter {
    fn default() -> Self {
        let texture = Texture::new(TextureTarget::D2, Api::Compatibility);
        let mut sampler = *texture.sampler();
        (sampler.min_filter, sampler.mag_filter) = (MinFilter::Nearest, MagFilter::Nearest);
        Self { vertex_shader: None, texture: Object::unnamed(texture.with_sampler(sampler)) }
    }
}

/// Rectangles of whole pixels.
pub(crate) struct Quads {
    geometry: Geometry,
    /// The framebuffer's size.
    size: [u32; 2],
}

impl Quads {
    pub fn new(size: [u32; 2]) -> Self {
        Self { geometry: Geometry::default(), size }
    }

    pub fn bounds(&self) -> Rectangle {
        Rectangle::of_size(self.size)
    }

    pub fn set(&mut self, input: Input, value: Vec4) {
        if !self.geometry.set_float(input, value) {
            self.geometry.set(&Attribute::float(input, value.into()), &CurrentValue::default());
        }
    }

    pub fn add(&mut self, area: Rectangle, depth: f32) {
        let area = area.intersect(self.bounds());
        if area.is_empty() {
            return;
        }
        let scale = 2.0 / Vec2::from(self.size.map(|side| side as f32));
        let (origin, size) = (area.origin().map(|at| at as f32), area.size().map(|side| side as f32));
        for corner in [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y] {
            let place = (Vec2::from(origin) + corner * Vec2::from(size)) * scale - 1.0;
            self.set(Input::POSITION, place.extend(depth).extend(1.0));
            self.geometry.push_vertex();
        }
    }

    /// Adds the only quad, whose corners need not be whole. `place` is given each corner of the unit square, sets its
    /// attributes and says where it is in the window.
    pub fn add_fan(&mut self, place: impl Fn(&mut Self, Vec2) -> Vec3) {
        let scale = 2.0 / Vec2::from(self.size.map(|side| side as f32));
        for corner in [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y] {
            let window = place(self, corner);
            self.set(Input::POSITION, (window.truncate() * scale - 1.0).extend(window.z).extend(1.0));
            self.geometry.push_vertex();
        }
        self.geometry.close_run(Primitive::TriangleFan);
    }

    /// Says where the painter's texture lies in the window.
    pub fn place_image(&mut self, origin: Vec2, zoom: Vec2) {
        self.set(Input::of_slot(Slot::ALL[1]), Vec4::new(origin.x, origin.y, zoom.x, zoom.y));
    }
}

/// What becomes of the fragments.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Route {
    /// The context's fragment stages and operations. Only fixed function can take something from the painter's texture.
    Pipeline(Option<ImageUse>),
    /// Straight into one buffer, through only the scissor test and the write masks.
    Color,
    Depth,
    /// With a bit of the stencil index set where the texture has it, or else with all of them cleared.
    Stencil(Option<u32>),
}

impl Route {
    fn fragment_key(self, legacy: &Legacy) -> FragmentKey {
        match self {
            Self::Pipeline(image) => FragmentKey::new(legacy).with_image(image),
            Self::Color => FragmentKey::default().with_image(Some(ImageUse::Color)),
            Self::Depth => FragmentKey::default().with_image(Some(ImageUse::Depth)),
            Self::Stencil(bit) => FragmentKey::default().with_image(bit.map(|_| ImageUse::StencilBit)),
        }
    }

    fn bypass_operations(self, render: &mut RenderState) {
        for blend in &mut render.color.targets {
            blend.enabled = false;
            blend.write_mask = blend.write_mask.map(|writes| writes && self == Self::Color);
        }
        render.color.logic_operation_enabled = false;
        render.multisample.enabled = false;
        (render.depth.test, render.depth.function) = (self == Self::Depth, CompareFunction::Always);
        render.stencil.test = matches!(self, Self::Stencil(_));
        render.depth.bounds_test = false;
        if let Self::Stencil(bit) = self {
            let mut face = render.stencil.faces[0];
            (face.function, face.pass) = (CompareFunction::Always, StencilOperation::Replace);
            (face.reference, face.write_mask) = bit.map_or((0, face.write_mask), |bit| (0xff, face.write_mask & bit));
            (render.stencil.faces, render.stencil.is_two_sided) = ([face; 2], false);
        }
    }
}

impl Legacy<'_> {
    /// Checks that the framebuffer and the program can be drawn with, and gives room for quads.
    pub(crate) fn start_painting(&mut self) -> Result<Quads> {
        let size = self.gl.draw_targets()?.shape.size;
        self.gl.check_programs()?;
        self.prepare(DrawFacts::new(Shape::Polygon))?;
        Ok(Quads::new(size))
    }

    pub(crate) fn paint(&mut self, quads: &mut Quads, route: Route) -> Result {
        let geometry = &mut quads.geometry;
        if geometry.vertices == 0 {
            return Ok(());
        }
        if geometry.runs.is_empty() {
            geometry.close_run(Primitive::Quads);
        }
        let mut stages: tachylite_gl::program::PerStage<Executable> = Default::default();
        stages[Stage::Vertex as usize] = Some(self.window_vertex_shader()?);
        stages[Stage::Fragment as usize] = match self.state.shaders.program(Stage::Fragment) {
            Some(own) if route == Route::Pipeline(None) => Some(own.clone()),
            _ => {
                let key = route.fragment_key(self);
                let executable = self.state.shaders.fragment.get(key)?;
                self.feed(&mut executable.borrow_mut(), Changed::all());
                self.state.fragment_shaders.feed(&mut executable.borrow_mut());
                Some(executable)
            }
        };

        let own_programs = self.gl.replace_program_bindings(ProgramBindings::of_stages(stages));
        let (own_render, own_fixed) = (self.gl.render_state().clone(), self.gl.fixed_function().clone());
        let own_values = *self.gl.vertex_state().current();
        let reads_texture = route != Route::Pipeline(None);
        let own_unit = reads_texture.then(|| self.gl.replace_texture_unit(UNITS, TextureUnit::default()));
        if reads_texture {
            self.gl.set_texture_binding(UNITS, TextureTarget::D2, Some(self.state.painter.texture.clone()));
        }
        self.override_state(quads.size, route);

        let geometry = &quads.geometry;
        let result = self.with_geometry_bound(geometry, None, |legacy| legacy.draw_runs(geometry, &geometry.runs));

        self.gl.replace_program_bindings(own_programs);
        self.gl.set_render_state(&own_render);
        self.gl.set_fixed_function(&own_fixed);
        self.gl.set_current_values(&own_values);
        if let Some(unit) = own_unit {
            self.gl.replace_texture_unit(UNITS, unit);
        }
        result
    }

    fn window_vertex_shader(&mut self) -> Result<Object<Executable>> {
        let shader = match self.state.painter.vertex_shader.take() {
            Some(shader) => shader,
            None => Executable::build(&[(Stage::Vertex, VERTEX_SHADER)], true)?,
        };
        Ok(self.state.painter.vertex_shader.insert(shader).clone())
    }

    fn override_state(&mut self, [width, height]: [u32; 2], route: Route) {
        let position = &self.state.raster_position;
        let mut set =
            |input: Input, value: Vec4| self.gl.set_current_value(input.slot(), CurrentValue::Float(value.into()));
        set(Input::COLOR, position.colors[0]);
        set(Input::SECONDARY_COLOR, position.colors[1]);
        set(Input::FOG_COORD, Vec4::splat(position.distance));
        position.coordinates.iter().enumerate().for_each(|(unit, &value)| set(Input::tex_coord(unit), value));
        if let Route::Stencil(Some(bit)) = route {
            set(Input::COLOR, Vec4::splat(bit as f32));
        }

        let (mut render, mut fixed) = (self.gl.render_state().clone(), self.gl.fixed_function().clone());
        let discard = render.raster.discard;
        render.raster = RenderState::new(Api::Compatibility).raster;
        (render.raster.discard, render.raster.clip_depth) = (discard, tachylite_gl::render_state::ClipDepth::ZeroToOne);
        render.viewports[0] =
            Viewport { x: 0.0, y: 0.0, width: width as f32, height: height as f32, near: 0.0, far: 1.0 };
        fixed.flags &= VariantFlags::CLAMP_FRAGMENT_COLOR;
        if !matches!(route, Route::Pipeline(_)) {
            fixed.alpha_test = AlphaTest::Always;
            route.bypass_operations(&mut render);
        }
        self.gl.set_render_state(&render);
        self.gl.set_fixed_function(&fixed);
    }
}
