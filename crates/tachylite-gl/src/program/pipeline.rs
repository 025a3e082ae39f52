//! Program pipeline objects (section 7.4).

use tachylite_glsl::Stage;
use tachylite_spec::gl;

use super::executable::sampler_conflict;
use super::shader::terminated_len;
use super::{PerStage, Program, ShaderType};
use crate::get::Value;
use crate::profile::Profile;
use crate::{Error, Gl, Name, Naming, Object, Result, require};

/// In the order of [`Stage::ALL`].
const STAGE_BITS: [u32; 6] = [
    gl::VERTEX_SHADER_BIT,
    gl::TESS_CONTROL_SHADER_BIT,
    gl::TESS_EVALUATION_SHADER_BIT,
    gl::GEOMETRY_SHADER_BIT,
    gl::FRAGMENT_SHADER_BIT,
    gl::COMPUTE_SHADER_BIT,
];

#[derive(Default)]
pub struct Pipeline {
    pub stages: PerStage<Program>,
    /// The program that `glUniform*` changes.
    pub active: Option<Object<Program>>,
    pub log: String,
    validated: bool,
}

impl Pipeline {
    /// Why it cannot be used (section 11.1.3.11), if it cannot.
    pub(super) fn problem(&self, profile: &Profile) -> Option<String> {
        let executables = self.stages.each_ref().map(|program| program.as_ref()?.borrow().executable.clone());
        let executables = executables.each_ref().map(|executable| executable.as_ref().map(|object| object.borrow()));
        let used =
            || Stage::ALL.into_iter().zip(&executables).filter_map(|(stage, own)| Some((stage, own.as_deref()?)));
        let program = |stage: Stage| &self.stages[stage as usize];
        for (stage, executable) in used() {
            let (name, reflection) = (Name::of(program(stage)), executable.reflection());
            if !reflection.separable {
                return Some(format!("program {name} is no longer separable"));
            }
            if let Some(left_out) = reflection.stages.iter().find(|&other| program(other) != program(stage)) {
                return Some(format!("program {name} is not used for its {left_out} shader"));
            }
            let interrupts = |other| stage < other && Some(other) < reflection.stages.iter().next_back();
            if let Some((other, _)) = used().find(|&(other, _)| interrupts(other) && program(other) != program(stage)) {
                return Some(format!("another program's {other} shader runs between the stages of program {name}"));
            }
        }
        if used().next().is_none() {
            return Some("the program pipeline is empty".into());
        }
        if program(Stage::Vertex).is_none() && used().any(|(stage, _)| stage < Stage::Fragment) {
            return Some("the program pipeline has no vertex shader".into());
        }
        if profile.api.is_es() {
            let code = executables.each_ref().map(|executable| executable.as_ref().map(|own| &*own.code));
            if let Err(log) = tachylite_glsl::check_pipeline_interfaces(code) {
                return Some(log.to_string());
            }
        }
        sampler_conflict(used().flat_map(|(_, executable)| executable.samplers()))
    }
}

impl Gl<'_> {
    /// Every pipeline command makes the object for a generated name.
    pub fn pipeline(&mut self, name: Name) -> Result<Object<Pipeline>> {
        self.state.programs.pipelines.get_or_make(name, Naming::Generated, Pipeline::default)
    }

    pub fn bind_pipeline(&mut self, name: Name) -> Result {
        self.check_programs_may_change()?;
        self.state.programs.pipeline = (!name.is_zero()).then(|| self.pipeline(name)).transpose()?;
        self.pipeline_changed();
        Ok(())
    }

    fn pipeline_changed(&mut self) {
        self.programs_changed();
        if self.state.programs.current.is_none() {
            self.reset_subroutines();
        }
    }

    pub fn delete_pipeline(&mut self, name: Name) {
        let programs = &mut self.state.programs;
        if programs.pipelines.remove(name).is_some_and(|pipeline| pipeline.is_in(&programs.pipeline)) {
            programs.pipeline = None;
        }
        self.programs_changed();
    }

    pub fn use_program_stages(&mut self, pipeline: Name, bits: u32, program: Name) -> Result {
        let pipeline = self.pipeline(pipeline)?;
        let known = Stage::ALL.into_iter().filter(|&stage| self.profile.has_stage(stage));
        let known = known.fold(0, |bits, stage| bits | STAGE_BITS[stage as usize]);
        require!(bits == gl::ALL_SHADER_BITS || bits & !known == 0, InvalidValue, "{bits:#x} has unknown stage bits");
        let is_bound = pipeline.is_in(&self.state.programs.pipeline);
        if is_bound {
            self.check_programs_may_change()?;
        }
        let program = self.linked_program_or_none(program)?;
        let mut has_code = tachylite_glsl::reflect::StageSet::EMPTY;
        if let Some(program) = &program {
            let code = program.borrow().linked()?.borrow().code.clone();
            require!(code.reflection().separable, InvalidOperation, "program {} is not separable", program.name());
            has_code = code.reflection().stages;
        }
        for stage in Stage::ALL.into_iter().filter(|&stage| bits & STAGE_BITS[stage as usize] != 0) {
            pipeline.borrow_mut().stages[stage as usize] = program.clone().filter(|_| has_code.contains(stage));
        }
        if is_bound {
            self.pipeline_changed()
        } else {
            self.objects.programs.sweep()
        }
        Ok(())
    }

    pub fn set_active_program(&mut self, pipeline: Name, program: Name) -> Result {
        let program = self.linked_program_or_none(program)?;
        self.pipeline(pipeline)?.borrow_mut().active = program;
        self.objects.programs.sweep();
        Ok(())
    }

    pub fn validate_pipeline(&mut self, name: Name) -> Result {
        let pipeline = self.pipeline(name)?;
        let pipeline = &mut *pipeline.borrow_mut();
        let problem = pipeline.problem(self.profile);
        (pipeline.validated, pipeline.log) = (problem.is_none(), problem.unwrap_or_default());
        Ok(())
    }

    /// `glGetProgramPipelineiv`.
    pub fn pipeline_parameter(&mut self, name: Name, parameter: u32) -> Result<Value> {
        let pipeline = self.pipeline(name)?;
        let pipeline = pipeline.borrow();
        Ok(match (parameter, ShaderType::from_gl(parameter)) {
            (_, Some(ty)) => Name::of(&pipeline.stages[self.stage(ty)? as usize]).into(),
            (gl::ACTIVE_PROGRAM, _) => Name::of(&pipeline.active).into(),
            (gl::VALIDATE_STATUS, _) => pipeline.validated.into(),
            (gl::INFO_LOG_LENGTH, _) => terminated_len(&pipeline.log).into(),
            _ => return Err(Error::unknown_enum(parameter, "a program pipeline parameter")),
        })
    }
}
