//! A `gbm_surface` as an EGL window: a few buffers, of which the program locks the newest to show it.

use std::collections::BTreeMap;
use std::ffi::{c_int, c_void};
use std::ptr::{NonNull, null, null_mut};
use std::sync::{Arc, Weak};

use parking_lot::Mutex;
use tachylite_gl::framebuffer::Presenter;
use tachylite_gl::texture::{DrmFormat, Fourcc};
use tachylite_gl::{Result, error};
use tachylite_vulkan::external::Modifier;
use tachylite_vulkan::present::{self, FirstRow};
use tachylite_vulkan::{Image, ImageDesc, Stream, vk};

use super::{abi, dma_buf_of, format_of};
use crate::winsys::{Color, Config};

const MOST_BUFFERS: usize = 4;

/// By the address of the `gbm_surface`.
static SURFACES: Mutex<BTreeMap<usize, Weak<Mutex<Buffers>>>> = Mutex::new(BTreeMap::new());

/// A configuration's `EGL_NATIVE_VISUAL_ID`.
pub fn fourcc_of(config: &Config) -> Fourcc {
    Fourcc::new(match config.color {
        Color::Rgba8 => b"AR24",
        Color::Rgb8 => b"XR24",
        Color::Rgb565 => b"RG16",
        Color::Rgb10A2 => b"AR30",
        Color::Rgb10 => b"XR30",
        Color::Rgba16Float => b"AB4H",
    })
}

/// A program's `gbm_device`, as far as EGL needs it.
#[derive(Clone, Copy)]
pub struct Device {
    pub fd: c_int,
}

impl Device {
    /// # Safety
    /// `device` is a `gbm_device` that no other thread is using.
    pub unsafe fn claim(device: NonNull<c_void>) -> Self {
        let device = device.cast::<abi::Device>().as_ptr();
        // SAFETY: as the caller promised.
        unsafe {
            serve_surfaces(device);
            Self { fd: (*device).fd }
        }
    }
}

/// A back end leaves it to EGL to say which of a surface's buffers is which.
///
/// # Safety
/// `device` is a `gbm_device` that no other thread is using.
pub(super) unsafe fn serve_surfaces(device: *mut abi::Device) {
    extern "C" fn lock_front_buffer(surface: *mut abi::Surface) -> *mut abi::Buffer {
        let lock = |buffers: &mut Buffers| {
            let front = buffers.all.iter_mut().find(|buffer| buffer.state == State::Front)?;
            front.state = State::Locked;
            Some(front.raw.as_ptr())
        };
        with_buffers(surface, lock).flatten().unwrap_or(null_mut())
    }
    extern "C" fn release_buffer(surface: *mut abi::Surface, raw: *mut abi::Buffer) {
        with_buffers(surface, |buffers| {
            let is_it = |buffer: &&mut Buffer| buffer.raw.as_ptr() == raw && buffer.state == State::Locked;
            buffers.all.iter_mut().filter(is_it).for_each(|buffer| buffer.state = State::Free);
        });
    }
    extern "C" fn has_free_buffers(surface: *mut abi::Surface) -> c_int {
        let locked =
            with_buffers(surface, |buffers| buffers.all.iter().filter(|buffer| buffer.state == State::Locked).count());
        (locked.unwrap_or(0) < MOST_BUFFERS).into()
    }
    // SAFETY: as the caller promised.
    let device = unsafe { &mut *device };
    device.lock_front_buffer = Some(lock_front_buffer);
    device.release_buffer = Some(release_buffer);
    device.has_free_buffers = Some(has_free_buffers);
}

fn with_buffers<T>(surface: *mut abi::Surface, work: impl FnOnce(&mut Buffers) -> T) -> Option<T> {
    let buffers = SURFACES.lock().get(&surface.addr())?.upgrade()?;
    Some(work(&mut buffers.lock()))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Free,
    /// Being drawn to.
    Back,
    /// It has the newest frame, which the program has not asked for yet.
    Front,
    Locked,
}

struct Buffer {
    raw: NonNull<abi::Buffer>,
    image: Option<Arc<Image>>,
    state: State,
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let raw = self.raw.as_ptr();
        // SAFETY: the buffer is ours, and its device outlives the surface. This is what `gbm_bo_destroy` does.
        unsafe {
            if let Some(destroy) = (*raw).layout.destroy_user_data {
                destroy(raw, (*raw).layout.user_data);
            }
            ((*(*raw).device).destroy_buffer)(raw);
        }
    }
}

struct Buffers {
    /// `None` once the program may have destroyed it.
    surface: Option<NonNull<abi::Surface>>,
    format: &'static DrmFormat,
    size: [u32; 2],
    all: Vec<Buffer>,
    /// The image of the last frame.
    newest: Option<Arc<Image>>,
}

// SAFETY: GBM's objects belong to no thread.
unsafe impl Send for Buffers {}

impl Buffers {
    /// A buffer with one of the program's modifiers that the device can import, if there is any.
    fn allocate(&self, surface: NonNull<abi::Surface>, stream: &Stream) -> Option<Buffer> {
        // SAFETY: the surface and its device are alive until the EGL surface is destroyed.
        unsafe {
            let abi::Surface { device, size: [width, height], format, mut uses, modifiers, modifier_count } =
                surface.read();
            let (asked, known) =
                (abi::modifier_list(modifiers, modifier_count), self.format.modifiers(stream.device()));
            let mut common = Vec::from_iter(
                asked.iter().copied().filter(|&own| known.iter().any(|(known, _)| *known == Modifier(own))),
            );
            if common.is_empty() && !asked.is_empty() && !asked.contains(&Modifier::INVALID.0) {
                common = asked.to_vec();
            }
            // Vulkan cannot learn a tiling that has no name.
            uses |= if common.is_empty() { abi::USE_LINEAR } else { 0 };
            let list = if common.is_empty() { null() } else { common.as_ptr() };
            let raw = ((*device).create_buffer)(device, width, height, format, uses, list, common.len() as _);
            Some(Buffer { raw: NonNull::new(raw)?, image: None, state: State::Free })
        }
    }

    /// The image of the buffer that the next frame goes to. A blit from `source` leaves its values encoded as they are.
    fn back(&mut self, stream: &Stream, source: vk::Format) -> Result<Option<Arc<Image>>> {
        let Some(surface) = self.surface else { return Ok(None) };
        let find = |state| self.all.iter().position(|buffer| buffer.state == state);
        let index = match find(State::Back).or(find(State::Free)).or(find(State::Front)) {
            Some(index) => index,
            None if self.all.len() < MOST_BUFFERS => {
                let buffer = self.allocate(surface, stream);
                self.all.push(buffer.ok_or_else(|| error!(OutOfMemory, "GBM has no buffer for the surface"))?);
                self.all.len() - 1
            }
            None => return Err(error!(OutOfMemory, "the program has locked all of the GBM surface's buffers")),
        };
        let (buffer, device) = (&mut self.all[index], stream.device());
        buffer.image.take_if(|image| !Arc::ptr_eq(image.device(), device));
        if let (None, Some(desc)) = (&buffer.image, self.format.images(self.size, device).next()) {
            let format = match desc.format {
                vk::Format::B8G8R8A8_UNORM if present::is_srgb(source) => vk::Format::B8G8R8A8_SRGB,
                vk::Format::R8G8B8A8_UNORM if present::is_srgb(source) => vk::Format::R8G8B8A8_SRGB,
                plain => plain,
            };
            // SAFETY: the buffer is alive.
            let dma_buf = unsafe { dma_buf_of(buffer.raw) }?;
            buffer.image = Some(Image::import_dma_buf(device, &ImageDesc { format, ..desc }, &dma_buf)?);
        }
        buffer.state = State::Back;
        Ok(buffer.image.clone())
    }

    fn swap(&mut self, stream: &mut Stream) -> Result {
        stream.flush()?;
        for buffer in &mut self.all {
            buffer.state = match buffer.state {
                State::Back => {
                    self.newest.clone_from(&buffer.image);
                    State::Front
                }
                State::Front => State::Free,
                kept => kept,
            };
        }
        Ok(())
    }
}

#[derive(Clone)]
pub struct Surface(Arc<Mutex<Buffers>>);

impl Surface {
    /// Gives `None` if it has an EGL surface already.
    ///
    /// # Safety
    /// `surface` is a `gbm_surface`, which stays alive until [`Self::disconnect`].
    pub unsafe fn claim(surface: NonNull<c_void>) -> Option<Self> {
        let (surface, mut surfaces) = (surface.cast::<abi::Surface>(), SURFACES.lock());
        surfaces.retain(|_, buffers| buffers.strong_count() > 0);
        if surfaces.contains_key(&surface.addr().get()) {
            return None;
        }
        // SAFETY: as the caller promised.
        let abi::Surface { size, format, .. } = unsafe { surface.read() };
        let buffers =
            Buffers { surface: Some(surface), format: format_of(format)?, size, all: Vec::new(), newest: None };
        let buffers = Arc::new(Mutex::new(buffers));
        surfaces.insert(surface.addr().get(), Arc::downgrade(&buffers));
        Some(Self(buffers))
    }

    /// Programs pair a surface with a configuration that differs in alpha or in the order of channels.
    pub fn suits(&self, config: &Config) -> bool {
        i32::from(self.0.lock().format.gl_format().info().component_bits[0]) == config.color_bits()[0]
    }

    /// Destroys the buffers, locked or not.
    pub fn disconnect(&self) {
        let (surface, buffers) = {
            let mut buffers = self.0.lock();
            (buffers.surface.take(), std::mem::take(&mut buffers.all))
        };
        surface.iter().for_each(|surface| drop(SURFACES.lock().remove(&surface.addr().get())));
        drop(buffers);
    }
}

impl Presenter for Surface {
    fn present(&mut self, stream: &mut Stream, image: &Arc<Image>) -> Result {
        let mut buffers = self.0.lock();
        let back = buffers
            .back(stream, image.desc().format)
            .inspect_err(|error| log::error!("a frame could not be shown: {error}"))?;
        back.iter().try_for_each(|back| present::fit_into(stream, image, FirstRow::Bottom, back))?;
        buffers.swap(stream)
    }

    fn acquire(&mut self, stream: &mut Stream, format: vk::Format, _: [u32; 2]) -> Result<Option<Arc<Image>>> {
        let mut buffers = self.0.lock();
        // The program has yet to take the last frame, or to give a buffer back. That may change by the swap.
        if buffers.all.iter().all(|buffer| buffer.state != State::Free) {
            return Ok(None);
        }
        let fits =
            |desc: &ImageDesc| desc.format == format && desc.usage.contains(vk::ImageUsageFlags::COLOR_ATTACHMENT);
        Ok(buffers.back(stream, format)?.filter(|image| fits(image.desc())))
    }

    fn present_acquired(&mut self, stream: &mut Stream, _: [u32; 2]) -> Result {
        self.0.lock().swap(stream)
    }

    fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result {
        let newest = self.0.lock().newest.clone().filter(|image| Arc::ptr_eq(image.device(), stream.device()));
        Ok(newest.iter().try_for_each(|newest| present::flip_into(stream, newest, target))?)
    }

    fn size(&mut self) -> Option<[u32; 2]> {
        Some(self.0.lock().size)
    }

    fn announced_size(&mut self) -> Option<[u32; 2]> {
        None
    }
}
