//! Fixed-function fragment processing (chapter 16) as a fragment shader.

use std::sync::Arc;

use tachylite_glsl::Stage;
use tachylite_glsl::reflect::LegacyVaryings;
use tachylite_spec::texture::TextureTarget;

use super::Key;
use super::source::{Source, declare, emit};
use crate::fixed::{self, Argument, Combiner, FogDistance, FogMode, FogSource, Function, Operand, TARGETS};
use crate::fragment_shader::Code;
use crate::{Legacy, UNITS};

/// An enabled unit that has a complete texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct UnitKey {
    target: TextureTarget,
    is_shadow: bool,
    /// For colour, then for alpha.
    combiners: [Combiner; 2],
}

/// What a fragment takes from the pixel rectangle that is being drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ImageUse {
    Color,
    Depth,
    /// It is discarded unless its index has the bit that the primary colour holds.
    StencilBit,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct FragmentKey {
    image: Option<ImageUse>,
    units: [Option<UnitKey>; UNITS],
    /// It takes the place of the units' combiners, and of the colour sum.
    shader: Option<Arc<Code>>,
    color_sum: bool,
    fog: Option<FogMode>,
    /// Whether the fog coordinate is the eye's z, with its sign.
    is_fog_signed: bool,
    clamps: bool,
}

impl FragmentKey {
    pub fn new(legacy: &Legacy) -> Self {
        let state = &*legacy.state;
        let unit_key = |unit: usize| {
            let target = TARGETS[state.units[unit].enabled.iter().position(|&enabled| enabled)?];
            let texture = legacy.gl.complete_texture(unit, target)?;
            let combiners = state.units[unit].environment.combiners(texture.base);
            Some(UnitKey { target, is_shadow: texture.is_shadow, combiners })
        };
        let is_lit = state.lighting.enabled && !state.shaders.has_own(Stage::Vertex);
        let shader = state.fragment_shaders.code();
        let sums = if is_lit { state.lighting.separates_specular() } else { state.fog.color_sum };
        Self {
            image: None,
            units: std::array::from_fn(unit_key),
            color_sum: sums && shader.is_none(),
            shader,
            fog: state.fog.enabled.then_some(state.fog.mode),
            is_fog_signed: state.fog.enabled
                && state.fog.source == FogSource::Depth
                && state.fog.distance == FogDistance::PlaneAbsolute,
            clamps: legacy.clamps_fragment_color(),
        }
    }

    pub fn with_image(self, image: Option<ImageUse>) -> Self {
        Self { image, ..self }
    }

    pub fn inputs(&self) -> LegacyVaryings {
        let units = self.enabled_units().fold(0, |mask, (unit, _)| mask | 1 << unit);
        let mut inputs = LegacyVaryings::from_bits_retain(units);
        inputs.set(LegacyVaryings::SECONDARY_COLOR, self.color_sum);
        inputs = self.shader.as_deref().map_or(inputs, Code::inputs) | LegacyVaryings::COLOR;
        inputs.set(LegacyVaryings::FOG_COORD, self.fog.is_some());
        inputs
    }

    fn enabled_units(&self) -> impl Iterator<Item = (usize, &UnitKey)> {
        self.units.iter().enumerate().filter_map(|(unit, key)| Some((unit, key.as_ref()?)))
    }

    fn clamped(&self, value: &str) -> String {
        if self.clamps { format!("clamp({value}, 0.0, 1.0)") } else { value.into() }
    }

    fn write_image(&self, source: &mut Source, image: ImageUse) {
        declare!(source, "layout(binding = {UNITS}) uniform sampler2D pixels;");
        declare!(source, "flat in vec4 tachylite_placement;");
        emit!(source, "vec2 place = (floor(gl_FragCoord.xy) + 0.5 - tachylite_placement.xy) / tachylite_placement.zw;");
        emit!(source, "vec4 pixel = texelFetch(pixels, clamp(ivec2(place), ivec2(0), textureSize(pixels, 0) - 1), 0);");
        match image {
            ImageUse::Color => emit!(source, "primary = {};", self.clamped("pixel")),
            ImageUse::Depth => emit!(source, "gl_FragDepth = clamp(pixel.r, 0.0, 1.0);"),
            ImageUse::StencilBit => emit!(source, "if ((int(pixel.r) & int(primary.r + 0.5)) == 0) discard;"),
        }
    }

    fn write_lookup(&self, source: &mut Source, unit: usize, key: &UnitKey) {
        let (sampler, at) = (format!("unit{unit}"), format!("gl_TexCoord[{unit}]"));
        let (ty, lookup) = match (key.target, key.is_shadow) {
            (TextureTarget::CubeMap, false) => ("Cube", format!("texture({sampler}, {at}.stp)")),
            (TextureTarget::CubeMap, true) => ("CubeShadow", format!("vec4(texture({sampler}, {at}))")),
            (TextureTarget::D3, _) => ("3D", format!("textureProj({sampler}, {at})")),
            (TextureTarget::Rectangle, false) => ("2DRect", format!("textureProj({sampler}, {at})")),
            (TextureTarget::Rectangle, true) => ("2DRectShadow", format!("shadow2DRectProj({sampler}, {at})")),
            (TextureTarget::D1, false) => ("1D", format!("textureProj({sampler}, {at})")),
            (TextureTarget::D1, true) => ("1DShadow", format!("shadow1DProj({sampler}, {at})")),
            (_, false) => ("2D", format!("textureProj({sampler}, {at})")),
            (_, true) => ("2DShadow", format!("shadow2DProj({sampler}, {at})")),
        };
        declare!(source, "layout(binding = {unit}) uniform sampler{ty} {sampler};");
        // The specification clamps texels along with colours. No driver does, and programs combine signed textures.
        emit!(source, "vec4 texel{unit} = {lookup};");
    }

    fn write_environment(&self, source: &mut Source, unit: usize, key: &UnitKey) {
        // A unit that names the texture of a disabled one does not blend at all (section 16.1).
        let is_missing = |argument: &Argument| matches!(argument.source, fixed::Source::TextureOf(other) if self.units[usize::from(other)].is_none());
        if key.combiners.iter().flat_map(Combiner::used_arguments).any(is_missing) {
            return;
        }
        let [color, alpha] = key.combiners.each_ref().map(|combiner| combination(unit, combiner));
        let result = match key.combiners[0].function {
            Function::Dot3Rgba | Function::UnscaledDot3Rgba => color,
            _ => format!("vec4(({color}).rgb, ({alpha}).a)"),
        };
        emit!(source, "color = {};", self.clamped(&result));
    }
}

pub(crate) fn write_fog(source: &mut Source, mode: FogMode, color: &str, distance: &str) {
    let factor = match mode {
        FogMode::Linear => "(gl_Fog.end - range) * gl_Fog.scale",
        FogMode::Exponential => "exp(-gl_Fog.density * range)",
        FogMode::ExponentialSquared => "exp(-gl_Fog.density * range * gl_Fog.density * range)",
    };
    emit!(source, "float range = {distance};");
    emit!(source, "{color}.rgb = mix(gl_Fog.color.rgb, {color}.rgb, clamp({factor}, 0.0, 1.0));");
}

/// A combiner's result, as a `vec4` of which the caller takes its part.
fn combination(unit: usize, combiner: &Combiner) -> String {
    let [first, second, third, fourth] = combiner.arguments.map(|Argument { source, operand }| {
        let value = match source {
            fixed::Source::Texture => format!("texel{unit}"),
            fixed::Source::TextureOf(other) => format!("texel{other}"),
            fixed::Source::Constant => format!("gl_TextureEnvColor[{unit}]"),
            fixed::Source::Primary => "primary".into(),
            fixed::Source::Previous => "color".into(),
            fixed::Source::Zero => "vec4(0)".into(),
            fixed::Source::One => "vec4(1)".into(),
        };
        match operand {
            Operand::Color => value,
            Operand::OneMinusColor => format!("(1.0 - {value})"),
            Operand::Alpha => format!("{value}.aaaa"),
            Operand::OneMinusAlpha => format!("(1.0 - {value}.aaaa)"),
        }
    });
    let dot = format!("vec4(4.0 * dot({first}.rgb - 0.5, {second}.rgb - 0.5))");
    let sum = if combiner.adds_products {
        format!("{first} * {second} + {third} * {fourth}")
    } else {
        format!("{first} + {second}")
    };
    let value = match combiner.function {
        Function::Replace => first,
        Function::Modulate => format!("{first} * {second}"),
        Function::Add => sum,
        Function::AddSigned => format!("{sum} - 0.5"),
        Function::ModulateAdd => format!("{first} * {third} + {second}"),
        Function::ModulateSignedAdd => format!("{first} * {third} + {second} - 0.5"),
        Function::ModulateSubtract => format!("{first} * {third} - {second}"),
        Function::Interpolate => format!("mix({second}, {first}, {third})"),
        Function::Subtract => format!("{first} - {second}"),
        Function::Dot3Rgb | Function::Dot3Rgba => dot,
        Function::UnscaledDot3Rgb | Function::UnscaledDot3Rgba => return dot,
    };
    if combiner.scale == 1 { value } else { format!("({value}) * {}.0", combiner.scale) }
}

impl Key for FragmentKey {
    const STAGE: Stage = Stage::Fragment;

    fn source(&self) -> String {
        let mut source = Source::default();
        emit!(source, "vec4 primary = gl_Color;");
        if let Some(image) = self.image {
            self.write_image(&mut source, image);
        }
        emit!(source, "vec4 color = primary;");
        if let Some(shader) = &self.shader {
            shader.write(&mut source, |unit| Some(self.units[unit]?.target));
            emit!(source, "color = {};", self.clamped("color"));
        } else {
            self.enabled_units().for_each(|(unit, key)| self.write_lookup(&mut source, unit, key));
            self.enabled_units().for_each(|(unit, key)| self.write_environment(&mut source, unit, key));
        }
        if self.color_sum {
            emit!(source, "color.rgb = {};", self.clamped("color.rgb + gl_SecondaryColor.rgb"));
        }
        if let Some(mode) = self.fog {
            let distance = if self.is_fog_signed { "abs(gl_FogFragCoord)" } else { "gl_FogFragCoord" };
            write_fog(&mut source, mode, "color", distance);
        }

        emit!(source, "gl_FragColor = color;");
        source.finish()
    }
}

#[cfg(test)]
mod tests {
    use tachylite_gl::program::Executable;
    use tachylite_spec::format::BaseFormat;

    use super::*;
    use crate::fixed::TextureUnit;

    #[test]
    fn every_target_and_function_compiles() {
        for (round, &fog) in FogMode::ALL.iter().enumerate() {
            let is_shadow = round == 1;
            let unit = |unit: usize| {
                let mut combiners = TextureUnit::default().environment.combiners(BaseFormat::Rgba);
                combiners[0].function = Function::ALL[(round * UNITS + unit) % Function::ALL.len()];
                Some(UnitKey { target: TARGETS[unit % TARGETS.len()], is_shadow, combiners })
            };
            let (units, fog) = (std::array::from_fn(unit), Some(fog));
            let key = FragmentKey { units, fog, color_sum: true, ..Default::default() };
            let executable = Executable::build(&[(Stage::Fragment, &key.source())], true).unwrap();
            assert_eq!(executable.borrow().reflection().legacy_inputs, key.inputs());
        }
    }
}
