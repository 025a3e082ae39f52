//! The state of an image unit (section 8.26).

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{Api, Format, gl, gl_enum};

use super::object::Texture;
use crate::value::Value;
use crate::{Name, Object};

gl_enum! {
    pub enum ImageAccess("an image access") { ReadOnly = READ_ONLY, WriteOnly = WRITE_ONLY, ReadWrite = READ_WRITE }
}

#[derive(Clone, PartialEq)]
pub struct ImageUnit {
    pub texture: Option<Object<Texture>>,
    pub level: u32,
    /// Whether all layers are bound, and not only `layer`.
    pub is_layered: bool,
    pub layer: u32,
    pub access: ImageAccess,
    pub format: Format,
}

impl ImageUnit {
    pub fn unbound(api: Api) -> Self {
        let format = if api.is_es() { Format::R32Uint } else { Format::R8 };
        Self { texture: None, level: 0, is_layered: false, layer: 0, access: ImageAccess::ReadOnly, format }
    }

    pub(crate) fn get(&self, name: u32) -> Option<Value> {
        Some(match name {
            gl::IMAGE_BINDING_NAME => Name::of(&self.texture).into(),
            gl::IMAGE_BINDING_LEVEL => self.level.into(),
            gl::IMAGE_BINDING_LAYERED => self.is_layered.into(),
            gl::IMAGE_BINDING_LAYER => self.layer.into(),
            gl::IMAGE_BINDING_ACCESS => Value::of_enum(self.access),
            gl::IMAGE_BINDING_FORMAT => self.format.to_gl().into(),
            _ => return None,
        })
    }

    /// Whether texels of `stored` can be accessed in the unit's format: they are compatible by size.
    pub(crate) fn can_access(&self, stored: Format) -> bool {
        let info = stored.info();
        info.base.is_color() && !stored.is_compressed() && info.block_bytes == self.format.info().block_bytes
    }

    /// The target that a shader must declare for a texture bound in this way.
    pub(crate) fn accessed_target(&self, texture: TextureTarget) -> TextureTarget {
        match texture {
            _ if self.is_layered || !texture.is_layered() => texture,
            TextureTarget::D1Array => TextureTarget::D1,
            TextureTarget::D2MultisampleArray => TextureTarget::D2Multisample,
            _ => TextureTarget::D2,
        }
    }
}
