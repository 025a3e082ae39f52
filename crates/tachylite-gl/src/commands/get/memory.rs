//! The rows of NVX_gpu_memory_info and ATI_meminfo, which count in kibibytes.

use tachylite_spec::gl;

use crate::Gl;
use crate::value::Value;

pub fn get(gl: &Gl, name: u32) -> Option<Value> {
    let heaps = || gl.stream.device().memory_info();
    let kibibytes = |bytes: u64| bytes >> 10;
    Some(match name {
        _ if gl.profile.api.is_es() => return None,
        gl::GPU_MEMORY_INFO_DEDICATED_VIDMEM_NVX | gl::GPU_MEMORY_INFO_TOTAL_AVAILABLE_MEMORY_NVX => {
            kibibytes(heaps().device.size).into()
        }
        gl::GPU_MEMORY_INFO_CURRENT_AVAILABLE_VIDMEM_NVX => kibibytes(heaps().device.free).into(),
        // Vulkan does not say what the kernel has moved.
        gl::GPU_MEMORY_INFO_EVICTION_COUNT_NVX | gl::GPU_MEMORY_INFO_EVICTED_MEMORY_NVX => 0.into(),
        gl::VBO_FREE_MEMORY_ATI | gl::TEXTURE_FREE_MEMORY_ATI | gl::RENDERBUFFER_FREE_MEMORY_ATI => {
            let (heaps, largest) = (heaps(), gl.capabilities().extended.max_resource_size);
            let (device, host) = (heaps.device.free, heaps.host.free);
            [device, device.min(largest), host, host.min(largest)].map(kibibytes).into()
        }
        _ => return None,
    })
}
