//! Drawing and dispatching (sections 10.4 and 19).
//!
//! # The problem
//!
//! A GL draw depends on hundreds of pieces of state, each with rules that make some combinations errors, and few of them
//! change from one draw to the next. Some of what GL draws, Vulkan cannot: client arrays, quads, any restart index.
//!
//! # The model
//!
//! A command that changes state sets a [`Dirty`] bit. A draw revisits only what the bits name, and writes the translation
//! into the back end's [`DrawState`](tachylite_vulkan::DrawState), which notes what really differs. There are four steps:
//!
//! | Step | Depends on | Does |
//! |---|---|---|
//! | [`update`] | The state | Checks its rules, and translates [textures and blocks](descriptors), [arrays](vertices) and [fixed stages](stages) |
//! | [`validate`] | The call too | Checks the mode against the shaders, and where indices and commands come from |
//! | `specialize` | The kind of primitive | Chooses the shaders' variant, and writes their [`constants`] |
//! | [`submit`] | The vertices | Chooses their route, and uploads or rewrites what the device cannot read where it is |
//!
//! A draw whose vertices were read in place leaves the state *ready* for calls of its kind. Those skip the second step and
//! the last, for as long as nothing changes that those depend on.
//!
//! # An example
//!
//! A program sets a matrix and calls `glDrawElements` again. The only bit is `UNIFORMS`, so the first step has nothing to
//! do. The third copies the default block into the push constants, and the back end lists those and the draw.

mod blend;
mod capture;
mod compute;
mod constants;
mod counting;
mod descriptors;
mod handles;
mod indirect;
mod samples;
mod shaded;
mod stages;
mod stand_ins;
mod submit;
mod update;
mod validate;
mod vertices;

use tachylite_glsl::Stage;
use tachylite_glsl::assemble::TargetFeatures;

pub use self::counting::SuspendedCounting;
pub use self::indirect::DirectDraw;
pub use self::shaded::ShadedVertices;
use self::update::VERTEX_ARRAYS;
use crate::client::AddressSpace;
use crate::draw_state::Graphics;
pub use crate::draw_state::{FixedFunction, IndexType, Primitive};
use crate::program::{Executable, Shaders};
pub use crate::render_state::Shape;
use crate::vertex_array::VertexArray;
use crate::{Dirty, Gl, Name, Object, Result};

/// Any of the `glDraw*` and `glMultiDraw*` commands.
#[derive(Clone, Copy)]
pub struct DrawCall<'a> {
    pub mode: Primitive,
    /// Present for the `Elements` commands.
    pub index_type: Option<IndexType>,
    pub vertices: Vertices<'a>,
    /// Where client arrays, indices and commands are.
    pub memory: &'a dyn AddressSpace,
}

/// Which vertices a call draws.
#[derive(Clone, Copy, Debug)]
pub enum Vertices<'a> {
    Direct {
        ranges: &'a [DrawRange],
        instances: u32,
        base_instance: u32,
    },
    /// `count` commands at `offset` in the draw indirect buffer, or as many of them as the word at `count_offset` in the
    /// parameter buffer says. A `stride` of zero packs them.
    Indirect {
        offset: usize,
        count: u32,
        stride: u32,
        count_offset: Option<usize>,
    },
    /// What a transform feedback object last captured from a stream.
    Feedback {
        name: Name,
        stream: u32,
        instances: u32,
    },
}

/// One draw of a direct call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DrawRange {
    /// The first vertex; or for indices, their offset in the element buffer, or their address if none is bound.
    pub start: usize,
    pub count: u32,
    pub base_vertex: i32,
}

impl Gl<'_> {
    /// `glDraw*` and `glMultiDraw*`.
    #[inline]
    pub fn draw(&mut self, call: &DrawCall) -> Result {
        let is_unchanged = self.dirty_since_draw().is_empty();
        if let Some(graphics) = self.state.draw.graphics.as_deref_mut().filter(|_| is_unchanged)
            && let Some(draw) = graphics.ready.and_then(|kind| kind.draw_for(call))
        {
            return Ok(self.stream.draw(&mut graphics.resources.state, draw)?);
        }
        self.draw_anew(call)
    }

    #[inline(never)]
    fn draw_anew(&mut self, call: &DrawCall) -> Result {
        self.with_graphics(|graphics, gl| graphics.draw(gl, call))
    }

    /// Has the driver start on a program that has just been linked, where that saves its first draw from waiting.
    pub(crate) fn compile_ahead(&mut self, executable: &Object<Executable>) {
        let stages = executable.borrow().reflection().stages;
        let is_whole =
            stages.contains(Stage::Compute) || (stages.contains(Stage::Vertex) && stages.contains(Stage::Fragment));
        if is_whole && self.stream.device().policy().compiles_at_link {
            let executables = Stage::ALL.map(|stage| stages.contains(stage).then(|| executable.clone()));
            // A failure will come up again at the first draw, which can report it.
            let graphics = self.state.draw.graphics.as_ref().filter(|_| !stages.contains(Stage::Compute));
            let stand_ins =
                graphics.map(|graphics| graphics.stand_ins.needed - TargetFeatures::OUTLINES).unwrap_or_default();
            if let Ok(Some(shaders)) =
                Shaders::find(self.stream, self.profile, &self.state.resident, &executables, stand_ins)
            {
                let _ = self.with_graphics(|graphics, gl| graphics.compile_ahead(gl, &shaders));
            }
        }
    }

    #[inline]
    fn with_graphics(&mut self, work: impl FnOnce(&mut Graphics, &mut Self) -> Result) -> Result {
        let mut graphics = self.state.draw.graphics.take().unwrap_or_else(|| {
            self.state.draw.graphics_dirty = Dirty::all();
            Box::default()
        });
        let result = work(&mut graphics, self);
        self.state.draw.graphics = Some(graphics);
        result
    }

    /// Checks the state as a draw of `mode` would, and draws nothing.
    pub fn check_draw(&mut self, mode: Primitive) -> Result {
        let vertices = Vertices::Direct { ranges: &[], instances: 1, base_instance: 0 };
        self.draw(&DrawCall { mode, index_type: None, vertices, memory: &[].as_slice() })
    }

    /// Binds an array for some draws, and returns the program's own for [`Self::take_back_vertex_array`]. If it `is_as_lent`
    /// last time and nothing else was drawn since, those draws do not translate it again.
    #[inline]
    pub fn lend_vertex_array(&mut self, array: Object<VertexArray>, is_as_lent: bool) -> Object<VertexArray> {
        let own = self.replace_vertex_array(array);
        if is_as_lent && self.state.draw.reads_lent_array {
            self.state.dirty -= VERTEX_ARRAYS;
            self.state.draw.graphics_dirty -= VERTEX_ARRAYS;
        }
        own
    }

    #[inline]
    pub fn take_back_vertex_array(&mut self, own: Object<VertexArray>) {
        self.state.draw.reads_lent_array = !self.dirty_since_draw().intersects(VERTEX_ARRAYS);
        self.replace_vertex_array(own);
    }

    /// What has changed since the last draw that got as far as translating the state.
    #[inline]
    pub fn dirty_since_draw(&self) -> Dirty {
        self.state.dirty | self.state.draw.graphics_dirty
    }

    /// Lets go of what the last draw and dispatch used, so that deleting an object frees its memory before the next.
    #[inline]
    pub(crate) fn release_drawn_resources(&mut self) {
        if self.state.draw.holds_resources {
            self.release_held_resources();
        }
    }

    fn release_held_resources(&mut self) {
        let draw = &mut self.state.draw;
        (draw.holds_resources, draw.reads_lent_array) = (false, false);
        if let Some(graphics) = &mut draw.graphics {
            graphics.release();
        }
        if let Some(compute) = &mut draw.compute {
            compute.resources.state.release_resources();
        }
        (draw.graphics_dirty, draw.compute_dirty) = (Dirty::all(), Dirty::all());
    }

    /// Takes over the context's dirty bits, and returns those that the next draw has to see to.
    #[inline]
    fn collect_dirty(&mut self) -> Dirty {
        let fresh = std::mem::replace(&mut self.state.dirty, Dirty::empty());
        self.state.draw.holds_resources = true;
        self.state.draw.compute_dirty |= fresh;
        self.state.draw.graphics_dirty |= fresh;
        self.state.draw.graphics_dirty
    }

    pub fn fixed_function(&self) -> &FixedFunction {
        &self.state.draw.fixed
    }

    pub fn set_fixed_function(&mut self, fixed: &FixedFunction) {
        if self.state.draw.fixed != *fixed {
            self.state.draw.fixed.clone_from(fixed);
            self.state.dirty |= Dirty::FIXED_FUNCTION;
        }
    }
}
