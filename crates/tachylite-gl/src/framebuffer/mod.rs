//! Framebuffers and renderbuffers (chapter 9).
//!
//! A framebuffer only names images. Each use checks its completeness and looks the images up, so nothing has to be told
//! when a texture changes. The draw path keeps its [`DrawTargets`] until [`Dirty::FRAMEBUFFER`](crate::Dirty) is set.

mod color_range;
mod completeness;
mod intermediate;
mod object;
mod points;
mod rectangle;
mod renderbuffer;
mod surface;
mod targets;
mod transfer;

use std::sync::Arc;

pub(crate) use self::color_range::ColorRange;
pub(crate) use self::completeness::ImageFacts;
pub use self::completeness::{Incomplete, Shape};
pub(crate) use self::intermediate::Intermediate;
pub(crate) use self::object::{Attachment, Attachments, Buffers, Slot};
pub use self::object::{Framebuffer, FramebufferParameter};
pub use self::points::{AttachmentPoint, BufferMask, BufferName, ColorBuffer, FramebufferTarget, Side, WindowBuffer};
pub use self::rectangle::{Mapping, Rectangle};
pub use self::renderbuffer::{Renderbuffer, RenderbufferTarget};
pub(crate) use self::surface::Hud;
pub use self::surface::{Presenter, Surface, SurfaceConfig};
pub use self::targets::{ColorTarget, DrawTargets};
pub(crate) use self::transfer::{Transfer, copy_rectangle, scratch_image};
use crate::{Dirty, Name, Namespace, Naming, Object, Result};

pub struct FramebufferState {
    objects: Namespace<Framebuffer>,
    draw: Object<Framebuffer>,
    read: Object<Framebuffer>,
    /// A context may draw to one surface and read from another, so it has two default framebuffers.
    default_draw: Object<Framebuffer>,
    default_read: Object<Framebuffer>,
    has_had_surface: bool,
    renderbuffer: Option<Object<Renderbuffer>>,
    /// Those of the framebuffer that was last drawn to. Most have none.
    pub(crate) intermediates: Vec<Intermediate>,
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
            intermediates: Vec::new(),
        }
    }

    #[inline]
    pub fn names(&self) -> &Namespace<Framebuffer> {
        &self.objects
    }

    #[inline]
    pub fn names_mut(&mut self) -> &mut Namespace<Framebuffer> {
        &mut self.objects
    }

    #[inline]
    pub(crate) fn draw(&self) -> &Object<Framebuffer> {
        &self.draw
    }

    #[inline]
    pub(crate) fn read(&self) -> &Object<Framebuffer> {
        &self.read
    }

    pub(crate) fn default_framebuffer(&self, target: FramebufferTarget) -> &Object<Framebuffer> {
        if target == FramebufferTarget::Read { &self.default_read } else { &self.default_draw }
    }

    /// Returns what the binding makes dirty.
    pub(crate) fn bind(&mut self, target: FramebufferTarget, name: Name, naming: Naming) -> Result<Dirty> {
        let (draw, read) = if name.is_zero() {
            (self.default_draw.clone(), self.default_read.clone())
        } else {
            let object = self.objects.get_or_make(name, naming, Framebuffer::new)?;
            (object.clone(), object)
        };
        if target != FramebufferTarget::Draw {
            self.read = read;
        }
        if target == FramebufferTarget::Read || self.draw == draw {
            return Ok(Dirty::empty());
        }
        self.draw = draw;
        Ok(Dirty::FRAMEBUFFER)
    }

    /// Returns what the deletion makes dirty.
    pub(crate) fn delete(&mut self, name: Name) -> Dirty {
        let Some(object) = self.objects.remove(name) else { return Dirty::empty() };
        if self.read == object {
            self.read = self.default_read.clone();
        }
        if self.draw != object {
            return Dirty::empty();
        }
        self.draw = self.default_draw.clone();
        Dirty::FRAMEBUFFER
    }

    /// Takes whatever `is_gone` picks out of the bound framebuffers, and returns what that makes dirty. Other
    /// framebuffers keep it (section 5.1.2).
    pub(crate) fn detach(&self, is_gone: impl Fn(&Attachment) -> bool) -> Dirty {
        let mut dirty = Dirty::empty();
        for framebuffer in [&self.draw, &self.read] {
            if let Buffers::Attached(attachments) = &mut framebuffer.borrow_mut().buffers {
                let Attachments { colors, depth, stencil, .. } = &mut **attachments;
                for place in colors.iter_mut().chain([depth, stencil]) {
                    if place.take_if(|attachment| is_gone(attachment)).is_some() {
                        dirty = Dirty::FRAMEBUFFER;
                    }
                }
            }
        }
        dirty
    }

    /// Makes surfaces the default framebuffers. Returns the size of `draw` if it is the first to be drawn to.
    pub(crate) fn set_surfaces(
        &mut self,
        draw: Option<Arc<Surface>>,
        read: Option<Arc<Surface>>,
        is_es: bool,
    ) -> Option<[u32; 2]> {
        let first_size = draw.as_ref().filter(|_| !self.has_had_surface).map(|surface| surface.size());
        self.has_had_surface |= draw.is_some();
        self.default_draw.borrow_mut().set_surface(draw, is_es);
        self.default_read.borrow_mut().set_surface(read, is_es);
        first_size
    }

    pub(crate) fn renderbuffer(&self) -> &Option<Object<Renderbuffer>> {
        &self.renderbuffer
    }

    pub(crate) fn bind_renderbuffer(&mut self, renderbuffer: Option<Object<Renderbuffer>>) {
        self.renderbuffer = renderbuffer;
    }
}
