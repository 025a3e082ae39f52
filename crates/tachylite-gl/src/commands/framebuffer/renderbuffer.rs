//! The commands on renderbuffer objects (sections 9.2.4 to 9.2.6).

use tachylite_spec::format::InternalFormat;
use tachylite_spec::{EnumName, ErrorCode, Format, Version, gl};

use crate::framebuffer::{Attachment, ImageFacts, Renderbuffer};
use crate::texture::{self, SharedImage, StoredImage, Uses};
use crate::value::Value;
use crate::{Dirty, Error, Gl, Name, Naming, Object, Result, error, require};

impl Gl<'_> {
    /// `glBindRenderbuffer`.
    pub fn bind_renderbuffer(&mut self, name: Name, naming: Naming) -> Result {
        let names = &mut self.objects.renderbuffers;
        let object = (!name.is_zero()).then(|| names.get_or_make(name, naming, Renderbuffer::default));
        self.state.framebuffers.bind_renderbuffer(object.transpose()?);
        Ok(())
    }

    pub fn bound_renderbuffer(&self) -> Result<Object<Renderbuffer>> {
        self.state
            .framebuffers
            .renderbuffer()
            .clone()
            .ok_or_else(|| error!(InvalidOperation, "no renderbuffer is bound"))
    }

    /// `glDeleteRenderbuffers`.
    pub fn delete_renderbuffer(&mut self, name: Name) {
        let Some(object) = self.objects.renderbuffers.remove(name) else { return };
        if object.is_in(self.state.framebuffers.renderbuffer()) {
            self.state.framebuffers.bind_renderbuffer(None);
        }
        let deleted = Attachment::Renderbuffer(object);
        self.state.dirty |= self.state.framebuffers.detach(|attachment| *attachment == deleted);
        self.release_drawn_resources();
    }

    /// Decodes the `internalformat` of a renderbuffer.
    pub fn renderbuffer_format(&self, value: u32) -> Result<InternalFormat> {
        let api = self.profile.api;
        let is_legal = |internal: &InternalFormat| {
            // EXT_texture_format_BGRA8888 lets its unsized name stand for the sized one.
            let is_sized = matches!(internal, InternalFormat::Sized(_)) || value == gl::BGRA;
            // The component counts 1 to 4 are formats for textures only.
            internal.default_format().info().is_renderable(api)
                && (is_sized || (api.is_desktop() && value > 4 && !internal.is_generic_compressed()))
        };
        let internal = InternalFormat::from_gl(value, api).filter(is_legal);
        internal.ok_or_else(|| error!(InvalidEnum, "{} is not a renderable format", EnumName(value)))
    }

    /// `glRenderbufferStorageMultisample`.
    pub fn set_renderbuffer_storage(
        &mut self,
        renderbuffer: &Object<Renderbuffer>,
        internal: InternalFormat,
        size: [u32; 2],
        samples: u32,
    ) -> Result {
        let ([width, height], format) = (size, internal.default_format());
        let side = texture::size_limits(self.capabilities()).side;
        require!(
            width.max(height) <= side,
            InvalidValue,
            "the size is {width}x{height}, but the limit is {side} to a side"
        );
        self.check_renderbuffer_samples(format, samples)?;

        let has_image = width > 0 && height > 0 && texture::is_attachable(format, self.capabilities());
        let image =
            has_image.then(|| StoredImage::allocate(self.stream, format, size, samples, Uses::empty())).transpose()?;
        let samples = image.as_ref().filter(|_| samples > 0).map_or(samples, StoredImage::samples);
        let facts = ImageFacts { samples, ..ImageFacts::plain(format, size) };
        *renderbuffer.borrow_mut() = Renderbuffer { storage: Some((internal, facts)), image };
        self.state.dirty |= Dirty::FRAMEBUFFER;
        Ok(())
    }

    /// `glRenderbufferStorageMultisampleEXT` in GL ES. The samples are stored, and are resolved by whatever reads them.
    pub fn set_implicitly_resolved_storage(
        &mut self,
        renderbuffer: &Object<Renderbuffer>,
        internal: InternalFormat,
        size: [u32; 2],
        samples: u32,
    ) -> Result {
        let most = self.profile.compiler.limits.samples;
        require!(samples <= most, InvalidValue, "{samples} samples asked for, but the limit is {most}");
        self.set_renderbuffer_storage(renderbuffer, internal, size, samples)?;
        renderbuffer.borrow_mut().storage.iter_mut().for_each(|(_, facts)| facts.resolves_implicitly = samples > 0);
        Ok(())
    }

    /// Shares a renderbuffer's storage, as an `EGLImage` does.
    pub fn share_renderbuffer(&mut self, name: Name) -> Result<SharedImage> {
        let renderbuffer = self.objects.renderbuffers.get(name)?;
        let is_single_sampled = renderbuffer.borrow().facts().is_some_and(|facts| facts.samples == 0);
        let image = renderbuffer.borrow().image.clone().filter(|_| is_single_sampled);
        self.share(image.ok_or_else(|| error!(InvalidOperation, "the storage is empty or multisampled"))?)
    }

    /// `glEGLImageTargetRenderbufferStorageOES`.
    pub fn set_renderbuffer_image(&mut self, renderbuffer: &Object<Renderbuffer>, shared: &SharedImage) -> Result {
        self.check_same_device(shared)?;
        require!(shared.yuv().is_none(), InvalidOperation, "a YUV image cannot be drawn to");
        let (format, [width, height, _]) = (shared.image().format(), shared.image().size());
        require!(texture::is_attachable(format, self.capabilities()), InvalidOperation, "{format} cannot be drawn to");
        let storage = Some((InternalFormat::Sized(format), ImageFacts::plain(format, [width, height])));
        *renderbuffer.borrow_mut() = Renderbuffer { storage, image: Some(shared.image().clone()) };
        self.state.dirty |= Dirty::FRAMEBUFFER;
        Ok(())
    }

    fn check_renderbuffer_samples(&self, format: Format, samples: u32) -> Result {
        if samples == 0 {
            return Ok(());
        }
        let is_es_3_0 = self.profile.api.is_es() && self.profile.version <= Version::new(3, 0);
        let max = match format.info().is_integer() && is_es_3_0 {
            true => 0,
            false => texture::max_samples(format, self.capabilities()),
        };
        let reason = format_args!("{samples} samples asked for, but a {format} renderbuffer has at most {max}");
        if samples <= max { Ok(()) } else { Err(Error::new(ErrorCode::InvalidOperation, reason)) }
    }

    /// `glGetRenderbufferParameteriv`.
    pub fn renderbuffer_parameter(&self, renderbuffer: &Object<Renderbuffer>, name: u32) -> Result<Value> {
        let renderbuffer = renderbuffer.borrow();
        let facts = renderbuffer.facts();
        let bits = facts.map(|facts| facts.bits()).unwrap_or_default();
        let initial_format = if self.profile.api.is_es() { gl::RGBA4 } else { gl::RGBA };
        Ok(match name {
            gl::RENDERBUFFER_WIDTH => facts.map_or(0, |facts| facts.size[0]).into(),
            gl::RENDERBUFFER_HEIGHT => facts.map_or(0, |facts| facts.size[1]).into(),
            gl::RENDERBUFFER_SAMPLES => facts.map_or(0, |facts| facts.samples).into(),
            gl::RENDERBUFFER_INTERNAL_FORMAT => {
                renderbuffer.storage.map_or(initial_format, |(internal, _)| internal.to_gl()).into()
            }
            gl::RENDERBUFFER_RED_SIZE => bits.red.into(),
            gl::RENDERBUFFER_GREEN_SIZE => bits.green.into(),
            gl::RENDERBUFFER_BLUE_SIZE => bits.blue.into(),
            gl::RENDERBUFFER_ALPHA_SIZE => bits.alpha.into(),
            gl::RENDERBUFFER_DEPTH_SIZE => bits.depth.into(),
            gl::RENDERBUFFER_STENCIL_SIZE => bits.stencil.into(),
            _ => return Err(Error::unknown_enum(name, "a renderbuffer parameter")),
        })
    }
}
