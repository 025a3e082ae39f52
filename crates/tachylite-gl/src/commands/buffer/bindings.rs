//! Binding and deleting buffers (section 6.1).

use tachylite_spec::gl;

use crate::buffer::{Buffer, BufferTarget, IndexedBinding};
use crate::value::Value;
use crate::{Dirty, Gl, Name, Naming, Object, Result, check_index, error, require};

/// A smaller buffer may outlive its deletion until the next draw, which spares programs that make one for each draw.
const WORTH_RELEASING: usize = 1 << 20;

impl Gl<'_> {
    #[inline]
    pub fn buffer_at(&self, target: BufferTarget) -> Option<Object<Buffer>> {
        match target {
            BufferTarget::ElementArray => self.state.vertex.bound().borrow().element_buffer.clone(),
            _ => self.state.buffers.general(target).clone(),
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

    /// `glBindBuffer`.
    pub fn bind_buffer(&mut self, target: BufferTarget, name: Name) -> Result {
        self.check_buffer_target(target)?;
        let buffer = self.bindable_buffer(name)?;
        self.set_buffer_at(target, buffer);
        Ok(())
    }

    pub fn set_buffer_at(&mut self, target: BufferTarget, buffer: Option<Object<Buffer>>) {
        match target {
            BufferTarget::ElementArray => self.set_element_buffer(&self.state.vertex.bound().clone(), buffer),
            _ => self.state.buffers.set_general(target, buffer),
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

    /// `glBindBufferBase` and `glBindBufferRange`. Sets an indexed binding point, and leaves the general one alone.
    pub fn bind_indexed_buffer(&mut self, target: BufferTarget, index: u32, binding: IndexedBinding) -> Result {
        let point = check_index(index, self.indexed_binding_count(target)?, "binding point")?;
        if target == BufferTarget::TransformFeedback {
            return self.set_feedback_buffer(self.state.transform_feedback.bound(), index, binding);
        }
        self.check_binding_offset(target, binding.offset)?;
        self.state.dirty |= self.state.buffers.set_indexed(target, point, binding);
        Ok(())
    }

    pub fn check_binding_offset(&self, target: BufferTarget, offset: usize) -> Result {
        let alignment = match target {
            BufferTarget::Uniform => self.profile.limits.uniform_buffer_alignment,
            BufferTarget::ShaderStorage => self.profile.limits.storage_buffer_alignment,
            _ => 4,
        };
        require!(offset.is_multiple_of(alignment), InvalidValue, "offset {offset} is not a multiple of {alignment}");
        Ok(())
    }

    /// `glDeleteBuffers`.
    pub fn delete_buffer(&mut self, name: Name) -> Result {
        let Some(buffer) = self.objects.buffers.remove(name) else { return Ok(()) };
        self.state.buffers.unbind(&buffer);
        self.state.vertex.bound().borrow_mut().unbind(&buffer);
        self.state.transform_feedback.bound().borrow_mut().unbind(&buffer);
        self.state.dirty |= Dirty::BLOCKS | Dirty::VERTEX_FORMAT | Dirty::VERTEX_BUFFERS;
        let mut state = buffer.borrow_mut();
        self.unpin(&mut state)?;
        if state.size() >= WORTH_RELEASING {
            self.release_drawn_resources();
        }
        if state.mapping.is_some() { self.unmap_buffer(&mut state) } else { Ok(()) }
    }
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    if name == gl::SPARSE_BUFFER_PAGE_SIZE_ARB && gl.profile.lists(crate::profile::Extension::ARB_sparse_buffer) {
        return Some(tachylite_vulkan::SPARSE_BUFFER_PAGE.into());
    }
    let target =
        BufferTarget::ALL.iter().find(|target| target.binding_name() == name && target.exists_in(gl.profile))?;
    Some(Name::of(&gl.buffer_at(*target)).into())
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    let targets = [
        (BufferTarget::Uniform, gl::UNIFORM_BUFFER_START, gl::UNIFORM_BUFFER_SIZE),
        (BufferTarget::ShaderStorage, gl::SHADER_STORAGE_BUFFER_START, gl::SHADER_STORAGE_BUFFER_SIZE),
        (BufferTarget::AtomicCounter, gl::ATOMIC_COUNTER_BUFFER_START, gl::ATOMIC_COUNTER_BUFFER_SIZE),
    ];
    for (target, start, size) in targets {
        let names = [target.binding_name(), start, size];
        if names.contains(&name) && target.exists_in(gl.profile) {
            let points = gl.state.buffers.indexed(target);
            return Ok(points[check_index(index, points.len() as u32, "binding point")?].query(names, name));
        }
    }
    Ok(None)
}
