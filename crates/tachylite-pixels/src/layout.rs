//! Where the components of one texel lie, and what they mean.

use tachylite_spec::pixel::{Channel, ClientFormat, PixelType};

/// How a field's bits stand for a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Unorm,
    Snorm,
    Uint,
    Sint,
    /// Signed at 32 and 16 bits, unsigned at 11 and 10.
    Float,
    /// The mantissa with this index in a 5_9_9_9 word. The field spans the whole word.
    SharedExponent(u8),
}

/// What a field holds. Stored luminance and intensity are `Red`, which is how GL fills and reads them (tables 8.11, 8.18).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Red,
    Green,
    Blue,
    Alpha,
    /// A client's luminance, which supplies red, green and blue alike.
    Luminance,
    Depth,
    /// A stencil or colour index: a number that is masked, not clamped.
    Index,
    /// Padding, never read.
    Zero,
    One,
}

/// How the intended format restricts a field of wider storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    None,
    /// A float that holds a normalized value of this many bits.
    Unorm(u8),
    Snorm(u8),
    /// An integer that holds one of this many bits.
    Integer(u8),
    /// A float that holds an unsigned one.
    NonNegative,
    /// Vulkan forbids depths outside 0 to 1.
    UnitRange,
}

/// One component of a texel. It never crosses a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub role: Role,
    pub encoding: Encoding,
    /// In bits, from the least significant bit of the texel's first word.
    pub offset: u8,
    pub bits: u8,
    pub limit: Limit,
}

impl Field {
    pub const fn new(role: Role, encoding: Encoding, offset: u8, bits: u8) -> Self {
        Self { role, encoding, offset, bits, limit: Limit::None }
    }

    pub const fn mask(self) -> u32 {
        u32::MAX >> (32 - self.bits)
    }
}

/// The layout of an uncompressed texel: one to four words of 1, 2 or 4 bytes, divided into fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TexelLayout {
    pub(crate) all_fields: [Field; 4],
    pub(crate) field_count: u8,
    pub(crate) word_bytes: u8,
    pub(crate) words: u8,
    /// Whether the bytes of each word are reversed.
    pub(crate) swapped: bool,
}

pub(crate) const RGBA: [Role; 4] = [Role::Red, Role::Green, Role::Blue, Role::Alpha];

impl TexelLayout {
    /// `[u8; 4]`, normalized.
    pub const RGBA8: Self = Self::array(&RGBA, Encoding::Unorm, 8);
    /// `[f32; 4]`.
    pub const RGBA_F32: Self = Self::array(&RGBA, Encoding::Float, 32);
    /// `[i32; 4]`.
    pub const RGBA_I32: Self = Self::array(&RGBA, Encoding::Sint, 32);
    /// `[u32; 4]`.
    pub const RGBA_U32: Self = Self::array(&RGBA, Encoding::Uint, 32);
    /// A depth as an `f32`.
    pub const DEPTH_F32: Self = Self::array(&[Role::Depth], Encoding::Float, 32);
    /// A stencil or colour index as a `u32`.
    pub const INDEX_U32: Self = Self::array(&[Role::Index], Encoding::Uint, 32);

    pub(crate) const fn from_fields(fields: &[Field], word_bytes: u8, words: u8) -> Self {
        let mut all_fields = [Field::new(Role::Zero, Encoding::Uint, 0, 1); 4];
        let mut index = 0;
        while index < fields.len() {
            all_fields[index] = fields[index];
            index += 1;
        }
        Self { all_fields, field_count: fields.len() as u8, word_bytes, words, swapped: false }
    }

    /// One word for each role.
    pub(crate) const fn array(roles: &[Role], encoding: Encoding, bits: u8) -> Self {
        let mut layout = Self::from_fields(&[], bits / 8, roles.len() as u8);
        while (layout.field_count as usize) < roles.len() {
            let index = layout.field_count;
            layout.all_fields[index as usize] = Field::new(roles[index as usize], encoding, index * bits, bits);
            layout.field_count += 1;
        }
        layout
    }

    /// One word, whose fields are listed from the least significant bit up.
    pub(crate) fn packed(roles: &[Role], encoding: Encoding, widths: &[u8]) -> Self {
        let mut layout = Self::from_fields(&[], widths.iter().sum::<u8>() / 8, 1);
        let mut offset = 0;
        for ((field, &role), &bits) in layout.all_fields.iter_mut().zip(roles).zip(widths) {
            *field = Field::new(role, encoding, offset, bits);
            offset += bits;
        }
        Self { field_count: widths.len() as u8, ..layout }
    }

    pub(crate) fn shared_exponent() -> Self {
        let field = |index: u8| Field::new(RGBA[usize::from(index)], Encoding::SharedExponent(index), 0, 32);
        Self::from_fields(&[field(0), field(1), field(2)], 4, 1)
    }

    /// The layout of client pixels, given the `SWAP_BYTES` state (GL 4.6 section 8.4.4). `GL_BITMAP` data must first be
    /// expanded to a byte a pixel by [`bitmap::unpack_row`](crate::bitmap::unpack_row).
    pub fn client(client: ClientFormat, swap_bytes: bool) -> Self {
        let channels = client.format().channels();
        let mut roles = [Role::Zero; 4];
        for (role, channel) in roles.iter_mut().zip(channels) {
            *role = match channel {
                Channel::Red => Role::Red,
                Channel::Green => Role::Green,
                Channel::Blue => Role::Blue,
                Channel::Alpha => Role::Alpha,
                Channel::Luminance => Role::Luminance,
                Channel::Depth => Role::Depth,
                Channel::Stencil | Channel::ColorIndex => Role::Index,
            };
        }
        let roles = &roles[..channels.len()];
        let (unsigned, signed) = if client.format().is_integer() || roles[0] == Role::Index {
            (Encoding::Uint, Encoding::Sint)
        } else {
            (Encoding::Unorm, Encoding::Snorm)
        };
        // Without `_REV`, the first component is in the most significant bits.
        let from_top = |widths: &[u8]| {
            let mut layout = Self::packed(roles, unsigned, widths);
            let word_bits = layout.word_bytes * 8;
            layout.fields_mut().iter_mut().for_each(|field| field.offset = word_bits - field.offset - field.bits);
            layout
        };
        let depth = |encoding, offset, bits| Field::new(Role::Depth, encoding, offset, bits);
        let stencil = |offset| Field::new(Role::Index, Encoding::Uint, offset, 8);
        let layout = match client.ty() {
            PixelType::UnsignedByte | PixelType::Bitmap => Self::array(roles, unsigned, 8),
            PixelType::Byte => Self::array(roles, signed, 8),
            PixelType::UnsignedShort => Self::array(roles, unsigned, 16),
            PixelType::Short => Self::array(roles, signed, 16),
            PixelType::UnsignedInt => Self::array(roles, unsigned, 32),
            PixelType::Int => Self::array(roles, signed, 32),
            PixelType::HalfFloat | PixelType::HalfFloatOes => Self::array(roles, Encoding::Float, 16),
            PixelType::Float => Self::array(roles, Encoding::Float, 32),
            PixelType::UnsignedByte332 => from_top(&[3, 3, 2]),
            PixelType::UnsignedByte233Rev => Self::packed(roles, unsigned, &[3, 3, 2]),
            PixelType::UnsignedShort565 => from_top(&[5, 6, 5]),
            PixelType::UnsignedShort565Rev => Self::packed(roles, unsigned, &[5, 6, 5]),
            PixelType::UnsignedShort4444 => from_top(&[4; 4]),
            PixelType::UnsignedShort4444Rev => Self::packed(roles, unsigned, &[4; 4]),
            PixelType::UnsignedShort5551 => from_top(&[5, 5, 5, 1]),
            PixelType::UnsignedShort1555Rev => Self::packed(roles, unsigned, &[5, 5, 5, 1]),
            PixelType::UnsignedInt8888 => from_top(&[8; 4]),
            PixelType::UnsignedInt8888Rev => Self::packed(roles, unsigned, &[8; 4]),
            PixelType::UnsignedInt10_10_10_2 => from_top(&[10, 10, 10, 2]),
            PixelType::UnsignedInt2_10_10_10Rev => {
                let alpha = roles.get(3).copied().unwrap_or(Role::One);
                Self::packed(&[roles[0], roles[1], roles[2], alpha], unsigned, &[10, 10, 10, 2])
            }
            PixelType::UnsignedInt10f11f11fRev => Self::packed(roles, Encoding::Float, &[11, 11, 10]),
            PixelType::UnsignedInt5999Rev => Self::shared_exponent(),
            PixelType::UnsignedInt24_8 => Self::from_fields(&[depth(Encoding::Unorm, 8, 24), stencil(0)], 4, 1),
            PixelType::Float32UnsignedInt24_8Rev => {
                Self::from_fields(&[depth(Encoding::Float, 0, 32), stencil(32)], 4, 2)
            }
        };
        Self { swapped: swap_bytes && layout.word_bytes > 1, ..layout }
    }

    /// The bytes in one texel.
    pub const fn bytes(&self) -> usize {
        self.word_bytes as usize * self.words as usize
    }

    pub(crate) fn fields(&self) -> &[Field] {
        &self.all_fields[..self.field_count.into()]
    }

    pub(crate) fn fields_mut(&mut self) -> &mut [Field] {
        &mut self.all_fields[..self.field_count.into()]
    }

    /// The field that supplies `role` when this layout is read.
    pub(crate) fn supplier(&self, role: Role) -> Option<Field> {
        let supplies = |field: &&Field| match (field.role, role) {
            (Role::Zero | Role::One, _) => false,
            (Role::Luminance, Role::Red | Role::Green | Role::Blue) | (Role::Red, Role::Luminance) => true,
            (held, wanted) => held == wanted,
        };
        self.fields().iter().find(supplies).copied()
    }

    /// Where a byte of the little-endian texel is in memory.
    pub(crate) const fn byte_position(&self, byte: u8) -> u8 {
        if self.swapped { byte ^ (self.word_bytes - 1) } else { byte }
    }
}
