//! `ARB_shading_language_include`.

use tachylite_gl::{Error, ErrorCode, Name, Result, host, require};
use tachylite_spec::gl;

use super::{Commands, read_strings};
use crate::pointer::{In, Out};

impl Commands<'_> {
    pub(crate) fn glNamedStringARB(
        &mut self,
        ty: u32,
        name_length: i32,
        name: In<u8>,
        length: i32,
        string: In<u8>,
    ) -> Result {
        require!(ty == gl::SHADER_INCLUDE_ARB, InvalidValue, "{ty:#x} is not a type of named string");
        let (name, string) = (name.text(name_length)?, host::copied(string.text(length)?)?);
        self.gl.shaders_and_programs_mut().named_strings_mut().set(name, string)
    }

    pub(crate) fn glDeleteNamedStringARB(&mut self, name_length: i32, name: In<u8>) -> Result {
        self.gl.shaders_and_programs_mut().named_strings_mut().delete(name.text(name_length)?)
    }

    pub(crate) fn glIsNamedStringARB(&mut self, name_length: i32, name: In<u8>) -> bool {
        name.text(name_length).and_then(|name| self.gl.shaders_and_programs().named_strings().get(name)).is_ok()
    }

    pub(crate) fn glGetNamedStringARB(
        &mut self,
        name_length: i32,
        name: In<u8>,
        _capacity: usize,
        length: Out<i32>,
        string: Out<u8>,
    ) -> Result {
        string.set_text(self.gl.shaders_and_programs().named_strings().get(name.text(name_length)?)?, length);
        Ok(())
    }

    pub(crate) fn glGetNamedStringivARB(
        &mut self,
        name_length: i32,
        name: In<u8>,
        parameter: u32,
        out: Out<i32>,
    ) -> Result {
        let string = self.gl.shaders_and_programs().named_strings().get(name.text(name_length)?)?;
        out.answer(match parameter {
            gl::NAMED_STRING_LENGTH_ARB => Ok((string.len() + 1).into()),
            gl::NAMED_STRING_TYPE_ARB => Ok(gl::SHADER_INCLUDE_ARB.into()),
            _ => Err(Error::unknown_enum(parameter, "a parameter of a named string")),
        })
    }

    pub(crate) fn glCompileShaderIncludeARB(
        &mut self,
        shader: Name,
        count: usize,
        paths: In<*mut u8>,
        lengths: In<i32>,
    ) -> Result {
        let shader = self
            .gl
            .shaders_and_programs()
            .shader(shader)
            .map_err(|error| error.with_code(ErrorCode::InvalidOperation))?;
        self.gl.compile_shader_including(&shader, &read_strings(count, paths, lengths.optional_list(count)?)?)
    }
}
