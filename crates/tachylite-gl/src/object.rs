//! GL objects and their names (section 2.6.1).
//!
//! An object outlives its name for as long as something is bound or attached to it (section 5.1.3), which is exactly what
//! a shared pointer does. The share group's lock is held for the whole of each call, so a cell is never contended; a
//! command that takes two objects only has to allow for their being the same one.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use atomic_refcell::AtomicRefCell;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::{Result, error};

/// The number by which a program knows an object.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(pub u32);

impl Name {
    /// No object, or the default one.
    pub const ZERO: Self = Self(0);

    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// The name that a query reports for a binding.
    pub fn of<T>(binding: &Option<Object<T>>) -> Self {
        binding.as_ref().map_or(Self::ZERO, Object::name)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A shared reference to an object. Two are equal when they are the same object.
pub struct Object<T>(Arc<Shared<T>>);

struct Shared<T> {
    name: Name,
    deleted: AtomicBool,
    label: Mutex<Vec<u8>>,
    value: AtomicRefCell<T>,
}

impl<T> Object<T> {
    /// An object in no namespace: a default object, or one that the layer uses itself.
    pub fn unnamed(value: T) -> Self {
        Self::new(Name::ZERO, value)
    }

    fn new(name: Name, value: T) -> Self {
        Self(Arc::new(Shared { name, deleted: false.into(), label: Mutex::default(), value: value.into() }))
    }

    pub fn name(&self) -> Name {
        self.0.name
    }

    /// Whether its name has been deleted, and may by now belong to another object.
    pub fn is_deleted(&self) -> bool {
        self.0.deleted.load(Ordering::Relaxed)
    }

    /// Whether anything else refers to it: its name, a binding or an attachment.
    pub fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }

    pub fn label(&self) -> &Mutex<Vec<u8>> {
        &self.0.label
    }

    /// Whether `binding` holds this object.
    pub fn is_in(&self, binding: &Option<Self>) -> bool {
        binding.as_ref() == Some(self)
    }
}

impl<T> Deref for Object<T> {
    type Target = AtomicRefCell<T>;

    fn deref(&self) -> &Self::Target {
        &self.0.value
    }
}

impl<T> Clone for Object<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Object<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for Object<T> {}

impl<T> fmt::Debug for Object<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Object({})", self.name())
    }
}

/// The names of one type of object. A name is unused, reserved by `glGen*`, or has an object.
pub struct Namespace<T> {
    kind: &'static str,
    names: FxHashMap<Name, Option<Object<T>>>,
    /// Deleted names are not handed out again soon, so a program that uses a stale one gets an error.
    last: u32,
}

impl<T> Namespace<T> {
    /// `kind` names the type in messages: "texture".
    pub fn new(kind: &'static str) -> Self {
        Self { kind, names: FxHashMap::default(), last: 0 }
    }

    /// Reserves a name, as `glGen*` does.
    pub fn reserve(&mut self) -> Name {
        loop {
            self.last = self.last.checked_add(1).unwrap_or(1);
            if let std::collections::hash_map::Entry::Vacant(entry) = self.names.entry(Name(self.last)) {
                entry.insert(None);
                return Name(self.last);
            }
        }
    }

    /// Makes an object under a new name, as `glCreate*` does.
    pub fn create(&mut self, value: T) -> Object<T> {
        let name = self.reserve();
        self.insert(name, value)
    }

    /// Makes the object for a name that has none.
    pub fn insert(&mut self, name: Name, value: T) -> Object<T> {
        let object = Object::new(name, value);
        self.names.insert(name, Some(object.clone()));
        object
    }

    pub fn find(&self, name: Name) -> Option<&Object<T>> {
        self.names.get(&name)?.as_ref()
    }

    /// Whether the name is reserved or has an object.
    pub fn is_used(&self, name: Name) -> bool {
        self.names.contains_key(&name)
    }

    /// The object, or `GL_INVALID_OPERATION`.
    pub fn get(&self, name: Name) -> Result<Object<T>> {
        self.find(name).cloned().ok_or_else(|| error!(InvalidOperation, "{name} is not the name of a {}", self.kind))
    }

    /// Like [`get`](Self::get), but zero means none.
    pub fn get_or_none(&self, name: Name) -> Result<Option<Object<T>>> {
        if name.is_zero() { Ok(None) } else { self.get(name).map(Some) }
    }

    /// The object for a non-zero name, made now if this is the first time that it is bound.
    #[inline]
    pub fn get_or_make(&mut self, name: Name, naming: Naming, make: impl FnOnce() -> T) -> Result<Object<T>> {
        match self.names.get_mut(&name) {
            Some(object) => Ok(object.get_or_insert_with(|| Object::new(name, make())).clone()),
            None if naming == Naming::Generated || name.is_zero() => {
                Err(error!(InvalidOperation, "{name} was not generated as a {} name", self.kind))
            }
            None => Ok(self.insert(name, make())),
        }
    }

    /// Frees a name. Returns its object, for the caller to unbind.
    pub fn remove(&mut self, name: Name) -> Option<Object<T>> {
        let object = self.names.remove(&name)??;
        object.0.deleted.store(true, Ordering::Relaxed);
        Some(object)
    }

    /// Frees a name if it has an object that nothing else refers to.
    pub fn remove_if_unused(&mut self, name: Name) -> bool {
        self.find(name).is_some_and(|object| !object.is_shared()) && self.remove(name).is_some()
    }

    pub fn objects(&self) -> impl Iterator<Item = &Object<T>> {
        self.names.values().flatten()
    }
}

/// Which names a bind command accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// Only those from `glGen*`.
    Generated,
    /// Any that the program makes up.
    Free,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn generated_names_avoid_those_that_the_program_made_up() {
        let mut names = Namespace::new("thing");
        names.get_or_make(Name(1), Naming::Free, || ()).unwrap();
        assert_eq!(names.reserve(), Name(2));
        assert!(names.get(Name(2)).is_err());
        assert!(names.get_or_make(Name(3), Naming::Generated, || ()).is_err());
    }

    #[test]
    fn an_object_outlives_its_name() {
        let mut names = Namespace::new("thing");
        let object = names.create(7);
        names.remove(object.name());
        assert!(object.is_deleted() && !names.is_used(object.name()));
        assert_eq!(*object.borrow(), 7);
    }
}
