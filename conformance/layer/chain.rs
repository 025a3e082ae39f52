//! The loader's layer interface: joining the chain, and handing out hooks in place of the next layer's functions.

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use ash::vk;

use crate::{faults, memory, objects, profile};

/// One of our functions, and where it keeps the function that it stands in for.
pub struct Hook {
    pub name: &'static str,
    pub ours: *const (),
    pub next: &'static AtomicPtr<()>,
}

/// Declares a function that lists hooks. In each body, the name between the bars is the next layer's function. Pointers
/// that Vulkan requires to be valid are declared as references.
macro_rules! hooks {
    ($list:ident: $($name:ident($($argument:ident: $ty:ty),* $(,)?) $(-> $result:ty)? = |$next:ident| $body:expr;)*) => {
        pub fn $list() -> Vec<$crate::chain::Hook> {
            use std::sync::atomic::{AtomicPtr, Ordering};
            vec![$({
                static NEXT: AtomicPtr<()> = AtomicPtr::new(std::ptr::null_mut());
                extern "system" fn hook($($argument: $ty),*) $(-> $result)? {
                    type Signature = extern "system" fn($($ty),*) $(-> $result)?;
                    // SAFETY: a hook is handed out only once `NEXT` holds the function of its name, whose signature this is.
                    let $next = unsafe { std::mem::transmute::<*mut (), Signature>(NEXT.load(Ordering::Relaxed)) };
                    $body
                }
                $crate::chain::Hook { name: stringify!($name), ours: hook as *const (), next: &NEXT }
            }),*]
        }
    };
}
pub(crate) use hooks;

/// An argument that the layer passes on without looking at it.
pub type Opaque = *const c_void;

type Lookup = extern "system" fn(Opaque, *const c_char) -> *const ();

/// `VkLayerInstanceLink` and `VkLayerDeviceLink`. Only a device's has the second function.
#[repr(C)]
struct Link {
    next: *mut Link,
    instance_lookup: Lookup,
    device_lookup: *mut (),
}

/// `VkLayerInstanceCreateInfo` and `VkLayerDeviceCreateInfo`.
#[repr(C)]
struct LoaderInfo {
    s_type: vk::StructureType,
    next: *mut LoaderInfo,
    function: u32,
    link: *mut Link,
}

/// `VkNegotiateLayerInterface`.
#[repr(C)]
struct Negotiation {
    s_type: u32,
    next: Opaque,
    version: u32,
    instance_lookup: Lookup,
    device_lookup: Lookup,
    physical_device_lookup: Option<Lookup>,
}

static INSTANCE: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());
static NEXT_INSTANCE_LOOKUP: AtomicPtr<()> = AtomicPtr::new(ptr::null_mut());
static NEXT_DEVICE_LOOKUP: AtomicPtr<()> = AtomicPtr::new(ptr::null_mut());

#[unsafe(export_name = "vkNegotiateLoaderLayerInterfaceVersion")]
extern "system" fn negotiate(terms: &mut Negotiation) -> vk::Result {
    terms.version = 2;
    terms.instance_lookup = instance_lookup;
    terms.device_lookup = device_lookup;
    terms.physical_device_lookup = None;
    vk::Result::SUCCESS
}

/// Takes this layer's link out of a create info, which leaves the next layer's in its place.
fn take_link<'a>(info: *mut LoaderInfo, s_type: vk::StructureType) -> &'a Link {
    const LINK_INFO: u32 = 0;
    let mut entry = info;
    // SAFETY: the loader puts a link info with one link for each layer in the chain, and lets layers advance it.
    unsafe {
        while (*entry).s_type != s_type || (*entry).function != LINK_INFO {
            entry = (*entry).next;
        }
        let link = &*(*entry).link;
        (*entry).link = link.next;
        link
    }
}

fn look_up(lookup: &AtomicPtr<()>, handle: Opaque, name: *const c_char) -> *const () {
    // SAFETY: both statics hold null or a `vkGet*ProcAddr`.
    let lookup = unsafe { std::mem::transmute::<*mut (), Option<Lookup>>(lookup.load(Ordering::Relaxed)) };
    lookup.map_or(ptr::null(), |lookup| lookup(handle, name))
}

/// The next layer's function of this name.
///
/// # Safety
/// `F` is the function's signature.
pub unsafe fn next_device_function<F: Copy>(device: vk::Device, name: &CStr) -> F {
    let function = look_up(&NEXT_DEVICE_LOOKUP, vk::Handle::as_raw(device) as Opaque, name.as_ptr());
    // SAFETY: the caller names the right type.
    unsafe { std::mem::transmute_copy(&function) }
}

/// As [`next_device_function`], for the newest instance.
///
/// # Safety
/// `F` is the function's signature.
pub unsafe fn next_instance_function<F: Copy>(name: &CStr) -> F {
    let function = look_up(&NEXT_INSTANCE_LOOKUP, INSTANCE.load(Ordering::Relaxed), name.as_ptr());
    // SAFETY: the caller names the right type.
    unsafe { std::mem::transmute_copy(&function) }
}

fn hooked(hooks: impl IntoIterator<Item = Hook>, name: &[u8], next: *const ()) -> *const () {
    // A device before Vulkan 1.3 is called by the extensions' names.
    let names = [name, name.strip_suffix(b"KHR").unwrap_or(name)];
    match hooks.into_iter().find(|hook| names.contains(&hook.name.as_bytes())) {
        Some(hook) if !next.is_null() => {
            hook.next.store(next.cast_mut(), Ordering::Relaxed);
            hook.ours
        }
        _ => next,
    }
}

extern "system" fn instance_lookup(instance: Opaque, name: *const c_char) -> *const () {
    // SAFETY: Vulkan passes a C string.
    match unsafe { CStr::from_ptr(name) }.to_bytes() {
        b"vkGetInstanceProcAddr" => instance_lookup as _,
        b"vkGetDeviceProcAddr" => device_lookup as _,
        b"vkCreateInstance" => create_instance as _,
        b"vkCreateDevice" => create_device as _,
        text => hooked(profile::instance_hooks(), text, look_up(&NEXT_INSTANCE_LOOKUP, instance, name)),
    }
}

extern "system" fn device_lookup(device: Opaque, name: *const c_char) -> *const () {
    let lists = [objects::creation_hooks, objects::other_hooks, faults::hooks, memory::hooks];
    // SAFETY: Vulkan passes a C string.
    match unsafe { CStr::from_ptr(name) }.to_bytes() {
        b"vkGetDeviceProcAddr" => device_lookup as _,
        text => hooked(lists.into_iter().flat_map(|list| list()), text, look_up(&NEXT_DEVICE_LOOKUP, device, name)),
    }
}

extern "system" fn create_instance(info: *mut LoaderInfo, allocator: Opaque, instance: *mut *mut c_void) -> vk::Result {
    let link = take_link(info, vk::StructureType::LOADER_INSTANCE_CREATE_INFO);
    NEXT_INSTANCE_LOOKUP.store(link.instance_lookup as *mut (), Ordering::Relaxed);
    let create = (link.instance_lookup)(ptr::null(), c"vkCreateInstance".as_ptr());
    // SAFETY: the type is that of `vkCreateInstance`, and the loader passes a handle that can be read.
    unsafe {
        let create: extern "system" fn(*mut LoaderInfo, Opaque, *mut *mut c_void) -> vk::Result =
            std::mem::transmute(create);
        let result = create(info, allocator, instance);
        INSTANCE.store(*instance, Ordering::Relaxed);
        result
    }
}

extern "system" fn create_device(
    adapter: vk::PhysicalDevice,
    info: *mut LoaderInfo,
    allocator: Opaque,
    device: Opaque,
) -> vk::Result {
    type Create = extern "system" fn(vk::PhysicalDevice, *mut LoaderInfo, Opaque, Opaque) -> vk::Result;
    let link = take_link(info, vk::StructureType::LOADER_DEVICE_CREATE_INFO);
    NEXT_DEVICE_LOOKUP.store(link.device_lookup, Ordering::Relaxed);
    memory::learn_types(adapter);
    // SAFETY: the type is that of `vkCreateDevice`.
    let create: Create = unsafe { next_instance_function(c"vkCreateDevice") };
    objects::create("vkCreateDevice", 1, || create(adapter, info, allocator, device))
}
