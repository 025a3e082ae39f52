//! Internal to Tachylite, with no stable API: texel conversion and block codecs.
//!
//! A [`TexelLayout`] says where each component of a texel lies and what it means, in client memory or in a device's
//! [`Storage`]. A [`Converter`] between two layouts picks the fastest exact method once, then converts any number of rows.
//! Nothing here reads from a destination, which is often write-combined memory.
//!
//! ```
//! use tachylite_pixels::{Converter, Storage, TexelLayout};
//! use tachylite_spec::{Format, pixel::ClientFormat};
//!
//! let client = TexelLayout::client(ClientFormat::native(Format::Rgb8), false);
//! let stored = TexelLayout::stored(Storage::RGBA8, Format::Rgb8);
//! let mut texels = [0; 8];
//! Converter::new(client, stored).convert(&[1, 2, 3, 4, 5, 6], &mut texels);
//! assert_eq!(texels, [1, 2, 3, 255, 4, 5, 6, 255]);
//! ```

#[cfg(target_endian = "big")]
compile_error!("texel layouts assume a little-endian host");

pub mod bitmap;
pub mod codec;
mod convert;
mod layout;
mod rows;
mod simd;
pub mod srgb;
mod storage;

pub use convert::{Converter, Interleaver, ReadRules};
pub use layout::TexelLayout;
pub use rows::Component;
pub use storage::Storage;
