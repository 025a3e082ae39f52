//! Sends one vertex on: its varyings, and from the last vertex stage what the rasterizer needs.

use spirv::{BuiltIn as VulkanBuiltIn, GLOp, Op};

use crate::assemble::{DriverValue, PointSize, VariantFlags};
use crate::ir::{ArraySize, BuiltIn, Scalar, Type};
use crate::link::interface::Varying;
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::values::VEC4;

/// What Vulkan guarantees for clip and cull distances together.
const MAX_DISTANCES: u32 = 8;

impl Generator<'_> {
    pub(in crate::spirv) fn write_vertex_outputs(&mut self, stream: u32) {
        for (index, connection) in self.outgoing().iter().enumerate() {
            let output = &self.linked.outputs[connection.output];
            if output.stream() != stream || (connection.input.is_none() && !self.device_captures()) {
                continue;
            }
            let value = self.outgoing_value(output);
            for (position, carrier) in connection.carriers.iter().enumerate() {
                let (pointer, piece) = (self.output_carrier(index, position, None), self.cut(carrier, value));
                self.write(&pointer, piece);
            }
        }
        if stream == 0 && self.assembly.stages().last_vertex_stage() == Some(self.stage) {
            let position = self.built_in_value(BuiltIn::Position).unwrap_or_else(|| self.zero(&VEC4));
            self.write_position(position);
            self.write_line_varyings(position);
            self.write_point_size();
            self.write_distances(position);
            self.write_destination();
        }
    }

    pub(super) fn outgoing_value(&mut self, output: &Varying) -> Id {
        let value = self.output_value(output);
        let is_color = output.built_in.is_some_and(BuiltIn::is_vertex_color);
        if is_color && self.has(VariantFlags::CLAMP_VERTEX_COLOR) { self.saturate(&output.ty, value) } else { value }
    }

    fn built_in_value(&mut self, built_in: BuiltIn) -> Option<Id> {
        self.active_output(built_in).map(|output| self.output_value(output))
    }

    fn write_position(&mut self, position: Id) {
        let float = &Type::FLOAT;
        let mut components = self.components(&VEC4, position);
        if self.has(VariantFlags::CLIP_ORIGIN_UPPER_LEFT) {
            components[1] = self.op(Op::FNegate, float, &[components[1]]);
        }
        if self.has(VariantFlags::DEPTH_MINUS_ONE_TO_ONE) {
            let operands = [self.op(Op::FAdd, float, &components[2..]), self.float(0.5)];
            components[2] = self.op(Op::FMul, float, &operands);
        }
        let position = self.compose(&VEC4, &components);
        self.write_built_in(VulkanBuiltIn::Position, &VEC4, position);
    }

    fn write_point_size(&mut self) {
        let written = match self.variant.point_size {
            PointSize::Unused => return,
            PointSize::State => None,
            PointSize::Program => self.built_in_value(BuiltIn::PointSize),
        };
        let [state, least, greatest] =
            [0, 1, 2].map(|word| self.driver_value(DriverValue::PointSize, word, Scalar::Float));
        let size = written.map_or(state, |size| self.extended(GLOp::FClamp, &Type::FLOAT, &[size, least, greatest]));
        self.write_built_in(VulkanBuiltIn::PointSize, &Type::FLOAT, size);
    }

    /// Vulkan clips by every distance that is written, so only the enabled ones are.
    fn write_distances(&mut self, position: Id) {
        let mut room = MAX_DISTANCES;
        if let Some(output) = self.active_output(BuiltIn::CullDistance) {
            let distances = self.output_value(output);
            self.write_built_in(VulkanBuiltIn::CullDistance, &output.ty, distances);
            room = room.saturating_sub(shape::parts(&output.ty));
        }
        let mask = self.variant.clip_distances;
        let enabled = (0..8).filter(|plane| mask >> plane & 1 != 0).take(room as usize);
        let distances: Ids = match self.linked.written(BuiltIn::ClipDistance) {
            _ if mask == 0 => return,
            Some(output) => {
                let all = self.output_value(output);
                enabled.map(|plane| self.extract(&Type::FLOAT, all, &[plane])).collect()
            }
            None => {
                let clip_vertex = self.linked.written(BuiltIn::ClipVertex);
                let vertex = clip_vertex.map_or(position, |output| self.output_value(output));
                enabled.map(|plane| self.user_clip_distance(plane, vertex)).collect()
            }
        };
        if !distances.is_empty() {
            let ty = Type::array(Type::FLOAT, ArraySize::Fixed(distances.len() as u32));
            let distances = self.op(Op::CompositeConstruct, &ty, &distances);
            self.write_built_in(VulkanBuiltIn::ClipDistance, &ty, distances);
        }
    }

    fn user_clip_distance(&mut self, plane: u32, vertex: Id) -> Id {
        let coefficients =
            [0, 1, 2, 3].map(|word| self.driver_value(DriverValue::ClipPlanes, 4 * plane + word, Scalar::Float));
        let plane = self.compose(&VEC4, &coefficients);
        self.op(Op::Dot, &Type::FLOAT, &[plane, vertex])
    }

    /// The layer and the viewport.
    fn write_destination(&mut self) {
        if !self.has(VariantFlags::IGNORE_LAYER)
            && let Some(layer) = self.built_in_value(BuiltIn::Layer)
        {
            self.write_built_in(VulkanBuiltIn::Layer, &Type::INT, layer);
        }
        if let Some(viewport) = self.built_in_value(BuiltIn::ViewportIndex) {
            self.write_built_in(VulkanBuiltIn::ViewportIndex, &Type::INT, viewport);
        }
    }
}
