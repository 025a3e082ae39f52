//! The sRGB transfer function (GL 4.6 equations 8.17 and 17.1).

/// The linear value of an encoded one.
pub fn decode(encoded: f32) -> f32 {
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

/// The encoded value of a linear one, which is clamped to 0 to 1.
pub fn encode(linear: f32) -> f32 {
    let linear = linear.clamp(0.0, 1.0);
    if linear < 0.003_130_8 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_byte_survives_a_round_trip() {
        for byte in 0..=255_u8 {
            assert_eq!((super::encode(super::decode(f32::from(byte) / 255.0)) * 255.0).round() as u8, byte);
        }
    }
}
