//! Hands out uniform locations around the explicit ones (GLSL 4.60 section 4.4.3).

use crate::link::Linked;
use crate::reflect::Location;

pub(super) struct LocationTable {
    entries: Vec<Location>,
    limit: u32,
    /// Nothing before this is free.
    first_free: usize,
}

impl LocationTable {
    /// `limit` bounds the explicit locations.
    pub fn new(limit: u32) -> Self {
        Self { entries: Vec::new(), limit, first_free: 0 }
    }

    /// Sets aside the explicit locations of a uniform, active or not.
    pub fn reserve(&mut self, name: &str, first: u32, count: u32) -> Linked<()> {
        let end = first.saturating_add(count);
        ensure!(end <= self.limit, "uniform `{name}` needs locations past the limit of {}", self.limit);
        let entries = self.range(first, count);
        ensure!(entries.iter().all(|entry| *entry == Location::Unused), "uniform `{name}` overlaps another's location");
        entries.fill(Location::Inactive);
        Ok(())
    }

    /// Points `count` locations at a uniform: the reserved ones, or else the lowest free ones. Returns the first.
    pub fn assign(&mut self, uniform: u32, reserved: Option<u32>, count: u32) -> u32 {
        let first = reserved.unwrap_or_else(|| self.find_free(count as usize) as u32);
        for (element, entry) in (0..).zip(self.range(first, count)) {
            *entry = Location::Active { uniform, element };
        }
        first
    }

    fn find_free(&mut self, count: usize) -> usize {
        let is_free = |entry: &Location| *entry == Location::Unused;
        self.first_free += self.entries[self.first_free..].iter().take_while(|entry| !is_free(entry)).count();
        let fits = |first: &usize| self.entries[*first..].iter().take(count).all(is_free);
        (self.first_free..self.entries.len()).find(fits).unwrap_or(self.entries.len())
    }

    fn range(&mut self, first: u32, count: u32) -> &mut [Location] {
        let end = (first + count) as usize;
        self.entries.resize(self.entries.len().max(end), Location::Unused);
        &mut self.entries[first as usize..end]
    }

    pub fn into_entries(self) -> Vec<Location> {
        self.entries
    }
}
