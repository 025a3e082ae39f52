//! Shader objects (section 7.1).

use std::sync::Arc;

use tachylite_glsl::{self as glsl, Stage};
use tachylite_spec::gl_enum;

use super::spirv::Specialization;
use crate::Result;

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
    pub fn new(
        stage: Stage,
        source: SourceStrings,
        includes: &glsl::Includes,
        options: &glsl::Options,
    ) -> Result<Self, glsl::InfoLog> {
        let strings: Vec<&[u8]> = source.iter().map(Vec::as_slice).collect();
        Ok(Self {
            ir: Arc::new(glsl::compile_including(stage, &strings, includes, options)?),
            origin: Origin::Text(source),
        })
    }
}

pub struct Shader {
    pub stage: Stage,
    pub source: Option<SourceStrings>,
    /// Set by `glShaderBinary`, in place of `source`.
    pub(crate) module: Option<Arc<[u8]>>,
    pub log: String,
    pub(crate) compiled: Option<Compiled>,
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
pub(crate) fn terminated_len(text: impl AsRef<[u8]>) -> usize {
    text.as_ref().len() + usize::from(!text.as_ref().is_empty())
}
