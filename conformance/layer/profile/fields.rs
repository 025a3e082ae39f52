//! Vulkan's features and limits by name, for the recorder to read and for a profile to change.

use std::fmt::Debug;

use ash::vk::{self, TaggedStructure};

type Link = *mut vk::BaseOutStructure<'static>;

fn links(first: *mut std::ffi::c_void) -> impl Iterator<Item = Link> {
    let non_null = |link: Link| (!link.is_null()).then_some(link);
    // SAFETY: every structure in a chain starts with its type and the next link.
    std::iter::successors(non_null(first.cast()), move |&link| non_null(unsafe { (*link).p_next }))
}

/// Calls `visit` on each flag of a structure of features. `ash` prints their names, in order.
///
/// # Safety
/// `first` points to the first flag of a `T`.
unsafe fn visit_flags<T: Debug + Default>(first: *mut vk::Bool32, visit: &mut dyn FnMut(&str, &mut vk::Bool32)) {
    let printed = format!("{:#?}", T::default());
    for (index, name) in printed.lines().filter_map(|line| line.trim().strip_suffix(": 0,")).enumerate() {
        // SAFETY: such a structure has nothing but flags from its first flag on.
        visit(name, unsafe { &mut *first.add(index) });
    }
}

pub fn set_all_flags(subset: &mut vk::PhysicalDevicePortabilitySubsetFeaturesKHR) {
    let first = &raw mut subset.constant_alpha_color_blend_factors;
    // SAFETY: that is the first flag.
    unsafe { visit_flags::<vk::PhysicalDevicePortabilitySubsetFeaturesKHR>(first, &mut |_, flag| *flag = vk::TRUE) };
}

macro_rules! feature_structures {
    ($($structure:ident)*) => {
        /// Calls `visit` on each flag in a chain.
        pub fn visit_features(head: &mut vk::PhysicalDeviceFeatures2, visit: &mut dyn FnMut(&str, &mut vk::Bool32)) {
            // SAFETY: each structure is visited as the type that it claims, and its flags follow its link.
            unsafe {
                visit_flags::<vk::PhysicalDeviceFeatures>((&raw mut head.features).cast(), visit);
                for link in links(head.p_next) {
                    $(if (*link).s_type == vk::$structure::STRUCTURE_TYPE {
                        visit_flags::<vk::$structure>(link.add(1).cast(), visit);
                    })*
                }
            }
        }

        /// Lends a chain of every structure that [`visit_features`] knows. A driver leaves alone those that it does not.
        pub fn with_all_features(work: impl FnOnce(&mut vk::PhysicalDeviceFeatures2)) {
            let head = vk::PhysicalDeviceFeatures2::default();
            $(
                let mut structure = vk::$structure::default();
                let head = head.push_next(&mut structure);
            )*
            work(&mut { head });
        }
    };
}

// A feature of any other structure comes and goes with its extension.
feature_structures! {
    PhysicalDeviceVulkan11Features
    PhysicalDeviceVulkan12Features
    PhysicalDeviceVulkan13Features
    PhysicalDeviceBorderColorSwizzleFeaturesEXT
    PhysicalDeviceCustomBorderColorFeaturesEXT
    PhysicalDeviceExtendedDynamicState2FeaturesEXT
    PhysicalDeviceExtendedDynamicState3FeaturesEXT
    PhysicalDeviceFragmentShaderInterlockFeaturesEXT
    PhysicalDeviceImage2DViewOf3DFeaturesEXT
    PhysicalDeviceLineRasterizationFeaturesEXT
    PhysicalDevicePortabilitySubsetFeaturesKHR
    PhysicalDevicePrimitiveTopologyListRestartFeaturesEXT
    PhysicalDevicePrimitivesGeneratedQueryFeaturesEXT
    PhysicalDeviceProvokingVertexFeaturesEXT
    PhysicalDeviceRobustness2FeaturesEXT
    PhysicalDeviceShaderAtomicFloatFeaturesEXT
    PhysicalDeviceTransformFeedbackFeaturesEXT
}

/// How a limit binds, and so how two devices' values make one that both can keep.
#[derive(Clone, Copy)]
pub enum Bound {
    Most,
    Alignment,
    SampleCounts,
}

impl Bound {
    pub fn stricter(self, one: u64, other: u64) -> u64 {
        match self {
            Self::Most => one.min(other),
            Self::Alignment => one.max(other),
            Self::SampleCounts => one & other,
        }
    }
}

/// Replaces each limit in a chain with what `visit` makes of it.
pub fn visit_limits(head: &mut vk::PhysicalDeviceProperties2, visit: &mut dyn FnMut(&str, Bound, u64) -> u64) {
    macro_rules! numbers {
        ($bound:ident in $structure:expr => $($field:ident)*) => {{$(
            $structure.$field = visit(stringify!($field), Bound::$bound, $structure.$field as u64) as _;
        )*}};
    }
    macro_rules! sample_counts {
        ($structure:expr => $($field:ident)*) => {$(
            let counts = visit(stringify!($field), Bound::SampleCounts, $structure.$field.as_raw().into());
            $structure.$field = vk::SampleCountFlags::from_raw(counts as u32);
        )*};
    }
    macro_rules! chained {
        ($link:ident: $($structure:ident { $($field:ident)* })*) => {$(
            // SAFETY: the structure is used as the type that it claims.
            unsafe {
                if (*$link).s_type == vk::$structure::STRUCTURE_TYPE {
                    numbers!(Most in (*$link.cast::<vk::$structure>()) => $($field)*);
                }
            }
        )*};
    }
    let limits = &mut head.properties.limits;
    numbers! { Most in limits =>
        max_image_dimension1_d max_image_dimension2_d max_image_dimension3_d max_image_dimension_cube
        max_image_array_layers max_texel_buffer_elements max_uniform_buffer_range max_storage_buffer_range
        max_push_constants_size max_memory_allocation_count max_sampler_allocation_count max_bound_descriptor_sets
        max_per_stage_descriptor_samplers max_per_stage_descriptor_uniform_buffers
        max_per_stage_descriptor_storage_buffers max_per_stage_descriptor_sampled_images
        max_per_stage_descriptor_storage_images max_per_stage_resources
        max_descriptor_set_samplers max_descriptor_set_uniform_buffers max_descriptor_set_uniform_buffers_dynamic
        max_descriptor_set_storage_buffers max_descriptor_set_storage_buffers_dynamic
        max_descriptor_set_sampled_images max_descriptor_set_storage_images
        max_vertex_input_attributes max_vertex_input_bindings max_vertex_input_attribute_offset
        max_vertex_input_binding_stride max_vertex_output_components
        max_tessellation_generation_level max_tessellation_patch_size
        max_tessellation_control_per_vertex_input_components max_tessellation_control_per_vertex_output_components
        max_tessellation_control_per_patch_output_components max_tessellation_control_total_output_components
        max_tessellation_evaluation_input_components max_tessellation_evaluation_output_components
        max_geometry_shader_invocations max_geometry_input_components max_geometry_output_components
        max_geometry_output_vertices max_geometry_total_output_components
        max_fragment_input_components max_fragment_output_attachments max_fragment_dual_src_attachments
        max_fragment_combined_output_resources max_compute_shared_memory_size max_compute_work_group_invocations
        max_draw_indexed_index_value max_draw_indirect_count max_viewports
        max_framebuffer_width max_framebuffer_height max_framebuffer_layers max_color_attachments
        max_clip_distances max_cull_distances max_combined_clip_and_cull_distances
    }
    numbers! { Alignment in limits =>
        buffer_image_granularity non_coherent_atom_size
        min_texel_buffer_offset_alignment min_uniform_buffer_offset_alignment min_storage_buffer_offset_alignment
        optimal_buffer_copy_offset_alignment optimal_buffer_copy_row_pitch_alignment
    }
    sample_counts! { limits =>
        framebuffer_color_sample_counts framebuffer_depth_sample_counts framebuffer_stencil_sample_counts
        framebuffer_no_attachments_sample_counts sampled_image_color_sample_counts sampled_image_integer_sample_counts
        sampled_image_depth_sample_counts sampled_image_stencil_sample_counts storage_image_sample_counts
    }
    for link in links(head.p_next) {
        chained! { link:
            PhysicalDeviceMaintenance3Properties { max_memory_allocation_size }
            PhysicalDeviceMaintenance4Properties { max_buffer_size }
            PhysicalDeviceCustomBorderColorPropertiesEXT { max_custom_border_color_samplers }
        }
    }
}

/// The structure of a type in a chain that a driver has filled in.
pub fn find_in_chain<'a, T: TaggedStructure>(first: *mut std::ffi::c_void) -> Option<&'a mut T> {
    // SAFETY: the structure is used as the type that it claims, and only during the call that it was passed to.
    links(first).find_map(|link| unsafe { ((*link).s_type == T::STRUCTURE_TYPE).then(|| &mut *link.cast::<T>()) })
}

/// The formats of Vulkan 1.0.
pub fn formats() -> impl Iterator<Item = vk::Format> {
    (1..=vk::Format::ASTC_12X12_SRGB_BLOCK.as_raw()).map(vk::Format::from_raw)
}
