//! Uniforms, blocks, atomic counters and subroutines.

use super::{DataType, Named, StageSet};
use crate::ir::{HandleType, ImageFormat, Memory, StateUniform, TextureType};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Uniform {
    pub name: String,
    pub ty: DataType,
    /// `None` if it is not an array. GL reports that as size 1.
    pub array_size: Option<u32>,
    /// Of element 0; the others follow. `None` for built-ins, block members and atomic counters.
    pub location: Option<u32>,
    pub storage: UniformStorage,
    /// Set for a built-in uniform, or a part of one.
    pub state: Option<StateField>,
    pub referenced_by: StageSet,
}

/// Where a uniform's value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UniformStorage {
    /// In the default block. Components are 4 bytes, or 8 for a double; a Boolean is 0 or 1; matrices are
    /// column-major. The layout is private to the layer: GL reports it as -1.
    Default(MemberLayout),
    /// In `uniform_blocks[block]`, which for an array of blocks is the first.
    Block { block: u32, layout: MemberLayout },
    /// The unit of `samplers[first_slot + element]`.
    Sampler { first_slot: u32 },
    /// The unit of `images[first_slot + element]`.
    Image { first_slot: u32 },
    /// A sampler or an image in the default block, as 64 bits: a unit's number, or if it is `bindless` also a handle.
    Handle { layout: MemberLayout, bindless: bool },
    /// In `atomic_counter_buffers[buffer]`. Elements are 4 bytes apart.
    AtomicCounter { buffer: u32, offset: u32 },
    /// `gl_DepthRange` and `gl_NumSamples`, which are driver values and need no filling in.
    Driver,
}

/// Where a value lies in a buffer, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MemberLayout {
    pub offset: u32,
    /// 0 if it is not an array.
    pub array_stride: u32,
    /// 0 if it is not a matrix.
    pub matrix_stride: u32,
    /// False if it is not a matrix.
    pub row_major: bool,
}

/// Which piece of GL's state a built-in uniform holds. `gl_LightSource[2].diffuse` is `LightSource`, 2 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateField {
    pub uniform: StateUniform,
    /// The index into an array of structs, else 0. An array of vectors or matrices is one uniform, cut off after the
    /// last element that is used.
    pub element: u32,
    /// The field's position in its struct as GLSL declares it, else 0.
    pub field: u32,
}

/// What a uniform location stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Location {
    /// Nothing: using it is an error.
    #[default]
    Unused,
    /// The explicit location of an inactive uniform: writes to it are ignored.
    Inactive,
    Active {
        uniform: u32,
        element: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SamplerSlot {
    pub ty: TextureType,
    /// The texture unit that it starts with.
    pub unit: u32,
    pub referenced_by: StageSet,
    /// Whether code may read this very element of its array.
    pub is_read: bool,
    /// Whether `texelFetch` is called on its uniform.
    pub is_fetched: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImageSlot {
    pub ty: TextureType,
    /// The image unit that it starts with.
    pub unit: u32,
    pub format: Option<ImageFormat>,
    pub memory: Memory,
    /// The stages that may store to it.
    pub written_by: StageSet,
    pub referenced_by: StageSet,
}

/// The descriptors among which handles of one type choose.
///
/// A handle has the bit [`TAG`](Self::TAG), and its place in the table under [`INDEX`](Self::INDEX). Any other value is a
/// unit's number, and counts back from the table's end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HandleTable {
    pub ty: HandleType,
    /// Vulkan wants the format of an image that atomics work on, so those have a table to themselves.
    pub is_atomic: bool,
    pub written_by: StageSet,
    pub referenced_by: StageSet,
}

impl HandleTable {
    pub const TAG: u32 = 1 << 31;
    pub const INDEX: u32 = (1 << 24) - 1;

    /// Adds a use to a list that has each table once.
    pub(crate) fn join(self, tables: &mut Vec<Self>) {
        match tables.iter_mut().find(|known| (known.ty, known.is_atomic) == (self.ty, self.is_atomic)) {
            Some(known) => {
                known.written_by = known.written_by.union(self.written_by);
                known.referenced_by = known.referenced_by.union(self.referenced_by);
            }
            None => tables.push(self),
        }
    }
}

/// A uniform block or a shader storage block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub name: String,
    /// The buffer binding that it starts with.
    pub binding: u32,
    /// `GL_BUFFER_DATA_SIZE`, which counts one element of a run-time sized array.
    pub size: u32,
    /// Indices into `uniforms` or `buffer_variables`.
    pub members: Vec<u32>,
    /// Whether any stage may write it.
    pub written: bool,
    pub referenced_by: StageSet,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BufferVariable {
    pub name: String,
    pub ty: DataType,
    /// `None` if it is not an array, and 0 if it is sized at run time.
    pub array_size: Option<u32>,
    /// An index into `storage_blocks`.
    pub block: u32,
    pub layout: MemberLayout,
    pub top_level_array_size: u32,
    pub top_level_array_stride: u32,
    pub referenced_by: StageSet,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AtomicCounterBuffer {
    pub binding: u32,
    /// The least size of the bound range.
    pub size: u32,
    /// Indices into `uniforms`.
    pub members: Vec<u32>,
    pub referenced_by: StageSet,
}

/// The subroutines of one stage.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subroutines {
    /// By subroutine index. Explicit indices may leave gaps, which have empty names.
    pub functions: Vec<Subroutine>,
    pub uniforms: Vec<SubroutineUniform>,
    /// `GL_ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS` long. Each names an entry of `uniforms`.
    pub locations: Vec<Location>,
}

impl Subroutines {
    /// A valid subroutine index for each location, as `glUseProgram` leaves them.
    pub fn default_selection(&self) -> Vec<u32> {
        let first_compatible = |location: &Location| match *location {
            Location::Active { uniform, .. } => self.uniforms[uniform as usize].compatible.first().copied(),
            _ => None,
        };
        self.locations.iter().map(|location| first_compatible(location).unwrap_or(0)).collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subroutine {
    pub name: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubroutineUniform {
    pub name: String,
    pub array_size: Option<u32>,
    pub location: u32,
    /// Subroutine indices.
    pub compatible: Vec<u32>,
}

macro_rules! named {
    ($($resource:ty $(: $size:ident)?),*) => {$(
        impl Named for $resource {
            fn name(&self) -> &str {
                &self.name
            }

            $(fn elements(&self) -> u32 {
                self.$size.unwrap_or(1)
            })?
        }
    )*};
}

named!(Uniform: array_size, BufferVariable: array_size, SubroutineUniform: array_size, Block, Subroutine);
named!(super::Variable: array_size, super::FeedbackVarying);
