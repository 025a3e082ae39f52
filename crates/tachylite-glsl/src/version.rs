//! The language version that a shader's `#version` selects.

use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Profile {
    Core,
    /// Has the fixed-function built-ins. Every version before 1.40 counts as this.
    Compatibility,
    Es,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Version {
    /// As `#version` writes it, such as 330.
    pub number: u16,
    pub profile: Profile,
}

impl Version {
    /// Stands for a language that never has the feature, in [`Version::at_least`].
    pub const NEVER: u16 = u16::MAX;
    pub const DESKTOP: [u16; 13] = [110, 120, 130, 140, 150, 330, 400, 410, 420, 430, 440, 450, 460];
    pub const ES: [u16; 4] = [100, 300, 310, 320];

    pub fn is_es(self) -> bool {
        self.profile == Profile::Es
    }

    /// Whether this is at least version `desktop` of GLSL, or version `es` of GLSL ES.
    pub fn at_least(self, desktop: u16, es: u16) -> bool {
        self.number >= if self.is_es() { es } else { desktop }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = if self.is_es() { "GLSL ES" } else { "GLSL" };
        write!(f, "{language} {}.{:02}", self.number / 100, self.number % 100)
    }
}
