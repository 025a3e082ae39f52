//! The commands on textures (chapter 8).

mod access;
mod address;
mod area;
mod buffer;
mod clear;
mod client;
mod copy;
mod define;
mod handles;
mod image_unit;
mod mipmap;
mod parameter;
mod query;
mod sampling;
mod shared;
mod sparse;
mod storage;
mod storage_parameter;
#[cfg(test)]
mod tests;
mod transfer;
mod units;
mod view;
mod whole;

pub use self::address::{Addressed, TextureRef};
pub use self::area::LevelArea;
pub use self::client::{Pack, Unpack};
pub use self::copy::CopyEnd;
pub use self::define::LevelRequest;
pub(super) use self::query::{get, get_indexed};
pub use self::storage::StorageCall;
pub use self::view::ViewRequest;
