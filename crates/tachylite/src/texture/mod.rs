//! Textures.

mod copy;
mod export;
mod view;

use std::fmt;

use tachylite_gl::commands::{Pack, TextureRef, Unpack};
use tachylite_gl::texture as gl_texture;
use tachylite_gl::{Gl, Name, Object};
use tachylite_spec::pixel::PixelStore;

pub use self::export::ExportedImage;
pub use self::view::ViewDesc;
use crate::{Device, Error, Extent, PixelLayout, Region, Result, TextureDesc};

type GlTexture = Object<gl_texture::Texture>;

/// A GL texture. Its texels read as zero until they are written.
///
/// It can be dropped at any time: the image is freed once the device has finished with it.
pub struct Texture {
    object: GlTexture,
    desc: TextureDesc,
    /// Whether dropping it deletes its GL name.
    owns_name: bool,
    pub(crate) device: Device,
}

/// Making textures.
impl Device {
    /// Makes a texture with immutable storage, as `glTexStorage*` does.
    pub fn create_texture(&self, desc: &TextureDesc) -> Result<Texture> {
        let plan = self.capabilities().plan(desc)?.0;
        Texture::create(self, desc.with_samples(plan.samples()), |gl, texture| gl.give_storage(texture, plan, true))
    }

    /// Refers to a texture that GL code made in one of this device's contexts. The GL code goes on owning its name.
    ///
    /// A texture from `glTexImage*` is described by its levels as they are now, from level 0 for as long as they form a
    /// mipmap chain.
    pub fn texture_from_name(&self, name: u32) -> Result<Texture> {
        let (object, view) = self.with_gl(|gl| {
            let object = gl.textures().get(Name(name))?;
            gl.whole_texture(&object).map(|view| (object, view))
        })?;
        let samples = if view.target.is_multisample() { view.store.desc().samples.as_raw() } else { 0 };
        let desc =
            TextureDesc::new(view.target, view.format, view.extent(0)).with_levels(view.levels).with_samples(samples);
        Ok(Texture { object, desc, owns_name: false, device: self.clone() })
    }
}

impl Texture {
    pub(crate) fn create(
        device: &Device,
        desc: TextureDesc,
        give_storage: impl FnOnce(&mut Gl, &GlTexture) -> tachylite_gl::Result,
    ) -> Result<Self> {
        let object = device.with_gl(|gl| gl.create_texture(desc.target()))?;
        let texture = Self { object, desc, owns_name: true, device: device.clone() };
        device.with_gl(|gl| give_storage(gl, &texture.object))?;
        Ok(texture)
    }

    /// Its target, format and size, with the sample count that it really has.
    pub fn desc(&self) -> &TextureDesc {
        &self.desc
    }

    /// Its name in the device's GL contexts.
    pub fn gl_name(&self) -> u32 {
        self.object.name().0
    }

    pub(crate) fn reference(&self) -> TextureRef<'_> {
        TextureRef::Object(&self.object)
    }

    /// Its name, unless GL code has deleted that, after which the name may be another texture's.
    fn live_name(&self) -> tachylite_gl::Result<Name> {
        tachylite_gl::require!(!self.object.is_deleted(), InvalidOperation, "GL code has deleted the texture");
        Ok(self.object.name())
    }

    /// Writes pixels, converted or compressed to the texture's format, as `glTexSubImage*` does.
    pub fn write(&self, region: Region, layout: PixelLayout, pixels: &[u8]) -> Result<()> {
        self.device.with_gl(|gl| {
            let area = gl.writable_area(self.reference(), region.level, region.area)?;
            gl.tex_sub_image(&area, layout.client()?, &Unpack::memory(&pixels, layout.store))
        })
    }

    /// Writes blocks of the texture's own compressed format, row by row.
    pub fn write_compressed(&self, region: Region, blocks: &[u8]) -> Result<()> {
        self.device.with_gl(|gl| {
            let area = gl.writable_area(self.reference(), region.level, region.area)?;
            gl.write_compressed(&area, &Unpack::memory(&blocks, PixelStore::TIGHT))
        })
    }

    /// Gives every texel and sample of a region the value of one pixel, as `glClearTexSubImage` does.
    pub fn clear(&self, region: Region, layout: PixelLayout, pixel: &[u8]) -> Result<()> {
        self.check_level(region)?;
        self.device
            .with_gl(|gl| gl.clear_tex_image(self.reference(), region.level, region.area, layout.client()?, &pixel))
    }

    /// Waits for earlier work on the texture and reads pixels, as `glGetTextureSubImage` does.
    pub fn read(&self, region: Region, layout: PixelLayout, mut pixels: &mut [u8]) -> Result<()> {
        self.check_level(region)?;
        let pack = &mut Pack::memory(&mut pixels, layout.store);
        self.device.with_gl(|gl| gl.get_tex_image(self.reference(), region.level, region.area, layout.client()?, pack))
    }

    /// Waits for earlier work on the texture and reads its compressed blocks.
    pub fn read_compressed(&self, region: Region, mut blocks: &mut [u8]) -> Result<()> {
        let pack = &mut Pack::memory(&mut blocks, PixelStore::TIGHT);
        self.device.with_gl(|gl| gl.get_compressed_tex_image(self.reference(), region.level, region.area, pack))
    }

    /// GL reads a level that does not exist as an empty one, which would hide a mistake here.
    fn check_level(&self, Region { level, .. }: Region) -> Result<()> {
        let levels = self.desc.levels();
        if level < levels {
            Ok(())
        } else {
            Err(Error::Invalid(format!("level {level} asked for, but the texture has {levels}")))
        }
    }

    pub(crate) fn area_of(&self, region: Region) -> Result<gl_texture::Area> {
        self.check_level(region)?;
        let Extent { width, height, depth } = self.desc.level_extent(region.level);
        let size = [width, height, depth * self.desc.target().faces()];
        Ok(region.area.unwrap_or(gl_texture::Area { offset: [0; 3], size }))
    }

    /// Computes every other level from the first, as `glGenerateMipmap` does.
    pub fn generate_mipmaps(&self) -> Result<()> {
        self.device.with_gl(|gl| gl.generate_mipmap(self.reference()))
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        if self.owns_name {
            // Deleting a texture cannot fail. GL code may have deleted the name already, and even reused it.
            _ = self.device.with_gl(|gl| {
                if !self.object.is_deleted() {
                    gl.delete_texture(self.object.name());
                }
                Ok(())
            });
        }
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Texture").field("gl_name", &self.gl_name()).field("desc", &self.desc).finish()
    }
}
