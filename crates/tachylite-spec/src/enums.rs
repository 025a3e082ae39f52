//! Rust enums that stand for sets of `GLenum`s.

use std::fmt;

/// A closed set of `GLenum`s. Declare one with [`gl_enum!`](crate::gl_enum).
pub trait GlEnum: Copy {
    /// What a member is, to finish the sentence "GL_FOO is not ...".
    const KIND: &'static str;

    fn from_gl(value: u32) -> Option<Self>;
    fn to_gl(self) -> u32;
}

/// Declares an enum whose variants stand for constants of [`gl`](crate::gl). It displays as the constant's name.
///
/// ```
/// tachylite_spec::gl_enum! {
///     pub enum Winding("a winding") { Clockwise = CW, CounterClockwise = CCW }
/// }
/// assert_eq!(Winding::from_gl(0x0901), Some(Winding::CounterClockwise));
/// assert_eq!(Winding::Clockwise.to_string(), "GL_CW");
/// ```
#[macro_export]
macro_rules! gl_enum {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident($kind:literal) {
            $($(#[$variant_attribute:meta])* $variant:ident = $constant:ident),* $(,)?
        }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$attribute])*
        $visibility enum $name {
            $(
                $(#[$variant_attribute])*
                #[doc = concat!("\n\n`GL_", stringify!($constant), "`")]
                $variant,
            )*
        }

        #[allow(unused, reason = "not every enum needs every conversion")]
        impl $name {
            /// Every member, in the order of `self as usize`.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The member that a `GLenum` stands for.
            pub const fn from_gl(value: u32) -> Option<Self> {
                match value {
                    $($crate::gl::$constant => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The member's `GLenum`.
            pub const fn to_gl(self) -> u32 {
                match self {
                    $(Self::$variant => $crate::gl::$constant,)*
                }
            }

            /// The name of the member's `GLenum`, with its `GL_` prefix.
            pub const fn gl_name(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!("GL_", stringify!($constant)),)*
                }
            }
        }

        impl $crate::GlEnum for $name {
            const KIND: &'static str = $kind;

            fn from_gl(value: u32) -> Option<Self> {
                Self::from_gl(value)
            }

            fn to_gl(self) -> u32 {
                Self::to_gl(self)
            }
        }

        impl ::std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut ::std::fmt::Formatter) -> ::std::fmt::Result {
                formatter.pad(self.gl_name())
            }
        }
    };
}

/// Whether OpenGL ES 1 or one of its extensions has an enum of this value.
pub fn is_es1_enum(value: u32) -> bool {
    static VALUES: &[u32] = include!("generated/es1.rs");
    // It has names for only six clip planes.
    VALUES.binary_search(&value).is_ok() || matches!(value, crate::gl::CLIP_DISTANCE6 | crate::gl::CLIP_DISTANCE7)
}

/// Displays any `GLenum`: by name if it has an unambiguous one, else as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EnumName(pub u32);

static NAMES: &[(u32, &str)] = include!("generated/names.rs");

impl EnumName {
    /// Reads what `Display` writes, or a decimal number. Case and the `GL_` prefix do not matter.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.to_ascii_uppercase();
        let number = text.strip_prefix("0X").map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16));
        let name = text.strip_prefix("GL_").unwrap_or(&text);
        let named = || NAMES.iter().find(|(_, known)| known[3..].eq_ignore_ascii_case(name)).map(|&(value, _)| value);
        let format =
            || crate::Format::ALL.iter().find(|format| format.name()[3..] == *name).map(|format| format.to_gl());
        number.ok().or_else(named).or_else(format).map(Self)
    }
}

impl fmt::Display for EnumName {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match NAMES.binary_search_by_key(&self.0, |&(value, _)| value) {
            Ok(index) => formatter.write_str(NAMES[index].1),
            Err(_) => write!(formatter, "{:#06x}", self.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_displays_as_its_core_name_or_as_a_number() {
        assert_eq!(EnumName(crate::gl::RGBA8_EXT).to_string(), "GL_RGBA8");
        assert_eq!(EnumName(3).to_string(), "0x0003");
        assert_eq!(EnumName::parse("rgba8"), Some(EnumName(crate::gl::RGBA8)));
        assert_eq!(EnumName::parse("0x0003"), Some(EnumName(3)));
    }
}
