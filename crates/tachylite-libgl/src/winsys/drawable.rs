//! A window, pixmap or pbuffer: GL's buffers for it, and the way from them to the screen.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Weak};

use parking_lot::Mutex;
use tachylite_gl::framebuffer::{Presenter, Side, Surface};
use tachylite_gl::{Result, ShareGroup};
use tachylite_vulkan::{Device, Image, Stream, vk};

use super::output::Output;
use super::{Config, Native, current};

pub struct Drawable {
    pub(super) surface: Arc<Surface>,
    /// A pbuffer has none.
    output: Option<SharedOutput>,
    x11_id: Option<u32>,
    /// The share group that drew here last, whose stream a swap must follow.
    group: Mutex<Weak<ShareGroup>>,
    /// The thread that has it current, or zero.
    thread: AtomicUsize,
    /// How many times it is current, for drawing or for reading. GLX lets that be on several threads.
    bindings: AtomicUsize,
    /// The size at the last swap.
    swapped_size: Mutex<Option<[u32; 2]>>,
}

#[derive(Debug, thiserror::Error)]
pub enum SwapError {
    #[error("the window or pixmap no longer exists")]
    Gone,
    #[error("out of memory")]
    OutOfMemory,
    #[error("the device was lost")]
    DeviceLost,
}

#[derive(Clone)]
struct SharedOutput(Arc<Mutex<Output>>);

impl Presenter for SharedOutput {
    fn present(&mut self, stream: &mut Stream, image: &Arc<Image>) -> Result {
        Ok(self.0.lock().show(stream, image)?)
    }

    fn acquire(&mut self, stream: &mut Stream, format: vk::Format, size: [u32; 2]) -> Result<Option<Arc<Image>>> {
        Ok(self.0.lock().acquire(stream, format, size)?)
    }

    fn present_acquired(&mut self, stream: &mut Stream, size: [u32; 2]) -> Result {
        Ok(self.0.lock().show_acquired(stream, size)?)
    }

    fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result {
        Ok(self.0.lock().recall(stream, target)?)
    }

    fn size(&mut self) -> Option<[u32; 2]> {
        self.0.lock().size()
    }
}

fn this_thread() -> usize {
    // SAFETY: the call has no precondition.
    unsafe { libc::pthread_self() as usize }
}

impl Drawable {
    pub const MAX_SWAP_INTERVAL: i32 = 8;

    pub fn max_side(device: &Device) -> u32 {
        let limits = &device.capabilities().limits;
        limits.max_image_dimension2_d.min(limits.max_framebuffer_width).min(limits.max_framebuffer_height)
    }

    pub fn offscreen(size: [u32; 2], config: Config) -> Arc<Self> {
        Self::new(Surface::new(config.surface(), size, None), None, None)
    }

    /// Gives `None` if the window or pixmap does not exist.
    pub fn on(native: Native, config: Config) -> Option<Arc<Self>> {
        let x11_id = native.x11_id();
        let mut output = SharedOutput(Arc::new(Mutex::new(Output::new(native))));
        let surface = Surface::new(config.surface(), output.size()?, Some(Box::new(output.clone())));
        Some(Self::new(surface, Some(output), x11_id))
    }

    fn new(surface: Arc<Surface>, output: Option<SharedOutput>, x11_id: Option<u32>) -> Arc<Self> {
        let (group, thread, bindings, swapped_size) = Default::default();
        Arc::new(Self { surface, output, x11_id, group, thread, bindings, swapped_size })
    }

    fn with_output<R>(&self, work: impl FnOnce(&mut Output) -> R) -> Option<R> {
        self.output.as_ref().map(|output| current::apart(|| work(&mut output.0.lock())))
    }

    pub fn x11_id(&self) -> Option<u32> {
        self.x11_id
    }

    /// The size of GL's buffers, which follows the window's at each swap.
    pub fn size(&self) -> [u32; 2] {
        self.surface.size()
    }

    /// The size as the window system has it now, or `None` if it has lost the drawable.
    pub fn native_size(&self) -> Option<[u32; 2]> {
        self.with_output(Output::size).unwrap_or(Some(self.size()))
    }

    /// Lets go of the window system. GL can still draw here, but nothing is shown.
    pub fn disconnect(&self) {
        self.keep_contents();
        self.release_window_image();
        self.with_output(Output::disconnect);
    }

    /// Submits whatever has been drawn to the window's own image, which may then go.
    fn release_window_image(&self) {
        let group = self.group.lock().upgrade();
        // A failure loses the frame or the device, and neither leaves work to submit.
        let _ = current::apart(|| match group {
            _ if !self.surface.holds_window_image() => Ok(()),
            Some(group) => group.with_stream(|stream| self.surface.release_window_image(Some(stream))),
            None => self.surface.release_window_image(None),
        });
    }

    /// Makes every later swap leave the back buffer as it was, and says whether the last one did.
    pub fn keep_contents(&self) -> bool {
        current::apart(|| self.surface.keep_contents())
    }

    /// Vertical blanks for each swap. A negative count lets a late swap tear.
    pub fn swap_interval(&self) -> i32 {
        self.with_output(|output| output.interval).unwrap_or(0)
    }

    pub fn set_swap_interval(&self, interval: i32) {
        self.with_output(|output| output.interval = interval.clamp(-Self::MAX_SWAP_INTERVAL, Self::MAX_SWAP_INTERVAL));
    }

    /// A program that asks wants to repaint only what has changed, so from then on it gets the last frame back.
    pub fn buffer_age(&self) -> i32 {
        (self.keep_contents() && self.output.is_some() && *self.swapped_size.lock() == Some(self.size())).into()
    }

    pub fn is_current_elsewhere(&self) -> bool {
        ![0, this_thread()].contains(&self.thread.load(Ordering::Relaxed))
    }

    pub(super) fn note_bound(&self, group: &Arc<ShareGroup>) {
        let was_bound = self.bindings.fetch_add(1, Ordering::Relaxed) > 0;
        if self.group.lock().as_ptr() != Arc::as_ptr(group) {
            // Only one stream at a time may draw to the window's own images.
            if was_bound {
                self.keep_contents();
            }
            self.release_window_image();
            *self.group.lock() = Arc::downgrade(group);
        }
        self.thread.store(this_thread(), Ordering::Relaxed);
    }

    pub(super) fn note_released(&self) {
        self.bindings.fetch_sub(1, Ordering::Relaxed);
        let _ = self.thread.compare_exchange(this_thread(), 0, Ordering::Relaxed, Ordering::Relaxed);
    }

    pub fn swap(&self) -> Result<(), SwapError> {
        *self.swapped_size.lock() = Some(self.size());
        let by_current_context = current::with_gl(|gl| {
            let draws_here = gl.draw_surface().is_some_and(|surface| Arc::ptr_eq(&surface, &self.surface));
            draws_here.then(|| gl.swap_buffers(&self.surface).map_err(|_| SwapError::of(gl.stream())))
        });
        by_current_context.flatten().unwrap_or_else(|| self.with_stream(|stream| self.surface.swap(stream)))?;
        if self.with_output(|output| output.is_gone()) == Some(true) { Err(SwapError::Gone) } else { Ok(()) }
    }

    /// Copies what is being drawn into a pixmap.
    pub fn copy_to(&self, target: Native) -> Result<(), SwapError> {
        self.with_stream(|stream| {
            let color = self.surface.single_sampled(stream, Side::Back)?;
            Ok(Output::new(target).show(stream, &color.image())?)
        })
    }

    /// Does nothing if no context that is still alive has drawn here.
    fn with_stream(&self, work: impl FnOnce(&mut Stream) -> Result) -> Result<(), SwapError> {
        let Some(group) = self.group.lock().upgrade() else { return Ok(()) };
        current::apart(|| group.with_stream(|stream| work(stream).map_err(|_| SwapError::of(stream))))
    }
}

impl Drop for Drawable {
    fn drop(&mut self) {
        self.release_window_image();
    }
}

impl SwapError {
    fn of(stream: &Stream) -> Self {
        if stream.device().is_lost() { Self::DeviceLost } else { Self::OutOfMemory }
    }
}
