//! OES_draw_texture: a rectangle in window coordinates that shows each texture's crop rectangle.

use glam::{Vec2, Vec4};
use tachylite_gl::{Result, require};
use tachylite_spec::texture::TextureTarget;

use crate::pixel::Route;
use crate::vertex::Input;
use crate::{Legacy, UNITS};

impl Legacy<'_> {
    /// `glDrawTex*OES`.
    pub fn draw_texture(&mut self, [x, y, z, width, height]: [f32; 5]) -> Result {
        require!(width > 0.0 && height > 0.0, InvalidValue, "the rectangle cannot be {width} by {height}");
        let mut quads = self.start_painting()?;
        let viewport = &self.gl.render_state().viewports[0];
        let depth = (viewport.near + (viewport.far - viewport.near) * f64::from(z.clamp(0.0, 1.0))) as f32;
        let crops: [_; UNITS] = std::array::from_fn(|unit| self.crop_coordinates(unit));
        quads.set(Input::COLOR, self.current(Input::COLOR).clamp(Vec4::ZERO, Vec4::ONE));
        quads.add_fan(|quads, corner| {
            for (unit, [origin, size]) in crops.iter().enumerate().filter_map(|(unit, crop)| Some((unit, (*crop)?))) {
                quads.set(Input::tex_coord(unit), (origin + corner * size).extend(0.0).extend(1.0));
            }
            (Vec2::new(x, y) + corner * Vec2::new(width, height)).extend(depth)
        });
        self.paint(&mut quads, Route::Pipeline(None))
    }

    /// The origin and size of the crop rectangle of a unit's texture, as texture coordinates.
    fn crop_coordinates(&self, unit: usize) -> Option<[Vec2; 2]> {
        let size = Vec2::from(self.gl.complete_texture(unit, TextureTarget::D2)?.size.map(|side| side as f32));
        let crop = self.gl.texture_state().bound(unit, TextureTarget::D2).borrow().parameters().crop_rectangle;
        let [x, y, width, height] = crop.map(|texels| texels as f32);
        Some([Vec2::new(x, y) / size, Vec2::new(width, height) / size])
    }
}
