//! Indices as the host reads them, for the draws that the device cannot take as they are (section 10.3.6).

use tachylite_spec::gl_enum;
use tachylite_vulkan::vk;

use super::primitive::Assembler;
use crate::render_state::AssemblyState;
use crate::{Result, host};

gl_enum! {
    pub enum IndexType("an index type") { U8 = UNSIGNED_BYTE, U16 = UNSIGNED_SHORT, U32 = UNSIGNED_INT }
}

/// Runs `$body` with `$indices` bound to an iterator over `$bytes`, compiled once for each index type.
macro_rules! with_indices {
    ($type:expr, $bytes:expr, |$indices:ident| $body:expr) => {
        match $type {
            IndexType::U8 => {
                let $indices = $bytes.iter().map(|&index| u32::from(index));
                $body
            }
            IndexType::U16 => {
                let $indices = $bytes.as_chunks().0.iter().map(|&index| u32::from(u16::from_ne_bytes(index)));
                $body
            }
            IndexType::U32 => {
                let $indices = $bytes.as_chunks().0.iter().map(|&index| u32::from_ne_bytes(index));
                $body
            }
        }
    };
}

impl IndexType {
    pub fn bytes(self) -> usize {
        1 << self as usize
    }

    /// The index with every bit set, which is the only one at which Vulkan restarts.
    pub fn largest(self) -> u32 {
        u32::MAX >> (32 - 8 * self.bytes())
    }

    /// The index that restarts a primitive, if any of this type does.
    pub fn restart_index(self, state: &AssemblyState) -> Option<u32> {
        let chosen = state.primitive_restart.then_some(state.primitive_restart_index);
        if state.primitive_restart_fixed_index {
            Some(self.largest())
        } else {
            chosen.filter(|&index| index <= self.largest())
        }
    }

    pub(crate) fn vulkan(self) -> vk::IndexType {
        match self {
            Self::U8 => vk::IndexType::UINT8_EXT,
            Self::U16 => vk::IndexType::UINT16,
            Self::U32 => vk::IndexType::UINT32,
        }
    }

    /// The least and the greatest index that is not a restart.
    pub(crate) fn bounds(self, bytes: &[u8], restart: Option<u32>) -> Option<(u32, u32)> {
        let widen = |(least, most): (u32, u32), index: u32| (least.min(index), most.max(index));
        let (least, most) = with_indices!(self, bytes, |indices| match restart {
            Some(restart) => indices.filter(|&index| index != restart).fold((u32::MAX, 0), widen),
            None => indices.fold((u32::MAX, 0), widen),
        });
        (least <= most).then_some((least, most))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Indices<'a> {
    pub index_type: IndexType,
    pub bytes: &'a [u8],
    pub restart: Option<u32>,
}

/// Scratch space in which indices are rewritten as 32-bit ones that Vulkan can draw.
#[derive(Default)]
pub(crate) struct Rewriter {
    input: Vec<u32>,
    pub output: Vec<u32>,
}

impl Rewriter {
    pub fn rewrite(
        &mut self,
        assembler: Assembler,
        index_type: IndexType,
        bytes: &[u8],
        restart: Option<u32>,
    ) -> Result {
        self.make_room(bytes.len() / index_type.bytes())?;
        with_indices!(index_type, bytes, |indices| self.input.extend(indices));
        self.assemble(assembler, restart);
        Ok(())
    }

    /// The indices for `count` consecutive vertices from zero.
    pub fn generate(&mut self, assembler: Assembler, count: u32) -> Result {
        self.make_room(count as usize)?;
        self.input.extend(0..count);
        self.assemble(assembler, None);
        Ok(())
    }

    /// Lists the separate primitives of some indices, or else of `count` consecutive vertices from zero.
    pub fn separate(&mut self, assembler: Assembler, indices: Option<Indices>, count: u32) -> Result {
        self.make_room(count as usize)?;
        match indices {
            Some(Indices { index_type, bytes, .. }) => with_indices!(index_type, bytes, |all| self.input.extend(all)),
            None => self.input.extend(0..count),
        }
        let restart = indices.and_then(|indices| indices.restart);
        self.input.split(|&index| Some(index) == restart).for_each(|run| assembler.separate(run, &mut self.output));
        Ok(())
    }

    fn make_room(&mut self, count: usize) -> Result {
        self.input.clear();
        self.output.clear();
        host::reserve(&mut self.input, count)?;
        host::reserve(&mut self.output, 3 * count)
    }

    fn assemble(&mut self, assembler: Assembler, restart: Option<u32>) {
        for run in self.input.split(|&index| Some(index) == restart) {
            assembler.assemble(run, &mut self.output);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::primitive::{Primitive, Provoking, RESTART};
    use super::*;

    #[test]
    fn any_restart_index_becomes_vulkans() {
        let (mut rewriter, indices) = (Rewriter::default(), [9, 255, 3, 7, 4, 5]);
        let assembler =
            Assembler { mode: Primitive::LineStrip, provoking: Provoking::Last, patch_vertices: 3, outline: None };
        rewriter.rewrite(assembler, IndexType::U8, &indices, Some(7)).unwrap();
        assert_eq!(rewriter.output, [9, 255, 3, RESTART, 4, 5, RESTART]);
        rewriter.rewrite(Assembler { mode: Primitive::Lines, ..assembler }, IndexType::U8, &indices, Some(7)).unwrap();
        assert_eq!(rewriter.output, [9, 255, 4, 5]);
        assert_eq!(IndexType::U8.bounds(&indices, Some(255)), Some((3, 9)));
        assert_eq!(IndexType::U16.bounds(&[7, 7], Some(0x707)), None);
    }
}
