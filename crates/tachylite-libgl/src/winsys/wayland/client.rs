//! The functions of `libwayland-client`, which is loaded on first use.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{NonNull, null_mut};
use std::sync::LazyLock;

use libloading::os::unix::Library;

/// A `wl_display`, `wl_proxy` or `wl_event_queue`.
pub type Object = *mut c_void;

macro_rules! client {
    ($($function:ident: $signature:ty,)* ; $($interface:ident,)*) => {
        pub struct Client {
            $(pub $function: $signature,)*
            $(pub $interface: usize,)*
        }

        fn load() -> Result<Client, libloading::Error> {
            // SAFETY: the signatures are those of `wayland-client-core.h`, and the library is never unloaded.
            unsafe {
                let library = std::mem::ManuallyDrop::new(Library::new("libwayland-client.so.0")?);
                Ok(Client {
                    $($function: *library.get(stringify!($function).as_bytes())?,)*
                    $($interface: *library.get(stringify!($interface).as_bytes())?,)*
                })
            }
        }
    };
}

client! {
    wl_display_connect: unsafe extern "C" fn(*const c_char) -> Object,
    wl_display_create_queue: unsafe extern "C" fn(Object) -> Object,
    wl_display_dispatch_queue_pending: unsafe extern "C" fn(Object, Object) -> c_int,
    wl_display_prepare_read_queue: unsafe extern "C" fn(Object, Object) -> c_int,
    wl_display_read_events: unsafe extern "C" fn(Object) -> c_int,
    wl_display_cancel_read: unsafe extern "C" fn(Object),
    wl_display_roundtrip_queue: unsafe extern "C" fn(Object, Object) -> c_int,
    wl_display_flush: unsafe extern "C" fn(Object) -> c_int,
    wl_display_get_fd: unsafe extern "C" fn(Object) -> c_int,
    wl_event_queue_destroy: unsafe extern "C" fn(Object),
    wl_proxy_add_listener: unsafe extern "C" fn(Object, *const c_void, *const c_void) -> c_int,
    wl_proxy_create_wrapper: unsafe extern "C" fn(Object) -> Object,
    wl_proxy_wrapper_destroy: unsafe extern "C" fn(Object),
    wl_proxy_destroy: unsafe extern "C" fn(Object),
    wl_proxy_get_version: unsafe extern "C" fn(Object) -> u32,
    wl_proxy_marshal: unsafe extern "C" fn(Object, u32, ...),
    wl_proxy_marshal_constructor: unsafe extern "C" fn(Object, u32, usize, ...) -> Object,
    wl_proxy_marshal_constructor_versioned: unsafe extern "C" fn(Object, u32, usize, u32, ...) -> Object,
    wl_proxy_set_queue: unsafe extern "C" fn(Object, Object),
    ;
    wl_buffer_interface,
    wl_callback_interface,
    wl_display_interface,
    wl_registry_interface,
    wl_shm_interface,
    wl_shm_pool_interface,
}

pub static CLIENT: LazyLock<Option<Client>> = LazyLock::new(|| load().ok());

impl Client {
    /// Makes an object whose events go to `queue`, whichever queue its parent has.
    ///
    /// # Safety
    /// `parent` is a live proxy, and the only argument of its `request` is a new object of `interface`.
    pub unsafe fn create_on_queue(
        &self,
        parent: Object,
        request: u32,
        interface: usize,
        queue: Object,
    ) -> Option<NonNull<c_void>> {
        // SAFETY: as the caller promised.
        unsafe {
            let wrapper = NonNull::new((self.wl_proxy_create_wrapper)(parent))?.as_ptr();
            (self.wl_proxy_set_queue)(wrapper, queue);
            let created = (self.wl_proxy_marshal_constructor)(wrapper, request, interface, null_mut::<c_void>());
            (self.wl_proxy_wrapper_destroy)(wrapper);
            NonNull::new(created)
        }
    }

    /// # Safety
    /// `object` is a live proxy that is not used again, and `request` is its destructor.
    pub unsafe fn destroy(&self, object: Object, request: u32) {
        // SAFETY: as the caller promised.
        unsafe {
            (self.wl_proxy_marshal)(object, request);
            (self.wl_proxy_destroy)(object);
        }
    }
}
