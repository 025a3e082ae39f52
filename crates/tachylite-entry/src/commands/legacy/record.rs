//! Keeping a command in a display list.
//!
//! The generated function of a listed command hands over its own call, rebuilt with each pointer argument aimed at a copy
//! of what it pointed to. A [`Span`], which the generator works out from `gl.xml`, says how much that is.

use tachylite_gl::buffer::BufferTarget;
use tachylite_gl::draw::{DrawCall, Vertices};
use tachylite_gl::{Gl, Result, error, require};
use tachylite_legacy::list::{Mode, Recorder};
use tachylite_legacy::parameter;
use tachylite_legacy::vertex::Step;
use tachylite_spec::pixel::{ClientFormat, Dimensions, Direction, PixelStore};
use tachylite_spec::texture::ImageTarget;
use tachylite_spec::{Api, Format, GlEnum, gl};

use crate::commands::Commands;
use crate::dispatch::{Command, Invocation};
use crate::pointer::In;
use crate::reply::Word;

/// Rebuilds a command's call with arguments that outlive it.
pub type Recording<'a> = dyn Fn(&mut Keeper) -> Result<Box<Invocation<'static>>> + 'a;

/// A command in a list.
pub struct Call {
    command: &'static Command,
    invocation: Box<Invocation<'static>>,
    /// What the invocation's pointers point to. Words, for their alignment.
    _data: Vec<Vec<u64>>,
    /// The storage modes that its pixels were given under.
    unpack: Option<PixelStore>,
}

// SAFETY: an invocation holds only numbers, errors, and pointers into `_data`, which is never changed again.
unsafe impl Send for Call {}
// SAFETY: as above.
unsafe impl Sync for Call {}

/// How much a pointer argument addresses.
#[derive(Clone, Copy)]
pub enum Span {
    Values(i64),
    /// Values that come from the pixel unpack buffer, if one is bound.
    Unpacked(i64),
    Image {
        size: [i32; 3],
        dimensions: Dimensions,
        format: u32,
        ty: u32,
    },
    /// A compressed image, which the storage modes can spread over more than its `bytes`.
    Blocks {
        size: [i32; 3],
        dimensions: Dimensions,
        format: u32,
        bytes: i32,
    },
    /// The command only asks about a proxy texture, and so is executed at once.
    Proxy,
}

impl Span {
    pub fn parameter(name: u32) -> Self {
        Self::Values(parameter::count(name) as i64)
    }

    pub fn image(size: [i32; 3], is_volume: bool, format: u32, ty: u32) -> Self {
        Self::Image { size, dimensions: if is_volume { Dimensions::Three } else { Dimensions::Two }, format, ty }
    }

    pub fn blocks(sides: &[i32], format: u32, bytes: i32) -> Self {
        let dimensions = [Dimensions::One, Dimensions::Two, Dimensions::Three][sides.len() - 1];
        Self::Blocks { size: [0, 1, 2].map(|axis| sides.get(axis).copied().unwrap_or(1)), dimensions, format, bytes }
    }

    pub fn bitmap(width: i32, height: i32) -> Self {
        Self::image([width, height, 1], false, gl::COLOR_INDEX, gl::BITMAP)
    }

    pub fn list_names(count: i32, ty: u32) -> Self {
        Self::Values(i64::from(count) * super::list::name_bytes(ty).unwrap_or(0) as i64)
    }

    /// The control points of an evaluator, from the stride and order of each axis.
    pub fn map(target: u32, axes: &[[i32; 2]]) -> Self {
        Self::Values(tachylite_legacy::vertex::control_values(target, axes).unwrap_or(0) as i64)
    }

    pub fn unless_proxy(self, target: u32) -> Self {
        if <ImageTarget as GlEnum>::from_gl(target).is_some_and(ImageTarget::is_proxy) { Self::Proxy } else { self }
    }
}

/// Copies the data of one command's pointers.
pub struct Keeper<'a, 'gl> {
    gl: &'a mut Gl<'gl>,
    data: Vec<Vec<u64>>,
    unpack: Option<PixelStore>,
    is_proxy: bool,
}

/// An argument of a listed command.
pub trait Keep: Sized {
    /// # Safety
    /// A pointer keeps the contract of the `pointer` module, and `span` is what the command reads of it.
    unsafe fn keep(self, _keeper: &mut Keeper, _span: Option<Span>) -> Result<Self> {
        Ok(self)
    }
}

macro_rules! plain_arguments {
    ($($type:ty),*) => { $(impl Keep for $type {})* };
}

plain_arguments!(u8, i16, u16, i32, u32, i64, u64, f32, f64);

impl<T> Keep for *const T {
    /// Arguments that the command will reject are kept as a null pointer, so that the error comes when the list runs.
    unsafe fn keep(self, keeper: &mut Keeper, span: Option<Span>) -> Result<Self> {
        let (store, span) = (*keeper.gl.pixel_store(Direction::Unpack), span.unwrap_or(Span::Values(0)));
        let len = match span {
            Span::Values(count) | Span::Unpacked(count) => {
                usize::try_from(count).ok().and_then(|count| count.checked_mul(size_of::<T>()))
            }
            Span::Image { size, dimensions, format, ty } => image_bytes(&store, size, dimensions, format, ty),
            Span::Blocks { size, dimensions, format, bytes } => block_bytes(&store, size, dimensions, format, bytes),
            Span::Proxy => {
                keeper.is_proxy = true;
                None
            }
        };
        let is_unpacked = !matches!(span, Span::Values(_));
        keeper.unpack = keeper.unpack.or(is_unpacked.then_some(store));
        let buffer = keeper.gl.buffer_at(BufferTarget::PixelUnpack).filter(|_| is_unpacked);
        let Some(len) = len.filter(|_| buffer.is_some() || !self.is_null()) else { return Ok(std::ptr::null()) };
        if let Some(buffer) = &buffer {
            buffer.borrow().usable_range(self.addr(), len)?;
        }

        let mut words = Vec::new();
        words
            .try_reserve_exact(len.div_ceil(8))
            .map_err(|_| error!(OutOfMemory, "the list cannot hold {len} more bytes"))?;
        words.resize(len.div_ceil(8), 0u64);
        let mut bytes = &mut bytemuck::cast_slice_mut(&mut words)[..len];
        match buffer {
            Some(_) if len == 0 => {}
            Some(buffer) => keeper.gl.read_buffer_data(&buffer.borrow(), self.addr(), len, &mut bytes)?,
            // SAFETY: the caller's promise.
            None => bytes.copy_from_slice(&unsafe { In::new(self.cast::<u8>()) }.list(len)?),
        }
        let copy = words.as_ptr().cast();
        keeper.data.push(words);
        Ok(copy)
    }
}

fn image_bytes(store: &PixelStore, size: [i32; 3], dimensions: Dimensions, format: u32, ty: u32) -> Option<usize> {
    let format = ClientFormat::from_gl(format, ty, Api::Compatibility).ok()?;
    Some(store.layout(format, unsigned(size)?, dimensions).ok()?.len)
}

fn block_bytes(store: &PixelStore, size: [i32; 3], dimensions: Dimensions, format: u32, bytes: i32) -> Option<usize> {
    let (format, size) = (Format::from_gl(format)?, unsigned(size)?);
    let layout = store.compressed_layout(format, size, dimensions).ok()?;
    (format.info().image_bytes(size)? == u64::try_from(bytes).ok()?).then_some(layout.len)
}

fn unsigned(size: [i32; 3]) -> Option<[u32; 3]> {
    let [width, height, depth] = size.map(|side| u32::try_from(side).ok());
    Some([width?, height?, depth?])
}

impl Commands<'_> {
    fn recorder(&mut self) -> Option<&mut Recorder<Call>> {
        self.compatibility.as_mut()?.recorder.as_mut()
    }

    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.compatibility.as_ref().is_some_and(|compatibility| compatibility.recorder.is_some())
    }

    /// Whether a command that could be listed is to take effect now.
    pub(super) fn executes(&self) -> bool {
        let mode = self.compatibility.as_ref().and_then(|compatibility| compatibility.state.open_list);
        !self.is_recording() || mode.is_some_and(|(_, mode)| mode == Mode::CompileAndExecute)
    }

    pub(super) fn record(&mut self, command: &'static Command, call: &Invocation, keep: &Recording) -> Result<Word> {
        let mut keeper = Keeper { gl: &mut self.gl, data: Vec::new(), unpack: None, is_proxy: false };
        let invocation = keep(&mut keeper)?;
        let Keeper { data, unpack, is_proxy, .. } = keeper;
        if let Some(recorder) = self.recorder().filter(|_| !is_proxy) {
            recorder.command(Call { command, invocation, _data: data, unpack });
        }
        if !is_proxy && !self.executes() {
            return Ok(0);
        }
        let recorder = self.compatibility.as_mut().and_then(|compatibility| compatibility.recorder.take());
        let result = self.execute(command, call);
        self.compatibility
            .iter_mut()
            .zip([recorder])
            .for_each(|(compatibility, recorder)| compatibility.recorder = recorder);
        result
    }

    /// Records or takes a step of immediate mode, or both. A list also keeps the error of one that is wrong.
    pub(super) fn step(&mut self, step: Result<Step>) -> Result {
        const WRONG: Command = Command { name: "glCallList", on_error: 0, is_batched: true };
        match (self.recorder(), step.clone()) {
            (None, _) => {}
            (Some(recorder), Ok(step)) => recorder.step(step),
            (Some(recorder), Err(error)) => {
                let invocation = Box::new(move |_: &mut Commands| Err(error.clone()));
                recorder.command(Call { command: &WRONG, invocation, _data: Vec::new(), unpack: None });
            }
        }
        if self.executes() { self.legacy()?.step(&step?) } else { Ok(()) }
    }

    /// A list keeps the values that the arrays have now (section 21.4).
    pub(super) fn record_draw(&mut self, call: &DrawCall) -> Result {
        let is_single = matches!(call.vertices, Vertices::Direct { instances: 1, base_instance: 0, .. });
        require!(is_single, InvalidOperation, "a display list cannot hold an instanced or indirect draw");
        let steps = self.legacy()?.expand(call)?;
        self.record_steps(&steps);
        Ok(())
    }

    pub(super) fn record_steps(&mut self, steps: &[Step]) {
        if let Some(recorder) = self.recorder() {
            steps.iter().for_each(|&step| recorder.step(step));
        }
    }

    pub(super) fn replay(&mut self, call: &Call) {
        let result = match call.unpack {
            None => self.execute(call.command, &call.invocation),
            Some(store) => {
                let own = (
                    std::mem::replace(self.gl.pixel_store_mut(Direction::Unpack), store),
                    self.gl.buffer_at(BufferTarget::PixelUnpack),
                );
                self.gl.set_buffer_at(BufferTarget::PixelUnpack, None);
                let result = self.execute(call.command, &call.invocation);
                *self.gl.pixel_store_mut(Direction::Unpack) = own.0;
                self.gl.set_buffer_at(BufferTarget::PixelUnpack, own.1);
                result
            }
        };
        if let Err(error) = result {
            self.gl.debug_mut().raise(call.command.name, &error);
        }
    }
}
