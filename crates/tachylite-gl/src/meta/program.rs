//! Compiling the layer's own shaders, and feeding them.

use std::sync::Arc;

use bytemuck::NoUninit;
use tachylite_glsl::assemble::{BindingKind, ConstantSource, Constants, VariantFlags};
use tachylite_glsl::reflect::UniformStorage;
use tachylite_glsl::{Assembly, Stage, Target, Variant};
use tachylite_vulkan::format::Numeric;
use tachylite_vulkan::{Descriptor, DrawState, Program, Stream};

use super::blit::{Reading, Written};
use super::type_prefix;
use crate::Result;
use crate::program::{Executable, layout_of, stage_flags};

const VERSION: &str = "#version 450 core\n";

/// One compilation of a file in `shaders/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum MetaShader {
    /// With the type of its output, if it has one.
    Clear(Option<Numeric>),
    Blit(Numeric, Reading, Written),
    Hud,
    Query,
    Repack,
}

impl MetaShader {
    fn text(self) -> String {
        let texel = |numeric| format!("#define TEXEL {}vec4\n", type_prefix(numeric));
        let (defines, body) = match self {
            Self::Clear(output) => (output.map(texel).unwrap_or_default(), include_str!("../../shaders/clear.frag")),
            Self::Blit(numeric, reading, written) => {
                let suffix = if matches!(reading, Reading::Nearest | Reading::Linear) { "" } else { "MS" };
                let sampler = format!("#define SAMPLER {}sampler2D{suffix}\n", type_prefix(numeric));
                let modes = format!("#define {}\n#define {}\n", reading.macro_name(), written.macro_name());
                (texel(numeric) + &sampler + &modes, include_str!("../../shaders/blit.frag"))
            }
            Self::Hud => (String::new(), include_str!("../../shaders/hud.frag")),
            Self::Query => (String::new(), include_str!("../../shaders/query.comp")),
            Self::Repack => (String::new(), include_str!("../../shaders/repack.comp")),
        };
        [VERSION, &defines, body].concat()
    }
}

pub(super) struct MetaProgram {
    code: Arc<tachylite_glsl::Program>,
    assembly: Assembly,
    program: Arc<Program>,
}

impl MetaProgram {
    pub fn new(stream: &mut Stream, shader: MetaShader) -> Result<Self> {
        let (vertex, text) = ([VERSION, include_str!("../../shaders/cover.vert")].concat(), shader.text());
        let sources: &[(Stage, &str)] = match shader {
            MetaShader::Clear(_) | MetaShader::Blit(..) | MetaShader::Hud => {
                &[(Stage::Vertex, &vertex), (Stage::Fragment, &text)]
            }
            MetaShader::Query | MetaShader::Repack => &[(Stage::Compute, &text)],
        };
        let executable = Executable::build(sources, false)?;
        let code = executable.borrow().code.clone();
        let assembly = Assembly::new(std::array::from_fn(|_| Some(code.clone())), &Target::default());
        let variant = Variant { flags: VariantFlags::MULTISAMPLED, ..Variant::default() };
        let modules: Vec<_> = sources.iter().map(|&(stage, _)| (stage, assembly.spirv(stage, &variant))).collect();
        let stages: Vec<_> = modules.iter().map(|(stage, words)| (stage_flags((*stage).into()), &words[..])).collect();
        let program = Program::new(&stream.layout(&layout_of(&assembly))?, &stages)?;
        Ok(Self { code, assembly, program })
    }

    pub fn uniforms(&self) -> Uniforms<'_> {
        Uniforms { program: self, block: self.code.reflection().default_block.clone() }
    }
}

/// A program with values for its default uniform block.
pub(super) struct Uniforms<'a> {
    program: &'a MetaProgram,
    block: Vec<u8>,
}

impl Uniforms<'_> {
    /// Does nothing if this compilation does not use the uniform.
    pub fn set(&mut self, name: &str, value: impl NoUninit) {
        let uniform = self.program.code.reflection().uniforms.iter().find(|uniform| uniform.name == name);
        if let Some(UniformStorage::Default(layout)) = uniform.map(|uniform| &uniform.storage) {
            let bytes = bytemuck::bytes_of(&value);
            self.block[layout.offset as usize..][..bytes.len()].copy_from_slice(bytes);
        }
    }

    /// Gives `state` the program, these values, and its one texture or its storage blocks in the order of their bindings.
    pub fn apply(&self, stream: &mut Stream, state: &mut DrawState, sources: &[Descriptor]) -> Result {
        let MetaProgram { code, assembly, program } = self.program;
        state.set_program(program);
        state.set_push_constants(0, &self.bytes(assembly.push_constants()));
        for (slot, binding) in assembly.bindings().iter().enumerate() {
            match binding.kind {
                BindingKind::Constants => {
                    let bytes = self.bytes(&assembly.constant_buffers()[binding.first as usize]);
                    stream.set_uniforms(state, slot, bytes.len(), |place| place.copy_from_slice(&bytes))?;
                }
                BindingKind::StorageBlock => {
                    let point = code.reflection().storage_blocks[binding.first as usize].binding;
                    state.set_descriptor(slot, sources[point as usize].clone());
                }
                _ => state.set_descriptor(slot, sources.first().cloned().unwrap_or(Descriptor::Null)),
            }
        }
        Ok(())
    }

    /// Zero suits every driver value that these shaders read.
    fn bytes(&self, constants: &Constants) -> Vec<u8> {
        let mut bytes = vec![0; constants.size as usize];
        for item in constants.items.iter().filter(|item| matches!(item.source, ConstantSource::DefaultBlock { .. })) {
            bytes[item.offset as usize..][..self.block.len()].copy_from_slice(&self.block);
        }
        bytes
    }
}
