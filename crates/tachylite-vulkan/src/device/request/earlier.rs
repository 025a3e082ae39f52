//! Devices of Vulkan 1.1 and 1.2, on which what later versions made core is asked for as extensions.

use std::ffi::{CStr, CString, c_void};
use std::ptr;

use ash::{ext, khr, vk};

use super::FeatureStructs;
use crate::Feature;

const V1_2: u32 = vk::API_VERSION_1_2;
const V1_3: u32 = vk::API_VERSION_1_3;

/// What Tachylite cannot do without, each with the version that made it core.
const ESSENTIAL: &[(u32, &CStr)] = &[
    (V1_2, khr::create_renderpass2::NAME),
    (V1_2, khr::depth_stencil_resolve::NAME),
    (V1_2, khr::driver_properties::NAME),
    (V1_2, khr::image_format_list::NAME),
    (V1_2, khr::shader_float_controls::NAME),
    (V1_2, khr::spirv_1_4::NAME),
    (V1_2, khr::timeline_semaphore::NAME),
    (V1_2, khr::uniform_buffer_standard_layout::NAME),
    (V1_3, khr::dynamic_rendering::NAME),
    (V1_3, khr::synchronization2::NAME),
    (V1_3, ext::extended_dynamic_state::NAME),
    (V1_3, ext::extended_dynamic_state2::NAME),
];

/// The optional features that were extensions first.
const OPTIONAL: &[(u32, &CStr, Feature)] = &[
    (V1_2, khr::draw_indirect_count::NAME, Feature::DrawIndirectCount),
    (V1_2, khr::sampler_mirror_clamp_to_edge::NAME, Feature::SamplerMirrorClampToEdge),
    (V1_2, khr::shader_atomic_int64::NAME, Feature::Int64Atomics),
    (V1_2, ext::sampler_filter_minmax::NAME, Feature::SamplerFilterMinmax),
    (V1_2, ext::scalar_block_layout::NAME, Feature::ScalarBlockLayout),
    (V1_3, ext::image_robustness::NAME, Feature::RobustImageAccess),
    (V1_3, ext::shader_demote_to_helper_invocation::NAME, Feature::DemoteToHelper),
    (V1_3, khr::maintenance4::NAME, Feature::Maintenance4),
    (V1_3, khr::shader_terminate_invocation::NAME, Feature::TerminateInvocation),
];

/// The extensions that a device of `version` must have.
pub(in crate::device) fn essential_extensions(version: u32) -> impl Iterator<Item = &'static CStr> {
    ESSENTIAL.iter().filter(move |(core_in, _)| version < *core_in).map(|&(_, name)| name)
}

/// The extension that brings `feature` to a device of `version`.
pub(super) fn extension_of(feature: Feature, version: u32) -> Option<&'static CStr> {
    let earlier = OPTIONAL.iter().find(|&&(core_in, _, brought)| brought == feature && version < core_in);
    earlier.map(|&(_, name, _)| name).or(feature.extension())
}

macro_rules! earlier_structs {
    ($($field:ident: $structure:ident before $core_in:ident $(if $extension:path)? => $group:ident { $($flag:ident),* };)*) => {
        #[derive(Default)]
        pub(super) struct EarlierStructs {
            dynamic_state: vk::PhysicalDeviceExtendedDynamicStateFeaturesEXT<'static>,
            $($field: vk::$structure<'static>,)*
        }

        impl FeatureStructs {
            /// Copies flags from the structures of whole versions to those of `extensions`, and chains those.
            pub(super) fn chain_earlier(&mut self, version: u32, extensions: &[&CStr]) -> *mut c_void {
                let mut head = ptr::null_mut();
                if version < V1_3 {
                    self.dynamic2.extended_dynamic_state2 = vk::TRUE;
                    self.earlier.dynamic_state.extended_dynamic_state = vk::TRUE;
                    self.earlier.dynamic_state.p_next = head;
                    head = ptr::from_mut(&mut self.earlier.dynamic_state).cast();
                }
                $(if version < $core_in $(&& extensions.contains(&$extension))? {
                    $(self.earlier.$field.$flag = self.$group.$flag;)*
                    self.earlier.$field.p_next = head;
                    head = ptr::from_mut(&mut self.earlier.$field).cast();
                })*
                head
            }

            /// Copies what a device has filled in the other way.
            pub(super) fn absorb_earlier(&mut self, version: u32) {
                $(if version < $core_in {
                    $(self.$group.$flag = self.earlier.$field.$flag;)*
                })*
                if version < V1_2 {
                    // These extensions have no flag.
                    let v12 = &mut self.v12;
                    (v12.draw_indirect_count, v12.sampler_mirror_clamp_to_edge) = (vk::TRUE, vk::TRUE);
                    v12.sampler_filter_minmax = vk::TRUE;
                }
                if version < V1_3 {
                    // It builds on two more extensions that 1.3 made core.
                    self.host_copy.host_image_copy = vk::FALSE;
                }
            }
        }
    };
}

earlier_structs! {
    parameters: PhysicalDeviceShaderDrawParametersFeatures before V1_2 => v11 { shader_draw_parameters };
    multiview: PhysicalDeviceMultiviewFeatures before V1_2 => v11 { multiview };
    timeline: PhysicalDeviceTimelineSemaphoreFeatures before V1_2 => v12 { timeline_semaphore };
    layout: PhysicalDeviceUniformBufferStandardLayoutFeatures before V1_2 => v12 { uniform_buffer_standard_layout };
    scalar: PhysicalDeviceScalarBlockLayoutFeatures before V1_2 if ext::scalar_block_layout::NAME
        => v12 { scalar_block_layout };
    atomics: PhysicalDeviceShaderAtomicInt64Features before V1_2 if khr::shader_atomic_int64::NAME
        => v12 { shader_buffer_int64_atomics, shader_shared_int64_atomics };
    rendering: PhysicalDeviceDynamicRenderingFeatures before V1_3 => v13 { dynamic_rendering };
    synchronization: PhysicalDeviceSynchronization2Features before V1_3 => v13 { synchronization2 };
    robustness: PhysicalDeviceImageRobustnessFeatures before V1_3 if ext::image_robustness::NAME
        => v13 { robust_image_access };
    demote: PhysicalDeviceShaderDemoteToHelperInvocationFeatures before V1_3
        if ext::shader_demote_to_helper_invocation::NAME => v13 { shader_demote_to_helper_invocation };
    terminate: PhysicalDeviceShaderTerminateInvocationFeatures before V1_3 if khr::shader_terminate_invocation::NAME
        => v13 { shader_terminate_invocation };
    maintenance: PhysicalDeviceMaintenance4Features before V1_3 if khr::maintenance4::NAME => v13 { maintenance4 };
}

/// Loads a device's commands, taking an extension's for each that is core only in a later version.
///
/// # Safety
/// `device` was made from `instance`.
pub(in crate::device) unsafe fn load_commands(instance: &ash::Instance, device: vk::Device) -> ash::Device {
    let find = |name: &CStr, suffix: &str| {
        let name = CString::new([name.to_bytes(), suffix.as_bytes()].concat()).ok()?;
        // SAFETY: the caller's promise, and the name is terminated.
        unsafe { instance.get_device_proc_addr(device, name.as_ptr()) }
    };
    // A driver may hand out a core command that is past its version, but not one of an extension that is off.
    let load = |name: &CStr| {
        let found = ["KHR", "EXT", ""].into_iter().find_map(|suffix| find(name, suffix));
        found.map_or(ptr::null(), |command| command as *const c_void)
    };
    // SAFETY: an extension's command has the signature of the core one that it became.
    unsafe { ash::Device::load_with(load, device) }
}
