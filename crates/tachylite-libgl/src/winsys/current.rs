//! What is current on each thread. A thread has one context, whether EGL or GLX made it current.

use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use tachylite_entry::{exit, swap_current, with_current};
use tachylite_gl::{ContextFlags, Gl};

use super::{Context, Drawable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    Egl,
    Glx,
}

/// The program's names for what is current. They stay current even once they are destroyed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Handles {
    pub display: usize,
    pub context: usize,
    pub draw: usize,
    pub read: usize,
}

#[derive(Clone)]
pub struct Binding {
    pub system: System,
    pub handles: Handles,
    pub context: Arc<Context>,
    pub draw: Option<Arc<Drawable>>,
    pub read: Option<Arc<Drawable>>,
}

impl Binding {
    fn drawables(&self) -> impl Iterator<Item = &Arc<Drawable>> {
        self.draw.iter().chain(&self.read)
    }
}

/// The context is current on another thread.
pub struct InUse;

thread_local! {
    // Not dropped with the thread's other values, like the context itself: that also happens in `exit`.
    static BINDING: RefCell<ManuallyDrop<Option<Binding>>> = const { RefCell::new(ManuallyDrop::new(None)) };
}

const FIRST_ROUND: usize = 1;
const SECOND_ROUND: usize = 2;

/// Has a thread that ends with a context current release it, or it could never be used or freed. The destructor of a POSIX
/// key, unlike Rust's, does not run in `exit`, whose handlers may still want the context.
fn release_with_thread(round: usize) {
    extern "C" fn end_thread(round: *mut c_void) {
        // The program's own destructors come first.
        if round.addr() == FIRST_ROUND {
            return release_with_thread(SECOND_ROUND);
        }
        crate::ffi::guarded(unbind);
    }
    static KEY: LazyLock<Option<libc::pthread_key_t>> = LazyLock::new(|| {
        let mut key = 0;
        // SAFETY: the library is never unloaded, so the destructor stays valid.
        (unsafe { libc::pthread_key_create(&mut key, Some(end_thread)) } == 0).then_some(key)
    });
    if let Some(key) = *KEY {
        // SAFETY: the key exists, and its value is never followed.
        unsafe { libc::pthread_setspecific(key, std::ptr::without_provenance(round)) };
    }
}

fn replace(binding: Option<Binding>) -> Option<Binding> {
    ManuallyDrop::into_inner(BINDING.replace(ManuallyDrop::new(binding)))
}

/// This thread's binding, if `system` made it.
pub fn binding(system: System) -> Option<Binding> {
    BINDING.with_borrow(|binding| binding.as_ref().filter(|binding| binding.system == system).cloned())
}

/// The handles of [`binding`], or nulls.
pub fn handles(system: System) -> Handles {
    binding(system).map(|binding| binding.handles).unwrap_or_default()
}

/// Works on this thread's context, if it has one.
pub fn with_gl<R>(work: impl FnOnce(&mut Gl) -> R) -> Option<R> {
    with_current(|context| context.enter(work))
}

/// Whether a GL command is running on this thread, which then has a binding but has lent out its context.
pub fn is_in_command() -> bool {
    let is_bound = BINDING.with(|binding| binding.try_borrow().is_ok_and(|binding| binding.is_some()));
    is_bound && with_current(|_| ()).is_none()
}

/// Runs `work`, which takes a lock that GL commands need too. Meanwhile those of a signal handler find no context.
pub(super) fn apart<R>(work: impl FnOnce() -> R) -> R {
    let mut work = Some(work);
    let mut run = || work.take().map(|work| work());
    with_current(|_| run()).flatten().or_else(run).expect("the work runs with a context or without one")
}

/// Makes a binding current in place of the present one. On failure nothing has changed.
pub fn bind(binding: Binding) -> Result<(), InUse> {
    let keeps_context =
        BINDING.with_borrow(|old| old.as_ref().is_some_and(|old| Arc::ptr_eq(&old.context, &binding.context)));
    if keeps_context {
        flush_for_release();
    } else {
        let state = binding.context.take_state().ok_or(InUse)?;
        unbind();
        swap_current(Some(state));
        exit::watch_thread();
        release_with_thread(FIRST_ROUND);
    }
    if let Some(old) = replace(None) {
        old.drawables().for_each(|drawable| drawable.note_released());
    }
    with_current(|state| binding.drawables().for_each(|drawable| drawable.note_bound(state.core().share_group())));
    attach(binding.draw.as_deref(), binding.read.as_deref());
    binding.drawables().for_each(|drawable| drawable.fetch_pixmap());
    replace(Some(binding));
    Ok(())
}

/// Leaves the thread with no context, if `system` made the current one so.
pub fn release(system: System) {
    if binding(system).is_some() {
        unbind();
    }
}

fn unbind() {
    flush_for_release();
    attach(None, None);
    if let (Some(binding), Some(state)) = (replace(None), swap_current(None)) {
        binding.drawables().for_each(|drawable| drawable.note_released());
        binding.context.return_state(state);
    }
}

fn attach(draw: Option<&Drawable>, read: Option<&Drawable>) {
    let [draw, read] = [draw, read].map(|drawable| drawable.map(|drawable| drawable.surface.clone()));
    if let Some(Err(error)) = with_gl(|gl| gl.bind_surfaces(draw, read)) {
        log::error!("cannot set the first viewport: {error}");
    }
}

/// Does what `glFinish` does, if `system` made this thread's context current.
pub fn finish(system: System) -> tachylite_gl::Result {
    if let Some(fence) = binding(system).and_then(|_| with_gl(|gl| gl.flush())) {
        fence?.wait(Duration::MAX)?;
    }
    Ok(())
}

/// Lets GL see what the window system has drawn, if `system` made this thread's context current.
pub fn fetch_native_drawing(system: System) {
    binding(system).iter().flat_map(Binding::drawables).for_each(|drawable| drawable.fetch_pixmap());
}

fn flush_for_release() {
    with_gl(|gl| {
        if !gl.profile().flags.contains(ContextFlags::NO_FLUSH_ON_RELEASE) && !exit::has_begun() {
            // The only failure is a lost device, which the context's next command reports.
            let _ = gl.flush();
        }
    });
}
