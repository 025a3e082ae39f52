//! The driver's compiled pipelines, kept on disk from one run to the next.
//!
//! Each program has a file, named after its SPIR-V, the driver and this build. It is read when the program is first
//! compiled and written soon after it grows, so start-up reads nothing and a crash loses little. The cache is only a
//! cache: a damaged file or a failing disk is the same as a miss.

use std::fs::{self, File};
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use ash::vk;
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

use crate::{Device, Feature};

const BUILD: &str = concat!(env!("CARGO_PKG_NAME"), " ", env!("CARGO_PKG_VERSION"));
const CAPACITY: u64 = 256 << 20;
/// The folder is measured at the first write, and again each time that this much more has been written.
const TRIM_INTERVAL: u64 = CAPACITY / 8;
const EXTENSION: &str = "pipelines";

/// One program's file.
#[derive(Debug)]
pub(super) struct CacheFile(PathBuf);

impl CacheFile {
    /// Nothing if pipelines are not cached.
    pub fn of(device: &Device, stages: &[(vk::ShaderStageFlags, &[u32])]) -> Option<Self> {
        let folder = folder().filter(|_| device.has(Feature::PipelineCache))?;
        let (capabilities, mut name) = (device.capabilities(), DefaultHasher::new());
        (BUILD, capabilities.vendor_id, capabilities.device_id, capabilities.pipeline_cache_uuid, stages)
            .hash(&mut name);
        Some(Self(folder.join(format!("{:016x}.{EXTENSION}", name.finish()))))
    }

    fn checksum(data: &[u8]) -> [u8; 8] {
        FxBuildHasher.hash_one((BUILD, data)).to_le_bytes()
    }

    fn read(&self) -> Option<Vec<u8>> {
        let mut data = fs::read(&self.0).ok()?;
        let checksum = data.split_off(data.len().checked_sub(8)?);
        // Trimming goes by this time.
        let _ = File::open(&self.0).and_then(|file| file.set_modified(SystemTime::now()));
        (checksum == Self::checksum(&data)).then_some(data)
    }

    fn write(&self, data: &[u8]) -> io::Result<()> {
        static WRITTEN: AtomicU64 = AtomicU64::new(0);
        let folder = self.0.parent().ok_or(io::ErrorKind::InvalidInput)?;
        fs::create_dir_all(folder)?;
        let before = WRITTEN.fetch_add(data.len() as u64, Ordering::Relaxed);
        if before.div_ceil(TRIM_INTERVAL) != (before + data.len() as u64).div_ceil(TRIM_INTERVAL) {
            trim(folder, CAPACITY - TRIM_INTERVAL)?;
        }
        // Another process may be reading the file, so it is replaced whole.
        let draft = self.0.with_extension(format!("{}-{before}.{EXTENSION}", std::process::id()));
        fs::write(&draft, [data, &Self::checksum(data)].concat())?;
        fs::rename(&draft, &self.0)
    }
}

/// Deletes the files that have gone unused for longest, until the rest fit.
fn trim(folder: &Path, capacity: u64) -> io::Result<()> {
    let describe = |entry: fs::DirEntry| {
        let (path, metadata) = (entry.path(), entry.metadata().ok()?);
        (path.extension()? == EXTENSION).then_some((metadata.modified().ok()?, metadata.len(), path))
    };
    let mut files: Vec<_> = fs::read_dir(folder)?.flatten().filter_map(describe).collect();
    files.sort();
    let mut kept = 0;
    for (_, size, path) in files.into_iter().rev() {
        kept += size;
        if kept > capacity {
            let _ = fs::remove_file(path);
        }
    }
    Ok(())
}

fn folder() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")))?.join("tachylite"))
}

/// A `VkPipelineCache` that is backed by a file. Its owner destroys it.
#[derive(Debug)]
pub(super) struct DiskCache {
    pub raw: vk::PipelineCache,
    saved_bytes: Mutex<usize>,
}

impl DiskCache {
    pub fn open(device: &Device, file: &CacheFile) -> Option<Self> {
        let data = file.read().unwrap_or_default();
        let info = vk::PipelineCacheCreateInfo::default().initial_data(&data);
        // SAFETY: the data is empty, or is what this driver gave us.
        let raw = unsafe { device.raw.create_pipeline_cache(&info, None) }.ok()?;
        Some(Self { raw, saved_bytes: data.len().max(size_of::<vk::PipelineCacheHeaderVersionOne>()).into() })
    }

    /// Writes the file, if the driver has added anything.
    pub fn save(&self, device: &Device, file: &CacheFile) {
        let mut saved_bytes = self.saved_bytes.lock();
        // SAFETY: the cache is alive, and the driver synchronizes it.
        let data = unsafe { device.raw.get_pipeline_cache_data(self.raw) }.unwrap_or_default();
        if data.len() > *saved_bytes {
            *saved_bytes = data.len();
            if let Err(error) = file.write(&data) {
                log::warn!("cannot write {}: {error}", file.0.display());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn damage_is_a_miss_and_the_oldest_files_go_first() {
        let folder = std::env::temp_dir().join(format!("tachylite-cache-test-{}", std::process::id()));
        let files = [0, 1, 2].map(|index| CacheFile(folder.join(format!("{index}.{EXTENSION}"))));
        for (age, file) in (0..).zip(&files) {
            file.write(&[7; 92]).unwrap();
            File::open(&file.0).unwrap().set_modified(SystemTime::now() - Duration::from_secs(age * 100)).unwrap();
        }
        trim(&folder, 250).unwrap();
        assert_eq!(files.each_ref().map(CacheFile::read), [Some(vec![7; 92]), Some(vec![7; 92]), None]);
        for damaged in [&[7; 100][..], &[7; 3]] {
            fs::write(&files[0].0, damaged).unwrap();
            assert_eq!(files[0].read(), None);
        }
        fs::remove_dir_all(folder).unwrap();
    }
}
