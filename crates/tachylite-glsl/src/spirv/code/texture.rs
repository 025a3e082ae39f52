//! The functions of samplers.

use spirv::{Capability, ImageOperands, Op, StorageClass};

use crate::Stage;
use crate::assemble::{Binding, BindingKind, BufferChannels, DepthMode};
use crate::ir::{
    Dimension, ExprId, ExprKind, Level, Memory, Reference, Scalar, TexelOffset, TextureCall, TextureOp, TextureType,
    Type,
};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::values::{Index, VEC2, VEC4};

const IVEC2: Type = Type::Vector(Scalar::Int, 2);

/// The evaluated arguments of a call, which serve for whichever descriptor is chosen.
struct Lookup<'a> {
    call: &'a TextureCall,
    texture: TextureType,
    result: &'a Type,
    /// The position, after any projection, and then the array layer.
    coordinates: Ids,
    reference: Option<Id>,
    /// The operands of `call.level`.
    level: Ids,
    /// None, one or four.
    offsets: Ids,
}

/// The descriptor that a lookup uses.
#[derive(Clone, Copy)]
struct Source {
    /// A sampled image, or for a buffer an image.
    descriptor: Id,
    image_type: Id,
    /// Its number in the variant, where that is known.
    sampler: Option<u32>,
}

impl Generator<'_> {
    pub(super) fn texture(&mut self, call: &TextureCall, result: &Type) -> Id {
        let Type::Sampler(texture) = self.shader[call.sampler].ty else { return 0 };
        let handle = self.handle(call.sampler);
        let lookup = self.lookup(call, texture, result);
        let is_buffer = texture.dimension == Dimension::Buffer;
        let slots = &self.program.reflection().samplers;
        let kind = if is_buffer { BindingKind::SamplerBuffer } else { BindingKind::Sampler };
        let fits = |binding: &Binding| slots[binding.first as usize].ty == texture;
        self.select_descriptor(&handle, kind, result, fits, |this, selected| {
            let image_type = this.image_type(texture, None);
            let ty = if is_buffer { image_type } else { this.builder.ty(Op::TypeSampledImage, &[image_type]) };
            let chain = this.descriptor_chain(selected, StorageClass::UniformConstant, Memory::empty(), |_| ty);
            let pointer = this.descriptor_pointer(&chain, StorageClass::UniformConstant);
            let sampler = match selected.element {
                Index::Constant(element) => Some(selected.binding.first_sampler + element),
                Index::Dynamic(_) => None,
            };
            let source = Source { descriptor: this.builder.op(Op::Load, ty, &[pointer]), image_type, sampler };
            match call.op {
                TextureOp::QueryLod => this.sample(&lookup, source),
                TextureOp::Sample | TextureOp::Gather { .. } | TextureOp::Fetch => this.texel(&lookup, source),
                TextureOp::Size => this.texture_size(&lookup, source, result, lookup.level.first().copied()),
                TextureOp::QueryLevels | TextureOp::Samples => {
                    this.builder.require(Capability::ImageQuery);
                    let image = this.bare_image(texture, source);
                    this.op(
                        if call.op == TextureOp::Samples { Op::ImageQuerySamples } else { Op::ImageQueryLevels },
                        result,
                        &[image],
                    )
                }
            }
        })
    }

    fn lookup<'a>(&mut self, call: &'a TextureCall, texture: TextureType, result: &'a Type) -> Lookup<'a> {
        let mut coordinates = call.coordinate.map_or_else(Ids::new, |coordinate| {
            let value = self.expression(coordinate);
            self.components(&self.shader[coordinate].ty, value)
        });
        let mut reference = call.reference.map(|reference| match reference {
            Reference::Component(component) => coordinates[usize::from(component)],
            Reference::Separate(value) => self.expression(value),
        });
        let divisor = coordinates.last().copied().filter(|_| call.projective);
        coordinates.truncate(usize::from(texture.dimension.coordinates()) + usize::from(texture.arrayed));
        if let Some(divisor) = divisor {
            for value in coordinates.iter_mut().chain(&mut reference) {
                *value = self.op(Op::FDiv, &Type::FLOAT, &[*value, divisor]);
            }
        }
        let level = match call.level {
            Level::Implicit => Ids::new(),
            Level::Bias(value) | Level::Lod(value) | Level::SampleIndex(value) => self.expressions(&[value]),
            Level::Gradient { dx, dy } => self.expressions(&[dx, dy]),
        };
        let offsets = match call.offset.map(|(TexelOffset::Single(value) | TexelOffset::Four(value))| value) {
            Some(value) => self.offsets(value),
            None => Ids::new(),
        };
        Lookup { call, texture, result, coordinates, reference, level, offsets }
    }

    fn offsets(&mut self, id: ExprId) -> Ids {
        match &self.shader[id].kind {
            ExprKind::Constant(crate::ir::Constant::Aggregate(four)) => {
                four.iter().map(|offset| self.constant(&IVEC2, offset)).collect()
            }
            _ => self.expressions(&[id]),
        }
    }

    fn bare_image(&mut self, texture: TextureType, source: Source) -> Id {
        match texture.dimension {
            Dimension::Buffer => source.descriptor,
            _ => self.builder.op(Op::Image, source.image_type, &[source.descriptor]),
        }
    }

    fn texture_size(&mut self, lookup: &Lookup, source: Source, ty: &Type, level: Option<Id>) -> Id {
        self.builder.require(Capability::ImageQuery);
        let image = self.bare_image(lookup.texture, source);
        if lookup.texture.multisampled || lookup.texture.dimension == Dimension::Buffer {
            return self.op(Op::ImageQuerySize, ty, &[image]);
        }
        let level = level.unwrap_or_else(|| self.zero(&Type::INT));
        self.op(Op::ImageQuerySizeLod, ty, &[image, level])
    }

    /// The result of a lookup, with integers extended as the texture's own format would have them.
    fn texel(&mut self, lookup: &Lookup, source: Source) -> Id {
        let texel =
            if lookup.call.op == TextureOp::Fetch { self.fetch(lookup, source) } else { self.sample(lookup, source) };
        let Some(bits) = source.sampler.and_then(|sampler| self.variant.samplers.flipped_sign_bits(sampler)) else {
            return texel;
        };
        let extend = if lookup.texture.texel == Scalar::Int { Op::BitFieldUExtract } else { Op::BitFieldSExtract };
        let operands = [texel, self.uint(0), self.uint(bits)];
        self.op(extend, lookup.result, &operands)
    }

    fn fetch(&mut self, lookup: &Lookup, source: Source) -> Id {
        let mut coordinates = lookup.coordinates.clone();
        if let Some(&offset) = lookup.offsets.first() {
            let offset = self.components(&Type::vector(Scalar::Int, lookup.texture.dimension.coordinates()), offset);
            for (coordinate, offset) in coordinates.iter_mut().zip(offset) {
                *coordinate = self.op(Op::IAdd, &Type::INT, &[*coordinate, offset]);
            }
        }
        let coordinate = self.compose(&Type::vector(Scalar::Int, coordinates.len() as u8), &coordinates);
        let mut operands = Ids::from_slice(&[self.bare_image(lookup.texture, source), coordinate]);
        if lookup.texture.dimension != Dimension::Buffer {
            let kind = if lookup.texture.multisampled { ImageOperands::SAMPLE } else { ImageOperands::LOD };
            operands.extend([kind.bits(), lookup.level.first().copied().unwrap_or_else(|| self.zero(&Type::INT))]);
        }
        let texel = self.op(Op::ImageFetch, lookup.result, &operands);
        // A format of one or two channels is fetched with 0 in blue and 1 in alpha.
        let order =
            match source.sampler.map(|sampler| self.variant.samplers.buffer_channels(sampler)).unwrap_or_default() {
                BufferChannels::Color => return texel,
                BufferChannels::Alpha => [2, 2, 2, 0],
                BufferChannels::Luminance => [0, 0, 0, 3],
                BufferChannels::Intensity => [0; 4],
                BufferChannels::LuminanceAlpha => [0, 0, 0, 1],
            };
        let channels = self.components(lookup.result, texel);
        self.compose(lookup.result, &order.map(|channel| channels[channel]))
    }

    /// The coordinate and the level operands as Vulkan takes them: normalised, and with `GL_CLAMP` applied.
    fn sampling_position(&mut self, lookup: &Lookup, source: Source) -> (Id, Ids) {
        let (mut coordinates, mut level) = (lookup.coordinates.clone(), lookup.level.clone());
        if lookup.texture.dimension == Dimension::Rectangle {
            let size = self.texture_size(lookup, source, &IVEC2, None);
            let size = self.convert(size, &IVEC2, &VEC2);
            for (coordinate, size) in coordinates.iter_mut().zip(self.components(&VEC2, size)) {
                *coordinate = self.op(Op::FDiv, &Type::FLOAT, &[*coordinate, size]);
            }
            if matches!(lookup.call.level, Level::Gradient { .. }) {
                level.iter_mut().for_each(|gradient| *gradient = self.op(Op::FDiv, &VEC2, &[*gradient, size]));
            }
        }
        let clamps = source.sampler.map_or([false; 3], |sampler| self.variant.samplers.clamp(sampler));
        for (coordinate, _) in coordinates.iter_mut().zip(clamps).filter(|(_, clamps)| *clamps) {
            *coordinate = self.saturate(&Type::FLOAT, *coordinate);
        }
        (self.compose(&Type::vector(Scalar::Float, coordinates.len() as u8), &coordinates), level)
    }

    fn sample(&mut self, lookup: &Lookup, source: Source) -> Id {
        let (coordinate, mut level) = self.sampling_position(lookup, source);
        let mut operands = Ids::from_slice(&[source.descriptor, coordinate]);
        let clamps = source.sampler.is_some_and(|sampler| self.variant.samplers.clamps_reference(sampler));
        operands.extend(lookup.reference.map(|depth| if clamps { self.saturate(&Type::FLOAT, depth) } else { depth }));
        match lookup.call.op {
            TextureOp::QueryLod => {
                self.builder.require(Capability::ImageQuery);
                return self.op(Op::ImageQueryLod, lookup.result, &operands);
            }
            TextureOp::Gather { component } => return self.gather(lookup, &operands, component),
            _ => {}
        }
        let mut mask = match lookup.call.level {
            Level::Lod(_) => ImageOperands::LOD,
            Level::Gradient { .. } => ImageOperands::GRAD,
            _ if self.stage != Stage::Fragment => {
                level = Ids::from_slice(&[self.float(0.0)]);
                ImageOperands::LOD
            }
            Level::Bias(_) => ImageOperands::BIAS,
            Level::Implicit | Level::SampleIndex(_) => ImageOperands::NONE,
        };
        let is_explicit = mask.intersects(ImageOperands::LOD | ImageOperands::GRAD);
        mask.set(ImageOperands::CONST_OFFSET, !lookup.offsets.is_empty());
        operands.extend((!mask.is_empty()).then_some(mask.bits()));
        operands.extend(level.into_iter().chain(lookup.offsets.iter().copied()));
        if lookup.reference.is_none() {
            return self.op(
                if is_explicit { Op::ImageSampleExplicitLod } else { Op::ImageSampleImplicitLod },
                lookup.result,
                &operands,
            );
        }
        let op = if is_explicit { Op::ImageSampleDrefExplicitLod } else { Op::ImageSampleDrefImplicitLod };
        let depth = self.op(op, &Type::FLOAT, &operands);
        if *lookup.result == Type::FLOAT {
            return depth;
        }
        let (zero, one) = (self.float(0.0), self.float(1.0));
        let color = match source.sampler.map(|sampler| self.variant.samplers.depth_mode(sampler)).unwrap_or_default() {
            DepthMode::Luminance => [depth, depth, depth, one],
            DepthMode::Intensity => [depth; 4],
            DepthMode::Alpha => [zero, zero, zero, depth],
            DepthMode::Red => [depth, zero, zero, one],
        };
        self.compose(&VEC4, &color)
    }

    /// `position` holds the sampled image, the coordinate and any reference.
    fn gather(&mut self, lookup: &Lookup, position: &[Id], component: u8) -> Id {
        let op = if lookup.reference.is_some() { Op::ImageDrefGather } else { Op::ImageGather };
        let mut operands = Ids::from_slice(position);
        operands.extend(lookup.reference.is_none().then(|| self.uint(component.into())));
        let offset_kind = match lookup.call.offset {
            None => return self.op(op, lookup.result, &operands),
            Some(TexelOffset::Single(offset)) if !matches!(self.shader[offset].kind, ExprKind::Constant(_)) => {
                self.builder.require(Capability::ImageGatherExtended);
                ImageOperands::OFFSET
            }
            Some(_) => ImageOperands::CONST_OFFSET,
        };
        let gather_at =
            |offset: &Id| self.op(op, lookup.result, &[&operands[..], &[offset_kind.bits(), *offset]].concat());
        let gathers: Ids = lookup.offsets.iter().map(gather_at).collect();
        if let [only] = *gathers {
            return only;
        }
        // Each of four offsets contributes the texel (i0, j0) of its footprint, which a gather returns last.
        let texel = Type::Scalar(lookup.texture.texel);
        let texels: Ids = gathers.iter().map(|gather| self.extract(&texel, *gather, &[3])).collect();
        self.compose(lookup.result, &texels)
    }
}
