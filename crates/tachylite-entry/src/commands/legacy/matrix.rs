//! The matrix stacks. Each command has a twin in EXT_direct_state_access that names its stack.

use tachylite_gl::Result;
use tachylite_gl::vertex_array::Component;
use tachylite_legacy::fixed::{self, Mat4, MatrixMode};

use crate::commands::Commands;

fn columns<T: Component>(values: [T; 16]) -> Mat4 {
    Mat4::from_cols_array(&values.map(T::to_float))
}

fn vector<T: Component>(values: [T; 3]) -> [f32; 3] {
    values.map(T::to_float)
}

macro_rules! matrix_commands {
    ($($current:ident, $named:ident($($parameter:ident: $type:ty),*) => $operation:ident($($matrix:expr)?);)*) => {$(
        pub(crate) fn $current(&mut self, $($parameter: $type),*) -> Result {
            let mut legacy = self.legacy()?;
            legacy.$operation(legacy.current_stack()?, $($matrix)?)
        }

        pub(crate) fn $named(&mut self, stack: u32, $($parameter: $type),*) -> Result {
            let mut legacy = self.legacy()?;
            legacy.$operation(legacy.named_stack(stack)?, $($matrix)?)
        }
    )*};
}

impl Commands<'_> {
    pub(crate) fn glMatrixMode(&mut self, mode: MatrixMode) -> Result {
        self.with_legacy(|legacy| legacy.set_matrix_mode(mode))
    }

    matrix_commands! {
        glPushMatrix, glMatrixPushEXT() => push_matrix();
        glPopMatrix, glMatrixPopEXT() => pop_matrix();
        glLoadIdentity, glMatrixLoadIdentityEXT() => load_matrix(Mat4::IDENTITY);
        glLoadMatrixf, glMatrixLoadfEXT(values: [f32; 16]) => load_matrix(columns(values));
        glLoadMatrixd, glMatrixLoaddEXT(values: [f64; 16]) => load_matrix(columns(values));
        glLoadTransposeMatrixf, glMatrixLoadTransposefEXT(values: [f32; 16]) => load_matrix(columns(values).transpose());
        glLoadTransposeMatrixd, glMatrixLoadTransposedEXT(values: [f64; 16]) => load_matrix(columns(values).transpose());
        glMultMatrixf, glMatrixMultfEXT(values: [f32; 16]) => multiply_matrix(columns(values));
        glMultMatrixd, glMatrixMultdEXT(values: [f64; 16]) => multiply_matrix(columns(values));
        glMultTransposeMatrixf, glMatrixMultTransposefEXT(values: [f32; 16]) => multiply_matrix(columns(values).transpose());
        glMultTransposeMatrixd, glMatrixMultTransposedEXT(values: [f64; 16]) => multiply_matrix(columns(values).transpose());
        glTranslatef, glMatrixTranslatefEXT(x: f32, y: f32, z: f32) => multiply_matrix(fixed::translation([x, y, z]));
        glTranslated, glMatrixTranslatedEXT(x: f64, y: f64, z: f64) => multiply_matrix(fixed::translation(vector([x, y, z])));
        glScalef, glMatrixScalefEXT(x: f32, y: f32, z: f32) => multiply_matrix(fixed::scaling([x, y, z]));
        glScaled, glMatrixScaledEXT(x: f64, y: f64, z: f64) => multiply_matrix(fixed::scaling(vector([x, y, z])));
        glRotatef, glMatrixRotatefEXT(angle: f32, x: f32, y: f32, z: f32)
            => multiply_matrix(fixed::rotation(angle, [x, y, z]));
        glRotated, glMatrixRotatedEXT(angle: f64, x: f64, y: f64, z: f64)
            => multiply_matrix(fixed::rotation(angle as f32, vector([x, y, z])));
        glFrustum, glMatrixFrustumEXT(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64)
            => multiply_matrix(fixed::frustum([left, right, bottom, top, near, far])?);
        glOrtho, glMatrixOrthoEXT(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64)
            => multiply_matrix(fixed::ortho([left, right, bottom, top, near, far])?);
    }
}
