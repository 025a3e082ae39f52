//! The conversion that handles every pair of layouts: one field of a run of texels at a time, so that each inner loop is
//! simple enough to vectorise.

use super::{CHUNK, Converter, MAX_TEXEL_BYTES, Source, number};
use crate::layout::{Encoding, Field, RGBA, TexelLayout};

pub(super) fn convert(converter: &Converter, source: &[u8], destination: &mut [u8]) {
    let Converter { from, to, .. } = converter;
    let mut unswapped = [0; CHUNK * MAX_TEXEL_BYTES];
    let mut assembled = [0; CHUNK * MAX_TEXEL_BYTES];
    for (mut source, destination) in source.chunks(CHUNK * from.bytes()).zip(destination.chunks_mut(CHUNK * to.bytes()))
    {
        if from.swapped {
            let unswapped = &mut unswapped[..source.len()];
            unswapped.copy_from_slice(source);
            swap_words(unswapped, from);
            source = unswapped;
        }
        let assembled = &mut assembled[..destination.len()];
        assembled.fill(0);
        Run { converter, source, texels: source.len() / from.bytes() }.assemble(assembled);
        if to.swapped {
            swap_words(assembled, to);
        }
        destination.copy_from_slice(assembled);
    }
}

fn swap_words(bytes: &mut [u8], layout: &TexelLayout) {
    bytes.chunks_exact_mut(layout.word_bytes.into()).for_each(<[u8]>::reverse);
}

/// Up to [`CHUNK`] source texels.
struct Run<'a> {
    converter: &'a Converter,
    source: &'a [u8],
    texels: usize,
}

impl Run<'_> {
    fn assemble(&self, zeroed: &mut [u8]) {
        let to = &self.converter.to;
        if let Encoding::SharedExponent(_) = to.all_fields[0].encoding {
            let [red, green, blue] = [0, 1, 2].map(|channel| self.channel(channel));
            for (index, word) in zeroed.as_chunks_mut().0.iter_mut().enumerate() {
                *word = number::encode_shared_exponent([red[index], green[index], blue[index]]).to_le_bytes();
            }
            return;
        }
        let (mut bits, mut values) = ([0; CHUNK], [0.0; CHUNK]);
        let (bits, values) = (&mut bits[..self.texels], &mut values[..self.texels]);
        for &target in to.fields() {
            match self.converter.source_of(target) {
                Source::Constant(constant) => bits.fill(constant),
                Source::Bits(field) => load(&self.converter.from, field, self.source, bits),
                Source::Value(field) => {
                    self.read(field, bits, values);
                    number::encode(target, values, bits);
                }
                Source::Sum => {
                    let [red, green, blue] = [0, 1, 2].map(|channel| self.channel(channel));
                    for (index, value) in values.iter_mut().enumerate() {
                        *value = red[index] + green[index] + blue[index];
                    }
                    if self.converter.rules.clamp && !matches!(target.encoding, Encoding::Uint | Encoding::Sint) {
                        number::clamp(values, 0.0, 1.0);
                    }
                    number::encode(target, values, bits);
                }
            }
            store(to, target, bits, zeroed);
        }
    }

    fn read(&self, field: Field, scratch: &mut [u32], values: &mut [f64]) {
        load(&self.converter.from, field, self.source, scratch);
        number::decode(field, scratch, values);
        if self.converter.clamps(field) {
            number::clamp(values, 0.0, 1.0);
        }
    }

    /// The values of red, green or blue.
    fn channel(&self, channel: usize) -> [f64; CHUNK] {
        let mut values = [0.0; CHUNK];
        if let Some(field) = self.converter.from.supplier(RGBA[channel]) {
            self.read(field, &mut [0; CHUNK][..self.texels], &mut values[..self.texels]);
        }
        values
    }
}

/// Calls `function::<WORD_BYTES, WORDS>`, so that its loop has a constant stride.
macro_rules! by_shape {
    ($layout:expr, $function:ident $arguments:tt) => {
        match $layout.word_bytes {
            1 => by_shape!(1, $layout, $function $arguments),
            2 => by_shape!(2, $layout, $function $arguments),
            _ => by_shape!(4, $layout, $function $arguments),
        }
    };
    ($word:literal, $layout:expr, $function:ident $arguments:tt) => {
        match $layout.words {
            1 => $function::<$word, 1> $arguments,
            2 => $function::<$word, 2> $arguments,
            3 => $function::<$word, 3> $arguments,
            _ => $function::<$word, 4> $arguments,
        }
    };
}

/// The index of the field's word, and its shift within that word.
fn place<const WORD: usize, const WORDS: usize>(field: Field) -> (usize, usize) {
    let offset = usize::from(field.offset);
    ((offset / (8 * WORD)).min(WORDS - 1), offset % (8 * WORD))
}

fn widen<const WORD: usize>(word: [u8; WORD]) -> u32 {
    let mut bytes = [0; 4];
    bytes[..WORD].copy_from_slice(&word);
    u32::from_le_bytes(bytes)
}

fn load(layout: &TexelLayout, field: Field, texels: &[u8], bits: &mut [u32]) {
    fn shaped<const WORD: usize, const WORDS: usize>(field: Field, texels: &[u8], bits: &mut [u32]) {
        let (word, shift) = place::<WORD, WORDS>(field);
        for (texel, bits) in texels.as_chunks::<WORD>().0.as_chunks::<WORDS>().0.iter().zip(bits) {
            *bits = widen(texel[word]) >> shift & field.mask();
        }
    }
    by_shape!(layout, shaped(field, texels, bits));
}

fn store(layout: &TexelLayout, field: Field, bits: &[u32], texels: &mut [u8]) {
    fn shaped<const WORD: usize, const WORDS: usize>(field: Field, bits: &[u32], texels: &mut [u8]) {
        let (word, shift) = place::<WORD, WORDS>(field);
        for (texel, bits) in texels.as_chunks_mut::<WORD>().0.as_chunks_mut::<WORDS>().0.iter_mut().zip(bits) {
            let merged = widen(texel[word]) | (bits & field.mask()) << shift;
            texel[word].copy_from_slice(&merged.to_le_bytes()[..WORD]);
        }
    }
    by_shape!(layout, shaped(field, bits, texels));
}
