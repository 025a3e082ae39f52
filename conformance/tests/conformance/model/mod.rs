//! What the specification says about targets, formats and pixels, written apart from the library's own tables.

mod formats;
pub mod pixels;
mod targets;

pub use formats::{Base, Codec, Format, Kind, format, formats, other_compressed_formats};
pub use targets::Target;
