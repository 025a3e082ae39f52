//! The functions of samplers.

use std::cell::Cell;

use spirv::{Capability, GLOp, ImageOperands, Op, StorageClass};

use crate::assemble::{Binding, BindingKind, BufferChannels, Chroma, DepthMode, DriverValue, YuvEncoding};
use crate::ir::{
    Dimension, ExprId, ExprKind, HandleType, Level, Memory, Reference, Scalar, TexelOffset, TextureCall, TextureOp,
    TextureType, Type,
};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::{Place, Selected};
use crate::spirv::values::{VEC2, VEC4};

const IVEC2: Type = Type::Vector(Scalar::Int, 2);

/// The evaluated arguments of a call, which serve for whichever descriptor is chosen.
#[derive(Clone)]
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
    lod_clamp: Option<Id>,
    /// The code of residency, once a sparse lookup has been made.
    residency: Cell<Id>,
}

/// The descriptor that a lookup uses.
#[derive(Clone, Copy)]
struct Source {
    /// A sampled image, or for a buffer an image.
    descriptor: Id,
    image_type: Id,
    kind: BindingKind,
    /// Its number in the variant, where that is known.
    sampler: Option<u32>,
    /// The same with a white border, if the shader has to mix the real one in.
    white: Option<Id>,
    /// Those of Cb and Cr, if it is that of Y.
    chroma: Option<([Id; 2], YuvEncoding)>,
}

impl Generator<'_> {
    pub(super) fn texture(&mut self, call: &TextureCall, result: &Type) -> Id {
        let ty = &self.shader[call.sampler].ty;
        let (Type::Sampler(texture) | Type::Handle(HandleType { texture, .. })) = *ty else { return 0 };
        let handle = self.handle(call.sampler);
        let compares = texture.shadow && call.op == TextureOp::Sample;
        let texel_type = Type::vector(texture.texel, if compares { 1 } else { 4 });
        let lookup = self.lookup(call, texture, if call.texel.is_some() { &texel_type } else { result });
        let place = call.texel.map(|texel| self.place(texel));
        let reflection = self.program.reflection();
        let kind = match *ty {
            Type::Handle(handle) => BindingKind::of_handles(handle),
            _ if texture.dimension == Dimension::Buffer => BindingKind::SamplerBuffer,
            _ => BindingKind::Sampler,
        };
        let fits = |binding: &Binding| match kind {
            BindingKind::Handles { .. } => reflection.handle_tables[binding.first as usize].ty.texture == texture,
            _ => reflection.samplers[binding.first as usize].ty == texture,
        };
        self.select_descriptor(&handle, kind, result, fits, |this, selected| {
            let mut lookup = if selected.is_widened { this.in_one_row(&lookup) } else { lookup.clone() };
            let stored = selected.variant_number().and_then(|sampler| this.variant.samplers.texel(sampler));
            lookup.texture.texel = stored.unwrap_or(texture.texel);
            let source = this.load_source(lookup.texture, selected);
            match call.op {
                TextureOp::QueryLod => this.sample(&lookup, source),
                TextureOp::Sample | TextureOp::Gather { .. } | TextureOp::Fetch => {
                    let texel = if stored.is_some() {
                        this.retyped_texel(&lookup, source)
                    } else {
                        this.texel(&lookup, source)
                    };
                    let Some(place) = &place else { return texel };
                    this.store_texel(place, lookup.result, texel);
                    lookup.residency.get()
                }
                TextureOp::Size if selected.is_widened => {
                    let ty = Type::Vector(Scalar::Int, result.components() + 1);
                    let size = this.texture_size(&lookup, source, &ty, lookup.level.first().copied());
                    this.swizzle(Scalar::Int, size, &[0, 2][..result.components().into()])
                }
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

    fn load_source(&mut self, texture: TextureType, selected: Selected) -> Source {
        let (image_type, sampler) = (self.image_type(texture, None), selected.variant_number());
        let is_buffer = texture.dimension == Dimension::Buffer;
        let ty = if is_buffer { image_type } else { self.builder.ty(Op::TypeSampledImage, &[image_type]) };
        let is_mixed = sampler.is_some_and(|sampler| self.variant.samplers.mixes_border(sampler));
        let twin = |kind| self.bindings(kind).find(|(_, twin)| twin.first_sampler == selected.binding.first_sampler);
        let white = twin(BindingKind::WhiteBorder).filter(|_| is_mixed);
        let chroma = twin(BindingKind::Chroma(Chroma::Cb)).zip(twin(BindingKind::Chroma(Chroma::Cr)));
        let chroma = chroma.zip(sampler.and_then(|sampler| self.variant.samplers.yuv(sampler)));
        let kind = selected.binding.kind;
        let mut load = |selected| {
            let chain = self.descriptor_chain(selected, StorageClass::UniformConstant, Memory::empty(), |_| ty);
            let pointer = self.descriptor_pointer(&chain, StorageClass::UniformConstant);
            self.note_divergence(kind, pointer);
            let descriptor = self.builder.op(Op::Load, ty, &[pointer]);
            self.note_divergence(kind, descriptor)
        };
        let descriptor = load(selected);
        let mut load_twin = |(number, binding)| load(Selected { number, binding, ..selected });
        let white = white.map(&mut load_twin);
        let chroma = chroma.map(|((cb, cr), encoding)| ([cb, cr].map(&mut load_twin), encoding));
        Source { descriptor, image_type, kind, sampler, white, chroma }
    }

    /// An instruction that reads an image, or its sparse twin if the lookup wants to know of residency.
    fn read_image(&mut self, lookup: &Lookup, op: Op, ty: &Type, operands: &[Id]) -> Id {
        let sparse = match op {
            _ if lookup.call.texel.is_none() => return self.op(op, ty, operands),
            Op::ImageSampleImplicitLod => Op::ImageSparseSampleImplicitLod,
            Op::ImageSampleExplicitLod => Op::ImageSparseSampleExplicitLod,
            Op::ImageSampleDrefImplicitLod => Op::ImageSparseSampleDrefImplicitLod,
            Op::ImageSampleDrefExplicitLod => Op::ImageSparseSampleDrefExplicitLod,
            Op::ImageGather => Op::ImageSparseGather,
            Op::ImageDrefGather => Op::ImageSparseDrefGather,
            _ => Op::ImageSparseFetch,
        };
        let [code, texel] = self.sparse_op(sparse, ty, operands);
        lookup.residency.set(code);
        texel
    }

    /// The code of residency and the texel that a sparse instruction gives.
    pub(super) fn sparse_op(&mut self, op: Op, texel: &Type, operands: &[Id]) -> [Id; 2] {
        self.builder.require(Capability::SparseResidency);
        let members = [self.ty(&Type::INT), self.ty(texel)];
        let pair_type = self.builder.ty(Op::TypeStruct, &members);
        let pair = self.builder.op(op, pair_type, operands);
        [self.extract(&Type::INT, pair, &[0]), self.extract(texel, pair, &[1])]
    }

    pub(super) fn store_texel(&mut self, place: &Place, ty: &Type, texel: Id) {
        let texel = self.convert(texel, ty, &place.ty);
        self.store(place, texel);
    }

    /// The colour of a texture whose Y, Cb and Cr are read one by one.
    fn yuv_texel(&mut self, lookup: &Lookup, source: Source, (chroma, encoding): ([Id; 2], YuvEncoding)) -> Id {
        let luma = Source { chroma: None, ..source };
        let first = self.texel(lookup, luma);
        let [cb, cr] = chroma.map(|descriptor| {
            let (plane, mut lookup) = (Source { descriptor, ..luma }, lookup.clone());
            if lookup.call.op == TextureOp::Fetch {
                let sizes = [plane, luma].map(|source| self.texture_size(&lookup, source, &IVEC2, None));
                let position = self.compose(&IVEC2, &lookup.coordinates);
                let scaled = self.op(Op::IMul, &IVEC2, &[position, sizes[0]]);
                let position = self.op(Op::SDiv, &IVEC2, &[scaled, sizes[1]]);
                lookup.coordinates = self.components(&IVEC2, position);
            }
            let texel = self.texel(&lookup, plane);
            self.extract(&Type::FLOAT, texel, &[0])
        });
        let (parts, one) = (self.components(&VEC4, first), self.float(1.0));
        let yuv = self.compose(&VEC4, &[parts[0], cb, cr, one]);
        let [red, green, blue] = encoding.to_rgb().map(|factors| {
            let factors = factors.map(|factor| self.float(factor));
            let factors = self.compose(&VEC4, &factors);
            self.op(Op::Dot, &Type::FLOAT, &[yuv, factors])
        });
        let color = self.compose(&VEC4, &[red, green, blue, parts[3]]);
        self.saturate(&VEC4, color)
    }

    /// A 1D lookup as a 2D one along the middle of the only row.
    fn in_one_row<'a>(&mut self, lookup: &Lookup<'a>) -> Lookup<'a> {
        let mut widened = lookup.clone();
        widened.texture.dimension = Dimension::Two;
        let (zero, is_fetch) = (self.zero(&Type::INT), lookup.call.op == TextureOp::Fetch);
        if !widened.coordinates.is_empty() {
            widened.coordinates.insert(1, if is_fetch { zero } else { self.float(0.5) });
        }
        if matches!(lookup.call.level, Level::Gradient { .. }) {
            let level = self.float(0.0);
            widened.level.iter_mut().for_each(|gradient| *gradient = self.compose(&VEC2, &[*gradient, level]));
        }
        for offset in &mut widened.offsets {
            *offset = if is_fetch {
                self.compose(&IVEC2, &[*offset, zero])
            } else {
                let ty = self.ty(&IVEC2);
                self.builder.constant(Op::ConstantComposite, ty, &[*offset, zero])
            };
        }
        widened
    }

    fn lookup<'a>(&mut self, call: &'a TextureCall, texture: TextureType, result: &'a Type) -> Lookup<'a> {
        let mut coordinates = call.coordinate.map_or_else(Ids::new, |coordinate| {
            let value = self.evaluate(coordinate);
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
        let lod_clamp = call.lod_clamp.map(|least| self.expression(least));
        Lookup { call, texture, result, coordinates, reference, level, offsets, lod_clamp, residency: Cell::new(0) }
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
            _ => {
                let image = self.builder.op(Op::Image, source.image_type, &[source.descriptor]);
                self.note_divergence(source.kind, image)
            }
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
        if let Some(chroma) = source.chroma {
            return self.yuv_texel(lookup, source, chroma);
        }
        let texel =
            if lookup.call.op == TextureOp::Fetch { self.fetch(lookup, source) } else { self.sample(lookup, source) };
        let Some(bits) = source.sampler.and_then(|sampler| self.variant.samplers.flipped_sign_bits(sampler)) else {
            return texel;
        };
        let extend = if lookup.texture.texel == Scalar::Int { Op::BitFieldUExtract } else { Op::BitFieldSExtract };
        let operands = [texel, self.uint(0), self.uint(bits)];
        self.op(extend, lookup.result, &operands)
    }

    /// The bits of a texel whose type is that of `lookup.texture`, and not that of the result.
    fn retyped_texel(&mut self, lookup: &Lookup, source: Source) -> Id {
        let stored = Lookup { result: &lookup.result.with_scalar(lookup.texture.texel), ..lookup.clone() };
        let texel = self.texel(&stored, source);
        lookup.residency.set(stored.residency.get());
        self.op(Op::Bitcast, lookup.result, &[texel])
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
        let texel = self.read_image(lookup, Op::ImageFetch, lookup.result, &operands);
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
        if lookup.texture.dimension != Dimension::Cube {
            for (coordinate, _) in coordinates.iter_mut().zip(clamps).filter(|(_, clamps)| *clamps) {
                *coordinate = self.saturate(&Type::FLOAT, *coordinate);
            }
        } else if clamps[0] && lookup.call.op != TextureOp::QueryLod {
            self.keep_within_face(lookup, source, &mut coordinates[..3]);
        }
        (self.compose(&Type::vector(Scalar::Float, coordinates.len() as u8), &coordinates), level)
    }

    /// Moves a direction to at least half a texel of the base level from the edges of its face.
    fn keep_within_face(&mut self, lookup: &Lookup, source: Source, direction: &mut [Id]) {
        let size = Type::Vector(Scalar::Int, 2 + u8::from(lookup.texture.arrayed));
        let size = self.texture_size(lookup, source, &size, None);
        let side = self.extract(&Type::INT, size, &[0]);
        let side = self.convert(side, &Type::INT, &Type::FLOAT);
        let [x, y, z] = [0, 1, 2].map(|axis| self.extended(GLOp::FAbs, &Type::FLOAT, &[direction[axis]]));
        let larger = self.extended(GLOp::FMax, &Type::FLOAT, &[x, y]);
        let major = self.extended(GLOp::FMax, &Type::FLOAT, &[larger, z]);
        let margin = self.op(Op::FDiv, &Type::FLOAT, &[major, side]);
        let most = self.op(Op::FSub, &Type::FLOAT, &[major, margin]);
        let least = self.op(Op::FNegate, &Type::FLOAT, &[most]);
        // Exactly one axis is the major one: z wins a tie, and then y.
        let beyond_y = self.extended(GLOp::FMax, &Type::FLOAT, &[y, z]);
        let is_x = self.op(Op::FOrdGreaterThan, &Type::BOOL, &[x, beyond_y]);
        let is_z = self.op(Op::FOrdGreaterThanEqual, &Type::BOOL, &[z, larger]);
        let is_y = self.op(Op::LogicalEqual, &Type::BOOL, &[is_x, is_z]);
        for (component, is_major) in direction.iter_mut().zip([is_x, is_y, is_z]) {
            let inside = self.extended(GLOp::FClamp, &Type::FLOAT, &[*component, least, most]);
            *component = self.op(Op::Select, &Type::FLOAT, &[is_major, *component, inside]);
        }
    }

    fn sample(&mut self, lookup: &Lookup, source: Source) -> Id {
        let (coordinate, mut level) = self.sampling_position(lookup, source);
        let mut operands = Ids::from_slice(&[source.descriptor, coordinate]);
        let clamps = source.sampler.is_some_and(|sampler| self.variant.samplers.clamps_reference(sampler));
        operands.extend(lookup.reference.map(|depth| if clamps { self.saturate(&Type::FLOAT, depth) } else { depth }));
        match lookup.call.op {
            TextureOp::QueryLod if !self.has_derivatives() => return self.zero(lookup.result),
            TextureOp::QueryLod => {
                self.builder.require(Capability::ImageQuery);
                return self.op(Op::ImageQueryLod, lookup.result, &operands);
            }
            TextureOp::Gather { component } => {
                let gather = |this: &mut Self, operands: &[Id]| this.gather(lookup, operands, component);
                return self.with_border(lookup, source, lookup.result, &operands, gather);
            }
            _ if source.sampler.is_some_and(|sampler| self.variant.samplers.filters(sampler)) => {
                return self.filtered(lookup, source, coordinate);
            }
            _ => {}
        }
        let mut lod_clamp = lookup.lod_clamp;
        let mut mask = match lookup.call.level {
            Level::Lod(_) => ImageOperands::LOD,
            Level::Gradient { .. } => ImageOperands::GRAD,
            _ if !self.has_derivatives() => {
                level = Ids::from_slice(&[lod_clamp.take().unwrap_or_else(|| self.float(0.0))]);
                ImageOperands::LOD
            }
            Level::Bias(_) => ImageOperands::BIAS,
            Level::Implicit | Level::SampleIndex(_) => ImageOperands::NONE,
        };
        let is_explicit = mask.intersects(ImageOperands::LOD | ImageOperands::GRAD);
        mask.set(ImageOperands::CONST_OFFSET, !lookup.offsets.is_empty());
        if lod_clamp.is_some() {
            self.builder.require(Capability::MinLod);
            mask |= ImageOperands::MIN_LOD;
        }
        operands.extend((!mask.is_empty()).then_some(mask.bits()));
        operands.extend(level.into_iter().chain(lookup.offsets.iter().copied()).chain(lod_clamp));
        if lookup.reference.is_none() {
            let op = if is_explicit { Op::ImageSampleExplicitLod } else { Op::ImageSampleImplicitLod };
            let sample = |this: &mut Self, operands: &[Id]| this.read_image(lookup, op, lookup.result, operands);
            return self.with_border(lookup, source, lookup.result, &operands, sample);
        }
        let op = if is_explicit { Op::ImageSampleDrefExplicitLod } else { Op::ImageSampleDrefImplicitLod };
        let compare = |this: &mut Self, operands: &[Id]| this.read_image(lookup, op, &Type::FLOAT, operands);
        let depth = self.with_border(lookup, source, &Type::FLOAT, &operands, compare);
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

    /// The linear filter of section 8.14.2, made of lookups at the centres of texels. Those see to wrapping and borders.
    fn filtered(&mut self, lookup: &Lookup, source: Source, coordinate: Id) -> Id {
        let count = lookup.coordinates.len() as u8;
        let (floats, integers) = (Type::vector(Scalar::Float, count), Type::vector(Scalar::Int, count));
        let size = self.texture_size(lookup, source, &integers, None);
        let size = self.convert(size, &integers, &floats);
        let (sides, position) = (self.components(&floats, size), self.components(&floats, coordinate));
        let (half, level) = (self.float(0.5), self.float(0.0));
        let (mut corners, mut shares) = (vec![position.clone()], Ids::new());
        for axis in 0..usize::from(lookup.texture.dimension.coordinates()) {
            let texels = self.op(Op::FMul, &Type::FLOAT, &[position[axis], sides[axis]]);
            let texels = self.op(Op::FSub, &Type::FLOAT, &[texels, half]);
            let first = self.extended(GLOp::Floor, &Type::FLOAT, &[texels]);
            shares.push(self.op(Op::FSub, &Type::FLOAT, &[texels, first]));
            corners = [0.5, 1.5].into_iter().fold(Vec::new(), |mut doubled, offset| {
                let operands = [first, self.float(offset)];
                let centre = self.op(Op::FAdd, &Type::FLOAT, &operands);
                let centre = self.op(Op::FDiv, &Type::FLOAT, &[centre, sides[axis]]);
                doubled.extend(corners.iter().cloned().map(|mut corner| {
                    corner[axis] = centre;
                    corner
                }));
                doubled
            });
        }
        let mut mask = ImageOperands::LOD;
        mask.set(ImageOperands::CONST_OFFSET, !lookup.offsets.is_empty());
        let nearest = |corner: &Ids| {
            let position = [source.descriptor, self.compose(&floats, corner), mask.bits(), level];
            let operands = [&position[..], &lookup.offsets].concat();
            self.with_border(lookup, source, lookup.result, &operands, |this, operands| {
                this.read_image(lookup, Op::ImageSampleExplicitLod, lookup.result, operands)
            })
        };
        let mut texels: Ids = corners.iter().map(nearest).collect();
        for share in shares {
            let share = self.splat(lookup.result, share);
            let mix = |pair: &[Id]| self.extended(GLOp::FMix, lookup.result, &[pair[0], pair[1], share]);
            texels = texels.chunks(2).map(mix).collect();
        }
        texels[0]
    }

    /// The result of `read`, whose operands begin with the sampled image, the coordinate and any reference. A border that
    /// the device lacks is mixed from the results with a black one and with a white one.
    fn with_border(
        &mut self,
        lookup: &Lookup,
        source: Source,
        ty: &Type,
        operands: &[Id],
        read: impl Fn(&mut Self, &[Id]) -> Id,
    ) -> Id {
        let black = read(self, operands);
        let Some((white, sampler)) = source.white.zip(source.sampler) else { return black };
        let white = read(self, &[&[white], &operands[1..]].concat());
        let scalar = lookup.texture.texel;
        let channel =
            |this: &mut Self, index| this.driver_value(DriverValue::BorderColors, 4 * sampler + index, scalar);
        let whiteness = if lookup.reference.is_some() {
            // A border that lies beyond the reference compares as white does, and any other as black does.
            let sides = [operands[2], channel(self, 0)];
            let is_beyond = self.op(Op::FOrdLessThanEqual, &Type::BOOL, &sides);
            let whiteness = self.convert(is_beyond, &Type::BOOL, &Type::FLOAT);
            self.splat(ty, whiteness)
        } else {
            let order =
                if let TextureOp::Gather { component } = lookup.call.op { [component; 4] } else { [0, 1, 2, 3] };
            let border = order.map(|index| channel(self, index.into()));
            self.compose(ty, &border)
        };
        let [subtract, multiply, add] =
            if scalar == Scalar::Float { [Op::FSub, Op::FMul, Op::FAdd] } else { [Op::ISub, Op::IMul, Op::IAdd] };
        let weight = self.op(subtract, ty, &[white, black]);
        let share = self.op(multiply, ty, &[weight, whiteness]);
        self.op(add, ty, &[black, share])
    }

    /// `position` holds the sampled image, the coordinate and any reference.
    fn gather(&mut self, lookup: &Lookup, position: &[Id], component: u8) -> Id {
        let op = if lookup.reference.is_some() { Op::ImageDrefGather } else { Op::ImageGather };
        let mut operands = Ids::from_slice(position);
        operands.extend(lookup.reference.is_none().then(|| self.uint(component.into())));
        let offset_kind = match lookup.call.offset {
            None => return self.read_image(lookup, op, lookup.result, &operands),
            // Four codes of residency cannot be combined.
            Some(TexelOffset::Four(offsets)) if lookup.call.texel.is_some() => {
                self.builder.require(Capability::ImageGatherExtended);
                operands.extend([ImageOperands::CONST_OFFSETS.bits(), self.expression(offsets)]);
                return self.read_image(lookup, op, lookup.result, &operands);
            }
            Some(TexelOffset::Single(offset)) if !matches!(self.shader[offset].kind, ExprKind::Constant(_)) => {
                self.builder.require(Capability::ImageGatherExtended);
                ImageOperands::OFFSET
            }
            Some(_) => ImageOperands::CONST_OFFSET,
        };
        let gather_at = |offset: &Id| {
            self.read_image(lookup, op, lookup.result, &[&operands[..], &[offset_kind.bits(), *offset]].concat())
        };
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
