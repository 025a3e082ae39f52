//! What the Rust API needs beyond GL's own commands: it has no number of dimensions in a name, and it shares images.

use super::address::TextureRef;
use super::area::{LevelArea, can_transfer, transfer_dimensions};
use super::client::Unpack;
use crate::texture::{Area, StoreView, Texture};
use crate::{Gl, Object, Result, error};

impl Gl<'_> {
    /// The destination of an upload to a texture of any target. With no area, it is the whole level.
    pub fn writable_area(&mut self, reference: TextureRef, number: u32, area: Option<Area>) -> Result<LevelArea> {
        let addressed = self.address(reference, |target| can_transfer(reference, target))?;
        let area = self.level_area(addressed, number, area)?;
        area.check_whole_blocks()?;
        Ok(area)
    }

    /// Uploads blocks that are in the level's own format.
    pub fn write_compressed(&mut self, to: &LevelArea, unpack: &Unpack) -> Result {
        let layout =
            unpack.store.compressed_layout(to.level.format, to.size, transfer_dimensions(to.addressed.target))?;
        unpack.input(&layout, None)?.map_or(Ok(()), |input| self.write_blocks(to, &layout, input))
    }

    /// All of a texture in one image. For a mutable one, that is the mipmap chain from level 0 as far as it is
    /// specified.
    pub fn whole_texture(&mut self, texture: &Object<Texture>) -> Result<StoreView> {
        let state = texture.borrow();
        if let Some(view) = state.immutable_view() {
            return Ok(view.clone());
        }
        let (target, first) = (state.target(), state.whole_level(0).filter(|level| !level.extent.is_empty()));
        let missing = || error!(InvalidOperation, "texture {} has no level 0", texture.name());
        let first = first.ok_or_else(missing)?;
        let continues_chain = |&number: &u32| state.whole_level(number) == Some(first.minified(target, number));
        let last = (0..target.full_levels(first.extent)).take_while(continues_chain).last().unwrap_or(0);
        drop(state);
        self.gather_levels(texture, 0..=last)?.ok_or_else(missing)
    }
}
