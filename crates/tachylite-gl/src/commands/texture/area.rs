//! The part of a level that a command works on (section 8.6).
//!
//! GL measures it from inside the border, and counts the layers of a one-dimensional array as rows. Stored images have
//! no border and count every kind of layer as slices, and this is the one place that translates.

use tachylite_spec::pixel::{ClientLayout, Dimensions};
use tachylite_spec::texture::{ImageTarget, TextureTarget};

use super::address::{Addressed, TextureRef, has_pixels};
use crate::texture::{Area, Level, MemoryLayout, StoredImage};
use crate::{Gl, Result, error, require};

/// An area that is known to lie within a level.
pub struct LevelArea {
    pub addressed: Addressed,
    pub number: u32,
    pub level: Level,
    /// The size as the command gave it.
    pub size: [u32; 3],
    /// The level's texels, unless it is empty.
    pub image: Option<StoredImage>,
    /// The area within `image`. Any part of it on the border is outside.
    pub area: Area,
    /// Whether `GL_GENERATE_MIPMAP` asks for the other levels to follow a change.
    pub(super) regenerates: bool,
}

impl LevelArea {
    /// Where the area's slices are in the program's memory.
    pub(super) fn memory_layout(&self, layout: &ClientLayout) -> MemoryLayout {
        let mut memory = MemoryLayout::from(layout);
        if self.addressed.target == TextureTarget::D1Array.into() {
            memory.pitch.slice = memory.pitch.row;
        }
        memory
    }

    /// Checks that the area of a compressed level is made of whole blocks (section 8.7).
    pub fn check_whole_blocks(&self) -> Result {
        let (Self { area, level, .. }, format) = (self, self.level.format);
        let cuts_block = format.is_compressed()
            && !area.is_empty()
            && area.rounded_to_blocks(format.info().block_size(), level.extent.into()) != *area;
        require!(!cuts_block, InvalidOperation, "the region {area} cuts through the blocks of {format}");
        Ok(())
    }
}

/// All of a level with its border, in GL's coordinates. A whole cube map has a depth of six.
pub(super) fn bounds(target: ImageTarget, level: &Level) -> Area {
    let axes = target.texture_target().texel_axes();
    let mut size: [u32; 3] = level.extent.map_axes(axes, |side| side + 2 * level.border).into();
    if target == TextureTarget::CubeMap.into() {
        size[2] = 6;
    }
    Area::new(std::array::from_fn(|axis| if axis < axes { -level.border.cast_signed() } else { 0 }), size)
}

/// The number in the names of the commands that transfer the target's pixels.
pub(super) fn transfer_dimensions(target: ImageTarget) -> Dimensions {
    if target == TextureTarget::CubeMap.into() { Dimensions::Three } else { target.texture_target().dimensions() }
}

/// Whether the commands that transfer existing pixels take this target.
pub(super) fn can_transfer(reference: TextureRef, target: ImageTarget) -> bool {
    let names_whole_cube = reference.has_target() && target == TextureTarget::CubeMap.into();
    has_pixels(target.texture_target()) && !target.is_proxy() && !names_whole_cube
}

impl Gl<'_> {
    /// The destination of a `glTexSubImage*` or `glCopyTexSubImage*` command with this number in its name.
    #[inline]
    pub fn tex_image_area(
        &mut self,
        reference: TextureRef,
        dimensions: Dimensions,
        number: u32,
        area: Area,
    ) -> Result<LevelArea> {
        let accepts = |target| can_transfer(reference, target) && transfer_dimensions(target) == dimensions;
        let addressed = self.address(reference, accepts)?;
        self.check_level_number(addressed.target.texture_target(), number)?;
        let area = self.level_area(addressed, number, Some(area))?;
        area.check_whole_blocks()?;
        Ok(area)
    }

    /// Some or all of a level that has to exist.
    #[inline]
    pub fn level_area(&mut self, addressed: Addressed, number: u32, area: Option<Area>) -> Result<LevelArea> {
        self.store_intermediates_of_texture(&addressed.texture)?;
        let (target, texture) = (addressed.target, addressed.texture.borrow());
        let level = texture.level(addressed.face(), number);
        let level =
            level.ok_or_else(|| error!(InvalidOperation, "level {number} of the texture has not been specified"))?;
        let is_cube = target == TextureTarget::CubeMap.into();
        let is_whole = !is_cube || level.extent.is_empty() || texture.whole_level(number).is_some();
        require!(is_whole, InvalidOperation, "the faces of level {number} differ in size or format, or are missing");
        let bounds = bounds(target, &level);
        let given @ Area { offset: [x, y, _], size } = area.unwrap_or(bounds);
        require!(bounds.contains(given), InvalidValue, "the region {given} is not inside the level, which is {bounds}");

        let area = if target == TextureTarget::D1Array.into() {
            Area::new([x, 0, y], [size[0], size[2], size[1]])
        } else {
            given
        };
        let regenerates = texture.parameters().generates_mipmaps && number == texture.parameters().base_level;
        let face = texture.face_image(addressed.face(), number);
        drop(texture);
        let image = if is_cube { self.level_image(&addressed.texture, None, number)? } else { face };
        Ok(LevelArea { addressed, number, level, size, image, area, regenerates })
    }
}
