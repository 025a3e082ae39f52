//! The functions of samplers (GLSL 4.60 section 8.9). Their names and parameters follow rules, so
//! the one overload that can fit a call is worked out from the name and the sampler's type.

use smallvec::{SmallVec, smallvec};

use super::types::texture_type;
use super::{Candidate, Operation};
use crate::extension::Extension;
use crate::feature::{self, Feature, Language, NEVER};
use crate::ir::{ArraySize, Dimension, Direction, Scalar, TextureOp, TextureType, Type};
use crate::options::Stage;

/// Which arguments follow the sampler. They come in the order of these fields, but a bias is last.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TextureForm {
    pub op: TextureOp,
    pub has_coordinate: bool,
    pub projective: bool,
    pub reference: ReferenceForm,
    pub level: LevelForm,
    pub offset: OffsetForm,
    pub has_lod_clamp: bool,
    /// Whether the texel is an `out` argument, and the result says whether it was resident.
    pub is_sparse: bool,
    /// A gather's component, which is an argument of its own.
    pub has_component: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ReferenceForm {
    None,
    Component(u8),
    Separate,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum LevelForm {
    Implicit,
    Bias,
    Lod,
    Gradient,
    SampleIndex,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum OffsetForm {
    None,
    Single,
    Four,
}

/// What a function's name says.
struct Spelling {
    form: TextureForm,
    /// The sampler that an old name such as `shadow2DProj` spells out, with float texels.
    sampler: Option<TextureType>,
    feature: Feature,
}

const GATHER: TextureOp = TextureOp::Gather { component: 0 };
const OLD_LOD: Feature = Feature::new(130, NEVER, &[Extension::ArbShaderTextureLod, Extension::ExtGpuShader4]);

fn take(rest: &mut &str, word: &str) -> bool {
    rest.strip_prefix(word).map(|after| *rest = after).is_some()
}

fn spelling(name: &str, language: &Language) -> Option<Spelling> {
    let mut rest = name;
    let stems = [
        ("sparseTextureGather", GATHER, feature::SPARSE_LOOKUPS),
        ("sparseTexture", TextureOp::Sample, feature::SPARSE_LOOKUPS),
        ("sparseTexelFetch", TextureOp::Fetch, feature::SPARSE_LOOKUPS),
        ("textureSize", TextureOp::Size, feature::SHAPELESS_LOOKUPS),
        ("textureSamples", TextureOp::Samples, feature::QUERY_SAMPLES),
        ("textureQueryLevels", TextureOp::QueryLevels, feature::QUERY_LEVELS),
        ("textureQueryLod", TextureOp::QueryLod, feature::QUERY_LOD),
        (
            "textureQueryLOD",
            TextureOp::QueryLod,
            Feature::extension(&[Extension::ArbTextureQueryLod, Extension::ExtTextureQueryLod]),
        ),
        ("textureGather", GATHER, feature::GATHER),
        ("texture4", GATHER, Feature::extension(&[Extension::AmdTextureTexture4])),
        ("texelFetch", TextureOp::Fetch, feature::GLSL_130),
        ("texture", TextureOp::Sample, feature::SHAPELESS_LOOKUPS),
        ("shadow", TextureOp::Sample, feature::GLSL_130),
    ];
    let (stem, op, feature) = stems.into_iter().find(|(stem, ..)| take(&mut rest, stem))?;
    let shapes = ["1DArray", "2DArray", "2DRect", "1D", "2D", "3D", "Cube", "Buffer"];
    let shape = shapes.into_iter().find(|shape| take(&mut rest, shape));
    let sampler = shape
        .and_then(|shape| texture_type(Scalar::Float, shape))
        .map(|sampler| TextureType { shadow: stem == "shadow", ..sampler });
    let samples = op == TextureOp::Sample;
    let projective = samples && take(&mut rest, "Proj");
    let level = match () {
        () if samples && take(&mut rest, "Lod") => LevelForm::Lod,
        () if samples && take(&mut rest, "Grad") => LevelForm::Gradient,
        () => LevelForm::Implicit,
    };
    let offset = match op {
        GATHER if take(&mut rest, "Offsets") => OffsetForm::Four,
        TextureOp::Sample | TextureOp::Fetch | GATHER if take(&mut rest, "Offset") => OffsetForm::Single,
        _ => OffsetForm::None,
    };
    let is_sparse = stem.starts_with("sparse");
    let has_lod_clamp = samples && level != LevelForm::Lod && stem != "shadow" && take(&mut rest, "Clamp");
    if (is_sparse || has_lod_clamp) && (projective || sampler.is_some() || !take(&mut rest, "ARB")) {
        return None;
    }
    let has_coordinate = !matches!(op, TextureOp::Size | TextureOp::Samples | TextureOp::QueryLevels);
    let form = TextureForm {
        op,
        has_coordinate,
        projective,
        reference: ReferenceForm::None,
        level,
        offset,
        has_lod_clamp,
        is_sparse,
        has_component: false,
    };
    let feature = match sampler {
        Some(sampler) => old_name_feature(form, sampler, rest, language)?,
        None if stem == "shadow" || !rest.is_empty() => return None,
        None if has_lod_clamp => feature::LOD_CLAMPS,
        None if offset == OffsetForm::Four && !is_sparse => feature::GPU_SHADER_5,
        None => feature,
    };
    Some(Spelling { form, sampler, feature })
}

/// What a name with the sampler's shape in it needs. `suffix` is the vendor's, or empty.
fn old_name_feature(form: TextureForm, sampler: TextureType, suffix: &str, language: &Language) -> Option<Feature> {
    let is_classic = form.op == TextureOp::Sample
        && form.offset == OffsetForm::None
        && !(sampler.shadow && sampler.dimension == Dimension::Cube);
    Some(match (suffix, form.level) {
        ("", _) if matches!(form.op, TextureOp::Size | TextureOp::Fetch) => feature::GPU_SHADER_4,
        _ if form.op != TextureOp::Sample => return None,
        ("", level) if !is_classic || level == LevelForm::Gradient => feature::GPU_SHADER_4,
        _ if !is_classic => return None,
        ("", _) if sampler.arrayed => Feature::extension(&[Extension::ExtTextureArray, Extension::ExtGpuShader4]),
        ("", _) if sampler.dimension == Dimension::Rectangle => feature::RECTANGLE_SAMPLERS,
        ("", LevelForm::Lod) if language.stage != Stage::Vertex => OLD_LOD,
        ("", _) if sampler.shadow || sampler.dimension == Dimension::One => feature::DESKTOP,
        ("", _) => feature::ALWAYS,
        ("ARB", LevelForm::Gradient) if !sampler.arrayed => Feature::extension(&[Extension::ArbShaderTextureLod]),
        ("EXT", LevelForm::Implicit) if sampler.shadow => Feature::extension(&[Extension::ExtShadowSamplers]),
        ("EXT", LevelForm::Lod | LevelForm::Gradient) if !sampler.shadow => {
            Feature::extension(&[Extension::ExtShaderTextureLod])
        }
        _ => return None,
    })
}

impl Spelling {
    /// Whether the language has dropped this old name.
    fn is_removed(&self, language: &Language) -> bool {
        self.sampler.is_some() && !language.has_deprecated()
    }

    fn takes(&self, sampler: TextureType, language: &Language) -> bool {
        if sampler.dimension == Dimension::External {
            let TextureForm { op, level, offset, .. } = self.form;
            let is_plain = matches!(op, TextureOp::Sample | TextureOp::Fetch | TextureOp::Size)
                && (level, offset) == (LevelForm::Implicit, OffsetForm::None);
            let is_2d = |spelled| spelled == TextureType { dimension: Dimension::Two, ..sampler };
            return is_plain && self.sampler.map_or(language.enables(Extension::OesEglImageExternalEssl3), is_2d);
        }
        if self.form.is_sparse && matches!(sampler.dimension, Dimension::One | Dimension::Buffer) {
            return false;
        }
        self.sampler.is_none_or(|spelled| {
            let shadow = sampler.shadow && self.form.op != TextureOp::Size;
            let texel_fits = sampler.texel == Scalar::Float || language.has(feature::GPU_SHADER_4);
            texel_fits && spelled == TextureType { texel: Scalar::Float, shadow, ..sampler }
        })
    }
}

pub fn exists(name: &str, language: &Language) -> bool {
    spelling(name, language).is_some_and(|spelling| language.has(spelling.feature) && !spelling.is_removed(language))
}

pub fn feature(name: &str, language: &Language) -> Option<Feature> {
    spelling(name, language).map(|spelling| spelling.feature)
}

/// The components of `textureSize` and `imageSize`.
pub(super) fn size_type(texture: TextureType) -> Type {
    let extent = if texture.dimension == Dimension::Cube { 2 } else { texture.dimension.coordinates() };
    Type::vector(Scalar::Int, extent + u8::from(texture.arrayed))
}

pub fn candidate(name: &str, sampler: TextureType, arguments: &[Type], language: &Language) -> Option<Candidate> {
    let spelling = spelling(name, language)
        .filter(|spelling| language.has(spelling.feature) && spelling.takes(sampler, language))?;
    let parameters = smallvec![Type::Sampler(sampler)];
    let mut call = Call { form: spelling.form, sampler, parameters, texel_at: None, arguments, language };
    let is_filtered = !sampler.multisampled && sampler.dimension != Dimension::Buffer;
    let has_levels = is_filtered && sampler.dimension != Dimension::Rectangle;
    let texel = Type::Vector(sampler.texel, 4);
    let result = match spelling.form.op {
        TextureOp::Sample if is_filtered => {
            call.sample()?;
            let gives_vector = !sampler.shadow || (spelling.sampler.is_some() && !language.is_es());
            if gives_vector { texel } else { Type::FLOAT }
        }
        TextureOp::Fetch if !sampler.shadow && sampler.dimension != Dimension::Cube => {
            call.parameters.push(Type::vector(Scalar::Int, call.position_size()));
            if has_levels || sampler.multisampled {
                call.integer_level(if has_levels { LevelForm::Lod } else { LevelForm::SampleIndex });
            }
            call.offset(is_filtered)?;
            call.sparse_texel(texel.clone());
            texel
        }
        TextureOp::Gather { .. } if is_filtered && !matches!(sampler.dimension, Dimension::One | Dimension::Three) => {
            call.gather()?;
            texel
        }
        TextureOp::Size => {
            if has_levels {
                call.integer_level(LevelForm::Lod);
            }
            size_type(sampler)
        }
        TextureOp::QueryLod if has_levels && language.has_derivatives() => {
            call.parameters.push(Type::vector(Scalar::Float, sampler.dimension.coordinates()));
            Type::Vector(Scalar::Float, 2)
        }
        TextureOp::QueryLevels if has_levels => Type::INT,
        TextureOp::Samples if sampler.multisampled => Type::INT,
        _ => return None,
    };
    let result = if call.form.is_sparse { Type::INT } else { result };
    let mut found = Candidate::new(Operation::Texture(call.form), call.parameters, result);
    call.texel_at.iter().for_each(|&texel| found.parameters[texel].1 = Direction::Out);
    Some(Candidate { is_removed: spelling.is_removed(language), ..found })
}

/// A signature in the making. A method gives `None` where GLSL has no such overload.
struct Call<'c> {
    form: TextureForm,
    sampler: TextureType,
    parameters: SmallVec<[Type; 6]>,
    /// Which of them is a sparse lookup's texel.
    texel_at: Option<usize>,
    arguments: &'c [Type],
    language: &'c Language,
}

impl Call<'_> {
    fn position_size(&self) -> u8 {
        self.sampler.dimension.coordinates() + u8::from(self.sampler.arrayed)
    }

    fn has_another_argument(&self) -> bool {
        self.arguments.len() > self.parameters.len()
    }

    fn integer_level(&mut self, level: LevelForm) {
        self.form.level = level;
        self.parameters.push(Type::INT);
    }

    fn sparse_texel(&mut self, texel: Type) {
        if self.form.is_sparse {
            self.texel_at = Some(self.parameters.len());
            self.parameters.push(texel);
        }
    }

    fn offset(&mut self, is_possible: bool) -> Option<()> {
        let offset = Type::vector(Scalar::Int, self.sampler.dimension.coordinates());
        match self.form.offset {
            OffsetForm::None => {}
            _ if !is_possible || self.sampler.dimension == Dimension::Cube => return None,
            OffsetForm::Single => self.parameters.push(offset),
            OffsetForm::Four => self.parameters.push(Type::array(offset, ArraySize::Fixed(4))),
        }
        Some(())
    }

    fn sample_coordinate(&mut self) -> Option<()> {
        let TextureType { dimension, arrayed, shadow, .. } = self.sampler;
        let position = self.position_size();
        if self.form.projective && (arrayed || dimension == Dimension::Cube) {
            return None;
        }
        // A 1D shadow lookup skips the second component.
        let reference = position.max(2);
        let size = match (self.form.projective, shadow) {
            (true, false) if self.arguments.get(1)?.components() != 4 => position + 1,
            (true, _) => 4,
            (false, true) => (reference + 1).min(4),
            (false, false) => position,
        };
        self.parameters.push(Type::vector(Scalar::Float, size));
        if shadow && reference == 4 {
            self.form.reference = ReferenceForm::Separate;
            self.parameters.push(Type::FLOAT);
        } else if shadow {
            self.form.reference = ReferenceForm::Component(reference);
        }
        Some(())
    }

    fn sample(&mut self) -> Option<()> {
        self.sample_coordinate()?;
        let TextureType { dimension, arrayed, shadow, .. } = self.sampler;
        let has_levels = dimension != Dimension::Rectangle;
        let has_shadow_lod = !shadow || self.language.enables(Extension::ExtTextureShadowLod);
        let position = self.position_size();
        match self.form.level {
            LevelForm::Lod if has_levels && (has_shadow_lod || position < 3) => self.parameters.push(Type::FLOAT),
            LevelForm::Gradient if !(shadow && position == 4) => {
                let gradient = Type::vector(Scalar::Float, dimension.coordinates());
                self.parameters.extend([gradient.clone(), gradient]);
            }
            LevelForm::Implicit => {}
            _ => return None,
        }
        self.offset(true)?;
        if self.form.has_lod_clamp {
            self.parameters.push(has_levels.then_some(Type::FLOAT)?);
        }
        self.sparse_texel(if shadow { Type::FLOAT } else { Type::Vector(self.sampler.texel, 4) });
        let takes_bias = has_levels && (has_shadow_lod || !arrayed || dimension == Dimension::One);
        if self.form.level == LevelForm::Implicit
            && takes_bias
            && self.language.has_derivatives()
            && self.has_another_argument()
        {
            self.form.level = LevelForm::Bias;
            self.parameters.push(Type::FLOAT);
        }
        Some(())
    }

    fn gather(&mut self) -> Option<()> {
        self.parameters.push(Type::vector(Scalar::Float, self.position_size()));
        if self.sampler.shadow {
            self.form.reference = ReferenceForm::Separate;
            self.parameters.push(Type::FLOAT);
        }
        self.offset(true)?;
        self.sparse_texel(Type::Vector(self.sampler.texel, 4));
        if !self.sampler.shadow && self.has_another_argument() {
            self.form.has_component = true;
            self.parameters.push(Type::INT);
        }
        let is_extended =
            self.sampler.shadow || self.form.has_component || self.sampler.dimension == Dimension::Rectangle;
        (!is_extended || self.language.has(feature::GPU_SHADER_5_BASICS)).then_some(())
    }
}
