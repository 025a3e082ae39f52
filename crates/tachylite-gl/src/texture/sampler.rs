//! From GL's sampling state to a Vulkan sampler.

use tachylite_spec::format::ComponentType;
use tachylite_vulkan::{BorderColor, SamplerDesc, vk};

use crate::sampler::{MagFilter, Reduction, SamplerState, Wrap};
use crate::texture::plan::ActualFormat;

/// Vulkan has no filter without mipmaps. A level of detail that rounds to the first level, but can still be above zero
/// and so choose the minification filter, has the same effect.
const FIRST_LEVEL_ONLY: f32 = 0.25;

/// What decides a Vulkan sampler besides the [`SamplerState`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct SamplingContext {
    pub format: ActualFormat,
    /// Whether the device can filter that format.
    pub can_filter: bool,
    /// Whether it can take the least or the greatest of the texels instead.
    pub can_reduce: bool,
    /// Whether the shader compares. Vulkan requires the sampler to agree, where GL leaves a mismatch undefined.
    pub is_shadow: bool,
    /// The context's `GL_TEXTURE_CUBE_MAP_SEAMLESS`, or true for a texture that is no cube map.
    pub is_seamless: bool,
    pub unit_lod_bias: f32,
}

impl SamplerState {
    /// Which coordinates the shader has to clamp, to turn a border-clamping sampler into `GL_CLAMP`. With no linear
    /// filter the border is never reached, and clamping to the edge is the same.
    pub(crate) fn clamped_coordinates(&self) -> [bool; 3] {
        self.wrap.map(|wrap| wrap == Wrap::Clamp && self.reaches_past_edges())
    }

    /// Whether the shader has to keep the filter within one face, on a device whose cube maps are always seamless.
    pub(crate) fn stays_within_face(&self, context: &SamplingContext) -> bool {
        let is_clamped = self.wrap[..2] == [Wrap::ClampToEdge; 2];
        is_clamped && self.reaches_past_edges() && !(self.seamless || context.is_seamless)
    }

    fn reaches_past_edges(&self) -> bool {
        self.mag_filter == MagFilter::Linear || self.min_filter.blends_texels()
    }

    pub(crate) fn to_vulkan(self, context: &SamplingContext) -> SamplerDesc {
        let can_filter = context.can_filter || context.is_shadow;
        let filter = |is_linear: bool| if is_linear && can_filter { vk::Filter::LINEAR } else { vk::Filter::NEAREST };
        let lod = |lod: f32| if self.min_filter.uses_mipmaps() { lod } else { lod.clamp(0.0, FIRST_LEVEL_ONLY) };
        let clamped = self.clamped_coordinates();
        SamplerDesc {
            mag_filter: filter(self.mag_filter == MagFilter::Linear),
            min_filter: filter(self.min_filter.blends_texels()),
            mipmap_mode: match filter(self.min_filter.blends_levels()) {
                vk::Filter::LINEAR => vk::SamplerMipmapMode::LINEAR,
                _ => vk::SamplerMipmapMode::NEAREST,
            },
            address_modes: std::array::from_fn(|axis| address_mode(self.wrap[axis], clamped[axis])),
            lod_bias: self.lod_bias + context.unit_lod_bias,
            min_lod: lod(self.min_lod),
            max_lod: lod(self.max_lod),
            max_anisotropy: if self.blends() && can_filter { self.max_anisotropy } else { 1.0 },
            compare: context.is_shadow.then(|| vk::CompareOp::from_raw(self.compare_function as i32)),
            border: border_color(self.border_bits, context.format),
            seamless_cube: self.seamless || context.is_seamless,
            reduction: match self.reduction {
                Reduction::Min if context.can_reduce => vk::SamplerReductionMode::MIN,
                Reduction::Max if context.can_reduce => vk::SamplerReductionMode::MAX,
                _ => vk::SamplerReductionMode::WEIGHTED_AVERAGE,
            },
        }
    }
}

fn address_mode(wrap: Wrap, is_clamped_in_shader: bool) -> vk::SamplerAddressMode {
    match wrap {
        Wrap::Repeat => vk::SamplerAddressMode::REPEAT,
        Wrap::MirroredRepeat => vk::SamplerAddressMode::MIRRORED_REPEAT,
        Wrap::ClampToBorder => vk::SamplerAddressMode::CLAMP_TO_BORDER,
        Wrap::Clamp if is_clamped_in_shader => vk::SamplerAddressMode::CLAMP_TO_BORDER,
        Wrap::Clamp | Wrap::ClampToEdge => vk::SamplerAddressMode::CLAMP_TO_EDGE,
        Wrap::MirrorClampToEdge => vk::SamplerAddressMode::MIRROR_CLAMP_TO_EDGE,
    }
}

/// The border as a texel of the image: clamped to the format's range (section 8.14.2), and moved to the channels that
/// the view's swizzle will take it from.
fn border_color(bits: [u32; 4], format: ActualFormat) -> BorderColor {
    let info = format.intended.info();
    let clamp_float =
        |least| BorderColor::Float(in_channels(bits, format).map(|one| f32::from_bits(one).clamp(least, 1.0)));
    let width = |channel: usize| u32::from(info.component_bits[channel.min(info.base.components() - 1)]);
    let integers = |clamp: fn(u32, u32) -> u32| {
        BorderColor::Integer(in_channels(std::array::from_fn(|channel| clamp(bits[channel], width(channel))), format))
    };
    match info.component {
        ComponentType::Unorm => clamp_float(0.0),
        ComponentType::Snorm => clamp_float(-1.0),
        ComponentType::Float => BorderColor::Float(in_channels(bits, format).map(f32::from_bits)),
        ComponentType::Uint => integers(|value, width| value.min(u32::MAX >> (32 - width))),
        ComponentType::Sint => integers(|value, width| {
            value.cast_signed().clamp(i32::MIN >> (32 - width), i32::MAX >> (32 - width)).cast_unsigned()
        }),
    }
}

/// Undoes the format's swizzle. Where several components come from one channel, the first decides.
fn in_channels(color: [u32; 4], format: ActualFormat) -> [u32; 4] {
    use vk::ComponentSwizzle as From;
    // Depth and stencil have one channel. With the others like it, the usual 0 and 1 are borders that every device has.
    if !format.intended.info().base.is_color() {
        return [color[0]; 4];
    }
    let swizzle = format.swizzle();
    let mut channels = color;
    for (channel, source) in channels.iter_mut().zip([From::R, From::G, From::B, From::A]) {
        if let Some(component) = swizzle.iter().position(|&from| from == source) {
            *channel = color[component];
        }
    }
    channels
}

#[cfg(test)]
mod tests {
    use tachylite_spec::Format;
    use tachylite_spec::texture::TextureTarget;
    use tachylite_vulkan::Capabilities;

    use super::*;
    use crate::texture::Uses;

    fn actual(format: Format) -> ActualFormat {
        ActualFormat::choose(format, TextureTarget::D2, Uses::empty(), &Capabilities::example()).unwrap()
    }

    #[test]
    fn a_border_is_clamped_and_put_where_the_swizzle_finds_it() {
        let color = [2.0_f32, 0.5, 0.0, 0.25].map(f32::to_bits);
        let BorderColor::Float([luminance, alpha, ..]) = border_color(color, actual(Format::Luminance8Alpha8)) else {
            panic!("a normalized format has a float border")
        };
        assert_eq!((luminance, alpha), (1.0, 0.25));
        assert_eq!(border_color([5000; 4], actual(Format::Rgb10A2Uint)), BorderColor::Integer([1023, 1023, 1023, 3]));
    }
}
