//! A window or pixmap, and its pixels as rows of BGRA bytes, top first.

use std::borrow::Cow;
use std::sync::Arc;

use tachylite_vulkan::vk;
use x11rb::connection::Connection as _;
use x11rb::image::{BitsPerPixel, ColorComponent, Image, ImageOrder, PixelLayout, ScanlinePad};
use x11rb::protocol::xproto::{CreateGCAux, GcontextWrapper};

use super::{Connection, Failure};

#[derive(Clone)]
pub struct Drawable {
    pub connection: Arc<Connection>,
    pub id: u32,
    pub root: u32,
    pub depth: u8,
    pub is_window: bool,
    /// Whether what is put there is made opaque first.
    pub ignores_alpha: bool,
}

impl Drawable {
    pub fn find(connection: &Arc<Connection>, id: u32) -> Option<Self> {
        let (geometry, is_window) = (connection.geometry(id)?, connection.window_visual(id).is_some());
        let (root, depth) = (geometry.root, geometry.depth);
        Some(Self { connection: connection.clone(), id, root, depth, is_window, ignores_alpha: false })
    }

    /// Gives `None` once it is destroyed. This is a round trip.
    pub fn size(&self) -> Option<[u32; 2]> {
        self.connection.geometry(self.id).map(|geometry| [geometry.width.into(), geometry.height.into()])
    }

    /// Whether a compositor blends it by its alpha.
    pub fn is_translucent(&self) -> bool {
        self.depth == 32
    }

    /// Whether its pixels are colours, and not a bitmap's bits or a mask.
    pub fn has_colors(&self) -> bool {
        self.has_byte_channels() || self.layout().is_ok()
    }

    fn has_byte_channels(&self) -> bool {
        matches!(self.depth, 24 | 32)
    }

    fn layout(&self) -> Result<PixelLayout, Failure> {
        let connection = &self.connection;
        let mut visuals = (0..connection.screen_count()).flat_map(|screen| connection.true_color_visuals(screen));
        let (_, visual) = visuals.find(|visual| visual.0 == self.depth).ok_or("no visual has the drawable's depth")?;
        Ok(PixelLayout::from_visual_type(*visual)?)
    }

    pub fn put_pixels(&self, area: vk::Rect2D, pixels: &mut [u8]) -> Result<(), Failure> {
        let xcb = self.connection.live().ok_or("the display is closed")?;
        if self.ignores_alpha {
            make_opaque(pixels);
        }
        let (width, height) = (area.extent.width.try_into()?, area.extent.height.try_into()?);
        let (depth, pixels) = (if self.is_translucent() { 32 } else { 24 }, Cow::Borrowed(&*pixels));
        let image =
            Image::new(width, height, ScanlinePad::Pad32, depth, BitsPerPixel::B32, ImageOrder::LsbFirst, pixels)?;
        let image = match self.has_byte_channels() {
            true => image.native(xcb.setup())?,
            false => image.reencode(bgra_layout()?, self.layout()?, xcb.setup())?,
        };
        let (context, created) = GcontextWrapper::create_gc_and_get_cookie(xcb, self.id, &CreateGCAux::new())?;
        // An error that nobody collects would reach the program's handler.
        created.check()?;
        let requests =
            image.put(xcb, self.id, context.gcontext(), area.offset.x.try_into()?, area.offset.y.try_into()?)?;
        let outcomes: Vec<_> = requests.into_iter().map(|request| request.check()).collect();
        Ok(outcomes.into_iter().collect::<Result<(), _>>()?)
    }

    /// Alpha is 1 unless the drawable has its own.
    pub fn pixels(&self, [width, height]: [u32; 2]) -> Result<Vec<u8>, Failure> {
        let xcb = self.connection.live().ok_or("the display is closed")?;
        let (image, _) = Image::get(xcb, self.id, 0, 0, width.try_into()?, height.try_into()?)?;
        let mut pixels = if self.has_byte_channels() {
            image.convert(ScanlinePad::Pad32, BitsPerPixel::B32, ImageOrder::LsbFirst).data().to_vec()
        } else {
            let (theirs, ours) = (self.layout()?, bgra_layout()?);
            let places = (0..image.height()).flat_map(|y| (0..image.width()).map(move |x| (x, y)));
            places.flat_map(|(x, y)| ours.encode(theirs.decode(image.get_pixel(x, y))).to_le_bytes()).collect()
        };
        if !self.is_translucent() || self.ignores_alpha {
            make_opaque(&mut pixels);
        }
        Ok(pixels)
    }
}

fn bgra_layout() -> Result<PixelLayout, Failure> {
    let channel = |shift| ColorComponent::new(8, shift);
    Ok(PixelLayout::new(channel(16)?, channel(8)?, channel(0)?))
}

fn make_opaque(pixels: &mut [u8]) {
    pixels.as_chunks_mut::<4>().0.iter_mut().for_each(|pixel| pixel[3] = u8::MAX);
}
