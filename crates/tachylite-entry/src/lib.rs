//! Internal to Tachylite, with no stable API: GL's C entry points.
