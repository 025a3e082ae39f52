//! Pixels in client memory (GL 4.6 section 8.4): their `format` and `type`, and where each one lies.

mod client;
mod error;
mod kinds;
mod layout;
mod matching;
mod store;

pub use client::ClientFormat;
pub use error::PixelError;
pub use kinds::{Channel, PixelFormat, PixelType};
pub use layout::{ClientLayout, Dimensions};
pub use store::{Direction, PixelStore, StoreField, StoreParameter};
