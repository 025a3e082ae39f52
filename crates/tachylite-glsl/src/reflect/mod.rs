//! What a linked program tells the GL layer about itself: the interfaces of GL 4.6 section 7.3.1.
//!
//! Every list holds active resources only, and a resource's GL index is its position in its list. Names are spelled
//! as GL reports them, so an array's name ends in `[0]`; [`find`] applies GL's rules for looking one up.

mod data_type;
mod interface;
mod names;
mod uniform;

pub use data_type::DataType;
pub(crate) use data_type::shape_index;
pub use interface::*;
pub use names::{Named, find, find_element};
pub use uniform::*;

use crate::Stage;
use crate::ir::{InputPrimitive, OutputPrimitive, Spacing, TessellationPrimitive, Winding};

/// A set of shader stages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct StageSet(u8);

impl StageSet {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self((1 << Stage::ALL.len()) - 1);

    pub fn contains(self, stage: Stage) -> bool {
        self.0 & Self::from(stage).0 != 0
    }

    pub fn insert(&mut self, stage: Stage) {
        self.0 |= Self::from(stage).0;
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// In pipeline order.
    pub fn iter(self) -> impl DoubleEndedIterator<Item = Stage> + Clone {
        Stage::ALL.into_iter().filter(move |stage| self.contains(*stage))
    }

    /// The last stage before the rasterizer.
    pub fn last_vertex_stage(self) -> Option<Stage> {
        self.iter().rfind(|stage| *stage < Stage::Fragment)
    }
}

impl From<Stage> for StageSet {
    fn from(stage: Stage) -> Self {
        Self(1 << stage as u8)
    }
}

impl FromIterator<Stage> for StageSet {
    fn from_iter<I: IntoIterator<Item = Stage>>(stages: I) -> Self {
        stages.into_iter().fold(Self::EMPTY, |set, stage| set.union(stage.into()))
    }
}

/// Everything that can be asked about a program.
#[derive(Clone, Debug, Default)]
pub struct Reflection {
    pub stages: StageSet,
    pub separable: bool,
    /// Whether its shaders are written in GLSL ES.
    pub is_es: bool,

    /// `GL_UNIFORM`: the default block's uniforms, built-in ones included, and the members of uniform blocks.
    pub uniforms: Vec<Uniform>,
    /// What each uniform location names. Explicit locations leave gaps.
    pub uniform_locations: Vec<Location>,
    /// The default block as linking leaves it: initializers, and zero elsewhere. See [`UniformStorage::Default`].
    pub default_block: Vec<u8>,
    /// One slot for each element of each active sampler uniform.
    pub samplers: Vec<SamplerSlot>,
    /// One slot for each element of each active image uniform.
    pub images: Vec<ImageSlot>,
    /// The ways in which its shaders use handles.
    pub handle_tables: Vec<HandleTable>,
    /// One entry for each element of an array of blocks, in order.
    pub uniform_blocks: Vec<Block>,
    pub storage_blocks: Vec<Block>,
    /// `GL_BUFFER_VARIABLE`.
    pub buffer_variables: Vec<BufferVariable>,
    pub atomic_counter_buffers: Vec<AtomicCounterBuffer>,
    /// Indexed by `Stage as usize`.
    pub subroutines: [Subroutines; 6],

    /// `GL_PROGRAM_INPUT`: of the first stage. These are the active attributes if that is the vertex stage.
    pub inputs: Vec<Variable>,
    /// `GL_PROGRAM_OUTPUT`: of the last stage.
    pub outputs: Vec<Variable>,
    pub transform_feedback: TransformFeedback,
    /// The compatibility varyings that the first stage reads.
    pub legacy_inputs: LegacyVaryings,
    /// The compatibility varyings and other built-ins that the last vertex stage writes.
    pub legacy_outputs: LegacyVaryings,

    /// The vertex shader's `num_views`.
    pub views: Option<u32>,
    /// `GL_TESS_CONTROL_OUTPUT_VERTICES`.
    pub patch_vertices: Option<u32>,
    pub tessellation: Option<Tessellation>,
    pub geometry: Option<Geometry>,
    pub fragment: Option<Fragment>,
    /// `GL_COMPUTE_WORK_GROUP_SIZE`.
    pub local_size: Option<[u32; 3]>,
}

impl Reflection {
    /// The resources of SPIR-V shaders have no names.
    pub(crate) fn clear_names(&mut self) {
        self.uniforms.iter_mut().for_each(|uniform| uniform.name.clear());
        self.uniform_blocks.iter_mut().chain(&mut self.storage_blocks).for_each(|block| block.name.clear());
        self.buffer_variables.iter_mut().for_each(|variable| variable.name.clear());
        self.inputs.iter_mut().chain(&mut self.outputs).for_each(|variable| variable.name.clear());
        self.transform_feedback.varyings.iter_mut().for_each(|varying| varying.name.clear());
    }

    /// `glGetUniformLocation`.
    pub fn uniform_location(&self, name: &str) -> Option<u32> {
        let (index, element) = find_element(&self.uniforms, name)?;
        Some(self.uniforms[index].location? + element)
    }

    /// `glGetAttribLocation`, and the location of any other input.
    pub fn input_location(&self, name: &str) -> Option<u32> {
        Variable::location_in(&self.inputs, name)
    }

    /// `glGetFragDataLocation`, and the location of any other output.
    pub fn output_location(&self, name: &str) -> Option<u32> {
        Variable::location_in(&self.outputs, name)
    }
}

/// The layout of a tessellation evaluation shader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tessellation {
    pub primitive: TessellationPrimitive,
    pub spacing: Spacing,
    pub winding: Winding,
    pub point_mode: bool,
}

/// The layout of a geometry shader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub input: InputPrimitive,
    pub output: OutputPrimitive,
    pub max_vertices: u32,
    pub invocations: u32,
}

/// What the draw path needs to know about a fragment shader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fragment {
    /// Bit `i` is set if colour `i` is written. All bits are set for `gl_FragColor`. Other attachments would receive
    /// undefined values, so they are best masked.
    pub color_outputs: u32,
    /// Whether it writes a second source colour.
    pub dual_source: bool,
    pub writes_depth: bool,
    pub discards: bool,
    /// The advanced blend equations that it may be drawn with.
    pub blend_support: crate::ir::BlendSupport,
    /// Bit `i` is set if it reads what colour attachment `i` holds, or may have to for advanced blending.
    pub destinations: u8,
    /// Those that its own code reads.
    pub fetched: u8,
    pub early_tests: bool,
    /// Whether it runs once for each sample whatever `GL_SAMPLE_SHADING` says.
    pub per_sample: bool,
}
