//! The queries of `KHR_shader_subgroup`.

use tachylite_glsl::Extension;
use tachylite_spec::gl::*;

use crate::Gl;
use crate::value::Value;

pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    const STAGE_BITS: [u32; 6] = [
        VERTEX_SHADER_BIT,
        TESS_CONTROL_SHADER_BIT,
        TESS_EVALUATION_SHADER_BIT,
        GEOMETRY_SHADER_BIT,
        FRAGMENT_SHADER_BIT,
        COMPUTE_SHADER_BIT,
    ];
    let (limits, extensions) = (&gl.profile.compiler.limits, gl.profile.compiler.extensions);
    Some(match name {
        _ if !extensions.contains(Extension::KhrShaderSubgroupBasic) => return None,
        SUBGROUP_SIZE_KHR => limits.subgroup_size.into(),
        SUBGROUP_SUPPORTED_STAGES_KHR => {
            let stages = limits.subgroup_stages.iter().filter(|stage| gl.profile.has_stage(*stage));
            Value::bits(stages.map(|stage| STAGE_BITS[stage as usize]).sum())
        }
        SUBGROUP_SUPPORTED_FEATURES_KHR => Value::bits(
            (0..).zip(Extension::SUBGROUP).map(|(bit, part)| u32::from(extensions.contains(part)) << bit).sum(),
        ),
        SUBGROUP_QUAD_ALL_STAGES_KHR => false.into(),
        _ => return None,
    })
}
