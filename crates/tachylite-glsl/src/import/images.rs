//! Image instructions as calls of GLSL's texture and image functions.

use spirv::{ImageOperands, Op};

use super::module::{Id, Instruction};
use super::types::Kind;
use super::{Result, Role, Writer};
use crate::ir::{Dimension, Scalar, TextureType, Type};

/// The optional operands of an image instruction, each with the flag that announces it. A gradient comes twice.
struct Extras(Vec<(ImageOperands, Id)>);

impl Extras {
    fn new(words: &[u32]) -> Self {
        let flags = ImageOperands::from_bits_truncate(words.first().copied().unwrap_or(0));
        let slots =
            flags.iter().flat_map(|flag| std::iter::repeat_n(flag, if flag == ImageOperands::GRAD { 2 } else { 1 }));
        Self(slots.zip(words.iter().skip(1).copied()).collect())
    }

    fn of(&self, flags: ImageOperands) -> impl Iterator<Item = Id> {
        self.0.iter().filter(move |(flag, _)| flags.contains(*flag)).map(|(_, id)| *id)
    }

    fn has(&self, flags: ImageOperands) -> bool {
        self.of(flags).next().is_some()
    }
}

const OFFSET: ImageOperands = ImageOperands::CONST_OFFSET.union(ImageOperands::OFFSET);

fn vector(scalar: Scalar, components: &[String]) -> String {
    format!("{}({})", Type::vector(scalar, components.len() as u8), components.join(", "))
}

impl Writer<'_> {
    /// The image's shape, and whether it is a storage image.
    fn texture_of(&self, image: Id) -> Result<(TextureType, bool)> {
        match *self.type_of(image)? {
            Type::Sampler(texture) => Ok((texture, false)),
            Type::Image(texture) => Ok((texture, true)),
            _ => Err(format!("%{image} is not an image")),
        }
    }

    /// SPIR-V lets a coordinate have components to spare.
    fn leading(&self, coordinate: Id, count: u8) -> Result<Vec<String>> {
        (0..count.into()).map(|index| self.component(coordinate, index)).collect()
    }

    /// The image and the integer coordinate of a texel, as arguments.
    fn texel(&self, image: Id, coordinate: Id) -> Result<String> {
        let (texture, _) = self.texture_of(image)?;
        let count = (texture.dimension.coordinates() + u8::from(texture.arrayed)).min(3);
        Ok(format!("{}, {}", self.text(image)?, vector(Scalar::Int, &self.leading(coordinate, count)?)))
    }

    /// Each of `ids` as a further argument, converted to `scalar`.
    fn further(&self, ids: impl Iterator<Item = Id>, scalar: Scalar) -> Result<String> {
        ids.map(|id| Ok(format!(", {}", self.converted(id, scalar)?))).collect()
    }

    pub(super) fn texel_pointer(&mut self, instruction: Instruction) -> Result<()> {
        let (image, sample) = (instruction.word(2)?, instruction.word(4)?);
        let Kind::Pointer(_, ty) = self.shape(instruction.word(0)?)?.kind else {
            return Err("a texel pointer is no pointer".into());
        };
        let sample = self.further(self.texture_of(image)?.0.multisampled.then_some(sample).into_iter(), Scalar::Int)?;
        self.define(instruction.word(1)?, self.texel(image, instruction.word(3)?)? + &sample, ty, Role::Texel)
    }

    pub(super) fn image_write(&self, instruction: Instruction) -> Result<String> {
        let (image, texel) = (instruction.word(0)?, instruction.word(2)?);
        let sample = self.further(Extras::new(instruction.rest(3)).of(ImageOperands::SAMPLE), Scalar::Int)?;
        let mut components = self.leading(texel, self.type_of(texel)?.components())?;
        components.resize(4, "0".into());
        Ok(format!(
            "imageStore({}{sample}, {})",
            self.texel(image, instruction.word(1)?)?,
            vector(self.texture_of(image)?.0.texel, &components)
        ))
    }

    pub(super) fn image_expression(&self, instruction: Instruction) -> Result<String> {
        let (op, word) = (instruction.op, |index| instruction.word(index));
        let name = format!("{op:?}");
        if !name.starts_with("Image") || name.contains("Sparse") {
            return Err(format!("Op{name} is not available in GL"));
        }
        let (image, (texture, is_storage)) = (self.text(word(2)?)?, self.texture_of(word(2)?)?);
        let family = if is_storage { "image" } else { "texture" };
        let has_levels = !is_storage
            && !texture.multisampled
            && !matches!(texture.dimension, Dimension::Rectangle | Dimension::Buffer);
        Ok(match op {
            Op::ImageQuerySizeLod if has_levels => {
                format!("textureSize({image}, {})", self.converted(word(3)?, Scalar::Int)?)
            }
            Op::ImageQuerySizeLod | Op::ImageQuerySize => format!("{family}Size({image})"),
            Op::ImageQuerySamples => format!("{family}Samples({image})"),
            Op::ImageQueryLevels => format!("textureQueryLevels({image})"),
            Op::ImageQueryLod => {
                format!(
                    "textureQueryLod({image}, {})",
                    vector(Scalar::Float, &self.leading(word(3)?, texture.dimension.coordinates())?)
                )
            }
            Op::ImageRead | Op::ImageFetch => {
                let extras = Extras::new(instruction.rest(4));
                let function = if is_storage {
                    "imageLoad"
                } else if extras.has(OFFSET) {
                    "texelFetchOffset"
                } else {
                    "texelFetch"
                };
                let level = match self.further(extras.of(ImageOperands::LOD), Scalar::Int)? {
                    _ if !has_levels => String::new(),
                    level if level.is_empty() => ", 0".into(),
                    level => level,
                };
                let rest = self.further(extras.of(OFFSET | ImageOperands::SAMPLE), Scalar::Int)?;
                format!("{function}({}{level}{rest})", self.texel(word(2)?, word(3)?)?)
            }
            _ => self.sample(instruction, &name, texture)?,
        })
    }

    fn sample(&self, instruction: Instruction, name: &str, texture: TextureType) -> Result<String> {
        let (image, coordinate) = (self.text(instruction.word(2)?)?, instruction.word(3)?);
        let (compares, gathers) = (name.contains("Dref"), name.contains("Gather"));
        let extras = Extras::new(instruction.rest(if compares || gathers { 5 } else { 4 }));
        let count = texture.dimension.coordinates() + u8::from(texture.arrayed);
        let mut components = self.leading(coordinate, count)?;
        let mut reference = if compares { Some(self.text(instruction.word(4)?)?) } else { None };
        if name.contains("Proj") {
            let divisor = self.component(coordinate, count.into())?;
            components.iter_mut().chain(&mut reference).for_each(|value| *value = format!("{value} / {divisor}"));
        }
        // GLSL wants the reference in the third or fourth component where there is room.
        if let Some(reference) = reference.take_if(|_| !gathers && count < 4) {
            components.resize(components.len().max(2), "0".into());
            components.push(reference);
        }
        let suffixes = [
            (ImageOperands::LOD, "Lod"),
            (ImageOperands::GRAD, "Grad"),
            (OFFSET, "Offset"),
            (ImageOperands::CONST_OFFSETS, "Offsets"),
        ];
        let suffix: String =
            suffixes.into_iter().filter(|(flags, _)| extras.has(*flags)).map(|(_, suffix)| suffix).collect();
        let arguments = [
            reference.map(|reference| format!(", {reference}")).unwrap_or_default(),
            self.further(extras.of(ImageOperands::LOD | ImageOperands::GRAD), Scalar::Float)?,
            self.further(extras.of(OFFSET), Scalar::Int)?,
            extras
                .of(ImageOperands::CONST_OFFSETS)
                .map(|offsets| Ok(format!(", {}", self.text(offsets)?)))
                .collect::<Result<_>>()?,
            self.further(extras.of(ImageOperands::BIAS), Scalar::Float)?,
            self.further(instruction.rest(4).iter().copied().take(usize::from(gathers && !compares)), Scalar::Int)?,
        ];
        let function = if gathers { "textureGather" } else { "texture" };
        Ok(format!("{function}{suffix}({image}, {}{})", vector(Scalar::Float, &components), arguments.concat()))
    }
}
