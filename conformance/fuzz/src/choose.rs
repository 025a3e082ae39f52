//! Decisions, taken from a seeded generator or from the fuzzer's bytes.

use fastrand::Rng;

pub trait Choose {
    /// A number less than `limit`, or 0 if there is none.
    fn below(&mut self, limit: usize) -> usize;

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) + 1 == odds
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A generator for decisions that are too many to spend input on.
    fn generator(&mut self) -> Rng {
        Rng::with_seed(self.below(1 << 16) as u64)
    }
}

impl Choose for Rng {
    fn below(&mut self, limit: usize) -> usize {
        self.usize(..limit.max(1))
    }
}

/// Takes bytes off the front. When they run out, every decision is the first choice.
impl Choose for &[u8] {
    fn below(&mut self, limit: usize) -> usize {
        let (taken, rest) = self.split_at(self.len().min(if limit > 256 { 2 } else { 1 }));
        *self = rest;
        taken.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)) % limit.max(1)
    }
}
