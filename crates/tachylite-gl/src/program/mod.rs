//! Shaders, programs and program pipelines (chapter 7).
//!
//! Linking gives a program an [`Executable`]: the linked code with its uniform values. That is all that a draw needs, and
//! [`ProgramState::stages`] says which one runs each stage.

mod binary;
mod executable;
mod link;
mod parameters;
mod pipeline;
mod resources;
mod shader;
mod spirv;
mod subroutine;
mod uniform;

use tachylite_glsl::Stage;
use tachylite_spec::gl;

pub use self::binary::BINARY_FORMAT;
pub use self::executable::Executable;
pub use self::link::Program;
pub use self::pipeline::Pipeline;
pub use self::resources::{Interface, Resources};
pub use self::shader::{Shader, ShaderType};
pub use self::uniform::{Shape, UniformType};
use crate::get::Value;
use crate::profile::Since;
use crate::{Dirty, Gl, Name, Namespace, Object, Result, error, require};

/// One of something for each shader stage, indexed by `Stage as usize`.
pub type PerStage<T> = [Option<Object<T>>; Stage::ALL.len()];

/// Shaders and programs, which share one set of names.
pub struct ProgramObjects {
    names: Namespace<()>,
    pub shaders: Namespace<Shader>,
    pub programs: Namespace<Program>,
    /// Deleted objects keep their names while they are in use or attached (section 7.1).
    doomed: Vec<Name>,
}

impl Default for ProgramObjects {
    fn default() -> Self {
        Self {
            names: Namespace::new("shader or program"),
            shaders: Namespace::new("shader"),
            programs: Namespace::new("program"),
            doomed: Vec::new(),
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
            self.doom(name);
        }
        Ok(())
    }

    pub fn delete_program(&mut self, name: Name) -> Result {
        if !name.is_zero() {
            self.program(name)?;
            self.doom(name);
        }
        Ok(())
    }

    fn doom(&mut self, name: Name) {
        if !self.is_doomed(name) {
            self.doomed.push(name);
        }
        self.sweep();
    }

    fn is_doomed(&self, name: Name) -> bool {
        self.doomed.contains(&name)
    }

    /// Frees the deleted objects that nothing refers to any more. Programs go first, as they hold shaders.
    fn sweep(&mut self) {
        fn sweep<T>(objects: &mut Namespace<T>, names: &mut Namespace<()>, doomed: &mut Vec<Name>) {
            for name in doomed.extract_if(.., |name| objects.remove_if_unused(*name)) {
                names.remove(name);
            }
        }
        sweep(&mut self.programs, &mut self.names, &mut self.doomed);
        sweep(&mut self.shaders, &mut self.names, &mut self.doomed);
    }
}

pub struct ProgramState {
    /// Set by `glUseProgram`. It takes precedence over the pipeline.
    pub current: Option<Object<Program>>,
    pub pipelines: Namespace<Pipeline>,
    pub pipeline: Option<Object<Pipeline>>,
    /// What runs the stages that the program's own shaders leave empty. Whoever changes it sets [`Dirty::PROGRAM`].
    pub fallbacks: PerStage<Executable>,
    /// KHR_parallel_shader_compile's hint. Compiling takes too little time to be worth a thread.
    pub max_compiler_threads: u32,
    subroutines: [Option<subroutine::Selection>; Stage::ALL.len()],
}

impl ProgramState {
    pub(crate) fn new() -> Self {
        Self {
            current: None,
            pipelines: Namespace::new("program pipeline"),
            pipeline: None,
            fallbacks: PerStage::default(),
            max_compiler_threads: u32::MAX,
            subroutines: Default::default(),
        }
    }

    /// The program object that is active for a stage (section 7.3), whether or not it has code for it.
    pub fn program(&self, stage: Stage) -> Option<Object<Program>> {
        self.current.clone().or_else(|| self.pipeline.as_ref()?.borrow().stages[stage as usize].clone())
    }

    /// The program's own code for a stage. A failed relink leaves the old code running.
    pub fn own_stage(&self, stage: Stage) -> Option<Object<Executable>> {
        let executable = self.program(stage)?.borrow().executable.clone()?;
        let has_stage = executable.borrow().reflection().stages.contains(stage);
        has_stage.then_some(executable)
    }

    /// What runs each stage.
    pub fn stages(&self) -> PerStage<Executable> {
        Stage::ALL.map(|stage| self.own_stage(stage).or_else(|| self.fallbacks[stage as usize].clone()))
    }
}

impl Gl<'_> {
    pub fn use_program(&mut self, name: Name) -> Result {
        self.check_programs_may_change()?;
        let program = self.linked_program_or_none(name)?;
        if self.state.programs.current != program {
            self.state.programs.current = program;
            self.programs_changed();
        }
        self.reset_subroutines();
        Ok(())
    }

    fn linked_program_or_none(&self, name: Name) -> Result<Option<Object<Program>>> {
        if name.is_zero() {
            return Ok(None);
        }
        let program = self.objects.programs.program(name)?;
        program.borrow().linked()?;
        Ok(Some(program))
    }

    fn check_programs_may_change(&self) -> Result {
        let capturing = self.state.transform_feedback.is_capturing();
        require!(!capturing, InvalidOperation, "programs cannot change while transform feedback is active");
        Ok(())
    }

    fn programs_changed(&mut self) {
        self.state.dirty |= Dirty::PROGRAM;
        if !self.objects.programs.doomed.is_empty() {
            self.objects.programs.sweep();
        }
    }

    /// The executable that `glUniform*` changes.
    #[inline]
    pub fn active_executable(&self) -> Result<Object<Executable>> {
        let linked = |program: &Object<Program>| program.borrow().linked().cloned();
        let programs = &self.state.programs;
        let active = match &programs.current {
            Some(program) => Some(linked(program)),
            None => programs.pipeline.as_ref().and_then(|pipeline| pipeline.borrow().active.as_ref().map(linked)),
        };
        active.unwrap_or_else(|| Err(error!(InvalidOperation, "no program is in use")))
    }

    /// The rules of section 11.1.3.11 that a draw must check whenever programs or sampler units have changed.
    pub fn check_programs(&self) -> Result {
        let programs = &self.state.programs;
        let problem = match (&programs.current, &programs.pipeline) {
            (Some(program), _) => program.borrow().executable.as_ref().and_then(|own| own.borrow().sampler_conflict()),
            (None, Some(pipeline)) => pipeline.borrow().problem(self.profile),
            (None, None) => None,
        };
        problem.map_or(Ok(()), |problem| Err(error!(InvalidOperation, "{problem}")))
    }
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let programs = &gl.state.programs;
    Some(match name {
        gl::CURRENT_PROGRAM => Name::of(&programs.current).into(),
        gl::PROGRAM_PIPELINE_BINDING if gl.profile.since(Since::ES_3_1) => Name::of(&programs.pipeline).into(),
        gl::MAX_SHADER_COMPILER_THREADS_KHR => Value::bits(programs.max_compiler_threads),
        gl::SHADER_COMPILER => true.into(),
        gl::NUM_PROGRAM_BINARY_FORMATS => 1.into(),
        gl::PROGRAM_BINARY_FORMATS => BINARY_FORMAT.into(),
        gl::NUM_SHADER_BINARY_FORMATS => u32::from(gl.takes_spirv()).into(),
        gl::SHADER_BINARY_FORMATS if gl.takes_spirv() => gl::SHADER_BINARY_FORMAT_SPIR_V.into(),
        gl::SHADER_BINARY_FORMATS => Value::default(),
        _ => return None,
    })
}
