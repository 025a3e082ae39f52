//! Combines what each shader of a stage declares about the whole stage (GLSL 4.60 section 4.4).

use crate::ir::{BuiltIn, HandleLayouts, ShaderLayout};
use crate::link::Linked;
use crate::{Shader, Stage};

fn agree<T: PartialEq + Clone>(stage: Stage, what: &str, own: &mut Option<T>, other: &Option<T>) -> Linked<()> {
    match (&*own, other) {
        (Some(first), Some(second)) => ensure!(first == second, "the {stage} shaders disagree on {what}"),
        (None, _) => own.clone_from(other),
        _ => {}
    }
    Ok(())
}

pub(super) fn combine(stage: Stage, shaders: &[&Shader]) -> Linked<ShaderLayout> {
    let mut all = ShaderLayout::default();
    for Shader { layout, .. } in shaders {
        agree(stage, "`num_views`", &mut all.views, &layout.views)?;
        agree(stage, "the output vertex count", &mut all.vertices, &layout.vertices)?;
        agree(stage, "the primitive mode", &mut all.tessellation_primitive, &layout.tessellation_primitive)?;
        agree(stage, "the vertex spacing", &mut all.spacing, &layout.spacing)?;
        agree(stage, "the vertex order", &mut all.winding, &layout.winding)?;
        agree(stage, "the input primitive", &mut all.input_primitive, &layout.input_primitive)?;
        agree(stage, "the output primitive", &mut all.output_primitive, &layout.output_primitive)?;
        agree(stage, "`max_vertices`", &mut all.max_vertices, &layout.max_vertices)?;
        agree(stage, "`invocations`", &mut all.invocations, &layout.invocations)?;
        agree(stage, "the layout of `gl_FragCoord`", &mut all.frag_coord, &layout.frag_coord)?;
        agree(stage, "the layout of `gl_FragDepth`", &mut all.depth, &layout.depth)?;
        agree(stage, "the work group size", &mut all.local_size, &layout.local_size)?;
        agree(stage, "the input block `gl_PerVertex`", &mut all.per_vertex_in, &layout.per_vertex_in)?;
        agree(stage, "the output block `gl_PerVertex`", &mut all.per_vertex_out, &layout.per_vertex_out)?;
        agree(stage, "the kind of interlock", &mut all.interlock, &layout.interlock)?;
        agree(stage, "the derivative groups", &mut all.derivative_group, &layout.derivative_group)?;
        all.local_size_is_variable |= layout.local_size_is_variable;
        all.uses_interlock |= layout.uses_interlock;
        all.handle_defaults |= layout.handle_defaults;
        ensure!(
            !all.handle_defaults.contains(HandleLayouts::SAMPLER)
                && !all.handle_defaults.contains(HandleLayouts::IMAGE),
            "the {stage} shader makes uniforms both bound and bindless by default"
        );
        all.uses_demote |= layout.uses_demote;
        all.post_depth_coverage |= layout.post_depth_coverage;
        all.blend_support |= layout.blend_support;
        all.point_mode |= layout.point_mode;
        all.early_fragment_tests |= layout.early_fragment_tests;
        all.uses_discard |= layout.uses_discard;
        all.uses_xfb_qualifiers |= layout.uses_xfb_qualifiers;
        for &(buffer, stride) in &layout.xfb_strides {
            match all.xfb_strides.iter().find(|known| known.0 == buffer) {
                Some(known) => {
                    ensure!(known.1 == stride, "the {stage} shaders disagree on buffer {buffer}'s `xfb_stride`")
                }
                None => all.xfb_strides.push((buffer, stride)),
            }
        }
    }
    for shader in shaders {
        check_redeclarations(shader, &all)?;
    }
    ensure!(
        all.local_size.is_none() || !all.local_size_is_variable,
        "the compute shaders declare both a fixed and a variable work group size"
    );
    ensure!(all.has_whole_derivative_groups(), "the work group is not made of whole derivative groups");
    let missing = match stage {
        Stage::TessControl if all.vertices.is_none() => "its output vertex count",
        Stage::TessEvaluation if all.tessellation_primitive.is_none() => "its primitive mode",
        Stage::Geometry if all.input_primitive.is_none() => "its input primitive",
        Stage::Geometry if all.output_primitive.is_none() => "its output primitive",
        Stage::Geometry if all.max_vertices.is_none() => "`max_vertices`",
        Stage::Compute if all.local_size.is_none() && !all.local_size_is_variable => "its work group size",
        _ => return Ok(all),
    };
    fail!("the {stage} shader does not declare {missing}")
}

/// What one shader redeclares, every shader that uses it must redeclare.
fn check_redeclarations(shader: &Shader, all: &ShaderLayout) -> Linked<()> {
    use crate::ir::Storage;
    let own = &shader.layout;
    for global in shader.globals.iter().filter(|global| global.usage.is_used()) {
        let in_per_vertex = match global.built_in {
            Some(built_in) => built_in.is_per_vertex(),
            None => global.is_block && matches!(global.name.as_str(), "gl_in" | "gl_out"),
        };
        let omitted = match global.built_in {
            Some(BuiltIn::FragCoord) => all.frag_coord.is_some() && own.frag_coord.is_none(),
            Some(BuiltIn::FragDepth) => global.usage.written && all.depth.is_some() && own.depth.is_none(),
            _ if !in_per_vertex => false,
            _ if global.storage == Storage::In => all.per_vertex_in.is_some() && own.per_vertex_in.is_none(),
            _ => all.per_vertex_out.is_some() && own.per_vertex_out.is_none(),
        };
        ensure!(!omitted, "one {} shader redeclares `{}`, but another uses it as it is", shader.stage, global.name);
    }
    Ok(())
}

impl BuiltIn {
    /// Whether it is a member of `gl_PerVertex`.
    pub(crate) fn is_per_vertex(self) -> bool {
        use BuiltIn::*;
        matches!(self, Position | PointSize | ClipDistance | CullDistance | ClipVertex | TexCoord | FogFragCoord)
            || self.is_vertex_color()
    }

    pub(crate) fn is_vertex_color(self) -> bool {
        matches!(self, Self::FrontColor | Self::BackColor | Self::FrontSecondaryColor | Self::BackSecondaryColor)
    }
}
