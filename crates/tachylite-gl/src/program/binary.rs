//! Program binaries (section 7.5).
//!
//! A binary records what the link used, and loading one links again. That takes well under a millisecond; the slow part,
//! the driver's own compilation, is served by the pipeline cache.

use std::hash::BuildHasher;

use borsh::BorshDeserialize;
use tachylite_glsl::reflect::FeedbackMode;
use tachylite_glsl::{Includes, InfoLog, LinkOptions, OutputBinding, Stage};

use super::Program;
use super::link::{LinkInputs, link_error};
use super::shader::{Compiled, Origin};
use super::spirv::Specialization;
use crate::profile::Profile;

/// The one value of `GL_PROGRAM_BINARY_FORMATS`.
pub const BINARY_FORMAT: u32 = u32::from_be_bytes(*b"TACH");
const BUILD_ID: &str = concat!("Tachylite ", env!("CARGO_PKG_VERSION"), " program 2");

/// A stage, then the source strings, or else a SPIR-V module with its entry point and constants.
type RecordedShader = (u8, Vec<Vec<u8>>, Option<(Vec<u8>, String, Vec<(u32, u32)>)>);

fn record(Compiled { ir, origin }: &Compiled) -> RecordedShader {
    match origin {
        Origin::Text(source) => (ir.stage as u8, source.to_vec(), None),
        Origin::Spirv(Specialization { module, entry_point, constants }) => {
            (ir.stage as u8, Vec::new(), Some((module.to_vec(), entry_point.clone(), constants.clone())))
        }
    }
}

/// Shaders, attribute bindings, output bindings, feedback varyings, separate feedback, separable.
type Contents = (Vec<RecordedShader>, Vec<(String, u32)>, Vec<(String, u32, u32)>, Vec<String>, bool, bool);

/// The named strings and the search paths of one shader. A list of these follows the contents if any shader has some.
type RecordedIncludes = (Vec<(String, Vec<u8>)>, Vec<String>);

fn record_includes(Includes { strings, search_paths }: &Includes) -> RecordedIncludes {
    (strings.iter().map(|(name, string)| (name.clone(), string.to_vec())).collect(), search_paths.clone())
}

fn decode(mut body: &[u8]) -> Option<(Contents, Vec<RecordedIncludes>)> {
    let contents = Contents::deserialize(&mut body).ok()?;
    Some((contents, if body.is_empty() { Vec::new() } else { borsh::from_slice(body).ok()? }))
}

fn header(body: &[u8]) -> Vec<u8> {
    [BUILD_ID.as_bytes(), &rustc_hash::FxBuildHasher.hash_one(body).to_le_bytes()].concat()
}

impl Program {
    /// `None` if it is not linked.
    pub fn binary(&self) -> Option<Vec<u8>> {
        let LinkInputs { shaders, options } = self.inputs.as_ref()?;
        let contents: Contents = (
            shaders.iter().map(record).collect(),
            options.attribute_bindings.clone(),
            options.output_bindings.iter().map(|output| (output.name.clone(), output.location, output.index)).collect(),
            options.feedback_varyings.clone(),
            options.feedback_mode == FeedbackMode::Separate,
            options.separable,
        );
        let mut body = borsh::to_vec(&contents).ok()?;
        let includes: Vec<_> = shaders.iter().map(|shader| record_includes(&shader.ir.included)).collect();
        if includes.iter().any(|(strings, _)| !strings.is_empty()) {
            borsh::to_writer(&mut body, &includes).ok()?;
        }
        Some([header(&body), body].concat())
    }
}

impl LinkInputs {
    pub(crate) fn from_binary(binary: &[u8], profile: &Profile) -> Result<Self, InfoLog> {
        let refusal = || link_error("the binary is damaged, or is from another build of Tachylite");
        let intact = binary.split_at_checked(header(&[]).len()).filter(|(found, body)| *found == header(body));
        let (contents, includes) = intact.and_then(|(_, body)| decode(body)).ok_or_else(refusal)?;
        let mut includes = includes.into_iter();
        let (shaders, attribute_bindings, outputs, feedback_varyings, separate, separable) = contents;
        let compile = |(stage, source, spirv): RecordedShader| {
            let stage = Stage::ALL.get(usize::from(stage)).filter(|&&stage| profile.has_stage(stage));
            let (stage, options) = (*stage.ok_or_else(refusal)?, &profile.compiler);
            let (strings, search_paths) = includes.next().unwrap_or_default();
            let Some((module, entry_point, constants)) = spirv else {
                let strings = strings.into_iter().map(|(name, string)| (name, string.into())).collect();
                return Compiled::new(stage, source.into(), &Includes { strings, search_paths }, options);
            };
            Specialization { module: module.into(), entry_point, constants }
                .compile(stage, options)
                .map_err(|_| refusal())
        };
        let output = |(name, location, index)| OutputBinding { name, location, index };
        Ok(Self {
            shaders: shaders.into_iter().map(compile).collect::<Result<_, _>>()?,
            options: LinkOptions {
                attribute_bindings,
                output_bindings: outputs.into_iter().map(output).collect(),
                feedback_varyings,
                feedback_mode: if separate { FeedbackMode::Separate } else { FeedbackMode::Interleaved },
                separable,
                ..Default::default()
            },
        })
    }
}
