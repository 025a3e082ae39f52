//! A geometry shader's output.
//!
//! Drivers size their buffers by `max_vertices`, and not all of them check. So a vertex past that count is dropped, as
//! section 11.3.4 allows, and a primitive with no vertex is never ended: lavapipe would store it, past its buffer.

use rustc_hash::FxHashMap;
use spirv::{Capability, Op, StorageClass};

use crate::ir::{ExprId, Type};
use crate::spirv::Generator;
use crate::spirv::memory::Pointer;

/// Private variables that follow what an invocation has emitted.
#[derive(Default)]
pub(in crate::spirv) struct Emitted {
    /// The vertices of all streams.
    count: Option<Pointer>,
    /// For each stream, whether a vertex has been emitted since its last primitive ended.
    is_open: FxHashMap<u32, Pointer>,
}

impl Generator<'_> {
    pub(super) fn emit_vertex(&mut self, stream: Option<ExprId>) {
        let Some(most) = self.max_vertices() else { return };
        let stream = self.stream_number(stream);
        let (count, is_open) = (self.vertex_count(), self.is_open(stream));
        let (before, most, one) = (self.read(&count), self.uint(most), self.uint(1));
        let has_room = self.op(Op::ULessThan, &Type::BOOL, &[before, most]);
        self.branch_on(has_room, |this, taken| {
            if taken {
                let after = this.op(Op::IAdd, &Type::UINT, &[before, one]);
                this.write(&count, after);
                let was_open = this.read(&is_open);
                this.store_emitted_vertex(stream, before, was_open);
                this.write(&is_open, has_room);
                if this.has_stream(stream) {
                    this.write_vertex_outputs(stream);
                    this.on_stream(stream, [Op::EmitVertex, Op::EmitStreamVertex]);
                }
            }
        });
    }

    pub(super) fn end_primitive(&mut self, stream: Option<ExprId>) {
        if self.max_vertices().is_none() {
            return;
        }
        let stream = self.stream_number(stream);
        let is_open = self.is_open(stream);
        let (was_open, closed) = (self.read(&is_open), self.zero(&Type::BOOL));
        self.write(&is_open, closed);
        self.branch_on(was_open, |this, taken| {
            if taken && this.has_stream(stream) {
                this.on_stream(stream, [Op::EndPrimitive, Op::EndStreamPrimitive]);
            }
        });
    }

    /// `None` for a shader without output. Vulkan has no such thing, so that is declared with a vertex it never emits.
    fn max_vertices(&self) -> Option<u32> {
        self.shader.layout.max_vertices.filter(|&most| most > 0)
    }

    /// A device without transform feedback has only the stream that is rasterized.
    fn has_stream(&self, stream: u32) -> bool {
        stream == 0 || !self.assembly.captures_by_stores()
    }

    fn stream_number(&self, stream: Option<ExprId>) -> u32 {
        stream.and_then(|stream| self.shader.known_integer(stream)).unwrap_or(0)
    }

    fn vertex_count(&mut self) -> Pointer {
        let count = self.emitted.count.take().unwrap_or_else(|| self.variable(StorageClass::Private, &Type::UINT));
        self.emitted.count.insert(count).clone()
    }

    fn is_open(&mut self, stream: u32) -> Pointer {
        if !self.emitted.is_open.contains_key(&stream) {
            let variable = self.variable(StorageClass::Private, &Type::BOOL);
            self.emitted.is_open.insert(stream, variable);
        }
        self.emitted.is_open[&stream].clone()
    }

    /// The first stream has instructions of its own, which need no capability.
    fn on_stream(&mut self, stream: u32, [on_first, on_any]: [Op; 2]) {
        if stream == 0 {
            return self.builder.emit(on_first, &[]);
        }
        self.builder.require(Capability::GeometryStreams);
        let stream = self.uint(stream);
        self.builder.emit(on_any, &[stream]);
    }
}
