//! Transform feedback on a device that has none: the last vertex stage stores what is captured itself.
//!
//! A vertex shader finds a vertex's place from its index and instance. A geometry shader takes the next free place, and
//! writes in a log where the vertex belongs, so that the host can put the vertices in order.

use spirv::{BuiltIn as VulkanBuiltIn, Op, StorageClass};

use crate::assemble::varyings::{Carrier, Connection, Interface};
use crate::assemble::{BindingKind, CAPTURE_LOG_POINT, DriverValue, LoggedVertex, VariantFlags};
use crate::ir::{ArraySize, AtomicOp, InputPrimitive, Scalar, Type};
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::{Pointer, Selected};
use crate::spirv::values::Index;

impl Generator<'_> {
    /// Whether Vulkan's transform feedback captures this module's outputs.
    pub(in crate::spirv) fn device_captures(&self) -> bool {
        self.has(VariantFlags::TRANSFORM_FEEDBACK) && !self.assembly.captures_by_stores()
    }

    fn stores_captures(&self) -> bool {
        self.has(VariantFlags::TRANSFORM_FEEDBACK) && self.assembly.captures_by_stores()
    }

    /// What a vertex shader does for capture as it ends.
    pub(in crate::spirv) fn store_shaded_vertex(&mut self) {
        // A geometry shader has no other way to learn its instance.
        if self.assembly.logs_geometry() {
            let instance = self.read_built_in(VulkanBuiltIn::InstanceIndex, &Type::INT);
            let output = self.located_variable(StorageClass::Output, &Type::INT, free_location(self.outgoing()));
            return self.write(&output, instance);
        }
        if !self.stores_captures() {
            return;
        }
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
                this.store_outputs(place);
            }
        });
    }

    /// What a geometry shader does for capture as it emits its vertex `number`, which `continues` a strip or starts one.
    pub(in crate::spirv) fn store_emitted_vertex(&mut self, number: Id, continues: Id) {
        if !self.stores_captures() {
            return;
        }
        let (zero, one) = (self.uint(0), self.uint(1));
        let count = self.log_word(Index::Constant(0));
        let count = self.pointer_id(&count);
        let place = self.atomic(Some(AtomicOp::Add), &Type::UINT, count, &[one]);
        let has_room = self.has_room_at(place);
        self.branch_on(has_room, |this, has_room| {
            if !has_room {
                return;
            }
            let order = [this.passed_instance(), this.read_built_in(VulkanBuiltIn::PrimitiveId, &Type::INT)];
            let [instance, primitive] = order.map(|word| this.reinterpret(word, Scalar::Int, Scalar::Uint));
            let continues = this.op(Op::Select, &Type::UINT, &[continues, one, zero]);
            for (position, word) in (1..).zip([instance, primitive, number, continues]) {
                let index = this.scale_and_add(Index::Dynamic(place), LoggedVertex::WORDS, Index::Constant(position));
                let pointer = this.log_word(index);
                this.write(&pointer, word);
            }
            this.store_outputs(place);
        });
    }

    fn has_room_at(&mut self, place: Id) -> Id {
        let end = self.driver_value(DriverValue::CapturedDraw, 4, Scalar::Uint);
        self.op(Op::ULessThan, &Type::BOOL, &[place, end])
    }

    fn passed_instance(&mut self) -> Id {
        let passed = self.interface.passed_instance.take().unwrap_or_else(|| {
            let vertices = self.shader.layout.input_primitive.map_or(1, InputPrimitive::vertices);
            let location = self.incoming().map_or(0, |Interface { connections, .. }| free_location(connections));
            self.located_variable(StorageClass::Input, &Type::array(Type::INT, ArraySize::Fixed(vertices)), location)
        });
        let first = self.part(&passed, 0);
        self.interface.passed_instance = Some(passed);
        self.read(&first)
    }

    fn log_word(&mut self, index: Index) -> Pointer {
        self.captured_word(CAPTURE_LOG_POINT, index).expect("an assembly that logs its geometry has a log")
    }

    fn captured_word(&mut self, point: u32, index: Index) -> Option<Pointer> {
        let (number, binding) = self.bindings(BindingKind::Capture).find(|(_, binding)| binding.first == point)?;
        let index = self.index_id(index);
        Some(self.word_pointer(Selected { number, binding, element: Index::Constant(0), is_widened: false }, index))
    }

    fn store_outputs(&mut self, place: Id) {
        for connection in self.outgoing() {
            let value = self.output_value(&self.linked.outputs[connection.output]);
            connection.carriers.iter().for_each(|carrier| self.store_carrier(carrier, value, place));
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

/// The location after the last that `connections` use.
fn free_location(connections: &[Connection]) -> u32 {
    let carriers = connections.iter().filter(|one| !one.is_position).flat_map(|one| &one.carriers);
    carriers.map(|carrier| carrier.location + shape::locations(&carrier.ty)).max().unwrap_or(0)
}
