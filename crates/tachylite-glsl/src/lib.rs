//! Internal to Tachylite, with no stable API: the GLSL compiler.
