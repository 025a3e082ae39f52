//! The Vulkan variables that carry varyings between stages, and the cutting and joining of their pieces.

use spirv::{BuiltIn as VulkanBuiltIn, Capability, Decoration, Op, StorageClass};

use crate::Stage;
use crate::assemble::varyings::{Carrier, Connection, Interface};
use crate::assemble::{DriverValue, VariantFlags};
use crate::ir::{ArraySize, BuiltIn, Interpolation, Sampling, Scalar, Type};
use crate::link::interface::{Varying, per_vertex_type};
use crate::link::shape::{self, Vector};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::{Pointer, Step};
use crate::spirv::values::{Index, UVEC2};

/// The length of a control shader's input arrays.
pub(super) const MAX_PATCH_VERTICES: u32 = 32;

impl<'a> Generator<'a> {
    pub(super) fn outgoing(&self) -> &'a [Connection] {
        let interface = self.assembly.interfaces.iter().find(|interface| interface.producer == self.shader.stage);
        interface.map_or(&[], |interface| &interface.connections)
    }

    pub(super) fn incoming(&self) -> Option<&'a Interface> {
        self.assembly.interfaces.iter().find(|interface| interface.consumer == Some(self.stage))
    }

    pub(super) fn carrier_variable(
        &mut self,
        class: StorageClass,
        connection: &Connection,
        carrier: &Carrier,
        vertices: Option<u32>,
    ) -> Pointer {
        let ty = per_vertex_type(&carrier.ty, vertices);
        if connection.is_position {
            return self.built_in(VulkanBuiltIn::Position, class, &ty);
        }
        let pointer = self.located_variable(class, &ty, carrier.location);
        if connection.is_relaxed {
            self.builder.decorate(pointer.chain[0], Decoration::RelaxedPrecision, &[]);
        }
        if carrier.component != 0 {
            self.builder.decorate(pointer.chain[0], Decoration::Component, &[carrier.component]);
        }
        pointer
    }

    /// Carrier number `carrier` of outgoing connection number `connection`.
    pub(super) fn output_carrier(&mut self, connection: usize, carrier: usize, vertices: Option<u32>) -> Pointer {
        let key = (connection, carrier);
        if let Some(known) = self.interface.output_carriers.get(&key) {
            return known.clone();
        }
        let connection = &self.outgoing()[connection];
        let (carrier, output) = (&connection.carriers[carrier], &self.linked.outputs[connection.output]);
        let pointer = self.carrier_variable(StorageClass::Output, connection, carrier, vertices);
        let variable = pointer.chain[0];
        if output.qualifiers.patch {
            self.builder.decorate(variable, Decoration::Patch, &[]);
        }
        if output.qualifiers.invariant && !connection.is_position {
            self.builder.decorate(variable, Decoration::Invariant, &[]);
        }
        if output.stream() != 0 {
            self.builder.require(Capability::GeometryStreams);
            self.builder.decorate(variable, Decoration::Stream, &[output.stream()]);
        }
        if let Some((binding, offset)) = carrier.capture.filter(|_| self.device_captures()) {
            let buffers = &self.program.reflection().transform_feedback.buffers;
            let stride = buffers.iter().find(|buffer| buffer.binding == binding).map_or(0, |buffer| buffer.stride);
            self.builder.decorate(variable, Decoration::XfbBuffer, &[binding]);
            self.builder.decorate(variable, Decoration::XfbStride, &[stride]);
            self.builder.decorate(variable, Decoration::Offset, &[offset]);
        }
        self.interface.output_carriers.insert(key, pointer.clone());
        pointer
    }

    pub(super) fn input_carrier(&mut self, connection: &Connection, carrier: &Carrier, input: &Varying) -> Pointer {
        let pointer = self.carrier_variable(StorageClass::Input, connection, carrier, input.vertices);
        let variable = pointer.chain[0];
        let qualifiers = &input.qualifiers;
        if qualifiers.patch {
            self.builder.decorate(variable, Decoration::Patch, &[]);
        }
        if self.stage != Stage::Fragment {
            return pointer;
        }
        if self.is_shaded_flat(input) {
            self.builder.decorate(variable, Decoration::Flat, &[]);
            return pointer;
        }
        self.interface.interpolated.push(variable);
        if qualifiers.interpolation() == Interpolation::NoPerspective {
            self.builder.decorate(variable, Decoration::NoPerspective, &[]);
        }
        if qualifiers.sampling == Sampling::Sample || self.has(VariantFlags::SAMPLE_SHADING) {
            self.builder.require(Capability::SampleRateShading);
            self.builder.decorate(variable, Decoration::Sample, &[]);
        } else if qualifiers.sampling == Sampling::Centroid {
            self.builder.decorate(variable, Decoration::Centroid, &[]);
        }
        pointer
    }

    /// Whether an input of the fragment shader has the provoking vertex's value.
    pub(super) fn is_shaded_flat(&self, input: &Varying) -> bool {
        let follows_shade_model = matches!(input.built_in, Some(BuiltIn::Color | BuiltIn::SecondaryColor))
            && input.qualifiers.interpolation.is_none();
        input.is_flat() || (follows_shade_model && self.has(VariantFlags::FLAT_SHADING))
    }

    pub(super) fn reinterpret(&mut self, word: Id, from: Scalar, to: Scalar) -> Id {
        if from == to { word } else { self.op(Op::Bitcast, &Type::Scalar(to), &[word]) }
    }

    /// The value for one carrier, out of the varying's `value`.
    pub(super) fn cut(&mut self, carrier: &Carrier, value: Id) -> Id {
        let Some(piece) = &carrier.piece else { return value };
        let ty = piece.vector.ty();
        let vector = self.extract(&ty, value, &piece.vector.path);
        if ty == carrier.ty {
            return vector;
        }
        let (mut words, mut scalar) = (self.components(&ty, vector), piece.vector.scalar);
        if scalar.is_64_bit() {
            let halves = |wide| {
                let pair = self.split_words(scalar, wide);
                self.components(&UVEC2, pair)
            };
            (words, scalar) = (words.into_iter().flat_map(halves).collect(), Scalar::Uint);
        }
        let carried = carrier.ty.scalar().unwrap_or(scalar);
        let words = words[piece.first_word as usize..][..carrier.ty.components().into()].iter();
        let words: Ids = words.map(|word| self.reinterpret(*word, scalar, carried)).collect();
        self.compose(&carrier.ty, &words)
    }

    /// A vector from its 32-bit words, each of which is a `carried`.
    pub(super) fn vector_from_words(&mut self, vector: &Vector, words: &[Id], carried: Scalar) -> Id {
        let component = |words: &[Id]| match vector.scalar {
            scalar if scalar.is_64_bit() => {
                let pair = self.compose(&UVEC2, words);
                self.join_words(scalar, pair)
            }
            scalar => self.reinterpret(words[0], carried, scalar),
        };
        let components: Ids = words.chunks(shape::scalar_words(vector.scalar) as usize).map(component).collect();
        self.compose(&vector.ty(), &components)
    }

    /// A value of type `ty` from its vectors, in order.
    pub(super) fn join_vectors(&mut self, ty: &Type, vectors: &mut dyn Iterator<Item = Id>) -> Id {
        if shape::parts(ty) == 0 {
            return vectors.next().unwrap_or_else(|| self.zero(ty));
        }
        self.build(ty, |this, part, _| this.join_vectors(part, vectors))
    }

    /// Reads a varying of type `ty` from the carriers of one vertex.
    pub(super) fn join(&mut self, ty: &Type, carriers: &[Carrier], pointers: &[Pointer]) -> Id {
        let (mut vectors, mut words) = (Vec::new(), Ids::new());
        for (carrier, pointer) in carriers.iter().zip(pointers) {
            let value = self.read(pointer);
            let Some(piece) = &carrier.piece else { return value };
            words.extend(self.components(&carrier.ty, value));
            if words.len() as u32 == piece.vector.words() {
                vectors.push(self.vector_from_words(
                    &piece.vector,
                    &words,
                    carrier.ty.scalar().unwrap_or(Scalar::Uint),
                ));
                words.clear();
            }
        }
        self.join_vectors(ty, &mut vectors.into_iter())
    }

    /// Drops elements and components from a value, or adds zeros, to give it another type.
    pub(super) fn adapt(&mut self, value: Id, from: &Type, to: &Type) -> Id {
        match *to {
            _ if from == to => value,
            Type::Scalar(scalar) | Type::Vector(scalar, _) => {
                let mut components = self.components(from, value);
                components.resize(to.components().into(), self.zero(&Type::Scalar(scalar)));
                self.compose(to, &components)
            }
            _ => self.build(to, |this, part, index| {
                if index >= shape::parts(from) {
                    return this.zero(part);
                }
                let source = shape::part(from, index);
                let value = this.extract(&source, value, &[index]);
                this.adapt(value, &source, part)
            }),
        }
    }

    pub(in crate::spirv) fn generated_patch_vertices(&self) -> u32 {
        u32::from(self.variant.patch_vertices).clamp(1, MAX_PATCH_VERTICES)
    }

    /// The whole of a generated control stage: it copies each vertex, and sets the default tessellation levels.
    pub(in crate::spirv) fn pass_patch_through(&mut self) {
        let vertex = Step::Part(Index::Dynamic(self.read_built_in(VulkanBuiltIn::InvocationId, &Type::INT)));
        for connection in self.outgoing() {
            for carrier in &connection.carriers {
                let ends = [
                    (StorageClass::Input, MAX_PATCH_VERTICES),
                    (StorageClass::Output, self.generated_patch_vertices()),
                ];
                let [input, output] = ends.map(|(class, vertices)| {
                    let variable = self.carrier_variable(class, connection, carrier, Some(vertices));
                    self.step(variable, vertex)
                });
                let value = self.read(&input);
                self.write(&output, value);
            }
        }
        for (built_in, first, count) in [(VulkanBuiltIn::TessLevelOuter, 0, 4), (VulkanBuiltIn::TessLevelInner, 4, 2)] {
            let ty = Type::array(Type::FLOAT, ArraySize::Fixed(count));
            let levels = self.build(&ty, |this, _, index| {
                this.driver_value(DriverValue::DefaultTessellationLevels, first + index, Scalar::Float)
            });
            self.write_built_in(built_in, &ty, levels);
        }
        self.end_vertex_stage();
    }
}
