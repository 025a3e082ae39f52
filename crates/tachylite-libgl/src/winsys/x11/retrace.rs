//! Counting a screen's vertical blanks, through the Present extension.
//!
//! Where that cannot be asked, the count goes on by the system's clock.

use std::os::fd::AsRawFd;
use std::time::{Duration, Instant};

use x11rb::connection::{Connection as _, RequestConnection as _};
use x11rb::protocol::Event;
use x11rb::protocol::present::{self, CompleteKind, ConnectionExt as _, EventMask};
use x11rb::protocol::randr::{ConnectionExt as _, ModeFlag};
use x11rb::protocol::xproto::ConnectionExt as _;
use x11rb::xcb_ffi::XCBConnection;

use super::{Drawable, Owner};
use crate::winsys::wait_until_readable;

const ASSUMED_RATE: [u64; 2] = [60, 1];
const ASSUMED_PERIOD: u64 = 1_000_000 / ASSUMED_RATE[0];
/// A server counts once a second for a window that is on no screen.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Default)]
pub struct Retrace {
    /// When it happened, in microseconds of the monotonic clock.
    pub time: u64,
    pub count: u64,
}

#[derive(Default)]
pub(super) struct RetraceClock {
    /// The last that the server told of.
    last: Retrace,
    serial: u32,
    event_id: Option<u32>,
}

impl RetraceClock {
    fn ask(&mut self, xcb: &XCBConnection, window: u32, count: u64) -> Option<Retrace> {
        xcb.extension_information(present::X11_EXTENSION_NAME).ok()??;
        self.event_id = self.event_id.or_else(|| xcb.generate_id().ok());
        self.serial = self.serial.wrapping_add(1);
        xcb.present_select_input(self.event_id?, window, EventMask::COMPLETE_NOTIFY).ok()?.ignore_error();
        xcb.present_notify_msc(window, self.serial, count, 0, 0).ok()?;
        xcb.flush().ok()?;
        let deadline = Instant::now() + PATIENCE;
        let retrace = loop {
            match xcb.poll_for_event().ok()? {
                Some(Event::PresentCompleteNotify(event))
                    if event.kind == CompleteKind::NOTIFY_MSC && event.serial == self.serial =>
                {
                    break Some(Retrace { time: event.ust, count: event.msc });
                }
                Some(Event::Error(_)) => break None,
                None if !wait_until_readable(xcb.as_raw_fd(), deadline) => break None,
                _ => {}
            }
        };
        xcb.present_select_input(self.event_id?, window, EventMask::NO_EVENT).ok()?.ignore_error();
        xcb.flush().ok()?;
        self.last = retrace?;
        retrace
    }

    fn estimate(&self, count: u64) -> Retrace {
        let now = monotonic_microseconds();
        let blanks = (now.saturating_sub(self.last.time) / ASSUMED_PERIOD).max(count.saturating_sub(self.last.count));
        let time = self.last.time + blanks * ASSUMED_PERIOD;
        std::thread::sleep(Duration::from_micros(time.saturating_sub(now).min(ASSUMED_PERIOD)));
        Retrace { time, count: self.last.count + blanks }
    }
}

fn monotonic_microseconds() -> u64 {
    // SAFETY: zeros are a valid time, which the call replaces.
    let now = unsafe {
        let mut now = std::mem::zeroed::<libc::timespec>();
        libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut now);
        now
    };
    now.tv_sec as u64 * 1_000_000 + now.tv_nsec as u64 / 1000
}

impl Drawable {
    /// The last vertical blank of the screen that shows the window.
    pub fn retrace(&self) -> Retrace {
        self.retrace_at(0)
    }

    /// Waits until the count of vertical blanks is at least `count`.
    pub fn wait_for_retrace(&self, count: u64) -> Retrace {
        // One blank at a time, so that other threads get their turn at the connection.
        let mut retrace = self.retrace();
        while retrace.count < count {
            retrace = self.retrace_at(retrace.count + 1);
        }
        retrace
    }

    fn retrace_at(&self, count: u64) -> Retrace {
        let connection = &self.connection;
        let xcb = match &connection.owner {
            Owner::Xlib(server) if !connection.is_grabbed() => connection.for_retraces.get(Some(server)).ok().flatten(),
            Owner::Ours => connection.for_retraces.get(None).ok().flatten(),
            Owner::Xlib(_) | Owner::Xcb => None,
        };
        let mut clock = connection.retrace_clock.lock();
        let window = if self.is_window { self.id } else { self.root };
        let retrace = xcb.and_then(|xcb| clock.ask(xcb, window, count)).unwrap_or_else(|| clock.estimate(count));
        parking_lot::MutexGuard::unlock_fair(clock);
        retrace
    }

    /// Vertical blanks a second, as a fraction in its lowest terms.
    pub fn retrace_rate(&self) -> [u64; 2] {
        let [numerator, denominator] = self.mode_rate().filter(|rate| !rate.contains(&0)).unwrap_or(ASSUMED_RATE);
        let (mut divisor, mut rest) = (numerator, denominator);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        [numerator / divisor, denominator / divisor]
    }

    /// The rate of the monitor that has the drawable's centre.
    fn mode_rate(&self) -> Option<[u64; 2]> {
        let xcb = self.connection.live()?;
        let [x, y] = self.size()?.map(|side| (side / 2) as i16);
        let window = if self.is_window { self.id } else { self.root };
        let centre = xcb.translate_coordinates(window, self.root, x, y).ok()?.reply().ok()?;
        let resources = xcb.randr_get_screen_resources_current(self.root).ok()?.reply().ok()?;
        let describe = |&crtc| xcb.randr_get_crtc_info(crtc, resources.config_timestamp).ok()?.reply().ok();
        let spans = |start: i16, length: u16, place: i16| place >= start && place.abs_diff(start) < length;
        let crtc =
            resources.crtcs.iter().filter_map(describe).filter(|crtc| crtc.mode != x11rb::NONE).min_by_key(|crtc| {
                !(spans(crtc.x, crtc.width, centre.dst_x) && spans(crtc.y, crtc.height, centre.dst_y))
            })?;
        let mode = resources.modes.iter().find(|mode| mode.id == crtc.mode)?;
        let twice_if = |flag| 1 + u64::from(mode.mode_flags.contains(flag));
        Some([
            u64::from(mode.dot_clock) * twice_if(ModeFlag::INTERLACE),
            u64::from(mode.htotal) * u64::from(mode.vtotal) * twice_if(ModeFlag::DOUBLE_SCAN),
        ])
    }
}
