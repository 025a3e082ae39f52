//! The commands that only OpenGL ES 1.1 and its extensions have. Most are the fixed-point forms of others.

use tachylite_gl::commands::TextureRef;
use tachylite_gl::render_state::{CompareFunction, Faces};
use tachylite_gl::sampler::{BorderQuery, Setting};
use tachylite_gl::value::Value;
use tachylite_gl::vertex_array::{AttributeType, Component};
use tachylite_gl::{Error, Result, require};
use tachylite_legacy::es1::{Fixed, parameter_value, query_values, split_matrix};
use tachylite_legacy::parameter::{self, Parameter};
use tachylite_legacy::vertex::{Attribute, Input, coordinate_set};
use tachylite_spec::format::InternalFormat;
use tachylite_spec::texture::ImageTarget;
use tachylite_spec::{Api, EnumName, gl, is_es1_enum};

use super::parameter_at;
use crate::commands::{Attributes, Commands};
use crate::pointer::{In, Out};

fn float(value: i32) -> f32 {
    Fixed(value).to_float()
}

fn double(value: i32) -> f64 {
    Fixed(value).to_double()
}

fn floats(name: u32, values: In<i32>) -> Result<Vec<f32>> {
    Ok(values.list(parameter::count(name))?.iter().map(|&value| parameter_value(name, value)).collect())
}

fn parameter(name: u32, values: In<i32>) -> Result<Parameter> {
    Parameter::new(name, &floats(name, values)?)
}

fn answer(mut out: Out<i32>, name: u32, value: Result<Value>) -> Result {
    out.extend(query_values(name, &value?));
    Ok(())
}

impl Attributes {
    pub(crate) fn glColor4x(red: i32, green: i32, blue: i32, alpha: i32) -> Result<Attribute> {
        Ok(Attribute::float(Input::COLOR, [red, green, blue, alpha].map(float)))
    }

    pub(crate) fn glNormal3x(x: i32, y: i32, z: i32) -> Result<Attribute> {
        Ok(Attribute::float(Input::NORMAL, [float(x), float(y), float(z), 1.0]))
    }

    pub(crate) fn glMultiTexCoord4x(unit: u32, s: i32, t: i32, r: i32, q: i32) -> Result<Attribute> {
        Ok(Attribute::float(Input::tex_coord(coordinate_set(unit)?), [s, t, r, q].map(float)))
    }
}

/// Each row is a command that converts its arguments and calls another.
macro_rules! converting {
    ($($name:ident($($parameter:ident: $type:ty),*) => $other:ident($($argument:expr),*) $(-> $result:ty)?;)*) => {$(
        pub(crate) fn $name(&mut self, $($parameter: $type),*) $(-> $result)? {
            self.$other($($argument),*)
        }
    )*};
}

macro_rules! drawn_textures {
    ($($type:ty, $convert:expr => $scalar:ident, $array:ident;)*) => {$(
        pub(crate) fn $scalar(&mut self, x: $type, y: $type, z: $type, width: $type, height: $type) -> Result {
            self.$array([x, y, z, width, height])
        }

        pub(crate) fn $array(&mut self, rectangle: [$type; 5]) -> Result {
            self.legacy()?.draw_texture(rectangle.map($convert))
        }
    )*};
}

impl Commands<'_> {
    /// An ES 1 context has the compatibility profile's state, and hides the part that ES has no name for.
    #[inline]
    pub(crate) fn check_es1_name(&self, name: u32) -> Result {
        let is_hidden = self.gl.profile().is_es1() && !is_es1_enum(name);
        if is_hidden { Err(Error::unknown_enum(name, "a name of OpenGL ES 1")) } else { Ok(()) }
    }

    /// ES 1 has only colour textures, in few formats.
    pub(crate) fn check_es1_texture_format(&self, format: u32) -> Result {
        let is_color = || InternalFormat::from_gl(format, Api::Es).is_some_and(|internal| internal.base().is_color());
        let exists = !self.gl.profile().is_es1() || (is_es1_enum(format) && is_color());
        require!(exists, InvalidValue, "{} is not an internal format of OpenGL ES 1", EnumName(format));
        Ok(())
    }

    converting! {
        glAlphaFuncx(function: CompareFunction, reference: i32) => glAlphaFunc(function, float(reference)) -> Result;
        glClearColorx(r: i32, g: i32, b: i32, a: i32) => glClearColor(float(r), float(g), float(b), float(a));
        glClearDepthx(depth: i32) => glClearDepth(double(depth));
        glClipPlanef(plane: u32, equation: [f32; 4]) => glClipPlane(plane, equation.map(f64::from)) -> Result;
        glClipPlanex(plane: u32, equation: [i32; 4]) => glClipPlane(plane, equation.map(double)) -> Result;
        glDepthRangex(near: i32, far: i32) => glDepthRange(double(near), double(far)) -> Result;
        glLineWidthx(width: i32) => glLineWidth(float(width)) -> Result;
        glPointSizex(size: i32) => glPointSize(float(size)) -> Result;
        glPolygonOffsetx(factor: i32, units: i32) => glPolygonOffset(float(factor), float(units));
        glSampleCoveragex(value: i32, inverted: bool) => glSampleCoverage(float(value), inverted);

        glLoadMatrixx(values: [i32; 16]) => glLoadMatrixf(values.map(float)) -> Result;
        glMultMatrixx(values: [i32; 16]) => glMultMatrixf(values.map(float)) -> Result;
        glRotatex(angle: i32, x: i32, y: i32, z: i32) => glRotatef(float(angle), float(x), float(y), float(z)) -> Result;
        glScalex(x: i32, y: i32, z: i32) => glScalef(float(x), float(y), float(z)) -> Result;
        glTranslatex(x: i32, y: i32, z: i32) => glTranslatef(float(x), float(y), float(z)) -> Result;
        glFrustumf(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32)
            => glFrustum(l.into(), r.into(), b.into(), t.into(), n.into(), f.into()) -> Result;
        glOrthof(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32)
            => glOrtho(l.into(), r.into(), b.into(), t.into(), n.into(), f.into()) -> Result;
        glFrustumx(l: i32, r: i32, b: i32, t: i32, n: i32, f: i32)
            => glFrustum(double(l), double(r), double(b), double(t), double(n), double(f)) -> Result;
        glOrthox(l: i32, r: i32, b: i32, t: i32, n: i32, f: i32)
            => glOrtho(double(l), double(r), double(b), double(t), double(n), double(f)) -> Result;

        glFogx(name: u32, value: i32) => glFogf(name, parameter_value(name, value)) -> Result;
        glLightx(light: u32, name: u32, value: i32) => glLightf(light, name, float(value)) -> Result;
        glLightModelx(name: u32, value: i32) => glLightModelf(name, float(value)) -> Result;
        glMaterialx(faces: Faces, name: u32, value: i32) => glMaterialf(faces, name, float(value)) -> Result;
        glPointParameterx(name: u32, value: i32) => glPointParameterf(name, float(value)) -> Result;
        glTexEnvx(target: u32, name: u32, value: i32) => glTexEnvf(target, name, parameter_value(name, value)) -> Result;
        glTexParameterx(target: ImageTarget, name: u32, value: i32)
            => glTexParameterf(target, name, parameter_value(name, value)) -> Result;
        glTexGeniOES(coordinates: u32, name: u32, value: i32) => glTexGenfOES(coordinates, name, value as f32) -> Result;
        glTexGenxOES(coordinates: u32, name: u32, value: i32) => glTexGeniOES(coordinates, name, value) -> Result;
        glTexGenxvOES(coordinates: u32, name: u32, values: In<i32>) => glTexGenivOES(coordinates, name, values) -> Result;
        glGetTexGenxvOES(coordinates: u32, name: u32, out: Out<i32>) => glGetTexGenivOES(coordinates, name, out) -> Result;
    }

    drawn_textures! {
        i16, f32::from => glDrawTexsOES, glDrawTexsvOES;
        i32, Component::to_float => glDrawTexiOES, glDrawTexivOES;
        i32, float => glDrawTexxOES, glDrawTexxvOES;
        f32, Component::to_float => glDrawTexfOES, glDrawTexfvOES;
    }

    pub(crate) fn glFogxv(&mut self, name: u32, values: In<i32>) -> Result {
        self.legacy()?.set_fog(parameter(name, values)?)
    }

    pub(crate) fn glLightxv(&mut self, light: u32, name: u32, values: In<i32>) -> Result {
        self.legacy()?.set_light(light, parameter(name, values)?)
    }

    pub(crate) fn glLightModelxv(&mut self, name: u32, values: In<i32>) -> Result {
        self.legacy()?.set_light_model(parameter(name, values)?)
    }

    pub(crate) fn glMaterialxv(&mut self, faces: Faces, name: u32, values: In<i32>) -> Result {
        self.legacy()?.set_material(faces, parameter(name, values)?)
    }

    pub(crate) fn glPointParameterxv(&mut self, name: u32, values: In<i32>) -> Result {
        match name {
            gl::POINT_DISTANCE_ATTENUATION => self.legacy()?.set_point_parameter(parameter(name, values)?),
            _ => self.glPointParameterx(name, values.first()?),
        }
    }

    pub(crate) fn glTexEnvxv(&mut self, target: u32, name: u32, values: In<i32>) -> Result {
        let mut legacy = self.legacy()?;
        legacy.set_environment(legacy.active_unit(), target, parameter(name, values)?)
    }

    pub(crate) fn glTexParameterxv(&mut self, target: ImageTarget, name: u32, values: In<i32>) -> Result {
        match floats(name, values)?[..] {
            [x, y, z, w] => self.gl.set_tex_parameter(TextureRef::Bound(target), name, Setting::Floats([x, y, z, w])),
            _ => self.glTexParameterx(target, name, values.first()?),
        }
    }

    pub(crate) fn glTexGenfOES(&mut self, coordinates: u32, name: u32, value: f32) -> Result {
        self.legacy()?.set_cube_map_generation(coordinates, Parameter::new(name, &[value])?)
    }

    pub(crate) fn glTexGenfvOES(&mut self, coordinates: u32, name: u32, values: In<f32>) -> Result {
        self.legacy()?.set_cube_map_generation(coordinates, parameter_at(name, values)?)
    }

    pub(crate) fn glTexGenivOES(&mut self, coordinates: u32, name: u32, values: In<i32>) -> Result {
        self.legacy()?.set_cube_map_generation(coordinates, parameter_at(name, values)?)
    }

    pub(crate) fn glPointSizePointerOES(&mut self, ty: AttributeType, stride: u32, pointer: In<u8>) -> Result {
        self.legacy()?.set_pointer(Input::POINT_SIZE, 1, ty, stride, pointer.address())
    }
}

/// Queries.
impl Commands<'_> {
    pub(crate) fn glGetFixedv(&mut self, name: u32, out: Out<i32>) -> Result {
        answer(out, name, self.state_value(name))
    }

    pub(crate) fn glGetClipPlanef(&mut self, plane: u32, out: Out<f32>) -> Result {
        out.answer(self.legacy()?.clip_plane(plane))
    }

    pub(crate) fn glGetClipPlanex(&mut self, plane: u32, out: Out<i32>) -> Result {
        answer(out, plane, self.legacy()?.clip_plane(plane))
    }

    pub(crate) fn glGetLightxv(&mut self, light: u32, name: u32, out: Out<i32>) -> Result {
        answer(out, name, self.legacy()?.light_parameter(light, name))
    }

    pub(crate) fn glGetMaterialxv(&mut self, face: Faces, name: u32, out: Out<i32>) -> Result {
        answer(out, name, self.legacy()?.material_parameter(face, name))
    }

    pub(crate) fn glGetTexEnvxv(&mut self, target: u32, name: u32, out: Out<i32>) -> Result {
        let legacy = &mut self.legacy()?;
        answer(out, name, legacy.environment_parameter(legacy.active_unit(), target, name))
    }

    pub(crate) fn glGetTexParameterxv(&mut self, target: ImageTarget, name: u32, out: Out<i32>) -> Result {
        answer(out, name, self.gl.tex_parameter(TextureRef::Bound(target), name, BorderQuery::Color))
    }

    pub(crate) fn glGetTexGenfvOES(&mut self, coordinates: u32, name: u32, out: Out<f32>) -> Result {
        out.answer(self.legacy()?.cube_map_generation(coordinates, name))
    }

    pub(crate) fn glGetTexGenivOES(&mut self, coordinates: u32, name: u32, out: Out<i32>) -> Result {
        out.answer(self.legacy()?.cube_map_generation(coordinates, name))
    }

    pub(crate) fn glQueryMatrixxOES(&mut self, mut mantissas: Out<i32>, mut exponents: Out<i32>) -> Result<u32> {
        let parts = split_matrix(&self.legacy()?.get(gl::CURRENT_MATRIX_ARB)?);
        mantissas.extend(parts.0);
        exponents.extend(parts.1);
        Ok(parts.2)
    }
}
