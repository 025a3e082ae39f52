//! What the kernel does with file descriptors. Only Linux has dma-bufs and sync files, so elsewhere everything here fails.

use std::fs::File;
use std::io::{self, Seek, SeekFrom};
use std::time::Duration;

pub(super) use self::system::{adopt, raw};
pub use self::system::{close, duplicate, into_raw};
use self::system::{control, poll};

const DMA_BUF_IOCTL_SYNC: u32 = 0x4008_6200;
const DMA_BUF_IOCTL_EXPORT_SYNC_FILE: u32 = 0xc008_6202;
const DMA_BUF_IOCTL_IMPORT_SYNC_FILE: u32 = 0x4008_6203;
const SYNC_IOC_FILE_INFO: u32 = 0xc038_3e04;
const DMA_BUF_SYNC_END: u64 = 4;

/// What we do to a dma-buf. A reader waits only for writers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Intent {
    Read = 1,
    Write = 3,
}

/// The bytes of a dma-buf, or of a file that stands for one.
pub fn size(mut file: &File) -> io::Result<u64> {
    let size = file.seek(SeekFrom::End(0))?;
    file.rewind().map(|()| size)
}

/// The fences of a dma-buf that have to pass before it can be used so, as a sync file. This takes Linux 6.0.
pub(super) fn export_fences(dma_buf: &File, intent: Intent) -> io::Result<File> {
    let mut request = [intent as i32, -1];
    // SAFETY: the request is a `dma_buf_export_sync_file`, in which the kernel gives us a new descriptor.
    unsafe { control(dma_buf, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &mut request).and_then(|()| adopt(request[1])) }
}

/// Makes the other users of a dma-buf wait for a sync file.
pub(super) fn attach_fence(dma_buf: &File, intent: Intent, sync_file: &File) -> io::Result<()> {
    // SAFETY: the request is a `dma_buf_import_sync_file`.
    unsafe { control(dma_buf, DMA_BUF_IOCTL_IMPORT_SYNC_FILE, &mut [intent as i32, raw(sync_file)]) }
}

fn sync_host_access(dma_buf: &File, mut flags: u64) {
    // SAFETY: the request is a `dma_buf_sync`. A plain file refuses it, and needs none.
    drop(unsafe { control(dma_buf, DMA_BUF_IOCTL_SYNC, &mut flags) });
}

/// Runs `access`, which uses a mapping of a dma-buf, once its fences have passed and the caches agree.
pub(super) fn with_host_access<T>(dma_buf: &File, intent: Intent, access: impl FnOnce() -> T) -> T {
    sync_host_access(dma_buf, intent as u64);
    let result = access();
    sync_host_access(dma_buf, intent as u64 | DMA_BUF_SYNC_END);
    result
}

/// The same in two steps, for a mapping that a program reads and writes.
pub fn begin_host_access(dma_buf: &File) {
    sync_host_access(dma_buf, Intent::Write as u64);
}

pub fn end_host_access(dma_buf: &File) {
    sync_host_access(dma_buf, Intent::Write as u64 | DMA_BUF_SYNC_END);
}

pub(super) fn is_sync_file(file: &File) -> bool {
    // SAFETY: the request is a `sync_file_info` that asks for no fences.
    unsafe { control(file, SYNC_IOC_FILE_INFO, &mut [0u64; 7]) }.is_ok()
}

/// Waits for a sync file, or for the fences of a dma-buf, and says whether they passed in time.
pub(super) fn wait(file: &File, intent: Intent, timeout: Duration) -> bool {
    poll(file, intent == Intent::Write, timeout)
}

/// Stands for a sync file whose fence has passed, where the driver makes none for that.
pub(super) fn signaled() -> io::Result<File> {
    system::readable()
}

#[cfg(any(target_os = "linux", target_os = "android"))]
mod system {
    use std::fs::File;
    use std::io;
    use std::os::fd::{AsRawFd, FromRawFd, IntoRawFd};
    use std::time::Duration;

    /// A descriptor of our own for what a program's stands for.
    pub fn duplicate(descriptor: i32) -> io::Result<File> {
        // SAFETY: the kernel checks the number, and the result is new.
        unsafe { adopt(libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 3)) }
    }

    /// # Safety
    /// The descriptor has been given to us, and nothing else closes it.
    pub unsafe fn close(descriptor: i32) {
        // SAFETY: the caller's promise.
        drop(unsafe { adopt(descriptor) });
    }

    /// # Safety
    /// As for [`close`], unless it is negative.
    pub unsafe fn adopt(descriptor: i32) -> io::Result<File> {
        // SAFETY: the caller's promise.
        if descriptor < 0 { Err(io::Error::last_os_error()) } else { Ok(unsafe { File::from_raw_fd(descriptor) }) }
    }

    pub fn into_raw(file: File) -> i32 {
        file.into_raw_fd()
    }

    pub fn raw(file: &File) -> i32 {
        file.as_raw_fd()
    }

    /// # Safety
    /// `argument` is laid out as `request` wants it.
    pub unsafe fn control<T>(file: &File, request: u32, argument: &mut T) -> io::Result<()> {
        // SAFETY: the caller's promise.
        while unsafe { libc::ioctl(raw(file), request as _, std::ptr::from_mut(argument)) } != 0 {
            let error = io::Error::last_os_error();
            if !matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock) {
                return Err(error);
            }
        }
        Ok(())
    }

    /// A descriptor that cannot be polled has nothing to wait for.
    pub fn poll(file: &File, is_for_writing: bool, timeout: Duration) -> bool {
        let events = if is_for_writing { libc::POLLOUT } else { libc::POLLIN };
        let milliseconds = timeout.as_nanos().div_ceil(1_000_000).try_into().unwrap_or(-1);
        loop {
            // SAFETY: there is one entry.
            let ready = unsafe { libc::poll(&mut libc::pollfd { fd: raw(file), events, revents: 0 }, 1, milliseconds) };
            if ready >= 0 || io::Error::last_os_error().kind() != io::ErrorKind::Interrupted {
                return ready != 0;
            }
        }
    }

    pub fn readable() -> io::Result<File> {
        // SAFETY: the descriptor is new.
        unsafe { adopt(libc::eventfd(1, libc::EFD_CLOEXEC)) }
    }
}

#[cfg(not(any(target_os = "linux", target_os = "android")))]
mod system {
    use std::fs::File;
    use std::io::{self, ErrorKind::Unsupported};
    use std::time::Duration;

    pub fn duplicate(_: i32) -> io::Result<File> {
        Err(Unsupported.into())
    }

    /// # Safety
    /// It does nothing.
    pub unsafe fn close(_: i32) {}

    pub unsafe fn adopt(_: i32) -> io::Result<File> {
        Err(Unsupported.into())
    }

    pub fn into_raw(_: File) -> i32 {
        -1
    }

    pub fn raw(_: &File) -> i32 {
        -1
    }

    pub unsafe fn control<T>(_: &File, _: u32, _: &mut T) -> io::Result<()> {
        Err(Unsupported.into())
    }

    pub fn poll(_: &File, _: bool, _: Duration) -> bool {
        true
    }

    pub fn readable() -> io::Result<File> {
        Err(Unsupported.into())
    }
}
