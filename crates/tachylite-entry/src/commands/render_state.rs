//! Enables, rasterization, the per-fragment operations and pixel storage.

use tachylite_gl::render_state::*;
use tachylite_gl::vertex_array::Component;
use tachylite_gl::{Error, Result};
use tachylite_legacy::fixed::Hint;
use tachylite_legacy::is_per_unit;
use tachylite_legacy::parameter::Parameter;
use tachylite_spec::gl;
use tachylite_spec::pixel::StoreParameter;

use super::Commands;
use super::legacy::parameter_at;
use crate::decode::member;
use crate::pointer::In;

impl Commands<'_> {
    fn set_enabled(&mut self, name: u32, enabled: bool) -> Result {
        self.check_es1_name(name)?;
        match (Switch::from_gl(name), self.try_legacy()) {
            (None, Some(mut legacy)) => legacy.set_enabled(name, legacy.active_unit(), enabled),
            _ => self.gl.set_enabled(member(name)?, enabled),
        }
    }

    pub(crate) fn glEnable(&mut self, name: u32) -> Result {
        self.set_enabled(name, true)
    }

    pub(crate) fn glDisable(&mut self, name: u32) -> Result {
        self.set_enabled(name, false)
    }

    pub(crate) fn glIsEnabled(&mut self, name: u32) -> Result<bool> {
        self.check_es1_name(name)?;
        match (Switch::from_gl(name), self.try_legacy()) {
            (None, Some(mut legacy)) => legacy.is_enabled(name, legacy.active_unit()),
            _ => self.gl.is_enabled(member(name)?),
        }
    }

    fn set_enabled_at(&mut self, name: u32, index: u32, enabled: bool) -> Result {
        match self.try_legacy().filter(|_| is_per_unit(name)) {
            Some(mut legacy) => legacy.set_unit_enabled(name, index, enabled),
            None => self.gl.set_enabled_at(member(name)?, index, enabled),
        }
    }

    pub(crate) fn glEnablei(&mut self, name: u32, index: u32) -> Result {
        self.set_enabled_at(name, index, true)
    }

    pub(crate) fn glDisablei(&mut self, name: u32, index: u32) -> Result {
        self.set_enabled_at(name, index, false)
    }

    pub(crate) fn glIsEnabledi(&mut self, name: u32, index: u32) -> Result<bool> {
        match self.try_legacy().filter(|_| is_per_unit(name)) {
            Some(mut legacy) => legacy.is_unit_enabled(name, index),
            None => self.gl.is_enabled_at(member(name)?, index),
        }
    }

    pub(crate) fn glHint(&mut self, target: u32, mode: HintMode) -> Result {
        self.check_es1_name(target)?;
        match (Hint::from_gl(target), self.try_legacy()) {
            (Some(hint), Some(mut legacy)) => legacy.set_hint(hint, mode),
            _ => self.gl.set_hint(member(target)?, mode)?,
        }
        Ok(())
    }

    pub(crate) fn glPixelStorei(&mut self, name: u32, value: i32) -> Result {
        let parameter = StoreParameter::decode(name, self.gl.profile().api)?;
        let store = self.gl.pixel_store_mut(parameter.direction());
        Ok(store.set(parameter, value)?)
    }

    pub(crate) fn glPixelStoref(&mut self, name: u32, value: f32) -> Result {
        let is_boolean = StoreParameter::from_gl(name).is_some_and(StoreParameter::is_boolean);
        self.glPixelStorei(name, if is_boolean { (value != 0.0).into() } else { value.round() as i32 })
    }
}

/// Viewports and scissors.
impl Commands<'_> {
    pub(crate) fn glViewport(&mut self, x: i32, y: i32, width: i32, height: i32) -> Result {
        self.gl.notice_viewport([x.saturating_add(width), y.saturating_add(height)]);
        self.gl.set_viewports(None, &[[x, y, width, height].map(|value| value as f32)])
    }

    pub(crate) fn glViewportIndexedf(&mut self, index: u32, x: f32, y: f32, width: f32, height: f32) -> Result {
        self.glViewportIndexedfv(index, [x, y, width, height])
    }

    pub(crate) fn glViewportIndexedfv(&mut self, index: u32, rectangle: [f32; 4]) -> Result {
        self.gl.set_viewports(Some(index), &[rectangle])
    }

    pub(crate) fn glViewportArrayv(&mut self, first: u32, count: usize, rectangles: In<f32>) -> Result {
        self.gl.check_viewport_span(first, count)?;
        self.gl.set_viewports(Some(first), rectangles.list(count * 4)?.as_chunks().0)
    }

    pub(crate) fn glScissor(&mut self, x: i32, y: i32, width: i32, height: i32) -> Result {
        self.gl.set_scissors(None, &[[x, y, width, height]])
    }

    pub(crate) fn glScissorIndexed(&mut self, index: u32, x: i32, y: i32, width: i32, height: i32) -> Result {
        self.glScissorIndexedv(index, [x, y, width, height])
    }

    pub(crate) fn glScissorIndexedv(&mut self, index: u32, rectangle: [i32; 4]) -> Result {
        self.gl.set_scissors(Some(index), &[rectangle])
    }

    pub(crate) fn glScissorArrayv(&mut self, first: u32, count: usize, rectangles: In<i32>) -> Result {
        self.gl.check_viewport_span(first, count)?;
        self.gl.set_scissors(Some(first), rectangles.list(count * 4)?.as_chunks().0)
    }

    pub(crate) fn glDepthRange(&mut self, near: f64, far: f64) -> Result {
        self.gl.set_depth_range(None, near, far)
    }

    pub(crate) fn glDepthRangef(&mut self, near: f32, far: f32) -> Result {
        self.glDepthRange(near.into(), far.into())
    }

    pub(crate) fn glDepthRangeIndexed(&mut self, index: u32, near: f64, far: f64) -> Result {
        self.gl.set_depth_range(Some(index), near, far)
    }

    pub(crate) fn glDepthRangeArrayv(&mut self, first: u32, count: usize, ranges: In<f64>) -> Result {
        self.gl.check_viewport_span(first, count)?;
        let ranges = ranges.list(count * 2)?;
        (first..)
            .zip(ranges.as_chunks().0)
            .try_for_each(|(index, &[near, far])| self.glDepthRangeIndexed(index, near, far))
    }

    pub(crate) fn glDepthRangeIndexeddNV(&mut self, index: u32, near: f64, far: f64) -> Result {
        self.glDepthRangeIndexed(index, near, far)
    }

    pub(crate) fn glDepthRangeArraydvNV(&mut self, first: u32, count: usize, ranges: In<f64>) -> Result {
        self.glDepthRangeArrayv(first, count, ranges)
    }

    pub(crate) fn glDepthRangeIndexedfOES(&mut self, index: u32, near: f32, far: f32) -> Result {
        self.glDepthRangeIndexed(index, near.into(), far.into())
    }

    pub(crate) fn glDepthRangeArrayfvOES(&mut self, first: u32, count: usize, ranges: In<f32>) -> Result {
        self.gl.check_viewport_span(first, count)?;
        let ranges = ranges.list(count * 2)?;
        let mut ranges = (first..).zip(ranges.as_chunks().0);
        ranges.try_for_each(|(index, &[near, far])| self.glDepthRangeIndexedfOES(index, near, far))
    }

    pub(crate) fn glClipControl(&mut self, origin: Origin, depth: ClipDepth) {
        self.gl.change_raster(|raster| (raster.clip_origin, raster.clip_depth) = (origin, depth));
    }
}

/// Primitives and their rasterization.
impl Commands<'_> {
    pub(crate) fn glPrimitiveRestartIndex(&mut self, index: u32) {
        self.gl.change_assembly(|assembly| assembly.primitive_restart_index = index);
    }

    pub(crate) fn glPatchParameteri(&mut self, name: u32, value: i32) -> Result {
        match name {
            gl::PATCH_VERTICES => self.gl.set_patch_vertices(value.max(0).cast_unsigned()),
            _ => Err(Error::unknown_enum(name, "an integer patch parameter")),
        }
    }

    pub(crate) fn glPatchParameterfv(&mut self, name: u32, levels: In<f32>) -> Result {
        let mut changed = self.gl.render_state().assembly;
        match name {
            gl::PATCH_DEFAULT_OUTER_LEVEL => changed.default_outer_levels = levels.array()?,
            gl::PATCH_DEFAULT_INNER_LEVEL => changed.default_inner_levels = levels.array()?,
            _ => return Err(Error::unknown_enum(name, "a float patch parameter")),
        }
        self.gl.change_assembly(|assembly| *assembly = changed);
        Ok(())
    }

    pub(crate) fn glPrimitiveBoundingBox(
        &mut self,
        min_x: f32,
        min_y: f32,
        min_z: f32,
        min_w: f32,
        max_x: f32,
        max_y: f32,
        max_z: f32,
        max_w: f32,
    ) {
        self.gl.set_bounding_box([min_x, min_y, min_z, min_w, max_x, max_y, max_z, max_w]);
    }

    pub(crate) fn glProvokingVertex(&mut self, convention: ProvokingVertex) {
        self.gl.change_raster(|raster| raster.provoking_vertex = convention);
    }

    pub(crate) fn glCullFace(&mut self, faces: Faces) {
        self.gl.change_raster(|raster| raster.cull_faces = faces);
    }

    pub(crate) fn glFrontFace(&mut self, winding: Winding) {
        self.gl.change_raster(|raster| raster.front_face = winding);
    }

    pub(crate) fn glPolygonMode(&mut self, face: Faces, mode: PolygonMode) -> Result {
        self.gl.set_polygon_mode(face, mode)
    }

    pub(crate) fn glPolygonOffset(&mut self, factor: f32, units: f32) {
        self.glPolygonOffsetClamp(factor, units, 0.0);
    }

    pub(crate) fn glPolygonOffsetClamp(&mut self, factor: f32, units: f32, clamp: f32) {
        self.gl.change_raster(|raster| raster.polygon_offset = PolygonOffset { factor, units, clamp });
    }

    pub(crate) fn glLineWidth(&mut self, width: f32) -> Result {
        self.gl.set_line_width(width)
    }

    pub(crate) fn glPointSize(&mut self, size: f32) -> Result {
        self.gl.set_point_size(size)
    }

    pub(crate) fn glPointParameterf(&mut self, name: u32, value: f32) -> Result {
        match name {
            gl::POINT_FADE_THRESHOLD_SIZE => self.gl.set_point_fade_threshold(value),
            gl::POINT_SPRITE_COORD_ORIGIN => {
                let origin = member(value as u32)?;
                self.gl.change_raster(|raster| raster.point_sprite_origin = origin);
                Ok(())
            }
            _ if self.compatibility.is_some() => self.legacy()?.set_point_parameter(Parameter::new(name, &[value])?),
            _ => Err(Error::unknown_enum(name, "a point parameter")),
        }
    }

    pub(crate) fn glPointParameteri(&mut self, name: u32, value: i32) -> Result {
        self.glPointParameterf(name, value as f32)
    }

    pub(crate) fn glPointParameterfv(&mut self, name: u32, values: In<f32>) -> Result {
        self.set_point_parameter(name, values)
    }

    pub(crate) fn glPointParameteriv(&mut self, name: u32, values: In<i32>) -> Result {
        self.set_point_parameter(name, values)
    }

    fn set_point_parameter<T: Component>(&mut self, name: u32, values: In<T>) -> Result {
        match self.try_legacy() {
            Some(mut legacy) if name == gl::POINT_DISTANCE_ATTENUATION => {
                legacy.set_point_parameter(parameter_at(name, values)?)
            }
            _ => self.glPointParameterf(name, values.first()?.to_float()),
        }
    }

    pub(crate) fn glSampleCoverage(&mut self, value: f32, inverted: bool) {
        let coverage = saturate(value.into()) as f32;
        self.gl.change_multisample(|state| (state.coverage, state.coverage_inverted) = (coverage, inverted));
    }

    pub(crate) fn glSampleMaski(&mut self, word: u32, mask: u32) -> Result {
        self.gl.set_sample_mask(word, mask)
    }

    pub(crate) fn glMinSampleShading(&mut self, fraction: f32) {
        self.gl.change_multisample(|state| state.min_sample_shading = saturate(fraction.into()) as f32);
    }
}

/// Depth and stencil.
impl Commands<'_> {
    pub(crate) fn glDepthFunc(&mut self, function: CompareFunction) {
        self.gl.change_depth(|depth| depth.function = function);
    }

    pub(crate) fn glDepthMask(&mut self, write: bool) {
        self.gl.change_depth(|depth| depth.write = write);
    }

    pub(crate) fn glDepthBoundsEXT(&mut self, least: f64, greatest: f64) -> Result {
        self.gl.set_depth_bounds(least, greatest)
    }

    pub(crate) fn glActiveStencilFaceEXT(&mut self, face: Faces) -> Result {
        self.gl.set_active_stencil_face(face)
    }

    pub(crate) fn glStencilFunc(&mut self, function: CompareFunction, reference: i32, mask: u32) {
        self.gl.change_active_stencil(|face| {
            (face.function, face.reference, face.compare_mask) = (function, reference, mask)
        });
    }

    pub(crate) fn glStencilFuncSeparate(&mut self, faces: Faces, function: CompareFunction, reference: i32, mask: u32) {
        self.gl.change_stencil(faces, |face| {
            (face.function, face.reference, face.compare_mask) = (function, reference, mask)
        });
    }

    pub(crate) fn glStencilFuncSeparateATI(
        &mut self,
        front: CompareFunction,
        back: CompareFunction,
        reference: i32,
        mask: u32,
    ) {
        self.glStencilFuncSeparate(Faces::Front, front, reference, mask);
        self.glStencilFuncSeparate(Faces::Back, back, reference, mask);
    }

    pub(crate) fn glStencilOp(&mut self, fail: StencilOperation, depth_fail: StencilOperation, pass: StencilOperation) {
        self.gl.change_active_stencil(|face| (face.fail, face.depth_fail, face.pass) = (fail, depth_fail, pass));
    }

    pub(crate) fn glStencilOpSeparate(
        &mut self,
        faces: Faces,
        fail: StencilOperation,
        depth_fail: StencilOperation,
        pass: StencilOperation,
    ) {
        self.gl.change_stencil(faces, |face| (face.fail, face.depth_fail, face.pass) = (fail, depth_fail, pass));
    }

    pub(crate) fn glStencilMask(&mut self, mask: u32) {
        self.gl.change_active_stencil(|face| face.write_mask = mask);
    }

    pub(crate) fn glStencilMaskSeparate(&mut self, faces: Faces, mask: u32) {
        self.gl.change_stencil(faces, |face| face.write_mask = mask);
    }
}

/// Blending and colour.
impl Commands<'_> {
    pub(crate) fn glBlendFunc(&mut self, source: BlendFactor, destination: BlendFactor) -> Result {
        self.glBlendFuncSeparate(source, destination, source, destination)
    }

    pub(crate) fn glBlendFunci(&mut self, buffer: u32, source: BlendFactor, destination: BlendFactor) -> Result {
        self.glBlendFuncSeparatei(buffer, source, destination, source, destination)
    }

    pub(crate) fn glBlendFuncSeparate(
        &mut self,
        source: BlendFactor,
        destination: BlendFactor,
        source_alpha: BlendFactor,
        destination_alpha: BlendFactor,
    ) -> Result {
        self.gl.set_blend_factors(None, [source, destination, source_alpha, destination_alpha])
    }

    pub(crate) fn glBlendFuncSeparatei(
        &mut self,
        buffer: u32,
        source: BlendFactor,
        destination: BlendFactor,
        source_alpha: BlendFactor,
        destination_alpha: BlendFactor,
    ) -> Result {
        self.gl.set_blend_factors(Some(buffer), [source, destination, source_alpha, destination_alpha])
    }

    pub(crate) fn glBlendEquation(&mut self, equation: BlendEquation) -> Result {
        self.gl.set_blend_equation(None, equation)
    }

    pub(crate) fn glBlendEquationi(&mut self, buffer: u32, equation: BlendEquation) -> Result {
        self.gl.set_blend_equation(Some(buffer), equation)
    }

    pub(crate) fn glBlendEquationSeparate(&mut self, rgb: BlendEquation, alpha: BlendEquation) -> Result {
        self.gl.set_blend_equations(None, rgb, alpha)
    }

    pub(crate) fn glBlendEquationSeparatei(&mut self, buffer: u32, rgb: BlendEquation, alpha: BlendEquation) -> Result {
        self.gl.set_blend_equations(Some(buffer), rgb, alpha)
    }

    pub(crate) fn glBlendColor(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        self.gl.change_color(|color| color.blend_color = [red, green, blue, alpha]);
    }

    pub(crate) fn glColorMask(&mut self, red: bool, green: bool, blue: bool, alpha: bool) -> Result {
        self.gl.change_blend(None, |blend| blend.write_mask = [red, green, blue, alpha])
    }

    pub(crate) fn glColorMaski(&mut self, buffer: u32, red: bool, green: bool, blue: bool, alpha: bool) -> Result {
        self.gl.change_blend(Some(buffer), |blend| blend.write_mask = [red, green, blue, alpha])
    }

    pub(crate) fn glLogicOp(&mut self, operation: LogicOperation) {
        self.gl.change_color(|color| color.logic_operation = operation);
    }

    pub(crate) fn glClampColor(&mut self, target: u32, clamp: ColorClamp) -> Result {
        match target {
            gl::CLAMP_READ_COLOR => _ = self.gl.set_clamp_read_color(clamp),
            _ if self.compatibility.is_some() => self.legacy()?.set_color_clamp(target, clamp)?,
            _ => return Err(Error::unknown_enum(target, "a colour that can be clamped")),
        }
        Ok(())
    }

    pub(crate) fn glClearColor(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        self.gl.clear_values_mut().color = [red, green, blue, alpha].map(f64::from);
    }

    pub(crate) fn glClearColorIiEXT(&mut self, red: i32, green: i32, blue: i32, alpha: i32) {
        self.gl.clear_values_mut().color = [red, green, blue, alpha].map(f64::from);
    }

    pub(crate) fn glClearColorIuiEXT(&mut self, red: u32, green: u32, blue: u32, alpha: u32) {
        self.gl.clear_values_mut().color = [red, green, blue, alpha].map(f64::from);
    }

    pub(crate) fn glClearDepth(&mut self, depth: f64) {
        self.gl.clear_values_mut().depth = saturate(depth);
    }

    pub(crate) fn glClearDepthf(&mut self, depth: f32) {
        self.glClearDepth(depth.into());
    }

    pub(crate) fn glClearStencil(&mut self, index: i32) {
        self.gl.clear_values_mut().stencil = index;
    }
}
