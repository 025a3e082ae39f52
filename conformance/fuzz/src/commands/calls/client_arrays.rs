//! A draw from arrays and indices in client memory, each of which ends with the last element that the draw names.

use fastrand::Rng;
use tachylite_spec::gl::*;

use crate::Choose;
use crate::commands::function::take_errors;
use crate::commands::memory::{Arena, type_bytes};

const TYPES: [u32; 14] = [
    FLOAT,
    FLOAT,
    FLOAT,
    BYTE,
    UNSIGNED_BYTE,
    SHORT,
    UNSIGNED_SHORT,
    INT,
    UNSIGNED_INT,
    HALF_FLOAT,
    FIXED,
    DOUBLE,
    INT_2_10_10_10_REV,
    UNSIGNED_INT_10F_11F_11F_REV,
];
const FIXED_FUNCTION: [u32; 5] = [VERTEX_ARRAY, COLOR_ARRAY, NORMAL_ARRAY, TEXTURE_COORD_ARRAY, FOG_COORD_ARRAY];
const GENERIC: u32 = 3;

/// A generic attribute's index, or the enum of a fixed-function array.
#[derive(Clone, Copy)]
struct Array(u32);

impl Array {
    fn point(self, size: i64, ty: u32, stride: i64, address: i64, random: &mut Rng) {
        match self.0 {
            VERTEX_ARRAY => call!(VertexPointer(size, ty, stride, address)),
            COLOR_ARRAY => call!(ColorPointer(size, ty, stride, address)),
            NORMAL_ARRAY => call!(NormalPointer(ty, stride, address)),
            TEXTURE_COORD_ARRAY => call!(TexCoordPointer(size, ty, stride, address)),
            FOG_COORD_ARRAY => call!(FogCoordPointer(ty, stride, address)),
            index if ty == DOUBLE && random.bool() => call!(VertexAttribLPointer(index, size, ty, stride, address)),
            index if ty < FLOAT && random.bool() => call!(VertexAttribIPointer(index, size, ty, stride, address)),
            index => call!(VertexAttribPointer(index, size, ty, random.bool(), stride, address)),
        };
    }

    /// Gives it `vertices` elements, or as many as its divisor asks of the instances.
    fn supply(self, arena: &mut Arena, vertices: i64, [base_instance, instances]: [i64; 2], random: &mut Rng) {
        let size = match self.0 {
            NORMAL_ARRAY => 3,
            FOG_COORD_ARRAY => 1,
            _ => random.pick(&[1, 2, 3, 4, 4, BGRA.into()]),
        };
        let ty = random.pick(&TYPES);
        let element = if ty > FIXED { 4 } else { size.min(4) * type_bytes(ty) };
        let stride = random.pick(&[0, 0, element, element + 1, 1, 48]);
        let mut divisor = if self.0 < GENERIC { random.pick(&[0, 0, 0, 1, 2]) } else { 0 };
        if self.0 < GENERIC {
            call!(VertexAttribDivisor(self.0, divisor));
            divisor *= i64::from(!take_errors());
        }
        let elements = if divisor == 0 { vertices } else { base_instance + (instances - 1) / divisor + 1 };
        let len = (elements - 1) * if stride == 0 { element } else { stride } + element;
        let contents: Vec<u8> = (0..len).map(|_| random.pick(&[0, 0, 0x3f, 0xbf])).collect();
        self.point(size, ty, stride, arena.hold(&contents), random);
        if !take_errors() {
            if self.0 < GENERIC {
                call!(EnableVertexAttribArray(self.0))
            } else {
                call!(EnableClientState(self.0))
            };
        }
        take_errors();
    }
}

/// Makes the draw in the default vertex array, outside `glBegin` and lists, and leaves no pointer behind.
pub fn draw(random: &mut Rng) {
    call!(BindVertexArray(0));
    call!(BindBuffer(ARRAY_BUFFER, 0));
    call!(BindBuffer(ELEMENT_ARRAY_BUFFER, 0));
    call!(ClientActiveTexture(TEXTURE0));
    // Another attribute could be reading one of these bindings in a format of its own.
    (0..32).for_each(|index| _ = call!(DisableVertexAttribArray(index)));
    FIXED_FUNCTION.into_iter().for_each(|array| _ = call!(DisableClientState(array)));
    call!(Enable(PRIMITIVE_RESTART_FIXED_INDEX));
    let restarts = call!(IsEnabled(PRIMITIVE_RESTART_FIXED_INDEX)) as u8 != 0 && random.one_in(4);
    if !restarts {
        call!(Disable(PRIMITIVE_RESTART_FIXED_INDEX));
    }
    take_errors();

    let (kind, count, first) = (random.below(8), random.i64(1..10), random.i64(0..4));
    let [base_instance, instances] = if kind < 2 { [random.i64(0..3), random.i64(1..5)] } else { [0, 1] };
    let indices: Vec<i64> =
        (0..count).map(|_| if restarts && random.one_in(4) { -1 } else { random.i64(0..12) }).collect();
    let vertices =
        first + if kind % 2 == 0 { count } else { indices.iter().fold(1, |most, index| most.max(index + 1)) };
    let arrays = Vec::from_iter((0..GENERIC).chain(FIXED_FUNCTION).map(|array| (Array(array), Arena::new())));
    let mut arrays = Vec::from_iter(arrays.into_iter().filter(|_| random.bool()));
    for (array, arena) in &mut arrays {
        array.supply(arena, vertices, [base_instance, instances], random);
    }

    let (mode, ty) = (random.u32(POINTS..=PATCHES), random.pick(&[UNSIGNED_BYTE, UNSIGNED_SHORT, UNSIGNED_INT]));
    let bytes = indices.iter().flat_map(|index| index.to_le_bytes().into_iter().take(type_bytes(ty) as usize));
    let mut index_arena = Arena::new();
    let indices = index_arena.hold(&Vec::from_iter(bytes));
    let (starts, counts) = ([first as i32; 2], [count as i32; 2]);
    if random.one_in(4) {
        call!(NewList(1, random.pick(&[COMPILE, COMPILE_AND_EXECUTE])));
    }
    match kind {
        0 => call!(DrawArraysInstancedBaseInstance(mode, first, count, instances, base_instance)),
        1 => call!(DrawElementsInstancedBaseVertexBaseInstance(
            mode,
            count,
            ty,
            indices,
            instances,
            first,
            base_instance
        )),
        2 => call!(DrawArrays(mode, first, count)),
        3 => call!(DrawElementsBaseVertex(mode, count, ty, indices, first)),
        4 => call!(MultiDrawArrays(mode, starts.as_ptr(), counts.as_ptr(), 2)),
        5 => call!(MultiDrawElementsBaseVertex(mode, counts.as_ptr(), ty, [indices; 2].as_ptr(), 2, starts.as_ptr())),
        // The range may be wider than the indices are.
        7 => call!(DrawRangeElements(mode, 0, 1000, count, ty, indices)),
        _ => {
            call!(Begin(mode));
            (first..vertices).for_each(|index| _ = call!(ArrayElement(index)));
            call!(End())
        }
    };
    call!(EndList());
    for (array, _) in &arrays {
        array.point(3, FLOAT, 0, 0, random);
        if array.0 < GENERIC {
            call!(DisableVertexAttribArray(array.0))
        } else {
            call!(DisableClientState(array.0))
        };
    }
}
