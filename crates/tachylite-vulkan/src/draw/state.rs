//! Everything that a draw or dispatch uses, with a note of what has changed since the last one.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use ash::vk;
use smallvec::SmallVec;

use super::{Descriptor, Feedback};
use crate::error::require;
use crate::{
    BlendState, Buffer, BufferRange, DepthStencilState, Device, Feature, ImageView, InputAssembly, Layout,
    MultisampleState, Program, Query, RasterState, Result, Sampler, Targets, VertexInput, Viewport,
};

bitflags::bitflags! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub(super) struct Changed: u32 {
        const TARGETS = 1 << 0;
        const PROGRAM = 1 << 1;
        const ASSEMBLY = 1 << 2;
        const RASTER = 1 << 3;
        const MULTISAMPLE = 1 << 4;
        const DEPTH_STENCIL = 1 << 5;
        const BLEND = 1 << 6;
        const VIEWPORTS = 1 << 7;
        const VERTEX_INPUTS = 1 << 8;
        const VERTEX_BUFFERS = 1 << 9;
        const INDEX_BUFFER = 1 << 10;
        const DESCRIPTORS = 1 << 11;
        const PUSH_CONSTANTS = 1 << 12;
        const QUERIES = 1 << 13;
        const FEEDBACK = 1 << 14;
        const LAYOUT = 1 << 15;
        const INDEX_TYPE = 1 << 16;
        const CONDITION = 1 << 17;
    }
}

impl Changed {
    const fn any_of(mut parts: &[Self]) -> Self {
        let mut all = Self::empty();
        while let [part, rest @ ..] = parts {
            (all, parts) = (all.union(*part), rest);
        }
        all
    }

    pub const OF_THE_PASS: Self = Self::any_of(&[Self::TARGETS, Self::RASTER, Self::DEPTH_STENCIL]);
    const OF_PRIMITIVES: Self = Self::any_of(&[Self::VERTEX_INPUTS, Self::ASSEMBLY, Self::RASTER, Self::MULTISAMPLE]);
    pub const OF_THE_PIPELINE: Self = Self::any_of(&[Self::OF_PRIMITIVES, Self::TARGETS, Self::PROGRAM, Self::BLEND]);
    pub const OF_FIXED_STAGES: Self =
        Self::any_of(&[Self::OF_PRIMITIVES, Self::DEPTH_STENCIL, Self::BLEND, Self::VIEWPORTS]);
    pub const OF_SHADING: Self = Self::any_of(&[Self::PUSH_CONSTANTS, Self::DEPTH_STENCIL, Self::BLEND]);
}

/// The slots past the last bit share it.
#[inline]
pub(super) fn slot_bit(slot: usize) -> u64 {
    1 << slot.min(63)
}

/// What draws, clears and dispatches depend on. Needs [`Feature::ConditionalRendering`].
#[derive(Debug, Clone, PartialEq)]
pub struct Condition {
    /// They run if its first 32 bits are not zero.
    pub predicate: BufferRange,
    pub is_inverted: bool,
}

impl Condition {
    pub(super) fn check(&self, device: &Device) -> Result<()> {
        let is_a_word = self.predicate.size >= 4 && self.predicate.offset.is_multiple_of(4);
        require(is_a_word && device.has(Feature::ConditionalRendering), "the device cannot test the predicate")
    }
}

/// The state of one client of a stream. Clients do not disturb each other, so none has anything to save or restore.
/// Setting a value that is already set costs one comparison.
#[derive(Debug)]
pub struct DrawState {
    pub(super) id: u64,
    pub(super) changed: Changed,
    pub(super) changed_slots: u64,
    pub(super) targets: Option<Arc<Targets>>,
    layout: Option<Arc<Layout>>,
    pub(super) program: Option<Arc<Program>>,
    pub(super) assembly: InputAssembly,
    pub(super) raster: RasterState,
    pub(super) multisample: MultisampleState,
    pub(super) depth_stencil: DepthStencilState,
    pub(super) blend: BlendState,
    pub(super) viewports: SmallVec<[Viewport; 1]>,
    pub(super) vertex_inputs: Vec<VertexInput>,
    pub(super) vertex_buffers: Vec<Option<BufferRange>>,
    pub(super) indices: Option<BufferRange>,
    pub(super) index_type: vk::IndexType,
    pub(super) descriptors: Vec<Descriptor>,
    pub(super) push_constants: Vec<u8>,
    pub(super) queries: Vec<Arc<Query>>,
    pub(super) feedback: Option<Arc<Feedback>>,
    pub(super) condition: Option<Condition>,
}

impl Default for DrawState {
    fn default() -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(1);
        Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            changed: Changed::all(),
            changed_slots: 0,
            targets: None,
            layout: None,
            program: None,
            assembly: InputAssembly::default(),
            raster: RasterState::default(),
            multisample: MultisampleState::default(),
            depth_stencil: DepthStencilState::default(),
            blend: BlendState::default(),
            viewports: SmallVec::new(),
            vertex_inputs: Vec::new(),
            vertex_buffers: Vec::new(),
            indices: None,
            index_type: vk::IndexType::UINT16,
            descriptors: Vec::new(),
            push_constants: Vec::new(),
            queries: Vec::new(),
            feedback: None,
            condition: None,
        }
    }
}

/// Stores `value`, and returns whether that is a change.
#[inline]
pub(super) fn update<T: PartialEq>(place: &mut T, value: T) -> bool {
    let differs = *place != value;
    if differs {
        *place = value;
    }
    differs
}

#[inline]
fn update_shared<T>(place: &mut Option<Arc<T>>, value: Option<&Arc<T>>) -> bool {
    let differs = place.as_ref().map(Arc::as_ptr) != value.map(Arc::as_ptr);
    if differs {
        *place = value.cloned();
    }
    differs
}

impl DrawState {
    pub fn new() -> Self {
        Self::default()
    }

    #[inline]
    fn note(&mut self, differs: bool, what: Changed) {
        if differs {
            self.changed |= what;
        }
    }

    pub fn set_targets(&mut self, targets: &Arc<Targets>) {
        let differs = update_shared(&mut self.targets, Some(targets));
        self.note(differs, Changed::TARGETS);
    }

    /// Set the program, or at least its layout, before its descriptors and push constants.
    pub fn set_program(&mut self, program: &Arc<Program>) {
        self.set_layout(program.layout());
        let differs = update_shared(&mut self.program, Some(program));
        self.note(differs, Changed::PROGRAM);
    }

    /// Makes room for a layout's descriptors and push constants, and drops a program that has another.
    pub fn set_layout(&mut self, layout: &Arc<Layout>) {
        if update_shared(&mut self.layout, Some(layout)) {
            self.program = None;
            self.descriptors.resize(layout.slots.len(), Descriptor::Null);
            self.push_constants.resize(layout.desc.push_size as usize, 0);
            self.changed |= Changed::LAYOUT | Changed::DESCRIPTORS | Changed::PUSH_CONSTANTS;
        }
    }

    #[inline]
    pub fn set_assembly(&mut self, assembly: InputAssembly) {
        let differs = update(&mut self.assembly, assembly);
        self.note(differs, Changed::ASSEMBLY);
    }

    pub fn set_raster(&mut self, raster: RasterState) {
        self.note(
            (raster.is_filled, raster.discard) != (self.raster.is_filled, self.raster.discard),
            Changed::VIEWPORTS,
        );
        let differs = update(&mut self.raster, raster);
        self.note(differs, Changed::RASTER);
    }

    pub fn set_multisample(&mut self, multisample: MultisampleState) {
        let differs = update(&mut self.multisample, multisample);
        self.note(differs, Changed::MULTISAMPLE);
    }

    pub fn set_depth_stencil(&mut self, depth_stencil: DepthStencilState) {
        let differs = update(&mut self.depth_stencil, depth_stencil);
        self.note(differs, Changed::DEPTH_STENCIL);
    }

    pub fn set_blend(&mut self, blend: BlendState) {
        let differs = update(&mut self.blend, blend);
        self.note(differs, Changed::BLEND);
    }

    /// With none, the viewport is the whole of the targets.
    pub fn set_viewports(&mut self, viewports: &[Viewport]) {
        if self.viewports[..] != *viewports {
            self.viewports.clear();
            self.viewports.extend_from_slice(viewports);
            self.changed |= Changed::VIEWPORTS;
        }
    }

    /// Says how many attribute locations there are, counting from zero.
    pub fn set_vertex_input_count(&mut self, count: usize) {
        self.note(count != self.vertex_inputs.len(), Changed::VERTEX_INPUTS | Changed::VERTEX_BUFFERS);
        self.vertex_inputs.resize(count, VertexInput::default());
        self.vertex_buffers.resize(count, None);
    }

    /// Says how a location below the count is fetched.
    #[inline]
    pub fn set_vertex_input(&mut self, location: usize, input: VertexInput) {
        let differs = update(&mut self.vertex_inputs[location], input);
        self.note(differs, Changed::VERTEX_INPUTS);
    }

    /// Feeds a location below the count from the part of a range that lies inside a buffer.
    #[inline]
    pub fn set_vertex_buffer(&mut self, location: usize, buffer: &Arc<Buffer>, offset: u64, size: u64) {
        let differs = BufferRange::update(&mut self.vertex_buffers[location], buffer, offset, size);
        self.note(differs, Changed::VERTEX_BUFFERS);
    }

    /// The range must start at a multiple of the index size.
    #[inline]
    pub fn set_index_buffer(&mut self, buffer: &Arc<Buffer>, offset: u64, size: u64, index_type: vk::IndexType) {
        let was_empty = self.indices.as_ref().is_none_or(|range| range.size == 0);
        let differs = BufferRange::update(&mut self.indices, buffer, offset, size);
        self.note(differs, Changed::INDEX_BUFFER);
        let differs = update(&mut self.index_type, index_type);
        self.note(differs || was_empty, Changed::INDEX_BUFFER | Changed::INDEX_TYPE);
    }

    #[inline]
    fn note_slot(&mut self, differs: bool, slot: usize) {
        if differs {
            self.changed |= Changed::DESCRIPTORS;
            self.changed_slots |= slot_bit(slot);
        }
    }

    /// `slot` counts the elements of all the layout's bindings, in order.
    #[inline]
    pub fn set_descriptor(&mut self, slot: usize, descriptor: Descriptor) {
        let differs = update(&mut self.descriptors[slot], descriptor);
        self.note_slot(differs, slot);
    }

    /// The same for the part of a range that lies inside a buffer, sparing its reference count when it can.
    #[inline]
    pub fn set_buffer(&mut self, slot: usize, buffer: &Arc<Buffer>, offset: u64, size: u64) {
        match &mut self.descriptors[slot] {
            Descriptor::Buffer(range) if Arc::ptr_eq(&range.buffer, buffer) => {
                let differs = range.move_to(offset, size);
                self.note_slot(differs, slot);
            }
            _ => self.set_descriptor(slot, Descriptor::Buffer(buffer.range(offset, size))),
        }
    }

    /// The same for a texture.
    #[inline]
    pub fn set_sampled(&mut self, slot: usize, view: &ImageView, sampler: &Arc<Sampler>) {
        let Descriptor::Sampled(own_view, own_sampler) = &mut self.descriptors[slot] else {
            return self.set_descriptor(slot, Descriptor::Sampled(view.clone(), sampler.clone()));
        };
        let differs = [own_view != view, !Arc::ptr_eq(own_sampler, sampler)];
        if differs[0] {
            own_view.clone_from(view);
        }
        if differs[1] {
            own_sampler.clone_from(sampler);
        }
        self.note_slot(differs != [false; 2], slot);
    }

    #[inline]
    pub fn set_push_constants(&mut self, offset: usize, bytes: &[u8]) {
        let place = &mut self.push_constants[offset..offset + bytes.len()];
        if place != bytes {
            place.copy_from_slice(bytes);
            self.changed |= Changed::PUSH_CONSTANTS;
        }
    }

    /// The queries that count the draws and dispatches made with this state.
    pub fn set_queries<'a>(&mut self, queries: impl Iterator<Item = &'a Arc<Query>> + Clone) {
        if !self.queries.iter().map(Arc::as_ptr).eq(queries.clone().map(Arc::as_ptr)) {
            self.queries.clear();
            self.queries.extend(queries.cloned());
            self.changed |= Changed::QUERIES;
            self.note(self.raster.discard, Changed::RASTER | Changed::VIEWPORTS);
        }
    }

    /// Where draws capture their vertices. Setting the same one again later carries on where it stopped.
    pub fn set_feedback(&mut self, feedback: Option<&Arc<Feedback>>) {
        let differs = update_shared(&mut self.feedback, feedback);
        self.note(differs, Changed::FEEDBACK);
    }

    pub fn set_condition(&mut self, condition: Option<&Condition>) {
        if self.condition.as_ref() != condition {
            self.condition = condition.cloned();
            self.changed |= Changed::CONDITION;
        }
    }

    /// Lets go of the targets and of every image and buffer, so that their memory can be freed.
    pub fn release_resources(&mut self) {
        (self.targets, self.indices) = (None, None);
        self.vertex_buffers.fill(None);
        self.descriptors.fill(Descriptor::Null);
        self.changed = Changed::all();
    }
}
