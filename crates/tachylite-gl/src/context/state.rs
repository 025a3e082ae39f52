//! Who owns each subject's state: the context, or its share group (chapter 5).

use std::any::Any;

use tachylite_spec::pixel::PixelStore;

use crate::buffer::{Buffer, BufferBindings, Locks};
use crate::debug::DebugState;
use crate::draw_state::DrawState;
use crate::external::{MemoryObject, Semaphore};
use crate::framebuffer::{FramebufferState, Renderbuffer};
use crate::meta::Meta;
use crate::profile::Profile;
use crate::program::{ProgramObjects, ProgramState};
use crate::query::QueryState;
use crate::render_state::RenderState;
use crate::sampler::Sampler;
use crate::sync::SyncObject;
use crate::texture::{Handles, Resident, Texture, TextureState};
use crate::transform_feedback::TransformFeedbackState;
use crate::vertex_array::VertexState;
use crate::{ContextFlags, Dirty, Namespace};

/// What belongs to one context: bindings, fixed state and the container objects.
pub(crate) struct State {
    pub dirty: Dirty,
    pub debug: DebugState,
    pub render: RenderState,
    pub pack: PixelStore,
    pub unpack: PixelStore,
    pub buffers: BufferBindings,
    pub vertex: VertexState,
    pub programs: ProgramState,
    pub textures: TextureState,
    pub(crate) resident: Resident,
    pub framebuffers: FramebufferState,
    pub queries: QueryState,
    pub transform_feedback: TransformFeedbackState,
    pub draw: DrawState,
    pub reset_was_reported: bool,
}

impl State {
    pub(super) fn new(profile: &Profile) -> Self {
        Self {
            dirty: Dirty::all(),
            debug: DebugState::new(profile.flags.contains(ContextFlags::DEBUG)),
            render: RenderState::new(profile.api),
            pack: PixelStore::default(),
            unpack: PixelStore::default(),
            buffers: BufferBindings::new(profile),
            vertex: VertexState::new(),
            programs: ProgramState::new(),
            textures: TextureState::new(profile),
            resident: Resident::default(),
            framebuffers: FramebufferState::new(),
            queries: QueryState::new(),
            transform_feedback: TransformFeedbackState::new(),
            draw: DrawState::new(),
            reset_was_reported: false,
        }
    }
}

/// What the contexts of a group share.
pub(crate) struct Objects {
    pub buffers: Namespace<Buffer>,
    pub locks: Locks,
    pub programs: ProgramObjects,
    pub textures: Namespace<Texture>,
    pub samplers: Namespace<Sampler>,
    pub handles: Handles,
    pub renderbuffers: Namespace<Renderbuffer>,
    pub syncs: Namespace<SyncObject>,
    pub memory_objects: Namespace<MemoryObject>,
    pub semaphores: Namespace<Semaphore>,
    layered: Vec<Box<dyn Any + Send>>,
    pub meta: Meta,
}

impl Objects {
    pub(super) fn new() -> Self {
        Self {
            buffers: Namespace::new("buffer"),
            locks: Locks::default(),
            handles: Handles::default(),
            programs: ProgramObjects::default(),
            textures: Namespace::new("texture"),
            samplers: Namespace::new("sampler"),
            renderbuffers: Namespace::new("renderbuffer"),
            syncs: Namespace::new("sync object"),
            memory_objects: Namespace::new("memory object"),
            semaphores: Namespace::new("semaphore"),
            layered: Vec::new(),
            meta: Meta::default(),
        }
    }

    pub fn layered<T: Any + Default + Send>(&mut self) -> &mut T {
        if !self.layered.iter().any(|value| value.is::<T>()) {
            self.layered.push(Box::new(T::default()));
        }
        self.layered.iter_mut().find_map(|value| value.downcast_mut()).expect("it has just been added")
    }
}
