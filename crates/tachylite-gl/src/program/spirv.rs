//! SPIR-V shader binaries (sections 7.2 and 7.2.1).

use std::sync::Arc;

use tachylite_glsl::{self as glsl, SpecializeError, Stage};

use super::shader::{Compiled, Origin};
use crate::Result;

/// A module, and the arguments of `glSpecializeShader`.
#[derive(Clone)]
pub struct Specialization {
    pub module: Arc<[u8]>,
    pub entry_point: String,
    pub constants: Vec<(u32, u32)>,
}

impl Specialization {
    pub(crate) fn compile(self, stage: Stage, options: &glsl::Options) -> Result<Compiled, SpecializeError> {
        let ir = glsl::specialize(stage, &self.module, &self.entry_point, &self.constants, options)?;
        Ok(Compiled { ir: Arc::new(ir), origin: Origin::Spirv(self) })
    }
}
