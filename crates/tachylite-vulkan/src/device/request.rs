//! Vulkan's feature structures: reading them from a device or a `VkDeviceCreateInfo`, and filling them in.

mod earlier;
mod merge;
mod promoted;

use std::ffi::{CStr, c_char};
use std::ptr;

use ash::ext::*;
use ash::khr::{dynamic_rendering_local_read, shader_clock};
use ash::vk;

use self::earlier::{EarlierStructs, extension_of};
pub(super) use self::earlier::{essential_extensions, load_commands};
pub use self::merge::MergedRequest;
use super::{Feature, Features};

macro_rules! feature_structs {
    ($($field:ident: $structure:ident $(if $extension:ident)? $(from $version:ident)?,)*) => {
        /// Every structure that the feature table refers to.
        #[derive(Default)]
        pub(super) struct FeatureStructs {
            pub core: vk::PhysicalDeviceFeatures,
            $(pub $field: vk::$structure<'static>,)*
            earlier: EarlierStructs,
        }

        impl FeatureStructs {
            /// Chains the structures of a Vulkan version and of `extensions`.
            fn chain(&mut self, version: u32, extensions: &[&CStr]) -> vk::PhysicalDeviceFeatures2<'_> {
                let mut head = vk::PhysicalDeviceFeatures2::default().features(self.core);
                head.p_next = self.chain_earlier(version, extensions);
                $(
                    self.$field.p_next = ptr::null_mut();
                    if true $(&& extensions.contains(&$extension::NAME))? $(&& version >= vk::$version)? {
                        head = head.push_next(&mut self.$field);
                    }
                )*
                head
            }

            /// Copies `link` if it is one of ours.
            ///
            /// # Safety
            /// `link` points to a Vulkan structure of the type that it claims.
            unsafe fn absorb(&mut self, link: *const vk::BaseInStructure<'_>) {
                // SAFETY: each cast is to the type that `s_type` names.
                unsafe {
                    $(if (*link).s_type == self.$field.s_type {
                        self.$field = link.cast::<vk::$structure<'static>>().read();
                    })*
                }
            }
        }
    };
}

/// `ash` has only the NV extension that this was promoted from, with the same structure.
pub(super) mod compute_shader_derivatives {
    pub const NAME: &std::ffi::CStr = c"VK_KHR_compute_shader_derivatives";
}

feature_structs! {
    v11: PhysicalDeviceVulkan11Features from API_VERSION_1_2,
    v12: PhysicalDeviceVulkan12Features from API_VERSION_1_2,
    v13: PhysicalDeviceVulkan13Features from API_VERSION_1_3,
    compression: PhysicalDeviceImageCompressionControlFeaturesEXT if image_compression_control,
    implicit_samples: PhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT if multisampled_render_to_single_sampled,
    depth_bias: PhysicalDeviceDepthBiasControlFeaturesEXT if depth_bias_control,
    clock: PhysicalDeviceShaderClockFeaturesKHR if shader_clock,
    interlock: PhysicalDeviceFragmentShaderInterlockFeaturesEXT if fragment_shader_interlock,
    float_atomics: PhysicalDeviceShaderAtomicFloatFeaturesEXT if shader_atomic_float,
    feedback: PhysicalDeviceTransformFeedbackFeaturesEXT if transform_feedback,
    generated: PhysicalDevicePrimitivesGeneratedQueryFeaturesEXT if primitives_generated_query,
    border: PhysicalDeviceCustomBorderColorFeaturesEXT if custom_border_color,
    border_swizzle: PhysicalDeviceBorderColorSwizzleFeaturesEXT if border_color_swizzle,
    cube: PhysicalDeviceNonSeamlessCubeMapFeaturesEXT if non_seamless_cube_map,
    slices: PhysicalDeviceImage2DViewOf3DFeaturesEXT if image_2d_view_of_3d,
    clip_control: PhysicalDeviceDepthClipControlFeaturesEXT if depth_clip_control,
    provoking: PhysicalDeviceProvokingVertexFeaturesEXT if provoking_vertex,
    lines: PhysicalDeviceLineRasterizationFeaturesEXT if line_rasterization,
    byte_indices: PhysicalDeviceIndexTypeUint8FeaturesEXT if index_type_uint8,
    list_restart: PhysicalDevicePrimitiveTopologyListRestartFeaturesEXT if primitive_topology_list_restart,
    divisor: PhysicalDeviceVertexAttributeDivisorFeaturesEXT if vertex_attribute_divisor,
    vertex_input: PhysicalDeviceVertexInputDynamicStateFeaturesEXT if vertex_input_dynamic_state,
    dynamic3: PhysicalDeviceExtendedDynamicState3FeaturesEXT if extended_dynamic_state3,
    multi_draw: PhysicalDeviceMultiDrawFeaturesEXT if multi_draw,
    robustness: PhysicalDeviceRobustness2FeaturesEXT if robustness2,
    host_copy: PhysicalDeviceHostImageCopyFeaturesEXT if host_image_copy,
    conditional: PhysicalDeviceConditionalRenderingFeaturesEXT if conditional_rendering,
    libraries: PhysicalDeviceGraphicsPipelineLibraryFeaturesEXT if graphics_pipeline_library,
    pipeline_robustness: PhysicalDevicePipelineRobustnessFeaturesEXT if pipeline_robustness,
    loops: PhysicalDeviceAttachmentFeedbackLoopLayoutFeaturesEXT if attachment_feedback_loop_layout,
    derivatives: PhysicalDeviceComputeShaderDerivativesFeaturesNV if compute_shader_derivatives,
    local_read: PhysicalDeviceDynamicRenderingLocalReadFeaturesKHR if dynamic_rendering_local_read,
    ordered_reads: PhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT if rasterization_order_attachment_access,
    dynamic2: PhysicalDeviceExtendedDynamicState2FeaturesEXT if extended_dynamic_state2,
}

impl FeatureStructs {
    /// The features and extensions that `info` enables.
    ///
    /// # Safety
    /// `info` is valid for `vkCreateDevice`.
    unsafe fn read<'a>(info: &vk::DeviceCreateInfo<'a>) -> (Self, Vec<&'a CStr>) {
        let mut structs = Self::default();
        // SAFETY: a valid `VkDeviceCreateInfo` has valid pointers, counts and structure types.
        unsafe {
            if let Some(core) = info.p_enabled_features.as_ref() {
                structs.core = *core;
            }
            let mut link = info.p_next.cast::<vk::BaseInStructure<'_>>();
            while !link.is_null() {
                if (*link).s_type == vk::StructureType::PHYSICAL_DEVICE_FEATURES_2 {
                    structs.core = (*link.cast::<vk::PhysicalDeviceFeatures2<'_>>()).features;
                }
                structs.absorb(link);
                structs.absorb_promoted(link);
                link = (*link).p_next;
            }
            let name = |index| CStr::from_ptr(*info.pp_enabled_extension_names.add(index));
            (structs, (0..info.enabled_extension_count as usize).map(name).collect())
        }
    }

    /// Sets the flags of `features`, and those that Tachylite cannot do without.
    fn enable(&mut self, features: Features) {
        features.iter().for_each(|feature| feature.visit_flags(self, |flag| *flag = vk::TRUE));
        self.v12.timeline_semaphore = vk::TRUE;
        self.v13.dynamic_rendering = vk::TRUE;
        self.v13.synchronization2 = vk::TRUE;
    }

    fn features(&mut self, version: u32, extensions: &[&CStr]) -> Features {
        let present = |feature: &Feature| {
            let mut present = extension_of(*feature, version).is_none_or(|extension| extensions.contains(&extension));
            feature.visit_flags(self, |flag| present &= *flag == vk::TRUE);
            present
        };
        Features::all().iter().filter(present).collect()
    }
}

impl Features {
    /// What a device of a Vulkan `version` offers.
    pub(super) fn offered_by(
        instance: &ash::Instance,
        device: vk::PhysicalDevice,
        version: u32,
    ) -> crate::Result<Self> {
        // SAFETY: the device belongs to the instance.
        let listed = unsafe { instance.enumerate_device_extension_properties(device) }?;
        let extensions: Vec<_> = listed.iter().filter_map(|listed| listed.extension_name_as_c_str().ok()).collect();
        let mut structs = FeatureStructs::default();
        let mut head = structs.chain(version, &extensions);
        // SAFETY: as above, and the chain holds only structures that the device knows.
        unsafe { instance.get_physical_device_features2(device, &mut head) };
        structs.core = head.features;
        structs.absorb_earlier(version);
        Ok(structs.features(version, &extensions))
    }

    /// What a device made from `info` has enabled.
    ///
    /// # Safety
    /// `info` is valid for `vkCreateDevice`.
    pub unsafe fn enabled_by(info: &vk::DeviceCreateInfo<'_>) -> Self {
        // SAFETY: the caller's promise.
        let (mut structs, extensions) = unsafe { FeatureStructs::read(info) };
        structs.features(vk::API_VERSION_1_3, &extensions)
    }
}

/// The extensions and feature structures that enable a set of features, along with the three that Tachylite cannot do
/// without: `dynamicRendering`, `synchronization2` and `timelineSemaphore`.
pub struct DeviceRequest {
    structs: FeatureStructs,
    extensions: Vec<&'static CStr>,
    version: u32,
}

impl DeviceRequest {
    /// For a device of Vulkan 1.3 or later.
    pub fn new(features: Features) -> Self {
        Self::for_version(features, vk::API_VERSION_1_3)
    }

    pub(super) fn for_version(features: Features, version: u32) -> Self {
        let mut structs = FeatureStructs::default();
        let mut extensions = Vec::from_iter(essential_extensions(version));
        for feature in features.iter() {
            extensions.extend(extension_of(feature, version).filter(|extension| !extensions.contains(extension)));
        }
        structs.enable(features);
        Self { structs, extensions, version }
    }

    pub fn extensions(&self) -> &[&'static CStr] {
        &self.extensions
    }

    /// The extensions as `VkDeviceCreateInfo` takes them.
    pub fn extension_pointers(&self) -> Vec<*const c_char> {
        self.extensions.iter().map(|extension| extension.as_ptr()).collect()
    }

    /// A chain to push onto `VkDeviceCreateInfo`.
    pub fn features(&mut self) -> vk::PhysicalDeviceFeatures2<'_> {
        self.structs.chain(self.version, &self.extensions)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_request_enables_exactly_its_features() {
        let wanted = Features::all().without(Features::parse("geometry_shader,multi_draw,smooth_lines").unwrap());
        let mut request = DeviceRequest::new(wanted);
        let extensions = request.extension_pointers();
        let mut chain = request.features();
        let info = vk::DeviceCreateInfo::default().enabled_extension_names(&extensions).push_next(&mut chain);
        // SAFETY: everything that `info` points to is alive.
        assert_eq!(unsafe { Features::enabled_by(&info) }, wanted);
    }
}
