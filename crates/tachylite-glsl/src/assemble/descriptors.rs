//! Numbers the descriptor bindings of an assembly.

use std::ops::Range;

use super::{Assembly, Binding, BindingKind, Chroma, TargetFeatures};
use crate::Stage;
use crate::assemble::CAPTURE_LOG_POINT;
use crate::ir::{Dimension, HandleType, Storage, TextureType};
use crate::link::resource::Home;
use crate::link::shape;
use crate::reflect::StageSet;

pub(super) fn plan(assembly: &Assembly) -> Vec<Binding> {
    let mut bindings: Vec<Binding> = Vec::new();
    let (mut samplers, mut images) = (0, 0);
    let mut add = |kind, owner: Stage, items: Range<u32>, stages: StageSet, is_written: bool| {
        let same_items =
            |binding: &&mut Binding| (binding.kind, binding.owner, binding.first) == (kind, owner, items.start);
        if let Some(known) = bindings.iter_mut().find(same_items) {
            known.stages = known.stages.union(stages);
            known.is_written |= is_written;
        } else if !stages.is_empty() {
            let count = items.len() as u32;
            let first_sampler = if kind == BindingKind::Image { images } else { samplers };
            bindings.push(Binding { kind, count, stages, owner, first: items.start, first_sampler, is_written });
            samplers += if matches!(kind, BindingKind::Sampler | BindingKind::SamplerBuffer) { count } else { 0 };
            images += if kind == BindingKind::Image { count } else { 0 };
        }
    };
    for (index, buffer) in (0..).zip(&assembly.constant_buffers) {
        add(
            BindingKind::Constants,
            buffer.stages.iter().next().unwrap_or(Stage::Vertex),
            index..index + 1,
            buffer.stages,
            false,
        );
    }
    for (owner, program, served) in assembly.owners() {
        let reflection = program.reflection();
        for slots in &program.resources.sampler_arrays {
            let slot = &reflection.samplers[slots.start as usize];
            let kind =
                if slot.ty.dimension == Dimension::Buffer { BindingKind::SamplerBuffer } else { BindingKind::Sampler };
            add(kind, owner, slots.clone(), slot.referenced_by.intersection(served), false);
        }
        for slots in &program.resources.image_arrays {
            let slot = &reflection.images[slots.start as usize];
            let kind =
                if slot.ty.dimension == Dimension::Buffer { BindingKind::ImageBuffer } else { BindingKind::Image };
            let is_written = !slot.written_by.intersection(served).is_empty();
            add(kind, owner, slots.clone(), slot.referenced_by.intersection(served), is_written);
        }
        for (index, table) in (0..).zip(&reflection.handle_tables) {
            let items = index..index + assembly.target.table_sizes.of(table.ty);
            let is_written = !table.written_by.intersection(served).is_empty();
            add(BindingKind::of_handles(table.ty), owner, items, table.referenced_by.intersection(served), is_written);
        }
        for (index, buffer) in (0..).zip(&reflection.atomic_counter_buffers) {
            add(BindingKind::AtomicCounters, owner, index..index + 1, buffer.referenced_by.intersection(served), true);
        }
        for linked in served.iter().filter_map(|stage| program.stage(stage)) {
            for (id, global, activity) in linked.globals() {
                if let (Home::Block(first), true) = (linked.homes[id.index()], activity.is_active()) {
                    let items = first..first + shape::elements(&global.ty);
                    add(
                        BindingKind::of_block(global.storage),
                        owner,
                        items,
                        linked.shader.stage.into(),
                        global.usage.written,
                    );
                }
            }
        }
    }
    if let Some(stage) = assembly.stages.last_vertex_stage() {
        let points = assembly.stored_captures().iter().map(|buffer| buffer.binding);
        for point in points.chain(assembly.logs_geometry().then_some(CAPTURE_LOG_POINT)) {
            add(BindingKind::Capture, assembly.owner(stage), point..point + 1, stage.into(), true);
        }
    }
    for location in (0..u8::BITS).filter(|location| assembly.destinations() >> location & 1 != 0) {
        let mut add =
            |kind| add(kind, assembly.owner(Stage::Fragment), location..location + 1, Stage::Fragment.into(), false);
        add(BindingKind::Destination);
        if assembly.target.features.contains(TargetFeatures::INPUT_ATTACHMENTS) {
            add(BindingKind::InputAttachment);
        }
    }
    for binding in Vec::from_iter(bindings.iter().copied().filter(|binding| binding.kind == BindingKind::Sampler)) {
        let Some(program) = assembly.program(binding.owner) else { continue };
        let ty = program.reflection().samplers[binding.first as usize].ty;
        let twins: &[_] = match ty.dimension {
            Dimension::External => &[BindingKind::Chroma(Chroma::Cb), BindingKind::Chroma(Chroma::Cr)],
            _ if assembly.mixes_borders_of(ty) => &[BindingKind::WhiteBorder],
            _ => &[],
        };
        bindings.extend(twins.iter().map(|&kind| Binding { kind, ..binding }));
    }
    bindings
}

impl Assembly {
    /// The colour attachments that its fragment shader may read, as a mask.
    pub fn destinations(&self) -> u8 {
        let fragment = self.program(Stage::Fragment).and_then(|own| own.reflection().fragment).unwrap_or_default();
        let applies_logic = self.target.features.contains(TargetFeatures::LOGIC_BY_SHADERS);
        fragment.destinations | if applies_logic { fragment.color_outputs as u8 } else { 0 }
    }

    pub(super) fn mixes_borders_of(&self, sampler: TextureType) -> bool {
        self.target.features.contains(TargetFeatures::BORDERS_BY_MIXING)
            && !matches!(sampler.dimension, Dimension::Cube | Dimension::Buffer | Dimension::External)
            && !sampler.multisampled
    }

    pub(super) fn reaches_slices_of(&self, image: TextureType) -> bool {
        self.target.features.contains(TargetFeatures::SLICES_BY_COORDINATE)
            && (image.dimension, image.arrayed, image.multisampled) == (Dimension::Two, false, false)
    }
}

impl BindingKind {
    pub(crate) fn of_handles(ty: HandleType) -> Self {
        Self::Handles { is_image: ty.is_image, is_buffer: ty.texture.dimension == Dimension::Buffer }
    }

    pub(crate) fn of_block(storage: Storage) -> Self {
        if storage == Storage::Buffer { Self::StorageBlock } else { Self::UniformBlock }
    }
}
