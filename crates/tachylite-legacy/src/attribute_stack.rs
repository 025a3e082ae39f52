//! The server and client attribute stacks (section 22.6).
//!
//! A push saves everything that is cheap to copy, and a pop restores the groups that the mask names.

use tachylite_gl::buffer::{Buffer, BufferTarget};
use tachylite_gl::framebuffer::{self, FramebufferTarget};
use tachylite_gl::render_state::{HintMode, RenderState, Switch};
use tachylite_gl::sampler::SamplerState;
use tachylite_gl::texture::{Parameters, Texture};
use tachylite_gl::vertex_array::{CurrentValue, SLOTS, VertexArray};
use tachylite_gl::{Object, Result, error, require};
use tachylite_spec::gl;
use tachylite_spec::pixel::{Direction, PixelStore};
use tachylite_spec::texture::TextureTarget;

use crate::fixed::{ColorBuffer, Fog, Hint, Lighting, Points, Stipples, TextureUnit, Transform};
use crate::pixel::Transfer;
use crate::software::RasterPosition;
use crate::state::Changed;
use crate::vertex::Evaluation;
use crate::{Legacy, UNITS};

pub(crate) const DEPTH: usize = 16;

/// The switches of the compatibility profile that `GL_ENABLE_BIT` covers, beside those of the texture units.
const SWITCHES: &[std::ops::RangeInclusive<u32>] = &[
    gl::ALPHA_TEST..=gl::ALPHA_TEST,
    gl::AUTO_NORMAL..=gl::AUTO_NORMAL,
    gl::COLOR_MATERIAL..=gl::COLOR_MATERIAL,
    gl::COLOR_SUM..=gl::COLOR_SUM,
    gl::FOG..=gl::FOG,
    gl::FRAGMENT_PROGRAM_ARB..=gl::FRAGMENT_PROGRAM_ARB,
    gl::FRAGMENT_SHADER_ATI..=gl::FRAGMENT_SHADER_ATI,
    gl::INDEX_LOGIC_OP..=gl::INDEX_LOGIC_OP,
    gl::LIGHT0..=gl::LIGHT7,
    gl::LIGHTING..=gl::LIGHTING,
    gl::LINE_STIPPLE..=gl::LINE_STIPPLE,
    gl::MAP1_COLOR_4..=gl::MAP1_VERTEX_4,
    gl::MAP2_COLOR_4..=gl::MAP2_VERTEX_4,
    gl::NORMALIZE..=gl::NORMALIZE,
    gl::POINT_SMOOTH..=gl::POINT_SMOOTH,
    gl::POINT_SPRITE..=gl::POINT_SPRITE,
    gl::POLYGON_STIPPLE..=gl::POLYGON_STIPPLE,
    gl::RASTER_POSITION_UNCLIPPED_IBM..=gl::RASTER_POSITION_UNCLIPPED_IBM,
    gl::RESCALE_NORMAL..=gl::RESCALE_NORMAL,
    gl::VERTEX_PROGRAM_ARB..=gl::VERTEX_PROGRAM_ARB,
    gl::VERTEX_PROGRAM_TWO_SIDE..=gl::VERTEX_PROGRAM_TWO_SIDE,
];

pub(crate) struct ServerFrame {
    mask: u32,
    render: RenderState,
    current: [CurrentValue; SLOTS],
    transform: Transform,
    lighting: Lighting,
    fog: Fog,
    units: [TextureUnit; UNITS],
    points: Points,
    stipples: Stipples,
    color: ColorBuffer,
    evaluation: Evaluation,
    raster_position: RasterPosition,
    transfer: Transfer,
    accumulation_clear_value: glam::Vec4,
    hints: [HintMode; Hint::ALL.len()],
    list_base: u32,
    draw_buffers: Vec<framebuffer::ColorBuffer>,
    read_buffer: framebuffer::ColorBuffer,
    active_unit: usize,
    /// Only under `GL_ENABLE_BIT`.
    switches: Vec<(u32, bool)>,
    /// Only under `GL_TEXTURE_BIT`.
    textures: Vec<SavedUnit>,
}

struct SavedUnit {
    lod_bias: f32,
    bindings: Vec<(Object<Texture>, Parameters, SamplerState)>,
}

pub(crate) struct ClientFrame {
    mask: u32,
    stores: [PixelStore; 2],
    buffers: [Option<Object<Buffer>>; 3],
    array: (Object<VertexArray>, VertexArray),
    client_unit: usize,
    assembly: tachylite_gl::render_state::AssemblyState,
}

const CLIENT_BUFFERS: [BufferTarget; 3] = [BufferTarget::PixelPack, BufferTarget::PixelUnpack, BufferTarget::Array];

impl Legacy<'_> {
    pub fn push_attributes(&mut self, mask: u32) -> Result {
        require!(self.state.server_stack.len() < DEPTH, StackOverflow, "the attribute stack is full");
        let switches = if mask & gl::ENABLE_BIT == 0 { Vec::new() } else { self.save_switches()? };
        let textures = if mask & gl::TEXTURE_BIT == 0 { Vec::new() } else { self.save_textures() };
        let [draw, read] = [FramebufferTarget::Draw, FramebufferTarget::Read].map(|to| self.gl.bound_framebuffer(to));
        let state = &mut *self.state;
        let frame = ServerFrame {
            mask,
            render: self.gl.render_state().clone(),
            current: *self.gl.vertex_state().current(),
            transform: state.transform,
            lighting: state.lighting,
            fog: state.fog,
            units: state.units,
            points: state.points,
            stipples: state.stipples,
            color: state.color,
            evaluation: state.evaluation,
            raster_position: state.raster_position,
            transfer: state.transfer,
            accumulation_clear_value: state.accumulation.clear_value,
            hints: state.hints,
            list_base: state.list_base,
            draw_buffers: draw.borrow().draw_buffers().to_vec(),
            read_buffer: read.borrow().read_buffer(),
            active_unit: self.gl.texture_state().active_unit(),
            switches,
            textures,
        };
        state.server_stack.push(frame);
        Ok(())
    }

    fn save_switches(&mut self) -> Result<Vec<(u32, bool)>> {
        let is_saved = |switch: &&Switch| {
            use Switch::*;
            let is_indexed = matches!(switch, Blend | ScissorTest);
            let is_client = matches!(switch, PrimitiveRestart | PrimitiveRestartFixedIndex);
            !is_indexed && !is_client && !matches!(switch, DebugOutput | DebugOutputSynchronous | RasterizerDiscard)
        };
        let core = Switch::ALL.iter().filter(is_saved);
        let mut saved: Vec<_> = core.filter_map(|&one| Some((one.to_gl(), self.gl.is_enabled(one).ok()?))).collect();
        for name in SWITCHES.iter().cloned().flatten() {
            saved.push((name, self.is_enabled(name, 0)?));
        }
        Ok(saved)
    }

    fn save_textures(&self) -> Vec<SavedUnit> {
        let textures = self.gl.texture_state();
        let save = |unit: usize| {
            let binding = |&target| {
                let object = textures.bound(unit, target);
                let texture = object.borrow();
                (object.clone(), *texture.parameters(), *texture.sampler())
            };
            let bindings = TextureTarget::ALL.iter().map(binding).collect();
            SavedUnit { lod_bias: textures.units()[unit].lod_bias, bindings }
        };
        (0..textures.used_units().max(UNITS)).map(save).collect()
    }

    pub fn pop_attributes(&mut self) -> Result {
        let frame = self.state.server_stack.pop();
        let frame = frame.ok_or_else(|| error!(StackUnderflow, "no attributes have been pushed"))?;
        let has = |bit: u32| frame.mask & bit != 0;
        self.restore_render_state(&frame);
        self.restore_fixed_state(&frame);
        if has(gl::CURRENT_BIT) {
            self.gl.set_current_values(&frame.current);
        }
        if has(gl::ACCUM_BUFFER_BIT) {
            self.state.accumulation.clear_value = frame.accumulation_clear_value;
        }
        if has(gl::TEXTURE_BIT) {
            self.restore_textures(&frame);
        }
        for &(name, enabled) in &frame.switches {
            match Switch::from_gl(name) {
                Some(switch) => self.gl.set_enabled(switch, enabled)?,
                None => self.set_enabled(name, 0, enabled)?,
            }
        }
        self.track_color();
        self.state.changed |= Changed::all() - Changed::MODEL_VIEW - Changed::PROJECTION - Changed::TEXTURE_MATRICES;
        self.restore_buffer_selection(&frame);
        Ok(())
    }

    fn restore_fixed_state(&mut self, frame: &ServerFrame) {
        let (state, has) = (&mut *self.state, |bit: u32| frame.mask & bit != 0);
        macro_rules! restore {
            ($($bit:ident: $($($field:ident).+),+;)*) => {$(
                if has(gl::$bit) {
                    $(state.$($field).+ = frame.$($field).+;)+
                }
            )*};
        }
        restore! {
            COLOR_BUFFER_BIT: color;
            CURRENT_BIT: raster_position;
            EVAL_BIT: evaluation;
            FOG_BIT: fog;
            HINT_BIT: hints;
            LIGHTING_BIT: lighting;
            LINE_BIT: stipples.line_enabled, stipples.line_factor, stipples.line_pattern;
            LIST_BIT: list_base;
            PIXEL_MODE_BIT: transfer;
            POINT_BIT: points;
            POLYGON_BIT: stipples.polygon_enabled;
            POLYGON_STIPPLE_BIT: stipples.polygon_pattern;
            TEXTURE_BIT: units;
            TRANSFORM_BIT: transform;
        }
        if has(gl::ENABLE_BIT) {
            for (unit, saved) in state.units.iter_mut().zip(&frame.units) {
                unit.enabled = saved.enabled;
                (0..4).for_each(|index| unit.generators[index].enabled = saved.generators[index].enabled);
            }
        }
    }

    fn restore_render_state(&mut self, frame: &ServerFrame) {
        let (mut render, saved) = (self.gl.render_state().clone(), &frame.render);
        macro_rules! restore {
            ($($bit:ident => $($($field:ident).+),+;)*) => {$(
                if frame.mask & gl::$bit != 0 {
                    $(render.$($field).+ = saved.$($field).+;)+
                }
            )*};
        }
        restore! {
            COLOR_BUFFER_BIT => color, clear.color, clamp_read_color;
            DEPTH_BUFFER_BIT => depth, clear.depth;
            HINT_BIT => hints;
            LIGHTING_BIT => raster.provoking_vertex;
            LINE_BIT => raster.line_width, raster.line_smooth;
            MULTISAMPLE_BIT => multisample;
            POINT_BIT => raster.point_size, raster.point_fade_threshold, raster.point_sprite_origin;
            POLYGON_BIT => raster.cull, raster.cull_faces, raster.front_face, raster.polygon_modes;
            POLYGON_BIT => raster.polygon_smooth, raster.polygon_offset_enabled, raster.polygon_offset;
            SCISSOR_BIT => scissors;
            STENCIL_BUFFER_BIT => stencil, clear.stencil;
            TRANSFORM_BIT => raster.clip_distances, raster.depth_clamp;
            TRANSFORM_BIT => raster.clip_origin, raster.clip_depth;
            VIEWPORT_BIT => viewports;
        }
        if frame.mask & gl::ENABLE_BIT != 0 {
            let blends = render.color.targets.iter_mut().zip(&saved.color.targets);
            blends.for_each(|(blend, saved)| blend.enabled = saved.enabled);
            render
                .scissors
                .iter_mut()
                .zip(&saved.scissors)
                .for_each(|(scissor, saved)| scissor.enabled = saved.enabled);
        }
        self.gl.set_render_state(&render);
    }

    fn restore_textures(&mut self, frame: &ServerFrame) {
        for unit in 0..self.gl.texture_state().used_units().max(frame.textures.len()) {
            let Some(saved) = frame.textures.get(unit) else {
                TextureTarget::ALL.iter().for_each(|&target| self.gl.set_texture_binding(unit, target, None));
                continue;
            };
            self.gl.set_unit_lod_bias(unit, saved.lod_bias);
            for (&target, (object, parameters, sampler)) in TextureTarget::ALL.iter().zip(&saved.bindings) {
                self.gl.set_tex_parameters(object, *parameters, *sampler);
                let is_named = !object.name().is_zero() && !object.is_deleted();
                self.gl.set_texture_binding(unit, target, is_named.then(|| object.clone()));
            }
        }
        self.gl.set_active_texture_unit(frame.active_unit);
    }

    /// Another framebuffer may be bound by now. If the saved buffers do not suit it, it keeps its own.
    fn restore_buffer_selection(&mut self, frame: &ServerFrame) {
        if frame.mask & gl::COLOR_BUFFER_BIT != 0 {
            let framebuffer = self.gl.bound_framebuffer(FramebufferTarget::Draw);
            let last = frame.draw_buffers.iter().rposition(|&buffer| buffer != framebuffer::ColorBuffer::None);
            _ = match last {
                Some(last @ 1..) => self.gl.set_draw_buffers(&framebuffer, &frame.draw_buffers[..=last]),
                _ => self.gl.set_draw_buffer(&framebuffer, frame.draw_buffers[0]),
            };
        }
        if frame.mask & gl::PIXEL_MODE_BIT != 0 {
            _ = self.gl.set_read_buffer(&self.gl.bound_framebuffer(FramebufferTarget::Read), frame.read_buffer);
        }
    }

    pub fn push_client_attributes(&mut self, mask: u32) -> Result {
        require!(self.state.client_stack.len() < DEPTH, StackOverflow, "the client attribute stack is full");
        let array = self.gl.vertex_state().bound();
        self.state.client_stack.push(ClientFrame {
            mask,
            stores: [Direction::Pack, Direction::Unpack].map(|direction| *self.gl.pixel_store(direction)),
            buffers: CLIENT_BUFFERS.map(|target| self.gl.buffer_at(target)),
            array: (array.clone(), array.borrow().clone()),
            client_unit: self.state.client_unit,
            assembly: self.gl.render_state().assembly,
        });
        Ok(())
    }

    /// `glClientAttribDefaultEXT`.
    pub fn reset_client_attributes(&mut self, mask: u32) {
        if mask & gl::CLIENT_PIXEL_STORE_BIT != 0 {
            for (direction, target) in [Direction::Pack, Direction::Unpack].into_iter().zip(CLIENT_BUFFERS) {
                *self.gl.pixel_store_mut(direction) = PixelStore::default();
                self.gl.set_buffer_at(target, None);
            }
        }
        if mask & gl::CLIENT_VERTEX_ARRAY_BIT != 0 {
            self.state.client_unit = 0;
            self.gl.change_assembly(|assembly| {
                (assembly.primitive_restart, assembly.primitive_restart_fixed_index) = (false, false);
                assembly.primitive_restart_index = 0;
            });
            let array = self.gl.vertex_state().bound().clone();
            *array.borrow_mut() = VertexArray::default();
            self.gl.replace_vertex_array(array);
            self.gl.set_buffer_at(BufferTarget::Array, None);
        }
    }

    pub fn pop_client_attributes(&mut self) -> Result {
        let frame = self.state.client_stack.pop();
        let frame = frame.ok_or_else(|| error!(StackUnderflow, "no client attributes have been pushed"))?;
        let [pack, unpack, array] = frame.buffers.map(|buffer| buffer.filter(|buffer| !buffer.is_deleted()));
        if frame.mask & gl::CLIENT_PIXEL_STORE_BIT != 0 {
            [*self.gl.pixel_store_mut(Direction::Pack), *self.gl.pixel_store_mut(Direction::Unpack)] = frame.stores;
            self.gl.bind_buffer(BufferTarget::PixelPack, tachylite_gl::Name::of(&pack))?;
            self.gl.bind_buffer(BufferTarget::PixelUnpack, tachylite_gl::Name::of(&unpack))?;
        }
        if frame.mask & gl::CLIENT_VERTEX_ARRAY_BIT != 0 {
            self.state.client_unit = frame.client_unit;
            self.gl.change_assembly(|assembly| {
                assembly.primitive_restart = frame.assembly.primitive_restart;
                assembly.primitive_restart_fixed_index = frame.assembly.primitive_restart_fixed_index;
                assembly.primitive_restart_index = frame.assembly.primitive_restart_index;
            });
            let (object, mut contents) = frame.array;
            if !object.is_deleted() {
                contents.element_buffer.take_if(|buffer| buffer.is_deleted());
                *object.borrow_mut() = contents;
                self.gl.replace_vertex_array(object);
                self.gl.bind_buffer(BufferTarget::Array, tachylite_gl::Name::of(&array))?;
            }
        }
        Ok(())
    }
}
