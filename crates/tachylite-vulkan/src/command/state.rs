//! The dynamic state of a command buffer. A list gives each stage's state whole, and only what differs reaches the driver.
//!
//! Every `unsafe fn` here asks the same: `buffer` is recording, its batch holds all that the arguments name, and they use
//! nothing that the device lacks.

use ash::vk;
use smallvec::SmallVec;

use super::Address;
use crate::{
    ColorTarget, DepthStencilState, Device, Feature, InputAssembly, MAX_COLOR_TARGETS, RasterState, VertexInput,
};

const BOUND_AT_ONCE: usize = 8;

/// `None`, or an empty list, is state that the command buffer does not have yet.
#[derive(Default)]
pub(super) struct DynamicState {
    graphics_pipeline: vk::Pipeline,
    assembly: Option<InputAssembly>,
    raster: Option<RasterState>,
    depth_stencil: Option<DepthStencilState>,
    blend_constants: Option<[f32; 4]>,
    colors: SmallVec<[ColorTarget; MAX_COLOR_TARGETS]>,
    viewports: SmallVec<[[f32; 6]; 1]>,
    scissors: SmallVec<[vk::Rect2D; 1]>,
    inputs: Option<SmallVec<[VertexInput; 16]>>,
    vertex_buffers: SmallVec<[(Address, u64); 16]>,
    indices: Option<(Address, vk::IndexType)>,
}

/// Whether some field differs between an optional old value and a new one.
macro_rules! differs {
    ($old:ident, $new:ident: $($field:ident),+) => {
        $old.as_ref().is_none_or(|old| $(old.$field != $new.$field)||+)
    };
}

/// Stores `values`, and returns whether that is a change.
fn update<T: PartialEq + Copy, const N: usize>(
    place: &mut SmallVec<[T; N]>,
    values: impl Iterator<Item = T> + Clone,
) -> bool {
    let differs = !place.iter().copied().eq(values.clone());
    if differs {
        place.clear();
        place.extend(values);
    }
    differs
}

impl DynamicState {
    pub unsafe fn bind_pipeline(
        &mut self,
        device: &Device,
        buffer: vk::CommandBuffer,
        point: vk::PipelineBindPoint,
        pipeline: vk::Pipeline,
    ) {
        if point == vk::PipelineBindPoint::COMPUTE
            || std::mem::replace(&mut self.graphics_pipeline, pipeline) != pipeline
        {
            // SAFETY: the caller's promise.
            unsafe { device.raw.cmd_bind_pipeline(buffer, point, pipeline) };
        }
    }

    pub unsafe fn set_assembly(&mut self, device: &Device, buffer: vk::CommandBuffer, new: InputAssembly) {
        let old = self.assembly.replace(new);
        // SAFETY: the caller's promise.
        unsafe {
            if differs!(old, new: topology) {
                device.raw.cmd_set_primitive_topology(buffer, new.topology);
            }
            if differs!(old, new: restart) {
                device.raw.cmd_set_primitive_restart_enable(buffer, new.restart);
            }
            if differs!(old, new: patch_vertices) && device.has(Feature::DynamicPatchVertices) {
                device.extensions.dynamic2.cmd_set_patch_control_points(buffer, new.patch_vertices.max(1));
            }
        }
    }

    pub unsafe fn set_raster(&mut self, device: &Device, buffer: vk::CommandBuffer, new: &RasterState) {
        let (raw, dynamic3, old) = (&device.raw, &device.extensions.dynamic3, self.raster.replace(*new));
        // SAFETY: the caller's promise, and each call of an extension is made only if the device has it.
        unsafe {
            if differs!(old, new: discard) {
                raw.cmd_set_rasterizer_discard_enable(buffer, new.discard);
            }
            if differs!(old, new: cull, front_face) {
                raw.cmd_set_cull_mode(buffer, new.cull);
                raw.cmd_set_front_face(buffer, new.front_face);
            }
            if differs!(old, new: depth_bias) {
                let bias = new.depth_bias.unwrap_or_default();
                raw.cmd_set_depth_bias_enable(buffer, new.depth_bias.is_some());
                if bias.has_fixed_point_units && device.has(Feature::DepthBiasUnits) {
                    let mut units = vk::DepthBiasRepresentationInfoEXT::default().depth_bias_representation(
                        vk::DepthBiasRepresentationEXT::LEAST_REPRESENTABLE_VALUE_FORCE_UNORM,
                    );
                    let info = vk::DepthBiasInfoEXT::default()
                        .depth_bias_constant_factor(bias.constant)
                        .depth_bias_clamp(bias.clamp)
                        .depth_bias_slope_factor(bias.slope);
                    (device.extensions.depth_bias.cmd_set_depth_bias2_ext)(buffer, &info.push_next(&mut units));
                } else {
                    raw.cmd_set_depth_bias(buffer, bias.constant, bias.clamp, bias.slope);
                }
            }
            if differs!(old, new: line_width) {
                raw.cmd_set_line_width(buffer, new.line_width);
            }
            if differs!(old, new: polygon_mode) && device.has(Feature::DynamicPolygonMode) {
                dynamic3.cmd_set_polygon_mode(buffer, new.polygon_mode);
            }
            if differs!(old, new: depth_clamp) && device.has(Feature::DynamicDepthClamp) {
                dynamic3.cmd_set_depth_clamp_enable(buffer, new.depth_clamp);
            }
            if differs!(old, new: depth_minus_one_to_one) && device.has(Feature::DynamicClipDepth) {
                dynamic3.cmd_set_depth_clip_negative_one_to_one(buffer, new.depth_minus_one_to_one);
            }
            if differs!(old, new: provoking_last) && device.has(Feature::DynamicProvokingVertex) {
                dynamic3.cmd_set_provoking_vertex_mode(buffer, new.provoking_vertex());
            }
            if differs!(old, new: line_mode) && device.has(Feature::DynamicLineMode) {
                dynamic3.cmd_set_line_rasterization_mode(buffer, new.line_mode);
            }
        }
    }

    pub unsafe fn set_depth_stencil(&mut self, device: &Device, buffer: vk::CommandBuffer, new: &DepthStencilState) {
        let (raw, old) = (&device.raw, self.depth_stencil.replace(*new));
        // SAFETY: the caller's promise.
        unsafe {
            if differs!(old, new: depth_compare, depth_write) {
                raw.cmd_set_depth_test_enable(buffer, new.depth_compare.is_some());
                raw.cmd_set_depth_compare_op(buffer, new.depth_compare.unwrap_or(vk::CompareOp::ALWAYS));
                raw.cmd_set_depth_write_enable(buffer, new.depth_write && new.depth_compare.is_some());
            }
            if differs!(old, new: depth_bounds) && device.has(Feature::DepthBounds) {
                let [least, greatest] = new.depth_bounds.unwrap_or([0.0, 1.0]);
                raw.cmd_set_depth_bounds_test_enable(buffer, new.depth_bounds.is_some());
                raw.cmd_set_depth_bounds(buffer, least, greatest);
            }
            if differs!(old, new: stencil) {
                raw.cmd_set_stencil_test_enable(buffer, new.stencil.is_some());
                let sides = [vk::StencilFaceFlags::FRONT, vk::StencilFaceFlags::BACK];
                for (face, side) in new.stencil.unwrap_or_default().into_iter().zip(sides) {
                    raw.cmd_set_stencil_op(buffer, side, face.fail, face.pass, face.depth_fail, face.compare);
                    raw.cmd_set_stencil_compare_mask(buffer, side, face.compare_mask);
                    raw.cmd_set_stencil_write_mask(buffer, side, face.write_mask);
                    raw.cmd_set_stencil_reference(buffer, side, face.reference);
                }
            }
        }
    }

    /// `colors` has one entry for each colour attachment.
    pub unsafe fn set_blend(
        &mut self,
        device: &Device,
        buffer: vk::CommandBuffer,
        colors: &[ColorTarget],
        constants: [f32; 4],
    ) {
        if self.blend_constants.replace(constants) != Some(constants) {
            // SAFETY: the caller's promise.
            unsafe { device.raw.cmd_set_blend_constants(buffer, &constants) };
        }
        let none = [ColorTarget::default()];
        let targets = if colors.is_empty() { &none } else { colors };
        if device.has(Feature::DynamicBlend) && update(&mut self.colors, targets.iter().copied()) {
            type List<T> = SmallVec<[T; MAX_COLOR_TARGETS]>;
            let enables: List<_> = targets.iter().map(|target| target.blend.is_some().into()).collect();
            let equations: List<_> = targets.iter().map(ColorTarget::equation).collect();
            let masks: List<_> = targets.iter().map(|target| target.write_mask).collect();
            // SAFETY: the caller's promise, and the device has the calls.
            unsafe {
                device.extensions.dynamic3.cmd_set_color_blend_enable(buffer, 0, &enables);
                device.extensions.dynamic3.cmd_set_color_blend_equation(buffer, 0, &equations);
                device.extensions.dynamic3.cmd_set_color_write_mask(buffer, 0, &masks);
            }
        }
        if colors.is_empty() {
            // Some drivers reset this state when they bind a pipeline that has no colour attachment.
            self.colors.clear();
        }
    }

    pub unsafe fn set_viewports(
        &mut self,
        device: &Device,
        buffer: vk::CommandBuffer,
        viewports: &[vk::Viewport],
        scissors: &[vk::Rect2D],
    ) {
        let numbers = viewports.iter().map(|one| [one.x, one.y, one.width, one.height, one.min_depth, one.max_depth]);
        // SAFETY: the caller's promise.
        unsafe {
            if update(&mut self.viewports, numbers) {
                device.raw.cmd_set_viewport_with_count(buffer, viewports);
            }
            if update(&mut self.scissors, scissors.iter().copied()) {
                device.raw.cmd_set_scissor_with_count(buffer, scissors);
            }
        }
    }

    pub unsafe fn set_vertex_inputs(&mut self, device: &Device, buffer: vk::CommandBuffer, inputs: &[VertexInput]) {
        if self.inputs.as_deref() == Some(inputs) {
            return;
        }
        self.inputs = Some(SmallVec::from_slice(inputs));
        let describe = |(location, input): (u32, &VertexInput)| {
            let binding = vk::VertexInputBindingDescription2EXT::default().binding(location).stride(input.stride);
            let attribute = vk::VertexInputAttributeDescription2EXT::default().location(location).binding(location);
            (binding.input_rate(input.rate()).divisor(input.divisor.max(1)), attribute.format(input.format))
        };
        let (bindings, attributes): (SmallVec<[_; 16]>, SmallVec<[_; 16]>) = (0..).zip(inputs).map(describe).unzip();
        let (set, count) = (device.extensions.vertex_input.cmd_set_vertex_input_ext, inputs.len() as u32);
        // SAFETY: the caller's promise, and both lists have `count` entries.
        unsafe { set(buffer, count, bindings.as_ptr(), count, attributes.as_ptr()) };
    }

    /// Binds the span of locations whose buffers differ.
    pub unsafe fn bind_vertex_buffers(
        &mut self,
        device: &Device,
        buffer: vk::CommandBuffer,
        ranges: &[(Address, u64)],
    ) {
        if self.vertex_buffers.len() < ranges.len() {
            self.vertex_buffers.resize(ranges.len(), Default::default());
        }
        let differs = |&location: &usize| self.vertex_buffers[location] != ranges[location];
        let Some((first, last)) = (0..ranges.len()).find(differs).zip((0..ranges.len()).rfind(differs)) else { return };
        self.vertex_buffers[first..=last].copy_from_slice(&ranges[first..=last]);
        let (mut handles, mut offsets, mut sizes) =
            ([vk::Buffer::null(); BOUND_AT_ONCE], [0; BOUND_AT_ONCE], [0; BOUND_AT_ONCE]);
        for (first, ranges) in (first as u32..).step_by(BOUND_AT_ONCE).zip(ranges[first..=last].chunks(BOUND_AT_ONCE)) {
            for (index, &range) in ranges.iter().enumerate() {
                ((handles[index], offsets[index]), sizes[index]) = range;
            }
            let (handles, offsets, sizes) =
                (&handles[..ranges.len()], &offsets[..ranges.len()], &sizes[..ranges.len()]);
            // SAFETY: the caller's promise.
            unsafe { device.raw.cmd_bind_vertex_buffers2(buffer, first, handles, offsets, Some(sizes), None) };
        }
    }

    /// Binds the same vertex buffers again, each to the end of its `VkBuffer`.
    pub unsafe fn release_vertex_ranges(&mut self, device: &Device, buffer: vk::CommandBuffer) {
        let (handles, offsets): (SmallVec<[_; 16]>, SmallVec<[_; 16]>) =
            self.vertex_buffers.drain(..).map(|(address, _)| address).unzip();
        if !handles.is_empty() {
            // SAFETY: the caller's promise.
            unsafe { device.raw.cmd_bind_vertex_buffers(buffer, 0, &handles, &offsets) };
        }
    }

    pub unsafe fn bind_index_buffer(
        &mut self,
        device: &Device,
        buffer: vk::CommandBuffer,
        at: Address,
        kind: vk::IndexType,
    ) {
        if self.indices.replace((at, kind)) != Some((at, kind)) {
            // SAFETY: the caller's promise.
            unsafe { device.raw.cmd_bind_index_buffer(buffer, at.0, at.1, kind) };
        }
    }
}
