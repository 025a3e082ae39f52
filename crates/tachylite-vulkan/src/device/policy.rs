//! What is best done differently on each kind of device. Nothing else in the layer asks what kind it has.

use ash::vk::{DriverId, PhysicalDeviceType};

use super::Feature;

/// The numbers and choices for one kind of device.
#[derive(Debug, Clone, Copy)]
pub struct Policy {
    /// Features that are left unused even where the driver has them.
    pub(super) unwanted: &'static [Feature],
    /// After each this many commands, a batch is submitted if the device has nothing else waiting.
    pub(crate) commands_between_reviews: u32,
    /// Whether that is worth ending a render pass for.
    pub(crate) cuts_passes: bool,
    /// A batch is submitted once this many of its draws are shaded otherwise than the one before.
    pub(crate) most_shading_changes: u32,
    /// The most bytes of a buffer that are copied for one draw, rather than end the render pass.
    pub(crate) largest_snapshot: u64,
    /// Whether descriptor sets take the offsets of uniform buffers when they are bound.
    pub(crate) has_dynamic_offsets: bool,
    /// Whether the memory of images is the process's own, and is slow in small pages.
    pub(crate) wants_huge_pages: bool,
    /// Whether the driver's compiler starts when a program is linked.
    pub compiles_at_link: bool,
    /// Whether shaders convert the pixels, vertices and indices that are in buffers. Otherwise the host does.
    pub converts_on_device: bool,
    /// Whether frames are kept in the window's own format and copied to it a row at a time, and not blitted.
    pub copies_to_window: bool,
    /// Whether a write mask on a colour target is dear, so that shaders write the padding of a format themselves.
    pub avoids_write_masks: bool,
    /// Whether a swap drops a window's depth, stencil and samples, once the program has shown that it does not need them.
    pub discards_at_swap: bool,
}

impl Policy {
    /// A GPU that draws straight to memory, be that its own or the host's.
    pub const DISCRETE: Self = Self {
        // A GPU samples and renders linear images slowly even where it allows them.
        unwanted: &[Feature::LinearImages],
        commands_between_reviews: 2048,
        cuts_passes: false,
        most_shading_changes: u32::MAX,
        largest_snapshot: 256 << 10,
        has_dynamic_offsets: true,
        wants_huge_pages: false,
        compiles_at_link: true,
        converts_on_device: true,
        copies_to_window: false,
        avoids_write_masks: false,
        discards_at_swap: false,
    };

    /// A GPU that draws a tile at a time. Each render pass loads and stores its whole targets, and a partial write mask
    /// stops it from removing hidden fragments early.
    pub const TILER: Self =
        Self { largest_snapshot: 1 << 20, avoids_write_masks: true, discards_at_swap: true, ..Self::DISCRETE };

    /// A software rasterizer. It compiles when it first draws, whatever it was given before, and has threads of its own to
    /// do so. It loses little by a short render pass, and is twice as fast while the kilobytes that it keeps for each change
    /// of shading fit in the cache. A shader costs it more than a loop on the host, and a stray access kills the process.
    pub const SOFTWARE: Self = Self {
        unwanted: &[
            Feature::RecordingThread,
            Feature::GraphicsPipelineLibrary,
            Feature::PushDescriptor,
            Feature::PipelineRobustness,
            Feature::FeedbackLoopLayout,
        ],
        commands_between_reviews: 256,
        cuts_passes: true,
        most_shading_changes: 64,
        largest_snapshot: 64 << 10,
        has_dynamic_offsets: false,
        wants_huge_pages: true,
        compiles_at_link: false,
        converts_on_device: false,
        copies_to_window: true,
        avoids_write_masks: false,
        discards_at_swap: false,
    };

    /// A software device that is denied its own policy takes every route that a GPU does, which is how those are tested.
    pub(super) fn of(device_type: PhysicalDeviceType, driver: DriverId, allows_software: bool) -> Self {
        const MESA_HONEYKRISP: DriverId = DriverId::from_raw(26);
        const TILERS: [DriverId; 10] = [
            DriverId::QUALCOMM_PROPRIETARY,
            DriverId::MESA_TURNIP,
            DriverId::ARM_PROPRIETARY,
            DriverId::MESA_PANVK,
            DriverId::IMAGINATION_PROPRIETARY,
            DriverId::IMAGINATION_OPEN_SOURCE_MESA,
            DriverId::BROADCOM_PROPRIETARY,
            DriverId::MESA_V3DV,
            DriverId::MOLTENVK,
            MESA_HONEYKRISP,
        ];
        match device_type {
            PhysicalDeviceType::CPU if allows_software => Self::SOFTWARE,
            PhysicalDeviceType::CPU => Self::TILER,
            _ if TILERS.contains(&driver) => Self::TILER,
            _ => Self::DISCRETE,
        }
    }
}
