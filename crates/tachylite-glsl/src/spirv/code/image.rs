//! Image types, and the functions of storage images.

use spirv::{Capability, Dim, ImageFormat, ImageOperands, Op, StorageClass};

use crate::assemble::{Binding, BindingKind, DriverValue};
use crate::ir::{Dimension, HandleType, ImageCall, ImageOp, Memory, Scalar, TextureType, Type};
use crate::reflect::{HandleTable, ImageSlot};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};

const IVEC3: Type = Type::Vector(Scalar::Int, 3);

impl Generator<'_> {
    /// A sampled image, or with a `format` a storage image. A rectangle is a 2D image.
    pub(in crate::spirv) fn image_type(&mut self, texture: TextureType, format: Option<ImageFormat>) -> Id {
        use Capability::*;
        let is_storage = format.is_some();
        let (dimension, capabilities) = match texture.dimension {
            Dimension::One => (Dim::Dim1D, Some([Sampled1D, Image1D])),
            Dimension::Two | Dimension::Rectangle | Dimension::External => (Dim::Dim2D, None),
            Dimension::Three => (Dim::Dim3D, None),
            Dimension::Cube => (Dim::DimCube, texture.arrayed.then_some([SampledCubeArray, ImageCubeArray])),
            Dimension::Buffer => (Dim::DimBuffer, Some([SampledBuffer, ImageBuffer])),
        };
        let needs = [
            capabilities.map(|pair| pair[usize::from(is_storage)]),
            (is_storage && texture.multisampled).then_some(StorageImageMultisample),
            (is_storage && texture.multisampled && texture.arrayed).then_some(ImageMSArray),
            format.is_some_and(is_extended).then_some(StorageImageExtendedFormats),
        ];
        needs.into_iter().flatten().for_each(|capability| self.builder.require(capability));
        let texel = self.vector_type(texture.texel, 1);
        let [shadow, arrayed, multisampled] = [texture.shadow, texture.arrayed, texture.multisampled].map(u32::from);
        let format = format.unwrap_or(ImageFormat::Unknown) as u32;
        self.builder.ty(
            Op::TypeImage,
            &[texel, dimension as u32, shadow, arrayed, multisampled, 1 + u32::from(is_storage), format],
        )
    }

    pub(super) fn image(&mut self, call: &ImageCall, result: &Type) -> Id {
        let ty = &self.shader[call.image].ty;
        let (Type::Image(texture) | Type::Handle(HandleType { texture, .. })) = *ty else { return 0 };
        let handle = self.handle(call.image);
        let coordinate = call.coordinate.map_or(0, |coordinate| self.expression(coordinate));
        let sample = call.sample.map(|sample| self.expression(sample));
        let texel = (call.op == ImageOp::SparseLoad).then(|| self.place(call.data[0]));
        let data = self.expressions(if texel.is_some() { &[] } else { &call.data });

        let reflection = self.program.reflection();
        let kind = match *ty {
            Type::Handle(handle) => BindingKind::of_handles(handle),
            _ if texture.dimension == Dimension::Buffer => BindingKind::ImageBuffer,
            _ => BindingKind::Image,
        };
        let is_handle = matches!(kind, BindingKind::Handles { .. });
        let slot_of = |&Binding { first, .. }: &Binding| match is_handle {
            true => as_slot(&reflection.handle_tables[first as usize]),
            false => reflection.images[first as usize],
        };
        let fits = |binding: &Binding| {
            let slot = slot_of(binding);
            slot.ty == texture && (!is_handle || slot.format.is_some() == matches!(call.op, ImageOp::Atomic(_)))
        };
        self.select_descriptor(&handle, kind, result, fits, |this, selected| {
            let slot = slot_of(&selected.binding);
            // A handle about which little is known can name images that the call never gets.
            let is_written = slot.written_by.contains(this.stage);
            if !is_written && matches!(call.op, ImageOp::Store | ImageOp::Atomic(_)) {
                return this.zero(result);
            }
            let memory = if is_written { slot.memory } else { slot.memory | Memory::READ_ONLY };
            let slice = selected.variant_number().filter(|_| selected.is_widened);
            let viewed = if slice.is_some() { TextureType { dimension: Dimension::Three, ..texture } } else { texture };
            let coordinate = match slice {
                Some(number) if call.coordinate.is_some() => {
                    let slice = this.driver_value(DriverValue::ImageSlices, number, Scalar::Int);
                    this.compose(&IVEC3, &[coordinate, slice])
                }
                _ => coordinate,
            };
            let image_type = this.image_type(viewed, Some(slot.format.unwrap_or(ImageFormat::Unknown)));
            let chain = this.descriptor_chain(selected, StorageClass::UniformConstant, memory, |_| image_type);
            let pointer = this.descriptor_pointer(&chain, StorageClass::UniformConstant);
            this.note_divergence(kind, pointer);
            if let ImageOp::Atomic(op) = call.op {
                // GL leaves atomics on other formats undefined; Vulkan forbids them.
                if !matches!(slot.format, Some(ImageFormat::R32i | ImageFormat::R32ui | ImageFormat::R32f)) {
                    return this.zero(result);
                }
                let texel_type = this.ty(result);
                let pointer_type = this.builder.pointer_type(StorageClass::Image, texel_type);
                let sample = sample.unwrap_or_else(|| this.uint(0));
                let texel = this.builder.op(Op::ImageTexelPointer, pointer_type, &[pointer, coordinate, sample]);
                this.note_divergence(kind, texel);
                return this.atomic(Some(op), result, texel, &data);
            }
            let image = this.builder.op(Op::Load, image_type, &[pointer]);
            this.note_divergence(kind, image);
            if matches!(call.op, ImageOp::Size | ImageOp::Samples) {
                this.builder.require(Capability::ImageQuery);
                if slice.is_some() {
                    let size = this.op(Op::ImageQuerySize, &IVEC3, &[image]);
                    return this.swizzle(Scalar::Int, size, &[0, 1]);
                }
                return this.op(
                    if call.op == ImageOp::Size { Op::ImageQuerySize } else { Op::ImageQuerySamples },
                    result,
                    &[image],
                );
            }
            let is_load = call.op != ImageOp::Store;
            if slot.format.is_none() {
                this.builder.require(if is_load {
                    Capability::StorageImageReadWithoutFormat
                } else {
                    Capability::StorageImageWriteWithoutFormat
                });
            }
            let sample = sample.into_iter().flat_map(|sample| [ImageOperands::SAMPLE.bits(), sample]);
            let operands: Ids = [image, coordinate].into_iter().chain(data.iter().copied()).chain(sample).collect();
            if let Some(place) = &texel {
                let ty = Type::Vector(texture.texel, 4);
                let [code, value] = this.sparse_op(Op::ImageSparseRead, &ty, &operands);
                this.store_texel(place, &ty, value);
                return code;
            }
            if is_load {
                return this.op(Op::ImageRead, result, &operands);
            }
            this.builder.emit(Op::ImageWrite, &operands);
            0
        })
    }
}

/// Variables with any qualifiers choose from one table, so it has those that suit them all.
fn as_slot(&HandleTable { ty, is_atomic, written_by, referenced_by }: &HandleTable) -> ImageSlot {
    let format = is_atomic.then_some(match ty.texture.texel {
        Scalar::Int => ImageFormat::R32i,
        Scalar::Uint => ImageFormat::R32ui,
        _ => ImageFormat::R32f,
    });
    ImageSlot { ty: ty.texture, unit: 0, format, memory: Memory::COHERENT, written_by, referenced_by }
}

fn is_extended(format: ImageFormat) -> bool {
    use ImageFormat::*;
    let is_float = matches!(format, Unknown | Rgba32f | Rgba16f | R32f | Rgba8 | Rgba8Snorm);
    !is_float && !matches!(format, Rgba32i | Rgba16i | Rgba8i | R32i | Rgba32ui | Rgba16ui | Rgba8ui | R32ui)
}
