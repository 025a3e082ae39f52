//! The rows of the render state.

use tachylite_spec::gl;

use crate::profile::{Extension, Since};
use crate::render_state::{Blend, HintTarget, RenderState, StencilFace};
use crate::value::Value;
use crate::{Gl, Result};

pub fn get(gl: &Gl, name: u32) -> Option<Value> {
    let render = &gl.state.render;
    if let Some(hint) = HintTarget::from_gl(name).filter(|&hint| gl.has_hint(hint)) {
        return Some(Value::of_enum(render.hints[hint as usize]));
    }
    common(gl, name)
        .or_else(|| per_viewport(render, 0, name))
        .or_else(|| per_draw_buffer(&render.color.targets[0], name))
        .or_else(|| stencil([render.stencil.active_face(), &render.stencil.faces[1]], name))
        .or_else(|| desktop(gl, name).filter(|_| gl.profile.desktop_or_es1()))
}

pub fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    let render = &gl.state.render;
    let name = match name {
        gl::BLEND_SRC if gl.profile.api.is_desktop() => gl::BLEND_SRC_RGB,
        gl::BLEND_DST if gl.profile.api.is_desktop() => gl::BLEND_DST_RGB,
        _ => name,
    };
    Ok(if name == gl::DEPTH_RANGE {
        // Unlike the plain query, this one rounds to integers on other drivers, and piglit expects that.
        let viewport = &render.viewports[gl.viewport_index(index)?];
        Some([viewport.near, viewport.far].into())
    } else if per_viewport(render, 0, name).is_some() {
        per_viewport(render, gl.viewport_index(index)?, name)
    } else if per_draw_buffer(&render.color.targets[0], name).is_some() {
        per_draw_buffer(&render.color.targets[gl.draw_buffer_index(index)?], name)
    } else if name == gl::SAMPLE_MASK_VALUE && gl.profile.since(Since::ES_3_1) {
        crate::check_index(index, 1, "sample mask word")?;
        Some(render.multisample.mask.cast_signed().into())
    } else {
        None
    })
}

fn common(gl: &Gl, name: u32) -> Option<Value> {
    let RenderState { assembly, raster, multisample, depth, color, clear, .. } = &gl.state.render;
    let has = |extension| gl.profile.has(extension);
    Some(match name {
        gl::PATCH_VERTICES if gl.profile.desktop_or(Extension::OES_tessellation_shader) => {
            assembly.patch_vertices.into()
        }
        gl::PRIMITIVE_BOUNDING_BOX if gl.profile.desktop_or(Extension::OES_primitive_bounding_box) => {
            gl.state.render.bounding_box.into()
        }
        gl::CLIP_ORIGIN => Value::of_enum(raster.clip_origin),
        gl::CLIP_DEPTH_MODE => Value::of_enum(raster.clip_depth),
        gl::CULL_FACE_MODE => Value::of_enum(raster.cull_faces),
        gl::FRONT_FACE => Value::of_enum(raster.front_face),
        gl::LINE_WIDTH => raster.line_width.into(),
        gl::POLYGON_OFFSET_FACTOR => raster.polygon_offset.factor.into(),
        gl::POLYGON_OFFSET_UNITS => raster.polygon_offset.units.into(),
        gl::POLYGON_OFFSET_CLAMP if has(Extension::EXT_polygon_offset_clamp) => raster.polygon_offset.clamp.into(),
        gl::SAMPLE_COVERAGE_VALUE => multisample.coverage.into(),
        gl::SAMPLE_COVERAGE_INVERT => multisample.coverage_inverted.into(),
        gl::MIN_SAMPLE_SHADING_VALUE if has(Extension::ARB_sample_shading) => multisample.min_sample_shading.into(),
        gl::DEPTH_FUNC => Value::of_enum(depth.function),
        gl::FRAGMENT_SHADER_DISCARDS_SAMPLES_EXT
            if gl.profile.lists(Extension::EXT_shader_framebuffer_fetch_non_coherent) =>
        {
            true.into()
        }
        gl::DEPTH_BOUNDS_EXT if gl.profile.lists(Extension::EXT_depth_bounds_test) => Value::normalized(depth.bounds),
        gl::ACTIVE_STENCIL_FACE_EXT if gl.profile.is_compatibility() => {
            if gl.state.render.stencil.is_back_active { gl::BACK } else { gl::FRONT }.into()
        }
        gl::DEPTH_WRITEMASK => depth.write.into(),
        gl::BLEND_COLOR => Value::normalized(color.blend_color),
        gl::COLOR_CLEAR_VALUE => Value::normalized(clear.color),
        gl::DEPTH_CLEAR_VALUE => Value::normalized([clear.depth]),
        gl::STENCIL_CLEAR_VALUE => clear.stencil.into(),
        _ => return None,
    })
}

fn desktop(gl: &Gl, name: u32) -> Option<Value> {
    let RenderState { raster, assembly, color, clamp_read_color, .. } = &gl.state.render;
    Some(match name {
        gl::PRIMITIVE_RESTART_INDEX => assembly.primitive_restart_index.into(),
        gl::PATCH_DEFAULT_OUTER_LEVEL => assembly.default_outer_levels.into(),
        gl::PATCH_DEFAULT_INNER_LEVEL => assembly.default_inner_levels.into(),
        gl::PROVOKING_VERTEX => Value::of_enum(raster.provoking_vertex),
        gl::POLYGON_MODE => raster.polygon_modes.map(|mode| mode.to_gl()).into(),
        gl::POINT_SIZE => raster.point_size.into(),
        gl::POINT_FADE_THRESHOLD_SIZE => raster.point_fade_threshold.into(),
        gl::POINT_SPRITE_COORD_ORIGIN => Value::of_enum(raster.point_sprite_origin),
        gl::LOGIC_OP_MODE => Value::of_enum(color.logic_operation),
        gl::CLAMP_READ_COLOR => Value::of_enum(*clamp_read_color),
        gl::BLEND_SRC => Value::of_enum(color.targets[0].rgb.source),
        gl::BLEND_DST => Value::of_enum(color.targets[0].rgb.destination),
        _ => return None,
    })
}

fn per_viewport(render: &RenderState, index: usize, name: u32) -> Option<Value> {
    let (viewport, scissor) = (&render.viewports[index], &render.scissors[index]);
    Some(match name {
        gl::VIEWPORT => [viewport.x, viewport.y, viewport.width, viewport.height].into(),
        gl::DEPTH_RANGE => Value::normalized([viewport.near, viewport.far]),
        gl::SCISSOR_BOX => [i64::from(scissor.x), scissor.y.into(), scissor.width.into(), scissor.height.into()].into(),
        _ => return None,
    })
}

fn per_draw_buffer(blend: &Blend, name: u32) -> Option<Value> {
    Some(match name {
        gl::BLEND_SRC_RGB => Value::of_enum(blend.rgb.source),
        gl::BLEND_DST_RGB => Value::of_enum(blend.rgb.destination),
        gl::BLEND_EQUATION_RGB => Value::of_enum(blend.rgb.equation),
        gl::BLEND_SRC_ALPHA => Value::of_enum(blend.alpha.source),
        gl::BLEND_DST_ALPHA => Value::of_enum(blend.alpha.destination),
        gl::BLEND_EQUATION_ALPHA => Value::of_enum(blend.alpha.equation),
        gl::COLOR_WRITEMASK => blend.write_mask.into(),
        _ => return None,
    })
}

fn stencil([front, back]: [&StencilFace; 2], name: u32) -> Option<Value> {
    Some(match name {
        gl::STENCIL_FUNC => Value::of_enum(front.function),
        gl::STENCIL_REF => front.reference.clamp(0, 255).into(),
        gl::STENCIL_VALUE_MASK => front.compare_mask.into(),
        gl::STENCIL_WRITEMASK => front.write_mask.into(),
        gl::STENCIL_FAIL => Value::of_enum(front.fail),
        gl::STENCIL_PASS_DEPTH_FAIL => Value::of_enum(front.depth_fail),
        gl::STENCIL_PASS_DEPTH_PASS => Value::of_enum(front.pass),
        gl::STENCIL_BACK_FUNC => Value::of_enum(back.function),
        gl::STENCIL_BACK_REF => back.reference.clamp(0, 255).into(),
        gl::STENCIL_BACK_VALUE_MASK => back.compare_mask.into(),
        gl::STENCIL_BACK_WRITEMASK => back.write_mask.into(),
        gl::STENCIL_BACK_FAIL => Value::of_enum(back.fail),
        gl::STENCIL_BACK_PASS_DEPTH_FAIL => Value::of_enum(back.depth_fail),
        gl::STENCIL_BACK_PASS_DEPTH_PASS => Value::of_enum(back.pass),
        _ => return None,
    })
}
