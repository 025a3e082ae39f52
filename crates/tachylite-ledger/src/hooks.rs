//! The Vulkan commands that the ledger sees. The driver's own are kept once for the process, not for each device.

#![allow(non_snake_case, reason = "commands keep Khronos's names")]
#![allow(clippy::too_many_arguments, reason = "the signatures are Vulkan's")]

use std::collections::BTreeMap;
use std::ffi::{CStr, c_char, c_void};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use ash::vk::{self, Handle, TaggedStructure};
use parking_lot::Mutex;

use crate::timeline::Timeline;
use crate::{COUNTS, LAG_VARIABLE, work};

static LAG: LazyLock<Duration> = LazyLock::new(|| {
    let milliseconds = std::env::var(LAG_VARIABLE).ok().and_then(|text| text.parse::<u32>().ok());
    Duration::from_millis(milliseconds.unwrap_or(4).into())
});
static TIMELINES: Mutex<BTreeMap<vk::Semaphore, Timeline>> = Mutex::new(BTreeMap::new());
/// The sample counts of multisample images and their views. Mesa's handles are addresses, so the two cannot collide.
static SAMPLES: Mutex<BTreeMap<u64, u64>> = Mutex::new(BTreeMap::new());

/// Defines each command, and `intercept`. In a command's body, `$driver` is the driver's function of the same name.
macro_rules! hooks {
    ($driver:ident; $(fn $name:ident($($parameter:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block)*) => {
        mod originals {
            $(
                #[allow(non_upper_case_globals)]
                pub static $name: std::sync::OnceLock<unsafe extern "system" fn()> = std::sync::OnceLock::new();
            )*
        }

        $(
            #[allow(unused_variables, unused_unsafe, reason = "some commands never reach the driver")]
            unsafe extern "system" fn $name($($parameter: $type),*) $(-> $result)? {
                // SAFETY: the original has this signature, and the program passes what Vulkan's valid usage demands.
                unsafe {
                    let $driver: unsafe extern "system" fn($($type),*) $(-> $result)? =
                        std::mem::transmute(*originals::$name.wait());
                    $body
                }
            }
        )*

        /// Our function for `name` if there is one, or else the driver's.
        pub fn intercept(name: &CStr, original: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
            let (name, original) = (name.to_str().ok()?, original?);
            let ours = match name.strip_suffix("KHR").unwrap_or(name) {
                $(stringify!($name) => {
                    originals::$name.get_or_init(|| original);
                    $name as *const ()
                })*
                _ => return Some(original),
            };
            // SAFETY: the pointer is to a function, which the caller casts back to the signature that its name implies.
            Some(unsafe { std::mem::transmute::<*const (), unsafe extern "system" fn()>(ours) })
        }
    };
}

hooks! {
    driver;

    fn vkGetDeviceProcAddr(device: vk::Device, name: *const c_char) -> vk::PFN_vkVoidFunction {
        intercept(CStr::from_ptr(name), driver(device, name))
    }

    fn vkCreateSemaphore(
        device: vk::Device,
        info: &vk::SemaphoreCreateInfo,
        allocator: *const c_void,
        semaphore: *mut vk::Semaphore,
    ) -> vk::Result {
        let result = driver(device, info, allocator, semaphore);
        if let Some(kind) = chained::<vk::SemaphoreTypeCreateInfo>(info.p_next)
            && kind.semaphore_type == vk::SemaphoreType::TIMELINE
            && result == vk::Result::SUCCESS
        {
            TIMELINES.lock().insert(*semaphore, Timeline::new(kind.initial_value));
        }
        result
    }

    fn vkDestroySemaphore(device: vk::Device, semaphore: vk::Semaphore, allocator: *const c_void) {
        TIMELINES.lock().remove(&semaphore);
        driver(device, semaphore, allocator)
    }

    fn vkSignalSemaphore(device: vk::Device, info: &vk::SemaphoreSignalInfo) -> vk::Result {
        with_timeline(info.semaphore, |timeline| timeline.signal(info.value));
        driver(device, info)
    }

    fn vkGetSemaphoreCounterValue(device: vk::Device, semaphore: vk::Semaphore, value: *mut u64) -> vk::Result {
        value.write(with_timeline(semaphore, |timeline| timeline.value(Instant::now())));
        vk::Result::SUCCESS
    }

    fn vkWaitSemaphores(device: vk::Device, info: &vk::SemaphoreWaitInfo, timeout: u64) -> vk::Result {
        let values = array(info.p_values, info.semaphore_count);
        let mut waits = array(info.p_semaphores, info.semaphore_count).iter().zip(values);
        let now = Instant::now();
        if timeout == 0 {
            let is_done = waits.all(|(&semaphore, &value)| with_timeline(semaphore, |it| it.value(now) >= value));
            return if is_done { vk::Result::SUCCESS } else { vk::Result::TIMEOUT };
        }
        let stalls = waits.filter(|&(&semaphore, &value)| with_timeline(semaphore, |it| it.wait(value, now))).count();
        COUNTS.lock().stalls += stalls as u64;
        vk::Result::SUCCESS
    }

    fn vkQueueSubmit(queue: vk::Queue, count: u32, batches: *const vk::SubmitInfo, fence: vk::Fence) -> vk::Result {
        for batch in array(batches, count) {
            let Some(info) = chained::<vk::TimelineSemaphoreSubmitInfo>(batch.p_next) else { continue };
            let semaphores = array(batch.p_signal_semaphores, batch.signal_semaphore_count);
            let values = array(info.p_signal_semaphore_values, info.signal_semaphore_value_count);
            semaphores.iter().zip(values).for_each(|(&semaphore, &value)| submit(semaphore, value));
        }
        driver(queue, count, batches, fence)
    }

    fn vkQueueSubmit2(queue: vk::Queue, count: u32, batches: *const vk::SubmitInfo2, fence: vk::Fence) -> vk::Result {
        for batch in array(batches, count) {
            for signal in array(batch.p_signal_semaphore_infos, batch.signal_semaphore_info_count) {
                submit(signal.semaphore, signal.value);
            }
        }
        driver(queue, count, batches, fence)
    }

    fn vkQueueWaitIdle(queue: vk::Queue) -> vk::Result {
        wait_idle();
        driver(queue)
    }

    fn vkDeviceWaitIdle(device: vk::Device) -> vk::Result {
        wait_idle();
        driver(device)
    }

    fn vkGetQueryPoolResults(
        device: vk::Device,
        pool: vk::QueryPool,
        first: u32,
        count: u32,
        size: usize,
        data: *mut u8,
        stride: vk::DeviceSize,
        flags: vk::QueryResultFlags,
    ) -> vk::Result {
        // Results and availability alike, in little-endian words.
        let word = if flags.contains(vk::QueryResultFlags::TYPE_64) { 8 } else { 4 };
        (0..size).for_each(|offset| data.add(offset).write(u8::from(offset % word == 0)));
        vk::Result::SUCCESS
    }

    fn vkCreateImage(
        device: vk::Device,
        info: &vk::ImageCreateInfo,
        allocator: *const c_void,
        image: *mut vk::Image,
    ) -> vk::Result {
        let result = driver(device, info, allocator, image);
        if result == vk::Result::SUCCESS {
            set_samples(*image, info.samples.as_raw().into());
        }
        result
    }

    fn vkCreateImageView(
        device: vk::Device,
        info: &vk::ImageViewCreateInfo,
        allocator: *const c_void,
        view: *mut vk::ImageView,
    ) -> vk::Result {
        let result = driver(device, info, allocator, view);
        if result == vk::Result::SUCCESS {
            set_samples(*view, samples(info.image));
        }
        result
    }

    fn vkCmdBeginRendering(commands: vk::CommandBuffer, info: &vk::RenderingInfo) {
        let colors = array(info.p_color_attachments, info.color_attachment_count);
        let attachments = colors.iter().chain(info.p_depth_attachment.as_ref()).filter(|it| !it.image_view.is_null());
        let per_pixel: u64 = attachments.map(|it| work::attachment_traffic(it, samples(it.image_view))).sum();
        let vk::Extent2D { width, height } = info.render_area.extent;
        COUNTS.lock().passes += 1;
        COUNTS.lock().traffic += per_pixel * u64::from(width) * u64::from(height);
        driver(commands, info)
    }

    fn vkCmdResolveImage(
        commands: vk::CommandBuffer,
        source: vk::Image,
        source_layout: vk::ImageLayout,
        destination: vk::Image,
        destination_layout: vk::ImageLayout,
        count: u32,
        regions: *const vk::ImageResolve,
    ) {
        array(regions, count).iter().for_each(|region| resolve(source, region.extent));
        driver(commands, source, source_layout, destination, destination_layout, count, regions)
    }

    fn vkCmdResolveImage2(commands: vk::CommandBuffer, info: &vk::ResolveImageInfo2) {
        array(info.p_regions, info.region_count).iter().for_each(|region| resolve(info.src_image, region.extent));
        driver(commands, info)
    }

    fn vkCmdPipelineBarrier(
        commands: vk::CommandBuffer,
        source: vk::PipelineStageFlags,
        destination: vk::PipelineStageFlags,
        flags: vk::DependencyFlags,
        global_count: u32,
        globals: *const c_void,
        buffer_count: u32,
        buffers: *const c_void,
        image_count: u32,
        images: *const c_void,
    ) {
        let widen = |stages: vk::PipelineStageFlags| vk::PipelineStageFlags2::from_raw(stages.as_raw().into());
        COUNTS.lock().drains += u64::from(work::drains(widen(source), widen(destination)));
        driver(commands, source, destination, flags, global_count, globals, buffer_count, buffers, image_count, images)
    }

    fn vkCmdPipelineBarrier2(commands: vk::CommandBuffer, info: &vk::DependencyInfo) {
        let globals = array(info.p_memory_barriers, info.memory_barrier_count);
        let buffers = array(info.p_buffer_memory_barriers, info.buffer_memory_barrier_count);
        let images = array(info.p_image_memory_barriers, info.image_memory_barrier_count);
        let drains = globals.iter().any(|it| work::drains(it.src_stage_mask, it.dst_stage_mask))
            || buffers.iter().any(|it| work::drains(it.src_stage_mask, it.dst_stage_mask))
            || images.iter().any(|it| work::drains(it.src_stage_mask, it.dst_stage_mask));
        COUNTS.lock().drains += u64::from(drains);
        driver(commands, info)
    }
}

/// # Safety
/// There are `count` elements at `first`, which may be null if there are none.
unsafe fn array<'a, T>(first: *const T, count: u32) -> &'a [T] {
    // SAFETY: as the caller promises.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(first, count as usize) } }
}

/// # Safety
/// `next` is null or starts a valid chain of Vulkan structures.
unsafe fn chained<'a, T: TaggedStructure>(next: *const c_void) -> Option<&'a T> {
    // SAFETY: every link starts as a `BaseInStructure` does, and is of the type that it says.
    unsafe {
        let link = next.cast::<vk::BaseInStructure>().as_ref()?;
        if link.s_type == T::STRUCTURE_TYPE { next.cast::<T>().as_ref() } else { chained(link.p_next.cast()) }
    }
}

/// A binary semaphore has no timeline, and gives the default.
fn with_timeline<T: Default>(semaphore: vk::Semaphore, action: impl FnOnce(&mut Timeline) -> T) -> T {
    TIMELINES.lock().get_mut(&semaphore).map(action).unwrap_or_default()
}

fn submit(semaphore: vk::Semaphore, value: u64) {
    with_timeline(semaphore, |timeline| timeline.submit(value, Instant::now() + *LAG));
}

fn wait_idle() {
    COUNTS.lock().stalls += 1;
    TIMELINES.lock().values_mut().for_each(Timeline::finish);
}

fn samples(handle: impl Handle) -> u64 {
    SAMPLES.lock().get(&handle.as_raw()).copied().unwrap_or(1)
}

/// A new object may have the handle of one that was destroyed.
fn set_samples(handle: impl Handle, count: u64) {
    match count {
        1 => SAMPLES.lock().remove(&handle.as_raw()),
        _ => SAMPLES.lock().insert(handle.as_raw(), count),
    };
}

fn resolve(source: vk::Image, extent: vk::Extent3D) {
    let traffic = work::resolve_traffic(extent, samples(source));
    COUNTS.lock().traffic += traffic;
}
