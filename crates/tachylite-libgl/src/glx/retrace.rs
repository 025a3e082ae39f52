//! GLX_OML_sync_control and GLX_SGI_video_sync: counting vertical blanks, and waiting for one.
//!
//! Vulkan cannot hold a frame back until a given blank, so a swap that names one blocks until it is due.

use std::sync::Arc;

use super::context::glXGetCurrentDisplay;
use super::display::with_state;
use super::drawable::Kind;
use super::enums::{BAD_CONTEXT, BAD_VALUE};
use super::{Bool, Display, Error, Xid};
use crate::ffi::{Out, guarded};
use crate::winsys::current::{self, System};
use crate::winsys::x11::{self, Retrace};
use crate::winsys::{Damage, Drawable};

/// A drawable, and the window by whose screen it counts.
struct Counter {
    drawable: Arc<Drawable>,
    window: x11::Drawable,
    is_swapped: bool,
}

impl Counter {
    fn find(display: Display, drawable: Xid) -> Option<Self> {
        with_state(display, |state| {
            let entry = state.drawable(drawable)?.clone();
            let root = || state.connection.root(entry.config.screen);
            let window = entry.drawable.x11().or_else(root).ok_or(Error::Drawable(drawable))?;
            let is_swapped = entry.kind != Kind::Pixmap && entry.config.buffers.is_double_buffered;
            Ok(Self { drawable: entry.drawable, window, is_swapped })
        })
        .ok()
    }

    fn current() -> Option<Self> {
        Self::find(glXGetCurrentDisplay(), current::handles(System::Glx).draw as Xid)
    }

    fn report(&self, retrace: Retrace, [time, count, swaps]: [Out<i64>; 3]) {
        time.set(retrace.time.cast_signed());
        count.set(retrace.count.cast_signed());
        swaps.set(self.drawable.swap_count().cast_signed());
    }
}

/// Which blank is meant: `target`, or if that has come, the next whose count leaves `remainder`.
#[derive(Clone, Copy)]
struct Schedule {
    target: u64,
    divisor: u64,
    remainder: u64,
}

impl Schedule {
    fn new(target: i64, divisor: i64, remainder: i64) -> Option<Self> {
        let [target, divisor, remainder] = [target, divisor, remainder].map(|value| u64::try_from(value).ok());
        let schedule = Self { target: target?, divisor: divisor?, remainder: remainder? };
        (schedule.divisor == 0 || schedule.remainder < schedule.divisor).then_some(schedule)
    }

    fn due(self, now: u64) -> u64 {
        if now < self.target || self.divisor == 0 {
            return self.target;
        }
        let in_this_round = now - now % self.divisor + self.remainder;
        if in_this_round > now { in_this_round } else { in_this_round + self.divisor }
    }
}

fn answer(work: impl FnOnce() -> Option<()>) -> Bool {
    guarded(work).flatten().is_some().into()
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetSyncValuesOML(
    display: Display,
    drawable: Xid,
    time: Out<i64>,
    count: Out<i64>,
    swaps: Out<i64>,
) -> Bool {
    answer(|| Counter::find(display, drawable).map(|found| found.report(found.window.retrace(), [time, count, swaps])))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetMscRateOML(
    display: Display,
    drawable: Xid,
    numerator: Out<i32>,
    denominator: Out<i32>,
) -> Bool {
    answer(|| {
        let [blanks, seconds] = Counter::find(display, drawable)?.window.retrace_rate().map(i32::try_from);
        let (blanks, seconds) = blanks.ok().zip(seconds.ok())?;
        numerator.set(blanks);
        denominator.set(seconds);
        Some(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapBuffersMscOML(
    display: Display,
    drawable: Xid,
    target: i64,
    divisor: i64,
    remainder: i64,
) -> i64 {
    let swap = || {
        let (schedule, counter) = (Schedule::new(target, divisor, remainder)?, Counter::find(display, drawable)?);
        if !counter.is_swapped {
            return Some(0);
        }
        let due = schedule.due(counter.window.retrace().count);
        counter.drawable.swap_at(&counter.window, due, &Damage::default()).ok()?;
        Some(counter.drawable.swap_count().cast_signed())
    };
    guarded(swap).flatten().unwrap_or(-1)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXWaitForMscOML(
    display: Display,
    drawable: Xid,
    target: i64,
    divisor: i64,
    remainder: i64,
    time: Out<i64>,
    count: Out<i64>,
    swaps: Out<i64>,
) -> Bool {
    answer(|| {
        let (schedule, counter) = (Schedule::new(target, divisor, remainder)?, Counter::find(display, drawable)?);
        let due = schedule.due(counter.window.retrace().count);
        counter.report(counter.window.wait_for_retrace(due), [time, count, swaps]);
        Some(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXWaitForSbcOML(
    display: Display,
    drawable: Xid,
    target: i64,
    time: Out<i64>,
    count: Out<i64>,
    swaps: Out<i64>,
) -> Bool {
    answer(|| {
        let (target, counter) = (u64::try_from(target).ok()?, Counter::find(display, drawable)?);
        // Another thread has yet to make the swap.
        while counter.drawable.swap_count() < target {
            counter.drawable.native_size()?;
            counter.window.wait_for_retrace(counter.window.retrace().count + 1);
        }
        counter.report(counter.window.wait_for_retrace(counter.drawable.last_swap_is_due()), [time, count, swaps]);
        Some(())
    })
}

/// Gives the count after a wait, or says that there is no current drawable.
fn video_sync(count: &Out<u32>, due: impl FnOnce(u64) -> u64) -> i32 {
    let wait = || {
        let window = Counter::current()?.window;
        Some(window.wait_for_retrace(due(window.retrace().count)))
    };
    guarded(wait).flatten().map(|retrace| count.set(retrace.count as u32)).map_or(BAD_CONTEXT, |()| 0)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetVideoSyncSGI(count: Out<u32>) -> i32 {
    video_sync(&count, |_| 0)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXWaitVideoSyncSGI(divisor: i32, remainder: i32, count: Out<u32>) -> i32 {
    let schedule = remainder.checked_rem(divisor).and_then(|rest| Schedule::new(0, divisor.into(), rest.into()));
    schedule.filter(|_| remainder >= 0).map_or(BAD_VALUE, |schedule| video_sync(&count, |now| schedule.due(now)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_that_has_passed_gives_way_to_the_remainder() {
        let due = |target, divisor, remainder| Schedule::new(target, divisor, remainder).map(|one| one.due(10));
        assert_eq!([due(13, 4, 0), due(10, 0, 0), due(3, 0, 0)], [Some(13), Some(10), Some(3)]);
        assert_eq!([due(10, 4, 3), due(0, 4, 2), due(0, 4, 1), due(0, 1, 0)], [Some(11), Some(14), Some(13), Some(11)]);
        assert_eq!([due(-1, 0, 0), due(0, 2, 2)], [None, None]);
    }
}
