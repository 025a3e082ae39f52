//! `EGLImage`s (section 3.9). No kind of source is supported, which that section allows.

use super::display::with_session;
use super::{Boolean, Error, Handle, call, command};
use crate::ffi::AttributeList;

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateImage(display: Handle, _: Handle, _: i32, _: usize, _: AttributeList<isize>) -> Handle {
    call(0, || with_session(display, |_| Err(Error::BadParameter)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImage(display: Handle, _image: Handle) -> Boolean {
    command(|| with_session(display, |_| Err(Error::BadParameter)))
}
