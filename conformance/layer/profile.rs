//! Devices shaped like real hardware. A profile can only take abilities away from the driver beneath it, so each is that
//! driver with one vendor's awkward parts: its missing formats, its memory types and its alignments.

use std::ffi::{CStr, c_char};
use std::sync::OnceLock;

use ash::vk::{self, Format, MemoryPropertyFlags as Property};
use ash::{ext, khr};

use crate::chain::hooks;

pub struct Profile {
    name: &'static str,
    device_type: vk::PhysicalDeviceType,
    driver: vk::DriverId,
    /// The 3 of Vulkan 1.3.
    minor_version: u32,
    pub memory_types: &'static [Property],
    /// Whether images need memory that the host cannot map.
    pub hides_images: bool,
    pub image_alignment: u64,
    has_d24: bool,
    has_s8: bool,
    has_1d_depth: bool,
    has_bc: bool,
    has_etc2: bool,
    /// Whether the device has optional extensions, and the features that phones lack.
    is_desktop: bool,
}

const fn memory(flags: &[Property]) -> Property {
    match flags {
        [] => Property::empty(),
        [first, rest @ ..] => Property::from_raw(first.as_raw() | memory(rest).as_raw()),
    }
}

const LOCAL: Property = Property::DEVICE_LOCAL;
const COHERENT: Property = memory(&[Property::HOST_VISIBLE, Property::HOST_COHERENT]);
const CACHED: Property = memory(&[Property::HOST_VISIBLE, Property::HOST_CACHED]);

/// What Vulkan 1.3 made core and Tachylite needs, and the swapchain.
const PHONE_EXTENSIONS: [&CStr; 13] = [
    ext::extended_dynamic_state::NAME,
    ext::extended_dynamic_state2::NAME,
    khr::create_renderpass2::NAME,
    khr::depth_stencil_resolve::NAME,
    khr::driver_properties::NAME,
    khr::dynamic_rendering::NAME,
    khr::image_format_list::NAME,
    khr::shader_float_controls::NAME,
    khr::spirv_1_4::NAME,
    khr::swapchain::NAME,
    khr::synchronization2::NAME,
    khr::timeline_semaphore::NAME,
    khr::uniform_buffer_standard_layout::NAME,
];

const AMD: Profile = Profile {
    name: "amd",
    device_type: vk::PhysicalDeviceType::DISCRETE_GPU,
    driver: vk::DriverId::MESA_RADV,
    minor_version: 3,
    memory_types: &[LOCAL, COHERENT, memory(&[LOCAL, COHERENT]), memory(&[COHERENT, CACHED])],
    hides_images: false,
    image_alignment: 65536,
    has_d24: false,
    has_s8: true,
    has_1d_depth: true,
    has_bc: true,
    has_etc2: false,
    is_desktop: true,
};

static PROFILES: [Profile; 4] = [
    AMD,
    Profile {
        name: "nvidia",
        driver: vk::DriverId::NVIDIA_PROPRIETARY,
        has_1d_depth: false,
        memory_types: &[memory(&[]), LOCAL, COHERENT, memory(&[COHERENT, CACHED]), memory(&[LOCAL, COHERENT])],
        hides_images: true,
        image_alignment: 1024,
        has_d24: true,
        has_s8: false,
        ..AMD
    },
    Profile {
        name: "intel",
        driver: vk::DriverId::INTEL_OPEN_SOURCE_MESA,
        minor_version: 2,
        device_type: vk::PhysicalDeviceType::INTEGRATED_GPU,
        memory_types: &[LOCAL, memory(&[LOCAL, COHERENT]), memory(&[LOCAL, COHERENT, CACHED])],
        image_alignment: 4096,
        has_d24: true,
        has_etc2: true,
        ..AMD
    },
    Profile {
        name: "phone",
        driver: vk::DriverId::ARM_PROPRIETARY,
        minor_version: 1,
        has_1d_depth: false,
        device_type: vk::PhysicalDeviceType::INTEGRATED_GPU,
        memory_types: &[LOCAL, memory(&[LOCAL, COHERENT]), memory(&[LOCAL, CACHED])],
        image_alignment: 4096,
        has_s8: false,
        has_bc: false,
        has_etc2: true,
        is_desktop: false,
        ..AMD
    },
];

/// The profile that the environment asks for.
pub fn profile() -> Option<&'static Profile> {
    static CHOSEN: OnceLock<Option<&Profile>> = OnceLock::new();
    *CHOSEN.get_or_init(|| {
        let name = std::env::var(crate::PROFILE_VARIABLE).ok().filter(|name| !name.is_empty())?;
        let profile = PROFILES.iter().find(|profile| profile.name == name);
        Some(profile.unwrap_or_else(|| panic!("`{name}` is not one of the profiles amd, nvidia, intel and phone")))
    })
}

fn is_between(format: Format, first: Format, last: Format) -> bool {
    (first..=last).contains(&format)
}

impl Profile {
    pub const MAX_ALLOCATIONS: u32 = 4096;

    fn has_images_of(&self, format: Format) -> bool {
        let three_channels = is_between(format, Format::R8G8B8_UNORM, Format::B8G8R8_SRGB)
            || is_between(format, Format::R16G16B16_UNORM, Format::R16G16B16_SFLOAT)
            || is_between(format, Format::R32G32B32_UINT, Format::R32G32B32_SFLOAT);
        match format {
            Format::D24_UNORM_S8_UINT | Format::X8_D24_UNORM_PACK32 => self.has_d24,
            Format::S8_UINT => self.has_s8,
            _ if is_between(format, Format::BC1_RGB_UNORM_BLOCK, Format::BC7_SRGB_BLOCK) => self.has_bc,
            _ if is_between(format, Format::ETC2_R8G8B8_UNORM_BLOCK, Format::EAC_R11G11_SNORM_BLOCK) => self.has_etc2,
            _ => !three_channels,
        }
    }

    fn allows_image(&self, format: Format, image_type: vk::ImageType, tiling: vk::ImageTiling) -> bool {
        let is_depth = is_between(format, Format::D16_UNORM, Format::D32_SFLOAT_S8_UINT);
        let is_compressed = is_between(format, Format::BC1_RGB_UNORM_BLOCK, Format::ASTC_12X12_SRGB_BLOCK);
        let has_shape = match image_type {
            _ if tiling != vk::ImageTiling::OPTIMAL => {
                image_type == vk::ImageType::TYPE_2D && !is_depth && !is_compressed
            }
            vk::ImageType::TYPE_1D => !is_compressed && (self.has_1d_depth || !is_depth),
            vk::ImageType::TYPE_3D => !is_depth && (self.is_desktop || !is_compressed),
            _ => true,
        };
        self.has_images_of(format) && has_shape
    }

    fn has_extension(&self, name: &CStr) -> bool {
        // These would let memory in from outside, past the types that the profile makes up.
        let bypasses_types = [ext::host_image_copy::NAME, ext::external_memory_host::NAME].contains(&name);
        PHONE_EXTENSIONS.contains(&name) || (self.is_desktop && !bypasses_types)
    }

    fn reshape_properties(&self, properties: &mut vk::PhysicalDeviceProperties) {
        properties.device_type = self.device_type;
        properties.api_version = properties.api_version.min(vk::make_api_version(0, 1, self.minor_version, 999));
        let limits = &mut properties.limits;
        limits.max_memory_allocation_count = Self::MAX_ALLOCATIONS;
        limits.max_sampler_allocation_count = 4000;
        limits.max_push_constants_size = 128;
        limits.buffer_image_granularity = limits.buffer_image_granularity.max(self.image_alignment);
        for alignment in [
            &mut limits.non_coherent_atom_size,
            &mut limits.min_uniform_buffer_offset_alignment,
            &mut limits.min_storage_buffer_offset_alignment,
            &mut limits.min_texel_buffer_offset_alignment,
            &mut limits.optimal_buffer_copy_offset_alignment,
            &mut limits.optimal_buffer_copy_row_pitch_alignment,
        ] {
            *alignment = 256;
        }
    }

    /// The driver's identity, and limits cut to the least that Vulkan allows.
    fn reshape_chain(&self, head: &mut vk::PhysicalDeviceProperties2) {
        use vk::StructureType as Kind;
        self.reshape_properties(&mut head.properties);
        let mut link = head.p_next.cast::<vk::BaseOutStructure>();
        // SAFETY: every structure in a chain starts with its type and the next link, and each cast is to that type.
        unsafe {
            while !link.is_null() {
                match (*link).s_type {
                    Kind::PHYSICAL_DEVICE_DRIVER_PROPERTIES => {
                        (*link.cast::<vk::PhysicalDeviceDriverProperties>()).driver_id = self.driver;
                    }
                    Kind::PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES => {
                        (*link.cast::<vk::PhysicalDeviceMaintenance4Properties>()).max_buffer_size = 1 << 30;
                    }
                    Kind::PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_PROPERTIES_EXT => {
                        let borders = link.cast::<vk::PhysicalDeviceCustomBorderColorPropertiesEXT>();
                        (*borders).max_custom_border_color_samplers = 32;
                    }
                    _ => {}
                }
                link = (*link).p_next;
            }
        }
    }

    fn reshape_features(&self, features: &mut vk::PhysicalDeviceFeatures) {
        features.texture_compression_bc &= u32::from(self.has_bc);
        features.texture_compression_etc2 &= u32::from(self.has_etc2);
        for feature in [
            &mut features.fill_mode_non_solid,
            &mut features.logic_op,
            &mut features.multi_draw_indirect,
            &mut features.multi_viewport,
            &mut features.pipeline_statistics_query,
            &mut features.shader_float64,
            &mut features.wide_lines,
        ] {
            *feature &= u32::from(self.is_desktop);
        }
    }

    fn reshape_memory(&self, memory: &mut vk::PhysicalDeviceMemoryProperties) {
        let heap = |flags| vk::MemoryHeap { size: memory.memory_heaps[0].size, flags };
        let heaps = [heap(vk::MemoryHeapFlags::DEVICE_LOCAL), heap(vk::MemoryHeapFlags::empty())];
        memory.memory_heaps[..2].copy_from_slice(&heaps);
        memory.memory_heap_count = if self.device_type == vk::PhysicalDeviceType::DISCRETE_GPU { 2 } else { 1 };
        memory.memory_type_count = self.memory_types.len() as u32;
        for (kind, &property_flags) in memory.memory_types.iter_mut().zip(self.memory_types) {
            *kind = vk::MemoryType { property_flags, heap_index: u32::from(!property_flags.contains(LOCAL)) };
        }
    }
}

fn reshape<T>(answer: &mut T, change: fn(&Profile, &mut T)) {
    if let Some(profile) = profile() {
        change(profile, answer);
    }
}

fn lacks(format: Format) -> bool {
    profile().is_some_and(|profile| !profile.has_images_of(format))
}

fn refuses(format: Format, image_type: vk::ImageType, tiling: vk::ImageTiling) -> bool {
    profile().is_some_and(|profile| !profile.allows_image(format, image_type, tiling))
}

fn only_buffers(properties: vk::FormatProperties) -> vk::FormatProperties {
    vk::FormatProperties { buffer_features: properties.buffer_features, ..Default::default() }
}

hooks! { instance_hooks:
    vkGetPhysicalDeviceProperties(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceProperties) = |next| {
        next(adapter, answer);
        reshape(answer, Profile::reshape_properties);
    };
    vkGetPhysicalDeviceProperties2(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceProperties2) = |next| {
        next(adapter, answer);
        reshape(answer, Profile::reshape_chain);
    };
    vkGetPhysicalDeviceFeatures(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceFeatures) = |next| {
        next(adapter, answer);
        reshape(answer, Profile::reshape_features);
    };
    vkGetPhysicalDeviceFeatures2(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceFeatures2) = |next| {
        next(adapter, answer);
        reshape(&mut answer.features, Profile::reshape_features);
    };
    vkGetPhysicalDeviceMemoryProperties(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceMemoryProperties) = |next| {
        next(adapter, answer);
        reshape(answer, Profile::reshape_memory);
    };
    vkGetPhysicalDeviceMemoryProperties2(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceMemoryProperties2) = |next| {
        next(adapter, answer);
        reshape(&mut answer.memory_properties, Profile::reshape_memory);
    };
    vkGetPhysicalDeviceFormatProperties(adapter: vk::PhysicalDevice, format: Format, answer: &mut vk::FormatProperties) = |next| {
        next(adapter, format, answer);
        if lacks(format) {
            *answer = only_buffers(*answer);
        }
    };
    vkGetPhysicalDeviceFormatProperties2(adapter: vk::PhysicalDevice, format: Format, answer: &mut vk::FormatProperties2) = |next| {
        if lacks(format) {
            // Left out of the query, the structures in the chain keep the zeros that they start with.
            let mut alone = vk::FormatProperties2::default();
            next(adapter, format, &mut alone);
            let chain = answer.p_next.cast::<vk::FormatProperties3>();
            answer.format_properties = only_buffers(alone.format_properties);
            // SAFETY: every structure in a chain starts with its type, which is checked before more is touched.
            unsafe {
                if !chain.is_null() && (*chain).s_type == vk::StructureType::FORMAT_PROPERTIES_3 {
                    (*chain).buffer_features = vk::FormatFeatureFlags2::from_raw(alone.format_properties.buffer_features.as_raw().into());
                }
            }
        } else {
            next(adapter, format, answer);
        }
    };
    vkGetPhysicalDeviceImageFormatProperties(
        adapter: vk::PhysicalDevice, format: Format, image_type: vk::ImageType, tiling: vk::ImageTiling, usage: u32, flags: u32,
        answer: &mut vk::ImageFormatProperties,
    ) -> vk::Result = |next| match refuses(format, image_type, tiling) {
        true => vk::Result::ERROR_FORMAT_NOT_SUPPORTED,
        false => next(adapter, format, image_type, tiling, usage, flags, answer),
    };
    vkGetPhysicalDeviceImageFormatProperties2(
        adapter: vk::PhysicalDevice, info: &vk::PhysicalDeviceImageFormatInfo2, answer: &mut vk::ImageFormatProperties2,
    ) -> vk::Result = |next| match refuses(info.format, info.ty, info.tiling) {
        true => vk::Result::ERROR_FORMAT_NOT_SUPPORTED,
        false => next(adapter, info, answer),
    };
    vkEnumerateDeviceExtensionProperties(
        adapter: vk::PhysicalDevice, layer: *const c_char, count: &mut u32, answer: *mut vk::ExtensionProperties,
    ) -> vk::Result = |next| {
        let Some(profile) = profile().filter(|_| layer.is_null()) else { return next(adapter, layer, count, answer) };
        let (mut all, mut listed) = (vec![vk::ExtensionProperties::default(); 1024], 1024);
        let result = next(adapter, layer, &mut listed, all.as_mut_ptr());
        all.truncate(listed as usize);
        all.retain(|extension| extension.extension_name_as_c_str().is_ok_and(|name| profile.has_extension(name)));
        *count = if answer.is_null() { all.len() as u32 } else { (*count).min(all.len() as u32) };
        if !answer.is_null() {
            // SAFETY: the caller has room for `count` entries.
            unsafe { answer.copy_from(all.as_ptr(), *count as usize) };
        }
        if (*count as usize) < all.len() { vk::Result::INCOMPLETE } else { result }
    };
}
