//! A window, pixmap or pbuffer: GL's buffers for it, and the way from them to the screen.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Weak};

use parking_lot::Mutex;
use tachylite_gl::framebuffer::{Presenter, Side, Surface};
use tachylite_gl::texture::SharedImage;
use tachylite_gl::{Gl, Result, ShareGroup};
use tachylite_vulkan::{Device, Image, Stream, vk};

use super::output::Output;
use super::pacing::{Pacer, Turn};
use super::{Config, Damage, Native, current, x11};
use crate::gbm;

pub struct Drawable {
    pub(super) surface: Arc<Surface>,
    /// A pbuffer has neither of these.
    output: Option<SharedOutput>,
    gbm: Option<gbm::Surface>,
    x11_id: Option<u32>,
    /// The share group that drew here last, whose stream a swap must follow.
    group: Mutex<Weak<ShareGroup>>,
    /// The thread that has it current, or zero.
    thread: AtomicUsize,
    /// How many times it is current, for drawing or for reading. GLX lets that be on several threads.
    bindings: AtomicUsize,
    /// The size at the last swap.
    swapped_size: Mutex<Option<[u32; 2]>>,
    pacer: Pacer,
}

#[derive(Debug, thiserror::Error)]
pub enum SwapError {
    #[error("the window or pixmap no longer exists")]
    Gone,
    #[error("the frame could not be shown: {0}")]
    NotShown(String),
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

    fn announced_size(&mut self) -> Option<[u32; 2]> {
        self.0.lock().announced_size()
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
        Self::new(Surface::new(config.surface(), size, None), None, None, None)
    }

    pub fn on_gbm(mut window: gbm::Surface, config: Config) -> Arc<Self> {
        let surface = Surface::new(config.surface(), window.size().unwrap_or_default(), Some(Box::new(window.clone())));
        Self::new(surface, None, Some(window), None)
    }

    /// Gives `None` if the window or pixmap does not exist.
    pub fn on(native: Native, config: Config) -> Option<Arc<Self>> {
        let x11_id = native.as_x11().map(|drawable| drawable.id);
        let mut output = SharedOutput(Arc::new(Mutex::new(Output::new(native))));
        let surface = Surface::new(config.surface(), output.size()?, Some(Box::new(output.clone())));
        Some(Self::new(surface, Some(output), None, x11_id))
    }

    fn new(
        surface: Arc<Surface>,
        output: Option<SharedOutput>,
        gbm: Option<gbm::Surface>,
        x11_id: Option<u32>,
    ) -> Arc<Self> {
        let (group, thread, bindings, swapped_size, pacer) = Default::default();
        Arc::new(Self { surface, output, gbm, x11_id, group, thread, bindings, swapped_size, pacer })
    }

    fn with_output<R>(&self, work: impl FnOnce(&mut Output) -> R) -> Option<R> {
        self.output.as_ref().map(|output| current::apart(|| work(&mut output.0.lock())))
    }

    pub fn x11_id(&self) -> Option<u32> {
        self.x11_id
    }

    pub fn x11(&self) -> Option<x11::Drawable> {
        self.with_output(|output| output.x11().cloned())?
    }

    /// Gives `None` unless a context that is still alive has drawn to a window or pixmap here.
    fn with_device<R>(&self, work: impl FnOnce(&Output, &Device) -> R) -> Option<R> {
        let group = self.group.lock().upgrade()?;
        self.with_output(|output| work(output, group.device()))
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
        self.gbm.iter().for_each(gbm::Surface::disconnect);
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
        current::apart(|| self.surface.follow_announced_size());
        (self.keep_contents()
            && (self.output.is_some() || self.gbm.is_some())
            && *self.swapped_size.lock() == Some(self.size()))
        .into()
    }

    pub fn is_drawn_to_by(&self, gl: &Gl) -> bool {
        gl.draw_surface().is_some_and(|surface| Arc::ptr_eq(&surface, &self.surface))
    }

    /// A pbuffer's colour buffer, for a texture to have.
    pub fn shared_color(&self, stream: &mut Stream) -> Result<SharedImage> {
        self.surface.single_sampled(stream, Side::Back).map(SharedImage::new)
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

    pub fn swap(&self, damage: &Damage) -> Result<(), SwapError> {
        let turn = self.with_device(Output::turn).unwrap_or(Turn::Now);
        self.pacer.swap_count.fetch_add(1, Ordering::Relaxed);
        (0..turn.repeats()).try_for_each(|_| {
            self.pacer.wait_for(&turn, || self.flush());
            self.swap_now(damage)
        })
    }

    /// Swaps so that the frame is shown at the vertical blank `due` of a window's screen.
    pub fn swap_at(&self, window: &x11::Drawable, due: u64, damage: &Damage) -> Result<(), SwapError> {
        self.flush();
        let lead = self.with_device(Output::waits_for_blanks).unwrap_or(false).into();
        window.wait_for_retrace(due.saturating_sub(lead));
        self.pacer.due.store(due, Ordering::Relaxed);
        self.pacer.swap_count.fetch_add(1, Ordering::Relaxed);
        self.swap_now(damage)
    }

    pub fn swap_count(&self) -> u64 {
        self.pacer.swap_count.load(Ordering::Relaxed)
    }

    /// The vertical blank by which the last swap is shown, as far as we know.
    pub fn last_swap_is_due(&self) -> u64 {
        self.pacer.due.load(Ordering::Relaxed)
    }

    /// Starts the device on the frame. The swap that follows reports any failure.
    fn flush(&self) {
        let _ = self.with_stream(|stream| Ok(stream.flush().map(drop)?));
    }

    fn swap_now(&self, damage: &Damage) -> Result<(), SwapError> {
        *self.swapped_size.lock() = Some(self.size());
        let damage = if self.surface.has_hud() { Damage::default() } else { damage.clone() };
        self.with_output(|output| output.begin_swap(damage));
        let by_current_context = current::with_gl(|gl| {
            self.is_drawn_to_by(gl).then(|| gl.swap_buffers(&self.surface).map_err(|_| SwapError::of(gl.stream())))
        });
        let swapped =
            by_current_context.flatten().unwrap_or_else(|| self.with_stream(|stream| self.surface.swap(stream)));
        swapped.and(self.with_output(SwapError::check).unwrap_or(Ok(())))
    }

    /// Copies what is being drawn into a pixmap.
    pub fn copy_to(&self, target: Native) -> Result<(), SwapError> {
        let mut output = Output::new(target);
        self.with_stream(|stream| {
            let color = self.surface.single_sampled(stream, Side::Back)?;
            Ok(output.show(stream, &color.image())?)
        })?;
        SwapError::check(&mut output)
    }

    /// Lets GL see what X has drawn to a pixmap. There is no way to put that into several samples.
    pub fn fetch_pixmap(&self) {
        let is_pixmap = self.x11().is_some_and(|drawable| !drawable.is_window);
        let Some(output) = self.output.as_ref().filter(|_| is_pixmap && self.surface.config().samples == 0) else {
            return;
        };
        let fetched = self.with_stream(|stream| {
            let color = self.surface.single_sampled(stream, Side::Front)?;
            Ok(output.0.lock().fetch(stream, &color.image())?)
        });
        if let Err(error) = fetched {
            log::error!("cannot read a pixmap: {error}");
        }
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
    /// Ends a swap, and says what became of its frame.
    fn check(output: &mut Output) -> Result<(), Self> {
        let loss = output.end_swap();
        if output.is_gone() { Err(Self::Gone) } else { loss.map_or(Ok(()), |reason| Err(Self::NotShown(reason))) }
    }

    fn of(stream: &Stream) -> Self {
        if stream.device().is_lost() { Self::DeviceLost } else { Self::OutOfMemory }
    }
}
