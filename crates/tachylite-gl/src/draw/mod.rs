//! Drawing and dispatching (sections 10.4 and 19).
//!
//! Each draw takes over the context's [`Dirty`] bits and revisits only what they name: first the rules that state must
//! keep, then its translation into the back end's [`DrawState`](tachylite_vulkan::DrawState). With no bit set, a draw
//! like the last one only appends a command.

mod compute;
mod constants;
mod descriptors;
mod indirect;
mod repeat;
mod stages;
mod submit;
mod update;
mod validate;
mod vertices;

use crate::client::AddressSpace;
pub use crate::draw_state::{FixedFunction, IndexType, Primitive};
pub use crate::render_state::Shape;
use crate::{Dirty, Gl, Name, Result};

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
        let is_unchanged = self.dirty_since_draw().is_empty() && !self.state.queries.has_condition();
        if let Some(graphics) = self.state.draw.graphics.as_deref_mut().filter(|_| is_unchanged)
            && let Some(draw) = graphics.repeatable.and_then(|kind| kind.draw_for(call))
        {
            return Ok(self.stream.draw(&mut graphics.resources.state, draw)?);
        }
        self.draw_anew(call)
    }

    #[inline(never)]
    fn draw_anew(&mut self, call: &DrawCall) -> Result {
        let mut graphics = self.state.draw.graphics.take().unwrap_or_else(|| {
            self.state.draw.graphics_dirty = Dirty::all();
            Box::default()
        });
        let result = graphics.draw(self, call);
        self.state.draw.graphics = Some(graphics);
        result
    }

    /// Checks the state as a draw of `mode` would, and draws nothing.
    pub fn check_draw(&mut self, mode: Primitive) -> Result {
        let vertices = Vertices::Direct { ranges: &[], instances: 1, base_instance: 0 };
        self.draw(&DrawCall { mode, index_type: None, vertices, memory: &[].as_slice() })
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
        draw.holds_resources = false;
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
