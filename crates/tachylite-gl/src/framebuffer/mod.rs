//! Framebuffers and renderbuffers (chapter 9), and the commands that work on a whole one (section 17.4, chapter 18).
//!
//! A framebuffer only names images. Each use checks its completeness and looks the images up, so nothing has to be told
//! when a texture changes. The draw path keeps its [`DrawTargets`] until [`Dirty::FRAMEBUFFER`](crate::Dirty) is set.

mod attach;
mod completeness;
mod limits;
mod object;
mod pixels;
mod points;
mod queries;
mod renderbuffer;
mod selection;
mod surface;
mod targets;

pub use self::attach::TexturePart;
pub use self::completeness::{Incomplete, Shape};
pub use self::object::{Framebuffer, FramebufferParameter};
pub(crate) use self::pixels::ColorRange;
pub use self::pixels::{BlitFilter, BlitRequest, BufferClear, ClearColor, Mapping, ReadSource, Rectangle};
pub use self::points::{AttachmentPoint, BufferMask, BufferName, ColorBuffer, FramebufferTarget, Side, WindowBuffer};
pub(crate) use self::queries::get;
pub use self::renderbuffer::{Renderbuffer, RenderbufferTarget};
pub use self::surface::{Presenter, Surface, SurfaceConfig};
pub use self::targets::{ColorTarget, DrawTargets};
use crate::{Namespace, Object};

pub struct FramebufferState {
    pub objects: Namespace<Framebuffer>,
    draw: Object<Framebuffer>,
    read: Object<Framebuffer>,
    /// A context may draw to one surface and read from another, so it has two default framebuffers.
    default_draw: Object<Framebuffer>,
    default_read: Object<Framebuffer>,
    has_had_surface: bool,
    renderbuffer: Option<Object<Renderbuffer>>,
}

impl FramebufferState {
    pub(crate) fn new() -> Self {
        let (draw, read) = (Object::unnamed(Framebuffer::window()), Object::unnamed(Framebuffer::window()));
        Self {
            objects: Namespace::new("framebuffer"),
            default_draw: draw.clone(),
            default_read: read.clone(),
            draw,
            read,
            has_had_surface: false,
            renderbuffer: None,
        }
    }
}
