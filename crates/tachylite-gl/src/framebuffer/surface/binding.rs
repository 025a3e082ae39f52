//! A context's side of its surfaces.

use std::sync::Arc;

use super::Surface;
use crate::framebuffer::object::{Buffers, Framebuffer, Slot};
use crate::framebuffer::points::{ColorBuffer, Side, WindowBuffer};
use crate::{Dirty, Gl, Result};

impl Framebuffer {
    /// The draw and read buffers follow the surface for as long as they have their initial values.
    fn set_surface(&mut self, surface: Option<Arc<Surface>>, is_es: bool) {
        let initial = |surface: Option<&Arc<Surface>>| match surface {
            None => ColorBuffer::None,
            Some(surface) if is_es || surface.config.double_buffered => ColorBuffer::Window(WindowBuffer::Back),
            Some(_) => ColorBuffer::Window(WindowBuffer::Front),
        };
        let (old, new) = (initial(self.surface()), initial(surface.as_ref()));
        for selected in [&mut self.draw_buffers[0], &mut self.read_buffer] {
            if *selected == old {
                *selected = new;
            }
        }
        self.buffers = Buffers::Window(surface);
    }
}

impl Gl<'_> {
    /// Makes surfaces the default framebuffers. The first one to be drawn to sets the viewport and the scissor box.
    pub fn bind_surfaces(&mut self, draw: Option<Arc<Surface>>, read: Option<Arc<Surface>>) -> Result {
        for surface in draw.iter().chain(read.iter().filter(|read| !draw.iter().any(|draw| Arc::ptr_eq(draw, read)))) {
            surface.follow_window();
        }
        let (state, is_es) = (&mut self.state.framebuffers, self.profile.api.is_es());
        let first_size = draw.as_ref().filter(|_| !state.has_had_surface).map(|surface| surface.size());
        state.has_had_surface |= draw.is_some();
        state.default_draw.borrow_mut().set_surface(draw, is_es);
        state.default_read.borrow_mut().set_surface(read, is_es);
        self.state.dirty |= Dirty::FRAMEBUFFER;
        if let Some([width, height]) = first_size {
            self.set_viewports(None, &[[0.0, 0.0, width as f32, height as f32]])?;
            self.set_scissors(None, &[[0, 0, width.cast_signed(), height.cast_signed()]])?;
        }
        Ok(())
    }

    pub fn draw_surface(&self) -> Option<Arc<Surface>> {
        self.state.framebuffers.default_draw.borrow().surface().cloned()
    }

    pub fn swap_buffers(&mut self, surface: &Surface) -> Result {
        self.state.dirty |= Dirty::FRAMEBUFFER;
        surface.swap(self.stream)
    }

    /// Gets a framebuffer ready for draws and clears, and says whether its images are upside down.
    pub(in crate::framebuffer) fn begin_drawing(&mut self, framebuffer: &Framebuffer) -> Result<bool> {
        let Some(surface) = framebuffer.surface() else { return Ok(false) };
        if framebuffer.draw_slots().into_iter().any(|(_, slot)| slot == Some(Slot::Window(Side::Front))) {
            return self.turn_upright(framebuffer).map(|()| false);
        }
        surface.begin_drawing(&mut surface.images.lock(), self.stream)
    }

    /// Gets a framebuffer ready for anything else.
    pub(in crate::framebuffer) fn turn_upright(&mut self, framebuffer: &Framebuffer) -> Result {
        let Some(surface) = framebuffer.surface() else { return Ok(()) };
        let images = &mut *surface.images.lock();
        if images.route.is_upside_down() {
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
        surface.turn_upright(images, self.stream)
    }

    pub(crate) fn show_front_buffer(&mut self) -> Result {
        if let Some(surface) = self.draw_surface()
            && surface.show_front(self.stream)?
        {
            // The next draw marks the buffer again when it looks up its targets.
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
        Ok(())
    }

    /// Programs set the viewport when their window changes size. Asking the window system is a round trip, so it is done
    /// only when the viewport reaches past the surface.
    pub fn notice_viewport(&mut self, corner: [i32; 2]) {
        let framebuffer = self.state.framebuffers.draw.borrow();
        let Some(surface) = framebuffer.surface() else { return };
        let size = surface.size();
        if (0..2).any(|axis| corner[axis] > size[axis].cast_signed()) && surface.follow_window() {
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
    }
}
