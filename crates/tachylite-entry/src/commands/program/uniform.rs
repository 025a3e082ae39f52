//! `glUniform*` and `glGetUniform*`, in all of their spellings.

use tachylite_gl::program::{Shape, UniformType};
use tachylite_gl::value::QueryType;
use tachylite_gl::{Name, Result, require};

use super::Commands;
use crate::pointer::{In, Out};

macro_rules! vectors {
    ($($type:ty, ($($component:ident),*): $one:ident, $many:ident, $program_one:ident, $program_many:ident;)*) => {$(
        pub(crate) fn $one(&mut self, location: i32, $($component: $type),*) -> Result {
            let value = [$($component),*];
            self.uniform(None, location, Shape::vector(value.len() as u8), &value)
        }

        pub(crate) fn $program_one(&mut self, program: Name, location: i32, $($component: $type),*) -> Result {
            let value = [$($component),*];
            self.uniform(Some(program), location, Shape::vector(value.len() as u8), &value)
        }

        pub(crate) fn $many(&mut self, location: i32, count: usize, values: In<$type>) -> Result {
            self.uniforms(None, location, Shape::vector([$(stringify!($component)),*].len() as u8), count, values)
        }

        pub(crate) fn $program_many(&mut self, program: Name, location: i32, count: usize, values: In<$type>) -> Result {
            self.uniforms(Some(program), location, Shape::vector([$(stringify!($component)),*].len() as u8), count, values)
        }
    )*};
}

macro_rules! matrices {
    ($($type:ty, $columns:literal, $rows:literal: $many:ident, $program_many:ident;)*) => {$(
        pub(crate) fn $many(&mut self, location: i32, count: usize, row_major: bool, values: In<$type>) -> Result {
            self.uniforms(None, location, Shape { columns: $columns, rows: $rows, row_major }, count, values)
        }

        pub(crate) fn $program_many(
            &mut self,
            program: Name,
            location: i32,
            count: usize,
            row_major: bool,
            values: In<$type>,
        ) -> Result {
            self.uniforms(Some(program), location, Shape { columns: $columns, rows: $rows, row_major }, count, values)
        }
    )*};
}

macro_rules! queries {
    ($($type:ty: $plain:ident $(, $robust:ident)*;)*) => {$(
        pub(crate) fn $plain(&mut self, program: Name, location: i32, out: Out<$type>) -> Result {
            out.answer(self.gl.uniform_value(program, location))
        }

        $(pub(crate) fn $robust(&mut self, program: Name, location: i32, bytes: i32, out: Out<$type>) -> Result {
            self.bounded_uniform(program, location, bytes, out)
        })*
    )*};
}

impl Commands<'_> {
    /// With no `program`, sets the one in use.
    fn uniform<T: UniformType>(&mut self, program: Option<Name>, location: i32, shape: Shape, values: &[T]) -> Result {
        let executable = match program {
            Some(program) => self.gl.shaders_and_programs().executable(program)?,
            None => self.gl.active_executable()?,
        };
        self.gl.set_uniform(&executable, location, shape, values)
    }

    fn uniforms<T: UniformType>(
        &mut self,
        program: Option<Name>,
        location: i32,
        shape: Shape,
        count: usize,
        values: In<T>,
    ) -> Result {
        // Location -1 is ignored, and programs pass it with no values.
        let count = if location == -1 { 0 } else { count };
        self.uniform(program, location, shape, &values.list(count.saturating_mul(shape.components()))?)
    }

    fn bounded_uniform<T: QueryType>(&mut self, program: Name, location: i32, bytes: i32, out: Out<T>) -> Result {
        let value = self.gl.uniform_value(program, location)?;
        let needed = value.0.len() * size_of::<T>();
        require!(
            needed as i32 <= bytes,
            InvalidOperation,
            "the value needs {needed} bytes, but there are only {bytes}"
        );
        out.answer(Ok(value))
    }

    pub(crate) fn glUniformBlockBinding(&mut self, program: Name, block: u32, binding: u32) -> Result {
        self.gl.set_uniform_block_binding(program, block, binding)
    }

    pub(crate) fn glShaderStorageBlockBinding(&mut self, program: Name, block: u32, binding: u32) -> Result {
        self.gl.set_storage_block_binding(program, block, binding)
    }

    vectors! {
        f32, (x): glUniform1f, glUniform1fv, glProgramUniform1f, glProgramUniform1fv;
        f32, (x, y): glUniform2f, glUniform2fv, glProgramUniform2f, glProgramUniform2fv;
        f32, (x, y, z): glUniform3f, glUniform3fv, glProgramUniform3f, glProgramUniform3fv;
        f32, (x, y, z, w): glUniform4f, glUniform4fv, glProgramUniform4f, glProgramUniform4fv;
        i32, (x): glUniform1i, glUniform1iv, glProgramUniform1i, glProgramUniform1iv;
        i32, (x, y): glUniform2i, glUniform2iv, glProgramUniform2i, glProgramUniform2iv;
        i32, (x, y, z): glUniform3i, glUniform3iv, glProgramUniform3i, glProgramUniform3iv;
        i32, (x, y, z, w): glUniform4i, glUniform4iv, glProgramUniform4i, glProgramUniform4iv;
        u32, (x): glUniform1ui, glUniform1uiv, glProgramUniform1ui, glProgramUniform1uiv;
        u32, (x, y): glUniform2ui, glUniform2uiv, glProgramUniform2ui, glProgramUniform2uiv;
        u32, (x, y, z): glUniform3ui, glUniform3uiv, glProgramUniform3ui, glProgramUniform3uiv;
        u32, (x, y, z, w): glUniform4ui, glUniform4uiv, glProgramUniform4ui, glProgramUniform4uiv;
        f64, (x): glUniform1d, glUniform1dv, glProgramUniform1d, glProgramUniform1dv;
        f64, (x, y): glUniform2d, glUniform2dv, glProgramUniform2d, glProgramUniform2dv;
        f64, (x, y, z): glUniform3d, glUniform3dv, glProgramUniform3d, glProgramUniform3dv;
        f64, (x, y, z, w): glUniform4d, glUniform4dv, glProgramUniform4d, glProgramUniform4dv;
        i64, (x): glUniform1i64ARB, glUniform1i64vARB, glProgramUniform1i64ARB, glProgramUniform1i64vARB;
        i64, (x, y): glUniform2i64ARB, glUniform2i64vARB, glProgramUniform2i64ARB, glProgramUniform2i64vARB;
        i64, (x, y, z): glUniform3i64ARB, glUniform3i64vARB, glProgramUniform3i64ARB, glProgramUniform3i64vARB;
        i64, (x, y, z, w): glUniform4i64ARB, glUniform4i64vARB, glProgramUniform4i64ARB, glProgramUniform4i64vARB;
        u64, (x): glUniform1ui64ARB, glUniform1ui64vARB, glProgramUniform1ui64ARB, glProgramUniform1ui64vARB;
        u64, (x, y): glUniform2ui64ARB, glUniform2ui64vARB, glProgramUniform2ui64ARB, glProgramUniform2ui64vARB;
        u64, (x, y, z): glUniform3ui64ARB, glUniform3ui64vARB, glProgramUniform3ui64ARB, glProgramUniform3ui64vARB;
        u64, (x, y, z, w): glUniform4ui64ARB, glUniform4ui64vARB, glProgramUniform4ui64ARB, glProgramUniform4ui64vARB;
    }

    matrices! {
        f32, 2, 2: glUniformMatrix2fv, glProgramUniformMatrix2fv;
        f32, 2, 3: glUniformMatrix2x3fv, glProgramUniformMatrix2x3fv;
        f32, 2, 4: glUniformMatrix2x4fv, glProgramUniformMatrix2x4fv;
        f32, 3, 2: glUniformMatrix3x2fv, glProgramUniformMatrix3x2fv;
        f32, 3, 3: glUniformMatrix3fv, glProgramUniformMatrix3fv;
        f32, 3, 4: glUniformMatrix3x4fv, glProgramUniformMatrix3x4fv;
        f32, 4, 2: glUniformMatrix4x2fv, glProgramUniformMatrix4x2fv;
        f32, 4, 3: glUniformMatrix4x3fv, glProgramUniformMatrix4x3fv;
        f32, 4, 4: glUniformMatrix4fv, glProgramUniformMatrix4fv;
        f64, 2, 2: glUniformMatrix2dv, glProgramUniformMatrix2dv;
        f64, 2, 3: glUniformMatrix2x3dv, glProgramUniformMatrix2x3dv;
        f64, 2, 4: glUniformMatrix2x4dv, glProgramUniformMatrix2x4dv;
        f64, 3, 2: glUniformMatrix3x2dv, glProgramUniformMatrix3x2dv;
        f64, 3, 3: glUniformMatrix3dv, glProgramUniformMatrix3dv;
        f64, 3, 4: glUniformMatrix3x4dv, glProgramUniformMatrix3x4dv;
        f64, 4, 2: glUniformMatrix4x2dv, glProgramUniformMatrix4x2dv;
        f64, 4, 3: glUniformMatrix4x3dv, glProgramUniformMatrix4x3dv;
        f64, 4, 4: glUniformMatrix4dv, glProgramUniformMatrix4dv;
    }

    queries! {
        f32: glGetUniformfv, glGetnUniformfv, glGetnUniformfvARB;
        i32: glGetUniformiv, glGetnUniformiv, glGetnUniformivARB;
        u32: glGetUniformuiv, glGetnUniformuiv, glGetnUniformuivARB;
        f64: glGetUniformdv, glGetnUniformdv, glGetnUniformdvARB;
        i64: glGetUniformi64vARB, glGetnUniformi64vARB;
        u64: glGetUniformui64vARB, glGetnUniformui64vARB;
    }
}
