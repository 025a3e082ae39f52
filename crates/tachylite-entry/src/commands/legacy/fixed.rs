//! The state of the fixed-function stages, and the attribute stack.

use tachylite_gl::Result;
use tachylite_gl::render_state::{CompareFunction, Faces};
use tachylite_gl::vertex_array::Component;
use tachylite_legacy::fixed::{Coordinate, MaterialProperties, ShadeModel};
use tachylite_legacy::parameter::{self, Parameter};

use crate::commands::Commands;
use crate::pointer::{In, Out};

pub fn parameter_at<T: Component>(name: u32, values: In<T>) -> Result<Parameter> {
    Parameter::new(name, &values.list(parameter::count(name))?)
}

/// A group gives the parameters that come before the name, and the call that they make. Each of its rows has a type
/// with the command that takes one value of it and the command that takes an array.
macro_rules! setters {
    ($($before:tt |$legacy:ident, $parameter:ident| $call:expr => $($type:ty: $scalar:ident $array:ident),*;)*) => {
        $($(setters!(@pair $before, $legacy, $parameter, $call, $type, $scalar, $array);)*)*
    };
    (@pair ($($before:ident: $its:ty),*), $legacy:ident, $parameter:ident, $call:expr, $type:ty, $scalar:ident, $array:ident) => {
        pub(crate) fn $scalar(&mut self, $($before: $its,)* name: u32, value: $type) -> Result {
            let (mut $legacy, $parameter) = (self.legacy()?, Parameter::new(name, &[value])?);
            $call
        }

        pub(crate) fn $array(&mut self, $($before: $its,)* name: u32, values: In<$type>) -> Result {
            let (mut $legacy, $parameter) = (self.legacy()?, parameter_at(name, values)?);
            $call
        }
    };
}

macro_rules! getters {
    ($($before:tt |$legacy:ident, $name:ident| $call:expr => $($type:ty: $command:ident),*;)*) => {
        $($(getters!(@one $before, $legacy, $name, $call, $type, $command);)*)*
    };
    (@one ($($before:ident: $its:ty),*), $legacy:ident, $name:ident, $call:expr, $type:ty, $command:ident) => {
        pub(crate) fn $command(&mut self, $($before: $its,)* $name: u32, out: Out<$type>) -> Result {
            let $legacy = &mut self.legacy()?;
            out.answer($call)
        }
    };
}

impl Commands<'_> {
    setters! {
        (light: u32) |legacy, value| legacy.set_light(light, value) => f32: glLightf glLightfv, i32: glLighti glLightiv;
        () |legacy, value| legacy.set_light_model(value)
            => f32: glLightModelf glLightModelfv, i32: glLightModeli glLightModeliv;
        (faces: Faces) |legacy, value| legacy.set_material(faces, value)
            => f32: glMaterialf glMaterialfv, i32: glMateriali glMaterialiv;
        () |legacy, value| legacy.set_fog(value) => f32: glFogf glFogfv, i32: glFogi glFogiv;
        (target: u32) |legacy, value| legacy.set_environment(legacy.active_unit(), target, value)
            => f32: glTexEnvf glTexEnvfv, i32: glTexEnvi glTexEnviv;
        (unit: u32, target: u32) |legacy, value| legacy.set_environment(legacy.gl.texture_unit_of(unit)?, target, value)
            => f32: glMultiTexEnvfEXT glMultiTexEnvfvEXT, i32: glMultiTexEnviEXT glMultiTexEnvivEXT;
        (coordinate: Coordinate) |legacy, value| legacy.set_generation(legacy.active_unit(), coordinate, value)
            => f32: glTexGenf glTexGenfv, i32: glTexGeni glTexGeniv, f64: glTexGend glTexGendv;
        (unit: u32, coordinate: Coordinate)
            |legacy, value| legacy.set_generation(legacy.gl.texture_unit_of(unit)?, coordinate, value)
            => f32: glMultiTexGenfEXT glMultiTexGenfvEXT, i32: glMultiTexGeniEXT glMultiTexGenivEXT,
               f64: glMultiTexGendEXT glMultiTexGendvEXT;
    }

    getters! {
        (light: u32) |legacy, name| legacy.light_parameter(light, name) => f32: glGetLightfv, i32: glGetLightiv;
        (face: Faces) |legacy, name| legacy.material_parameter(face, name) => f32: glGetMaterialfv, i32: glGetMaterialiv;
        (target: u32) |legacy, name| legacy.environment_parameter(legacy.active_unit(), target, name)
            => f32: glGetTexEnvfv, i32: glGetTexEnviv;
        (unit: u32, target: u32) |legacy, name| legacy.environment_parameter(legacy.gl.texture_unit_of(unit)?, target, name)
            => f32: glGetMultiTexEnvfvEXT, i32: glGetMultiTexEnvivEXT;
        (coordinate: Coordinate) |legacy, name| legacy.generation_parameter(legacy.active_unit(), coordinate, name)
            => f32: glGetTexGenfv, i32: glGetTexGeniv, f64: glGetTexGendv;
        (unit: u32, coordinate: Coordinate)
            |legacy, name| legacy.generation_parameter(legacy.gl.texture_unit_of(unit)?, coordinate, name)
            => f32: glGetMultiTexGenfvEXT, i32: glGetMultiTexGenivEXT, f64: glGetMultiTexGendvEXT;
        () |legacy, plane| legacy.clip_plane(plane) => f64: glGetClipPlane;
    }

    pub(crate) fn glClipPlane(&mut self, plane: u32, equation: [f64; 4]) -> Result {
        self.legacy()?.set_clip_plane(plane, equation.map(Component::to_float))
    }

    pub(crate) fn glColorMaterial(&mut self, faces: Faces, properties: MaterialProperties) -> Result {
        self.legacy()?.set_color_material(faces, properties)
    }

    pub(crate) fn glShadeModel(&mut self, model: ShadeModel) -> Result {
        self.with_legacy(|legacy| legacy.set_shade_model(model))
    }

    pub(crate) fn glAlphaFunc(&mut self, function: CompareFunction, reference: f32) -> Result {
        self.with_legacy(|legacy| legacy.set_alpha_function(function, reference))
    }

    pub(crate) fn glLineStipple(&mut self, factor: i32, pattern: u16) -> Result {
        self.with_legacy(|legacy| legacy.set_line_stipple(factor, pattern))
    }

    pub(crate) fn glIndexMask(&mut self, mask: u32) -> Result {
        self.with_legacy(|legacy| legacy.set_index_mask(mask))
    }

    pub(crate) fn glClearIndex(&mut self, index: f32) -> Result {
        self.with_legacy(|legacy| legacy.set_clear_index(index))
    }

    pub(crate) fn glPushAttrib(&mut self, mask: u32) -> Result {
        self.legacy()?.push_attributes(mask)
    }

    pub(crate) fn glPopAttrib(&mut self) -> Result {
        self.legacy()?.pop_attributes()
    }
}
