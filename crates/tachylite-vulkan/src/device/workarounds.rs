//! What the layer does for one driver because of a fault in it. `TACHYLITE_DISABLE` turns each off by its switch's name.

use ash::vk::DriverId;

use super::{Feature, Features};

struct Workaround {
    switch: Feature,
    driver: DriverId,
    /// The first `driverVersion` that no longer needs it.
    mended_in: u32,
}

const NOT_YET: u32 = u32::MAX;

const WORKAROUNDS: [Workaround; 3] = [
    // Lavapipe 26 reads the first layer of an input attachment, whichever is drawn to.
    Workaround { switch: Feature::SampledLayers, driver: DriverId::MESA_LLVMPIPE, mended_in: NOT_YET },
    // Lavapipe 22 blends to signed normalized formats but does not report it. Relying on that goes outside Vulkan's valid
    // usage, so it is for the one driver that is known to take it.
    Workaround { switch: Feature::SnormBlending, driver: DriverId::MESA_LLVMPIPE, mended_in: NOT_YET },
    // Lavapipe 25 leaks each vertex buffer that is still bound with a size when a command buffer ends.
    Workaround { switch: Feature::VertexRangeRelease, driver: DriverId::MESA_LLVMPIPE, mended_in: NOT_YET },
];

/// Turns on the switches that a driver needs, and turns off the others.
pub(super) fn choose(features: &mut Features, driver: DriverId, version: u32) {
    for workaround in WORKAROUNDS {
        features.set(workaround.switch, workaround.driver == driver && version < workaround.mended_in);
    }
}
