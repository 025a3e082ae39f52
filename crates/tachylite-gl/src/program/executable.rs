//! Linked code, with the values and bindings that the program has given it.

use std::sync::Arc;

use tachylite_glsl::ir::{HandleType, TextureType};
use tachylite_glsl::reflect::{DataType, UniformStorage};
use tachylite_glsl::{self as glsl, Reflection, Stage};

use super::assembled::ShaderCache;
use super::shader::Compiled;
use crate::{Object, Result, error};

pub struct Executable {
    pub code: Arc<glsl::Program>,
    /// The default uniform block, as the shaders read it.
    pub default_block: Vec<u8>,
    /// Each of these runs parallel to a list of the [`Reflection`].
    pub sampler_units: Vec<u32>,
    pub image_units: Vec<u32>,
    pub uniform_block_bindings: Vec<u32>,
    pub storage_block_bindings: Vec<u32>,
    /// The units that are named by those uniforms which are kept as handles.
    pub(crate) handle_units: Vec<(HandleType, u32)>,
    /// By vertex processing stage: the same, cut off there and capturing the built-in outputs.
    reporting: [Option<Object<Self>>; Stage::Fragment as usize],
    pub(crate) shaders: ShaderCache,
}

impl Executable {
    pub fn new(code: Arc<glsl::Program>) -> Self {
        let reflection = code.reflection();
        let mut executable = Self {
            default_block: reflection.default_block.clone(),
            sampler_units: reflection.samplers.iter().map(|slot| slot.unit).collect(),
            image_units: reflection.images.iter().map(|slot| slot.unit).collect(),
            uniform_block_bindings: reflection.uniform_blocks.iter().map(|block| block.binding).collect(),
            storage_block_bindings: reflection.storage_blocks.iter().map(|block| block.binding).collect(),
            handle_units: Vec::new(),
            reporting: Default::default(),
            shaders: ShaderCache::default(),
            code,
        };
        executable.find_handle_units();
        executable
    }

    /// One with the same values whose transform feedback captures the built-in outputs of `last`.
    pub(crate) fn capturing_built_ins(&mut self, last: Stage) -> Option<Object<Self>> {
        let object = match &mut self.reporting[last as usize] {
            Some(object) => object,
            empty => empty.insert(Object::unnamed(Self::new(Arc::new(self.code.capturing_built_ins(last)?)))),
        };
        let mut twin = object.borrow_mut();
        twin.default_block.clone_from(&self.default_block);
        twin.sampler_units.clone_from(&self.sampler_units);
        twin.image_units.clone_from(&self.image_units);
        twin.uniform_block_bindings.clone_from(&self.uniform_block_bindings);
        twin.storage_block_bindings.clone_from(&self.storage_block_bindings);
        twin.handle_units.clone_from(&self.handle_units);
        Some(object.clone())
    }

    pub(crate) fn find_handle_units(&mut self) {
        self.handle_units.clear();
        for uniform in &self.code.reflection().uniforms {
            let (UniformStorage::Handle { layout, .. }, DataType::Sampler(texture) | DataType::Image(texture)) =
                (uniform.storage, uniform.ty)
            else {
                continue;
            };
            let ty = HandleType { texture, is_image: matches!(uniform.ty, DataType::Image(_)) };
            for element in 0..uniform.array_size.unwrap_or(1) {
                let bytes = &self.default_block[(layout.offset + element * layout.array_stride) as usize..][..8];
                let unit = u16::try_from(bytemuck::pod_read_unaligned::<u64>(bytes)).ok().map(|unit| (ty, unit.into()));
                self.handle_units.extend(unit.filter(|unit| !self.handle_units.contains(unit)));
            }
        }
    }

    /// Compiles and links shaders of the layer's own, which may use all that the compiler knows.
    pub fn build(sources: &[(Stage, &str)], separable: bool) -> Result<Object<Self>> {
        let link = || {
            let options = glsl::Options::default();
            let compile = |&(stage, text): &(Stage, &str)| {
                Compiled::new(stage, [text.into()].into(), &Default::default(), &options)
            };
            let shaders = sources.iter().map(compile).collect::<Result<Vec<_>, _>>()?;
            Self::link(&shaders, &glsl::LinkOptions { separable, ..Default::default() })
        };
        link().map_err(|log| error!(OutOfMemory, "internal error: a built-in shader is wrong: {log}"))
    }

    pub(crate) fn link(shaders: &[Compiled], options: &glsl::LinkOptions) -> Result<Object<Self>, glsl::InfoLog> {
        let shaders: Vec<&glsl::Shader> = shaders.iter().map(|shader| &*shader.ir).collect();
        Ok(Object::unnamed(Self::new(Arc::new(glsl::link(&shaders, options)?))))
    }

    pub fn reflection(&self) -> &Reflection {
        self.code.reflection()
    }

    pub(super) fn samplers(&self) -> impl Iterator<Item = (u32, TextureType)> + Clone {
        let slots = self.sampler_units.iter().zip(&self.reflection().samplers);
        slots.filter(|(_, slot)| slot.is_read).map(|(&unit, slot)| (unit, slot.ty))
    }

    pub(crate) fn sampler_conflict(&self) -> Option<String> {
        sampler_conflict(self.samplers())
    }
}

/// Samplers of different types cannot share a texture unit (section 7.10).
pub(super) fn sampler_conflict(samplers: impl Iterator<Item = (u32, TextureType)> + Clone) -> Option<String> {
    let clashes = |&(index, (unit, ty)): &(usize, (u32, TextureType))| {
        samplers.clone().take(index).any(|earlier| earlier.0 == unit && earlier.1 != ty)
    };
    let (_, (unit, _)) = samplers.clone().enumerate().find(clashes)?;
    Some(format!("samplers of different types use texture unit {unit}"))
}
