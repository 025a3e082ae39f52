//! Textures (chapter 8).

use crate::get::Value;
use crate::profile::Profile;
use crate::{Gl, Result};

pub struct Texture {}

pub struct TextureState {}

impl TextureState {
    pub(crate) fn new(_profile: &Profile) -> Self {
        Self {}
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
