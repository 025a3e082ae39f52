//! The conventional vertex arrays (section 10.3), which the core keeps in the slots after the generic ones.

use tachylite_gl::render_state::Switch;
use tachylite_gl::value::Value;
use tachylite_gl::vertex_array::{AttributeFormat, AttributeType, Reading, Slot, VertexArray};
use tachylite_gl::{Error, Name, Result, check_index, require};
use tachylite_spec::gl;

use super::Input;
use crate::{Legacy, UNITS};

/// The names under which `glGet` knows each array's state. Zero stands for state that the array lacks.
struct ArrayNames {
    array: u32,
    size: u32,
    ty: u32,
    stride: u32,
    buffer: u32,
    pointer: u32,
}

macro_rules! array_names {
    ($($array:ident: $size:expr, $ty:expr, $stride:ident, $buffer:ident, $pointer:ident;)*) => {
        [$(ArrayNames {
            array: gl::$array, size: $size, ty: $ty, stride: gl::$stride, buffer: gl::$buffer, pointer: gl::$pointer,
        }),*]
    };
}

const ARRAYS: [ArrayNames; 9] = array_names! {
    POINT_SIZE_ARRAY_OES: 0, gl::POINT_SIZE_ARRAY_TYPE_OES,
        POINT_SIZE_ARRAY_STRIDE_OES, POINT_SIZE_ARRAY_BUFFER_BINDING_OES, POINT_SIZE_ARRAY_POINTER_OES;
    VERTEX_ARRAY: gl::VERTEX_ARRAY_SIZE, gl::VERTEX_ARRAY_TYPE,
        VERTEX_ARRAY_STRIDE, VERTEX_ARRAY_BUFFER_BINDING, VERTEX_ARRAY_POINTER;
    NORMAL_ARRAY: 0, gl::NORMAL_ARRAY_TYPE, NORMAL_ARRAY_STRIDE, NORMAL_ARRAY_BUFFER_BINDING, NORMAL_ARRAY_POINTER;
    COLOR_ARRAY: gl::COLOR_ARRAY_SIZE, gl::COLOR_ARRAY_TYPE,
        COLOR_ARRAY_STRIDE, COLOR_ARRAY_BUFFER_BINDING, COLOR_ARRAY_POINTER;
    SECONDARY_COLOR_ARRAY: gl::SECONDARY_COLOR_ARRAY_SIZE, gl::SECONDARY_COLOR_ARRAY_TYPE,
        SECONDARY_COLOR_ARRAY_STRIDE, SECONDARY_COLOR_ARRAY_BUFFER_BINDING, SECONDARY_COLOR_ARRAY_POINTER;
    FOG_COORD_ARRAY: 0, gl::FOG_COORD_ARRAY_TYPE,
        FOG_COORD_ARRAY_STRIDE, FOG_COORD_ARRAY_BUFFER_BINDING, FOG_COORD_ARRAY_POINTER;
    INDEX_ARRAY: 0, gl::INDEX_ARRAY_TYPE, INDEX_ARRAY_STRIDE, INDEX_ARRAY_BUFFER_BINDING, INDEX_ARRAY_POINTER;
    EDGE_FLAG_ARRAY: 0, 0, EDGE_FLAG_ARRAY_STRIDE, EDGE_FLAG_ARRAY_BUFFER_BINDING, EDGE_FLAG_ARRAY_POINTER;
    TEXTURE_COORD_ARRAY: gl::TEXTURE_COORD_ARRAY_SIZE, gl::TEXTURE_COORD_ARRAY_TYPE,
        TEXTURE_COORD_ARRAY_STRIDE, TEXTURE_COORD_ARRAY_BUFFER_BINDING, TEXTURE_COORD_ARRAY_POINTER;
};

/// The layout of one of `glInterleavedArrays`' formats (table 10.6): the number of texture coordinates, the colour's size
/// and type, whether there is a normal, and the number of position coordinates.
type Interleaving = (i32, Option<(i32, AttributeType)>, bool, i32);

fn interleaving(format: u32) -> Option<Interleaving> {
    let (bytes, floats) = (Some((4, AttributeType::UnsignedByte)), |size| Some((size, AttributeType::Float)));
    Some(match format {
        gl::V2F => (0, None, false, 2),
        gl::V3F => (0, None, false, 3),
        gl::C4UB_V2F => (0, bytes, false, 2),
        gl::C4UB_V3F => (0, bytes, false, 3),
        gl::C3F_V3F => (0, floats(3), false, 3),
        gl::N3F_V3F => (0, None, true, 3),
        gl::C4F_N3F_V3F => (0, floats(4), true, 3),
        gl::T2F_V3F => (2, None, false, 3),
        gl::T4F_V4F => (4, None, false, 4),
        gl::T2F_C4UB_V3F => (2, bytes, false, 3),
        gl::T2F_C3F_V3F => (2, floats(3), false, 3),
        gl::T2F_N3F_V3F => (2, None, true, 3),
        gl::T2F_C4F_N3F_V3F => (2, floats(4), true, 3),
        gl::T4F_C4F_N3F_V4F => (4, floats(4), true, 4),
        _ => return None,
    })
}

impl Legacy<'_> {
    pub fn client_unit(&self) -> usize {
        self.state.client_unit
    }

    pub fn set_client_unit(&mut self, name: u32) -> Result {
        self.state.client_unit = coordinate_set(name)?;
        Ok(())
    }

    pub fn enable_client_state(&mut self, name: u32, enabled: bool) -> Result {
        if name == gl::PRIMITIVE_RESTART_NV {
            return self.gl.set_enabled(Switch::PrimitiveRestart, enabled);
        }
        let input = self.array_input(name).ok_or_else(|| Error::unknown_enum(name, "an array"))?;
        self.enable_array(input, enabled);
        Ok(())
    }

    /// The input that an array of this context feeds.
    pub(crate) fn array_input(&self, name: u32) -> Option<Input> {
        Input::of_array(name, self.client_unit()).filter(|_| self.has_array_state(name))
    }

    fn has_array_state(&self, name: u32) -> bool {
        self.gl.profile().is_es1() || array_named(name, 0).is_none_or(|(_, slot)| slot != Input::POINT_SIZE.slot())
    }

    pub(crate) fn enable_array(&mut self, input: Input, enabled: bool) {
        self.gl.enable_attribute(&self.gl.vertex_state().bound().clone(), input.array_slot(), enabled);
    }

    /// Checks a size and a type against table 10.3.
    pub fn array_format(&self, input: Input, size: i32, ty: AttributeType) -> Result<AttributeFormat> {
        use AttributeType::*;
        let is_color = matches!(input, Input::COLOR | Input::SECONDARY_COLOR);
        if self.gl.profile().is_es1() {
            crate::es1::check_array(input, size, ty)?;
            return AttributeFormat::new(
                size,
                ty,
                Reading::float(is_color || input == Input::NORMAL),
                self.gl.profile(),
            );
        }
        require!(input != Input::POINT_SIZE, InvalidOperation, "only OpenGL ES 1 has an array of point sizes");
        let (least_size, has_type) = match input {
            _ if is_color => (3, true),
            Input::NORMAL => (3, !matches!(ty, UnsignedByte | UnsignedShort | UnsignedInt)),
            Input::FOG_COORD => (1, matches!(ty, HalfFloat | Float | Double)),
            Input::COLOR_INDEX => (1, matches!(ty, UnsignedByte | Short | Int | Float | Double)),
            Input::EDGE_FLAG => (1, true),
            _ => (
                1 + i32::from(input == Input::POSITION),
                !matches!(ty, Byte | UnsignedByte | UnsignedShort | UnsignedInt),
            ),
        };
        require!(has_type && !matches!(ty, Fixed | UnsignedFloat101111), InvalidEnum, "this array cannot have {ty}");
        require!(
            size >= least_size && (size <= 4 || is_color),
            InvalidValue,
            "this array cannot have {size} components"
        );
        // A packed word is always fetched whole.
        let size = if ty.is_packed() && input == Input::NORMAL { 4 } else { size };
        AttributeFormat::new(size, ty, Reading::float(is_color || input == Input::NORMAL), self.gl.profile())
    }

    /// `glVertexPointer` and its relatives.
    pub fn set_pointer(&mut self, input: Input, size: i32, ty: AttributeType, stride: u32, pointer: usize) -> Result {
        let format = self.array_format(input, size, ty)?;
        self.gl.set_attribute_pointer(input.array_slot(), format, stride, pointer)
    }

    pub fn set_interleaved_arrays(&mut self, format: u32, stride: u32, pointer: usize) -> Result {
        let (coordinates, color, has_normal, position) =
            interleaving(format).ok_or_else(|| Error::unknown_enum(format, "an interleaved format"))?;
        let floats = |size| (size > 0).then_some((size, AttributeType::Float));
        let arrays = [
            (Input::tex_coord(self.client_unit()), floats(coordinates)),
            (Input::COLOR, color),
            (Input::NORMAL, floats(if has_normal { 3 } else { 0 })),
            (Input::POSITION, floats(position)),
        ];
        let bytes = |(size, ty): (i32, AttributeType)| size as u32 * ty.bytes();
        let stride = if stride == 0 { arrays.iter().filter_map(|array| array.1).map(bytes).sum() } else { stride };
        let mut address = pointer;
        for (input, format) in arrays {
            if let Some((size, ty)) = format {
                self.set_pointer(input, size, ty, stride, address)?;
                address = address.wrapping_add(bytes((size, ty)) as usize);
            }
            self.enable_array(input, format.is_some());
        }
        for input in [Input::EDGE_FLAG, Input::COLOR_INDEX, Input::SECONDARY_COLOR, Input::FOG_COORD] {
            self.enable_array(input, false);
        }
        Ok(())
    }

    /// EXT_compiled_vertex_array. The lock is a hint, which is only checked and reported.
    pub fn lock_arrays(&mut self, range: Option<[u32; 2]>) -> Result {
        require!(range.is_none_or(|[_, count]| count > 0), InvalidValue, "the range has no vertices");
        let is_locked = self.state.locked_arrays.is_some();
        require!(is_locked != range.is_some(), InvalidOperation, "locking and unlocking must alternate");
        self.state.locked_arrays = range;
        Ok(())
    }

    pub fn array_pointer(&self, name: u32) -> Option<usize> {
        conventional_pointer(&self.gl.vertex_state().bound().borrow(), self.client_unit(), name)
            .filter(|_| self.has_array_state(name))
    }

    pub fn array_value(&self, name: u32) -> Option<Value> {
        let [first, count] = self.state.locked_arrays.unwrap_or_default();
        match name {
            gl::CLIENT_ACTIVE_TEXTURE => return Some((gl::TEXTURE0 + self.client_unit() as u32).into()),
            gl::PRIMITIVE_RESTART_INDEX_NV => {
                return Some(self.gl.render_state().assembly.primitive_restart_index.into());
            }
            gl::ARRAY_ELEMENT_LOCK_FIRST_EXT => return Some(first.into()),
            gl::ARRAY_ELEMENT_LOCK_COUNT_EXT => return Some(count.into()),
            gl::VERTEX_ARRAY_COUNT_EXT | gl::NORMAL_ARRAY_COUNT_EXT | gl::COLOR_ARRAY_COUNT_EXT => {
                return Some(0.into());
            }
            gl::INDEX_ARRAY_COUNT_EXT | gl::TEXTURE_COORD_ARRAY_COUNT_EXT | gl::EDGE_FLAG_ARRAY_COUNT_EXT => {
                return Some(0.into());
            }
            _ => {}
        }
        conventional_parameter(&self.gl.vertex_state().bound().borrow(), self.client_unit(), name)
            .filter(|_| self.has_array_state(name))
    }
}

/// The array whose state has this name. `unit` picks among those of texture coordinates.
fn array_named(name: u32, unit: usize) -> Option<(&'static ArrayNames, Slot)> {
    let has_name =
        |row: &&ArrayNames| [row.array, row.size, row.ty, row.stride, row.buffer, row.pointer].contains(&name);
    let names = ARRAYS.iter().find(has_name).filter(|_| name != 0)?;
    Some((names, Input::of_array(names.array, unit)?.array_slot()))
}

/// What `glGetPointerv` gives for one of an object's conventional arrays.
pub fn conventional_pointer(array: &VertexArray, unit: usize, name: u32) -> Option<usize> {
    let (_, slot) = array_named(name, unit).filter(|(names, _)| names.pointer == name)?;
    Some(array.attributes[slot.index()].given_pointer)
}

/// What `glGet` gives for one of an object's conventional arrays.
pub fn conventional_parameter(array: &VertexArray, unit: usize, name: u32) -> Option<Value> {
    let (names, slot) = array_named(name, unit)?;
    let attribute = &array.attributes[slot.index()];
    Some(match name {
        _ if name == names.array => (array.enabled & slot.bit() != 0).into(),
        _ if name == names.size => attribute.format.size().into(),
        _ if name == names.ty => Value::of_enum(attribute.format.ty),
        _ if name == names.stride => attribute.given_stride.into(),
        _ if name == names.buffer => Name::of(&array.bindings[slot.index()].buffer).into(),
        _ => return None,
    })
}

/// The texture coordinate set with this number.
pub fn coordinate_index(index: u32) -> Result<usize> {
    check_index(index, UNITS as u32, "texture coordinate set")
}

/// The texture coordinate set that `GL_TEXTUREi` names.
#[inline]
pub fn coordinate_set(name: u32) -> Result<usize> {
    let unit = name.wrapping_sub(gl::TEXTURE0) as usize;
    (unit < UNITS).then_some(unit).ok_or_else(|| Error::unknown_enum(name, "a texture coordinate set"))
}
