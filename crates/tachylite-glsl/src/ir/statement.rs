//! Structured statements. Names are resolved, so braces leave no trace.

use super::{ExprId, LocalId};

/// Statements may follow a jump in the same list; they never run.
#[derive(Debug, Clone)]
pub enum Statement {
    /// Evaluated for its effects. A local's initializer is an assignment.
    Expression(ExprId),
    If {
        condition: ExprId,
        accept: Vec<Statement>,
        reject: Vec<Statement>,
    },
    Loop(Loop),
    /// The selector is an `int` or a `uint`. Control falls from each case into the next.
    Switch {
        selector: ExprId,
        cases: Vec<Case>,
    },
    Break,
    Continue,
    Return(Option<ExprId>),
    Discard,
    /// Where a local comes into scope. Every local but a parameter has one, before its first use.
    Declare(LocalId),
}

/// `for`, `while` and `do`. A `for` loop's first clause comes before it, as statements.
#[derive(Debug, Clone)]
pub struct Loop {
    pub condition: Option<ExprId>,
    /// True for `do`: the condition is tested after the body, where `continue` also leads.
    pub tests_last: bool,
    pub body: Vec<Statement>,
    /// Evaluated after the body and on `continue`.
    pub step: Option<ExprId>,
}

/// One or more adjacent labels and the statements after them, which may be none in the last case.
#[derive(Debug, Clone)]
pub struct Case {
    /// The bits of each label's value.
    pub labels: Vec<u32>,
    pub is_default: bool,
    pub body: Vec<Statement>,
}
