//! Shader objects (section 7.1).

use std::sync::Arc;

use tachylite_glsl::{self as glsl, Stage};
use tachylite_spec::{gl, gl_enum};

use super::spirv::Specialization;
use crate::debug::{MessageSource, MessageType, Severity};
use crate::get::Value;
use crate::{Error, Gl, Name, Object, Result, require};

gl_enum! {
    /// In the order of [`Stage::ALL`].
    pub enum ShaderType("a shader type") {
        Vertex = VERTEX_SHADER,
        TessControl = TESS_CONTROL_SHADER,
        TessEvaluation = TESS_EVALUATION_SHADER,
        Geometry = GEOMETRY_SHADER,
        Fragment = FRAGMENT_SHADER,
        Compute = COMPUTE_SHADER,
    }
}

impl ShaderType {
    pub fn of(stage: Stage) -> Self {
        Self::ALL[stage as usize]
    }

    pub fn stage(self) -> Stage {
        Stage::ALL[self as usize]
    }
}

/// The strings of one `glShaderSource` call.
pub type SourceStrings = Arc<[Vec<u8>]>;

/// What a shader was compiled from.
#[derive(Clone)]
pub enum Origin {
    Text(SourceStrings),
    Spirv(Specialization),
}

/// A successful compilation, with what a program binary records of it.
#[derive(Clone)]
pub struct Compiled {
    pub ir: Arc<glsl::Shader>,
    pub origin: Origin,
}

impl Compiled {
    pub fn new(stage: Stage, source: SourceStrings, options: &glsl::Options) -> Result<Self, glsl::InfoLog> {
        let strings: Vec<&[u8]> = source.iter().map(Vec::as_slice).collect();
        Ok(Self { ir: Arc::new(glsl::compile(stage, &strings, options)?), origin: Origin::Text(source) })
    }
}

pub struct Shader {
    pub stage: Stage,
    pub source: Option<SourceStrings>,
    /// Set by `glShaderBinary`, in place of `source`.
    pub(super) module: Option<Arc<[u8]>>,
    pub log: String,
    pub(super) compiled: Option<Compiled>,
}

impl Shader {
    pub fn set_source(&mut self, source: SourceStrings) {
        (self.source, self.module) = (Some(source), None);
    }

    /// The source as `glGetShaderSource` returns it.
    pub fn text(&self) -> Vec<u8> {
        self.source.as_deref().unwrap_or_default().concat()
    }
}

/// The length that GL reports for a string: with its terminator, or 0 if it is empty.
pub(super) fn terminated_len(text: impl AsRef<[u8]>) -> usize {
    text.as_ref().len() + usize::from(!text.as_ref().is_empty())
}

impl Gl<'_> {
    /// The stage of a shader type, if the context has it.
    pub fn stage(&self, ty: ShaderType) -> Result<Stage> {
        require!(self.profile.has_stage(ty.stage()), InvalidEnum, "this context has no {} shaders", ty.stage());
        Ok(ty.stage())
    }

    pub fn create_shader(&mut self, ty: ShaderType) -> Result<Object<Shader>> {
        let shader = Shader { stage: self.stage(ty)?, source: None, module: None, log: String::new(), compiled: None };
        let objects = &mut self.objects.programs;
        Ok(objects.shaders.insert(objects.names.reserve(), shader))
    }

    pub fn compile_shader(&mut self, shader: &Object<Shader>) -> Result {
        let (stage, source) = (shader.borrow().stage, shader.borrow().source.clone());
        require!(shader.borrow().module.is_none(), InvalidOperation, "shader {} holds SPIR-V", shader.name());
        if let Some(source) = source {
            self.finish_compile(shader, Compiled::new(stage, source, &self.profile.compiler));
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
            gl::DELETE_STATUS => self.objects.programs.is_doomed(name).into(),
            gl::COMPILE_STATUS => shader.compiled.is_some().into(),
            gl::SPIR_V_BINARY if self.takes_spirv() => shader.module.is_some().into(),
            gl::COMPLETION_STATUS_KHR => true.into(),
            gl::INFO_LOG_LENGTH => terminated_len(&shader.log).into(),
            gl::SHADER_SOURCE_LENGTH => shader.source.as_ref().map_or(0, |_| shader.text().len() + 1).into(),
            _ => return Err(Error::unknown_enum(parameter, "a shader parameter")),
        })
    }
}
