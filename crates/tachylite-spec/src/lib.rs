//! Internal to Tachylite, with no stable API: OpenGL's tables and rules.
