//! A timeline semaphore as it would advance on a GPU.

use std::collections::VecDeque;
use std::time::Instant;

pub struct Timeline {
    reached: u64,
    /// The values that submissions will signal, and when, in the order of submission.
    pending: VecDeque<(u64, Instant)>,
}

impl Timeline {
    pub fn new(initial_value: u64) -> Self {
        Self { reached: initial_value, pending: VecDeque::new() }
    }

    pub fn submit(&mut self, value: u64, due: Instant) {
        self.pending.push_back((value, due));
    }

    pub fn signal(&mut self, value: u64) {
        self.reached = self.reached.max(value);
    }

    pub fn value(&mut self, now: Instant) -> u64 {
        while let Some((value, _)) = self.pending.pop_front_if(|(value, due)| *due <= now || *value <= self.reached) {
            self.signal(value);
        }
        self.reached
    }

    /// Returns at once, as if the time had passed. Says whether that was a stall.
    pub fn wait(&mut self, value: u64, now: Instant) -> bool {
        let blocks = self.value(now) < value;
        self.signal(value);
        blocks && self.pending.back().is_none_or(|(newest, _)| *newest <= value)
    }

    pub fn finish(&mut self) {
        self.reached = self.pending.drain(..).map(|(value, _)| value).fold(self.reached, u64::max);
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    /// Values 1 to 3, each due after as many seconds.
    fn three_submissions() -> (Timeline, impl Fn(u64) -> Instant) {
        let (mut timeline, start) = (Timeline::new(0), Instant::now());
        let second = move |count| start + Duration::from_secs(count);
        (1..=3).for_each(|value| timeline.submit(value, second(value)));
        (timeline, second)
    }

    #[test]
    fn submissions_finish_when_they_are_due() {
        let (mut timeline, second) = three_submissions();
        assert_eq!([0, 2].map(|count| timeline.value(second(count))), [0, 2]);
        timeline.finish();
        assert_eq!(timeline.value(second(2)), 3);
    }

    #[test]
    fn only_blocking_on_the_newest_submission_is_a_stall() {
        let (mut timeline, second) = three_submissions();
        assert_eq!([2, 3, 3].map(|value| timeline.wait(value, second(0))), [false, true, false]);
        assert_eq!(timeline.value(second(0)), 3);
        let (mut timeline, second) = three_submissions();
        assert!(!timeline.wait(3, second(3)));
    }
}
