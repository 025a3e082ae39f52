//! Program pipelines.

use tachylite_gl::program::Pipeline;
use tachylite_gl::{ErrorCode, Name, Result};

use super::super::{Commands, make_names};
use crate::pointer::{List, Out};

impl Commands<'_> {
    pub(crate) fn glGenProgramPipelines(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.pipelines_mut().reserve());
    }

    pub(crate) fn glCreateProgramPipelines(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.pipelines_mut().create(Pipeline::default()).name());
    }

    pub(crate) fn glDeleteProgramPipelines(&mut self, _count: i32, names: List<u32>) {
        names.iter().for_each(|&name| self.gl.delete_pipeline(Name(name)));
    }

    pub(crate) fn glIsProgramPipeline(&mut self, name: Name) -> bool {
        self.gl.pipelines().find(name).is_some()
    }

    pub(crate) fn glBindProgramPipeline(&mut self, pipeline: Name) -> Result {
        self.gl.bind_pipeline(pipeline)
    }

    pub(crate) fn glUseProgramStages(&mut self, pipeline: Name, stages: u32, program: Name) -> Result {
        self.gl.use_program_stages(pipeline, stages, program)
    }

    pub(crate) fn glActiveShaderProgram(&mut self, pipeline: Name, program: Name) -> Result {
        self.gl.set_active_program(pipeline, program)
    }

    pub(crate) fn glValidateProgramPipeline(&mut self, pipeline: Name) -> Result {
        self.gl.validate_pipeline(pipeline)
    }

    pub(crate) fn glGetProgramPipelineiv(&mut self, pipeline: Name, name: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.pipeline_parameter(pipeline, name))
    }

    pub(crate) fn glGetProgramPipelineInfoLog(
        &mut self,
        pipeline: Name,
        _capacity: usize,
        length: Out<i32>,
        log: Out<u8>,
    ) -> Result {
        let pipeline = self.gl.pipeline(pipeline).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        log.set_text(&pipeline.borrow().log, length);
        Ok(())
    }
}
