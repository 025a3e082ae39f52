//! GL state that a Vulkan pipeline cannot express, and that is therefore compiled into the shaders.

use crate::ir::{BlendSupport, Dimension, Scalar};

bitflags::bitflags! {
    /// The on/off part of a [`Variant`].
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct VariantFlags: u32 {
        /// Clip-space depth runs from -1 to 1 and is remapped to Vulkan's 0 to 1. Dropped when the target has depth
        /// clip control.
        const DEPTH_MINUS_ONE_TO_ONE = 1 << 0;
        /// `glClipControl(GL_UPPER_LEFT, ..)`: y is negated.
        const CLIP_ORIGIN_UPPER_LEFT = 1 << 1;
        /// Transform feedback is active.
        const TRANSFORM_FEEDBACK = 1 << 2;
        /// `glShadeModel(GL_FLAT)`: `gl_Color` and `gl_SecondaryColor` are flat unless the shader says otherwise.
        const FLAT_SHADING = 1 << 3;
        /// Back-facing polygons take `gl_BackColor` and `gl_BackSecondaryColor`.
        const TWO_SIDED_COLOR = 1 << 4;
        /// `GL_CLAMP_VERTEX_COLOR` is in effect.
        const CLAMP_VERTEX_COLOR = 1 << 5;
        /// `GL_CLAMP_FRAGMENT_COLOR` is in effect.
        const CLAMP_FRAGMENT_COLOR = 1 << 6;
        /// `GL_POINT_SPRITE_COORD_ORIGIN` is on the side of the framebuffer's first row.
        const POINT_ORIGIN_IN_FIRST_ROW = 1 << 7;
        /// Polygon stipple is enabled and polygons are being filled.
        const POLYGON_STIPPLE = 1 << 8;
        /// `GL_SAMPLE_SHADING` asks for more than one invocation per pixel: inputs are interpolated at the sample.
        const SAMPLE_SHADING = 1 << 9;
        /// Multisampling is enabled and the framebuffer has samples. Without it, `gl_SampleMask` has no effect.
        const MULTISAMPLED = 1 << 10;
        /// `GL_SAMPLE_ALPHA_TO_ONE`, for devices without the feature. Not for use with alpha to coverage.
        const ALPHA_TO_ONE = 1 << 11;
        /// The framebuffer is not layered, so `gl_Layer` selects nothing.
        const IGNORE_LAYER = 1 << 12;
        /// The framebuffer's first row is its top one: `gl_FragCoord`, derivatives and offsets in y are turned over.
        const UPSIDE_DOWN = 1 << 13;
        /// Lines are stippled from their provoking vertex on, which takes one flat input.
        const LINE_STIPPLE = 1 << 14;
        /// Alpha is scaled by how much of the pixel the line covers. It has to be drawn a pixel wider.
        const LINE_SMOOTH = 1 << 15;
        /// `GL_POINT_SMOOTH` is enabled and points are being drawn: alpha is multiplied by the share of the pixel in the circle.
        const POINT_SMOOTH = 1 << 16;
        /// The primitives have adjacency and stand for polygons, of whose boundaries a geometry shader makes lines. The target
        /// needs [`OUTLINES`](super::TargetFeatures::OUTLINES).
        const OUTLINE = 1 << 17;
        /// Those are lines, each of which is a quad. Otherwise they are triangles.
        const OUTLINE_OF_QUADS = 1 << 18;
        const OUTLINE_AS_POINTS = 1 << 19;
        /// Only the polygons that run clockwise in clip space are drawn. Otherwise only the others are.
        const OUTLINE_CLOCKWISE = 1 << 20;
        /// The polygons that are drawn face backwards.
        const OUTLINE_OF_BACK = 1 << 21;
        /// Each two triangles are a quad, with one `gl_PrimitiveID`.
        const NUMBER_QUADS = 1 << 22;
        /// All triangles are one polygon, whose `gl_PrimitiveID` is zero.
        const NUMBER_POLYGON = 1 << 23;
        const NUMBERING = Self::NUMBER_QUADS.bits() | Self::NUMBER_POLYGON.bits();
        const OF_LINES = Self::LINE_STIPPLE.bits() | Self::LINE_SMOOTH.bits();
    }
}

/// Where the size of a point comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum PointSize {
    /// The draw rasterizes no points, so no size is written.
    #[default]
    Unused,
    /// `glPointSize`, passed in [`DriverValue::PointSize`](super::DriverValue::PointSize).
    State,
    /// `gl_PointSize`, clamped to the range in that driver value. The state's size if the shader writes none.
    Program,
}

/// The comparison of the alpha test. A disabled test is `Always`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum AlphaTest {
    Never,
    Less,
    Equal,
    LessOrEqual,
    Greater,
    NotEqual,
    GreaterOrEqual,
    #[default]
    Always,
}

/// `GL_DEPTH_TEXTURE_MODE`, as it shapes the `vec4` that `shadow2D` and its relatives return.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum DepthMode {
    #[default]
    Luminance,
    Intensity,
    Alpha,
    Red,
}

/// What the channels of a buffer texture stand for. A Vulkan buffer view has no swizzle to say so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum BufferChannels {
    #[default]
    Color,
    Alpha,
    Luminance,
    Intensity,
    LuminanceAlpha,
}

/// How Y, Cb and Cr stand for a colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct YuvEncoding {
    pub matrix: YuvMatrix,
    pub is_full_range: bool,
    /// Whether the values are in the high bits of 16, and not in 8.
    pub is_16_bit: bool,
}

/// The ITU recommendation that weighs red, green and blue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum YuvMatrix {
    #[default]
    Rec601 = 1,
    Rec709,
    Rec2020,
}

impl YuvEncoding {
    /// For each of red, green and blue, the factors of the sampled Y, Cb, Cr and of 1.
    pub(crate) fn to_rgb(self) -> [[f32; 4]; 3] {
        let (red, blue) = match self.matrix {
            YuvMatrix::Rec601 => (0.299, 0.114),
            YuvMatrix::Rec709 => (0.2126, 0.0722),
            YuvMatrix::Rec2020 => (0.2627, 0.0593),
        };
        // What one step of an 8-bit code is sampled as.
        let step = if self.is_16_bit { 256.0 / 65535.0 } else { 1.0 / 255.0 };
        let (black, luma_span, chroma_span) =
            if self.is_full_range { (0.0, 1.0, 1.0) } else { (16.0 * step, 219.0 * step, 224.0 * step) };
        let (from_cr, from_cb, green) = (2.0 * (1.0 - red), 2.0 * (1.0 - blue), 1.0 - red - blue);
        [[0.0, from_cr], [-from_cb * blue / green, -from_cr * red / green], [from_cb, 0.0]].map(|factors: [f32; 2]| {
            let [cb, cr] = factors.map(|factor| factor / chroma_span);
            [1.0 / luma_span, cb, cr, -black / luma_span - (cb + cr) * 128.0 * step]
        })
    }
}

/// State applied in the shader, for the first [`COUNT`](Self::COUNT) samplers of an assembly and as many images.
///
/// The number of either is [`Binding::first_sampler`](super::Binding::first_sampler) plus its element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SamplerVariants {
    pub(crate) clamp: [u32; 3],
    pub(crate) depth_mode: [u32; 2],
    pub(crate) clamp_reference: [u32; 1],
    pub(crate) buffer_channels: [u32; 3],
    pub(crate) flipped_sign_bits: [u32; 2],
    pub(crate) texels: [u32; 2],
    pub(crate) mixed_borders: [u32; 1],
    pub(crate) filters: [u32; 1],
    pub(crate) rows: [u32; 1],
    pub(crate) slices: [u32; 1],
    pub(crate) yuv: [u32; 4],
}

impl SamplerVariants {
    pub const COUNT: u32 = u32::BITS;

    /// Says that the sampler's border is transparent black, and stands for the one in
    /// [`DriverValue::BorderColors`](super::DriverValue::BorderColors).
    pub fn set_mixed_border(&mut self, sampler: u32, is_mixed: bool) {
        set_bits(&mut self.mixed_borders, sampler, [is_mixed]);
    }

    pub(crate) fn mixes_border(&self, sampler: u32) -> bool {
        self.mixed_borders[0] & bit(sampler) != 0
    }

    /// Says that the sampler gives the nearest texel of one level, and stands for a linear one.
    pub fn set_filter(&mut self, sampler: u32, filters: bool) {
        set_bits(&mut self.filters, sampler, [filters]);
    }

    pub(crate) fn filters(&self, sampler: u32) -> bool {
        self.filters[0] & bit(sampler) != 0
    }

    pub fn set_yuv(&mut self, sampler: u32, encoding: Option<YuvEncoding>) {
        let bits = |YuvEncoding { matrix, is_full_range, is_16_bit }| {
            [matrix as u8 & 1 != 0, matrix as u8 & 2 != 0, is_full_range, is_16_bit]
        };
        set_bits(&mut self.yuv, sampler, encoding.map_or([false; 4], bits));
    }

    pub(crate) fn yuv(&self, sampler: u32) -> Option<YuvEncoding> {
        let [low, high, is_full_range, is_16_bit] = self.yuv.map(|mask| mask & bit(sampler) != 0);
        let matrix = match (low, high) {
            (false, false) => return None,
            (true, false) => YuvMatrix::Rec601,
            (false, true) => YuvMatrix::Rec709,
            (true, true) => YuvMatrix::Rec2020,
        };
        Some(YuvEncoding { matrix, is_full_range, is_16_bit })
    }

    /// Says that a 1D sampler's view is a 2D one with one row.
    pub fn set_row(&mut self, sampler: u32, is_row: bool) {
        set_bits(&mut self.rows, sampler, [is_row]);
    }

    pub(crate) fn is_row(&self, sampler: u32) -> bool {
        self.rows[0] & bit(sampler) != 0
    }

    /// Says that a 2D image's view is a 3D one, of which [`DriverValue::ImageSlices`](super::DriverValue::ImageSlices)
    /// names a slice.
    pub fn set_slice(&mut self, image: u32, is_slice: bool) {
        set_bits(&mut self.slices, image, [is_slice]);
    }

    pub(crate) fn is_slice(&self, image: u32) -> bool {
        self.slices[0] & bit(image) != 0
    }

    /// Clamps the s, t and r coordinates to the texture's edges, which with a border-clamping sampler is `GL_CLAMP`.
    /// For a cube map, the first keeps the filter within one face.
    pub fn set_clamp(&mut self, sampler: u32, coordinates: [bool; 3]) {
        set_bits(&mut self.clamp, sampler, coordinates);
    }

    /// Sets the mode of a shadow sampler. Its image view must not be swizzled.
    pub fn set_depth_mode(&mut self, sampler: u32, mode: DepthMode) {
        set_bits(&mut self.depth_mode, sampler, [mode as u8 & 1 != 0, mode as u8 & 2 != 0]);
    }

    /// Says that integers of 8 or 16 bits are read through a view of the other signedness, and so have to be extended to
    /// 32 bits again. Any other width needs nothing.
    pub fn set_flipped_sign_bits(&mut self, sampler: u32, bits: u8) {
        set_bits(&mut self.flipped_sign_bits, sampler, [bits == 8, bits == 16]);
    }

    pub(crate) fn flipped_sign_bits(&self, sampler: u32) -> Option<u32> {
        self.flipped_sign_bits
            .into_iter()
            .zip([8, 16])
            .find_map(|(mask, bits)| (mask & bit(sampler) != 0).then_some(bits))
    }

    /// Says that the view has another type of texel than the sampler, which is to get the bits that are read. Only for a sampler
    /// that is alone in its binding.
    pub fn set_texel(&mut self, sampler: u32, texel: Option<Scalar>) {
        let index = AttachmentVariants::KINDS.iter().position(|&kind| kind == texel).unwrap_or(0);
        set_bits(&mut self.texels, sampler, [index & 1 != 0, index & 2 != 0]);
    }

    pub(crate) fn texel(&self, sampler: u32) -> Option<Scalar> {
        let [low, high] = self.texels.map(|mask| usize::from(mask & bit(sampler) != 0));
        AttachmentVariants::KINDS[low + 2 * high]
    }

    pub fn set_buffer_channels(&mut self, sampler: u32, channels: BufferChannels) {
        set_bits(&mut self.buffer_channels, sampler, [1, 2, 4].map(|mask| channels as u8 & mask != 0));
    }

    pub(crate) fn buffer_channels(&self, sampler: u32) -> BufferChannels {
        match self.buffer_channels.map(|mask| mask & bit(sampler) != 0) {
            [false, false, false] => BufferChannels::Color,
            [true, false, false] => BufferChannels::Alpha,
            [false, true, false] => BufferChannels::Luminance,
            [true, true, false] => BufferChannels::Intensity,
            [_, _, true] => BufferChannels::LuminanceAlpha,
        }
    }

    /// Clamps a shadow sampler's reference to 0 to 1, for a fixed-point depth texture that is stored as floats.
    pub fn set_clamp_reference(&mut self, sampler: u32, clamps: bool) {
        set_bits(&mut self.clamp_reference, sampler, [clamps]);
    }

    pub(crate) fn clamps_reference(&self, sampler: u32) -> bool {
        self.clamp_reference[0] & bit(sampler) != 0
    }

    pub(crate) fn clamp(&self, sampler: u32) -> [bool; 3] {
        self.clamp.map(|mask| mask & bit(sampler) != 0)
    }

    pub(crate) fn depth_mode(&self, sampler: u32) -> DepthMode {
        match self.depth_mode.map(|mask| mask & bit(sampler) != 0) {
            [false, false] => DepthMode::Luminance,
            [true, false] => DepthMode::Intensity,
            [false, true] => DepthMode::Alpha,
            [true, true] => DepthMode::Red,
        }
    }
}

/// What the colour attachments take from a fragment shader. An output is dropped or has its bits retyped to suit.
///
/// These are masks by location: of those with no attachment, and of the float, signed and unsigned ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AttachmentVariants(pub(crate) [u8; 4]);

impl AttachmentVariants {
    pub(crate) const KINDS: [Option<Scalar>; 4] = [None, Some(Scalar::Float), Some(Scalar::Int), Some(Scalar::Uint)];

    /// Says, once for a location, what it takes.
    pub fn set(&mut self, location: u32, taken: Option<Scalar>) {
        for (mask, _) in self.0.iter_mut().zip(Self::KINDS).filter(|&(_, kind)| kind == taken) {
            *mask |= bit(location) as u8;
        }
    }

    /// The same, but with output 0 kept even if it has no attachment, as alpha to coverage needs.
    pub fn keeping_first(mut self) -> Self {
        self.0[0] &= !1;
        self
    }

    /// What becomes of an output of type `own`.
    pub(crate) fn taken(self, location: u32, own: Scalar) -> Option<Scalar> {
        let is_set = |&(mask, _): &(u8, _)| u32::from(mask) & bit(location) != 0;
        self.0.into_iter().zip(Self::KINDS).find(is_set).map_or(Some(own), |(_, kind)| kind)
    }
}

/// The mask of bit `index`; empty past 31.
pub(crate) fn bit(index: u32) -> u32 {
    1u32.checked_shl(index).unwrap_or(0)
}

fn set_bits<const N: usize>(masks: &mut [u32; N], index: u32, values: [bool; N]) {
    for (mask, value) in masks.iter_mut().zip(values) {
        *mask = if value { *mask | bit(index) } else { *mask & !bit(index) };
    }
}

/// How a fragment shader reads its colour attachments, for framebuffer fetch and for advanced blending.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Destinations {
    /// By location. An absent one reads as zero.
    pub colors: [Option<Destination>; 8],
    pub multisampled: bool,
    /// Whether `gl_Layer`, or with `is_multiview` the view's index, says which layer is drawn to.
    pub layered: bool,
    pub is_multiview: bool,
    /// The advanced blend equation, if there is one.
    pub equation: BlendSupport,
    /// The colours to which [`DriverValue::LogicOperation`](super::DriverValue::LogicOperation) applies, as a mask.
    pub logic: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Destination {
    pub texel: Scalar,
    /// That of the view in [`BindingKind::Destination`](super::BindingKind::Destination), which is an array unless it has
    /// three. `None` if the input attachment is read.
    pub dimension: Option<Dimension>,
    /// The layer or slice of that view that is drawn to.
    pub slice: u16,
}

/// The state that selects one compilation of an [`Assembly`](super::Assembly). The default changes nothing.
///
/// Pass it through [`Assembly::reduce`](super::Assembly::reduce) before using it as a cache key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Variant {
    pub flags: VariantFlags,
    /// Bit `i` is `GL_CLIP_DISTANCE0 + i`. If the last vertex stage writes no `gl_ClipDistance` and the target has
    /// [`compatibility`](super::Target::compatibility) set, the distances come from the user clip planes.
    pub clip_distances: u8,
    pub point_size: PointSize,
    /// How many colour attachments `gl_FragColor` is written to. 0 counts as 1.
    pub color_outputs: u8,
    pub attachments: AttachmentVariants,
    pub alpha_test: AlphaTest,
    /// Bit `i` replaces `gl_TexCoord[i]` with the point sprite coordinate. Set it only when drawing points.
    pub coord_replace: u8,
    /// `GL_PATCH_VERTICES`, for the control stage that is generated when there is only an evaluation shader.
    pub patch_vertices: u8,
    /// By input slot: a float input is fetched as signed integers and converted, for want of an `SSCALED` format.
    pub signed_scaled_inputs: u32,
    /// By input slot: a float input is fetched as unsigned integers and converted, for want of a `USCALED` format.
    pub unsigned_scaled_inputs: u32,
    pub samplers: SamplerVariants,
    pub destinations: Option<Destinations>,
    /// The work group size, for a compute shader that leaves it to the dispatch.
    pub local_size: [u16; 3],
}
