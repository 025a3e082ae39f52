//! The buffers and images that the open pass uses. Each draw only stamps them, and the pass declares them when it ends.

use std::ops::Range;
use std::sync::Arc;

use ash::vk::{self, Handle};

use super::Pass;
use crate::buffer::Storage;
use crate::resource::{Roles, Usage};
use crate::stream::Use;
use crate::track::{Access, ImageAccess, Step};
use crate::{Image, ImageView, Result, Stream, Subresources};

#[derive(Default)]
pub(crate) struct PassResources {
    storages: Vec<Arc<Storage>>,
    /// The parts of images that shaders use.
    images: Vec<(Arc<Image>, Subresources)>,
}

/// Whether a draw has met something that only a barrier can put right, so that it needs a new pass.
#[derive(Default)]
pub(crate) struct Conflict {
    pub is_found: bool,
}

impl Stream {
    #[inline]
    pub(crate) fn is_in_pass(&self, usage: &Usage) -> bool {
        self.open_pass != 0 && usage.pass.get() == self.open_pass
    }

    #[inline]
    pub(crate) fn pass_writes(&self, usage: &Usage) -> bool {
        self.is_in_pass(usage) && usage.roles() != Roles::READ
    }

    #[inline]
    pub(crate) fn pass_uses(&self, storage: &Storage, bytes: &Range<u64>) -> bool {
        let [start, end] = &storage.pass_span;
        self.is_in_pass(&storage.usage) && start.get() < bytes.end && bytes.start < end.get()
    }

    /// Whether a command with this use has to come after the open pass.
    pub(crate) fn conflicts_with_pass(&self, one: &Use<'_>) -> bool {
        match *one {
            Use::Buffer { storage, access, ref bytes, is_unread } => {
                self.pass_uses(storage, bytes) && (self.pass_writes(&storage.usage) || (access.writes() && !is_unread))
            }
            Use::Image(image, ImageAccess { access, range, .. }) if self.is_in_pass(&image.usage) => {
                let is_written = access.writes() || image.usage.access().writes();
                let mut used = self.pass_resources.images.iter();
                self.pass.as_ref().is_some_and(|pass| pass.renders_to(image, range))
                    || (is_written && used.any(|(other, used)| Arc::ptr_eq(image, other) && used.overlaps(range)))
            }
            Use::Image(..) => false,
        }
    }

    /// Notes that a buffer's bytes may no longer be where draws of the open pass found them.
    #[inline]
    pub(crate) fn note_moved(&mut self, storage: &Storage) {
        self.bound.has_moved |= self.is_in_pass(&storage.usage);
    }

    /// The addresses of what the open pass holds.
    pub(crate) fn pass_resources(&self) -> impl Iterator<Item = usize> {
        let PassResources { storages, images } = &self.pass_resources;
        storages
            .iter()
            .map(|storage| Arc::as_ptr(storage).addr())
            .chain(images.iter().map(|(image, _)| Arc::as_ptr(image).addr()))
    }

    /// Whether the open pass can give a resource a second role. The first draw of a pass has to, since another would not help.
    #[cold]
    fn admits_second_role(&mut self, conflict: &mut Conflict) -> bool {
        let Some(pass) = self.pass.as_mut().filter(|pass| !pass.has_content) else {
            conflict.is_found = true;
            return false;
        };
        pass.needs_barriers = true;
        true
    }

    #[inline]
    fn note_role(&mut self, usage: &Usage, role: Roles) {
        if role != Roles::READ {
            usage.write_batch.set(self.stamp);
            self.pass.iter_mut().for_each(|pass| pass.needs_barriers |= role == Roles::STORAGE);
        }
    }

    /// Has the open pass use some bytes. If the pass has just been ended, this does nothing.
    #[inline]
    pub(crate) fn use_storage(
        &mut self,
        storage: &Arc<Storage>,
        bytes: Range<u64>,
        role: Roles,
        access: Access,
        conflict: &mut Conflict,
    ) {
        let (usage, [start, end]) = (&storage.usage, &storage.pass_span);
        // Capture that starts again has to wait for the counters of the last.
        let is_second_role =
            self.is_in_pass(usage) && (!usage.roles().contains(role) || access == Access::FEEDBACK_COUNTER);
        if self.open_pass == 0 || (is_second_role && !self.admits_second_role(conflict)) {
            return;
        }
        if usage.add_to_pass(self.open_pass, role, access) {
            self.retain_storage(storage);
            self.pass_resources.storages.push(storage.clone());
            start.set(bytes.start);
            end.set(bytes.end);
        } else {
            start.set(start.get().min(bytes.start));
            end.set(end.get().max(bytes.end));
        }
        self.note_role(usage, role);
    }

    /// Has the open pass render to an image.
    pub(super) fn attach(&mut self, image: &Arc<Image>) {
        self.retain_image(image);
        image.usage.add_to_pass(self.open_pass, Roles::ATTACHMENT, Access::NONE);
        image.pass_view.set(0);
        self.note_role(&image.usage, Roles::ATTACHMENT);
    }

    /// Has the shaders of the open pass use a view, and returns its layout. May end the pass.
    #[inline]
    pub(crate) fn use_view(
        &mut self,
        view: &ImageView,
        role: Roles,
        access: Access,
        conflict: &mut Conflict,
    ) -> Result<vk::ImageLayout> {
        let (image, usage) = (view.image(), &view.image().usage);
        let is_known = self.is_in_pass(usage) && image.pass_view.get() == view.raw().as_raw() && usage.roles() == role;
        if is_known {
            usage.add_to_pass(self.open_pass, role, access);
            return Ok(image.shader_layout());
        }
        self.add_view(view, role, access, conflict)
    }

    fn add_view(
        &mut self,
        view: &ImageView,
        role: Roles,
        access: Access,
        conflict: &mut Conflict,
    ) -> Result<vk::ImageLayout> {
        let (image, usage) = (view.image(), &view.image().usage);
        let range = image.with_all_aspects(view.subresources());
        self.initialize(image, range)?;
        let Some(pass) = &self.pass else { return Ok(image.shader_layout()) };
        let roles = if self.is_in_pass(usage) { usage.roles() } else { Roles::empty() };
        let looped = roles.contains(Roles::ATTACHMENT).then(|| pass.loop_through(image)).flatten();
        let layout = looped.map_or(image.shader_layout(), |(_, layout)| layout);
        if roles.contains(Roles::ATTACHMENT) && looped.is_none() && pass.renders_to(image, range) {
            conflict.is_found = true;
            return Ok(layout);
        }
        let by_shaders = roles - Roles::ATTACHMENT;
        if by_shaders.is_empty() || by_shaders.contains(role) || self.admits_second_role(conflict) {
            self.retain_image(image);
            if usage.add_to_pass(self.open_pass, role, access) || image.pass_view.get() != view.raw().as_raw() {
                image.pass_view.set(view.raw().as_raw());
                self.pass_resources.images.push((image.clone(), range));
            }
            self.note_role(usage, role);
        }
        Ok(layout)
    }

    /// Each image has one access for all its views, so that the first to be declared brings the barrier for the others.
    pub(super) fn declare_pass_resources(&mut self, pass: &Pass, step: Step, index: usize) {
        let mut resources = std::mem::take(&mut self.pass_resources);
        for storage in resources.storages.drain(..) {
            let [start, end] = &storage.pass_span;
            self.declare(step, index, &Use::buffer(&storage, storage.usage.access(), start.get()..end.get()));
        }
        for (image, range) in resources.images.drain(..) {
            let (access, layout) = match pass.loop_through(&image) {
                Some((slot, layout)) => (pass.attachment_access(slot), layout),
                None => (Access::NONE, image.shader_layout()),
            };
            self.declare(
                step,
                index,
                &Use::Image(&image, ImageAccess::new(access | image.usage.access(), layout, range)),
            );
        }
        self.pass_resources = resources;
    }
}
