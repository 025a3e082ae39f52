//! Changes to the render state. A group is marked dirty only if it really changed, as programs set much of it redundantly.

mod switches;

use crate::profile::{Extension, Since};
use crate::render_state::saturate;
use crate::render_state::*;
use crate::{Dirty, Gl, Result, check_index, require};

fn change<T: Copy + PartialEq>(group: &mut T, dirty: &mut Dirty, bit: Dirty, edit: impl FnOnce(&mut T)) {
    let before = *group;
    edit(group);
    if *group != before {
        *dirty |= bit;
    }
}

macro_rules! groups {
    ($($method:ident: $field:ident, $type:ty, $bit:ident;)*) => {$(
        pub fn $method(&mut self, edit: impl FnOnce(&mut $type)) {
            change(&mut self.state.render.$field, &mut self.state.dirty, Dirty::$bit, edit);
        }
    )*};
}

impl Gl<'_> {
    groups! {
        change_assembly: assembly, AssemblyState, ASSEMBLY;
        change_raster: raster, RasterState, RASTER;
        change_multisample: multisample, MultisampleState, MULTISAMPLE;
        change_depth: depth, DepthState, DEPTH_STENCIL;
        change_color: color, ColorState, COLOR;
    }

    /// `glStencilFunc`, `glStencilOp` and `glStencilMask`.
    pub fn change_active_stencil(&mut self, edit: impl Fn(&mut StencilFace)) {
        change(&mut self.state.render.stencil, &mut self.state.dirty, Dirty::DEPTH_STENCIL, |stencil| {
            if stencil.is_back_active {
                edit(&mut stencil.two_sided_back)
            } else {
                stencil.faces.iter_mut().for_each(edit)
            }
        });
    }

    /// `glActiveStencilFaceEXT`.
    pub fn set_active_stencil_face(&mut self, face: Faces) -> Result {
        self.profile.require(Extension::EXT_stencil_two_side)?;
        require!(face != Faces::FrontAndBack, InvalidEnum, "{face} is not one face");
        self.state.render.stencil.is_back_active = face == Faces::Back;
        Ok(())
    }

    /// `glDepthBoundsEXT`.
    pub fn set_depth_bounds(&mut self, least: f64, greatest: f64) -> Result {
        self.profile.require(Extension::EXT_depth_bounds_test)?;
        require!(least <= greatest, InvalidValue, "the bounds {least} and {greatest} are not in order");
        self.change_depth(|depth| depth.bounds = [least, greatest].map(saturate));
        Ok(())
    }

    /// `glStencilFuncSeparate`, `glStencilOpSeparate` and `glStencilMaskSeparate`.
    pub fn change_stencil(&mut self, faces: Faces, edit: impl Fn(&mut StencilFace)) {
        change(&mut self.state.render.stencil, &mut self.state.dirty, Dirty::DEPTH_STENCIL, |stencil| {
            faces.of(&mut stencil.faces).iter_mut().for_each(edit);
        });
    }

    pub fn draw_buffer_index(&self, index: u32) -> Result<usize> {
        check_index(index, self.profile.limits.max_draw_buffers, "draw buffer")
    }

    pub fn viewport_index(&self, index: u32) -> Result<usize> {
        check_index(index, self.profile.limits.max_viewports, "viewport")
    }

    /// One viewport, or all of them.
    fn viewport_range(&self, index: Option<u32>) -> Result<std::ops::Range<usize>> {
        match index {
            Some(index) => self.viewport_index(index).map(|index| index..index + 1),
            None => Ok(0..self.profile.limits.max_viewports as usize),
        }
    }

    /// Checks the `first` and `count` of the `gl*Arrayv` commands.
    pub fn check_viewport_span(&self, first: u32, count: usize) -> Result {
        let max = self.profile.limits.max_viewports;
        require!(
            first as usize + count <= max as usize,
            InvalidValue,
            "{count} viewports from {first} do not fit in {max}"
        );
        Ok(())
    }

    /// `glColorMask*`. Changes one draw buffer, or all of them.
    pub fn change_blend(&mut self, index: Option<u32>, edit: impl Fn(&mut Blend)) -> Result {
        match index.map(|index| self.draw_buffer_index(index)).transpose()? {
            Some(index) => self.change_color(|color| edit(&mut color.targets[index])),
            None => self.change_color(|color| color.targets.iter_mut().for_each(edit)),
        }
        Ok(())
    }

    pub(super) fn change_scissors(&mut self, index: Option<u32>, edit: impl Fn(&mut Scissor)) -> Result {
        for index in self.viewport_range(index)? {
            change(&mut self.state.render.scissors[index], &mut self.state.dirty, Dirty::SCISSOR, &edit);
        }
        Ok(())
    }

    fn change_viewports(&mut self, index: Option<u32>, edit: impl Fn(&mut Viewport)) -> Result {
        for index in self.viewport_range(index)? {
            change(&mut self.state.render.viewports[index], &mut self.state.dirty, Dirty::VIEWPORT, &edit);
        }
        Ok(())
    }

    /// `glViewport*`. Sets consecutive viewports, or with no `first` every viewport to `rectangles[0]`.
    pub fn set_viewports(&mut self, first: Option<u32>, rectangles: &[[f32; 4]]) -> Result {
        self.check_viewport_span(first.unwrap_or(0), rectangles.len())?;
        for &[_, _, width, height] in rectangles {
            require!(width >= 0.0 && height >= 0.0, InvalidValue, "a viewport cannot be {width} by {height}");
        }
        let limits = &self.profile.limits;
        let ([low, high], [max_width, max_height]) = (limits.viewport_bounds, limits.max_viewport_size);
        for (offset, &[x, y, width, height]) in (0..).zip(rectangles) {
            self.change_viewports(first.map(|first| first + offset), |viewport| {
                (viewport.x, viewport.y) = (x.max(low).min(high), y.max(low).min(high));
                (viewport.width, viewport.height) = (width.min(max_width as f32), height.min(max_height as f32));
            })?;
        }
        Ok(())
    }

    /// `glScissor*`. Sets consecutive scissor boxes, or with no `first` every box to `rectangles[0]`.
    pub fn set_scissors(&mut self, first: Option<u32>, rectangles: &[[i32; 4]]) -> Result {
        self.check_viewport_span(first.unwrap_or(0), rectangles.len())?;
        for &[_, _, width, height] in rectangles {
            require!(width >= 0 && height >= 0, InvalidValue, "a scissor box cannot be {width} by {height}");
        }
        for (offset, &[x, y, width, height]) in (0..).zip(rectangles) {
            let (width, height) = (width.unsigned_abs(), height.unsigned_abs());
            self.change_scissors(first.map(|first| first + offset), |scissor| {
                *scissor = Scissor { enabled: scissor.enabled, x, y, width, height };
            })?;
        }
        Ok(())
    }

    /// `glDepthRange*`.
    pub fn set_depth_range(&mut self, index: Option<u32>, near: f64, far: f64) -> Result {
        self.change_viewports(index, |viewport| (viewport.near, viewport.far) = (saturate(near), saturate(far)))
    }

    /// Sets the factors in the order of `glBlendFuncSeparate`.
    pub fn set_blend_factors(&mut self, index: Option<u32>, factors: [BlendFactor; 4]) -> Result {
        for factor in factors {
            let exists = !factor.is_dual_source() || self.profile.has(Extension::ARB_blend_func_extended);
            require!(exists, InvalidEnum, "{factor} needs dual-source blending");
        }
        self.change_blend(index, |blend| {
            [blend.rgb.source, blend.rgb.destination, blend.alpha.source, blend.alpha.destination] = factors;
        })
    }

    /// `glBlendEquation*`.
    pub fn set_blend_equation(&mut self, index: Option<u32>, equation: BlendEquation) -> Result {
        let exists = equation.advanced().is_none() || self.profile.has(Extension::KHR_blend_equation_advanced);
        require!(exists, InvalidEnum, "{equation} needs advanced blending");
        self.change_blend(index, |blend| (blend.rgb.equation, blend.alpha.equation) = (equation, equation))
    }

    /// `glBlendEquationSeparate*`.
    pub fn set_blend_equations(&mut self, index: Option<u32>, rgb: BlendEquation, alpha: BlendEquation) -> Result {
        for equation in [rgb, alpha] {
            require!(equation.advanced().is_none(), InvalidEnum, "{equation} blends colour and alpha together");
        }
        self.change_blend(index, |blend| (blend.rgb.equation, blend.alpha.equation) = (rgb, alpha))
    }

    /// `glPolygonMode`.
    pub fn set_polygon_mode(&mut self, faces: Faces, mode: PolygonMode) -> Result {
        let allowed = faces == Faces::FrontAndBack || self.profile.is_compatibility();
        require!(allowed, InvalidEnum, "the core profile sets the polygon mode for both faces at once");
        self.change_raster(|raster| faces.of(&mut raster.polygon_modes).fill(mode));
        Ok(())
    }

    /// `glLineWidth`.
    pub fn set_line_width(&mut self, width: f32) -> Result {
        require!(width > 0.0, InvalidValue, "the line width is {width}, not positive");
        let allowed = width <= 1.0 || !self.profile.flags.contains(crate::ContextFlags::FORWARD_COMPATIBLE);
        require!(allowed, InvalidValue, "a forward-compatible context has no wide lines");
        self.change_raster(|raster| raster.line_width = width);
        Ok(())
    }

    /// `glPointSize`.
    pub fn set_point_size(&mut self, size: f32) -> Result {
        require!(size > 0.0, InvalidValue, "the point size is {size}, not positive");
        self.change_raster(|raster| raster.point_size = size);
        Ok(())
    }

    /// `glPointParameter*`.
    pub fn set_point_fade_threshold(&mut self, size: f32) -> Result {
        require!(size >= 0.0, InvalidValue, "the fade threshold is {size}, which is negative");
        self.change_raster(|raster| raster.point_fade_threshold = size);
        Ok(())
    }

    /// `glSampleMaski`.
    pub fn set_sample_mask(&mut self, word: u32, mask: u32) -> Result {
        check_index(word, 1, "sample mask word")?;
        self.change_multisample(|multisample| multisample.mask = mask);
        Ok(())
    }

    /// `glPatchParameteri`.
    pub fn set_patch_vertices(&mut self, count: u32) -> Result {
        let max = self.profile.limits.max_patch_vertices;
        require!((1..=max).contains(&count), InvalidValue, "a patch has 1 to {max} vertices, not {count}");
        self.change_assembly(|assembly| assembly.patch_vertices = count);
        Ok(())
    }

    /// `glPrimitiveBoundingBox`.
    pub fn set_bounding_box(&mut self, corners: [f32; 8]) {
        self.state.render.bounding_box = corners;
    }

    pub fn has_hint(&self, target: HintTarget) -> bool {
        match target {
            HintTarget::FragmentShaderDerivative => self.profile.since(Since::ES_2_0),
            HintTarget::GenerateMipmap => self.profile.api != tachylite_spec::Api::Core,
            _ => self.profile.desktop_or_es1(),
        }
    }

    /// `glHint`.
    pub fn set_hint(&mut self, target: HintTarget, mode: HintMode) -> Result {
        require!(self.has_hint(target), InvalidEnum, "{target} does not exist in this context");
        self.state.render.hints[target as usize] = mode;
        Ok(())
    }

    /// What `glClearColor`, `glClearDepth` and `glClearStencil` set.
    #[inline]
    pub fn clear_values_mut(&mut self) -> &mut ClearValues {
        &mut self.state.render.clear
    }

    /// `glClampColor` with `GL_CLAMP_READ_COLOR`. Returns the mode that it replaces.
    pub fn set_clamp_read_color(&mut self, clamp: ColorClamp) -> ColorClamp {
        std::mem::replace(&mut self.state.render.clamp_read_color, clamp)
    }

    /// Replaces all of the state, as `glPopAttrib` does.
    pub fn set_render_state(&mut self, render: &RenderState) {
        self.state.dirty |= self.state.render.differences(render);
        self.state.render.clone_from(render);
    }
}
