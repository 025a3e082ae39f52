//! The colours that a GL format can hold, to which a value is limited before wider storage receives it.

use tachylite_spec::Format;
use tachylite_spec::format::ComponentType;
use tachylite_vulkan::ClearValue;

use super::completeness::ImageFacts;

/// The least and greatest value of red, green, blue and alpha. A component that the format lacks has just one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ColorRange {
    component: ComponentType,
    limits: [(f64, f64); 4],
}

impl ColorRange {
    pub fn of(format: Format) -> Self {
        let (component, bits) = (format.info().component, ImageFacts::plain(format, [0; 2]).bits());
        let limits = |bits: u8, absent: f64| match component {
            _ if bits == 0 => (absent, absent),
            ComponentType::Unorm => (0.0, 1.0),
            ComponentType::Snorm => (-1.0, 1.0),
            ComponentType::Float if bits < 16 => (0.0, f64::INFINITY),
            ComponentType::Float => (f64::NEG_INFINITY, f64::INFINITY),
            ComponentType::Uint => (0.0, f64::from(bits).exp2() - 1.0),
            ComponentType::Sint => (-f64::from(bits - 1).exp2(), f64::from(bits - 1).exp2() - 1.0),
        };
        let limits = [limits(bits.red, 0.0), limits(bits.green, 0.0), limits(bits.blue, 0.0), limits(bits.alpha, 1.0)];
        Self { component, limits }
    }

    /// For each component, whether the format has it.
    pub fn components(&self) -> [bool; 4] {
        self.limits.map(|(lowest, highest)| lowest != highest)
    }

    /// Whether every colour of `other` is in this range.
    pub fn contains(&self, other: &Self) -> bool {
        self.limits.iter().zip(other.limits).all(|(ours, theirs)| ours.0 <= theirs.0 && theirs.1 <= ours.1)
    }

    /// The nearest colour in the range, as the kind of number that the format holds.
    pub fn clamp(&self, color: [f64; 4]) -> ClearValue {
        let color: [f64; 4] = std::array::from_fn(|index| match self.limits[index] {
            (only, highest) if only == highest => only,
            (lowest, highest) => color[index].clamp(lowest, highest),
        });
        match self.component {
            ComponentType::Uint => ClearValue::Unsigned(color.map(|value| value as u32)),
            ComponentType::Sint => ClearValue::Signed(color.map(|value| value as i32)),
            _ => ClearValue::Float(color.map(|value| value as f32)),
        }
    }

    /// The least and the greatest colour.
    pub fn extremes(&self) -> [ClearValue; 2] {
        [f64::NEG_INFINITY, f64::INFINITY].map(|extreme| self.clamp([extreme; 4]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_is_limited_to_the_format_and_padding_is_constant() {
        let clamp = |format, color| ColorRange::of(format).clamp(color);
        assert_eq!(clamp(Format::Rgb8, [-1.0, 0.5, 2.0, 0.0]), ClearValue::Float([0.0, 0.5, 1.0, 1.0]));
        assert_eq!(clamp(Format::Rg8Sint, [-300.0, 300.0, 5.0, 5.0]), ClearValue::Signed([-128, 127, 0, 1]));
        assert_eq!(clamp(Format::Rgb10A2Uint, [2000.0; 4]), ClearValue::Unsigned([1023, 1023, 1023, 3]));
        assert_eq!(clamp(Format::Rgba32Float, [-9.0; 4]), ClearValue::Float([-9.0; 4]));
    }
}
