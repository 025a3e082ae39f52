//! ARB_vertex_program and ARB_fragment_program.

use tachylite_gl::vertex_array::Component;
use tachylite_gl::{Error, Name, Result};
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
        match format {
            gl::PROGRAM_FORMAT_ASCII_ARB => self.legacy()?.set_program_text(target, &text),
            _ => Err(Error::unknown_enum(format, "a program format")),
        }
    }

    pub(crate) fn glGetProgramStringARB(&mut self, target: Target, name: u32, mut text: Out<u8>) -> Result {
        match name {
            gl::PROGRAM_STRING_ARB => self.with_legacy(|legacy| _ = text.extend(legacy.program_text(target))),
            _ => Err(Error::unknown_enum(name, "a string of a program")),
        }
    }

    pub(crate) fn glGetProgramivARB(&mut self, target: Target, name: u32, out: Out<i32>) -> Result {
        out.answer(self.legacy()?.program_property(target, name))
    }

    fn set_parameters(&mut self, target: Target, scope: Scope, first: u32, count: usize, values: In<f32>) -> Result {
        let mut legacy = self.legacy()?;
        let Some(last) = count.checked_sub(1) else { return Ok(()) };
        legacy.program_parameter(target, scope, first.saturating_add(last as u32))?;
        let values = values.list(count * 4)?;
        let mut vectors = (first..).zip(values.as_chunks().0);
        vectors.try_for_each(|(index, &value)| legacy.set_program_parameter(target, scope, index, value))
    }

    pub(crate) fn glProgramEnvParameters4fvEXT(
        &mut self,
        target: Target,
        first: u32,
        count: usize,
        values: In<f32>,
    ) -> Result {
        self.set_parameters(target, Scope::Environment, first, count, values)
    }

    pub(crate) fn glProgramLocalParameters4fvEXT(
        &mut self,
        target: Target,
        first: u32,
        count: usize,
        values: In<f32>,
    ) -> Result {
        self.set_parameters(target, Scope::Local, first, count, values)
    }

    parameters! {
        Environment f32: glProgramEnvParameter4fARB, glProgramEnvParameter4fvARB, glGetProgramEnvParameterfvARB;
        Environment f64: glProgramEnvParameter4dARB, glProgramEnvParameter4dvARB, glGetProgramEnvParameterdvARB;
        Local f32: glProgramLocalParameter4fARB, glProgramLocalParameter4fvARB, glGetProgramLocalParameterfvARB;
        Local f64: glProgramLocalParameter4dARB, glProgramLocalParameter4dvARB, glGetProgramLocalParameterdvARB;
    }
}
