//! The default uniform block: its layout and initial bytes, uniform locations, and the slots of opaque uniforms.

use std::ops::Range;

use super::locations::LocationTable;
use super::{DefaultUniform, Home, Resources, Shared, counter_handle};
use crate::Limits;
use crate::ir::{ArraySize, BuiltIn, Constant, ExprKind, Global, StateUniform, Storage, Type, Value};
use crate::link::Linked;
use crate::link::packing::{Rules, align};
use crate::link::shape::{self, Leaf};
use crate::link::stage::{Activity, LinkedStage};
use crate::reflect::{
    AtomicCounterBuffer, DataType, ImageSlot, Reflection, SamplerSlot, StageSet, StateField, Uniform, UniformStorage,
};

const RULES: Rules = Rules::DEFAULT_BLOCK;

/// The most array elements and struct members in one uniform. Checking it first bounds the work on absurd types.
const MAX_UNIFORM_ELEMENTS: u32 = 1 << 16;

pub(super) fn link_uniforms(
    stages: &mut [LinkedStage],
    limits: &Limits,
    reflection: &mut Reflection,
) -> Linked<Resources> {
    let variables = Shared::collect(stages, |global| {
        global.storage == Storage::Uniform
            && !global.is_block
            && !matches!(global.ty.without_arrays(), Type::Subroutine(_))
    });
    let mut builder = Builder {
        limits,
        reflection,
        resources: Resources { default_block_alignment: 4, ..Resources::default() },
        locations: LocationTable::new(limits.uniform_locations),
        counters: Vec::new(),
    };
    for global in variables.iter().map(|variable| variable.global(stages)) {
        if let Some(first) = global.qualifiers.layout.location {
            builder.locations.reserve(&global.name, first, shape::total(&global.ty, &|_| 1))?;
        }
        if *global.ty.without_arrays() == Type::AtomicUint {
            builder.check_counter(global)?;
        }
    }
    for variable in &variables {
        if !variable.users(stages, Activity::is_active).is_empty() {
            let home = builder.add(variable, stages)?;
            variable.settle(stages, home);
        }
    }
    let Builder { reflection, resources, locations, .. } = builder;
    reflection.uniform_locations = locations.into_entries();
    // A program that chooses no location itself is older than that limit, and is bound only by its components.
    let is_placed = variables.iter().any(|variable| variable.global(stages).qualifiers.layout.location.is_some());
    let components = if is_placed { 0 } else { limits.stages.iter().map(|stage| stage.uniform_components).sum() };
    let limit = limits.uniform_locations.max(components);
    ensure!(reflection.uniform_locations.len() <= limit as usize, "the uniforms need more than {limit} locations");
    Ok(resources)
}

struct Builder<'a> {
    limits: &'a Limits,
    reflection: &'a mut Reflection,
    resources: Resources,
    locations: LocationTable,
    /// The binding and the bytes of each atomic counter declared so far.
    counters: Vec<(u32, Range<u32>)>,
}

/// The binding and the bytes of an atomic counter, or an array of them.
fn counter_range(global: &Global) -> (u32, Range<u32>) {
    let layout = &global.qualifiers.layout;
    let offset = layout.offset.unwrap_or(0);
    (layout.binding.unwrap_or(0), offset..offset.saturating_add(shape::elements(&global.ty).saturating_mul(4)))
}

/// Which opaque member of `ty` a leaf belongs to, and the position of its first element within that member.
fn opaque_position(ty: &Type, leaf: &Leaf) -> (usize, u32) {
    let (mut member, mut position, mut ty) = (0, 0, ty.clone());
    for &index in &leaf.path {
        match ty.as_struct() {
            Some(structure) => {
                member += structure.fields[..index as usize]
                    .iter()
                    .map(|field| shape::opaque_members(&field.ty))
                    .sum::<u32>();
            }
            None => position = position * shape::parts(&ty) + index,
        }
        ty = shape::part(&ty, index);
    }
    (member as usize, position * leaf.elements())
}

impl Builder<'_> {
    fn check_counter(&mut self, global: &Global) -> Linked<()> {
        let (binding, bytes) = counter_range(global);
        let limit = self.limits.atomic_counter_buffer_size;
        ensure!(bytes.end <= limit, "atomic counter `{}` lies past the limit of {limit} bytes", global.name);
        let overlaps = |(known, taken): &(u32, Range<u32>)| {
            *known == binding && taken.start < bytes.end && bytes.start < taken.end
        };
        ensure!(!self.counters.iter().any(overlaps), "atomic counter `{}` overlaps another one", global.name);
        self.counters.push((binding, bytes));
        Ok(())
    }

    fn add(&mut self, variable: &Shared, stages: &[LinkedStage]) -> Linked<Home> {
        let global = variable.global(stages);
        let state = match global.built_in {
            Some(BuiltIn::State(state)) => Some(state),
            _ => None,
        };
        let is_driver_value = matches!(state, Some(StateUniform::DepthRange | StateUniform::NumSamples));
        let used_length =
            variable.activity(stages).try_fold(0, |length, (_, uses)| Some(uses.used_length()?.max(length)));
        // An array ends after its last used element (GL 4.6 section 7.3.1.1), unless the shader placed it.
        let is_placed = global.qualifiers.layout.location.is_some() || *global.ty.without_arrays() == Type::AtomicUint;
        let ty = match (global.ty.as_array(), used_length) {
            (Some(array), Some(length)) if !is_placed && global.initializer.is_none() => {
                Type::array(array.element.clone(), ArraySize::Fixed(length))
            }
            _ => global.ty.clone(),
        };
        ensure!(shape::total(&ty, &|_| 1) <= MAX_UNIFORM_ELEMENTS, "uniform `{}` is too large", global.name);
        let offset = if is_driver_value { 0 } else { self.allocate(variable, stages, &ty)? };

        let leaves = if global.is_table() { Vec::new() } else { shape::leaves(&global.name, &ty) };
        // Without names, a program cannot ask which members are active, so all of a SPIR-V uniform's are.
        let is_whole = stages[0].shader.from_spirv;
        let users =
            |leaf: &Leaf| variable.users(stages, |activity| activity.reaches(if is_whole { &[] } else { &leaf.path }));
        // All elements of an opaque member become active together, so that an index finds its slot by addition.
        let mut members = vec![(0, StageSet::EMPTY, Type::Void); shape::opaque_members(&ty) as usize];
        for leaf in leaves.iter().filter(|leaf| leaf.ty.is_opaque()) {
            let (count, member_users, _) = &members[opaque_position(&ty, leaf).0];
            members[opaque_position(&ty, leaf).0] =
                (count + leaf.elements(), member_users.union(users(leaf)), leaf.ty.clone());
        }
        let writers = variable.users(stages, |activity| activity.writes_images);
        let handles: Vec<_> =
            members.iter().map(|(count, users, ty)| self.add_opaque(global, ty, *count, *users, writers)).collect();

        let mut explicit_location = global.qualifiers.layout.location;
        for leaf in leaves {
            let reserved = explicit_location;
            explicit_location = reserved.map(|first| first + leaf.elements());
            let index = self.reflection.uniforms.len() as u32;
            let (member, position) = opaque_position(&ty, &leaf);
            let referenced_by = if leaf.ty.is_opaque() { members[member].1 } else { users(&leaf) };
            let Some(data_type) = DataType::of(&leaf.ty).filter(|_| !referenced_by.is_empty()) else { continue };
            let storage = match data_type {
                _ if matches!(leaf.ty, Type::Handle(_)) => {
                    let layout = RULES.locate(&ty, &leaf.path, offset);
                    let units = global.qualifiers.layout.binding.into_iter().flat_map(|first| first + position..);
                    for (element, unit) in (0..leaf.elements()).zip(units) {
                        let bytes = &mut self.reflection.default_block
                            [(layout.offset + element * layout.array_stride) as usize..];
                        write_constant(bytes, &leaf.ty, &Value::Uint64(unit.into()).into());
                    }
                    UniformStorage::Handle { layout, bindless: global.qualifiers.layout.bindless }
                }
                DataType::Numeric { .. } if is_driver_value => UniformStorage::Driver,
                DataType::Numeric { .. } => UniformStorage::Default(RULES.locate(&ty, &leaf.path, offset)),
                DataType::Sampler(_) => {
                    let first_slot = handles[member].start + position;
                    let is_fetched = variable.activity(stages).any(|(_, activity)| activity.is_fetched);
                    for element in 0..leaf.elements() {
                        let path = Vec::from_iter(leaf.path.iter().copied().chain(leaf.array.map(|_| element)));
                        let is_read = variable.activity(stages).any(|(_, activity)| activity.reaches(&path));
                        let slot = &mut self.reflection.samplers[(first_slot + element) as usize];
                        (slot.is_read, slot.is_fetched) = (is_read, is_fetched);
                    }
                    UniformStorage::Sampler { first_slot }
                }
                DataType::Image(_) => UniformStorage::Image { first_slot: handles[member].start + position },
                DataType::AtomicCounter => {
                    let buffer = handles[member].start >> super::COUNTER_WORD_BITS;
                    self.reflection.atomic_counter_buffers[buffer as usize].members.push(index);
                    UniformStorage::AtomicCounter { buffer, offset: counter_range(global).1.start + 4 * position }
                }
            };
            let has_location = state.is_none() && data_type != DataType::AtomicCounter;
            self.reflection.uniforms.push(Uniform {
                ty: data_type,
                array_size: leaf.array_size(),
                location: has_location.then(|| self.locations.assign(index, reserved, leaf.elements())),
                storage,
                state: state.map(|uniform| match *leaf.path {
                    [element, field] => StateField { uniform, element, field },
                    _ => StateField { uniform, element: 0, field: leaf.path.first().copied().unwrap_or(0) },
                }),
                referenced_by,
                name: leaf.name,
            });
        }
        if is_driver_value {
            return Ok(Home::None);
        }
        self.resources.uniforms.push(DefaultUniform { ty, offset, handles });
        Ok(Home::Uniform(self.resources.uniforms.len() as u32 - 1))
    }

    /// Makes room in the default block and writes the initial value. Returns the offset.
    fn allocate(&mut self, variable: &Shared, stages: &[LinkedStage], ty: &Type) -> Linked<u32> {
        let extent = RULES.extent(ty);
        if extent.size == 0 {
            return Ok(0);
        }
        let block = &mut self.reflection.default_block;
        let offset = align(block.len() as u32, extent.alignment);
        let limit = self.limits.uniform_block_size;
        ensure!(offset.saturating_add(extent.size) <= limit, "the default uniform block has more than {limit} bytes");
        block.resize((offset + extent.size) as usize, 0);
        for &(position, id) in &variable.declarations {
            let shader = &stages[position].shader;
            if let Some(ExprKind::Constant(value)) = shader[id].initializer.map(|value| &shader[value].kind) {
                write_constant(&mut block[offset as usize..], ty, value);
            }
        }
        let resources = &mut self.resources;
        resources.default_block_alignment = resources.default_block_alignment.max(extent.alignment);
        resources.default_block_stages =
            resources.default_block_stages.union(variable.users(stages, Activity::is_active));
        resources.default_block_dynamically_indexed |=
            variable.activity(stages).any(|(_, uses)| uses.dynamically_indexed);
        Ok(offset)
    }

    /// Gives handles to the `count` elements of one opaque member.
    fn add_opaque(
        &mut self,
        global: &Global,
        ty: &Type,
        count: u32,
        referenced_by: StageSet,
        written_by: StageSet,
    ) -> Range<u32> {
        let qualifiers = &global.qualifiers;
        let units = (0..count).map(|element| qualifiers.layout.binding.map_or(0, |first| first + element));
        let reflection = &mut *self.reflection;
        match *ty {
            _ if referenced_by.is_empty() => 0..0,
            Type::Sampler(ty) => {
                let first = reflection.samplers.len() as u32;
                reflection.samplers.extend(units.map(|unit| SamplerSlot {
                    ty,
                    unit,
                    referenced_by,
                    is_read: true,
                    is_fetched: false,
                }));
                self.resources.sampler_arrays.push(first..first + count);
                first..first + count
            }
            Type::Image(ty) => {
                let (first, format, memory) =
                    (reflection.images.len() as u32, qualifiers.layout.format, qualifiers.memory);
                reflection.images.extend(units.map(|unit| ImageSlot {
                    ty,
                    unit,
                    format,
                    memory,
                    written_by,
                    referenced_by,
                }));
                self.resources.image_arrays.push(first..first + count);
                first..first + count
            }
            _ => {
                let (binding, bytes) = counter_range(global);
                let buffers = &mut reflection.atomic_counter_buffers;
                let index = buffers.iter().position(|buffer| buffer.binding == binding).unwrap_or_else(|| {
                    buffers.push(AtomicCounterBuffer { binding, size: 0, members: Vec::new(), referenced_by });
                    buffers.len() - 1
                });
                buffers[index].size = buffers[index].size.max(bytes.end);
                buffers[index].referenced_by = buffers[index].referenced_by.union(referenced_by);
                counter_handle(index as u32, bytes.start)..counter_handle(index as u32, bytes.end)
            }
        }
    }
}

fn write_constant(bytes: &mut [u8], ty: &Type, constant: &Constant) {
    match constant {
        Constant::Aggregate(parts) => {
            for (index, value) in (0..).zip(parts.iter()) {
                let offset = RULES.locate(ty, &[index], 0).offset;
                write_constant(&mut bytes[offset as usize..], &shape::part(ty, index), value);
            }
        }
        Constant::Components(components) => {
            let rows = ty.shape().map_or(1, |(_, rows)| usize::from(rows));
            let column_stride = RULES.matrix_stride(ty).unwrap_or(0) as usize;
            for (index, value) in components.iter().enumerate() {
                let size = 4 * shape::scalar_words(value.scalar()) as usize;
                let offset = index / rows * column_stride + index % rows * size;
                let target = &mut bytes[offset..offset + size];
                match *value {
                    Value::Bool(value) => target.copy_from_slice(&u32::from(value).to_ne_bytes()),
                    Value::Int(value) => target.copy_from_slice(&value.to_ne_bytes()),
                    Value::Uint(value) => target.copy_from_slice(&value.to_ne_bytes()),
                    Value::Float(value) => target.copy_from_slice(&value.to_ne_bytes()),
                    Value::Double(value) => target.copy_from_slice(&value.to_ne_bytes()),
                    Value::Int64(value) => target.copy_from_slice(&value.to_ne_bytes()),
                    Value::Uint64(value) => target.copy_from_slice(&value.to_ne_bytes()),
                }
            }
        }
    }
}
