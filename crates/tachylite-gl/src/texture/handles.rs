//! The handles of ARB_bindless_texture: what each refers to in a share group, and which are resident in a context.

use std::sync::{Arc, Weak};

use rustc_hash::FxHashMap;
use tachylite_glsl::reflect::HandleTable;
use tachylite_spec::texture::TextureTarget;

use super::{ImageUnit, Texture};
use crate::Object;
use crate::sampler::Sampler;

/// The handles of samplers and of images are numbered for each target from zero, so that the tables which shaders index
/// with them stay short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Handle(pub u32);

impl Handle {
    const IMAGE: u32 = HandleTable::TAG >> 1;

    pub(crate) fn new(is_image: bool, target: TextureTarget, index: u32) -> Self {
        let image = if is_image { Self::IMAGE } else { 0 };
        Self(HandleTable::TAG | image | (target as u32) << HandleTable::INDEX.count_ones() | index)
    }

    pub(crate) fn is_image(self) -> bool {
        self.0 & Self::IMAGE != 0
    }

    pub(crate) fn index(self) -> u32 {
        self.0 & HandleTable::INDEX
    }

    /// The first handle of its table.
    fn first(self) -> Self {
        Self(self.0 & !HandleTable::INDEX)
    }
}

#[derive(Clone, PartialEq)]
pub(crate) enum Referent {
    Texture { texture: Object<Texture>, sampler: Option<Object<Sampler>> },
    Image(ImageUnit),
}

impl Referent {
    pub fn texture(&self) -> &Object<Texture> {
        match self {
            Self::Texture { texture, .. } => texture,
            Self::Image(image) => image.texture.as_ref().expect("an image handle is made from a texture"),
        }
    }

    fn first_handle(&self) -> Handle {
        let target = self.texture().borrow().target();
        match self {
            Self::Texture { .. } => Handle::new(false, target, 0),
            Self::Image(image) => Handle::new(true, image.accessed_target(target), 0),
        }
    }
}

/// The handles of a share group.
#[derive(Default)]
pub(crate) struct Handles {
    live: FxHashMap<Handle, Arc<Referent>>,
    /// Those whose texture or sampler was deleted. They can be given out again once no context has them resident.
    retired: Vec<(Handle, Weak<Referent>)>,
    /// How many were ever made, by the first of their table.
    counts: FxHashMap<Handle, u32>,
}

impl Handles {
    pub fn get(&self, handle: Handle) -> Option<&Arc<Referent>> {
        self.live.get(&handle)
    }

    /// `None` if the table already has `most`.
    pub fn create(&mut self, referent: Referent, most: u32) -> Option<Handle> {
        let first = referent.first_handle();
        let handle =
            match self.retired.iter().rposition(|(old, users)| old.first() == first && users.strong_count() == 0) {
                Some(position) => self.retired.swap_remove(position).0,
                None => {
                    let count = Some(self.counts.entry(first).or_default()).filter(|count| **count < most)?;
                    Handle(first.0 | std::mem::replace(count, *count + 1))
                }
            };
        self.live.insert(handle, Arc::new(referent));
        Some(handle)
    }

    pub fn retire(&mut self, handle: Handle) -> Option<Arc<Referent>> {
        let referent = self.live.remove(&handle)?;
        self.retired.push((handle, Arc::downgrade(&referent)));
        Some(referent)
    }

    pub fn of_sampler(&self, wanted: &Object<Sampler>) -> Vec<Handle> {
        let uses = |referent: &Referent| matches!(referent, Referent::Texture { sampler, .. } if wanted.is_in(sampler));
        self.live.iter().filter(|(_, referent)| uses(referent)).map(|(handle, _)| *handle).collect()
    }
}

/// The handles that a context's shaders can use.
#[derive(Default)]
pub(crate) struct Resident {
    referents: FxHashMap<Handle, Arc<Referent>>,
    /// By the first handle of a table: how long it has had to be.
    lengths: FxHashMap<Handle, u32>,
}

impl Resident {
    pub fn get(&self, handle: Handle) -> Option<&Referent> {
        self.referents.get(&handle).map(|referent| &**referent)
    }

    pub fn insert(&mut self, handle: Handle, referent: Arc<Referent>) {
        let length = self.lengths.entry(handle.first()).or_default();
        *length = (handle.index() + 1).max(*length);
        self.referents.insert(handle, referent);
    }

    pub fn remove(&mut self, handle: Handle) {
        self.referents.remove(&handle);
    }

    pub fn table_length(&self, is_image: bool, target: TextureTarget) -> u32 {
        self.lengths.get(&Handle::new(is_image, target, 0)).copied().unwrap_or(0)
    }
}
