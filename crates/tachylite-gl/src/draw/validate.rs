//! The errors of the drawing commands (sections 10.3.10, 10.4, 11.3.1 and 13.3.2).

use tachylite_glsl::Stage;
use tachylite_glsl::ir::InputPrimitive;

use super::{DrawCall, Vertices};
use crate::buffer::BufferTarget;
use crate::draw_state::{CheckedModes, IndexFeed, Primitive};
use crate::framebuffer::DrawTargets;
use crate::program::Shaders;
use crate::render_state::{ColorState, Shape};
use crate::transform_feedback::CapturedPrimitive;
use crate::vertex_array::VertexArray;
use crate::{Error, Gl, Result, require};

/// The rules that do not depend on state.
#[inline]
pub(super) fn check_arguments(gl: &Gl, call: &DrawCall) -> Result {
    let exists = match call.mode {
        mode if mode.is_legacy() => gl.profile.is_compatibility(),
        mode if mode.has_adjacency() => gl.profile.has_stage(Stage::Geometry),
        Primitive::Patches => gl.profile.has_stage(Stage::TessEvaluation),
        _ => true,
    };
    if !exists {
        return Err(Error::unknown_enum(call.mode.to_gl(), "a primitive type of this context"));
    }
    if let Vertices::Feedback { stream, .. } = call.vertices {
        crate::check_index(stream, gl.profile.compiler.limits.vertex_streams, "vertex stream")?;
    }
    if let Vertices::Indirect { offset, stride, count_offset, .. } = call.vertices {
        require!(stride.is_multiple_of(4), InvalidValue, "the stride {stride} is not a multiple of 4");
        for offset in [offset, count_offset.unwrap_or(0)] {
            require!(offset.is_multiple_of(4), InvalidValue, "the offset {offset} is not a multiple of 4");
        }
    }
    Ok(())
}

pub(super) fn check_arrays_are_unmapped(array: &VertexArray) -> Result {
    let mut remaining = array.enabled;
    while remaining != 0 {
        let slot = remaining.trailing_zeros() as usize;
        let buffer = &array.bindings[array.attributes[slot].binding.index()].buffer;
        let is_mapped = buffer.as_ref().is_some_and(|buffer| buffer.borrow().is_locked());
        require!(!is_mapped, InvalidOperation, "the buffer of vertex attribute {slot} is mapped");
        remaining &= remaining - 1;
    }
    Ok(())
}

pub(super) fn check_blending(color: &ColorState, targets: &DrawTargets) -> Result {
    let is_dual_source = |index: usize| {
        let blend = &color.targets[index];
        let factors = [blend.rgb.source, blend.rgb.destination, blend.alpha.source, blend.alpha.destination];
        blend.enabled && targets.colors[index].is_some() && factors.iter().any(|factor| factor.is_dual_source())
    };
    let is_too_many = targets.colors[1..].iter().any(Option::is_some) && (0..targets.colors.len()).any(is_dual_source);
    require!(!is_too_many, InvalidOperation, "dual-source blending allows only one draw buffer");
    Ok(())
}

/// The rules of OVR_multiview.
pub(super) fn check_views(gl: &Gl, framebuffer: crate::framebuffer::Shape) -> Result {
    let (programs, views) = (&gl.state.programs, framebuffer.views());
    let declared = programs.own_stage(Stage::Vertex).map_or(views, |own| own.borrow().reflection().views.unwrap_or(1));
    require!(declared == views, InvalidOperation, "the program has {declared} views, but the framebuffer has {views}");
    if framebuffer.is_multiview {
        let is_plain =
            [Stage::TessEvaluation, Stage::Geometry].iter().all(|&stage| programs.own_stage(stage).is_none());
        require!(is_plain, InvalidOperation, "a multiview framebuffer allows no tessellation or geometry shader");
        let is_capturing = gl.state.transform_feedback.is_capturing();
        require!(!is_capturing, InvalidOperation, "a multiview framebuffer allows no transform feedback");
    }
    Ok(())
}

impl CheckedModes {
    #[inline]
    pub fn check(&mut self, gl: &Gl, shaders: Option<&Shaders>, mode: Primitive) -> Result {
        if self.0 >> mode as u16 & 1 == 0 {
            check_mode(gl, shaders, mode)?;
            self.0 |= 1 << mode as u16;
        }
        Ok(())
    }
}

fn check_mode(gl: &Gl, shaders: Option<&Shaders>, mode: Primitive) -> Result {
    let tessellated = shaders.and_then(|shaders| shaders.tessellated);
    let has_control = shaders.is_some_and(|shaders| shaders.has(Stage::TessControl));
    require!(!has_control || tessellated.is_some(), InvalidOperation, "there is no tessellation evaluation shader");
    let lacks_control = tessellated.is_some() && gl.state.programs.own_stage(Stage::TessControl).is_none();
    require!(!(lacks_control && gl.profile.api.is_es()), InvalidOperation, "there is no tessellation control shader");
    match (mode == Primitive::Patches, tessellated.is_some()) {
        (true, false) => return Err(crate::error!(InvalidOperation, "{mode} needs a tessellation evaluation shader")),
        (false, true) => return Err(crate::error!(InvalidOperation, "tessellation takes GL_PATCHES, not {mode}")),
        _ => {}
    }
    if let Some(taken) = shaders.and_then(|shaders| shaders.geometry_input) {
        let given = match (tessellated.unwrap_or(mode.shape()), mode.has_adjacency()) {
            (Shape::Point, _) => InputPrimitive::Points,
            (Shape::Line, false) => InputPrimitive::Lines,
            (Shape::Line, true) => InputPrimitive::LinesAdjacency,
            (Shape::Polygon, false) => InputPrimitive::Triangles,
            (Shape::Polygon, true) => InputPrimitive::TrianglesAdjacency,
        };
        require!(
            given == taken && !mode.is_legacy(),
            InvalidOperation,
            "the geometry shader does not take what {mode} makes"
        );
    }
    let feedback = &gl.state.transform_feedback;
    if let Some(captured) = feedback.primitive().filter(|_| feedback.is_capturing()) {
        let (shape, list) = match captured {
            CapturedPrimitive::Points => (Shape::Point, Primitive::Points),
            CapturedPrimitive::Lines => (Shape::Line, Primitive::Lines),
            CapturedPrimitive::Triangles => (Shape::Polygon, Primitive::Triangles),
        };
        let made = shaders.and_then(|shaders| shaders.output).unwrap_or(mode.shape());
        // ES 3.1 takes no strips, loops or fans, but programs rely on drivers that do, as ES 3.2 does.
        require!(
            made == shape,
            InvalidOperation,
            "transform feedback captures {list}, which this draw of {mode} does not make"
        );
    }
    Ok(())
}

/// The rules on where a call's indices and commands come from.
#[inline]
pub(super) fn check_sources(gl: &mut Gl, call: &DrawCall, indices: &IndexFeed) -> Result {
    let is_refused = indices.is_mapped && call.index_type.is_some() && gl.profile.is_strict;
    require!(!is_refused, InvalidOperation, "the element buffer is mapped");
    match call.vertices {
        Vertices::Direct { .. } => Ok(()),
        Vertices::Feedback { name, stream, .. } => gl.captured_vertices(name, stream).map(drop),
        Vertices::Indirect { .. } => check_indirect(gl, call, indices),
    }
}

fn check_indirect(gl: &Gl, call: &DrawCall, indices: &IndexFeed) -> Result {
    require!(call.index_type.is_none() || indices.is_bound, InvalidOperation, "no element buffer is bound");
    if gl.profile.api.is_es() {
        let array = gl.bound_vertex_array_object()?;
        let array = array.borrow();
        let lacks_buffer = |slot: usize| {
            array.enabled >> slot & 1 != 0 && array.bindings[array.attributes[slot].binding.index()].buffer.is_none()
        };
        require!(!(0..array.attributes.len()).any(lacks_buffer), InvalidOperation, "an enabled array has no buffer");
    }
    if !gl.profile.is_compatibility() {
        gl.bound_buffer(BufferTarget::DrawIndirect)?;
    }
    super::indirect::Commands::locate(gl, call).map(drop)
}

/// Without geometry shaders, GL ES captures only direct draws of arrays, and only those for which there is room
/// (ES 3.1 section 12.1.2).
pub(super) fn reserve_capture(gl: &mut Gl, call: &DrawCall) -> Result {
    let (Vertices::Direct { ranges, instances, .. }, None) = (call.vertices, call.index_type) else {
        return Err(crate::error!(
            InvalidOperation,
            "transform feedback is active, so only arrays may be drawn, directly"
        ));
    };
    let primitives_in = |vertices: u32| match (call.mode.list_size(1), call.mode) {
        (Some(size), _) => vertices / size as u32,
        (None, Primitive::LineLoop) if vertices > 1 => vertices,
        (None, Primitive::LineStrip) => vertices.saturating_sub(1),
        (None, _) => vertices.saturating_sub(2),
    };
    let primitives: u64 = ranges.iter().map(|range| u64::from(primitives_in(range.count))).sum();
    gl.reserve_capture(primitives.saturating_mul(instances.into()))
}
