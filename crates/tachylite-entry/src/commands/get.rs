//! Errors, strings and `glGet`.

use tachylite_gl::value::Value;
use tachylite_gl::{Error, Result, check_index};
use tachylite_spec::{Api, ErrorCode, gl};

use super::Commands;
use crate::pointer::Out;

macro_rules! queries {
    ($($type:ty: $plain:ident, $indexed:ident;)*) => {$(
        pub(crate) fn $plain(&mut self, name: u32, out: Out<$type>) -> Result {
            out.answer(self.state_value(name))
        }

        pub(crate) fn $indexed(&mut self, name: u32, index: u32, out: Out<$type>) -> Result {
            out.answer(self.indexed_value(name, index))
        }
    )*};
}

impl Commands<'_> {
    pub(super) fn state_value(&mut self, name: u32) -> Result<Value> {
        self.check_es1_name(name)?;
        match self.try_legacy() {
            Some(mut legacy) => legacy.get(name),
            None => self.gl.get(name),
        }
    }

    fn indexed_value(&mut self, name: u32, index: u32) -> Result<Value> {
        match self.try_legacy() {
            Some(mut legacy) => legacy.get_indexed(name, index),
            None => self.gl.get_indexed(name, index),
        }
    }

    queries! {
        u8: glGetBooleanv, glGetBooleani_v;
        i32: glGetIntegerv, glGetIntegeri_v;
        i64: glGetInteger64v, glGetInteger64i_v;
        f32: glGetFloatv, glGetFloati_v;
        f64: glGetDoublev, glGetDoublei_v;
    }

    pub(crate) fn glGetPointerv(&mut self, name: u32, out: Out<*mut u8>) -> Result {
        if let Some(address) = self.try_legacy().and_then(|legacy| legacy.pointer(name)) {
            out.set_address(address);
            return Ok(());
        }
        let callback = self.gl.debug().callback();
        out.set_address(match name {
            gl::DEBUG_CALLBACK_FUNCTION => callback.map_or(0, |callback| callback.function_address),
            gl::DEBUG_CALLBACK_USER_PARAM => callback.map_or(0, |callback| callback.user_address),
            _ => return Err(Error::unknown_enum(name, "a pointer that can be queried")),
        });
        Ok(())
    }

    pub(crate) fn glGetError(&mut self) -> u32 {
        self.gl.debug_mut().take_error().map_or(gl::NO_ERROR, ErrorCode::to_gl)
    }

    pub(crate) fn glGetString(&mut self, name: u32) -> Result<*const u8> {
        if let Some(legacy) = self.try_legacy().filter(|_| name == gl::PROGRAM_ERROR_STRING_ARB) {
            return Ok(legacy.program_error().as_ptr().cast());
        }
        let strings = &self.gl.profile().strings;
        let text = match name {
            gl::VENDOR => strings.vendor,
            gl::RENDERER => strings.renderer,
            gl::VERSION => strings.version,
            gl::SHADING_LANGUAGE_VERSION if !self.gl.profile().is_es1() => strings.shading_language,
            gl::EXTENSIONS if self.gl.profile().api != Api::Core => strings.extensions,
            _ => return Err(Error::unknown_enum(name, "a string of this context")),
        };
        Ok(text.as_ptr().cast())
    }

    pub(crate) fn glGetStringi(&mut self, name: u32, index: u32) -> Result<*const u8> {
        let profile = self.gl.profile();
        let strings = match name {
            gl::EXTENSIONS => profile.extensions(),
            gl::SHADING_LANGUAGE_VERSION if profile.api.is_desktop() => profile.shading_languages(),
            gl::SPIR_V_EXTENSIONS if profile.api.is_desktop() => profile.spirv_extensions(),
            _ => return Err(Error::unknown_enum(name, "a list of strings")),
        };
        Ok(strings[check_index(index, strings.len() as u32, "string")?].as_ptr().cast())
    }
}
