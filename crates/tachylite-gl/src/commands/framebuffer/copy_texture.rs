//! `glCopyTexImage*` and `glCopyTexSubImage*` (section 8.6; ES 3.2 section 8.6).

use tachylite_pixels::ReadRules;
use tachylite_spec::format::{BaseFormat, ComponentType, InternalFormat};
use tachylite_spec::pixel::{ClientFormat, PixelFormat};
use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{EnumName, Format};
use tachylite_vulkan::vk;

use super::read::ReadSource;
use crate::commands::texture::{LevelArea, LevelRequest, TextureRef};
use crate::framebuffer::{Mapping, Rectangle, Transfer};
use crate::profile::Since;
use crate::texture::{ClientImage, Input, Output, StoredImage, reported_bits};
use crate::{Gl, Result, error, host, require};

/// The buffer that feeds a texture with this base format.
fn pixels_of(base: BaseFormat) -> PixelFormat {
    match base {
        BaseFormat::Depth => PixelFormat::Depth,
        BaseFormat::Stencil => PixelFormat::Stencil,
        BaseFormat::DepthStencil => PixelFormat::DepthStencil,
        _ => PixelFormat::Rgba,
    }
}

/// The sized format of a new level. An unsized one follows the source where that keeps all of its precision.
fn resolve(internal: InternalFormat, source: Format, is_es: bool) -> Format {
    let base = internal.base();
    match internal {
        InternalFormat::Sized(format) => format,
        _ if base == source.info().base && !base.is_color() => source,
        _ if base == source.info().base
            && is_es
            && source.info().component_bits[0] <= 8
            && source.is_srgb() == internal.default_format().is_srgb()
            && source.info().component == ComponentType::Unorm =>
        {
            source
        }
        _ => internal.default_format(),
    }
}

impl Gl<'_> {
    /// `glCopyTexImage*`.
    pub fn copy_tex_image(&mut self, reference: TextureRef, request: LevelRequest, origin: [i32; 2]) -> Result {
        let addressed = self.address(reference, |target| request.accepts(target) && !target.is_proxy())?;
        self.check_level_number(addressed.target.texture_target(), request.number)?;
        let (value, api) = (request.internal_format, self.profile.api);
        // The component counts 1 to 4 are not formats here.
        let internal = InternalFormat::from_gl(value, api).filter(|_| value > 4);
        let internal = internal.ok_or_else(|| error!(InvalidEnum, "{} is not an internal format", EnumName(value)))?;
        let source = self.read_source(pixels_of(internal.base()))?;
        let format = resolve(internal, source.format(), api.is_es());
        let level = self.check_new_level(&addressed, &request, internal, format)?;
        self.check_texture_copy(source.format(), format)?;
        let is_es_3 = api.is_es() && self.profile.since(Since::ES_3_0);
        if is_es_3 && !matches!(internal, InternalFormat::Sized(_)) {
            require!(source.format() != Format::Rgb10A2, InvalidOperation, "no unsized format fits GL_RGB10_A2");
        } else if is_es_3 && format.info().base != BaseFormat::LuminanceAlpha {
            // Sized luminance comes from OES_required_internalformat, which has no such rule.
            let [ours, theirs] =
                [format, source.format()].map(reported_bits).map(|bits| [bits.red, bits.green, bits.blue, bits.alpha]);
            let is_exact = ours.into_iter().zip(theirs).all(|(ours, theirs)| ours == 0 || ours == theirs);
            require!(is_exact, InvalidOperation, "the components of {format} differ in size from the read buffer's");
        }

        self.define_level(&addressed, request.number, level)?;
        let whole = self.level_area(addressed, request.number, None)?;
        self.copy_into_level(&source, origin, &whole)
    }

    /// `glCopyTexSubImage*`.
    pub fn copy_tex_sub_image(&mut self, to: &LevelArea, origin: [i32; 2]) -> Result {
        let source = self.read_source(pixels_of(to.level.format.info().base))?;
        self.check_texture_copy(source.format(), to.level.format)?;
        self.copy_into_level(&source, origin, to)
    }

    fn check_texture_copy(&self, source: Format, target: Format) -> Result {
        let (from, to) = (source.info(), target.info());
        let is_allowed = if self.profile.api.is_es() {
            // ES adds no component and changes no type or colour space (its table 8.13).
            let colors = |base: BaseFormat| match base {
                BaseFormat::Alpha => 0,
                BaseFormat::LuminanceAlpha => 1,
                _ => base.components().min(3),
            };
            let has_components =
                colors(to.base) <= colors(from.base) && (from.base.has_alpha() || !to.base.has_alpha());
            let is_plain_color = to.base.is_color() && !target.is_compressed() && target != Format::Rgb9E5;
            is_plain_color && has_components && (from.component, from.srgb) == (to.component, to.srgb)
        } else {
            from.is_integer() == to.is_integer()
                && !to.compression.is_some_and(|scheme| scheme.is_etc() || scheme.is_astc())
        };
        require!(is_allowed, InvalidOperation, "a {source} buffer cannot be copied to a {target} texture");
        Ok(())
    }

    fn copy_into_level(&mut self, source: &ReadSource, origin: [i32; 2], to: &LevelArea) -> Result {
        let Some(image) = &to.image else { return Ok(()) };
        if matches!(image.format().info().base, BaseFormat::Alpha | BaseFormat::LuminanceAlpha) {
            // These keep alpha in another channel until they are drawn to.
            let face = to.addressed.target.face().map(|face| face as u32);
            self.texture_attachment(&to.addressed.texture, to.number, face)?;
        }
        let ([x, y, first_slice], [width, height, slices]) = (to.area.offset, to.area.size);
        let [level_width, level_height, _] = image.size();
        for slice in 0..slices {
            // Each row goes to its own layer of a one-dimensional array. Other copies have one slice.
            let row = if to.addressed.target == TextureTarget::D1Array.into() { slice.cast_signed() } else { 0 };
            let from = Rectangle::new([origin[0], origin[1].saturating_add(row)], [width, height]);
            let mapping =
                Mapping::translation(from, [x, y]).clip(source.size, Rectangle::of_size([level_width, level_height]));
            let slice = u32::try_from(first_slice + slice.cast_signed()).ok().filter(|&slice| slice < image.size()[2]);
            if let (Some(mapping), Some(slice)) = (mapping, slice) {
                self.copy_into_slice(source, mapping, &image.slice(slice))?;
            }
        }
        self.texels_changed(to)
    }

    fn copy_into_slice(&mut self, source: &ReadSource, mapping: Mapping, target: &StoredImage) -> Result {
        let attachment = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT;
        let (from, to) = (source.format().info(), target.format().info());
        let can_draw = target.actual().is_attachable(self.capabilities())
            && target.store().desc().usage.intersects(attachment)
            && (!to.is_integer() || from.component == to.component);
        if can_draw {
            let mapping = mapping.with_source_flipped(source.flipped_height());
            let (source, aspects) = (&source.image, target.actual().aspects());
            let filter = vk::Filter::NEAREST;
            return self.transfer(Transfer { source, target, aspects, mapping, filter, converts_srgb: false });
        }
        // The host converts, and compresses if need be.
        let ([width, height], format) = (mapping.written.size(), ClientFormat::native(source.format()));
        let client = ClientImage::tight(format, [width, height, 1]);
        let mut pixels = host::zeroed(width as usize * height as usize * format.pixel_bytes())?;
        self.read_rectangle(source, mapping.footprint(0), &client, ReadRules::default(), Output::Host(&mut pixels))?;
        target.write(self.stream, mapping.written.into(), &client, Input::Host(&pixels))
    }
}
