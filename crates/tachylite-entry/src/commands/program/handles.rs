//! The commands of ARB_shader_objects that take either a shader or a program.

use tachylite_gl::value::Value;
use tachylite_gl::{Error, Name, Result};
use tachylite_spec::gl;

use super::Commands;
use crate::pointer::Out;

impl Commands<'_> {
    pub(crate) fn glDeleteObjectARB(&mut self, object: Name) -> Result {
        if self.glIsShader(object) { self.glDeleteShader(object) } else { self.glDeleteProgram(object) }
    }

    pub(crate) fn glGetHandleARB(&mut self, name: u32) -> Result<Name> {
        match name {
            gl::PROGRAM_OBJECT_ARB => Ok(Name::of(self.gl.program_state().current())),
            _ => Err(Error::unknown_enum(name, "GL_PROGRAM_OBJECT_ARB")),
        }
    }

    pub(crate) fn glGetAttachedObjectsARB(
        &mut self,
        program: Name,
        capacity: usize,
        count: Out<i32>,
        shaders: Out<u32>,
    ) -> Result {
        self.glGetAttachedShaders(program, capacity, count, shaders)
    }

    pub(crate) fn glGetInfoLogARB(&mut self, object: Name, capacity: usize, length: Out<i32>, log: Out<u8>) -> Result {
        let get = if self.glIsShader(object) { Self::glGetShaderInfoLog } else { Self::glGetProgramInfoLog };
        get(self, object, capacity, length, log)
    }

    fn object_parameter(&mut self, object: Name, name: u32) -> Result<Value> {
        match (self.glIsShader(object), name) {
            (true, gl::OBJECT_TYPE_ARB) => Ok(gl::SHADER_OBJECT_ARB.into()),
            (true, _) => self.gl.shader_parameter(object, name),
            (false, gl::OBJECT_TYPE_ARB) => {
                self.gl.shaders_and_programs().program(object).map(|_| gl::PROGRAM_OBJECT_ARB.into())
            }
            (false, _) => self.gl.program_parameter(object, name),
        }
    }

    pub(crate) fn glGetObjectParameterivARB(&mut self, object: Name, name: u32, out: Out<i32>) -> Result {
        out.answer(self.object_parameter(object, name))
    }

    pub(crate) fn glGetObjectParameterfvARB(&mut self, object: Name, name: u32, out: Out<f32>) -> Result {
        out.answer(self.object_parameter(object, name))
    }
}
