//! `glGetTexLevelParameter*` (section 8.11.3).

use tachylite_spec::texture::{Extent, TextureTarget};
use tachylite_spec::{Format, gl};

use crate::commands::texture::address::TextureRef;
use crate::texture::{BufferTexels, Level, reported_bits};
use crate::value::Value;
use crate::{Error, Gl, Name, Result, error};

/// The type that queries report for a component of this many bits.
pub(super) fn reported_type(format: Format, bits: u8) -> u32 {
    if bits > 0 { format.info().component.to_gl() } else { gl::NONE }
}

impl Gl<'_> {
    /// `glGetTexLevelParameter*`.
    pub fn tex_level_parameter(&mut self, reference: TextureRef, number: u32, name: u32) -> Result<Value> {
        let addressed =
            self.address(reference, |target| !reference.has_target() || target != TextureTarget::CubeMap.into())?;
        let (texture, target) = (addressed.texture.borrow(), addressed.target.texture_target());
        self.check_level_number(target, number)?;
        let texels = texture.buffer_texels();
        let level = texels.map(|texels| self.buffer_level(texels)).or(texture.level(addressed.face(), number));

        let extent = level.map_or(Extent::default(), |level| {
            level.extent.map_axes(target.texel_axes(), |side| side + 2 * level.border)
        });
        let has_texels = texels.is_none_or(|texels| texels.binding.buffer.is_some());
        let format = level.map(|level| level.format).filter(|_| has_texels);
        let bits = format.map(reported_bits).unwrap_or_default();
        let type_of = |bits| format.map_or(gl::NONE, |format| reported_type(format, bits)).into();
        let is_legacy = self.profile.is_compatibility();
        let binding = texels.map(|texels| texels.binding.clone()).unwrap_or_default();
        Ok(match name {
            gl::TEXTURE_WIDTH => extent.width.into(),
            gl::TEXTURE_HEIGHT => extent.height.into(),
            gl::TEXTURE_DEPTH => extent.depth.into(),
            gl::TEXTURE_BORDER if is_legacy => level.map_or(0, |level| level.border).into(),
            gl::TEXTURE_INTERNAL_FORMAT => level.map_or(gl::RGBA, |level| level.internal.queried(level.format)).into(),
            gl::TEXTURE_SAMPLES => level.map_or(0, |level| level.samples).into(),
            gl::TEXTURE_FIXED_SAMPLE_LOCATIONS => level.is_none_or(|level| level.fixed_sample_locations).into(),
            gl::TEXTURE_RED_SIZE => bits.red.into(),
            gl::TEXTURE_GREEN_SIZE => bits.green.into(),
            gl::TEXTURE_BLUE_SIZE => bits.blue.into(),
            gl::TEXTURE_ALPHA_SIZE => bits.alpha.into(),
            gl::TEXTURE_LUMINANCE_SIZE if is_legacy => bits.luminance.into(),
            gl::TEXTURE_INTENSITY_SIZE if is_legacy => bits.intensity.into(),
            gl::TEXTURE_DEPTH_SIZE => bits.depth.into(),
            gl::TEXTURE_STENCIL_SIZE => bits.stencil.into(),
            gl::TEXTURE_SHARED_SIZE => bits.shared_exponent.into(),
            gl::TEXTURE_RED_TYPE => type_of(bits.red),
            gl::TEXTURE_GREEN_TYPE => type_of(bits.green),
            gl::TEXTURE_BLUE_TYPE => type_of(bits.blue),
            gl::TEXTURE_ALPHA_TYPE => type_of(bits.alpha),
            gl::TEXTURE_LUMINANCE_TYPE if is_legacy => type_of(bits.luminance),
            gl::TEXTURE_INTENSITY_TYPE if is_legacy => type_of(bits.intensity),
            gl::TEXTURE_DEPTH_TYPE => type_of(bits.depth),
            gl::TEXTURE_COMPRESSED => format.is_some_and(Format::is_compressed).into(),
            gl::TEXTURE_COMPRESSED_IMAGE_SIZE => format
                .filter(|format| format.is_compressed() && !addressed.target.is_proxy())
                .and_then(|format| format.info().image_bytes(extent.into()))
                .ok_or_else(|| error!(InvalidOperation, "level {number} holds no compressed data"))?
                .into(),
            gl::TEXTURE_BUFFER_DATA_STORE_BINDING => Name::of(&binding.buffer).into(),
            gl::TEXTURE_BUFFER_OFFSET => binding.offset.into(),
            gl::TEXTURE_BUFFER_SIZE => {
                binding.size.or(binding.buffer.map(|buffer| buffer.borrow().size())).unwrap_or(0).into()
            }
            _ => return Err(Error::unknown_enum(name, "a parameter of a texture level")),
        })
    }

    /// A buffer texture, described as a level.
    fn buffer_level(&self, texels: &BufferTexels) -> Level {
        let bytes = texels.binding.resolve().map_or(0, |range| range.size());
        let most = self.capabilities().limits.max_texel_buffer_elements;
        let width = (bytes / u64::from(texels.format.info().block_bytes)).min(most.into()) as u32;
        let others = texels.binding.buffer.is_some().into();
        Level::new(texels.format, Extent::new(width, others, others))
    }
}
