//! Joining the depth and stencil aspects, which Vulkan copies apart, into GL's packed pixels.

use super::{CHUNK, Converter};
use crate::layout::{Encoding, Field, Role, TexelLayout};

/// A depth aspect's texel in the first word, and the stencil in the second.
const PAIR_BYTES: usize = 8;

/// Converts a depth aspect and a stencil aspect to `GL_DEPTH_STENCIL` pixels.
#[derive(Clone, Copy, Debug)]
pub struct Interleaver {
    depth_bytes: usize,
    pairs: Converter,
}

impl Interleaver {
    /// `depth` is the layout of the depth aspect. The stencil aspect has a byte for each texel.
    pub fn new(depth: TexelLayout, to: TexelLayout) -> Self {
        let pair =
            TexelLayout::from_fields(&[depth.all_fields[0], Field::new(Role::Index, Encoding::Uint, 32, 8)], 4, 2);
        Self { depth_bytes: depth.bytes().min(4), pairs: Converter::new(pair, to) }
    }

    /// Converts as many texels as the shortest slice holds.
    pub fn convert(&self, depths: &[u8], stencils: &[u8], destination: &mut [u8]) {
        let mut pairs = [[0; PAIR_BYTES]; CHUNK];
        let sources = depths.chunks(CHUNK * self.depth_bytes).zip(stencils.chunks(CHUNK));
        for ((depths, stencils), destination) in
            sources.zip(destination.chunks_mut(CHUNK * self.pairs.destination_bytes()))
        {
            let texels = depths.chunks_exact(self.depth_bytes).zip(stencils);
            let count = texels.len();
            for (pair, (depth, &stencil)) in pairs.iter_mut().zip(texels) {
                pair.iter_mut().zip(depth).for_each(|(to, &from)| *to = from);
                pair[4] = stencil;
            }
            self.pairs.convert(pairs[..count].as_flattened(), destination);
        }
    }
}
