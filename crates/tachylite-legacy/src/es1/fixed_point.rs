//! `GLfixed`, and which parameters and queries use it as a number (ES 1.1 sections 2.1.2 and 6.1.2).

use tachylite_gl::value::Value;
use tachylite_gl::vertex_array::Component;
use tachylite_spec::gl;

/// A number with 16 bits after the point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixed(pub i32);

impl Fixed {
    const ONE: f64 = 65536.0;

    /// The nearest that there is.
    pub fn of(value: f64) -> Self {
        Self((value * Self::ONE).round() as i32)
    }

    pub fn to_double(self) -> f64 {
        f64::from(self.0) / Self::ONE
    }
}

impl Component for Fixed {
    #[inline]
    fn to_float(self) -> f32 {
        self.to_double() as f32
    }

    #[inline]
    fn normalize(self) -> f32 {
        self.to_float()
    }
}

/// Whether the values under a name are enums, which are passed as they are.
fn holds_enums(name: u32) -> bool {
    use gl::*;
    let of_textures = matches!(name, TEXTURE_ENV_MODE | TEXTURE_GEN_MODE | TEXTURE_MAG_FILTER..=TEXTURE_WRAP_T)
        || matches!(name, COMBINE_RGB | COMBINE_ALPHA | SRC0_RGB..=OPERAND2_ALPHA)
        || matches!(name, ACTIVE_TEXTURE | CLIENT_ACTIVE_TEXTURE | COMPRESSED_TEXTURE_FORMATS);
    let of_vertices = matches!(name, MATRIX_MODE | SHADE_MODEL | CULL_FACE_MODE | FRONT_FACE)
        || matches!(name, VERTEX_ARRAY_TYPE | NORMAL_ARRAY_TYPE | COLOR_ARRAY_TYPE | TEXTURE_COORD_ARRAY_TYPE)
        || name == POINT_SIZE_ARRAY_TYPE_OES;
    let of_fragments = matches!(name, FOG_MODE | ALPHA_TEST_FUNC | DEPTH_FUNC | LOGIC_OP_MODE)
        || matches!(name, STENCIL_FUNC | STENCIL_FAIL | STENCIL_PASS_DEPTH_FAIL | STENCIL_PASS_DEPTH_PASS)
        || matches!(name, BLEND_SRC | BLEND_DST | BLEND_DST_RGB..=BLEND_SRC_ALPHA)
        || matches!(name, BLEND_EQUATION_RGB | BLEND_EQUATION_ALPHA)
        || matches!(name, IMPLEMENTATION_COLOR_READ_FORMAT | IMPLEMENTATION_COLOR_READ_TYPE);
    of_textures
        || of_vertices
        || of_fragments
        || matches!(name, PERSPECTIVE_CORRECTION_HINT..=FOG_HINT | GENERATE_MIPMAP_HINT)
}

/// The booleans that a program sets and reads back as `GL_TRUE`, and the crop rectangle, are not scaled either.
fn is_unscaled(name: u32) -> bool {
    holds_enums(name) || matches!(name, gl::COORD_REPLACE | gl::GENERATE_MIPMAP | gl::TEXTURE_CROP_RECT_OES)
}

/// What one value of a fixed-point command's parameter stands for.
pub fn parameter_value(name: u32, value: i32) -> f32 {
    if is_unscaled(name) { value as f32 } else { Fixed(value).to_float() }
}

/// The answer of a fixed-point query.
pub fn query_values(name: u32, value: &Value) -> impl Iterator<Item = i32> {
    value.components::<f64>().map(move |number| if is_unscaled(name) { number as i32 } else { Fixed::of(number).0 })
}

/// OES_query_matrix: each element as a mantissa and an exponent, and a bit for each that is not finite.
pub fn split_matrix(matrix: &Value) -> ([i32; 16], [i32; 16], u32) {
    let (mut mantissas, mut exponents, mut invalid) = ([0; 16], [0; 16], 0);
    for (index, element) in matrix.components::<f64>().take(16).enumerate() {
        if !element.is_finite() {
            invalid |= 1 << index;
        } else if element != 0.0 {
            // A mantissa from 256 to 512 has as many bits as a float.
            exponents[index] = element.abs().log2().floor() as i32 - 8;
            mantissas[index] = Fixed::of(element * 2f64.powi(-exponents[index])).0;
        }
    }
    (mantissas, exponents, invalid)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_split_matrix_keeps_every_bit() {
        let elements = [0.1_f32, -3e20, 0.0, f32::INFINITY];
        let (mantissas, exponents, invalid) = split_matrix(&elements.into());
        let joined = [0, 1, 2].map(|at| (Fixed(mantissas[at]).to_double() * 2f64.powi(exponents[at])) as f32);
        assert_eq!((&joined[..], invalid), (&elements[..3], 0b1000));
    }
}
