//! Debug groups and object labels (sections 20.6 and 20.7). Both are passed on to Vulkan, for its debuggers and profilers.

use parking_lot::Mutex;

use crate::debug::{Message, MessageSource, ObjectType};
use crate::{Gl, Name, Object, Result, error};

impl Gl<'_> {
    /// `glPushDebugGroup`.
    pub fn push_debug_group(&mut self, source: MessageSource, id: u32, text: &[u8]) -> Result {
        self.state.debug.push_group(source, id, text)?;
        // A label that cannot be listed is no loss to the program.
        let _ = self.stream.push_label(text);
        Ok(())
    }

    /// `glPopDebugGroup`.
    pub fn pop_debug_group(&mut self) -> Result {
        self.state.debug.pop_group()?;
        let _ = self.stream.pop_label();
        Ok(())
    }

    /// `glDebugMessageInsert`.
    pub fn insert_debug_message(&mut self, message: Message) -> Result {
        let text = message.text.clone();
        self.state.debug.insert(message)?;
        let _ = self.stream.insert_label(&text);
        Ok(())
    }

    /// `glObjectLabel`. Buffers share their Vulkan objects, so only images and pipelines are named.
    pub fn set_label(&mut self, kind: ObjectType, name: Name, text: Vec<u8>) -> Result {
        *self.label(kind, name)?.lock() = text;
        let objects = &self.objects;
        match kind {
            ObjectType::Texture => objects.textures.find(name).into_iter().for_each(|texture| {
                texture.borrow().face_image(0, 0).inspect(|image| image.store().pass_label_from(texture));
            }),
            ObjectType::Renderbuffer => objects.renderbuffers.find(name).into_iter().for_each(|renderbuffer| {
                renderbuffer.borrow().image().inspect(|image| image.store().pass_label_from(renderbuffer));
            }),
            ObjectType::Program => objects.programs.programs().find(name).into_iter().for_each(|program| {
                let _ = program
                    .borrow()
                    .linked()
                    .inspect(|linked| linked.borrow_mut().shaders.set_label(&program.label().lock()));
            }),
            _ => {}
        }
        Ok(())
    }

    /// `glGetObjectLabel`.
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
