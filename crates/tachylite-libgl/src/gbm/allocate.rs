//! Where our back end's buffers come from: the GPU if it can export, or else the display's own memory, or else the host's.

use std::os::fd::RawFd;
use std::sync::Arc;

use tachylite_gl::texture::DrmFormat;
use tachylite_vulkan::external::{DmaBuf, DmaBufPlane, Modifier};
use tachylite_vulkan::{Device, Image, InitialTexel};

use super::{abi, kernel};

/// What every GPU and display that we know of can take.
const STRIDE_ALIGNMENT: u32 = 256;

pub struct Request<'a> {
    pub format: &'static DrmFormat,
    pub size: [u32; 2],
    pub uses: u32,
    /// Empty if the buffer's users are not told of modifiers, and so it has to be linear.
    pub modifiers: &'a [u64],
}

impl Request<'_> {
    fn allows(&self, modifier: Modifier) -> bool {
        let must_be_linear =
            self.modifiers.is_empty() || self.uses & (abi::USE_LINEAR | abi::USE_CURSOR | abi::USE_WRITE) != 0;
        let is_unsaid = self.modifiers.is_empty() || self.modifiers.contains(&Modifier::INVALID.0);
        let is_linear = modifier == Modifier::LINEAR;
        (self.modifiers.contains(&modifier.0) && (is_linear || !must_be_linear)) || (is_linear && is_unsaid)
    }

    pub fn allocate(&self, node: RawFd, device: &Arc<Device>) -> Option<DmaBuf> {
        let most = device.capabilities().limits.max_image_dimension2_d;
        if self.format.is_yuv()
            || self.uses & abi::USE_PROTECTED != 0
            || !self.size.iter().all(|side| (1..=most).contains(side))
        {
            return None;
        }
        let on_display = || self.linear(|| kernel::dumb_buffer(node, self.size, self.format.bytes_per_pixel()).ok());
        let on_host = || {
            let stride = (self.size[0] * self.format.bytes_per_pixel()).next_multiple_of(STRIDE_ALIGNMENT);
            // Drivers round an image's height up.
            let rows = self.size[1].next_multiple_of(64);
            self.linear(|| Some((kernel::host_buffer(u64::from(stride) * u64::from(rows)).ok()?, stride)))
        };
        // Only the display knows what it can scan out, unless the program has asked it for modifiers.
        let wants_display = self.uses & (abi::USE_CURSOR | abi::USE_WRITE) != 0
            || (self.uses & abi::USE_SCANOUT != 0 && self.modifiers.is_empty());
        wants_display.then(on_display).flatten().or_else(|| self.on_gpu(device)).or_else(on_display).or_else(on_host)
    }

    fn on_gpu(&self, device: &Arc<Device>) -> Option<DmaBuf> {
        let desc = self.format.images(self.size, device).next()?;
        let offered = device.exportable_modifiers(&desc).into_iter().map(|(modifier, _)| modifier);
        let modifiers = Vec::from_iter(offered.filter(|&modifier| self.allows(modifier)));
        // The dma-buf keeps the memory when the image goes.
        Image::exportable(device, &desc, &modifiers, InitialTexel::Zero).and_then(|image| image.describe_dma_buf()).ok()
    }

    fn linear(&self, make: impl FnOnce() -> Option<(std::fs::File, u32)>) -> Option<DmaBuf> {
        let (file, stride) = self.allows(Modifier::LINEAR).then(make)??;
        let plane = DmaBufPlane { file: Arc::new(file), offset: 0, stride: stride.into() };
        Some(DmaBuf { modifier: Modifier::LINEAR, planes: vec![plane] })
    }
}
