//! Compiling the layer's own shaders, and feeding them.

use std::sync::Arc;

use bytemuck::NoUninit;
use tachylite_glsl::assemble::{BindingKind, ConstantSource, Constants, VariantFlags};
use tachylite_glsl::reflect::UniformStorage;
use tachylite_glsl::{Assembly, Stage, Target, Variant};
use tachylite_vulkan::format::Numeric;
use tachylite_vulkan::{Descriptor, DrawState, Program, Stream, vk};

use super::blit::{Reading, Written};
use super::type_prefix;
use crate::Result;
use crate::program::{Executable, layout_of};

const VERSION: &str = "#version 450 core\n";

/// One compilation of a file in `shaders/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum FragmentShader {
    /// With the type of its output, if it has one.
    Clear(Option<Numeric>),
    Blit(Numeric, Reading, Written),
}

impl FragmentShader {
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
    pub fn new(stream: &mut Stream, shader: FragmentShader) -> Result<Self> {
        let vertex = [VERSION, include_str!("../../shaders/cover.vert")].concat();
        let executable = Executable::build(&[(Stage::Vertex, &vertex), (Stage::Fragment, &shader.text())], false)?;
        let code = executable.borrow().code.clone();
        let assembly = Assembly::new(std::array::from_fn(|_| Some(code.clone())), &Target::default());
        let variant = Variant { flags: VariantFlags::MULTISAMPLED, ..Variant::default() };
        let [vertex, fragment] = [Stage::Vertex, Stage::Fragment].map(|stage| assembly.spirv(stage, &variant));
        let stages = [(vk::ShaderStageFlags::VERTEX, &*vertex), (vk::ShaderStageFlags::FRAGMENT, &*fragment)];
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

    /// Gives `state` the program, these values and the one texture.
    pub fn apply(&self, stream: &mut Stream, state: &mut DrawState, source: Option<&Descriptor>) -> Result {
        let MetaProgram { assembly, program, .. } = self.program;
        state.set_program(program);
        state.set_push_constants(0, &self.bytes(assembly.push_constants()));
        for (slot, binding) in assembly.bindings().iter().enumerate() {
            let descriptor = match binding.kind {
                BindingKind::Constants => {
                    let bytes = self.bytes(&assembly.constant_buffers()[binding.first as usize]);
                    let alignment = stream.device().capabilities().limits.min_uniform_buffer_offset_alignment;
                    Descriptor::Buffer(stream.transient(&bytes, alignment)?)
                }
                _ => source.cloned().unwrap_or(Descriptor::Null),
            };
            state.set_descriptor(slot, descriptor);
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
