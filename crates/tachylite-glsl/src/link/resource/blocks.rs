//! Uniform blocks and shader storage blocks (GL 4.6 sections 7.6.2 and 7.8).

use super::{Home, Shared};
use crate::Limits;
use crate::ir::{ArraySize, Field, Packing, Storage, StructType, Type};
use crate::link::Linked;
use crate::link::packing::{Rules, align};
use crate::link::shape::{self, Leaf};
use crate::link::stage::{Activity, LinkedStage};
use crate::reflect::{Block, BufferVariable, DataType, Reflection, Uniform, UniformStorage};

/// The most resource list entries in one block member. Checking it first bounds the work on absurd types.
const MAX_MEMBER_ENTRIES: u32 = 1 << 16;

pub(super) fn link_blocks(stages: &mut [LinkedStage], limits: &Limits, reflection: &mut Reflection) -> Linked<()> {
    let selects =
        |global: &crate::ir::Global| global.is_block && matches!(global.storage, Storage::Uniform | Storage::Buffer);
    for block in Shared::collect(stages, selects) {
        let global = block.global(stages);
        // Only a packed block may be dropped for not being used.
        let is_packed = global.qualifiers.layout.packing == Some(Packing::Packed);
        if let Some(members) =
            global.block().filter(|_| !is_packed || !block.users(stages, Activity::is_active).is_empty())
        {
            let first = add_block(&block, members, stages, limits, reflection)?;
            block.settle(stages, Home::Block(first));
        }
    }
    Ok(())
}

fn add_block(
    block: &Shared,
    structure: &StructType,
    stages: &[LinkedStage],
    limits: &Limits,
    reflection: &mut Reflection,
) -> Linked<u32> {
    let global = block.global(stages);
    let name = &structure.name;
    let is_storage = global.storage == Storage::Buffer;
    let (first, size_limit, bindings) = match is_storage {
        true => (reflection.storage_blocks.len() as u32, limits.storage_block_size, limits.storage_buffer_bindings),
        false => (reflection.uniform_blocks.len() as u32, limits.uniform_block_size, limits.uniform_buffer_bindings),
    };
    let rules = Rules::of_block(global.qualifiers.layout.packing);
    let (offsets, extent) = rules.fields(structure);
    ensure!(extent.size <= size_limit, "block `{name}` has {} bytes, but the limit is {size_limit}", extent.size);
    ensure!(rules.footprint(global.ty.without_arrays()).is_some(), "offsets in block `{name}` overlap or overflow");
    ensure!(shape::elements(&global.ty) <= bindings, "block `{name}` has more elements than there are bindings");

    let dimensions = shape::dimensions(&global.ty).count();
    let mut members = Vec::new();
    for ((index, field), offset) in (0..).zip(&structure.fields).zip(offsets) {
        let rules = rules.within(field);
        let prefix = if global.name.is_empty() { field.name.clone() } else { format!("{name}.{}", field.name) };
        for leaf in member_leaves(&prefix, field, is_storage)? {
            let Some(ty) = DataType::of(&leaf.ty) else { continue };
            let layout = rules.locate(&field.ty, &leaf.path, offset);
            let path = shape::joined(&[index], if is_storage { &[] } else { &leaf.path });
            let referenced_by = block.users(stages, |activity| activity.reaches_member(dimensions, &path));
            if is_storage {
                let top_level = field.ty.as_array().filter(|_| !leaf.path.is_empty());
                members.push(reflection.buffer_variables.len() as u32);
                reflection.buffer_variables.push(BufferVariable {
                    ty,
                    array_size: leaf.array.map(reported_length),
                    block: first,
                    layout,
                    top_level_array_size: top_level.map_or(1, |array| reported_length(array.size)),
                    top_level_array_stride: top_level.map_or(0, |array| rules.array_stride(&array.element)),
                    referenced_by,
                    name: leaf.name,
                });
            } else {
                members.push(reflection.uniforms.len() as u32);
                let (array_size, storage) = (leaf.array_size(), UniformStorage::Block { block: first, layout });
                let name = leaf.name;
                reflection.uniforms.push(Uniform {
                    name,
                    ty,
                    array_size,
                    location: None,
                    storage,
                    state: None,
                    referenced_by,
                });
            }
        }
    }

    let written = block.declarations.iter().any(|&(position, id)| stages[position].shader[id].usage.written);
    let list = if is_storage { &mut reflection.storage_blocks } else { &mut reflection.uniform_blocks };
    list.extend((0..).zip(shape::subscripts(shape::dimensions(&global.ty))).map(|(element, (path, subscripts))| {
        Block {
            name: format!("{name}{subscripts}"),
            binding: global.qualifiers.layout.binding.map_or(0, |first| first + element),
            size: align(extent.size, 16),
            members: members.clone(),
            written,
            referenced_by: block.users(stages, |activity| activity.reaches(&path)),
        }
    }));
    Ok(first)
}

fn reported_length(size: ArraySize) -> u32 {
    if size == ArraySize::Runtime { 0 } else { shape::length(size) }
}

/// Of a storage block's array of aggregates, only the first element is listed.
fn member_leaves(name: &str, field: &Field, is_storage: bool) -> Linked<Vec<Leaf>> {
    fn entries(ty: &Type) -> u32 {
        match ty {
            Type::Struct(structure) => {
                structure.fields.iter().map(|field| entries(&field.ty)).fold(0, u32::saturating_add)
            }
            Type::Array(array) if is_aggregate(&array.element) => {
                entries(&array.element).saturating_mul(shape::parts(ty))
            }
            _ => 1,
        }
    }
    fn is_aggregate(ty: &Type) -> bool {
        matches!(ty, Type::Array(_) | Type::Struct(_))
    }
    let ty = match field.ty.as_array() {
        Some(array) if is_storage && is_aggregate(&array.element) => {
            Type::array(array.element.clone(), ArraySize::Fixed(1))
        }
        _ => field.ty.clone(),
    };
    ensure!(entries(&ty) <= MAX_MEMBER_ENTRIES, "`{name}` has more than {MAX_MEMBER_ENTRIES} members");
    Ok(shape::leaves(name, &ty))
}
