//! A context's side of its surfaces.

use std::sync::Arc;
use std::time::Instant;

use crate::framebuffer::{Framebuffer, FramebufferTarget, Side, Slot, Surface};
use crate::{Dirty, Gl, Result};

impl Gl<'_> {
    /// Makes surfaces the default framebuffers. The first one to be drawn to sets the viewport and the scissor box.
    pub fn bind_surfaces(&mut self, draw: Option<Arc<Surface>>, read: Option<Arc<Surface>>) -> Result {
        for surface in draw.iter().chain(read.iter().filter(|read| !draw.iter().any(|draw| Arc::ptr_eq(draw, read)))) {
            surface.follow_window();
        }
        let first_size = self.state.framebuffers.set_surfaces(draw, read, self.profile.api.is_es());
        self.state.dirty |= Dirty::FRAMEBUFFER;
        if let Some([width, height]) = first_size {
            self.set_viewports(None, &[[0.0, 0.0, width as f32, height as f32]])?;
            self.set_scissors(None, &[[0, 0, width.cast_signed(), height.cast_signed()]])?;
        }
        Ok(())
    }

    pub fn draw_surface(&self) -> Option<Arc<Surface>> {
        self.state.framebuffers.default_framebuffer(FramebufferTarget::Draw).borrow().surface().cloned()
    }

    /// `glXSwapBuffers` and `eglSwapBuffers`.
    pub fn swap_buffers(&mut self, surface: &Surface) -> Result {
        self.state.dirty |= Dirty::FRAMEBUFFER;
        self.store_intermediates()?;
        let Some(mut hud) = surface.hud() else { return surface.swap(self.stream) };
        let now = Instant::now();
        hud.end_frame(now, self.stream.counts());
        if let Some(back) = surface.image(self.stream, Slot::Window(Side::Back))? {
            self.objects.meta.draw_hud(self.stream, &hud, back.attachment_view(false)?, surface.is_upside_down())?;
        }
        let swapped = surface.swap(self.stream);
        hud.begin_frame(now, self.stream.counts());
        swapped
    }

    /// Gets a framebuffer ready for draws and clears, and says whether its images are upside down.
    pub(super) fn begin_drawing(&mut self, framebuffer: &Framebuffer) -> Result<bool> {
        let Some(surface) = framebuffer.surface() else { return Ok(false) };
        if framebuffer.draw_slots().into_iter().any(|(_, slot)| slot == Some(Slot::Window(Side::Front))) {
            return self.turn_upright(framebuffer).map(|()| false);
        }
        surface.prepare_for_draws(self.stream)
    }

    /// Gets a framebuffer ready for anything else.
    pub(crate) fn turn_upright(&mut self, framebuffer: &Framebuffer) -> Result {
        let Some(surface) = framebuffer.surface() else { return Ok(()) };
        if surface.is_upside_down() {
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
        surface.prepare_for_transfers(self.stream)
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
        let framebuffer = self.state.framebuffers.draw().borrow();
        let Some(surface) = framebuffer.surface() else { return };
        let size = surface.size();
        if (0..2).any(|axis| corner[axis] > size[axis].cast_signed()) && surface.follow_window() {
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
    }
}
