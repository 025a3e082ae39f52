//! The GPUs whose drivers run with no hardware.

use clap::ValueEnum;

use crate::cross::Processor;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Gpu {
    /// AMD Radeon RX 6800, on RADV
    Rx6800,
    /// AMD Radeon RX 580, on RADV
    Rx580,
    /// The Steam Deck's AMD Van Gogh, on RADV
    Steamdeck,
    /// NVIDIA GeForce RTX 3080, on NVK
    Rtx3080,
    /// Qualcomm Adreno 630, on Turnip
    Adreno630,
    /// Qualcomm Adreno 740, on Turnip
    Adreno740,
    /// Apple M1, on Honeykrisp
    AppleM1,
    /// The Raspberry Pi 4's VideoCore VI, on V3DV, for aarch64 programs
    RaspberryPi4,
    /// The Raspberry Pi 5's VideoCore VII, on V3DV, for aarch64 programs
    RaspberryPi5,
    /// Arm Mali-G610, on PanVK, for aarch64 programs
    MaliG610,
    /// Mesa's software driver, which is the only one here that draws
    Lavapipe,
}

/// The parts of Mesa that serve a GPU.
pub struct Drivers {
    /// As in `libvulkan_radeon.so`.
    pub vulkan: &'static str,
    pub gallium: &'static str,
    /// As in `libamdgpu_noop_drm_shim.so`.
    pub shim: Option<&'static str>,
    /// The variable that tells the shim which chip to be.
    pub chip: Option<(&'static str, &'static str)>,
}

impl Gpu {
    /// The processor that Debian builds its drivers for, if that is not x86-64.
    pub fn processor(self) -> Option<Processor> {
        matches!(self, Self::RaspberryPi4 | Self::RaspberryPi5 | Self::MaliG610).then_some(Processor::Aarch64)
    }

    pub fn drivers(self) -> Drivers {
        let shimmed = |vulkan, gallium, shim, chip| Drivers { vulkan, gallium, shim: Some(shim), chip };
        let amd = |chip| shimmed("radeon", "radeonsi", "amdgpu", Some(("AMDGPU_GPU_ID", chip)));
        let adreno = |chip| shimmed("freedreno", "msm", "freedreno", Some(("FD_GPU_ID", chip)));
        let videocore = |chip| shimmed("broadcom", "v3d", "v3d", Some(("V3D_GPU_ID", chip)));
        match self {
            Self::Rx6800 => amd("navi21"),
            Self::Rx580 => amd("polaris10"),
            Self::Steamdeck => amd("vangogh"),
            Self::Rtx3080 => shimmed("nouveau", "nouveau", "nouveau", Some(("NOUVEAU_CHIPSET", "172"))),
            Self::Adreno630 => adreno("630"),
            Self::Adreno740 => adreno("740"),
            Self::AppleM1 => shimmed("asahi", "asahi", "asahi", None),
            Self::RaspberryPi4 => videocore("42"),
            Self::RaspberryPi5 => videocore("71"),
            Self::MaliG610 => shimmed("panfrost", "panfrost", "panfrost", Some(("PAN_GPU_ID", "a867"))),
            Self::Lavapipe => Drivers { vulkan: "lvp", gallium: "llvmpipe", shim: None, chip: None },
        }
    }
}
