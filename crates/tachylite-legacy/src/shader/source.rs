//! The text of a generated shader.

use std::fmt::{Arguments, Write};

#[derive(Default)]
pub(crate) struct Source {
    declarations: String,
    main: String,
}

impl Source {
    pub fn declare(&mut self, text: Arguments) {
        _ = writeln!(self.declarations, "{text}");
    }

    pub fn statement(&mut self, text: Arguments) {
        _ = writeln!(self.main, "{text}");
    }

    pub fn finish(self) -> String {
        format!("#version 430 compatibility\n{}void main() {{\n{}}}\n", self.declarations, self.main)
    }
}

/// Adds a line at global scope.
macro_rules! declare {
    ($source:expr, $($text:tt)+) => { $source.declare(format_args!($($text)+)) };
}

/// Adds a line to `main`.
macro_rules! emit {
    ($source:expr, $($text:tt)+) => { $source.statement(format_args!($($text)+)) };
}

pub(crate) use {declare, emit};
