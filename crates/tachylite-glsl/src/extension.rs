//! The extensions that `#extension` can name.

use crate::version::Version;

const NEVER: u16 = Version::NEVER;

macro_rules! extensions {
    ($($variant:ident = $name:literal, $desktop:expr, $es:expr;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum Extension {
            $($variant,)*
        }

        impl Extension {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name with its `GL_` prefix.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// Whether shaders of this language version can use it.
            pub fn exists_in(self, version: Version) -> bool {
                match self {
                    $(Self::$variant => version.at_least($desktop, $es),)*
                }
            }
        }
    };
}

// Each row ends with the first desktop and the first ES version that has the extension.
extensions! {
    AmdConservativeDepth = "GL_AMD_conservative_depth", 110, NEVER;
    AmdGpuShaderInt64 = "GL_AMD_gpu_shader_int64", 400, NEVER;
    AmdShaderStencilExport = "GL_AMD_shader_stencil_export", 110, NEVER;
    AmdShaderTrinaryMinmax = "GL_AMD_shader_trinary_minmax", 110, NEVER;
    AmdTextureTexture4 = "GL_AMD_texture_texture4", 110, NEVER;
    AmdVertexShaderLayer = "GL_AMD_vertex_shader_layer", 110, NEVER;
    AmdVertexShaderViewportIndex = "GL_AMD_vertex_shader_viewport_index", 110, NEVER;
    AndroidExtensionPackEs31a = "GL_ANDROID_extension_pack_es31a", NEVER, 310;
    ArbEs31Compatibility = "GL_ARB_ES3_1_compatibility", 110, NEVER;
    ArbEs32Compatibility = "GL_ARB_ES3_2_compatibility", 110, NEVER;
    ArbArraysOfArrays = "GL_ARB_arrays_of_arrays", 110, NEVER;
    ArbBindlessTexture = "GL_ARB_bindless_texture", 130, NEVER;
    ArbCompatibility = "GL_ARB_compatibility", 110, NEVER;
    ArbComputeShader = "GL_ARB_compute_shader", 110, NEVER;
    ArbComputeVariableGroupSize = "GL_ARB_compute_variable_group_size", 110, NEVER;
    ArbConservativeDepth = "GL_ARB_conservative_depth", 110, NEVER;
    ArbCullDistance = "GL_ARB_cull_distance", 110, NEVER;
    ArbDerivativeControl = "GL_ARB_derivative_control", 110, NEVER;
    ArbDrawBuffers = "GL_ARB_draw_buffers", 110, NEVER;
    ArbDrawInstanced = "GL_ARB_draw_instanced", 110, NEVER;
    ArbEnhancedLayouts = "GL_ARB_enhanced_layouts", 110, NEVER;
    ArbExplicitAttribLocation = "GL_ARB_explicit_attrib_location", 110, NEVER;
    ArbExplicitUniformLocation = "GL_ARB_explicit_uniform_location", 110, NEVER;
    ArbFragmentCoordConventions = "GL_ARB_fragment_coord_conventions", 110, NEVER;
    ArbFragmentLayerViewport = "GL_ARB_fragment_layer_viewport", 110, NEVER;
    ArbFragmentShaderInterlock = "GL_ARB_fragment_shader_interlock", 110, NEVER;
    ArbGpuShader5 = "GL_ARB_gpu_shader5", 110, NEVER;
    ArbGpuShaderFp64 = "GL_ARB_gpu_shader_fp64", 110, NEVER;
    ArbGpuShaderInt64 = "GL_ARB_gpu_shader_int64", 110, NEVER;
    ArbPostDepthCoverage = "GL_ARB_post_depth_coverage", 110, NEVER;
    ArbSampleShading = "GL_ARB_sample_shading", 110, NEVER;
    ArbSeparateShaderObjects = "GL_ARB_separate_shader_objects", 110, NEVER;
    ArbShaderAtomicCounterOps = "GL_ARB_shader_atomic_counter_ops", 110, NEVER;
    ArbShaderAtomicCounters = "GL_ARB_shader_atomic_counters", 110, NEVER;
    ArbShaderBallot = "GL_ARB_shader_ballot", 110, NEVER;
    ArbShaderBitEncoding = "GL_ARB_shader_bit_encoding", 110, NEVER;
    ArbShaderClock = "GL_ARB_shader_clock", 110, NEVER;
    ArbShaderDrawParameters = "GL_ARB_shader_draw_parameters", 110, NEVER;
    ArbShaderGroupVote = "GL_ARB_shader_group_vote", 110, NEVER;
    ArbShaderImageLoadStore = "GL_ARB_shader_image_load_store", 110, NEVER;
    ArbShaderImageSize = "GL_ARB_shader_image_size", 110, NEVER;
    ArbShaderPrecision = "GL_ARB_shader_precision", 110, NEVER;
    ArbShaderStencilExport = "GL_ARB_shader_stencil_export", 110, NEVER;
    ArbShaderStorageBufferObject = "GL_ARB_shader_storage_buffer_object", 110, NEVER;
    ArbShaderSubroutine = "GL_ARB_shader_subroutine", 110, NEVER;
    ArbShaderTextureImageSamples = "GL_ARB_shader_texture_image_samples", 110, NEVER;
    ArbShaderTextureLod = "GL_ARB_shader_texture_lod", 110, NEVER;
    ArbShaderViewportLayerArray = "GL_ARB_shader_viewport_layer_array", 110, NEVER;
    ArbShadingLanguage420pack = "GL_ARB_shading_language_420pack", 110, NEVER;
    ArbShadingLanguageInclude = "GL_ARB_shading_language_include", 110, NEVER;
    ArbShadingLanguagePacking = "GL_ARB_shading_language_packing", 110, NEVER;
    ArbSparseTexture2 = "GL_ARB_sparse_texture2", 130, NEVER;
    ArbSparseTextureClamp = "GL_ARB_sparse_texture_clamp", 130, NEVER;
    ArbTessellationShader = "GL_ARB_tessellation_shader", 110, NEVER;
    ArbTextureCubeMapArray = "GL_ARB_texture_cube_map_array", 110, NEVER;
    ArbTextureGather = "GL_ARB_texture_gather", 110, NEVER;
    ArbTextureMultisample = "GL_ARB_texture_multisample", 110, NEVER;
    ArbTextureQueryLevels = "GL_ARB_texture_query_levels", 110, NEVER;
    ArbTextureQueryLod = "GL_ARB_texture_query_lod", 110, NEVER;
    ArbTextureRectangle = "GL_ARB_texture_rectangle", 110, NEVER;
    ArbUniformBufferObject = "GL_ARB_uniform_buffer_object", 110, NEVER;
    ArbVertexAttrib64bit = "GL_ARB_vertex_attrib_64bit", 110, NEVER;
    ArbViewportArray = "GL_ARB_viewport_array", 110, NEVER;
    ExtBlendFuncExtended = "GL_EXT_blend_func_extended", NEVER, 100;
    ExtClipCullDistance = "GL_EXT_clip_cull_distance", NEVER, 300;
    ExtConservativeDepth = "GL_EXT_conservative_depth", NEVER, 300;
    ExtDemoteToHelperInvocation = "GL_EXT_demote_to_helper_invocation", 110, 300;
    ExtDrawBuffers = "GL_EXT_draw_buffers", NEVER, 100;
    ExtDrawInstanced = "GL_EXT_draw_instanced", 110, 100;
    ExtFragDepth = "GL_EXT_frag_depth", NEVER, 100;
    ExtGeometryPointSize = "GL_EXT_geometry_point_size", NEVER, 310;
    ExtGeometryShader = "GL_EXT_geometry_shader", NEVER, 310;
    ExtGpuShader4 = "GL_EXT_gpu_shader4", 110, NEVER;
    ExtGpuShader5 = "GL_EXT_gpu_shader5", NEVER, 310;
    ExtPrimitiveBoundingBox = "GL_EXT_primitive_bounding_box", NEVER, 310;
    ExtSeparateShaderObjects = "GL_EXT_separate_shader_objects", NEVER, 100;
    ExtShaderClock = "GL_EXT_shader_clock", 110, 300;
    ExtShaderFramebufferFetch = "GL_EXT_shader_framebuffer_fetch", 110, 100;
    ExtShaderFramebufferFetchNonCoherent = "GL_EXT_shader_framebuffer_fetch_non_coherent", 110, 100;
    ExtShaderGroupVote = "GL_EXT_shader_group_vote", NEVER, 300;
    ExtShaderImageLoadFormatted = "GL_EXT_shader_image_load_formatted", 110, NEVER;
    ExtShaderImplicitConversions = "GL_EXT_shader_implicit_conversions", NEVER, 310;
    ExtShaderIntegerMix = "GL_EXT_shader_integer_mix", 110, 300;
    ExtShaderIoBlocks = "GL_EXT_shader_io_blocks", NEVER, 310;
    ExtShaderTextureLod = "GL_EXT_shader_texture_lod", NEVER, 100;
    ExtShadowSamplers = "GL_EXT_shadow_samplers", NEVER, 100;
    ExtTessellationPointSize = "GL_EXT_tessellation_point_size", NEVER, 310;
    ExtTessellationShader = "GL_EXT_tessellation_shader", NEVER, 310;
    ExtTextureArray = "GL_EXT_texture_array", 110, NEVER;
    ExtTextureBuffer = "GL_EXT_texture_buffer", NEVER, 310;
    ExtTextureCubeMapArray = "GL_EXT_texture_cube_map_array", NEVER, 310;
    ExtTextureQueryLod = "GL_EXT_texture_query_lod", NEVER, 300;
    ExtTextureShadowLod = "GL_EXT_texture_shadow_lod", 130, 300;
    ExtVertexAttrib64bit = "GL_EXT_vertex_attrib_64bit", 110, NEVER;
    IntelShaderIntegerFunctions2 = "GL_INTEL_shader_integer_functions2", 110, 300;
    KhrBlendEquationAdvanced = "GL_KHR_blend_equation_advanced", 110, 100;
    KhrShaderSubgroupArithmetic = "GL_KHR_shader_subgroup_arithmetic", 140, 310;
    KhrShaderSubgroupBallot = "GL_KHR_shader_subgroup_ballot", 140, 310;
    KhrShaderSubgroupBasic = "GL_KHR_shader_subgroup_basic", 140, 310;
    KhrShaderSubgroupClustered = "GL_KHR_shader_subgroup_clustered", 140, 310;
    KhrShaderSubgroupQuad = "GL_KHR_shader_subgroup_quad", 140, 310;
    KhrShaderSubgroupShuffle = "GL_KHR_shader_subgroup_shuffle", 140, 310;
    KhrShaderSubgroupShuffleRelative = "GL_KHR_shader_subgroup_shuffle_relative", 140, 310;
    KhrShaderSubgroupVote = "GL_KHR_shader_subgroup_vote", 140, 310;
    MesaShaderIntegerFunctions = "GL_MESA_shader_integer_functions", 130, 300;
    NvComputeShaderDerivatives = "GL_NV_compute_shader_derivatives", 110, 310;
    NvDrawBuffers = "GL_NV_draw_buffers", NEVER, 100;
    NvFragmentShaderInterlock = "GL_NV_fragment_shader_interlock", 110, 310;
    NvImageFormats = "GL_NV_image_formats", NEVER, 310;
    NvShaderAtomicFloat = "GL_NV_shader_atomic_float", 110, NEVER;
    NvShaderAtomicInt64 = "GL_NV_shader_atomic_int64", 110, NEVER;
    NvShaderNoperspectiveInterpolation = "GL_NV_shader_noperspective_interpolation", NEVER, 300;
    OesEglImageExternal = "GL_OES_EGL_image_external", NEVER, 100;
    OesEglImageExternalEssl3 = "GL_OES_EGL_image_external_essl3", NEVER, 300;
    OesGeometryPointSize = "GL_OES_geometry_point_size", NEVER, 310;
    OesGeometryShader = "GL_OES_geometry_shader", NEVER, 310;
    OesGpuShader5 = "GL_OES_gpu_shader5", NEVER, 310;
    OesPrimitiveBoundingBox = "GL_OES_primitive_bounding_box", NEVER, 310;
    OesSampleVariables = "GL_OES_sample_variables", NEVER, 300;
    OesShaderImageAtomic = "GL_OES_shader_image_atomic", NEVER, 310;
    OesShaderIoBlocks = "GL_OES_shader_io_blocks", NEVER, 310;
    OesShaderMultisampleInterpolation = "GL_OES_shader_multisample_interpolation", NEVER, 300;
    OesStandardDerivatives = "GL_OES_standard_derivatives", NEVER, 100;
    OesTessellationPointSize = "GL_OES_tessellation_point_size", NEVER, 310;
    OesTessellationShader = "GL_OES_tessellation_shader", NEVER, 310;
    OesTexture3d = "GL_OES_texture_3D", NEVER, 100;
    OesTextureBuffer = "GL_OES_texture_buffer", NEVER, 310;
    OesTextureCubeMapArray = "GL_OES_texture_cube_map_array", NEVER, 310;
    OesTextureStorageMultisample2dArray = "GL_OES_texture_storage_multisample_2d_array", NEVER, 310;
    OesViewportArray = "GL_OES_viewport_array", NEVER, 310;
    OvrMultiview = "GL_OVR_multiview", 130, 300;
    OvrMultiview2 = "GL_OVR_multiview2", 130, 300;
}

impl Extension {
    /// The parts of `KHR_shader_subgroup`, in the order of their bits in `GL_SUBGROUP_SUPPORTED_FEATURES_KHR`.
    pub const SUBGROUP: [Self; 8] = [
        Self::KhrShaderSubgroupBasic,
        Self::KhrShaderSubgroupVote,
        Self::KhrShaderSubgroupArithmetic,
        Self::KhrShaderSubgroupBallot,
        Self::KhrShaderSubgroupShuffle,
        Self::KhrShaderSubgroupShuffleRelative,
        Self::KhrShaderSubgroupClustered,
        Self::KhrShaderSubgroupQuad,
    ];

    /// The others that `#extension` turns on along with this one.
    pub(crate) fn implied(self) -> &'static [Self] {
        match self {
            Self::AmdGpuShaderInt64 => &[Self::ArbGpuShaderInt64],
            Self::AndroidExtensionPackEs31a => &[
                Self::KhrBlendEquationAdvanced,
                Self::OesSampleVariables,
                Self::OesShaderImageAtomic,
                Self::OesShaderMultisampleInterpolation,
                Self::OesTextureStorageMultisample2dArray,
                Self::ExtGeometryShader,
                Self::ExtGpuShader5,
                Self::ExtPrimitiveBoundingBox,
                Self::ExtShaderIoBlocks,
                Self::ExtTessellationShader,
                Self::ExtTextureBuffer,
                Self::ExtTextureCubeMapArray,
            ],
            Self::ArbSparseTextureClamp => &[Self::ArbSparseTexture2],
            _ if Self::SUBGROUP.contains(&self) => &[Self::KhrShaderSubgroupBasic],
            _ => &[],
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ExtensionSet([u64; WORDS]);

const WORDS: usize = Extension::ALL.len().div_ceil(64);

impl ExtensionSet {
    pub const EMPTY: Self = Self([0; WORDS]);
    pub const ALL: Self = Self::of(Extension::ALL);

    pub const fn of(extensions: &[Extension]) -> Self {
        let mut bits = [0; WORDS];
        let mut index = 0;
        while index < extensions.len() {
            bits[extensions[index] as usize / 64] |= 1 << (extensions[index] as usize % 64);
            index += 1;
        }
        Self(bits)
    }

    /// The shader extensions among a context's extension names; other names are skipped.
    pub fn from_names<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        names.into_iter().filter_map(Extension::from_name).collect()
    }

    pub fn contains(self, extension: Extension) -> bool {
        self.intersects(Self::of(&[extension]))
    }

    pub fn intersects(self, other: Self) -> bool {
        self.0.iter().zip(other.0).any(|(own, other)| own & other != 0)
    }

    pub const fn union(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.0[word] |= other.0[word];
            word += 1;
        }
        self
    }

    pub fn insert(&mut self, extension: Extension) {
        *self = self.union(Self::of(&[extension]));
    }

    pub fn remove(&mut self, extension: Extension) {
        self.0[extension as usize / 64] &= !(1 << (extension as usize % 64));
    }

    pub fn iter(self) -> impl Iterator<Item = Extension> {
        Extension::ALL.iter().copied().filter(move |extension| self.contains(*extension))
    }
}

impl FromIterator<Extension> for ExtensionSet {
    fn from_iter<I: IntoIterator<Item = Extension>>(extensions: I) -> Self {
        extensions.into_iter().fold(Self::EMPTY, |set, extension| set.union(Self::of(&[extension])))
    }
}
