//! GLX's errors (section 3.1), and what happens around every call.

use super::display::{State, with_state};
use super::{Display, Xid};
use crate::ffi::guarded;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    Value,
    NativeWindow(Xid),
    NativePixmap(Xid),
    Font(Xid),
    Match,
    Access,
    Alloc,
    Context,
    ContextState,
    Drawable(Xid),
    Pixmap(Xid),
    Config,
    Pbuffer(Xid),
    Window(Xid),
    Profile,
}

impl Error {
    pub fn unless(self, holds: bool) -> Result<()> {
        if holds { Ok(()) } else { Err(self) }
    }

    /// The protocol's error code, given GLX's first, and the resource at fault.
    fn encode(self, first: u8) -> (u8, Xid) {
        match self {
            Self::Value => (2, 0),
            Self::NativeWindow(id) => (3, id),
            Self::NativePixmap(id) => (4, id),
            Self::Font(id) => (7, id),
            Self::Match => (8, 0),
            Self::Access => (10, 0),
            Self::Alloc => (11, 0),
            Self::Context => (first, 0),
            Self::ContextState => (first + 1, 0),
            Self::Drawable(id) => (first + 2, id),
            Self::Pixmap(id) => (first + 3, id),
            Self::Config => (first + 9, 0),
            Self::Pbuffer(id) => (first + 10, id),
            Self::Window(id) => (first + 12, id),
            Self::Profile => (first + 13, 0),
        }
    }
}

/// The protocol request that a call stands for. Error handlers are told its number.
#[derive(Clone, Copy, Debug)]
pub enum Request {
    CreateContext = 3,
    DestroyContext = 4,
    MakeCurrent = 5,
    IsDirect = 6,
    CopyContext = 10,
    SwapBuffers = 11,
    UseXFont = 12,
    VendorPrivate = 16,
    CreatePixmap = 22,
    DestroyPixmap = 23,
    CreateNewContext = 24,
    CreatePbuffer = 27,
    DestroyPbuffer = 28,
    GetDrawableAttributes = 29,
    ChangeDrawableAttributes = 30,
    CreateWindow = 31,
    DestroyWindow = 32,
    CreateContextAttribs = 34,
}

/// Runs a call that can raise an X error, and then returns zero.
pub fn call<T: Default>(display: Display, request: Request, work: impl FnOnce() -> Result<T>) -> T {
    let Some(native) = display else { return T::default() };
    guarded(work).unwrap_or(Err(Error::Alloc)).unwrap_or_else(|error| {
        log::info!("GLX request {request:?} failed with Bad{error:?}");
        if let Some(codes) = query(display, |state| Some(state.codes())) {
            let (code, resource) = error.encode(codes.first_error);
            native.raise(code, [codes.major_opcode, request as u8], resource);
        }
        T::default()
    })
}

/// Runs a call that never raises an error, under the display's lock.
pub fn query<T>(display: Display, work: impl FnOnce(&mut State) -> Option<T>) -> Option<T> {
    guarded(|| with_state(display, |state| Ok(work(state))).ok()?)?
}
