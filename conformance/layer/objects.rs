//! Counting the objects that are alive, and recording images.

use ash::vk;

use crate::chain::{Opaque, hooks};
use crate::faults::{self, fallible};
use crate::{IMAGES, ImageRecord, STATE};

/// The most images that are remembered for a thread that never asks for them.
const RECORDS: usize = 256;

/// Makes a call that creates `count` objects, unless it is due to fail.
pub fn create(name: &'static str, count: u32, call: impl FnOnce() -> vk::Result) -> vk::Result {
    let result = fallible(name, call);
    if result == vk::Result::SUCCESS {
        let mut state = STATE.lock();
        *state.live.entry(name).or_default() += i64::from(count);
        state.swapchains_made += u32::from(name == "vkCreateSwapchainKHR");
    }
    result
}

pub fn destroyed(created_by: &'static str, handle: u64) {
    if handle != 0 {
        *STATE.lock().live.entry(created_by).or_default() -= 1;
    }
}

macro_rules! paired {
    ($($create:ident $destroy:ident,)*) => {
        hooks! { creation_hooks: $(
            $create(device: vk::Device, info: Opaque, allocator: Opaque, handle: Opaque) -> vk::Result =
                |next| create(stringify!($create), 1, || next(device, info, allocator, handle));
            $destroy(device: vk::Device, handle: u64, allocator: Opaque) = |next| {
                destroyed(stringify!($create), handle);
                next(device, handle, allocator);
            };
        )* }
    };
}

paired! {
    vkCreateBuffer vkDestroyBuffer,
    vkCreateBufferView vkDestroyBufferView,
    vkCreateCommandPool vkDestroyCommandPool,
    vkCreateDescriptorPool vkDestroyDescriptorPool,
    vkCreateDescriptorSetLayout vkDestroyDescriptorSetLayout,
    vkCreateDescriptorUpdateTemplate vkDestroyDescriptorUpdateTemplate,
    vkCreateEvent vkDestroyEvent,
    vkCreateFence vkDestroyFence,
    vkCreateImageView vkDestroyImageView,
    vkCreatePipelineLayout vkDestroyPipelineLayout,
    vkCreateQueryPool vkDestroyQueryPool,
    vkCreateSampler vkDestroySampler,
    vkCreateSemaphore vkDestroySemaphore,
    vkCreateShaderModule vkDestroyShaderModule,
    vkCreateSwapchainKHR vkDestroySwapchainKHR,
}

const PIPELINES: &str = "vkCreate*Pipelines";

fn create_pipelines(count: u32, pipelines: *mut u64, call: impl FnOnce() -> vk::Result) -> vk::Result {
    // SAFETY: the caller passes room for `count` handles, which are null for pipelines that fail.
    unsafe { pipelines.write_bytes(0, count as usize) };
    create(PIPELINES, count, call)
}

fn record(info: &vk::ImageCreateInfo) {
    let record = ImageRecord {
        image_type: info.image_type,
        format: info.format,
        extent: [info.extent.width, info.extent.height, info.extent.depth],
        levels: info.mip_levels,
        layers: info.array_layers,
        samples: info.samples.as_raw(),
        flags: info.flags,
        usage: info.usage,
    };
    // A thread that is exiting has no one left to ask.
    let _ = IMAGES.try_with(|images| {
        let mut images = images.borrow_mut();
        if images.len() < RECORDS {
            images.push(record);
        }
    });
}

hooks! { other_hooks:
    vkCreateImage(device: vk::Device, info: &vk::ImageCreateInfo, allocator: Opaque, image: Opaque) -> vk::Result = |next| {
        let result = create("vkCreateImage", 1, || next(device, info, allocator, image));
        if result == vk::Result::SUCCESS {
            record(info);
        }
        result
    };
    vkDestroyImage(device: vk::Device, image: u64, allocator: Opaque) = |next| {
        destroyed("vkCreateImage", image);
        next(device, image, allocator);
    };
    vkCmdCopyImage(
        buffer: vk::CommandBuffer, source: u64, from: i32, target: u64, to: i32, count: u32, regions: Opaque,
    ) = |next| {
        STATE.lock().image_copies += 1;
        next(buffer, source, from, target, to, count, regions);
    };
    vkCmdBlitImage(
        buffer: vk::CommandBuffer, source: u64, from: i32, target: u64, to: i32, count: u32, regions: Opaque, filter: i32,
    ) = |next| {
        STATE.lock().image_copies += 1;
        next(buffer, source, from, target, to, count, regions, filter);
    };
    vkCreatePipelineCache(
        device: vk::Device, info: &vk::PipelineCacheCreateInfo, allocator: Opaque, cache: Opaque,
    ) -> vk::Result = |next| {
        STATE.lock().cache_bytes_loaded += info.initial_data_size;
        create("vkCreatePipelineCache", 1, || next(device, info, allocator, cache))
    };
    vkGetPipelineCacheData(device: vk::Device, cache: u64, size: &mut usize, data: *mut u8) -> vk::Result = |next| {
        let padding = STATE.lock().cache_padding.min(if data.is_null() { usize::MAX } else { *size });
        *size = size.saturating_sub(padding);
        let result = next(device, cache, size, data);
        if !data.is_null() {
            // SAFETY: room for the padding was held back from the driver.
            unsafe { data.add(*size).write_bytes(0, padding) };
        }
        *size += padding;
        result
    };
    vkDestroyPipelineCache(device: vk::Device, cache: u64, allocator: Opaque) = |next| {
        destroyed("vkCreatePipelineCache", cache);
        next(device, cache, allocator);
    };
    vkCreateGraphicsPipelines(
        device: vk::Device, cache: u64, count: u32, infos: Opaque, allocator: Opaque, pipelines: *mut u64,
    ) -> vk::Result = |next| create_pipelines(count, pipelines, || next(device, cache, count, infos, allocator, pipelines));
    vkCreateComputePipelines(
        device: vk::Device, cache: u64, count: u32, infos: Opaque, allocator: Opaque, pipelines: *mut u64,
    ) -> vk::Result = |next| create_pipelines(count, pipelines, || next(device, cache, count, infos, allocator, pipelines));
    vkDestroyPipeline(device: vk::Device, pipeline: u64, allocator: Opaque) = |next| {
        destroyed(PIPELINES, pipeline);
        next(device, pipeline, allocator);
    };
    vkDestroyDevice(device: vk::Device, allocator: Opaque) = |next| {
        destroyed("vkCreateDevice", vk::Handle::as_raw(device));
        faults::forget(device);
        next(device, allocator);
    };
}
