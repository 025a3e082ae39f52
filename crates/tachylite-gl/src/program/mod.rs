//! Shaders, programs and program pipelines (chapter 7).
//!
//! Linking gives a program an [`Executable`]: the linked code with its uniform values. That is all that a draw needs, and
//! [`ProgramState::stages`] says which one runs each stage.

mod assembled;
mod binary;
mod executable;
mod link;
mod named_strings;
mod pipeline;
mod resources;
mod shader;
mod spirv;
mod subroutine;
mod uniform;

use tachylite_glsl::Stage;

pub(crate) use self::assembled::{CompiledVariant, Shaders, binding_inputs, constant_inputs, layout_of, stage_flags};
pub use self::binary::BINARY_FORMAT;
pub use self::executable::Executable;
pub use self::link::Program;
pub(crate) use self::link::{LinkInputs, link_error};
pub use self::named_strings::NamedStrings;
pub use self::pipeline::Pipeline;
pub use self::resources::{Interface, Resources};
pub(crate) use self::shader::{Compiled, terminated_len};
pub use self::shader::{Shader, ShaderType};
pub(crate) use self::spirv::Specialization;
pub use self::uniform::{Shape, UniformType};
use crate::{Name, Namespace, Object, Result};

/// One of something for each shader stage, indexed by `Stage as usize`.
pub type PerStage<T> = [Option<Object<T>>; Stage::ALL.len()];

/// Shaders and programs, which share one set of names.
pub struct ProgramObjects {
    names: Namespace<()>,
    shaders: Namespace<Shader>,
    programs: Namespace<Program>,
    /// Deleted objects keep their names while they are in use or attached (section 7.1).
    deleted: Vec<Name>,
    named_strings: NamedStrings,
}

impl Default for ProgramObjects {
    fn default() -> Self {
        Self {
            names: Namespace::new("shader or program"),
            shaders: Namespace::new("shader"),
            programs: Namespace::new("program"),
            deleted: Vec::new(),
            named_strings: NamedStrings::default(),
        }
    }
}

impl ProgramObjects {
    pub fn shader(&self, name: Name) -> Result<Object<Shader>> {
        self.shaders.get(name).map_err(|error| self.wrong_name(name, error))
    }

    pub fn program(&self, name: Name) -> Result<Object<Program>> {
        self.programs.get(name).map_err(|error| self.wrong_name(name, error))
    }

    /// The executable of a program whose last link succeeded.
    pub fn executable(&self, name: Name) -> Result<Object<Executable>> {
        self.program(name)?.borrow().linked().cloned()
    }

    /// A name of the other type is an invalid operation; a name of neither is an invalid value.
    fn wrong_name(&self, name: Name, error: crate::Error) -> crate::Error {
        if self.names.is_used(name) { error } else { error.with_code(crate::ErrorCode::InvalidValue) }
    }

    pub fn create_program(&mut self) -> Object<Program> {
        self.programs.insert(self.names.reserve(), Program::default())
    }

    pub fn delete_shader(&mut self, name: Name) -> Result {
        if !name.is_zero() {
            self.shader(name)?;
            self.flag_for_deletion(name);
        }
        Ok(())
    }

    pub fn delete_program(&mut self, name: Name) -> Result {
        if !name.is_zero() {
            self.program(name)?;
            self.flag_for_deletion(name);
        }
        Ok(())
    }

    fn flag_for_deletion(&mut self, name: Name) {
        if !self.is_flagged_for_deletion(name) {
            self.deleted.push(name);
        }
        self.free_unused();
    }

    pub(crate) fn is_flagged_for_deletion(&self, name: Name) -> bool {
        self.deleted.contains(&name)
    }

    /// Frees the deleted objects that nothing refers to any more. Programs go first, as they hold shaders.
    #[inline]
    pub(crate) fn free_unused(&mut self) {
        fn free_unused<T>(objects: &mut Namespace<T>, names: &mut Namespace<()>, deleted: &mut Vec<Name>) {
            for name in deleted.extract_if(.., |name| objects.remove_if_unused(*name)) {
                names.remove(name);
            }
        }
        if self.deleted.is_empty() {
            return;
        }
        free_unused(&mut self.programs, &mut self.names, &mut self.deleted);
        free_unused(&mut self.shaders, &mut self.names, &mut self.deleted);
    }

    pub fn shaders(&self) -> &Namespace<Shader> {
        &self.shaders
    }

    pub fn programs(&self) -> &Namespace<Program> {
        &self.programs
    }

    pub fn named_strings(&self) -> &NamedStrings {
        &self.named_strings
    }

    pub fn named_strings_mut(&mut self) -> &mut NamedStrings {
        &mut self.named_strings
    }

    pub(crate) fn create_shader(&mut self, stage: Stage) -> Object<Shader> {
        let shader = Shader { stage, source: None, module: None, log: String::new(), compiled: None };
        self.shaders.insert(self.names.reserve(), shader)
    }
}

/// What decides which code runs each stage.
#[derive(Default)]
pub struct ProgramBindings {
    /// Set by `glUseProgram`. It takes precedence over the pipeline.
    current: Option<Object<Program>>,
    pipeline: Option<Object<Pipeline>>,
    /// What runs the stages that the program's own shaders leave empty.
    fallbacks: PerStage<Executable>,
}

impl ProgramBindings {
    /// Bindings under which only the layer's own code runs.
    pub fn of_stages(fallbacks: PerStage<Executable>) -> Self {
        Self { fallbacks, ..Self::default() }
    }
}

pub struct ProgramState {
    bindings: ProgramBindings,
    pipelines: Namespace<Pipeline>,
    /// KHR_parallel_shader_compile's hint.
    max_compiler_threads: u32,
    subroutines: [Option<subroutine::Selection>; Stage::ALL.len()],
}

impl ProgramState {
    pub(crate) fn new() -> Self {
        Self {
            bindings: ProgramBindings::default(),
            pipelines: Namespace::new("program pipeline"),
            max_compiler_threads: u32::MAX,
            subroutines: Default::default(),
        }
    }

    #[inline]
    pub fn names(&self) -> &Namespace<Pipeline> {
        &self.pipelines
    }

    #[inline]
    pub fn names_mut(&mut self) -> &mut Namespace<Pipeline> {
        &mut self.pipelines
    }

    #[inline]
    pub fn current(&self) -> &Option<Object<Program>> {
        &self.bindings.current
    }

    #[inline]
    pub(crate) fn set_current(&mut self, program: Option<Object<Program>>) {
        self.bindings.current = program;
    }

    #[inline]
    pub fn pipeline(&self) -> &Option<Object<Pipeline>> {
        &self.bindings.pipeline
    }

    pub(crate) fn set_pipeline(&mut self, pipeline: Option<Object<Pipeline>>) {
        self.bindings.pipeline = pipeline;
    }

    #[inline]
    pub fn fallbacks(&self) -> &PerStage<Executable> {
        &self.bindings.fallbacks
    }

    pub(crate) fn set_fallback(&mut self, stage: Stage, executable: Option<Object<Executable>>) {
        self.bindings.fallbacks[stage as usize] = executable;
    }

    pub(crate) fn replace_bindings(&mut self, bindings: ProgramBindings) -> ProgramBindings {
        std::mem::replace(&mut self.bindings, bindings)
    }

    pub(crate) fn max_compiler_threads(&self) -> u32 {
        self.max_compiler_threads
    }

    pub(crate) fn set_max_compiler_threads(&mut self, count: u32) {
        self.max_compiler_threads = count;
    }

    /// The program object that is active for a stage (section 7.3), whether or not it has code for it.
    pub fn program(&self, stage: Stage) -> Option<Object<Program>> {
        self.current().clone().or_else(|| self.pipeline().as_ref()?.borrow().stages[stage as usize].clone())
    }

    /// The program's own code for a stage. A failed relink leaves the old code running.
    pub fn own_stage(&self, stage: Stage) -> Option<Object<Executable>> {
        let of = |program: &Object<Program>| {
            program.borrow().executable.as_ref().filter(|own| own.borrow().reflection().stages.contains(stage)).cloned()
        };
        match self.current() {
            Some(program) => of(program),
            None => of(self.pipeline().as_ref()?.borrow().stages[stage as usize].as_ref()?),
        }
    }

    /// What runs each stage.
    pub fn stages(&self) -> PerStage<Executable> {
        Stage::ALL.map(|stage| self.own_stage(stage).or_else(|| self.fallbacks()[stage as usize].clone()))
    }
}
