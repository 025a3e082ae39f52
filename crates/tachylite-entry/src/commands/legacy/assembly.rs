//! ARB_vertex_program and ARB_fragment_program.

use tachylite_gl::vertex_array::Component;
use tachylite_gl::{Error, Name, Result};
use tachylite_legacy::Legacy;
use tachylite_legacy::assembly::{Scope, Target};
use tachylite_spec::gl;

use crate::commands::{Commands, make_names};
use crate::pointer::{In, List, Out};

macro_rules! parameters {
    ($($scope:ident $type:ty: $scalar:ident, $array:ident, $get:ident;)*) => {$(
        pub(crate) fn $scalar(&mut self, target: Target, index: u32, x: $type, y: $type, z: $type, w: $type) -> Result {
            self.$array(target, index, [x, y, z, w])
        }

        pub(crate) fn $array(&mut self, target: Target, index: u32, value: [$type; 4]) -> Result {
            self.legacy()?.set_program_parameter(target, Scope::$scope, index, value.map(Component::to_float))
        }

        pub(crate) fn $get(&mut self, target: Target, index: u32, out: Out<$type>) -> Result {
            out.answer(self.legacy()?.program_parameter(target, Scope::$scope, index))
        }
    )*};
}

impl Commands<'_> {
    pub(crate) fn glGenProgramsARB(&mut self, count: usize, names: Out<u32>) -> Result {
        self.with_legacy(|legacy| make_names(count, names, || legacy.reserve_program()))
    }

    pub(crate) fn glDeleteProgramsARB(&mut self, _count: i32, names: List<u32>) -> Result {
        let mut legacy = self.legacy()?;
        names.iter().try_for_each(|&name| legacy.delete_program(Name(name)))
    }

    pub(crate) fn glIsProgramARB(&mut self, name: Name) -> Result<bool> {
        Ok(self.legacy()?.is_program(name))
    }

    pub(crate) fn glBindProgramARB(&mut self, target: Target, name: Name) -> Result {
        self.legacy()?.bind_program(target, name)
    }

    pub(crate) fn glProgramStringARB(&mut self, target: Target, format: u32, _len: i32, text: List<u8>) -> Result {
        set_text(&mut self.legacy()?, target, format, &text)
    }

    pub(crate) fn glGetProgramStringARB(&mut self, target: Target, name: u32, text: Out<u8>) -> Result {
        get_text(&mut self.legacy()?, target, name, text)
    }

    pub(crate) fn glGetProgramivARB(&mut self, target: Target, name: u32, out: Out<i32>) -> Result {
        out.answer(self.legacy()?.program_property(target, name))
    }

    pub(crate) fn glProgramEnvParameters4fvEXT(
        &mut self,
        target: Target,
        first: u32,
        count: usize,
        values: In<f32>,
    ) -> Result {
        set_parameters(&mut self.legacy()?, target, Scope::Environment, first, count, values)
    }

    pub(crate) fn glProgramLocalParameters4fvEXT(
        &mut self,
        target: Target,
        first: u32,
        count: usize,
        values: In<f32>,
    ) -> Result {
        set_parameters(&mut self.legacy()?, target, Scope::Local, first, count, values)
    }

    parameters! {
        Environment f32: glProgramEnvParameter4fARB, glProgramEnvParameter4fvARB, glGetProgramEnvParameterfvARB;
        Environment f64: glProgramEnvParameter4dARB, glProgramEnvParameter4dvARB, glGetProgramEnvParameterdvARB;
        Local f32: glProgramLocalParameter4fARB, glProgramLocalParameter4fvARB, glGetProgramLocalParameterfvARB;
        Local f64: glProgramLocalParameter4dARB, glProgramLocalParameter4dvARB, glGetProgramLocalParameterdvARB;
    }
}

macro_rules! named_parameters {
    ($($type:ty: $scalar:ident, $array:ident, $get:ident;)*) => {$(
        pub(crate) fn $scalar(&mut self, program: Name, target: Target, index: u32, x: $type, y: $type, z: $type, w: $type) -> Result {
            self.$array(program, target, index, [x, y, z, w])
        }

        pub(crate) fn $array(&mut self, program: Name, target: Target, index: u32, value: [$type; 4]) -> Result {
            let set = |legacy: &mut Legacy| legacy.set_program_parameter(target, Scope::Local, index, value.map(Component::to_float));
            self.legacy()?.with_program(target, program, set)
        }

        pub(crate) fn $get(&mut self, program: Name, target: Target, index: u32, out: Out<$type>) -> Result {
            out.answer(self.legacy()?.with_program(target, program, |legacy| legacy.program_parameter(target, Scope::Local, index)))
        }
    )*};
}

/// The forms of EXT_direct_state_access.
impl Commands<'_> {
    pub(crate) fn glNamedProgramStringEXT(
        &mut self,
        program: Name,
        target: Target,
        format: u32,
        _len: i32,
        text: List<u8>,
    ) -> Result {
        self.legacy()?.with_program(target, program, |legacy| set_text(legacy, target, format, &text))
    }

    pub(crate) fn glGetNamedProgramStringEXT(
        &mut self,
        program: Name,
        target: Target,
        name: u32,
        text: Out<u8>,
    ) -> Result {
        self.legacy()?.with_program(target, program, |legacy| get_text(legacy, target, name, text))
    }

    pub(crate) fn glGetNamedProgramivEXT(&mut self, program: Name, target: Target, name: u32, out: Out<i32>) -> Result {
        if name == gl::PROGRAM_BINDING_ARB {
            return self.glGetProgramivARB(target, name, out);
        }
        out.answer(self.legacy()?.with_program(target, program, |legacy| legacy.program_property(target, name)))
    }

    pub(crate) fn glNamedProgramLocalParameters4fvEXT(
        &mut self,
        program: Name,
        target: Target,
        first: u32,
        count: usize,
        values: In<f32>,
    ) -> Result {
        self.legacy()?
            .with_program(target, program, |legacy| set_parameters(legacy, target, Scope::Local, first, count, values))
    }

    named_parameters! {
        f32: glNamedProgramLocalParameter4fEXT, glNamedProgramLocalParameter4fvEXT, glGetNamedProgramLocalParameterfvEXT;
        f64: glNamedProgramLocalParameter4dEXT, glNamedProgramLocalParameter4dvEXT, glGetNamedProgramLocalParameterdvEXT;
    }
}

fn set_text(legacy: &mut Legacy, target: Target, format: u32, text: &[u8]) -> Result {
    match format {
        gl::PROGRAM_FORMAT_ASCII_ARB => legacy.set_program_text(target, text),
        _ => Err(Error::unknown_enum(format, "a program format")),
    }
}

fn get_text(legacy: &mut Legacy, target: Target, name: u32, mut text: Out<u8>) -> Result {
    match name {
        gl::PROGRAM_STRING_ARB => _ = text.extend(legacy.program_text(target)),
        _ => return Err(Error::unknown_enum(name, "a string of a program")),
    }
    Ok(())
}

fn set_parameters(
    legacy: &mut Legacy,
    target: Target,
    scope: Scope,
    first: u32,
    count: usize,
    values: In<f32>,
) -> Result {
    let Some(last) = count.checked_sub(1) else { return Ok(()) };
    legacy.program_parameter(target, scope, first.saturating_add(last as u32))?;
    let values = values.list(count * 4)?;
    let mut vectors = (first..).zip(values.as_chunks().0);
    vectors.try_for_each(|(index, &value)| legacy.set_program_parameter(target, scope, index, value))
}
