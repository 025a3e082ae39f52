//! Matrix stacks and user clip planes (sections 12.1.1 and 13.7).

use glam::{Mat4, Vec3, Vec4};
use tachylite_gl::value::Value;
use tachylite_gl::{Error, Result, error, require};
use tachylite_glsl::ir::MatrixForm;
use tachylite_spec::{gl, gl_enum};

use crate::assembly::PROGRAM_MATRICES;
use crate::parameter::member;
use crate::state::Changed;
use crate::vertex::coordinate_set;
use crate::{Legacy, UNITS};

gl_enum! {
    pub enum MatrixMode("a matrix mode") {
        Program0 = MATRIX0_ARB,
        Program1 = MATRIX1_ARB,
        Program2 = MATRIX2_ARB,
        Program3 = MATRIX3_ARB,
        Program4 = MATRIX4_ARB,
        Program5 = MATRIX5_ARB,
        Program6 = MATRIX6_ARB,
        Program7 = MATRIX7_ARB,
        ModelView = MODELVIEW,
        Projection = PROJECTION,
        Texture = TEXTURE,
    }
}

/// One of the matrix stacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stack {
    ModelView,
    Projection,
    Texture(usize),
    /// One of those that only assembly programs read.
    Program(usize),
}

impl Stack {
    pub const DEPTH: usize = 32;
    const COUNT: usize = 2 + UNITS + PROGRAM_MATRICES;

    fn index(self) -> usize {
        match self {
            Self::ModelView => 0,
            Self::Projection => 1,
            Self::Texture(unit) => 2 + unit,
            Self::Program(matrix) => 2 + UNITS + matrix,
        }
    }
}

pub(crate) struct Matrices {
    tops: [Mat4; Stack::COUNT],
    saved: [Vec<Mat4>; Stack::COUNT],
}

impl Default for Matrices {
    fn default() -> Self {
        Self { tops: [Mat4::IDENTITY; Stack::COUNT], saved: std::array::from_fn(|_| Vec::new()) }
    }
}

impl Matrices {
    pub fn top(&self, stack: Stack) -> &Mat4 {
        &self.tops[stack.index()]
    }

    pub fn depth(&self, stack: Stack) -> usize {
        self.saved[stack.index()].len() + 1
    }

    /// A plane in the coordinates that the model-view matrix starts from, as one in eye coordinates.
    pub fn plane_to_eye(&self, plane: Vec4) -> Vec4 {
        invert(self.top(Stack::ModelView)).transpose() * plane
    }

    /// The factor of `GL_RESCALE_NORMAL`.
    pub fn normal_scale(&self) -> f32 {
        let length = invert(self.top(Stack::ModelView)).row(2).truncate().length();
        if length > 0.0 { length.recip() } else { 1.0 }
    }
}

/// The inverse, or the identity for a matrix that has none.
pub(crate) fn invert(matrix: &Mat4) -> Mat4 {
    // Columns of unit length keep the determinant of a very large or very small scale within range.
    let columns = [0, 1, 2, 3].map(|column| matrix.col(column));
    let scales = columns.map(|column| f32::from_bits(column.abs().max_element().to_bits() & 0x7f80_0000).recip());
    let [x, y, z, w] = std::array::from_fn(|column| columns[column] * scales[column]);
    let balanced = Mat4::from_cols(x, y, z, w);
    let inverse = Mat4::from_diagonal(scales.into()) * balanced.inverse();
    if inverse.is_finite() { inverse } else { Mat4::IDENTITY }
}

pub(crate) fn in_form(matrix: &Mat4, form: MatrixForm) -> Mat4 {
    match form {
        MatrixForm::Plain => *matrix,
        MatrixForm::Inverse => invert(matrix),
        MatrixForm::Transpose => matrix.transpose(),
        MatrixForm::InverseTranspose => invert(matrix).transpose(),
    }
}

/// `GL_TRANSFORM_BIT`'s share of the state.
#[derive(Clone, Copy)]
pub(crate) struct Transform {
    pub mode: MatrixMode,
    /// In eye coordinates.
    pub clip_planes: [Vec4; 8],
    pub normalize: bool,
    pub rescale_normal: bool,
    pub raster_position_unclipped: bool,
}

impl Default for Transform {
    fn default() -> Self {
        Self {
            mode: MatrixMode::ModelView,
            clip_planes: [Vec4::ZERO; 8],
            normalize: false,
            rescale_normal: false,
            raster_position_unclipped: false,
        }
    }
}

pub fn translation(offset: [f32; 3]) -> Mat4 {
    Mat4::from_translation(offset.into())
}

pub fn scaling([x, y, z]: [f32; 3]) -> Mat4 {
    Mat4::from_diagonal(Vec4::new(x, y, z, 1.0))
}

pub fn rotation(degrees: f32, axis: [f32; 3]) -> Mat4 {
    let Some(axis) = Vec3::from(axis).try_normalize() else { return Mat4::IDENTITY };
    // In double precision, so that quarter turns move nothing by a visible amount.
    let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
    let (sine, cosine) = (sine as f32, cosine as f32);
    let column = |unit: Vec3| {
        let along = axis * axis.dot(unit);
        (along + (unit - along) * cosine + axis.cross(unit) * sine).extend(0.0)
    };
    Mat4::from_cols(column(Vec3::X), column(Vec3::Y), column(Vec3::Z), Vec4::W)
}

fn extents([left, right, bottom, top, near, far]: [f64; 6]) -> Result<[f64; 3]> {
    let extents = [right - left, top - bottom, far - near];
    require!(!extents.contains(&0.0), InvalidValue, "the viewing volume is flat");
    Ok(extents)
}

fn narrow(columns: [[f64; 4]; 4]) -> Mat4 {
    Mat4::from_cols_array_2d(&columns.map(|column| column.map(|value| value as f32)))
}

pub fn frustum(volume @ [left, right, bottom, top, near, far]: [f64; 6]) -> Result<Mat4> {
    let [width, height, depth] = extents(volume)?;
    require!(near > 0.0 && far > 0.0, InvalidValue, "the near and far planes must be in front of the eye");
    Ok(narrow([
        [2.0 * near / width, 0.0, 0.0, 0.0],
        [0.0, 2.0 * near / height, 0.0, 0.0],
        [(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1.0],
        [0.0, 0.0, -2.0 * far * near / depth, 0.0],
    ]))
}

pub fn ortho(volume @ [left, right, bottom, top, near, far]: [f64; 6]) -> Result<Mat4> {
    let [width, height, depth] = extents(volume)?;
    Ok(narrow([
        [2.0 / width, 0.0, 0.0, 0.0],
        [0.0, 2.0 / height, 0.0, 0.0],
        [0.0, 0.0, -2.0 / depth, 0.0],
        [-(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1.0],
    ]))
}

impl Legacy<'_> {
    pub fn set_matrix_mode(&mut self, mode: MatrixMode) {
        self.state.transform.mode = mode;
    }

    fn stack_of(&self, mode: MatrixMode) -> Result<Stack> {
        Ok(match mode {
            MatrixMode::ModelView => Stack::ModelView,
            MatrixMode::Projection => Stack::Projection,
            MatrixMode::Texture => Stack::Texture(self.active_coordinate_unit()?),
            program => Stack::Program(program as usize),
        })
    }

    pub fn current_stack(&self) -> Result<Stack> {
        self.stack_of(self.state.transform.mode)
    }

    /// The stack that a command of EXT_direct_state_access names.
    pub fn named_stack(&self, name: u32) -> Result<Stack> {
        coordinate_set(name).map(Stack::Texture).or_else(|_| self.stack_of(member(name)?))
    }

    pub fn load_matrix(&mut self, stack: Stack, matrix: Mat4) -> Result {
        let old = std::mem::replace(&mut self.state.matrices.tops[stack.index()], matrix);
        self.state.changed |= match stack {
            _ if old == matrix => Changed::empty(),
            Stack::ModelView => Changed::MODEL_VIEW,
            Stack::Projection => Changed::PROJECTION,
            Stack::Texture(_) => Changed::TEXTURE_MATRICES | Changed::KEYS,
            Stack::Program(_) => Changed::PARAMETERS,
        };
        Ok(())
    }

    pub fn multiply_matrix(&mut self, stack: Stack, matrix: Mat4) -> Result {
        self.load_matrix(stack, *self.state.matrices.top(stack) * matrix)
    }

    pub fn push_matrix(&mut self, stack: Stack) -> Result {
        let matrices = &mut self.state.matrices;
        require!(
            matrices.depth(stack) < Stack::DEPTH,
            StackOverflow,
            "the stack already has {} matrices",
            Stack::DEPTH
        );
        matrices.saved[stack.index()].push(matrices.tops[stack.index()]);
        Ok(())
    }

    pub fn pop_matrix(&mut self, stack: Stack) -> Result {
        let saved = self.state.matrices.saved[stack.index()].pop();
        self.load_matrix(stack, saved.ok_or_else(|| error!(StackUnderflow, "no matrix has been pushed"))?)
    }

    fn clip_plane_index(&self, plane: u32) -> Result<usize> {
        let index = plane.wrapping_sub(gl::CLIP_PLANE0);
        let exists = index < self.gl.profile().compiler.limits.clip_distances.min(8);
        exists.then_some(index as usize).ok_or_else(|| Error::unknown_enum(plane, "a clip plane"))
    }

    pub fn set_clip_plane(&mut self, plane: u32, equation: [f32; 4]) -> Result {
        let index = self.clip_plane_index(plane)?;
        self.state.transform.clip_planes[index] = self.state.matrices.plane_to_eye(equation.into());
        self.state.changed |= Changed::VALUES | Changed::VARIANT;
        Ok(())
    }

    pub fn clip_plane(&self, plane: u32) -> Result<Value> {
        Ok(self.state.transform.clip_planes[self.clip_plane_index(plane)?].to_array().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quarter_turn_about_z_takes_x_to_y() {
        assert!((rotation(90.0, [0.0, 0.0, 2.0]) * Vec4::X).abs_diff_eq(Vec4::Y, 1e-12));
        assert_eq!(rotation(90.0, [0.0; 3]), Mat4::IDENTITY);
    }

    #[test]
    fn tiny_scales_have_an_inverse_and_singular_matrices_do_not() {
        let tiny = Mat4::from_scale(Vec3::splat(1e-20));
        assert!((invert(&tiny) * tiny).abs_diff_eq(Mat4::IDENTITY, 1e-5));
        assert_eq!(invert(&Mat4::ZERO), Mat4::IDENTITY);
    }

    #[test]
    fn viewing_volumes_map_their_corners_to_the_clip_cube() {
        let volume = [-1.0, 3.0, -2.0, 2.0, 1.0, 5.0];
        assert_eq!(ortho(volume).unwrap() * Vec4::new(3.0, 2.0, -5.0, 1.0), Vec4::ONE);
        assert_eq!(frustum(volume).unwrap() * Vec4::new(3.0, 2.0, -1.0, 1.0), Vec4::new(1.0, 1.0, -1.0, 1.0));
        assert!(ortho([0.0; 6]).is_err());
    }
}
