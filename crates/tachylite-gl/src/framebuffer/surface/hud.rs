//! The figures that `TACHYLITE_HUD` shows over a window.

use std::time::{Duration, Instant};

use tachylite_vulkan::Counts;

const COLUMNS: usize = 16;
const GRAPHED_FRAMES: usize = 96;
/// The text changes this often, so that it can be read.
const PERIOD: Duration = Duration::from_millis(500);
/// The graph's full height, unless a frame in it took longer.
const LEAST_GRAPHED_SECONDS: f32 = 1.0 / 30.0;

pub(crate) struct Hud {
    /// When the last swap was made, and the stream's counts after it.
    last_swap: Option<(Instant, Counts)>,
    /// The period so far: its frames, their time, and the most passes and stalls that one of them had.
    frames: u32,
    elapsed: Duration,
    most: [u64; 2],
    compiles: u64,
    /// The mean frame time in milliseconds, the passes and the stalls of the last whole period.
    shown: Option<(f32, [u64; 2])>,
    /// Each frame's seconds, and whether it stalled or compiled. The newest is last.
    history: [(f32, bool); GRAPHED_FRAMES],
}

impl Hud {
    pub(super) fn if_wanted() -> Option<Self> {
        std::env::var_os("TACHYLITE_HUD").is_some_and(|value| !value.is_empty() && value != "0").then(Self::new)
    }

    fn new() -> Self {
        let (last_swap, frames, elapsed, most, compiles, shown) = Default::default();
        Self { last_swap, frames, elapsed, most, compiles, shown, history: [(0.0, false); _] }
    }

    /// Takes in a frame that is about to be shown.
    pub fn end_frame(&mut self, now: Instant, counts: Counts) {
        let (start, before) = self.last_swap.unwrap_or((now, Counts::default()));
        // Another share group's stream may have drawn the frame before.
        let [passes, stalls, compiles] =
            [(counts.passes, before.passes), (counts.stalls, before.stalls), (counts.compiles, before.compiles)]
                .map(|(now, before)| now.saturating_sub(before));
        self.history.rotate_left(1);
        self.history[GRAPHED_FRAMES - 1] = ((now - start).as_secs_f32(), stalls + compiles > 0);
        (self.frames, self.elapsed, self.compiles) =
            (self.frames + 1, self.elapsed + (now - start), self.compiles + compiles);
        self.most = [self.most[0].max(passes), self.most[1].max(stalls)];
        if self.elapsed >= PERIOD || self.shown.is_none() {
            self.shown = Some((1e3 * self.elapsed.as_secs_f32() / self.frames as f32, self.most));
            (self.frames, self.elapsed, self.most) = Default::default();
        }
    }

    /// `counts` are those after the swap, so that neither the panel nor presenting is held against the program.
    pub fn begin_frame(&mut self, now: Instant, counts: Counts) {
        self.last_swap = Some((now, counts));
    }

    pub fn text(&self) -> [[u8; COLUMNS]; 4] {
        let (milliseconds, [passes, stalls]) = self.shown.unwrap_or_default();
        let lines = [
            format!("FRAME {milliseconds:>7.1} MS"),
            format!("PASSES {passes:>9}"),
            format!("STALLS {stalls:>9}"),
            format!("COMPILES {:>7}", self.compiles),
        ];
        lines.map(|line| std::array::from_fn(|column| line.as_bytes().get(column).copied().unwrap_or(b' ')))
    }

    /// Each frame's share of the graph's height, negated if it stalled or compiled.
    pub fn bars(&self) -> [f32; GRAPHED_FRAMES] {
        let longest = self.history.iter().map(|&(seconds, _)| seconds).fold(LEAST_GRAPHED_SECONDS, f32::max);
        self.history.map(|(seconds, is_marked)| if is_marked { -seconds / longest } else { seconds / longest })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_shows_its_mean_time_and_its_worst_frame() {
        let (mut hud, start, mut counts) = (Hud::new(), Instant::now(), Counts::default());
        for frame in 0..=25 {
            let now = start + frame * Duration::from_millis(20);
            counts.passes += if frame == 7 { 9 } else { 2 };
            counts.stalls += u64::from(frame == 25);
            counts.compiles += u64::from(frame < 3);
            hud.end_frame(now, counts);
            counts.passes += 1;
            hud.begin_frame(now, counts);
        }
        let expected = [*b"FRAME    20.0 MS", *b"PASSES         9", *b"STALLS         1", *b"COMPILES       3"];
        assert_eq!(hud.text(), expected);
        assert_eq!(hud.bars().map(|bar| (10.0 * bar).round())[GRAPHED_FRAMES - 2..], [6.0, -6.0]);
    }
}
