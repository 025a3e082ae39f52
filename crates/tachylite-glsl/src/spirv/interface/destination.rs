//! Reading what the colour attachments hold at the fragment's own sample.

use spirv::{BuiltIn as VulkanBuiltIn, Capability, Decoration, Dim, ImageFormat, ImageOperands, Op, StorageClass};

use crate::assemble::{BindingKind, Destination, Destinations};
use crate::ir::{Dimension, Memory, Scalar, TextureType, Type};
use crate::link::interface::{Varying, used_elements};
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::Selected;
use crate::spirv::values::{Index, VEC4};

impl Generator<'_> {
    /// The value that `gl_LastFragData` or an `inout` variable starts with.
    pub(super) fn fetched_value(&mut self, varying: &Varying) -> Id {
        let (first, used) = (varying.location().unwrap_or(0), used_elements(self.linked, varying));
        let mut vectors = Vec::new();
        for (element, vector) in (0..).zip(shape::vectors(&varying.ty)) {
            let is_used = used.unbounded_shr(element) & 1 != 0;
            vectors.push(match is_used.then(|| self.destination(first + element, vector.scalar)).flatten() {
                Some(color) => {
                    let components = &[0, 1, 2, 3][varying.component() as usize..][..vector.size.into()];
                    self.swizzle(vector.scalar, color, components)
                }
                None => self.zero(&vector.ty()),
            });
        }
        self.join_vectors(&varying.ty, &mut vectors.into_iter())
    }

    /// Four components of type `scalar`, unless there is no such attachment.
    pub(super) fn destination(&mut self, location: u32, scalar: Scalar) -> Option<Id> {
        let all = self.variant.destinations?;
        let Destination { texel, dimension, slice } = (*all.colors.get(location as usize)?)?;
        let kind = if dimension.is_some() { BindingKind::Destination } else { BindingKind::InputAttachment };
        let (number, binding) = self.bindings(kind).find(|(_, binding)| binding.first == location)?;
        let selected = Selected { number, binding, element: Index::Constant(0), is_widened: false };
        let (op, mut operands) = match dimension {
            Some(dimension) => {
                let (arrayed, multisampled) = (dimension != Dimension::Three, all.multisampled);
                let image = self.sampled_destination(
                    selected,
                    TextureType { texel, dimension, arrayed, multisampled, shadow: false },
                );
                (Op::ImageFetch, Ids::from_slice(&[image, self.own_texel(&all, dimension, slice)]))
            }
            None => {
                let image = self.input_attachment(selected, texel, all.multisampled);
                (Op::ImageRead, Ids::from_slice(&[image, self.zero(&Type::Vector(Scalar::Int, 2))]))
            }
        };
        if all.multisampled {
            operands.extend([ImageOperands::SAMPLE.bits(), self.read_built_in(VulkanBuiltIn::SampleId, &Type::INT)]);
        } else if dimension.is_some() {
            operands.extend([ImageOperands::LOD.bits(), self.zero(&Type::INT)]);
        }
        let color = self.op(op, &Type::Vector(texel, 4), &operands);
        Some(if texel == scalar { color } else { self.op(Op::Bitcast, &Type::Vector(scalar, 4), &[color]) })
    }

    fn sampled_destination(&mut self, selected: Selected, texture: TextureType) -> Id {
        let image_type = self.image_type(texture, None);
        let ty = self.builder.ty(Op::TypeSampledImage, &[image_type]);
        let chain = self.descriptor_chain(selected, StorageClass::UniformConstant, Memory::empty(), |_| ty);
        let descriptor = self.builder.op(Op::Load, ty, &chain);
        self.builder.op(Op::Image, image_type, &[descriptor])
    }

    fn input_attachment(&mut self, selected: Selected, texel: Scalar, multisampled: bool) -> Id {
        self.builder.require(Capability::InputAttachment);
        let texel = self.vector_type(texel, 1);
        let operands = [texel, Dim::DimSubpassData as u32, 0, 0, multisampled.into(), 2, ImageFormat::Unknown as u32];
        let (ty, mut is_new) = (self.builder.ty(Op::TypeImage, &operands), false);
        let chain = self.descriptor_chain(selected, StorageClass::UniformConstant, Memory::empty(), |_| {
            is_new = true;
            ty
        });
        if is_new {
            self.builder.decorate(chain[0], Decoration::InputAttachmentIndex, &[selected.binding.first]);
        }
        self.builder.op(Op::Load, ty, &chain)
    }

    /// Where the fragment lies in a sampled view.
    fn own_texel(&mut self, all: &Destinations, dimension: Dimension, slice: u16) -> Id {
        let position = self.read_built_in(VulkanBuiltIn::FragCoord, &VEC4);
        let mut place: Ids = (0..if dimension == Dimension::One { 1 } else { 2 })
            .map(|axis| {
                let coordinate = self.extract(&Type::FLOAT, position, &[axis]);
                self.convert(coordinate, &Type::FLOAT, &Type::INT)
            })
            .collect();
        place.push(if all.layered && all.is_multiview {
            let view = self.read_built_in(VulkanBuiltIn::ViewIndex, &Type::UINT);
            self.convert(view, &Type::UINT, &Type::INT)
        } else if all.layered {
            self.builder.require(Capability::Geometry);
            self.read_built_in(VulkanBuiltIn::Layer, &Type::INT)
        } else {
            self.filled(&Type::INT, slice.into())
        });
        self.compose(&Type::Vector(Scalar::Int, place.len() as u8), &place)
    }
}
