//! Choosing how to get from one layout to another.
//!
//! Most transfers only move bytes, or also change every element in one way, and get a vector kernel. The rest go through
//! [`general`], which defines what all of them must produce.

mod general;
mod interleave;
mod number;
#[cfg(test)]
mod tests;

pub use interleave::Interleaver;
use tachylite_spec::pixel::ClientLayout;

use crate::layout::{Encoding, Field, Limit, Role, TexelLayout};
use crate::simd::{ByteSource, Cast, Shuffle};

/// How many texels go through a buffer on the stack at a time.
const CHUNK: usize = 64;
const MAX_TEXEL_BYTES: usize = 16;

/// Where `glReadPixels` differs from other transfers (GL 4.6 compatibility sections 18.2.7 and 18.2.8).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadRules {
    /// Luminance is R + G + B, not R.
    pub sum_luminance: bool,
    /// Colours that are not integers are clamped to 0 to 1, whatever type they are written as.
    pub clamp: bool,
}

/// Where the value of a destination field comes from.
#[derive(Clone, Copy, Debug)]
enum Source {
    /// These bits.
    Constant(u32),
    /// The bits of a field that is encoded alike.
    Bits(Field),
    /// The number in a field.
    Value(Field),
    /// R + G + B.
    Sum,
}

#[derive(Clone, Copy, Debug)]
enum Method {
    Copy,
    Shuffle(Shuffle),
    /// The shuffle, if there is one, puts the source's elements in the destination's order.
    Cast(Option<Shuffle>, Cast),
    General,
}

/// Converts texels from one layout to another, by the rules of GL's pixel transfers.
#[derive(Clone, Copy, Debug)]
pub struct Converter {
    from: TexelLayout,
    to: TexelLayout,
    rules: ReadRules,
    method: Method,
}

impl Converter {
    /// For uploads, `glGetTexImage` and copies. To split depth-stencil pixels, convert them once for each aspect.
    #[inline]
    pub fn new(from: TexelLayout, to: TexelLayout) -> Self {
        Self::reading(from, to, ReadRules::default())
    }

    /// For `glReadPixels`.
    pub fn reading(from: TexelLayout, to: TexelLayout, rules: ReadRules) -> Self {
        let general = Self { from, to, rules, method: Method::General };
        let padded = to.fields().iter().any(|field| matches!(field.role, Role::Zero | Role::One));
        let method = if from == to && !padded && rules == ReadRules::default() {
            Some(Method::Copy)
        } else {
            general.as_shuffle().or_else(|| general.as_cast())
        };
        Self { method: method.unwrap_or(Method::General), ..general }
    }

    /// Whether the bytes pass through unchanged, so that the device can copy them itself.
    pub const fn is_copy(&self) -> bool {
        matches!(self.method, Method::Copy)
    }

    /// The bytes in a source texel.
    pub const fn source_bytes(&self) -> usize {
        self.from.bytes()
    }

    /// The bytes in a destination texel.
    pub const fn destination_bytes(&self) -> usize {
        self.to.bytes()
    }

    /// Converts as many texels as the shorter slice holds. Neither needs any alignment.
    pub fn convert(&self, source: &[u8], destination: &mut [u8]) {
        if self.is_copy() && source.len() == destination.len() {
            return destination.copy_from_slice(source);
        }
        let (from_bytes, to_bytes) = (self.from.bytes(), self.to.bytes());
        let texels = (source.len() / from_bytes).min(destination.len() / to_bytes);
        let (source, destination) = (&source[..texels * from_bytes], &mut destination[..texels * to_bytes]);
        match &self.method {
            Method::Copy => destination.copy_from_slice(source),
            Method::Shuffle(shuffle) => shuffle.run(source, destination),
            Method::Cast(None, cast) => cast.run(source, destination),
            Method::Cast(Some(shuffle), cast) => {
                const TEXELS: usize = 4 * CHUNK;
                let mut ordered = [0; TEXELS * MAX_TEXEL_BYTES];
                for (source, destination) in
                    source.chunks(TEXELS * from_bytes).zip(destination.chunks_mut(TEXELS * to_bytes))
                {
                    let ordered = &mut ordered[..source.len() / from_bytes * shuffle.destination_bytes()];
                    shuffle.run(source, ordered);
                    cast.run(ordered, destination);
                }
            }
            Method::General => general::convert(self, source, destination),
        }
    }

    /// Converts `rows` rows of `width` texels, which start a pitch apart. Bytes between rows are left alone.
    pub fn convert_rows(
        &self,
        (source, source_pitch): (&[u8], usize),
        (destination, destination_pitch): (&mut [u8], usize),
        width: usize,
        rows: usize,
    ) {
        let (from_row, to_row) = (width * self.from.bytes(), width * self.to.bytes());
        if (source_pitch, destination_pitch) == (from_row, to_row) {
            return self.convert(&source[..rows * from_row], &mut destination[..rows * to_row]);
        }
        for row in 0..rows {
            self.convert(
                &source[row * source_pitch..][..from_row],
                &mut destination[row * destination_pitch..][..to_row],
            );
        }
    }

    /// Converts the image that `layout` finds in `client` to tightly packed texels.
    pub fn unpack(&self, client: &[u8], layout: &ClientLayout, tight: &mut [u8]) {
        if layout.is_contiguous() {
            return self.convert(&client[layout.offset..layout.len], tight);
        }
        let row_bytes = layout.row_bytes / self.from.bytes() * self.to.bytes();
        for (row, destination) in layout.all_rows().zip(tight.chunks_exact_mut(row_bytes)) {
            self.convert(&client[row], destination);
        }
    }

    /// Converts tightly packed texels to the image that `layout` places in `client`, and touches no other byte.
    pub fn pack(&self, tight: &[u8], client: &mut [u8], layout: &ClientLayout) {
        if layout.is_contiguous() {
            return self.convert(tight, &mut client[layout.offset..layout.len]);
        }
        let row_bytes = layout.row_bytes / self.to.bytes() * self.from.bytes();
        for (row, source) in layout.all_rows().zip(tight.chunks_exact(row_bytes)) {
            self.convert(source, &mut client[row]);
        }
    }

    /// Whether the rules clamp a value of this source field that it could really exceed.
    fn clamps(&self, field: Field) -> bool {
        self.rules.clamp && matches!(field.encoding, Encoding::Snorm | Encoding::Float | Encoding::SharedExponent(_))
    }

    fn source_of(&self, target: Field) -> Source {
        if target.role == Role::Luminance && self.rules.sum_luminance && self.from.supplier(Role::Green).is_some() {
            return Source::Sum;
        }
        let Some(field) = self.from.supplier(target.role) else {
            let one = matches!(target.role, Role::Alpha | Role::One);
            return Source::Constant(if one { number::one(target) } else { 0 });
        };
        let alike = (field.encoding, field.bits) == (target.encoding, target.bits)
            && (target.limit == Limit::None || target.limit == field.limit);
        if alike && !self.clamps(field) { Source::Bits(field) } else { Source::Value(field) }
    }

    /// The method for a conversion in which each destination byte is a source byte or a constant.
    fn as_shuffle(&self) -> Option<Method> {
        let mut bytes = [None; MAX_TEXEL_BYTES];
        for &target in self.to.fields() {
            let source = self.source_of(target);
            for byte in target.offset / 8..(target.offset + target.bits).div_ceil(8) {
                let nth = byte - target.offset / 8;
                let wanted = match source {
                    Source::Constant(bits) if target.offset % 8 == 0 && target.bits % 8 == 0 => {
                        ByteSource::Constant(bits.to_le_bytes()[usize::from(nth)])
                    }
                    Source::Bits(field) if field.offset % 8 == target.offset % 8 => {
                        ByteSource::Byte(self.from.byte_position(field.offset / 8 + nth))
                    }
                    _ => return None,
                };
                // Fields that share a byte must agree on where it comes from.
                if *bytes[usize::from(self.to.byte_position(byte))].get_or_insert(wanted) != wanted {
                    return None;
                }
            }
        }
        let bytes = &bytes.map(|byte| byte.unwrap_or(ByteSource::Constant(0)))[..self.to.bytes()];
        let unchanged = bytes.iter().copied().eq((0..self.from.bytes() as u8).map(ByteSource::Byte));
        Some(if unchanged { Method::Copy } else { Method::Shuffle(Shuffle::new(self.from.bytes(), bytes)) })
    }

    /// The method for a conversion that is a shuffle followed by one change of every element.
    fn as_cast(&self) -> Option<Method> {
        let (source, target) = (self.from.all_fields[0], self.to.all_fields[0]);
        let cast = match ((source.encoding, source.bits), (target.encoding, target.bits)) {
            ((Encoding::Float, 32), (Encoding::Float, 16)) => Cast::FloatToHalf,
            ((Encoding::Float, 16), (Encoding::Float, 32)) => Cast::HalfToFloat,
            ((Encoding::Float, 32), (Encoding::Unorm, 8)) => Cast::FloatToUnorm8,
            ((Encoding::Unorm, 8), (Encoding::Float, 32)) => Cast::Unorm8ToFloat,
            _ => return None,
        };
        let is_element = |field: &Field| field.limit == Limit::None && field.bits == target.bits;
        if self.to.swapped || !self.to.fields().iter().all(is_element) {
            return None;
        }
        let mut roles = [Role::Zero; 4];
        self.to.fields().iter().for_each(|field| roles[usize::from(field.offset / field.bits)] = field.role);
        let ordered = TexelLayout::array(&roles[..self.to.fields().len()], source.encoding, source.bits);
        let ordering = Self { to: ordered, ..*self };
        match ordering.as_shuffle()? {
            Method::Shuffle(shuffle) => Some(Method::Cast(Some(shuffle), cast)),
            _ => Some(Method::Cast(None, cast)),
        }
    }
}
