//! Semaphores that come from or go to a file descriptor.

use std::fs::File;
use std::sync::Arc;
use std::time::Duration;

use ash::vk::{self, ExternalSemaphoreHandleTypeFlags as HandleType, SemaphoreType};

use super::descriptor::{self, Intent};
use crate::resource::{Tracked, Usage};
use crate::{Device, Error, Feature, Result, Semaphore, Stream};

/// What a device can do with a type of semaphore through a type of handle.
pub(crate) fn semaphore_features(
    instance: &ash::Instance,
    device: vk::PhysicalDevice,
    (handle_type, semaphore_type): (HandleType, SemaphoreType),
) -> vk::ExternalSemaphoreFeatureFlags {
    let mut kind = vk::SemaphoreTypeCreateInfo::default().semaphore_type(semaphore_type);
    let question = vk::PhysicalDeviceExternalSemaphoreInfo::default().handle_type(handle_type).push_next(&mut kind);
    let mut answer = vk::ExternalSemaphoreProperties::default();
    // SAFETY: the device belongs to the instance, and has timeline semaphores.
    unsafe { instance.get_physical_device_external_semaphore_properties(device, &question, &mut answer) };
    answer.external_semaphore_features
}

/// A `VkSemaphore`, which each batch that waits for it or signals it holds.
#[derive(Debug)]
pub struct OwnedSemaphore {
    device: Arc<Device>,
    raw: vk::Semaphore,
    usage: Usage,
}

impl OwnedSemaphore {
    /// The device can export it as any of `exported_as`.
    pub(crate) fn new(
        device: &Arc<Device>,
        semaphore_type: SemaphoreType,
        exported_as: HandleType,
    ) -> Result<Arc<Self>> {
        let mut kind = vk::SemaphoreTypeCreateInfo::default().semaphore_type(semaphore_type);
        let mut export = vk::ExportSemaphoreCreateInfo::default().handle_types(exported_as);
        let info = vk::SemaphoreCreateInfo::default().push_next(&mut kind);
        let info = if exported_as.is_empty() { info } else { info.push_next(&mut export) };
        // SAFETY: both types of semaphore are always enabled.
        let raw = unsafe { device.raw.create_semaphore(&info, None) }?;
        Ok(Arc::new(Self { device: device.clone(), raw, usage: Usage::default() }))
    }

    /// A semaphore that another user of the same device and driver has exported as an opaque descriptor.
    pub fn import(device: &Arc<Device>, file: File, semaphore_type: SemaphoreType) -> Result<Arc<Self>> {
        let kind = (HandleType::OPAQUE_FD, semaphore_type);
        let features = semaphore_features(device.instance().raw(), device.physical_device(), kind);
        if !device.has(Feature::ExternalSemaphore) || !features.contains(vk::ExternalSemaphoreFeatureFlags::IMPORTABLE)
        {
            return Err(Error::BadImport(
                "this driver exports no such semaphore, so the file descriptor cannot be one",
            ));
        }
        if file.metadata().is_ok_and(|known| known.is_dir() || (known.is_file() && known.len() > 0)) {
            return Err(Error::BadImport("the file descriptor is not one of a semaphore"));
        }
        let semaphore = Self::new(device, semaphore_type, HandleType::empty())?;
        semaphore.take_payload(file, HandleType::OPAQUE_FD, vk::SemaphoreImportFlags::empty()).map(|()| semaphore)
    }

    /// The device can import handles of this type.
    fn take_payload(&self, file: File, handle_type: HandleType, flags: vk::SemaphoreImportFlags) -> Result<()> {
        let info = vk::ImportSemaphoreFdInfoKHR::default().semaphore(self.raw).handle_type(handle_type).flags(flags);
        // SAFETY: nothing has used the semaphore. The driver takes the descriptor if it succeeds.
        unsafe { self.device.extensions.semaphore_fd.import_semaphore_fd(&info.fd(descriptor::raw(&file))) }?;
        std::mem::forget(file);
        Ok(())
    }

    /// The signal that has just been submitted, of a semaphore that was made to be exported as a sync file.
    pub(super) fn sync_file(&self) -> Result<SyncFile> {
        let info = vk::SemaphoreGetFdInfoKHR::default().semaphore(self.raw).handle_type(HandleType::SYNC_FD);
        // SAFETY: there is a signal to export. The descriptor is ours, unless it is -1 because that has passed.
        let file = unsafe { descriptor::adopt(self.device.extensions.semaphore_fd.get_semaphore_fd(&info)?) };
        Ok(SyncFile(file.ok()))
    }

    pub(crate) fn raw(&self) -> vk::Semaphore {
        self.raw
    }
}

impl Tracked for OwnedSemaphore {
    fn usage(&self) -> &Usage {
        &self.usage
    }
}

impl Drop for OwnedSemaphore {
    fn drop(&mut self) {
        // SAFETY: each batch that used it held it until the device was done.
        unsafe { self.device.raw.destroy_semaphore(self.raw, None) };
    }
}

/// A fence of the kernel's, which any process can wait for. It has no file if it had passed when it was made.
#[derive(Debug)]
pub struct SyncFile(pub(super) Option<File>);

impl SyncFile {
    pub fn new(file: File) -> Self {
        Self(Some(file))
    }

    /// Whether it was signalled in time. `Duration::MAX` waits for ever.
    pub fn wait(&self, timeout: Duration) -> bool {
        self.0.as_ref().is_none_or(|file| descriptor::wait(file, Intent::Read, timeout))
    }

    /// Another descriptor of it.
    pub fn duplicate(&self) -> std::io::Result<File> {
        self.0.as_ref().map_or_else(descriptor::signaled, File::try_clone)
    }
}

impl Stream {
    /// Makes the batch being listed wait for a semaphore, what it holds already included.
    pub(crate) fn wait_for_owned(&mut self, semaphore: &Arc<OwnedSemaphore>, value: u64) -> Result<()> {
        self.begin_batch()?;
        self.retain(semaphore);
        self.waits.push((Semaphore { raw: semaphore.raw, value }, vk::PipelineStageFlags2::ALL_COMMANDS));
        Ok(())
    }

    /// Flushes, and returns the point at which all work so far is done.
    pub fn flush_to_sync_file(&mut self) -> Result<SyncFile> {
        if !self.device.has(Feature::SyncFiles) {
            return Err(Error::Unsupported("sync files"));
        }
        let semaphore = OwnedSemaphore::new(&self.device, SemaphoreType::BINARY, HandleType::SYNC_FD)?;
        self.release_dma_bufs()?;
        self.begin_batch()?;
        self.retain(&semaphore);
        self.submit_to_sharers(&[Semaphore::binary(semaphore.raw)], true)?;
        semaphore.sync_file()
    }

    /// Makes all work listed from now on wait for a sync file.
    pub fn wait_for_sync_file(&mut self, sync_file: &SyncFile) -> Result<()> {
        if !sync_file.wait(Duration::ZERO) {
            self.submit_batch(&[], false)?;
            self.hold_batch_until(sync_file);
        }
        Ok(())
    }

    /// Makes the batch being listed wait for a sync file. The host waits if the device cannot.
    pub(super) fn hold_batch_until(&mut self, sync_file: &SyncFile) {
        let Some(file) = sync_file.0.as_ref().filter(|_| !sync_file.wait(Duration::ZERO)) else { return };
        let is_importable = self.device.has(Feature::SyncFiles) && descriptor::is_sync_file(file);
        let mut on_device = || {
            let semaphore = OwnedSemaphore::new(&self.device, SemaphoreType::BINARY, HandleType::empty()).ok()?;
            semaphore
                .take_payload(file.try_clone().ok()?, HandleType::SYNC_FD, vk::SemaphoreImportFlags::TEMPORARY)
                .ok()?;
            self.wait_for_owned(&semaphore, 0).ok()
        };
        if !is_importable || on_device().is_none() {
            sync_file.wait(Duration::MAX);
        }
    }
}
