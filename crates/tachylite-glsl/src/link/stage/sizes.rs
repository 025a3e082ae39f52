//! Checks that the stages agree on their uniforms and blocks, and gives every implicitly sized array its size.

use std::sync::Arc;

use super::check_same_declaration;
use crate::ir::{ArraySize, BuiltIn, Global, ShaderLayout, Storage, StructType, Type, Usage};
use crate::link::interface::is_per_vertex;
use crate::link::{Linked, shape};
use crate::{Limits, Shader, Stage};

/// `shaders` holds one merged shader for each stage.
pub(in crate::link) fn resolve_implicit_sizes(shaders: &mut [Shader], limits: &Limits) -> Linked<()> {
    // The first pass hands what is known forward, and the second hands it back.
    let pairs = || (0..shaders.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    for (first, second) in pairs().chain(pairs().filter(|_| shaders.len() > 2)).collect::<Vec<_>>() {
        let (earlier, later) = shaders.split_at_mut(second);
        share_uniforms(&mut earlier[first], &mut later[0])?;
    }
    for Shader { stage, globals, layout, .. } in shaders {
        for global in globals {
            let vertices = is_per_vertex(*stage, global).then(|| vertex_count(*stage, global, layout, limits));
            global.ty = sized_global(global, vertices, limits)?;
        }
    }
    Ok(())
}

fn is_program_wide(global: &Global) -> bool {
    matches!(global.storage, Storage::Uniform | Storage::Buffer)
        && !matches!(global.ty.without_arrays(), Type::Subroutine(_))
}

fn share_uniforms(first: &mut Shader, second: &mut Shader) -> Linked<()> {
    for own in 0..first.globals.len() {
        for other in 0..second.globals.len() {
            let (a, b) = (&first.globals[own], &second.globals[other]);
            if !is_program_wide(a) || !is_program_wide(b) {
                continue;
            }
            if !a.is_shared_with(b) {
                if let Some(name) = a.clash(b).filter(|_| a.storage == b.storage) {
                    fail!("`{name}` is declared both inside a block and outside it");
                }
                continue;
            }
            let ty = check_same_declaration((first, a), (second, b))?;
            let (a, b) = (&mut first.globals[own], &mut second.globals[other]);
            let usages = a.member_usage.iter_mut().zip(&mut b.member_usage).chain([(&mut a.usage, &mut b.usage)]);
            for (a, b) in usages {
                a.max_index = a.max_index.max(b.max_index);
                b.max_index = a.max_index;
            }
            let (a_layout, b_layout) = (&mut a.qualifiers.layout, &mut b.qualifiers.layout);
            a_layout.location = a_layout.location.or(b_layout.location);
            a_layout.binding = a_layout.binding.or(b_layout.binding);
            (b_layout.location, b_layout.binding) = (a_layout.location, a_layout.binding);
            (a.ty, b.ty) = (ty.clone(), ty);
        }
    }
    Ok(())
}

fn vertex_count(stage: Stage, global: &Global, layout: &ShaderLayout, limits: &Limits) -> u32 {
    match (stage, global.storage) {
        (Stage::Geometry, _) => layout.input_primitive.map_or(1, |primitive| primitive.vertices()),
        (Stage::TessControl, Storage::Out) => layout.vertices.unwrap_or(1),
        _ => limits.patch_vertices,
    }
}

fn sized_global(global: &Global, vertices: Option<u32>, limits: &Limits) -> Linked<Type> {
    let name = if global.name.is_empty() { global.link_name() } else { &global.name };
    let mut ty = global.ty.clone();
    if let Some(block) = global.block() {
        let mut fields = block.fields.clone();
        for (field, usage) in fields.iter_mut().zip(&global.member_usage) {
            let is_open = field.ty.as_array().is_some_and(|array| array.size == ArraySize::Implicit);
            ensure!(
                global.storage != Storage::Buffer
                    || !is_open
                    || usage.max_index.is_some() && !usage.dynamically_indexed,
                "`{}` has no size, and is not the last member of its block",
                field.name
            );
            field.ty = sized(&field.name, &field.ty, *usage, full_length(field.built_in, *usage, limits))?;
        }
        ty = shape::wrap_in_arrays(Type::Struct(Arc::new(StructType { name: block.name.clone(), fields })), &ty);
    }
    if let (Some(vertices), Some(ArraySize::Fixed(length))) = (vertices, ty.as_array().map(|array| array.size)) {
        ensure!(length == vertices, "`{name}` has {length} elements, but the stage has {vertices} vertices");
    }
    sized(name, &ty, global.usage, vertices.or(full_length(global.built_in, global.usage, limits)))
}

/// Some compilers let these built-ins be indexed dynamically without a size.
fn full_length(built_in: Option<BuiltIn>, usage: Usage, limits: &Limits) -> Option<u32> {
    match built_in.filter(|_| usage.dynamically_indexed)? {
        BuiltIn::TexCoord => Some(limits.texture_coords),
        BuiltIn::ClipDistance => Some(limits.clip_distances),
        _ => None,
    }
}

fn sized(name: &str, ty: &Type, usage: Usage, implied: Option<u32>) -> Linked<Type> {
    let Some(array) = ty.as_array() else { return Ok(ty.clone()) };
    let highest = usage.max_index.unwrap_or(0);
    let length = match array.size {
        ArraySize::Runtime => return Ok(ty.clone()),
        ArraySize::Fixed(length) => length,
        ArraySize::Implicit => implied.unwrap_or(highest.saturating_add(1)),
    };
    ensure!(highest < length, "`{name}` has {length} elements, but is indexed with {highest}");
    Ok(Type::array(array.element.clone(), ArraySize::Fixed(length)))
}
