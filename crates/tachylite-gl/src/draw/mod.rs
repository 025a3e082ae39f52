//! Drawing and dispatching (sections 10.4 and 19).
//!
//! Each draw takes over the context's [`Dirty`] bits and revisits only what they name: first the rules that state must
//! keep, then its translation into the back end's [`DrawState`](tachylite_vulkan::DrawState). With no bit set, a draw
//! like the last one only appends a command.

mod attribute;
mod compute;
mod constants;
mod descriptors;
mod indices;
mod indirect;
mod primitive;
mod repeat;
mod shaders;
mod stages;
mod submit;
mod update;
mod validate;
mod vertices;

use tachylite_glsl::assemble::{AlphaTest, VariantFlags};

pub use self::indices::IndexType;
pub use self::primitive::{Primitive, Shape};
pub(crate) use self::shaders::{ShaderCache, layout_of};
use crate::client::AddressSpace;
use crate::profile::Profile;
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

/// What the compatibility profile adds to a draw. Whoever changes it sets [`Dirty::FIXED_FUNCTION`].
#[derive(Clone, Debug, PartialEq)]
pub struct FixedFunction {
    /// Polygon stipple is dropped for whatever is not a filled polygon.
    pub flags: VariantFlags,
    pub alpha_test: AlphaTest,
    /// Dropped for whatever is not a point.
    pub coord_replace: u8,
    /// The factor and the pattern.
    pub line_stipple: Option<(u32, u16)>,
    /// Overrides `GL_PROGRAM_POINT_SIZE`.
    pub program_point_size: Option<bool>,
    pub alpha_reference: f32,
    pub point_size_range: [f32; 2],
    pub eye_clip_planes: [[f32; 4]; 8],
    pub clip_space_planes: [[f32; 4]; 8],
    pub polygon_stipple: [u32; 32],
}

impl Default for FixedFunction {
    fn default() -> Self {
        Self {
            flags: VariantFlags::empty(),
            alpha_test: AlphaTest::Always,
            coord_replace: 0,
            line_stipple: None,
            program_point_size: None,
            alpha_reference: 0.0,
            point_size_range: [0.0, f32::MAX],
            eye_clip_planes: [[0.0; 4]; 8],
            clip_space_planes: [[0.0; 4]; 8],
            polygon_stipple: [u32::MAX; 32],
        }
    }
}

pub struct DrawState {
    pub fixed: FixedFunction,
    /// Each is taken out for the length of a call, which needs the rest of the context beside it.
    graphics: Option<Box<update::Graphics>>,
    compute: Option<Box<compute::Compute>>,
    /// What has changed since the last draw, and since the last dispatch.
    graphics_dirty: Dirty,
    compute_dirty: Dirty,
    /// Whether either has been brought up to date since they last let go of everything.
    holds_resources: bool,
}

impl DrawState {
    pub(crate) fn new(_profile: &Profile) -> Self {
        let (graphics_dirty, compute_dirty) = (Dirty::all(), Dirty::all());
        Self {
            fixed: FixedFunction::default(),
            graphics: None,
            compute: None,
            graphics_dirty,
            compute_dirty,
            holds_resources: false,
        }
    }
}

impl Gl<'_> {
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
}
