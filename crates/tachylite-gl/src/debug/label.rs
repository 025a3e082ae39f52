//! Object labels (section 20.7).

use parking_lot::Mutex;
use tachylite_spec::gl_enum;

use crate::{Gl, Name, Object, Result, error};

gl_enum! {
    pub enum ObjectType("a type of object") {
        Buffer = BUFFER,
        Framebuffer = FRAMEBUFFER,
        Pipeline = PROGRAM_PIPELINE,
        Program = PROGRAM,
        Query = QUERY,
        Renderbuffer = RENDERBUFFER,
        Sampler = SAMPLER,
        Shader = SHADER,
        Texture = TEXTURE,
        TransformFeedback = TRANSFORM_FEEDBACK,
        VertexArray = VERTEX_ARRAY,
    }
}

impl Gl<'_> {
    pub fn label(&self, kind: ObjectType, name: Name) -> Result<&Mutex<Vec<u8>>> {
        let (state, objects) = (&self.state, &self.objects);
        let label = match kind {
            ObjectType::Buffer => objects.buffers.find(name).map(Object::label),
            ObjectType::Framebuffer => state.framebuffers.objects.find(name).map(Object::label),
            ObjectType::Pipeline => state.programs.pipelines.find(name).map(Object::label),
            ObjectType::Program => objects.programs.programs.find(name).map(Object::label),
            ObjectType::Query => state.queries.objects.find(name).map(Object::label),
            ObjectType::Renderbuffer => objects.renderbuffers.find(name).map(Object::label),
            ObjectType::Sampler => objects.samplers.find(name).map(Object::label),
            ObjectType::Shader => objects.programs.shaders.find(name).map(Object::label),
            ObjectType::Texture => objects.textures.find(name).map(Object::label),
            ObjectType::TransformFeedback => state.transform_feedback.objects.find(name).map(Object::label),
            ObjectType::VertexArray => state.vertex.arrays.find(name).map(Object::label),
        };
        label.ok_or_else(|| error!(InvalidValue, "{name} is not the name of a {kind} object"))
    }
}
