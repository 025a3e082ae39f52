//! Buffer names and binding points (section 6.1).

use tachylite_spec::{gl, gl_enum};
use tachylite_vulkan::BufferRange;

use super::Buffer;
use crate::get::Value;
use crate::profile::{Extension, Profile, Since};
use crate::{Dirty, Gl, Name, Naming, Object, Result, check_index, error, require};

/// A smaller buffer may outlive its deletion until the next draw, which spares programs that make one for each draw.
const WORTH_RELEASING: usize = 1 << 20;

gl_enum! {
    pub enum BufferTarget("a buffer target") {
        Array = ARRAY_BUFFER,
        AtomicCounter = ATOMIC_COUNTER_BUFFER,
        CopyRead = COPY_READ_BUFFER,
        CopyWrite = COPY_WRITE_BUFFER,
        DispatchIndirect = DISPATCH_INDIRECT_BUFFER,
        DrawIndirect = DRAW_INDIRECT_BUFFER,
        ElementArray = ELEMENT_ARRAY_BUFFER,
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
    fn exists_in(self, profile: &Profile) -> bool {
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
            Self::Query | Self::Texture => profile.since(Since::DESKTOP),
        }
    }

    /// The name under which `glGet` reports what is bound.
    fn binding_name(self) -> u32 {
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
            Self::CopyRead | Self::CopyWrite | Self::Texture => self.to_gl(),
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

    /// Answers a query, given the target's names for the binding, the start and the size.
    pub fn query(&self, names: [u32; 3], name: u32) -> Option<Value> {
        let values = [Name::of(&self.buffer).into(), self.offset.into(), self.size.unwrap_or(0).into()];
        names.into_iter().zip(values).find_map(|(known, value)| (known == name).then_some(value))
    }
}

/// The element array binding is the vertex array's, and the indexed feedback bindings are the feedback object's.
pub struct BufferBindings {
    general: [Option<Object<Buffer>>; BufferTarget::ALL.len()],
    pub uniform: Vec<IndexedBinding>,
    pub storage: Vec<IndexedBinding>,
    pub atomic_counter: Vec<IndexedBinding>,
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
}

impl Gl<'_> {
    #[inline]
    pub fn buffer_at(&self, target: BufferTarget) -> Option<Object<Buffer>> {
        match target {
            BufferTarget::ElementArray => self.state.vertex.bound.borrow().element_buffer.clone(),
            _ => self.state.buffers.general[target as usize].clone(),
        }
    }

    /// The buffer that a bind-style command works on.
    pub fn bound_buffer(&self, target: BufferTarget) -> Result<Object<Buffer>> {
        self.check_buffer_target(target)?;
        self.buffer_at(target).ok_or_else(|| error!(InvalidOperation, "no buffer is bound to {target}"))
    }

    fn check_buffer_target(&self, target: BufferTarget) -> Result {
        require!(target.exists_in(self.profile), InvalidEnum, "this context has no {target}");
        Ok(())
    }

    fn buffer_for_binding(&mut self, name: Name, naming: Naming) -> Result<Option<Object<Buffer>>> {
        (!name.is_zero()).then(|| self.objects.buffers.get_or_make(name, naming, Buffer::default)).transpose()
    }

    /// The buffer that a bind command names, made now if this is its first use.
    pub fn bindable_buffer(&mut self, name: Name) -> Result<Option<Object<Buffer>>> {
        self.buffer_for_binding(name, self.profile.naming())
    }

    /// The same, for the commands that take no made-up names in GL ES either.
    pub fn generated_buffer(&mut self, name: Name) -> Result<Option<Object<Buffer>>> {
        self.buffer_for_binding(name, if self.profile.is_compatibility() { Naming::Free } else { Naming::Generated })
    }

    pub fn bind_buffer(&mut self, target: BufferTarget, name: Name) -> Result {
        self.check_buffer_target(target)?;
        let buffer = self.bindable_buffer(name)?;
        self.set_buffer_at(target, buffer);
        Ok(())
    }

    pub fn set_buffer_at(&mut self, target: BufferTarget, buffer: Option<Object<Buffer>>) {
        match target {
            BufferTarget::ElementArray => self.set_element_buffer(&self.state.vertex.bound.clone(), buffer),
            _ => self.state.buffers.general[target as usize] = buffer,
        }
    }

    /// The number of binding points of an indexed target.
    pub fn indexed_binding_count(&self, target: BufferTarget) -> Result<u32> {
        self.check_buffer_target(target)?;
        let limits = &self.profile.compiler.limits;
        match target {
            BufferTarget::Uniform => Ok(limits.uniform_buffer_bindings),
            BufferTarget::ShaderStorage => Ok(limits.storage_buffer_bindings),
            BufferTarget::AtomicCounter => Ok(limits.atomic_counter_bindings),
            BufferTarget::TransformFeedback => Ok(limits.transform_feedback_buffers),
            _ => Err(error!(InvalidEnum, "{target} has no indexed binding points")),
        }
    }

    /// Sets an indexed binding point, and leaves the general one alone.
    pub fn bind_indexed_buffer(&mut self, target: BufferTarget, index: u32, binding: IndexedBinding) -> Result {
        check_index(index, self.indexed_binding_count(target)?, "binding point")?;
        let (buffers, limits) = (&mut self.state.buffers, &self.profile.limits);
        let (points, alignment) = match target {
            BufferTarget::Uniform => (&mut buffers.uniform, limits.uniform_buffer_alignment),
            BufferTarget::ShaderStorage => (&mut buffers.storage, limits.storage_buffer_alignment),
            BufferTarget::AtomicCounter => (&mut buffers.atomic_counter, 4),
            _ => return self.bind_feedback_buffer(index, binding),
        };
        let offset = binding.offset;
        require!(offset.is_multiple_of(alignment), InvalidValue, "offset {offset} is not a multiple of {alignment}");
        if points[index as usize] != binding {
            if let Some(buffer) = &binding.buffer {
                buffer.borrow_mut().note_use(Dirty::BLOCKS);
            }
            points[index as usize] = binding;
            self.state.dirty |= Dirty::BLOCKS;
        }
        Ok(())
    }

    pub fn delete_buffer(&mut self, name: Name) -> Result {
        let Some(buffer) = self.objects.buffers.remove(name) else { return Ok(()) };
        let BufferBindings { general, uniform, storage, atomic_counter } = &mut self.state.buffers;
        general.iter_mut().filter(|bound| buffer.is_in(bound)).for_each(|bound| *bound = None);
        let points = uniform.iter_mut().chain(storage).chain(atomic_counter);
        points.filter(|point| buffer.is_in(&point.buffer)).for_each(|point| *point = IndexedBinding::default());
        self.state.vertex.bound.borrow_mut().unbind(&buffer);
        self.unbind_feedback_buffer(&buffer);
        self.state.dirty |= Dirty::BLOCKS | Dirty::VERTEX_FORMAT | Dirty::VERTEX_BUFFERS;
        let mut state = buffer.borrow_mut();
        if state.size() >= WORTH_RELEASING {
            self.release_drawn_resources();
        }
        if state.mapping.is_some() { self.unmap_buffer(&mut state) } else { Ok(()) }
    }
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let target =
        BufferTarget::ALL.iter().find(|target| target.binding_name() == name && target.exists_in(gl.profile))?;
    Some(Name::of(&gl.buffer_at(*target)).into())
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    let buffers = &gl.state.buffers;
    let targets = [
        (BufferTarget::Uniform, &buffers.uniform, gl::UNIFORM_BUFFER_START, gl::UNIFORM_BUFFER_SIZE),
        (
            BufferTarget::ShaderStorage,
            &buffers.storage,
            gl::SHADER_STORAGE_BUFFER_START,
            gl::SHADER_STORAGE_BUFFER_SIZE,
        ),
        (
            BufferTarget::AtomicCounter,
            &buffers.atomic_counter,
            gl::ATOMIC_COUNTER_BUFFER_START,
            gl::ATOMIC_COUNTER_BUFFER_SIZE,
        ),
    ];
    for (target, points, start, size) in targets {
        let names = [target.binding_name(), start, size];
        if names.contains(&name) && target.exists_in(gl.profile) {
            return Ok(points[check_index(index, points.len() as u32, "binding point")?].query(names, name));
        }
    }
    Ok(None)
}
