//! What a device can do, as plain data. Planning is a pure function of it, so tests make devices up.

use ash::vk;
use rustc_hash::FxHashMap;

use super::{Feature, Features, Policy, workarounds};
use crate::{Result, format};

/// What a device can do with one format.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct FormatSupport {
    /// For images of optimal tiling.
    pub image: vk::FormatFeatureFlags,
    /// For vertex and texel buffers.
    pub buffer: vk::FormatFeatureFlags,
    /// For a 2D image that is sampled and rendered to.
    pub sample_counts: vk::SampleCountFlags,
    /// For a 2D image that is also a storage image.
    pub storage_sample_counts: vk::SampleCountFlags,
    /// Whether a 1D image can have the format. Depth and compressed formats often cannot.
    pub image_1d: bool,
    /// Whether a 3D image can have the format.
    pub image_3d: bool,
    /// The texels in a page of a sparse 2D image and of a 3D one, if there are such images.
    pub sparse_pages: [Option<vk::Extent3D>; 2],
}

/// Limits that are not in `VkPhysicalDeviceLimits`. Those of a missing feature are zero.
#[derive(Debug, Clone, Copy, Default)]
pub struct ExtendedLimits {
    /// The most bytes in one image or buffer.
    pub max_resource_size: u64,
    /// The most bytes in one buffer, which may be fewer.
    pub max_buffer_size: u64,
    /// How many samplers with a custom border colour may exist at once.
    pub max_custom_borders: u32,
    /// The size of the largest device-local heap.
    pub device_memory: u64,
    pub max_feedback_buffers: u32,
    pub max_feedback_streams: u32,
    pub max_feedback_stride: u32,
    pub max_vertex_divisor: u32,
    pub max_multi_draws: u32,
    pub max_push_descriptors: u32,
    pub max_views: u32,
    pub max_timeline_difference: u64,
    pub timestamp_bits: u32,
    /// The sample counts whose samples can be moved.
    pub located_sample_counts: vk::SampleCountFlags,
    pub subgroup_size: u32,
    pub subgroup_stages: vk::ShaderStageFlags,
    pub subgroup_operations: vk::SubgroupFeatureFlags,
    pub depth_resolve_modes: vk::ResolveModeFlags,
    /// Whether pipelines in one render pass may differ in their provoking vertex.
    pub provoking_vertex_per_pipeline: bool,
    pub host_memory_alignment: u64,
}

/// Everything that the layer knows about a device, less what `TACHYLITE_DISABLE` turned off.
#[derive(Debug, Clone)]
pub struct Capabilities {
    pub name: String,
    /// The driver's name and version, for people to read.
    pub driver: String,
    pub device_type: vk::PhysicalDeviceType,
    pub api_version: u32,
    pub vendor_id: u32,
    pub device_id: u32,
    pub pipeline_cache_uuid: [u8; vk::UUID_SIZE],
    /// Another API can share memory with the device if both of these are its own too.
    pub device_uuid: [u8; vk::UUID_SIZE],
    pub driver_uuid: [u8; vk::UUID_SIZE],
    pub limits: vk::PhysicalDeviceLimits,
    pub extended: ExtendedLimits,
    pub features: Features,
    pub policy: Policy,
    /// See [`Options::transcode`](crate::Options::transcode).
    pub transcodes: bool,
    pub formats: FxHashMap<vk::Format, FormatSupport>,
}

impl Capabilities {
    #[inline]
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(feature)
    }

    /// What the device can do with `format`: nothing, if it lacks it.
    pub fn format(&self, format: vk::Format) -> FormatSupport {
        self.formats.get(&format).copied().unwrap_or_default()
    }

    /// Takes away features, and the formats that belong to them.
    pub fn disable(&mut self, features: Features) {
        self.features = self.features.without(features);
        for (&format, support) in &mut self.formats {
            if format::group(format).is_some_and(|group| !self.features.contains(group)) {
                *support = FormatSupport { buffer: support.buffer, ..FormatSupport::default() };
            }
            if format::aspects(format) != vk::ImageAspectFlags::COLOR && !self.features.contains(Feature::Depth1d) {
                support.image_1d = false;
            }
            if format::is_optional_for_vertices(format) && !self.features.contains(Feature::VertexFormats) {
                support.buffer &= !vk::FormatFeatureFlags::VERTEX_BUFFER;
            }
            for (page, feature) in support.sparse_pages.iter_mut().zip([Feature::SparseImage, Feature::SparseVolume]) {
                page.take_if(|_| !self.features.contains(feature));
            }
        }
    }

    /// A made-up desktop GPU with every feature and format, for tests to take things away from.
    pub fn example() -> Self {
        use vk::{FormatFeatureFlags as Can, SampleCountFlags as Samples};
        let counts = Samples::TYPE_1 | Samples::TYPE_2 | Samples::TYPE_4 | Samples::TYPE_8;
        let support = |format| {
            let sampled = Can::SAMPLED_IMAGE
                | Can::SAMPLED_IMAGE_FILTER_LINEAR
                | Can::TRANSFER_SRC
                | Can::TRANSFER_DST
                | Can::BLIT_SRC;
            let color = Can::COLOR_ATTACHMENT | Can::COLOR_ATTACHMENT_BLEND | Can::STORAGE_IMAGE | Can::BLIT_DST;
            let (image, sample_counts) = match format::aspects(format) {
                _ if format::is_compressed(format) => (sampled, Samples::TYPE_1),
                _ if format == vk::Format::E5B9G9R9_UFLOAT_PACK32 => (sampled, Samples::TYPE_1),
                vk::ImageAspectFlags::COLOR => (sampled | color, counts),
                _ => (sampled | Can::DEPTH_STENCIL_ATTACHMENT | Can::BLIT_DST, counts),
            };
            let buffer = Can::VERTEX_BUFFER | Can::UNIFORM_TEXEL_BUFFER | Can::STORAGE_TEXEL_BUFFER;
            let storage_sample_counts = sample_counts;
            let sparse_pages =
                [[128, 128, 1], [32, 32, 16]].map(|[width, height, depth]| Some(vk::Extent3D { width, height, depth }));
            FormatSupport {
                image,
                buffer,
                sample_counts,
                storage_sample_counts,
                image_1d: true,
                image_3d: true,
                sparse_pages,
            }
        };
        Self {
            name: "Example GPU".into(),
            driver: "none".into(),
            device_type: vk::PhysicalDeviceType::DISCRETE_GPU,
            api_version: vk::API_VERSION_1_3,
            vendor_id: 0,
            device_id: 0,
            pipeline_cache_uuid: [0; vk::UUID_SIZE],
            device_uuid: [0; vk::UUID_SIZE],
            driver_uuid: [0; vk::UUID_SIZE],
            limits: vk::PhysicalDeviceLimits {
                max_image_dimension1_d: 16384,
                max_image_dimension2_d: 16384,
                max_image_dimension3_d: 2048,
                max_image_dimension_cube: 16384,
                max_image_array_layers: 2048,
                max_texel_buffer_elements: 1 << 27,
                sparse_address_space_size: 1 << 40,
                max_framebuffer_width: 16384,
                max_framebuffer_height: 16384,
                max_framebuffer_layers: 2048,
                max_color_attachments: 8,
                max_per_stage_descriptor_samplers: 1 << 20,
                max_per_stage_descriptor_sampled_images: 1 << 20,
                max_per_stage_descriptor_storage_images: 1 << 20,
                max_per_stage_descriptor_uniform_buffers: 1 << 20,
                max_per_stage_descriptor_storage_buffers: 1 << 20,
                max_tessellation_control_per_vertex_input_components: 128,
                max_geometry_output_components: 128,
                max_fragment_input_components: 128,
                max_compute_work_group_invocations: 1024,
                max_compute_shared_memory_size: 1 << 15,
                framebuffer_color_sample_counts: counts,
                framebuffer_depth_sample_counts: counts,
                framebuffer_stencil_sample_counts: counts,
                framebuffer_no_attachments_sample_counts: counts,
                sampled_image_color_sample_counts: counts,
                sampled_image_integer_sample_counts: counts,
                sampled_image_depth_sample_counts: counts,
                sampled_image_stencil_sample_counts: counts,
                storage_image_sample_counts: counts,
                ..Default::default()
            },
            extended: ExtendedLimits {
                max_resource_size: 1 << 32,
                device_memory: 8 << 30,
                max_feedback_streams: 4,
                ..Default::default()
            },
            features: Features::all(),
            policy: Policy::DISCRETE,
            transcodes: false,
            formats: format::all().map(|format| (format, support(format))).collect(),
        }
    }

    /// Asks a device of a Vulkan `version`, keeping no feature outside `allowed`.
    pub(super) fn query(
        instance: &ash::Instance,
        device: vk::PhysicalDevice,
        version: u32,
        queue_family: u32,
        allowed: Features,
    ) -> Result<Self> {
        let mut features = Features::offered_by(instance, device, version)?;
        let mut allocation = vk::PhysicalDeviceMaintenance3Properties::default();
        let mut subgroups = vk::PhysicalDeviceSubgroupProperties::default();
        let mut driver = vk::PhysicalDeviceDriverProperties::default();
        let mut identity = vk::PhysicalDeviceIDProperties::default();
        let mut multiview = vk::PhysicalDeviceMultiviewProperties::default();
        let mut timelines = vk::PhysicalDeviceTimelineSemaphoreProperties::default();
        let mut resolve = vk::PhysicalDeviceDepthStencilResolveProperties::default();
        let mut buffers = vk::PhysicalDeviceMaintenance4Properties::default().max_buffer_size(u64::MAX);
        let mut feedback = vk::PhysicalDeviceTransformFeedbackPropertiesEXT::default();
        let mut divisor = vk::PhysicalDeviceVertexAttributeDivisorPropertiesEXT::default();
        let mut multi_draw = vk::PhysicalDeviceMultiDrawPropertiesEXT::default();
        let mut provoking = vk::PhysicalDeviceProvokingVertexPropertiesEXT::default();
        let mut borders = vk::PhysicalDeviceCustomBorderColorPropertiesEXT::default();
        let mut locations = vk::PhysicalDeviceSampleLocationsPropertiesEXT::default();
        let mut host_memory = vk::PhysicalDeviceExternalMemoryHostPropertiesEXT::default();
        let mut pushing = vk::PhysicalDevicePushDescriptorPropertiesKHR::default();
        let mut libraries = vk::PhysicalDeviceGraphicsPipelineLibraryPropertiesEXT::default();
        let mut head = vk::PhysicalDeviceProperties2::default().push_next(&mut allocation).push_next(&mut subgroups);
        head = head.push_next(&mut driver).push_next(&mut resolve).push_next(&mut identity);
        head = head.push_next(&mut multiview).push_next(&mut timelines);
        if features.contains(Feature::Maintenance4) {
            head = head.push_next(&mut buffers);
        }
        if features.contains(Feature::CustomBorderColor) {
            head = head.push_next(&mut borders);
        }
        if features.contains(Feature::TransformFeedback) {
            head = head.push_next(&mut feedback);
        }
        if features.contains(Feature::VertexAttributeDivisor) {
            head = head.push_next(&mut divisor);
        }
        if features.contains(Feature::PushDescriptor) {
            head = head.push_next(&mut pushing);
        }
        if features.contains(Feature::GraphicsPipelineLibrary) {
            head = head.push_next(&mut libraries);
        }
        if features.contains(Feature::SampleLocations) {
            head = head.push_next(&mut locations);
        }
        if features.contains(Feature::HostMemory) {
            head = head.push_next(&mut host_memory);
        }
        if features.contains(Feature::MultiDraw) {
            head = head.push_next(&mut multi_draw);
        }
        if features.contains(Feature::ProvokingVertexLast) {
            head = head.push_next(&mut provoking);
        }
        // SAFETY: the device belongs to the instance and knows each structure in the chain.
        let (memory, families) = unsafe {
            instance.get_physical_device_properties2(device, &mut head);
            let families = instance.get_physical_device_queue_family_properties(device);
            (instance.get_physical_device_memory_properties(device), families)
        };
        let properties = head.properties;

        let has_memory = |flags| memory.memory_types_as_slice().iter().any(|kind| kind.property_flags.contains(flags));
        let cached = vk::MemoryPropertyFlags::HOST_CACHED | vk::MemoryPropertyFlags::HOST_COHERENT;
        features.set(Feature::CoherentMemory, has_memory(cached));
        features.set(Feature::UnifiedMemory, has_memory(cached | vk::MemoryPropertyFlags::DEVICE_LOCAL));
        let is_free = locations.variable_sample_locations == vk::TRUE && locations.sample_location_sub_pixel_bits >= 4;
        features.set(
            Feature::SampleLocations,
            is_free && locations.sample_location_sample_counts.contains(vk::SampleCountFlags::TYPE_4),
        );

        features.set(Feature::FeedbackDraw, feedback.transform_feedback_draw == vk::TRUE);
        features.set(Feature::GraphicsPipelineLibrary, {
            features.contains(Feature::GraphicsPipelineLibrary)
                && libraries.graphics_pipeline_library_fast_linking == vk::TRUE
        });
        let queue_flags = families.get(queue_family as usize).map(|family| family.queue_flags).unwrap_or_default();
        let binds_sparsely =
            features.contains(Feature::SparseBinding) && queue_flags.contains(vk::QueueFlags::SPARSE_BINDING);
        features.set(Feature::SparseBinding, binds_sparsely);
        features
            .set(Feature::NonResidentStrict, properties.sparse_properties.residency_non_resident_strict == vk::TRUE);
        let sync_file = (vk::ExternalSemaphoreHandleTypeFlags::SYNC_FD, vk::SemaphoreType::BINARY);
        let both_ways = vk::ExternalSemaphoreFeatureFlags::EXPORTABLE | vk::ExternalSemaphoreFeatureFlags::IMPORTABLE;
        features.set(
            Feature::SyncFiles,
            crate::external::semaphore_features(instance, device, sync_file).contains(both_ways),
        );
        let policy = Policy::of(properties.device_type, driver.driver_id, allowed.contains(Feature::SoftwarePolicy));
        policy.unwanted.iter().for_each(|&feature| features.set(feature, false));
        workarounds::choose(&mut features, driver.driver_id, properties.driver_version);

        let local_heaps =
            memory.memory_heaps_as_slice().iter().filter(|heap| heap.flags.contains(vk::MemoryHeapFlags::DEVICE_LOCAL));
        let text = |text: Result<&std::ffi::CStr, _>| text.unwrap_or_default().to_string_lossy().into_owned();
        let mut capabilities = Self {
            name: text(properties.device_name_as_c_str()),
            driver: format!("{} {}", text(driver.driver_name_as_c_str()), text(driver.driver_info_as_c_str())),
            device_type: properties.device_type,
            api_version: properties.api_version,
            vendor_id: properties.vendor_id,
            device_id: properties.device_id,
            pipeline_cache_uuid: properties.pipeline_cache_uuid,
            device_uuid: identity.device_uuid,
            driver_uuid: identity.driver_uuid,
            limits: properties.limits,
            extended: ExtendedLimits {
                max_resource_size: allocation.max_memory_allocation_size,
                max_buffer_size: buffers.max_buffer_size.min(allocation.max_memory_allocation_size),
                max_custom_borders: borders.max_custom_border_color_samplers,
                device_memory: local_heaps.map(|heap| heap.size).max().unwrap_or(0),
                max_feedback_buffers: feedback.max_transform_feedback_buffers,
                max_feedback_streams: feedback.max_transform_feedback_streams,
                max_feedback_stride: feedback.max_transform_feedback_buffer_data_stride,
                max_vertex_divisor: divisor.max_vertex_attrib_divisor,
                max_multi_draws: multi_draw.max_multi_draw_count,
                max_push_descriptors: pushing.max_push_descriptors,
                max_views: multiview.max_multiview_view_count.min(crate::pass::MAX_VIEWS),
                max_timeline_difference: timelines.max_timeline_semaphore_value_difference,
                timestamp_bits: families.get(queue_family as usize).map_or(0, |family| family.timestamp_valid_bits),
                located_sample_counts: locations.sample_location_sample_counts,
                subgroup_size: subgroups.subgroup_size,
                subgroup_stages: subgroups.supported_stages,
                subgroup_operations: subgroups.supported_operations,
                depth_resolve_modes: resolve.supported_depth_resolve_modes,
                provoking_vertex_per_pipeline: provoking.provoking_vertex_mode_per_pipeline == vk::TRUE,
                host_memory_alignment: host_memory.min_imported_host_pointer_alignment,
            },
            features,
            policy,
            transcodes: false,
            formats: format::all()
                .map(|format| (format, query_format(instance, device, format, binds_sparsely)))
                .collect(),
        };
        capabilities.disable(Features::all().iter().filter(|&feature| !allowed.contains(feature)).collect());
        if capabilities.has(Feature::SnormBlending) {
            for (_, support) in capabilities.formats.iter_mut().filter(|(format, _)| format::is_snorm(**format)) {
                if support.image.contains(vk::FormatFeatureFlags::COLOR_ATTACHMENT) {
                    support.image |= vk::FormatFeatureFlags::COLOR_ATTACHMENT_BLEND;
                }
            }
        }
        Ok(capabilities)
    }
}

fn query_format(
    instance: &ash::Instance,
    device: vk::PhysicalDevice,
    format: vk::Format,
    binds_sparsely: bool,
) -> FormatSupport {
    use vk::{FormatFeatureFlags as Can, ImageType, ImageUsageFlags as Usage};
    // SAFETY: the device belongs to the instance, and the format is one of Vulkan 1.0.
    let properties = unsafe { instance.get_physical_device_format_properties(device, format) };
    let image = properties.optimal_tiling_features;
    let usage = format::usage_allowed_by(image) & !Usage::STORAGE;
    let sample_counts = |image_type, usage: Usage| {
        if usage.is_empty() {
            return vk::SampleCountFlags::empty();
        }
        let (tiling, flags) = (vk::ImageTiling::OPTIMAL, vk::ImageCreateFlags::empty());
        // SAFETY: as above, and the usage is not empty.
        unsafe {
            instance.get_physical_device_image_format_properties(device, format, image_type, tiling, usage, flags)
        }
        .map_or(vk::SampleCountFlags::empty(), |properties| properties.sample_counts)
    };
    let storage = if image.contains(Can::STORAGE_IMAGE) { usage | Usage::STORAGE } else { Usage::empty() };
    let sparse_page = |image_type| {
        let has_one_aspect = format::aspects(format).as_raw().is_power_of_two();
        if !(binds_sparsely && has_one_aspect) || sample_counts(image_type, usage).is_empty() {
            return None;
        }
        let (samples, tiling) = (vk::SampleCountFlags::TYPE_1, vk::ImageTiling::OPTIMAL);
        // SAFETY: as above, and the device has images of this type, format and usage.
        let listed = unsafe {
            instance.get_physical_device_sparse_image_format_properties(
                device,
                format,
                image_type,
                samples,
                usage | storage,
                tiling,
            )
        };
        listed.first().map(|properties| properties.image_granularity)
    };
    FormatSupport {
        sparse_pages: [ImageType::TYPE_2D, ImageType::TYPE_3D].map(sparse_page),
        image,
        buffer: properties.buffer_features,
        sample_counts: sample_counts(ImageType::TYPE_2D, usage),
        storage_sample_counts: sample_counts(ImageType::TYPE_2D, storage),
        image_1d: !sample_counts(ImageType::TYPE_1D, usage).is_empty(),
        image_3d: !sample_counts(ImageType::TYPE_3D, usage).is_empty(),
    }
}
