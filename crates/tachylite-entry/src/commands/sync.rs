//! Flushing, sync objects and resets.

use std::time::Duration;

use tachylite_gl::{Name, Result};
use tachylite_spec::gl;

use super::Commands;
use super::debug::{read_label, write_label};
use crate::pointer::{In, Out};
use crate::reply::Word;

impl Commands<'_> {
    pub(crate) fn glFlush(&mut self) -> Result {
        self.gl.flush().map(drop)
    }

    pub(crate) fn glFinish(&mut self) -> Result {
        self.gl.stream().release_spares();
        let fence = self.gl.flush()?;
        self.wait = Some(Box::new(move || Ok(fence.wait(Duration::MAX)?.into())));
        Ok(())
    }

    pub(crate) fn glFenceSync(&mut self, condition: u32, flags: u32) -> Result<Name> {
        self.gl.fence_sync(condition, flags)
    }

    pub(crate) fn glIsSync(&mut self, sync: usize) -> bool {
        self.gl.sync_object(sync).is_ok()
    }

    pub(crate) fn glDeleteSync(&mut self, sync: usize) -> Result {
        self.gl.delete_sync(sync)
    }

    pub(crate) fn glClientWaitSync(&mut self, sync: usize, flags: u32, timeout: u64) -> Result<u32> {
        let fence = self.gl.sync_fence(sync, flags)?;
        if !fence.is_signaled() {
            self.wait = Some(Box::new(move || {
                let is_in_time = fence.wait(Duration::from_nanos(timeout))?;
                Ok(if is_in_time { gl::CONDITION_SATISFIED } else { gl::TIMEOUT_EXPIRED } as Word)
            }));
        }
        Ok(gl::ALREADY_SIGNALED)
    }

    pub(crate) fn glWaitSync(&mut self, sync: usize, flags: u32, timeout: u64) -> Result {
        self.gl.wait_sync(sync, flags, timeout)
    }

    pub(crate) fn glGetSynciv(
        &mut self,
        sync: usize,
        name: u32,
        _count: usize,
        length: Out<i32>,
        mut values: Out<i32>,
    ) -> Result {
        if self.gl.is_lost() {
            values.extend((name == gl::SYNC_STATUS).then_some(gl::SIGNALED as i32));
            return Ok(());
        }
        let written = values.extend(self.gl.sync_parameter(sync, name)?.components());
        length.set(written as i32);
        Ok(())
    }

    pub(crate) fn glObjectPtrLabel(&mut self, sync: In<u8>, length: i32, label: In<u8>) -> Result {
        let text = read_label(length, label)?;
        *self.gl.sync_object(sync.address())?.label().lock() = text;
        Ok(())
    }

    pub(crate) fn glGetObjectPtrLabel(
        &mut self,
        sync: In<u8>,
        capacity: usize,
        length: Out<i32>,
        label: Out<u8>,
    ) -> Result {
        write_label(&self.gl.sync_object(sync.address())?.label().lock(), capacity, length, label);
        Ok(())
    }

    pub(crate) fn glGetGraphicsResetStatus(&mut self) -> u32 {
        self.gl.reset_status()
    }

    pub(crate) fn glGetGraphicsResetStatusARB(&mut self) -> u32 {
        self.gl.reset_status()
    }
}
