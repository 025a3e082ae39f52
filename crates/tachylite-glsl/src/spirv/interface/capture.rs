//! Transform feedback on a device that has none: the last vertex stage stores what is captured itself.
//!
//! A vertex shader finds a vertex's place from its index and instance. A geometry shader takes the next free place, and
//! writes in a log where the vertex belongs, so that the host can put the vertices in order. It learns that from one more
//! varying, the *order*: the instance, and after tessellation the patch and the vertex's v and u.

use spirv::{BuiltIn as VulkanBuiltIn, Op, StorageClass};

use super::carriers::MAX_PATCH_VERTICES;
use crate::Stage;
use crate::assemble::varyings::{Carrier, Connection, free_locations};
use crate::assemble::{BindingKind, CAPTURE_LOG_POINT, DriverValue, LoggedVertex, VariantFlags};
use crate::ir::{AtomicOp, InputPrimitive, Scalar, Type};
use crate::link::interface::per_vertex_type;
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::{Pointer, Selected, Step};
use crate::spirv::values::Index;

const ORDER: Type = Type::Vector(Scalar::Uint, 4);

impl Generator<'_> {
    /// Whether Vulkan's transform feedback captures this module's outputs.
    pub(in crate::spirv) fn device_captures(&self) -> bool {
        self.has(VariantFlags::TRANSFORM_FEEDBACK) && !self.assembly.captures_by_stores()
    }

    pub(in crate::spirv) fn stores_captures(&self) -> bool {
        self.has(VariantFlags::TRANSFORM_FEEDBACK) && self.assembly.captures_by_stores()
    }

    /// What a shader does for capture as it ends.
    pub(in crate::spirv) fn end_vertex_stage(&mut self) {
        match self.stage {
            _ if !self.stores_captures() => {}
            Stage::Vertex if !self.assembly.logs_geometry() => self.store_shaded_vertex(),
            Stage::Vertex | Stage::TessControl | Stage::TessEvaluation => self.pass_order_on(),
            _ => {}
        }
    }

    fn store_shaded_vertex(&mut self) {
        let uint = &Type::UINT;
        let [first_vertex, first_instance, vertices, first_place] =
            [0, 1, 2, 3].map(|word| self.driver_value(DriverValue::CapturedDraw, word, Scalar::Uint));
        let [vertex, instance] =
            [(VulkanBuiltIn::VertexIndex, first_vertex), (VulkanBuiltIn::InstanceIndex, first_instance)].map(
                |(built_in, first)| {
                    let index = self.read_built_in(built_in, &Type::INT);
                    self.op(Op::ISub, uint, &[index, first])
                },
            );
        let before = self.op(Op::IMul, uint, &[instance, vertices]);
        let in_draw = self.op(Op::IAdd, uint, &[before, vertex]);
        let place = self.op(Op::IAdd, uint, &[first_place, in_draw]);
        // The vertices after the last whole primitive are dropped.
        let is_whole = self.op(Op::ULessThan, &Type::BOOL, &[vertex, vertices]);
        let has_room = self.has_room_at(place);
        let is_captured = self.op(Op::LogicalAnd, &Type::BOOL, &[is_whole, has_room]);
        self.branch_on(is_captured, |this, is_captured| {
            if is_captured {
                this.store_outputs(0, place);
            }
        });
    }

    /// What a geometry shader does for capture as it emits its vertex `number`, which `continues` a strip or starts one.
    pub(in crate::spirv) fn store_emitted_vertex(&mut self, stream: u32, number: Id, continues: Id) {
        if !self.stores_captures() {
            return;
        }
        let (uint, zero, one) = (&Type::UINT, self.uint(0), self.uint(1));
        let count = self.log_word(Index::Constant(0));
        let count = self.pointer_id(&count);
        let place = self.atomic(Some(AtomicOp::Add), uint, count, &[one]);
        let first_place = self.interface.run.take().unwrap_or_else(|| self.variable(StorageClass::Private, uint));
        let (is_first, earlier) = (self.op(Op::IEqual, &Type::BOOL, &[number, zero]), self.read(&first_place));
        let run = self.op(Op::Select, uint, &[is_first, place, earlier]);
        self.write(&first_place, run);
        self.interface.run = Some(first_place);

        let has_room = self.has_room_at(place);
        self.branch_on(has_room, |this, has_room| {
            if !has_room {
                return;
            }
            let stream_bits = stream << LoggedVertex::STREAM_SHIFT;
            let [continuing, starting] =
                [stream_bits | LoggedVertex::CONTINUES_STRIP, stream_bits].map(|bits| this.uint(bits));
            let bits = this.op(Op::Select, uint, &[continues, continuing, starting]);
            let last = this.op(Op::BitwiseOr, uint, &[number, bits]);
            for (position, word) in (1..).zip(this.source_of(run).into_iter().chain([run, last])) {
                let index =
                    this.scale_and_add(Index::Dynamic(place), LoggedVertex::WORDS as u32, Index::Constant(position));
                let pointer = this.log_word(index);
                this.write(&pointer, word);
            }
            this.store_outputs(stream, place);
        });
    }

    /// See [`LoggedVertex::source`].
    fn source_of(&mut self, run: Id) -> [Id; 9] {
        let mut source = [self.uint(0); 9];
        source[1] = self.read_as_uint(VulkanBuiltIn::PrimitiveId);
        source[8] = self.read_as_uint(VulkanBuiltIn::InvocationId);
        // With no location to spare, the order in which the device ran the shader has to do.
        let Some([instance, patch, ..]) = self.passed_order(0) else {
            source[2] = run;
            return source;
        };
        source[0] = instance;
        if self.assembly.stages().contains(Stage::TessEvaluation) {
            source[1] = patch;
            for vertex in 0..self.input_vertices().min(3) {
                let [.., v, u] = self.passed_order(vertex).unwrap_or([run; 4]);
                source[2 + 2 * vertex as usize..][..2].copy_from_slice(&[v, u]);
            }
        }
        source
    }

    fn read_as_uint(&mut self, built_in: VulkanBuiltIn) -> Id {
        let value = self.read_built_in(built_in, &Type::INT);
        self.reinterpret(value, Scalar::Int, Scalar::Uint)
    }

    fn pass_order_on(&mut self) {
        let is_relayed = self.assembly.relayed_stage() == Some(self.stage);
        let Some(location) = free_locations(if is_relayed { &self.assembly.relayed } else { self.outgoing() }, 1)
        else {
            return;
        };
        let mut order = self.passed_order(0).unwrap_or([self.uint(0); 4]);
        let vertices = (self.stage == Stage::TessControl).then(|| self.output_patch_vertices());
        let mut output = self.located_variable(StorageClass::Output, &per_vertex_type(&ORDER, vertices), location);
        match self.stage {
            Stage::Vertex => order[0] = self.read_as_uint(VulkanBuiltIn::InstanceIndex),
            Stage::TessControl => {
                let vertex = self.read_built_in(VulkanBuiltIn::InvocationId, &Type::INT);
                output = self.step(output, Step::Part(Index::Dynamic(vertex)));
            }
            _ => {
                order[1] = self.read_as_uint(VulkanBuiltIn::PrimitiveId);
                let coordinates = self.read_built_in(VulkanBuiltIn::TessCoord, &Type::Vector(Scalar::Float, 3));
                for (word, axis) in [(2, 1), (3, 0)] {
                    let coordinate = self.extract(&Type::FLOAT, coordinates, &[axis]);
                    order[word] = self.reinterpret(coordinate, Scalar::Float, Scalar::Uint);
                }
            }
        }
        let order = self.compose(&ORDER, &order);
        self.write(&output, order);
    }

    /// The order of an input vertex, if the stage before had a location for it.
    pub(super) fn passed_order(&mut self, vertex: u32) -> Option<[Id; 4]> {
        if self.interface.passed_order.is_none() {
            let ty = per_vertex_type(&ORDER, Some(self.input_vertices()));
            let location = free_locations(self.arriving()?, 1)?;
            self.interface.passed_order = Some(self.located_variable(StorageClass::Input, &ty, location));
        }
        let passed = self.interface.passed_order.clone()?;
        let passed = self.part(&passed, vertex);
        let order = self.read(&passed);
        Some([0, 1, 2, 3].map(|word| self.extract(&Type::UINT, order, &[word])))
    }

    fn arriving(&self) -> Option<&[Connection]> {
        match self.stage {
            _ if self.is_relay => Some(&self.assembly.relayed),
            Stage::TessControl if self.shader.stage == Stage::Vertex => Some(self.outgoing()),
            _ => self.incoming().map(|interface| &interface.connections[..]),
        }
    }

    fn input_vertices(&self) -> u32 {
        match self.stage {
            _ if self.is_relay => self.relay_layout().max_vertices,
            Stage::Geometry => self.shader.layout.input_primitive.map_or(1, InputPrimitive::vertices),
            _ => MAX_PATCH_VERTICES,
        }
    }

    fn has_room_at(&mut self, place: Id) -> Id {
        let end = self.driver_value(DriverValue::CapturedDraw, 4, Scalar::Uint);
        self.op(Op::ULessThan, &Type::BOOL, &[place, end])
    }

    fn log_word(&mut self, index: Index) -> Pointer {
        self.captured_word(CAPTURE_LOG_POINT, index).expect("an assembly that logs its geometry has a log")
    }

    fn captured_word(&mut self, point: u32, index: Index) -> Option<Pointer> {
        let (number, binding) = self.bindings(BindingKind::Capture).find(|(_, binding)| binding.first == point)?;
        let index = self.index_id(index);
        Some(self.word_pointer(Selected { number, binding, element: Index::Constant(0), is_widened: false }, index))
    }

    fn store_outputs(&mut self, stream: u32, place: Id) {
        for connection in self.outgoing() {
            let output = &self.linked.outputs[connection.output];
            if output.stream() == stream {
                let value = self.outgoing_value(output);
                connection.carriers.iter().for_each(|carrier| self.store_carrier(carrier, value, place));
            }
        }
    }

    fn store_carrier(&mut self, carrier: &Carrier, varying: Id, place: Id) {
        let Some((point, offset)) = carrier.capture else { return };
        let Some(buffer) = self.assembly.stored_captures().iter().find(|buffer| buffer.binding == point) else {
            return;
        };
        let skipped = Index::Dynamic(self.driver_value(DriverValue::CaptureOffsets, point, Scalar::Uint));
        let start = self.scale_and_add(Index::Dynamic(place), buffer.stride / 4, skipped);
        let value = self.cut(carrier, varying);
        for (position, word) in (offset / 4..).zip(self.words_of(&carrier.ty, value)) {
            let index = self.scale_and_add(start, 1, Index::Constant(position));
            if let Some(pointer) = self.captured_word(point, index) {
                self.write(&pointer, word);
            }
        }
    }

    /// The bits of a carrier, which has no doubles.
    fn words_of(&mut self, ty: &Type, value: Id) -> Ids {
        if shape::parts(ty) == 0 {
            let scalar = ty.scalar().unwrap_or(Scalar::Uint);
            return self
                .components(ty, value)
                .into_iter()
                .map(|word| self.reinterpret(word, scalar, Scalar::Uint))
                .collect();
        }
        let words = (0..shape::parts(ty)).flat_map(|index| {
            let part = shape::part(ty, index);
            let value = self.extract(&part, value, &[index]);
            self.words_of(&part, value)
        });
        words.collect()
    }
}
