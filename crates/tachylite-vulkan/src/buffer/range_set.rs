//! Sets of bytes.

use std::ops::Range;

use smallvec::SmallVec;

/// Ranges in order, none of which is empty or touches another.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct RangeSet(SmallVec<[Range<u64>; 1]>);

impl RangeSet {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn iter(&self) -> impl Iterator<Item = Range<u64>> {
        self.0.iter().cloned()
    }

    /// The places of the ranges that have a byte of `bytes`.
    #[inline]
    fn meeting(&self, bytes: &Range<u64>) -> Range<usize> {
        let first = self.0.partition_point(|own| own.end <= bytes.start);
        first..if bytes.is_empty() { first } else { self.0.partition_point(|own| own.start < bytes.end) }
    }

    #[inline]
    pub fn meets(&self, bytes: &Range<u64>) -> bool {
        !self.meeting(bytes).is_empty()
    }

    /// Its parts inside `bytes`.
    pub fn within(&self, bytes: &Range<u64>) -> impl DoubleEndedIterator<Item = Range<u64>> {
        self.0[self.meeting(bytes)].iter().map(|own| own.start.max(bytes.start)..own.end.min(bytes.end))
    }

    /// From the first to the last of its bytes inside `bytes`.
    pub fn span_within(&self, bytes: &Range<u64>) -> Option<Range<u64>> {
        Some(self.within(bytes).next()?.start..self.within(bytes).next_back()?.end)
    }

    #[inline]
    pub fn insert(&mut self, bytes: Range<u64>) {
        match self.0.last_mut() {
            _ if bytes.is_empty() => {}
            Some(last) if (last.start..=last.end).contains(&bytes.start) => last.end = last.end.max(bytes.end),
            _ => {
                let touched = self.meeting(&(bytes.start.saturating_sub(1)..bytes.end + 1));
                let hull = |hull: Range<u64>, own: Range<u64>| hull.start.min(own.start)..hull.end.max(own.end);
                let joined = self.0.drain(touched.clone()).fold(bytes, hull);
                self.0.insert(touched.start, joined);
            }
        }
    }

    #[inline]
    pub fn remove(&mut self, bytes: &Range<u64>) {
        let met = self.meeting(bytes);
        if !met.is_empty() {
            let ends = [self.0[met.start].start..bytes.start, bytes.end..self.0[met.end - 1].end];
            self.0.drain(met.clone());
            self.0.insert_many(met.start, ends.into_iter().filter(|end| !end.is_empty()));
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
        fn it_holds_what_a_mask_would(steps in prop::collection::vec((0..48u64, 0..16u64, any::<bool>()), 40)) {
            let mask_of = |bytes: Range<u64>| bytes.map(|byte| 1 << byte).sum::<u64>();
            let (mut set, mut mask) = (RangeSet::default(), 0);
            for (start, size, inserts) in steps {
                let bytes = start..start + size;
                prop_assert_eq!(set.within(&bytes).map(mask_of).sum::<u64>(), mask & mask_of(bytes.clone()));
                if inserts { set.insert(bytes.clone()) } else { set.remove(&bytes) }
                mask = if inserts { mask | mask_of(bytes) } else { mask & !mask_of(bytes) };
                prop_assert_eq!(set.iter().map(mask_of).sum::<u64>(), mask);
                prop_assert!(set.0.windows(2).all(|pair| pair[0].end < pair[1].start));
            }
        }
    }
}
