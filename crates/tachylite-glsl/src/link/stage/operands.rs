//! Visits the direct operands of an expression, to renumber them.

use crate::ir::{ExprId, ExprKind, ImageCall, Level, Reference, TexelOffset, TextureCall};

pub(super) fn for_each_operand_mut(kind: &mut ExprKind, mut visit: impl FnMut(&mut ExprId)) {
    match kind {
        ExprKind::Constant(_) | ExprKind::Global(_) | ExprKind::Local(_) => {}
        ExprKind::Member { base: operand, .. }
        | ExprKind::Swizzle { base: operand, .. }
        | ExprKind::ArrayLength(operand)
        | ExprKind::Convert(operand)
        | ExprKind::Splat(operand)
        | ExprKind::Diagonal(operand)
        | ExprKind::ResizeMatrix(operand)
        | ExprKind::Unary { operand, .. }
        | ExprKind::Increment { target: operand, .. } => visit(operand),
        ExprKind::Index { base: first, index: second }
        | ExprKind::Binary { left: first, right: second, .. }
        | ExprKind::Assign { target: first, value: second, .. }
        | ExprKind::Sequence { first, second } => [first, second].into_iter().for_each(visit),
        ExprKind::Select { condition, accept, reject } => [condition, accept, reject].into_iter().for_each(visit),
        ExprKind::Construct(arguments) | ExprKind::Call { arguments, .. } | ExprKind::Intrinsic { arguments, .. } => {
            arguments.into_iter().for_each(visit)
        }
        ExprKind::SubroutineCall { uniform, arguments } => [uniform].into_iter().chain(arguments).for_each(visit),
        ExprKind::Texture(call) => {
            let TextureCall { sampler, coordinate, reference, level, offset, lod_clamp, texel, .. } = &mut **call;
            [sampler].into_iter().chain(coordinate).chain(lod_clamp).chain(texel).for_each(&mut visit);
            if let Some(Reference::Separate(operand)) = reference {
                visit(operand);
            }
            if let Some(TexelOffset::Single(operand) | TexelOffset::Four(operand)) = offset {
                visit(operand);
            }
            match level {
                Level::Implicit => {}
                Level::Bias(operand) | Level::Lod(operand) | Level::SampleIndex(operand) => visit(operand),
                Level::Gradient { dx, dy } => [dx, dy].into_iter().for_each(visit),
            }
        }
        ExprKind::Image(call) => {
            let ImageCall { image, coordinate, sample, data, .. } = &mut **call;
            [image].into_iter().chain(coordinate).chain(sample).chain(data).for_each(visit);
        }
    }
}
