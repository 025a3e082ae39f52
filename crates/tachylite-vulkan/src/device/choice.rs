//! Choosing a device, and explaining a disappointing choice.
//!
//! `TACHYLITE_DEVICE` wins, and then `DRI_PRIME`. Otherwise the loader's order stands, as that is where the desktop, Mesa's
//! device-selection layer and NVIDIA's offloading say which GPU they prefer. A GPU that can present to the program's display
//! comes before one that cannot, and a software device comes last.

use std::ffi::c_void;
use std::sync::{Arc, Once};

use ash::{khr, vk};

use super::hardware::{self, PciAddress};
use super::{Adapter, Instance};
use crate::{Error, Result};

/// A connection to a window system.
#[derive(Clone, Copy, Debug)]
pub enum NativeDisplay {
    Xcb { connection: *mut c_void, visual: u32 },
    Wayland(*mut c_void),
}

/// A Vulkan device that cannot run Tachylite.
#[derive(Clone, Debug)]
pub struct RefusedDevice {
    pub name: String,
    pub device_type: vk::PhysicalDeviceType,
    pub lacks: String,
}

/// What the choice goes by.
#[derive(Clone, Copy)]
struct Candidate {
    device_type: vk::PhysicalDeviceType,
    /// The vendor's and the device's.
    ids: [u32; 2],
    address: Option<PciAddress>,
    /// Whether the firmware put the console on it.
    is_boot_device: bool,
}

impl Candidate {
    fn of(adapter: &Adapter) -> Self {
        let address = adapter.pci_address();
        let is_boot_device = address.is_some_and(PciAddress::is_boot_device);
        Self { device_type: adapter.device_type(), ids: adapter.pci_ids(), address, is_boot_device }
    }

    fn is_gpu(&self) -> bool {
        self.device_type != vk::PhysicalDeviceType::CPU
    }
}

/// The GPU that a value of `DRI_PRIME` names: `1` for the first that does not drive the console, `pci-0000_01_00_0`, or
/// `vendor:device` in hexadecimal.
fn offload_target(candidates: &[Candidate], prime: &str) -> Option<usize> {
    let prime = prime.trim_end_matches('!');
    let mut gpus: Vec<_> = (0..candidates.len()).filter(|&index| candidates[index].is_gpu()).collect();
    if let Some(tag) = prime.strip_prefix("pci-") {
        let is_there = |address: PciAddress| address.to_string().replace([':', '.'], "_") == tag;
        return gpus.into_iter().find(|&index| candidates[index].address.is_some_and(is_there));
    }
    if let Some((vendor, device)) = prime.split_once(':') {
        let ids = [vendor, device].map(|id| u32::from_str_radix(id.trim_start_matches("0x"), 16).ok());
        return gpus.into_iter().find(|&index| candidates[index].ids.map(Some) == ids);
    }
    // Mesa's layer reads the variable too, and has then reordered the list, so places in that mean nothing.
    let nth = prime.parse::<usize>().ok()?.checked_sub(1)?;
    let knows_boot_device = candidates.iter().any(|candidate| candidate.is_boot_device);
    gpus.retain(|&index| match knows_boot_device {
        true => !candidates[index].is_boot_device,
        false => candidates[index].device_type == vk::PhysicalDeviceType::DISCRETE_GPU,
    });
    gpus.sort_by_key(|&index| candidates[index].address);
    gpus.get(nth).or(gpus.last()).copied()
}

/// Any GPU is better than a software device, as the host can copy its frames to a window. Asking whether one can present
/// is slow, and makes some drivers complain, so it is done only where it decides.
fn best(candidates: &[Candidate], can_present: impl Fn(usize) -> bool) -> Option<usize> {
    let gpus = Vec::from_iter((0..candidates.len()).filter(|&index| candidates[index].is_gpu()));
    let presenting = gpus.iter().find(|&&index| gpus.len() == 1 || can_present(index));
    presenting.or(gpus.first()).copied()
}

fn find_named<'a>(adapters: &'a [Adapter], wanted: &str) -> Result<&'a Adapter> {
    let found = match wanted.parse::<usize>() {
        Ok(index) if index < adapters.len() => adapters.get(index),
        Ok(0..10) => None,
        _ => adapters.iter().find(|adapter| adapter.name().to_lowercase().contains(&wanted.to_lowercase())),
    };
    found.ok_or_else(|| Error::NoSuchDevice {
        wanted: wanted.into(),
        available: adapters.iter().enumerate().map(|(index, one)| format!("{index} ({})", one.name())).collect(),
    })
}

impl Instance {
    /// The device for work that needs no window.
    pub fn default_adapter(self: &Arc<Self>) -> Result<Adapter> {
        self.choose(|_| true)
    }

    /// The device for a display's windows.
    ///
    /// # Safety
    /// The display is connected.
    pub unsafe fn adapter_for(self: &Arc<Self>, display: NativeDisplay) -> Result<Adapter> {
        // SAFETY: as the caller promised.
        self.choose(|adapter| unsafe { adapter.can_present_to(display) })
    }

    fn choose(self: &Arc<Self>, can_present: impl Fn(&Adapter) -> bool) -> Result<Adapter> {
        let adapters = self.adapters()?;
        if adapters.is_empty() {
            let refused = Vec::from_iter(self.refused_devices()?.iter().map(RefusedDevice::to_string));
            let reason = if refused.is_empty() { "Vulkan lists no device".into() } else { refused.join("; ") };
            return Err(Error::NoDriver(reason));
        }
        if let Some(wanted) = &self.options().device {
            return find_named(&adapters, wanted).cloned();
        }
        let candidates = Vec::from_iter(adapters.iter().map(Candidate::of));
        let offloaded = std::env::var("DRI_PRIME").ok().and_then(|prime| offload_target(&candidates, &prime));
        let index = offloaded.or_else(|| best(&candidates, |index| can_present(&adapters[index])));
        let chosen = adapters[index.unwrap_or(0)].clone();
        if chosen.is_software()
            && let Some(reason) = self.why_no_gpu()?
        {
            static SAID: Once = Once::new();
            SAID.call_once(|| {
                log::error!("drawing on the CPU with {}, as {reason}; see `tachylite doctor`", chosen.name());
            });
        }
        Ok(chosen)
    }

    /// Why there is only a software device, if the machine has a GPU.
    fn why_no_gpu(self: &Arc<Self>) -> Result<Option<String>> {
        if let Some(gpu) = self.refused_devices()?.iter().find(|one| one.device_type != vk::PhysicalDeviceType::CPU) {
            return Ok(Some(gpu.to_string()));
        }
        // Whoever names the drivers knows which they get.
        let unserved = hardware::kernel_gpus().into_iter().next().filter(|_| hardware::driver_override().is_none());
        Ok(unserved.map(|gpu| format!("no Vulkan driver serves {gpu}")))
    }
}

impl std::fmt::Display for RefusedDevice {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} lacks {}", self.name, self.lacks)
    }
}

impl Adapter {
    pub fn is_software(&self) -> bool {
        self.device_type() == vk::PhysicalDeviceType::CPU
    }

    /// Whether the device can have a swapchain on a display.
    ///
    /// # Safety
    /// The display is connected.
    pub unsafe fn can_present_to(&self, display: NativeDisplay) -> bool {
        let (instance, family) = (&self.instance, self.queue_family);
        let offers = |extension| instance.has_extension(extension) && self.has_extension(khr::swapchain::NAME);
        // SAFETY: each extension is used only if it is enabled, and the caller vouches for the display.
        unsafe {
            match display {
                NativeDisplay::Xcb { connection, visual } if offers(khr::xcb_surface::NAME) => {
                    let functions = khr::xcb_surface::Instance::new(instance.entry(), instance.raw());
                    (functions.fp().get_physical_device_xcb_presentation_support_khr)(
                        self.raw, family, connection, visual,
                    )
                }
                NativeDisplay::Wayland(display) if offers(khr::wayland_surface::NAME) => {
                    let functions = khr::wayland_surface::Instance::new(instance.entry(), instance.raw());
                    (functions.fp().get_physical_device_wayland_presentation_support_khr)(self.raw, family, display)
                }
                _ => vk::FALSE,
            }
        }
        .eq(&vk::TRUE)
    }
}

#[cfg(test)]
mod tests {
    use vk::PhysicalDeviceType as Type;

    use super::*;

    fn device(device_type: Type, bus: u32, is_boot_device: bool) -> Candidate {
        let address = (device_type != Type::CPU).then_some(PciAddress([0, bus, 0, 0]));
        Candidate { device_type, ids: [0x1002, 0x7300 + bus], address, is_boot_device }
    }

    fn laptop() -> [Candidate; 3] {
        [device(Type::CPU, 0, false), device(Type::INTEGRATED_GPU, 5, true), device(Type::DISCRETE_GPU, 1, false)]
    }

    #[test]
    fn the_first_gpu_that_can_present_is_chosen_or_else_the_first_gpu() {
        assert_eq!(best(&laptop(), |_| true), Some(1));
        assert_eq!(best(&laptop(), |index| index != 1), Some(2));
        assert_eq!(best(&laptop(), |index| index == 0), Some(1));
        assert_eq!(best(&laptop()[..2], |_| unreachable!("the only GPU is not asked")), Some(1));
    }

    #[test]
    fn dri_prime_names_the_same_gpu_in_any_order() {
        let mut devices = laptop();
        for (discrete, integrated) in [(2, 1), (0, 1)] {
            for prime in ["1", "1!", "7", "pci-0000_01_00_0", "1002:7301"] {
                assert_eq!(offload_target(&devices, prime), Some(discrete), "{prime}");
            }
            assert_eq!(offload_target(&devices, "pci-0000_05_00_0"), Some(integrated));
            assert!(["0", "", "yes", "10de:1"].iter().all(|prime| offload_target(&devices, prime).is_none()));
            devices.reverse();
        }
        devices[1].is_boot_device = false;
        assert_eq!(offload_target(&devices, "1"), Some(2));
    }
}
