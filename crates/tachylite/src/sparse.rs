//! Textures and buffers that get their memory a page at a time.

use std::ops::Range;

use tachylite_gl::ContextFlags;
use tachylite_gl::buffer::Access;
use tachylite_gl::client::Null;
use tachylite_gl::profile::{Extension, Profile};
use tachylite_gl::texture::{self, Uses};
use tachylite_spec::Api;

use crate::{Buffer, Capabilities, Device, Error, Extent, Format, Region, Result, Texture, TextureDesc, TextureTarget};

/// Sparse storage.
impl TextureDesc {
    /// Makes the texture sparse, as `GL_TEXTURE_SPARSE_ARB` does: it has no memory until [pages are
    /// committed](Texture::set_committed). Only formats that have a [page size](Capabilities::page_size) can be.
    #[must_use]
    pub const fn with_sparse_pages(mut self) -> Self {
        self.uses = self.uses.union(Uses::SPARSE);
        self
    }
}

/// Sparse storage.
impl Capabilities {
    /// The size of a page in texels, if textures of this kind can be sparse.
    pub fn page_size(&self, format: Format, target: TextureTarget) -> Option<Extent> {
        texture::page_size(format, target, &self.0)
    }

    /// The size of a page in bytes, if buffers can be sparse.
    pub fn buffer_page_size(&self) -> Option<usize> {
        let profile = Profile::new(&self.0, Api::Compatibility, ContextFlags::empty());
        profile.lists(Extension::ARB_sparse_buffer).then_some(tachylite_vulkan::SPARSE_BUFFER_PAGE as usize)
    }
}

/// Sparse storage.
impl Texture {
    /// Gives memory to the pages of a region, or takes it away, as `glTexPageCommitmentARB` does. The region is made of
    /// whole pages, but may end at the level's edge. Writes to a page that has no memory are dropped.
    pub fn set_committed(&self, region: Region, is_committed: bool) -> Result<()> {
        let area = self.area_of(region)?;
        self.device.with_gl(|gl| gl.commit_texture_pages(self.reference(), region.level, area, is_committed))
    }
}

/// Sparse storage.
impl Device {
    /// Makes a buffer that has no memory until [pages are committed](Buffer::set_committed). It cannot be mapped.
    pub fn create_sparse_buffer(&self, size: usize) -> Result<Buffer> {
        if self.capabilities().buffer_page_size().is_none() {
            return Err(Error::Unavailable(format!("{} has no sparse buffers", self.capabilities().name())));
        }
        Buffer::create(self, |gl, buffer| {
            gl.buffer_storage(buffer, size, &Null, Access::SPARSE_STORAGE | Access::DYNAMIC_STORAGE)
        })
    }
}

/// Sparse storage.
impl Buffer {
    /// Gives memory to a range of whole pages, or takes it away, as `glBufferPageCommitmentARB` does.
    pub fn set_committed(&self, bytes: Range<usize>, is_committed: bool) -> Result<()> {
        self.device.with_gl(|gl| gl.commit_buffer_pages(&self.object.borrow(), bytes.start, bytes.len(), is_committed))
    }
}
