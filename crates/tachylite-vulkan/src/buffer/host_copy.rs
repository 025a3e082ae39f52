//! A buffer's bytes in the host's own memory.

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::Arc;

use super::{Contents, RangeSet, Storage};
use crate::{Error, Result};

/// That of a mapping.
const ALIGNMENT: usize = 64;

pub(super) struct HostCopy {
    /// Pages that are never touched cost nothing. It never moves, since the program may have it mapped.
    memory: Box<[u8]>,
    start: usize,
    /// The bytes that only the storage has. All others are up to date here.
    pub unknown: RangeSet,
    /// The bytes that only this has.
    pub newer: RangeSet,
    /// A copy of unknown bytes that the device has been asked for, and the offset of its first.
    pub download: Option<(Arc<Storage>, u64)>,
    /// Whether it has been of use since the buffer was last discarded.
    pub is_needed: bool,
    /// Whether the host has waited for some of it since the device last wrote the buffer.
    pub was_fetched: bool,
}

impl HostCopy {
    #[inline]
    pub fn bytes(&self, bytes: &Range<u64>) -> &[u8] {
        &self.memory[self.start + bytes.start as usize..self.start + bytes.end as usize]
    }

    #[inline]
    fn bytes_mut(&mut self, bytes: &Range<u64>) -> &mut [u8] {
        &mut self.memory[self.start + bytes.start as usize..self.start + bytes.end as usize]
    }

    pub fn pointer(&mut self, bytes: &Range<u64>) -> NonNull<u8> {
        NonNull::from(self.bytes_mut(bytes)).cast()
    }

    #[inline]
    pub fn write(&mut self, bytes: &Range<u64>, data: &[u8]) {
        self.bytes_mut(bytes).copy_from_slice(data);
        self.unknown.remove(bytes);
    }

    /// Takes what it does not know from `data`, which holds the storage's bytes from `offset` on.
    pub fn fill_in(&mut self, offset: u64, data: &[u8]) {
        let covered = offset..offset + data.len() as u64;
        for gap in self.unknown.clone().within(&covered) {
            self.write(&gap, &data[(gap.start - offset) as usize..(gap.end - offset) as usize]);
        }
    }

    /// Notes that the device writes some bytes, none of which is newer here.
    pub fn forget(&mut self, bytes: Range<u64>) {
        self.unknown.insert(bytes);
        (self.download, self.was_fetched) = (None, false);
    }
}

impl std::fmt::Debug for HostCopy {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("HostCopy").field("unknown", &self.unknown).field("newer", &self.newer).finish()
    }
}

impl Contents {
    /// Its host copy, made now if it has none.
    #[inline]
    pub(super) fn host_copy(&mut self) -> Result<&mut HostCopy> {
        match self.host {
            Some(ref mut host) => Ok(host),
            None => {
                let length = usize::try_from(self.desc.size).ok().and_then(|size| size.checked_add(ALIGNMENT));
                let memory = length.and_then(|length| bytemuck::try_zeroed_slice_box::<u8>(length).ok());
                let memory = memory.ok_or(Error::OutOfMemory)?;
                Ok(self.host.insert(Box::new(HostCopy {
                    start: memory.as_ptr().align_offset(ALIGNMENT),
                    memory,
                    unknown: self.valid.clone(),
                    newer: RangeSet::default(),
                    download: None,
                    is_needed: self.desc.is_read_by_host,
                    was_fetched: false,
                })))
            }
        }
    }
}
