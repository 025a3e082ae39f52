//! Immutable, multisample, imported and sparse storage, views and buffer textures.

use tachylite_gl::commands::{StorageCall, ViewRequest};
use tachylite_gl::texture::{Area, Backing, FixedRate};
use tachylite_gl::{Name, Result, error, require};
use tachylite_spec::pixel::Dimensions::{self, One, Three, Two};
use tachylite_spec::{EnumName, GlEnum, gl};

use super::forms;
use crate::commands::Commands;
use crate::pointer::In;

fn mipmapped(dimensions: Dimensions, levels: u32, internal_format: u32, size: [u32; 3]) -> StorageCall {
    StorageCall {
        dimensions,
        internal_format,
        extent: size.into(),
        levels,
        samples: None,
        fixed_sample_locations: true,
    }
}

fn multisampled(dimensions: Dimensions, samples: u32, format: u32, size: [u32; 3], is_fixed: bool) -> StorageCall {
    StorageCall { samples: Some(samples), fixed_sample_locations: is_fixed, ..mipmapped(dimensions, 1, format, size) }
}

/// The rate in a list of attributes that ends with `GL_NONE`. No other attribute is defined.
pub(crate) fn fixed_rate_in(attributes: In<i32>) -> Result<FixedRate> {
    let word = |index: usize| attributes.list(index + 1).map(|words| words[index].cast_unsigned());
    let (mut rate, mut index) = (FixedRate::None, 0);
    while !attributes.is_null() && word(index)? != gl::NONE {
        require!(
            word(index)? == gl::SURFACE_COMPRESSION_EXT,
            InvalidValue,
            "{} is not an attribute of storage",
            EnumName(word(index)?)
        );
        let value = word(index + 1)?;
        rate = FixedRate::from_gl(value)
            .ok_or_else(|| error!(InvalidValue, "{} is not {}", EnumName(value), FixedRate::KIND))?;
        index += 2;
    }
    Ok(rate)
}

impl Commands<'_> {
    forms! {
        [Bound glTexStorage1D, Named glTextureStorage1D, NamedAs glTextureStorage1DEXT]
        (self, texture, levels: u32, format: u32, width: u32) {
            self.gl.tex_storage(texture, mipmapped(One, levels, format, [width, 1, 1]))
        }

        [Bound glTexStorage2D, Named glTextureStorage2D, NamedAs glTextureStorage2DEXT]
        (self, texture, levels: u32, format: u32, width: u32, height: u32) {
            self.gl.tex_storage(texture, mipmapped(Two, levels, format, [width, height, 1]))
        }

        [Bound glTexStorage3D, Named glTextureStorage3D, NamedAs glTextureStorage3DEXT]
        (self, texture, levels: u32, format: u32, width: u32, height: u32, depth: u32) {
            self.gl.tex_storage(texture, mipmapped(Three, levels, format, [width, height, depth]))
        }

        [Bound glTexStorage2DMultisample, Named glTextureStorage2DMultisample, NamedAs glTextureStorage2DMultisampleEXT]
        (self, texture, samples: u32, format: u32, width: u32, height: u32, is_fixed: bool) {
            self.gl.tex_storage(texture, multisampled(Two, samples, format, [width, height, 1], is_fixed))
        }

        [Bound glTexStorage3DMultisample, Named glTextureStorage3DMultisample, NamedAs glTextureStorage3DMultisampleEXT]
        (self, texture, samples: u32, format: u32, width: u32, height: u32, depth: u32, is_fixed: bool) {
            self.gl.tex_storage(texture, multisampled(Three, samples, format, [width, height, depth], is_fixed))
        }

        [Bound glTexStorageMem1DEXT, Named glTextureStorageMem1DEXT]
        (self, texture, levels: u32, format: u32, width: u32, memory: Name, offset: u64) {
            self.gl.tex_storage_in(texture, mipmapped(One, levels, format, [width, 1, 1]), memory, offset)
        }

        [Bound glTexStorageMem2DEXT, Named glTextureStorageMem2DEXT]
        (self, texture, levels: u32, format: u32, width: u32, height: u32, memory: Name, offset: u64) {
            self.gl.tex_storage_in(texture, mipmapped(Two, levels, format, [width, height, 1]), memory, offset)
        }

        [Bound glTexStorageMem3DEXT, Named glTextureStorageMem3DEXT]
        (self, texture, levels: u32, format: u32, width: u32, height: u32, depth: u32, memory: Name, offset: u64) {
            self.gl.tex_storage_in(texture, mipmapped(Three, levels, format, [width, height, depth]), memory, offset)
        }

        [Bound glTexStorageMem2DMultisampleEXT, Named glTextureStorageMem2DMultisampleEXT]
        (self, texture, samples: u32, format: u32, width: u32, height: u32, is_fixed: bool, memory: Name, offset: u64) {
            let call = multisampled(Two, samples, format, [width, height, 1], is_fixed);
            self.gl.tex_storage_in(texture, call, memory, offset)
        }

        [Bound glTexStorageMem3DMultisampleEXT, Named glTextureStorageMem3DMultisampleEXT]
        (
            self, texture, samples: u32, format: u32, width: u32, height: u32, depth: u32, is_fixed: bool,
            memory: Name, offset: u64,
        ) {
            let call = multisampled(Three, samples, format, [width, height, depth], is_fixed);
            self.gl.tex_storage_in(texture, call, memory, offset)
        }

        [Bound glTexStorageAttribs2DEXT]
        (self, texture, levels: u32, format: u32, width: u32, height: u32, attributes: In<i32>) {
            let backing = Backing::Allocated(fixed_rate_in(attributes)?);
            self.gl.tex_storage_with(texture, mipmapped(Two, levels, format, [width, height, 1]), backing)
        }

        [Bound glTexStorageAttribs3DEXT]
        (self, texture, levels: u32, format: u32, width: u32, height: u32, depth: u32, attributes: In<i32>) {
            let backing = Backing::Allocated(fixed_rate_in(attributes)?);
            self.gl.tex_storage_with(texture, mipmapped(Three, levels, format, [width, height, depth]), backing)
        }

        [Bound glTexPageCommitmentARB, Named glTexturePageCommitmentEXT]
        (self, texture, level: u32, x: i32, y: i32, z: i32, width: u32, height: u32, depth: u32, commit: bool) {
            self.gl.commit_texture_pages(texture, level, Area::new([x, y, z], [width, height, depth]), commit)
        }

        [Bound glTexImage2DMultisample]
        (self, texture, samples: u32, format: u32, width: u32, height: u32, is_fixed: bool) {
            self.gl.tex_image_multisample(texture, multisampled(Two, samples, format, [width, height, 1], is_fixed))
        }

        [Bound glTexImage3DMultisample]
        (self, texture, samples: u32, format: u32, width: u32, height: u32, depth: u32, is_fixed: bool) {
            let call = multisampled(Three, samples, format, [width, height, depth], is_fixed);
            self.gl.tex_image_multisample(texture, call)
        }

        [Bound glTexBuffer, Named glTextureBuffer, NamedAs glTextureBufferEXT, InUnit glMultiTexBufferEXT]
        (self, texture, format: u32, buffer: Name) {
            self.gl.tex_buffer(texture, format, buffer, None)
        }

        [Bound glTexBufferRange, Named glTextureBufferRange, NamedAs glTextureBufferRangeEXT]
        (self, texture, format: u32, buffer: Name, offset: isize, size: isize) {
            self.gl.tex_buffer(texture, format, buffer, Some((offset, size)))
        }
    }

    pub(crate) fn glTextureView(
        &mut self,
        name: Name,
        target: u32,
        original: Name,
        internal_format: u32,
        first_level: u32,
        levels: u32,
        first_layer: u32,
        layers: u32,
    ) -> Result {
        let request = ViewRequest { target, original, internal_format, first_level, levels, first_layer, layers };
        self.gl.texture_view(name, request)
    }
}
