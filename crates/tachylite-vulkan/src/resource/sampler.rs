//! Samplers, shared between all users of one description.

use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use ash::vk;

use super::{Tracked, Usage};
use crate::{Device, Error, Feature, Result};

/// What lies outside an image.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum BorderColor {
    Float([f32; 4]),
    /// The bits of signed or unsigned values.
    Integer([u32; 4]),
}

impl BorderColor {
    /// The same kind of border with every channel 0, or 1.
    pub fn uniform(self, value: u8) -> Self {
        match self {
            Self::Float(_) => Self::Float([value.into(); 4]),
            Self::Integer(_) => Self::Integer([value.into(); 4]),
        }
    }

    pub fn bits(self) -> [u32; 4] {
        match self {
            Self::Float(color) => color.map(f32::to_bits),
            Self::Integer(color) => color,
        }
    }
}

/// What a sampler is created from. Whatever the device lacks is replaced by the nearest thing that it has.
#[derive(Debug, Clone, Copy)]
pub struct SamplerDesc {
    pub mag_filter: vk::Filter,
    pub min_filter: vk::Filter,
    pub mipmap_mode: vk::SamplerMipmapMode,
    pub address_modes: [vk::SamplerAddressMode; 3],
    pub lod_bias: f32,
    pub min_lod: f32,
    pub max_lod: f32,
    pub max_anisotropy: f32,
    pub compare: Option<vk::CompareOp>,
    pub border: BorderColor,
    pub seamless_cube: bool,
    pub reduction: vk::SamplerReductionMode,
}

impl Default for SamplerDesc {
    /// Nearest texel, nearest level, clamped to the edge.
    fn default() -> Self {
        Self {
            mag_filter: vk::Filter::NEAREST,
            min_filter: vk::Filter::NEAREST,
            mipmap_mode: vk::SamplerMipmapMode::NEAREST,
            address_modes: [vk::SamplerAddressMode::CLAMP_TO_EDGE; 3],
            lod_bias: 0.0,
            min_lod: 0.0,
            max_lod: vk::LOD_CLAMP_NONE,
            max_anisotropy: 1.0,
            compare: None,
            border: BorderColor::Float([0.0; 4]),
            seamless_cube: true,
            reduction: vk::SamplerReductionMode::WEIGHTED_AVERAGE,
        }
    }
}

impl SamplerDesc {
    /// Whether the border is an integer one, and its bits. A border that cannot be reached is zero.
    fn border_bits(&self) -> (bool, [u32; 4]) {
        if self.has_border() {
            (matches!(self.border, BorderColor::Integer(_)), self.border.bits())
        } else {
            (false, [0; 4])
        }
    }

    pub fn has_border(&self) -> bool {
        self.address_modes.contains(&vk::SamplerAddressMode::CLAMP_TO_BORDER)
    }

    fn identity(&self) -> impl Eq + Hash + use<> {
        let numbers = [self.lod_bias, self.min_lod, self.max_lod, self.max_anisotropy].map(f32::to_bits);
        let filters = (self.mag_filter, self.min_filter, self.mipmap_mode, self.reduction);
        (filters, self.address_modes, numbers, self.compare, self.border_bits(), self.seamless_cube)
    }
}

impl PartialEq for SamplerDesc {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for SamplerDesc {}

impl Hash for SamplerDesc {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.identity().hash(hasher);
    }
}

/// How many samplers a device has. Passing one of its limits is undefined, and not an error that a driver reports.
#[derive(Default)]
pub(crate) struct SamplerCounts {
    all: AtomicU32,
    with_custom_border: AtomicU32,
}

fn claim(count: &AtomicU32, limit: u32) -> bool {
    count.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |count| (count < limit).then(|| count + 1)).is_ok()
}

/// A `VkSampler`. Made by [`Stream::sampler`](crate::Stream::sampler).
#[derive(Debug)]
pub struct Sampler {
    device: Arc<Device>,
    raw: vk::Sampler,
    has_custom_border: bool,
    usage: Usage,
}

impl Sampler {
    /// Whether the device can have one more sampler that is exactly as described, as far as it has any.
    pub(crate) fn has_room(device: &Device, desc: &SamplerDesc) -> bool {
        let (counts, capabilities) = (&device.samplers, device.capabilities());
        let (is_integer, bits) = desc.border_bits();
        let is_custom = device.has(Feature::CustomBorderColor) && !nearest_standard_border(is_integer, bits).1;
        counts.all.load(Ordering::Relaxed) < capabilities.limits.max_sampler_allocation_count
            && !(is_custom
                && counts.with_custom_border.load(Ordering::Relaxed) >= capabilities.extended.max_custom_borders)
    }

    pub(crate) fn new(device: &Arc<Device>, desc: &SamplerDesc) -> Result<Arc<Self>> {
        let limits = &device.capabilities().limits;
        if !claim(&device.samplers.all, limits.max_sampler_allocation_count) {
            return Err(Error::OutOfMemory);
        }
        let (raw, usage) = Default::default();
        let mut sampler = Self { device: device.clone(), raw, has_custom_border: false, usage };
        let [u, v, w] = desc.address_modes.map(|mode| match mode {
            vk::SamplerAddressMode::MIRROR_CLAMP_TO_EDGE if !device.has(Feature::SamplerMirrorClampToEdge) => {
                vk::SamplerAddressMode::MIRRORED_REPEAT
            }
            mode => mode,
        });
        // `min` and `max` turn a NaN into the bound.
        let min_lod = desc.min_lod.max(-vk::LOD_CLAMP_NONE);
        let mut info = vk::SamplerCreateInfo::default()
            .mag_filter(desc.mag_filter)
            .min_filter(desc.min_filter)
            .mipmap_mode(desc.mipmap_mode)
            .address_mode_u(u)
            .address_mode_v(v)
            .address_mode_w(w)
            .mip_lod_bias(desc.lod_bias.max(-limits.max_sampler_lod_bias).min(limits.max_sampler_lod_bias))
            .anisotropy_enable(desc.max_anisotropy > 1.0 && device.has(Feature::SamplerAnisotropy))
            .max_anisotropy(desc.max_anisotropy.max(1.0).min(limits.max_sampler_anisotropy))
            .compare_enable(desc.compare.is_some())
            .compare_op(desc.compare.unwrap_or_default())
            .min_lod(min_lod)
            .max_lod(desc.max_lod.max(min_lod));
        if !desc.seamless_cube && device.has(Feature::NonSeamlessCubeMap) {
            info.flags = vk::SamplerCreateFlags::NON_SEAMLESS_CUBE_MAP_EXT;
        }

        let (is_integer, bits) = desc.border_bits();
        let (nearest, is_exact) = nearest_standard_border(is_integer, bits);
        info.border_color = nearest;
        let mut custom = vk::SamplerCustomBorderColorCreateInfoEXT::default()
            .custom_border_color(vk::ClearColorValue { uint32: bits });
        sampler.has_custom_border = !is_exact
            && device.has(Feature::CustomBorderColor)
            && claim(&device.samplers.with_custom_border, device.capabilities().extended.max_custom_borders);
        if sampler.has_custom_border {
            let kind = if is_integer { vk::BorderColor::INT_CUSTOM_EXT } else { vk::BorderColor::FLOAT_CUSTOM_EXT };
            info = info.border_color(kind).push_next(&mut custom);
        }
        let mut reduction = vk::SamplerReductionModeCreateInfo::default().reduction_mode(desc.reduction);
        let reduces = desc.reduction != vk::SamplerReductionMode::WEIGHTED_AVERAGE && desc.compare.is_none();
        if reduces && device.has(Feature::SamplerFilterMinmax) {
            info = info.push_next(&mut reduction);
        }
        // SAFETY: every value is within the device's limits and features.
        sampler.raw = unsafe { device.raw.create_sampler(&info, None) }?;
        Ok(Arc::new(sampler))
    }

    #[inline]
    pub fn raw(&self) -> vk::Sampler {
        self.raw
    }
}

/// The built-in border closest to a colour, and whether it is that colour.
fn nearest_standard_border(is_integer: bool, bits: [u32; 4]) -> (vk::BorderColor, bool) {
    use vk::BorderColor as Border;
    let color = bits.map(|bits| if is_integer { bits as f32 } else { f32::from_bits(bits) });
    let (float, integer, exact) = match color {
        [_, _, _, alpha] if alpha < 0.5 => (Border::FLOAT_TRANSPARENT_BLACK, Border::INT_TRANSPARENT_BLACK, [0.0; 4]),
        [red, ..] if red < 0.5 => (Border::FLOAT_OPAQUE_BLACK, Border::INT_OPAQUE_BLACK, [0.0, 0.0, 0.0, 1.0]),
        _ => (Border::FLOAT_OPAQUE_WHITE, Border::INT_OPAQUE_WHITE, [1.0; 4]),
    };
    (if is_integer { integer } else { float }, color == exact)
}

impl Tracked for Sampler {
    fn usage(&self) -> &Usage {
        &self.usage
    }
}

impl Drop for Sampler {
    fn drop(&mut self) {
        // SAFETY: each batch that used the sampler held it until the device was done.
        unsafe { self.device.raw.destroy_sampler(self.raw, None) };
        self.device.samplers.all.fetch_sub(1, Ordering::Relaxed);
        self.device.samplers.with_custom_border.fetch_sub(self.has_custom_border.into(), Ordering::Relaxed);
    }
}
