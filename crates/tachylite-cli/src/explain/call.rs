//! Reading a storage call as it would be written in C.

use anyhow::{Context, Result, anyhow, ensure};
use tachylite_spec::EnumName;
use tachylite_spec::pixel::Dimensions;

/// A call's arguments, not yet checked against any rule of GL.
#[derive(Debug, PartialEq)]
pub struct Call {
    pub function: &'static str,
    pub dimensions: Dimensions,
    pub is_multisample: bool,
    /// Whether it is the `Mem` form of the function.
    pub is_imported: bool,
    pub target: u32,
    /// The levels, or for a multisample call the samples.
    pub count: i32,
    pub format: u32,
    /// Width, height and depth. Those that the call lacks are 1.
    pub size: [i32; 3],
}

const FUNCTIONS: [(&str, Dimensions, &[&str]); 5] = [
    ("glTexStorage1D", Dimensions::One, &["width"]),
    ("glTexStorage2D", Dimensions::Two, &["width", "height"]),
    ("glTexStorage3D", Dimensions::Three, &["width", "height", "depth"]),
    ("glTexStorage2DMultisample", Dimensions::Two, &["width", "height"]),
    ("glTexStorage3DMultisample", Dimensions::Three, &["width", "height", "depth"]),
];

impl Call {
    /// Brackets, commas and a semicolon count as spaces, so a line can be pasted from a program or typed as words.
    pub fn parse(text: &str) -> Result<Self> {
        let mut words = text.split(|c: char| c.is_whitespace() || "(),;".contains(c)).filter(|word| !word.is_empty());
        let name = words.next().unwrap_or_default();
        let plain = name.to_lowercase().replace("texturestorage", "texstorage");
        let (is_imported, has_attributes) = (plain.contains("storagemem"), plain.contains("storageattribs"));
        let plain = plain.replace("storagemem", "storage").replace("storageattribs", "storage");
        let plain = plain.trim_start_matches("gl").trim_end_matches("ext");
        let (function, dimensions, sides) = FUNCTIONS
            .into_iter()
            .find(|(function, ..)| function[2..].eq_ignore_ascii_case(plain))
            .ok_or_else(|| anyhow!("`{name}` is not one of {}", FUNCTIONS.map(|(function, ..)| function).join(", ")))?;

        let is_multisample = function.ends_with("Multisample");
        let count_name = if is_multisample { "samples" } else { "levels" };
        let arguments: Vec<&str> = words.collect();
        // `fixedsamplelocations` may be left out: Vulkan's locations are always fixed. So may a memory object with its
        // offset, and a list of attributes, which do not change the image's description.
        let needed = 3 + sides.len();
        let optional = usize::from(is_multisample) + 2 * usize::from(is_imported) + usize::from(has_attributes);
        ensure!(
            (needed..=needed + optional).contains(&arguments.len()),
            "{function} takes target, {count_name}, internalformat, {}, but {} arguments were given",
            sides.join(", "),
            arguments.len()
        );

        let constant = |word: &str| EnumName::parse(word).with_context(|| format!("`{word}` is not a GL constant"));
        let number =
            |word: &str, what| word.parse().ok().with_context(|| format!("`{word}` is not a GLsizei, which {what} is"));
        let mut size = [1; 3];
        for ((side, word), what) in size.iter_mut().zip(&arguments[3..]).zip(sides) {
            *side = number(word, *what)?;
        }
        let (target, format) = (constant(arguments[0])?.0, constant(arguments[2])?.0);
        Ok(Self {
            function,
            dimensions,
            is_multisample,
            is_imported,
            target,
            count: number(arguments[1], count_name)?,
            format,
            size,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn c_and_plain_words_read_alike() {
        let from_c = Call::parse("glTexStorage2D(GL_TEXTURE_2D, 7, GL_RGBA8, 64, 32);").unwrap();
        assert_eq!((from_c.count, from_c.size), (7, [64, 32, 1]));
        assert_eq!(Call::parse("texturestorage2d texture_2d 7 0x8058 64 32").unwrap(), from_c);
    }

    #[test]
    fn a_mistake_is_named() {
        let message = |text| Call::parse(text).unwrap_err().to_string();
        assert_eq!(message("glTexStorage1D GL_TEXTURE_1D 1 GL_RGBA9 4"), "`GL_RGBA9` is not a GL constant");
        assert!(message("glTexStorage3D GL_TEXTURE_3D 1 GL_R8 4 4").contains("width, height, depth, but 5"));
        assert!(message("glTexImage2D").starts_with("`glTexImage2D` is not one of"));
    }
}
