//! The one table of extensions: where each is listed, which Vulkan features it needs, and when it became core.

use std::ffi::CStr;

use tachylite_spec::{Api, Version};
use tachylite_vulkan::{Capabilities, Feature, vk};

use super::limits::{captures_by_stores, most_handles};

bitflags::bitflags! {
    /// The contexts that list an extension.
    #[derive(Clone, Copy)]
    struct Listed: u8 {
        /// The compatibility profile only.
        const OLD = 1;
        /// Every desktop context.
        const GL = 1 << 1;
        /// Desktop GL 3.2 and later, as it builds on GLSL 1.50.
        const GL3 = 1 << 2;
        /// GL ES 2.0 and later.
const ES = 1 << 3;
        const ES3 = 1 << 4;
        const ES31 = 1 << 5;
        const ES32 = 1 << 6;
        /// GL ES 1.1 only.
        const ES1 = 1 << 7;
        /// None, as the layer does not do it. A version that needs it is not reported.
        const NOWHERE = 0;
    }
}

struct Row {
    name: &'static CStr,
    listed: Listed,
    core_in: Option<Version>,
    needs: &'static [Feature],
}

const fn terminated(text: &'static str) -> &'static CStr {
    match CStr::from_bytes_with_nul(text.as_bytes()) {
        Ok(text) => text,
        Err(_) => panic!("an extension's name has one NUL, at its end"),
    }
}

macro_rules! extensions {
    ($($core_in:expr => { $($name:ident: $($listed:ident)|+ $(, needs $($feature:ident),+)?;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(non_camel_case_types, reason = "the names are Khronos's")]
        pub enum Extension {
            $($($name,)*)*
        }

        impl Extension {
            /// Oldest first, for the programs that copy the extension string into a small buffer.
            pub const ALL: &[Self] = &[$($(Self::$name,)*)*];
        }

        static ROWS: &[Row] = &[$($(Row {
            name: terminated(concat!("GL_", stringify!($name), "\0")),
            listed: Listed::empty()$(.union(Listed::$listed))+,
            core_in: $core_in,
            needs: &[$($(Feature::$feature),+)?],
        },)*)*];
    };
}

impl Extension {
    pub fn name(self) -> &'static CStr {
        ROWS[self as usize].name
    }

    /// Whether the layer does what the extension says, on a device that has what it needs.
    pub fn is_written(self) -> bool {
        !ROWS[self as usize].listed.is_empty()
    }

    pub(super) fn core_in(self) -> Option<Version> {
        ROWS[self as usize].core_in
    }

    fn needs(self) -> &'static [Feature] {
        ROWS[self as usize].needs
    }

    /// A Vulkan feature that it needs and the device lacks.
    pub(super) fn missing(self, capabilities: &Capabilities) -> Option<Feature> {
        self.lacks(capabilities).next()
    }

    pub(super) fn lacks(self, capabilities: &Capabilities) -> impl Iterator<Item = Feature> {
        let is_emulated = move |feature| {
            // It takes a geometry shader to see streams, or what a tessellator makes.
            let needs_geometry =
                feature == Feature::GeometryStreams || self.needs().contains(&Feature::TessellationShader);
            matches!(feature, Feature::TransformFeedback | Feature::GeometryStreams)
                && captures_by_stores(capabilities)
                && (!needs_geometry || capabilities.has(Feature::GeometryShader))
        };
        self.needs().iter().copied().filter(move |&feature| !capabilities.has(feature) && !is_emulated(feature))
    }

    pub(crate) fn is_supported(self, capabilities: &Capabilities) -> bool {
        self.is_written()
            && self.missing(capabilities).is_none()
            && self.has_formats(capabilities)
            && (self != Self::ARB_bindless_texture || most_handles(capabilities) >= 2048)
    }

    fn has_formats(self, capabilities: &Capabilities) -> bool {
        use vk::Format as F;
        let can_blend =
            |format| capabilities.format(format).image.contains(vk::FormatFeatureFlags::COLOR_ATTACHMENT_BLEND);
        let signed =
            [F::R8_SNORM, F::R8G8_SNORM, F::R8G8B8A8_SNORM, F::R16_SNORM, F::R16G16_SNORM, F::R16G16B16A16_SNORM];
        self != Self::EXT_render_snorm || signed.into_iter().all(can_blend)
    }

    pub(super) fn is_listed(self, api: Api, version: Version) -> bool {
        let mut context = match api {
            Api::Es if version.major == 1 => Listed::ES1,
            Api::Es => Listed::ES,
            _ => Listed::GL,
        };
        context.set(Listed::OLD, api == Api::Compatibility);
        context.set(Listed::GL3, api.is_desktop() && version >= Version::new(3, 2));
        context.set(Listed::ES3, api.is_es() && version >= Version::new(3, 0));
        context.set(Listed::ES31, api.is_es() && version >= Version::new(3, 1));
        context.set(Listed::ES32, api.is_es() && version >= Version::new(3, 2));
        ROWS[self as usize].listed.intersects(context)
    }
}

extensions! {
    // In GL 2.1 or earlier.
    None => {
        ARB_depth_texture: OLD;
        ARB_draw_buffers: GL;
        ARB_fragment_shader: GL;
        ARB_multisample: OLD;
        ARB_multitexture: OLD;
        ARB_occlusion_query: OLD, needs OcclusionQueryPrecise;
        ARB_pixel_buffer_object: GL;
        ARB_point_parameters: OLD;
        ARB_point_sprite: GL;
        ARB_shader_objects: GL;
        ARB_shading_language_100: OLD;
        ARB_shadow: OLD;
        ARB_texture_border_clamp: GL;
        ARB_texture_compression: OLD;
        ARB_texture_cube_map: OLD;
        ARB_texture_env_add: OLD;
        ARB_texture_env_combine: OLD;
        ARB_texture_env_crossbar: OLD;
        ARB_texture_env_dot3: OLD;
        ARB_texture_mirrored_repeat: OLD;
        ARB_texture_non_power_of_two: GL;
        ARB_transpose_matrix: OLD;
        ARB_vertex_buffer_object: GL;
        ARB_vertex_shader: GL;
        ARB_window_pos: OLD;
        ATI_draw_buffers: OLD;
        ATI_separate_stencil: OLD;
        EXT_bgra: OLD;
        EXT_blend_color: OLD;
        EXT_blend_equation_separate: GL;
        EXT_blend_func_separate: OLD;
        EXT_blend_minmax: OLD | ES | ES1;
        EXT_blend_subtract: OLD;
        EXT_copy_texture: OLD;
        EXT_draw_range_elements: OLD;
        EXT_fog_coord: OLD;
        EXT_multi_draw_arrays: OLD | ES | ES1;
        EXT_packed_pixels: OLD;
        EXT_pixel_buffer_object: GL;
        EXT_point_parameters: OLD;
        EXT_rescale_normal: OLD;
        EXT_secondary_color: OLD;
        EXT_separate_specular_color: OLD;
        EXT_shadow_funcs: OLD;
        EXT_stencil_wrap: OLD;
        EXT_subtexture: OLD;
        EXT_texture: OLD;
        EXT_texture3D: OLD;
        EXT_texture_cube_map: OLD;
        EXT_texture_edge_clamp: OLD;
        EXT_texture_env_add: OLD;
        EXT_texture_env_combine: OLD;
        EXT_texture_env_dot3: OLD;
        EXT_texture_lod_bias: OLD | ES1;
        EXT_texture_object: OLD;
        EXT_texture_sRGB: GL;
        EXT_vertex_array: OLD;
        IBM_texture_mirrored_repeat: OLD;
        NV_blend_square: OLD;
        NV_texgen_reflection: OLD;
        SGIS_generate_mipmap: OLD;
        SGIS_texture_border_clamp: OLD;
        SGIS_texture_edge_clamp: OLD;
        SGIS_texture_lod: OLD;
    }
    Some(Version::new(3, 0)) => {
        ARB_color_buffer_float: GL;
        ARB_depth_buffer_float: GL;
        ARB_framebuffer_object: GL;
        ARB_framebuffer_sRGB: GL;
        ARB_half_float_pixel: GL;
        ARB_half_float_vertex: GL;
        ARB_map_buffer_range: GL;
        ARB_shader_texture_lod: GL;
        ARB_texture_compression_rgtc: GL;
        ARB_texture_float: GL;
        ARB_texture_rg: GL;
        ARB_vertex_array_object: GL;
        EXT_draw_buffers2: GL, needs IndependentBlend;
        EXT_framebuffer_blit: GL;
        EXT_framebuffer_multisample: GL;
        EXT_framebuffer_object: GL;
        EXT_framebuffer_sRGB: GL;
        EXT_gpu_shader4: OLD;
        EXT_packed_depth_stencil: GL;
        EXT_packed_float: GL;
        EXT_texture_array: GL;
        EXT_texture_compression_rgtc: GL | ES3;
        EXT_texture_integer: GL;
        EXT_texture_shared_exponent: GL;
        EXT_transform_feedback: GL, needs TransformFeedback;
        NV_conditional_render: GL | ES3;
    }
    Some(Version::new(3, 1)) => {
        ARB_compatibility: OLD;
        ARB_copy_buffer: GL;
        ARB_draw_instanced: GL;
        ARB_texture_buffer_object: GL;
        ARB_texture_rectangle: GL;
        ARB_uniform_buffer_object: GL;
        EXT_texture_rectangle: OLD;
        EXT_texture_snorm: GL;
        NV_primitive_restart: OLD;
        NV_texture_rectangle: OLD;
    }
    Some(Version::new(3, 2)) => {
        ARB_depth_clamp: GL, needs DepthClamp;
        ARB_draw_elements_base_vertex: GL;
        ARB_fragment_coord_conventions: GL;
        ARB_provoking_vertex: GL;
        ARB_seamless_cube_map: GL;
        ARB_sync: GL;
        ARB_texture_multisample: GL;
        ARB_vertex_array_bgra: GL;
        EXT_provoking_vertex: GL;
        EXT_vertex_array_bgra: GL;
    }
    Some(Version::new(3, 3)) => {
        ARB_blend_func_extended: GL, needs DualSrcBlend;
        ARB_explicit_attrib_location: GL;
        ARB_instanced_arrays: GL;
        ARB_occlusion_query2: GL;
        ARB_sampler_objects: GL;
        ARB_shader_bit_encoding: GL;
        ARB_texture_rgb10_a2ui: GL;
        ARB_texture_swizzle: GL;
        ARB_timer_query: GL;
        ARB_vertex_type_2_10_10_10_rev: GL;
        EXT_texture_swizzle: GL;
        EXT_timer_query: GL;
    }
    Some(Version::new(4, 0)) => {
        ARB_draw_buffers_blend: GL, needs IndependentBlend;
        ARB_draw_indirect: GL3;
        ARB_gpu_shader5: GL3, needs GeometryStreams, ImageGatherExtended, SampleRateShading;
        ARB_gpu_shader_fp64: GL3;
        ARB_sample_shading: GL, needs SampleRateShading;
        ARB_shader_subroutine: GL3;
        ARB_tessellation_shader: GL3, needs TessellationShader, TransformFeedback;
        ARB_texture_buffer_object_rgb32: GL;
        ARB_texture_cube_map_array: GL, needs ImageCubeArray;
        ARB_texture_gather: GL, needs ImageGatherExtended;
        ARB_texture_query_lod: GL;
        ARB_transform_feedback2: GL, needs TransformFeedback;
        ARB_transform_feedback3: GL, needs GeometryStreams;
    }
    Some(Version::new(4, 1)) => {
        ARB_ES2_compatibility: GL;
        ARB_get_program_binary: GL;
        ARB_separate_shader_objects: GL;
        ARB_shader_precision: GL3;
        ARB_vertex_attrib_64bit: GL3;
        ARB_viewport_array: GL3, needs MultiViewport;
    }
    Some(Version::new(4, 2)) => {
        ARB_base_instance: GL, needs DrawIndirectFirstInstance;
        ARB_compressed_texture_pixel_storage: GL;
        ARB_conservative_depth: GL;
        ARB_internalformat_query: GL;
        ARB_map_buffer_alignment: GL;
        ARB_shader_atomic_counters: GL, needs FragmentStores;
        ARB_shader_image_load_store: GL3, needs FragmentStores, StorageImageExtendedFormats, StorageImageWriteWithoutFormat;
        ARB_shading_language_420pack: GL;
        ARB_shading_language_packing: GL;
        ARB_texture_compression_bptc: GL;
        ARB_texture_storage: GL;
        ARB_transform_feedback_instanced: GL, needs TransformFeedback;
    }
    Some(Version::new(4, 3)) => {
        ARB_ES3_compatibility: GL3, needs TransformFeedback;
        ARB_arrays_of_arrays: GL;
        ARB_clear_buffer_object: GL;
        ARB_compute_shader: GL3;
        ARB_copy_image: GL;
        ARB_explicit_uniform_location: GL;
        ARB_fragment_layer_viewport: GL3, needs GeometryShader, MultiViewport;
        ARB_framebuffer_no_attachments: GL;
        ARB_internalformat_query2: GL;
        ARB_invalidate_subdata: GL;
        ARB_multi_draw_indirect: GL3;
        ARB_program_interface_query: GL;
        ARB_robust_buffer_access_behavior: GL, needs RobustBufferAccess;
        ARB_shader_image_size: GL3, needs FragmentStores;
        ARB_shader_storage_buffer_object: GL3, needs FragmentStores;
        ARB_stencil_texturing: GL;
        ARB_texture_buffer_range: GL;
        ARB_texture_query_levels: GL;
        ARB_texture_storage_multisample: GL;
        ARB_texture_view: GL;
        ARB_vertex_attrib_binding: GL;
        KHR_debug: GL | ES | ES1;
    }
    Some(Version::new(4, 4)) => {
        ARB_buffer_storage: GL;
        ARB_clear_texture: GL;
        ARB_enhanced_layouts: GL3, needs TransformFeedback;
        ARB_multi_bind: GL;
        ARB_query_buffer_object: GL;
        ARB_texture_mirror_clamp_to_edge: GL, needs SamplerMirrorClampToEdge;
        ARB_texture_stencil8: GL;
        ARB_vertex_type_10f_11f_11f_rev: GL;
    }
    Some(Version::new(4, 5)) => {
        ARB_ES3_1_compatibility: GL3, needs FragmentStores, ImageGatherExtended, TransformFeedback;
        ARB_clip_control: GL;
        ARB_conditional_render_inverted: GL;
        ARB_cull_distance: GL3, needs CullDistance;
        ARB_derivative_control: GL3;
        ARB_direct_state_access: GL;
        ARB_get_texture_sub_image: GL;
        ARB_shader_texture_image_samples: GL3;
        ARB_texture_barrier: GL;
        EXT_shader_integer_mix: GL3 | ES3;
        KHR_context_flush_control: GL | ES;
        KHR_robust_buffer_access_behavior: GL | ES, needs RobustBufferAccess;
        KHR_robustness: GL | ES, needs RobustBufferAccess;
    }
    Some(Version::new(4, 6)) => {
        ARB_gl_spirv: GL3;
        ARB_indirect_parameters: GL3;
        ARB_pipeline_statistics_query: GL, needs PipelineStatisticsQuery;
        ARB_polygon_offset_clamp: GL, needs DepthBiasClamp;
        ARB_shader_atomic_counter_ops: GL3, needs FragmentStores;
        ARB_shader_draw_parameters: GL3, needs DrawParameters;
        ARB_shader_group_vote: GL3;
        ARB_spirv_extensions: GL3;
        ARB_texture_filter_anisotropic: GL, needs SamplerAnisotropy;
        ARB_transform_feedback_overflow_query: GL, needs TransformFeedback;
        EXT_polygon_offset_clamp: GL | ES | ES1, needs DepthBiasClamp;
        EXT_texture_filter_anisotropic: GL | ES | ES1, needs SamplerAnisotropy;
        KHR_no_error: GL | ES | ES1;
    }
    // In no version of desktop GL.
    None => {
        AMD_conservative_depth: GL;
        AMD_draw_buffers_blend: GL, needs IndependentBlend;
        AMD_gpu_shader_int64: GL3, needs Int64;
        AMD_multi_draw_indirect: GL3;
        AMD_performance_monitor: GL | ES;
        AMD_pinned_memory: GL, needs HostMemory;
        AMD_query_buffer_object: GL;
        AMD_seamless_cubemap_per_texture: GL, needs NonSeamlessCubeMap;
        AMD_shader_stencil_export: GL, needs StencilExport;
        AMD_shader_trinary_minmax: GL;
        AMD_texture_texture4: GL;
        AMD_vertex_shader_layer: GL3, needs OutputLayer;
        AMD_vertex_shader_viewport_index: GL3, needs OutputViewportIndex;
        ANDROID_extension_pack_es31a: ES32;
        ANGLE_pack_reverse_row_order: ES;
        ANGLE_texture_compression_dxt3: GL | ES | ES1;
        ANGLE_texture_compression_dxt5: GL | ES | ES1;
        APPLE_packed_pixels: OLD;
        APPLE_sync: ES;
        APPLE_texture_max_level: ES | ES1;
        ARB_ES3_2_compatibility: GL3, needs FragmentStores, GeometryStreams, ImageCubeArray, ImageGatherExtended,
            IndependentBlend, RobustBufferAccess, SampleRateShading, TessellationShader;
        ARB_bindless_texture: GL3, needs Int64, NonUniformIndexing, StorageImageReadWithoutFormat, StorageImageWriteWithoutFormat, FragmentStores;
        ARB_compute_variable_group_size: GL3;
        ARB_debug_output: GL;
        ARB_fragment_program: OLD;
        ARB_fragment_program_shadow: OLD;
        ARB_fragment_shader_interlock: GL3, needs FragmentStores, FragmentInterlock;
        ARB_gpu_shader_int64: GL3, needs Int64;
        ARB_parallel_shader_compile: GL;
        ARB_post_depth_coverage: GL3, needs PostDepthCoverage;
        ARB_robustness: GL, needs RobustBufferAccess;
        ARB_sample_locations: GL, needs SampleLocations;
        ARB_seamless_cubemap_per_texture: GL, needs NonSeamlessCubeMap;
        ARB_shader_ballot: GL3, needs Int64;
        ARB_shader_clock: GL, needs ShaderClock;
        ARB_shader_stencil_export: GL, needs StencilExport;
        ARB_shader_viewport_layer_array: GL3, needs OutputLayer, OutputViewportIndex;
        ARB_shading_language_include: GL;
        ARB_texture_filter_minmax: GL, needs SamplerFilterMinmax;
        ARB_sparse_buffer: GL, needs SparseBuffer;
        ARB_sparse_texture: GL, needs SparseImage, SparseVolume;
        ARB_sparse_texture2: GL3, needs SparseVolume, SparseSamples, ResourceResidency, NonResidentStrict;
        ARB_sparse_texture_clamp: GL3, needs SparseVolume, SparseSamples, ResourceResidency, NonResidentStrict, ResourceMinLod;
        ARB_vertex_program: OLD;
        ATI_blend_equation_separate: GL;
        ATI_fragment_shader: OLD;
        ATI_meminfo: GL;
        ATI_texture_compression_3dc: OLD;
        ATI_texture_env_combine3: OLD;
        ATI_texture_float: GL;
        EXT_EGL_image_storage: GL | ES3;
        EXT_EGL_image_storage_compression: GL | ES3;
        EXT_EGL_sync: GL;
        EXT_abgr: GL;
        EXT_base_instance: ES3, needs DrawIndirectFirstInstance;
        EXT_blend_func_extended: ES, needs DualSrcBlend;
        EXT_buffer_storage: ES31;
        EXT_clear_texture: ES3;
        EXT_clip_control: ES;
        EXT_clip_cull_distance: ES3, needs ClipDistance, CullDistance;
        EXT_color_buffer_float: ES3;
        EXT_color_buffer_half_float: ES;
        EXT_compiled_vertex_array: OLD;
        EXT_compressed_ETC1_RGB8_sub_texture: ES | ES1;
        EXT_conservative_depth: ES3;
        EXT_copy_image: ES3;
        EXT_debug_label: GL | ES;
        EXT_demote_to_helper_invocation: GL | ES3, needs DemoteToHelper;
        EXT_depth_bounds_test: GL, needs DepthBounds;
        EXT_depth_clamp: ES, needs DepthClamp;
        EXT_direct_state_access: OLD;
        EXT_discard_framebuffer: ES | ES1;
        EXT_disjoint_timer_query: ES;
        EXT_draw_buffers: ES;
        EXT_draw_buffers_indexed: ES3, needs IndependentBlend;
        EXT_draw_elements_base_vertex: ES;
        EXT_draw_instanced: GL | ES;
        EXT_float_blend: ES3;
        EXT_frag_depth: ES;
        EXT_framebuffer_multisample_blit_scaled: GL;
        EXT_geometry_point_size: ES31, needs GeometryShader, TransformFeedback, GeometryPointSize;
        EXT_geometry_shader: ES31, needs GeometryShader, TransformFeedback;
        EXT_gpu_program_parameters: OLD;
        EXT_gpu_shader5: ES31, needs ImageGatherExtended;
        EXT_instanced_arrays: ES3;
        EXT_map_buffer_range: ES | ES1;
        EXT_memory_object: GL | ES3, needs ExternalMemory;
        EXT_memory_object_fd: GL | ES3, needs ExternalMemory;
        EXT_multi_draw_indirect: ES31;
        EXT_multisampled_render_to_texture: ES;
        EXT_multisampled_render_to_texture2: ES;
        EXT_occlusion_query_boolean: ES;
        EXT_primitive_bounding_box: ES31;
        EXT_read_format_bgra: ES | ES1;
        EXT_render_snorm: ES3;
        EXT_robustness: ES, needs RobustBufferAccess;
        EXT_sRGB: ES;
        EXT_sRGB_write_control: ES3;
        EXT_semaphore: GL | ES3, needs ExternalSemaphore;
        EXT_semaphore_fd: GL | ES3, needs ExternalSemaphore;
        EXT_separate_shader_objects: ES31;
        EXT_shader_clock: GL | ES3, needs ShaderClock;
        EXT_shader_framebuffer_fetch: GL | ES, needs SampleRateShading, OrderedAttachmentReads;
        EXT_shader_framebuffer_fetch_non_coherent: GL | ES, needs SampleRateShading;
        EXT_shader_group_vote: ES3;
        EXT_shader_image_load_formatted: GL3, needs FragmentStores, StorageImageReadWithoutFormat;
        EXT_shader_implicit_conversions: ES31;
        EXT_shader_io_blocks: ES31;
        EXT_shader_texture_lod: ES;
        EXT_shadow_samplers: ES;
        EXT_stencil_two_side: OLD;
        EXT_tessellation_point_size: ES31, needs GeometryShader, TransformFeedback, TessellationShader, GeometryPointSize;
        EXT_tessellation_shader: ES31, needs GeometryShader, TransformFeedback, TessellationShader;
        EXT_texture_border_clamp: ES;
        EXT_texture_buffer: ES31;
        EXT_texture_compression_bptc: ES3;
        EXT_texture_compression_dxt1: GL | ES | ES1;
        EXT_texture_compression_latc: OLD;
        EXT_texture_compression_s3tc: GL | ES;
        EXT_texture_compression_s3tc_srgb: ES;
        EXT_texture_cube_map_array: ES31, needs ImageCubeArray;
        EXT_texture_format_BGRA8888: ES | ES1;
        EXT_texture_mirror_clamp_to_edge: ES, needs SamplerMirrorClampToEdge;
        EXT_texture_norm16: ES3;
        EXT_texture_query_lod: ES3;
        EXT_texture_rg: ES;
        EXT_texture_sRGB_R8: GL | ES3;
        EXT_texture_sRGB_RG8: GL | ES3;
        EXT_texture_sRGB_decode: GL | ES3;
        EXT_texture_shadow_lod: GL3 | ES3;
        EXT_texture_storage: GL | ES;
        EXT_texture_storage_compression: GL | ES3;
        EXT_texture_type_2_10_10_10_REV: ES;
        EXT_texture_view: ES31;
        EXT_unpack_subimage: ES;
        EXT_vertex_attrib_64bit: GL3;
        IBM_multimode_draw_arrays: GL;
        IBM_rasterpos_clip: OLD;
        INGR_blend_func_separate: OLD;
        INTEL_shader_integer_functions2: GL3;
        KHR_blend_equation_advanced: GL | ES, needs SampleRateShading;
        KHR_blend_equation_advanced_coherent: GL | ES, needs SampleRateShading, OrderedAttachmentReads;
        KHR_parallel_shader_compile: GL | ES;
        KHR_shader_subgroup: GL3 | ES31;
        KHR_texture_compression_astc_ldr: GL | ES;
        KHR_texture_compression_astc_sliced_3d: GL | ES;
        MESA_bgra: ES;
        MESA_framebuffer_flip_y: GL | ES3;
        MESA_pack_invert: GL;
        MESA_sampler_objects: ES3;
        MESA_shader_integer_functions: GL | ES3;
        MESA_texture_signed_rgba: GL;
        MESA_window_pos: OLD;
        NVX_gpu_memory_info: GL;
        NV_compute_shader_derivatives: GL3 | ES32, needs ComputeDerivatives;
        NV_copy_depth_to_color: OLD;
        NV_copy_image: GL;
        NV_depth_clamp: GL, needs DepthClamp;
        NV_draw_buffers: ES;
        NV_fbo_color_attachments: ES;
        NV_fog_distance: OLD;
        NV_fragment_shader_interlock: GL3 | ES31, needs FragmentStores, FragmentInterlock;
        NV_generate_mipmap_sRGB: ES;
        NV_half_float: OLD;
        NV_image_formats: ES31, needs StorageImageExtendedFormats;
        NV_light_max_exponent: OLD;
        NV_pack_subimage: ES;
        NV_packed_depth_stencil: GL;
        NV_pixel_buffer_object: ES3;
        NV_read_buffer: ES;
        NV_read_depth: ES;
        NV_read_depth_stencil: ES;
        NV_read_stencil: ES;
        NV_sample_locations: GL | ES31, needs SampleLocations;
        NV_shader_atomic_float: GL3, needs FragmentStores, FloatAtomics;
        NV_shader_atomic_int64: GL3, needs FragmentStores, Int64, Int64Atomics;
        NV_shader_noperspective_interpolation: ES3;
        NV_texture_barrier: GL | ES;
        NV_texture_env_combine4: OLD;
        NV_timeline_semaphore: GL | ES3, needs ExternalSemaphore;
        OES_EGL_image: GL | ES | ES1;
        OES_EGL_image_external: ES;
        OES_EGL_image_external_essl3: ES3;
        OES_EGL_sync: ES | ES1;
        OES_blend_equation_separate: ES1;
        OES_blend_func_separate: ES1;
        OES_blend_subtract: ES1;
        OES_byte_coordinates: ES1;
        OES_compressed_ETC1_RGB8_texture: ES | ES1;
        OES_compressed_paletted_texture: ES1;
        OES_copy_image: ES3;
        OES_depth24: ES | ES1;
        OES_depth_texture: ES;
        OES_depth_texture_cube_map: ES;
        OES_draw_buffers_indexed: ES3, needs IndependentBlend;
        OES_draw_elements_base_vertex: ES;
        OES_draw_texture: ES1;
        OES_element_index_uint: ES | ES1;
        OES_fbo_render_mipmap: ES | ES1;
        OES_fixed_point: ES1;
        OES_framebuffer_object: ES1;
        OES_geometry_point_size: ES31, needs GeometryShader, TransformFeedback, GeometryPointSize;
        OES_geometry_shader: ES31, needs GeometryShader, TransformFeedback;
        OES_get_program_binary: ES;
        OES_gpu_shader5: ES31, needs ImageGatherExtended;
        OES_mapbuffer: ES | ES1;
        OES_matrix_get: ES1;
        OES_packed_depth_stencil: ES | ES1;
        OES_point_size_array: ES1;
        OES_point_sprite: ES1;
        OES_primitive_bounding_box: ES31;
        OES_query_matrix: ES1;
        OES_read_format: OLD | ES1;
        OES_required_internalformat: ES | ES1;
        OES_rgb8_rgba8: ES | ES1;
        OES_sample_shading: ES3, needs SampleRateShading;
        OES_sample_variables: ES3, needs SampleRateShading;
        OES_shader_image_atomic: ES31, needs FragmentStores;
        OES_shader_io_blocks: ES31;
        OES_shader_multisample_interpolation: ES3, needs SampleRateShading;
        OES_single_precision: ES1;
        OES_standard_derivatives: ES;
        OES_stencil8: ES | ES1;
        OES_stencil_wrap: ES1;
        OES_surfaceless_context: ES | ES1;
        OES_tessellation_point_size: ES31, needs GeometryShader, TransformFeedback, TessellationShader, GeometryPointSize;
        OES_tessellation_shader: ES31, needs GeometryShader, TransformFeedback, TessellationShader;
        OES_texture_3D: ES;
        OES_texture_border_clamp: ES;
        OES_texture_buffer: ES31;
        OES_texture_cube_map: ES1;
        OES_texture_cube_map_array: ES31, needs ImageCubeArray;
        OES_texture_env_crossbar: ES1;
        OES_texture_float: ES;
        OES_texture_float_linear: ES;
        OES_texture_half_float: ES;
        OES_texture_half_float_linear: ES;
        OES_texture_mirrored_repeat: ES1;
        OES_texture_npot: ES | ES1;
        OES_texture_stencil8: ES3;
        OES_texture_storage_multisample_2d_array: ES31;
        OES_texture_view: ES31;
        OES_vertex_array_object: ES | ES1;
        OES_vertex_half_float: ES;
        OES_viewport_array: ES31, needs GeometryShader, TransformFeedback, MultiViewport;
        OVR_multiview: GL3 | ES3, needs Multiview;
        OVR_multiview2: GL3 | ES3, needs Multiview;
        OVR_multiview_multisampled_render_to_texture: ES3, needs Multiview;
        S3_s3tc: GL;
        SUN_multi_draw_arrays: OLD;
    }
}
