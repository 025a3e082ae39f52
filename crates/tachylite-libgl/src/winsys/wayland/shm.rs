//! Sending a frame through shared memory, which every compositor takes, when Vulkan cannot show it.

use std::ffi::{CStr, c_char, c_void};
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::ptr::{NonNull, null_mut};

use super::Display;
use super::client::{CLIENT, Client, Object};

// Requests, by their numbers in `wayland.xml`.
const DISPLAY_GET_REGISTRY: u32 = 1;
const REGISTRY_BIND: u32 = 0;
const SHM_CREATE_POOL: u32 = 0;
const POOL_CREATE_BUFFER: u32 = 0;
const POOL_DESTROY: u32 = 1;
const BUFFER_DESTROY: u32 = 0;
const SURFACE_ATTACH: u32 = 1;
const SURFACE_DAMAGE: u32 = 2;
const SURFACE_COMMIT: u32 = 6;

const FORMAT_ARGB: u32 = 0;
const FORMAT_XRGB: u32 = 1;
const SHM: &CStr = c"wl_shm";
const NEW_ID: Object = null_mut();

/// The compositor's `wl_shm`, on an event queue of our own.
pub(super) struct Shm {
    client: &'static Client,
    display: Display,
    queue: Object,
    shm: Option<NonNull<c_void>>,
    /// Each frame gets new memory, so a buffer can go without waiting for its release.
    buffer: Option<NonNull<c_void>>,
}

#[repr(C)]
struct RegistryListener {
    global: unsafe extern "C" fn(*mut Option<u32>, Object, u32, *const c_char, u32),
    global_remove: extern "C" fn(*mut Option<u32>, Object, u32),
}

unsafe extern "C" fn note_global(shm_name: *mut Option<u32>, _: Object, name: u32, interface: *const c_char, _: u32) {
    // SAFETY: libwayland passes a C string, and the variable that `Shm::bind` is waiting on.
    unsafe {
        if CStr::from_ptr(interface) == SHM {
            *shm_name = Some(name);
        }
    }
}

extern "C" fn ignore_removal(_: *mut Option<u32>, _: Object, _: u32) {}

static LISTENER: RegistryListener = RegistryListener { global: note_global, global_remove: ignore_removal };

impl Shm {
    pub fn bind(display: Display) -> Option<Self> {
        let client = CLIENT.as_ref()?;
        // SAFETY: the display is connected, each request has the arguments that the protocol gives it, and the registry
        // is destroyed before the variable that its listener writes.
        unsafe {
            let queue = NonNull::new((client.wl_display_create_queue)(display.raw()))?.as_ptr();
            let mut bound = Self { client, display, queue, shm: None, buffer: None };
            let registry = client
                .create_on_queue(display.raw(), DISPLAY_GET_REGISTRY, client.wl_registry_interface, queue)?
                .as_ptr();
            let mut name = None::<u32>;
            (client.wl_proxy_add_listener)(registry, (&raw const LISTENER).cast(), (&raw mut name).cast_const().cast());
            (client.wl_display_roundtrip_queue)(display.raw(), queue);
            bound.shm = name.and_then(|name| {
                let bind = client.wl_proxy_marshal_constructor_versioned;
                NonNull::new(bind(
                    registry,
                    REGISTRY_BIND,
                    client.wl_shm_interface,
                    1,
                    name,
                    SHM.as_ptr(),
                    1u32,
                    NEW_ID,
                ))
            });
            (client.wl_proxy_destroy)(registry);
            bound.shm.map(|_| bound)
        }
    }

    /// Attaches and commits BGRA rows, top first.
    ///
    /// # Safety
    /// `surface` is a live `wl_surface` of the display.
    pub unsafe fn commit(
        &mut self,
        surface: Object,
        size: [u32; 2],
        pixels: &[u8],
        is_translucent: bool,
    ) -> io::Result<()> {
        let length = i32::try_from(pixels.len()).map_err(io::Error::other)?;
        let ([width, height], format) =
            (size.map(u32::cast_signed), if is_translucent { FORMAT_ARGB } else { FORMAT_XRGB });
        let (client, display, memory) = (self.client, self.display.raw(), shared_memory(pixels)?);
        let (create, request) = (client.wl_proxy_marshal_constructor, client.wl_proxy_marshal);
        let made = |object: Option<NonNull<c_void>>| object.map(NonNull::as_ptr).ok_or(io::ErrorKind::OutOfMemory);
        // SAFETY: each request has the arguments that the protocol gives it. libwayland duplicates the file.
        unsafe {
            let pool = create(
                made(self.shm)?,
                SHM_CREATE_POOL,
                client.wl_shm_pool_interface,
                NEW_ID,
                memory.as_raw_fd(),
                length,
            );
            let pool = made(NonNull::new(pool))?;
            let buffer = create(
                pool,
                POOL_CREATE_BUFFER,
                client.wl_buffer_interface,
                NEW_ID,
                0,
                width,
                height,
                4 * width,
                format,
            );
            client.destroy(pool, POOL_DESTROY);
            request(surface, SURFACE_ATTACH, made(NonNull::new(buffer))?, 0, 0);
            request(surface, SURFACE_DAMAGE, 0, 0, i32::MAX, i32::MAX);
            request(surface, SURFACE_COMMIT);
            self.replace_buffer(NonNull::new(buffer));
            // The round trip keeps us from piling up frames, and takes the events that nobody listens to.
            if (client.wl_display_roundtrip_queue)(display, self.queue) < 0 {
                return Err(io::Error::other("the compositor has closed the connection"));
            }
        }
        Ok(())
    }

    fn replace_buffer(&mut self, buffer: Option<NonNull<c_void>>) {
        if let Some(old) = std::mem::replace(&mut self.buffer, buffer) {
            // SAFETY: the buffer is ours, and is not used again.
            unsafe { self.client.destroy(old.as_ptr(), BUFFER_DESTROY) };
        }
    }
}

fn shared_memory(contents: &[u8]) -> io::Result<File> {
    // SAFETY: the name is a C string, and the new file is nobody else's.
    let mut file = unsafe {
        match libc::memfd_create(c"tachylite-frame".as_ptr(), libc::MFD_CLOEXEC) {
            ..0 => return Err(io::Error::last_os_error()),
            fd => File::from_raw_fd(fd),
        }
    };
    file.write_all(contents).map(|()| file)
}

impl Drop for Shm {
    fn drop(&mut self) {
        self.replace_buffer(None);
        // SAFETY: both are ours, and the queue goes last.
        unsafe {
            self.shm.into_iter().for_each(|shm| (self.client.wl_proxy_destroy)(shm.as_ptr()));
            (self.client.wl_event_queue_destroy)(self.queue);
        }
    }
}
