//! Expressions: constructors, assignments and the operators that branch.

use spirv::Op;

use crate::ir::{BinaryOp, ExprId, ExprKind, Scalar, Type};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};

impl Generator<'_> {
    /// Evaluates an expression whose value is not wanted.
    pub(super) fn effects(&mut self, id: ExprId) {
        if self.shader[id].has_effects {
            self.expression(id);
        }
    }

    /// The result is meaningless for a `void` expression.
    pub(in crate::spirv) fn expression(&mut self, id: ExprId) -> Id {
        match self.shader[id].kind {
            // These hand on a value that was computed with a precision of its own.
            ExprKind::Assign { .. } | ExprKind::Increment { .. } | ExprKind::Sequence { .. } => self.evaluate(id),
            _ => self.with_precision_of(&[id], |this| this.evaluate(id)),
        }
    }

    /// The same, with the outermost operation in full precision.
    pub(super) fn evaluate(&mut self, id: ExprId) -> Id {
        let is_precise = std::ptr::eq(self.shader, &self.linked.shader) && self.linked.precise.contains(&id);
        let outer = std::mem::replace(&mut self.is_precise, is_precise);
        let value = self.operation(id);
        self.is_precise = outer;
        value
    }

    fn operation(&mut self, id: ExprId) -> Id {
        let shader = self.shader;
        let ty = &shader[id].ty;
        match &shader[id].kind {
            ExprKind::Constant(constant) => self.constant(ty, constant),
            ExprKind::Global(_)
            | ExprKind::Local(_)
            | ExprKind::Member { .. }
            | ExprKind::Index { .. }
            | ExprKind::Swizzle { .. } => self.load_expression(id),
            ExprKind::ArrayLength(array) => self.array_length(*array),
            ExprKind::Convert(operand) => {
                let value = self.expression(*operand);
                self.convert(value, &shader[*operand].ty, ty)
            }
            ExprKind::Splat(operand) => {
                let value = self.expression(*operand);
                self.splat(ty, value)
            }
            ExprKind::Diagonal(operand) | ExprKind::ResizeMatrix(operand) => self.matrix_from(ty, *operand),
            ExprKind::Construct(arguments) => self.construct(ty, arguments),
            ExprKind::Unary { op, operand } => {
                let value = self.expression(*operand);
                self.unary(*op, ty, value)
            }
            ExprKind::Binary { op: op @ (BinaryOp::LogicalAnd | BinaryOp::LogicalOr), left, right }
                if shader[*right].has_effects =>
            {
                self.short_circuit(*op == BinaryOp::LogicalOr, *left, *right)
            }
            ExprKind::Binary { op: BinaryOp::MatrixMultiply, left, right }
                if matches!(ty, Type::Vector(..)) && !self.is_precise =>
            {
                self.matrices_times_vector(*left, *right)
            }
            ExprKind::Binary { op, left, right } => {
                let operands = [self.expression(*left), self.expression(*right)];
                self.binary(*op, ty, [&shader[*left].ty, &shader[*right].ty], operands)
            }
            ExprKind::Select { condition, accept, reject } => self.conditional(ty, *condition, [*accept, *reject]),
            ExprKind::Assign { op, target, value } => self.assign(*op, *target, *value),
            ExprKind::Increment { target, decrement, postfix } => self.increment(*target, *decrement, *postfix),
            ExprKind::Sequence { first, second } => {
                self.effects(*first);
                self.expression(*second)
            }
            ExprKind::Call { function, arguments } => self.call(*function, arguments),
            ExprKind::SubroutineCall { uniform, arguments } => self.call_subroutine(*uniform, arguments),
            ExprKind::Intrinsic { function, arguments } => self.intrinsic(*function, ty, arguments),
            ExprKind::Texture(call) => self.texture(call, ty),
            ExprKind::Image(call) => self.image(call, ty),
        }
    }

    pub(super) fn expressions(&mut self, ids: &[ExprId]) -> Ids {
        ids.iter().map(|id| self.expression(*id)).collect()
    }

    fn load_expression(&mut self, id: ExprId) -> Id {
        let place = self.place(id);
        self.load(&place)
    }

    /// A matrix from a scalar for its diagonal, or from another matrix.
    fn matrix_from(&mut self, ty: &Type, operand: ExprId) -> Id {
        let source = &self.shader[operand].ty;
        let value = self.expression(operand);
        let scalar = Type::Scalar(ty.scalar().unwrap_or(Scalar::Float));
        let (diagonal, (source_columns, source_rows)) = match *source {
            Type::Matrix { columns, rows, .. } => (self.filled(&scalar, 1.0), (columns, rows)),
            _ => (value, (0, 0)),
        };
        let (columns, rows) = ty.shape().unwrap_or_default();
        let cells = (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row)));
        let component = |(column, row): (u8, u8)| match () {
            () if column < source_columns && row < source_rows => {
                self.extract(&scalar, value, &[column.into(), row.into()])
            }
            () if column == row => diagonal,
            () => self.zero(&scalar),
        };
        let components: Ids = cells.map(component).collect();
        self.compose(ty, &components)
    }

    fn construct(&mut self, ty: &Type, arguments: &[ExprId]) -> Id {
        let values = self.expressions(arguments);
        let types = || arguments.iter().map(|argument| &self.shader[*argument].ty);
        let fits_as_given = match ty {
            Type::Scalar(_) => false,
            Type::Vector(_, size) => {
                arguments.len() > 1
                    && !self.is_emulated(ty)
                    && types().all(|part| !matches!(part, Type::Matrix { .. }))
                    && types().map(Type::components).sum::<u8>() == *size
            }
            Type::Matrix { .. } => types().all(|part| Some(part) == ty.element().as_ref()),
            _ => true,
        };
        if fits_as_given {
            return self.op(Op::CompositeConstruct, ty, &values);
        }
        let parts = arguments.iter().zip(values);
        let components: Ids =
            parts.flat_map(|(argument, value)| self.components(&self.shader[*argument].ty, value)).collect();
        self.compose(ty, &components[..usize::from(ty.components())])
    }

    /// `left || right` if `decided_by` is true, and `left && right` if it is false.
    fn short_circuit(&mut self, decided_by: bool, left: ExprId, right: ExprId) -> Id {
        let left = self.expression(left);
        self.joined(&Type::BOOL, |this, yield_value| {
            this.branch_on(left, |this, taken| {
                let value = if taken == decided_by { left } else { this.expression(right) };
                yield_value(this, value);
            });
        })
    }

    fn conditional(&mut self, ty: &Type, condition: ExprId, arms: [ExprId; 2]) -> Id {
        let condition = self.expression(condition);
        let is_cheap =
            |arm: &ExprId| !self.shader[*arm].has_effects && !matches!(self.shader[*arm].kind, ExprKind::Texture(_));
        if matches!(ty, Type::Scalar(_) | Type::Vector(..)) && arms.iter().all(is_cheap) {
            let [accept, reject] = arms.map(|arm| self.expression(arm));
            let condition =
                if self.is_emulated(ty) { condition } else { self.splat(&ty.with_scalar(Scalar::Bool), condition) };
            return self.op(Op::Select, ty, &[condition, accept, reject]);
        }
        self.joined(ty, |this, yield_value| {
            this.branch_on(condition, |this, taken| {
                let value = this.expression(arms[usize::from(!taken)]);
                yield_value(this, value);
            });
        })
    }

    fn assign(&mut self, op: Option<BinaryOp>, target: ExprId, value: ExprId) -> Id {
        let types = [&self.shader[target].ty, &self.shader[value].ty];
        let place = self.place(target);
        let mut stored = self.expression(value);
        if let Some(op) = op {
            let current = self.with_precision_of(&[target], |this| this.load(&place));
            stored =
                self.with_precision_of(&[target, value], |this| this.binary(op, types[0], types, [current, stored]));
        }
        self.store(&place, stored);
        stored
    }

    fn increment(&mut self, target: ExprId, decrement: bool, postfix: bool) -> Id {
        let ty = &self.shader[target].ty;
        let place = self.place(target);
        let operands = [self.load(&place), self.filled(ty, 1.0)];
        let changed = self.binary(if decrement { BinaryOp::Subtract } else { BinaryOp::Add }, ty, [ty, ty], operands);
        self.store(&place, changed);
        if postfix { operands[0] } else { changed }
    }
}
