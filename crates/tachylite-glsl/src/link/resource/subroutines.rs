//! Numbers a stage's subroutines and locates its subroutine uniforms (GL 4.6 section 7.10).

use super::Home;
use super::locations::LocationTable;
use crate::Limits;
use crate::ir::{FunctionId, Type};
use crate::link::stage::LinkedStage;
use crate::link::{Linked, shape};
use crate::reflect::{Subroutine, SubroutineUniform, Subroutines};

pub(super) fn link_subroutines(stage: &mut LinkedStage, limits: &Limits) -> Linked<Subroutines> {
    let functions = number_functions(stage, limits)?;
    let limit = limits.subroutine_uniform_locations;
    let mut locations = LocationTable::new(limit);
    let declared = || {
        stage.shader.globals.iter().enumerate().filter_map(|(id, global)| match global.ty.without_arrays() {
            Type::Subroutine(ty) => Some((id, global, ty)),
            _ => None,
        })
    };
    let total = declared().map(|(_, global, _)| shape::elements(&global.ty)).fold(0, u32::saturating_add);
    ensure!(total <= limit, "the subroutine uniforms need more than {limit} locations");
    for (_, global, _) in declared() {
        if let Some(first) = global.qualifiers.layout.location {
            locations.reserve(&global.name, first, shape::elements(&global.ty))?;
        }
    }
    let mut uniforms = Vec::new();
    let mut homes = Vec::new();
    for (id, global, ty) in declared() {
        let compatible: Vec<_> = stage.implementations(ty).map(|(_, index)| index).collect();
        ensure!(!compatible.is_empty(), "no subroutine fits the subroutine uniform `{}`", global.name);
        // The arrays of an array of arrays are separate resources with adjacent locations.
        let count = shape::elements(&global.ty);
        let mut location = locations.assign(uniforms.len() as u32, global.qualifiers.layout.location, count);
        homes.push((id, Home::Subroutine(location)));
        for leaf in shape::leaves(&global.name, &global.ty) {
            let (array_size, count) = (leaf.array_size(), leaf.elements());
            locations.assign(uniforms.len() as u32, Some(location), count);
            uniforms.push(SubroutineUniform { name: leaf.name, array_size, location, compatible: compatible.clone() });
            location += count;
        }
    }
    homes.into_iter().for_each(|(id, home)| stage.homes[id] = home);
    Ok(Subroutines { functions, uniforms, locations: locations.into_entries() })
}

fn number_functions(stage: &mut LinkedStage, limits: &Limits) -> Linked<Vec<Subroutine>> {
    let all = &stage.shader.functions;
    let mut subroutines: Vec<_> =
        (0..).map(FunctionId).zip(all).filter(|(_, function)| !function.subroutine_types.is_empty()).collect();
    subroutines.sort_by_key(|(_, function)| function.subroutine_index.is_none());
    let mut table: Vec<Subroutine> = Vec::new();
    for (id, function) in subroutines {
        let name = &function.name;
        let definitions = all.iter().filter(|other| other.name == *name && other.body.is_some()).count();
        ensure!(definitions <= 1, "subroutine `{name}` is overloaded");
        let first_free = || table.iter().position(|entry| entry.name.is_empty()).unwrap_or(table.len());
        let index = function.subroutine_index.map_or_else(first_free, |index| index as usize);
        ensure!(index < limits.subroutines as usize, "a stage can have at most {} subroutines", limits.subroutines);
        table.resize(table.len().max(index + 1), Subroutine::default());
        ensure!(table[index].name.is_empty(), "subroutines `{name}` and `{}` have the same index", table[index].name);
        table[index].name.clone_from(name);
        stage.subroutines.push((id, index as u32));
    }
    Ok(table)
}
