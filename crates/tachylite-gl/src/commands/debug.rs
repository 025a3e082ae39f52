//! Object labels (section 20.7).

use parking_lot::Mutex;

use crate::debug::ObjectType;
use crate::{Gl, Name, Object, Result, error};

impl Gl<'_> {
    /// `glObjectLabel` and `glGetObjectLabel`.
    pub fn label(&self, kind: ObjectType, name: Name) -> Result<&Mutex<Vec<u8>>> {
        let (state, objects) = (&self.state, &self.objects);
        let label = match kind {
            ObjectType::Buffer => objects.buffers.find(name).map(Object::label),
            ObjectType::Framebuffer => state.framebuffers.names().find(name).map(Object::label),
            ObjectType::Pipeline => state.programs.names().find(name).map(Object::label),
            ObjectType::Program => objects.programs.programs().find(name).map(Object::label),
            ObjectType::Query => state.queries.names().find(name).map(Object::label),
            ObjectType::Renderbuffer => objects.renderbuffers.find(name).map(Object::label),
            ObjectType::Sampler => objects.samplers.find(name).map(Object::label),
            ObjectType::Shader => objects.programs.shaders().find(name).map(Object::label),
            ObjectType::Texture => objects.textures.find(name).map(Object::label),
            ObjectType::TransformFeedback => state.transform_feedback.names().find(name).map(Object::label),
            ObjectType::VertexArray => state.vertex.names().find(name).map(Object::label),
        };
        label.ok_or_else(|| error!(InvalidValue, "{name} is not the name of a {kind} object"))
    }
}
