//! Query objects and conditional rendering.

use tachylite_gl::buffer::BufferTarget;
use tachylite_gl::query::{ConditionMode, QueryProperty, QueryTarget, ResultType};
use tachylite_gl::{Name, Result};

use super::{Commands, make_names};
use crate::pointer::{List, Out};

macro_rules! results {
    ($($bound:ident, $named:ident: $type:ty = $result_type:ident;)*) => {$(
        pub(crate) fn $bound(&mut self, query: Name, property: QueryProperty, result: Out<$type>) -> Result {
            let buffer = self.gl.buffer_at(BufferTarget::Query);
            if self.gl.is_lost() {
                if property == QueryProperty::Available && buffer.is_none() {
                    result.set(1);
                }
                return Ok(());
            }
            if let Some(buffer) = buffer {
                return self.gl.store_query_property(query, property, &buffer, result.address(), ResultType::$result_type);
            }
            if let Some(value) = self.gl.query_property(query, property)? {
                result.set(value.try_into().unwrap_or(<$type>::MAX));
            }
            Ok(())
        }

        pub(crate) fn $named(&mut self, query: Name, buffer: Name, property: QueryProperty, offset: usize) -> Result {
            let buffer = self.gl.buffers().get(buffer)?;
            self.gl.store_query_property(query, property, &buffer, offset, ResultType::$result_type)
        }
    )*};
}

impl Commands<'_> {
    pub(crate) fn glGenQueries(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.queries_mut().reserve());
    }

    pub(crate) fn glCreateQueries(&mut self, target: QueryTarget, count: usize, names: Out<u32>) -> Result {
        self.gl.check_query_target(target, 0)?;
        make_names(count, names, || self.gl.create_query(target));
        Ok(())
    }

    pub(crate) fn glDeleteQueries(&mut self, _count: usize, names: List<u32>) {
        names.iter().for_each(|&name| self.gl.delete_query(Name(name)));
    }

    pub(crate) fn glIsQuery(&mut self, name: Name) -> bool {
        self.gl.queries().find(name).is_some()
    }

    pub(crate) fn glBeginQuery(&mut self, target: QueryTarget, query: Name) -> Result {
        self.gl.begin_query(target, 0, query)
    }

    pub(crate) fn glBeginQueryIndexed(&mut self, target: QueryTarget, index: u32, query: Name) -> Result {
        self.gl.begin_query(target, index, query)
    }

    pub(crate) fn glEndQuery(&mut self, target: QueryTarget) -> Result {
        self.gl.end_query(target, 0)
    }

    pub(crate) fn glEndQueryIndexed(&mut self, target: QueryTarget, index: u32) -> Result {
        self.gl.end_query(target, index)
    }

    pub(crate) fn glQueryCounter(&mut self, query: Name, target: QueryTarget) -> Result {
        self.gl.record_time(query, target)
    }

    pub(crate) fn glGetQueryiv(&mut self, target: QueryTarget, name: u32, value: Out<i32>) -> Result {
        self.glGetQueryIndexediv(target, 0, name, value)
    }

    pub(crate) fn glGetQueryIndexediv(
        &mut self,
        target: QueryTarget,
        index: u32,
        name: u32,
        value: Out<i32>,
    ) -> Result {
        value.answer(self.gl.query_target_parameter(target, index, name))
    }

    results! {
        glGetQueryObjectiv, glGetQueryBufferObjectiv: i32 = I32;
        glGetQueryObjectuiv, glGetQueryBufferObjectuiv: u32 = U32;
        glGetQueryObjecti64v, glGetQueryBufferObjecti64v: i64 = I64;
        glGetQueryObjectui64v, glGetQueryBufferObjectui64v: u64 = U64;
    }

    pub(crate) fn glBeginConditionalRender(&mut self, query: Name, mode: ConditionMode) -> Result {
        self.gl.begin_conditional_render(query, mode)
    }

    pub(crate) fn glEndConditionalRender(&mut self) -> Result {
        self.gl.end_conditional_render()
    }
}
