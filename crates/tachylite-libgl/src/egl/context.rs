//! Contexts and the current thread's state (sections 3.7, 3.8 and 3.12).

use std::cell::Cell;
use std::sync::Arc;

use tachylite_gl::ContextFlags;
use tachylite_spec::Api;

use super::config::EglConfig;
use super::debug::THREAD;
use super::display::{Display, Session, with_session};
use super::enums::*;
use super::{Boolean, Error, Handle, Result, attributes, call, command, image};
use crate::ffi::{AttributeList, Attributes, Out};
use crate::winsys::current::{self, Binding, Handles, InUse, System};
use crate::winsys::{Context, ContextError, Drawable, Request};

thread_local! {
    static BOUND_API: Cell<i32> = const { Cell::new(OPENGL_ES_API) };
}

pub struct EglContext {
    pub context: Arc<Context>,
    config: Option<EglConfig>,
}

fn parse_request(is_es: bool, attributes: impl Attributes) -> Result<Request> {
    let mut request = Request::new(if is_es { Api::Es } else { Api::Core });
    let mut profile = CONTEXT_OPENGL_CORE_PROFILE_BIT;
    for (name, value) in attributes {
        let flags = &mut request.flags;
        match (name, value) {
            (CONTEXT_MAJOR_VERSION, _) => request.major = value,
            (CONTEXT_MINOR_VERSION, _) => request.minor = value,
            (CONTEXT_OPENGL_PROFILE_MASK, _) if !is_es => profile = value,
            (CONTEXT_FLAGS, _) => {
                let desktop_only = CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT | CONTEXT_OPENGL_ROBUST_ACCESS_BIT;
                let known = CONTEXT_OPENGL_DEBUG_BIT | if is_es { 0 } else { desktop_only };
                Error::BadAttribute.unless(value & !known == 0)?;
                for (bit, flag) in [
                    (CONTEXT_OPENGL_DEBUG_BIT, ContextFlags::DEBUG),
                    (CONTEXT_OPENGL_ROBUST_ACCESS_BIT, ContextFlags::ROBUST_ACCESS),
                    (CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT, ContextFlags::FORWARD_COMPATIBLE),
                ] {
                    flags.set(flag, flags.contains(flag) || value & bit != 0);
                }
            }
            (CONTEXT_OPENGL_DEBUG, 0 | 1) => flags.set(ContextFlags::DEBUG, value == 1),
            (CONTEXT_OPENGL_FORWARD_COMPATIBLE, 0 | 1) if !is_es => {
                flags.set(ContextFlags::FORWARD_COMPATIBLE, value == 1);
            }
            (CONTEXT_OPENGL_ROBUST_ACCESS | CONTEXT_OPENGL_ROBUST_ACCESS_EXT, 0 | 1) => {
                flags.set(ContextFlags::ROBUST_ACCESS, value == 1);
            }
            (
                CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY | CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                NO_RESET_NOTIFICATION | LOSE_CONTEXT_ON_RESET,
            ) => flags.set(ContextFlags::LOSE_ON_RESET, value == LOSE_CONTEXT_ON_RESET),
            (CONTEXT_OPENGL_NO_ERROR, 0 | 1) => flags.set(ContextFlags::NO_ERROR, value == 1),
            (CONTEXT_RELEASE_BEHAVIOR, CONTEXT_RELEASE_BEHAVIOR_NONE | CONTEXT_RELEASE_BEHAVIOR_FLUSH) => {
                flags.set(ContextFlags::NO_FLUSH_ON_RELEASE, value == CONTEXT_RELEASE_BEHAVIOR_NONE);
            }
            _ => return Err(Error::BadAttribute),
        }
    }
    match profile {
        CONTEXT_OPENGL_CORE_PROFILE_BIT => {}
        CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT => request.api = Api::Compatibility,
        _ => Error::BadMatch.unless(!request.has_profiles())?,
    }
    Ok(request)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglBindAPI(api: i32) -> Boolean {
    command(c"eglBindAPI", THREAD, || {
        Error::BadParameter.unless(matches!(api, OPENGL_API | OPENGL_ES_API)).map(|()| BOUND_API.set(api))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryAPI() -> i32 {
    call(c"eglQueryAPI", THREAD, NONE, || Ok(BOUND_API.get()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateContext(display: Handle, config: Handle, share: Handle, list: AttributeList<i32>) -> Handle {
    let create = |session: &mut Session| {
        let config = (config != 0).then(|| session.config(config)).transpose()?;
        let share = (share != 0).then(|| session.contexts.get(share)).transpose()?;
        let request = parse_request(BOUND_API.get() == OPENGL_ES_API, attributes(list))?;
        let device = session.gpu.device().ok_or(Error::BadAlloc)?;
        let context =
            Context::new(&device, &request, share.map(|share| &*share.context)).map_err(|error| match error {
                ContextError::Backend(_) => Error::BadAlloc,

                _ => Error::BadMatch,
            })?;
        Ok(session.contexts.insert(EglContext { context, config }))
    };
    call(c"eglCreateContext", display, 0, || with_session(display, create))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyContext(display: Handle, context: Handle) -> Boolean {
    command(c"eglDestroyContext", context, || {
        with_session(display, |session| session.contexts.remove(context)).map(drop)
    })
}

fn prepare_binding(session: &Session, handles: Handles) -> Result<Binding> {
    let EglContext { context, config } = session.contexts.get(handles.context)?;
    let drawable = |surface: Handle| -> Result<Option<Arc<Drawable>>> {
        let Some(surface) = (surface != 0).then(|| session.surfaces.get(surface)).transpose()? else { return Ok(None) };
        Error::BadMatch.unless(config.is_none_or(|config| config.buffers == surface.config.buffers))?;
        Error::BadAccess.unless(!surface.drawable.is_current_elsewhere())?;
        Error::BadNativeWindow.unless(surface.drawable.native_size().is_some())?;
        Ok(Some(surface.drawable.clone()))
    };
    let draw = drawable(handles.draw)?;
    let read = if handles.read == handles.draw { draw.clone() } else { drawable(handles.read)? };
    let buffers = |surface| session.surfaces.get(surface).ok().map(|surface| surface.config.buffers);
    Error::BadMatch.unless(buffers(handles.draw) == buffers(handles.read))?;
    Ok(Binding { system: System::Egl, handles, context: context.clone(), draw, read })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) -> Boolean {
    command(c"eglMakeCurrent", context, || {
        Display::find(display)?;
        if (context, draw, read) == (0, 0, 0) {
            // This much is allowed on a display that has been terminated.
            current::release(System::Egl);
            return Ok(());
        }
        let binding = with_session(display, |session| {
            Error::BadMatch.unless(context != 0)?;
            prepare_binding(session, Handles { display, context, draw, read })
        })?;
        current::bind(binding).map_err(|InUse| Error::BadAccess)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentContext() -> Handle {
    call(c"eglGetCurrentContext", THREAD, 0, || Ok(current::handles(System::Egl).context))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentDisplay() -> Handle {
    call(c"eglGetCurrentDisplay", THREAD, 0, || Ok(current::handles(System::Egl).display))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetCurrentSurface(which: i32) -> Handle {
    call(c"eglGetCurrentSurface", THREAD, 0, || match which {
        DRAW => Ok(current::handles(System::Egl).draw),
        READ => Ok(current::handles(System::Egl).read),
        _ => Err(Error::BadParameter),
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryContext(display: Handle, handle: Handle, name: i32, value: Out<i32>) -> Boolean {
    let query = |session: &mut Session| {
        let EglContext { context, config } = session.contexts.get(handle)?;
        Error::BadParameter.unless(!value.is_null())?;
        let current = current::handles(System::Egl);
        Ok(match name {
            CONFIG_ID => config.map_or(0, |config| config.id),
            CONTEXT_CLIENT_TYPE if context.api.is_es() => OPENGL_ES_API,
            CONTEXT_CLIENT_TYPE => OPENGL_API,
            CONTEXT_MAJOR_VERSION => context.version.major.into(),
            CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT if context.flags.contains(ContextFlags::LOSE_ON_RESET) => {
                LOSE_CONTEXT_ON_RESET
            }
            CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT => NO_RESET_NOTIFICATION,
            RENDER_BUFFER => match session.surfaces.get(current.draw) {
                Ok(surface) if current.context == handle => surface.buffer_drawn_to(),
                _ => NONE,
            },
            _ => return Err(Error::BadAttribute),
        })
    };
    command(c"eglQueryContext", handle, || with_session(display, query).map(|answer| value.set(answer)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseThread() -> Boolean {
    command(c"eglReleaseThread", THREAD, || {
        current::release(System::Egl);
        BOUND_API.set(OPENGL_ES_API);
        super::debug::forget_thread_label();
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitClient() -> Boolean {
    command(c"eglWaitClient", current::handles(System::Egl).context, || {
        image::store_pixmaps();
        current::finish(System::Egl).map_err(|_| Error::ContextLost)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitGL() -> Boolean {
    eglWaitClient()
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitNative(engine: i32) -> Boolean {
    command(c"eglWaitNative", THREAD, || {
        Error::BadParameter.unless(engine == CORE_NATIVE_ENGINE)?;
        current::fetch_native_drawing(System::Egl);
        image::fetch_pixmaps();
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn desktop_attributes_are_refused_for_es() {
        for attribute in [(CONTEXT_OPENGL_PROFILE_MASK, 1), (CONTEXT_FLAGS, CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT)] {
            assert!(parse_request(false, [attribute]).is_ok());
            assert_eq!(parse_request(true, [attribute]).err(), Some(Error::BadAttribute));
        }
    }

    #[test]
    fn the_profile_matters_only_from_3_2() {
        let request =
            |minor| [(CONTEXT_MAJOR_VERSION, 3), (CONTEXT_MINOR_VERSION, minor), (CONTEXT_OPENGL_PROFILE_MASK, 3)];
        assert!(parse_request(false, request(1)).is_ok());
        assert_eq!(parse_request(false, request(2)).err(), Some(Error::BadMatch));
    }
}
