//! What a stream's work has cost, for a program's author to see: running counts, and the slow paths of one command.

use super::Stream;

/// Totals since a stream was made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub passes: u64,
    /// Waits for the device, but for those on a [`Fence`](super::Fence).
    pub stalls: u64,
    /// Pipelines and libraries of shaders that the driver was given to compile.
    pub compiles: u64,
}

bitflags::bitflags! {
    /// The ways in which a command can be much slower than it looks. Programs see each flag's value as a message's id.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct SlowPaths: u32 {
        const WAIT_FOR_BUFFER = 1 << 0;
        const WAIT_FOR_IMAGE = 1 << 1;
        const WAIT_FOR_QUERY = 1 << 2;
        const WAIT_FOR_ROOM = 1 << 3;
        const COMPILE = 1 << 4;
        const VERTICES_ON_HOST = 1 << 5;
        const INDICES_ON_HOST = 1 << 6;
        const COMMANDS_ON_HOST = 1 << 7;
        const CAPTURE_ON_HOST = 1 << 8;
        const PIXELS_ON_HOST = 1 << 9;
        const BLOCKS_ON_HOST = 1 << 10;
        const MIPMAPS_ON_HOST = 1 << 11;
        const IMAGE_REPLACED = 1 << 12;
    }
}

impl Stream {
    pub fn counts(&self) -> Counts {
        self.counts
    }

    #[inline]
    pub fn note_slow_path(&mut self, path: SlowPaths) {
        self.slow_paths |= path;
    }

    /// Those that have been taken since the last call.
    #[inline]
    pub fn take_slow_paths(&mut self) -> SlowPaths {
        std::mem::take(&mut self.slow_paths)
    }

    pub(crate) fn note_stall(&mut self, cause: SlowPaths) {
        self.counts.stalls += 1;
        self.slow_paths |= cause;
    }
}
