//! `glGet` (chapter 22). Each piece of state is one row, in its subject's `get` function.

mod context;
mod limits;
mod memory;
mod render;

use super::{buffer, external, framebuffer, program, query, texture, transform_feedback, vertex_array};
use crate::render_state::Switch;
use crate::value::Value;
use crate::{Error, Gl, Result};

type Rows = fn(&Gl, u32) -> Option<Value>;

type IndexedRows = fn(&Gl, u32, u32) -> Result<Option<Value>>;

const TABLE: &[Rows] = &[
    render::get,
    buffer::get,
    vertex_array::get,
    program::get,
    texture::get,
    framebuffer::get,
    query::get,
    transform_feedback::get,
    external::get,
    context::get,
    limits::get,
    memory::get,
];

const INDEXED_TABLE: &[IndexedRows] = &[
    render::get_indexed,
    buffer::get_indexed,
    vertex_array::get_indexed,
    texture::get_indexed,
    transform_feedback::get_indexed,
    external::get_indexed,
    limits::get_indexed,
];

impl Gl<'_> {
    /// `glGetIntegerv` and `glGetFloatv`.
    pub fn get(&mut self, name: u32) -> Result<Value> {
        if let Some(switch) = Switch::from_gl(name) {
            return self.is_enabled(switch).map(Value::from);
        }
        if let Some(value) = self.color_read_state(name) {
            return value;
        }
        if name == tachylite_spec::gl::TIMESTAMP {
            return self.current_time();
        }
        TABLE
            .iter()
            .find_map(|rows| rows(self, name))
            .ok_or_else(|| Error::unknown_enum(name, "state that can be queried"))
    }

    /// `glGetIntegeri_v` and `glGetFloati_v`.
    pub fn get_indexed(&self, name: u32, index: u32) -> Result<Value> {
        if let Some(switch) = Switch::from_gl(name) {
            return self.is_enabled_at(switch, index).map(Value::from);
        }
        let found = INDEXED_TABLE.iter().find_map(|rows| rows(self, name, index).transpose());
        found.unwrap_or_else(|| Err(Error::unknown_enum(name, "indexed state")))
    }
}
