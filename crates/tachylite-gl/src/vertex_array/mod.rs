//! Vertex array objects and current attribute values (chapter 10).
//!
//! Attributes are kept by slot. The first [`MAX_VERTEX_ATTRIBUTES`] are GL's generic attributes; the compiler gives the
//! conventional attributes the slots after them, and only the compatibility profile reaches those.

mod current;
mod format;

use tachylite_glsl::ir::FixedAttribute;

pub use self::current::{Component, CurrentValue, unpack, widen};
pub use self::format::{AttributeFormat, AttributeType, Reading};
use crate::buffer::Buffer;
use crate::profile::MAX_VERTEX_ATTRIBUTES;
use crate::{Name, Namespace, Naming, Object, Result, check_index};

const SHADER_SLOTS: u8 = tachylite_glsl::reflect::VERTEX_SLOTS as u8;
pub const SLOTS: usize = SHADER_SLOTS as usize + 3;

/// An attribute, or the binding point of the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(u8);

impl Slot {
    /// The conventional vertex array. It feeds the shader's input 0 unless generic array 0 is enabled.
    pub const POSITION: Self = Self(SHADER_SLOTS);
    /// Arrays that no shader reads.
    pub const COLOR_INDEX: Self = Self(SHADER_SLOTS + 1);
    pub const EDGE_FLAG: Self = Self(SHADER_SLOTS + 2);

    pub const ALL: [Self; SLOTS] = {
        let (mut all, mut index) = ([Self(0); SLOTS], 0);
        while index < SLOTS {
            all[index] = Self(index as u8);
            index += 1;
        }
        all
    };

    pub fn generic(index: u32) -> Result<Self> {
        check_index(index, MAX_VERTEX_ATTRIBUTES, "vertex attribute or binding").map(|index| Self(index as u8))
    }

    pub const fn conventional(attribute: FixedAttribute) -> Self {
        Self(attribute.slot() as u8)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Its bit in [`VertexArray::enabled`].
    pub const fn bit(self) -> u32 {
        1 << self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute {
    pub format: AttributeFormat,
    pub relative_offset: u32,
    pub binding: Slot,
    /// The `stride` and `pointer` of the last `gl*Pointer` call, kept only to be queried.
    pub given_stride: u32,
    pub given_pointer: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VertexBinding {
    pub buffer: Option<Object<Buffer>>,
    pub offset: usize,
    /// Whether `offset` is an address in client memory. With no buffer and without this, there is nothing to read.
    pub is_client: bool,
    pub stride: u32,
    pub divisor: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VertexArray {
    pub attributes: [Attribute; SLOTS],
    pub bindings: [VertexBinding; SLOTS],
    /// Bit `i` is slot `i`.
    pub enabled: u32,
    pub element_buffer: Option<Object<Buffer>>,
}

impl Default for VertexArray {
    fn default() -> Self {
        let format = |slot: Slot| match slot {
            _ if slot == Slot::conventional(FixedAttribute::Normal) => AttributeFormat::floats(3),
            _ if slot == Slot::conventional(FixedAttribute::SecondaryColor) => AttributeFormat::floats(3),
            _ if slot == Slot::conventional(FixedAttribute::FogCoord) => AttributeFormat::floats(1),
            Slot::COLOR_INDEX | Slot::EDGE_FLAG => AttributeFormat::floats(1),
            _ => AttributeFormat::VEC4,
        };
        let attribute = |index: usize| Attribute {
            format: format(Slot::ALL[index]),
            relative_offset: 0,
            binding: Slot(index as u8),
            given_stride: 0,
            given_pointer: 0,
        };
        let binding = |_| VertexBinding { buffer: None, offset: 0, is_client: false, stride: 16, divisor: 0 };
        Self {
            attributes: std::array::from_fn(attribute),
            bindings: std::array::from_fn(binding),
            enabled: 0,
            element_buffer: None,
        }
    }
}

impl VertexArray {
    pub(crate) fn unbind(&mut self, buffer: &Object<Buffer>) {
        let bindings = self.bindings.iter_mut().map(|binding| &mut binding.buffer);
        bindings.chain([&mut self.element_buffer]).filter(|bound| buffer.is_in(bound)).for_each(|bound| *bound = None);
    }
}

pub struct VertexState {
    arrays: Namespace<VertexArray>,
    /// Array zero. In the core profile it stands for none: it can be neither changed nor drawn with.
    default: Object<VertexArray>,
    bound: Object<VertexArray>,
    current: [CurrentValue; SLOTS],
}

impl VertexState {
    pub(crate) fn new() -> Self {
        let default = Object::unnamed(VertexArray::default());
        let current = [CurrentValue::default(); SLOTS];
        Self { arrays: Namespace::new("vertex array"), bound: default.clone(), default, current }
    }

    #[inline]
    pub fn names(&self) -> &Namespace<VertexArray> {
        &self.arrays
    }

    #[inline]
    pub fn names_mut(&mut self) -> &mut Namespace<VertexArray> {
        &mut self.arrays
    }

    pub fn default_array(&self) -> &Object<VertexArray> {
        &self.default
    }

    #[inline]
    pub fn bound(&self) -> &Object<VertexArray> {
        &self.bound
    }

    /// Binds an array, and returns the one that was bound.
    #[inline]
    pub(crate) fn bind(&mut self, array: Object<VertexArray>) -> Object<VertexArray> {
        std::mem::replace(&mut self.bound, array)
    }

    /// The array for a name, made now if this is the first time that it is bound.
    #[inline]
    pub(crate) fn bindable(&mut self, name: Name) -> Result<Object<VertexArray>> {
        match name {
            Name::ZERO => Ok(self.default.clone()),
            _ => self.arrays.get_or_make(name, Naming::Generated, VertexArray::default),
        }
    }

    #[inline]
    pub fn current(&self) -> &[CurrentValue; SLOTS] {
        &self.current
    }

    #[inline]
    pub(crate) fn current_mut(&mut self) -> &mut [CurrentValue; SLOTS] {
        &mut self.current
    }
}
