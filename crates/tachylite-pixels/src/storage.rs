//! The ways in which a device stores uncompressed texels, and how a GL format is placed in one.

use tachylite_spec::Format;
use tachylite_spec::format::{BaseFormat, ComponentType};

use crate::layout::{Encoding, Field, Limit, RGBA, Role, TexelLayout};

/// A Vulkan format's texels as a buffer holds them in a copy. sRGB formats are their `Unorm` twins, as transfers convert
/// no colour space. Packed variants have Vulkan's names, which list fields from the most significant bit down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    /// R, RG, RGB or RGBA, with 8, 16 or 32 bits in each channel.
    Array {
        component: ComponentType,
        bits: u8,
        channels: u8,
    },
    Bgra8,
    R4G4,
    R4G4B4A4,
    B4G4R4A4,
    A4R4G4B4,
    A4B4G4R4,
    R5G6B5,
    B5G6R5,
    R5G5B5A1,
    B5G5R5A1,
    A1R5G5B5,
    A2B10G10R10,
    A2R10G10B10,
    A2B10G10R10Uint,
    B10G11R11Float,
    E5B9G9R9Float,
    /// The depth aspect of a D16 format.
    Depth16,
    /// The depth aspect of a D24 format: the low 24 bits of four bytes.
    Depth24,
    /// The depth aspect of a D32 format.
    Depth32Float,
    /// The stencil aspect of any format.
    Stencil8,
}

impl Storage {
    pub const RGBA8: Self = Self::array(ComponentType::Unorm, 8, 4);

    pub const fn array(component: ComponentType, bits: u8, channels: u8) -> Self {
        Self::Array { component, bits, channels }
    }

    /// The bytes in one texel.
    pub fn bytes(self) -> usize {
        self.layout().bytes()
    }

    /// The layout with every channel under its own name, as a shader that sets no swizzle sees it.
    pub fn layout(self) -> TexelLayout {
        use Role::{Alpha as A, Blue as B, Green as G, Red as R};
        let unorm = |roles: &[Role], widths: &[u8]| TexelLayout::packed(roles, Encoding::Unorm, widths);
        match self {
            Self::Array { component, bits, channels } => {
                let encoding = match component {
                    ComponentType::Unorm => Encoding::Unorm,
                    ComponentType::Snorm => Encoding::Snorm,
                    ComponentType::Float => Encoding::Float,
                    ComponentType::Uint => Encoding::Uint,
                    ComponentType::Sint => Encoding::Sint,
                };
                TexelLayout::array(&RGBA[..channels.into()], encoding, bits)
            }
            Self::Bgra8 => TexelLayout::array(&[B, G, R, A], Encoding::Unorm, 8),
            Self::R4G4 => unorm(&[G, R], &[4; 2]),
            Self::R4G4B4A4 => unorm(&[A, B, G, R], &[4; 4]),
            Self::B4G4R4A4 => unorm(&[A, R, G, B], &[4; 4]),
            Self::A4R4G4B4 => unorm(&[B, G, R, A], &[4; 4]),
            Self::A4B4G4R4 => unorm(&RGBA, &[4; 4]),
            Self::R5G6B5 => unorm(&[B, G, R], &[5, 6, 5]),
            Self::B5G6R5 => unorm(&[R, G, B], &[5, 6, 5]),
            Self::R5G5B5A1 => unorm(&[A, B, G, R], &[1, 5, 5, 5]),
            Self::B5G5R5A1 => unorm(&[A, R, G, B], &[1, 5, 5, 5]),
            Self::A1R5G5B5 => unorm(&[B, G, R, A], &[5, 5, 5, 1]),
            Self::A2B10G10R10 => unorm(&RGBA, &[10, 10, 10, 2]),
            Self::A2R10G10B10 => unorm(&[B, G, R, A], &[10, 10, 10, 2]),
            Self::A2B10G10R10Uint => TexelLayout::packed(&RGBA, Encoding::Uint, &[10, 10, 10, 2]),
            Self::B10G11R11Float => TexelLayout::packed(&RGBA, Encoding::Float, &[11, 11, 10]),
            Self::E5B9G9R9Float => TexelLayout::shared_exponent(),
            Self::Depth16 => TexelLayout::array(&[Role::Depth], Encoding::Unorm, 16),
            Self::Depth24 => TexelLayout::from_fields(&[Field::new(Role::Depth, Encoding::Unorm, 0, 24)], 4, 1),
            Self::Depth32Float => TexelLayout::DEPTH_F32,
            Self::Stencil8 => TexelLayout::array(&[Role::Index], Encoding::Uint, 8),
        }
    }
}

impl TexelLayout {
    /// The layout of `storage` when it holds `intended`. The base format's components fill the channels from red on, so
    /// alpha, luminance and intensity are in R, and luminance-alpha in RG. Storage of four channels keeps alpha in A,
    /// where drawing and sRGB decoding expect it. Spare channels are 0, or 1 for A.
    pub fn stored(storage: Storage, intended: Format) -> Self {
        let info = intended.info();
        let mut layout = storage.layout();
        let has_alpha_channel = layout.fields().len() == 4;
        let roles = match info.base {
            BaseFormat::Alpha if has_alpha_channel => [Role::Zero, Role::Zero, Role::Zero, Role::Alpha],
            BaseFormat::LuminanceAlpha if has_alpha_channel => [Role::Red, Role::Zero, Role::Zero, Role::Alpha],
            BaseFormat::Red | BaseFormat::Luminance | BaseFormat::Intensity => {
                [Role::Red, Role::Zero, Role::Zero, Role::One]
            }
            BaseFormat::Alpha => [Role::Alpha, Role::Zero, Role::Zero, Role::One],
            BaseFormat::LuminanceAlpha => [Role::Red, Role::Alpha, Role::Zero, Role::One],
            BaseFormat::Rg => [Role::Red, Role::Green, Role::Zero, Role::One],
            BaseFormat::Rgb => [Role::Red, Role::Green, Role::Blue, Role::One],
            _ => RGBA,
        };
        for field in layout.fields_mut() {
            let wanted = match RGBA.iter().position(|&role| role == field.role) {
                Some(channel) => {
                    field.role = roles[channel];
                    match field.role {
                        Role::Alpha => info.bits.alpha,
                        Role::Zero | Role::One => 0,
                        _ => info.component_bits[channel],
                    }
                }
                None if field.role == Role::Depth => info.bits.depth,
                None => 0,
            };
            field.limit = match (field.encoding, info.component) {
                _ if wanted == 0 => Limit::None,
                (Encoding::Float, ComponentType::Unorm) if info.compression.is_some() => Limit::UnitRange,
                (Encoding::Float, ComponentType::Unorm) => Limit::Unorm(wanted),
                (Encoding::Float, ComponentType::Snorm) => Limit::Snorm(wanted),
                (Encoding::Float, _) if field.role == Role::Depth => Limit::UnitRange,
                (Encoding::Float, ComponentType::Float) if wanted < 16 && field.bits >= 16 => Limit::NonNegative,
                (Encoding::Uint | Encoding::Sint, _) if wanted < field.bits => Limit::Integer(wanted),
                _ => Limit::None,
            };
        }
        layout
    }
}
