//! Pixel transfer modes, maps and zoom (sections 8.4.3 and 8.4.5).

use glam::{Vec2, Vec4};
use tachylite_gl::buffer::BufferTarget;
use tachylite_gl::client::{Sink, Source};
use tachylite_gl::value::Value;
use tachylite_gl::vertex_array::Component;
use tachylite_gl::{Error, Result, require};
use tachylite_spec::pixel::PixelFormat;
use tachylite_spec::{gl, gl_enum};

use crate::Legacy;

const MAX_MAP_SIZE: usize = 256;

gl_enum! {
    pub enum PixelMap("a pixel map") {
        Index = PIXEL_MAP_I_TO_I,
        Stencil = PIXEL_MAP_S_TO_S,
        IndexToRed = PIXEL_MAP_I_TO_R,
        IndexToGreen = PIXEL_MAP_I_TO_G,
        IndexToBlue = PIXEL_MAP_I_TO_B,
        IndexToAlpha = PIXEL_MAP_I_TO_A,
        Red = PIXEL_MAP_R_TO_R,
        Green = PIXEL_MAP_G_TO_G,
        Blue = PIXEL_MAP_B_TO_B,
        Alpha = PIXEL_MAP_A_TO_A,
    }
}

impl PixelMap {
    fn takes_indices(self) -> bool {
        (self as usize) < Self::Red as usize
    }

    fn gives_indices(self) -> bool {
        matches!(self, Self::Index | Self::Stencil)
    }
}

/// A type in which the entries of a map are given.
pub trait MapValue: Component + bytemuck::Pod {
    fn from_entry(entry: f32, is_index: bool) -> Self;
}

macro_rules! map_values {
    ($($type:ty: |$entry:ident| $index:expr, $color:expr;)*) => {$(
        impl MapValue for $type {
            fn from_entry($entry: f32, is_index: bool) -> Self {
                if is_index { $index } else { $color }
            }
        }
    )*};
}

map_values! {
    f32: |entry| entry, entry;
    u16: |entry| entry as u16, (entry * f32::from(u16::MAX)).round() as u16;
    u32: |entry| entry as u32, (f64::from(entry) * f64::from(u32::MAX)).round() as u32;
}

pub(crate) struct PixelMaps([Vec<f32>; PixelMap::ALL.len()]);

impl Default for PixelMaps {
    fn default() -> Self {
        Self(std::array::from_fn(|_| vec![0.0]))
    }
}

impl PixelMaps {
    fn at_index(&self, map: usize, index: u32) -> f32 {
        self.0[map][index as usize & (self.0[map].len() - 1)]
    }

    pub fn get(&self, name: u32) -> Option<Value> {
        let size = self.0.get(name.wrapping_sub(gl::PIXEL_MAP_I_TO_I_SIZE) as usize).map(Vec::len);
        size.or((name == gl::MAX_PIXEL_MAP_TABLE).then_some(MAX_MAP_SIZE)).map(Value::from)
    }
}

/// `GL_PIXEL_MODE_BIT`'s share of the state.
#[derive(Clone, Copy)]
pub(crate) struct Transfer {
    scale: [f32; 4],
    bias: [f32; 4],
    depth_scale: f32,
    depth_bias: f32,
    index_shift: i32,
    index_offset: i32,
    maps_color: bool,
    maps_stencil: bool,
    pub zoom: Vec2,
}

impl Default for Transfer {
    fn default() -> Self {
        Self {
            scale: [1.0; 4],
            bias: [0.0; 4],
            depth_scale: 1.0,
            depth_bias: 0.0,
            index_shift: 0,
            index_offset: 0,
            maps_color: false,
            maps_stencil: false,
            zoom: Vec2::ONE,
        }
    }
}

impl Transfer {
    fn factor(&mut self, name: u32) -> Option<&mut f32> {
        let scales = [gl::RED_SCALE, gl::GREEN_SCALE, gl::BLUE_SCALE, gl::ALPHA_SCALE].into_iter().zip(&mut self.scale);
        let biases = [gl::RED_BIAS, gl::GREEN_BIAS, gl::BLUE_BIAS, gl::ALPHA_BIAS].into_iter().zip(&mut self.bias);
        let depths = [(gl::DEPTH_SCALE, &mut self.depth_scale), (gl::DEPTH_BIAS, &mut self.depth_bias)];
        scales.chain(biases).chain(depths).find(|(own, _)| *own == name).map(|(_, factor)| factor)
    }

    pub fn get(mut self, name: u32) -> Option<Value> {
        Some(match name {
            gl::INDEX_SHIFT => self.index_shift.into(),
            gl::INDEX_OFFSET => self.index_offset.into(),
            gl::MAP_COLOR => self.maps_color.into(),
            gl::MAP_STENCIL => self.maps_stencil.into(),
            gl::ZOOM_X => self.zoom.x.into(),
            gl::ZOOM_Y => self.zoom.y.into(),
            _ => (*self.factor(name)?).into(),
        })
    }

    /// Whether pixels of a format come out other than they went in.
    #[inline]
    pub fn changes(&self, format: PixelFormat) -> bool {
        let changes_color = self.scale != [1.0; 4] || self.bias != [0.0; 4] || self.maps_color;
        let changes_depth = self.depth_scale != 1.0 || self.depth_bias != 0.0;
        let changes_stencil = self.index_shift != 0 || self.index_offset != 0 || self.maps_stencil;
        format == PixelFormat::ColorIndex
            || (changes_color && format.is_color() && !format.is_integer())
            || (changes_depth && format.has_depth())
            || (changes_stencil && format.has_stencil())
    }

    fn shift(&self, index: u32) -> u32 {
        let distance = self.index_shift.unsigned_abs();
        let shifted = if self.index_shift < 0 { index.checked_shr(distance) } else { index.checked_shl(distance) };
        shifted.unwrap_or(0).wrapping_add_signed(self.index_offset)
    }

    pub(super) fn color(&self, maps: &PixelMaps, color: [f32; 4]) -> [f32; 4] {
        let color = Vec4::from(color) * Vec4::from(self.scale) + Vec4::from(self.bias);
        let look_up = |channel: usize| {
            let map = &maps.0[PixelMap::Red as usize + channel];
            map[(color[channel].clamp(0.0, 1.0) * (map.len() - 1) as f32).round_ties_even() as usize]
        };
        if self.maps_color { std::array::from_fn(look_up) } else { color.into() }
    }

    pub(super) fn indexed_color(&self, maps: &PixelMaps, index: u32) -> [f32; 4] {
        std::array::from_fn(|channel| maps.at_index(PixelMap::IndexToRed as usize + channel, self.shift(index)))
    }

    pub(super) fn depth(&self, depth: f32) -> f32 {
        (depth * self.depth_scale + self.depth_bias).clamp(0.0, 1.0)
    }

    pub(super) fn stencil(&self, maps: &PixelMaps, index: u32) -> u32 {
        let index = self.shift(index);
        if self.maps_stencil { maps.at_index(PixelMap::Stencil as usize, index) as u32 } else { index }
    }
}

impl Legacy<'_> {
    /// Whether the transfer modes change pixels of a format, so that the core cannot move them by itself.
    #[inline]
    pub fn transfer_changes(&self, format: PixelFormat) -> bool {
        self.state.transfer.changes(format)
    }

    pub fn set_transfer_mode(&mut self, name: u32, value: f32) -> Result {
        let transfer = &mut self.state.transfer;
        match name {
            gl::INDEX_SHIFT => transfer.index_shift = value.round() as i32,
            gl::INDEX_OFFSET => transfer.index_offset = value.round() as i32,
            gl::MAP_COLOR => transfer.maps_color = value != 0.0,
            gl::MAP_STENCIL => transfer.maps_stencil = value != 0.0,
            _ => *transfer.factor(name).ok_or_else(|| Error::unknown_enum(name, "a pixel transfer mode"))? = value,
        }
        Ok(())
    }

    pub fn set_zoom(&mut self, zoom: [f32; 2]) {
        self.state.transfer.zoom = zoom.into();
    }

    pub fn set_pixel_map<T: MapValue>(&mut self, map: PixelMap, size: usize, data: &dyn Source) -> Result {
        require!((1..=MAX_MAP_SIZE).contains(&size), InvalidValue, "a map has 1 to {MAX_MAP_SIZE} entries, not {size}");
        require!(size.is_power_of_two() || !map.takes_indices(), InvalidValue, "{map} needs a power of two entries");
        let mut values = vec![T::zeroed(); size];
        let mut bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut values);
        match self.gl.buffer_at(BufferTarget::PixelUnpack) {
            Some(buffer) => {
                buffer.borrow().usable_range(data.address(), bytes.len())?;
                self.gl.read_buffer_data(&buffer.borrow(), data.address(), bytes.len(), &mut bytes)?;
            }
            None => bytes.copy_from_slice(data.bytes(bytes.len())?),
        }
        let entry = |value: T| match map {
            PixelMap::Index => value.to_float(),
            PixelMap::Stencil => value.to_float().round(),
            _ => value.normalize().clamp(0.0, 1.0),
        };
        self.state.pixel_maps.0[map as usize] = values.into_iter().map(entry).collect();
        Ok(())
    }

    pub fn read_pixel_map<T: MapValue>(&mut self, map: PixelMap, data: &mut dyn Sink) -> Result {
        let entries = &self.state.pixel_maps.0[map as usize];
        let values: Vec<T> = entries.iter().map(|&entry| T::from_entry(entry, map.gives_indices())).collect();
        let bytes: &[u8] = bytemuck::cast_slice(&values);
        match self.gl.buffer_at(BufferTarget::PixelPack) {
            Some(buffer) => {
                let Some(range) = buffer.borrow().usable_range(data.address(), bytes.len())? else { return Ok(()) };
                self.gl.stream().write_buffer(range.buffer(), range.offset(), bytes)?;
            }
            None => data.bytes_mut(bytes.len())?.copy_from_slice(bytes),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_are_scaled_before_they_are_looked_up() {
        let mut maps = PixelMaps::default();
        maps.0[PixelMap::Red as usize] = vec![0.1, 0.2, 0.3];
        let transfer =
            Transfer { scale: [0.5; 4], maps_color: true, index_shift: 40, index_offset: 3, ..Transfer::default() };
        assert_eq!(transfer.color(&maps, [1.0; 4]), [0.2, 0.0, 0.0, 0.0]);
        assert_eq!(transfer.stencil(&maps, 1), 3);
        assert!(!transfer.changes(PixelFormat::RgbaInteger) && !transfer.changes(PixelFormat::Depth));
    }
}
