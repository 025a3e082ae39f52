//! Buffer objects (chapter 6).
//!
//! The back end keeps each write from disturbing earlier draws, so a buffer's store changes only with its size. Whoever
//! caches a [`Buffer::store`] says so with [`Buffer::note_use`], and is marked dirty when that happens.

mod bindings;

use std::sync::Arc;

use tachylite_spec::{gl, gl_enum};
use tachylite_vulkan as vulkan;

pub use self::bindings::{BufferBindings, BufferTarget, IndexedBinding};
use crate::{Dirty, Result, require};

gl_enum! {
    pub enum Usage("a buffer usage") {
        StreamDraw = STREAM_DRAW,
        StreamRead = STREAM_READ,
        StreamCopy = STREAM_COPY,
        StaticDraw = STATIC_DRAW,
        StaticRead = STATIC_READ,
        StaticCopy = STATIC_COPY,
        DynamicDraw = DYNAMIC_DRAW,
        DynamicRead = DYNAMIC_READ,
        DynamicCopy = DYNAMIC_COPY,
    }
}

bitflags::bitflags! {
    /// The bits of `glBufferStorage` and of `glMapBufferRange`, which share the first four.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Access: u32 {
        const READ = gl::MAP_READ_BIT;
        const WRITE = gl::MAP_WRITE_BIT;
        const PERSISTENT = gl::MAP_PERSISTENT_BIT;
        const COHERENT = gl::MAP_COHERENT_BIT;
        const INVALIDATE_RANGE = gl::MAP_INVALIDATE_RANGE_BIT;
        const INVALIDATE_BUFFER = gl::MAP_INVALIDATE_BUFFER_BIT;
        const FLUSH_EXPLICIT = gl::MAP_FLUSH_EXPLICIT_BIT;
        const UNSYNCHRONIZED = gl::MAP_UNSYNCHRONIZED_BIT;
        const DYNAMIC_STORAGE = gl::DYNAMIC_STORAGE_BIT;
        const CLIENT_STORAGE = gl::CLIENT_STORAGE_BIT;
        const SPARSE_STORAGE = gl::SPARSE_STORAGE_BIT_ARB;
    }
}

/// `GL_MIN_MAP_BUFFER_ALIGNMENT`: a mapping, less its offset, is a multiple of this.
pub const MAP_ALIGNMENT: usize = 64;

/// The state of a mapped buffer (section 6.3).
pub struct Mapping {
    pub address: usize,
    pub offset: usize,
    pub size: usize,
    pub access: Access,
    pub(crate) _lock: Option<Locks>,
}

/// Counts the mappings of a share group that [lock](Buffer::is_locked) their buffers, so that draws seldom have to look.
#[derive(Clone, Default)]
pub(crate) struct Locks(Arc<()>);

impl Locks {
    #[inline]
    pub fn is_any_held(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }
}

pub struct Buffer {
    /// `None` while it has no bytes.
    pub(crate) store: Option<Arc<vulkan::Buffer>>,
    pub(crate) usage: Usage,
    pub(crate) flags: Access,
    pub(crate) immutable: bool,
    pub(crate) mapping: Option<Mapping>,
    pub(crate) uses: Dirty,
    /// Whether it has been an element buffer.
    pub(crate) holds_indices: bool,
    /// How many handles refer to buffer textures of it.
    pub(crate) handles: u32,
    /// Whether its store is the program's own memory.
    pub(crate) is_pinned: bool,
}

impl Default for Buffer {
    fn default() -> Self {
        Self {
            store: None,
            usage: Usage::StaticDraw,
            flags: Access::empty(),
            immutable: false,
            mapping: None,
            uses: Dirty::empty(),
            holds_indices: false,
            handles: 0,
            is_pinned: false,
        }
    }
}

impl Buffer {
    /// One with immutable storage that was made elsewhere.
    pub fn around(store: Arc<vulkan::Buffer>) -> Self {
        let flags = Access::READ | Access::WRITE | Access::DYNAMIC_STORAGE;
        Self { store: Some(store), usage: Usage::DynamicDraw, flags, immutable: true, ..Self::default() }
    }

    /// Lets immutable storage be mapped for a while, wherever it has been placed.
    pub fn allow_mapping(&mut self) {
        self.flags |= Access::READ | Access::WRITE;
    }

    /// The Vulkan buffer that holds its bytes now.
    #[inline]
    pub fn store(&self) -> Option<&Arc<vulkan::Buffer>> {
        self.store.as_ref()
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.store.as_ref().map_or(0, |store| store.size() as usize)
    }

    /// Has `dirty` set whenever its store is replaced.
    #[inline]
    pub fn note_use(&mut self, dirty: Dirty) {
        self.uses |= dirty;
    }

    pub fn mapping(&self) -> Option<&Mapping> {
        self.mapping.as_ref()
    }

    /// Whether it is mapped in a way that forbids GL to use it (section 6.3.2).
    #[inline]
    pub fn is_locked(&self) -> bool {
        self.mapping.as_ref().is_some_and(|mapping| !mapping.access.contains(Access::PERSISTENT))
    }

    /// The range that a command reads or writes in place of client memory, as with pixel buffers. `None` if empty.
    pub fn usable_range(&self, offset: usize, size: usize) -> Result<Option<vulkan::BufferRange>> {
        require!(!self.is_locked(), InvalidOperation, "the buffer is mapped");
        if size == 0 {
            return Ok(None);
        }
        self.check_range(offset, size).map_err(|error| error.with_code(crate::ErrorCode::InvalidOperation))?;
        Ok(self.store.as_ref().map(|store| store.range(offset as u64, size as u64)))
    }

    pub(crate) fn check_range(&self, offset: usize, size: usize) -> Result {
        let fits = offset.checked_add(size).is_some_and(|end| end <= self.size());
        require!(fits, InvalidValue, "{size} bytes at offset {offset} do not fit in a buffer of {}", self.size());
        Ok(())
    }

    /// Checks that a range exists, and that no part of it is mapped.
    pub(crate) fn check_unmapped_range(&self, offset: usize, size: usize) -> Result {
        self.check_range(offset, size)?;
        let overlaps =
            self.mapping.as_ref().is_some_and(|map| offset < map.offset + map.size && map.offset < offset + size);
        require!(!(overlaps && self.is_locked()), InvalidOperation, "the range is mapped");
        Ok(())
    }
}
