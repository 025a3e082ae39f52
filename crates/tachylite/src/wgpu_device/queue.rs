//! Using wgpu's queue without racing it.
//!
//! Only one thread may use a `VkQueue` at a time. wgpu has a lock for that, but does not lend it. So wgpu is given our own
//! `vkQueueSubmit`, and when Tachylite needs the queue it submits nothing to wgpu, and does its work inside that call.

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::ptr::{self, NonNull};

use ash::vk;
use parking_lot::RwLock;

use crate::QueueLock;

/// The loader's function, which serves every device, and stays where it is while any device lives.
static REAL_SUBMIT: RwLock<Option<vk::PFN_vkQueueSubmit>> = RwLock::new(None);

thread_local! {
    /// What this thread wants done after its next submission.
    static WAITING: Cell<Option<NonNull<dyn FnMut()>>> = const { Cell::new(None) };
}

unsafe extern "system" fn submit(
    queue: vk::Queue,
    count: u32,
    batches: *const vk::SubmitInfo,
    fence: vk::Fence,
) -> vk::Result {
    let Some(real) = *REAL_SUBMIT.read() else { return vk::Result::ERROR_DEVICE_LOST };
    // SAFETY: the arguments are wgpu's for this very function, and `lock` keeps its work alive while that is waiting.
    unsafe {
        let result = real(queue, count, batches, fence);
        if let Some(mut work) = WAITING.take() {
            work.as_mut()();
        }
        result
    }
}

/// A device's commands, with our `vkQueueSubmit`.
///
/// # Safety
/// The arguments belong together.
pub unsafe fn commands_for_wgpu(entry: &ash::Entry, instance: &ash::Instance, device: vk::Device) -> ash::Device {
    const NAME: &CStr = c"vkQueueSubmit";
    // SAFETY: the caller's promise, and each command has the signature of its name.
    unsafe {
        let real = entry.get_instance_proc_addr(instance.handle(), NAME.as_ptr());
        *REAL_SUBMIT.write() = std::mem::transmute::<vk::PFN_vkVoidFunction, Option<vk::PFN_vkQueueSubmit>>(real);
        let load = |name: &CStr| match name == NAME {
            true => submit as *const c_void,
            false => instance.get_device_proc_addr(device, name.as_ptr()).map_or(ptr::null(), |found| found as _),
        };
        ash::Device::load_with(load, device)
    }
}

/// Withdraws work that wgpu never got to, even if wgpu panics.
struct Withdrawal;

impl Drop for Withdrawal {
    fn drop(&mut self) {
        WAITING.set(None);
    }
}

pub fn lock(queue: wgpu::Queue) -> QueueLock {
    Box::new(move |work| {
        let mut panic = None;
        // A panic must not unwind through a C function.
        let mut guarded = || panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(&mut *work)).err();
        let guarded: NonNull<dyn FnMut() + '_> = NonNull::from(&mut guarded);
        let withdrawal = Withdrawal;
        // SAFETY: only the lifetime changes, and the pointer is withdrawn before that ends.
        WAITING.set(Some(unsafe { std::mem::transmute::<NonNull<dyn FnMut() + '_>, NonNull<dyn FnMut()>>(guarded) }));
        queue.submit([]);
        drop(withdrawal);
        if let Some(payload) = panic {
            std::panic::resume_unwind(payload);
        }
    })
}
