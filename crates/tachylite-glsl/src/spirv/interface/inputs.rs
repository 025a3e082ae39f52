//! A stage's inputs: attributes, varyings and built-ins, with GL's conventions applied.

use spirv::{BuiltIn as VulkanBuiltIn, Op, StorageClass};

use crate::Stage;
use crate::assemble::varyings::Connection;
use crate::assemble::{DriverValue, TargetFeatures, VariantFlags, VertexInput, VertexInputKind};
use crate::ir::{BuiltIn, Scalar, Type, Value};
use crate::link::interface::Varying;
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::Pointer;
use crate::spirv::values::{VEC2, VEC4};

/// The built-ins that mean the same in Vulkan.
fn unchanged(built_in: BuiltIn) -> Option<VulkanBuiltIn> {
    Some(match built_in {
        BuiltIn::ViewId => VulkanBuiltIn::ViewIndex,
        BuiltIn::PatchVerticesIn => VulkanBuiltIn::PatchVertices,
        BuiltIn::PrimitiveId => VulkanBuiltIn::PrimitiveId,
        BuiltIn::InvocationId => VulkanBuiltIn::InvocationId,
        BuiltIn::TessLevelOuter => VulkanBuiltIn::TessLevelOuter,
        BuiltIn::TessLevelInner => VulkanBuiltIn::TessLevelInner,
        BuiltIn::TessCoord => VulkanBuiltIn::TessCoord,
        BuiltIn::FrontFacing => VulkanBuiltIn::FrontFacing,
        BuiltIn::SampleId => VulkanBuiltIn::SampleId,
        BuiltIn::SamplePosition => VulkanBuiltIn::SamplePosition,
        BuiltIn::SampleMaskIn => VulkanBuiltIn::SampleMask,
        BuiltIn::HelperInvocation => VulkanBuiltIn::HelperInvocation,
        BuiltIn::NumWorkGroups => VulkanBuiltIn::NumWorkgroups,
        BuiltIn::WorkGroupId => VulkanBuiltIn::WorkgroupId,
        BuiltIn::LocalInvocationId => VulkanBuiltIn::LocalInvocationId,
        BuiltIn::GlobalInvocationId => VulkanBuiltIn::GlobalInvocationId,
        BuiltIn::LocalInvocationIndex => VulkanBuiltIn::LocalInvocationIndex,
        _ => return None,
    })
}

impl<'a> Generator<'a> {
    pub(in crate::spirv) fn read_inputs(&mut self) {
        let fetched = if self.stage == Stage::Vertex { self.assembly.vertex_inputs() } else { &[] };
        let attributes: Vec<_> =
            (0..).zip(fetched).map(|(location, input)| self.fetch_attribute(location, *input)).collect();
        // A geometry shader decides the primitive's number, and sends it as a varying.
        let follows_geometry = self.stage == Stage::Fragment && self.assembly.stages().contains(Stage::Geometry);
        for (index, input) in self.linked.inputs.iter().enumerate().filter(|(_, input)| input.active) {
            let ty = &input.ty;
            let pointer = match (input.built_in, input.built_in.and_then(unchanged)) {
                (Some(BuiltIn::PrimitiveId), _) if follows_geometry => self.varying_input(index, input),
                (Some(BuiltIn::PrimitiveId), _) if self.variant.flags.intersects(VariantFlags::NUMBERING) => {
                    let number = self.polygon_number();
                    self.private_copy(ty, number)
                }
                (Some(BuiltIn::FrontFacing), _) if self.has(VariantFlags::OUTLINE_OF_BACK) => {
                    let is_front = self.zero(ty);
                    self.private_copy(ty, is_front)
                }
                (_, Some(built_in)) => self.built_in(built_in, StorageClass::Input, ty),
                _ => match self.computed_input(index, input, &attributes) {
                    Some(value) => self.private_copy(ty, value),
                    None => self.varying_input(index, input),
                },
            };
            self.interface.varyings.insert((input.global, input.member), pointer);
        }
    }

    /// The value of an input that is not simply a Vulkan variable or a varying.
    fn computed_input(&mut self, index: usize, input: &Varying, attributes: &[(Ids, Scalar)]) -> Option<Id> {
        Some(match input.built_in {
            None | Some(BuiltIn::Attribute(_)) if self.stage == Stage::Vertex => self.attribute(input, attributes),
            Some(
                built_in @ (BuiltIn::NumSubgroups
                | BuiltIn::SubgroupId
                | BuiltIn::SubgroupSize
                | BuiltIn::SubgroupInvocationId
                | BuiltIn::SubgroupMask(_)),
            ) => self.subgroup_input(built_in, &input.ty),
            Some(built_in) if self.stage == Stage::Vertex => self.draw_parameter(built_in),
            Some(BuiltIn::LocalGroupSize) => self.numeric_constant(&input.ty, &self.local_size().map(Value::Uint)),
            Some(BuiltIn::FragCoord) => self.frag_coord(),
            Some(BuiltIn::LastFragData) => self.fetched_value(input),
            Some(BuiltIn::PointCoord) => {
                let coordinates = self.point_coord();
                self.compose(&VEC2, &coordinates)
            }
            Some(BuiltIn::Color | BuiltIn::SecondaryColor) if self.has(VariantFlags::TWO_SIDED_COLOR) => {
                self.two_sided_color(index, input)
            }
            Some(BuiltIn::TexCoord) if self.variant.coord_replace != 0 => self.replaced_coordinates(index, input),
            _ => return None,
        })
    }

    /// The number of the quad or polygon that the fragment's triangle was cut from.
    fn polygon_number(&mut self) -> Id {
        if self.has(VariantFlags::NUMBER_POLYGON) {
            return self.zero(&Type::INT);
        }
        let operands = [self.read_built_in(VulkanBuiltIn::PrimitiveId, &Type::INT), self.uint(1)];
        self.op(Op::ShiftRightLogical, &Type::INT, &operands)
    }

    /// The four words of a Vulkan attribute, and their type.
    fn fetch_attribute(&mut self, location: u32, input: VertexInput) -> (Ids, Scalar) {
        let is_in = |mask: u32| mask >> input.slot & 1 != 0;
        let (fetched, wanted) = match input.kind {
            VertexInputKind::Float if is_in(self.variant.signed_scaled_inputs) => (Scalar::Int, Scalar::Float),
            VertexInputKind::Float if is_in(self.variant.unsigned_scaled_inputs) => (Scalar::Uint, Scalar::Float),
            VertexInputKind::Float => (Scalar::Float, Scalar::Float),
            VertexInputKind::Int => (Scalar::Int, Scalar::Int),
            VertexInputKind::Uint | VertexInputKind::DoubleLow | VertexInputKind::DoubleHigh => {
                (Scalar::Uint, Scalar::Uint)
            }
        };
        let variable = self.located_variable(StorageClass::Input, &Type::Vector(fetched, 4), location);
        let value = self.read(&variable);
        let value = self.convert(value, &variable.ty, &Type::Vector(wanted, 4));
        (self.components(&Type::Vector(wanted, 4), value), wanted)
    }

    fn attribute(&mut self, input: &Varying, fetched: &[(Ids, Scalar)]) -> Id {
        let all = self.assembly.vertex_inputs();
        let mut vectors = Vec::new();
        for (slot, vector) in (input.location().unwrap_or(0)..).zip(shape::vectors(&input.ty)) {
            let (mut words, mut scalar) = (Ids::new(), vector.scalar);
            for holder in VertexInput::holding(slot, input.component(), &vector) {
                let (more, carried) = &fetched[all.iter().position(|known| *known == holder).unwrap_or(0)];
                words.extend_from_slice(more);
                scalar = *carried;
            }
            vectors.push(self.vector_from_words(
                &vector,
                &words[input.component() as usize..][..vector.words() as usize],
                scalar,
            ));
        }
        self.join_vectors(&input.ty, &mut vectors.into_iter())
    }

    fn draw_parameter(&mut self, built_in: BuiltIn) -> Id {
        let int = &Type::INT;
        let is_native = self.assembly.target.features.contains(TargetFeatures::DRAW_PARAMETERS);
        let biased = |this: &mut Self, built_in, bias| {
            let operands = [this.read_built_in(built_in, int), this.driver_value(bias, 0, Scalar::Int)];
            this.op(Op::IAdd, int, &operands)
        };
        match built_in {
            BuiltIn::VertexId => biased(self, VulkanBuiltIn::VertexIndex, DriverValue::VertexIdBias),
            BuiltIn::InstanceId => {
                let operands =
                    [self.read_built_in(VulkanBuiltIn::InstanceIndex, int), self.draw_parameter(BuiltIn::BaseInstance)];
                self.op(Op::ISub, int, &operands)
            }
            BuiltIn::DrawId if is_native => biased(self, VulkanBuiltIn::DrawIndex, DriverValue::DrawIdBias),
            BuiltIn::DrawId => self.driver_value(DriverValue::DrawIdBias, 0, Scalar::Int),
            // Without indices, Vulkan gives the first vertex where GL gives zero.
            BuiltIn::BaseVertex if is_native => {
                let base = biased(self, VulkanBuiltIn::BaseVertex, DriverValue::VertexIdBias);
                let is_indexed = self.driver_value(DriverValue::IndexedDraw, 0, Scalar::Int);
                self.op(Op::IMul, int, &[base, is_indexed])
            }
            BuiltIn::BaseVertex => self.driver_value(DriverValue::BaseVertex, 0, Scalar::Int),
            _ if is_native => self.read_built_in(VulkanBuiltIn::BaseInstance, int),
            _ => self.driver_value(DriverValue::BaseInstance, 0, Scalar::Int),
        }
    }

    fn frag_coord(&mut self) -> Id {
        let position = self.read_built_in(VulkanBuiltIn::FragCoord, &VEC4);
        let layout = self.shader.layout.frag_coord.unwrap_or_default();
        let is_turned = layout.origin_upper_left != self.has(VariantFlags::UPSIDE_DOWN);
        if !is_turned && !layout.pixel_center_integer {
            return position;
        }
        let mut components = self.components(&VEC4, position);
        if is_turned {
            let height = self.driver_value(DriverValue::FramebufferHeight, 0, Scalar::Float);
            components[1] = self.op(Op::FSub, &Type::FLOAT, &[height, components[1]]);
        }
        if layout.pixel_center_integer {
            let half = self.float(0.5);
            components[..2].iter_mut().for_each(|value| *value = self.op(Op::FSub, &Type::FLOAT, &[*value, half]));
        }
        self.compose(&VEC4, &components)
    }

    /// Vulkan's t grows with the row.
    fn point_coord(&mut self) -> [Id; 2] {
        let value = self.read_built_in(VulkanBuiltIn::PointCoord, &VEC2);
        let [s, t] = [0, 1].map(|component| self.extract(&Type::FLOAT, value, &[component]));
        if self.has(VariantFlags::POINT_ORIGIN_IN_FIRST_ROW) {
            return [s, t];
        }
        let one = self.float(1.0);
        [s, self.op(Op::FSub, &Type::FLOAT, &[one, t])]
    }

    fn replaced_coordinates(&mut self, index: usize, input: &Varying) -> Id {
        let sets = self.varying_input(index, input);
        let [s, t] = self.point_coord();
        let components = [s, t, self.float(0.0), self.float(1.0)];
        let sprite = self.compose(&VEC4, &components);
        self.build(&input.ty, |this, _, set| {
            if set < 8 && this.variant.coord_replace >> set & 1 != 0 {
                return sprite;
            }
            let set = this.part(&sets, set);
            this.read(&set)
        })
    }

    fn two_sided_color(&mut self, index: usize, input: &Varying) -> Id {
        let front = self.varying_input(index, input);
        let front = self.read(&front);
        let Some((connection, output)) = self.source(index, true) else { return front };
        let back = self.connected_input(connection, output, input);
        let back = self.read(&back);
        if self.has(VariantFlags::OUTLINE_OF_BACK) {
            return back;
        }
        let faces_front = self.read_built_in(VulkanBuiltIn::FrontFacing, &Type::BOOL);
        let faces_front = self.splat(&VEC4.with_scalar(Scalar::Bool), faces_front);
        self.op(Op::Select, &VEC4, &[faces_front, front, back])
    }

    /// The connection to input number `index`, and the output at its other end. A fragment's colour has two.
    fn source(&self, index: usize, back_color: bool) -> Option<(&'a Connection, &'a Varying)> {
        let interface = self.incoming()?;
        let outputs = &self.assembly.linked(interface.producer)?.outputs;
        let is_back_color = |output: &Varying| {
            self.stage == Stage::Fragment
                && matches!(output.built_in, Some(BuiltIn::BackColor | BuiltIn::BackSecondaryColor))
        };
        let mut sources = interface.connections.iter().map(|connection| (connection, &outputs[connection.output]));
        sources.find(|(connection, output)| connection.input == Some(index) && is_back_color(output) == back_color)
    }

    /// An input that nothing writes is zero.
    fn varying_input(&mut self, index: usize, input: &Varying) -> Pointer {
        match self.source(index, false) {
            Some((connection, output)) => self.connected_input(connection, output, input),
            None => self.variable(StorageClass::Private, &input.whole_type()),
        }
    }

    fn connected_input(&mut self, connection: &Connection, output: &Varying, input: &Varying) -> Pointer {
        let carriers = &connection.carriers;
        let pointers: Vec<_> = carriers.iter().map(|carrier| self.input_carrier(connection, carrier, input)).collect();
        if carriers[0].piece.is_none() && output.ty == input.ty {
            return pointers[0].clone();
        }
        let read = |this: &mut Self, pointers: &[Pointer]| {
            let value = this.join(&output.ty, carriers, pointers);
            this.adapt(value, &output.ty, &input.ty)
        };
        let ty = input.whole_type();
        let value = match input.vertices {
            None => read(self, &pointers),
            Some(_) => self.build(&ty, |this, _, vertex| {
                let pointers: Vec<_> = pointers.iter().map(|pointer| this.part(pointer, vertex)).collect();
                read(this, &pointers)
            }),
        };
        self.private_copy(&ty, value)
    }
}
