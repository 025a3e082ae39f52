//! What `glEnable` and `glDisable` switch.

use crate::profile::{Extension, Since};
use crate::render_state::{PolygonMode, Switch};
use crate::{Dirty, Gl, Result, require};

/// Where a switch's state is kept.
enum Slot<'a> {
    Flag(&'a mut bool, Dirty),
    ClipDistance(u8),
    PerDrawBuffer,
    PerViewport,
}

impl Gl<'_> {
    pub fn has_switch(&self, switch: Switch) -> bool {
        use Switch::*;
        match switch {
            Blend
            | CullFace
            | DebugOutput
            | DebugOutputSynchronous
            | DepthTest
            | Dither
            | PolygonOffsetFill
            | SampleAlphaToCoverage
            | SampleCoverage
            | ScissorTest
            | StencilTest => true,
            PrimitiveRestartFixedIndex | RasterizerDiscard => self.profile.since(Since::ES_3_0),
            SampleMask => self.profile.since(Since::ES_3_1),
            DepthBoundsTest => self.profile.lists(Extension::EXT_depth_bounds_test),
            StencilTwoSide => self.profile.is_compatibility(),
            CoherentBlending => self.profile.lists(Extension::KHR_blend_equation_advanced_coherent),
            ColorLogicOperation | LineSmooth | Multisample | SampleAlphaToOne => self.profile.desktop_or_es1(),
            DepthClamp => self.profile.desktop_or(Extension::EXT_depth_clamp),
            FramebufferSrgb => self.profile.desktop_or(Extension::EXT_sRGB_write_control),
            SampleShading => self.profile.has(Extension::ARB_sample_shading),
            ClipDistance0 | ClipDistance1 | ClipDistance2 | ClipDistance3 | ClipDistance4 | ClipDistance5
            | ClipDistance6 | ClipDistance7 => {
                self.profile.api.is_desktop() || self.profile.has(Extension::EXT_clip_cull_distance)
            }
            _ => self.profile.api.is_desktop(),
        }
    }

    fn slot(&mut self, switch: Switch) -> Result<Slot<'_>> {
        use Switch::*;
        require!(self.has_switch(switch), InvalidEnum, "{switch} does not exist in this context");
        let (render, (debug, synchronous)) = (&mut self.state.render, self.state.debug.switches_mut());
        let (raster, multisample) = (&mut render.raster, &mut render.multisample);
        let offsets = &mut raster.polygon_offset_enabled;
        let (flag, dirty) = match switch {
            ClipDistance0 | ClipDistance1 | ClipDistance2 | ClipDistance3 | ClipDistance4 | ClipDistance5
            | ClipDistance6 | ClipDistance7 => return Ok(Slot::ClipDistance(1 << switch as u8)),
            Blend => return Ok(Slot::PerDrawBuffer),
            ScissorTest => return Ok(Slot::PerViewport),
            ColorLogicOperation => (&mut render.color.logic_operation_enabled, Dirty::COLOR),
            CoherentBlending => (&mut render.color.is_coherent, Dirty::empty()),
            CullFace => (&mut raster.cull, Dirty::RASTER),
            DebugOutput => (debug, Dirty::empty()),
            DebugOutputSynchronous => (synchronous, Dirty::empty()),
            DepthBoundsTest => (&mut render.depth.bounds_test, Dirty::DEPTH_STENCIL),
            DepthClamp => (&mut raster.depth_clamp, Dirty::RASTER),
            DepthTest => (&mut render.depth.test, Dirty::DEPTH_STENCIL),
            Dither => (&mut render.color.dither, Dirty::empty()),
            FramebufferSrgb => (&mut render.color.framebuffer_srgb, Dirty::FRAMEBUFFER),
            LineSmooth => (&mut raster.line_smooth, Dirty::RASTER),
            Multisample => (&mut multisample.enabled, Dirty::MULTISAMPLE),
            PolygonOffsetFill => (&mut offsets[PolygonMode::Fill as usize], Dirty::RASTER),
            PolygonOffsetLine => (&mut offsets[PolygonMode::Line as usize], Dirty::RASTER),
            PolygonOffsetPoint => (&mut offsets[PolygonMode::Point as usize], Dirty::RASTER),
            PolygonSmooth => (&mut raster.polygon_smooth, Dirty::RASTER),
            PrimitiveRestart => (&mut render.assembly.primitive_restart, Dirty::ASSEMBLY),
            PrimitiveRestartFixedIndex => (&mut render.assembly.primitive_restart_fixed_index, Dirty::ASSEMBLY),
            ProgramPointSize => (&mut raster.program_point_size, Dirty::RASTER),
            RasterizerDiscard => (&mut raster.discard, Dirty::RASTER),
            SampleAlphaToCoverage => (&mut multisample.alpha_to_coverage, Dirty::MULTISAMPLE),
            SampleAlphaToOne => (&mut multisample.alpha_to_one, Dirty::MULTISAMPLE),
            SampleCoverage => (&mut multisample.coverage_enabled, Dirty::MULTISAMPLE),
            SampleMask => (&mut multisample.mask_enabled, Dirty::MULTISAMPLE),
            SampleShading => (&mut multisample.sample_shading, Dirty::MULTISAMPLE),
            SeamlessCubeMaps => (&mut render.seamless_cube_maps, Dirty::TEXTURES),
            StencilTest => (&mut render.stencil.test, Dirty::DEPTH_STENCIL),
            StencilTwoSide => (&mut render.stencil.is_two_sided, Dirty::DEPTH_STENCIL),
        };
        Ok(Slot::Flag(flag, dirty))
    }

    /// `glEnable` and `glDisable`.
    pub fn set_enabled(&mut self, switch: Switch, enabled: bool) -> Result {
        match self.slot(switch)? {
            Slot::Flag(flag, dirty) => {
                if std::mem::replace(flag, enabled) != enabled {
                    self.state.dirty |= dirty;
                }
            }
            Slot::ClipDistance(bit) => self.change_raster(|raster| {
                raster.clip_distances = if enabled { raster.clip_distances | bit } else { raster.clip_distances & !bit }
            }),
            Slot::PerDrawBuffer => self.change_blend(None, |blend| blend.enabled = enabled)?,
            Slot::PerViewport => self.change_scissors(None, |scissor| scissor.enabled = enabled)?,
        }
        Ok(())
    }

    /// `glEnablei` and `glDisablei`.
    pub fn set_enabled_at(&mut self, switch: Switch, index: u32, enabled: bool) -> Result {
        match self.slot(switch)? {
            Slot::PerDrawBuffer => self.change_blend(Some(index), |blend| blend.enabled = enabled),
            Slot::PerViewport => self.change_scissors(Some(index), |scissor| scissor.enabled = enabled),
            _ => Err(not_indexed(switch)),
        }
    }

    /// `glIsEnabled`.
    pub fn is_enabled(&mut self, switch: Switch) -> Result<bool> {
        match self.slot(switch)? {
            Slot::Flag(flag, _) => Ok(*flag),
            Slot::ClipDistance(bit) => Ok(self.state.render.raster.clip_distances & bit != 0),
            Slot::PerDrawBuffer | Slot::PerViewport => self.is_enabled_at(switch, 0),
        }
    }

    /// `glIsEnabledi`.
    pub fn is_enabled_at(&self, switch: Switch, index: u32) -> Result<bool> {
        match switch {
            Switch::Blend => Ok(self.state.render.color.targets[self.draw_buffer_index(index)?].enabled),
            Switch::ScissorTest => Ok(self.state.render.scissors[self.viewport_index(index)?].enabled),
            _ => Err(not_indexed(switch)),
        }
    }
}

fn not_indexed(switch: Switch) -> crate::Error {
    crate::error!(InvalidEnum, "{switch} is not indexed")
}
