//! What the GL context tells the compiler: its API, versions, extensions and limits.

use std::fmt;

use crate::extension::ExtensionSet;
use crate::reflect::StageSet;

/// In pipeline order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Stage {
    Vertex,
    TessControl,
    TessEvaluation,
    Geometry,
    Fragment,
    Compute,
}

impl Stage {
    pub const ALL: [Self; 6] =
        [Self::Vertex, Self::TessControl, Self::TessEvaluation, Self::Geometry, Self::Fragment, Self::Compute];
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Vertex => "vertex",
            Self::TessControl => "tessellation control",
            Self::TessEvaluation => "tessellation evaluation",
            Self::Geometry => "geometry",
            Self::Fragment => "fragment",
            Self::Compute => "compute",
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Api {
    Core,
    Compatibility,
    Es,
}

/// The default accepts everything that the compiler knows, in a compatibility context.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Options {
    pub api: Api,
    /// The highest desktop `#version`, such as 460. Ignored for [`Api::Es`].
    pub max_desktop_version: u16,
    /// The highest ES `#version`, such as 310, or 0 for none.
    pub max_es_version: u16,
    /// Whether to refuse some things that the big drivers take: text after a directive, and what the version does not have.
    pub is_strict: bool,
    pub extensions: ExtensionSet,
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            api: Api::Compatibility,
            max_desktop_version: 460,
            max_es_version: 320,
            is_strict: false,
            extensions: ExtensionSet::ALL,
            limits: Limits::default(),
        }
    }
}

/// The limits that GL has once for each stage.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct StageLimits {
    pub uniform_components: u32,
    pub input_components: u32,
    pub output_components: u32,
    pub texture_image_units: u32,
    pub image_uniforms: u32,
    pub uniform_blocks: u32,
    pub storage_blocks: u32,
    pub atomic_counters: u32,
    pub atomic_counter_buffers: u32,
}

macro_rules! limits {
    ($($name:ident: $ty:ty = $default:expr,)*) => {
        /// GL's `MAX_` values, behind the `gl_Max` constants and the checks of the compiler and the
        /// linker. The default meets GL 4.6.
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub struct Limits {
            $(pub $name: $ty,)*
        }

        impl Default for Limits {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }
    };
}

limits! {
    stages: [StageLimits; 6] = [StageLimits::DEFAULT; 6],
    vertex_attribs: u32 = 16,
    varying_components: u32 = 128,
    draw_buffers: u32 = 8,
    dual_source_draw_buffers: u32 = 1,
    clip_distances: u32 = 8,
    cull_distances: u32 = 8,
    combined_clip_and_cull_distances: u32 = 8,
    viewports: u32 = 16,
    samples: u32 = 4,
    image_samples: u32 = 4,
    min_texel_offset: i32 = -8,
    max_texel_offset: i32 = 7,
    min_gather_offset: i32 = -32,
    max_gather_offset: i32 = 31,
    combined_texture_image_units: u32 = 192,
    image_units: u32 = 32,
    combined_image_uniforms: u32 = 96,
    combined_shader_output_resources: u32 = 64,
    uniform_locations: u32 = 4096,
    uniform_buffer_bindings: u32 = 84,
    uniform_block_size: u32 = 65536,
    combined_uniform_blocks: u32 = 84,
    storage_buffer_bindings: u32 = 48,
    storage_block_size: u32 = 1 << 27,
    combined_storage_blocks: u32 = 48,
    atomic_counter_bindings: u32 = 8,
    atomic_counter_buffer_size: u32 = 32768,
    combined_atomic_counters: u32 = 4096,
    combined_atomic_counter_buffers: u32 = 48,
    subroutines: u32 = 256,
    subroutine_uniform_locations: u32 = 1024,
    patch_vertices: u32 = 32,
    tess_gen_level: u32 = 64,
    tess_patch_components: u32 = 120,
    tess_control_total_output_components: u32 = 4096,
    geometry_output_vertices: u32 = 256,
    geometry_total_output_components: u32 = 1024,
    geometry_invocations: u32 = 32,
    views: u32 = 2,
    vertex_streams: u32 = 4,
    transform_feedback_buffers: u32 = 4,
    transform_feedback_interleaved_components: u32 = 64,
    transform_feedback_separate_components: u32 = 4,
    compute_work_group_count: [u32; 3] = [65535; 3],
    compute_work_group_size: [u32; 3] = [1024, 1024, 64],
    compute_work_group_invocations: u32 = 1024,
    compute_shared_memory_size: u32 = 32768,
    subgroup_size: u32 = 32,
    subgroup_stages: StageSet = Stage::ALL.into_iter().collect(),
    lights: u32 = 8,
    texture_units: u32 = 8,
    texture_coords: u32 = 8,
}

impl StageLimits {
    pub const DEFAULT: Self = Self {
        uniform_components: 16384,
        input_components: 128,
        output_components: 128,
        texture_image_units: 32,
        image_uniforms: 16,
        uniform_blocks: 14,
        storage_blocks: 16,
        atomic_counters: 4096,
        atomic_counter_buffers: 8,
    };
}

impl Limits {
    pub fn stage(&self, stage: Stage) -> &StageLimits {
        &self.stages[stage as usize]
    }
}
