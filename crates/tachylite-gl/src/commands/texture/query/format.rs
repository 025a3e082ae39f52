//! `glGetInternalformat*`: what the implementation can do with a format and a target (section 22.3).
//!
//! Every answer comes from the tables and the planning that the commands themselves use.

use tachylite_spec::format::InternalFormat;
use tachylite_spec::pixel::ClientFormat;
use tachylite_spec::texture::{Extent, TextureTarget};
use tachylite_spec::{EnumName, Format, gl};
use tachylite_vulkan::vk::FormatFeatureFlags as Can;

use super::level::reported_type;
use crate::profile::{Extension, Since};
use crate::texture::{ActualFormat, Uses, formats, is_attachable, reported_bits, sample_counts, size_limits};
use crate::value::Value;
use crate::{Error, Gl, Result, require};

/// A texture or a renderbuffer in some format.
#[derive(Clone, Copy)]
struct Resource {
    /// Absent for a renderbuffer.
    texture: Option<TextureTarget>,
    internal: InternalFormat,
    format: Format,
}

impl Resource {
    fn new(texture: Option<TextureTarget>, internal: InternalFormat) -> Self {
        let is_held = |&format: &Format| texture.is_some_and(|target| target.check_format(format).is_ok());
        Self {
            texture,
            internal,
            format: internal.specific_compressed().filter(is_held).unwrap_or(internal.default_format()),
        }
    }

    fn is(self, holds: impl Fn(TextureTarget) -> bool) -> bool {
        self.texture.is_some_and(holds)
    }

    fn has_samples(self) -> bool {
        self.texture.is_none_or(TextureTarget::is_multisample)
    }

    fn is_buffer(self) -> bool {
        self.texture == Some(TextureTarget::Buffer)
    }

    /// Whether it is a texture that has filters, and pixels that can be uploaded and read back.
    fn is_ordinary(self) -> bool {
        !self.has_samples() && !self.is_buffer()
    }
}

fn support(is_supported: bool) -> u32 {
    only_if(is_supported, gl::FULL_SUPPORT)
}

/// `GL_NONE`, `GL_FALSE` and 0 are all the answer for what is not supported.
fn only_if(holds: bool, answer: u32) -> u32 {
    if holds { answer } else { gl::NONE }
}

impl Gl<'_> {
    /// `glGetInternalformat*`.
    pub fn internal_format_parameter(&self, target: u32, internal_format: u32, name: u32) -> Result<Value> {
        let texture = TextureTarget::from_gl(target);
        require!(texture.is_some() || target == gl::RENDERBUFFER, InvalidEnum, "{} is not a target", EnumName(target));
        let resource = InternalFormat::from_gl(internal_format, self.profile.api)
            .map(|internal| Resource::new(texture, internal))
            .filter(|_| texture.is_none_or(|target| self.has_texture_target(target)));
        if let Some(answer) = self.about_storage(texture.zip(resource.map(|resource| resource.format)), name) {
            return Ok(answer);
        }
        if self.profile.api.is_es() {
            let is_known =
                resource.is_some_and(|it| it.has_samples() && it.format.info().is_renderable(self.profile.api));
            require!(is_known, InvalidEnum, "GL ES answers only for renderable formats and multisample targets");
            require!(
                matches!(name, gl::SAMPLES | gl::NUM_SAMPLE_COUNTS),
                InvalidEnum,
                "GL ES answers only for samples"
            );
        }

        // Any resource serves to tell a question that has the answer "no" from one that does not exist.
        let asked = resource.unwrap_or(Resource { texture, internal: Format::Rgba8.into(), format: Format::Rgba8 });
        if let Some(answer) = self.about_format(asked, name) {
            return Ok(only_if(resource.is_some(), answer).into());
        }
        let exists = resource.is_some_and(|resource| self.can_create(resource));
        let counts = || self.listed_sample_counts(asked).filter(|_| exists);
        match name {
            gl::SAMPLES => Ok(counts().collect()),
            gl::NUM_SAMPLE_COUNTS => Ok(counts().count().into()),
            gl::MAX_WIDTH | gl::MAX_HEIGHT | gl::MAX_DEPTH | gl::MAX_LAYERS | gl::MAX_COMBINED_DIMENSIONS => {
                Ok(if exists { self.about_size(asked, name) } else { 0 }.into())
            }
            _ => about_components(asked, name)
                .or_else(|| self.about_operations(asked, name))
                .or_else(|| self.about_image_units(asked, name))
                .map(|answer| only_if(exists, answer).into())
                .ok_or_else(|| Error::unknown_enum(name, "a property of an internal format")),
        }
    }

    fn can_create(&self, resource: Resource) -> bool {
        let (format, device) = (resource.format, self.capabilities());
        match resource.texture {
            // A renderbuffer can be made even if no framebuffer could use it.
            None => format.info().is_renderable(self.profile.api) && !resource.internal.is_generic_compressed(),
            _ if resource.has_samples() => self.can_render(resource),
            Some(TextureTarget::Buffer) => {
                matches!(resource.internal, InternalFormat::Sized(_))
                    && format.info().is_buffer_format(self.profile.api)
            }
            texture => texture.is_some_and(|target| {
                target.check_format(format).is_ok()
                    && ActualFormat::choose(format, target, Uses::empty(), device).is_some()
            }),
        }
    }

    fn can_render(&self, resource: Resource) -> bool {
        resource.format.info().is_renderable(self.profile.api)
            && !resource.internal.is_generic_compressed()
            && is_attachable(resource.format, self.capabilities())
    }

    fn listed_sample_counts(&self, resource: Resource) -> impl Iterator<Item = u32> + use<> {
        // ES 3.0 has no multisample integer formats.
        let is_listed =
            resource.has_samples() && (self.profile.since(Since::ES_3_1) || !resource.format.info().is_integer());
        sample_counts(resource.format, self.capabilities()).filter(move |_| is_listed)
    }

    /// The answers that do not depend on the target.
    fn about_format(&self, resource: Resource, name: u32) -> Option<u32> {
        let (base, can_render) = (resource.format.info().base, self.can_render(resource));
        Some(match name {
            gl::INTERNALFORMAT_SUPPORTED => true.into(),
            gl::INTERNALFORMAT_PREFERRED => resource.internal.to_gl(),
            gl::COLOR_COMPONENTS => base.is_color().into(),
            gl::DEPTH_COMPONENTS => base.has_depth().into(),
            gl::STENCIL_COMPONENTS => base.has_stencil().into(),
            gl::COLOR_RENDERABLE => (can_render && base.is_color()).into(),
            gl::DEPTH_RENDERABLE => (can_render && base.has_depth()).into(),
            gl::STENCIL_RENDERABLE => (can_render && base.has_stencil()).into(),
            _ => return None,
        })
    }

    fn about_size(&self, resource: Resource, name: u32) -> u64 {
        let device = self.capabilities();
        let (limits, target) = (size_limits(device), resource.texture.unwrap_or(TextureTarget::D2));
        let side = if resource.is_buffer() { device.limits.max_texel_buffer_elements } else { limits.max_side(target) };
        let largest = target.stack(Extent::new(1, 1, 1).map_axes(target.texel_axes(), |_| side), limits.layers);
        let sides = <[u32; 3]>::from(largest).map(u64::from);
        let side = |axis: usize| if axis <= target.dimensions() as usize { sides[axis] } else { 0 };
        match name {
            gl::MAX_WIDTH => side(0),
            gl::MAX_HEIGHT => side(1),
            gl::MAX_DEPTH => side(2),
            gl::MAX_LAYERS => only_if(target.is_array(), limits.layers).into(),
            _ => {
                let samples = self.listed_sample_counts(resource).next().filter(|_| target.is_multisample());
                let faces = if target.is_cube() { 6 } else { 1 };
                sides.into_iter().product::<u64>() * u64::from(faces * samples.unwrap_or(1))
            }
        }
    }

    fn about_operations(&self, resource: Resource, name: u32) -> Option<u32> {
        let (Resource { format, internal, .. }, info) = (resource, resource.format.info());
        let (is_texture, is_ordinary) = (resource.texture.is_some(), resource.is_ordinary());
        let can_attach = self.can_render(resource) && !resource.is_buffer();
        let has_mipmaps = resource.is(TextureTarget::has_mipmaps);
        let can_generate = has_mipmaps && self.can_generate_mipmaps(internal);
        let can_gather = is_ordinary && resource.is(|target| target.texel_axes() == 2);
        let (native, has) = (ClientFormat::native(format), |extension| self.profile.has(extension));
        let block = |answer: u32| only_if(format.is_compressed(), answer);
        Some(match name {
            gl::FRAMEBUFFER_RENDERABLE | gl::READ_PIXELS => support(can_attach),
            gl::FRAMEBUFFER_RENDERABLE_LAYERED => support(can_attach && resource.is(TextureTarget::is_layered)),
            gl::FRAMEBUFFER_BLEND => support(can_attach && info.base.is_color() && !info.is_integer()),
            gl::READ_PIXELS_FORMAT => only_if(can_attach, native.format().to_gl()),
            gl::READ_PIXELS_TYPE => only_if(can_attach, native.ty().to_gl()),
            gl::TEXTURE_IMAGE_FORMAT | gl::GET_TEXTURE_IMAGE_FORMAT => only_if(is_ordinary, native.format().to_gl()),
            gl::TEXTURE_IMAGE_TYPE | gl::GET_TEXTURE_IMAGE_TYPE => only_if(is_ordinary, native.ty().to_gl()),
            gl::MIPMAP => has_mipmaps.into(),
            gl::MANUAL_GENERATE_MIPMAP => support(can_generate),
            gl::AUTO_GENERATE_MIPMAP => support(can_generate && self.profile.is_compatibility()),
            gl::COLOR_ENCODING if info.srgb => gl::SRGB,
            gl::COLOR_ENCODING => only_if(info.base.is_color(), gl::LINEAR),
            gl::SRGB_READ => support(info.srgb),
            gl::SRGB_WRITE => support(info.srgb && can_attach),
            gl::SRGB_DECODE_ARB => support(info.srgb && is_texture),
            gl::FILTER => support(is_ordinary && info.is_filterable(self.profile.api)),
            gl::TEXTURE_REDUCTION_MODE_ARB if has(Extension::ARB_texture_filter_minmax) => {
                let device = self.capabilities();
                let actual =
                    resource.texture.and_then(|target| ActualFormat::choose(format, target, Uses::empty(), device));
                let features = actual.map_or(Can::empty(), |actual| device.format(actual.vk).image);
                (is_ordinary && features.contains(Can::SAMPLED_IMAGE_FILTER_MINMAX)).into()
            }
            gl::VERTEX_TEXTURE | gl::GEOMETRY_TEXTURE | gl::FRAGMENT_TEXTURE => support(is_texture),
            gl::TESS_CONTROL_TEXTURE | gl::TESS_EVALUATION_TEXTURE => {
                support(is_texture && has(Extension::ARB_tessellation_shader))
            }
            gl::COMPUTE_TEXTURE => support(is_texture && has(Extension::ARB_compute_shader)),
            gl::TEXTURE_SHADOW => support(is_ordinary && format.has_depth()),
            gl::TEXTURE_GATHER => support(can_gather),
            gl::TEXTURE_GATHER_SHADOW => support(can_gather && format.has_depth()),
            gl::SIMULTANEOUS_TEXTURE_AND_DEPTH_TEST => support(is_texture && format.has_depth()),
            gl::SIMULTANEOUS_TEXTURE_AND_STENCIL_TEST => support(is_texture && format.has_stencil()),
            gl::SIMULTANEOUS_TEXTURE_AND_DEPTH_WRITE | gl::SIMULTANEOUS_TEXTURE_AND_STENCIL_WRITE => gl::NONE,
            gl::TEXTURE_COMPRESSED => format.is_compressed().into(),
            gl::TEXTURE_COMPRESSED_BLOCK_WIDTH => block(info.block_size()[0]),
            gl::TEXTURE_COMPRESSED_BLOCK_HEIGHT => block(info.block_size()[1]),
            gl::TEXTURE_COMPRESSED_BLOCK_SIZE => block(info.block_bytes.into()),
            gl::CLEAR_BUFFER => support(resource.is_buffer()),
            gl::CLEAR_TEXTURE => support(is_texture && !resource.is_buffer() && !format.is_compressed()),
            gl::TEXTURE_VIEW => support(is_texture && !resource.is_buffer() && internal == format.into()),
            gl::VIEW_COMPATIBILITY_CLASS => {
                let class =
                    info.view_class().filter(|_| is_texture && !resource.is_buffer() && internal == format.into());
                class.map_or(gl::NONE, |class| class.to_gl())
            }
            _ => return None,
        })
    }

    fn about_image_units(&self, resource: Resource, name: u32) -> Option<u32> {
        let (info, native) = (resource.format.info(), ClientFormat::native(resource.format));
        let device = self.capabilities();
        let is_image = resource.texture.is_some()
            && resource.internal == resource.format.into()
            && self.profile.has(Extension::ARB_shader_image_load_store)
            && info.is_image_format(self.profile.api)
            && formats::unpadded(resource.format)
                .is_some_and(|vk| device.format(vk).image.contains(Can::STORAGE_IMAGE));
        let answer = match name {
            gl::SHADER_IMAGE_LOAD | gl::SHADER_IMAGE_STORE => gl::FULL_SUPPORT,
            gl::SHADER_IMAGE_ATOMIC => support(matches!(resource.format, Format::R32Sint | Format::R32Uint)),
            gl::IMAGE_TEXEL_SIZE => 8 * u32::from(info.block_bytes),
            gl::IMAGE_COMPATIBILITY_CLASS => info.image_class().map_or(gl::NONE, |class| class.to_gl()),
            gl::IMAGE_PIXEL_FORMAT => native.format().to_gl(),
            gl::IMAGE_PIXEL_TYPE => native.ty().to_gl(),
            gl::IMAGE_FORMAT_COMPATIBILITY_TYPE => {
                let has_parameters = resource.texture.is_some() && !resource.is_buffer();
                return Some(only_if(has_parameters, gl::IMAGE_FORMAT_COMPATIBILITY_BY_SIZE));
            }
            _ => return None,
        };
        Some(only_if(is_image, answer))
    }
}

fn about_components(Resource { format, .. }: Resource, name: u32) -> Option<u32> {
    let bits = reported_bits(format);
    Some(match name {
        gl::INTERNALFORMAT_RED_SIZE => bits.red.into(),
        gl::INTERNALFORMAT_GREEN_SIZE => bits.green.into(),
        gl::INTERNALFORMAT_BLUE_SIZE => bits.blue.into(),
        gl::INTERNALFORMAT_ALPHA_SIZE => bits.alpha.into(),
        gl::INTERNALFORMAT_DEPTH_SIZE => bits.depth.into(),
        gl::INTERNALFORMAT_STENCIL_SIZE => bits.stencil.into(),
        gl::INTERNALFORMAT_SHARED_SIZE => bits.shared_exponent.into(),
        gl::INTERNALFORMAT_RED_TYPE => reported_type(format, bits.red),
        gl::INTERNALFORMAT_GREEN_TYPE => reported_type(format, bits.green),
        gl::INTERNALFORMAT_BLUE_TYPE => reported_type(format, bits.blue),
        gl::INTERNALFORMAT_ALPHA_TYPE => reported_type(format, bits.alpha),
        gl::INTERNALFORMAT_DEPTH_TYPE => reported_type(format, bits.depth),
        gl::INTERNALFORMAT_STENCIL_TYPE => only_if(format.has_stencil(), gl::UNSIGNED_INT),
        _ => return None,
    })
}
