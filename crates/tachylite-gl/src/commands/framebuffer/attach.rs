//! Attaching renderbuffers and textures (sections 9.2.7 and 9.2.8).

use tachylite_spec::pixel::Dimensions;
use tachylite_spec::texture::{ImageTarget, TextureTarget};
use tachylite_spec::{ErrorCode, Format, GlEnum};

use crate::framebuffer::{Attachment, AttachmentPoint, Framebuffer};
use crate::profile::Since;
use crate::texture::{self, Texture};
use crate::{Error, Gl, Name, Object, Result, error, require};

/// Which part of a level a `glFramebufferTexture*` command asks for. It is checked only if a texture is named.
#[derive(Clone, Copy, Debug)]
pub enum TexturePart {
    /// `glFramebufferTexture`.
    Whole,
    /// `glFramebufferTextureLayer`.
    Layer(i32),
    /// `glFramebufferTexture1D`, `2D` and `3D`. `target` is left encoded, as any value is legal when detaching.
    Image { dimensions: Dimensions, target: u32, layer: i32 },
    /// `glFramebufferTextureMultiviewOVR`.
    Views { first: i32, count: i32 },
}

impl Gl<'_> {
    pub(super) fn check_attachment_point(&self, point: AttachmentPoint) -> Result {
        match point {
            AttachmentPoint::Color(index) => self.check_color_attachment(index),
            AttachmentPoint::DepthStencil if !self.profile.since(Since::ES_3_0) => {
                Err(error!(InvalidEnum, "{point} does not exist in this context"))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn check_color_attachment(&self, index: u8) -> Result {
        let count = self.profile.limits.max_draw_buffers;
        require!(
            u32::from(index) < count,
            InvalidOperation,
            "there is no colour attachment {index}: the limit is {count}"
        );
        Ok(())
    }

    /// `glFramebufferRenderbuffer`.
    pub fn attach_renderbuffer(
        &mut self,
        framebuffer: &Object<Framebuffer>,
        point: AttachmentPoint,
        name: Name,
    ) -> Result {
        self.check_attachment_point(point)?;
        let renderbuffer = self.objects.renderbuffers.get_or_none(name)?;
        self.attach(framebuffer, point, renderbuffer.map(Attachment::Renderbuffer))
    }

    /// `glFramebufferTexture*`.
    pub fn attach_texture(
        &mut self,
        framebuffer: &Object<Framebuffer>,
        point: AttachmentPoint,
        name: Name,
        level: i32,
        part: TexturePart,
    ) -> Result {
        self.attach_texture_with_samples(framebuffer, point, (name, level, part), 0)
    }

    /// `glFramebufferTexture2DMultisampleEXT` and `glFramebufferTextureMultisampleMultiviewOVR`.
    pub fn attach_texture_with_samples(
        &mut self,
        framebuffer: &Object<Framebuffer>,
        point: AttachmentPoint,
        (name, level, part): (Name, i32, TexturePart),
        samples: u32,
    ) -> Result {
        let most = self.profile.compiler.limits.samples;
        require!(samples <= most, InvalidValue, "{samples} samples asked for, but the limit is {most}");
        let texture = self.objects.textures.get_or_none(name).map_err(|error| match part {
            TexturePart::Whole => error.with_code(ErrorCode::InvalidValue),
            _ => error,
        })?;
        let attachment = texture.map(|texture| self.texture_part(texture, level, part, samples)).transpose()?;
        self.check_attachment_point(point)?;
        self.attach(framebuffer, point, attachment)
    }

    /// What deleting a texture does to the bound framebuffers.
    pub fn detach_texture(&mut self, deleted: &Object<Texture>) {
        self.state.dirty |= self.state.framebuffers.detach(|attachment| attachment.is_of(deleted));
    }

    fn texture_part(
        &self,
        texture: Object<Texture>,
        level: i32,
        part: TexturePart,
        samples: u32,
    ) -> Result<Attachment> {
        let (target, immutable_levels) =
            (texture.borrow().target(), texture.borrow().immutable_view().map(|view| view.levels));
        require!(target != TextureTarget::Buffer, InvalidOperation, "a buffer texture cannot be attached");
        require!(samples == 0 || !target.is_multisample(), InvalidEnum, "a {target} texture has samples of its own");
        let mut views = 0;
        let layer = match part {
            TexturePart::Views { first, count } => {
                let (most, is_array) =
                    (self.capabilities().extended.max_views, target.is_array() && target.texel_axes() == 2);
                require!(is_array && !target.is_cube(), InvalidOperation, "a {target} texture cannot have views");
                views = count.cast_unsigned();
                require!((1..=most).contains(&views), InvalidValue, "there can be 1 to {most} views, not {count}");
                self.check_layer(target, first.saturating_add(count - 1))?;
                Some(self.check_layer(target, first)?)
            }
            TexturePart::Whole => (!target.is_layered()).then_some(0),
            TexturePart::Layer(layer) => {
                let has_layers =
                    target.is_layered() && (target != TextureTarget::CubeMap || self.profile.api.is_desktop());
                require!(has_layers, InvalidOperation, "a {target} texture has no layers");
                Some(self.check_layer(target, layer)?)
            }
            TexturePart::Image { dimensions, target: named, layer } => {
                let named = self.check_image_target(dimensions, named)?;
                require!(
                    named.texture_target() == target,
                    InvalidOperation,
                    "{named} names no image of a {target} texture"
                );
                Some(named.face().map_or_else(|| self.check_layer(target, layer), |face| Ok(face as u32))?)
            }
        };
        let levels = immutable_levels
            .filter(|_| self.profile.api.is_desktop() || matches!(part, TexturePart::Whole))
            .unwrap_or_else(|| texture::size_limits(self.capabilities()).max_levels(target));
        require!(level.cast_unsigned() < levels, InvalidValue, "level {level} is not one of the texture's {levels}");
        let level = level.cast_unsigned();
        let format = texture.borrow().level(0, level).map_or(Format::Rgba8, |level| level.format);
        let implicit_samples = if samples == 0 { 0 } else { self.implicit_samples(format, samples)? };
        Ok(Attachment::Texture { texture, level, layer, views, implicit_samples })
    }

    fn implicit_samples(&self, format: Format, least: u32) -> Result<u32> {
        let count = texture::sample_counts(format, self.capabilities()).filter(|&count| count >= least).last();
        count.ok_or_else(|| error!(InvalidOperation, "this device cannot draw to {format} with {least} samples"))
    }

    fn check_image_target(&self, dimensions: Dimensions, value: u32) -> Result<ImageTarget> {
        use TextureTarget::{D1, D2, D2Array, D2Multisample, D3, Rectangle};
        let target = ImageTarget::from_gl(value).filter(|target| !target.is_proxy());
        let is_desktop = self.profile.api.is_desktop();
        // OES_texture_3D has one error for every wrong target.
        let is_es_volume = !is_desktop && dimensions == Dimensions::Three;
        let code = if is_es_volume || is_desktop && target.is_some() {
            ErrorCode::InvalidOperation
        } else {
            ErrorCode::InvalidEnum
        };
        let target = target.ok_or_else(|| Error::unknown_enum(value, "a texture image target").with_code(code))?;
        let fits = match (dimensions, target) {
            (Dimensions::One, ImageTarget::Texture(D1)) | (Dimensions::Three, ImageTarget::Texture(D3)) => true,
            (Dimensions::Two, ImageTarget::Face(_) | ImageTarget::Texture(D2)) => true,
            (Dimensions::Two, ImageTarget::Texture(Rectangle)) => is_desktop,
            (Dimensions::Two, ImageTarget::Texture(D2Multisample)) => self.profile.since(Since::ES_3_1),
            // Mesa attaches the first layer, and piglit relies on that.
            (Dimensions::Two, ImageTarget::Texture(D2Array)) => !is_desktop && !self.profile.is_strict,
            _ => false,
        };
        if fits {
            Ok(target)
        } else {
            Err(Error::new(code, format_args!("this command cannot attach a {target} image")))
        }
    }

    fn check_layer(&self, target: TextureTarget, layer: i32) -> Result<u32> {
        let limits = texture::size_limits(self.capabilities());
        let count = match target {
            TextureTarget::D3 => limits.volume_side,
            TextureTarget::CubeMap => target.faces(),
            _ => limits.layers,
        };
        require!(layer.cast_unsigned() < count, InvalidValue, "a {target} texture cannot have a layer {layer}");
        Ok(layer.cast_unsigned())
    }

    fn attach(
        &mut self,
        framebuffer: &Object<Framebuffer>,
        point: AttachmentPoint,
        attachment: Option<Attachment>,
    ) -> Result {
        {
            let mut framebuffer = framebuffer.borrow_mut();
            let attachments = framebuffer.attachments_mut()?;
            if attachment.is_none() {
                attachments.spares.get_mut().clear();
            }
            match point {
                AttachmentPoint::Color(index) => attachments.colors[usize::from(index)] = attachment,
                AttachmentPoint::Depth => attachments.depth = attachment,
                AttachmentPoint::Stencil => attachments.stencil = attachment,
                AttachmentPoint::DepthStencil => {
                    (attachments.depth, attachments.stencil) = (attachment.clone(), attachment)
                }
            }
        }
        self.framebuffer_changed(framebuffer);
        Ok(())
    }
}
