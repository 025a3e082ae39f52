//! Implicit synchronization: each user of a dma-buf waits for the fences that the kernel keeps with it, and adds its own.
//!
//! Vulkan does neither. So a batch that uses a dma-buf waits for its fences through a semaphore, and signals another that
//! becomes a new fence. Where the kernel or the driver cannot do that, the host waits instead.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use ash::vk;

use super::descriptor::{self, Intent};
use super::{OwnedSemaphore, SyncFile};
use crate::{Feature, Image, Result, Semaphore, Stream};

/// The images of dma-bufs that a stream is using.
#[derive(Default)]
pub(crate) struct Sharing {
    /// Since the last flush.
    held: Vec<Arc<Image>>,
    /// In the batch being listed, less those that are only copies.
    in_batch: Vec<Arc<Image>>,
    /// Whether work has been submitted that a dma-buf has no fence for.
    lacks_fence: bool,
}

impl Sharing {
    pub fn holds_dma_bufs(&self) -> bool {
        !self.held.is_empty()
    }

    pub(super) fn note_use(&mut self, image: &Arc<Image>, is_by_device: bool) {
        for list in [&mut self.held].into_iter().chain(is_by_device.then_some(&mut self.in_batch)) {
            if !list.iter().rev().any(|known| Arc::ptr_eq(known, image)) {
                list.push(image.clone());
            }
        }
    }
}

/// What a batch that is being submitted owes its dma-bufs.
pub(crate) struct ImplicitSync {
    images: Vec<Arc<Image>>,
    signal: Option<Arc<OwnedSemaphore>>,
}

impl ImplicitSync {
    pub fn semaphore(&self) -> Option<Semaphore> {
        self.signal.as_ref().map(|signal| Semaphore::binary(signal.raw()))
    }

    /// The planes of one image are in one dma-buf.
    fn dma_bufs(&self) -> impl Iterator<Item = (&std::fs::File, Intent)> {
        self.images.iter().filter_map(|image| {
            let external = image.external.as_ref()?;
            let intent = if external.is_written.load(Ordering::Relaxed) { Intent::Write } else { Intent::Read };
            Some((&*external.dma_buf.get()?.planes.first()?.file, intent))
        })
    }
}

impl Stream {
    /// Submits the batch, so that the other users of our dma-bufs find all that has been listed in them.
    pub(crate) fn submit_to_sharers(&mut self, signals: &[Semaphore], at_once: bool) -> Result<()> {
        let released = self.release_dma_bufs();
        let submitted = self.submit_batch(signals, at_once);
        if std::mem::take(&mut self.sharing.lacks_fence) {
            self.last_fence().wait(Duration::MAX)?;
        }
        released.and(submitted)
    }

    /// Nothing more may be listed before the batch is submitted, unless it uses no image.
    pub(super) fn release_dma_bufs(&mut self) -> Result<()> {
        if self.sharing.held.is_empty() {
            return Ok(());
        }
        self.end_pass();
        let (copies, direct): (Vec<_>, _) =
            self.sharing.held.iter().cloned().partition(|image| image.is_copy_of_dma_buf());
        let copied = copies.iter().try_for_each(|image| self.copy_to_dma_buf(image));
        let released = direct.iter().try_for_each(|image| self.release(image, vk::ImageLayout::GENERAL));
        self.sharing.held.clear();
        copied.and(released)
    }

    /// Makes the batch, which is complete, wait for the other users of its dma-bufs.
    pub(crate) fn begin_implicit_sync(&mut self) -> Option<ImplicitSync> {
        if self.sharing.in_batch.is_empty() {
            return None;
        }
        let exported_as = vk::ExternalSemaphoreHandleTypeFlags::SYNC_FD;
        let new = || OwnedSemaphore::new(&self.device, vk::SemaphoreType::BINARY, exported_as).ok();
        let signal = self.device.has(Feature::SyncFiles).then(new).flatten();
        signal.iter().for_each(|signal| self.retain(signal));
        let sync = ImplicitSync { images: std::mem::take(&mut self.sharing.in_batch), signal };
        for (dma_buf, intent) in sync.dma_bufs() {
            match descriptor::export_fences(dma_buf, intent) {
                Ok(fences) => self.hold_batch_until(&SyncFile::new(fences)),
                Err(_) => _ = descriptor::wait(dma_buf, intent, Duration::MAX),
            }
        }
        Some(sync)
    }

    /// Makes them wait for the batch, which is now in the queue.
    pub(crate) fn end_implicit_sync(&mut self, sync: &ImplicitSync) {
        let fence = sync.signal.as_ref().filter(|_| !self.device.is_lost()).and_then(|signal| signal.sync_file().ok());
        for (dma_buf, intent) in sync.dma_bufs() {
            let attach = |SyncFile(file): &SyncFile| {
                file.as_ref().is_none_or(|file| descriptor::attach_fence(dma_buf, intent, file).is_ok())
            };
            self.sharing.lacks_fence |= !fence.as_ref().is_some_and(attach);
        }
        for external in sync.images.iter().filter_map(|image| image.external.as_ref()) {
            external.is_written.fetch_and(external.is_acquired.load(Ordering::Relaxed), Ordering::Relaxed);
        }
    }
}
