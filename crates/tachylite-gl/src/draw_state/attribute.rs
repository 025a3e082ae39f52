//! How one vertex attribute gets from its format in GL to its type in the shader (section 10.3): by a Vulkan format
//! where the device has one, and by conversion on the host where it has not.

use tachylite_glsl::assemble::VertexInputKind as Kind;
use tachylite_vulkan::Capabilities;
use tachylite_vulkan::vk::{Format, FormatFeatureFlags};

use crate::vertex_array::{AttributeFormat, AttributeType, Component, Reading, unpack};

/// How the device fetches an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fetch {
    pub format: Format,
    /// The bytes of an element that it reads: where they start, how many they are, and what they must be aligned to.
    pub offset: u32,
    pub size: u32,
    pub alignment: u32,
    pub step: Step,
}

/// What else has to happen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    None,
    /// The shader converts fetched integers to floats.
    ScaleSigned,
    ScaleUnsigned,
    /// The host converts each element to four words.
    Convert,
}

/// The formats of one size and count of components follow each other in this order.
#[derive(Clone, Copy)]
enum Variety {
    Unorm,
    Snorm,
    Uscaled,
    Sscaled,
    Uint,
    Sint,
    Half,
}

/// One to four 32-bit words, of the class that the shader reads.
pub(crate) fn words(count: u8, kind: Kind) -> Format {
    let class = match kind {
        Kind::Float => 2,
        Kind::Int => 1,
        Kind::Uint | Kind::DoubleLow | Kind::DoubleHigh => 0,
    };
    Format::from_raw(Format::R32_UINT.as_raw() + 3 * (i32::from(count) - 1) + class)
}

fn small(attribute: AttributeFormat, variety: Variety) -> Format {
    use Format as F;
    let count = usize::from(attribute.components) - 1;
    let first = match (attribute.ty.bytes(), attribute.bgra) {
        (1, true) => F::B8G8R8A8_UNORM,
        (1, false) => [F::R8_UNORM, F::R8G8_UNORM, F::R8G8B8_UNORM, F::R8G8B8A8_UNORM][count],
        (2, _) => [F::R16_UNORM, F::R16G16_UNORM, F::R16G16B16_UNORM, F::R16G16B16A16_UNORM][count],
        (_, true) => F::A2R10G10B10_UNORM_PACK32,
        (_, false) => F::A2B10G10R10_UNORM_PACK32,
    };
    Format::from_raw(first.as_raw() + variety as i32)
}

impl Fetch {
    /// `None` if the array has nothing for this input. A type that differs from the shader's gives undefined values, so
    /// any format of the shader's class will do for it.
    pub fn choose(attribute: AttributeFormat, kind: Kind, capabilities: &Capabilities) -> Option<Self> {
        use AttributeType::*;
        let (ty, components) = (attribute.ty, attribute.components);
        let direct = |format, step| Self { format, offset: 0, size: attribute.bytes(), alignment: ty.bytes(), step };
        if let Kind::DoubleLow | Kind::DoubleHigh = kind {
            let skipped = if kind == Kind::DoubleHigh { 2 } else { 0 };
            let count = 2 * components.checked_sub(skipped).filter(|&left| left > 0 && ty.bytes() == 8)?.min(2);
            let (offset, size) = (8 * u32::from(skipped), 4 * u32::from(count));
            return Some(Self { format: words(count, kind), offset, size, alignment: 4, step: Step::None });
        }
        let is_signed = matches!(ty, Byte | Short | Int | Int2101010);
        let pick = |signed, unsigned| small(attribute, if is_signed { signed } else { unsigned });
        let (scale, class) = if is_signed { (Step::ScaleSigned, Kind::Int) } else { (Step::ScaleUnsigned, Kind::Uint) };
        let integers = || pick(Variety::Sint, Variety::Uint);
        let plain = |format| [Some(direct(format, Step::None)), None];
        let candidates = match (ty, attribute.reading, kind) {
            (Float, ..) | (Int | UnsignedInt, Reading::Integer, _) => plain(words(components, kind)),
            (Byte | UnsignedByte | Short | UnsignedShort, _, Kind::Int | Kind::Uint) if kind == class => {
                plain(integers())
            }
            (Fixed | Double | UnsignedInt64, ..)
            | (Int | UnsignedInt, Reading::Normalized, _)
            | (.., Kind::Int | Kind::Uint) => [None; 2],
            (Int | UnsignedInt, ..) => [Some(direct(words(components, class), scale)), None],
            (HalfFloat, ..) => plain(small(attribute, Variety::Half)),
            (UnsignedFloat101111, ..) => plain(Format::B10G11R11_UFLOAT_PACK32),
            (_, Reading::Normalized, _) => plain(pick(Variety::Snorm, Variety::Unorm)),
            _ => [Some(direct(pick(Variety::Sscaled, Variety::Uscaled), Step::None)), Some(direct(integers(), scale))],
        };
        let is_supported =
            |fetch: &Self| capabilities.format(fetch.format).buffer.contains(FormatFeatureFlags::VERTEX_BUFFER);
        Some(candidates.into_iter().flatten().find(is_supported).unwrap_or(direct(words(4, kind), Step::Convert)))
    }
}

/// One element as four words: floats, or if `as_integers` the integers that it holds.
pub(crate) fn convert(attribute: AttributeFormat, as_integers: bool, element: &[u8]) -> [u32; 4] {
    use bytemuck::pod_read_unaligned as read;
    let normalized = attribute.reading == Reading::Normalized;
    let mut output = [0, 0, 0, if as_integers { 1 } else { 1f32.to_bits() }];
    if attribute.ty.is_packed() {
        output = unpack(attribute.ty, normalized, read(element)).unwrap_or_default().map(f32::to_bits);
    } else {
        fn integer(value: impl Component + Into<i64>, as_integers: bool, normalized: bool) -> u32 {
            match (as_integers, normalized) {
                (true, _) => value.into() as u32,
                (false, true) => value.normalize().to_bits(),
                (false, false) => value.to_float().to_bits(),
            }
        }
        for (word, bytes) in output.iter_mut().zip(element.chunks_exact(attribute.ty.bytes() as usize)) {
            *word = match attribute.ty {
                AttributeType::Byte => integer(read::<i8>(bytes), as_integers, normalized),
                AttributeType::UnsignedByte => integer(read::<u8>(bytes), as_integers, normalized),
                AttributeType::Short => integer(read::<i16>(bytes), as_integers, normalized),
                AttributeType::UnsignedShort => integer(read::<u16>(bytes), as_integers, normalized),
                AttributeType::Int => integer(read::<i32>(bytes), as_integers, normalized),
                AttributeType::UnsignedInt => integer(read::<u32>(bytes), as_integers, normalized),
                AttributeType::Fixed => (read::<i32>(bytes) as f32 / 65536.0).to_bits(),
                AttributeType::HalfFloat => half::f16::from_bits(read(bytes)).to_f32().to_bits(),
                AttributeType::Double => (read::<f64>(bytes) as f32).to_bits(),
                AttributeType::UnsignedInt64 => read::<u64>(bytes) as u32,
                _ => read(bytes),
            };
        }
    }
    if attribute.bgra {
        output.swap(0, 2);
    }
    output
}

#[cfg(test)]
mod tests {
    use tachylite_vulkan::Features;

    use super::*;

    fn attribute(ty: AttributeType, components: u8, reading: Reading) -> AttributeFormat {
        AttributeFormat { ty, components, bgra: false, reading }
    }

    #[test]
    fn a_missing_format_falls_back_to_the_shader_and_then_to_the_host() {
        let mut device = Capabilities::example();
        let choose = |device: &Capabilities, components| {
            let fetch = Fetch::choose(attribute(AttributeType::Short, components, Reading::Float), Kind::Float, device);
            fetch.map(|fetch| (fetch.format, fetch.step))
        };
        assert_eq!(choose(&device, 3), Some((Format::R16G16B16_SSCALED, Step::None)));
        device.disable(Features::with_fallbacks());
        assert_eq!(choose(&device, 2), Some((Format::R16G16_SINT, Step::ScaleSigned)));
        assert_eq!(choose(&device, 3), Some((Format::R32G32B32A32_SFLOAT, Step::Convert)));
    }

    #[test]
    fn conversion_fills_in_missing_components() {
        let fixed = attribute(AttributeType::Fixed, 2, Reading::Float);
        let words = convert(fixed, false, bytemuck::cast_slice(&[0x8000, -0x2_0000]));
        assert_eq!(words.map(f32::from_bits), [0.5, -2.0, 0.0, 1.0]);
        assert_eq!(convert(attribute(AttributeType::Byte, 1, Reading::Integer), true, &[0xff]), [u32::MAX, 0, 0, 1]);
    }
}
