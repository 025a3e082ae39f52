//! Making calls fail: for want of memory, or because the device or the surface is lost.

use std::sync::atomic::{AtomicUsize, Ordering};

use ash::vk::{self, Handle};

use crate::STATE;
use crate::chain::{Opaque, hooks, next_device_function};

/// The dispatch key of the device that is lost, or 0.
static LOST: AtomicUsize = AtomicUsize::new(0);
/// The device that handed out a queue last.
static QUEUE_OWNER: AtomicUsize = AtomicUsize::new(0);

/// Makes a call that may run out of memory, unless it is due to.
pub fn fallible(name: &'static str, call: impl FnOnce() -> vk::Result) -> vk::Result {
    let mut state = STATE.lock();
    let is_spared = (state.is_spared)(name);
    state.fallible_calls += u64::from(!is_spared);
    if !is_spared && state.failing_calls.contains(&(state.fallible_calls - 1)) {
        state.last_failure = Some(name);
        return vk::Result::ERROR_OUT_OF_DEVICE_MEMORY;
    }
    let interruption = state.interruption.take_if(|(call, _)| *call == name);
    drop(state);
    interruption.inspect(|(_, interrupt)| interrupt());
    call()
}

/// What a device shares with its queues, and with no other device.
fn dispatch_key(handle: impl Handle) -> usize {
    // SAFETY: a dispatchable handle points to an object that starts with the loader's table.
    unsafe { *(handle.as_raw() as *const usize) }
}

pub fn forget(device: vk::Device) {
    if !device.is_null() {
        let _ = LOST.compare_exchange(dispatch_key(device), 0, Ordering::Relaxed, Ordering::Relaxed);
    }
}

fn unless_lost(handle: impl Handle, call: impl FnOnce() -> vk::Result) -> vk::Result {
    if LOST.load(Ordering::Relaxed) == dispatch_key(handle) { vk::Result::ERROR_DEVICE_LOST } else { call() }
}

fn submit(queue: vk::Queue, call: impl FnOnce() -> vk::Result) -> vk::Result {
    if std::mem::take(&mut STATE.lock().lose_device) {
        let device = vk::Device::from_raw(QUEUE_OWNER.load(Ordering::Relaxed) as u64);
        // SAFETY: the type is that of the function, and the caller holds the queue. A lost device runs nothing, so the real
        // one must be done before the caller frees what it was using.
        let _ = unsafe { next_device_function::<vk::PFN_vkQueueWaitIdle>(device, c"vkQueueWaitIdle")(queue) };
        LOST.store(dispatch_key(queue), Ordering::Relaxed);
    }
    let result = unless_lost(queue, || fallible("vkQueueSubmit", call));
    STATE.lock().failed_submissions += u32::from(result != vk::Result::SUCCESS);
    result
}

fn surface_status() -> vk::Result {
    STATE.lock().surface_status
}

hooks! { hooks:
    vkGetDeviceQueue(device: vk::Device, family: u32, index: u32, queue: Opaque) = |next| {
        QUEUE_OWNER.store(device.as_raw() as usize, Ordering::Relaxed);
        next(device, family, index, queue);
    };
    vkAllocateCommandBuffers(device: vk::Device, info: Opaque, buffers: Opaque) -> vk::Result =
        |next| fallible("vkAllocateCommandBuffers", || next(device, info, buffers));
    vkAllocateDescriptorSets(device: vk::Device, info: Opaque, sets: Opaque) -> vk::Result =
        |next| fallible("vkAllocateDescriptorSets", || next(device, info, sets));
    vkBeginCommandBuffer(buffer: vk::CommandBuffer, info: Opaque) -> vk::Result =
        |next| fallible("vkBeginCommandBuffer", || next(buffer, info));
    vkResetCommandPool(device: vk::Device, pool: u64, flags: u32) -> vk::Result =
        |next| fallible("vkResetCommandPool", || next(device, pool, flags));
    vkEndCommandBuffer(buffer: vk::CommandBuffer) -> vk::Result = |next| fallible("vkEndCommandBuffer", || next(buffer));
    vkBindBufferMemory(device: vk::Device, buffer: u64, memory: u64, offset: u64) -> vk::Result =
        |next| fallible("vkBindBufferMemory", || next(device, buffer, memory, offset));
    vkBindImageMemory(device: vk::Device, image: u64, memory: u64, offset: u64) -> vk::Result =
        |next| fallible("vkBindImageMemory", || next(device, image, memory, offset));

    vkQueueSubmit(queue: vk::Queue, count: u32, batches: Opaque, fence: u64) -> vk::Result =
        |next| submit(queue, || next(queue, count, batches, fence));
    vkQueueSubmit2(queue: vk::Queue, count: u32, batches: Opaque, fence: u64) -> vk::Result =
        |next| submit(queue, || next(queue, count, batches, fence));
    vkQueueWaitIdle(queue: vk::Queue) -> vk::Result = |next| unless_lost(queue, || next(queue));
    vkDeviceWaitIdle(device: vk::Device) -> vk::Result = |next| unless_lost(device, || next(device));
    vkWaitSemaphores(device: vk::Device, info: Opaque, timeout: u64) -> vk::Result =
        |next| unless_lost(device, || next(device, info, timeout));
    vkGetSemaphoreCounterValue(device: vk::Device, semaphore: u64, value: Opaque) -> vk::Result =
        |next| unless_lost(device, || next(device, semaphore, value));
    vkWaitForFences(device: vk::Device, count: u32, fences: Opaque, all: u32, timeout: u64) -> vk::Result =
        |next| unless_lost(device, || next(device, count, fences, all, timeout));
    vkGetFenceStatus(device: vk::Device, fence: u64) -> vk::Result = |next| unless_lost(device, || next(device, fence));
    vkGetQueryPoolResults(
        device: vk::Device, pool: u64, first: u32, count: u32, size: usize, data: Opaque, stride: u64, flags: u32,
    ) -> vk::Result = |next| unless_lost(device, || next(device, pool, first, count, size, data, stride, flags));

    vkAcquireNextImageKHR(
        device: vk::Device, swapchain: u64, timeout: u64, semaphore: u64, fence: u64, index: Opaque,
    ) -> vk::Result = |next| match surface_status() {
        error if error.as_raw() < 0 => error,
        _ => unless_lost(device, || {
            fallible("vkAcquireNextImageKHR", || next(device, swapchain, timeout, semaphore, fence, index))
        }),
    };
    // A present that fails still waits for its semaphores, so the real one goes ahead.
    vkQueuePresentKHR(queue: vk::Queue, info: Opaque) -> vk::Result = |next| match unless_lost(queue, || next(queue, info)) {
        vk::Result::SUCCESS => surface_status(),
        result => result,
    };
}
