//! Window, pixmap and pbuffer surfaces (section 3.5).

use std::ffi::{CStr, c_ulong, c_void};
use std::ptr::NonNull;
use std::sync::Arc;

use super::config::EglConfig;
use super::display::{Session, with_session};
use super::enums::*;
use super::platform::WindowSystem;
use super::swap::PartialUpdate;
use super::texture::BoundTexture;
use super::{Boolean, Error, Handle, Result, attributes, call, command};
use crate::ffi::{AttributeList, Attributes, Out};
use crate::gbm;
use crate::winsys::current::{self, System};
use crate::winsys::{Config, Drawable, Native, wayland, x11};

const UNKNOWN: i32 = -1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Window,
    Pixmap,
    Pbuffer,
}

impl Kind {
    fn bit(self) -> i32 {
        match self {
            Self::Window => WINDOW_BIT,
            Self::Pixmap => PIXMAP_BIT,
            Self::Pbuffer => PBUFFER_BIT,
        }
    }

    fn bad_native(self) -> Error {
        if self == Self::Window { Error::BadNativeWindow } else { Error::BadNativePixmap }
    }
}

pub struct EglSurface {
    pub drawable: Arc<Drawable>,
    pub config: EglConfig,
    pub kind: Kind,
    pub settings: Settings,
    pub partial_update: PartialUpdate,
    pub texture: Option<BoundTexture>,
}

/// The attributes that a program sets.
pub struct Settings {
    size: [u32; 2],
    is_largest: bool,
    is_srgb: bool,
    render_buffer: i32,
    pub swap_behavior: i32,
    pub is_opaque: bool,
    pub texture_format: i32,
    texture_target: i32,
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
            is_opaque: false,
            texture_format: NO_TEXTURE,
            texture_target: NO_TEXTURE,
            mipmap_texture: 0,
            mipmap_level: 0,
        };
        for (name, value) in attributes {
            match (kind, name, value) {
                (_, GL_COLORSPACE, GL_COLORSPACE_LINEAR | GL_COLORSPACE_SRGB) => {
                    settings.is_srgb = value == GL_COLORSPACE_SRGB;
                }
                (_, VG_COLORSPACE, GL_COLORSPACE_SRGB) | (_, VG_ALPHA_FORMAT, VG_ALPHA_FORMAT_NONPRE) => {}
                // No configuration has the bit that these need.
                (_, VG_COLORSPACE, GL_COLORSPACE_LINEAR) | (_, VG_ALPHA_FORMAT, VG_ALPHA_FORMAT_PRE) => {
                    return Err(Error::BadMatch);
                }
                (Kind::Window, PRESENT_OPAQUE, 0 | 1) => settings.is_opaque = value == 1,
                (Kind::Window, RENDER_BUFFER, BACK_BUFFER | SINGLE_BUFFER) => settings.render_buffer = value,
                (Kind::Pbuffer, WIDTH | HEIGHT, _) => {
                    settings.size[usize::from(name == HEIGHT)] = value.try_into().map_err(|_| Error::BadParameter)?;
                }
                (Kind::Pbuffer, LARGEST_PBUFFER, _) => settings.is_largest = value != 0,
                (Kind::Pbuffer, MIPMAP_TEXTURE, _) => settings.mipmap_texture = (value != 0).into(),
                (Kind::Pbuffer, TEXTURE_FORMAT, NO_TEXTURE | TEXTURE_RGB | TEXTURE_RGBA) => {
                    settings.texture_format = value
                }
                (Kind::Pbuffer, TEXTURE_TARGET, NO_TEXTURE | TEXTURE_2D) => settings.texture_target = value,
                _ => return Err(Error::BadAttribute),
            }
        }
        Error::BadMatch.unless((settings.texture_format == NO_TEXTURE) == (settings.texture_target == NO_TEXTURE))?;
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
            PRESENT_OPAQUE => settings.is_opaque.into(),
            LARGEST_PBUFFER => return of_pbuffer(settings.is_largest.into()),
            TEXTURE_FORMAT => return of_pbuffer(settings.texture_format),
            TEXTURE_TARGET => return of_pbuffer(settings.texture_target),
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
    /// An X11 identifier, a `wl_egl_window *` or a `gbm_surface *`.
    Directly(usize),
    /// A pointer to an X11 identifier, or one of the other two.
    ByPointer(*mut c_void),
}

/// What a surface shows its frames in.
enum Destination {
    Nothing,
    Native(Native),
    Gbm(gbm::Surface),
}

impl Session {
    pub fn pixmap(&self, id: u32) -> Option<x11::Drawable> {
        let WindowSystem::X11 { connection, .. } = &self.window_system else { return None };
        x11::Drawable::find(connection, id).filter(|drawable| !drawable.is_window)
    }

    /// # Safety
    /// A pointer in `named` is null or is what the display's platform asks for.
    unsafe fn native(&self, kind: Kind, named: Named, config: &EglConfig) -> Result<Destination> {
        let invalid = kind.bad_native();
        let pointer = match named {
            Named::Nothing => return Ok(Destination::Nothing),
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
                let native = native.ok_or(invalid)?;
                Error::BadMatch.unless(native.as_x11().is_some_and(x11::Drawable::has_colors))?;
                Ok(Destination::Native(native))
            }
            WindowSystem::Wayland(display) if kind == Kind::Window => {
                // SAFETY: as the caller promised.
                let window = unsafe { wayland::Window::claim(*display, pointer) }.ok_or(Error::BadAlloc)?;
                Ok(Destination::Native(Native::Wayland { window, is_translucent: config.buffers.color_bits()[3] > 0 }))
            }
            WindowSystem::Gbm(_) if kind == Kind::Window => {
                // SAFETY: as the caller promised.
                let window = unsafe { gbm::Surface::claim(pointer) }.ok_or(Error::BadAlloc)?;
                if !window.suits(&config.buffers) {
                    return Err(Error::BadMatch.because("the GBM surface has channels of another size"));
                }
                Ok(Destination::Gbm(window))
            }
            WindowSystem::Wayland(_) | WindowSystem::Gbm(_) => Err(Error::BadParameter),
            WindowSystem::None => Err(invalid),
        }
    }
}

/// # Safety
/// As for [`Session::native`].
unsafe fn create(
    name: &CStr,
    display: Handle,
    config: Handle,
    kind: Kind,
    named: Named,
    attributes: impl Attributes,
) -> Handle {
    let create = |session: &mut Session| {
        // Where there is no window system, that is the first thing wrong (EGL_MESA_platform_surfaceless).
        kind.bad_native().unless(kind == Kind::Pbuffer || !matches!(session.window_system, WindowSystem::None))?;
        let config = session.config(config)?;
        let mut settings = Settings::parse(kind, attributes)?;
        Error::BadAttribute.unless(settings.texture_format == NO_TEXTURE || config.can_be_texture())?;
        let max_side = config.max_side as u32;
        Error::BadAlloc.unless(settings.is_largest || settings.size.iter().all(|&side| side <= max_side))?;
        settings.size = settings.size.map(|side| side.min(max_side));
        Error::BadMatch.unless(!settings.is_srgb || config.buffers.can_be_srgb())?;
        // SAFETY: as the caller promised.
        let native = unsafe { session.native(kind, named, &config) }?;
        Error::BadMatch.unless(config.surface_types & kind.bit() != 0)?;
        let buffers = Config { is_srgb: settings.is_srgb, is_double_buffered: kind != Kind::Pixmap, ..config.buffers };
        let drawable = match native {
            Destination::Native(mut native) => {
                if settings.is_opaque {
                    native.make_opaque();
                }
                Drawable::on(native, buffers).ok_or(kind.bad_native())?
            }
            Destination::Gbm(window) => Drawable::on_gbm(window, buffers),
            Destination::Nothing => Drawable::offscreen(settings.size, buffers),
        };
        let partial_update = PartialUpdate::default();
        Ok(session.surfaces.insert(EglSurface { drawable, config, kind, settings, partial_update, texture: None }))
    };
    call(name, display, 0, || with_session(display, create))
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
            let name = CStr::from_bytes_until_nul(concat!(stringify!($name), "\0").as_bytes()).unwrap_or_default();
            // SAFETY: as the caller promised.
            unsafe { create(name, display, config, Kind::$kind, Named::$named(native), attributes(list)) }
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
    unsafe { create(c"eglCreatePbufferSurface", display, config, Kind::Pbuffer, Named::Nothing, attributes(list)) }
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
    call(c"eglCreatePbufferFromClientBuffer", display, 0, || {
        with_session(display, |session| session.config(config).and(Err(Error::BadParameter)))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySurface(display: Handle, surface: Handle) -> Boolean {
    // It may stay current, but the program is free to destroy the window now or to give it another surface.
    command(c"eglDestroySurface", surface, || {
        with_session(display, |session| session.surfaces.remove(surface)).map(|old| old.drawable.disconnect())
    })
}

pub fn with_surface<T>(display: Handle, surface: Handle, work: impl FnOnce(&mut EglSurface) -> Result<T>) -> Result<T> {
    with_session(display, |session| work(session.surfaces.get_mut(surface)?))
}

fn buffer_age(display: Handle, handle: Handle) -> Result<i32> {
    let drawable = with_surface(display, handle, |surface| {
        Error::BadSurface.unless(current::handles(System::Egl).draw == handle)?;
        if surface.partial_update == PartialUpdate::NotBegun {
            surface.partial_update = PartialUpdate::AgeIsKnown;
        }
        Ok(surface.drawable.clone())
    })?;
    // A compositor asks this as it begins each frame.
    super::image::fetch_pixmaps();
    Ok(drawable.buffer_age())
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQuerySurface(display: Handle, surface: Handle, name: i32, value: Out<i32>) -> Boolean {
    command(c"eglQuerySurface", surface, || {
        let answer = match name {
            BUFFER_AGE => Some(buffer_age(display, surface)?),
            _ => with_surface(display, surface, |surface| surface.attribute(name))?,
        };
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
    command(c"eglSurfaceAttrib", surface, || with_surface(display, surface, set))
}
