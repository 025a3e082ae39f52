//! The compiler's own limits, which keep its time, memory and stack finite on any input.
//! `docs/glsl.md` lists them.

use crate::diagnostic::{Error, Position, Result};

pub const SOURCE_BYTES: usize = 16 << 20;
/// Tokens read from the source plus tokens that macros copy. A long one counts as several.
pub const TOKENS: usize = 2 << 20;
pub const MACRO_PARAMETERS: usize = 256;
pub const INCLUDE_NESTING: usize = 64;
/// The paths that an info log can tell apart.
pub const PATHS: usize = 1024;
/// Statements, expressions and macro calls inside one another. Each operator of a chain counts.
pub const NESTING: u32 = 4096;
/// Array dimensions and structs inside one another.
pub const TYPE_NESTING: u32 = 32;
/// The fields of a struct or block, with those of every struct inside it.
pub const STRUCT_FIELDS: u32 = 16384;
/// The scalars in any type. At 16 bytes for each, the size still fits in 32 bits.
pub const TYPE_SCALARS: u64 = 1 << 26;
/// The scalars in a variable that no buffer backs.
pub const VARIABLE_SCALARS: u64 = 1 << 20;
/// Steps spent on searching overloads and fields and on comparing constants.
pub const SEARCH_STEPS: u64 = 1 << 26;
/// Lines in one info log.
pub const DIAGNOSTICS: usize = 100;
/// The length of one message, which can quote a name of any length.
pub const MESSAGE_BYTES: usize = 1000;

/// Counts how deep a recursion is, against what its stack can hold.
#[derive(Debug, Clone, Copy)]
pub struct Depth {
    current: u32,
    limit: u32,
}

impl Depth {
    pub fn new(limit: u32) -> Self {
        Self { current: 0, limit }
    }

    pub fn enter(&mut self, position: Position) -> Result<()> {
        if self.current == self.limit {
            return Err(Error::TooDeep(position));
        }
        self.current += 1;
        Ok(())
    }

    pub fn leave(&mut self) {
        self.current -= 1;
    }

    pub fn current(self) -> u32 {
        self.current
    }
}
