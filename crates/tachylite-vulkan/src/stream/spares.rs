//! Images and buffers that their owners have let go of, kept to serve again.
//!
//! Programs that stream tiles, glyphs or video make and delete images of one shape without end. Such an image comes back
//! with its memory bound and its views made. Other programs lose nothing: a shape is kept only once many of it have gone.
//!
//! A buffer that was replaced because it was busy comes back as a later replacement in the same line. It holds only what
//! that line's owner wrote, so it need not be cleared.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::resource::Tracked;
use crate::{Buffer, Image, ImageDesc, InitialTexel};

const SHAPES: usize = 16;
/// How many images of a shape are destroyed before any is kept.
const DELETIONS_BEFORE_KEEPING: u32 = 128;
const MOST_IMAGE_BYTES: u64 = 32 << 20;
/// As much as batches can hold, so that a buffer which is replaced for each draw always finds an earlier one.
const MOST_BUFFER_BYTES: u64 = 64 << 20;
/// What a resource counts as beyond its own memory, for the host's.
const OVERHEAD_BYTES: u64 = 2 << 10;
/// A shelf is emptied when nothing has been asked of it in this many flushes.
const LONGEST_REST: u32 = 64;

/// Resources that can stand in for each other, each with its cost. Oldest first, as the device finishes with them.
struct Shelf<T> {
    items: VecDeque<(Arc<T>, u64)>,
    rest: u32,
}

impl<T> Default for Shelf<T> {
    fn default() -> Self {
        Self { items: VecDeque::new(), rest: 0 }
    }
}

/// `total` is the cost of what is on all the shelves of a kind.
impl<T: Tracked> Shelf<T> {
    #[inline]
    fn put(&mut self, item: &Arc<T>, bytes: u64, total: &mut u64, most: u64) {
        let cost = bytes + OVERHEAD_BYTES;
        if *total + cost <= most {
            *total += cost;
            self.items.push_back((item.clone(), cost));
        }
    }

    /// The oldest, unless a batch from the stamp `oldest_batch` on holds it.
    #[inline]
    fn take(&mut self, oldest_batch: u64, total: &mut u64) -> Option<Arc<T>> {
        self.rest = 0;
        let (item, cost) = self.items.pop_front_if(|(item, _)| item.usage().batch.get() < oldest_batch)?;
        *total -= cost;
        Some(item)
    }

    /// Returns whether the shelf is still wanted.
    fn age(&mut self, total: &mut u64) -> bool {
        self.rest += 1;
        if self.rest > LONGEST_REST {
            *total -= self.items.iter().map(|(_, cost)| cost).sum::<u64>();
        }
        self.rest <= LONGEST_REST
    }
}

struct Shape {
    desc: ImageDesc,
    deletions: u32,
    shelf: Shelf<Image>,
}

#[derive(Default)]
pub(super) struct Spares {
    shapes: Vec<Shape>,
    image_bytes: u64,
    lines: FxHashMap<u64, Shelf<Buffer>>,
    buffer_bytes: u64,
}

impl Spares {
    #[inline]
    pub fn offer_image(&mut self, image: &Arc<Image>) {
        if image.allocation.is_none() || image.is_exported() {
            return;
        }
        match self.shapes.iter_mut().find(|shape| shape.desc == *image.desc()) {
            Some(shape) if shape.deletions < DELETIONS_BEFORE_KEEPING => shape.deletions += 1,
            Some(shape) => shape.shelf.put(image, image.memory_size(), &mut self.image_bytes, MOST_IMAGE_BYTES),
            None => self.add_shape(image.desc()),
        }
    }

    /// When all places are taken, the shape that was deleted least gives way.
    fn add_shape(&mut self, desc: &ImageDesc) {
        let shape = Shape { desc: *desc, deletions: 1, shelf: Shelf::default() };
        if self.shapes.len() < SHAPES {
            self.shapes.push(shape);
        } else if let Some(rarest) =
            self.shapes.iter_mut().filter(|shape| shape.shelf.items.is_empty()).min_by_key(|shape| shape.deletions)
        {
            *rarest = shape;
        }
    }

    /// A blank image, if there is one that nothing else holds. A batch holds all that the device may be using.
    #[inline]
    pub fn take_image(&mut self, desc: &ImageDesc, initial: InitialTexel, oldest_batch: u64) -> Option<Arc<Image>> {
        let desc = desc.with_transfers();
        let shape = self.shapes.iter_mut().find(|shape| shape.desc == desc)?;
        let mut image = shape.shelf.take(oldest_batch, &mut self.image_bytes)?;
        Arc::get_mut(&mut image).filter(|free| !free.is_exported())?.renew(initial);
        Some(image)
    }

    /// Keeps `busy`, and gives an earlier buffer of its line if there is one that nothing else holds.
    #[inline]
    pub fn exchange_buffer(&mut self, busy: &Arc<Buffer>, oldest_batch: u64) -> Option<Arc<Buffer>> {
        if self.buffer_bytes + busy.allocation.size + OVERHEAD_BYTES > MOST_BUFFER_BYTES
            && !self.lines.contains_key(&busy.line.get())
        {
            return None;
        }
        let shelf = self.lines.entry(busy.line.get()).or_default();
        let earlier = shelf.take(oldest_batch, &mut self.buffer_bytes);
        shelf.put(busy, busy.allocation.size, &mut self.buffer_bytes, MOST_BUFFER_BYTES);
        let mut earlier = earlier?;
        Arc::get_mut(&mut earlier)?.renew();
        Some(earlier)
    }

    /// Called at each flush.
    pub fn age(&mut self) {
        self.shapes.retain_mut(|shape| shape.shelf.age(&mut self.image_bytes));
        self.lines.retain(|_, shelf| shelf.age(&mut self.buffer_bytes));
    }
}
