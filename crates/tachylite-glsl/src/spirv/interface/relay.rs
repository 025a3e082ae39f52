//! The geometry shader that follows an evaluation shader while that is captured by stores.

use spirv::{BuiltIn as VulkanBuiltIn, Op, StorageClass};

use crate::ir::{InputPrimitive, OutputPrimitive, Scalar, TessellationPrimitive, Type};
use crate::reflect::Geometry;
use crate::spirv::Generator;

impl Generator<'_> {
    pub(in crate::spirv) fn relay_layout(&self) -> Geometry {
        let (input, output) = match self.program.reflection().tessellation {
            Some(layout) if layout.point_mode => (InputPrimitive::Points, OutputPrimitive::Points),
            Some(layout) if layout.primitive == TessellationPrimitive::Isolines => {
                (InputPrimitive::Lines, OutputPrimitive::LineStrip)
            }
            _ => (InputPrimitive::Triangles, OutputPrimitive::TriangleStrip),
        };
        Geometry { input, output, max_vertices: input.vertices(), invocations: 1 }
    }

    /// How the evaluation shader ends.
    pub(in crate::spirv) fn hand_to_relay(&mut self) {
        for connection in &self.assembly.relayed {
            let value = self.output_value(&self.linked.outputs[connection.output]);
            for carrier in &connection.carriers {
                let pointer = self.carrier_variable(StorageClass::Output, connection, carrier, None);
                let piece = self.cut(carrier, value);
                self.write(&pointer, piece);
            }
        }
    }

    /// The whole of the relay: it takes back each vertex's outputs, and then does as a geometry shader that emits them.
    pub(in crate::spirv) fn relay_primitive(&mut self) {
        self.declare_outputs();
        let (vertices, connections) = (self.relay_layout().max_vertices, &self.assembly.relayed);
        let mut inputs = Vec::new();
        for connection in connections {
            let declare = |carrier| self.carrier_variable(StorageClass::Input, connection, carrier, Some(vertices));
            inputs.push(Vec::from_iter(connection.carriers.iter().map(declare)));
        }
        for vertex in 0..vertices {
            for (connection, inputs) in connections.iter().zip(&inputs) {
                let output = &self.linked.outputs[connection.output];
                let pointers = Vec::from_iter(inputs.iter().map(|input| self.part(input, vertex)));
                let value = self.join(&output.ty, &connection.carriers, &pointers);
                self.write(&self.varying_pointer(output.global, output.member), value);
            }
            let number = self.uint(vertex);
            let continues = self.convert(number, &Type::UINT, &Type::BOOL);
            self.store_emitted_vertex(0, number, continues);
            self.write_vertex_outputs(0);
            // A fragment shader expects the number of the patch.
            let patch = match self.passed_order(0) {
                Some([_, patch, ..]) => self.reinterpret(patch, Scalar::Uint, Scalar::Int),
                None => self.read_built_in(VulkanBuiltIn::PrimitiveId, &Type::INT),
            };
            self.write_built_in(VulkanBuiltIn::PrimitiveId, &Type::INT, patch);
            self.builder.emit(Op::EmitVertex, &[]);
        }
    }
}
