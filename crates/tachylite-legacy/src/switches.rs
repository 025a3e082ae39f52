//! What `glEnable` switches in the compatibility profile alone.

use tachylite_gl::{Error, Result};
use tachylite_spec::gl;

use crate::fixed::TARGETS;
use crate::state::Changed;
use crate::vertex::{Input, coordinate_index, map_named};
use crate::{Legacy, UNITS, es1};

/// Whether each texture unit has a switch of this name, which EXT_direct_state_access lets `glEnablei` reach.
pub fn is_per_unit(name: u32) -> bool {
    matches!(name, gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q | gl::TEXTURE_COORD_ARRAY)
        || TARGETS.iter().any(|target| target.to_gl() == name)
}

impl Legacy<'_> {
    /// The flag behind a name, and what depends on it. `unit` is the texture unit, for the switches that each has.
    fn switch(&mut self, name: u32, unit: usize) -> Option<Result<(&mut bool, Changed)>> {
        let state = &mut *self.state;
        let (keys, both) = (Changed::KEYS, Changed::KEYS | Changed::VARIANT);
        let target = TARGETS.iter().position(|target| target.to_gl() == name);
        if target.is_some() || (gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q).contains(&name) {
            let unit = crate::fixed::check_coordinate_unit(unit).map(|unit| &mut state.units[unit]);
            return Some(unit.map(|unit| match target {
                Some(target) => (&mut unit.enabled[target], keys),
                None => (&mut unit.generators[(name - gl::TEXTURE_GEN_S) as usize].enabled, keys),
            }));
        }
        if let Some((surface, kind)) = map_named(name) {
            return Some(Ok((&mut state.evaluation.enabled[surface][kind], Changed::empty())));
        }
        Some(Ok(match name {
            gl::AUTO_NORMAL => (&mut state.evaluation.auto_normal, Changed::empty()),
            gl::ALPHA_TEST => (&mut state.color.alpha_test, Changed::VARIANT),
            gl::COLOR_MATERIAL => (&mut state.lighting.color_material, keys),
            gl::COLOR_SUM => (&mut state.fog.color_sum, keys),
            gl::VERTEX_PROGRAM_ARB => (&mut state.assembly.targets[0].enabled, Changed::PARAMETERS),
            gl::FRAGMENT_PROGRAM_ARB => (&mut state.assembly.targets[1].enabled, Changed::PARAMETERS),
            gl::FRAGMENT_SHADER_ATI => (&mut state.fragment_shaders.enabled, keys | Changed::PARAMETERS),
            gl::FOG => (&mut state.fog.enabled, keys),
            gl::INDEX_LOGIC_OP => (&mut state.color.index_logic_operation, Changed::empty()),
            gl::LIGHT0..=gl::LIGHT7 => (&mut state.lighting.lights[(name - gl::LIGHT0) as usize].enabled, keys),
            gl::LIGHTING => (&mut state.lighting.enabled, both),
            gl::LINE_STIPPLE => (&mut state.stipples.line_enabled, Changed::VARIANT),
            gl::NORMALIZE => (&mut state.transform.normalize, keys),
            gl::POINT_SMOOTH => (&mut state.points.smooth, Changed::VARIANT),
            gl::POINT_SPRITE => (&mut state.points.sprite, both),
            gl::POLYGON_STIPPLE => (&mut state.stipples.polygon_enabled, Changed::VARIANT),
            gl::RASTER_POSITION_UNCLIPPED_IBM => (&mut state.transform.raster_position_unclipped, Changed::empty()),
            gl::RESCALE_NORMAL => (&mut state.transform.rescale_normal, keys),
            gl::VERTEX_PROGRAM_TWO_SIDE => (&mut state.program_two_side, Changed::VARIANT),
            _ => return None,
        }))
    }

    /// `glEnable` and `glDisable`, of a name that the core does not have.
    pub fn set_enabled(&mut self, name: u32, unit: usize, enabled: bool) -> Result {
        if name == gl::TEXTURE_GEN_STR_OES && self.gl.profile().is_es1() {
            return es1::GENERATED.into_iter().try_for_each(|name| self.set_enabled(name, unit, enabled));
        }
        let Some(switch) = self.switch(name, unit) else {
            // Old programs enable arrays this way too, and the big drivers let them.
            if self.gl.profile().is_strict {
                return Err(unknown(name));
            }
            return self.enable_client_state(name, enabled).map_err(|_| unknown(name));
        };
        let (flag, changed) = switch?;
        if std::mem::replace(flag, enabled) != enabled {
            self.state.changed |= changed;
            match name {
                gl::COLOR_MATERIAL => self.track_color(),
                gl::VERTEX_PROGRAM_ARB | gl::FRAGMENT_PROGRAM_ARB => self.gl.programs_changed(),
                _ => {}
            }
        }
        Ok(())
    }

    /// `glEnablei` and `glDisablei`, of a switch that [`is_per_unit`].
    pub fn set_unit_enabled(&mut self, name: u32, index: u32, enabled: bool) -> Result {
        if name == gl::TEXTURE_COORD_ARRAY {
            self.enable_array(Input::tex_coord(coordinate_index(index)?), enabled);
            return Ok(());
        }
        self.set_enabled(name, self.gl.check_texture_unit(index)?, enabled)
    }

    /// `glIsEnabledi`, of a switch that [`is_per_unit`].
    pub fn is_unit_enabled(&mut self, name: u32, index: u32) -> Result<bool> {
        if name == gl::TEXTURE_COORD_ARRAY {
            let slot = Input::tex_coord(coordinate_index(index)?).array_slot();
            return Ok(self.gl.vertex_state().bound().borrow().enabled & slot.bit() != 0);
        }
        self.is_enabled(name, self.gl.check_texture_unit(index)?)
    }

    pub fn is_enabled(&mut self, name: u32, unit: usize) -> Result<bool> {
        self.find_enabled(name, unit).unwrap_or_else(|| Err(unknown(name)))
    }

    pub(crate) fn find_enabled(&mut self, name: u32, unit: usize) -> Option<Result<bool>> {
        if name == gl::PRIMITIVE_RESTART_NV {
            return Some(Ok(self.gl.render_state().assembly.primitive_restart));
        }
        if name == gl::TEXTURE_GEN_STR_OES && self.gl.profile().is_es1() {
            return self.find_enabled(es1::GENERATED[0], unit);
        }
        if let Some(input) = self.array_input(name) {
            return Some(Ok(self.gl.vertex_state().bound().borrow().enabled & input.array_slot().bit() != 0));
        }
        if unit >= UNITS && TARGETS.iter().any(|target| target.to_gl() == name) {
            return Some(Ok(false));
        }
        Some(self.switch(name, unit)?.map(|(flag, _)| *flag))
    }
}

fn unknown(name: u32) -> Error {
    Error::unknown_enum(name, "something that can be enabled")
}
