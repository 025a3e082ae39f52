//! Giving memory to the pages of a sparse texture, and taking it away (ARB_sparse_texture).

use tachylite_spec::texture::Extent;

use super::address::{TextureRef, is_texture_where};
use crate::texture::{Area, page_size};
use crate::{Gl, Result, error, require};

impl Gl<'_> {
    /// `glTexPageCommitmentARB`. The third axis of the area counts depth, layers or faces.
    pub fn commit_texture_pages(&mut self, reference: TextureRef, level: u32, area: Area, commit: bool) -> Result {
        let texture = self.address(reference, |target| is_texture_where(target, |_| true))?.texture;
        let view =
            texture.borrow().immutable_view().cloned().filter(|view| view.store.image().sparse_levels().is_some());
        let view = view.ok_or_else(|| error!(InvalidOperation, "the texture has no sparse storage"))?;
        require!(level < view.levels, InvalidValue, "level {level} is not one of the texture's {}", view.levels);
        require!(area.offset.iter().all(|&start| start >= 0), InvalidValue, "the region {area} has a negative offset");
        let (image, page) =
            (view.image(level), page_size(view.store.format().intended, view.target, self.capabilities()));
        let (whole, page) = (image.whole(), page.unwrap_or(Extent::new(1, 1, 1)));
        require!(whole.contains(area), InvalidOperation, "the region {area} is not inside the level, which is {whole}");
        let (sides, offset) = (<[u32; 3]>::from(page), area.offset.map(i32::cast_unsigned));
        let starts_page = |axis: usize| offset[axis].is_multiple_of(sides[axis]);
        require!((0..3).all(starts_page), InvalidValue, "the region {area} does not start at a page of {page}");
        let ends_page = |axis: usize| {
            area.size[axis].is_multiple_of(sides[axis]) || offset[axis] + area.size[axis] == whole.size[axis]
        };
        require!((0..3).all(ends_page), InvalidOperation, "the region {area} does not end at a page of {page}");
        self.store_intermediates_of(&view.store)?;
        Ok(self.stream.commit_image(&image.image(), &image.region(area), commit)?)
    }
}
