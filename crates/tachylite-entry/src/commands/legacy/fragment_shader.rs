//! ATI_fragment_shader.

use tachylite_gl::{Name, Result};
use tachylite_legacy::fragment_shader::{Channels, Routing};

use crate::commands::Commands;

macro_rules! operations {
    ($($color:ident, $alpha:ident: $(($source:ident $replication:ident $modifiers:ident))+;)*) => {$(
        pub(crate) fn $color(
            &mut self, operation: u32, register: u32, mask: u32, scale: u32,
            $($source: u32, $replication: u32, $modifiers: u32),+
        ) -> Result {
            let arguments = [$([$source, $replication, $modifiers]),+];
            self.legacy()?.add_fragment_operation(Channels::Color(mask), [operation, register, scale], &arguments)
        }

        pub(crate) fn $alpha(
            &mut self, operation: u32, register: u32, scale: u32, $($source: u32, $replication: u32, $modifiers: u32),+
        ) -> Result {
            let arguments = [$([$source, $replication, $modifiers]),+];
            self.legacy()?.add_fragment_operation(Channels::Alpha, [operation, register, scale], &arguments)
        }
    )*};
}

impl Commands<'_> {
    pub(crate) fn glGenFragmentShadersATI(&mut self, count: u32) -> Result<u32> {
        self.legacy()?.generate_fragment_shaders(count)
    }

    pub(crate) fn glBindFragmentShaderATI(&mut self, name: Name) -> Result {
        self.legacy()?.bind_fragment_shader(name)
    }

    pub(crate) fn glDeleteFragmentShaderATI(&mut self, name: Name) -> Result {
        self.legacy()?.delete_fragment_shader(name)
    }

    pub(crate) fn glBeginFragmentShaderATI(&mut self) -> Result {
        self.legacy()?.begin_fragment_shader()
    }

    pub(crate) fn glEndFragmentShaderATI(&mut self) -> Result {
        self.legacy()?.end_fragment_shader()
    }

    pub(crate) fn glPassTexCoordATI(&mut self, register: u32, source: u32, swizzle: u32) -> Result {
        self.legacy()?.route_register(Routing::Coordinates, register, source, swizzle)
    }

    pub(crate) fn glSampleMapATI(&mut self, register: u32, source: u32, swizzle: u32) -> Result {
        self.legacy()?.route_register(Routing::Texture, register, source, swizzle)
    }

    pub(crate) fn glSetFragmentShaderConstantATI(&mut self, constant: u32, value: [f32; 4]) -> Result {
        self.legacy()?.set_fragment_shader_constant(constant, value)
    }

    operations! {
        glColorFragmentOp1ATI, glAlphaFragmentOp1ATI: (a a_rep a_mod);
        glColorFragmentOp2ATI, glAlphaFragmentOp2ATI: (a a_rep a_mod) (b b_rep b_mod);
        glColorFragmentOp3ATI, glAlphaFragmentOp3ATI: (a a_rep a_mod) (b b_rep b_mod) (c c_rep c_mod);
    }
}
