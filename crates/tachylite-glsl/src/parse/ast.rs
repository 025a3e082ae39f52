//! The syntax tree. It borrows from the source and an arena, so dropping it does not recurse.

use crate::diagnostic::Position;
use crate::ir::{Interpolation, Memory, Precision, Sampling, Value};

#[derive(Debug, Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub position: Position,
}

impl std::fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "`{}`", self.text)
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub position: Position,
}

#[derive(Debug, Clone, Copy)]
pub enum ExprKind<'a> {
    Literal(Value),
    Name(&'a str),
    /// A built-in type's name, which is valid only where it is called.
    Type(&'a str),
    /// Empty brackets are valid only in an array constructor.
    Index(&'a Expr<'a>, Option<&'a Expr<'a>>),
    Field(&'a Expr<'a>, &'a str),
    /// A function, a constructor, a method or a subroutine uniform: only the checker can tell.
    Call(&'a Expr<'a>, &'a [Expr<'a>]),
    Prefix(Prefix, &'a Expr<'a>),
    Increment {
        target: &'a Expr<'a>,
        decrement: bool,
        postfix: bool,
    },
    Binary(Operator, &'a Expr<'a>, &'a Expr<'a>),
    Assign(Option<Operator>, &'a Expr<'a>, &'a Expr<'a>),
    Conditional(&'a Expr<'a>, &'a Expr<'a>, &'a Expr<'a>),
    Sequence(&'a Expr<'a>, &'a Expr<'a>),
    /// `{a, b}` in an initializer.
    List(&'a [Expr<'a>]),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
    Complement,
}

macro_rules! operators {
    ($($variant:ident = $text:literal, $precedence:literal;)*) => {
        /// A binary operator as written.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Operator {
            $($variant,)*
        }

        impl Operator {
            pub fn from_text(text: &str) -> Option<Self> {
                match text {
                    $($text => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            /// Higher binds tighter.
            pub fn precedence(self) -> u8 {
                match self {
                    $(Self::$variant => $precedence,)*
                }
            }
        }
    };
}

operators! {
    Multiply = "*", 11;
    Divide = "/", 11;
    Remainder = "%", 11;
    Add = "+", 10;
    Subtract = "-", 10;
    ShiftLeft = "<<", 9;
    ShiftRight = ">>", 9;
    Less = "<", 8;
    Greater = ">", 8;
    LessEqual = "<=", 8;
    GreaterEqual = ">=", 8;
    Equal = "==", 7;
    NotEqual = "!=", 7;
    BitAnd = "&", 6;
    BitXor = "^", 5;
    BitOr = "|", 4;
    And = "&&", 3;
    Xor = "^^", 2;
    Or = "||", 1;
}

/// Array brackets, outermost first. `None` is `[]`.
pub type Dimensions<'a> = &'a [Option<Expr<'a>>];

#[derive(Debug, Clone, Copy)]
pub struct TypeSpecifier<'a> {
    pub base: BaseType<'a>,
    pub dimensions: Dimensions<'a>,
    pub position: Position,
}

#[derive(Debug, Clone, Copy)]
pub enum BaseType<'a> {
    BuiltIn(&'a str),
    Named(&'a str),
    Struct(Option<Name<'a>>, &'a [Variables<'a>]),
}

#[derive(Debug, Clone, Copy)]
pub struct Qualifier<'a> {
    pub kind: QualifierKind<'a>,
    pub word: Name<'a>,
}

#[derive(Debug, Clone, Copy)]
pub enum QualifierKind<'a> {
    Const,
    Storage(StorageWord),
    Patch,
    Sampling(Sampling),
    Interpolation(Interpolation),
    Invariant,
    Precise,
    Precision(Precision),
    Memory(Memory),
    Layout(&'a [LayoutItem<'a>]),
    /// With the subroutine types in its parentheses, if it has any.
    Subroutine(&'a [Name<'a>]),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StorageWord {
    In,
    Out,
    InOut,
    Attribute,
    Varying,
    Uniform,
    Buffer,
    Shared,
}

#[derive(Debug, Clone, Copy)]
pub struct LayoutItem<'a> {
    pub name: Name<'a>,
    pub value: Option<Expr<'a>>,
}

/// `qualifiers type a, b[2] = c;`
#[derive(Debug, Clone, Copy)]
pub struct Variables<'a> {
    pub qualifiers: &'a [Qualifier<'a>],
    pub ty: TypeSpecifier<'a>,
    pub declarators: &'a [Declarator<'a>],
}

#[derive(Debug, Clone, Copy)]
pub struct Declarator<'a> {
    /// Empty for a parameter without a name.
    pub name: Name<'a>,
    pub dimensions: Dimensions<'a>,
    pub initializer: Option<&'a Expr<'a>>,
}

#[derive(Debug, Clone, Copy)]
pub struct Block<'a> {
    pub qualifiers: &'a [Qualifier<'a>],
    pub name: Name<'a>,
    pub members: &'a [Variables<'a>],
    pub instance: Option<Declarator<'a>>,
}

#[derive(Debug, Clone, Copy)]
pub struct Function<'a> {
    pub qualifiers: &'a [Qualifier<'a>],
    pub result: TypeSpecifier<'a>,
    pub name: Name<'a>,
    pub parameters: &'a [Parameter<'a>],
    pub body: Option<&'a [Statement<'a>]>,
}

#[derive(Debug, Clone, Copy)]
pub struct Parameter<'a> {
    pub qualifiers: &'a [Qualifier<'a>],
    pub ty: TypeSpecifier<'a>,
    pub declarator: Declarator<'a>,
}

#[derive(Debug, Clone, Copy)]
pub enum Declaration<'a> {
    Variables(&'a Variables<'a>),
    Block(&'a Block<'a>),
    Function(&'a Function<'a>),
    Precision(Precision, &'a TypeSpecifier<'a>),
    /// `layout(...) in;`
    Defaults(&'a [Qualifier<'a>]),
    /// `invariant a, b;`
    Requalify(&'a [Qualifier<'a>], &'a [Name<'a>]),
}

#[derive(Debug, Clone, Copy)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub position: Position,
}

#[derive(Debug, Clone, Copy)]
pub enum StatementKind<'a> {
    Empty,
    Expression(&'a Expr<'a>),
    Declaration(Declaration<'a>),
    Compound(&'a [Statement<'a>]),
    If(&'a Expr<'a>, &'a Statement<'a>, Option<&'a Statement<'a>>),
    Loop(&'a Loop<'a>),
    Switch(&'a Expr<'a>, &'a [Statement<'a>]),
    /// `None` is `default:`.
    Label(Option<&'a Expr<'a>>),
    Break,
    Continue,
    Discard,
    Demote,
    Return(Option<&'a Expr<'a>>),
}

#[derive(Debug, Clone, Copy)]
pub struct Loop<'a> {
    pub start: Option<Statement<'a>>,
    pub condition: Option<Condition<'a>>,
    pub step: Option<Expr<'a>>,
    pub body: Statement<'a>,
    pub tests_last: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum Condition<'a> {
    Expression(Expr<'a>),
    /// One variable with an initializer.
    Declaration(Variables<'a>),
}
