//! Readying the core for a draw: choosing generated shaders for the stages that the program leaves empty, feeding the
//! built-in uniforms, and handing over the state that the core compiles into any shader.
//!
//! A key holds exactly the state that decides a shader's text, so each text is compiled once.

mod fragment;
pub(crate) mod source;
mod uniforms;
mod vertex;

use std::hash::Hash;

use glam::Vec4;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tachylite_gl::draw::Shape;
use tachylite_gl::program::{Executable, PerStage};
use tachylite_gl::render_state::CompareFunction;
use tachylite_gl::{Dirty, Object, Result};
use tachylite_glsl::Stage;
use tachylite_glsl::assemble::{AlphaTest, VariantFlags};
use tachylite_glsl::reflect::LegacyVaryings;

pub(crate) use self::fragment::{FragmentKey, ImageUse, write_fog};
use self::vertex::VertexKey;
use crate::Legacy;
use crate::fixed::{ShadeModel, Stack, invert};
use crate::state::Changed;

/// The state that selects one generated shader.
pub(crate) trait Key: Clone + Eq + Hash {
    const STAGE: Stage;

    fn source(&self) -> String;
}

pub(crate) struct Cache<K> {
    all: FxHashMap<K, Object<Executable>>,
    last: Option<(K, Object<Executable>)>,
}

impl<K> Default for Cache<K> {
    fn default() -> Self {
        Self { all: FxHashMap::default(), last: None }
    }
}

impl<K: Key> Cache<K> {
    pub fn get(&mut self, key: K) -> Result<Object<Executable>> {
        if let Some((_, executable)) = self.last.as_ref().filter(|(last, _)| *last == key) {
            return Ok(executable.clone());
        }
        let executable = match self.all.get(&key) {
            Some(executable) => executable.clone(),
            None => {
                let executable = Executable::build(&[(K::STAGE, &key.source())], true)?;
                self.all.insert(key.clone(), executable.clone());
                executable
            }
        };
        self.last = Some((key, executable.clone()));
        Ok(executable)
    }
}

/// What the generated shaders need to know about the draw itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct DrawFacts {
    pub is_points: bool,
    /// Whether each point has a size of its own.
    pub has_point_sizes: bool,
    /// The material values that each vertex has for itself, one bit each.
    pub vertex_materials: u16,
}

impl DrawFacts {
    pub fn new(shape: Shape) -> Self {
        Self { is_points: shape == Shape::Point, ..Self::default() }
    }
}

#[derive(Default)]
pub(crate) struct Shaders {
    vertex: Cache<VertexKey>,
    pub fragment: Cache<FragmentKey>,
    /// The program's own shaders and assembly programs, as of the last draw.
    own: PerStage<Executable>,
    /// The running executables that have built-in uniforms.
    fed: SmallVec<[Object<Executable>; 3]>,
    facts: DrawFacts,
    clip_distances: u8,
}

impl Shaders {
    /// The code that the program has given for a stage.
    pub fn program(&self, stage: Stage) -> Option<&Object<Executable>> {
        self.own[stage as usize].as_ref()
    }

    pub fn has_own(&self, stage: Stage) -> bool {
        self.own[stage as usize].is_some()
    }

    pub fn has_any_own(&self) -> bool {
        self.own[..Stage::Compute as usize].iter().any(Option::is_some)
    }
}

const WATCHED: Dirty = Dirty::PROGRAM.union(Dirty::TEXTURES).union(Dirty::FRAMEBUFFER).union(Dirty::RASTER);

impl Legacy<'_> {
    /// To be called before each of the core's draws.
    #[inline]
    pub(crate) fn prepare(&mut self, facts: DrawFacts) -> Result {
        let core = self.gl.dirty_since_draw() & WATCHED;
        if core.is_empty() && self.state.changed.is_empty() && facts == self.state.shaders.facts {
            return Ok(());
        }
        self.update(core, facts)
    }

    fn update(&mut self, core: Dirty, facts: DrawFacts) -> Result {
        let (shaders, changed) = (&mut self.state.shaders, &mut self.state.changed);
        if core.contains(Dirty::PROGRAM) {
            for (stage, own) in Stage::ALL.into_iter().zip(&mut shaders.own) {
                let shader = self.gl.program_state().own_stage(stage);
                *own = if shader.is_some() { shader } else { self.state.assembly.executable(stage)? };
            }
            *changed |= Changed::KEYS | Changed::VARIANT;
        }
        if core.contains(Dirty::FRAMEBUFFER) {
            *changed |= Changed::KEYS | Changed::VARIANT | Changed::VALUES;
        }
        let generates_any = !shaders.has_own(Stage::Vertex) || !shaders.has_own(Stage::Fragment);
        if shaders.facts.has_point_sizes != facts.has_point_sizes {
            *changed |= Changed::VARIANT;
        }
        if std::mem::replace(&mut shaders.facts, facts) != facts || (generates_any && core.contains(Dirty::TEXTURES)) {
            *changed |= Changed::KEYS;
        }
        let clip_distances = self.gl.render_state().raster.clip_distances;
        if std::mem::replace(&mut shaders.clip_distances, clip_distances) != clip_distances {
            *changed |= Changed::KEYS | Changed::VARIANT;
        }
        if clip_distances != 0 && changed.contains(Changed::PROJECTION) {
            *changed |= Changed::VARIANT;
        }

        let mut changed = *changed;
        if changed.contains(Changed::KEYS) {
            self.choose_shaders()?;
        }
        if changed.contains(Changed::VARIANT) {
            self.update_variant();
        }
        if self.gl.dirty_since_draw().contains(Dirty::PROGRAM) {
            self.find_fed_executables();
            changed = Changed::all();
        }
        self.feed_uniforms(changed, core.contains(Dirty::RASTER));
        if changed.contains(Changed::PARAMETERS) {
            self.feed_program_parameters();
            self.feed_fragment_constants();
        }
        self.state.changed = Changed::empty();
        Ok(())
    }

    fn feed_fragment_constants(&mut self) {
        let is_used = self.state.fragment_shaders.enabled && !self.state.shaders.has_own(Stage::Fragment);
        if let Some(shader) = self.gl.program_state().fallbacks()[Stage::Fragment as usize].as_ref().filter(|_| is_used)
        {
            self.state.fragment_shaders.feed(&mut shader.borrow_mut());
            self.gl.uniforms_changed();
        }
    }

    fn choose_shaders(&mut self) -> Result {
        let shaders = &self.state.shaders;
        // To the core, an assembly program is a fallback too.
        let [mut vertex, mut fragment] = [Stage::Vertex, Stage::Fragment].map(|stage| shaders.program(stage).cloned());
        let mut read = self.varyings_read_by_program();
        if !shaders.has_own(Stage::Fragment) {
            let key = FragmentKey::new(self);
            read |= key.inputs();
            fragment = Some(self.state.shaders.fragment.get(key)?);
        }
        if !self.state.shaders.has_own(Stage::Vertex) {
            let key = VertexKey::new(self, read, self.state.shaders.facts);
            vertex = Some(self.state.shaders.vertex.get(key)?);
        }
        self.gl.set_fallback(Stage::Vertex, vertex);
        self.gl.set_fallback(Stage::Fragment, fragment);
        Ok(())
    }

    /// What the program's own stages may read of the outputs of a generated vertex shader.
    fn varyings_read_by_program(&self) -> LegacyVaryings {
        let mut own = Stage::ALL.into_iter().zip(&self.state.shaders.own).take(Stage::Compute as usize);
        let Some((stage, executable)) = own.find_map(|(stage, own)| Some((stage, own.as_ref()?))) else {
            return LegacyVaryings::empty();
        };
        let executable = executable.borrow();
        let reflection = executable.reflection();
        if reflection.stages.iter().next() == Some(stage) { reflection.legacy_inputs } else { LegacyVaryings::all() }
    }

    fn find_fed_executables(&mut self) {
        let shaders = &mut self.state.shaders;
        shaders.fed.clear();
        for (own, fallback) in shaders.own.iter().zip(self.gl.program_state().fallbacks()) {
            if let Some(executable) = own.as_ref().or(fallback.as_ref())
                && !shaders.fed.contains(executable)
                && executable.borrow().reflection().uniforms.iter().any(|uniform| uniform.state.is_some())
            {
                shaders.fed.push(executable.clone());
            }
        }
    }

    fn update_variant(&mut self) {
        let state = &*self.state;
        let has_program = state.shaders.own[..Stage::Fragment as usize].iter().any(Option::is_some);
        let is_lit_on_both_sides = state.lighting.enabled && state.lighting.two_side;
        let mut flags = VariantFlags::empty();
        flags.set(VariantFlags::FLAT_SHADING, state.lighting.shade_model == ShadeModel::Flat);
        flags.set(
            VariantFlags::TWO_SIDED_COLOR,
            if has_program { state.program_two_side } else { is_lit_on_both_sides },
        );
        flags.set(VariantFlags::CLAMP_VERTEX_COLOR, self.clamps_vertex_color());
        flags.set(VariantFlags::CLAMP_FRAGMENT_COLOR, self.clamps_fragment_color());
        flags.set(VariantFlags::POINT_SMOOTH, state.points.smooth && !state.points.sprite);
        flags.set(VariantFlags::POLYGON_STIPPLE, state.stipples.polygon_enabled);
        let alpha_reference = self.fragment_color(Vec4::splat(state.color.alpha_reference)).x;

        let mut fixed = self.gl.fixed_function().clone();
        let (points, stipples) = (&state.points, &state.stipples);

        fixed.flags = flags;
        fixed.alpha_test =
            if state.color.alpha_test { alpha_test(state.color.alpha_function) } else { AlphaTest::Always };
        fixed.alpha_reference = alpha_reference;
        fixed.coord_replace = if points.sprite { points.coord_replace } else { 0 };
        fixed.line_stipple = stipples.line_enabled.then_some((stipples.line_factor, stipples.line_pattern));
        fixed.program_point_size =
            (!has_program).then_some(points.is_attenuated() || state.shaders.facts.has_point_sizes);
        fixed.point_size_range = if has_program { [0.0, f32::MAX] } else { points.size_range };
        if stipples.polygon_enabled {
            fixed.polygon_stipple = stipples.polygon_pattern;
        }
        if state.shaders.clip_distances != 0 {
            let to_clip = invert(state.matrices.top(Stack::Projection)).transpose();

            fixed.eye_clip_planes = state.transform.clip_planes.map(Into::into);
            fixed.clip_space_planes = state.transform.clip_planes.map(|plane| (to_clip * plane).into());
        }
        self.gl.set_fixed_function(&fixed);
    }
}

fn alpha_test(function: CompareFunction) -> AlphaTest {
    match function {
        CompareFunction::Never => AlphaTest::Never,
        CompareFunction::Less => AlphaTest::Less,
        CompareFunction::Equal => AlphaTest::Equal,
        CompareFunction::LessOrEqual => AlphaTest::LessOrEqual,
        CompareFunction::Greater => AlphaTest::Greater,
        CompareFunction::NotEqual => AlphaTest::NotEqual,
        CompareFunction::GreaterOrEqual => AlphaTest::GreaterOrEqual,
        CompareFunction::Always => AlphaTest::Always,
    }
}
