//! An X pixmap as an image that textures can have (GLX_EXT_texture_from_pixmap and EGL_KHR_image_pixmap).
//!
//! The two share no memory, so the pixels are copied whenever the program gives a sign that the other side has drawn.
//! The image has the pixmap's top row first.

use parking_lot::Mutex;
use tachylite_gl::texture::SharedImage;
use tachylite_gl::{Result, host};
use tachylite_spec::Format;
use tachylite_vulkan::{Pitch, Stream, vk};

use super::x11;

pub struct PixmapImage {
    pub image: SharedImage,
    pixmap: x11::Drawable,
    size: [u32; 2],
    /// The BGRA pixels that both sides had at the last copy. A side that still has them overwrites nothing.
    agreed: Mutex<Vec<u8>>,
}

impl PixmapImage {
    /// Alpha reads as 1 if the pixmap has none, or is told to ignore it. Gives `None` if the pixmap is gone.
    pub fn new(stream: &mut Stream, pixmap: x11::Drawable) -> Result<Option<Self>> {
        let Some(size) = pixmap.size() else { return Ok(None) };
        let format = if pixmap.is_translucent() && !pixmap.ignores_alpha { Format::Rgba8 } else { Format::Rgb8 };
        let image = SharedImage::for_window_system(stream, format, size)?;
        let created = Self { image, pixmap, size, agreed: Mutex::default() };
        created.fetch(stream).map(|()| Some(created))
    }

    pub fn is_of(&self, stream: &Stream) -> bool {
        std::sync::Arc::ptr_eq(self.image.vulkan_image().device(), stream.device())
    }

    fn pitch(&self) -> Pitch {
        let row = self.size[0] as usize * 4;
        Pitch { row, slice: row * self.size[1] as usize }
    }

    /// Converts between BGRA and the image's own order, either way.
    fn reorder(&self, pixels: &mut [u8]) {
        if self.image.vulkan_image().desc().format != vk::Format::B8G8R8A8_UNORM {
            pixels.as_chunks_mut::<4>().0.iter_mut().for_each(|pixel| pixel.swap(0, 2));
        }
    }

    /// Brings over what X has drawn. A pixmap that has been freed leaves the image as it is.
    pub fn fetch(&self, stream: &mut Stream) -> Result {
        let mut agreed = self.agreed.lock();
        let Some(mut pixels) = self.pixmap.pixels(self.size).ok().filter(|pixels| *pixels != *agreed) else {
            return Ok(());
        };
        let image = self.image.vulkan_image();
        self.reorder(&mut pixels);
        stream.write_image(&image, &image.desc().level_region(0), &pixels, self.pitch())?;
        self.reorder(&mut pixels);
        *agreed = pixels;
        Ok(())
    }

    /// Sends back what GL has drawn.
    pub fn store(&self, stream: &mut Stream) -> Result {
        let (mut agreed, image) = (self.agreed.lock(), self.image.vulkan_image());
        let mut pixels = host::zeroed(self.pitch().slice)?;
        stream.read_image(&image, &image.desc().level_region(0), &mut pixels, self.pitch())?;
        self.reorder(&mut pixels);
        let [width, height] = self.size;
        if pixels != *agreed && self.pixmap.put_pixels(vk::Extent2D { width, height }.into(), &mut pixels).is_ok() {
            *agreed = pixels;
        }
        Ok(())
    }
}
