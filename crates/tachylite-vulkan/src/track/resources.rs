//! The hazards of a whole buffer, and of each level and layer of an image.

use std::ops::Range;

use ash::vk::{self, ImageLayout};

use super::{Access, Barrier, Hazards, Step, Steps, Transition};
use crate::{Region, Subresources};

/// More separate writes to one image than this in a step are taken to overlap.
const TRACKED_REGIONS: usize = 64;

/// A buffer has one set of hazards. Only writes that keep clear of each other are told apart, so that they share a step.
#[derive(Debug, Default)]
pub(crate) struct BufferHazards {
    hazards: Hazards,
    /// Spans the writes of the last step that had any.
    written: Range<u64>,
}

impl BufferHazards {
    /// Notes that someone else may have done anything to the buffer.
    pub fn assume(&mut self, access: Access) {
        *self = Self { hazards: Hazards::after(access), written: 0..0 };
    }

    pub fn earliest(&self, steps: &Steps, access: Access, bytes: &Range<u64>) -> Step {
        let is_apart = bytes.end <= self.written.start || self.written.end <= bytes.start;
        match self.hazards.unfollowed_write(access) {
            _ if !access.writes() => self.hazards.earliest_read(steps, access),
            Some(step) if is_apart && access == Access::TRANSFER_WRITE => steps.not_before(step),
            _ => self.hazards.earliest_write(steps),
        }
    }

    pub fn declare(&mut self, steps: &Steps, step: Step, barrier: &mut Barrier, access: Access, bytes: &Range<u64>) {
        if !access.writes() {
            let [source, destination] = self.hazards.read(steps, step, access);
            return barrier.order(source, destination);
        }
        self.written = match self.hazards.last_step() == step {
            true => self.written.start.min(bytes.start)..self.written.end.max(bytes.end),
            false => bytes.clone(),
        };
        barrier.order(self.hazards.write(step, access), access);
    }
}

/// What a command does to an image.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ImageAccess {
    pub access: Access,
    pub layout: ImageLayout,
    /// With every aspect of the image.
    pub range: Subresources,
    /// The texels of a transfer that writes only these, and reads nothing of the image.
    pub region: Option<Region>,
    /// Whether it needs nothing of what the range held, so that a change of layout need not keep that.
    pub discards: bool,
}

impl ImageAccess {
    pub fn new(access: Access, layout: ImageLayout, range: Subresources) -> Self {
        Self { access, layout, range, region: None, discards: false }
    }
}

#[derive(Debug, Clone, Copy)]
struct Subresource {
    layout: ImageLayout,
    hazards: Hazards,
}

/// An image is tracked as a whole until an access to a part of it, and again after the next access to all of it.
#[derive(Debug)]
pub(crate) struct ImageHazards {
    all: Subresources,
    whole: Subresource,
    /// Level by level, or empty while `whole` speaks for all.
    parts: Vec<Subresource>,
    /// The regions that transfers wrote in `written_in`, or none if that is not known.
    written: Vec<Region>,
    written_in: Step,
}

impl ImageHazards {
    /// An image in `layout`, which has been used as `access` says.
    pub fn new(all: Subresources, layout: ImageLayout, access: Access) -> Self {
        let whole = Subresource { layout, hazards: Hazards::after(access) };
        Self { all, whole, parts: Vec::new(), written: Vec::new(), written_in: Step::default() }
    }

    fn index(&self, level: u32, layer: u32) -> usize {
        (level * self.all.layers + layer) as usize
    }

    fn each(&self, range: Subresources) -> impl Iterator<Item = &Subresource> {
        let levels = if self.parts.is_empty() { 0..0 } else { range.level_range() };
        let rows =
            levels.flat_map(move |level| &self.parts[self.index(level, range.base_layer)..][..range.layers as usize]);
        rows.chain(self.parts.is_empty().then_some(&self.whole))
    }

    /// The layout of `range`, if it has just one.
    pub fn layout(&self, range: Subresources) -> Option<ImageLayout> {
        let first = self.each(range).next()?.layout;
        self.each(range).all(|part| part.layout == first).then_some(first)
    }

    /// Notes that someone else may have done anything to the image, and has left its layouts as they were.
    pub fn assume(&mut self, access: Access) {
        self.update(self.all, |part, _| part.hazards = Hazards::after(access));
    }

    /// Notes that the host has changed the layout of an idle range.
    pub fn set_layout(&mut self, range: Subresources, layout: ImageLayout) {
        self.update(range, |part, _| *part = Subresource { layout, hazards: Hazards::default() });
    }

    pub fn earliest(&self, steps: &Steps, wanted: &ImageAccess) -> Step {
        let is_apart = wanted.region.is_some_and(|region| {
            (1..TRACKED_REGIONS).contains(&self.written.len())
                && !self.written.iter().any(|other| other.overlaps(&region))
        });
        let earliest = |&Subresource { layout, ref hazards }| match hazards.unfollowed_write(wanted.access) {
            _ if layout != wanted.layout => hazards.earliest_write(steps),
            _ if !wanted.access.writes() => hazards.earliest_read(steps, wanted.access),
            Some(step) if is_apart && step == self.written_in => steps.not_before(step),
            _ => hazards.earliest_write(steps),
        };
        self.each(wanted.range).map(earliest).fold(steps.earliest(), Step::max)
    }

    pub fn declare(
        &mut self,
        steps: &Steps,
        step: Step,
        barrier: &mut Barrier,
        image: vk::Image,
        wanted: &ImageAccess,
    ) {
        let ImageAccess { access, layout, range, region, discards } = *wanted;
        if access.writes() {
            // A list that is started afresh would lack what this step has already written.
            let is_unlisted = step != self.written_in || self.written.is_empty();
            let has_written = is_unlisted && self.each(self.all).any(|part| part.hazards.last_step() == step);
            if step != self.written_in || region.is_none() {
                self.written.clear();
            }
            self.written.extend(region.filter(|_| !has_written));
            self.written_in = step;
        }
        let has_all_layers = self.all.layers == 1;
        self.update(range, |part, range| {
            if part.layout != layout {
                let old = std::mem::replace(&mut part.layout, layout);
                let layouts = [if discards { ImageLayout::UNDEFINED } else { old }, layout];
                let source = part.hazards.transition(step, access);
                barrier.transition(Transition { image, range, has_all_layers, layouts, source, destination: access });
            } else if access.writes() {
                barrier.order(part.hazards.write(step, access), access);
            } else {
                let [source, destination] = part.hazards.read(steps, step, access);
                barrier.order(source, destination);
            }
        });
        if range == self.all && self.parts.iter().all(|part| part.hazards.last_step() == step) {
            let merged = self.parts.drain(..).map(|part| part.hazards).reduce(|one, other| one.merged(other, step));
            self.whole = Subresource { layout, hazards: merged.unwrap_or(self.whole.hazards) };
        }
    }

    fn update(&mut self, range: Subresources, mut change: impl FnMut(&mut Subresource, Subresources)) {
        if self.parts.is_empty() {
            if range == self.all {
                return change(&mut self.whole, range);
            }
            self.parts.resize((self.all.levels * self.all.layers) as usize, self.whole);
        }
        for base_level in range.level_range() {
            for base_layer in range.layer_range() {
                let index = self.index(base_level, base_layer);
                change(&mut self.parts[index], Subresources { base_level, levels: 1, base_layer, layers: 1, ..range });
            }
        }
    }
}
