//! Kernels for 64-bit Arm processors, all of which have NEON.

use std::arch::aarch64::{vld1q_u8, vorrq_u8, vqtbl1q_u8, vst1q_u8};

use super::{Cast, Shuffle};

/// Returns how many lanes it converted.
pub fn shuffle(shuffle: &Shuffle, source: &[u8], destination: &mut [u8]) -> usize {
    let (source_step, destination_step) = shuffle.steps();
    let lanes = shuffle.whole_lanes(source, destination);
    // SAFETY: the two tables are 16 bytes long, and `whole_lanes` counts only lanes whose 16 bytes lie within both slices.
    unsafe {
        let (indices, constants) = (vld1q_u8(shuffle.indices.as_ptr()), vld1q_u8(shuffle.constants.as_ptr()));
        for lane in 0..lanes {
            let loaded = vld1q_u8(source.as_ptr().add(lane * source_step));
            vst1q_u8(
                destination.as_mut_ptr().add(lane * destination_step),
                vorrq_u8(vqtbl1q_u8(loaded, indices), constants),
            );
        }
    }
    lanes
}

/// Converts nothing: NEON is part of the baseline, so the compiler may vectorise the scalar twins itself.
pub fn cast(_: Cast, _: &[u8], _: &mut [u8]) -> usize {
    0
}
