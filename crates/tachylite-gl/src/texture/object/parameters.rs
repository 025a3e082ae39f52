//! The parameters of a texture that a sampler object does not override (table 8.17).

use tachylite_spec::{Api, gl_enum};

use crate::texture::Tiling;

gl_enum! {
    /// Where one component of a sampled texel comes from.
    pub enum Swizzle("a swizzle source") {
        Red = RED,
        Green = GREEN,
        Blue = BLUE,
        Alpha = ALPHA,
        Zero = ZERO,
        One = ONE,
    }
}

gl_enum! {
    /// The colour format that a depth texture is sampled as.
    pub enum DepthMode("a depth texture mode") {
        Red = RED,
        Luminance = LUMINANCE,
        Intensity = INTENSITY,
        Alpha = ALPHA,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameters {
    pub base_level: u32,
    pub max_level: u32,
    pub swizzle: [Swizzle; 4],
    /// Whether `GL_DEPTH_STENCIL_TEXTURE_MODE` is `GL_STENCIL_INDEX`.
    pub samples_stencil: bool,
    pub depth_mode: DepthMode,
    /// `GL_GENERATE_MIPMAP`: a change to the base level recomputes the others.
    pub generates_mipmaps: bool,
    /// Only reported back. Every texture is resident.
    pub priority: f32,
    /// What `glDrawTexOES` shows: x, y, width and height in texels.
    pub crop_rectangle: [i32; 4],
}

impl Parameters {
    pub fn new(api: Api) -> Self {
        Self {
            base_level: 0,
            max_level: 1000,
            swizzle: [Swizzle::Red, Swizzle::Green, Swizzle::Blue, Swizzle::Alpha],
            samples_stencil: false,
            depth_mode: if api == Api::Compatibility { DepthMode::Luminance } else { DepthMode::Red },
            generates_mipmaps: false,
            priority: 1.0,
            crop_rectangle: [0; 4],
        }
    }
}

/// The parameters that say what immutable storage is to be like. They cannot change once there is some.
#[derive(Clone, Copy, Debug, Default)]
pub struct StorageParameters {
    pub is_sparse: bool,
    pub page_size_index: u32,
    pub tiling: Tiling,
}
