//! Memory and semaphores that are shared with another process or API.
//!
//! # The problem
//!
//! The stream knows every use of its own resources. Of a shared one it knows only half: the other side has its own queue, and
//! leaves the image in a layout of its choosing. Vulkan wants each change of hands marked by a barrier, and ordered by a
//! semaphore.
//!
//! # The model
//!
//! A shared image is either *acquired* or *released*. The first command that uses a released one acquires it. What releases
//! it depends on how the two sides agree on their order:
//!
//! | Memory | Ordered by | Released |
//! |---|---|---|
//! | An [opaque descriptor](memory) | [Semaphores](semaphore) that the program waits for and signals | At a signal, in the layout that the program names |
//! | A [dma-buf](dma_buf) | The fences that the kernel keeps with it, which is [implicit](implicit) | At each flush, in the general layout |
//!
//! A descriptor is always held as a [`File`](std::fs::File), and the driver is given a duplicate. So a failed import leaves
//! the caller's as it was, and none is closed twice.

mod copied;
pub mod descriptor;
mod dma_buf;
mod host;
mod implicit;
mod memory;
mod semaphore;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use ash::vk::{self, ImageLayout as Layout, ImageUsageFlags as Usage};

pub use self::dma_buf::{DmaBuf, DmaBufPlane, Modifier};
pub use self::host::HostMemory;
pub(crate) use self::implicit::Sharing;
pub(crate) use self::memory::DeviceMemory;
pub use self::memory::ExternalMemory;
pub(crate) use self::semaphore::semaphore_features;
pub use self::semaphore::{OwnedSemaphore, SyncFile};
use crate::buffer::Backing;
use crate::track::{OwnershipTransfer, Transferred};
use crate::{Buffer, Image, Result, Semaphore, Stream};

/// What an image has if its memory can be shared.
pub(crate) struct External {
    source: Source,
    pub tiling: vk::ImageTiling,
    /// Set when it is imported from one, or exported as one.
    dma_buf: OnceLock<DmaBuf>,
    is_acquired: AtomicBool,
    /// Whether we have written it since it was acquired.
    is_written: AtomicBool,
}

enum Source {
    Memory(DeviceMemory),
    /// The image has memory of its own, and is [copied](copied) from this.
    Mapping(copied::Mapping),
}

impl External {
    fn new(source: Source, tiling: vk::ImageTiling, dma_buf: Option<DmaBuf>) -> Box<Self> {
        let dma_buf = dma_buf.map_or_else(OnceLock::new, OnceLock::from);
        Box::new(Self { source, tiling, dma_buf, is_acquired: false.into(), is_written: false.into() })
    }

    pub fn note_write(&self) {
        self.is_written.store(true, Ordering::Relaxed);
    }

    /// The queue family that stands for the other side.
    fn other_family(&self) -> u32 {
        if self.dma_buf.get().is_some() { vk::QUEUE_FAMILY_FOREIGN_EXT } else { vk::QUEUE_FAMILY_EXTERNAL }
    }
}

impl Image {
    /// Shares an image that has just been bound to memory which someone else has filled.
    fn into_imported(mut self, external: Box<External>) -> Arc<Self> {
        self.external = Some(external);
        self.mark_exported();
        self.set_label(b"imported");
        self.state().contents.set_blank(self.desc().subresources(), false);
        // SAFETY: nothing has used the image. Until a semaphore comes with another layout, this is the only one to guess.
        unsafe { self.assume_layout(Layout::GENERAL) };
        Arc::new(self)
    }

    /// Whether it is in memory that was imported from an opaque descriptor.
    fn follows_semaphores(&self) -> bool {
        self.is_shared() && self.external.as_ref().is_some_and(|external| external.dma_buf.get().is_none())
    }

    /// `layout`, or the general one if Vulkan does not allow the image in that.
    fn allowed_layout(&self, layout: Layout) -> Layout {
        let needed = match layout {
            Layout::UNDEFINED | Layout::GENERAL => Usage::empty(),
            Layout::COLOR_ATTACHMENT_OPTIMAL => Usage::COLOR_ATTACHMENT,
            Layout::SHADER_READ_ONLY_OPTIMAL => Usage::SAMPLED,
            Layout::TRANSFER_SRC_OPTIMAL => Usage::TRANSFER_SRC,
            Layout::TRANSFER_DST_OPTIMAL => Usage::TRANSFER_DST,
            _ => Usage::DEPTH_STENCIL_ATTACHMENT,
        };
        if self.desc().usage.contains(needed) { layout } else { Layout::GENERAL }
    }
}

/// The resources that change hands with a semaphore. Those that were not imported are ignored.
#[derive(Clone, Copy, Default)]
pub struct Handover<'a> {
    pub buffers: &'a [Arc<Buffer>],
    /// Each with the layout that it has at the semaphore. `UNDEFINED` lets its contents go.
    pub images: &'a [(Arc<Image>, Layout)],
}

impl Stream {
    /// Makes all work listed from now on wait for a semaphore, after which the other side is done with some resources.
    pub fn wait_and_acquire(
        &mut self,
        semaphore: &Arc<OwnedSemaphore>,
        value: u64,
        handover: Handover<'_>,
    ) -> Result<()> {
        self.submit_batch(&[], true)?;
        self.wait_for_owned(semaphore, value)?;
        for transfer in self.buffer_transfers(handover, [vk::QUEUE_FAMILY_EXTERNAL, self.device.queue_family()]) {
            self.acquire_ownership(transfer);
        }
        for (image, layout) in handover.images.iter().filter(|(image, _)| image.follows_semaphores()) {
            // SAFETY: our earlier work has been submitted, and the program vouches for the layout.
            unsafe { image.assume_layout(image.allowed_layout(*layout)) };
            image.external.iter().for_each(|external| external.is_acquired.store(false, Ordering::Relaxed));
        }
        // The other side may signal a binary semaphore again only once this wait is in the queue.
        self.submit_batch(&[], true)
    }

    /// Gives some resources to the other side, and submits all work so far to signal a semaphore.
    pub fn release_and_signal(
        &mut self,
        semaphore: &Arc<OwnedSemaphore>,
        value: u64,
        handover: Handover<'_>,
    ) -> Result<()> {
        self.release_dma_bufs()?;
        self.end_pass();
        self.begin_batch()?;
        for (image, layout) in handover.images.iter().filter(|(image, _)| image.follows_semaphores()) {
            let layout = if *layout == Layout::UNDEFINED { Layout::GENERAL } else { image.allowed_layout(*layout) };
            self.release(image, layout)?;
        }
        let releases = self.buffer_transfers(handover, [self.device.queue_family(), vk::QUEUE_FAMILY_EXTERNAL]);
        self.batch.releases.extend(releases);
        self.retain(semaphore);
        self.submit_to_sharers(&[Semaphore { raw: semaphore.raw(), value }], true)
    }

    /// The batch has begun.
    fn buffer_transfers(&mut self, handover: Handover<'_>, families: [u32; 2]) -> Vec<OwnershipTransfer> {
        let mut storages = Vec::from_iter(handover.buffers.iter().filter_map(|buffer| buffer.fixed_storage()));
        storages.retain(|storage| matches!(storage.backing.as_deref(), Some(Backing::Imported { .. })));
        storages.sort_by_key(Arc::as_ptr);
        storages.dedup_by_key(|storage| Arc::as_ptr(storage));
        storages.iter().for_each(|storage| self.retain(storage));
        storages
            .iter()
            .map(|storage| OwnershipTransfer { resource: Transferred::Buffer(storage.address(0).0), families })
            .collect()
    }

    /// Takes a shared image that the batch is about to use from the other side, unless it is ours already.
    pub(crate) fn acquire(&mut self, image: &Arc<Image>) {
        let Some(external) = &image.external else { return };
        let (all, is_copy) = (image.desc().subresources(), image.is_copy_of_dma_buf());
        if external.dma_buf.get().is_some() {
            self.sharing.note_use(image, !is_copy);
        }
        if is_copy {
            // Whatever uses it has either copied the dma-buf, or overwrites all of it.
            image.state().contents.set_blank(all, false);
        } else if !external.is_acquired.swap(true, Ordering::Relaxed) {
            let layout = image.state().hazards.layout(all).filter(|&layout| layout != Layout::UNDEFINED);
            if let Some(layout) = layout {
                let families = [external.other_family(), self.device.queue_family()];
                self.acquire_ownership(OwnershipTransfer {
                    resource: Transferred::Image(image.raw(), all, layout),
                    families,
                });
            }
        }
    }

    /// Gives an image to the other side as the batch ends. The batch must not use it again.
    fn release(&mut self, image: &Arc<Image>, layout: Layout) -> Result<()> {
        let is_released = |transfer: &OwnershipTransfer| matches!(transfer.resource, Transferred::Image(raw, ..) if raw == image.raw());
        let Some(external) = image.external.as_ref().filter(|_| !self.batch.releases.iter().any(is_released)) else {
            return Ok(());
        };
        self.export_image(image, layout)?;
        let resource = Transferred::Image(image.raw(), image.desc().subresources(), layout);
        self.batch
            .releases
            .push(OwnershipTransfer { resource, families: [self.device.queue_family(), external.other_family()] });
        external.is_acquired.store(false, Ordering::Relaxed);
        Ok(())
    }
}
