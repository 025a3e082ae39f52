//! The commands of ARB_bindless_texture.

use tachylite_gl::texture::ImageAccess;
use tachylite_gl::value::Scalar;
use tachylite_gl::vertex_array::Slot;
use tachylite_gl::{Name, Result};
use tachylite_spec::gl;

use super::Commands;
use crate::pointer::{In, Out};

impl Commands<'_> {
    pub(crate) fn glGetTextureHandleARB(&mut self, texture: Name) -> Result<u32> {
        self.gl.texture_handle(texture, None)
    }

    pub(crate) fn glGetTextureSamplerHandleARB(&mut self, texture: Name, sampler: Name) -> Result<u32> {
        self.gl.texture_handle(texture, Some(sampler))
    }

    pub(crate) fn glGetImageHandleARB(
        &mut self,
        texture: Name,
        level: u32,
        is_layered: bool,
        layer: u32,
        format: u32,
    ) -> Result<u32> {
        self.gl.image_handle(texture, level, is_layered, layer, format)
    }

    pub(crate) fn glMakeTextureHandleResidentARB(&mut self, handle: u64) -> Result {
        self.gl.set_resident(handle, false, true)
    }

    pub(crate) fn glMakeTextureHandleNonResidentARB(&mut self, handle: u64) -> Result {
        self.gl.set_resident(handle, false, false)
    }

    pub(crate) fn glMakeImageHandleResidentARB(&mut self, handle: u64, _: ImageAccess) -> Result {
        self.gl.set_resident(handle, true, true)
    }

    pub(crate) fn glMakeImageHandleNonResidentARB(&mut self, handle: u64) -> Result {
        self.gl.set_resident(handle, true, false)
    }

    pub(crate) fn glIsTextureHandleResidentARB(&mut self, handle: u64) -> Result<bool> {
        self.gl.is_resident(handle, false)
    }

    pub(crate) fn glIsImageHandleResidentARB(&mut self, handle: u64) -> Result<bool> {
        self.gl.is_resident(handle, true)
    }

    pub(crate) fn glUniformHandleui64ARB(&mut self, location: i32, handle: u64) -> Result {
        self.gl.set_uniform_handles(&self.gl.active_executable()?, location, &[handle])
    }

    pub(crate) fn glUniformHandleui64vARB(&mut self, location: i32, count: usize, handles: In<u64>) -> Result {
        self.gl.set_uniform_handles(&self.gl.active_executable()?, location, &handles.list(count)?)
    }

    pub(crate) fn glProgramUniformHandleui64ARB(&mut self, program: Name, location: i32, handle: u64) -> Result {
        self.gl.set_uniform_handles(&self.gl.shaders_and_programs().executable(program)?, location, &[handle])
    }

    pub(crate) fn glProgramUniformHandleui64vARB(
        &mut self,
        program: Name,
        location: i32,
        count: usize,
        handles: In<u64>,
    ) -> Result {
        self.gl.set_uniform_handles(
            &self.gl.shaders_and_programs().executable(program)?,
            location,
            &handles.list(count)?,
        )
    }

    pub(crate) fn glGetVertexAttribLui64vARB(&mut self, index: u32, name: u32, out: Out<u64>) -> Result {
        let value = self.gl.vertex_attribute(Slot::generic(index)?, name);
        let bits = |double: Scalar| Scalar::Unsigned(double.to_f64().to_bits());
        out.answer(value.map(|value| {
            if name == gl::CURRENT_VERTEX_ATTRIB { value.0.into_iter().map(bits).collect() } else { value }
        }))
    }
}
