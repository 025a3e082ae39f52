//! GL contexts, for code that calls GL through function pointers.
//!
//! A context's state moves into the thread that it is current on, and goes back to its [`Context`] afterwards.

use std::cell::RefCell;
use std::ffi::c_void;
use std::fmt;
use std::sync::Arc;

use parking_lot::Mutex;
use tachylite_gl::{ContextFlags, Gl};
use tachylite_spec::{Api, Version};

use crate::{Device, Error, Result};

/// Which GL a context offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// OpenGL's core profile: version 3.2 or later.
    Core,
    /// OpenGL with the fixed-function pipeline.
    Compatibility,
    /// OpenGL ES 2.0 or later.
    Es,
}

/// A GL context. It has no default framebuffer until it is [given one](Self::set_surface).
///
/// ```
/// use tachylite::{Device, Profile, get_proc_address};
///
/// let context = Device::new()?.create_context(Profile::Es)?;
/// context.make_current()?;
///
/// // With glow: `glow::Context::from_loader_function(get_proc_address)`. With gl: `gl::load_with(get_proc_address)`.
/// let renderer = unsafe {
///     let get_string: extern "C" fn(u32) -> *const std::ffi::c_char = std::mem::transmute(get_proc_address("glGetString"));
///     std::ffi::CStr::from_ptr(get_string(0x1F01))
/// };
/// assert!(renderer.to_bytes().starts_with(b"Tachylite"));
/// # Ok::<(), tachylite::Error>(())
/// ```
pub struct Context {
    slot: Slot,
    version: Version,
}

/// Empty while the context is current.
type Slot = Arc<Mutex<Option<Box<tachylite_entry::Context>>>>;

/// Puts the thread's context back when it is replaced, or when the thread ends.
struct Current(Slot);

impl Drop for Current {
    fn drop(&mut self) {
        *self.0.lock() = tachylite_entry::swap_current(None);
    }
}

thread_local! {
    static CURRENT: RefCell<Option<Current>> = const { RefCell::new(None) };
}

/// First draws batched vertices, and stores what was drawn in place of attachments, which nothing could reach afterwards.
fn release_current() {
    tachylite_entry::with_current(|context| context.enter(|gl| gl.store_intermediates().is_ok()));
    // Dropping a context drops its debug callback, which may use `CURRENT`.
    drop(CURRENT.take());
}

/// Making contexts.
impl Device {
    /// Makes a context of the highest version that the device can run. It shares its objects with the device's other
    /// contexts and with its [`Texture`](crate::Texture)s.
    pub fn create_context(&self, profile: Profile) -> Result<Context> {
        let api = match profile {
            Profile::Core => Api::Core,
            Profile::Compatibility => Api::Compatibility,
            Profile::Es => Api::Es,
        };
        let offered = tachylite_gl::profile::Profile::new(&self.capabilities().0, api, ContextFlags::empty());
        let version = offered.version;
        if api == Api::Core && version < Version::new(3, 2) {
            let name = self.capabilities().name();
            return Err(Error::Unavailable(format!("{name} reaches only OpenGL {version}, which has no core profile")));
        }
        let context = tachylite_entry::Context::new(tachylite_gl::Context::new(offered, self.group().clone()));
        Ok(Context { slot: Arc::new(Mutex::new(Some(context))), version })
    }
}

impl Context {
    /// Its version, as major and minor.
    pub fn version(&self) -> (u8, u8) {
        (self.version.major, self.version.minor)
    }

    /// Makes this the context that GL functions use on this thread, in place of any other. It stays so until it is
    /// released or dropped there, or the thread ends. Dropped on another thread, it lives on until then.
    pub fn make_current(&self) -> Result<()> {
        if self.is_current() {
            return Ok(());
        }
        CURRENT.try_with(|_| ()).map_err(|_| Error::Invalid("the thread is ending".into()))?;
        let context = self.slot.lock().take().ok_or(Error::ContextInUse)?;
        release_current();
        tachylite_entry::swap_current(Some(context));
        CURRENT.set(Some(Current(self.slot.clone())));
        Ok(())
    }

    /// Whether it is current on this thread.
    pub fn is_current(&self) -> bool {
        let is_ours = |current: &Current| Arc::ptr_eq(&current.0, &self.slot);
        CURRENT.try_with(|current| current.borrow().as_ref().is_some_and(is_ours)).unwrap_or(false)
    }

    /// Lets another thread make it current. Does nothing unless it is current on this one.
    pub fn release(&self) {
        if self.is_current() {
            release_current();
        }
    }

    /// Works on its state, wherever that is.
    pub(crate) fn with_gl<T>(&self, work: impl FnOnce(&mut Gl) -> T) -> Result<T> {
        let outcome = match self.is_current() {
            true => tachylite_entry::with_current(|context| context.enter(work)),
            false => self.slot.lock().as_mut().map(|context| context.enter(work)),
        };
        outcome.ok_or(Error::ContextInUse)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        self.release();
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Context").field("version", &self.version()).finish_non_exhaustive()
    }
}

/// The GL function with a name, such as `glTexStorage2D`, or null if there is none.
///
/// The functions work on the thread's current [`Context`]. They are not exported from the program, so a system libGL in
/// the same process is not disturbed.
pub fn get_proc_address(name: &str) -> *const c_void {
    tachylite_entry::lookup(name).map_or(std::ptr::null(), |function| function.as_ptr().cast_const())
}
