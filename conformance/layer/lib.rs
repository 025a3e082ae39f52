//! A Vulkan layer for tests. It sits beneath the validation layer and the library under test, where it records the images
//! that are really created, makes calls fail, and gives the device the shape of real hardware.
//!
//! It keeps one set of downstream entry points, so a process may use one driver through it.

mod chain;
mod faults;
mod memory;
mod objects;
mod profile;

use std::cell::RefCell;
use std::collections::BTreeMap;

use ash::vk;
use parking_lot::Mutex;

pub use self::profile::{Profile, fields};

/// The layer's name in its manifest.
pub const NAME: &str = "VK_LAYER_TACHYLITE_test";
/// The environment variable that names the hardware to imitate, by its file in `conformance/profiles`.
pub const PROFILE_VARIABLE: &str = "TACHYLITE_TEST_PROFILE";

/// What `vkCreateImage` was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImageRecord {
    pub image_type: vk::ImageType,
    pub format: vk::Format,
    pub extent: [u32; 3],
    pub levels: u32,
    pub layers: u32,
    pub samples: u32,
    pub flags: vk::ImageCreateFlags,
    pub usage: vk::ImageUsageFlags,
}

/// What the tests set and read. It is shared by the whole process.
#[derive(Debug)]
pub struct State {
    /// How many calls that can run out of memory have been made.
    pub fallible_calls: u64,
    /// The values of `fallible_calls` at which a call fails.
    pub failing_calls: std::ops::Range<u64>,
    /// Which calls, by name, are neither counted nor failed.
    pub is_spared: fn(&str) -> bool,
    /// The name of the last call that was made to fail.
    pub last_failure: Option<&'static str>,
    /// A function to run inside the next call of a name, where a signal could arrive.
    pub interruption: Option<(&'static str, fn())>,
    /// Whether the next submission loses the device.
    pub lose_device: bool,
    pub failed_submissions: u32,
    /// What presenting reports in place of success. An error, such as a lost surface, is what acquiring reports too.
    pub surface_status: vk::Result,
    pub swapchains_made: u32,
    /// How many copies and blits between images have been recorded.
    pub image_copies: u64,
    /// Whether new memory is filled with rubbish, as a GPU's may be.
    pub poison_memory: bool,
    /// The most bytes that may be allocated at once.
    pub heap_limit: u64,
    pub allocated_bytes: u64,
    pub peak_bytes: u64,
    /// How many objects are alive, by the name of the call that creates them.
    pub live: BTreeMap<&'static str, i64>,
    /// How many bytes to add to a pipeline cache's data, as software drivers save nothing but a header.
    pub cache_padding: usize,
    /// How many bytes of saved data pipeline caches have been created with.
    pub cache_bytes_loaded: usize,
}

static STATE: Mutex<State> = Mutex::new(State {
    fallible_calls: 0,
    failing_calls: 0..0,
    is_spared: |_| false,
    last_failure: None,
    interruption: None,
    lose_device: false,
    failed_submissions: 0,
    surface_status: vk::Result::SUCCESS,
    swapchains_made: 0,
    image_copies: 0,
    poison_memory: true,
    heap_limit: u64::MAX,
    allocated_bytes: 0,
    peak_bytes: 0,
    live: BTreeMap::new(),
    cache_padding: 0,
    cache_bytes_loaded: 0,
});

thread_local! {
    static IMAGES: RefCell<Vec<ImageRecord>> = const { RefCell::new(Vec::new()) };
}

pub type Visitor<'a> = &'a mut dyn FnMut(&mut State);

/// The way into a loaded copy of the layer, for a program from the same build.
pub struct Control {
    /// Runs its argument with the state locked.
    pub with_state: fn(Visitor),
    /// The images that this thread has created since it last asked.
    pub take_images: fn() -> Vec<ImageRecord>,
}

#[unsafe(no_mangle)]
static TACHYLITE_TEST_LAYER: Control =
    Control { with_state: |visit| visit(&mut STATE.lock()), take_images: || IMAGES.take() };
