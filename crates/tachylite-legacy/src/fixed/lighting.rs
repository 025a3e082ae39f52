//! Lights and materials (section 12.2).

use glam::{Vec3, Vec4};
use tachylite_gl::render_state::{ColorClamp, Faces};
use tachylite_gl::value::Value;
use tachylite_gl::{Error, Result, require};
use tachylite_spec::{gl, gl_enum};

use super::Stack;
use crate::Legacy;
use crate::parameter::Parameter;
use crate::state::Changed;
use crate::vertex::{Attribute, Input};

gl_enum! {
    pub enum ShadeModel("a shade model") { Flat = FLAT, Smooth = SMOOTH }
}

gl_enum! {
    pub enum ColorControl("a colour control") { Single = SINGLE_COLOR, SeparateSpecular = SEPARATE_SPECULAR_COLOR }
}

gl_enum! {
    /// What one `glMaterial` or `glColorMaterial` call names.
    pub enum MaterialProperties("a material property") {
        Emission = EMISSION,
        Ambient = AMBIENT,
        Diffuse = DIFFUSE,
        Specular = SPECULAR,
        Shininess = SHININESS,
        AmbientAndDiffuse = AMBIENT_AND_DIFFUSE,
    }
}

impl MaterialProperties {
    /// A bit for each of the values of [`Lighting::materials`] that these properties of `faces` are.
    pub(crate) fn mask(self, faces: Faces) -> u16 {
        let front = match self {
            Self::AmbientAndDiffuse => 1 << Material::AMBIENT | 1 << Material::DIFFUSE,
            single => 1 << single as u16,
        };
        match faces {
            Faces::Front => front,
            Faces::Back => front << Material::VALUES,
            Faces::FrontAndBack => front | front << Material::VALUES,
        }
    }
}

/// One face's properties, in the order of `gl_MaterialParameters`. The shininess is the x of its vector.
#[derive(Clone, Copy)]
pub(crate) struct Material {
    pub values: [Vec4; Self::VALUES],
    pub color_indexes: [f32; 3],
}

impl Material {
    pub const EMISSION: usize = 0;
    pub const AMBIENT: usize = 1;
    pub const DIFFUSE: usize = 2;
    pub const SPECULAR: usize = 3;
    pub const SHININESS: usize = 4;
    pub const VALUES: usize = 5;
}

#[derive(Clone, Copy)]
pub(crate) struct Light {
    pub enabled: bool,
    /// Ambient, diffuse and specular.
    pub colors: [Vec4; 3],
    /// In eye coordinates, as is the direction.
    pub position: Vec4,
    pub spot_direction: Vec3,
    pub spot_exponent: f32,
    pub spot_cutoff: f32,
    /// Constant, linear and quadratic.
    pub attenuation: [f32; 3],
}

impl Light {
    pub fn is_spot(&self) -> bool {
        self.spot_cutoff != 180.0
    }

    pub fn spot_cosine(&self) -> f32 {
        f64::from(self.spot_cutoff).to_radians().cos() as f32
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lighting {
    pub enabled: bool,
    pub lights: [Light; 8],
    /// Front, then back.
    pub materials: [Material; 2],
    pub ambient: Vec4,
    pub local_viewer: bool,
    pub two_side: bool,
    pub color_control: ColorControl,
    pub color_material: bool,
    pub color_material_target: (Faces, MaterialProperties),
    pub shade_model: ShadeModel,
    pub clamp_vertex_color: ColorClamp,
}

impl Default for Lighting {
    fn default() -> Self {
        let grey = |level| Vec3::splat(level).extend(1.0);
        let light = |index| {
            let color = grey(if index == 0 { 1.0 } else { 0.0 });
            Light {
                enabled: false,
                colors: [Vec4::W, color, color],
                position: Vec4::Z,
                spot_direction: Vec3::NEG_Z,
                spot_exponent: 0.0,
                spot_cutoff: 180.0,
                attenuation: [1.0, 0.0, 0.0],
            }
        };
        let values = [Vec4::W, grey(0.2), grey(0.8), Vec4::W, Vec4::ZERO];
        Self {
            enabled: false,
            lights: std::array::from_fn(light),
            materials: [Material { values, color_indexes: [0.0, 1.0, 1.0] }; 2],
            ambient: grey(0.2),
            local_viewer: false,
            two_side: false,
            color_control: ColorControl::Single,
            color_material: false,
            color_material_target: (Faces::FrontAndBack, MaterialProperties::AmbientAndDiffuse),
            shade_model: ShadeModel::Smooth,
            clamp_vertex_color: ColorClamp::Always,
        }
    }
}

impl Lighting {
    /// The material values that follow the current colour.
    pub fn tracked(&self) -> u16 {
        let (faces, properties) = self.color_material_target;
        if self.color_material { properties.mask(faces) } else { 0 }
    }

    pub fn separates_specular(&self) -> bool {
        self.color_control == ColorControl::SeparateSpecular
    }

    /// A value of either material, by its bit in a mask.
    pub fn material_value(&mut self, bit: usize) -> &mut Vec4 {
        &mut self.materials[bit / Material::VALUES].values[bit % Material::VALUES]
    }
}

fn bits(mask: u16) -> impl Iterator<Item = usize> {
    (0..2 * Material::VALUES).filter(move |bit| mask >> bit & 1 != 0)
}

impl Legacy<'_> {
    fn light_mut(&mut self, light: u32) -> Result<&mut Light> {
        let found = self.state.lighting.lights.get_mut(light.wrapping_sub(gl::LIGHT0) as usize);
        found.ok_or_else(|| Error::unknown_enum(light, "a light"))
    }

    pub fn set_light(&mut self, light: u32, parameter: Parameter) -> Result {
        let model_view = *self.state.matrices.top(Stack::ModelView);
        let light = self.light_mut(light)?;
        match parameter.name {
            name @ gl::AMBIENT..=gl::SPECULAR => light.colors[(name - gl::AMBIENT) as usize] = parameter.vector(),
            gl::POSITION => light.position = model_view * parameter.vector(),
            gl::SPOT_DIRECTION => light.spot_direction = (model_view * parameter.vector()).truncate(),
            gl::SPOT_EXPONENT => light.spot_exponent = parameter.within(0.0, 128.0)?,
            gl::SPOT_CUTOFF if parameter.number() == 180.0 => light.spot_cutoff = 180.0,
            gl::SPOT_CUTOFF => light.spot_cutoff = parameter.within(0.0, 90.0)?,
            name @ gl::CONSTANT_ATTENUATION..=gl::QUADRATIC_ATTENUATION => {
                light.attenuation[(name - gl::CONSTANT_ATTENUATION) as usize] = parameter.not_negative()?;
            }
            name => return Err(Error::unknown_enum(name, "a light parameter")),
        }
        self.state.changed |= Changed::LIGHTS | Changed::KEYS;
        Ok(())
    }

    pub fn light_parameter(&mut self, light: u32, name: u32) -> Result<Value> {
        let light = self.light_mut(light)?;
        Ok(match name {
            gl::AMBIENT..=gl::SPECULAR => Value::normalized(light.colors[(name - gl::AMBIENT) as usize].to_array()),
            gl::POSITION => light.position.to_array().into(),
            gl::SPOT_DIRECTION => light.spot_direction.to_array().into(),
            gl::SPOT_EXPONENT => light.spot_exponent.into(),
            gl::SPOT_CUTOFF => light.spot_cutoff.into(),
            gl::CONSTANT_ATTENUATION..=gl::QUADRATIC_ATTENUATION => {
                light.attenuation[(name - gl::CONSTANT_ATTENUATION) as usize].into()
            }
            _ => return Err(Error::unknown_enum(name, "a light parameter")),
        })
    }

    pub fn set_light_model(&mut self, parameter: Parameter) -> Result {
        let lighting = &mut self.state.lighting;
        match parameter.name {
            gl::LIGHT_MODEL_AMBIENT => lighting.ambient = parameter.vector(),
            gl::LIGHT_MODEL_LOCAL_VIEWER => lighting.local_viewer = parameter.flag(),
            gl::LIGHT_MODEL_TWO_SIDE => lighting.two_side = parameter.flag(),
            gl::LIGHT_MODEL_COLOR_CONTROL => lighting.color_control = parameter.member()?,
            name => return Err(Error::unknown_enum(name, "a lighting model parameter")),
        }
        self.state.changed |= Changed::LIGHTS | Changed::KEYS | Changed::VARIANT;
        Ok(())
    }

    /// Between `glBegin` and `glEnd` the properties become attributes of the vertices.
    pub fn set_material(&mut self, faces: Faces, parameter: Parameter) -> Result {
        let value = parameter.vector();
        if parameter.name == gl::COLOR_INDEXES {
            let materials = faces.of(&mut self.state.lighting.materials);
            materials.iter_mut().for_each(|material| material.color_indexes = value.truncate().into());
            return Ok(());
        }
        let properties: MaterialProperties = crate::parameter::member(parameter.name)?;
        if properties == MaterialProperties::Shininess {
            parameter.within(0.0, 128.0)?;
        }
        let mask = properties.mask(faces) & !self.state.lighting.tracked();
        if self.state.immediate.is_inside() {
            bits(mask).for_each(|bit| self.set_attribute(&Attribute::float(Input::material(bit), value.into())));
        } else {
            self.flush()?;
            self.store_material(mask, value);
        }
        Ok(())
    }

    pub(crate) fn store_material(&mut self, mask: u16, value: Vec4) {
        for bit in bits(mask) {
            if std::mem::replace(self.state.lighting.material_value(bit), value) != value {
                self.state.changed |= Changed::MATERIALS;
            }
        }
    }

    /// Copies the current colour to the material properties that follow it.
    pub(crate) fn track_color(&mut self) {
        if self.state.lighting.color_material {
            self.store_material(self.state.lighting.tracked(), self.current(Input::COLOR));
        }
    }

    pub fn material_parameter(&self, face: Faces, name: u32) -> Result<Value> {
        require!(face != Faces::FrontAndBack, InvalidEnum, "{face} is not one face");
        let material = &self.state.lighting.materials[face as usize];
        Ok(match MaterialProperties::from_gl(name) {
            None if name == gl::COLOR_INDEXES => material.color_indexes.into(),
            None | Some(MaterialProperties::AmbientAndDiffuse) => {
                return Err(Error::unknown_enum(name, "one material property"));
            }
            Some(MaterialProperties::Shininess) => material.values[Material::SHININESS].x.into(),
            Some(color) => Value::normalized(material.values[color as usize].to_array()),
        })
    }

    pub fn set_color_material(&mut self, faces: Faces, properties: MaterialProperties) -> Result {
        require!(properties != MaterialProperties::Shininess, InvalidEnum, "{properties} is not a colour");
        self.state.lighting.color_material_target = (faces, properties);
        self.state.changed |= Changed::KEYS;
        self.track_color();
        Ok(())
    }

    pub fn set_shade_model(&mut self, model: ShadeModel) {
        if std::mem::replace(&mut self.state.lighting.shade_model, model) != model {
            self.state.changed |= Changed::VARIANT;
        }
    }
}
