//! Gives locations to vertex attributes (GL 4.6 section 11.1.1) and to fragment outputs (section 15.2.3).

use std::cmp::Reverse;

use super::Varying;
use super::locations::Occupancy;
use crate::ir::BuiltIn;
use crate::link::stage::LinkedStage;
use crate::link::{LinkOptions, Linked, shape};
use crate::reflect::GENERIC_SLOTS;

/// The mask of `count` locations from `first`, if they are all below `limit`.
fn span(first: u32, count: u32, limit: u32) -> Option<u64> {
    (first.checked_add(count)? <= limit.min(32)).then(|| ((1u64 << count) - 1) << first)
}

/// Takes the lowest run of `count` free locations.
fn take_free(taken: &mut u64, count: u32, limit: u32) -> Option<u32> {
    let fits = |first| Some((first, span(first, count, limit).filter(|mask| mask & *taken == 0)?));
    let (first, mask) = (0..limit).find_map(fits)?;
    *taken |= mask;
    Some(first)
}

/// An array may be bound by its name alone or by its first element.
fn is_bound_by(varying: &Varying, name: &str) -> bool {
    name == varying.name || (varying.ty.as_array().is_some() && name.strip_suffix("[0]") == Some(&varying.name))
}

pub(in crate::link) fn assign_attributes(stage: &mut LinkedStage, options: &LinkOptions) -> Linked<()> {
    let limit = options.limits.vertex_attribs.min(GENERIC_SLOTS);
    let forbids_aliasing = stage.shader.version.is_es() && stage.shader.version.number >= 300;
    let mut taken = 0;
    let mut wide = 0;
    let mut unplaced = Vec::new();
    for input in &mut stage.inputs {
        if let Some(BuiltIn::Attribute(attribute)) = input.built_in.filter(|_| input.active) {
            input.qualifiers.layout.location = Some(attribute.slot());
            taken |= u64::from(attribute.slot() == 0);
        }
        let bound = options.attribute_bindings.iter().rfind(|(name, _)| is_bound_by(input, name));
        let chosen = input.location().or(bound.map(|binding| binding.1));
        // In ES, aliasing is a matter of declarations.
        if input.built_in.is_some() || !(input.active || forbids_aliasing && chosen.is_some()) {
            continue;
        }
        let count = shape::attribute_locations(&input.ty);
        wide += shape::locations(&input.ty) - count;
        let Some(location) = chosen else {
            unplaced.push((count, input));
            continue;
        };
        let Some(mask) = span(location, count, limit) else {
            fail!("attribute `{}` does not fit at location {location}: there are {limit}", input.name);
        };
        ensure!(!forbids_aliasing || taken & mask == 0, "attribute `{}` overlaps another one", input.name);
        taken |= mask;
        input.qualifiers.layout.location = Some(location);
    }
    unplaced.sort_by_key(|(count, _)| Reverse(*count));
    for (count, input) in unplaced {
        input.qualifiers.layout.location = take_free(&mut taken, count, limit);
        ensure!(input.location().is_some(), "there is no room for attribute `{}` among {limit} locations", input.name);
    }
    ensure!(taken.count_ones() + wide <= limit, "the attributes need more than {limit} locations");
    Ok(())
}

pub(in crate::link) fn assign_fragment_outputs(stage: &mut LinkedStage, options: &LinkOptions) -> Linked<()> {
    let limits = &options.limits;
    let writes = |built_in| stage.outputs.iter().any(|output| output.built_in == built_in && output.usage.written);
    let kinds = [Some(BuiltIn::FragColor), Some(BuiltIn::FragData), None].into_iter().filter(|kind| writes(*kind));
    ensure!(kinds.count() <= 1, "only one of `gl_FragColor`, `gl_FragData` and user-defined outputs may be written");

    let mut occupancy = [Occupancy::new(limits.draw_buffers), Occupancy::new(limits.dual_source_draw_buffers)];
    let mut taken = 0;
    let mut unplaced = Vec::new();
    for output in &mut stage.outputs {
        let bound = options.output_bindings.iter().rfind(|binding| is_bound_by(output, &binding.name));
        let (location, index) = match (output.built_in, output.location(), bound) {
            (Some(BuiltIn::FragColor | BuiltIn::FragData), ..) => (0, 0),
            (Some(BuiltIn::SecondaryFragColor | BuiltIn::SecondaryFragData), ..) => (0, 1),
            (Some(_), ..) => continue,
            (None, Some(location), _) => (location, output.qualifiers.layout.index.unwrap_or(0).min(1)),
            (None, None, Some(binding)) if output.active => (binding.location, binding.index.min(1)),
            (None, None, _) => {
                unplaced.push(output);
                continue;
            }
        };
        if output.built_in.is_none() {
            occupancy[index as usize].claim(output, location)?;
            taken |= span(location, shape::locations(&output.ty), limits.draw_buffers).unwrap_or(0);
        }
        output.qualifiers.layout.location = Some(location);
        output.qualifiers.layout.index = Some(index);
    }
    for output in unplaced.into_iter().filter(|output| output.usage.is_used()) {
        output.qualifiers.layout.location = take_free(&mut taken, shape::locations(&output.ty), limits.draw_buffers);
        output.qualifiers.layout.index = Some(0);
        ensure!(output.location().is_some(), "there is no room for output `{}` among the draw buffers", output.name);
    }
    Ok(())
}
