//! The relay that draws the boundary of a polygon, as `glPolygonMode` asks (section 14.6.4).
//!
//! It takes a quad as a line with adjacency, and then all four edges are boundaries. Or it takes a triangle with adjacency, of
//! which an edge is a boundary if its adjacent vertex is the one that the edge starts at. The last corner provokes.

use spirv::{BuiltIn as VulkanBuiltIn, Op, StorageClass};

use super::relay::RelayInputs;
use crate::Stage;
use crate::assemble::{DriverValue, VariantFlags};
use crate::ir::{BuiltIn, InputPrimitive, OutputPrimitive, Scalar, Type};
use crate::link::interface::per_vertex_type;
use crate::reflect::Geometry;
use crate::spirv::Generator;
use crate::spirv::builder::Id;
use crate::spirv::values::VEC4;

/// What all vertices of one polygon's boundary have in common.
struct Polygon {
    inputs: RelayInputs,
    provoking: u32,
    /// The polygon offset, in normalized device coordinates.
    offset: Id,
}

impl Generator<'_> {
    pub(super) fn outline_layout(&self) -> Geometry {
        let is_quad = self.has(VariantFlags::OUTLINE_OF_QUADS);
        let is_points = self.has(VariantFlags::OUTLINE_AS_POINTS);
        Geometry {
            input: if is_quad { InputPrimitive::LinesAdjacency } else { InputPrimitive::TrianglesAdjacency },
            output: if is_points { OutputPrimitive::Points } else { OutputPrimitive::LineStrip },
            max_vertices: if is_quad { 5 } else { 4 },
            invocations: 1,
        }
    }

    pub(super) fn outline_polygon(&mut self, inputs: RelayInputs) {
        let is_quad = self.has(VariantFlags::OUTLINE_OF_QUADS);
        let vertices = self.outline_layout().input.vertices();
        let all = self.built_in(VulkanBuiltIn::Position, StorageClass::Input, &per_vertex_type(&VEC4, Some(vertices)));
        let positions = Vec::from_iter((0..vertices).map(|vertex| {
            let pointer = self.part(&all, vertex);
            self.read(&pointer)
        }));
        // A triangle is a quad whose last two corners are the same.
        let corners = if is_quad { [0, 1, 2, 3] } else { [0, 2, 4, 4] };
        let [a, b, c, d] = corners.map(|corner| (&VEC4, positions[corner as usize]));
        let state = [0, 1, 2, 3].map(|word| self.driver_value(DriverValue::OutlineOffset, word, Scalar::Float));
        let state = (&VEC4, self.compose(&VEC4, &state));
        let offset = self.library_call("polygon_offset", &Type::FLOAT, &[a, b, c, d, state]);
        let polygon = Polygon { inputs, provoking: corners[3], offset };
        let is_clockwise = self.library_call("is_clockwise", &Type::BOOL, &[a, b, c, d]);
        self.branch_on(is_clockwise, |this, is_clockwise| {
            match is_clockwise == this.has(VariantFlags::OUTLINE_CLOCKWISE) {
                true if is_quad => this.outline_quad(&polygon),
                true => this.outline_triangle(&polygon, &positions),
                false => {}
            }
        });
    }

    fn outline_quad(&mut self, polygon: &Polygon) {
        let count = if self.has(VariantFlags::OUTLINE_AS_POINTS) { 4 } else { 5 };
        (0..count).for_each(|corner| self.emit_corner(polygon, corner % 4));
    }

    /// Boundary edges that meet are one strip, so that the stipple runs on.
    fn outline_triangle(&mut self, polygon: &Polygon, positions: &[Id]) {
        let mut follows_boundary = None;
        for corner in [0, 2, 4] {
            let ends = [0, 1].map(|end| (&VEC4, positions[corner as usize + end]));
            let is_boundary = self.library_call("is_same_place", &Type::BOOL, &ends);
            self.branch_on(is_boundary, |this, is_boundary| match is_boundary {
                true if this.has(VariantFlags::OUTLINE_AS_POINTS) => this.emit_corner(polygon, corner),
                true => {
                    match follows_boundary {
                        None => this.emit_corner(polygon, corner),
                        Some(follows) => this.branch_on(follows, |this, follows| {
                            if !follows {
                                this.emit_corner(polygon, corner);
                            }
                        }),
                    }
                    this.emit_corner(polygon, (corner + 2) % 6);
                }
                false => this.builder.emit(Op::EndPrimitive, &[]),
            });
            follows_boundary = Some(is_boundary);
        }
    }

    fn emit_corner(&mut self, polygon: &Polygon, corner: u32) {
        let flat = Vec::from_iter(self.outgoing().iter().filter_map(|connection| {
            let input = &self.assembly.linked(Stage::Fragment)?.inputs[connection.input?];
            self.is_shaded_flat(input).then_some(connection.output)
        }));
        self.take_back_outputs(
            &polygon.inputs,
            |output| if flat.contains(&output) { polygon.provoking } else { corner },
        );
        if let Some(output) = self.active_output(BuiltIn::Position) {
            let operands = [(&VEC4, self.output_value(output)), (&Type::FLOAT, polygon.offset)];
            let moved = self.library_call("offset_in_depth", &VEC4, &operands);
            self.write(&self.varying_pointer(output.global, output.member), moved);
        }
        self.write_vertex_outputs(0);
        let number = self.read_built_in(VulkanBuiltIn::PrimitiveId, &Type::INT);
        self.write_built_in(VulkanBuiltIn::PrimitiveId, &Type::INT, number);
        self.builder.emit(Op::EmitVertex, &[]);
    }
}
