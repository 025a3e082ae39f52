//! Letting a Vulkan driver reach its own EGL.
//!
//! NVIDIA's Vulkan driver loads `libEGL.so.1` as it starts, to find the rest of itself among libglvnd's vendors. Where we
//! stand in for that library it gets us, would fail to start, and would leave the program on a software device. So its
//! calls are handed to the library that we hide. No program's GL call goes there.

use std::ffi::{CStr, CString, OsStr, c_void};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::PathBuf;
use std::ptr::NonNull;
use std::sync::LazyLock;

use crate::winsys::IS_STARTING_DRIVER;

const NAME: &str = "libEGL.so.1";

/// The file of the library that holds an address.
fn library_at(address: *const c_void) -> Option<PathBuf> {
    // SAFETY: `dladdr` only compares the address. It fills in the zeros with a string that the loader keeps.
    unsafe {
        let mut found = std::mem::zeroed::<libc::Dl_info>();
        let is_found = libc::dladdr(address, &mut found) != 0 && !found.dli_fname.is_null();
        is_found.then(|| OsStr::from_bytes(CStr::from_ptr(found.dli_fname).to_bytes()).into())
    }
}

/// Whether the Vulkan loader is among our callers. When the program uses Vulkan itself, only this shows a driver starting.
pub fn is_called_from_vulkan() -> bool {
    let mut callers = [std::ptr::null_mut(); 32];
    // SAFETY: the array has that much room.
    let count = unsafe { libc::backtrace(callers.as_mut_ptr(), callers.len() as i32) };
    let mut libraries = callers.iter().take(count as usize).filter_map(|&caller| library_at(caller));
    libraries.any(|library| library.file_name().is_some_and(|name| name.as_bytes().starts_with(b"libvulkan.so")))
}

/// The folders in which the dynamic loader would have gone on to look.
fn folders() -> Vec<PathBuf> {
    // SAFETY: neither call has a precondition.
    let (is_secure, in_libc) = unsafe { (libc::getauxval(libc::AT_SECURE) != 0, libc::gnu_get_libc_version()) };
    let beside_libc = library_at(in_libc.cast()).and_then(|libc| libc.parent().map(PathBuf::from));
    let listed = std::env::var_os("LD_LIBRARY_PATH").filter(|_| !is_secure).unwrap_or_default();
    let usual = ["/usr/local/lib", "/usr/lib64", "/usr/lib"].map(PathBuf::from);
    std::env::split_paths(&listed).filter(|folder| folder.is_absolute()).chain(beside_libc).chain(usual).collect()
}

/// The handle of the first library of our name that is not Tachylite.
static LIBRARY: LazyLock<Option<usize>> = LazyLock::new(|| {
    let open = |folder: PathBuf| {
        let path = CString::new(folder.join(NAME).into_os_string().into_vec()).ok()?;
        // SAFETY: the driver meant to load this very library. It stays loaded.
        unsafe {
            let library = NonNull::new(libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_LOCAL))?.as_ptr();
            libc::dlsym(library, c"__egl_Main".as_ptr()).is_null().then(|| library.expose_provenance())
        }
    };
    folders().into_iter().find_map(open)
});

/// A function of the hidden library, if there is one.
pub fn function(name: &CStr) -> Option<NonNull<c_void>> {
    // SAFETY: the library is open.
    NonNull::new(unsafe { libc::dlsym(std::ptr::with_exposed_provenance_mut((*LIBRARY)?), name.as_ptr()) })
}

/// Runs `call` on the hidden library's function, if the caller is a driver that is starting.
pub fn for_driver<T>(name: &CStr, call: impl FnOnce(NonNull<c_void>) -> T) -> Option<T> {
    // libglvnd may have us as a vendor too, and those calls must not go round again.
    IS_STARTING_DRIVER.replace(false).then(|| {
        let result = function(name).map(call);
        IS_STARTING_DRIVER.set(true);
        result
    })?
}

/// Returns from an EGL function with the hidden library's answer, if the caller is a driver that is starting.
macro_rules! pass_on_for_driver {
    ($name:literal($($argument:ident: $type:ty),*) -> $returns:ty) => {
        // SAFETY: the function has our own name, and so our own signature and contract.
        let call = |function| unsafe {
            std::mem::transmute::<std::ptr::NonNull<std::ffi::c_void>, unsafe extern "C" fn($($type),*) -> $returns>(
                function,
            )($($argument),*)
        };
        if let Some(answer) = $crate::egl::system::for_driver($name, call) {
            return answer;
        }
    };
}

pub(super) use pass_on_for_driver;
