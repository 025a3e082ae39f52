//! Transform feedback on a device that has none: the vertex shader stores what is captured itself.
//!
//! A vertex finds its place from its own index, so this serves only lists of primitives drawn without indices. OpenGL
//! ES 3.1 captures nothing else.

use spirv::{BuiltIn as VulkanBuiltIn, Op};

use crate::assemble::varyings::Carrier;
use crate::assemble::{BindingKind, DriverValue, VariantFlags};
use crate::ir::{Scalar, Type};
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::Selected;
use crate::spirv::values::Index;

impl Generator<'_> {
    /// Whether Vulkan's transform feedback captures this module's outputs.
    pub(in crate::spirv) fn device_captures(&self) -> bool {
        self.has(VariantFlags::TRANSFORM_FEEDBACK) && self.assembly.stored_captures().is_empty()
    }

    pub(super) fn store_captured_outputs(&mut self) {
        if !self.has(VariantFlags::TRANSFORM_FEEDBACK) || self.device_captures() {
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
        let is_captured = self.op(Op::ULessThan, &Type::BOOL, &[vertex, vertices]);
        self.branch_on(is_captured, |this, is_captured| {
            for connection in this.outgoing().iter().filter(|_| is_captured) {
                let value = this.output_value(&this.linked.outputs[connection.output]);
                connection.carriers.iter().for_each(|carrier| this.store_carrier(carrier, value, place));
            }
        });
    }

    fn store_carrier(&mut self, carrier: &Carrier, varying: Id, place: Id) {
        let Some((point, offset)) = carrier.capture else { return };
        let buffer = self.assembly.stored_captures().iter().find(|buffer| buffer.binding == point);
        let descriptor = self.bindings(BindingKind::Capture).find(|(_, binding)| binding.first == point);
        let (Some(buffer), Some((number, binding))) = (buffer, descriptor) else { return };
        let skipped = Index::Dynamic(self.driver_value(DriverValue::CaptureOffsets, point, Scalar::Uint));
        let start = self.scale_and_add(Index::Dynamic(place), buffer.stride / 4, skipped);
        let value = self.cut(carrier, varying);
        for (position, word) in (offset / 4..).zip(self.words_of(&carrier.ty, value)) {
            let index = self.scale_and_add(start, 1, Index::Constant(position));
            let index = self.index_id(index);
            let pointer =
                self.word_pointer(Selected { number, binding, element: Index::Constant(0), is_widened: false }, index);
            self.write(&pointer, word);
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
