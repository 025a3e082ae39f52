//! The work that GL and the Vulkan twin both do. Workloads see only this, so neither side can be given less.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::gl::Gl;
use crate::shaders::MarkedShaders;
use crate::twin::Twin;

/// Between two reads, a workload writes each texel at most once, and before the device is given other work on it.
pub trait Graphics {
    fn create_texture(&mut self, format: Format, side: u32, levels: u32) -> Result<Texture>;
    /// Only after a read.
    fn delete_textures(&mut self, textures: &[Texture]);
    /// Uploads the same `pixels` to each square of level 0.
    fn write(&mut self, texture: Texture, squares: &[Square], pixels: &[u8]) -> Result<()>;
    /// Waits for all earlier work. The result is in [`Format::read_as`].
    fn read(&mut self, texture: Texture, level: u32, square: Square, pixels: &mut [u8]) -> Result<()>;
    fn generate_mipmaps(&mut self, texture: Texture) -> Result<()>;
    fn create_program(&mut self, shaders: &MarkedShaders) -> Result<Program>;
    /// Clears the target and makes the frame's draws.
    fn draw(&mut self, frame: &Frame) -> Result<()>;
    /// Waits for all earlier work, and fails if any of it did.
    fn finish(&mut self) -> Result<()>;
    fn renderer(&self) -> String;
}

/// A GL or the twin, which a workload opens itself so that it can time that too.
pub struct Api {
    library: Option<PathBuf>,
    /// Never dropped: what it made lasts until the process ends.
    opened: Option<&'static mut dyn Graphics>,
}

impl Api {
    /// The GL behind a libEGL, or else the twin.
    pub fn new(library: Option<&Path>) -> Self {
        Self { library: library.map(Path::to_owned), opened: None }
    }

    pub fn open(&mut self) -> Result<&mut dyn Graphics> {
        let graphics: Box<dyn Graphics> = match &self.library {
            Some(library) => Box::new(Gl::open(library)?),
            None => Box::new(Twin::open()?),
        };
        Ok(*self.opened.insert(Box::leak(graphics)))
    }

    /// Returns the renderer's name, if one was opened.
    pub fn close(self) -> Result<Option<String>> {
        self.opened.map(|graphics| graphics.finish().map(|()| graphics.renderer())).transpose()
    }
}

/// The pixels that a program holds, and the texture that they go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Rgba8,
    Rgb8,
    Bgra8ToRgba8,
    FloatToHalf,
    Astc6x6,
}

impl Format {
    /// The side of a block. A plain pixel is a block of one.
    pub fn block_side(self) -> u32 {
        if self == Self::Astc6x6 { 6 } else { 1 }
    }

    pub fn block_bytes(self) -> usize {
        match self {
            Self::Rgb8 => 3,
            Self::Rgba8 | Self::Bgra8ToRgba8 => 4,
            Self::FloatToHalf | Self::Astc6x6 => 16,
        }
    }

    pub fn read_as(self) -> Self {
        if self == Self::FloatToHalf { self } else { Self::Rgba8 }
    }
}

#[derive(Clone, Copy)]
pub struct Texture {
    pub id: u32,
    pub format: Format,
}

#[derive(Clone, Copy)]
pub struct Program(pub usize);

#[derive(Clone, Copy)]
pub struct Square {
    pub x: u32,
    pub y: u32,
    pub side: u32,
}

impl Square {
    pub const fn at_origin(side: u32) -> Self {
        Self { x: 0, y: 0, side }
    }

    pub const fn area(self) -> usize {
        (self.side * self.side) as usize
    }
}

/// What differs from one draw to the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Nothing,
    Uniform,
    Texture,
    Program,
    Vertices,
    Texels,
}

/// The whole of a texture that draws sample.
pub const SWATCH: Square = Square::at_origin(4);

/// Draws to a single pixel, so that rasterizing costs next to nothing.
///
/// Each input shows in one channel: the uniform in red, the texture in green, the vertices in blue and the program in
/// alpha. Inputs that do not change are those of draw 0.
pub struct Frame<'a> {
    pub change: Change,
    /// The numbers of the draws, which choose their inputs.
    pub draws: Range<usize>,
    pub programs: &'a [Program],
    pub textures: &'a [Texture],
    pub target: Texture,
}

impl Frame<'_> {
    pub fn program_index(&self, draw: usize) -> usize {
        draw % self.programs.len()
    }

    /// A prime stride reaches every texture, and never two neighbours of a large set in a row.
    pub fn texture_index(&self, draw: usize) -> usize {
        draw * 7919 % self.textures.len()
    }
}

/// A channel value that differs between neighbouring numbers, and between the ends of frames.
pub fn shade(number: usize) -> u8 {
    (number % 251 + 1) as u8
}

pub fn tint(draw: usize) -> [f32; 4] {
    [f32::from(shade(draw)) / 255.0, 0.0, 0.0, 0.0]
}

pub fn swatch(number: usize) -> [u8; 4 * SWATCH.area()] {
    bytemuck::cast([[0, shade(number), 0, 0]; SWATCH.area()])
}

/// x, y and blue.
pub type Vertex = [f32; 3];

pub fn triangle(draw: usize) -> [Vertex; 3] {
    [(-2.0, -1.0), (2.0, -1.0), (0.0, 3.0)].map(|(x, y)| [x, y, f32::from(shade(draw)) / 255.0])
}
