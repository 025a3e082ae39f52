//! Hearing from the Khronos validation layer. Work takes the same routes with and without it.

use std::ffi::c_void;
use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering};

use ash::vk::{self, DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type};

static MESSAGES: AtomicU64 = AtomicU64::new(0);

/// How many warnings and errors the validation layer has reported in this process.
pub fn validation_messages() -> u64 {
    MESSAGES.load(Ordering::Relaxed)
}

pub(super) fn messenger() -> vk::DebugUtilsMessengerCreateInfoEXT<'static> {
    vk::DebugUtilsMessengerCreateInfoEXT::default()
        .message_severity(Severity::ERROR | Severity::WARNING)
        .message_type(Type::VALIDATION)
        .pfn_user_callback(Some(report))
}

/// Whether a message is one that a layer from before 1.4 gives in error. Later ones word their hazards otherwise.
///
/// Buffers are ranges of one `VkBuffer`. An old layer takes an indexed draw to read vertices to the end of that, whatever size
/// was bound, and leaves out the dynamic offset of a uniform buffer. It then blames a write to a neighbour.
///
/// It also learns no layout from a barrier that keeps it, such as the one that takes an imported image from its owner.
/// And it gets the addresses of linear images with mipmaps wrong, so that the first transition of one meets a neighbour.
pub fn is_false_alarm(message: &str) -> bool {
    if message.contains("UNASSIGNED-CoreValidation-DrawState-InvalidImageLayout") && message.contains("[imported]") {
        return true;
    }
    if message.contains("(usage: SYNC_IMAGE_LAYOUT_TRANSITION") && message.contains("[linear mipmaps]") {
        return true;
    }
    let mut usages = message.split("usage: SYNC_").skip(1).filter_map(|rest| rest.split(',').next());
    let is_indexed = message.contains("vkCmdDrawIndexed");
    usages.any(|usage| usage.ends_with("UNIFORM_READ") || (is_indexed && usage.ends_with("VERTEX_ATTRIBUTE_READ")))
}

unsafe extern "system" fn report(
    _: Severity,
    _: Type,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    _: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes a valid structure, whose message is a C string or null.
    let message = unsafe { (*data).message_as_c_str() }.unwrap_or_default().to_string_lossy();
    if !is_false_alarm(&message) {
        MESSAGES.fetch_add(1, Ordering::Relaxed);
        // `eprintln!` would panic into the layer if stderr were closed.
        let _ = writeln!(std::io::stderr(), "tachylite: validation: {message}");
    }
    vk::FALSE
}
