//! Loading the library, making contexts, and the small conveniences that every test needs.

pub mod canvas;
pub mod compositor;
mod context;
pub mod gl;
mod guarded;
pub mod layer;
mod library;
mod process;
pub mod scene;
mod texture;
pub mod wayland;
pub mod x11;

pub use context::{
    Context, Profile, egl_display, egl_error, expect, has_extension, integer, ok, take_message,
    take_performance_messages, version,
};
pub use guarded::Guarded;
pub use library::symbol;
pub use process::{isolated, limit_address_space, resident_peak, resident_size, run_child};
pub use texture::{Style, Texture};

/// Set for a driver with no hardware, whose results cannot be judged.
const EXECUTES_NOTHING: &str = "TACHYLITE_TEST_EXECUTES_NOTHING";

/// A small seeded generator (SplitMix64).
pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, limit: i32) -> i32 {
        (self.next() % limit as u64) as i32
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.next() as usize % choices.len()]
    }

    /// Long runs repeat with a prime period, which keeps unoptimised tests quick and still shows any misplaced row.
    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        let period: Vec<u8> = (0..count.min(4099)).map(|_| self.next() as u8).collect();
        repeated(&period, count)
    }
}

/// `count` bytes of a repeating pattern.
pub fn repeated(pattern: &[u8], count: usize) -> Vec<u8> {
    let mut bytes = pattern.repeat(count.div_ceil(pattern.len().max(1)));
    bytes.truncate(count);
    bytes
}

/// Like `assert_eq!` for long byte strings: shows only where they first differ.
#[track_caller]
pub fn assert_bytes(actual: &[u8], expected: &[u8], what: impl std::fmt::Display) {
    assert_eq!(actual.len(), expected.len(), "{what}: lengths differ");
    if actual != expected && std::env::var_os(EXECUTES_NOTHING).is_none() {
        let start = actual.iter().zip(expected).position(|(actual, expected)| actual != expected).unwrap_or(0);
        let window = start..actual.len().min(start + 16);
        panic!("{what}: from byte {start}, got {:02x?} for {:02x?}", &actual[window.clone()], &expected[window]);
    }
}
