//! Joins the stages that one draw or dispatch uses, and decides how Vulkan feeds and connects them.
//!
//! The stages may come from different programs, so varying locations and descriptor bindings are assigned here and
//! not by the linker. An assembly fixes a pipeline layout; a [`Variant`] then selects the modules for it.

mod resources;
mod target;
mod variant;

use std::sync::Arc;

pub use resources::*;
pub use target::*;
pub use variant::*;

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
}

impl Assembly {
    /// A program that lacks the stage it is given for is ignored there, so one program may simply be given for all
    /// six. Inputs that the stage before does not write read as zero.
    pub fn new(programs: StagePrograms, _target: &Target) -> Self {
        Self {
            programs,
            stages: StageSet::EMPTY,
            bindings: Vec::new(),
            push_constants: Constants::default(),
            constant_buffers: Vec::new(),
            vertex_inputs: Vec::new(),
        }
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

    /// Whether user clip planes apply to `gl_ClipVertex`, and not to `gl_Position`.
    pub fn clips_in_eye_space(&self) -> bool {
        false
    }

    /// Drops what no stage depends on, so that variants with the same modules compare equal.
    pub fn reduce(&self, variant: &Variant) -> Variant {
        *variant
    }

    /// Drops what the module of `stage` does not depend on.
    pub fn reduce_for_stage(&self, _stage: Stage, variant: &Variant) -> Variant {
        *variant
    }

    /// The module for one of [`Assembly::stages`]. Its entry point is `main`.
    pub fn spirv(&self, _stage: Stage, _variant: &Variant) -> Vec<u32> {
        Vec::new()
    }
}
