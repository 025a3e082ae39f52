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

    /// Declares `power`, in which zero to the power of zero is 1. GLSL's `pow` leaves that undefined.
    pub fn declare_power(&mut self) {
        self.declarations += "float power(float x, float y) { return y == 0.0 ? 1.0 : x > 0.0 ? pow(x, y) : 0.0; }\n";
    }

    pub fn finish(self) -> String {
        format!(
            "#version 430 compatibility\n#extension GL_ARB_texture_rectangle : enable\n{}void main() {{\n{}}}\n",
            self.declarations, self.main
        )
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
