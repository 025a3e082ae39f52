//! Images that were deleted, kept to serve as new ones.
//!
//! Programs that stream tiles, glyphs or video make and delete images of one shape without end. Such an image comes back
//! with its memory bound and its views made. Other programs lose nothing: a shape is kept only once many of it have gone.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::{Image, ImageDesc, InitialTexel};

const SHAPES: usize = 16;
/// How many images of a shape are destroyed before any is kept.
const DELETIONS_BEFORE_KEEPING: u32 = 128;
const MOST_BYTES: u64 = 32 << 20;
/// What an image counts as at least, for its host memory.
const LEAST_IMAGE_BYTES: u64 = 8 << 10;
/// A shape is forgotten when none of it has been asked for in this many flushes.
const LONGEST_REST: u32 = 64;

struct Shape {
    desc: ImageDesc,
    deletions: u32,
    rest: u32,
    /// Oldest first, as the device finishes with them.
    images: VecDeque<Arc<Image>>,
}

#[derive(Default)]
pub(super) struct SpareImages {
    shapes: Vec<Shape>,
    bytes: u64,
}

fn cost(image: &Image) -> u64 {
    image.memory_size().max(LEAST_IMAGE_BYTES)
}

impl SpareImages {
    #[inline]
    pub fn offer(&mut self, image: &Arc<Image>) {
        if image.allocation.is_none() || image.is_exported() {
            return;
        }
        let Some(shape) = self.shapes.iter_mut().find(|shape| shape.desc == *image.desc()) else {
            return self.add_shape(image.desc());
        };
        if shape.deletions < DELETIONS_BEFORE_KEEPING {
            shape.deletions += 1;
        } else if self.bytes + cost(image) <= MOST_BYTES {
            self.bytes += cost(image);
            shape.images.push_back(image.clone());
        }
    }

    /// When all places are taken, the shape that was deleted least gives way.
    fn add_shape(&mut self, desc: &ImageDesc) {
        let shape = Shape { desc: *desc, deletions: 1, rest: 0, images: VecDeque::new() };
        if self.shapes.len() < SHAPES {
            self.shapes.push(shape);
        } else if let Some(rarest) =
            self.shapes.iter_mut().filter(|shape| shape.images.is_empty()).min_by_key(|shape| shape.deletions)
        {
            *rarest = shape;
        }
    }

    /// A blank image, if there is one that nothing else holds. Batches from the stamp `oldest_batch` on still hold theirs.
    #[inline]
    pub fn take(&mut self, desc: &ImageDesc, initial: InitialTexel, oldest_batch: u64) -> Option<Arc<Image>> {
        let desc = desc.with_transfers();
        let shape = self.shapes.iter_mut().find(|shape| shape.desc == desc)?;
        shape.rest = 0;
        let mut image = shape.images.pop_front_if(|image| image.usage.batch.get() < oldest_batch)?;
        self.bytes -= cost(&image);
        Arc::get_mut(&mut image).filter(|free| !free.is_exported())?.renew(initial);
        Some(image)
    }

    /// Called at each flush.
    pub fn age(&mut self) {
        self.shapes.retain_mut(|shape| {
            shape.rest += 1;
            let is_wanted = shape.rest <= LONGEST_REST;
            if !is_wanted {
                self.bytes -= shape.images.iter().map(|image| cost(image)).sum::<u64>();
            }
            is_wanted
        });
    }
}
