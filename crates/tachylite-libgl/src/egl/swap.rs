//! Posting the colour buffer (section 3.10), whole or with damage.

use std::ffi::{CStr, c_ulong};
use std::sync::Arc;

use super::display::with_session;
use super::enums::*;
use super::surface::{EglSurface, Kind, with_surface};
use super::{Boolean, Error, Handle, Result, command};
use crate::winsys::current::{self, System};
use crate::winsys::{Damage, Drawable, Native, SwapError};

/// How far a frame has come with EGL_KHR_partial_update.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum PartialUpdate {
    #[default]
    NotBegun,
    AgeIsKnown,
    RegionIsSet,
}

fn is_drawn_to(surface: Handle) -> bool {
    current::handles(System::Egl).draw == surface
}

/// Checks a surface that this thread draws to, and gives its drawable with no lock held.
fn current_drawable<T>(
    display: Handle,
    handle: Handle,
    check: impl FnOnce(&mut EglSurface) -> Result<T>,
) -> Result<(T, Arc<Drawable>)> {
    with_surface(display, handle, |surface| {
        Error::BadSurface.unless(is_drawn_to(handle))?;
        Ok((check(surface)?, surface.drawable.clone()))
    })
}

fn swap_error(error: SwapError, refused: Error) -> Error {
    match error {
        SwapError::Gone | SwapError::NotShown(_) => refused,
        SwapError::OutOfMemory => Error::BadAlloc,
        SwapError::DeviceLost => Error::ContextLost,
    }
}

/// # Safety
/// `rectangles` is null or has `count` entries.
unsafe fn damage(rectangles: *const [i32; 4], count: i32) -> Result<Damage> {
    let count = usize::try_from(count).map_err(|_| Error::BadParameter)?;
    if count == 0 {
        return Ok(Damage::default());
    }
    Error::BadParameter.unless(!rectangles.is_null())?;
    // SAFETY: as the caller promised.
    Ok(Damage(unsafe { std::slice::from_raw_parts(rectangles, count) }.into()))
}

fn swap(name: &CStr, display: Handle, surface: Handle, damage: impl FnOnce() -> Result<Damage>) -> Boolean {
    command(name, surface, || {
        let ((kind, damage), drawable) = current_drawable(display, surface, |surface| {
            let damage = damage()?;
            surface.partial_update = PartialUpdate::NotBegun;
            Ok((surface.kind, damage))
        })?;
        match kind {
            Kind::Window => drawable.swap(&damage).map_err(|error| swap_error(error, Error::BadNativeWindow)),
            Kind::Pixmap | Kind::Pbuffer => Ok(()),
        }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapBuffers(display: Handle, surface: Handle) -> Boolean {
    swap(c"eglSwapBuffers", display, surface, || Ok(Damage::default()))
}

macro_rules! swaps_with_damage {
    ($($name:ident $text:literal,)*) => {$(
        /// # Safety
        /// `rectangles` is null or has `count` entries.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(display: Handle, surface: Handle, rectangles: *const [i32; 4], count: i32) -> Boolean {
            // SAFETY: as the caller promised.
            swap($text, display, surface, || unsafe { damage(rectangles, count) })
        }
    )*};
}

swaps_with_damage! {
    eglSwapBuffersWithDamageEXT c"eglSwapBuffersWithDamageEXT",
    eglSwapBuffersWithDamageKHR c"eglSwapBuffersWithDamageKHR",
}

/// Asking for the buffer's age has already made each swap keep the whole buffer, so the region needs no record.
#[unsafe(no_mangle)]
pub extern "C" fn eglSetDamageRegionKHR(display: Handle, handle: Handle, rectangles: usize, count: i32) -> Boolean {
    let set = |surface: &mut EglSurface| {
        let is_discarded = surface.settings.swap_behavior == BUFFER_DESTROYED;
        Error::BadMatch.unless(surface.kind == Kind::Window && is_drawn_to(handle) && is_discarded)?;
        Error::BadAccess.unless(surface.partial_update == PartialUpdate::AgeIsKnown)?;
        Error::BadParameter.unless(count == 0 || (count > 0 && rectangles != 0))?;
        surface.partial_update = PartialUpdate::RegionIsSet;
        Ok(())
    };
    command(c"eglSetDamageRegionKHR", handle, || with_surface(display, handle, set))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCopyBuffers(display: Handle, surface: Handle, pixmap: c_ulong) -> Boolean {
    command(c"eglCopyBuffers", surface, || {
        let ((), drawable) =
            current_drawable(display, surface, |surface| Error::BadAccess.unless(!surface.settings.is_opaque))?;
        let target = with_session(display, |session| session.pixmap(pixmap as u32).ok_or(Error::BadNativePixmap))?;
        Error::BadMatch.unless(target.has_colors())?;
        drawable.copy_to(Native::X11(target)).map_err(|error| swap_error(error, Error::BadNativePixmap))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapInterval(display: Handle, interval: i32) -> Boolean {
    command(c"eglSwapInterval", current::handles(System::Egl).draw, || {
        with_session(display, |_| Ok(()))?;
        let binding = current::binding(System::Egl).filter(|binding| binding.handles.display == display);
        binding.ok_or(Error::BadContext)?.draw.ok_or(Error::BadSurface)?.set_swap_interval(interval.max(0));
        Ok(())
    })
}
