//! A Vulkan driver that wraps a real GPU's driver which has no GPU beneath it.
//!
//! Over Mesa's no-op kernel shim a driver does all of its work on the CPU, and the GPU's part never happens. Two things
//! are then missing, and the ledger supplies them.
//!
//! - **Time.** The shim finishes each submission at once, so no resource is ever busy and no wait is ever needed. The
//!   ledger answers for timeline semaphores instead: a submission is done a few milliseconds after it was made, or as
//!   soon as the host blocks on it (`timeline`). Every query's result is 1.
//! - **The GPU's cost.** It cannot be timed, so what causes it is counted (`work`): see [`Counts`].
//!
//! It sees what Tachylite and Zink use, which is dynamic rendering and timeline semaphores. Render pass objects and
//! fences go uncounted.

mod hooks;
mod loader;
mod timeline;
mod work;

use parking_lot::Mutex;

/// The environment variable that names the driver's library.
const DRIVER_VARIABLE: &str = "TACHYLITE_LEDGER_DRIVER";
/// The environment variable that says how many milliseconds a submission takes, if not 4.
pub const LAG_VARIABLE: &str = "TACHYLITE_LEDGER_LAG";
/// The environment variable that tells a program where the ledger's library is, so that it can call [`TAKE_COUNTS`].
pub const LIBRARY_VARIABLE: &str = "TACHYLITE_LEDGER";
/// The name of an exported `extern "C" fn() -> Counts`, which returns the process's counts since the last call.
pub const TAKE_COUNTS: &str = "tachylite_ledger_take_counts";

/// What has been asked of the GPU.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Counts {
    /// Render passes begun.
    pub passes: u64,
    /// Times that the host blocked on the newest submission, which leaves the GPU with nothing to do.
    pub stalls: u64,
    /// Barriers that make every later stage wait for every earlier one.
    pub drains: u64,
    /// Samples of colour and depth attachments loaded, stored and resolved: a tiler's memory bandwidth.
    pub traffic: u64,
}

static COUNTS: Mutex<Counts> = Mutex::new(Counts { passes: 0, stalls: 0, drains: 0, traffic: 0 });

#[unsafe(no_mangle)]
extern "C" fn tachylite_ledger_take_counts() -> Counts {
    std::mem::take(&mut COUNTS.lock())
}
