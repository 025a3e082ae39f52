//! The checked form of one shader: what the compiler hands to the linker.
//!
//! Names are resolved, every expression has a type, every conversion is written out, and constant
//! expressions are folded. What needs more than one shader is left open: functions without a body,
//! the sizes of [implicitly sized](ArraySize::Implicit) arrays, recursion, and resource limits.
//!
//! Expressions, variables and functions live in arenas of their [`Shader`], which is indexed by
//! their ids. The expression arena also holds nodes that folding left behind, so walk it from the
//! statements. A recursive walk belongs inside [`with_stack`](crate::stack::with_stack).

mod built_in;
mod constant;
mod expression;
mod intrinsic;
mod qualifier;
mod statement;
mod subgroup;
mod types;

use std::ops::Index;

pub use built_in::*;
pub use constant::*;
pub use expression::*;
pub use intrinsic::*;
pub use qualifier::*;
pub use statement::*;
pub use subgroup::*;
pub use types::*;

use crate::diagnostic::{InfoLog, Position};
use crate::extension::ExtensionSet;
use crate::options::Stage;
use crate::preprocess::Includes;
use crate::version::Version;

/// One compiled shader object.
#[derive(Debug, Clone)]
pub struct Shader {
    pub stage: Stage,
    pub version: Version,
    /// The extensions that `#extension` turned on.
    pub extensions: ExtensionSet,
    pub layout: ShaderLayout,
    /// In order of declaration. A built-in is here only if it is used or redeclared. `const`
    /// variables are not: their uses are folded.
    pub globals: Vec<Global>,
    /// The global `const` variables, on which the shaders of a stage must agree.
    pub constants: Vec<(String, Constant)>,
    /// The parameters and local variables of all functions.
    pub locals: Vec<Local>,
    pub functions: Vec<Function>,
    pub expressions: Vec<Expression>,
    /// The deepest nesting of statements plus expressions, for
    /// [`with_stack`](crate::stack::with_stack).
    pub depth: u32,
    pub warnings: InfoLog,
    /// Whether it came from a SPIR-V module. Its names are then made up, and are not reported.
    pub from_spirv: bool,
    /// The named strings that it took, which are enough to compile it again.
    pub included: Includes,
}

macro_rules! arena_id {
    ($id:ident, $arena:ident, $item:ty) => {
        #[doc = concat!("An index into [`Shader::", stringify!($arena), "`].")]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Shader {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$arena[id.index()]
            }
        }
    };
}

arena_id!(GlobalId, globals, Global);
arena_id!(LocalId, locals, Local);
arena_id!(FunctionId, functions, Function);
arena_id!(ExprId, expressions, Expression);

/// Where a global variable lives. `attribute` and `varying` become `In` and `Out`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Storage {
    /// No storage qualifier. Shaders of one stage share it by name.
    Private,
    In,
    Out,
    /// Includes opaque and subroutine uniforms.
    Uniform,
    Buffer,
    Shared,
}

/// A global variable or an interface block.
#[derive(Debug, Clone)]
pub struct Global {
    /// The variable's name or the block's instance name; empty for a block that has none.
    pub name: String,
    /// For a block, a struct with the block's name and members, or an array of that. The members
    /// of a block without an instance name are reached through [`ExprKind::Member`] like others.
    pub ty: Type,
    pub storage: Storage,
    pub qualifiers: Qualifiers,
    pub is_block: bool,
    /// Set for built-in variables. `gl_in` and `gl_out` are arrays of blocks whose [`Field`]s have
    /// it set instead; `gl_Position` and its kin outside those arrays are separate globals.
    pub built_in: Option<BuiltIn>,
    /// Whether the shader's text declares it; for a built-in, whether it was redeclared.
    pub declared: bool,
    /// A constant for a uniform. Other initializers run before `main`, in the order of the globals.
    pub initializer: Option<ExprId>,
    pub usage: Usage,
    /// For a block, the usage of each member. Otherwise empty.
    pub member_usage: Vec<Usage>,
    pub position: Position,
}

/// How a shader's text uses a variable, whether or not that text can run ("static use").
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Usage {
    pub read: bool,
    pub written: bool,
    /// The highest constant index into the outermost array dimension.
    pub max_index: Option<u32>,
    /// Whether the outermost array dimension is indexed by something other than a constant.
    pub dynamically_indexed: bool,
}

impl Usage {
    pub fn is_used(self) -> bool {
        self.read || self.written
    }
}

/// A parameter or a local variable.
#[derive(Debug, Clone)]
pub struct Local {
    pub name: String,
    pub ty: Type,
    pub precise: bool,
    pub precision: Option<Precision>,
    /// Whether anything other than its initializer or the call writes it.
    pub written: bool,
}

/// One overload: a definition, or a prototype that another shader of the stage may define.
#[derive(Debug, Clone)]
pub struct Function {
    pub name: String,
    pub signature: Signature,
    pub body: Option<Body>,
    /// Whether its result is `precise`.
    pub precise: bool,
    /// The subroutine types that it implements; empty for an ordinary function.
    pub subroutine_types: Vec<std::sync::Arc<SubroutineType>>,
    /// `layout(index = N)` on a subroutine.
    pub subroutine_index: Option<u32>,
    pub position: Position,
}

/// A function's definition.
#[derive(Debug, Clone)]
pub struct Body {
    /// One for each parameter of the signature.
    pub parameters: Vec<LocalId>,
    /// The end may be reached without a `return`, even where the function returns a value.
    pub statements: Vec<Statement>,
    /// The functions that it calls directly, each once.
    pub callees: Vec<FunctionId>,
}

/// Takes nested statements apart in a loop, since a shader may be dropped on a small stack.
impl Drop for Body {
    fn drop(&mut self) {
        while let Some(statement) = self.statements.pop() {
            match statement {
                Statement::If { accept, reject, .. } => self.statements.extend(accept.into_iter().chain(reject)),
                Statement::Loop(Loop { body, .. }) => self.statements.extend(body),
                Statement::Switch { cases, .. } => self.statements.extend(cases.into_iter().flat_map(|case| case.body)),
                _ => {}
            }
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Signature {
    pub result: Type,
    pub parameters: Vec<Parameter>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Parameter {
    pub ty: Type,
    pub direction: Direction,
    pub is_const: bool,
    pub memory: Memory,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    In,
    Out,
    InOut,
}
