//! Advanced blending, which few Vulkan devices have. The shader fetches what its sample holds, and blends with that itself.

use spirv::{BuiltIn as VulkanBuiltIn, Capability, ImageOperands, Op, StorageClass};

use crate::assemble::{AdvancedBlend, BindingKind};
use crate::ir::{Dimension, Memory, Scalar, TextureType, Type};
use crate::spirv::Generator;
use crate::spirv::builder::Id;
use crate::spirv::memory::Selected;
use crate::spirv::values::{Index, VEC4};

const VEC3: Type = Type::Vector(Scalar::Float, 3);

impl Generator<'_> {
    /// What a colour becomes over the destination.
    pub(super) fn blend(&mut self, blend: AdvancedBlend, color: [Id; 4]) -> [Id; 4] {
        let (Some(destination), Some((name, _))) = (self.fetch_destination(blend), blend.equation.iter_names().next())
        else {
            return color;
        };
        let source = self.compose(&VEC4, &color);
        let both = [source, destination].map(|color| self.saturate(&VEC4, color));
        let bases = both.map(|color| (&VEC3, self.library_call("base_color", &VEC3, &[(&VEC4, color)])));
        let overlap = self.library_call(&format!("blend_{}", name.to_lowercase()), &VEC3, &bases);
        let result = self.library_call("composite", &VEC4, &[(&VEC3, overlap), (&VEC4, both[0]), (&VEC4, both[1])]);
        [0, 1, 2, 3].map(|component| self.extract(&Type::FLOAT, result, &[component]))
    }

    fn fetch_destination(&mut self, blend: AdvancedBlend) -> Option<Id> {
        let (number, binding) = self.bindings(BindingKind::Destination).next()?;
        let AdvancedBlend { dimension, multisampled, .. } = blend;
        let arrayed = dimension != Dimension::Three;
        let image_type = self
            .image_type(TextureType { texel: Scalar::Float, dimension, arrayed, multisampled, shadow: false }, None);
        let ty = self.builder.ty(Op::TypeSampledImage, &[image_type]);
        let selected = Selected { number, binding, element: Index::Constant(0), is_widened: false };
        let chain = self.descriptor_chain(selected, StorageClass::UniformConstant, Memory::empty(), |_| ty);
        let descriptor = self.builder.op(Op::Load, ty, &chain);
        let image = self.builder.op(Op::Image, image_type, &[descriptor]);

        let position = self.read_built_in(VulkanBuiltIn::FragCoord, &VEC4);
        let mut place: Vec<_> = (0..if dimension == Dimension::One { 1 } else { 2 })
            .map(|axis| {
                let coordinate = self.extract(&Type::FLOAT, position, &[axis]);
                self.convert(coordinate, &Type::FLOAT, &Type::INT)
            })
            .collect();
        place.push(match blend.slice {
            Some(slice) => self.filled(&Type::INT, slice.into()),
            None if blend.is_multiview => {
                let view = self.read_built_in(VulkanBuiltIn::ViewIndex, &Type::UINT);
                self.convert(view, &Type::UINT, &Type::INT)
            }
            None => {
                self.builder.require(Capability::Geometry);
                self.read_built_in(VulkanBuiltIn::Layer, &Type::INT)
            }
        });
        let place = self.compose(&Type::Vector(Scalar::Int, place.len() as u8), &place);
        let (kind, level) = match multisampled {
            true => (ImageOperands::SAMPLE, self.read_built_in(VulkanBuiltIn::SampleId, &Type::INT)),
            false => (ImageOperands::LOD, self.zero(&Type::INT)),
        };
        Some(self.op(Op::ImageFetch, &VEC4, &[image, place, kind.bits(), level]))
    }
}
