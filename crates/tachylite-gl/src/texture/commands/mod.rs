//! The commands that create and change textures. Each checks all its rules before it changes anything.

mod address;
mod area;
mod buffer;
mod clear;
mod client;
mod copy;
mod define;
mod mipmap;
mod parameter;
mod shared;
mod storage;
mod transfer;
mod view;
mod whole;

pub(super) use self::address::is_texture_where;
pub use self::address::{Addressed, TextureRef};
pub use self::area::LevelArea;
pub use self::client::{Pack, Unpack};
pub use self::copy::CopyEnd;
pub use self::define::LevelRequest;
pub use self::shared::SharedImage;
pub use self::storage::StorageCall;
pub use self::view::ViewRequest;
