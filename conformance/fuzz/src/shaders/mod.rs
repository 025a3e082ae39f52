//! The targets that need no device: text and SPIR-V modules through the compiler.

mod back_end;
pub mod glsl;
mod piglit;
pub mod spirv;
pub(crate) mod text;

use tachylite_glsl::Stage;

const STAGE_TITLES: [(&str, Stage); 6] = [
    ("vertex shader", Stage::Vertex),
    ("tessellation control shader", Stage::TessControl),
    ("tessellation evaluation shader", Stage::TessEvaluation),
    ("geometry shader", Stage::Geometry),
    ("fragment shader", Stage::Fragment),
    ("compute shader", Stage::Compute),
];

/// A program as piglit's `shader_test` files spell it: sections that each start with a line such as `[vertex shader]`.
pub(crate) struct Script<'a> {
    /// Each title with its text.
    sections: Vec<(&'a [u8], &'a [u8])>,
}

impl<'a> Script<'a> {
    pub fn parse(input: &'a [u8]) -> Self {
        let (mut sections, mut title, mut start, mut end) = (Vec::new(), &b""[..], 0, 0);
        for line in input.split_inclusive(|&byte| byte == b'\n') {
            if let Some(next) = line.strip_prefix(b"[").and_then(|line| line.strip_suffix(b"]\n")) {
                sections.push((title, &input[start..end]));
                (title, start) = (next, end + line.len());
            }
            end += line.len();
        }
        sections.push((title, &input[start..]));
        Self { sections }
    }

    pub fn section(&self, title: &str) -> &'a [u8] {
        self.sections.iter().find(|section| section.0 == title.as_bytes()).map_or(&[], |section| section.1)
    }

    pub fn shaders(&self) -> impl Iterator<Item = (Stage, &'a [u8])> {
        let stage = |title: &[u8]| STAGE_TITLES.iter().find(|row| row.0.as_bytes() == title).map(|row| row.1);
        self.sections.iter().filter_map(move |&(title, text)| Some((stage(title)?, text)))
    }

    /// The varyings that transform feedback captures.
    pub fn captured(&self) -> Vec<String> {
        String::from_utf8_lossy(self.section("feedback")).split_whitespace().map(String::from).collect()
    }
}
