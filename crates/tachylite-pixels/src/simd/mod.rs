//! The vector kernels, chosen at run time, and their scalar twins.
//!
//! A vector kernel converts a prefix and reports its length. The scalar twin finishes the row, does all of it on other
//! processors, and is what the tests hold the vector kernel to.

#[cfg(any(target_arch = "x86_64", target_arch = "x86"))]
#[path = "avx2.rs"]
mod vector;
#[cfg(target_arch = "aarch64")]
#[path = "neon.rs"]
mod vector;
#[cfg(not(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64")))]
mod vector {
    pub fn shuffle(_: &super::Shuffle, _: &[u8], _: &mut [u8]) -> usize {
        0
    }

    pub fn cast(_: super::Cast, _: &[u8], _: &mut [u8]) -> usize {
        0
    }
}

use half::f16;

const LANE: usize = 16;
/// An index for which both `pshufb` and `tbl` give zero.
const NO_BYTE: u8 = 0x80;

/// Where one byte of a destination texel comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ByteSource {
    Byte(u8),
    Constant(u8),
}

/// A rearrangement of each texel's bytes, repeated for as many texels as fit in a 16-byte lane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shuffle {
    indices: [u8; LANE],
    constants: [u8; LANE],
    source_bytes: u8,
    destination_bytes: u8,
    lane_texels: u8,
}

impl Shuffle {
    pub fn new(source_bytes: usize, texel: &[ByteSource]) -> Self {
        let lane_texels = LANE / source_bytes.max(texel.len());
        let (mut indices, mut constants) = ([NO_BYTE; LANE], [0; LANE]);
        for nth in 0..lane_texels {
            for (position, source) in (nth * texel.len()..).zip(texel) {
                match *source {
                    ByteSource::Byte(byte) => indices[position] = (nth * source_bytes) as u8 + byte,
                    ByteSource::Constant(constant) => constants[position] = constant,
                }
            }
        }
        Self {
            indices,
            constants,
            source_bytes: source_bytes as u8,
            destination_bytes: texel.len() as u8,
            lane_texels: lane_texels as u8,
        }
    }

    pub fn destination_bytes(&self) -> usize {
        self.destination_bytes.into()
    }

    /// How far one lane moves through the source and through the destination.
    fn steps(&self) -> (usize, usize) {
        ((self.lane_texels * self.source_bytes).into(), (self.lane_texels * self.destination_bytes).into())
    }

    /// How many lanes can load and store 16 whole bytes without leaving the slices.
    fn whole_lanes(&self, source: &[u8], destination: &[u8]) -> usize {
        let (source_step, destination_step) = self.steps();
        let lanes = |bytes: &[u8], step: usize| bytes.len().checked_sub(LANE).map_or(0, |spare| spare / step + 1);
        lanes(source, source_step).min(lanes(destination, destination_step))
    }

    /// The slices hold the same number of texels.
    pub fn run(&self, source: &[u8], destination: &mut [u8]) {
        let lanes = vector::shuffle(self, source, destination);
        let (source_step, destination_step) = self.steps();
        self.run_scalar(&source[lanes * source_step..], &mut destination[lanes * destination_step..]);
    }

    fn run_scalar(&self, source: &[u8], destination: &mut [u8]) {
        let sources = source.chunks_exact(self.source_bytes.into());
        for (source, destination) in sources.zip(destination.chunks_exact_mut(self.destination_bytes.into())) {
            for ((byte, &index), &constant) in destination.iter_mut().zip(&self.indices).zip(&self.constants) {
                *byte = source.get(usize::from(index)).copied().unwrap_or(constant);
            }
        }
    }
}

/// A change of every element's type.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cast {
    FloatToHalf,
    HalfToFloat,
    FloatToUnorm8,
    Unorm8ToFloat,
}

impl Cast {
    /// The bytes in a source element and in a destination element.
    const fn sizes(self) -> (usize, usize) {
        match self {
            Self::FloatToHalf => (4, 2),
            Self::HalfToFloat => (2, 4),
            Self::FloatToUnorm8 => (4, 1),
            Self::Unorm8ToFloat => (1, 4),
        }
    }

    /// The slices hold the same number of elements.
    pub fn run(self, source: &[u8], destination: &mut [u8]) {
        let elements = vector::cast(self, source, destination);
        let (from, to) = self.sizes();
        self.run_scalar(&source[elements * from..], &mut destination[elements * to..]);
    }

    fn run_scalar(self, source: &[u8], destination: &mut [u8]) {
        match self {
            Self::FloatToHalf => {
                each(source, destination, |float| f16::from_f32_const(f32::from_le_bytes(float)).to_le_bytes())
            }
            Self::HalfToFloat => {
                each(source, destination, |half| f16::from_le_bytes(half).to_f32_const().to_le_bytes())
            }
            Self::FloatToUnorm8 => {
                each(source, destination, |float| [(f32::from_le_bytes(float) * 255.0).round_ties_even() as u8])
            }
            Self::Unorm8ToFloat => each(source, destination, |[byte]| (f32::from(byte) / 255.0).to_le_bytes()),
        };
    }
}

/// Maps whole groups of bytes, and returns how many there were.
#[inline(always)]
fn each<const FROM: usize, const TO: usize>(
    source: &[u8],
    destination: &mut [u8],
    function: impl Fn([u8; FROM]) -> [u8; TO],
) -> usize {
    let groups = source.as_chunks().0.iter().zip(destination.as_chunks_mut().0);
    let count = groups.len();
    for (from, to) in groups {
        *to = function(*from);
    }
    count
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1000, ..ProptestConfig::default() })]

        #[test]
        fn shuffles_match_their_scalar_twin(
            source_bytes in 1..=16_usize,
            picks in vec(any::<(bool, u8)>(), 1..=16),
            data in vec(any::<u8>(), 0..400),
        ) {
            let pick = |&(constant, value): &(bool, u8)| match constant {
                true => ByteSource::Constant(value),
                false => ByteSource::Byte(value % source_bytes as u8),
            };
            let shuffle = Shuffle::new(source_bytes, &picks.iter().map(pick).collect::<Vec<_>>());
            let texels = data.len() / source_bytes;
            let (mut fast, mut slow) = (vec![1; texels * picks.len()], vec![2; texels * picks.len()]);
            shuffle.run(&data[..texels * source_bytes], &mut fast);
            shuffle.run_scalar(&data[..texels * source_bytes], &mut slow);
            prop_assert_eq!(fast, slow);
        }

        #[test]
        fn casts_match_their_scalar_twin(words in vec(prop_oneof![any::<u32>(), (-0.5..1.5_f32).prop_map(f32::to_bits)], 0..100)) {
            let data: &[u8] = bytemuck::cast_slice(&words);
            for cast in [Cast::FloatToHalf, Cast::HalfToFloat, Cast::FloatToUnorm8, Cast::Unorm8ToFloat] {
                let bytes = data.len() / cast.sizes().0 * cast.sizes().1;
                let (mut fast, mut slow) = (vec![1; bytes], vec![2; bytes]);
                cast.run(data, &mut fast);
                cast.run_scalar(data, &mut slow);
                prop_assert_eq!(fast, slow, "{:?}", cast);
            }
        }
    }
}
