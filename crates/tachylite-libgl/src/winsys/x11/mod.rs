//! The X server, through core requests alone. `libxcb` and Xlib are loaded on first use.

mod font;
pub mod xlib;

use std::borrow::Cow;
use std::ffi::{CString, c_void};
use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use tachylite_vulkan::present::NativeWindow;
use x11rb::connection::{Connection as _, RequestConnection as _};
use x11rb::image::{BitsPerPixel, ColorComponent, Image, ImageOrder, PixelLayout, ScanlinePad};
use x11rb::protocol::xproto::{ConnectionExt as _, CreateGCAux, GcontextWrapper, VisualClass, Visualtype};
use x11rb::x11_utils::ExtensionInformation;
use x11rb::xcb_ffi::{XCBConnection, load_libxcb};

type Failure = Box<dyn std::error::Error>;

pub struct Connection {
    xcb: XCBConnection,
    is_closed: AtomicBool,
    /// The server's name, if the connection is Xlib's.
    xlib_name: Option<CString>,
    /// A second connection, for the Vulkan driver. It presents from its own thread, perhaps to a window that has just
    /// been destroyed, and on Xlib's connection the error would end the program.
    for_presenting: OnceLock<Option<XCBConnection>>,
}

/// A TrueColor visual.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Visual {
    pub id: u32,
    pub depth: u8,
}

impl Visual {
    /// Whether a compositor blends the window by its alpha.
    pub fn is_translucent(self) -> bool {
        self.depth == 32
    }
}

impl Connection {
    /// Connects to the server that `DISPLAY` names, and gives its default screen.
    pub fn open() -> Option<(Arc<Self>, usize)> {
        load_libxcb().ok()?;
        let (xcb, screen) = XCBConnection::connect(None).ok()?;
        Some((Self::new(xcb, None), screen))
    }

    /// # Safety
    /// `xcb` is an `xcb_connection_t` that stays open until the result is dropped or told with [`Self::mark_closed`].
    pub unsafe fn borrow(xcb: NonNull<c_void>, xlib_name: Option<CString>) -> Option<Arc<Self>> {
        load_libxcb().ok()?;
        // SAFETY: as the caller promised.
        unsafe { XCBConnection::from_raw_xcb_connection(xcb.as_ptr(), false) }.ok().map(|xcb| Self::new(xcb, xlib_name))
    }

    fn new(xcb: XCBConnection, xlib_name: Option<CString>) -> Arc<Self> {
        Arc::new(Self { xcb, is_closed: AtomicBool::new(false), xlib_name, for_presenting: OnceLock::new() })
    }

    /// Makes every later request fail without touching the connection.
    pub fn mark_closed(&self) {
        self.is_closed.store(true, Ordering::Release);
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed.load(Ordering::Acquire)
    }

    fn live(&self) -> Option<&XCBConnection> {
        (!self.is_closed()).then_some(&self.xcb)
    }

    pub fn screen_count(&self) -> usize {
        self.xcb.setup().roots.len()
    }

    fn true_color_visuals(&self, screen: usize) -> impl Iterator<Item = (u8, &Visualtype)> {
        let depths = self.xcb.setup().roots.get(screen).into_iter().flat_map(|screen| &screen.allowed_depths);
        let visuals = depths.flat_map(|depth| depth.visuals.iter().map(|visual| (depth.depth, visual)));
        visuals.filter(|(_, visual)| visual.class == VisualClass::TRUE_COLOR)
    }

    /// The visuals of a screen that GL can draw in, the default one first.
    pub fn visuals(&self, screen: usize) -> Vec<Visual> {
        let Some(root) = self.xcb.setup().roots.get(screen) else { return Vec::new() };
        let visuals = self.true_color_visuals(screen).map(|(depth, visual)| Visual { id: visual.visual_id, depth });
        let mut visuals: Vec<_> =
            visuals.filter(|visual| visual.depth == root.root_depth || visual.is_translucent()).collect();
        visuals.sort_by_key(|visual| visual.id != root.root_visual);
        visuals
    }

    /// The size and depth of a window or pixmap, if it exists. This is a round trip.
    pub fn geometry(&self, drawable: u32) -> Option<([u32; 2], u8)> {
        let reply = self.live()?.get_geometry(drawable).ok()?.reply().ok()?;
        Some(([reply.width.into(), reply.height.into()], reply.depth))
    }

    /// The visual of a window, or `None` for anything else.
    pub fn window_visual(&self, window: u32) -> Option<u32> {
        Some(self.live()?.get_window_attributes(window).ok()?.reply().ok()?.visual)
    }

    /// An identifier that no resource of the server will have.
    pub fn new_id(&self) -> Option<u32> {
        self.live()?.generate_id().ok()
    }

    pub fn extension(&self, name: &'static str) -> Option<ExtensionInformation> {
        self.live()?.extension_information(name).ok()?
    }

    /// Waits until the server has done all that we, the program and the Vulkan driver have asked of it.
    pub fn synchronize(&self) {
        for xcb in self.live().into_iter().chain(self.for_presenting.get().into_iter().flatten()) {
            let _ = xcb.get_input_focus().map(|request| request.reply());
        }
    }

    pub fn native_window(&self, window: u32) -> Option<NativeWindow> {
        let connect = || Some(XCBConnection::connect(Some(self.xlib_name.as_deref()?)).ok()?.0);
        let xcb = self.for_presenting.get_or_init(connect).as_ref().unwrap_or(self.live()?);
        Some(NativeWindow::Xcb { connection: xcb.get_raw_xcb_connection(), window })
    }

    /// Draws BGRA rows, top first, into a window or pixmap.
    pub fn put_pixels(&self, drawable: u32, [width, height]: [u32; 2], pixels: &[u8]) -> Result<(), Failure> {
        let (xcb, (_, depth)) = self.live().zip(self.geometry(drawable)).ok_or("the drawable is gone")?;
        let (width, height, pixels) = (width.try_into()?, height.try_into()?, Cow::Borrowed(pixels));
        let image = Image::new(
            width,
            height,
            ScanlinePad::Pad32,
            depth.max(24),
            BitsPerPixel::B32,
            ImageOrder::LsbFirst,
            pixels,
        )?;
        let image = if matches!(depth, 24 | 32) {
            image.native(xcb.setup())?
        } else {
            let mut visuals = (0..self.screen_count()).flat_map(|screen| self.true_color_visuals(screen));
            let (_, visual) = visuals.find(|visual| visual.0 == depth).ok_or("no visual has the drawable's depth")?;
            let channel = |shift| ColorComponent::new(8, shift);
            let ours = PixelLayout::new(channel(16)?, channel(8)?, channel(0)?);
            image.reencode(ours, PixelLayout::from_visual_type(*visual)?, xcb.setup())?
        };
        let (context, created) = GcontextWrapper::create_gc_and_get_cookie(xcb, drawable, &CreateGCAux::new())?;
        // An error that nobody collects would reach the program's handler.
        created.check()?;
        for request in image.put(xcb, drawable, context.gcontext(), 0, 0)? {
            request.check()?;
        }
        Ok(())
    }
}
