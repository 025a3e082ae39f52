//! The commands on shaders, programs and program pipelines (chapter 7).

mod binary;
mod link;
mod parameters;
mod pipeline;
mod shader;
mod spirv;
pub(crate) mod subgroup;
mod subroutine;
mod uniform;

use tachylite_glsl::Stage;
use tachylite_spec::gl;

use crate::profile::Since;
use crate::program::{BINARY_FORMAT, Executable, Program, ProgramBindings};
use crate::value::Value;
use crate::{Dirty, Gl, Name, Object, Result, error, require};

impl Gl<'_> {
    /// `glUseProgram`.
    pub fn use_program(&mut self, name: Name) -> Result {
        self.check_programs_may_change()?;
        let program = self.linked_program_or_none(name)?;
        if *self.state.programs.current() != program {
            self.state.programs.set_current(program);
            self.programs_changed();
        }
        self.reset_subroutines(tachylite_glsl::reflect::StageSet::ALL);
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

    /// Has the next draw look again at which code runs. A layer above calls this when code of its own changes.
    #[inline]
    pub fn programs_changed(&mut self) {
        self.state.dirty |= Dirty::PROGRAM;
        self.objects.programs.free_unused();
    }

    /// For a layer above, once it has written to the default uniform block of an executable.
    #[inline]
    pub fn uniforms_changed(&mut self) {
        self.state.dirty |= Dirty::UNIFORMS;
    }

    /// Sets what runs a stage for which the program has no shader.
    pub fn set_fallback(&mut self, stage: Stage, executable: Option<Object<Executable>>) {
        if self.state.programs.fallbacks()[stage as usize] != executable {
            self.state.programs.set_fallback(stage, executable);
            self.state.dirty |= Dirty::PROGRAM;
        }
    }

    /// Swaps all the bindings, for a draw of the layer's own.
    pub fn replace_program_bindings(&mut self, bindings: ProgramBindings) -> ProgramBindings {
        self.state.dirty |= Dirty::PROGRAM;
        self.state.programs.replace_bindings(bindings)
    }

    /// `glMaxShaderCompilerThreadsKHR`.
    pub fn set_max_compiler_threads(&mut self, count: u32) {
        self.state.programs.set_max_compiler_threads(count);
        self.stream.allow_compiler_threads(count > 0);
    }

    /// The executable that `glUniform*` changes.
    #[inline]
    pub fn active_executable(&self) -> Result<Object<Executable>> {
        let linked = |program: &Object<Program>| program.borrow().linked().cloned();
        let programs = &self.state.programs;
        let active = match programs.current() {
            Some(program) => Some(linked(program)),
            None => programs.pipeline().as_ref().and_then(|pipeline| pipeline.borrow().active.as_ref().map(linked)),
        };
        active.unwrap_or_else(|| Err(error!(InvalidOperation, "no program is in use")))
    }

    /// The rules of section 11.1.3.11 that a draw must check whenever programs or sampler units have changed.
    pub fn check_programs(&self) -> Result {
        let programs = &self.state.programs;
        let problem = match (programs.current(), programs.pipeline()) {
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
        gl::CURRENT_PROGRAM => Name::of(programs.current()).into(),
        gl::PROGRAM_PIPELINE_BINDING if gl.profile.since(Since::ES_3_1) => Name::of(programs.pipeline()).into(),
        gl::MAX_SHADER_COMPILER_THREADS_KHR => programs.max_compiler_threads().cast_signed().into(),
        gl::SHADER_COMPILER => true.into(),
        gl::NUM_PROGRAM_BINARY_FORMATS => 1.into(),
        gl::PROGRAM_BINARY_FORMATS => BINARY_FORMAT.into(),
        gl::NUM_SHADER_BINARY_FORMATS => u32::from(gl.takes_spirv()).into(),
        gl::SHADER_BINARY_FORMATS if gl.takes_spirv() => gl::SHADER_BINARY_FORMAT_SPIR_V.into(),
        gl::SHADER_BINARY_FORMATS => Value::default(),
        _ => return None,
    })
}
