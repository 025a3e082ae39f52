//! Best-fit bookkeeping of free address ranges, in logarithmic time however many are live.

use std::collections::{BTreeMap, BTreeSet};

/// Free ranges, merged with their neighbours.
#[derive(Default)]
pub(super) struct FreeRanges {
    sizes_by_start: BTreeMap<u64, u64>,
    by_size: BTreeSet<(u64, u64)>,
}

impl FreeRanges {
    /// Takes `size` bytes, and returns their start and the size of the free range that they came from.
    pub fn take(&mut self, size: u64, alignment: u64) -> Option<(u64, u64)> {
        let fits = |&&(free, start): &&(u64, u64)| start.next_multiple_of(alignment) + size <= start + free;
        let tightest = self.by_size.range((size, 0)..).next().filter(fits);
        let &(free, start) = tightest.or_else(|| self.by_size.range((size + alignment - 1, 0)..).next())?;
        let taken = start.next_multiple_of(alignment);
        self.remove(start, free);
        self.insert(start, taken - start);
        self.insert(taken + size, start + free - taken - size);
        Some((taken, free))
    }

    /// Frees a range, and returns the size of the free range that it is now part of.
    pub fn give(&mut self, mut start: u64, mut size: u64) -> u64 {
        if let Some(&after) = self.sizes_by_start.get(&(start + size)) {
            self.remove(start + size, after);
            size += after;
        }
        if let Some((&before, &before_size)) = self.sizes_by_start.range(..start).next_back()
            && before + before_size == start
        {
            self.remove(before, before_size);
            (start, size) = (before, before_size + size);
        }
        self.insert(start, size);
        size
    }

    pub fn is_free(&self, start: u64, size: u64) -> bool {
        self.sizes_by_start.get(&start) == Some(&size)
    }

    pub fn remove(&mut self, start: u64, size: u64) {
        self.sizes_by_start.remove(&start);
        self.by_size.remove(&(size, start));
    }

    fn insert(&mut self, start: u64, size: u64) {
        if size > 0 {
            self.sizes_by_start.insert(start, size);
            self.by_size.insert((size, start));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 64, ..Default::default() })]

        #[test]
        fn ranges_never_overlap_and_merge_back(steps in prop::collection::vec((1..5000u64, 0..9u32, any::<bool>()), 99)) {
            const TOTAL: u64 = 1 << 17;
            let mut free = FreeRanges::default();
            free.give(0, TOTAL);
            let mut live: Vec<(u64, u64)> = Vec::new();
            for (size, alignment_bits, release) in steps {
                if release && !live.is_empty() {
                    let (start, size) = live.swap_remove(size as usize % live.len());
                    free.give(start, size);
                } else if let Some((start, _)) = free.take(size, 1 << alignment_bits) {
                    prop_assert!(start.trailing_zeros() >= alignment_bits && start + size <= TOTAL);
                    prop_assert!(live.iter().all(|&(other, length)| start + size <= other || other + length <= start));
                    live.push((start, size));
                }
            }
            for (start, size) in live {
                free.give(start, size);
            }
            prop_assert!(free.is_free(0, TOTAL));
        }
    }
}
