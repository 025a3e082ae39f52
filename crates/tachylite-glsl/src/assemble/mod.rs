//! Joins the stages that one draw or dispatch uses, and decides how Vulkan feeds and connects them.
//!
//! The stages may come from different programs, so varying locations and descriptor bindings are assigned here and
//! not by the linker. An assembly fixes a pipeline layout; a [`Variant`] then selects the modules for it.

mod capture;
mod constants;
mod descriptors;
mod relay;
mod relevance;
mod resources;
mod target;
mod variant;
pub(crate) mod varyings;

use std::sync::Arc;

pub use capture::*;
pub use resources::*;
pub use target::*;
pub use variant::*;

use self::relevance::Relevance;
use self::varyings::{Connection, Interface};
use crate::ir::{BuiltIn, Scalar};
use crate::link::shape;
use crate::link::stage::LinkedStage;
use crate::reflect::StageSet;
use crate::{Program, Stage};

/// The program for each stage, indexed by `Stage as usize`.
pub type StagePrograms = [Option<Arc<Program>>; 6];

/// The shader stages of a draw or a dispatch, with the resources that they need.
#[derive(Debug)]
pub struct Assembly {
    programs: StagePrograms,
    stages: StageSet,
    bindings: Vec<Binding>,
    push_constants: Constants,
    constant_buffers: Vec<Constants>,
    vertex_inputs: Vec<VertexInput>,
    pub(crate) target: Target,
    /// One for the outputs of each vertex processing stage that GL has.
    pub(crate) interfaces: Vec<Interface>,
    /// What the last vertex stage hands to the [relay], if there is one.
    pub(crate) relayed: Vec<Connection>,
    relevance: [Relevance; 6],
    any_stage_relevance: Relevance,
}

impl Assembly {
    /// A program that lacks the stage it is given for is ignored there, so one program may simply be given for all
    /// six. Inputs that the stage before does not write read as zero.
    pub fn new(mut programs: StagePrograms, target: &Target) -> Self {
        for (stage, program) in Stage::ALL.into_iter().zip(&mut programs) {
            program.take_if(|program| program.stage(stage).is_none());
        }
        if programs[Stage::TessEvaluation as usize].is_none() {
            programs[Stage::TessControl as usize] = None;
        }
        let mut stages: StageSet = Stage::ALL.into_iter().filter(|stage| programs[*stage as usize].is_some()).collect();
        if stages.contains(Stage::Vertex) && stages.contains(Stage::TessEvaluation) {
            stages.insert(Stage::TessControl);
        }
        let mut assembly = Self {
            programs,
            stages,
            bindings: Vec::new(),
            push_constants: Constants::default(),
            constant_buffers: Vec::new(),
            vertex_inputs: Vec::new(),
            target: *target,
            interfaces: Vec::new(),
            relayed: Vec::new(),
            relevance: Default::default(),
            any_stage_relevance: Relevance::default(),
        };
        (assembly.push_constants, assembly.constant_buffers) = constants::plan(&assembly);
        assembly.bindings = descriptors::plan(&assembly);
        assembly.vertex_inputs = assembly.linked(Stage::Vertex).map(vertex_inputs).unwrap_or_default();
        assembly.interfaces = varyings::plan(&assembly);
        assembly.relayed = varyings::plan_relay(&assembly);
        assembly.relevance = Stage::ALL.map(|stage| Relevance::of(&assembly, stage));
        assembly.any_stage_relevance = assembly.relevance.into_iter().fold(Relevance::default(), Relevance::union);
        assembly
    }

    /// The stages of the Vulkan pipeline. Vulkan cannot tessellate without a control stage, so one is generated
    /// where GL has none. Leave the pipeline's tessellation domain origin at its default.
    pub fn stages(&self) -> StageSet {
        self.stages
    }

    pub fn program(&self, stage: Stage) -> Option<&Arc<Program>> {
        self.programs[stage as usize].as_ref()
    }

    /// The bindings of descriptor set 0, in order.
    pub fn bindings(&self) -> &[Binding] {
        &self.bindings
    }

    /// The contents of the one push constant range, which starts at 0.
    pub fn push_constants(&self) -> &Constants {
        &self.push_constants
    }

    /// The contents of the [`BindingKind::Constants`] bindings.
    pub fn constant_buffers(&self) -> &[Constants] {
        &self.constant_buffers
    }

    /// The vertex attributes, by Vulkan location.
    pub fn vertex_inputs(&self) -> &[VertexInput] {
        &self.vertex_inputs
    }

    /// Whether the user clip planes apply as GL stores them. They do to `gl_ClipVertex`, and from GLSL 1.30 on to
    /// `gl_Position` in its absence. Before that the result is undefined, and programs expect planes in clip space.
    pub fn clips_in_eye_space(&self) -> bool {
        let last = self.stages.last_vertex_stage().and_then(|stage| self.linked(stage));
        last.is_some_and(|stage| stage.written(BuiltIn::ClipVertex).is_some())
            || self.linked(Stage::Vertex).is_some_and(|vertex| vertex.shader.version.number >= 130)
    }

    /// Whether the work group size is [`Variant::local_size`].
    pub fn has_variable_local_size(&self) -> bool {
        self.linked(Stage::Compute).is_some_and(|compute| compute.shader.layout.local_size_is_variable)
    }

    /// Whether a work group size that a dispatch gives suits the shader's derivatives.
    pub fn takes_local_size(&self, size: [u32; 3]) -> bool {
        self.linked(Stage::Compute)
            .and_then(|compute| compute.shader.layout.derivative_group)
            .is_none_or(|group| group.divides(size))
    }

    /// Drops what no stage depends on, so that variants with the same modules compare equal.
    pub fn reduce(&self, variant: &Variant) -> Variant {
        self.any_stage_relevance.reduce(variant)
    }

    /// Drops what the module of `stage` does not depend on.
    pub fn reduce_for_stage(&self, stage: Stage, variant: &Variant) -> Variant {
        let stage = self.relayed_stage().filter(|_| stage == Stage::Geometry).unwrap_or(stage);
        self.relevance[stage as usize].reduce(variant)
    }

    /// The module for one of [`Assembly::stages_of`]. Its entry point is `main`.
    ///
    /// It is empty for any other stage, and if the shader nests so deeply that it needs a thread which the system
    /// cannot start.
    pub fn spirv(&self, stage: Stage, variant: &Variant) -> Vec<u32> {
        crate::spirv::generate(self, stage, &self.reduce_for_stage(stage, variant))
    }

    pub(crate) fn linked(&self, stage: Stage) -> Option<&LinkedStage> {
        self.program(stage)?.stage(stage)
    }

    /// The first stage that runs the same program as `stage`.
    pub(crate) fn owner(&self, stage: Stage) -> Stage {
        let shares =
            |other: &Stage| self.program(*other).zip(self.program(stage)).is_some_and(|(a, b)| Arc::ptr_eq(a, b));
        self.stages.iter().find(shares).unwrap_or(stage)
    }

    /// Each program once, with its owner and the stages that it serves here.
    fn owners(&self) -> impl Iterator<Item = (Stage, &Program, StageSet)> {
        self.stages.iter().filter(|stage| self.owner(*stage) == *stage).filter_map(|owner| {
            let served = self.stages.iter().filter(|stage| self.owner(*stage) == owner).collect();
            Some((owner, &**self.program(owner)?, served))
        })
    }
}

impl VertexInput {
    /// The attributes that hold the words of a vector, which starts at `component` of `slot`.
    pub(crate) fn holding(slot: u32, component: u32, vector: &shape::Vector) -> impl Iterator<Item = Self> + use<> {
        let kind = match vector.scalar {
            Scalar::Float => VertexInputKind::Float,
            Scalar::Int => VertexInputKind::Int,
            Scalar::Uint | Scalar::Bool => VertexInputKind::Uint,
            Scalar::Double | Scalar::Int64 | Scalar::Uint64 => VertexInputKind::DoubleLow,
        };
        let high = (component + vector.words() > 4).then_some(VertexInputKind::DoubleHigh);
        [kind].into_iter().chain(high).map(move |kind| Self { slot, kind })
    }
}

fn vertex_inputs(stage: &LinkedStage) -> Vec<VertexInput> {
    let mut inputs = Vec::new();
    for attribute in stage.inputs.iter().filter(|input| input.active) {
        let Some(first) = attribute.location() else { continue };
        for (slot, vector) in (first..).zip(shape::vectors(&attribute.ty)) {
            inputs.extend(VertexInput::holding(slot, attribute.component(), &vector));
        }
    }
    inputs.sort_unstable_by_key(|input| (input.slot, input.kind as u8));
    inputs.dedup();
    inputs
}
