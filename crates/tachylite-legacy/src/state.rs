//! The state that the compatibility profile adds to a context, and what has changed in it since the last draw.

use tachylite_gl::Gl;
use tachylite_gl::render_state::HintMode;

use crate::UNITS;
use crate::assembly::Assembly;
use crate::attribute_stack::{ClientFrame, ServerFrame};
use crate::fixed::{ColorBuffer, Fog, Hint, Lighting, Matrices, Points, Stipples, TextureUnit, Transform};
use crate::fragment_shader::FragmentShaders;
use crate::pixel::{Accumulation, Painter, PixelMaps, Transfer};
use crate::shader::Shaders;
use crate::software::{RasterPosition, Reporting};
use crate::vertex::{self, Evaluation, Immediate, Maps};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Changed: u16 {
        const MODEL_VIEW = 1 << 0;
        const PROJECTION = 1 << 1;
        const TEXTURE_MATRICES = 1 << 2;
        const LIGHTS = 1 << 3;
        const MATERIALS = 1 << 4;
        /// The values of the other built-in uniforms.
        const VALUES = 1 << 5;
        /// Whatever selects the generated shaders.
        const KEYS = 1 << 6;
        /// Whatever the core's draw path applies for us.
        const VARIANT = 1 << 7;
        /// The parameters and matrices of assembly programs, and the constants of ATI_fragment_shader.
        const PARAMETERS = 1 << 8;
    }
}

pub struct State {
    pub(crate) changed: Changed,
    pub(crate) matrices: Matrices,
    pub(crate) transform: Transform,
    pub(crate) lighting: Lighting,
    pub(crate) fog: Fog,
    pub(crate) units: [TextureUnit; UNITS],
    pub(crate) points: Points,
    pub(crate) stipples: Stipples,
    pub(crate) color: ColorBuffer,
    pub(crate) evaluation: Evaluation,
    pub(crate) maps: Maps,
    pub(crate) raster_position: RasterPosition,
    pub(crate) reporting: Reporting,
    pub(crate) transfer: Transfer,
    pub(crate) pixel_maps: PixelMaps,
    pub(crate) accumulation: Accumulation,
    pub(crate) painter: Painter,
    pub(crate) hints: [HintMode; Hint::ALL.len()],
    /// Whether a vertex shader's back colours are used.
    pub(crate) program_two_side: bool,
    pub(crate) client_unit: usize,
    /// The first vertex and the count of `glLockArraysEXT`.
    pub(crate) locked_arrays: Option<[u32; 2]>,
    pub(crate) server_stack: Vec<ServerFrame>,
    pub(crate) client_stack: Vec<ClientFrame>,
    pub(crate) assembly: Assembly,
    pub(crate) fragment_shaders: FragmentShaders,
    pub(crate) shaders: Shaders,
    pub immediate: Immediate,
    pub list_base: u32,
    /// The name and mode of the list that is being compiled.
    pub open_list: Option<(u32, crate::list::Mode)>,
}

impl State {
    /// Also gives the conventional attributes of `gl` their initial values.
    pub fn new(gl: &mut Gl) -> Self {
        vertex::set_initial_values(gl);
        Self {
            changed: Changed::all(),
            matrices: Matrices::default(),
            transform: Transform::default(),
            lighting: Lighting::default(),
            fog: Fog::default(),
            units: [TextureUnit::new(gl.profile()); UNITS],
            points: Points::new(gl.profile()),
            stipples: Stipples::default(),
            color: ColorBuffer::default(),
            evaluation: Evaluation::default(),
            maps: Maps::default(),
            raster_position: RasterPosition::default(),
            reporting: Reporting::default(),
            transfer: Transfer::default(),
            pixel_maps: PixelMaps::default(),
            accumulation: Accumulation::default(),
            painter: Painter::default(),
            hints: [HintMode::DontCare; Hint::ALL.len()],
            program_two_side: false,
            client_unit: 0,
            locked_arrays: None,
            server_stack: Vec::new(),
            client_stack: Vec::new(),
            assembly: Assembly::default(),
            fragment_shaders: FragmentShaders::default(),
            shaders: Shaders::default(),
            immediate: Immediate::default(),
            list_base: 0,
            open_list: None,
        }
    }
}
