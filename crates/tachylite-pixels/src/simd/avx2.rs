//! Kernels for x86 processors with AVX2 and F16C.

#[cfg(target_arch = "x86")]
use std::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use bytemuck::cast as bits;

use super::{Cast, LANE, Shuffle, each};

fn available() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("f16c")
}

/// Returns how many lanes it converted.
pub fn shuffle(shuffle: &Shuffle, source: &[u8], destination: &mut [u8]) -> usize {
    // SAFETY: the processor has the features that the kernel is compiled for.
    if available() { unsafe { shuffle_lanes(shuffle, source, destination) } } else { 0 }
}

/// Returns how many elements it converted.
pub fn cast(cast: Cast, source: &[u8], destination: &mut [u8]) -> usize {
    // SAFETY: the processor has the features that the kernel is compiled for.
    if available() { unsafe { cast_elements(cast, source, destination) } } else { 0 }
}

#[target_feature(enable = "avx2")]
fn shuffle_lanes(shuffle: &Shuffle, source: &[u8], destination: &mut [u8]) -> usize {
    let (source_step, destination_step) = shuffle.steps();
    let indices = _mm256_broadcastsi128_si256(bits(shuffle.indices));
    let constants = _mm256_broadcastsi128_si256(bits(shuffle.constants));
    let lanes = shuffle.whole_lanes(source, destination) & !1;
    for lane in (0..lanes).step_by(2) {
        // SAFETY: `whole_lanes` counts only lanes whose 16 bytes lie within both slices, and this pair is among them.
        // The loads and stores need no alignment.
        unsafe {
            let from = source.as_ptr().add(lane * source_step);
            let to = destination.as_mut_ptr().add(lane * destination_step);
            let loaded = _mm256_loadu2_m128i(from.add(source_step).cast(), from.cast());
            let texels = _mm256_or_si256(_mm256_shuffle_epi8(loaded, indices), constants);
            if destination_step == LANE {
                _mm256_storeu_si256(to.cast(), texels);
            } else {
                // The spare bytes at the end of each lane are overwritten by the next one.
                _mm_storeu_si128(to.cast(), _mm256_castsi256_si128(texels));
                _mm_storeu_si128(to.add(destination_step).cast(), _mm256_extracti128_si256::<1>(texels));
            }
        }
    }
    lanes
}

#[target_feature(enable = "avx2,f16c")]
fn cast_elements(cast: Cast, source: &[u8], destination: &mut [u8]) -> usize {
    let scale = _mm256_set1_ps(255.0);
    let vectors = match cast {
        Cast::FloatToHalf => each::<32, 16>(source, destination, |floats| {
            bits(_mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(bits(floats)))
        }),
        Cast::HalfToFloat => each::<16, 32>(source, destination, |halves| bits(_mm256_cvtph_ps(bits(halves)))),
        Cast::FloatToUnorm8 => each::<32, 8>(source, destination, |floats| {
            // NaN and large negative numbers become `i32::MIN`, which the packs saturate to 0.
            let words = _mm256_cvtps_epi32(_mm256_min_ps(scale, _mm256_mul_ps(bits(floats), scale)));
            let shorts = _mm_packs_epi32(_mm256_castsi256_si128(words), _mm256_extracti128_si256::<1>(words));
            bits::<_, [[u8; 8]; 2]>(_mm_packus_epi16(shorts, shorts))[0]
        }),
        Cast::Unorm8ToFloat => each::<8, 32>(source, destination, |bytes| {
            let words = _mm256_cvtepu8_epi32(_mm_set_epi64x(0, i64::from_le_bytes(bytes)));
            bits(_mm256_div_ps(_mm256_cvtepi32_ps(words), scale))
        }),
    };
    vectors * 8
}
