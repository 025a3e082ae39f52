//! Loading and specializing SPIR-V (sections 7.2 and 7.2.1).

use std::sync::Arc;

use tachylite_glsl::{self as glsl, SpecializeError};
use tachylite_spec::gl;

use crate::profile::Extension;
use crate::program::Specialization;
use crate::{Error, Gl, Name, Result, error, require};

impl Gl<'_> {
    pub(super) fn takes_spirv(&self) -> bool {
        self.profile.has(Extension::ARB_gl_spirv)
    }

    /// `glShaderBinary`.
    pub fn load_shader_binary(&mut self, names: impl Iterator<Item = Name>, format: u32, binary: &[u8]) -> Result {
        let shaders = names.map(|name| self.objects.programs.shader(name)).collect::<Result<Vec<_>>>()?;
        if format != gl::SHADER_BINARY_FORMAT_SPIR_V || !self.takes_spirv() {
            return Err(Error::unknown_enum(format, "a shader binary format"));
        }
        require!(glsl::is_spirv(binary), InvalidValue, "the binary is not a SPIR-V module");
        let module: Arc<[u8]> = binary.into();
        for shader in shaders {
            let state = &mut *shader.borrow_mut();
            (state.module, state.source, state.compiled) = (Some(module.clone()), None, None);
            state.log.clear();
        }
        Ok(())
    }

    /// `glSpecializeShader`.
    pub fn specialize_shader(&mut self, name: Name, entry_point: String, constants: Vec<(u32, u32)>) -> Result {
        let shader = self.objects.programs.shader(name)?;
        let (stage, module) = (shader.borrow().stage, shader.borrow().module.clone());
        let Some(module) = module.filter(|_| shader.borrow().compiled.is_none()) else {
            return Err(error!(
                InvalidOperation,
                "shader {name} holds no SPIR-V module that is still to be specialized"
            ));
        };
        let outcome = match (Specialization { module, entry_point, constants }).compile(stage, &self.profile.compiler) {
            Ok(compiled) => Ok(compiled),
            Err(SpecializeError::Invalid(log)) => Err(log),
            Err(reason @ SpecializeError::WrongStage(..)) => return Err(error!(InvalidOperation, "{reason}")),
            Err(reason) => return Err(error!(InvalidValue, "{reason}")),
        };
        self.finish_compile(&shader, outcome);
        Ok(())
    }
}
