//! What GBM needs of a DRM device: plain buffers, and the handles by which a display knows a dma-buf.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::os::fd::{AsRawFd, FromRawFd, RawFd};

use parking_lot::Mutex;

const GEM_CLOSE: u32 = 0x4008_6409;
const PRIME_HANDLE_TO_FD: u32 = 0xc00c_642d;
const PRIME_FD_TO_HANDLE: u32 = 0xc00c_642e;
const MODE_CREATE_DUMB: u32 = 0xc020_64b2;

/// Runs a request whose argument has no pointers.
fn control<const WORDS: usize>(device: RawFd, request: u32, mut words: [u32; WORDS]) -> io::Result<[u32; WORDS]> {
    assert_eq!(size_of_val(&words), (request >> 16 & 0x3fff) as usize);
    // SAFETY: the argument has the size that the request's number states.
    while unsafe { libc::ioctl(device, request as _, words.as_mut_ptr()) } != 0 {
        let error = io::Error::last_os_error();
        if !matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock) {
            return Err(error);
        }
    }
    Ok(words)
}

/// A linear buffer that any display of the device can show, and its stride.
pub fn dumb_buffer(device: RawFd, [width, height]: [u32; 2], bytes_per_pixel: u32) -> io::Result<(File, u32)> {
    let [_, _, _, _, handle, stride, ..] =
        control(device, MODE_CREATE_DUMB, [height, width, 8 * bytes_per_pixel, 0, 0, 0, 0, 0])?;
    let exported = control(device, PRIME_HANDLE_TO_FD, [handle, (libc::O_CLOEXEC | libc::O_RDWR) as u32, 0]);
    control(device, GEM_CLOSE, [handle, 0])?;
    // SAFETY: the descriptor is new.
    Ok((unsafe { File::from_raw_fd(exported?[2] as RawFd) }, stride))
}

/// Memory for a device that can allocate none. It is no dma-buf, so only drivers that map it can import it.
pub fn host_buffer(bytes: u64) -> io::Result<File> {
    // SAFETY: the name is terminated.
    let fd = unsafe { libc::memfd_create(c"tachylite-gbm".as_ptr(), libc::MFD_CLOEXEC) };
    // SAFETY: the descriptor is new.
    let file = if fd < 0 { Err(io::Error::last_os_error()) } else { Ok(unsafe { File::from_raw_fd(fd) }) }?;
    file.set_len(bytes).map(|()| file)
}

/// The kernel gives the same handle for each import of a dma-buf, and does not count them.
static HANDLE_USERS: Mutex<BTreeMap<(RawFd, u32), usize>> = Mutex::new(BTreeMap::new());

pub struct GemHandle {
    device: RawFd,
    pub number: u32,
}

impl GemHandle {
    pub fn of(device: RawFd, dma_buf: &File) -> io::Result<Self> {
        let mut users = HANDLE_USERS.lock();
        let [number, ..] = control(device, PRIME_FD_TO_HANDLE, [0, 0, dma_buf.as_raw_fd() as u32])?;
        *users.entry((device, number)).or_default() += 1;
        Ok(Self { device, number })
    }
}

impl Drop for GemHandle {
    fn drop(&mut self) {
        let (mut users, key) = (HANDLE_USERS.lock(), (self.device, self.number));
        match users.remove(&key) {
            Some(count @ 2..) => _ = users.insert(key, count - 1),
            _ => _ = control(self.device, GEM_CLOSE, [self.number, 0]),
        }
    }
}
