//! Default framebuffers: what GL draws to while framebuffer 0 is bound.

mod target;
#[cfg(feature = "raw-window-handle")]
mod window;

use std::fmt;
use std::sync::Arc;

use parking_lot::Mutex;
use tachylite_gl::framebuffer::{self, Presenter, SurfaceConfig};
use tachylite_vulkan::{Image, present};

use self::target::TargetPresenter;
use crate::{Context, Device, Error, Extent, Format, Result, Texture, TextureDesc, TextureTarget};

/// The buffers of a [`Surface`]. It is double-buffered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SurfaceDesc {
    size: [u32; 2],
    color: Format,
    depth_stencil: Option<Format>,
    samples: u32,
    vsync: bool,
}

impl SurfaceDesc {
    /// `Rgba8` colour, with no depth, no stencil and one sample.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { size: [width, height], color: Format::Rgba8, depth_stencil: None, samples: 0, vsync: true }
    }

    /// Sets the colour format. An sRGB one makes the surface sRGB-capable.
    #[must_use]
    pub const fn with_color(self, color: Format) -> Self {
        Self { color, ..self }
    }

    /// Adds a buffer for depth, stencil or both.
    #[must_use]
    pub const fn with_depth_stencil(self, format: Format) -> Self {
        Self { depth_stencil: Some(format), ..self }
    }

    /// Sets the least number of samples. The device may round it up, and a swap resolves them.
    #[must_use]
    pub const fn with_samples(self, samples: u32) -> Self {
        Self { samples, ..self }
    }

    /// Sets whether a window's swaps keep to the screen's vertical blanks, as they do unless this is called.
    #[must_use]
    pub const fn with_vsync(self, vsync: bool) -> Self {
        Self { vsync, ..self }
    }

    /// Checks each buffer as a texture that can be drawn to.
    fn config(&self, device: &Device) -> Result<SurfaceConfig> {
        let is_color = |format: Format| !format.has_depth() && !format.has_stencil();
        if !is_color(self.color) || self.depth_stencil.is_some_and(is_color) {
            return Err(Error::Invalid("a surface has one colour format, and at most one of depth or stencil".into()));
        }
        let (capabilities, extent) = (device.capabilities(), Extent::new(self.size[0].max(1), self.size[1].max(1), 1));
        let mut samples = if self.samples > 1 { self.samples } else { 0 };
        for format in [self.color].into_iter().chain(self.depth_stencil) {
            if capabilities.max_samples(format) == 0 {
                return Err(Error::Invalid(format!("{format} cannot be drawn to")));
            }
            let target = if samples > 0 { TextureTarget::D2Multisample } else { TextureTarget::D2 };
            samples = capabilities.plan(&TextureDesc::new(target, format, extent).with_samples(samples))?.0.samples();
        }
        let (color, depth_stencil) = (self.color, self.depth_stencil);
        Ok(SurfaceConfig { color, depth_stencil, samples, double_buffered: true, has_accumulation: false })
    }
}

/// Where a surface's frames go.
struct Output {
    size: [u32; 2],
    target: Option<Arc<Image>>,
}

/// A default framebuffer, for GL code that draws to framebuffer 0.
///
/// Each [swap](Self::swap) puts the frame the right way up in a texture of the engine's, such as a swapchain's image, or
/// in a window. The frame is copied there, until the GL code has shown that it only clears, draws and swaps. From then on
/// it is drawn in place, if the formats are the same.
///
/// ```
/// use tachylite::{Device, Format, Profile, SurfaceDesc, TextureDesc};
///
/// let device = Device::new()?;
/// let surface = device.create_surface(&SurfaceDesc::new(640, 480).with_depth_stencil(Format::Depth24Stencil8))?;
/// let context = device.create_context(Profile::Es)?;
/// context.set_surface(Some(&surface))?;
///
/// let frame = device.create_texture(&TextureDesc::d2(Format::Rgba8, 640, 480))?;    // or `import_texture`
/// surface.set_target(&frame)?;
/// // The GL code draws.
/// surface.swap()?;
/// let image = frame.export(tachylite::ash::vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)?;
/// # Ok::<(), tachylite::Error>(())
/// ```
pub struct Surface {
    buffers: Arc<framebuffer::Surface>,
    output: Arc<Mutex<Output>>,
    desc: SurfaceDesc,
    is_window: bool,
    device: Device,
}

/// Making surfaces.
impl Device {
    /// Makes a default framebuffer whose frames go to the engine's own images: see [`Surface::set_target`].
    pub fn create_surface(&self, desc: &SurfaceDesc) -> Result<Surface> {
        Surface::new(self, desc, false, |output| Ok(Box::new(TargetPresenter(output))))
    }
}

impl Surface {
    fn new(
        device: &Device,
        desc: &SurfaceDesc,
        is_window: bool,
        presenter: impl FnOnce(Arc<Mutex<Output>>) -> Result<Box<dyn Presenter>>,
    ) -> Result<Self> {
        let (config, output) = (desc.config(device)?, Arc::new(Mutex::new(Output { size: desc.size, target: None })));
        let buffers = framebuffer::Surface::new(config, desc.size, Some(presenter(output.clone())?));
        Ok(Self { buffers, output, desc: *desc, is_window, device: device.clone() })
    }

    /// Its width and height.
    pub fn size(&self) -> (u32, u32) {
        self.output.lock().size.into()
    }

    /// Changes its size, keeping the pixels that still fit. A window's surface has to be told whenever the window's size
    /// changes. As with any GL, the viewport stays as it is.
    pub fn resize(&self, width: u32, height: u32) -> Result<()> {
        self.change_output([width, height], |_| ())
    }

    /// Names the texture that the next swaps fill, top row first, and takes its size. Call this before drawing the frame.
    ///
    /// It is a 2D texture that can be drawn to, and has an sRGB format if the surface has. An imported image needs the usage
    /// `TRANSFER_DST`. To be drawn in place, it also needs `COLOR_ATTACHMENT` and `TRANSFER_SRC`.
    pub fn set_target(&self, texture: &Texture) -> Result<()> {
        if self.is_window || !self.device.is(&texture.device) {
            return Err(Error::Invalid("the surface is a window's, or the texture is another device's".into()));
        }
        let image = texture.pinned_image()?;
        target::check(&image, self.desc.color.is_srgb() == present::is_srgb(image.desc().format))?;
        let extent = image.desc().extent;
        self.change_output([extent.width, extent.height], |output| output.target = Some(image))
    }

    fn change_output(&self, size: [u32; 2], change: impl FnOnce(&mut Output)) -> Result<()> {
        SurfaceDesc { size, ..self.desc }.config(&self.device)?;
        self.device.with_gl(|gl| {
            self.buffers.release_window_image(Some(gl.stream()))?;
            let mut output = self.output.lock();
            change(&mut output);
            output.size = size;
            drop(output);
            self.buffers.follow_window();
            Ok(())
        })
    }

    /// Ends a frame, as `eglSwapBuffers` does: shows it in the window, or puts it in the target, for
    /// [`Texture::export`] to hand over. What the surface holds afterwards is undefined.
    pub fn swap(&self) -> Result<()> {
        self.device.with_gl(|gl| gl.swap_buffers(&self.buffers))
    }
}

/// Default framebuffers.
impl Context {
    /// Gives the context a default framebuffer, or takes it away. The first one also sets the viewport and the scissor box.
    pub fn set_surface(&self, surface: Option<&Surface>) -> Result<()> {
        let bound = self.with_gl(|gl| {
            if surface.is_some_and(|surface| !Arc::ptr_eq(surface.device.group().device(), gl.stream().device())) {
                return Err(Error::Invalid("the surface is another device's".into()));
            }
            let buffers = surface.map(|surface| surface.buffers.clone());
            gl.bind_surfaces(buffers.clone(), buffers).map_err(Error::from_gl)
        });
        bound.flatten()
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // A context may go on drawing to the buffers, and must then leave the window's images alone.
        _ = self.device.with_gl(|gl| {
            self.buffers.keep_contents();
            self.buffers.release_window_image(Some(gl.stream()))
        });
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Surface").field("size", &self.size()).finish_non_exhaustive()
    }
}
