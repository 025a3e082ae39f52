//! Giving each command outside a render pass its step, as the [tracker](crate::track) decides.

use std::ops::Range;
use std::sync::Arc;

use ash::vk;

use super::Stream;
use crate::buffer::Storage;
use crate::command::{CommandList, Operation};
use crate::track::{Access, ImageAccess, Step};
use crate::{Image, Result};

/// A long chain of commands that depend on each other gains nothing from its early steps' staying open.
const MOST_OPEN_STEPS: usize = 32;

/// One thing that a command does to a resource.
#[derive(Clone)]
pub(crate) enum Use<'a> {
    /// If `is_unread`, no draw of the open pass depends on what the bytes hold.
    Buffer {
        storage: &'a Arc<Storage>,
        access: Access,
        bytes: Range<u64>,
        is_unread: bool,
    },
    Image(&'a Arc<Image>, ImageAccess),
}

impl<'a> Use<'a> {
    pub fn buffer(storage: &'a Arc<Storage>, access: Access, bytes: Range<u64>) -> Self {
        Self::Buffer { storage, access, bytes, is_unread: false }
    }

    /// Gives two uses of the same memory each other's accesses, so that whichever is declared first has the barrier of both.
    fn share_with(&mut self, other: &mut Self) {
        match (self, other) {
            (Self::Buffer { storage, access, .. }, Self::Buffer { storage: others, access: theirs, .. })
                if Arc::ptr_eq(storage, others) =>
            {
                (*access, *theirs) = (*access | *theirs, *access | *theirs);
            }
            (Self::Image(image, own), Self::Image(others, theirs))
                if Arc::ptr_eq(image, others) && own.range.overlaps(theirs.range) =>
            {
                let access = own.access | theirs.access;
                for one in [own, theirs] {
                    *one = ImageAccess::new(access, one.layout, one.range);
                }
            }
            _ => {}
        }
    }
}

impl Stream {
    /// Returns the list for a command with these uses. The open render pass stays open, and so comes to run after the
    /// command, unless one of them conflicts with it.
    pub(crate) fn schedule(&mut self, uses: &mut [Use<'_>]) -> Result<&mut CommandList> {
        self.begin_batch()?;
        for later in 1..uses.len() {
            let (earlier, later) = uses.split_at_mut(later);
            earlier.iter_mut().for_each(|one| one.share_with(&mut later[0]));
        }
        if self.open_pass != 0 && uses.iter().any(|one| self.conflicts_with_pass(one)) {
            self.end_pass();
        } else if self.open_steps.len() >= MOST_OPEN_STEPS {
            self.close_steps();
        }
        let mut step = self.steps.earliest();
        for one in &*uses {
            step = step.max(match one {
                Use::Buffer { storage, access, bytes, .. } => {
                    self.retain_storage(storage);
                    storage.hazards.borrow().earliest(&self.steps, *access, bytes)
                }
                Use::Image(image, wanted) => {
                    self.retain_image(image);
                    image.state().hazards.earliest(&self.steps, wanted)
                }
            });
        }
        let index = self.open_step(step);
        uses.iter().for_each(|one| self.declare(step, index, one));
        self.load.commands += 1;
        Ok(&mut self.open_steps[index])
    }

    /// Adds what a retained resource needs to the barrier of an open step.
    pub(crate) fn declare(&mut self, step: Step, index: usize, one: &Use<'_>) {
        let barrier = &mut self.open_steps[index].barrier;
        let (usage, written, is_for_host) = match *one {
            Use::Buffer { storage, access, ref bytes, .. } => {
                storage.hazards.borrow_mut().declare(&self.steps, step, barrier, access, bytes);
                if storage.is_shared() && access != Access::EXTERNAL {
                    self.batch.last_barrier.order(access.without_reads(), Access::EXTERNAL);
                }
                (&storage.usage, access.writes().then_some(access), storage.is_mapped())
            }
            Use::Image(image, ref wanted) => {
                let hazards = &mut image.state().hazards;
                let writes = wanted.access.writes() || hazards.layout(wanted.range) != Some(wanted.layout);
                hazards.declare(&self.steps, step, barrier, image.raw(), wanted);
                if image.is_shared() && wanted.access != Access::EXTERNAL {
                    self.batch.last_barrier.order(wanted.access.without_reads(), Access::EXTERNAL);
                    image.external.iter().filter(|_| wanted.access.writes()).for_each(|external| external.note_write());
                }
                (&image.usage, writes.then_some(wanted.access), image.is_host_accessible())
            }
        };
        if let Some(access) = written {
            usage.write_batch.set(self.stamp);
            if is_for_host {
                self.batch.last_barrier.order(access.without_reads(), Access::HOST);
            }
        }
    }

    /// Keeps an image alive until the batch is done. An engine may have used a shared one since the last batch.
    pub(crate) fn retain_image(&mut self, image: &Arc<Image>) {
        if image.is_shared() {
            if image.usage.batch.get() != self.stamp {
                image.state().hazards.assume(Access::EXTERNAL);
            }
            self.acquire(image);
        }
        self.retain(image);
    }

    /// The same for a buffer's storage.
    #[inline]
    pub(crate) fn retain_storage(&mut self, storage: &Arc<Storage>) {
        if storage.is_shared() && storage.usage.batch.get() != self.stamp {
            storage.hazards.borrow_mut().assume(Access::EXTERNAL);
        }
        self.retain(storage);
    }

    /// Opens a step if it is the next one, and returns its place among the open ones.
    fn open_step(&mut self, step: Step) -> usize {
        let index = self.steps.open(step);
        if index == self.open_steps.len() {
            self.open_steps.push(self.device.recorder.empty_list(false));
        }
        index
    }

    /// Adds an operation that has to stay between all earlier commands and all later ones, such as a label.
    pub(crate) fn list_in_order(&mut self, operation: Operation) -> Result<()> {
        self.begin_batch()?;
        self.load.commands += 1;
        if self.open_pass != 0 {
            self.pass_commands.push_operation(operation);
        } else {
            let last = self.steps.seal_earlier();
            let index = self.open_step(last);
            self.open_steps[index].push_operation(operation);
        }
        Ok(())
    }

    /// Records what it takes for someone else to use the image in `layout` once the stream is next flushed.
    pub fn export_image(&mut self, image: &Arc<Image>, layout: vk::ImageLayout) -> Result<()> {
        let is_initial = matches!(layout, vk::ImageLayout::UNDEFINED | vk::ImageLayout::PREINITIALIZED);
        crate::error::require(!is_initial, "an image cannot be put in an initial layout")?;
        let all = image.desc().subresources();
        self.initialize(image, all)?;
        if self.is_in_pass(&image.usage) {
            self.end_pass();
        }
        image.mark_exported();
        let access = if image.is_shared() { Access::EXTERNAL } else { Access::PRESENT };
        self.schedule(&mut [Use::Image(image, ImageAccess::new(access, layout, all))]).map(drop)
    }
}
