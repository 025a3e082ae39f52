//! What the Vulkan device can do, as far as shaders are concerned.

use crate::ir::HandleType;
use crate::reflect::shape_index;

bitflags::bitflags! {
    /// Optional Vulkan features that are enabled on the device.
    ///
    /// The device must also enable `uniformBufferStandardLayout`, which Vulkan 1.3 guarantees. Features without a
    /// fallback (such as `geometryShader`) are not listed: they decide which GLSL versions and extensions are offered.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct TargetFeatures: u32 {
        /// `shaderSampledImageArrayDynamicIndexing`. Without these four, a dynamic index becomes a switch.
        const SAMPLER_INDEXING = 1 << 0;
        /// `shaderStorageImageArrayDynamicIndexing`.
        const IMAGE_INDEXING = 1 << 1;
        /// `shaderUniformBufferArrayDynamicIndexing`.
        const UNIFORM_BUFFER_INDEXING = 1 << 2;
        /// `shaderStorageBufferArrayDynamicIndexing`.
        const STORAGE_BUFFER_INDEXING = 1 << 3;
        /// `depthClipControl`: the pipeline takes -1 to 1 depth itself.
        const DEPTH_CLIP_CONTROL = 1 << 4;
        /// `shaderDrawParameters`. Without it the base vertex and instance are driver values.
        const DRAW_PARAMETERS = 1 << 5;
        /// `shaderTessellationAndGeometryPointSize`.
        const TESSELLATION_AND_GEOMETRY_POINT_SIZE = 1 << 6;
        /// `shaderClipDistance`.
        const CLIP_DISTANCE = 1 << 7;
        /// `sampleRateShading`.
        const SAMPLE_RATE_SHADING = 1 << 8;
        /// `vertexPipelineStoresAndAtomics` without `transformFeedback`: shaders store what is captured.
        const CAPTURE_BY_STORES = 1 << 9;
        /// Subgroups can vote in fragment and compute shaders. Otherwise each invocation is a group of its own.
        const VOTE = 1 << 10;
        /// Likewise in all vertex processing stages.
        const VERTEX_VOTE = 1 << 11;
        /// No `customBorderColors`: samplers have a [`BindingKind::WhiteBorder`](super::BindingKind::WhiteBorder).
        const BORDERS_BY_MIXING = 1 << 12;
        /// No `image2DViewOf3D`: a 2D image may have to be reached through a 3D view.
        const SLICES_BY_COORDINATE = 1 << 13;
        /// `shaderDemoteToHelperInvocation`: a discarded fragment runs on, so that its neighbours keep their derivatives.
        const DEMOTE_TO_HELPER = 1 << 14;
        /// No `shaderFloat64`: a double is two words, and its operations are functions on 32-bit integers.
        const DOUBLES_BY_INTEGERS = 1 << 15;
        /// Subgroups that vote can also ballot and shuffle, and have at most 64 invocations.
        const BALLOT = 1 << 16;
        /// Fragment shaders may have to stipple and smooth lines.
        const LINES_BY_SHADERS = 1 << 17;
        /// Fragment shaders may have to apply a logic operation.
        const LOGIC_BY_SHADERS = 1 << 18;
        /// Input attachments can be read in the order of drawing.
        const INPUT_ATTACHMENTS = 1 << 19;
        /// Every variant is for [`VariantFlags::OUTLINE`](super::VariantFlags::OUTLINE). It needs `geometryShader`.
        const OUTLINES = 1 << 20;
    }
}

/// The device and profile that an [`Assembly`](super::Assembly) is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub features: TargetFeatures,
    /// The push constant bytes that an assembly may use, from offset 0.
    pub push_constant_bytes: u32,
    /// Reserves driver values for the alpha test, user clip planes and polygon stipple. Without it, those parts of a
    /// variant are ignored.
    pub compatibility: bool,
    pub table_sizes: TableSizes,
}

/// The lengths of the [tables](crate::reflect::HandleTable) of samplers and of images, for each shape of texture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TableSizes([[u8; 12]; 2]);

impl TableSizes {
    pub fn of(&self, ty: HandleType) -> u32 {
        16 << (2 * self.0[usize::from(ty.is_image)][shape_index(ty.texture)])
    }

    /// Each length needs pipelines of its own, so they are far apart.
    pub fn reserve(&mut self, ty: HandleType, entries: u32) {
        while self.of(ty) < entries {
            self.0[usize::from(ty.is_image)][shape_index(ty.texture)] += 1;
        }
    }
}

impl Default for Target {
    /// The least that Vulkan 1.3 promises, and the core profile.
    fn default() -> Self {
        Self {
            features: TargetFeatures::empty(),
            push_constant_bytes: 128,
            compatibility: false,
            table_sizes: TableSizes::default(),
        }
    }
}
