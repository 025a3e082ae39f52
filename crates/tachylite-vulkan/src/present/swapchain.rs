//! A `VkSwapchainKHR` and the semaphores that order its frames.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use ash::{khr, vk};

use super::surface::DRAWABLE;
use super::{Surface, WindowShape, flip_into, is_software};
use crate::{Device, Feature, Fence, Image, ImageDesc, InitialTexel, Result, Semaphore, Stream};

/// How far the program may run ahead of the device.
const FRAMES_IN_FLIGHT: usize = 2;

/// What a swapchain was made for. It is replaced when any of this changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Setup {
    pub shape: WindowShape,
    pub is_translucent: bool,
}

pub(super) struct Swapchain {
    device: Arc<Device>,
    functions: khr::swapchain::Device,
    raw: vk::SwapchainKHR,
    setup: Setup,
    is_stale: bool,
    /// Whether a frame has been shown with no complaint. Some drivers call every frame suboptimal, as on a rotated
    /// screen, and there a new swapchain would be no better.
    was_optimal: bool,
    /// Each image, with the semaphore that its presentation waits for.
    images: Vec<(Arc<Image>, vk::Semaphore)>,
    /// The semaphores that acquiring signals, oldest first, with the submission that last waited for each.
    acquisitions: VecDeque<(vk::Semaphore, Option<Fence>)>,
    /// The image that is ours now, and the one that was presented last.
    acquired: Option<u32>,
    shown: Option<u32>,
}

impl Swapchain {
    /// Gives `None` while the window has no area.
    pub fn new(surface: &Surface, setup: Setup, retired: Option<Self>) -> Result<Option<Self>> {
        let Some(info) = surface.plan(setup)? else { return Ok(None) };
        let info = info.old_swapchain(retired.as_ref().map_or(vk::SwapchainKHR::null(), |retired| retired.raw));
        let device = &surface.device;
        let functions = khr::swapchain::Device::new(device.instance().raw(), device.raw());
        // SAFETY: the description holds only what the surface offers.
        let raw = device.checked(unsafe { functions.create_swapchain(&info, None) })?;
        let (images, acquisitions) = Default::default();
        let mut swapchain = Self {
            device: device.clone(),
            functions,
            raw,
            setup,
            is_stale: false,
            was_optimal: false,
            images,
            acquisitions,
            acquired: None,
            shown: None,
        };

        let desc =
            ImageDesc::new_2d(info.image_format, info.image_extent.width, info.image_extent.height, info.image_usage);
        // SAFETY: the images are as described, and are not used once the swapchain has waited for the queue.
        unsafe {
            let semaphore = || device.raw().create_semaphore(&vk::SemaphoreCreateInfo::default(), None);
            for image in swapchain.functions.get_swapchain_images(raw)? {
                swapchain
                    .images
                    .push((Image::wrap_blank(device, image, &desc, InitialTexel::OpaqueBlack), semaphore()?));
            }
            for _ in 0..FRAMES_IN_FLIGHT {
                swapchain.acquisitions.push_back((semaphore()?, None));
            }
        }
        Ok(Some(swapchain))
    }

    pub fn serves(&self, setup: Setup) -> bool {
        !self.is_stale && self.setup == setup
    }

    /// Takes an image unless one is ours already. What the stream records from now on waits for it.
    fn acquire(&mut self, stream: &mut Stream) -> Result<u32> {
        if let Some(index) = self.acquired {
            return Ok(index);
        }
        // A failure may leave an image acquired or a semaphore signalled, so the swapchain is not used again.
        self.is_stale = true;
        self.acquisitions.rotate_left(1);
        let (semaphore, last_use) = &mut self.acquisitions[0];
        if let Some(fence) = last_use.take() {
            fence.wait(Duration::MAX)?;
        }
        // Once an image is acquired, nothing short of a lost device may stop the submission that waits for it.
        stream.begin_batch()?;
        // SAFETY: nothing is left to signal or wait for the semaphore, and no image is acquired.
        let acquisition =
            unsafe { self.functions.acquire_next_image(self.raw, u64::MAX, *semaphore, vk::Fence::null()) };
        let (index, _) = self.device.checked(acquisition)?;
        // SAFETY: the stream is flushed before the swapchain is dropped, and that waits for the queue.
        unsafe { stream.hold_batch_for(Semaphore::binary(*semaphore)) };
        (self.acquired, self.is_stale) = (Some(index), false);
        Ok(index)
    }

    pub fn acquire_for_drawing(&mut self, stream: &mut Stream) -> Result<Option<Arc<Image>>> {
        if !self.is_drawable() {
            return Ok(None);
        }
        self.acquire(stream).map(|index| Some(self.image(index)))
    }

    pub fn image(&self, index: u32) -> Arc<Image> {
        self.images[index as usize].0.clone()
    }

    fn is_drawable(&self) -> bool {
        self.images.first().is_some_and(|(image, _)| image.desc().usage.contains(DRAWABLE))
    }

    /// A presented image comes back only once others have been shown, so for a moment older frames are. The last one is
    /// then shown again.
    pub fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result<()> {
        let Some(wanted) = self.shown.filter(|_| self.is_drawable() && !self.is_stale) else { return Ok(()) };
        for _ in 0..2 * self.images.len() {
            if self.acquire(stream)? == wanted {
                let copied = flip_into(stream, &self.images[wanted as usize].0, target);
                return self.present(stream, None, &[]).and(copied);
            }
            self.present(stream, None, &[])?;
        }
        Ok(())
    }

    /// Shows the next image, as a copy of `source` or else as it is.
    pub fn present(&mut self, stream: &mut Stream, source: Option<&Arc<Image>>, damage: &[vk::Rect2D]) -> Result<()> {
        let index = self.submit_frame(stream, source)?;
        self.show(index, damage)
    }

    /// Submits all the work on the next image. Unless that is then shown, the swapchain is not used again.
    pub fn submit_frame(&mut self, stream: &mut Stream, source: Option<&Arc<Image>>) -> Result<u32> {
        let index = self.acquire(stream)?;
        (self.acquired, self.is_stale) = (None, true);
        let (target, filled) = &self.images[index as usize];
        let record = |stream: &mut Stream| {
            source.map_or(Ok(()), |source| flip_into(stream, source, target))?;
            stream.export_image(target, vk::ImageLayout::PRESENT_SRC_KHR)
        };
        // SAFETY: the semaphore lives until the queue is idle. It was consumed by this image's last presentation, or the
        // image could not have been acquired again.
        self.acquisitions[0].1 = Some(unsafe { stream.submit_after(record, Semaphore::binary(*filled)) }?);
        Ok(index)
    }

    pub fn show(&mut self, index: u32, damage: &[vk::Rect2D]) -> Result<()> {
        // A software driver waits for the frame inside the call, where the queue would be locked against other threads.
        if let Some(fence) = self.acquisitions[0].1.as_ref().filter(|_| is_software(&self.device)) {
            fence.wait(Duration::MAX)?;
        }
        let follows_a_frame = self.shown.replace(index).is_some();
        let rectangles = clipped(damage, self.images[index as usize].0.desc().extent);
        let regions = [vk::PresentRegionKHR::default().rectangles(&rectangles)];
        let mut regions = vk::PresentRegionsKHR::default().regions(&regions);
        let (waits, swapchains, indices) = ([self.images[index as usize].1], [self.raw], [index]);
        let mut info =
            vk::PresentInfoKHR::default().wait_semaphores(&waits).swapchains(&swapchains).image_indices(&indices);
        if follows_a_frame && !rectangles.is_empty() && self.device.has(Feature::IncrementalPresent) {
            info = info.push_next(&mut regions);
        }
        // SAFETY: the queue is locked, and the image is acquired and in the layout for presenting.
        let presented = self.device.call_queue(|queue| unsafe { self.functions.queue_present(queue, &info) });
        let is_suboptimal = self.device.checked(presented)?;
        self.is_stale = is_suboptimal && self.was_optimal;
        self.was_optimal |= !is_suboptimal;
        Ok(())
    }
}

/// The parts of `damage` that lie within an image.
fn clipped(damage: &[vk::Rect2D], extent: vk::Extent3D) -> Vec<vk::RectLayerKHR> {
    let clip = |&vk::Rect2D { offset, extent: size }: &vk::Rect2D| {
        let width = size.width.min(extent.width.checked_sub(offset.x.try_into().ok()?)?);
        let height = size.height.min(extent.height.checked_sub(offset.y.try_into().ok()?)?);
        Some(vk::RectLayerKHR { offset, extent: vk::Extent2D { width, height }, layer: 0 })
    };
    damage.iter().filter_map(clip).collect()
}

impl Drop for Swapchain {
    fn drop(&mut self) {
        // If a wait fails the device is lost, and uses nothing. The first waits leave the queue to other threads, but only
        // an idle queue shows that presentation is done with its semaphores.
        for fence in self.acquisitions.iter().filter_map(|(_, last_use)| last_use.as_ref()) {
            let _ = fence.wait(Duration::MAX);
        }
        let _ = self.device.wait_idle();
        let semaphores = self.images.iter().map(|image| image.1).chain(self.acquisitions.iter().map(|entry| entry.0));
        // SAFETY: the queue is idle.
        unsafe {
            self.functions.destroy_swapchain(self.raw, None);
            semaphores.for_each(|semaphore| self.device.raw().destroy_semaphore(semaphore, None));
        }
    }
}
