//! Ordering and completion: flushing, sync objects and resets (sections 2.3.2, 2.3.3 and 4.1).
//!
//! Nothing here waits. Commands that must, get a [`Fence`] and wait for it with the share group unlocked.

use tachylite_spec::gl;
use tachylite_vulkan::Fence;

use crate::sync::SyncObject;
use crate::value::Value;
use crate::{ContextFlags, Error, Gl, Name, Object, Result, error, require};

impl Gl<'_> {
    /// `glFlush`. Waiting for the fence makes it `glFinish`.
    pub fn flush(&mut self) -> Result<Fence> {
        self.store_intermediates()?;
        self.show_front_buffer()?;
        Ok(self.stream.flush()?)
    }

    /// `glFenceSync`. Whoever first waits for it or polls it submits it, so none can hang for want of a flush.
    pub fn fence_sync(&mut self, condition: u32, flags: u32) -> Result<Name> {
        if condition != gl::SYNC_GPU_COMMANDS_COMPLETE {
            return Err(Error::unknown_enum(condition, "a sync condition"));
        }
        require!(flags == 0, InvalidValue, "`flags` is {flags:#x}, but no flag is defined");
        self.store_intermediates()?;
        let fence = self.stream.mark()?;
        Ok(self.objects.syncs.create(SyncObject(fence)).name())
    }

    pub fn sync_object(&self, handle: usize) -> Result<Object<SyncObject>> {
        let object = u32::try_from(handle).ok().and_then(|name| self.objects.syncs.find(Name(name)));
        object.cloned().ok_or_else(|| error!(InvalidValue, "{handle:#x} is not a sync object"))
    }

    /// `glDeleteSync`.
    pub fn delete_sync(&mut self, handle: usize) -> Result {
        if handle != 0 {
            let name = self.sync_object(handle)?.name();
            self.objects.syncs.remove(name);
        }
        Ok(())
    }

    /// What `glClientWaitSync` waits for.
    pub fn sync_fence(&mut self, handle: usize, flags: u32) -> Result<Fence> {
        require!(
            flags & !gl::SYNC_FLUSH_COMMANDS_BIT == 0,
            InvalidValue,
            "`flags` is {flags:#x}, which has unknown bits"
        );
        let fence = self.sync_object(handle)?.borrow().0.clone();
        self.stream.submit_up_to(&fence)?;
        Ok(fence)
    }

    /// `glWaitSync`. The contexts of a share group record into one stream, so the fence already precedes what follows.
    pub fn wait_sync(&self, handle: usize, flags: u32, timeout: u64) -> Result {
        require!(flags == 0, InvalidValue, "`flags` is {flags:#x}, but no flag is defined");
        require!(timeout == u64::MAX, InvalidValue, "`timeout` must be GL_TIMEOUT_IGNORED");
        self.sync_object(handle).map(drop)
    }

    /// `glGetSynciv`.
    pub fn sync_parameter(&mut self, handle: usize, name: u32) -> Result<Value> {
        self.sync_object(handle)?;
        Ok(Value::from(match name {
            gl::OBJECT_TYPE => gl::SYNC_FENCE,
            gl::SYNC_CONDITION => gl::SYNC_GPU_COMMANDS_COMPLETE,
            gl::SYNC_FLAGS => 0,
            gl::SYNC_STATUS if self.sync_fence(handle, 0)?.is_signaled() => gl::SIGNALED,
            gl::SYNC_STATUS => gl::UNSIGNALED,
            _ => return Err(Error::unknown_enum(name, "a sync parameter")),
        }))
    }

    /// Whether the context is lost. One that did not ask to hear of resets goes on as well as it can.
    pub fn is_lost(&self) -> bool {
        self.profile.flags.contains(ContextFlags::LOSE_ON_RESET) && self.stream.device().is_lost()
    }

    /// `glGetGraphicsResetStatus`. Vulkan does not say who lost a device. The reset is reported once, as it is over by
    /// the time that it is known.
    pub fn reset_status(&mut self) -> u32 {
        let is_lost = self.is_lost();
        let was_reported = std::mem::replace(&mut self.state.reset_was_reported, is_lost);
        if is_lost && !was_reported { gl::UNKNOWN_CONTEXT_RESET } else { gl::NO_ERROR }
    }
}
