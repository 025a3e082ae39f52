//! Query objects (section 4.2).

use crate::get::Value;
use crate::profile::Profile;
use crate::{Gl, Namespace, Result};

pub struct Query {}

pub struct QueryState {
    pub objects: Namespace<Query>,
}

impl QueryState {
    pub(crate) fn new(_profile: &Profile) -> Self {
        Self { objects: Namespace::new("query") }
    }
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(_gl: &Gl, _name: u32) -> Option<Value> {
    None
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(_gl: &Gl, _name: u32, _index: u32) -> Result<Option<Value>> {
    Ok(None)
}
