//! The precision of operations (GLSL ES 3.20 section 4.7.3).
//!
//! An operation is at least as precise as its most precise operand. More is always allowed, so every doubt ends in
//! `highp`: built-in variables and integers have it, and so does all of a vertex processing stage.

use crate::check::Checker;
use crate::ir::{Constant, ExprId, ExprKind, ImageOp, Intrinsic, Precision, Scalar, TextureOp, Type};
use crate::options::Stage;

const HIGH: Option<Precision> = Some(Precision::High);

impl Checker<'_, '_> {
    fn tracks_precision(&self) -> bool {
        self.language.is_es() && self.language.stage >= Stage::Fragment
    }

    /// For a node that is about to be added.
    pub(super) fn precision_of(&self, kind: &ExprKind, ty: &Type) -> Option<Precision> {
        if !self.tracks_precision() {
            return None;
        }
        let of = |id: ExprId| self.shader[id].precision;
        match (kind, ty.without_arrays().scalar()) {
            (_, Some(Scalar::Bool)) => None,
            (ExprKind::Constant(constant), _) => {
                if fits_in_16_bits(constant) {
                    None
                } else {
                    HIGH
                }
            }
            (_, Some(scalar)) if scalar != Scalar::Float => HIGH,
            (ExprKind::Global(global), _) => self.shader[*global].qualifiers.precision.or(HIGH),
            (ExprKind::Local(local), _) => self.shader[*local].precision.or(HIGH),
            (ExprKind::Member { base, field }, _) => {
                self.type_of(*base).as_struct()?.fields[*field as usize].qualifiers.precision.or(HIGH)
            }
            (ExprKind::Index { base: source, .. } | ExprKind::Sequence { second: source, .. }, _) => of(*source),
            (ExprKind::Assign { target, .. }, _) => of(*target),
            (ExprKind::Call { function, .. }, _) => self.function_precisions[function.index()].last()?.or(HIGH),
            (ExprKind::Texture(call), _) if call.op != TextureOp::QueryLod => of(call.sampler),
            (ExprKind::Image(call), _) if call.op == ImageOp::Load => of(call.image),
            (ExprKind::Texture(_) | ExprKind::Image(_), _) => HIGH,
            (ExprKind::Intrinsic { function, .. }, _) if !follows_arguments(*function) => HIGH,
            _ => kind.operands().into_iter().map(of).max().flatten(),
        }
    }

    /// A constant that keeps the precision of the `const` variable or the operation that it comes from.
    pub(super) fn push_constant(&mut self, constant: Constant, ty: Type, precision: Option<Precision>) -> ExprId {
        let is_float = ty.without_arrays().scalar() == Some(Scalar::Float);
        let id = self.push_unfolded(ExprKind::Constant(constant), ty);
        if is_float && self.tracks_precision() {
            let own = &mut self.shader.expressions[id.index()].precision;
            *own = precision.max(*own);
        }
        id
    }
}

/// Shaders are tried on GPUs that ignore `mediump`, and then hold a `1e-6` or a `1e6` that 16 bits would lose.
fn fits_in_16_bits(constant: &Constant) -> bool {
    let normal = half::f16::MIN_POSITIVE.to_f64()..=half::f16::MAX.to_f64();
    constant.components().iter().map(|value| value.to_f64().abs()).all(|size| size == 0.0 || normal.contains(&size))
}

/// The others have a fixed precision, two results, or steps in between that overflow easily.
fn follows_arguments(function: Intrinsic) -> bool {
    use Intrinsic::*;
    !matches!(
        function,
        BitCast
            | Modf
            | Frexp
            | Ldexp
            | UnpackUnorm2x16
            | UnpackSnorm2x16
            | UnpackUnorm4x8
            | UnpackSnorm4x8
            | UnpackHalf2x16
            | Determinant
            | Inverse
    )
}
