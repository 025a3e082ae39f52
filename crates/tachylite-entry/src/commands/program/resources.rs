//! Queries about a program's resources.

use tachylite_gl::program::{Interface, Resources, ShaderType};
use tachylite_gl::value::Value;
use tachylite_gl::{Error, ErrorCode, Name, Result, require};
use tachylite_glsl::Stage;
use tachylite_spec::gl;

use super::{Commands, read_names};
use crate::decode::Text;
use crate::pointer::{In, List, Out};

/// `glGetActiveUniform` and its like, which differ only in their interface.
macro_rules! descriptions {
    ($($name:ident: $interface:expr),*) => {$(
        pub(crate) fn $name(
            &mut self,
            program: Name,
            index: u32,
            _capacity: usize,
            length: Out<i32>,
            size: Out<i32>,
            ty: Out<u32>,
            name: Out<u8>,
        ) -> Result {
            let resources = self.resources(program)?;
            let exists = $interface != Interface::Input || resources.has_attributes();
            require!(exists, InvalidValue, "the program has no vertex shader");
            name.set_text(resources.name($interface, index)?, length);
            size.answer(resources.property($interface, index, gl::ARRAY_SIZE))?;
            ty.answer(resources.property($interface, index, gl::TYPE))
        }
    )*};
}

/// ARB_program_interface_query.
impl Commands<'_> {
    fn resources(&self, program: Name) -> Result<Resources> {
        Ok(Resources::of(&self.gl.shaders_and_programs().program(program)?.borrow()))
    }

    fn interface(&self, value: u32) -> Result<Interface> {
        let interface = Interface::decode(value)?;
        let desktop_only =
            matches!(interface, Interface::Subroutine(_) | Interface::SubroutineUniform(_) | Interface::FeedbackBuffer);
        require!(!desktop_only || self.gl.profile().api.is_desktop(), InvalidEnum, "GL ES lacks this interface");
        Ok(interface)
    }

    fn resource_name(
        &self,
        program: Name,
        interface: Interface,
        index: u32,
        length: Out<i32>,
        name: Out<u8>,
    ) -> Result {
        name.set_text(self.resources(program)?.name(interface, index)?, length);
        Ok(())
    }

    pub(crate) fn glGetProgramInterfaceiv(
        &mut self,
        program: Name,
        interface: u32,
        name: u32,
        out: Out<i32>,
    ) -> Result {
        let resources = self.resources(program)?;
        let value = self.interface(interface).and_then(|interface| resources.interface_parameter(interface, name));
        // piglit expects this error where the specification has GL_INVALID_ENUM.
        let is_desktop = self.gl.profile().api.is_desktop();
        out.answer(value.map_err(|error| if is_desktop { error.with_code(ErrorCode::InvalidOperation) } else { error }))
    }

    pub(crate) fn glGetProgramResourceIndex(&mut self, program: Name, interface: u32, name: Text) -> Result<u32> {
        self.resources(program)?.index(self.interface(interface)?, &name)
    }

    pub(crate) fn glGetProgramResourceName(
        &mut self,
        program: Name,
        interface: u32,
        index: u32,
        _capacity: usize,
        length: Out<i32>,
        name: Out<u8>,
    ) -> Result {
        self.resource_name(program, self.interface(interface)?, index, length, name)
    }

    pub(crate) fn glGetProgramResourceiv(
        &mut self,
        program: Name,
        interface: u32,
        index: u32,
        _count: i32,
        properties: List<u32>,
        _capacity: usize,
        length: Out<i32>,
        mut out: Out<i32>,
    ) -> Result {
        let (resources, interface) = (self.resources(program)?, self.interface(interface)?);
        require!(!properties.is_empty(), InvalidValue, "no property was asked for");
        let values = properties.iter().map(|&property| resources.property(interface, index, property));
        let values: Vec<Value> = values.collect::<Result<_>>()?;
        length.set(out.extend(values.iter().flat_map(Value::components)) as i32);
        Ok(())
    }

    pub(crate) fn glGetProgramResourceLocation(&mut self, program: Name, interface: u32, name: Text) -> Result<i32> {
        self.resources(program)?.linked()?.location(self.interface(interface)?, &name)
    }

    pub(crate) fn glGetProgramResourceLocationIndex(
        &mut self,
        program: Name,
        interface: u32,
        name: Text,
    ) -> Result<i32> {
        let resources = self.resources(program)?.linked()?;
        require!(interface == gl::PROGRAM_OUTPUT, InvalidEnum, "only GL_PROGRAM_OUTPUT has location indices");
        Ok(resources.location_index(&name))
    }
}

/// The older queries.
impl Commands<'_> {
    descriptions! {
        glGetActiveAttrib: Interface::Input,
        glGetActiveUniform: Interface::Uniform,
        glGetTransformFeedbackVarying: Interface::FeedbackVarying
    }

    /// The location of an input or output, if `stage` is the one that has those.
    fn location_in(&self, program: Name, stage: Stage, interface: Interface, name: &str) -> Result<i32> {
        let resources = self.resources(program)?.linked()?;
        if resources.reflection().stages.contains(stage) { resources.location(interface, name) } else { Ok(-1) }
    }

    pub(crate) fn glGetAttribLocation(&mut self, program: Name, name: Text) -> Result<i32> {
        self.location_in(program, Stage::Vertex, Interface::Input, &name)
    }

    pub(crate) fn glGetFragDataLocation(&mut self, program: Name, name: Text) -> Result<i32> {
        self.location_in(program, Stage::Fragment, Interface::Output, &name)
    }

    pub(crate) fn glGetFragDataIndex(&mut self, program: Name, name: Text) -> Result<i32> {
        self.glGetProgramResourceLocationIndex(program, gl::PROGRAM_OUTPUT, name)
    }

    pub(crate) fn glGetUniformLocation(&mut self, program: Name, name: Text) -> Result<i32> {
        self.glGetProgramResourceLocation(program, gl::UNIFORM, name)
    }

    pub(crate) fn glGetUniformIndices(
        &mut self,
        program: Name,
        count: usize,
        names: In<*mut u8>,
        mut out: Out<u32>,
    ) -> Result {
        let resources = self.resources(program)?;
        read_names(count, names)?
            .iter()
            .try_for_each(|name| resources.index(Interface::Uniform, name).map(|index| out.push(index)))
    }

    pub(crate) fn glGetActiveUniformName(
        &mut self,
        program: Name,
        index: u32,
        _capacity: usize,
        length: Out<i32>,
        name: Out<u8>,
    ) -> Result {
        self.resource_name(program, Interface::Uniform, index, length, name)
    }

    pub(crate) fn glGetActiveUniformsiv(
        &mut self,
        program: Name,
        _count: i32,
        indices: List<u32>,
        name: u32,
        mut out: Out<i32>,
    ) -> Result {
        let resources = self.resources(program)?;
        let values = indices.iter().map(|&index| resources.older_property(Interface::Uniform, index, name));
        out.extend(values.collect::<Result<Vec<_>>>()?.iter().flat_map(Value::components));
        Ok(())
    }

    pub(crate) fn glGetUniformBlockIndex(&mut self, program: Name, name: Text) -> Result<u32> {
        self.glGetProgramResourceIndex(program, gl::UNIFORM_BLOCK, name)
    }

    pub(crate) fn glGetActiveUniformBlockName(
        &mut self,
        program: Name,
        index: u32,
        _capacity: usize,
        length: Out<i32>,
        name: Out<u8>,
    ) -> Result {
        self.resource_name(program, Interface::UniformBlock, index, length, name)
    }

    pub(crate) fn glGetActiveUniformBlockiv(&mut self, program: Name, index: u32, name: u32, out: Out<i32>) -> Result {
        out.answer(self.resources(program)?.older_property(Interface::UniformBlock, index, name))
    }

    pub(crate) fn glGetActiveAtomicCounterBufferiv(
        &mut self,
        program: Name,
        index: u32,
        name: u32,
        out: Out<i32>,
    ) -> Result {
        out.answer(self.resources(program)?.older_property(Interface::AtomicCounterBuffer, index, name))
    }
}

/// Subroutines.
impl Commands<'_> {
    pub(crate) fn glGetSubroutineIndex(&mut self, program: Name, ty: ShaderType, name: Text) -> Result<u32> {
        self.resources(program)?.index(Interface::Subroutine(self.gl.stage(ty)?), &name)
    }

    pub(crate) fn glGetSubroutineUniformLocation(&mut self, program: Name, ty: ShaderType, name: Text) -> Result<i32> {
        self.resources(program)?.linked()?.location(Interface::SubroutineUniform(self.gl.stage(ty)?), &name)
    }

    pub(crate) fn glGetActiveSubroutineName(
        &mut self,
        program: Name,
        ty: ShaderType,
        index: u32,
        _capacity: usize,
        length: Out<i32>,
        name: Out<u8>,
    ) -> Result {
        self.resource_name(program, Interface::Subroutine(self.gl.stage(ty)?), index, length, name)
    }

    pub(crate) fn glGetActiveSubroutineUniformName(
        &mut self,
        program: Name,
        ty: ShaderType,
        index: u32,
        _capacity: usize,
        length: Out<i32>,
        name: Out<u8>,
    ) -> Result {
        self.resource_name(program, Interface::SubroutineUniform(self.gl.stage(ty)?), index, length, name)
    }

    pub(crate) fn glGetActiveSubroutineUniformiv(
        &mut self,
        program: Name,
        ty: ShaderType,
        index: u32,
        name: u32,
        out: Out<i32>,
    ) -> Result {
        out.answer(self.resources(program)?.older_property(
            Interface::SubroutineUniform(self.gl.stage(ty)?),
            index,
            name,
        ))
    }

    pub(crate) fn glGetProgramStageiv(&mut self, program: Name, ty: ShaderType, name: u32, out: Out<i32>) -> Result {
        let (resources, stage) = (self.resources(program)?, self.gl.stage(ty)?);
        let value = match name {
            gl::ACTIVE_SUBROUTINES => resources.count(Interface::Subroutine(stage)),
            gl::ACTIVE_SUBROUTINE_MAX_LENGTH => resources.max_name_length(Interface::Subroutine(stage)),
            gl::ACTIVE_SUBROUTINE_UNIFORMS => resources.count(Interface::SubroutineUniform(stage)),
            gl::ACTIVE_SUBROUTINE_UNIFORM_MAX_LENGTH => resources.max_name_length(Interface::SubroutineUniform(stage)),
            gl::ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS => {
                resources.reflection().subroutines[stage as usize].locations.len()
            }
            _ => return Err(Error::unknown_enum(name, "a program stage parameter")),
        };
        out.answer(Ok(value.into()))
    }

    pub(crate) fn glUniformSubroutinesuiv(&mut self, ty: ShaderType, _count: i32, indices: List<u32>) -> Result {
        self.gl.select_subroutines(self.gl.stage(ty)?, &indices)
    }

    pub(crate) fn glGetUniformSubroutineuiv(&mut self, ty: ShaderType, location: u32, out: Out<u32>) -> Result {
        out.set(self.gl.selected_subroutine(self.gl.stage(ty)?, location)?);
        Ok(())
    }
}
