//! The commands on program pipeline objects (section 7.4).

use tachylite_glsl::Stage;
use tachylite_glsl::reflect::StageSet;
use tachylite_spec::gl;

use crate::program::{Pipeline, ShaderType, terminated_len};
use crate::value::Value;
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

impl Gl<'_> {
    /// Every pipeline command makes the object for a generated name.
    pub fn pipeline(&mut self, name: Name) -> Result<Object<Pipeline>> {
        self.state.programs.names_mut().get_or_make(name, Naming::Generated, Pipeline::default)
    }

    /// `glBindProgramPipeline`.
    pub fn bind_pipeline(&mut self, name: Name) -> Result {
        self.check_programs_may_change()?;
        let pipeline = (!name.is_zero()).then(|| self.pipeline(name)).transpose()?;
        self.state.programs.set_pipeline(pipeline);
        self.pipeline_changed(StageSet::ALL);
        Ok(())
    }

    fn pipeline_changed(&mut self, stages: StageSet) {
        self.programs_changed();
        if self.state.programs.current().is_none() {
            self.reset_subroutines(stages);
        }
    }

    /// `glDeleteProgramPipelines`.
    pub fn delete_pipeline(&mut self, name: Name) {
        let programs = &mut self.state.programs;
        if programs.names_mut().remove(name).is_some_and(|pipeline| pipeline.is_in(programs.pipeline())) {
            programs.set_pipeline(None);
        }
        self.programs_changed();
    }

    /// `glUseProgramStages`.
    pub fn use_program_stages(&mut self, pipeline: Name, bits: u32, program: Name) -> Result {
        let pipeline = self.pipeline(pipeline)?;
        let known = Stage::ALL.into_iter().filter(|&stage| self.profile.has_stage(stage));
        let known = known.fold(0, |bits, stage| bits | STAGE_BITS[stage as usize]);
        require!(bits == gl::ALL_SHADER_BITS || bits & !known == 0, InvalidValue, "{bits:#x} has unknown stage bits");
        let is_bound = pipeline.is_in(self.state.programs.pipeline());
        if is_bound {
            self.check_programs_may_change()?;
        }
        let program = self.linked_program_or_none(program)?;
        let mut has_code = StageSet::EMPTY;
        if let Some(program) = &program {
            let code = program.borrow().linked()?.borrow().code.clone();
            require!(code.reflection().separable, InvalidOperation, "program {} is not separable", program.name());
            has_code = code.reflection().stages;
        }
        let stages: StageSet = Stage::ALL.into_iter().filter(|&stage| bits & STAGE_BITS[stage as usize] != 0).collect();
        for stage in stages.iter() {
            pipeline.borrow_mut().stages[stage as usize] = program.clone().filter(|_| has_code.contains(stage));
        }
        if is_bound {
            self.pipeline_changed(stages)
        } else {
            self.objects.programs.free_unused()
        }
        Ok(())
    }

    /// `glActiveShaderProgram`.
    pub fn set_active_program(&mut self, pipeline: Name, program: Name) -> Result {
        let program = self.linked_program_or_none(program)?;
        self.pipeline(pipeline)?.borrow_mut().active = program;
        self.objects.programs.free_unused();
        Ok(())
    }

    /// `glValidateProgramPipeline`.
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
