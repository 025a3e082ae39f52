//! A context's buffer binding points (section 6.1).

use tachylite_spec::{gl, gl_enum};
use tachylite_vulkan::{BufferRange, Descriptor, DrawState};

use super::Buffer;
use crate::profile::{Extension, Profile, Since};
use crate::value::Value;
use crate::{Dirty, Name, Object, Result, require};

gl_enum! {
    pub enum BufferTarget("a buffer target") {
        Array = ARRAY_BUFFER,
        AtomicCounter = ATOMIC_COUNTER_BUFFER,
        CopyRead = COPY_READ_BUFFER,
        CopyWrite = COPY_WRITE_BUFFER,
        DispatchIndirect = DISPATCH_INDIRECT_BUFFER,
        DrawIndirect = DRAW_INDIRECT_BUFFER,
        ElementArray = ELEMENT_ARRAY_BUFFER,
        ExternalVirtualMemory = EXTERNAL_VIRTUAL_MEMORY_BUFFER_AMD,
        Parameter = PARAMETER_BUFFER,
        PixelPack = PIXEL_PACK_BUFFER,
        PixelUnpack = PIXEL_UNPACK_BUFFER,
        Query = QUERY_BUFFER,
        ShaderStorage = SHADER_STORAGE_BUFFER,
        Texture = TEXTURE_BUFFER,
        TransformFeedback = TRANSFORM_FEEDBACK_BUFFER,
        Uniform = UNIFORM_BUFFER,
    }
}

impl BufferTarget {
    pub(crate) fn exists_in(self, profile: &Profile) -> bool {
        match self {
            Self::Array | Self::ElementArray => true,
            Self::CopyRead
            | Self::CopyWrite
            | Self::PixelPack
            | Self::PixelUnpack
            | Self::TransformFeedback
            | Self::Uniform => profile.since(Since::ES_3_0),
            Self::AtomicCounter | Self::DispatchIndirect | Self::DrawIndirect | Self::ShaderStorage => {
                profile.since(Since::ES_3_1)
            }
            Self::Parameter => profile.since(Since::DESKTOP) && profile.has(Extension::ARB_indirect_parameters),
            Self::Query => profile.since(Since::DESKTOP),
            Self::ExternalVirtualMemory => profile.lists(Extension::AMD_pinned_memory),
            Self::Texture => profile.desktop_or(Extension::OES_texture_buffer),
        }
    }

    /// The name under which `glGet` reports what is bound.
    pub(crate) fn binding_name(self) -> u32 {
        match self {
            Self::Array => gl::ARRAY_BUFFER_BINDING,
            Self::AtomicCounter => gl::ATOMIC_COUNTER_BUFFER_BINDING,
            Self::DispatchIndirect => gl::DISPATCH_INDIRECT_BUFFER_BINDING,
            Self::DrawIndirect => gl::DRAW_INDIRECT_BUFFER_BINDING,
            Self::ElementArray => gl::ELEMENT_ARRAY_BUFFER_BINDING,
            Self::Parameter => gl::PARAMETER_BUFFER_BINDING,
            Self::PixelPack => gl::PIXEL_PACK_BUFFER_BINDING,
            Self::PixelUnpack => gl::PIXEL_UNPACK_BUFFER_BINDING,
            Self::Query => gl::QUERY_BUFFER_BINDING,
            Self::ShaderStorage => gl::SHADER_STORAGE_BUFFER_BINDING,
            Self::TransformFeedback => gl::TRANSFORM_FEEDBACK_BUFFER_BINDING,
            Self::Uniform => gl::UNIFORM_BUFFER_BINDING,
            Self::CopyRead | Self::CopyWrite | Self::Texture | Self::ExternalVirtualMemory => self.to_gl(),
        }
    }
}

/// One binding point of an indexed target.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct IndexedBinding {
    pub buffer: Option<Object<Buffer>>,
    pub offset: usize,
    /// `None` for the whole buffer, whatever its size at the time of use.
    pub size: Option<usize>,
}

impl IndexedBinding {
    pub fn whole(buffer: Option<Object<Buffer>>) -> Self {
        Self { buffer, offset: 0, size: None }
    }

    /// The arguments of `glBindBufferRange`, which are ignored with no buffer.
    pub fn range(buffer: Option<Object<Buffer>>, offset: isize, size: isize) -> Result<Self> {
        if buffer.is_none() {
            return Ok(Self::default());
        }
        require!(offset >= 0 && size > 0, InvalidValue, "a range cannot have offset {offset} and size {size}");
        Ok(Self { buffer, offset: offset.unsigned_abs(), size: Some(size.unsigned_abs()) })
    }

    /// The part of the range that the buffer has now, if any.
    pub fn resolve(&self) -> Option<BufferRange> {
        let buffer = self.buffer.as_ref()?.borrow();
        let range = buffer.store()?.range(self.offset as u64, self.size.map_or(u64::MAX, |size| size as u64));
        (range.size() > 0).then_some(range)
    }

    /// Gives up to `most` bytes of the range to a descriptor slot.
    #[inline]
    pub(crate) fn bind(&self, state: &mut DrawState, slot: usize, most: u64) {
        let buffer = self.buffer.as_ref().map(|buffer| buffer.borrow());
        match buffer.as_ref().and_then(|buffer| buffer.store()) {
            Some(store) => {
                state.set_buffer(slot, store, self.offset as u64, self.size.map_or(most, |size| most.min(size as u64)))
            }
            None => state.set_descriptor(slot, Descriptor::Null),
        }
    }

    /// Answers a query, given the target's names for the binding, the start and the size.
    pub fn query(&self, names: [u32; 3], name: u32) -> Option<Value> {
        let values = [Name::of(&self.buffer).into(), self.offset.into(), self.size.unwrap_or(0).into()];
        names.into_iter().zip(values).find_map(|(known, value)| (known == name).then_some(value))
    }
}

/// The element array binding is the vertex array's, and the indexed feedback bindings are the feedback object's.
pub struct BufferBindings {
    general: [Option<Object<Buffer>>; BufferTarget::ALL.len()],
    uniform: Vec<IndexedBinding>,
    storage: Vec<IndexedBinding>,
    atomic_counter: Vec<IndexedBinding>,
}

impl BufferBindings {
    pub(crate) fn new(profile: &Profile) -> Self {
        let limits = &profile.compiler.limits;
        let unbound = |count: u32| vec![IndexedBinding::default(); count as usize];
        Self {
            general: Default::default(),
            uniform: unbound(limits.uniform_buffer_bindings),
            storage: unbound(limits.storage_buffer_bindings),
            atomic_counter: unbound(limits.atomic_counter_bindings),
        }
    }

    #[inline]
    pub(crate) fn general(&self, target: BufferTarget) -> &Option<Object<Buffer>> {
        &self.general[target as usize]
    }

    #[inline]
    pub(crate) fn set_general(&mut self, target: BufferTarget, buffer: Option<Object<Buffer>>) {
        self.general[target as usize] = buffer;
    }

    /// The indexed binding points that are kept here for a target.
    #[inline]
    pub(crate) fn indexed(&self, target: BufferTarget) -> &[IndexedBinding] {
        match target {
            BufferTarget::Uniform => &self.uniform,
            BufferTarget::ShaderStorage => &self.storage,
            BufferTarget::AtomicCounter => &self.atomic_counter,
            _ => &[],
        }
    }

    /// Sets one of the [`indexed`](Self::indexed) points, and returns what that makes dirty.
    #[inline]
    pub(crate) fn set_indexed(&mut self, target: BufferTarget, index: usize, binding: IndexedBinding) -> Dirty {
        let point = match target {
            BufferTarget::Uniform => &mut self.uniform[index],
            BufferTarget::ShaderStorage => &mut self.storage[index],
            _ => &mut self.atomic_counter[index],
        };
        if *point == binding {
            return Dirty::empty();
        }
        if let Some(buffer) = &binding.buffer {
            buffer.borrow_mut().note_use(Dirty::BLOCKS);
        }
        *point = binding;
        Dirty::BLOCKS
    }

    pub(crate) fn unbind(&mut self, buffer: &Object<Buffer>) {
        self.general.iter_mut().filter(|bound| buffer.is_in(bound)).for_each(|bound| *bound = None);
        let points = self.uniform.iter_mut().chain(&mut self.storage).chain(&mut self.atomic_counter);
        points.filter(|point| buffer.is_in(&point.buffer)).for_each(|point| *point = IndexedBinding::default());
    }
}
