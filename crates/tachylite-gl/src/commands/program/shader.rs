//! The commands on shader objects (section 7.1).

use tachylite_glsl::{self as glsl, Stage};
use tachylite_spec::gl;

use crate::debug::{MessageSource, MessageType, Severity};
use crate::program::{Compiled, Shader, ShaderType, terminated_len};
use crate::value::Value;
use crate::{Error, Gl, Name, Object, Result, require};

impl Gl<'_> {
    /// The stage of a shader type, if the context has it.
    pub fn stage(&self, ty: ShaderType) -> Result<Stage> {
        require!(self.profile.has_stage(ty.stage()), InvalidEnum, "this context has no {} shaders", ty.stage());
        Ok(ty.stage())
    }

    /// `glCreateShader`.
    pub fn create_shader(&mut self, ty: ShaderType) -> Result<Object<Shader>> {
        let stage = self.stage(ty)?;
        Ok(self.objects.programs.create_shader(stage))
    }

    /// `glCompileShader`.
    pub fn compile_shader(&mut self, shader: &Object<Shader>) -> Result {
        self.compile_shader_including(shader, &[])
    }

    /// `glCompileShaderIncludeARB`.
    pub fn compile_shader_including(&mut self, shader: &Object<Shader>, search_paths: &[Vec<u8>]) -> Result {
        let includes = self.objects.programs.named_strings_mut().searched_from(search_paths)?;
        let (stage, source) = (shader.borrow().stage, shader.borrow().source.clone());
        require!(shader.borrow().module.is_none(), InvalidOperation, "shader {} holds SPIR-V", shader.name());
        if let Some(source) = source {
            let outcome = Compiled::new(stage, source, includes, &self.profile.compiler);
            self.finish_compile(shader, outcome);
        }
        Ok(())
    }

    pub(super) fn finish_compile(&mut self, shader: &Object<Shader>, outcome: Result<Compiled, glsl::InfoLog>) {
        let state = &mut *shader.borrow_mut();
        (state.compiled, state.log) = match outcome {
            Ok(compiled) => (Some(compiled.clone()), compiled.ir.warnings.to_string()),
            Err(log) => {
                self.report_failure(format_args!("{} shader {} did not compile:\n{log}", state.stage, shader.name()));
                (None, log.to_string())
            }
        };
    }

    /// A failed compile or link is no GL error, but is what someone reading the log most wants to know.
    pub(super) fn report_failure(&mut self, text: std::fmt::Arguments) {
        let text = text.to_string();
        log::warn!("{}", text.trim_end());
        self.state.debug.notify(MessageSource::ShaderCompiler, MessageType::Error, 0, Severity::High, &text);
    }

    /// `glGetShaderiv`.
    pub fn shader_parameter(&self, name: Name, parameter: u32) -> Result<Value> {
        let shader = self.objects.programs.shader(name)?;
        let shader = shader.borrow();
        Ok(match parameter {
            gl::SHADER_TYPE => Value::of_enum(ShaderType::of(shader.stage)),
            gl::DELETE_STATUS => self.objects.programs.is_flagged_for_deletion(name).into(),
            gl::COMPILE_STATUS => shader.compiled.is_some().into(),
            gl::SPIR_V_BINARY if self.takes_spirv() => shader.module.is_some().into(),
            gl::COMPLETION_STATUS_KHR => true.into(),
            gl::INFO_LOG_LENGTH => terminated_len(&shader.log).into(),
            gl::SHADER_SOURCE_LENGTH => shader.source.as_ref().map_or(0, |_| shader.text().len() + 1).into(),
            _ => return Err(Error::unknown_enum(parameter, "a shader parameter")),
        })
    }
}
