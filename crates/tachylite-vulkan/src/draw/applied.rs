//! The state that the command buffer will have after the commands listed so far, so that none is set twice.

use std::sync::Arc;

use ash::vk;
use smallvec::SmallVec;

use super::command::{Address, Command, CommandList, append};
use super::state::{Changed, update};
use super::*;
use crate::{Device, Feature};

/// `None` is state that the command buffer does not have yet.
#[derive(Default)]
pub(super) struct Applied {
    pub pipeline: vk::Pipeline,
    pub set: vk::DescriptorSet,
    pub push_layout: vk::PipelineLayout,
    push_constants: Vec<u8>,
    topology: Option<vk::PrimitiveTopology>,
    restart: Option<bool>,
    discard: Option<bool>,
    cull: Option<(vk::CullModeFlags, vk::FrontFace)>,
    depth_bias: Option<Option<DepthBias>>,
    line_width: Option<f32>,
    depth: Option<(Option<vk::CompareOp>, bool)>,
    stencil_test: Option<bool>,
    stencil: [Option<StencilFace>; 2],
    blend_constants: Option<[f32; 4]>,
    colors: SmallVec<[ColorTarget; MAX_COLOR_TARGETS]>,
    /// The origin, size and depth range of each.
    viewports: SmallVec<[[[f32; 2]; 3]; 1]>,
    /// What their y is taken from, if the targets are upside down.
    mirror: Option<f32>,
    scissors: SmallVec<[vk::Rect2D; 1]>,
    inputs: Option<SmallVec<[VertexInput; 16]>>,
    vertex_buffers: SmallVec<[(Address, u64); 16]>,
    indices: Option<(Address, vk::IndexType)>,
}

/// Stores `values`, and returns whether that is a change.
#[inline]
fn update_list<T: PartialEq + Copy, const N: usize>(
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

impl Applied {
    /// Lists the commands for what has changed in the fixed stages.
    pub fn fixed_state(&mut self, device: &Device, list: &mut CommandList, state: &DrawState, targets: &Targets) {
        if state.changed.contains(Changed::ASSEMBLY) {
            let InputAssembly { topology, restart, .. } = state.assembly;
            if update(&mut self.topology, Some(topology)) {
                list.push(Command::Topology(topology));
            }
            if update(&mut self.restart, Some(restart)) {
                list.push(Command::Restart(restart));
            }
        }
        if state.changed.contains(Changed::RASTER) {
            self.raster(list, &state.raster, targets);
        }
        if state.changed.contains(Changed::DEPTH_STENCIL) {
            self.depth_stencil(list, &state.depth_stencil);
        }
        if state.changed.contains(Changed::BLEND) {
            if update(&mut self.blend_constants, Some(state.blend.constants)) {
                list.push(Command::BlendConstants(state.blend.constants));
            }
            let colors = &state.blend.targets[..targets.formats.color_count.max(1)];
            if device.has(Feature::DynamicBlend) && update_list(&mut self.colors, colors.iter().copied()) {
                let range = append(&mut list.colors, colors);
                list.push(Command::ColorTargets(range));
            }
            if targets.formats.color_count == 0 {
                // Some drivers reset this state when they bind a pipeline that has no colour attachment.
                self.colors.clear();
            }
        }
        if state.changed.contains(Changed::VIEWPORTS)
            || (state.changed.contains(Changed::RASTER) && targets.desc().is_upside_down)
        {
            self.viewports(device, list, state, targets);
        }
        if state.changed.contains(Changed::VERTEX_INPUTS)
            && device.has(Feature::DynamicVertexInput)
            && update(&mut self.inputs, Some(SmallVec::from_slice(&state.vertex_inputs)))
        {
            let range = append(&mut list.inputs, &state.vertex_inputs);
            list.push(Command::VertexInputs(range));
        }
    }

    fn raster(&mut self, list: &mut CommandList, raster: &RasterState, targets: &Targets) {
        if update(&mut self.discard, Some(raster.discard)) {
            list.push(Command::Discard(raster.discard));
        }
        let is_clockwise = (raster.front_face == vk::FrontFace::CLOCKWISE) != targets.desc().is_upside_down;
        let front_face = if is_clockwise { vk::FrontFace::CLOCKWISE } else { vk::FrontFace::COUNTER_CLOCKWISE };
        if update(&mut self.cull, Some((raster.cull, front_face))) {
            list.push(Command::Cull(raster.cull, front_face));
        }
        if update(&mut self.depth_bias, Some(raster.depth_bias)) {
            list.push(Command::DepthBias(raster.depth_bias));
        }
        if update(&mut self.line_width, Some(raster.line_width)) {
            list.push(Command::LineWidth(raster.line_width));
        }
    }

    fn depth_stencil(&mut self, list: &mut CommandList, state: &DepthStencilState) {
        let write = state.depth_write && state.depth_compare.is_some();
        if update(&mut self.depth, Some((state.depth_compare, write))) {
            list.push(Command::Depth(state.depth_compare, write));
        }
        if update(&mut self.stencil_test, Some(state.stencil.is_some())) {
            list.push(Command::StencilTest(state.stencil.is_some()));
        }
        let sides = [vk::StencilFaceFlags::FRONT, vk::StencilFaceFlags::BACK];
        for ((applied, face), side) in self.stencil.iter_mut().zip(state.stencil.unwrap_or_default()).zip(sides) {
            if update(applied, Some(face)) {
                list.push(Command::Stencil(side, face));
            }
        }
    }

    fn viewports(&mut self, device: &Device, list: &mut CommandList, state: &DrawState, targets: &Targets) {
        let (limits, viewports) = (&device.capabilities().limits, &state.viewports);
        let most = if device.has(Feature::MultiViewport) { limits.max_viewports as usize } else { 1 };
        let whole = [Viewport::from(targets.area())];
        let viewports = if viewports.is_empty() { &whole } else { &viewports[..viewports.len().min(most)] };
        if update_list(&mut self.scissors, viewports.iter().map(|viewport| targets.place(viewport.scissor))) {
            let range = append(&mut list.scissors, &self.scissors);
            list.push(Command::Scissors(range));
        }
        // Devices give a point or line that lies between two rows to the one with the lower number. The smallest step
        // makes that the same row of the picture when the numbers run the other way.
        let step = if state.raster.is_filled { 0.0 } else { 0.5_f32.powi(limits.sub_pixel_precision_bits as i32) };
        let mirror = targets.desc().is_upside_down.then_some(targets.desc().height as f32 + step);
        let is_turned = update(&mut self.mirror, mirror);
        let bounds = viewports.iter().map(|one| [one.origin, one.size, one.depth_range]);
        if !update_list(&mut self.viewports, bounds) && !is_turned {
            return;
        }
        let start = list.viewports.len();
        for [origin, size, depth_range] in &self.viewports {
            // Vulkan wants a size above zero, and the far edge within bounds too. `min` and `max` drop a NaN.
            let [low, high] = limits.viewport_bounds_range;
            let [width, height] =
                [0, 1].map(|axis| size[axis].max(f32::EPSILON).min(limits.max_viewport_dimensions[axis] as f32));
            let x = origin[0].max(low).min(high - width);
            let (y, height) = match mirror {
                None => (origin[1].max(low).min(high - height), height),
                Some(mirror) => ((mirror - origin[1]).max(low + height).min(high), -height),
            };
            let [min_depth, max_depth] = depth_range.map(|depth| if depth > 0.0 { depth.min(1.0) } else { 0.0 });
            list.viewports.push(vk::Viewport { x, y, width, height, min_depth, max_depth });
        }
        list.push(Command::Viewports(start..list.viewports.len()));
    }

    /// Binds the span of locations whose buffers differ.
    pub fn vertex_buffers(&mut self, list: &mut CommandList, buffers: &[(Address, u64)]) {
        if self.vertex_buffers.len() < buffers.len() {
            self.vertex_buffers.resize(buffers.len(), Default::default());
        }
        let differs = |&location: &usize| self.vertex_buffers[location] != buffers[location];
        if let (Some(first), Some(last)) = ((0..buffers.len()).find(differs), (0..buffers.len()).rfind(differs)) {
            self.vertex_buffers[first..=last].copy_from_slice(&buffers[first..=last]);
            let buffers = append(&mut list.vertex_buffers, &buffers[first..=last]);
            list.push(Command::VertexBuffers { first: first as u32, buffers });
        }
    }

    /// Binds the same vertex buffers again, each to the end of its `VkBuffer`.
    pub fn release_vertex_ranges(&mut self, list: &mut CommandList) {
        if !self.vertex_buffers.is_empty() {
            let buffers = append(&mut list.vertex_buffers, &self.vertex_buffers);
            list.push(Command::UnboundedVertexBuffers(buffers));
            self.vertex_buffers.clear();
        }
    }

    pub fn index_buffer(&mut self, list: &mut CommandList, address: Address, index_type: vk::IndexType) {
        if update(&mut self.indices, Some((address, index_type))) {
            list.push(Command::IndexBuffer(address, index_type));
        }
    }

    pub fn push_constants(&mut self, list: &mut CommandList, layout: &Arc<Layout>, bytes: &[u8]) {
        if !bytes.is_empty() && (update(&mut self.push_layout, layout.raw) || self.push_constants != bytes) {
            self.push_constants.clear();
            self.push_constants.extend_from_slice(bytes);
            let range = append(&mut list.bytes, bytes);
            list.push(Command::PushConstants(layout.raw, layout.desc.push_stages, range));
        }
    }

    /// Forgets everything, for a new command buffer.
    pub fn reset(&mut self) {
        *self = Self { push_constants: std::mem::take(&mut self.push_constants), ..Self::default() };
    }
}
