//! Windows, pixmaps and pbuffers (sections 3.3.4 to 3.3.6).

use std::ffi::c_ulong;
use std::sync::Arc;

use super::config::FbConfig;
use super::display::{State, with_state};
use super::enums::*;
use super::error::Request as Op;
use super::texture::{PixmapTexture, refresh_bound_pixmaps};
use super::{Display, Error, Handle, Result, Xid, call};
use crate::ffi::{AttributeList, Attributes, Out, guarded};
use crate::winsys::x11::xlib::VisualInfo;
use crate::winsys::{Config, Drawable, Native};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An X window used as GLX 1.2 does, with no `GLXWindow`.
    PlainWindow,
    Window,
    Pixmap,
    Pbuffer {
        is_largest: bool,
    },
}

#[derive(Clone)]
pub struct GlxDrawable {
    pub drawable: Arc<Drawable>,
    pub kind: Kind,
    pub config: &'static FbConfig,
    pub texture: PixmapTexture,
    /// No event is ever sent: contents are never clobbered.
    event_mask: c_ulong,
}

impl State {
    fn add(&mut self, drawable: Arc<Drawable>, kind: Kind, config: &'static FbConfig) -> Result<Xid> {
        let id = self.connection.new_id().ok_or(Error::Alloc)?.into();
        self.drawables.insert(id, GlxDrawable::new(drawable, kind, config));
        Ok(id)
    }

    fn window_entry(&self, window: Xid) -> Option<&GlxDrawable> {
        let is_window = |entry: &&GlxDrawable| matches!(entry.kind, Kind::PlainWindow | Kind::Window);
        self.drawables.values().filter(is_window).find(|entry| entry.drawable.x11_id() == Some(window as u32))
    }

    /// Nobody tells us when a plain window is destroyed, so they are checked whenever another window arrives.
    fn forget_destroyed_windows(&mut self) {
        self.drawables.retain(|_, entry| entry.kind != Kind::PlainWindow || entry.drawable.native_size().is_some());
    }

    fn open_window(&mut self, window: Xid, config: &FbConfig) -> Option<Arc<Drawable>> {
        self.forget_destroyed_windows();
        Drawable::on(Native::x11(&self.connection, window as u32).filter(Native::is_window)?, config.buffers)
    }

    /// Finds a drawable. An X window that has a `GLXWindow` shares its buffers, and any other gets `config`'s, or else
    /// its visual's.
    fn resolve(&mut self, id: Xid, config: Option<&'static FbConfig>) -> Result<&mut GlxDrawable> {
        if !self.drawables.contains_key(&id) {
            let known = self.window_entry(id).map(|entry| (entry.drawable.clone(), entry.config));
            let open = || {
                let config = config.or_else(|| self.config_of_visual(self.connection.window_visual(id as u32)?))?;
                Some((self.open_window(id, config)?, config))
            };
            let (drawable, config) = known.or_else(open).ok_or(Error::Drawable(id))?;
            self.drawables.insert(id, GlxDrawable::new(drawable, Kind::PlainWindow, config));
        }
        self.drawables.get_mut(&id).ok_or(Error::Drawable(id))
    }

    pub fn drawable(&mut self, id: Xid) -> Result<&mut GlxDrawable> {
        self.resolve(id, None)
    }

    pub fn drawable_for_context(&mut self, id: Xid, config: Option<&'static FbConfig>) -> Result<Arc<Drawable>> {
        Ok(self.resolve(id, config)?.drawable.clone())
    }

    fn create_pixmap(&mut self, config: Option<&'static FbConfig>, pixmap: Xid) -> Result<Xid> {
        let config = config.ok_or(Error::Config)?;
        Error::Match.unless(config.serves_pixmaps())?;
        let native = Native::x11(&self.connection, pixmap as u32).filter(|native| !native.is_window());
        // A pixmap is never swapped, so what is drawn has to go to its front buffer.
        let buffers = Config { is_double_buffered: false, ..config.buffers };
        let drawable = native.and_then(|native| Drawable::on(native, buffers)).ok_or(Error::NativePixmap(pixmap))?;
        self.add(drawable, Kind::Pixmap, config)
    }

    fn create_pbuffer(&mut self, config: Handle, mut size: [u32; 2], attributes: impl Attributes) -> Result<Xid> {
        let config = FbConfig::find(config).ok_or(Error::Config)?;
        let mut is_largest = false;
        for (name, value) in attributes {
            match name {
                PBUFFER_WIDTH | PBUFFER_HEIGHT => {
                    size[usize::from(name == PBUFFER_HEIGHT)] = value.try_into().map_err(|_| Error::Value)?;
                }
                LARGEST_PBUFFER => is_largest = value != 0,
                _ => {}
            }
        }
        let fitted = size.map(|side| side.min(config.max_side as u32));
        Error::Alloc.unless(is_largest || fitted == size)?;
        self.add(Drawable::offscreen(fitted, config.buffers), Kind::Pbuffer { is_largest }, config)
    }

    fn destroy(&mut self, id: Xid, is_right_kind: impl Fn(Kind) -> bool) -> Option<Arc<Drawable>> {
        self.drawables.get(&id).filter(|entry| is_right_kind(entry.kind))?;
        self.drawables.remove(&id).map(|entry| entry.drawable)
    }
}

impl GlxDrawable {
    fn new(drawable: Arc<Drawable>, kind: Kind, config: &'static FbConfig) -> Self {
        Self { drawable, kind, config, texture: PixmapTexture::default(), event_mask: 0 }
    }

    fn attribute(&self, name: i32) -> Option<i32> {
        let drawable = &self.drawable;
        Some(match name {
            WIDTH | HEIGHT => {
                drawable.native_size().unwrap_or_else(|| drawable.size())[usize::from(name == HEIGHT)] as i32
            }
            FBCONFIG_ID => self.config.id,
            SCREEN => self.config.screen as i32,
            PRESERVED_CONTENTS => 1,
            LARGEST_PBUFFER => (self.kind == Kind::Pbuffer { is_largest: true }).into(),
            TEXTURE_FORMAT => self.texture.format,
            TEXTURE_TARGET => self.texture.target,
            MIPMAP_TEXTURE => 0,
            Y_INVERTED => 1,
            EVENT_MASK => self.event_mask as i32,
            SWAP_INTERVAL => drawable.swap_interval().abs(),
            LATE_SWAPS_TEAR => (drawable.swap_interval() < 0).into(),
            MAX_SWAP_INTERVAL => Drawable::MAX_SWAP_INTERVAL,
            BACK_BUFFER_AGE => drawable.buffer_age(),
            _ => return None,
        })
    }
}

/// Runs a call under the display's lock.
fn request<T: Default>(display: Display, op: Op, work: impl FnOnce(&mut State) -> Result<T>) -> T {
    call(display, op, || with_state(display, work))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateWindow(display: Display, config: Handle, window: Xid, _: AttributeList<i32>) -> Xid {
    request(display, Op::CreateWindow, |state| {
        let config = FbConfig::find(config).ok_or(Error::Config)?;
        // A window can have only one swapchain, so every name for it has to lead to one drawable.
        let known = state.window_entry(window).map(|entry| entry.drawable.clone());
        let drawable = known.or_else(|| state.open_window(window, config)).ok_or(Error::NativeWindow(window))?;
        state.add(drawable, Kind::Window, config)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyWindow(display: Display, window: Xid) {
    request(display, Op::DestroyWindow, |state| {
        let drawable = state.destroy(window, |kind| kind == Kind::Window).ok_or(Error::Window(window))?;
        let was_alive = drawable.native_size().is_some();
        if !state.drawables.values().any(|entry| Arc::ptr_eq(&entry.drawable, &drawable)) {
            drawable.disconnect();
        }
        // A `GLXWindow` goes when its X window does.
        Error::Window(window).unless(was_alive)
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreatePixmap(display: Display, config: Handle, pixmap: Xid, list: AttributeList<i32>) -> Xid {
    request(display, Op::CreatePixmap, |state| {
        let (config, texture) = (FbConfig::find(config).ok_or(Error::Config)?, PixmapTexture::parse(list.pairs(0))?);
        Error::Config.unless(texture.format == TEXTURE_FORMAT_NONE || config.can_be_texture())?;
        let id = state.create_pixmap(Some(config), pixmap)?;
        state.drawable(id)?.texture = texture;
        Ok(id)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateGLXPixmapWithConfigSGIX(display: Display, config: Handle, pixmap: Xid) -> Xid {
    request(display, Op::CreatePixmap, |state| state.create_pixmap(FbConfig::find(config), pixmap))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateGLXPixmap(display: Display, visual: Option<&VisualInfo>, pixmap: Xid) -> Xid {
    request(display, Op::CreatePixmap, |state| {
        let config = visual.and_then(|visual| state.config_of_visual(visual.id as u32)).ok_or(Error::Value)?;
        state.create_pixmap(Some(config), pixmap)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyPixmap(display: Display, pixmap: Xid) {
    request(display, Op::DestroyPixmap, |state| {
        state.destroy(pixmap, |kind| kind == Kind::Pixmap).map(drop).ok_or(Error::Pixmap(pixmap))
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreatePbuffer(display: Display, config: Handle, list: AttributeList<i32>) -> Xid {
    glXCreateGLXPbufferSGIX(display, config, 0, 0, list)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXCreateGLXPbufferSGIX(
    display: Display,
    config: Handle,
    width: u32,
    height: u32,
    list: AttributeList<i32>,
) -> Xid {
    request(display, Op::CreatePbuffer, |state| state.create_pbuffer(config, [width, height], list.pairs(0)))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXDestroyPbuffer(display: Display, pbuffer: Xid) {
    request(display, Op::DestroyPbuffer, |state| {
        state.destroy(pbuffer, |kind| matches!(kind, Kind::Pbuffer { .. })).map(drop).ok_or(Error::Pbuffer(pbuffer))
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryDrawable(display: Display, drawable: Xid, name: i32, value: Out<i32>) {
    // A compositor asks this as it begins each frame.
    if name == BACK_BUFFER_AGE {
        guarded(|| refresh_bound_pixmaps(display));
    }
    request(display, Op::GetDrawableAttributes, |state| {
        state.drawable(drawable)?.attribute(name).into_iter().for_each(|answer| value.set(answer));
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXSelectEvent(display: Display, drawable: Xid, mask: c_ulong) {
    request(display, Op::ChangeDrawableAttributes, |state| {
        state.drawable(drawable).map(|entry| entry.event_mask = mask)
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetSelectedEvent(display: Display, drawable: Xid, mask: Out<c_ulong>) {
    request(display, Op::GetDrawableAttributes, |state| {
        state.drawable(drawable).map(|entry| mask.set(entry.event_mask))
    });
}
