//! Fixed-function vertex processing (chapter 12) as a vertex shader.

use glam::Mat4;
use tachylite_glsl::Stage;
use tachylite_glsl::reflect::LegacyVaryings;

use super::source::{Source, declare, emit};
use super::{DrawFacts, Key};
use crate::fixed::{FogDistance, FogSource, Generation, Light, Material, Stack};
use crate::vertex::Input;
use crate::{Legacy, UNITS};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    struct LightKey: u8 {
        const ENABLED = 1;
        const POSITIONAL = 1 << 1;
        const ATTENUATED = 1 << 2;
        const SPOT = 1 << 3;
    }
}

impl LightKey {
    fn of(light: &Light) -> Self {
        if !light.enabled {
            return Self::empty();
        }
        let mut key = Self::ENABLED;
        key.set(Self::POSITIONAL, light.position.w != 0.0);
        key.set(Self::ATTENUATED, light.position.w != 0.0 && light.attenuation != [1.0, 0.0, 0.0]);
        key.set(Self::SPOT, light.is_spot());
        key
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct LightingKey {
    lights: [LightKey; 8],
    two_side: bool,
    local_viewer: bool,
    separate_specular: bool,
    /// The material values that come from the colour, and those that come from attributes of their own.
    tracked: u16,
    per_vertex: u16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct CoordinateKey {
    generation: [Option<Generation>; 4],
    has_matrix: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum NormalLength {
    #[default]
    Unchanged,
    Rescaled,
    Normalized,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum FogKey {
    #[default]
    Coordinate,
    Distance,
    /// The fragment shader takes the magnitude, which is right even for a primitive that crosses the eye's plane.
    SignedDistance,
    Radial,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct VertexKey {
    outputs: LegacyVaryings,
    lighting: Option<LightingKey>,
    normal: NormalLength,
    coordinates: [CoordinateKey; UNITS],
    fog: FogKey,
    has_point_sizes: bool,
}

impl VertexKey {
    /// For a next stage that reads `read`.
    pub fn new(legacy: &Legacy, read: LegacyVaryings, facts: DrawFacts) -> Self {
        let state = &*legacy.state;
        let colors = LegacyVaryings::COLOR | LegacyVaryings::SECONDARY_COLOR;
        let mut outputs = read & (LegacyVaryings::TEX_COORDS | LegacyVaryings::FOG_COORD | colors);
        outputs.set(LegacyVaryings::CLIP_VERTEX, legacy.gl.render_state().raster.clip_distances != 0);
        outputs.set(LegacyVaryings::POINT_SIZE, state.points.is_attenuated() || facts.has_point_sizes);
        let lighting = &state.lighting;
        let lighting = lighting.enabled.then(|| LightingKey {
            lights: lighting.lights.each_ref().map(LightKey::of),
            two_side: lighting.two_side,
            local_viewer: lighting.local_viewer,
            separate_specular: lighting.separates_specular(),
            tracked: lighting.tracked(),
            per_vertex: facts.vertex_materials & !lighting.tracked(),
        });
        let mut key = Self { outputs, lighting, has_point_sizes: facts.has_point_sizes, ..Self::default() };
        for unit in key.units() {
            key.coordinates[unit] = CoordinateKey {
                generation: state.units[unit].generators.each_ref().map(|one| one.enabled.then_some(one.mode)),
                has_matrix: *state.matrices.top(Stack::Texture(unit)) != Mat4::IDENTITY,
            };
        }
        key.normal = match (state.transform.normalize, state.transform.rescale_normal) {
            _ if !key.needs_normal() => NormalLength::Unchanged,
            (true, _) => NormalLength::Normalized,
            (false, true) => NormalLength::Rescaled,
            (false, false) => NormalLength::Unchanged,
        };
        if outputs.contains(LegacyVaryings::FOG_COORD) && state.fog.source == FogSource::Depth {
            key.fog = match state.fog.distance {
                FogDistance::Radial => FogKey::Radial,
                FogDistance::PlaneAbsolute if state.shaders.has_any_own() => FogKey::Distance,
                _ => FogKey::SignedDistance,
            };
        }
        key
    }

    fn units(&self) -> impl Iterator<Item = usize> + use<> {
        let outputs = self.outputs.bits();
        (0..UNITS).filter(move |unit| outputs >> unit & 1 != 0)
    }

    fn generates(&self, modes: &[Generation]) -> bool {
        self.coordinates.iter().flat_map(|unit| unit.generation).flatten().any(|mode| modes.contains(&mode))
    }

    fn needs_normal(&self) -> bool {
        self.lighting.is_some()
            || self.generates(&[Generation::SphereMap, Generation::ReflectionMap, Generation::NormalMap])
    }

    fn needs_eye_position(&self) -> bool {
        let is_local = |lighting: LightingKey| {
            lighting.local_viewer || lighting.lights.iter().any(|light| light.contains(LightKey::POSITIONAL))
        };
        self.lighting.is_some_and(is_local)
            || self.outputs.intersects(LegacyVaryings::CLIP_VERTEX | LegacyVaryings::POINT_SIZE)
            || self.fog != FogKey::Coordinate
            || self.generates(&[Generation::EyeLinear, Generation::SphereMap, Generation::ReflectionMap])
    }

    fn write_coordinates(&self, source: &mut Source) {
        if self.generates(&[Generation::SphereMap, Generation::ReflectionMap]) {
            emit!(source, "vec3 reflection = reflect(direction(eye.xyz), normal);");
            emit!(source, "vec2 sphere = 0.5 * direction(reflection + vec3(0, 0, 1)).xy + 0.5;");
        }
        for unit in self.units() {
            let CoordinateKey { generation, has_matrix } = self.coordinates[unit];
            emit!(source, "vec4 coordinates{unit} = gl_MultiTexCoord{unit};");
            for (mode, (part, plane)) in generation.into_iter().zip("xyzw".chars().zip("STRQ".chars())) {
                let value = match mode {
                    None => continue,
                    Some(Generation::ObjectLinear) => format!("dot(gl_Vertex, gl_ObjectPlane{plane}[{unit}])"),
                    Some(Generation::EyeLinear) => format!("dot(eye, gl_EyePlane{plane}[{unit}])"),
                    Some(Generation::SphereMap) => format!("sphere.{part}"),
                    Some(Generation::ReflectionMap) => format!("reflection.{part}"),
                    Some(Generation::NormalMap) => format!("normal.{part}"),
                };
                emit!(source, "coordinates{unit}.{part} = {value};");
            }
            let matrix = if has_matrix { format!("gl_TextureMatrix[{unit}] * ") } else { String::new() };
            emit!(source, "gl_TexCoord[{unit}] = {matrix}coordinates{unit};");
        }
    }
}

impl Key for VertexKey {
    const STAGE: Stage = Stage::Vertex;

    fn source(&self) -> String {
        let mut source = Source::default();
        declare!(source, "vec3 direction(vec3 v) {{ return v * inversesqrt(max(dot(v, v), 1e-37)); }}");
        emit!(source, "gl_Position = ftransform();");
        if self.needs_eye_position() {
            emit!(source, "vec4 eye = gl_ModelViewMatrix * gl_Vertex;");
        }
        if self.needs_normal() {
            emit!(source, "vec3 normal = gl_NormalMatrix * gl_Normal;");
            match self.normal {
                NormalLength::Unchanged => {}
                NormalLength::Rescaled => emit!(source, "normal *= gl_NormalScale;"),
                NormalLength::Normalized => emit!(source, "normal = direction(normal);"),
            }
        }
        let writes = |output| self.outputs.contains(output);
        match &self.lighting {
            Some(lighting) => lighting.write(&mut source),
            None => {
                if writes(LegacyVaryings::COLOR) {
                    emit!(source, "gl_FrontColor = gl_Color;");
                }
                if writes(LegacyVaryings::SECONDARY_COLOR) {
                    emit!(source, "gl_FrontSecondaryColor = gl_SecondaryColor;");
                }
            }
        }
        self.write_coordinates(&mut source);
        if writes(LegacyVaryings::FOG_COORD) {
            let distance = match self.fog {
                FogKey::Coordinate => "gl_FogCoord",
                FogKey::Distance => "abs(eye.z)",
                FogKey::SignedDistance => "eye.z",
                FogKey::Radial => "length(eye.xyz)",
            };
            emit!(source, "gl_FogFragCoord = {distance};");
        }
        if writes(LegacyVaryings::CLIP_VERTEX) {
            emit!(source, "gl_ClipVertex = eye;");
        }
        if writes(LegacyVaryings::POINT_SIZE) {
            if self.has_point_sizes {
                declare!(source, "layout(location = {}) in float size;", Input::POINT_SIZE.slot().index());
            } else {
                emit!(source, "float size = gl_Point.size;");
            }
            emit!(source, "float range = abs(eye.z);");
            emit!(source, "float falloff = gl_Point.distanceQuadraticAttenuation * range;");
            emit!(source, "falloff = (falloff + gl_Point.distanceLinearAttenuation) * range;");
            emit!(source, "gl_PointSize = size * inversesqrt(falloff + gl_Point.distanceConstantAttenuation);");
        }
        source.finish()
    }
}

const FACES: [&str; 2] = ["Front", "Back"];
const PROPERTIES: [&str; Material::VALUES] = ["emission", "ambient", "diffuse", "specular", "shininess"];

impl LightingKey {
    /// A material property that varies from vertex to vertex.
    fn varying_property(&self, face: usize, property: usize) -> Option<String> {
        let bit = face * Material::VALUES + property;
        let own = || (self.per_vertex >> bit & 1 != 0).then(|| format!("material{bit}"));
        (self.tracked >> bit & 1 != 0).then(|| "gl_Color".into()).or_else(own)
    }

    fn property(&self, face: usize, property: usize) -> String {
        let uniform = || format!("gl_{}Material.{}", FACES[face], PROPERTIES[property]);
        self.varying_property(face, property).unwrap_or_else(uniform)
    }

    /// A light's colour times the material's.
    fn product(&self, face: usize, light: usize, property: usize) -> String {
        let name = PROPERTIES[property];
        match self.varying_property(face, property) {
            Some(color) => format!("gl_LightSource[{light}].{name}.rgb * {color}.rgb"),
            None => format!("gl_{}LightProduct[{light}].{name}.rgb", FACES[face]),
        }
    }

    /// The lighting equation of section 12.2.1.1.
    fn write(&self, source: &mut Source) {
        for bit in (0..2 * Material::VALUES).filter(|bit| self.per_vertex >> bit & 1 != 0) {
            let ty = if bit % Material::VALUES == Material::SHININESS { "float" } else { "vec4" };
            declare!(source, "layout(location = {}) in {ty} material{bit};", Input::material(bit).slot().index());
        }
        source.declare_power();
        let faces = 0..1 + usize::from(self.two_side);
        for face in faces.clone() {
            let scene = [Material::EMISSION, Material::AMBIENT];
            if scene.iter().any(|&property| self.varying_property(face, property).is_some()) {
                let [emission, ambient] = scene.map(|property| self.property(face, property));
                emit!(source, "vec3 color{face} = {emission}.rgb + {ambient}.rgb * gl_LightModel.ambient.rgb;");
            } else {
                emit!(source, "vec3 color{face} = gl_{}LightModelProduct.sceneColor.rgb;", FACES[face]);
            }
            emit!(source, "vec3 specular{face} = vec3(0);");
        }
        for (light, key) in self.lights.iter().enumerate().filter(|(_, key)| !key.is_empty()) {
            emit!(source, "{{");
            self.write_geometry(source, &format!("gl_LightSource[{light}]"), *key);
            for face in faces.clone() {
                let sign = ["", "-"][face];
                let [ambient, diffuse, specular] = [Material::AMBIENT, Material::DIFFUSE, Material::SPECULAR]
                    .map(|property| self.product(face, light, property));
                let shine = format!("power({sign}highlight, {})", self.property(face, Material::SHININESS));
                emit!(source, "color{face} += strength * ({ambient} + max({sign}incidence, 0.0) * {diffuse});");
                emit!(source, "specular{face} += ({sign}incidence > 0.0 ? strength * {shine} : 0.0) * {specular};");
            }
            emit!(source, "}}");
        }
        for face in faces {
            let (name, diffuse) = (FACES[face], self.property(face, Material::DIFFUSE));
            if !self.separate_specular {
                emit!(source, "color{face} += specular{face}; specular{face} = vec3(0);");
            }
            emit!(source, "gl_{name}Color = vec4(color{face}, {diffuse}.a);");
            emit!(source, "gl_{name}SecondaryColor = vec4(specular{face}, 1);");
        }
    }

    /// Computes a light's `strength` at the vertex, and the cosines `incidence` and `highlight`.
    fn write_geometry(&self, source: &mut Source, light: &str, key: LightKey) {
        emit!(source, "float strength = 1.0;");
        if key.contains(LightKey::POSITIONAL) {
            emit!(source, "vec3 ray = {light}.position.xyz / {light}.position.w - eye.xyz / eye.w;");
        } else {
            emit!(source, "vec3 ray = {light}.position.xyz;");
        }
        if key.contains(LightKey::ATTENUATED) {
            emit!(source, "float range = length(ray);");
            let varying = format!("({light}.linearAttenuation + {light}.quadraticAttenuation * range) * range");
            emit!(source, "strength /= {light}.constantAttenuation + {varying};");
        }
        emit!(source, "ray = direction(ray);");
        if key.contains(LightKey::SPOT) {
            emit!(source, "float spot = -dot(ray, direction({light}.spotDirection));");
            emit!(source, "strength *= spot >= {light}.spotCosCutoff ? power(spot, {light}.spotExponent) : 0.0;");
        }
        let halfway = match (self.local_viewer, key.contains(LightKey::POSITIONAL)) {
            (true, _) => "direction(ray - direction(eye.xyz))".into(),
            (false, true) => "direction(ray + vec3(0, 0, 1))".into(),
            (false, false) => format!("{light}.halfVector.xyz"),
        };
        emit!(source, "float incidence = dot(normal, ray), highlight = dot(normal, {halfway});");
    }
}

#[cfg(test)]
mod tests {
    use tachylite_gl::program::Executable;

    use super::*;

    #[test]
    fn every_feature_at_once_compiles() {
        let lights = std::array::from_fn(|index| LightKey::from_bits_truncate(index as u8 * 2 + 1));
        let generation = |unit: usize| [Some(Generation::ALL[unit % Generation::ALL.len()]), None, None, None];
        for local_viewer in [false, true] {
            let lighting = LightingKey {
                lights,
                two_side: true,
                local_viewer,
                tracked: 0b110,
                per_vertex: 0x311,
                ..Default::default()
            };
            let key = VertexKey {
                outputs: LegacyVaryings::all(),
                lighting: Some(lighting),
                normal: NormalLength::Rescaled,
                coordinates: std::array::from_fn(|unit| CoordinateKey {
                    generation: generation(unit),
                    has_matrix: true,
                }),
                fog: FogKey::Distance,
                has_point_sizes: local_viewer,
            };
            Executable::build(&[(Stage::Vertex, &key.source())], true).unwrap();
        }
    }
}
