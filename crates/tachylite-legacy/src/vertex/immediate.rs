//! Immediate mode (section 10.7). Primitives pile up in a batch, which is drawn when any other command comes.

use tachylite_gl::draw::Primitive;
use tachylite_gl::vertex_array::{CurrentValue, VertexArray};
use tachylite_gl::{Object, Result, error, require};

use super::geometry::Layout;
use super::{Attribute, Geometry, Input, Step};
use crate::Legacy;

/// A batch is drawn once it has this many cells, so that it stays in the cache.
const BATCH_CELLS: usize = 16 * 1024;

pub struct Immediate {
    batch: Geometry,
    /// Set between `glBegin` and `glEnd`.
    open: Option<Primitive>,
    /// What stands in for the program's vertex array while a batch is drawn.
    pub(super) array: Object<VertexArray>,
    /// What it describes, and whether that is for a program's own vertex shader.
    pub(super) layout: Option<(Layout, bool)>,
    pub(super) indices: Vec<u32>,
}

impl Default for Immediate {
    fn default() -> Self {
        let array = Object::unnamed(VertexArray::default());
        Self { batch: Geometry::default(), open: None, array, layout: None, indices: Vec::new() }
    }
}

impl Immediate {
    #[inline]
    pub fn is_inside(&self) -> bool {
        self.open.is_some()
    }

    /// Whether a command may run with no [`Legacy::flush`].
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.batch.is_empty() && !self.is_inside()
    }

    /// The common cases of [`Legacy::step`], which need none of the core. Says whether this was one.
    #[inline]
    pub fn try_step(&mut self, step: &Step) -> bool {
        match (*step, self.open) {
            (Step::Attribute(Attribute { input, value: CurrentValue::Float(value) }), _) => {
                return self.try_float(input, value);
            }
            // A mode that is already in the batch has been checked against the same state.
            (Step::Begin(mode) | Step::BeginWhole(mode), None)
                if self.batch.runs.last().is_some_and(|run| run.mode == mode) =>
            {
                self.open = Some(mode);
            }
            (Step::End, Some(mode)) if self.batch.cells.len() < BATCH_CELLS && self.batch.runs.len() < BATCH_CELLS => {
                self.batch.close_run(mode);
                self.open = None;
            }
            _ => return false,
        }
        true
    }

    /// The commonest of them.
    #[inline(always)]
    pub fn try_float(&mut self, input: Input, [x, y, z, w]: [f32; 4]) -> bool {
        let value = glam::Vec4::new(x, y, z, w);
        let is_set = self.batch.set_float(input, value) || (self.is_inside() && self.batch.add_float(input, value));
        if is_set {
            self.finish_vertex(input);
        }
        is_set
    }

    #[inline(always)]
    fn finish_vertex(&mut self, input: Input) {
        if input == Input::POSITION && self.is_inside() {
            self.batch.push_vertex();
        }
    }
}

impl Legacy<'_> {
    pub fn step(&mut self, step: &Step) -> Result {
        match step {
            _ if self.state.immediate.try_step(step) => Ok(()),
            Step::Begin(mode) | Step::BeginWhole(mode) => self.begin(*mode),
            Step::Attribute(attribute) => {
                self.set_attribute(attribute);
                Ok(())
            }
            Step::Restart => {
                let mode = self.state.immediate.open;
                self.step(&Step::End)?;
                self.state.immediate.open = mode;
                Ok(())
            }
            Step::End => self.end(),
        }
    }

    pub fn set_attribute(&mut self, attribute: &Attribute) {
        if self.state.immediate.is_idle() {
            self.store_value(*attribute);
        } else if !self.state.immediate.try_step(&Step::Attribute(*attribute)) {
            let earlier = self.stored_value(attribute.input);
            self.state.immediate.batch.set(attribute, &earlier);
            self.state.immediate.finish_vertex(attribute.input);
        }
    }

    /// A current value, whether or not there is a batch.
    pub(crate) fn latest_value(&mut self, input: Input) -> CurrentValue {
        self.state.immediate.batch.latest_value(input).unwrap_or_else(|| self.stored_value(input))
    }

    fn begin(&mut self, mode: Primitive) -> Result {
        self.check_outside()?;
        self.check_draw(mode)?;
        self.state.immediate.open = Some(mode);
        Ok(())
    }

    /// Ends a primitive that fills the batch.
    fn end(&mut self) -> Result {
        let immediate = &mut self.state.immediate;
        let mode = immediate.open.take().ok_or_else(|| error!(InvalidOperation, "there has been no glBegin"))?;
        immediate.batch.close_run(mode);
        self.flush()
    }

    pub fn check_outside(&self) -> Result {
        require!(!self.state.immediate.is_inside(), InvalidOperation, "it was called between glBegin and glEnd");
        Ok(())
    }

    /// Draws the batch and makes its last values current. It waits if a primitive is unfinished.
    pub fn flush(&mut self) -> Result {
        if self.state.immediate.is_inside() || self.state.immediate.batch.is_empty() {
            return Ok(());
        }
        let mut batch = std::mem::take(&mut self.state.immediate.batch);
        let result = self.draw_geometry(&batch, None);
        for attribute in batch.latest() {
            self.store_value(attribute);
        }
        batch.clear();
        self.state.immediate.batch = batch;
        result
    }
}
