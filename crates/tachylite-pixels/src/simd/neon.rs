//! Kernels for 64-bit Arm processors, all of which have NEON.

use std::arch::aarch64::*;

use bytemuck::cast as bits;

use super::{Cast, Shuffle, each};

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

/// Returns how many elements it converted.
pub fn cast(cast: Cast, source: &[u8], destination: &mut [u8]) -> usize {
    // SAFETY: every 64-bit Arm processor has NEON.
    unsafe { cast_elements(cast, source, destination) }
}

#[target_feature(enable = "neon")]
fn cast_elements(cast: Cast, source: &[u8], destination: &mut [u8]) -> usize {
    let scale = vdupq_n_f32(255.0);
    let vectors = match cast {
        Cast::FloatToHalf => each::<32, 16>(source, destination, |floats| {
            bits(bits::<_, [float32x4_t; 2]>(floats).map(|four| vreinterpret_u16_f16(vcvt_f16_f32(four))))
        }),
        Cast::HalfToFloat => each::<16, 32>(source, destination, |halves| {
            bits(bits::<_, [uint16x4_t; 2]>(halves).map(|four| vcvt_f32_f16(vreinterpret_f16_u16(four))))
        }),
        Cast::FloatToUnorm8 => each::<32, 8>(source, destination, |floats| {
            // Each step saturates, and NaN becomes 0.
            let narrow = |four| vqmovn_u32(vcvtnq_u32_f32(vmulq_f32(four, scale)));
            let [low, high] = bits::<_, [float32x4_t; 2]>(floats).map(narrow);
            bits(vqmovn_u16(vcombine_u16(low, high)))
        }),
        Cast::Unorm8ToFloat => each::<8, 32>(source, destination, |bytes| {
            let shorts = vmovl_u8(bits(bytes));
            bits(
                [vmovl_u16(vget_low_u16(shorts)), vmovl_high_u16(shorts)]
                    .map(|four| vdivq_f32(vcvtq_f32_u32(four), scale)),
            )
        }),
    };
    vectors * 8
}
