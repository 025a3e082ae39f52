//! Which colour buffers are drawn to and read from (sections 17.4.1 and 18.2.1).

use tachylite_spec::Api;

use crate::framebuffer::{Buffers, ColorBuffer, Framebuffer, Side, WindowBuffer};
use crate::{Error, Gl, Object, Result, error, require};

impl Gl<'_> {
    /// `glDrawBuffer`.
    pub fn set_draw_buffer(&mut self, framebuffer: &Object<Framebuffer>, buffer: ColorBuffer) -> Result {
        self.check_color_buffer(&framebuffer.borrow(), buffer, self.profile.api.is_es())?;
        self.select_draw_buffers(framebuffer, &[buffer]);
        Ok(())
    }

    pub fn check_draw_buffer_count(&self, framebuffer: &Framebuffer, count: usize) -> Result {
        let limit = self.profile.limits.max_draw_buffers;
        require!(count <= limit as usize, InvalidValue, "{count} draw buffers were given, but the limit is {limit}");
        let has_one = self.profile.api.is_es() && framebuffer.is_default();
        require!(!has_one || count == 1, InvalidOperation, "the default framebuffer has one draw buffer");
        Ok(())
    }

    /// `glDrawBuffers`.
    pub fn set_draw_buffers(&mut self, framebuffer: &Object<Framebuffer>, buffers: &[ColorBuffer]) -> Result {
        use WindowBuffer::{Back, Front, FrontAndBack, Left, Right};
        let count = buffers.len();
        self.check_draw_buffer_count(&framebuffer.borrow(), count)?;
        let is_es = self.profile.api.is_es();
        for (index, &buffer) in buffers.iter().enumerate() {
            match buffer {
                ColorBuffer::None => continue,
                ColorBuffer::Window(Front | Left | Right | FrontAndBack) => {
                    return Err(error!(InvalidEnum, "{buffer} can name several buffers"));
                }
                ColorBuffer::Window(Back) => {
                    require!(count == 1, InvalidOperation, "{buffer} must be the only draw buffer");
                }
                ColorBuffer::Attachment(attachment) if is_es => {
                    require!(
                        usize::from(attachment) == index,
                        InvalidOperation,
                        "draw buffer {index} cannot be {buffer}"
                    );
                }
                _ => {}
            }
            self.check_color_buffer(&framebuffer.borrow(), buffer, true)?;
            require!(!buffers[..index].contains(&buffer), InvalidOperation, "{buffer} is given twice");
        }
        self.select_draw_buffers(framebuffer, buffers);
        Ok(())
    }

    /// `glReadBuffer`.
    pub fn set_read_buffer(&mut self, framebuffer: &Object<Framebuffer>, buffer: ColorBuffer) -> Result {
        self.check_color_buffer(&framebuffer.borrow(), buffer, self.profile.api.is_es())?;
        framebuffer.borrow_mut().read_buffer = buffer;
        Ok(())
    }

    fn select_draw_buffers(&mut self, framebuffer: &Object<Framebuffer>, buffers: &[ColorBuffer]) {
        let buffers = std::array::from_fn(|index| buffers.get(index).copied().unwrap_or(ColorBuffer::None));
        if std::mem::replace(&mut framebuffer.borrow_mut().draw_buffers, buffers) != buffers {
            self.framebuffer_changed(framebuffer);
        }
    }

    /// With `back_is_any`, `GL_BACK` also names the buffer of a surface that has only one.
    fn check_color_buffer(&self, framebuffer: &Framebuffer, buffer: ColorBuffer, back_is_any: bool) -> Result {
        let exists = match (buffer, &framebuffer.buffers) {
            (ColorBuffer::None, _) => true,
            (ColorBuffer::Window(name), _) if !self.knows_window_buffer(name) => {
                return Err(Error::unknown_enum(name.to_gl(), "a colour buffer in this context"));
            }
            (ColorBuffer::Attachment(index), Buffers::Attached(_)) => return self.check_color_attachment(index),
            (ColorBuffer::Window(WindowBuffer::Back), Buffers::Window(_)) if back_is_any => true,
            (ColorBuffer::Window(name), Buffers::Window(surface)) => {
                let has_back = surface.as_ref().is_none_or(|surface| surface.config().double_buffered);
                name.sides().iter().any(|&side| side == Side::Front || has_back)
            }
            _ => false,
        };
        require!(exists, InvalidOperation, "the framebuffer has no buffer {buffer}");
        Ok(())
    }

    fn knows_window_buffer(&self, buffer: WindowBuffer) -> bool {
        match self.profile.api {
            Api::Compatibility => true,
            Api::Core => !buffer.is_auxiliary(),
            Api::Es => buffer == WindowBuffer::Back,
        }
    }
}
