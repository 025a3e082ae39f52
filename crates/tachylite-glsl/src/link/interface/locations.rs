//! Checks explicit locations and components against each other (GLSL 4.60 sections 4.4.1 and 4.4.2).

use super::Varying;
use crate::ir::{Interpolation, Sampling, Storage};
use crate::link::{Linked, shape};
use crate::{Limits, Shader};

/// What variables that share a location must have in common.
#[derive(Clone, Copy, PartialEq)]
struct Class {
    floating: bool,
    words: u32,
    interpolation: Interpolation,
    sampling: Sampling,
    patch: bool,
}

/// Which components of which locations are taken.
pub(super) struct Occupancy {
    rows: Vec<(u8, Option<Class>)>,
}

impl Occupancy {
    pub fn new(locations: u32) -> Self {
        Self { rows: vec![(0, None); locations as usize] }
    }

    /// Takes the components that one element of `varying` needs from `location` on.
    pub fn claim(&mut self, varying: &Varying, location: u32) -> Linked<()> {
        let name = &varying.name;
        let ty = varying.member_type();
        let is_struct = ty.without_arrays().as_struct().is_some();
        let mut row = location as usize;
        for vector in shape::vectors(&ty) {
            let class = Class {
                floating: vector.scalar.is_floating(),
                words: shape::scalar_words(vector.scalar),
                interpolation: varying.qualifiers.interpolation(),
                sampling: varying.qualifiers.sampling,
                patch: varying.qualifiers.patch,
            };
            let words = if is_struct { vector.words().next_multiple_of(4) } else { vector.words() };
            let mut components = ((1u32 << words) - 1) << varying.component().min(3);
            while components != 0 {
                let Some((taken, known)) = self.rows.get_mut(row) else {
                    fail!("`{name}` needs location {row}, but there are only {}", self.rows.len());
                };
                let wanted = (components & 0xF) as u8;
                ensure!(*taken & wanted == 0, "`{name}` overlaps another variable at location {row}");
                ensure!(
                    known.replace(class).is_none_or(|known| known == class),
                    "`{name}` shares location {row} with a variable of another type or interpolation"
                );
                *taken |= wanted;
                components >>= 4;
                row += 1;
            }
        }
        Ok(())
    }
}

pub(super) fn check_explicit_locations(
    shader: &Shader,
    storage: Storage,
    varyings: &[Varying],
    limits: &Limits,
) -> Linked<()> {
    if varyings.iter().all(|varying| varying.location().is_none()) {
        return Ok(());
    }
    let stage = limits.stage(shader.stage);
    let components = if storage == Storage::In { stage.input_components } else { stage.output_components };
    let mut occupancy = Occupancy::new(components.max(limits.varying_components) / 4);
    for varying in varyings {
        let Some(location) = varying.location() else { continue };
        let stride = shape::locations(shader[varying.global].ty.without_arrays());
        for element in 0..shape::dimensions(&varying.ty).take(varying.block_dimensions).product() {
            occupancy.claim(varying, location.saturating_add(element * stride))?;
        }
    }
    Ok(())
}
