//! Gives each pointer argument of a call exactly the memory that the other arguments describe, against a guard page.
//!
//! That is the one promise that C asks of a program, so any crash that follows is the library's.

mod arena;
mod contents;
mod extent;
mod image;

use fastrand::Rng;
use tachylite_spec::gl;

pub use self::arena::Arena;
pub use self::contents::{EXTREMES, real, setting};
pub use self::extent::type_bytes;
use self::image::{Block, Layout, Store, pixel_bits};
pub use self::image::{PACK_MODES, UNPACK_MODES};
use super::function::{Argument, is_bound, was_rejected};
use super::registry::{Command, Parameter, Type};
use crate::Choose;

/// A call that describes more than this of anything but pixels would only be slow.
const LONGEST_ARRAY: i64 = 1 << 16;
pub const MOST_TEXELS: i128 = 1 << 16;
const UNTOUCHED: u8 = 0xcd;
/// Addresses this low are taken for offsets even without a buffer.
const SMALL_OFFSETS: [i64; 10] = [0, 0, 0, 0, 0, 1, 4, 16, 1000, 1024];

/// A command with its arguments. A real number is kept as the bits of an `f64`.
pub struct Call<'a> {
    pub command: &'a Command,
    pub values: Vec<i64>,
}

impl Call<'_> {
    /// An argument that is not a pointer.
    pub fn get(&self, parameter: &str) -> Option<i64> {
        let index = self.command.position(parameter)?;
        (self.command.parameters[index].indirections == 0).then_some(self.values[index])
    }

    /// Does nothing if the command has no such parameter.
    pub fn set(&mut self, parameter: &str, value: i64) {
        if let Some(index) = self.command.position(parameter) {
            self.values[index] = value;
        }
    }

    pub fn size(&self) -> [i64; 3] {
        ["width", "height", "depth"].map(|side| self.get(side).unwrap_or(1))
    }

    /// The right `imageSize` for its other arguments.
    pub fn compressed_bytes(&self) -> i64 {
        let ([width, height, depth], format) = (self.size(), self.get("format").or(self.get("internalformat")));
        let Block { size: [across, down], bytes } = Block::of(format.unwrap_or(0) as u32);
        let bytes = texels([(width + across - 1) / across, (height + down - 1) / down, depth]) * bytes;
        bytes.min(i32::MAX.into()) as i64
    }

    fn make(&self) -> i64 {
        let argument = |(parameter, &value): (&Parameter, &i64)| match (parameter.indirections, parameter.ty) {
            (0, Type::Float) => Argument::Float(f64::from_bits(value as u64) as f32),
            (0, Type::Double) => Argument::Double(f64::from_bits(value as u64)),
            (0, ty) if ty.bytes() == 8 => Argument::Long(value),
            _ => Argument::Word(value),
        };
        self.command.function.call(&Vec::from_iter(self.command.parameters.iter().zip(&self.values).map(argument)))
    }
}

pub fn texels(size: [i64; 3]) -> i128 {
    size.into_iter().map(|side| i128::from(side.max(0))).product()
}

/// The program's side of one context.
pub struct Client {
    /// One for each position of an argument.
    arenas: [Arena; 12],
    /// What the pointers of an array of pointers address.
    nested: Arena,
    /// The selection and feedback buffers, which GL goes on writing to.
    retained: [Arena; 2],
    pack: Store,
    unpack: Store,
    pub last_sync: i64,
}

pub struct Outcome {
    pub result: i64,
    pub was_rejected: bool,
}

impl Client {
    pub fn new() -> Self {
        let (arenas, retained) = (std::array::from_fn(|_| Arena::new()), [Arena::new(), Arena::new()]);
        let (pack, unpack) = Default::default();
        let mut client = Self { arenas, nested: Arena::new(), retained, pack, unpack, last_sync: 0 };
        client.refresh();
        client
    }

    /// Must follow any call that can change the storage modes or the pixel buffers.
    pub fn refresh(&mut self) {
        self.pack.refresh(PACK_MODES, gl::PIXEL_PACK_BUFFER_BINDING);
        self.unpack.refresh(UNPACK_MODES, gl::PIXEL_UNPACK_BUFFER_BINDING);
    }

    /// Fills in the pointers of a call and makes it, unless it describes too much memory.
    pub fn make(&mut self, mut call: Call, random: &mut Rng) -> Outcome {
        let mut written_image = None;
        for (index, pointer) in call.command.parameters.iter().enumerate() {
            call.values[index] = match pointer.indirections {
                0 => continue,
                _ if is_image(call.command, pointer) => {
                    let (address, layout) = self.image(&call, index, random);
                    written_image = layout.filter(|_| !pointer.is_const).map(|layout| (index, layout));
                    address
                }
                _ => match self.pointer(&mut call, index, random) {
                    Some(address) => address,
                    None => return Outcome { result: 0, was_rejected: true },
                },
            };
        }
        let outcome = Outcome { result: call.make(), was_rejected: was_rejected() };
        if let Some((index, layout)) = written_image {
            let bytes = self.arenas[index].take(layout.len() as usize, true);
            layout.rows().for_each(|row| bytes[row].fill(UNTOUCHED));
            assert!(*bytes == *vec![UNTOUCHED; bytes.len()], "{} wrote between the rows", call.command.name());
        }
        outcome
    }

    /// Where the pixels of a transfer lie. It is empty for arguments that the command must refuse.
    pub fn layout(&self, call: &Call) -> Layout {
        let name = call.command.name();
        let is_read = name.starts_with("glGet") || name.starts_with("glRead");
        let (store, number) =
            (if is_read { &self.pack } else { &self.unpack }, |name| call.get(name).map(|raw| raw as u32));
        let own_dimensions = ["width", "height", "depth"].into_iter().filter_map(|side| call.get(side)).count();
        let (size, internal_format, dimensions) = match call.get("width") {
            _ if name.contains("Stipple") => ([32, 32, 1], 0, 2),
            None => extent::level(call),
            Some(_) if name.starts_with("glGet") => {
                let (_, internal_format, dimensions) = extent::level(call);
                (call.size(), internal_format, dimensions)
            }
            Some(_) => (call.size(), number("format").or(number("internalformat")).unwrap_or(0), own_dimensions),
        };
        match number("format").zip(number("type")) {
            _ if name.contains("Compressed") => store.blocks(Block::of(internal_format), size, dimensions),
            Some((format, ty)) => store.pixels(pixel_bits(format, ty), size, dimensions),
            None => store.pixels(1, size, dimensions),
        }
    }

    /// The argument, and the layout if there is memory whose gaps can be checked afterwards.
    fn image(&mut self, call: &Call, index: usize, random: &mut Rng) -> (i64, Option<Layout>) {
        let pointer = &call.command.parameters[index];
        if if pointer.is_const { self.unpack.has_buffer } else { self.pack.has_buffer } {
            return (offset(random), None);
        }
        let layout = self.layout(call);
        let len = match (call.get("imageSize"), call.get("bufSize")) {
            (Some(stated), _) if stated != call.compressed_bytes() => stated.max(0).into(),
            (_, Some(room)) => layout.len().min(room.max(0).into()),
            _ => layout.len(),
        };
        if len > Arena::CAPACITY as i128 || texels(call.size()) > 4 * MOST_TEXELS || random.one_in(24) {
            return (0, None);
        }
        let is_checked = !pointer.is_const && len == layout.len() && len <= LONGEST_ARRAY.into() && !random.one_in(4);
        let bytes = self.arenas[index].take(len as usize, is_checked || !random.one_in(4));
        if is_checked {
            bytes.fill(UNTOUCHED);
        } else if pointer.is_const {
            contents::fill_raw(bytes, random);
        }
        (bytes.as_mut_ptr() as i64, is_checked.then_some(layout))
    }

    fn pointer(&mut self, call: &mut Call, index: usize, random: &mut Rng) -> Option<i64> {
        let (name, pointer) = (call.command.name(), &call.command.parameters[index]);
        let arena = &mut self.arenas[index];
        let values = match (pointer.name.as_str(), pointer.indirections) {
            ("ptr", _) => return Some(self.last_sync),
            ("pointer", 1) if pointer.is_const && is_bound(gl::ARRAY_BUFFER_BINDING) => return Some(offset(random)),
            ("pointer", 1) if pointer.is_const => return Some(random.pick(&SMALL_OFFSETS)),
            ("indirect", _) => return Some(offset(random) & !3),
            ("indices", 1) if name.contains("Elements") && is_bound(gl::ELEMENT_ARRAY_BUFFER_BINDING) => {
                return Some(offset(random));
            }
            ("params", _) if name.starts_with("glGetQueryObject") && is_bound(gl::QUERY_BUFFER_BINDING) => {
                return Some(offset(random));
            }
            ("values", _) if name.starts_with("glPixelMap") && self.unpack.has_buffer => return Some(offset(random)),
            ("values", _) if name.contains("PixelMap") && !pointer.is_const && self.pack.has_buffer => {
                return Some(offset(random));
            }
            ("attrib_list", _) => return Some(arena.hold(&[0; 4])),
            // Its strings have set it.
            ("length", _) if pointer.is_const => return Some(call.values[index]),
            (_, 2) if pointer.is_const => return self.pointers(call, index, random),
            _ if pointer.is_const && (pointer.ty == Type::Char || pointer.name == "string") => {
                let mut text = contents::text(call, random);
                // A named string has two texts, each with a length of its own.
                let counter = if pointer.len.ends_with("len") { pointer.len.as_str() } else { "length" };
                let is_counted = call.get("len").is_some() || call.get(counter).is_some() && random.bool();
                let len = if is_counted { text.len() as i64 } else { -1 };
                ["len", counter].into_iter().for_each(|parameter| call.set(parameter, len));
                text.extend((!is_counted).then_some(0));
                return Some(arena.hold(&text));
            }
            ("data", _) if name.starts_with("glClear") => {
                (pixel_bits(call.get("format")? as u32, call.get("type")? as u32) as u64).div_ceil(8) as i64
            }
            _ => extent::values(call, pointer),
        };
        if values > LONGEST_ARRAY {
            // Storage needs no data.
            return name.contains("Buffer").then_some(0).filter(|_| pointer.name == "data");
        }
        let len =
            values.max(0) as usize * if pointer.indirections > 1 { size_of::<usize>() } else { pointer.ty.bytes() };
        let bytes = match name {
            "glSelectBuffer" => self.retained[0].take(len, true),
            "glFeedbackBuffer" => self.retained[1].take(len, true),
            _ if random.one_in(32) => return Some(0),
            _ => arena.take(len, !random.one_in(4)),
        };
        if pointer.is_const {
            contents::fill(bytes, call, pointer, random);
        }
        Some(bytes.as_mut_ptr() as i64)
    }

    /// An array of strings or of index lists, which are all the same one.
    fn pointers(&mut self, call: &mut Call, index: usize, random: &mut Rng) -> Option<i64> {
        let count = ["count", "uniformCount", "drawcount"].into_iter().find_map(|name| call.get(name))?;
        let count = Some(count.max(0) as usize).filter(|&count| count <= 64)?;
        let mut set_lengths = |call: &mut Call, parameter: &str, len: usize| {
            let position = call.command.position(parameter)?;
            call.values[position] = self.arenas[position].hold(bytemuck::cast_slice(&vec![len as i32; count]));
            Some(())
        };
        let address = if let Some(ty) = call.get("type").filter(|_| call.get("drawcount").is_some()) {
            let indices = random.below(8);
            set_lengths(call, "count", indices);
            let bytes = self.nested.take(indices * type_bytes(ty as u32) as usize, true);
            contents::fill_raw(bytes, random);
            if is_bound(gl::ELEMENT_ARRAY_BUFFER_BINDING) { offset(random) } else { bytes.as_ptr() as i64 }
        } else {
            let mut text = contents::text(call, random);
            call.set("length", 0);
            if random.bool() || set_lengths(call, "length", text.len()).is_none() {
                text.push(0);
            }
            self.nested.hold(&text)
        };
        Some(self.arenas[index].hold(bytemuck::cast_slice(&vec![address as usize; count])))
    }
}

fn is_image(command: &Command, pointer: &Parameter) -> bool {
    let name = command.name();
    let is_transfer = ["Image", "Pixels", "Bitmap", "Stipple"].iter().any(|word| name.contains(word));
    is_transfer && !name.starts_with("glClear") && matches!(pointer.ty, Type::Void | Type::Unsigned(1))
}

/// An offset into a buffer.
fn offset(random: &mut Rng) -> i64 {
    if random.one_in(10) { random.pick(&EXTREMES) } else { random.pick(&SMALL_OFFSETS) }
}
