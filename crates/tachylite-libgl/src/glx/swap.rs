//! Swapping buffers (section 3.3.10), and the three swap-control extensions.

use super::display::with_state;
use super::drawable::Kind;
use super::enums::{BAD_CONTEXT, BAD_VALUE};
use super::error::Request as Op;
use super::{Display, Xid, call};
use crate::ffi::guarded;
use crate::winsys::Damage;
use crate::winsys::current::{self, System};

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapBuffers(display: Display, drawable: Xid) {
    call(display, Op::SwapBuffers, || {
        let entry = with_state(display, |state| state.drawable(drawable).cloned())?;
        // GLX has no error for a window that has just gone, or for a lost device; GL reports the second.
        if entry.kind != Kind::Pixmap
            && let Err(error) = entry.drawable.swap(&Damage::default())
        {
            log::warn!("glXSwapBuffers: {error}");
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapIntervalEXT(display: Display, drawable: Xid, interval: i32) {
    call(display, Op::VendorPrivate, || {
        with_state(display, |state| state.drawable(drawable).map(|entry| entry.drawable.set_swap_interval(interval)))
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapIntervalMESA(interval: i32) -> i32 {
    match current::binding(System::Glx).and_then(|binding| binding.draw) {
        None => BAD_CONTEXT,
        Some(_) if interval < 0 => BAD_VALUE,
        Some(drawable) => guarded(|| drawable.set_swap_interval(interval)).map_or(BAD_CONTEXT, |()| 0),
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSwapIntervalSGI(interval: i32) -> i32 {
    if interval == 0 { BAD_VALUE } else { glXSwapIntervalMESA(interval) }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetSwapIntervalMESA() -> i32 {
    guarded(|| Some(current::binding(System::Glx)?.draw?.swap_interval().abs())).flatten().unwrap_or(0)
}
