//! ATI_fragment_shader. A shader is given as a series of calls, and takes the place of the texture environments in the
//! generated fragment shader.

mod code;
mod glsl;

use std::sync::Arc;

use tachylite_gl::program::Executable;
use tachylite_gl::value::Value;
use tachylite_gl::{Error, Name, Namespace, Naming, Object, Result, error, require};
use tachylite_glsl::reflect::UniformStorage;
use tachylite_spec::gl;

pub(crate) use self::code::Code;
use self::code::{CONSTANTS, INSTRUCTIONS, REGISTERS, index_after};
pub use self::code::{Channels, Routing};
use crate::Legacy;
use crate::state::Changed;

/// The most names that one call generates.
const MOST_AT_ONCE: u32 = 1 << 20;

#[derive(Default)]
struct Shader {
    /// Absent until a definition succeeds.
    code: Option<Arc<Code>>,
    /// Those that were set in its definition, which hide the context's.
    constants: [Option<[f32; 4]>; CONSTANTS],
}

/// The shaders of a share group.
struct Shaders(Namespace<Shader>);

impl Default for Shaders {
    fn default() -> Self {
        Self(Namespace::new("fragment shader"))
    }
}

pub(crate) struct FragmentShaders {
    pub enabled: bool,
    bound: Object<Shader>,
    default: Object<Shader>,
    constants: [[f32; 4]; CONSTANTS],
    /// What has been given since `glBeginFragmentShaderATI`.
    open: Option<Code>,
}

impl Default for FragmentShaders {
    fn default() -> Self {
        let default = Object::unnamed(Shader::default());
        Self { enabled: false, bound: default.clone(), default, constants: Default::default(), open: None }
    }
}

impl FragmentShaders {
    /// The code that draws run. With a shader that is not valid, they use the texture environments.
    pub fn code(&self) -> Option<Arc<Code>> {
        self.enabled.then(|| self.bound.borrow().code.clone()).flatten()
    }

    pub fn get(&self, name: u32) -> Option<Value> {
        Some(Value::from(match name {
            gl::NUM_FRAGMENT_REGISTERS_ATI => REGISTERS,
            gl::NUM_FRAGMENT_CONSTANTS_ATI => CONSTANTS,
            gl::NUM_PASSES_ATI => 2,
            gl::NUM_INSTRUCTIONS_PER_PASS_ATI => INSTRUCTIONS,
            gl::NUM_INSTRUCTIONS_TOTAL_ATI => 2 * INSTRUCTIONS,
            gl::NUM_INPUT_INTERPOLATOR_COMPONENTS_ATI | gl::NUM_LOOPBACK_COMPONENTS_ATI => 3,
            gl::COLOR_ALPHA_PAIRING_ATI => 1,
            _ => return None,
        }))
    }

    /// Writes the constants to a generated shader that reads them.
    pub fn feed(&self, executable: &mut Executable) {
        let uniform = executable.code.reflection().uniforms.iter().find(|uniform| uniform.name == "constants[0]");
        let Some((UniformStorage::Default(layout), Some(len))) = uniform.map(|own| (own.storage, own.array_size))
        else {
            return;
        };
        let values = self.bound.borrow().constants.into_iter().zip(self.constants);
        for (element, (local, global)) in (0..len).zip(values) {
            let (offset, value) = ((layout.offset + element * layout.array_stride) as usize, local.unwrap_or(global));
            executable.default_block[offset..][..size_of_val(&value)].copy_from_slice(bytemuck::bytes_of(&value));
        }
    }

    fn check_closed(&self) -> Result {
        require!(self.open.is_none(), InvalidOperation, "a fragment shader is being defined");
        Ok(())
    }

    fn open_code(&mut self) -> Result<&mut Code> {
        self.open.as_mut().ok_or_else(|| error!(InvalidOperation, "no fragment shader is being defined"))
    }
}

impl Legacy<'_> {
    fn fragment_shader_names(&mut self) -> &mut Namespace<Shader> {
        &mut self.gl.layered::<Shaders>().0
    }

    /// `glGenFragmentShadersATI`. Returns the first of `count` consecutive names, or zero.
    pub fn generate_fragment_shaders(&mut self, count: u32) -> Result<u32> {
        require!(count > 0, InvalidValue, "the range has no names");
        self.state.fragment_shaders.check_closed()?;
        if count > MOST_AT_ONCE {
            return Ok(0);
        }
        let (names, mut first) = (self.fragment_shader_names(), 1);
        while let Some(taken) = (first..first + count).rfind(|&name| names.is_used(Name(name))) {
            first = taken + 1;
        }
        (first..first + count).for_each(|name| drop(names.insert(Name(name), Shader::default())));
        Ok(first)
    }

    pub fn bind_fragment_shader(&mut self, name: Name) -> Result {
        self.state.fragment_shaders.check_closed()?;
        self.state.fragment_shaders.bound = match name {
            Name::ZERO => self.state.fragment_shaders.default.clone(),
            _ => self.fragment_shader_names().get_or_make(name, Naming::Free, Shader::default)?,
        };
        self.state.changed |= Changed::KEYS | Changed::PARAMETERS;
        Ok(())
    }

    pub fn delete_fragment_shader(&mut self, name: Name) -> Result {
        self.state.fragment_shaders.check_closed()?;
        let was_bound = self.fragment_shader_names().remove(name).as_ref() == Some(&self.state.fragment_shaders.bound);
        if was_bound { self.bind_fragment_shader(Name::ZERO) } else { Ok(()) }
    }

    pub fn begin_fragment_shader(&mut self) -> Result {
        let shaders = &mut self.state.fragment_shaders;
        shaders.check_closed()?;
        *shaders.bound.borrow_mut() = Shader::default();
        shaders.open = Some(Code::default());
        self.state.changed |= Changed::KEYS;
        Ok(())
    }

    /// The definition ends even if it is wrong.
    pub fn end_fragment_shader(&mut self) -> Result {
        let shaders = &mut self.state.fragment_shaders;
        let code = std::mem::take(shaders.open_code()?);
        shaders.open = None;
        code.check_whole()?;
        shaders.bound.borrow_mut().code = Some(Arc::new(code));
        self.state.changed |= Changed::KEYS | Changed::PARAMETERS;
        Ok(())
    }

    /// `glPassTexCoordATI` and `glSampleMapATI`.
    pub fn route_register(&mut self, routing: Routing, register: u32, source: u32, swizzle: u32) -> Result {
        self.state.fragment_shaders.open_code()?.route(routing, register, source, swizzle)
    }

    /// `glColorFragmentOp*ATI` and `glAlphaFragmentOp*ATI`. Each argument is a source, a replication and a modifier.
    pub fn add_fragment_operation(&mut self, channels: Channels, head: [u32; 3], arguments: &[[u32; 3]]) -> Result {
        self.state.fragment_shaders.open_code()?.operate(channels, head, arguments)
    }

    pub fn set_fragment_shader_constant(&mut self, name: u32, value: [f32; 4]) -> Result {
        let index =
            index_after(gl::CON_0_ATI, name, CONSTANTS).ok_or_else(|| Error::unknown_enum(name, "a constant"))?;
        let shaders = &mut self.state.fragment_shaders;
        match shaders.open {
            Some(_) => shaders.bound.borrow_mut().constants[index] = Some(value),
            None => shaders.constants[index] = value,
        }
        self.state.changed |= Changed::PARAMETERS;
        Ok(())
    }
}
