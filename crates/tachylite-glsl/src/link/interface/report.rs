//! Describes a program's outer interfaces and stage layouts in its reflection.

use super::Varying;
use crate::ir::{BuiltIn, Sampling, Spacing, Type, Winding};
use crate::link::shape::{self, Leaf};
use crate::link::stage::LinkedStage;
use crate::reflect::{DataType, Fragment, Geometry, LegacyVaryings, Reflection, Tessellation, Variable};
use crate::{Shader, Stage};

impl Varying {
    /// The name that GL lists it under, with the subscripts of its block.
    pub(super) fn resource_name(&self, shader: &Shader, subscripts: &str) -> String {
        match &self.block {
            Some(block) if !shader[self.global].name.is_empty() => format!("{block}{subscripts}.{}", self.name),
            _ => self.name.clone(),
        }
    }
}

/// `stages` are in pipeline order.
pub(in crate::link) fn report(stages: &[LinkedStage], reflection: &mut Reflection) {
    let (Some(first), Some(last)) = (stages.first(), stages.last()) else { return };
    reflection.inputs = variables(first, &first.inputs, first.shader.stage == Stage::Vertex);
    reflection.outputs = variables(last, &last.outputs, false);
    reflection.legacy_inputs = legacy_varyings(first, &first.inputs);
    for stage in stages {
        let layout = &stage.shader.layout;
        if stage.shader.stage < Stage::Fragment {
            reflection.legacy_outputs = legacy_varyings(stage, &stage.outputs);
        }
        match stage.shader.stage {
            Stage::Vertex => reflection.views = layout.views,
            Stage::TessControl => reflection.patch_vertices = layout.vertices,
            Stage::TessEvaluation => {
                reflection.tessellation = layout.tessellation_primitive.map(|primitive| Tessellation {
                    primitive,
                    spacing: layout.spacing.unwrap_or(Spacing::Equal),
                    winding: layout.winding.unwrap_or(Winding::CounterClockwise),
                    point_mode: layout.point_mode,
                });
            }
            Stage::Geometry => {
                reflection.geometry =
                    layout.input_primitive.zip(layout.output_primitive).map(|(input, output)| Geometry {
                        input,
                        output,
                        max_vertices: layout.max_vertices.unwrap_or(0),
                        invocations: layout.invocations.unwrap_or(1),
                    });
            }
            Stage::Fragment => reflection.fragment = Some(fragment(stage)),
            Stage::Compute => reflection.local_size = layout.local_size,
        }
    }
}

/// The names and types that stand for a varying, each from its location on. Outside a block, the per-vertex dimension
/// is listed like any other, but takes no locations.
fn listed(shader: &Shader, varying: &Varying) -> Vec<(String, Type)> {
    let (name, ty) = (varying.resource_name(shader, ""), varying.member_type());
    match varying.vertices.filter(|_| varying.block.is_none()) {
        None => vec![(name, ty)],
        Some(_) if ty.shape().is_some() => vec![(name, varying.whole_type())],
        Some(vertices) => (0..vertices).map(|vertex| (format!("{name}[{vertex}]"), ty.clone())).collect(),
    }
}

fn variables(stage: &LinkedStage, varyings: &[Varying], are_attributes: bool) -> Vec<Variable> {
    let locations = if are_attributes { shape::attribute_locations } else { shape::locations };
    let mut found = Vec::new();
    let active = varyings.iter().filter(|varying| varying.active);
    for (varying, (name, ty)) in
        active.flat_map(|varying| std::iter::repeat(varying).zip(listed(&stage.shader, varying)))
    {
        let mut location = varying.location().filter(|_| varying.built_in.is_none());
        for leaf in shape::leaves(&name, &ty) {
            let (array_size, location_stride) = (leaf.array_size(), locations(&leaf.ty));
            let next = location.map(|first| first.saturating_add(location_stride * leaf.elements()));
            let Leaf { name, ty, .. } = leaf;
            found.extend(DataType::of(&ty).map(|ty| Variable {
                name,
                ty,
                array_size,
                location,
                location_stride,
                component: varying.component(),
                index: location.and(varying.qualifiers.layout.index),
                patch: varying.qualifiers.patch,
                attribute: match varying.built_in {
                    Some(BuiltIn::Attribute(attribute)) => Some(attribute),
                    _ => None,
                },
                referenced_by: stage.shader.stage.into(),
            }));
            location = next;
        }
    }
    found
}

/// Bit `i` is set if element `i` of an array is used. Anything else is one element.
pub(crate) fn used_elements(stage: &LinkedStage, varying: &Varying) -> u32 {
    let is_used = |element: &u32| {
        varying.member.is_some()
            || varying.ty.as_array().is_none()
            || stage.activity[varying.global.index()].reaches(&[*element])
    };
    (0..shape::elements(&varying.ty).min(32)).filter(is_used).fold(0, |mask, element| mask | 1 << element)
}

fn legacy_varyings(stage: &LinkedStage, varyings: &[Varying]) -> LegacyVaryings {
    let flags = |varying: &Varying| {
        Some(match varying.built_in? {
            BuiltIn::TexCoord => LegacyVaryings::from_bits_retain(used_elements(stage, varying) & 0xFF),
            BuiltIn::Color | BuiltIn::FrontColor => LegacyVaryings::COLOR,
            BuiltIn::SecondaryColor | BuiltIn::FrontSecondaryColor => LegacyVaryings::SECONDARY_COLOR,
            BuiltIn::BackColor => LegacyVaryings::BACK_COLOR,
            BuiltIn::BackSecondaryColor => LegacyVaryings::BACK_SECONDARY_COLOR,
            BuiltIn::FogFragCoord => LegacyVaryings::FOG_COORD,
            BuiltIn::ClipVertex => LegacyVaryings::CLIP_VERTEX,
            BuiltIn::ClipDistance => LegacyVaryings::CLIP_DISTANCE,
            BuiltIn::PointSize => LegacyVaryings::POINT_SIZE,
            BuiltIn::Layer => LegacyVaryings::LAYER,
            BuiltIn::ViewportIndex => LegacyVaryings::VIEWPORT_INDEX,
            _ => return None,
        })
    };
    varyings.iter().filter(|varying| varying.active).filter_map(flags).collect()
}

fn fragment(stage: &LinkedStage) -> Fragment {
    let is_per_sample = |input: &Varying| {
        input.qualifiers.sampling == Sampling::Sample
            || matches!(input.built_in, Some(BuiltIn::SampleId | BuiltIn::SamplePosition))
    };
    let mut fragment = Fragment {
        writes_depth: stage.written(BuiltIn::FragDepth).is_some(),
        discards: stage.shader.layout.uses_discard || stage.shader.layout.uses_demote,
        blend_support: stage.shader.layout.blend_support,
        early_tests: stage.shader.layout.early_fragment_tests,
        per_sample: stage.inputs.iter().any(|input| input.active && is_per_sample(input)),
        ..Fragment::default()
    };
    for output in stage.outputs.iter().filter(|output| output.active) {
        match output.location() {
            Some(_) if output.qualifiers.layout.index == Some(1) => fragment.dual_source = true,
            Some(_) if output.built_in == Some(BuiltIn::FragColor) => fragment.color_outputs = u32::MAX,
            Some(location) => {
                let colors = used_elements(stage, output) << location;
                fragment.color_outputs |= colors;
                fragment.fetched |= if output.qualifiers.inout { colors as u8 } else { 0 };
            }
            None => {}
        }
    }
    if let Some(input) = stage.inputs.iter().find(|input| input.active && input.built_in == Some(BuiltIn::LastFragData))
    {
        fragment.fetched |= used_elements(stage, input) as u8;
    }
    fragment.destinations = fragment.fetched | u8::from(!fragment.blend_support.is_empty());
    fragment
}
