//! `glCopyImageSubData`: copying bits between textures and renderbuffers (section 18.3.3).

use tachylite_spec::gl;
use tachylite_spec::texture::TextureTarget;

use crate::texture::{Area, StoredImage};
use crate::{Error, ErrorCode, Gl, Name, Namespace, Object, Result, error, require};

/// The arguments that name the source or the destination.
#[derive(Clone, Copy, Debug)]
pub struct CopyEnd {
    pub name: Name,
    /// A texture target, or `GL_RENDERBUFFER`.
    pub target: u32,
    pub level: u32,
    pub offset: [i32; 3],
}

impl Gl<'_> {
    /// `glCopyImageSubData`. `size` is in texels of the source.
    pub fn copy_image_sub_data(&mut self, source: CopyEnd, destination: CopyEnd, size: [u32; 3]) -> Result {
        let (from, to) = (self.copied_image(source)?, self.copied_image(destination)?);
        let (theirs, ours) = (from.format(), to.format());
        let from_area = block_area(&from, Area::new(source.offset, size))?;
        let [columns, rows, slices] = from.in_blocks(size);
        let [width, height] = ours.info().block_size();
        let to_area = block_area(&to, Area::new(destination.offset, [columns * width, rows * height, slices]))?;
        require!(theirs.info().is_copy_compatible(ours), InvalidOperation, "{theirs} cannot be copied to {ours}");
        let (their_samples, our_samples) = (from.samples(), to.samples());
        require!(
            their_samples == our_samples,
            InvalidOperation,
            "{their_samples} samples cannot be copied to {our_samples}"
        );
        to.copy_from(self.stream, to_area, &from, from_area)
    }

    fn copied_image(&mut self, end: CopyEnd) -> Result<StoredImage> {
        let CopyEnd { name, level, .. } = end;
        if end.target == gl::RENDERBUFFER {
            let renderbuffer = copied_object(&self.objects.renderbuffers, name)?;
            require!(level == 0, InvalidValue, "a renderbuffer has no level {level}");
            let image = renderbuffer.borrow().image().cloned();
            image.iter().try_for_each(|image| self.store_intermediates_of(image.store()))?;
            return image.ok_or_else(|| error!(InvalidOperation, "renderbuffer {name} has no storage"));
        }
        let target = TextureTarget::from_gl(end.target)
            .filter(|&target| target != TextureTarget::Buffer && self.has_texture_target(target))
            .ok_or_else(|| Error::unknown_enum(end.target, "a target that can be copied"))?;
        let object = copied_object(&self.objects.textures, name)?;
        let texture = object.borrow();
        require!(texture.target() == target, InvalidEnum, "texture {name} is not a {target} texture");
        self.check_level_number(target, level)?;
        // Khronos's tests copy integer textures that have linear filters.
        let is_complete = texture.consistent_levels(texture.sampler()).is_some();
        require!(is_complete, InvalidOperation, "texture {name} is not complete");
        drop(texture);
        self.level_image(&object, None, level)?
            .ok_or_else(|| error!(InvalidValue, "texture {name} has no level {level}"))
    }
}

/// A name that was generated but never bound counts as an object with no storage.
fn copied_object<T>(names: &Namespace<T>, name: Name) -> Result<Object<T>> {
    names.get(name).map_err(|error| if names.is_used(name) { error } else { error.with_code(ErrorCode::InvalidValue) })
}

/// Checks that an area is whole blocks of an image, and trims off what the last ones have beyond its edge.
fn block_area(image: &StoredImage, area: Area) -> Result<Area> {
    let (block @ [width, height], whole) = (image.format().info().block_size(), image.whole());
    let [columns, rows, slices] = image.in_blocks(image.size());
    let is_inside = Area::whole([columns * width, rows * height, slices]).contains(area);
    require!(is_inside, InvalidValue, "the region {area} is not inside the image, which is {whole}");
    let Some(area) = area.intersection(whole) else { return Ok(Area::default()) };
    let is_aligned = area.rounded_to_blocks(block, image.size()) == area;
    require!(is_aligned, InvalidValue, "the region {area} cuts through the blocks of {}", image.format());
    Ok(area)
}
