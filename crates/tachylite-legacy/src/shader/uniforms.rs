//! The values of GLSL's built-in uniforms (GLSL 4.60 section 7.4.1).

use glam::{Mat4, Vec3, Vec4};
use tachylite_gl::program::Executable;
use tachylite_glsl::ir::{StateMatrix, StateUniform};
use tachylite_glsl::reflect::{DataType, StateField, UniformStorage};

use crate::Legacy;
use crate::fixed::{Light, Material, Stack, in_form, invert};
use crate::state::Changed;

/// What a uniform has to be written again after.
fn dependencies(uniform: StateUniform) -> Changed {
    use StateUniform::*;
    match uniform {
        Matrix(StateMatrix::ModelView, _) | NormalMatrix | NormalScale => Changed::MODEL_VIEW,
        Matrix(StateMatrix::Projection, _) => Changed::PROJECTION,
        Matrix(StateMatrix::ModelViewProjection, _) => Changed::MODEL_VIEW | Changed::PROJECTION,
        Matrix(StateMatrix::Texture, _) => Changed::TEXTURE_MATRICES,
        FrontMaterial | BackMaterial => Changed::MATERIALS,
        LightSource | LightModel => Changed::LIGHTS,
        FrontLightModelProduct | BackLightModelProduct | FrontLightProduct | BackLightProduct => {
            Changed::LIGHTS | Changed::MATERIALS
        }
        ClipPlane | Point | TextureEnvColor | EyePlane(_) | ObjectPlane(_) | Fog => Changed::VALUES,
        DepthRange | NumSamples => Changed::empty(),
    }
}

/// Copies `values` to `offset`, and says whether that changed anything.
fn store(block: &mut [u8], offset: u32, values: &[f32]) -> bool {
    let bytes: &[u8] = bytemuck::cast_slice(values);
    let place = &mut block[offset as usize..][..bytes.len()];
    let has_changed = place != bytes;
    place.copy_from_slice(bytes);
    has_changed
}

impl Legacy<'_> {
    /// `gl_Point` also holds some of the core's raster state.
    pub(super) fn feed_uniforms(&mut self, changed: Changed, has_raster_changed: bool) {
        let changed = if has_raster_changed { changed | Changed::VALUES } else { changed };
        let mut has_changed = false;
        for executable in &self.state.shaders.fed {
            has_changed |= self.feed(&mut executable.borrow_mut(), changed);
        }
        if has_changed {
            self.gl.uniforms_changed();
        }
    }

    pub(crate) fn feed(&self, executable: &mut Executable, changed: Changed) -> bool {
        let (block, mut has_changed) = (&mut executable.default_block, false);
        for uniform in &executable.code.reflection().uniforms {
            let (Some(field), UniformStorage::Default(layout)) = (uniform.state, uniform.storage) else { continue };
            if !changed.intersects(dependencies(field.uniform)) {
                continue;
            }
            let DataType::Numeric { columns, rows, .. } = uniform.ty else { continue };
            let (columns, rows) = (u32::from(columns), usize::from(rows));
            for index in 0..uniform.array_size.unwrap_or(1) {
                let (element, offset) = ((field.element + index) as usize, layout.offset + index * layout.array_stride);
                if columns == 1 {
                    has_changed |= store(block, offset, &self.vector(field, element).to_array()[..rows]);
                    continue;
                }
                for (column, values) in (0..columns).zip(self.matrix(field.uniform, element).to_cols_array_2d()) {
                    has_changed |= store(block, offset + column * layout.matrix_stride, &values[..rows]);
                }
            }
        }
        has_changed
    }

    pub(crate) fn matrix(&self, uniform: StateUniform, element: usize) -> Mat4 {
        let top = |stack| *self.state.matrices.top(stack);
        let StateUniform::Matrix(matrix, form) = uniform else { return invert(&top(Stack::ModelView)).transpose() };
        let matrix = match matrix {
            StateMatrix::ModelView => top(Stack::ModelView),
            StateMatrix::Projection => top(Stack::Projection),
            StateMatrix::ModelViewProjection => top(Stack::Projection) * top(Stack::ModelView),
            StateMatrix::Texture => top(Stack::Texture(element)),
        };
        in_form(&matrix, form)
    }

    /// A scalar is the x of its vector.
    fn vector(&self, StateField { uniform, field, .. }: StateField, element: usize) -> Vec4 {
        use StateUniform::*;
        let (state, field) = (&*self.state, field as usize);
        let (lighting, fog) = (&state.lighting, &state.fog);
        let is_back = matches!(uniform, BackMaterial | BackLightModelProduct | BackLightProduct);
        let material = &lighting.materials[usize::from(is_back)].values;
        match uniform {
            NormalScale => Vec4::splat(state.matrices.normal_scale()),
            ClipPlane => state.transform.clip_planes[element],
            Point => {
                let (raster, [least, greatest]) = (&self.gl.render_state().raster, state.points.size_range);
                let [constant, linear, quadratic] = state.points.attenuation;
                let threshold = raster.point_fade_threshold;
                Vec4::splat([raster.point_size, least, greatest, threshold, constant, linear, quadratic][field])
            }
            FrontMaterial | BackMaterial => material[field],
            LightSource => light_field(&lighting.lights[element], field),
            LightModel => lighting.ambient,
            FrontLightModelProduct | BackLightModelProduct => {
                let color = material[Material::EMISSION] + material[Material::AMBIENT] * lighting.ambient;
                color.with_w(material[Material::DIFFUSE].w)
            }
            FrontLightProduct | BackLightProduct => {
                let color = material[Material::AMBIENT + field];
                (lighting.lights[element].colors[field] * color).with_w(color.w)
            }
            TextureEnvColor => self.fragment_color(state.units[element].environment.color),
            EyePlane(coordinate) => state.units[element].generators[usize::from(coordinate)].eye_plane,
            ObjectPlane(coordinate) => state.units[element].generators[usize::from(coordinate)].object_plane,
            Fog if field == 0 => self.fragment_color(fog.color),
            Fog => Vec4::splat([fog.density, fog.start, fog.end, fog.scale()][field - 1]),
            Matrix(..) | NormalMatrix | DepthRange | NumSamples => Vec4::ZERO,
        }
    }
}

/// A field of `gl_LightSourceParameters`.
fn light_field(light: &Light, field: usize) -> Vec4 {
    match field {
        0..3 => light.colors[field],
        3 => light.position,
        4 => (light.position.truncate().normalize_or_zero() + Vec3::Z).normalize_or_zero().extend(1.0),
        5 => light.spot_direction.extend(0.0),
        6 => Vec4::splat(light.spot_exponent),
        7 => Vec4::splat(light.spot_cutoff),
        8 => Vec4::splat(light.spot_cosine()),
        _ => Vec4::splat(light.attenuation[field - 9]),
    }
}
