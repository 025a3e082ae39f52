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

impl Statement {
    /// The expressions that it evaluates itself.
    pub fn expressions(&self) -> impl Iterator<Item = ExprId> {
        let own = match self {
            Self::Expression(only) | Self::If { condition: only, .. } | Self::Switch { selector: only, .. } => {
                [Some(*only), None]
            }
            Self::Return(value) => [*value, None],
            Self::Loop(repeated) => [repeated.condition, repeated.step],
            Self::Break | Self::Continue | Self::Discard | Self::Declare(_) => [None; 2],
        };
        own.into_iter().flatten()
    }

    /// The lists of statements directly inside it.
    pub fn blocks(&self) -> impl Iterator<Item = &[Self]> {
        let (own, cases): ([&[Self]; 2], &[Case]) = match self {
            Self::If { accept, reject, .. } => ([accept, reject], &[]),
            Self::Loop(repeated) => ([&repeated.body, &[]], &[]),
            Self::Switch { cases, .. } => ([&[]; 2], cases),
            _ => ([&[]; 2], &[]),
        };
        own.into_iter().chain(cases.iter().map(|case| &case.body[..]))
    }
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
