//! The device that everything else is made from.

use std::fmt;
use std::sync::Arc;

use parking_lot::Mutex;
use tachylite_gl::profile::Profile;
use tachylite_gl::{ContextFlags, Gl, ShareGroup};
use tachylite_spec::Api;
use tachylite_vulkan::Stream;

use crate::{Adapter, Capabilities, Error, Result};

/// A Vulkan device with one GL share group on it: its [`Texture`](crate::Texture)s and [`Context`](crate::Context)s all
/// see the same objects, and record into one stream of commands.
///
/// Clones refer to the same device, and any thread may use one. The device lives as long as anything made from it.
#[derive(Clone)]
pub struct Device(Arc<Shared>);

struct Shared {
    /// The typed API's own context, so that it disturbs no state of the program's.
    context: Mutex<tachylite_gl::Context>,
    group: Arc<ShareGroup>,
    capabilities: Capabilities,
}

impl Device {
    /// Opens a device of its own: the one that `TACHYLITE_DEVICE` names, or else a GPU before a software device.
    /// [`Adapter`] lists the others.
    pub fn new() -> Result<Self> {
        Adapter::preferred()?.open()
    }

    pub(crate) fn around(device: &Arc<tachylite_vulkan::Device>) -> Result<Self> {
        let group = ShareGroup::new(device).map_err(Error::from_gl)?;
        // Safe code must not be able to make a shader read outside its resources.
        group.with_stream(tachylite_vulkan::Stream::require_robust_access);
        let profile = Profile::new(device.capabilities(), Api::Compatibility, ContextFlags::empty());
        let context = Mutex::new(tachylite_gl::Context::new(profile, group.clone()));
        Ok(Self(Arc::new(Shared { context, group, capabilities: Capabilities(device.capabilities().clone()) })))
    }

    /// What it can do.
    pub fn capabilities(&self) -> &Capabilities {
        &self.0.capabilities
    }

    /// Submits all that has been recorded to the queue, as `glFlush` does.
    pub fn flush(&self) -> Result<()> {
        self.with_stream(|stream| stream.flush().map(drop))
    }

    /// Submits all that has been recorded and waits for it, as `glFinish` does.
    pub fn finish(&self) -> Result<()> {
        self.with_stream(|stream| stream.finish())
    }

    pub(crate) fn group(&self) -> &Arc<ShareGroup> {
        &self.0.group
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Brings in what this thread's context has held back: the vertices of `glBegin` and `glEnd`, and what it has drawn to
    /// images that stand in for attachments.
    fn catch_up(&self) -> Result<()> {
        let outcome = tachylite_entry::with_current(|context| {
            let is_ours = Arc::ptr_eq(context.core().share_group(), self.group());
            if is_ours { context.enter(|gl| gl.store_intermediates()) } else { Ok(()) }
        });
        outcome.unwrap_or(Ok(())).map_err(Error::from_gl)
    }

    pub(crate) fn with_stream<T>(&self, work: impl FnOnce(&mut Stream) -> tachylite_vulkan::Result<T>) -> Result<T> {
        self.catch_up()?;
        self.group().with_stream(work).map_err(Error::from_vulkan)
    }

    pub(crate) fn with_gl<T>(&self, command: impl FnOnce(&mut Gl) -> tachylite_gl::Result<T>) -> Result<T> {
        self.catch_up()?;
        self.0.context.lock().enter(|mut gl| command(&mut gl)).map_err(Error::from_gl)
    }
}

impl fmt::Debug for Device {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Device").field(&self.capabilities().name()).finish()
    }
}
