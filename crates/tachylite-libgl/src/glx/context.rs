//! Contexts (sections 3.3.7 and 3.3.9, and GLX_ARB_create_context).

use std::collections::BTreeMap;
use std::sync::Arc;

use parking_lot::Mutex;
use tachylite_gl::ContextFlags;
use tachylite_spec::Api;

use super::config::FbConfig;
use super::display::with_state;
use super::enums::*;
use super::error::Request as Op;
use super::{Bool, Display, Error, Handle, Result, Xid, call, query};
use crate::ffi::{AttributeList, Attributes, Out, guarded};
use crate::winsys::choose::DONT_CARE;
use crate::winsys::current::{self, Binding, Handles, InUse, System};
use crate::winsys::x11::xlib::{self, VisualInfo};
use crate::winsys::{Context, ContextError, Request};

/// One table for all displays: programs create a context on one connection and use it on another.
static CONTEXTS: Mutex<BTreeMap<Handle, GlxContext>> = Mutex::new(BTreeMap::new());

#[derive(Clone)]
struct GlxContext {
    context: Arc<Context>,
    config: Option<&'static FbConfig>,
    screen: usize,
    display: usize,
}

fn find(handle: Handle) -> Result<GlxContext> {
    CONTEXTS.lock().get(&handle).cloned().ok_or(Error::Context)
}

pub fn destroy_all_of(display: xlib::Display) {
    let destroyed: Vec<_> = CONTEXTS.lock().extract_if(.., |_, entry| entry.display == display.address()).collect();
    drop(destroyed);
}

/// The request, and the screen if the list names one.
fn parse_request(has_config: bool, attributes: impl Attributes) -> Result<(Request, Option<usize>)> {
    let mut request = Request::new(Api::Core);
    let (mut profile, mut screen) = (CONTEXT_CORE_PROFILE_BIT, None);
    for (name, value) in attributes {
        let flags = &mut request.flags;
        match (name, value) {
            (CONTEXT_MAJOR_VERSION, _) => request.major = value,
            (CONTEXT_MINOR_VERSION, _) => request.minor = value,
            (CONTEXT_PROFILE_MASK, _) => profile = value,
            (CONTEXT_FLAGS, _) => {
                let known = CONTEXT_DEBUG_BIT | CONTEXT_FORWARD_COMPATIBLE_BIT | CONTEXT_ROBUST_ACCESS_BIT;
                Error::Value.unless(value & !known == 0)?;
                flags.set(ContextFlags::DEBUG, value & CONTEXT_DEBUG_BIT != 0);
                flags.set(ContextFlags::FORWARD_COMPATIBLE, value & CONTEXT_FORWARD_COMPATIBLE_BIT != 0);
                flags.set(ContextFlags::ROBUST_ACCESS, value & CONTEXT_ROBUST_ACCESS_BIT != 0);
            }
            (CONTEXT_RESET_NOTIFICATION_STRATEGY, NO_RESET_NOTIFICATION | LOSE_CONTEXT_ON_RESET) => {
                flags.set(ContextFlags::LOSE_ON_RESET, value == LOSE_CONTEXT_ON_RESET);
            }
            (CONTEXT_RELEASE_BEHAVIOR, CONTEXT_RELEASE_BEHAVIOR_NONE | CONTEXT_RELEASE_BEHAVIOR_FLUSH) => {
                flags.set(ContextFlags::NO_FLUSH_ON_RELEASE, value == CONTEXT_RELEASE_BEHAVIOR_NONE);
            }
            (CONTEXT_OPENGL_NO_ERROR, _) => flags.set(ContextFlags::NO_ERROR, value != 0),
            (SCREEN, 0..) => screen = Some(value as usize),
            // The extension names no error for a strategy that it does not know, and this is NVIDIA's and piglit's.
            (CONTEXT_RESET_NOTIFICATION_STRATEGY, _) => return Err(Error::Match),
            (RENDER_TYPE, RGBA_TYPE) if has_config => {}
            (RENDER_TYPE, COLOR_INDEX_TYPE) if has_config => return Err(Error::Match),
            _ => return Err(Error::Value),
        }
    }
    match profile {
        CONTEXT_CORE_PROFILE_BIT => {}
        CONTEXT_COMPATIBILITY_PROFILE_BIT => request.api = Api::Compatibility,
        CONTEXT_ES_PROFILE_BIT => request.api = Api::Es,
        _ => return Err(Error::Profile),
    }
    Ok((request, screen))
}

fn create(display: Display, config: Option<&'static FbConfig>, share: Handle, list: impl Attributes) -> Result<Handle> {
    let (request, named_screen) = parse_request(config.is_some(), list)?;
    let screen = config.map(|config| config.screen).or(named_screen).ok_or(Error::Value)?;
    let gpu = with_state(display, |state| {
        Error::Value.unless(screen < state.connection.screen_count())?;
        state.gpu().ok_or(Error::Alloc)
    })?;
    let share = (share != 0).then(|| find(share)).transpose()?;
    let device = gpu.device().ok_or(Error::Alloc)?;
    let context = Context::new(&device, &request, share.as_ref().map(|share| &*share.context));
    let context = context.map_err(|error| match error {
        ContextError::UndefinedVersion if request.api.is_es() => Error::Profile,
        ContextError::UndefinedVersion | ContextError::Conflict(_) => Error::Match,
        ContextError::Unsupported { .. } => Error::Config,
        ContextError::Backend(_) => Error::Alloc,
    })?;
    let handle = Arc::as_ptr(&context).addr();
    let display = display.map_or(0, xlib::Display::address);
    CONTEXTS.lock().insert(handle, GlxContext { context, config, screen, display });
    Ok(handle)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateContext(display: Display, visual: Option<&VisualInfo>, share: Handle, _: Bool) -> Handle {
    call(display, Op::CreateContext, || {
        let visual = visual.ok_or(Error::Value)?;
        let config = with_state(display, |state| state.config_of_visual(visual.id as u32).ok_or(Error::Value))?;
        create(display, Some(config), share, [])
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateNewContext(display: Display, config: Handle, kind: i32, share: Handle, _: Bool) -> Handle {
    call(display, Op::CreateNewContext, || {
        create(display, Some(FbConfig::find(config).ok_or(Error::Config)?), share, [(RENDER_TYPE, kind)])
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateContextAttribsARB(
    display: Display,
    config: Handle,
    share: Handle,
    _direct: Bool,
    list: AttributeList<i32>,
) -> Handle {
    call(display, Op::CreateContextAttribs, || {
        let config = (config != 0).then(|| FbConfig::find(config).ok_or(Error::Config)).transpose()?;
        create(display, config, share, list.pairs(0))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyContext(display: Display, context: Handle) {
    call(display, Op::DestroyContext, || {
        let destroyed = CONTEXTS.lock().remove(&context);
        Error::Context.unless(destroyed.is_some() || context == 0 || context == current::handles(System::Glx).context)
    });
}

fn make_current(handles: Handles, display: Display) -> Result<()> {
    if handles.context == 0 {
        // The specification wants no drawable here, but big drivers let one pass.
        current::release(System::Glx);
        return Ok(());
    }
    let (context, config) = match find(handles.context) {
        Ok(found) => (found.context, found.config),
        // A destroyed context lasts until it is released.
        Err(error) => {
            let binding = current::binding(System::Glx).filter(|binding| binding.handles.context == handles.context);
            (binding.ok_or(error)?.context, None)
        }
    };
    Error::Match.unless((handles.draw == 0) == (handles.read == 0))?;
    let (draw, read) = with_state(display, |state| {
        let mut drawable = |id| (id != 0).then(|| state.drawable_for_context(id as Xid, config)).transpose();
        let draw = drawable(handles.draw)?;
        Ok((draw.clone(), if handles.read == handles.draw { draw } else { drawable(handles.read)? }))
    })?;
    current::bind(Binding { system: System::Glx, handles, context, draw, read }).map_err(|InUse| Error::Access)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXMakeContextCurrent(display: Display, draw: Xid, read: Xid, context: Handle) -> Bool {
    let address = display.map_or(0, xlib::Display::address);
    let handles = Handles { display: address, context, draw: draw as usize, read: read as usize };
    if context == 0 {
        return guarded(|| make_current(handles, display)).is_some().into();
    }
    call(display, Op::MakeCurrent, || make_current(handles, display).map(|()| 1))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXMakeCurrent(display: Display, drawable: Xid, context: Handle) -> Bool {
    glXMakeContextCurrent(display, drawable, drawable, context)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCopyContext(display: Display, source: Handle, target: Handle, _mask: std::ffi::c_ulong) {
    call::<()>(display, Op::CopyContext, || {
        find(source).and(find(target))?;
        log::error!("glXCopyContext is not supported");
        Err(Error::Access)
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXIsDirect(display: Display, context: Handle) -> Bool {
    call(display, Op::IsDirect, || find(context).map(|_| 1))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryContext(_display: Display, context: Handle, name: i32, value: Out<i32>) -> i32 {
    let Some(Ok(GlxContext { config, screen, .. })) = guarded(|| find(context)) else { return BAD_CONTEXT };
    value.set(match name {
        FBCONFIG_ID => config.map_or(0, |config| config.id),
        VISUAL_ID => config.map_or(0, |config| config.visual.id as i32),
        RENDER_TYPE => config.map_or(DONT_CARE, |_| RGBA_TYPE),
        SCREEN => screen as i32,
        _ => return BAD_ATTRIBUTE,
    });
    0
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentContext() -> Handle {
    current::handles(System::Glx).context
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentDisplay() -> Display {
    let display = std::ptr::NonNull::new(std::ptr::with_exposed_provenance_mut(current::handles(System::Glx).display));
    // SAFETY: the program passed it to `glXMakeCurrent`, and closing it releases the context.
    display.map(|display| unsafe { xlib::Display::borrow(display) })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentDrawable() -> Xid {
    current::handles(System::Glx).draw as Xid
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetCurrentReadDrawable() -> Xid {
    current::handles(System::Glx).read as Xid
}

#[unsafe(no_mangle)]
pub extern "C" fn glXWaitGL() {
    guarded(|| current::finish(System::Glx));
    // Frames may have gone to the server by another connection.
    synchronize();
}

#[unsafe(no_mangle)]
pub extern "C" fn glXWaitX() {
    synchronize();
    guarded(|| {
        current::fetch_native_drawing(System::Glx);
        super::texture::refresh_bound_pixmaps(glXGetCurrentDisplay());
    });
}

fn synchronize() {
    query(glXGetCurrentDisplay(), |state| {
        state.connection.synchronize();
        Some(())
    });
}
