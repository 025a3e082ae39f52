//! GLX 1.4, wholly on the client's side.
//!
//! No GLX request is sent, so the server needs no GLX extension. Configurations are our own, laid over the screen's
//! TrueColor visuals; GLX drawables are identifiers that only this process knows; and errors go straight to the
//! program's X error handler.

mod config;
mod context;
mod display;
mod drawable;
mod enums;
mod error;
mod font;
mod renderer;
mod retrace;
mod swap;
mod texture;

use self::error::{Error, Result, call, query};

type Bool = std::ffi::c_int;
type Xid = std::ffi::c_ulong;
/// A `GLXContext` or a `GLXFBConfig`: the object's address, which is looked up before it is believed.
type Handle = usize;
type Display = Option<crate::winsys::x11::xlib::Display>;

/// Exports each function under a second name, which an extension gave it first.
macro_rules! aliases {
    ($($alias:ident => $function:path,)*) => {$(
        crate::exports::export! { pub $alias => $function }
    )*};
}

mod alias {
    use super::{config, context, drawable};

    aliases! {
        glXChooseFBConfigSGIX => config::glXChooseFBConfig,
        glXCreateContextWithConfigSGIX => context::glXCreateNewContext,
        glXDestroyGLXPbufferSGIX => drawable::glXDestroyPbuffer,
        glXDestroyGLXPixmap => drawable::glXDestroyPixmap,
        glXGetCurrentDisplayEXT => context::glXGetCurrentDisplay,
        glXGetCurrentReadDrawableSGI => context::glXGetCurrentReadDrawable,
        glXGetFBConfigAttribSGIX => config::glXGetFBConfigAttrib,
        glXGetProcAddress => crate::exports::address_of,
        glXGetProcAddressARB => crate::exports::address_of,
        glXGetSelectedEventSGIX => drawable::glXGetSelectedEvent,
        glXGetVisualFromFBConfigSGIX => config::glXGetVisualFromFBConfig,
        glXMakeCurrentReadSGI => context::glXMakeContextCurrent,
        glXQueryGLXPbufferSGIX => drawable::glXQueryDrawable,
        glXSelectEventSGIX => drawable::glXSelectEvent,
    }
}

crate::exports::lookup_among! {
    alias {
        glXChooseFBConfigSGIX glXCreateContextWithConfigSGIX glXDestroyGLXPbufferSGIX glXDestroyGLXPixmap
        glXGetCurrentDisplayEXT glXGetCurrentReadDrawableSGI glXGetFBConfigAttribSGIX glXGetProcAddress
        glXGetProcAddressARB glXGetSelectedEventSGIX glXGetVisualFromFBConfigSGIX glXMakeCurrentReadSGI
        glXQueryGLXPbufferSGIX glXSelectEventSGIX
    }
    config {
        glXChooseFBConfig glXChooseVisual glXGetConfig glXGetFBConfigAttrib glXGetFBConfigFromVisualSGIX glXGetFBConfigs
        glXGetVisualFromFBConfig
    }
    context {
        glXCopyContext glXCreateContext glXCreateContextAttribsARB glXCreateNewContext glXDestroyContext
        glXGetCurrentContext glXGetCurrentDisplay glXGetCurrentDrawable glXGetCurrentReadDrawable glXIsDirect
        glXMakeContextCurrent glXMakeCurrent glXQueryContext glXWaitGL glXWaitX
    }
    display { glXGetClientString glXQueryExtension glXQueryExtensionsString glXQueryServerString glXQueryVersion }
    drawable {
        glXCreateGLXPbufferSGIX glXCreateGLXPixmap glXCreateGLXPixmapWithConfigSGIX glXCreatePbuffer glXCreatePixmap
        glXCreateWindow glXDestroyPbuffer glXDestroyPixmap glXDestroyWindow glXGetSelectedEvent glXQueryDrawable
        glXSelectEvent
    }
    font { glXUseXFont }
    renderer {
        glXQueryCurrentRendererIntegerMESA glXQueryCurrentRendererStringMESA glXQueryRendererIntegerMESA
        glXQueryRendererStringMESA
    }
    retrace {
        glXGetMscRateOML glXGetSyncValuesOML glXGetVideoSyncSGI glXSwapBuffersMscOML glXWaitForMscOML glXWaitForSbcOML
        glXWaitVideoSyncSGI
    }
    swap { glXGetSwapIntervalMESA glXSwapBuffers glXSwapIntervalEXT glXSwapIntervalMESA glXSwapIntervalSGI }
    texture { glXBindTexImageEXT glXReleaseTexImageEXT }
}
