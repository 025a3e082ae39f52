//! The nested scopes: what each name means, and the default precisions.

use rustc_hash::FxHashMap;

use super::Checker;
use crate::diagnostic::{Result, ensure};
use crate::feature;
use crate::ir::{Constant, GlobalId, LocalId, Precision, Type};
use crate::parse::ast::Name;

#[derive(Clone)]
pub enum Symbol {
    Global(GlobalId),
    /// A member of a block that has no instance name.
    BlockMember(GlobalId, u32),
    Local(LocalId),
    Constant(Constant, Type, Option<Precision>),
    Type(Type),
    Function,
    /// A block's name, with a bit for each storage that has a block so named.
    Block(u8),
    /// Its declaration had an error.
    Broken,
}

#[derive(Default)]
pub struct Scopes<'a> {
    entries: Vec<Entry<'a>>,
    innermost: FxHashMap<&'a str, usize>,
    precisions: FxHashMap<Type, Precision>,
    /// What each precision statement of the open scopes replaced.
    outer_precisions: Vec<(Type, Option<Precision>)>,
    /// Where the innermost scope starts.
    start: Mark,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    entries: usize,
    precisions: usize,
}

struct Entry<'a> {
    name: &'a str,
    symbol: Symbol,
    shadows: Option<usize>,
}

impl<'a> Scopes<'a> {
    pub fn get(&self, name: &str) -> Option<&Symbol> {
        self.innermost.get(name).map(|index| &self.entries[*index].symbol)
    }

    pub fn get_in_innermost(&self, name: &str) -> Option<&Symbol> {
        self.innermost.get(name).filter(|index| **index >= self.start.entries).map(|index| &self.entries[*index].symbol)
    }

    pub fn insert(&mut self, name: &'a str, symbol: Symbol) {
        let shadows = self.innermost.insert(name, self.entries.len());
        self.entries.push(Entry { name, symbol, shadows });
    }

    pub fn default_precision(&self, ty: &Type) -> Option<Precision> {
        self.precisions.get(ty).copied()
    }

    pub fn set_default_precision(&mut self, ty: Type, precision: Precision) {
        let replaced = self.precisions.insert(ty.clone(), precision);
        self.outer_precisions.push((ty, replaced));
    }

    fn open(&mut self) -> Mark {
        std::mem::replace(
            &mut self.start,
            Mark { entries: self.entries.len(), precisions: self.outer_precisions.len() },
        )
    }

    fn close(&mut self, outer: Mark) {
        for entry in self.entries.drain(self.start.entries..).rev() {
            match entry.shadows {
                Some(index) => self.innermost.insert(entry.name, index),
                None => self.innermost.remove(entry.name),
            };
        }
        for (ty, replaced) in self.outer_precisions.drain(self.start.precisions..).rev() {
            match replaced {
                Some(precision) => self.precisions.insert(ty, precision),
                None => self.precisions.remove(&ty),
            };
        }
        self.start = outer;
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scopes.open();
        let result = check(self);
        self.scopes.close(outer);
        result
    }

    pub(super) fn declare(&mut self, name: Name<'a>, symbol: Symbol) -> Result<()> {
        self.check_name(name)?;
        let names_function =
            matches!(symbol, Symbol::Type(_)) && self.function.is_none() && self.overloads.contains_key(name.text);
        let is_free = !names_function && matches!(self.scopes.get_in_innermost(name.text), None | Some(Symbol::Broken));
        ensure!(is_free, name.position, "{name} is already declared in this scope");
        self.scopes.insert(name.text, symbol);
        Ok(())
    }

    pub(super) fn declare_broken(&mut self, name: Name<'a>) {
        if self.scopes.get_in_innermost(name.text).is_none() {
            self.scopes.insert(name.text, Symbol::Broken);
        }
    }

    pub(super) fn check_name(&self, name: Name<'a>) -> Result<()> {
        ensure!(!name.text.starts_with("gl_"), name.position, "{name} starts with `gl_`, which is reserved");
        let is_too_long = self.language.at_least(feature::NEVER, 300) && name.text.len() > 1024;
        ensure!(!is_too_long, name.position, "a name can have at most 1024 characters");
        Ok(())
    }

    /// GLSL 1.10 keeps functions and variables apart; later versions let one hide the other.
    pub(super) fn functions_share_names(&self) -> bool {
        self.language.at_least(120, 100)
    }
}
