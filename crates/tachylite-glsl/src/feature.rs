//! What each version and extension adds to the language, and the language of one shader.

use std::fmt::{self, Write};

use crate::diagnostic::{Position, Result, bail};
use crate::extension::{Extension, ExtensionSet};
use crate::options::Stage;
use crate::version::{Profile, Version};

/// The language that one shader is written in, once its directives have been read.
#[derive(Debug, Clone, Copy)]
pub struct Language {
    pub stage: Stage,

    pub version: Version,
    pub extensions: ExtensionSet,
    /// `#pragma STDGL invariant(all)`.
    pub all_invariant: bool,
    /// See [`Options::is_strict`](crate::Options::is_strict).
    pub is_strict: bool,
}

/// A part of the language: the first desktop and ES versions that have it, and the extensions that
/// bring it to earlier ones.
#[derive(Debug, Clone, Copy)]
pub struct Feature {
    desktop: u16,
    es: u16,
    extensions: &'static [Extension],
}

impl Feature {
    pub const fn new(desktop: u16, es: u16, extensions: &'static [Extension]) -> Self {
        Self { desktop, es, extensions }
    }

    pub const fn extension(extensions: &'static [Extension]) -> Self {
        Self::new(NEVER, NEVER, extensions)
    }
}

impl Language {
    pub fn is_es(&self) -> bool {
        self.version.is_es()
    }

    pub fn at_least(&self, desktop: u16, es: u16) -> bool {
        self.version.at_least(desktop, es)
    }

    pub fn enables(&self, extension: Extension) -> bool {
        self.extensions.contains(extension)
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.at_least(feature.desktop, feature.es)
            || feature.extensions.iter().any(|extension| self.enables(*extension))
    }

    pub fn has_derivatives(&self) -> bool {
        self.stage == Stage::Fragment || (self.stage == Stage::Compute && self.has(COMPUTE_DERIVATIVES))
    }

    /// Whether the fixed-function variables exist.
    pub fn is_compatibility(&self) -> bool {
        self.version.profile == Profile::Compatibility || self.enables(Extension::ArbCompatibility)
    }

    /// Whether `gl_FragColor`, `texture2D` and their kin exist. The core profile kept them until 4.20.
    pub fn has_deprecated(&self) -> bool {
        self.is_compatibility() || !self.at_least(420, 300)
    }

    /// Fails with a message that says which version or extension would allow `what`.
    pub fn require(&self, feature: Feature, position: Position, what: impl fmt::Display) -> Result<()> {
        if self.has(feature) {
            return Ok(());
        }
        bail!(position, "{what} is not available in {}{}", self.version, self.remedy(feature))
    }

    /// The end of a sentence that says how to get a feature, or nothing where there is no way.
    #[cold]
    pub fn remedy(&self, feature: Feature) -> String {
        let number = if self.is_es() { feature.es } else { feature.desktop };
        let mut text = String::new();
        let mut lead = "; it needs";
        if number != NEVER {
            _ = write!(text, "{lead} {}", Version { number, ..self.version });
            lead = " or";
        }
        if let Some(extension) = feature.extensions.iter().find(|extension| extension.exists_in(self.version)) {
            _ = write!(text, "{lead} `#extension {} : enable`", extension.name());
        }
        text
    }
}

pub const NEVER: u16 = Version::NEVER;

macro_rules! features {
    ($($name:ident = $desktop:expr, $es:expr $(, $extension:ident)*;)*) => {
        $(pub const $name: Feature = Feature::new($desktop, $es, &[$(Extension::$extension),*]);)*
    };
}

features! {
    ALWAYS = 110, 100;
    DESKTOP = 110, NEVER;
    GLSL_120 = 120, 300;
    GLSL_130 = 130, 300;
    GLSL_140 = 140, 300;
    GLSL_150 = 150, 300;

    // Types and operators
    IMPLICIT_CONVERSIONS = 120, NEVER, ExtShaderImplicitConversions, ExtGpuShader4;
    INT_TO_UINT = 400, NEVER, ArbGpuShader5, ExtShaderImplicitConversions, MesaShaderIntegerFunctions;
    RETURN_CONVERSIONS = 420, NEVER, ArbShadingLanguage420pack, ExtShaderImplicitConversions;
    RANKED_OVERLOADS = 400, NEVER, ArbGpuShader5, ArbGpuShaderFp64, ExtShaderImplicitConversions,
        MesaShaderIntegerFunctions;
    SIZE_AFTER_TYPE = 120, 100;
    ARRAY_VALUES = 120, 300;
    ARRAYS_OF_ARRAYS = 430, 310, ArbArraysOfArrays;
    MATRIX_FROM_MATRIX = 120, 100;
    INTEGERS = 130, 300, ExtGpuShader4;
    DOUBLES = 400, NEVER, ArbGpuShaderFp64;
    DOUBLE_ATTRIBUTES = 410, NEVER, ArbVertexAttrib64bit, ExtVertexAttrib64bit;
    INT_64 = NEVER, NEVER, ArbGpuShaderInt64;
    PACK_420 = 420, NEVER, ArbShadingLanguage420pack;
    VECTOR_LENGTH = 420, 310, ArbShadingLanguage420pack;
    SUBROUTINES = 400, NEVER, ArbShaderSubroutine;

    // Qualifiers and interfaces
    PRECISION = 130, 100;
    INVARIANT = 120, 100;
    CENTROID = 120, 300, ExtGpuShader4;
    INTERPOLATION = 130, 300, ExtGpuShader4;
    NO_PERSPECTIVE = 130, NEVER, ExtGpuShader4, NvShaderNoperspectiveInterpolation;
    SAMPLE_INTERPOLATION = 400, 320, ArbGpuShader5, OesShaderMultisampleInterpolation;
    ANY_QUALIFIER_ORDER = 420, 310, ArbShadingLanguage420pack;
    IN_OUT_GLOBALS = 130, 300, ArbExplicitAttribLocation, ArbSeparateShaderObjects,
        ArbFragmentCoordConventions, ArbConservativeDepth, AmdConservativeDepth, ExtGpuShader4,
        ArbComputeShader;
    ATTRIBUTE_ARRAYS = 150, NEVER;
    UNIFORM_INITIALIZERS = 120, NEVER;
    UNIFORM_BLOCKS = 140, 300, ArbUniformBufferObject;
    BLOCK_INSTANCES = 150, 300;
    IO_BLOCKS = 150, 320, ExtShaderIoBlocks, OesShaderIoBlocks, ExtGeometryShader,
        OesGeometryShader, ExtTessellationShader, OesTessellationShader;
    STORAGE_BLOCKS = 430, 310, ArbShaderStorageBufferObject;
    MEMORY_QUALIFIERS = 420, 310, ArbShaderImageLoadStore, ArbShaderStorageBufferObject;
    LAYOUT = 140, 300, AmdConservativeDepth, ArbConservativeDepth, ArbExplicitAttribLocation,
        ArbExplicitUniformLocation, ArbSeparateShaderObjects, ExtSeparateShaderObjects,
        ArbUniformBufferObject, ArbFragmentCoordConventions, ArbShadingLanguage420pack,
        ArbComputeShader, ArbTessellationShader, ArbShaderImageLoadStore, ArbShaderAtomicCounters,
        ArbShaderStorageBufferObject, KhrBlendEquationAdvanced, ArbPostDepthCoverage, OvrMultiview, OvrMultiview2,
        ArbBindlessTexture, ExtShaderFramebufferFetchNonCoherent;
    ATTRIBUTE_LOCATIONS = 330, 300, ArbExplicitAttribLocation, ExtSeparateShaderObjects;
    VARYING_LOCATIONS = 410, 310, ArbSeparateShaderObjects, ExtSeparateShaderObjects;
    UNIFORM_LOCATIONS = 430, 310, ArbExplicitUniformLocation;
    OUTPUT_INDEX = 330, NEVER, ArbExplicitAttribLocation, ExtBlendFuncExtended;
    BINDINGS = 420, 310, ArbShadingLanguage420pack, ArbShaderAtomicCounters,
        ArbShaderStorageBufferObject, ArbShaderImageLoadStore;
    REPEATED_LAYOUTS = 420, 300, ArbShadingLanguage420pack, ArbEnhancedLayouts;
    ENHANCED_LAYOUTS = 440, NEVER, ArbEnhancedLayouts;
    FRAG_COORD_LAYOUT = 150, NEVER, ArbFragmentCoordConventions;
    DEPTH_LAYOUT = 420, NEVER, ArbConservativeDepth, AmdConservativeDepth, ExtConservativeDepth;
    BLEND_SUPPORT = NEVER, 320, KhrBlendEquationAdvanced;
    POST_DEPTH_COVERAGE = NEVER, NEVER, ArbPostDepthCoverage;
    FRAMEBUFFER_FETCH = NEVER, NEVER, ExtShaderFramebufferFetch, ExtShaderFramebufferFetchNonCoherent;
    COHERENT_FETCH = NEVER, NEVER, ExtShaderFramebufferFetch;
    NON_COHERENT_FETCH = NEVER, NEVER, ExtShaderFramebufferFetchNonCoherent;
    INTERLOCK = NEVER, NEVER, ArbFragmentShaderInterlock, NvFragmentShaderInterlock;

    // Stages
    MULTIVIEW = NEVER, NEVER, OvrMultiview, OvrMultiview2;
    GEOMETRY = 150, 320, ExtGeometryShader, OesGeometryShader;
    GEOMETRY_INVOCATIONS = 400, 320, ArbGpuShader5, ExtGeometryShader, OesGeometryShader;
    STREAMS = 400, NEVER, ArbGpuShader5;
    TESSELLATION = 400, 320, ArbTessellationShader, ExtTessellationShader, OesTessellationShader;
    COMPUTE = 430, 310, ArbComputeShader;
    VARIABLE_GROUP_SIZE = NEVER, NEVER, ArbComputeVariableGroupSize;

    // Samplers and images
    SAMPLER_3D = 110, 300, OesTexture3d;
    SHADOW_SAMPLERS = 110, 300, ExtShadowSamplers;
    ARRAY_SAMPLERS = 130, 300, ExtTextureArray, ExtGpuShader4;
    RECTANGLE_SAMPLERS = 140, NEVER, ArbTextureRectangle;
    BUFFER_SAMPLERS = 140, 320, ExtGpuShader4, ExtTextureBuffer, OesTextureBuffer;
    MULTISAMPLE_SAMPLERS = 150, 310, ArbTextureMultisample;
    MULTISAMPLE_ARRAY_SAMPLERS = 150, 320, ArbTextureMultisample,
        OesTextureStorageMultisample2dArray;
    CUBE_ARRAY_SAMPLERS = 400, 320, ArbTextureCubeMapArray, ExtTextureCubeMapArray,
        OesTextureCubeMapArray;
    // The cube map array extension has no names with the sampler's shape in them, so it brings those without.
    SHAPELESS_LOOKUPS = 130, 300, ArbTextureCubeMapArray;
    EXTERNAL_SAMPLERS = NEVER, NEVER, OesEglImageExternalEssl3, OesEglImageExternal;
    SPARSE_LOOKUPS = NEVER, NEVER, ArbSparseTexture2;
    LOD_CLAMPS = NEVER, NEVER, ArbSparseTextureClamp;
    GATHER = 400, 310, ArbTextureGather, ArbGpuShader5;
    QUERY_LOD = 400, NEVER, ArbTextureQueryLod;
    QUERY_LEVELS = 430, NEVER, ArbTextureQueryLevels;
    QUERY_SAMPLES = 450, NEVER, ArbShaderTextureImageSamples;
    IMAGES = 420, 310, ArbShaderImageLoadStore;
    IMAGE_SIZE = 430, 310, ArbShaderImageSize;
    IMAGE_ATOMICS = 420, 320, ArbShaderImageLoadStore, OesShaderImageAtomic;
    FLOAT_IMAGE_EXCHANGE = 450, 320, ArbEs31Compatibility, OesShaderImageAtomic;
    FLOAT_ATOMICS = NEVER, NEVER, NvShaderAtomicFloat;
    ATOMIC_COUNTERS = 420, 310, ArbShaderAtomicCounters;
    BINDLESS = NEVER, NEVER, ArbBindlessTexture;

    // Other built-ins
    INTERPOLATED_SWIZZLES = 440, NEVER;
    GPU_SHADER_4 = NEVER, NEVER, ExtGpuShader4;
    GPU_SHADER_5 = 400, 320, ArbGpuShader5, ExtGpuShader5, OesGpuShader5;
    GPU_SHADER_5_BASICS = 400, 310, ArbGpuShader5;
    INTEGER_FUNCTIONS = 400, 310, ArbGpuShader5, MesaShaderIntegerFunctions;
    INTEGER_FUNCTIONS_2 = NEVER, NEVER, IntelShaderIntegerFunctions2;
    COMPUTE_DERIVATIVES = NEVER, NEVER, NvComputeShaderDerivatives;
    DEMOTE = NEVER, NEVER, ExtDemoteToHelperInvocation;
    BIT_ENCODING = 330, 300, ArbShaderBitEncoding, ArbGpuShader5;
    PACK_UNORM_16 = 400, 300, ArbShadingLanguagePacking, ArbGpuShader5;
    PACK_16 = 420, 300, ArbShadingLanguagePacking;
    PACK_8 = 400, 310, ArbShadingLanguagePacking, ArbGpuShader5;
    INTEGER_MIX = 450, 310, ExtShaderIntegerMix, ArbEs31Compatibility;
    DERIVATIVES = 110, 300, OesStandardDerivatives;
    DERIVATIVE_CONTROL = 450, NEVER, ArbDerivativeControl;
    BUFFER_ATOMICS = 430, 310, ArbShaderStorageBufferObject, ArbComputeShader;
    MEMORY_BARRIER = 420, 310, ArbShaderImageLoadStore, ArbShaderStorageBufferObject,
        ArbComputeShader;
    GLSL_460 = 460, NEVER;
    CLIP_DISTANCE = 130, NEVER, ExtClipCullDistance;
    CULL_DISTANCE = 450, NEVER, ArbCullDistance, ExtClipCullDistance;
    SAMPLE_VARIABLES = 400, 320, ArbSampleShading, OesSampleVariables;
    VIEWPORT_ARRAYS = 410, NEVER, ArbViewportArray, OesViewportArray;
    ES_31_COMPATIBILITY = 450, 310, ArbEs31Compatibility;
}
