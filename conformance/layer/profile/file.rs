//! Reading a profile from its file in `conformance/profiles`. `conformance/README.md` describes the format.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::path::Path;

use ash::vk;

use super::fields;

#[derive(Default)]
pub struct Profile {
    pub device_type: vk::PhysicalDeviceType,
    pub driver: vk::DriverId,
    /// The 3 of Vulkan 1.3.
    pub minor_version: u32,
    /// Whether it claims `VK_KHR_portability_subset`, with every feature of that which is not missing.
    pub is_subset: bool,
    pub heaps: Vec<vk::MemoryHeap>,
    pub memory_types: Vec<MemoryType>,
    pub image_alignment: u64,
    pub limits: BTreeMap<String, u64>,
    /// With none, every extension of the driver beneath that is not missing.
    pub extensions: BTreeSet<String>,
    /// Features and extensions.
    pub missing: BTreeSet<String>,
    /// A format that is not here is as the driver beneath has it.
    pub formats: BTreeMap<vk::Format, FormatSupport>,
}

pub struct MemoryType {
    pub raw: vk::MemoryType,
    pub holds_buffers: bool,
    pub holds_images: bool,
}

#[derive(Clone, Copy)]
pub struct FormatSupport {
    pub features: vk::FormatProperties,
    /// A bit for each `VkImageType` that images of optimal tiling can have.
    pub image_types: u32,
    pub sample_counts: vk::SampleCountFlags,
}

fn number(word: &str) -> Option<u64> {
    word.strip_prefix("0x").map_or_else(|| word.parse(), |digits| u64::from_str_radix(digits, 16)).ok()
}

/// The one of `values` that `ash` prints as `name`.
fn named<T: Debug>(mut values: impl Iterator<Item = T>, name: &str) -> Option<T> {
    values.find(|value| format!("{value:?}") == name)
}

/// The formats with a name, or with a start of one before `*`.
fn formats_called(pattern: &str) -> Vec<vk::Format> {
    let fits = |name: String| pattern.strip_suffix('*').map_or(name == pattern, |start| name.starts_with(start));
    fields::formats().filter(|format| fits(format!("{format:?}"))).collect()
}

impl Profile {
    /// Panics if there is no such profile, or if it has a mistake.
    pub fn load(name: &str) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("profiles/{name}.txt"));
        let text = std::fs::read_to_string(&path).unwrap_or_else(|_| panic!("there is no profile {}", path.display()));
        let mut profile = Self::default();
        let mut has_own_heaps = false;
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let words = Vec::from_iter(line.split_whitespace());
            if words[0] == "heap" && !std::mem::replace(&mut has_own_heaps, true) {
                (profile.heaps, profile.memory_types) = Default::default();
            }
            profile.apply(&words).unwrap_or_else(|| panic!("{} has a mistake in: {line}", path.display()));
        }
        profile
    }

    fn apply(&mut self, words: &[&str]) -> Option<()> {
        match *words {
            ["like", name] => *self = Self::load(name),
            ["type", name] => self.device_type = named((0..5).map(vk::PhysicalDeviceType::from_raw), name)?,
            ["driver", id] => self.driver = vk::DriverId::from_raw(id.parse().ok()?),
            ["vulkan", version] => self.minor_version = version.strip_prefix("1.")?.parse().ok()?,
            ["portability_subset"] => self.is_subset = true,
            ["heap", size, ref flags @ ..] => {
                let flags = vk::MemoryHeapFlags::from_raw(flags.contains(&"DEVICE_LOCAL").into());
                self.heaps.push(vk::MemoryHeap { size: number(size)?, flags });
            }
            ["memory", heap, ref rest @ ..] => {
                let mut raw = vk::MemoryType::default().heap_index(heap.parse().ok()?);
                for name in rest.iter().filter(|word| !["buffers", "images"].contains(word)) {
                    raw.property_flags |= named((0..9).map(|bit| vk::MemoryPropertyFlags::from_raw(1 << bit)), name)?;
                }
                let [holds_buffers, holds_images] = ["buffers", "images"].map(|word| rest.contains(&word));
                self.memory_types.push(MemoryType { raw, holds_buffers, holds_images });
            }
            ["image_alignment", bytes] => self.image_alignment = number(bytes)?,
            ["limit", name, value] => _ = self.limits.insert(name.into(), number(value)?),
            ["extensions", ref names @ ..] => self.extensions.extend(names.iter().map(|&name| name.into())),
            ["lacks", ref names @ ..] => self.missing.extend(names.iter().map(|&name| name.into())),
            ["formats", optimal, linear, buffer, image_types, samples, ref names @ ..] => {
                let bits = |word| if word == "all" { Some(u32::MAX) } else { number(word)?.try_into().ok() };
                let features = vk::FormatProperties {
                    optimal_tiling_features: vk::FormatFeatureFlags::from_raw(bits(optimal)?),
                    linear_tiling_features: vk::FormatFeatureFlags::from_raw(bits(linear)?),
                    buffer_features: vk::FormatFeatureFlags::from_raw(bits(buffer)?),
                };
                let sample_counts = vk::SampleCountFlags::from_raw(bits(samples)?);
                let support = FormatSupport { features, image_types: bits(image_types)?, sample_counts };
                for name in names {
                    let formats = Some(formats_called(name)).filter(|formats| !formats.is_empty())?;
                    self.formats.extend(formats.into_iter().map(|format| (format, support)));
                }
            }
            _ => return None,
        }
        Some(())
    }
}
