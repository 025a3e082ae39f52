//! Finding the texture that a command means.
//!
//! Most commands come in four forms that differ only in this, so each is written once, against a [`TextureRef`].

use tachylite_spec::texture::{ImageTarget, TextureTarget};

use crate::texture::{Texture, size_limits};
use crate::{Gl, Name, Object, Result, error, require};

/// How a command names its texture.
#[derive(Clone, Copy)]
pub enum TextureRef<'a> {
    /// Through a target of the active unit, as in `glTexStorage2D`.
    Bound(ImageTarget),
    /// By name, as in `glTextureStorage2D`.
    Named(Name),
    /// By a name that need not have an object yet, and a target, as in `glTextureStorage2DEXT`.
    NamedAs(Name, ImageTarget),
    /// Through a target of the unit `GL_TEXTUREi`, as in `glMultiTexImage2DEXT`.
    InUnit(u32, ImageTarget),
    /// Directly, as the Rust API does.
    Object(&'a Object<Texture>),
}

impl TextureRef<'_> {
    /// Whether the command has a `target` argument. One that has none treats a cube map as six layers.
    pub fn has_target(self) -> bool {
        !matches!(self, Self::Named(_) | Self::Object(_))
    }
}

/// A texture and the effective target of the command (section 8.1).
#[derive(Clone)]
pub struct Addressed {
    pub texture: Object<Texture>,
    pub target: ImageTarget,
}

impl Addressed {
    /// The face that the target names, or else 0.
    pub fn face(&self) -> u32 {
        self.target.face().map_or(0, |face| face as u32)
    }
}

impl Gl<'_> {
    /// Finds a command's texture. A target that it does not accept is `GL_INVALID_ENUM` as an argument, but
    /// `GL_INVALID_OPERATION` as the property of a named texture.
    #[inline]
    pub fn address(&mut self, reference: TextureRef, accepts: impl Fn(ImageTarget) -> bool) -> Result<Addressed> {
        let by_object = |texture: Object<Texture>| {
            let target = texture.borrow().target().into();
            require!(accepts(target), InvalidOperation, "this command does not work on a {target} texture");
            Ok(Addressed { texture, target })
        };
        let target = match reference {
            TextureRef::Named(name) => return by_object(self.objects.textures.get(name)?),
            TextureRef::Object(texture) => return by_object(texture.clone()),
            TextureRef::Bound(target) | TextureRef::NamedAs(_, target) | TextureRef::InUnit(_, target) => target,
        };
        let kind = target.texture_target();
        let exists = self.has_texture_target(kind) && !(target.is_proxy() && self.profile.api.is_es());
        require!(exists && accepts(target), InvalidEnum, "{target} is not a target of this command");

        let textures = &self.state.textures;
        let texture = match reference {
            TextureRef::NamedAs(name, _) if !name.is_zero() && target.is_proxy() => {
                return Err(error!(InvalidOperation, "{target} is a proxy, so the texture must be 0, not {name}"));
            }
            _ if target.is_proxy() => textures.proxy(kind).clone(),
            TextureRef::NamedAs(Name::ZERO, _) => textures.default_texture(kind).clone(),
            TextureRef::NamedAs(name, _) => self.texture_as(name, kind)?,
            TextureRef::InUnit(unit, _) => textures.bound(self.texture_unit_of(unit)?, kind).clone(),
            _ => textures.bound(textures.active_unit(), kind).clone(),
        };
        Ok(Addressed { texture, target })
    }

    /// Checks that a texture of `target` could have a level with this number.
    #[inline]
    pub fn check_level_number(&self, target: TextureTarget, level: u32) -> Result {
        let levels = size_limits(self.capabilities()).max_levels(target);
        require!(
            level < levels,
            InvalidValue,
            "level {level} asked for, but a {target} texture ends at {}",
            levels - 1
        );
        Ok(())
    }
}

/// Whether a target is that of a whole texture, and not a face or a proxy.
pub(super) fn is_texture_where(target: ImageTarget, holds: impl Fn(TextureTarget) -> bool) -> bool {
    matches!(target, ImageTarget::Texture(target) if holds(target))
}

/// Whether the program can write and read the target's texels as pixels.
pub(super) fn has_pixels(target: TextureTarget) -> bool {
    !target.is_multisample() && !matches!(target, TextureTarget::Buffer | TextureTarget::External)
}
