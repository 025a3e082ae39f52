//! The X server, through the core protocol, Present and RandR. `libxcb` and Xlib are loaded on first use.

mod drawable;
mod font;
mod private;
mod retrace;
pub mod xlib;

use std::ffi::{CString, c_void};
use std::ptr::NonNull;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;
use tachylite_vulkan::present::NativeWindow;
use x11rb::connection::{Connection as _, RequestConnection as _};
use x11rb::protocol::xproto::{ConnectionExt as _, GetGeometryReply, VisualClass, Visualtype};
use x11rb::x11_utils::ExtensionInformation;
use x11rb::xcb_ffi::{XCBConnection, load_libxcb};

pub use self::drawable::Drawable;
use self::private::{GrabWatch, PrivateConnection};
pub use self::retrace::Retrace;
use self::retrace::RetraceClock;

pub type Failure = Box<dyn std::error::Error>;

pub struct Connection {
    xcb: XCBConnection,
    is_closed: AtomicBool,
    owner: Owner,
    for_presenting: PrivateConnection,
    for_probing: PrivateConnection,
    grab_watch: Mutex<GrabWatch>,
    for_retraces: PrivateConnection,
    retrace_clock: Mutex<RetraceClock>,
}

/// Who opened a connection.
enum Owner {
    /// The program, through Xlib, to the server of this name.
    Xlib(CString),
    Xcb,
    Ours,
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
        Some((Self::new(xcb, Owner::Ours), screen))
    }

    /// # Safety
    /// `xcb` is an `xcb_connection_t` that stays open until the result is dropped or told with [`Self::mark_closed`].
    pub unsafe fn borrow(xcb: NonNull<c_void>, xlib_name: Option<CString>) -> Option<Arc<Self>> {
        load_libxcb().ok()?;
        // SAFETY: as the caller promised.
        let xcb = unsafe { XCBConnection::from_raw_xcb_connection(xcb.as_ptr(), false) }.ok()?;
        Some(Self::new(xcb, xlib_name.map_or(Owner::Xcb, Owner::Xlib)))
    }

    fn new(xcb: XCBConnection, owner: Owner) -> Arc<Self> {
        let (is_closed, for_presenting, for_probing, grab_watch, for_retraces, retrace_clock) = Default::default();
        Arc::new(Self { xcb, is_closed, owner, for_presenting, for_probing, grab_watch, for_retraces, retrace_clock })
    }

    fn xlib_server(&self) -> Option<&CString> {
        if let Owner::Xlib(server) = &self.owner { Some(server) } else { None }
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

    pub fn root(self: &Arc<Self>, screen: usize) -> Option<Drawable> {
        Drawable::find(self, self.xcb.setup().roots.get(screen)?.root)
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

    fn geometry(&self, drawable: u32) -> Option<GetGeometryReply> {
        let request = self.live()?.get_geometry(drawable).ok()?;
        self.grab_watch.lock().note_request(request.sequence_number());
        request.reply().ok()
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
        let presenting = self.for_presenting.if_open().filter(|_| !self.is_grabbed());
        for xcb in self.live().into_iter().chain(presenting) {
            let _ = xcb.get_input_focus().map(|request| request.reply());
        }
    }

    pub fn raw(&self) -> Option<*mut c_void> {
        self.live().map(XCBConnection::get_raw_xcb_connection)
    }

    pub fn native_window(&self, window: u32) -> Option<NativeWindow> {
        let private = self.xlib_server().and_then(|server| self.for_presenting.get(Some(server)).ok()?);
        let xcb = private.unwrap_or(self.live()?);
        Some(NativeWindow::Xcb { connection: xcb.get_raw_xcb_connection(), window })
    }
}
