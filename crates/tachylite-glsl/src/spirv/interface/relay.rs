//! The code of a [relay](crate::assemble::Assembly::relayed_stage), and of the stage that hands it vertices.

use spirv::{BuiltIn as VulkanBuiltIn, Op, StorageClass};

use crate::Stage;
use crate::ir::{InputPrimitive, OutputPrimitive, Scalar, TessellationPrimitive, Type};
use crate::reflect::Geometry;
use crate::spirv::Generator;
use crate::spirv::memory::Pointer;

/// For each relayed connection, the array of each of its carriers.
pub(super) struct RelayInputs(Vec<Vec<Pointer>>);

impl Generator<'_> {
    pub(in crate::spirv) fn relay_layout(&self) -> Geometry {
        if self.stage == Stage::Vertex {
            return self.outline_layout();
        }
        let (input, output) = match self.program.reflection().tessellation {
            Some(layout) if layout.point_mode => (InputPrimitive::Points, OutputPrimitive::Points),
            Some(layout) if layout.primitive == TessellationPrimitive::Isolines => {
                (InputPrimitive::Lines, OutputPrimitive::LineStrip)
            }
            _ => (InputPrimitive::Triangles, OutputPrimitive::TriangleStrip),
        };
        Geometry { input, output, max_vertices: input.vertices(), invocations: 1 }
    }

    /// How the stage before the relay ends.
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

    /// The whole of the relay.
    pub(in crate::spirv) fn relay_primitive(&mut self) {
        self.declare_outputs();
        let (vertices, mut inputs) = (self.relay_layout().input.vertices(), RelayInputs(Vec::new()));
        for connection in &self.assembly.relayed {
            let declare = |carrier| self.carrier_variable(StorageClass::Input, connection, carrier, Some(vertices));
            inputs.0.push(Vec::from_iter(connection.carriers.iter().map(declare)));
        }
        match self.stage {
            Stage::Vertex => self.outline_polygon(inputs),
            _ => (0..vertices).for_each(|vertex| self.relay_captured_vertex(&inputs, vertex)),
        }
    }

    /// Leaves each output as the shader had it. `vertex_of` says, from an output's index, for which vertex.
    pub(super) fn take_back_outputs(&mut self, inputs: &RelayInputs, vertex_of: impl Fn(usize) -> u32) {
        for (connection, inputs) in self.assembly.relayed.iter().zip(&inputs.0) {
            let output = &self.linked.outputs[connection.output];
            let pointers = Vec::from_iter(inputs.iter().map(|input| self.part(input, vertex_of(connection.output))));
            let value = self.join(&output.ty, &connection.carriers, &pointers);
            self.write(&self.varying_pointer(output.global, output.member), value);
        }
    }

    /// Does as a geometry shader that emits the vertex.
    fn relay_captured_vertex(&mut self, inputs: &RelayInputs, vertex: u32) {
        self.take_back_outputs(inputs, |_| vertex);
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
