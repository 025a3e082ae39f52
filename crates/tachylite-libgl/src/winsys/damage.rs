//! What a frame has changed (EGL_KHR_swap_buffers_with_damage).

use tachylite_vulkan::vk;

/// Rectangles as `[x, y, width, height]`, from the bottom left corner. With none, everything has changed.
#[derive(Clone, Default)]
pub struct Damage(pub Vec<[i32; 4]>);

impl Damage {
    /// The rectangles that reach into a window, from its top left corner.
    pub(super) fn in_window(&self, size: [u32; 2]) -> Vec<vk::Rect2D> {
        let span = |start: i32, length: i32, side: u32| {
            let [start, end] = [start, start.saturating_add(length)].map(|edge| (edge.max(0) as u32).min(side));
            (start < end).then_some((start, end))
        };
        let place = |&[x, y, width, height]: &[i32; 4]| {
            let ((left, right), (bottom, top)) = span(x, width, size[0]).zip(span(y, height, size[1]))?;
            let offset = vk::Offset2D { x: left.cast_signed(), y: (size[1] - top).cast_signed() };
            Some(vk::Rect2D { offset, extent: vk::Extent2D { width: right - left, height: top - bottom } })
        };
        self.0.iter().filter_map(place).collect()
    }
}

/// The smallest rectangle that holds all of these.
pub(super) fn bounds(rectangles: &[vk::Rect2D]) -> Option<vk::Rect2D> {
    let left = rectangles.iter().map(|one| one.offset.x).min()?;
    let top = rectangles.iter().map(|one| one.offset.y).min()?;
    let right = rectangles.iter().map(|one| one.offset.x.saturating_add_unsigned(one.extent.width)).max()?;
    let bottom = rectangles.iter().map(|one| one.offset.y.saturating_add_unsigned(one.extent.height)).max()?;
    let extent = vk::Extent2D { width: right.abs_diff(left), height: bottom.abs_diff(top) };
    Some(vk::Rect2D { offset: vk::Offset2D { x: left, y: top }, extent })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_is_clipped_and_turned_over() {
        let corners = |one: vk::Rect2D| (one.offset.x, one.offset.y, one.extent.width, one.extent.height);
        let damage = Damage(vec![[-2, 1, 5, 2], [6, 8, i32::MAX, 9], [3, 3, -1, 1], [20, 0, 1, 1]]);
        let placed = damage.in_window([10, 10]);
        assert_eq!(Vec::from_iter(placed.iter().copied().map(corners)), [(0, 7, 3, 2), (6, 0, 4, 2)]);
        assert_eq!(bounds(&placed).map(corners), Some((0, 0, 10, 9)));
    }
}
