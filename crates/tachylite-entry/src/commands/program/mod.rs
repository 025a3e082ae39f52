//! Shaders and programs.

mod handles;
mod include;
mod pipeline;
mod resources;
mod uniform;

use tachylite_gl::program::{BINARY_FORMAT, ShaderType};
use tachylite_gl::{Error, Name, Result, error, host, require};
use tachylite_glsl::reflect::FeedbackMode;
use tachylite_spec::gl;

use super::Commands;
use crate::decode::Text;
use crate::pointer::{In, List, Out};

/// Reads an array of strings, each of its given length or else terminated.
fn read_strings(count: usize, strings: In<*mut u8>, lengths: Option<List<i32>>) -> Result<Vec<Vec<u8>>> {
    let length = |index: usize| lengths.as_ref().map_or(-1, |lengths| lengths[index]);
    let read = |(index, string): (usize, In<u8>)| host::copied(string.text(length(index))?);
    strings.pointers(count)?.into_iter().enumerate().map(read).collect()
}

fn read_names(count: usize, names: In<*mut u8>) -> Result<Vec<String>> {
    Ok(read_strings(count, names, None)?.iter().map(|name| String::from_utf8_lossy(name).into_owned()).collect())
}

/// Shader objects.
impl Commands<'_> {
    pub(crate) fn glCreateShader(&mut self, ty: ShaderType) -> Result<Name> {
        Ok(self.gl.create_shader(ty)?.name())
    }

    pub(crate) fn glDeleteShader(&mut self, shader: Name) -> Result {
        self.gl.shaders_and_programs_mut().delete_shader(shader)
    }

    pub(crate) fn glIsShader(&mut self, name: Name) -> bool {
        self.gl.shaders_and_programs().shaders().find(name).is_some()
    }

    pub(crate) fn glShaderSource(
        &mut self,
        shader: Name,
        count: usize,
        strings: In<*mut u8>,
        lengths: In<i32>,
    ) -> Result {
        let shader = self.gl.shaders_and_programs().shader(shader)?;
        shader.borrow_mut().set_source(read_strings(count, strings, lengths.optional_list(count)?)?.into());
        Ok(())
    }

    pub(crate) fn glCompileShader(&mut self, shader: Name) -> Result {
        self.gl.compile_shader(&self.gl.shaders_and_programs().shader(shader)?)
    }

    pub(crate) fn glShaderBinary(
        &mut self,
        count: usize,
        shaders: In<u32>,
        format: u32,
        binary: In<u8>,
        length: usize,
    ) -> Result {
        self.gl.load_shader_binary(shaders.list(count)?.iter().copied().map(Name), format, &binary.list(length)?)
    }

    pub(crate) fn glSpecializeShader(
        &mut self,
        shader: Name,
        entry_point: In<u8>,
        count: u32,
        ids: In<u32>,
        values: In<u32>,
    ) -> Result {
        let (ids, values) = (ids.list(count as usize)?, values.list(count as usize)?);
        let constants = ids.iter().copied().zip(values.iter().copied()).collect();
        self.gl.specialize_shader(shader, String::from_utf8_lossy(entry_point.text(-1)?).into_owned(), constants)
    }

    /// A hint, and the compiler keeps nothing between calls.
    pub(crate) fn glReleaseShaderCompiler(&mut self) {}

    pub(crate) fn glMaxShaderCompilerThreadsKHR(&mut self, count: u32) {
        self.gl.set_max_compiler_threads(count);
    }

    pub(crate) fn glGetShaderiv(&mut self, shader: Name, name: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.shader_parameter(shader, name))
    }

    pub(crate) fn glGetShaderInfoLog(
        &mut self,
        shader: Name,
        _capacity: usize,
        length: Out<i32>,
        log: Out<u8>,
    ) -> Result {
        log.set_text(&self.gl.shaders_and_programs().shader(shader)?.borrow().log, length);
        Ok(())
    }

    pub(crate) fn glGetShaderSource(
        &mut self,
        shader: Name,
        _capacity: usize,
        length: Out<i32>,
        source: Out<u8>,
    ) -> Result {
        source.set_text(self.gl.shaders_and_programs().shader(shader)?.borrow().text(), length);
        Ok(())
    }

    /// Only the lower precisions of a fragment shader's floats may have fewer than 32 bits.
    pub(crate) fn glGetShaderPrecisionFormat(
        &mut self,
        ty: ShaderType,
        kind: u32,
        mut range: Out<i32>,
        precision: Out<i32>,
    ) -> Result {
        require!(matches!(ty, ShaderType::Vertex | ShaderType::Fragment), InvalidEnum, "{ty} has no precision formats");
        let (exponents, bits) = match kind {
            gl::LOW_FLOAT | gl::MEDIUM_FLOAT if ty == ShaderType::Fragment => ([15, 15], 10),
            gl::LOW_FLOAT | gl::MEDIUM_FLOAT | gl::HIGH_FLOAT => ([127, 127], 23),
            gl::LOW_INT | gl::MEDIUM_INT | gl::HIGH_INT => ([31, 30], 0),
            _ => return Err(Error::unknown_enum(kind, "a precision type")),
        };
        range.extend(exponents);
        precision.set(bits);
        Ok(())
    }
}

/// Program objects.
impl Commands<'_> {
    pub(crate) fn glCreateProgram(&mut self) -> Name {
        self.gl.shaders_and_programs_mut().create_program().name()
    }

    pub(crate) fn glCreateShaderProgramv(
        &mut self,
        ty: ShaderType,
        count: usize,
        strings: In<*mut u8>,
    ) -> Result<Name> {
        self.gl.create_shader_program(ty, read_strings(count, strings, None)?)
    }

    pub(crate) fn glDeleteProgram(&mut self, program: Name) -> Result {
        self.gl.shaders_and_programs_mut().delete_program(program)
    }

    pub(crate) fn glIsProgram(&mut self, name: Name) -> bool {
        self.gl.shaders_and_programs().programs().find(name).is_some()
    }

    pub(crate) fn glAttachShader(&mut self, program: Name, shader: Name) -> Result {
        self.gl.attach_shader(program, shader)
    }

    pub(crate) fn glDetachShader(&mut self, program: Name, shader: Name) -> Result {
        self.gl.detach_shader(program, shader)
    }

    pub(crate) fn glBindAttribLocation(&mut self, program: Name, index: u32, name: Text) -> Result {
        self.gl.bind_attribute_location(program, index, &name)
    }

    pub(crate) fn glBindFragDataLocation(&mut self, program: Name, location: u32, name: Text) -> Result {
        self.gl.bind_output_location(program, location, 0, &name)
    }

    pub(crate) fn glBindFragDataLocationIndexed(
        &mut self,
        program: Name,
        location: u32,
        index: u32,
        name: Text,
    ) -> Result {
        self.gl.bind_output_location(program, location, index, &name)
    }

    pub(crate) fn glTransformFeedbackVaryings(
        &mut self,
        program: Name,
        count: usize,
        names: In<*mut u8>,
        mode: u32,
    ) -> Result {
        let mode = match mode {
            gl::INTERLEAVED_ATTRIBS => FeedbackMode::Interleaved,
            gl::SEPARATE_ATTRIBS => FeedbackMode::Separate,
            _ => return Err(Error::unknown_enum(mode, "a transform feedback buffer mode")),
        };
        self.gl.check_feedback_varying_count(count, mode)?;
        self.gl.set_feedback_varyings(program, read_names(count, names)?, mode)
    }

    pub(crate) fn glProgramParameteri(&mut self, program: Name, name: u32, value: i32) -> Result {
        self.gl.set_program_parameter(program, name, value)
    }

    pub(crate) fn glLinkProgram(&mut self, program: Name) -> Result {
        self.gl.link_program(&self.gl.shaders_and_programs().program(program)?)
    }

    pub(crate) fn glValidateProgram(&mut self, program: Name) -> Result {
        self.gl.validate_program(program)
    }

    pub(crate) fn glDispatchComputeGroupSizeARB(
        &mut self,
        x: u32,
        y: u32,
        z: u32,
        width: u32,
        height: u32,
        depth: u32,
    ) -> Result {
        self.gl.dispatch_with_group_size([x, y, z], [width, height, depth])
    }

    pub(crate) fn glUseProgram(&mut self, program: Name) -> Result {
        self.gl.use_program(program)
    }

    pub(crate) fn glGetProgramiv(&mut self, program: Name, name: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.program_parameter(program, name))
    }

    pub(crate) fn glGetProgramInfoLog(
        &mut self,
        program: Name,
        _capacity: usize,
        length: Out<i32>,
        log: Out<u8>,
    ) -> Result {
        log.set_text(&self.gl.shaders_and_programs().program(program)?.borrow().log, length);
        Ok(())
    }

    pub(crate) fn glGetAttachedShaders(
        &mut self,
        program: Name,
        _capacity: usize,
        count: Out<i32>,
        mut shaders: Out<u32>,
    ) -> Result {
        let program = self.gl.shaders_and_programs().program(program)?;
        count.set(shaders.extend(program.borrow().shaders.iter().map(|shader| shader.name().0)) as i32);
        Ok(())
    }

    pub(crate) fn glGetProgramBinary(
        &mut self,
        program: Name,
        capacity: usize,
        length: Out<i32>,
        format: Out<u32>,
        mut out: Out<u8>,
    ) -> Result {
        let binary = self.gl.shaders_and_programs().program(program)?.borrow().binary();
        let binary = binary.ok_or_else(|| error!(InvalidOperation, "program {program} is not linked"))?;
        require!(binary.len() <= capacity, InvalidOperation, "the binary needs {} bytes, not {capacity}", binary.len());
        length.set(out.extend(binary) as i32);
        format.set(BINARY_FORMAT);
        Ok(())
    }

    pub(crate) fn glProgramBinary(&mut self, program: Name, format: u32, binary: List<u8>, _length: i32) -> Result {
        self.gl.load_program_binary(program, format, &binary)
    }
}
