//! Rectangles of pixels, and how a blit maps one onto another (section 18.3.1).
//!
//! Programs may pass any 32-bit corner, so the arithmetic is done in wider integers, and exactly.

use tachylite_vulkan::vk;

use crate::render_state::Scissor;

/// The pixels from `start` up to `end` along one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: i64,
    pub end: i64,
}

impl Span {
    pub fn len(self) -> u32 {
        (self.end - self.start).clamp(0, u32::MAX.into()) as u32
    }

    pub fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// The same pixels, counted from the other end of `size`.
    pub fn mirrored(self, size: u32) -> Self {
        Self { start: i64::from(size) - self.end, end: i64::from(size) - self.start }
    }

    fn intersect(self, other: Self) -> Self {
        Self { start: self.start.max(other.start), end: self.end.min(other.end) }
    }
}

/// A span in x and one in y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rectangle(pub [Span; 2]);

impl Rectangle {
    pub fn new(origin: [i32; 2], size: [u32; 2]) -> Self {
        Self(
            [0, 1]
                .map(|axis| Span { start: origin[axis].into(), end: i64::from(origin[axis]) + i64::from(size[axis]) }),
        )
    }

    pub fn of_size(size: [u32; 2]) -> Self {
        Self::new([0, 0], size)
    }

    pub fn origin(self) -> [i32; 2] {
        self.0.map(|span| span.start as i32)
    }

    pub fn size(self) -> [u32; 2] {
        self.0.map(Span::len)
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().any(|span| span.is_empty())
    }

    pub fn intersect(self, other: Self) -> Self {
        Self([0, 1].map(|axis| self.0[axis].intersect(other.0[axis])))
    }

    /// The part that passes a scissor test.
    pub fn scissored(self, scissor: &Scissor) -> Self {
        let Scissor { enabled, x, y, width, height } = *scissor;
        if enabled { self.intersect(Self::new([x, y], [width, height])) } else { self }
    }

    pub fn to_vulkan(self) -> vk::Rect2D {
        let ([x, y], [width, height]) = (self.origin(), self.size());
        vk::Rect2D { offset: vk::Offset2D { x, y }, extent: vk::Extent2D { width, height } }
    }
}

/// One axis of a blit: the edges of `target` fall on `source[0]` and `source[1]`, which may be in either order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stretch {
    source: [i64; 2],
    target: Span,
}

impl Stretch {
    fn new(source: [i32; 2], target: [i32; 2]) -> Self {
        let (mut source, mut target) = (source.map(i64::from), target.map(i64::from));
        if target[0] > target[1] {
            source.reverse();
            target.reverse();
        }
        Self { source, target: Span { start: target[0], end: target[1] } }
    }

    /// The source position of a point that is given in half pixels, as a numerator and a positive denominator.
    fn source_of(self, half_pixels: i64) -> (i128, i128) {
        let denominator = 2 * i128::from(self.target.end - self.target.start);
        let along = i128::from(half_pixels - 2 * self.target.start) * i128::from(self.source[1] - self.source[0]);
        (i128::from(self.source[0]) * denominator + along, denominator)
    }

    fn source_pixel(self, pixel: i64) -> i64 {
        let (numerator, denominator) = self.source_of(2 * pixel + 1);
        numerator.div_euclid(denominator) as i64
    }

    fn is_flipped(self) -> bool {
        self.source[1] < self.source[0]
    }

    /// The pixels of `bounds` whose centres are in the target, and map into a source of `source_size` pixels.
    fn clip(self, source_size: u32, bounds: Span) -> Span {
        let Span { start, end } = self.target.intersect(bounds);
        if self.source[0] == self.source[1] {
            return Span { start, end: start };
        }
        // The mapping is monotonic, so each edge is found by bisection.
        let first_past = |edge: i64| {
            let (mut low, mut high) = (start, end);
            while low < high {
                let middle = low + (high - low) / 2;
                if (self.source_pixel(middle) >= edge) != self.is_flipped() { high = middle } else { low = middle + 1 }
            }
            low
        };
        let edges = [first_past(0), first_past(source_size.into())];
        Span { start: edges[0].min(edges[1]), end: edges[0].max(edges[1]) }
    }

    /// The source pixels that map exactly onto `part`, unless an edge of it falls inside one.
    fn whole_source(self, part: Span) -> Option<Span> {
        let edge = |pixel: i64| {
            let (numerator, denominator) = self.source_of(2 * pixel);
            (numerator % denominator == 0).then(|| (numerator / denominator) as i64)
        };
        let (first, second) = (edge(part.start)?, edge(part.end)?);
        Some(Span { start: first.min(second), end: first.max(second) })
    }
}

/// Where each pixel of a blit comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mapping {
    axes: [Stretch; 2],
    /// The pixels that are written.
    pub written: Rectangle,
}

impl Mapping {
    /// Corners are `[x0, y0, x1, y1]`.
    pub fn new(source: [i32; 4], target: [i32; 4]) -> Self {
        let axes = [0, 1].map(|axis| Stretch::new([source[axis], source[axis + 2]], [target[axis], target[axis + 2]]));
        Self { axes, written: Rectangle(axes.map(|axis| axis.target)) }
    }

    /// A copy with no scaling.
    pub fn translation(source: Rectangle, target_origin: [i32; 2]) -> Self {
        let written = Rectangle::new(target_origin, source.size());
        let stretch =
            |axis: usize| Stretch { source: [source.0[axis].start, source.0[axis].end], target: written.0[axis] };
        Self { axes: [0, 1].map(stretch), written }
    }

    /// Leaves out the pixels outside `bounds` and those that have no source. The scale and offset stay as they were.
    pub fn clip(self, source_size: [u32; 2], bounds: Rectangle) -> Option<Self> {
        let bounds = self.written.intersect(bounds);
        let written = Rectangle([0, 1].map(|axis| self.axes[axis].clip(source_size[axis], bounds.0[axis])));
        (!written.is_empty()).then_some(Self { written, ..self })
    }

    /// The same mapping from a source that is stored upside down, if `height` is given.
    pub fn with_source_flipped(mut self, height: Option<u32>) -> Self {
        if let Some(height) = height {
            self.axes[1].source = self.axes[1].source.map(|edge| i64::from(height) - edge);
        }
        self
    }

    /// The same mapping to a target that is stored upside down, if `height` is given.
    pub fn with_target_flipped(mut self, height: Option<u32>) -> Self {
        if let Some(height) = height {
            self.axes[1].source.reverse();
            self.axes[1].target = self.axes[1].target.mirrored(height);
            self.written.0[1] = self.written.0[1].mirrored(height);
        }
        self
    }

    /// The same mapping from a copy of the source whose first pixel was at `origin`.
    pub fn rebased(mut self, origin: [i32; 2]) -> Self {
        for (axis, origin) in self.axes.iter_mut().zip(origin) {
            axis.source = axis.source.map(|edge| edge - i64::from(origin));
        }
        self
    }

    pub fn is_scaled(&self) -> bool {
        self.axes.iter().any(|axis| (axis.source[1] - axis.source[0]).abs() != axis.target.end - axis.target.start)
    }

    pub fn flips(&self) -> [bool; 2] {
        self.axes.map(Stretch::is_flipped)
    }

    /// The source rectangle that maps exactly onto the written one, if it consists of whole pixels.
    pub fn whole_source(&self) -> Option<Rectangle> {
        let [x, y] = [0, 1].map(|axis| self.axes[axis].whole_source(self.written.0[axis]));
        Some(Rectangle([x?, y?]))
    }

    /// The source pixels that may be read, with `margin` more on each side for a filter.
    pub fn footprint(&self, margin: i64) -> Rectangle {
        Rectangle([0, 1].map(|axis| {
            let Span { start, end } = self.written.0[axis];
            let [first, last] = [start, end - 1].map(|pixel| self.axes[axis].source_pixel(pixel));
            Span { start: first.min(last) - margin, end: first.max(last) + 1 + margin }
        }))
    }

    /// Where the centre of the first written pixel lies in the source.
    pub fn first_position(&self) -> [f32; 2] {
        [0, 1].map(|axis| {
            let (numerator, denominator) = self.axes[axis].source_of(2 * self.written.0[axis].start + 1);
            (numerator as f64 / denominator as f64) as f32
        })
    }

    /// How far apart in the source two neighbouring pixels are.
    pub fn stride(&self) -> [f32; 2] {
        self.axes.map(|Stretch { source, target }| {
            ((source[1] - source[0]) as f64 / (target.end - target.start) as f64) as f32
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EVERYWHERE: Rectangle = Rectangle([Span { start: 0, end: 100 }; 2]);

    #[test]
    fn clipping_keeps_the_scale_and_the_offset() {
        let mapping = Mapping::new([-2, 0, 8, 10], [0, 0, 25, 10]).clip([6, 10], EVERYWHERE).unwrap();
        assert_eq!(mapping.written, Rectangle::new([5, 0], [15, 10]));
        assert_eq!((mapping.first_position(), mapping.stride()), ([0.2, 0.5], [0.4, 1.0]));
        assert_eq!(mapping.whole_source(), Some(Rectangle::of_size([6, 10])));
        assert_eq!(mapping.clip([6, 10], Rectangle::of_size([9, 9])).unwrap().whole_source(), None);
    }

    #[test]
    fn a_flip_clips_the_opposite_edge_and_two_flips_cancel() {
        let mapping = Mapping::new([0, 10, 10, 0], [10, 10, 0, 0]).clip([4, 4], EVERYWHERE).unwrap();
        assert_eq!((mapping.flips(), mapping.written), ([true, false], Rectangle::new([6, 0], [4, 4])));
        assert_eq!(mapping.footprint(0), Rectangle::of_size([4, 4]));
    }

    #[test]
    fn extreme_corners_do_not_overflow() {
        let huge = [i32::MIN, i32::MIN, i32::MAX, i32::MAX];
        assert_eq!(Mapping::new(huge, huge).clip([8, 8], EVERYWHERE).unwrap().written, Rectangle::of_size([8, 8]));
        assert_eq!(Mapping::new([3, 3, 3, 9], huge).clip([8, 8], EVERYWHERE), None);
        assert_eq!(Mapping::new(huge, [3, 3, 3, 9]).clip([8, 8], EVERYWHERE), None);
    }
}
