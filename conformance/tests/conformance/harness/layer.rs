//! The test layer as the tests see it, and the validation layer's log.

use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use libloading::Library;
use tachylite_conformance::{Control, ImageRecord, NAME, State};

use super::library::built;

const FILE: &str = "libtachylite_conformance.so";

fn is_validating() -> bool {
    std::env::var("TACHYLITE_VALIDATE").is_ok_and(|value| !value.is_empty() && value != "0")
}

/// A folder for this process's files, which is removed when it exits.
pub fn scratch() -> &'static PathBuf {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    extern "C" fn remove() {
        let _ = fs::remove_dir_all(scratch());
    }
    FOLDER.get_or_init(|| {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("conformance-{}", std::process::id()));
        fs::create_dir_all(&folder).expect("the build folder is writable");
        // SAFETY: the handler is a plain function of this executable.
        unsafe { libc::atexit(remove) };
        folder
    })
}

/// The variables that put the layer beneath the library, and beneath the validation layer if that is on.
pub(super) fn environment() -> Vec<(&'static str, OsString)> {
    let folder = scratch();
    let manifest = include_str!("../../../layer/manifest.json").replace(FILE, &built(FILE).to_string_lossy());
    let manifests = folder.join("vulkan/explicit_layer.d");
    fs::create_dir_all(&manifests).expect("the build folder is writable");
    fs::write(manifests.join("manifest.json"), manifest).expect("the build folder is writable");
    // Some loaders stack layers in the order that they find them, so ours has to be found last.
    let (search, mut path, last) = match std::env::var_os("VK_LAYER_PATH") {
        Some(path) => ("VK_LAYER_PATH", path, &manifests),
        None => {
            ("XDG_DATA_DIRS", std::env::var_os("XDG_DATA_DIRS").unwrap_or("/usr/local/share:/usr/share".into()), folder)
        }
    };
    path.extend([":".as_ref(), last.as_os_str()]);
    let settings = format!(
        "khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG\n\
         khronos_validation.report_flags = error,warn\n\
         khronos_validation.log_filename = {}\n",
        folder.join("validation.log").display()
    );
    fs::write(folder.join("vk_layer_settings.txt"), settings).expect("the build folder is writable");
    let layers = if is_validating() { format!("VK_LAYER_KHRONOS_validation:{NAME}") } else { NAME.into() };
    vec![
        (search, path),
        ("VK_INSTANCE_LAYERS", layers.into()),
        ("VK_LAYER_SETTINGS_PATH", folder.into()),
        ("XDG_CACHE_HOME", folder.into()),
    ]
}

/// Fails if the validation layer has said anything new. Tests run side by side, so another may be the cause.
pub fn check_validation() {
    static SEEN: AtomicUsize = AtomicUsize::new(0);
    // The validation layer takes a failed submission for one that is still running, and objects to all that follows.
    if !is_validating() || state(|state| state.failed_submissions) > 0 {
        return;
    }
    let log = fs::read(scratch().join("validation.log")).unwrap_or_default();
    let news = String::from_utf8_lossy(log.get(SEEN.swap(log.len(), Ordering::Relaxed)..).unwrap_or_default());
    let first = news.lines().find(|line| line.contains("MessageID") && !tachylite_vulkan::is_false_alarm(line));
    let news = first.and_then(|line| news.find(line)).map_or("", |start| &news[start..]);
    assert!(news.is_empty(), "the validation layer said:\n{news:.4000}");
}

fn control() -> &'static Control {
    static LIBRARY: OnceLock<Library> = OnceLock::new();
    // SAFETY: the layer comes from this build, so its static has this type, and it is never unloaded.
    unsafe {
        let library = LIBRARY.get_or_init(|| Library::new(built(FILE)).expect("the test layer was built"));
        &**library.get::<*const Control>(b"TACHYLITE_TEST_LAYER").expect("the layer exports its control")
    }
}

/// The images that this thread has created since it last asked.
pub fn take_images() -> Vec<ImageRecord> {
    (control().take_images)()
}

/// Reads or changes the layer's state. All threads share it, so only an `isolated` test may rely on it.
pub fn state<T>(mut visit: impl FnMut(&mut State) -> T) -> T {
    let mut result = None;
    (control().with_state)(&mut |state| result = Some(visit(state)));
    result.expect("the layer runs its argument")
}
