//! The feature structures that became part of Vulkan 1.1, 1.2 and 1.3.
//!
//! An engine may chain either these or the structure of a whole version, but Vulkan allows no mixture of the two.

use std::ffi::CStr;

use ash::vk::{self, TaggedStructure};
use ash::{ext, khr};

use super::FeatureStructs;

macro_rules! promoted {
    ($($version:ident $structure:ident: $($flag:ident),*;)*) => {
        impl FeatureStructs {
            /// Copies the flags of `link` to its version's structure, if it was promoted. Says whether it was.
            ///
            /// # Safety
            /// `link` points to a Vulkan structure of the type that it claims.
            pub(super) unsafe fn absorb_promoted(&mut self, link: *const vk::BaseInStructure<'_>) -> bool {
                // SAFETY: each cast is to the type that `s_type` names.
                unsafe {
                    match (*link).s_type {
                        $(vk::$structure::STRUCTURE_TYPE => {
                            $(self.$version.$flag = (*link.cast::<vk::$structure<'_>>()).$flag;)*
                        })*
                        _ => return false,
                    }
                }
                true
            }
        }
    };
}

promoted! {
    v11 PhysicalDevice16BitStorageFeatures: storage_buffer16_bit_access, uniform_and_storage_buffer16_bit_access,
        storage_push_constant16, storage_input_output16;
    v11 PhysicalDeviceMultiviewFeatures: multiview, multiview_geometry_shader, multiview_tessellation_shader;
    v11 PhysicalDeviceVariablePointersFeatures: variable_pointers_storage_buffer, variable_pointers;
    v11 PhysicalDeviceProtectedMemoryFeatures: protected_memory;
    v11 PhysicalDeviceSamplerYcbcrConversionFeatures: sampler_ycbcr_conversion;
    v11 PhysicalDeviceShaderDrawParametersFeatures: shader_draw_parameters;
    v12 PhysicalDevice8BitStorageFeatures: storage_buffer8_bit_access, uniform_and_storage_buffer8_bit_access,
        storage_push_constant8;
    v12 PhysicalDeviceShaderAtomicInt64Features: shader_buffer_int64_atomics, shader_shared_int64_atomics;
    v12 PhysicalDeviceShaderFloat16Int8Features: shader_float16, shader_int8;
    v12 PhysicalDeviceDescriptorIndexingFeatures: shader_input_attachment_array_dynamic_indexing,
        shader_uniform_texel_buffer_array_dynamic_indexing, shader_storage_texel_buffer_array_dynamic_indexing,
        shader_uniform_buffer_array_non_uniform_indexing, shader_sampled_image_array_non_uniform_indexing,
        shader_storage_buffer_array_non_uniform_indexing, shader_storage_image_array_non_uniform_indexing,
        shader_input_attachment_array_non_uniform_indexing, shader_uniform_texel_buffer_array_non_uniform_indexing,
        shader_storage_texel_buffer_array_non_uniform_indexing, descriptor_binding_uniform_buffer_update_after_bind,
        descriptor_binding_sampled_image_update_after_bind, descriptor_binding_storage_image_update_after_bind,
        descriptor_binding_storage_buffer_update_after_bind, descriptor_binding_uniform_texel_buffer_update_after_bind,
        descriptor_binding_storage_texel_buffer_update_after_bind, descriptor_binding_update_unused_while_pending,
        descriptor_binding_partially_bound, descriptor_binding_variable_descriptor_count, runtime_descriptor_array;
    v12 PhysicalDeviceScalarBlockLayoutFeatures: scalar_block_layout;
    v12 PhysicalDeviceImagelessFramebufferFeatures: imageless_framebuffer;
    v12 PhysicalDeviceUniformBufferStandardLayoutFeatures: uniform_buffer_standard_layout;
    v12 PhysicalDeviceShaderSubgroupExtendedTypesFeatures: shader_subgroup_extended_types;
    v12 PhysicalDeviceSeparateDepthStencilLayoutsFeatures: separate_depth_stencil_layouts;
    v12 PhysicalDeviceHostQueryResetFeatures: host_query_reset;
    v12 PhysicalDeviceTimelineSemaphoreFeatures: timeline_semaphore;
    v12 PhysicalDeviceBufferDeviceAddressFeatures: buffer_device_address, buffer_device_address_capture_replay,
        buffer_device_address_multi_device;
    v12 PhysicalDeviceVulkanMemoryModelFeatures: vulkan_memory_model, vulkan_memory_model_device_scope,
        vulkan_memory_model_availability_visibility_chains;
    v13 PhysicalDeviceDynamicRenderingFeatures: dynamic_rendering;
    v13 PhysicalDeviceImageRobustnessFeatures: robust_image_access;
    v13 PhysicalDeviceInlineUniformBlockFeatures: inline_uniform_block,
        descriptor_binding_inline_uniform_block_update_after_bind;
    v13 PhysicalDeviceMaintenance4Features: maintenance4;
    v13 PhysicalDevicePipelineCreationCacheControlFeatures: pipeline_creation_cache_control;
    v13 PhysicalDevicePrivateDataFeatures: private_data;
    v13 PhysicalDeviceShaderDemoteToHelperInvocationFeatures: shader_demote_to_helper_invocation;
    v13 PhysicalDeviceShaderIntegerDotProductFeatures: shader_integer_dot_product;
    v13 PhysicalDeviceShaderTerminateInvocationFeatures: shader_terminate_invocation;
    v13 PhysicalDeviceSubgroupSizeControlFeatures: subgroup_size_control, compute_full_subgroups;
    v13 PhysicalDeviceSynchronization2Features: synchronization2;
    v13 PhysicalDeviceTextureCompressionASTCHDRFeatures: texture_compression_astc_hdr;
    v13 PhysicalDeviceZeroInitializeWorkgroupMemoryFeatures: shader_zero_initialize_workgroup_memory;
}

impl FeatureStructs {
    /// Some extensions were promoted to a flag, which has to agree with them once its version's structure is chained.
    pub(super) fn enable_promoted(&mut self, extensions: &[&CStr]) {
        let Self { v11, v12, .. } = self;
        for (extension, flag) in [
            (khr::shader_draw_parameters::NAME, &mut v11.shader_draw_parameters),
            (khr::draw_indirect_count::NAME, &mut v12.draw_indirect_count),
            (khr::sampler_mirror_clamp_to_edge::NAME, &mut v12.sampler_mirror_clamp_to_edge),
            (ext::descriptor_indexing::NAME, &mut v12.descriptor_indexing),
            (ext::sampler_filter_minmax::NAME, &mut v12.sampler_filter_minmax),
            (ext::shader_viewport_index_layer::NAME, &mut v12.shader_output_viewport_index),
            (ext::shader_viewport_index_layer::NAME, &mut v12.shader_output_layer),
        ] {
            *flag |= vk::Bool32::from(extensions.contains(&extension));
        }
    }
}
