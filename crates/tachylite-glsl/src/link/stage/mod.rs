//! Links the shaders of one stage into one, and finds out what its `main` can reach.

mod activity;
mod handles;
mod layout;
mod liveness;
mod merge;
mod operands;
mod precise;
mod sizes;
mod tables;

pub(crate) use activity::Activity;
pub(super) use handles::lower_handles;
pub(super) use merge::{check_same_declaration, merge};
use rustc_hash::FxHashSet;
pub(super) use sizes::resolve_implicit_sizes;
pub(super) use tables::move_tables_to_uniforms;

use super::interface::{self, Varying};
use super::resource::Home;
use super::{Linked, shape};
use crate::ir::{
    BuiltIn, ExprId, FixedAttribute, FunctionId, Global, GlobalId, MatrixForm, OutputPrimitive, StateMatrix,
    StateUniform, Storage, SubroutineType,
};
use crate::reflect::HandleTable;
use crate::{Limits, Shader};

/// The most 32-bit words in one private or local variable. Drivers keep such variables on a stack.
const MAX_VARIABLE_WORDS: u32 = 1 << 18;

/// A SPIR-V instruction has at most 65,535 words.
const MAX_OPERANDS: usize = 65_000;

/// One stage of a program.
#[derive(Clone, Debug)]
pub(crate) struct LinkedStage {
    /// All the stage's shaders as one, with every array sized.
    pub shader: Shader,
    pub main: FunctionId,
    /// How the code that can run uses each global.
    pub activity: Vec<Activity>,
    /// For each uniform and buffer global, where the program keeps it.
    pub homes: Vec<Home>,
    pub inputs: Vec<Varying>,
    pub outputs: Vec<Varying>,
    /// Each subroutine with its index.
    pub subroutines: Vec<(FunctionId, u32)>,
    /// Whether it calls the `shadow2D` family, whose result depends on the depth texture mode.
    pub uses_depth_modes: bool,
    /// Whether it calls the `interpolateAt` family.
    pub interpolates: bool,
    /// Whether it takes derivatives, if only to choose a texture's level.
    pub differentiates: bool,
    /// Whether it calls the `dFdy` family.
    pub differentiates_in_y: bool,
    /// The operations that must be done just as they are written.
    pub precise: FxHashSet<ExprId>,
    pub handle_tables: Vec<HandleTable>,
}

impl LinkedStage {
    pub(super) fn new(shader: Shader, limits: &Limits) -> Linked<Self> {
        let stage = shader.stage;
        let is_main = |function: &crate::ir::Function| function.name == "main" && function.body.is_some();
        let Some(main) = shader.functions.iter().position(is_main) else {
            fail!("the {stage} shader has no function `main`");
        };
        let main = FunctionId(main as u32);
        let reach = activity::trace(&shader, main)?;
        ensure!(
            reach.most_operands <= MAX_OPERANDS,
            "the {stage} shader has too long an array constructor or `switch`"
        );
        let streams = limits.vertex_streams.max(1);
        ensure!(reach.highest_stream < streams, "the geometry shader names a stream outside 0 to {}", streams - 1);
        ensure!(
            reach.highest_stream == 0 || shader.layout.output_primitive == Some(OutputPrimitive::Points),
            "a geometry shader with several streams must emit points"
        );
        let privates = shader.globals.iter().filter(|global| global.storage == Storage::Private);
        let used_locals = reach.locals.iter().map(|&local| (&shader[local].name, &shader[local].ty));
        let variables = privates.map(|global| (&global.name, &global.ty));
        for (name, ty) in variables.chain(used_locals) {
            ensure!(shape::words(ty) <= MAX_VARIABLE_WORDS, "`{name}` has more than {MAX_VARIABLE_WORDS} components");
        }
        Ok(Self {
            inputs: interface::varyings(&shader, &reach.globals, Storage::In, limits)?,
            outputs: interface::varyings(&shader, &reach.globals, Storage::Out, limits)?,
            homes: vec![Home::None; shader.globals.len()],
            activity: reach.globals,
            handle_tables: reach.handle_tables,
            uses_depth_modes: reach.uses_depth_modes,
            interpolates: reach.interpolates,
            differentiates: reach.differentiates || reach.interpolates,
            differentiates_in_y: reach.differentiates_in_y,
            subroutines: Vec::new(),
            precise: precise::operations(&shader),
            shader,
            main,
        })
    }

    pub fn globals(&self) -> impl Iterator<Item = (GlobalId, &Global, &Activity)> {
        (0..).map(GlobalId).zip(&self.shader.globals).zip(&self.activity).map(|((id, global), uses)| (id, global, uses))
    }

    /// Whether running code uses this built-in input or uniform.
    pub fn reads(&self, built_in: BuiltIn) -> bool {
        self.globals().any(|(_, global, activity)| {
            global.built_in == Some(built_in) && global.storage != Storage::Out && activity.is_active()
        })
    }

    /// Whether its position must come out the same as that of other programs which compute it alike. That holds for
    /// `ftransform()`, which fixed-function vertices use too, and programs expect it of the product written out.
    pub fn has_invariant_position(&self) -> bool {
        let matrix = StateUniform::Matrix(StateMatrix::ModelViewProjection, MatrixForm::Plain);
        self.outputs.iter().any(|output| output.built_in == Some(BuiltIn::Position) && output.qualifiers.invariant)
            || self.reads(BuiltIn::State(matrix)) && self.reads(BuiltIn::Attribute(FixedAttribute::Vertex))
    }

    /// The built-in output, if the shader's text writes it.
    pub fn written(&self, built_in: BuiltIn) -> Option<&Varying> {
        self.outputs.iter().find(|output| output.built_in == Some(built_in) && output.usage.written)
    }

    /// The subroutines of one type, each with its index.
    pub fn implementations(&self, ty: &SubroutineType) -> impl Iterator<Item = (FunctionId, u32)> {
        let implements =
            move |function: FunctionId| self.shader[function].subroutine_types.iter().any(|own| **own == *ty);
        self.subroutines.iter().copied().filter(move |(function, _)| implements(*function))
    }
}
