//! Window, pixmap and pbuffer surfaces (sections 3.5, 3.6 and 3.10).

use std::ffi::{c_ulong, c_void};
use std::ptr::NonNull;
use std::sync::Arc;

use super::config::EglConfig;
use super::display::{Session, with_session};
use super::enums::*;
use super::platform::WindowSystem;
use super::{Boolean, Error, Handle, Result, attributes, call, command};
use crate::ffi::{AttributeList, Attributes, Out};
use crate::winsys::current::{self, System};
use crate::winsys::{Config, Drawable, Native, SwapError, wayland};

const UNKNOWN: i32 = -1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Window,
    Pixmap,
    Pbuffer,
}

pub struct EglSurface {
    pub drawable: Arc<Drawable>,
    pub config: EglConfig,
    kind: Kind,
    settings: Settings,
}

/// The attributes that a program sets.
struct Settings {
    size: [u32; 2],
    is_largest: bool,
    is_srgb: bool,
    render_buffer: i32,
    swap_behavior: i32,
    mipmap_texture: i32,
    mipmap_level: i32,
}

impl Settings {
    fn parse(kind: Kind, attributes: impl Attributes) -> Result<Self> {
        let mut settings = Self {
            size: [0, 0],
            is_largest: false,
            is_srgb: false,
            render_buffer: if kind == Kind::Pixmap { SINGLE_BUFFER } else { BACK_BUFFER },
            swap_behavior: BUFFER_DESTROYED,
            mipmap_texture: 0,
            mipmap_level: 0,
        };
        for (name, value) in attributes {
            match (kind, name, value) {
                (_, GL_COLORSPACE, GL_COLORSPACE_LINEAR | GL_COLORSPACE_SRGB) => {
                    settings.is_srgb = value == GL_COLORSPACE_SRGB;
                }
                (_, VG_COLORSPACE, GL_COLORSPACE_SRGB) | (_, VG_ALPHA_FORMAT, VG_ALPHA_FORMAT_NONPRE) => {}
                (Kind::Window, RENDER_BUFFER, BACK_BUFFER | SINGLE_BUFFER) => settings.render_buffer = value,
                (Kind::Pbuffer, WIDTH | HEIGHT, _) => {
                    settings.size[usize::from(name == HEIGHT)] = value.try_into().map_err(|_| Error::BadParameter)?;
                }
                (Kind::Pbuffer, LARGEST_PBUFFER, _) => settings.is_largest = value != 0,
                (Kind::Pbuffer, MIPMAP_TEXTURE, _) => settings.mipmap_texture = (value != 0).into(),
                (Kind::Pbuffer, TEXTURE_FORMAT | TEXTURE_TARGET, NO_TEXTURE) => {}
                _ => return Err(Error::BadAttribute),
            }
        }
        Ok(settings)
    }
}

impl EglSurface {
    /// A window's `EGL_SINGLE_BUFFER` is only a request (section 3.5.1).
    pub fn buffer_drawn_to(&self) -> i32 {
        if self.kind == Kind::Pixmap { SINGLE_BUFFER } else { BACK_BUFFER }
    }

    /// `None` leaves the program's variable alone.
    fn attribute(&self, name: i32) -> Result<Option<i32>> {
        let settings = &self.settings;
        let of_pbuffer = |value| Ok((self.kind == Kind::Pbuffer).then_some(value));
        Ok(Some(match name {
            WIDTH | HEIGHT => {
                self.drawable.native_size().unwrap_or_else(|| self.drawable.size())[usize::from(name == HEIGHT)] as i32
            }
            CONFIG_ID => self.config.id,
            GL_COLORSPACE if settings.is_srgb => GL_COLORSPACE_SRGB,
            GL_COLORSPACE => GL_COLORSPACE_LINEAR,
            VG_COLORSPACE => GL_COLORSPACE_SRGB,
            VG_ALPHA_FORMAT => VG_ALPHA_FORMAT_NONPRE,
            HORIZONTAL_RESOLUTION | VERTICAL_RESOLUTION | PIXEL_ASPECT_RATIO => UNKNOWN,
            MULTISAMPLE_RESOLVE => MULTISAMPLE_RESOLVE_DEFAULT,
            RENDER_BUFFER => settings.render_buffer,
            SWAP_BEHAVIOR => settings.swap_behavior,
            BUFFER_AGE => self.drawable.buffer_age(),
            LARGEST_PBUFFER => return of_pbuffer(settings.is_largest.into()),
            TEXTURE_FORMAT | TEXTURE_TARGET => return of_pbuffer(NO_TEXTURE),
            MIPMAP_TEXTURE => return of_pbuffer(settings.mipmap_texture),
            MIPMAP_LEVEL => return of_pbuffer(settings.mipmap_level),
            _ => return Err(Error::BadAttribute),
        }))
    }
}

/// How a call names its native window or pixmap.
#[derive(Clone, Copy)]
enum Named {
    Nothing,
    /// An X11 identifier or a `wl_egl_window *`.
    Directly(usize),
    /// A pointer to an X11 identifier, or a `wl_egl_window *`.
    ByPointer(*mut c_void),
}

impl Session {
    /// # Safety
    /// A pointer in `named` is null or is what the display's platform asks for.
    unsafe fn native(&self, kind: Kind, named: Named, config: &EglConfig) -> Result<Option<Native>> {
        let invalid = if kind == Kind::Window { Error::BadNativeWindow } else { Error::BadNativePixmap };
        let pointer = match named {
            Named::Nothing => return Ok(None),
            Named::Directly(value) => std::ptr::with_exposed_provenance_mut(value),
            Named::ByPointer(pointer) => pointer,
        };
        let pointer = NonNull::new(pointer).ok_or(invalid)?;
        match &self.window_system {
            WindowSystem::X11 { connection, .. } => {
                // SAFETY: as the caller promised.
                let id = unsafe {
                    match named {
                        Named::ByPointer(_) if self.source.is_xcb() => pointer.cast::<u32>().read(),
                        Named::ByPointer(_) => pointer.cast::<c_ulong>().read() as u32,
                        _ => pointer.addr().get() as u32,
                    }
                };
                let native = Native::x11(connection, id).filter(|native| native.is_window() == (kind == Kind::Window));
                Error::BadAlloc.unless(!self.surfaces.values().any(|surface| surface.drawable.x11_id() == Some(id)))?;
                native.map(Some).ok_or(invalid)
            }
            WindowSystem::Wayland(display) if kind == Kind::Window => {
                // SAFETY: as the caller promised.
                let window = unsafe { wayland::Window::claim(*display, pointer) }.ok_or(Error::BadAlloc)?;
                Ok(Some(Native::Wayland { window, is_translucent: config.buffers.color_bits()[3] > 0 }))
            }
            WindowSystem::Wayland(_) => Err(Error::BadParameter),
            WindowSystem::None => Err(invalid),
        }
    }
}

/// # Safety
/// As for [`Session::native`].
unsafe fn create(display: Handle, config: Handle, kind: Kind, named: Named, attributes: impl Attributes) -> Handle {
    let create = |session: &mut Session| {
        let config = session.config(config)?;
        let mut settings = Settings::parse(kind, attributes)?;
        let max_side = config.max_side as u32;
        Error::BadAlloc.unless(settings.is_largest || settings.size.iter().all(|&side| side <= max_side))?;
        settings.size = settings.size.map(|side| side.min(max_side));
        Error::BadMatch.unless(!settings.is_srgb || config.buffers.can_be_srgb())?;
        // SAFETY: as the caller promised.
        let native = unsafe { session.native(kind, named, &config) }?;
        let buffers = Config { is_srgb: settings.is_srgb, is_double_buffered: kind != Kind::Pixmap, ..config.buffers };
        let drawable = match native {
            Some(native) => Drawable::on(native, buffers).ok_or(Error::BadNativeWindow)?,
            None => Drawable::offscreen(settings.size, buffers),
        };
        Ok(session.surfaces.insert(EglSurface { drawable, config, kind, settings }))
    };
    call(0, || with_session(display, create))
}

macro_rules! native_surface_functions {
    ($($name:ident($native:ty, $attribute:ty) => $kind:ident $named:ident;)*) => {$(
        /// # Safety
        /// `native` is what the display's platform asks for.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            display: Handle,
            config: Handle,
            native: $native,
            list: AttributeList<$attribute>,
        ) -> Handle {
            // SAFETY: as the caller promised.
            unsafe { create(display, config, Kind::$kind, Named::$named(native), attributes(list)) }
        }
    )*};
}

native_surface_functions! {
    eglCreateWindowSurface(usize, i32) => Window Directly;
    eglCreatePixmapSurface(usize, i32) => Pixmap Directly;
    eglCreatePlatformWindowSurface(*mut c_void, isize) => Window ByPointer;
    eglCreatePlatformPixmapSurface(*mut c_void, isize) => Pixmap ByPointer;
    eglCreatePlatformWindowSurfaceEXT(*mut c_void, i32) => Window ByPointer;
    eglCreatePlatformPixmapSurfaceEXT(*mut c_void, i32) => Pixmap ByPointer;
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePbufferSurface(display: Handle, config: Handle, list: AttributeList<i32>) -> Handle {
    // SAFETY: there is no pointer.
    unsafe { create(display, config, Kind::Pbuffer, Named::Nothing, attributes(list)) }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreatePbufferFromClientBuffer(
    display: Handle,
    _kind: i32,
    _buffer: usize,
    config: Handle,
    _list: AttributeList<i32>,
) -> Handle {
    // The one kind of client buffer is OpenVG's.
    call(0, || with_session(display, |session| session.config(config).and(Err(Error::BadParameter))))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySurface(display: Handle, surface: Handle) -> Boolean {
    // It may stay current, but the program is free to destroy the window now or to give it another surface.
    command(|| with_session(display, |session| session.surfaces.remove(surface)).map(|old| old.drawable.disconnect()))
}

fn with_surface<T>(display: Handle, surface: Handle, work: impl FnOnce(&mut EglSurface) -> Result<T>) -> Result<T> {
    with_session(display, |session| work(session.surfaces.get_mut(surface)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQuerySurface(display: Handle, surface: Handle, name: i32, value: Out<i32>) -> Boolean {
    command(|| {
        let answer = with_surface(display, surface, |surface| surface.attribute(name))?;
        Error::BadSurface.unless(name != BUFFER_AGE || current::handles(System::Egl).draw == surface)?;
        Error::BadParameter.unless(!value.is_null())?;
        answer.into_iter().for_each(|answer| value.set(answer));
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSurfaceAttrib(display: Handle, surface: Handle, name: i32, value: i32) -> Boolean {
    let set = |surface: &mut EglSurface| {
        match (name, value) {
            (MIPMAP_LEVEL, _) => surface.settings.mipmap_level = value,
            (SWAP_BEHAVIOR, BUFFER_DESTROYED) => surface.settings.swap_behavior = value,
            (SWAP_BEHAVIOR, BUFFER_PRESERVED) => {
                surface.drawable.keep_contents();
                surface.settings.swap_behavior = value;
            }
            (MULTISAMPLE_RESOLVE, MULTISAMPLE_RESOLVE_DEFAULT) => {}
            (MULTISAMPLE_RESOLVE, MULTISAMPLE_RESOLVE_BOX) => return Err(Error::BadMatch),
            (SWAP_BEHAVIOR | MULTISAMPLE_RESOLVE, _) => return Err(Error::BadParameter),
            _ => return Err(Error::BadAttribute),
        }
        Ok(())
    };
    command(|| with_surface(display, surface, set))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglBindTexImage(display: Handle, surface: Handle, buffer: i32) -> Boolean {
    // No configuration can be bound to a texture, so every pbuffer's format is `EGL_NO_TEXTURE`.
    let refuse = |surface: &mut EglSurface| {
        Error::BadParameter.unless(buffer == BACK_BUFFER)?;
        Err(if surface.kind == Kind::Pbuffer { Error::BadMatch } else { Error::BadSurface })
    };
    command(|| with_surface(display, surface, refuse))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseTexImage(display: Handle, surface: Handle, buffer: i32) -> Boolean {
    eglBindTexImage(display, surface, buffer)
}

/// A surface that this thread draws to, with no lock held.
fn current_drawable(display: Handle, handle: Handle) -> Result<(Kind, Arc<Drawable>)> {
    let found = with_surface(display, handle, |surface| Ok((surface.kind, surface.drawable.clone())))?;
    Error::BadSurface.unless(current::handles(System::Egl).draw == handle)?;
    Ok(found)
}

fn swap_error(error: SwapError, gone: Error) -> Error {
    match error {
        SwapError::Gone => gone,
        SwapError::OutOfMemory => Error::BadAlloc,
        SwapError::DeviceLost => Error::ContextLost,
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapBuffers(display: Handle, surface: Handle) -> Boolean {
    command(|| match current_drawable(display, surface)? {
        (Kind::Window, drawable) => drawable.swap().map_err(|error| swap_error(error, Error::BadNativeWindow)),
        _ => Ok(()),
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCopyBuffers(display: Handle, surface: Handle, pixmap: c_ulong) -> Boolean {
    command(|| {
        let (_, drawable) = current_drawable(display, surface)?;
        let WindowSystem::X11 { connection, .. } = with_session(display, |session| Ok(session.window_system.clone()))?
        else {
            return Err(Error::BadNativePixmap);
        };
        let target = Native::x11(&connection, pixmap as u32).filter(|native| !native.is_window());
        drawable
            .copy_to(target.ok_or(Error::BadNativePixmap)?)
            .map_err(|error| swap_error(error, Error::BadNativePixmap))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSwapInterval(display: Handle, interval: i32) -> Boolean {
    command(|| {
        with_session(display, |_| Ok(()))?;
        let binding = current::binding(System::Egl).filter(|binding| binding.handles.display == display);
        binding.ok_or(Error::BadContext)?.draw.ok_or(Error::BadSurface)?.set_swap_interval(interval.max(0));
        Ok(())
    })
}
