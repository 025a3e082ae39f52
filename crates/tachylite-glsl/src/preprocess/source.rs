//! Turns the bytes that a program passed into one plain ASCII text.
//!
//! Byte-order marks, every kind of line ending, line continuations, a counted NUL and comments in
//! any encoding end here, so that the lexer sees none of them.

use std::borrow::Cow;

use crate::bounds;
use crate::diagnostic::Diagnostic;

/// Stands for each byte outside ASCII, which is valid only inside a comment.
pub const FOREIGN: char = '\x7f';

pub struct Source {
    pub(super) text: String,
    /// What the text no longer shows about its line numbers, by ascending offset.
    pub(super) seams: Vec<(usize, Seam)>,
    /// The first string in which a NUL hides more than padding.
    pub cut_string: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) enum Seam {
    Continuation,
    StartOfString(u32),
}

impl Source {
    pub fn new(strings: &[&[u8]]) -> Result<Self, Diagnostic> {
        let length = strings.iter().fold(0usize, |sum, string| sum.saturating_add(string.len()));
        if length > bounds::SOURCE_BYTES {
            let message = format!("the shader has {length} bytes, but the limit is {}", bounds::SOURCE_BYTES);
            return Err(Diagnostic::error(None, message));
        }
        let mut source = Self { text: String::with_capacity(length), seams: Vec::new(), cut_string: None };
        for (number, string) in (0..).zip(strings) {
            source.seams.push((source.text.len(), Seam::StartOfString(number)));
            let string = narrow(string);
            let (text, after) = string.split_at(string.iter().position(|byte| *byte == 0).unwrap_or(string.len()));
            if after.iter().any(u8::is_ascii_graphic) {
                source.cut_string.get_or_insert(number);
            }
            source.append(text);
        }
        Ok(source)
    }

    fn append(&mut self, bytes: &[u8]) {
        let mut rest = bytes;
        let mut line = bytes;
        while let Some(&byte) = rest.first() {
            let mut length = 1;
            match rest {
                [b'\r' | b'\n', ..] => {
                    length = line_ending(rest);
                    line = &rest[length..];
                    self.text.push('\n');
                }
                [b'\\', b'\r' | b'\n', ..] if !ends_in_lead_byte(&line[..line.len() - rest.len()]) => {
                    length += line_ending(&rest[1..]);
                    line = &rest[length..];
                    self.seams.push((self.text.len(), Seam::Continuation));
                }
                // A byte-order mark, also where a program put a header in front of a file's text.
                [0xef, 0xbb, 0xbf, ..] => length = 3,
                // A no-break space, as copied from a web page, and the end-of-file mark of DOS.
                [0xc2, 0xa0, ..] | [0x1a, ..] => {
                    length += usize::from(byte != 0x1a);
                    self.text.push(' ');
                }
                [0x80..=0xff, ..] => self.text.push(FOREIGN),
                _ => self.text.push(char::from(byte)),
            }
            rest = &rest[length..];
        }
    }
}

fn line_ending(bytes: &[u8]) -> usize {
    if matches!(bytes, [b'\r', b'\n', ..] | [b'\n', b'\r', ..]) { 2 } else { 1 }
}

/// Whether a backslash after this text is the second half of a Shift-JIS, GBK or Big5 character.
fn ends_in_lead_byte(line: &[u8]) -> bool {
    line.last().is_some_and(|byte| !byte.is_ascii()) && str::from_utf8(line).is_err()
}

/// Re-encodes text that a byte-order mark shows to be UTF-16.
fn narrow(bytes: &[u8]) -> Cow<'_, [u8]> {
    let (decode, rest): (fn([u8; 2]) -> u16, _) = match bytes {
        [0xff, 0xfe, rest @ ..] => (u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => (u16::from_be_bytes, rest),
        _ => return Cow::Borrowed(bytes),
    };
    let units: Vec<u16> = rest.as_chunks().0.iter().copied().map(decode).collect();
    Cow::Owned(String::from_utf16_lossy(&units).into_bytes())
}
