//! The inputs and outputs of each stage: how they match, their locations, and what transform feedback captures.

mod attributes;
mod feedback;
mod locations;
mod matching;
mod report;

pub(super) use attributes::{assign_attributes, assign_fragment_outputs};
pub(crate) use feedback::Capture;
pub(super) use feedback::link_feedback;
pub(super) use matching::{check_built_ins, check_component_limits, check_interface, check_separate_interface};
pub(super) use report::report;
pub(crate) use report::used_elements;

use super::stage::Activity;
use super::{Linked, shape};
use crate::ir::{BuiltIn, Global, GlobalId, Interpolation, Qualifiers, Storage, Type, Usage};
use crate::{Limits, Shader, Stage};

/// No interface comes near this many locations. Checking it first bounds the work on absurd types.
const MAX_DECLARED_LOCATIONS: u32 = 1 << 14;

/// An input or output variable, or one member of an input or output block.
#[derive(Clone, Debug)]
pub(crate) struct Varying {
    pub global: GlobalId,
    pub member: Option<u32>,
    /// The variable's or the member's own name.
    pub name: String,
    /// The block name, for a member.
    pub block: Option<String>,
    pub built_in: Option<BuiltIn>,
    /// Without the per-vertex dimension. A member of an array of blocks is an array of the member's type.
    pub ty: Type,
    /// How many outer dimensions of `ty` belong to the block.
    pub block_dimensions: usize,
    /// The length of the per-vertex dimension, where there is one.
    pub vertices: Option<u32>,
    /// A member's location is filled in from its block's. Those of attributes and fragment outputs are assigned.
    pub qualifiers: Qualifiers,
    pub usage: Usage,
    /// Whether code that can run uses it.
    pub active: bool,
}

impl Qualifiers {
    pub(crate) fn interpolation(&self) -> Interpolation {
        self.interpolation.unwrap_or(Interpolation::Smooth)
    }
}

impl Varying {
    pub fn location(&self) -> Option<u32> {
        self.qualifiers.layout.location
    }

    pub fn component(&self) -> u32 {
        self.qualifiers.layout.component.unwrap_or(0)
    }

    pub fn stream(&self) -> u32 {
        self.qualifiers.layout.stream.unwrap_or(0)
    }

    /// The type as declared, without any dimension of the block.
    pub fn member_type(&self) -> Type {
        (0..self.block_dimensions).fold(self.ty.clone(), |ty, _| shape::part(&ty, 0))
    }

    /// The type of the whole variable, with the per-vertex dimension.
    pub fn whole_type(&self) -> Type {
        per_vertex_type(&self.ty, self.vertices)
    }

    /// The position among `outputs` of the one that feeds this input (GL 4.6 section 7.4.1).
    pub fn source(&self, outputs: &[Varying]) -> Option<usize> {
        let find = |matches: &dyn Fn(&Varying) -> bool| outputs.iter().position(matches);
        match (self.built_in, self.location()) {
            (Some(BuiltIn::Color), _) => find(&|output| output.built_in == Some(BuiltIn::FrontColor)),
            (Some(BuiltIn::SecondaryColor), _) => find(&|output| output.built_in == Some(BuiltIn::FrontSecondaryColor)),
            (Some(_), _) => find(&|output| output.built_in == self.built_in),
            (None, Some(_)) => find(&|output| {
                (output.location(), output.component(), output.qualifiers.patch)
                    == (self.location(), self.component(), self.qualifiers.patch)
            })
            .or_else(|| find(&|output| output.location().is_none() && output.has_name_of(self))),
            (None, None) => find(&|output| output.has_name_of(self)),
        }
    }

    fn has_name_of(&self, other: &Self) -> bool {
        self.name == other.name && self.block == other.block
    }
}

/// `ty` once for each vertex, where there are several.
pub(crate) fn per_vertex_type(ty: &Type, vertices: Option<u32>) -> Type {
    vertices.map_or_else(|| ty.clone(), |count| Type::array(ty.clone(), crate::ir::ArraySize::Fixed(count)))
}

/// Whether the global's outermost dimension runs over the vertices of a primitive.
pub(super) fn is_per_vertex(stage: Stage, global: &Global) -> bool {
    let arrayed = match global.storage {
        Storage::In => matches!(stage, Stage::TessControl | Stage::TessEvaluation | Stage::Geometry),
        Storage::Out => stage == Stage::TessControl,
        _ => false,
    };
    let patch_members = global.block().is_some_and(|block| block.fields.iter().all(|field| field.qualifiers.patch));
    arrayed && global.built_in.is_none() && !global.qualifiers.patch && !patch_members && global.ty.as_array().is_some()
}

/// Lists the inputs or the outputs of a merged shader.
pub(super) fn varyings(shader: &Shader, uses: &[Activity], storage: Storage, limits: &Limits) -> Linked<Vec<Varying>> {
    let mut found = Vec::new();
    for ((id, global), activity) in (0..).map(GlobalId).zip(&shader.globals).zip(uses) {
        if global.storage != storage {
            continue;
        }
        let per_vertex = is_per_vertex(shader.stage, global);
        let ty = if per_vertex { shape::part(&global.ty, 0) } else { global.ty.clone() };
        ensure!(shape::locations(&ty) <= MAX_DECLARED_LOCATIONS, "`{}` is too large", global.link_name());
        let whole = Varying {
            global: id,
            member: None,
            name: global.name.clone(),
            block: None,
            built_in: global.built_in,
            ty,
            block_dimensions: 0,
            vertices: per_vertex.then(|| shape::parts(&global.ty)),
            qualifiers: global.qualifiers,
            usage: global.usage,
            active: activity.is_active(),
        };
        let Some(block) = global.block() else {
            found.push(whole);
            continue;
        };
        let mut next_location = global.qualifiers.layout.location;
        for (member, field) in (0..).zip(&block.fields) {
            let mut qualifiers = field.qualifiers;
            qualifiers.patch |= global.qualifiers.patch;
            qualifiers.layout.location = qualifiers.layout.location.or(next_location);
            next_location = qualifiers.layout.location.map(|first| first.saturating_add(shape::locations(&field.ty)));
            found.push(Varying {
                member: Some(member),
                name: field.name.clone(),
                block: Some(block.name.clone()),
                built_in: field.built_in,
                ty: shape::wrap_in_arrays(field.ty.clone(), &whole.ty),
                block_dimensions: shape::dimensions(&whole.ty).count(),
                qualifiers,
                usage: global.member_usage[member as usize],
                active: activity.reaches_member(shape::dimensions(&global.ty).count(), &[member]),
                ..whole
            });
        }
    }
    let is_between_stages =
        !matches!((shader.stage, storage), (Stage::Vertex, Storage::In) | (Stage::Fragment, Storage::Out));
    if is_between_stages && !shader.from_spirv {
        locations::check_explicit_locations(shader, storage, &found, limits)?;
    }
    Ok(found)
}
