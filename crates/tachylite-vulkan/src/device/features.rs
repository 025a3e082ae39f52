//! The one table of optional features: what each is called, where Vulkan reports it and whether Tachylite has a
//! fallback for it.

use std::ffi::CStr;
use std::fmt;

use ash::{ext, khr, vk};

use super::request::FeatureStructs;
use crate::{Error, Result};

const FALLBACK: bool = true;
const NO_FALLBACK: bool = false;

macro_rules! features {
    ($($feature:ident $vulkan_name:literal $fallback:ident [$($extension:expr)?] [$($group:ident.$field:ident),*];)*) => {
        /// Something that a device may lack. `TACHYLITE_DISABLE` turns any of them off by name.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum Feature {
            $(#[doc = $vulkan_name] $feature,)*
        }

        impl Feature {
            pub const ALL: &[Self] = &[$(Self::$feature),*];

            /// What the Vulkan specification calls it.
            pub fn vulkan_name(self) -> &'static str {
                match self { $(Self::$feature => $vulkan_name,)* }
            }

            /// Whether programs see the same GL without it.
            pub fn has_fallback(self) -> bool {
                match self { $(Self::$feature => $fallback,)* }
            }

            /// The device extension that brings it.
            pub fn extension(self) -> Option<&'static CStr> {
                match self { $(Self::$feature => None$(.or(Some($extension)))?,)* }
            }

            /// Calls `visit` on each flag that has to be set for the feature.
            pub(super) fn visit_flags(self, structs: &mut FeatureStructs, mut visit: impl FnMut(&mut vk::Bool32)) {
                match self { $(Self::$feature => { $(visit(&mut structs.$group.$field);)* })* }
            }
        }
    };
}

features! {
    RobustBufferAccess "robustBufferAccess" NO_FALLBACK [] [core.robust_buffer_access];
    RobustImageAccess "robustImageAccess" NO_FALLBACK [] [v13.robust_image_access];
    FullDrawIndexUint32 "fullDrawIndexUint32" NO_FALLBACK [] [core.full_draw_index_uint32];
    ImageCubeArray "imageCubeArray" NO_FALLBACK [] [core.image_cube_array];
    IndependentBlend "independentBlend" NO_FALLBACK [] [core.independent_blend];
    GeometryShader "geometryShader" NO_FALLBACK [] [core.geometry_shader];
    TessellationShader "tessellationShader" NO_FALLBACK [] [core.tessellation_shader];
    SampleRateShading "sampleRateShading" NO_FALLBACK [] [core.sample_rate_shading];
    DualSrcBlend "dualSrcBlend" NO_FALLBACK [] [core.dual_src_blend];
    LogicOp "logicOp" NO_FALLBACK [] [core.logic_op];
    MultiDrawIndirect "multiDrawIndirect" FALLBACK [] [core.multi_draw_indirect];
    DrawIndirectFirstInstance "drawIndirectFirstInstance" NO_FALLBACK [] [core.draw_indirect_first_instance];
    DrawIndirectCount "drawIndirectCount" NO_FALLBACK [] [v12.draw_indirect_count];
    DepthClamp "depthClamp" NO_FALLBACK [] [core.depth_clamp];
    DepthBounds "depthBounds" NO_FALLBACK [] [core.depth_bounds];
    DepthBiasClamp "depthBiasClamp" NO_FALLBACK [] [core.depth_bias_clamp];
    FillModeNonSolid "fillModeNonSolid" NO_FALLBACK [] [core.fill_mode_non_solid];
    WideLines "wideLines" NO_FALLBACK [] [core.wide_lines];
    LargePoints "largePoints" NO_FALLBACK [] [core.large_points];
    AlphaToOne "alphaToOne" NO_FALLBACK [] [core.alpha_to_one];
    MultiViewport "multiViewport" NO_FALLBACK [] [core.multi_viewport];
    SamplerAnisotropy "samplerAnisotropy" NO_FALLBACK [] [core.sampler_anisotropy];
    SamplerMirrorClampToEdge "samplerMirrorClampToEdge" NO_FALLBACK [] [v12.sampler_mirror_clamp_to_edge];
    SamplerFilterMinmax "samplerFilterMinmax" NO_FALLBACK [] [v12.sampler_filter_minmax];
    OcclusionQueryPrecise "occlusionQueryPrecise" NO_FALLBACK [] [core.occlusion_query_precise];
    PipelineStatisticsQuery "pipelineStatisticsQuery" NO_FALLBACK [] [core.pipeline_statistics_query];
    VertexStores "vertexPipelineStoresAndAtomics" NO_FALLBACK [] [core.vertex_pipeline_stores_and_atomics];
    FragmentStores "fragmentStoresAndAtomics" NO_FALLBACK [] [core.fragment_stores_and_atomics];
    GeometryPointSize "shaderTessellationAndGeometryPointSize" NO_FALLBACK []
        [core.shader_tessellation_and_geometry_point_size];
    ImageGatherExtended "shaderImageGatherExtended" NO_FALLBACK [] [core.shader_image_gather_extended];
    StorageImageExtendedFormats "shaderStorageImageExtendedFormats" NO_FALLBACK []
        [core.shader_storage_image_extended_formats];
    StorageImageMultisample "shaderStorageImageMultisample" NO_FALLBACK [] [core.shader_storage_image_multisample];
    StorageImageReadWithoutFormat "shaderStorageImageReadWithoutFormat" NO_FALLBACK []
        [core.shader_storage_image_read_without_format];
    StorageImageWriteWithoutFormat "shaderStorageImageWriteWithoutFormat" NO_FALLBACK []
        [core.shader_storage_image_write_without_format];
    UniformBufferIndexing "shaderUniformBufferArrayDynamicIndexing" NO_FALLBACK []
        [core.shader_uniform_buffer_array_dynamic_indexing];
    StorageBufferIndexing "shaderStorageBufferArrayDynamicIndexing" NO_FALLBACK []
        [core.shader_storage_buffer_array_dynamic_indexing];
    SampledImageIndexing "shaderSampledImageArrayDynamicIndexing" FALLBACK []
        [core.shader_sampled_image_array_dynamic_indexing];
    StorageImageIndexing "shaderStorageImageArrayDynamicIndexing" FALLBACK []
        [core.shader_storage_image_array_dynamic_indexing];
    TexelBufferIndexing "shaderUniformTexelBufferArrayDynamicIndexing" FALLBACK []
        [v12.shader_uniform_texel_buffer_array_dynamic_indexing, v12.shader_storage_texel_buffer_array_dynamic_indexing];
    NonUniformIndexing "shaderSampledImageArrayNonUniformIndexing" NO_FALLBACK [] [
        v12.shader_sampled_image_array_non_uniform_indexing, v12.shader_storage_image_array_non_uniform_indexing,
        v12.shader_uniform_texel_buffer_array_non_uniform_indexing, v12.shader_storage_texel_buffer_array_non_uniform_indexing
    ];
    ClipDistance "shaderClipDistance" NO_FALLBACK [] [core.shader_clip_distance];
    CullDistance "shaderCullDistance" NO_FALLBACK [] [core.shader_cull_distance];
    Float64 "shaderFloat64" FALLBACK [] [core.shader_float64];
    Int64 "shaderInt64" NO_FALLBACK [] [core.shader_int64];
    Int64Atomics "shaderBufferInt64Atomics" NO_FALLBACK [] [v12.shader_buffer_int64_atomics, v12.shader_shared_int64_atomics];
    DrawParameters "shaderDrawParameters" NO_FALLBACK [] [v11.shader_draw_parameters];
    OutputLayer "shaderOutputLayer" NO_FALLBACK [] [v12.shader_output_layer];
    OutputViewportIndex "shaderOutputViewportIndex" NO_FALLBACK [] [v12.shader_output_viewport_index];
    ScalarBlockLayout "scalarBlockLayout" NO_FALLBACK [] [v12.scalar_block_layout];
    UniformBufferStandardLayout "uniformBufferStandardLayout" NO_FALLBACK [] [v12.uniform_buffer_standard_layout];
    DemoteToHelper "shaderDemoteToHelperInvocation" NO_FALLBACK [] [v13.shader_demote_to_helper_invocation];
    TerminateInvocation "shaderTerminateInvocation" NO_FALLBACK [] [v13.shader_terminate_invocation];
    Maintenance4 "maintenance4" NO_FALLBACK [] [v13.maintenance4];
    Multiview "multiview" NO_FALLBACK [] [v11.multiview];
    SparseBinding "sparseBinding" NO_FALLBACK [] [core.sparse_binding];
    SparseBuffer "sparseResidencyBuffer" NO_FALLBACK [] [core.sparse_residency_buffer];
    SparseImage "sparseResidencyImage2D" NO_FALLBACK [] [core.sparse_residency_image2_d];
    SparseVolume "sparseResidencyImage3D" NO_FALLBACK [] [core.sparse_residency_image3_d];
    SparseSamples "sparseResidency4Samples" NO_FALLBACK []
        [core.sparse_residency2_samples, core.sparse_residency4_samples, core.sparse_residency8_samples];
    ResourceResidency "shaderResourceResidency" NO_FALLBACK [] [core.shader_resource_residency];
    ResourceMinLod "shaderResourceMinLod" NO_FALLBACK [] [core.shader_resource_min_lod];
    NonResidentStrict "residencyNonResidentStrict" NO_FALLBACK [] [];

    ExternalMemory "VK_KHR_external_memory_fd" NO_FALLBACK [khr::external_memory_fd::NAME] [];
    ExternalSemaphore "VK_KHR_external_semaphore_fd" NO_FALLBACK [khr::external_semaphore_fd::NAME] [];
    SyncFiles "VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT" NO_FALLBACK [] [];
    ForeignQueue "VK_EXT_queue_family_foreign" FALLBACK [ext::queue_family_foreign::NAME] [];
    DmaBuf "VK_EXT_external_memory_dma_buf" FALLBACK [ext::external_memory_dma_buf::NAME] [];
    FormatModifiers "VK_EXT_image_drm_format_modifier" FALLBACK [ext::image_drm_format_modifier::NAME] [];
    FixedRateCompression "imageCompressionControl" FALLBACK [ext::image_compression_control::NAME]
        [compression.image_compression_control];
    ImplicitSamples "multisampledRenderToSingleSampled" FALLBACK [ext::multisampled_render_to_single_sampled::NAME]
        [implicit_samples.multisampled_render_to_single_sampled];
    DepthBiasUnits "leastRepresentableValueForceUnormRepresentation" NO_FALLBACK [ext::depth_bias_control::NAME]
        [depth_bias.depth_bias_control, depth_bias.least_representable_value_force_unorm_representation];

    Swapchain "VK_KHR_swapchain" NO_FALLBACK [khr::swapchain::NAME] [];
    IncrementalPresent "VK_KHR_incremental_present" FALLBACK [khr::incremental_present::NAME] [];
    ViewportIndexLayer "VK_EXT_shader_viewport_index_layer" NO_FALLBACK [ext::shader_viewport_index_layer::NAME] [];
    StencilExport "VK_EXT_shader_stencil_export" FALLBACK [ext::shader_stencil_export::NAME] [];
    PostDepthCoverage "VK_EXT_post_depth_coverage" NO_FALLBACK [ext::post_depth_coverage::NAME] [];
    HostMemory "VK_EXT_external_memory_host" NO_FALLBACK [ext::external_memory_host::NAME] [];
    ComputeDerivatives "computeDerivativeGroupQuads" NO_FALLBACK [super::request::compute_shader_derivatives::NAME]
        [derivatives.compute_derivative_group_quads, derivatives.compute_derivative_group_linear];
    ShaderClock "shaderSubgroupClock" NO_FALLBACK [khr::shader_clock::NAME] [clock.shader_subgroup_clock];
    FragmentInterlock "fragmentShaderPixelInterlock" NO_FALLBACK [ext::fragment_shader_interlock::NAME]
        [interlock.fragment_shader_pixel_interlock, interlock.fragment_shader_sample_interlock];
    LocalRead "dynamicRenderingLocalRead" NO_FALLBACK [khr::dynamic_rendering_local_read::NAME]
        [local_read.dynamic_rendering_local_read];
    OrderedAttachmentReads "rasterizationOrderColorAttachmentAccess" NO_FALLBACK [ext::rasterization_order_attachment_access::NAME]
        [ordered_reads.rasterization_order_color_attachment_access];
    ImageFloatExchange "shaderImageFloat32Atomics" NO_FALLBACK [ext::shader_atomic_float::NAME]
        [float_atomics.shader_image_float32_atomics];
    FloatAtomics "shaderBufferFloat32AtomicAdd" NO_FALLBACK [ext::shader_atomic_float::NAME] [
        float_atomics.shader_buffer_float32_atomics,
        float_atomics.shader_buffer_float32_atomic_add,
        float_atomics.shader_shared_float32_atomics,
        float_atomics.shader_shared_float32_atomic_add,
        float_atomics.shader_image_float32_atomic_add
    ];
    TransformFeedback "transformFeedback" NO_FALLBACK [ext::transform_feedback::NAME] [feedback.transform_feedback];
    GeometryStreams "geometryStreams" NO_FALLBACK [ext::transform_feedback::NAME] [feedback.geometry_streams];
    PrimitivesGeneratedQuery "primitivesGeneratedQuery" NO_FALLBACK [ext::primitives_generated_query::NAME]
        [generated.primitives_generated_query];
    GeneratedWithDiscard "primitivesGeneratedQueryWithRasterizerDiscard" FALLBACK [ext::primitives_generated_query::NAME]
        [generated.primitives_generated_query_with_rasterizer_discard];
    GeneratedInStreams "primitivesGeneratedQueryWithNonZeroStreams" NO_FALLBACK [ext::primitives_generated_query::NAME]
        [generated.primitives_generated_query_with_non_zero_streams];
    CustomBorderColor "customBorderColors" FALLBACK [ext::custom_border_color::NAME]
        [border.custom_border_colors, border.custom_border_color_without_format];
    BorderColorSwizzle "borderColorSwizzleFromImage" NO_FALLBACK [ext::border_color_swizzle::NAME]
        [border_swizzle.border_color_swizzle, border_swizzle.border_color_swizzle_from_image];
    NonSeamlessCubeMap "nonSeamlessCubeMap" NO_FALLBACK [ext::non_seamless_cube_map::NAME]
        [cube.non_seamless_cube_map];
    Image2dViewOf3d "image2DViewOf3D" FALLBACK [ext::image_2d_view_of_3d::NAME] [slices.image2_d_view_of3_d];
    SampleLocations "variableSampleLocations" NO_FALLBACK [ext::sample_locations::NAME] [];
    DepthClipControl "depthClipControl" FALLBACK [ext::depth_clip_control::NAME] [clip_control.depth_clip_control];
    ProvokingVertexLast "provokingVertexLast" FALLBACK [ext::provoking_vertex::NAME] [provoking.provoking_vertex_last];
    FeedbackProvokingVertex "transformFeedbackPreservesProvokingVertex" FALLBACK [ext::provoking_vertex::NAME]
        [provoking.transform_feedback_preserves_provoking_vertex];
    BresenhamLines "bresenhamLines" NO_FALLBACK [ext::line_rasterization::NAME] [lines.bresenham_lines];
    RectangularLines "rectangularLines" NO_FALLBACK [ext::line_rasterization::NAME] [lines.rectangular_lines];
    SmoothLines "smoothLines" NO_FALLBACK [ext::line_rasterization::NAME] [lines.smooth_lines];
    StippledLines "stippledBresenhamLines" NO_FALLBACK [ext::line_rasterization::NAME] [lines.stippled_bresenham_lines];
    StippledRectangularLines "stippledRectangularLines" NO_FALLBACK [ext::line_rasterization::NAME]
        [lines.stippled_rectangular_lines];
    StippledSmoothLines "stippledSmoothLines" NO_FALLBACK [ext::line_rasterization::NAME] [lines.stippled_smooth_lines];
    IndexTypeUint8 "indexTypeUint8" FALLBACK [ext::index_type_uint8::NAME] [byte_indices.index_type_uint8];
    ListRestart "primitiveTopologyListRestart" FALLBACK [ext::primitive_topology_list_restart::NAME]
        [list_restart.primitive_topology_list_restart];
    VertexAttributeDivisor "vertexAttributeInstanceRateDivisor" FALLBACK [ext::vertex_attribute_divisor::NAME]
        [divisor.vertex_attribute_instance_rate_divisor];
    DynamicVertexInput "vertexInputDynamicState" FALLBACK [ext::vertex_input_dynamic_state::NAME]
        [vertex_input.vertex_input_dynamic_state];
    DynamicBlend "extendedDynamicState3ColorBlendEquation" FALLBACK [ext::extended_dynamic_state3::NAME] [
        dynamic3.extended_dynamic_state3_color_blend_enable,
        dynamic3.extended_dynamic_state3_color_blend_equation,
        dynamic3.extended_dynamic_state3_color_write_mask
    ];
    MultiDraw "multiDraw" FALLBACK [ext::multi_draw::NAME] [multi_draw.multi_draw];
    RobustBufferAccess2 "robustBufferAccess2" NO_FALLBACK [ext::robustness2::NAME] [robustness.robust_buffer_access2];
    RobustImageAccess2 "robustImageAccess2" NO_FALLBACK [ext::robustness2::NAME] [robustness.robust_image_access2];
    NullDescriptor "nullDescriptor" FALLBACK [ext::robustness2::NAME] [robustness.null_descriptor];
    HostImageCopy "hostImageCopy" FALLBACK [ext::host_image_copy::NAME] [host_copy.host_image_copy];
    FeedbackDraw "transformFeedbackDraw" FALLBACK [ext::transform_feedback::NAME] [];
    ConditionalRendering "conditionalRendering" FALLBACK [ext::conditional_rendering::NAME]
        [conditional.conditional_rendering];
    MemoryBudget "VK_EXT_memory_budget" FALLBACK [ext::memory_budget::NAME] [];
    PushDescriptor "VK_KHR_push_descriptor" FALLBACK [khr::push_descriptor::NAME] [];
    PipelineLibrary "VK_KHR_pipeline_library" FALLBACK [khr::pipeline_library::NAME] [];
    GraphicsPipelineLibrary "graphicsPipelineLibrary" FALLBACK [ext::graphics_pipeline_library::NAME]
        [libraries.graphics_pipeline_library];
    PipelineRobustness "pipelineRobustness" FALLBACK [ext::pipeline_robustness::NAME]
        [pipeline_robustness.pipeline_robustness];
    FeedbackLoopLayout "attachmentFeedbackLoopLayout" FALLBACK [ext::attachment_feedback_loop_layout::NAME]
        [loops.attachment_feedback_loop_layout];
    DynamicPatchVertices "extendedDynamicState2PatchControlPoints" FALLBACK [ext::extended_dynamic_state2::NAME]
        [dynamic2.extended_dynamic_state2_patch_control_points];
    DynamicPolygonMode "extendedDynamicState3PolygonMode" FALLBACK [ext::extended_dynamic_state3::NAME]
        [dynamic3.extended_dynamic_state3_polygon_mode];
    DynamicDepthClamp "extendedDynamicState3DepthClampEnable" FALLBACK [ext::extended_dynamic_state3::NAME]
        [dynamic3.extended_dynamic_state3_depth_clamp_enable];
    DynamicClipDepth "extendedDynamicState3DepthClipNegativeOneToOne" FALLBACK [ext::extended_dynamic_state3::NAME]
        [dynamic3.extended_dynamic_state3_depth_clip_negative_one_to_one];
    DynamicProvokingVertex "extendedDynamicState3ProvokingVertexMode" FALLBACK [ext::extended_dynamic_state3::NAME]
        [dynamic3.extended_dynamic_state3_provoking_vertex_mode];
    DynamicLineMode "extendedDynamicState3LineRasterizationMode" FALLBACK [ext::extended_dynamic_state3::NAME]
        [dynamic3.extended_dynamic_state3_line_rasterization_mode];

    Bc "textureCompressionBC" FALLBACK [] [core.texture_compression_bc];
    Etc2 "textureCompressionETC2" FALLBACK [] [core.texture_compression_etc2];
    Astc "textureCompressionASTC_LDR" FALLBACK [] [core.texture_compression_astc_ldr];
    D24 "24-bit depth formats" FALLBACK [] [];
    S8 "VK_FORMAT_S8_UINT" FALLBACK [] [];
    Depth1d "one-dimensional images of depth and stencil formats" FALLBACK [] [];
    Rgb "three-channel image formats" FALLBACK [] [];
    Packed "8-bit and 16-bit packed formats" FALLBACK [] [];
    VertexFormats "scaled, three-channel and 64-bit vertex formats" FALLBACK [] [];
    DrawableSwapchain "swapchain images that can be drawn to and copied from" FALLBACK [] [];
    PipelineCache "VkPipelineCache, kept on disk" FALLBACK [] [];
    RecordingThread "a thread that records command buffers" FALLBACK [] [];
    SoftwarePolicy "choices that suit a software device, where it is one" FALLBACK [] [];
    UnifiedMemory "device-local memory that the host can map and caches" FALLBACK [] [];
    CoherentMemory "host-cached memory that is coherent" FALLBACK [] [];
    LinearImages "linear tiling that costs the device nothing" FALLBACK [] [];

    // The switches of the workarounds. `workarounds.rs` says which drivers get each, and why.
    SnormBlending "blending to signed normalized formats that are not reported to blend" NO_FALLBACK [] [];
    SampledLayers "sampling layered colour targets that could be input attachments" FALLBACK [] [];
    VertexRangeRelease "binding vertex buffers again without sizes as a batch ends" FALLBACK [] [];
}

impl Feature {
    /// Its name in `TACHYLITE_DISABLE`, such as `host_image_copy`.
    pub fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            if letter.is_ascii_uppercase() && !name.is_empty() {
                name.push('_');
            }
            name.push(letter.to_ascii_lowercase());
        }
        name
    }

    /// The feature that Vulkan wants enabled along with this one.
    fn prerequisite(self) -> Option<Self> {
        match self {
            Self::IncrementalPresent => Some(Self::Swapchain),
            Self::SparseBuffer | Self::SparseImage => Some(Self::SparseBinding),
            Self::SparseVolume | Self::SparseSamples => Some(Self::SparseImage),
            Self::SyncFiles => Some(Self::ExternalSemaphore),
            Self::ForeignQueue => Some(Self::ExternalMemory),
            Self::DmaBuf => Some(Self::ForeignQueue),
            Self::FormatModifiers => Some(Self::DmaBuf),
            Self::GeometryStreams | Self::PrimitivesGeneratedQuery => Some(Self::TransformFeedback),
            Self::FeedbackProvokingVertex | Self::FeedbackDraw => Some(Self::TransformFeedback),
            // A host that counts primitives has to know which draws are made.
            Self::ConditionalRendering => Some(Self::TransformFeedback),
            Self::GeneratedWithDiscard | Self::GeneratedInStreams => Some(Self::PrimitivesGeneratedQuery),
            Self::StippledRectangularLines | Self::StippledSmoothLines => Some(Self::StippledLines),
            Self::GraphicsPipelineLibrary => Some(Self::PipelineLibrary),
            Self::OrderedAttachmentReads => Some(Self::LocalRead),
            Self::DynamicClipDepth => Some(Self::DepthClipControl),
            Self::DynamicProvokingVertex => Some(Self::ProvokingVertexLast),
            Self::DynamicLineMode => Some(Self::BresenhamLines),
            Self::BorderColorSwizzle => Some(Self::CustomBorderColor),
            Self::RobustBufferAccess2 => Some(Self::RobustBufferAccess),
            Self::LinearImages | Self::HostImageCopy => Some(Self::UnifiedMemory),
            _ => None,
        }
    }
}

/// A set of [`Feature`]s.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Features([u64; Feature::ALL.len().div_ceil(64)]);

impl Features {
    pub const NONE: Self = Self([0; _]);

    pub fn all() -> Self {
        Feature::ALL.iter().copied().collect()
    }

    /// Everything that `TACHYLITE_DISABLE=fallbacks` turns off.
    pub fn with_fallbacks() -> Self {
        Self::all().iter().filter(|feature| feature.has_fallback()).collect()
    }

    /// Reads a comma-separated list of our names or Vulkan's, or the word `fallbacks`.
    pub fn parse(list: &str) -> Result<Self> {
        let mut features = Self::NONE;
        for word in list.split(',').map(str::trim).filter(|word| !word.is_empty()) {
            let is_named = |feature: &Feature| {
                feature.name().eq_ignore_ascii_case(word)
                    || feature.vulkan_name() == word
                    || feature.extension().is_some_and(|extension| extension.to_bytes() == word.as_bytes())
                    || (word == "fallbacks" && feature.has_fallback())
            };
            let named: Self = Self::all().iter().filter(is_named).collect();
            if named == Self::NONE {
                return Err(Error::UnknownFeature(word.to_owned()));
            }
            features = features.iter().chain(named.iter()).collect();
        }
        Ok(features)
    }

    #[inline]
    pub fn contains(self, feature: Feature) -> bool {
        self.0[feature as usize / 64] >> (feature as usize % 64) & 1 != 0
    }

    pub fn set(&mut self, feature: Feature, present: bool) {
        let (word, bit) = (&mut self.0[feature as usize / 64], feature as usize % 64);
        *word = *word & !(1 << bit) | u64::from(present) << bit;
    }

    /// This set less `removed` and whatever depends on it.
    #[must_use]
    pub fn without(self, removed: Self) -> Self {
        let left = Self(std::array::from_fn(|word| self.0[word] & !removed.0[word]));
        let is_founded = |&feature: &Feature| {
            std::iter::successors(Some(feature), |own| own.prerequisite()).all(|one| left.contains(one))
        };
        left.iter().filter(is_founded).collect()
    }

    pub fn iter(self) -> impl Iterator<Item = Feature> {
        Feature::ALL.iter().copied().filter(move |&feature| self.contains(feature))
    }
}

impl FromIterator<Feature> for Features {
    fn from_iter<I: IntoIterator<Item = Feature>>(features: I) -> Self {
        let mut set = Self::NONE;
        features.into_iter().for_each(|feature| set.set(feature, true));
        set
    }
}

impl fmt::Debug for Features {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn features_are_found_by_any_of_their_names() {
        let parsed = Features::parse("d24, host_image_copy,geometryShader,VK_EXT_multi_draw").unwrap();
        let expected = [Feature::D24, Feature::HostImageCopy, Feature::GeometryShader, Feature::MultiDraw];
        assert_eq!(parsed, expected.into_iter().collect());
        assert_eq!(Features::parse("fallbacks").unwrap(), Features::with_fallbacks());
        assert_eq!(Features::parse("d25"), Err(Error::UnknownFeature("d25".into())));
    }

    #[test]
    fn dependants_leave_with_their_prerequisite() {
        let left = Features::all().without([Feature::TransformFeedback].into_iter().collect());
        assert!(!left.contains(Feature::GeometryStreams) && left.contains(Feature::GeometryShader));
    }
}
