//! Which specification a context follows.

use std::fmt;

/// A family of specifications.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Api {
    /// OpenGL, core profile.
    Core,
    /// OpenGL, compatibility profile, and every version from before there were profiles.
    Compatibility,
    /// OpenGL ES 2.0 and later.
    Es,
}

impl Api {
    pub fn is_es(self) -> bool {
        self == Self::Es
    }

    pub fn is_desktop(self) -> bool {
        self != Self::Es
    }
}

/// A version of OpenGL or of OpenGL ES.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    pub major: u8,
    pub minor: u8,
}

impl Version {
    pub const fn new(major: u8, minor: u8) -> Self {
        Self { major, minor }
    }

    /// Reads `4.6`.
    pub fn parse(text: &str) -> Option<Self> {
        let (major, minor) = text.trim().split_once('.')?;
        Some(Self::new(major.parse().ok()?, minor.parse().ok()?))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}.{}", self.major, self.minor)
    }
}
