//! Finds the variable behind an expression, checks that it may be read or written, and records its
//! static use.

use crate::check::Checker;
use crate::check::types::is_unsized;
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::ir::{BuiltIn, ExprId, ExprKind, GlobalId, LocalId, Memory, Qualifiers, Storage, Type, Usage};
use crate::options::Stage;
use crate::parse::ast;

/// The variable under a chain of fields, indices and swizzles.
#[derive(Clone, Copy)]
pub enum Root {
    Global {
        id: GlobalId,
        /// Which member, if the global is a block and the chain goes into it.
        member: Option<u32>,
        /// The index into the global itself.
        index: Option<ExprId>,
    },
    Local(LocalId),
}

impl<'a> Checker<'a, '_> {
    pub(super) fn root(&self, mut id: ExprId) -> Option<Root> {
        let (mut member, mut last_index) = (None, None);
        loop {
            (id, last_index) = match self.shader[id].kind {
                ExprKind::Member { base, field } => {
                    member = Some(field);
                    (base, None)
                }
                ExprKind::Index { base, index } => (base, Some(index)),
                ExprKind::Swizzle { base, .. } => (base, None),
                ExprKind::Local(local) => return Some(Root::Local(local)),
                ExprKind::Global(id) => {
                    return Some(Root::Global {
                        id,
                        member: member.filter(|_| self.shader[id].is_block),
                        index: last_index,
                    });
                }
                _ => return None,
            };
        }
    }

    pub(super) fn storage_of(&self, id: ExprId) -> Option<Storage> {
        match self.root(id)? {
            Root::Global { id, .. } => Some(self.shader[id].storage),
            Root::Local(_) => None,
        }
    }

    /// The name and qualifiers of a global, or of a block's member.
    fn describe(&self, id: GlobalId, member: Option<u32>) -> (&str, &Qualifiers) {
        let global = &self.shader[id];
        let field = member.and_then(|member| global.ty.without_arrays().as_struct()?.fields.get(member as usize));
        field.map_or((&global.name, &global.qualifiers), |field| (&field.name, &field.qualifiers))
    }

    pub(super) fn memory_of(&self, id: ExprId) -> Memory {
        match self.root(id) {
            Some(Root::Global { id, member, .. }) => self.describe(id, member).1.memory,
            Some(Root::Local(local)) => self.local_states[local.index()].memory,
            None => Memory::empty(),
        }
    }

    fn record(&mut self, id: GlobalId, member: Option<u32>, update: impl Fn(&mut Usage)) {
        let global = &mut self.shader.globals[id.index()];
        update(&mut global.usage);
        if let Some(member) = member {
            update(&mut global.member_usage[member as usize]);
        }
    }

    /// A block, or an array without a size, can be taken apart but not used as it is.
    fn check_is_value(&self, id: ExprId, root: Root, position: Position) -> Result<()> {
        let name = match root {
            Root::Global { id, member, .. } => {
                let name = self.describe(id, member).0;
                ensure!(
                    member.is_some() || !self.shader[id].is_block,
                    position,
                    "`{name}` is a block, so only its members can be used"
                );
                name
            }
            Root::Local(local) => &self.shader[local].name,
        };
        ensure!(!is_unsized(self.type_of(id)), position, "`{name}` has no size, so it can only be indexed");
        Ok(())
    }

    pub(super) fn mark_read(&mut self, id: ExprId, position: Position) -> Result<()> {
        let Some(root) = self.root(id) else { return Ok(()) };
        self.check_is_value(id, root, position)?;
        // The qualifiers of an image are about its texels.
        let is_image = matches!(self.type_of(id).without_arrays(), Type::Image(_));
        if let Root::Global { id, member, .. } = root {
            let (name, qualifiers) = self.describe(id, member);
            let is_write_only = self.shader[id].storage == Storage::Buffer
                && qualifiers.memory.contains(Memory::WRITE_ONLY)
                && !is_image;
            ensure!(!is_write_only, position, "`{name}` is `writeonly` and cannot be read");
            self.record(id, member, |usage| usage.read = true);
        } else if let Root::Local(local) = root {
            self.local_states[local.index()].usage.read = true;
        }
        Ok(())
    }

    /// For `length()`, which needs the buffer to be bound but reads nothing from it.
    pub(super) fn mark_measured(&mut self, id: ExprId) {
        if let Some(Root::Global { id, member, .. }) = self.root(id) {
            self.record(id, member, |usage| usage.read = true);
        }
    }

    pub(super) fn mark_written(&mut self, id: ExprId, written: &ast::Expr<'a>) -> Result<()> {
        let position = written.position;
        // `float(x)` and `+x` come out as `x`, so the syntax has to be an l-value as well.
        let mut base = written;
        while let ast::ExprKind::Index(inner, _) | ast::ExprKind::Field(inner, _) = base.kind {
            base = inner;
        }
        let root = match (base.kind, self.root(id)) {
            (ast::ExprKind::Name(_), Some(root)) => root,
            (ast::ExprKind::Name(name), None) if self.constant_of(id).is_some() => {
                bail!(position, "`{name}` is a constant and cannot be written")
            }
            _ => bail!(position, "only a variable or a part of one can be written"),
        };
        self.check_is_value(id, root, position)?;
        self.check_swizzle_is_distinct(id, position)?;
        match root {
            Root::Local(local) => {
                ensure!(
                    !self.local_states[local.index()].read_only,
                    position,
                    "`{}` is `const` and cannot be written",
                    self.shader[local].name
                );
                self.shader.locals[local.index()].written = true;
                self.local_states[local.index()].usage.written = true;
            }
            Root::Global { id, member, index } => {
                self.check_global_is_writable(id, member, index, position)?;
                self.record(id, member, |usage| usage.written = true);
            }
        }
        Ok(())
    }

    fn check_swizzle_is_distinct(&self, mut id: ExprId, position: Position) -> Result<()> {
        if let ExprKind::Index { base, .. } = self.shader[id].kind {
            id = base;
        }
        if let ExprKind::Swizzle { components, .. } = &self.shader[id].kind {
            let repeats = (1..components.len()).any(|index| components[..index].contains(&components[index]));
            ensure!(!repeats, position, "a swizzle that repeats a component cannot be written");
        }
        Ok(())
    }

    fn check_global_is_writable(
        &self,
        id: GlobalId,
        member: Option<u32>,
        index: Option<ExprId>,
        position: Position,
    ) -> Result<()> {
        let (name, qualifiers) = self.describe(id, member);
        let global = &self.shader[id];
        match global.storage {
            Storage::In => bail!(position, "`{name}` is an input and cannot be written"),
            Storage::Uniform => bail!(position, "`{name}` is a uniform and cannot be written"),
            Storage::Buffer if qualifiers.memory.contains(Memory::READ_ONLY) => {
                bail!(position, "`{name}` is `readonly` and cannot be written")
            }
            Storage::Out if self.language.stage == Stage::TessControl && !global.qualifiers.patch => {
                let is_own = index.is_some_and(|index| {
                    matches!(self.shader[index].kind, ExprKind::Global(id) if self.shader[id].built_in == Some(BuiltIn::InvocationId))
                });
                ensure!(
                    is_own,
                    position,
                    "the per-vertex output `{name}` can only be written at index `gl_InvocationID`"
                );
            }
            _ => {}
        }
        Ok(())
    }

    /// The record of the variable or block member that an expression names as a whole.
    pub(super) fn usage_of_whole(&mut self, id: ExprId) -> Option<&mut Usage> {
        match self.shader[id].kind {
            ExprKind::Local(local) => Some(&mut self.local_states[local.index()].usage),
            ExprKind::Global(global) => Some(&mut self.shader.globals[global.index()].usage),
            ExprKind::Member { base, field } => match self.root(base)? {
                Root::Global { id, member: None, .. } => {
                    self.shader.globals[id.index()].member_usage.get_mut(field as usize)
                }
                _ => None,
            },
            _ => None,
        }
    }
}
