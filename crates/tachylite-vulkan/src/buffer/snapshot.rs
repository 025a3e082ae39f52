//! Where a draw finds the bytes of a buffer: in its storage, or in a snapshot if the host has newer ones.
//!
//! A snapshot is a copy of just the bytes that a draw reads. The host writes those that it knows. The device copies the rest
//! ahead of the render pass, which it can because the pass does not change the storage.

use std::ops::Range;
use std::sync::Arc;

use super::ring::Ring;
use super::{Buffer, Contents, Storage};
use crate::command::Address;
use crate::pass::Conflict;
use crate::resource::Roles;
use crate::track::Access;
use crate::{Result, Stream};

/// No descriptor, attribute or index needs more.
const ALIGNMENT: u64 = 256;
/// A binding cannot start before its `VkBuffer`, so a ring keeps room for the bytes before the first that is read.
const LONGEST_LEAD: u64 = 8 << 20;

/// The last snapshot of a buffer, which serves until that is written or the pass ends.
#[derive(Debug)]
pub(super) struct Snapshot {
    pass: u64,
    access: Access,
    bytes: Range<u64>,
    /// An offset in the buffer that is no later than `bytes`, and the address that stands for it.
    origin: (u64, Address),
}

impl Snapshot {
    fn address(&self, offset: u64) -> Address {
        let (origin, (raw, start)) = self.origin;
        (raw, start + offset - origin)
    }
}

impl Stream {
    /// Has the open pass read some bytes from a buffer's storage, and returns the address of the first. Gives nothing if the
    /// host has newer ones.
    #[inline]
    pub(crate) fn read_in_place(
        &mut self,
        buffer: &Buffer,
        bytes: Range<u64>,
        access: Access,
        conflict: &mut Conflict,
    ) -> Option<Address> {
        let contents = buffer.contents.borrow();
        let address = (!contents.has_newer_bytes()).then(|| contents.storage.address(bytes.start))?;
        self.use_storage(&contents.storage, bytes, Roles::READ, access, conflict);
        Some(address)
    }

    /// Has the open pass read the newest of some bytes, through a binding that starts at or before them at `offset`. Returns
    /// the address of that offset. May end the pass.
    pub(crate) fn read_newest(
        &mut self,
        buffer: &Buffer,
        offset: u64,
        bytes: Range<u64>,
        access: Access,
        conflict: &mut Conflict,
    ) -> Result<Address> {
        let contents = &mut *buffer.contents.borrow_mut();
        if let Some(last) = &contents.snapshot
            && (last.pass == self.open_pass && last.access.contains(access))
            && (last.origin.0 <= offset && last.bytes.start <= bytes.start && bytes.end <= last.bytes.end)
        {
            return Ok(last.address(offset));
        }
        let is_in_pass = self.is_in_pass(&contents.storage.usage);
        if !is_in_pass || contents.host.as_ref().is_some_and(|host| host.newer.meets(&bytes)) {
            let is_cheap = bytes.end - bytes.start <= self.device.policy().largest_snapshot
                && bytes.start - offset <= LONGEST_LEAD;
            if is_in_pass && is_cheap && !self.pass_writes(&contents.storage.usage) {
                return self.take_snapshot(contents, offset, bytes, access, conflict);
            }
            self.bring_up_to_date(contents)?;
        }
        self.use_storage(&contents.storage, bytes, Roles::READ, access, conflict);
        Ok(contents.storage.address(offset))
    }

    fn take_snapshot(
        &mut self,
        contents: &mut Contents,
        offset: u64,
        bytes: Range<u64>,
        access: Access,
        conflict: &mut Conflict,
    ) -> Result<Address> {
        let is_known = self.learn(contents, &bytes)?;
        let origin = offset / ALIGNMENT * ALIGNMENT;
        let (chunk, start) = self.reserve(Ring::Snapshots, bytes.start - origin, bytes.end - bytes.start, ALIGNMENT)?;
        let (chunk, place): (Arc<Storage>, _) = (chunk.storage.clone(), |offset: u64| start + offset - origin);
        let Contents { host: Some(host), storage, .. } = contents else {
            unreachable!("only a host copy has newer bytes")
        };
        let there = place(bytes.start)..place(bytes.end);
        // SAFETY: the ring hands out each byte once.
        unsafe { chunk.mapped(&there).as_mut() }.copy_from_slice(host.bytes(&bytes));
        for gap in host.unknown.within(&bytes).take_while(|_| !is_known) {
            self.copy_storage((storage, gap.start), (&chunk, place(gap.start)), gap.end - gap.start, true)?;
        }
        self.use_storage(&chunk, there, Roles::READ, access, conflict);
        let snapshot = Snapshot { pass: self.open_pass, access, bytes, origin: (origin, chunk.address(start)) };
        Ok(contents.snapshot.insert(snapshot).address(offset))
    }
}
