//! Internal to Tachylite, with no stable API: texel conversion and block codecs.
