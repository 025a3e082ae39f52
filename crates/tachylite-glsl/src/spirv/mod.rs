//! Generates the SPIR-V module for one stage of an assembly.
//!
//! The entry point is a wrapper. It gathers inputs, calls the shader's `main`, and writes the outputs that `main` left
//! in private variables, applying the variant's fixed-function state on the way (`interface`). Everything else is
//! declared on first use, so a module holds only what its code reaches. Every dynamic index is clamped.

mod builder;
mod code;
mod doubles;
mod interface;
mod memory;
mod modes;
mod precision;
mod types;
mod values;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use spirv::Op;

use self::builder::{Builder, ENTRY, Id};
use self::code::{Emitted, Frame, Instances};
use self::interface::InterfaceVariables;
use self::memory::{Descriptors, Pointer};
use self::types::TypeCache;
use crate::assemble::VariantFlags;
use crate::ir::{GlobalId, Storage, Type};
use crate::link::stage::LinkedStage;
use crate::stack::with_stack;
use crate::{Assembly, Program, Shader, Stage, Variant};

/// What any module needs, with or without a shader behind it.
struct Generator<'a> {
    builder: Builder,
    types: TypeCache,
    descriptors: Descriptors,
    interface: InterfaceVariables,

    assembly: &'a Assembly,
    variant: &'a Variant,
    stage: Stage,
    /// Whether the module is the geometry shader that finishes the vertices of `stage`.
    is_relay: bool,
    /// A generated control stage has these of the vertex stage whose outputs it passes on.
    program: &'a Program,
    linked: &'a LinkedStage,
    /// Whose code is being generated: the stage's, or for a while the library of doubles.
    shader: &'a Shader,

    /// Private and shared variables.
    globals: FxHashMap<GlobalId, Pointer>,
    /// The variables that hold dynamically indexed constants, by constant.
    constant_tables: FxHashMap<Id, Id>,
    instances: Instances,
    frame: Frame,
    emitted: Emitted,
    /// Whether the invocation has been discarded, and only runs on as a helper.
    is_demoted: Option<Pointer>,
    /// Whether the operation being generated goes into something `precise`.
    is_precise: bool,
}

pub(crate) fn generate(assembly: &Assembly, stage: Stage, variant: &Variant) -> Vec<u32> {
    let relayed = assembly.relayed_stage().filter(|_| stage == Stage::Geometry);
    let (is_relay, stage) = (relayed.is_some(), relayed.unwrap_or(stage));
    let is_generated = assembly.stages().contains(stage) && assembly.program(stage).is_none();
    let source = if is_generated { Stage::Vertex } else { stage };
    let Some((program, linked)) = assembly.program(source).zip(assembly.linked(source)) else { return Vec::new() };
    let shader = &linked.shader;
    let mut generator = Generator {
        builder: Builder::new(),
        types: TypeCache::default(),
        descriptors: Descriptors::default(),
        interface: InterfaceVariables::default(),
        assembly,
        variant,
        stage,
        is_relay,
        program,
        linked,
        shader,
        globals: FxHashMap::default(),
        constant_tables: FxHashMap::default(),
        instances: Instances::default(),
        frame: Frame::default(),
        emitted: Emitted::default(),
        is_demoted: None,
        is_precise: false,
    };
    let work = move || {
        // Checking the library takes stack, of which there is most here.
        if variant.destinations.is_some_and(|own| !own.equation.is_empty() || own.logic != 0)
            || variant.flags.intersects(VariantFlags::OF_LINES)
            || assembly.draws_outlines()
            || shader.expressions.iter().any(|expression| generator.is_emulated(&expression.ty))
        {
            LazyLock::force(&doubles::LIBRARY);
        }
        let void = generator.ty(&Type::Void);
        generator.builder.begin_function(ENTRY, void, &[]);
        if is_generated {
            generator.pass_patch_through()
        } else if is_relay {
            generator.relay_primitive()
        } else {
            generator.run_shader()
        }
        generator.builder.terminate(Op::Return, &[]);
        generator.builder.end_function();
        generator.pending_functions();
        let model = generator.execution_modes();
        generator.builder.finish(model)
    };
    with_stack(shader.depth, work).unwrap_or_default()
}

impl Generator<'_> {
    fn has(&self, flag: VariantFlags) -> bool {
        self.variant.flags.contains(flag)
    }

    fn vulkan_stage(&self) -> Stage {
        if self.is_relay { Stage::Geometry } else { self.stage }
    }

    fn run_shader(&mut self) {
        self.read_inputs();
        self.declare_outputs();
        for (id, global, _) in self.linked.globals() {
            if let Some(value) = global.initializer.filter(|_| global.storage == Storage::Private) {
                let value = self.expression(value);
                let variable = self.global_place(id);
                self.store(&variable, value);
            }
        }
        self.call_main();
        match self.stage {
            stage if self.assembly.relayed_stage_of(self.variant) == Some(stage) => self.hand_to_relay(),
            Stage::Vertex | Stage::TessEvaluation => self.write_vertex_outputs(0),
            Stage::Fragment => self.write_fragment_outputs(),
            Stage::TessControl | Stage::Geometry | Stage::Compute => {}
        }
        self.end_vertex_stage();
    }
}
