//! What other crates can reach of a context. They may read each subject's state, but change only what no draw depends on;
//! every other change is a command, which sets its own dirty bits.

use std::any::Any;

use tachylite_spec::pixel::{Direction, PixelStore};
use tachylite_vulkan::{Capabilities, Stream};

use super::Gl;
use crate::Namespace;
use crate::buffer::Buffer;
use crate::debug::DebugState;
use crate::external::{MemoryObject, Semaphore};
use crate::framebuffer::{Framebuffer, Renderbuffer};
use crate::profile::Profile;
use crate::program::{Pipeline, ProgramObjects, ProgramState};
use crate::query::Query;
use crate::render_state::RenderState;
use crate::sampler::Sampler;
use crate::texture::{Texture, TextureState};
use crate::transform_feedback::{TransformFeedback, TransformFeedbackState};
use crate::vertex_array::{VertexArray, VertexState};

macro_rules! accessors {
    ($($read:ident $(, $write:ident)?: $type:ty = $owner:ident.$part:ident;)*) => {$(
        #[inline]
        pub fn $read(&self) -> &$type {
            &self.$owner.$part
        }

        $(
            #[inline]
            pub fn $write(&mut self) -> &mut $type {
                &mut self.$owner.$part
            }
        )?
    )*};
}

/// The objects that a context does not share. Their subjects keep the names.
macro_rules! containers {
    ($($read:ident, $write:ident: $type:ty = $subject:ident;)*) => {$(
        #[inline]
        pub fn $read(&self) -> &Namespace<$type> {
            self.state.$subject.names()
        }

        #[inline]
        pub fn $write(&mut self) -> &mut Namespace<$type> {
            self.state.$subject.names_mut()
        }
    )*};
}

impl<'a> Gl<'a> {
    accessors! {
        buffers, buffers_mut: Namespace<Buffer> = objects.buffers;
        textures, textures_mut: Namespace<Texture> = objects.textures;
        renderbuffers, renderbuffers_mut: Namespace<Renderbuffer> = objects.renderbuffers;
        shaders_and_programs, shaders_and_programs_mut: ProgramObjects = objects.programs;
        memory_objects, memory_objects_mut: Namespace<MemoryObject> = objects.memory_objects;
        semaphores, semaphores_mut: Namespace<Semaphore> = objects.semaphores;
        debug, debug_mut: DebugState = state.debug;
        samplers: Namespace<Sampler> = objects.samplers;
        render_state: RenderState = state.render;
        vertex_state: VertexState = state.vertex;
        program_state: ProgramState = state.programs;
        texture_state: TextureState = state.textures;
        feedback_state: TransformFeedbackState = state.transform_feedback;
    }

    containers! {
        vertex_arrays, vertex_arrays_mut: VertexArray = vertex;
        pipelines, pipelines_mut: Pipeline = programs;
        framebuffers, framebuffers_mut: Framebuffer = framebuffers;
        queries, queries_mut: Query = queries;
        transform_feedbacks, transform_feedbacks_mut: TransformFeedback = transform_feedback;
    }

    /// The same context, for a shorter time.
    #[inline]
    pub fn reborrow(&mut self) -> Gl<'_> {
        Gl { profile: self.profile, state: self.state, objects: self.objects, stream: self.stream }
    }

    #[inline]
    pub fn profile(&self) -> &'a Profile {
        self.profile
    }

    #[inline]
    pub fn capabilities(&self) -> &Capabilities {
        self.stream.device().capabilities()
    }

    #[inline]
    pub fn stream(&mut self) -> &mut Stream {
        self.stream
    }

    #[inline]
    pub fn pixel_store(&self, direction: Direction) -> &PixelStore {
        if direction == Direction::Pack { &self.state.pack } else { &self.state.unpack }
    }

    /// What `glPixelStore*` changes.
    #[inline]
    pub fn pixel_store_mut(&mut self, direction: Direction) -> &mut PixelStore {
        if direction == Direction::Pack { &mut self.state.pack } else { &mut self.state.unpack }
    }

    /// The share group's one value of a type that a layer above keeps its shared objects in, such as display lists.
    pub fn layered<T: Any + Default + Send>(&mut self) -> &mut T {
        self.objects.layered()
    }
}
