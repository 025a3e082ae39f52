//! Messages that name the command which stalled or took a slow fallback.

use tachylite_vulkan::SlowPaths;

use super::{DebugState, MessageSource, MessageType, Severity};

/// A command reports a cause this many times, and then once in every [`REMINDER`], so that errors are not crowded out.
const FIRST_REPORTS: u32 = 16;
const REMINDER: u32 = 1024;

const EXPLANATIONS: [(SlowPaths, &str); SlowPaths::all().bits().count_ones() as usize] = [
    (SlowPaths::WAIT_FOR_BUFFER, "stalled until the device was done with a buffer"),
    (SlowPaths::WAIT_FOR_IMAGE, "stalled until the device had drawn an image; a pixel pack buffer would not wait"),
    (SlowPaths::WAIT_FOR_QUERY, "stalled for a query's result; ask first whether it is available"),
    (SlowPaths::WAIT_FOR_ROOM, "stalled until the device had given back memory or samplers"),
    (SlowPaths::COMPILE, "had the Vulkan driver compile a pipeline"),
    (SlowPaths::VERTICES_ON_HOST, "converted a buffer's vertices on the host, as the device cannot fetch their layout"),
    (SlowPaths::INDICES_ON_HOST, "took a buffer's indices through the host, to rewrite them or to find their range"),
    (SlowPaths::COMMANDS_ON_HOST, "read indirect commands on the host"),
    (SlowPaths::CAPTURE_ON_HOST, "put captured vertices in order on the host, as the device has no transform feedback"),
    (SlowPaths::PIXELS_ON_HOST, "converted a pixel buffer's pixels on the host"),
    (SlowPaths::BLOCKS_ON_HOST, "decoded or encoded compressed blocks on the host"),
    (SlowPaths::MIPMAPS_ON_HOST, "filtered mipmaps on the host, as the device cannot draw to their format"),
    (SlowPaths::IMAGE_REPLACED, "copied a texture into a new image, to use it in a new way"),
];

impl DebugState {
    #[cold]
    pub fn report_slow_paths(&mut self, command: &'static str, taken: SlowPaths) {
        if !self.enabled && !log::log_enabled!(log::Level::Info) {
            return;
        }
        for (path, explanation) in EXPLANATIONS.into_iter().filter(|&(path, _)| taken.contains(path)) {
            let times = self.slow_commands.entry((command, path)).or_default();
            *times = times.wrapping_add(1);
            if *times <= FIRST_REPORTS || times.is_multiple_of(REMINDER) {
                // Every program compiles, so GL's default filter should drop that.
                let severity = if path == SlowPaths::COMPILE { Severity::Low } else { Severity::Medium };
                let text = format!("{command} {explanation}");
                log::info!("{text}");
                self.notify(MessageSource::Api, MessageType::Performance, path.bits(), severity, &text);
            }
        }
    }
}
