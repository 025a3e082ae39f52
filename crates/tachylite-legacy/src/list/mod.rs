//! Display lists (section 21.4).
//!
//! A list is a sequence of operations. Whole primitives are compiled into buffers; every other command is kept as a `C`,
//! which the caller makes and runs.

mod compile;

use std::collections::BTreeMap;
use std::sync::Arc;

use tachylite_gl::{Gl, Result};
use tachylite_spec::gl_enum;

use crate::Legacy;
use crate::vertex::{Compiled, Step};

pub const MAX_NESTING: u32 = 64;

gl_enum! {
    pub enum Mode("a display list mode") { Compile = COMPILE, CompileAndExecute = COMPILE_AND_EXECUTE }
}

pub enum Operation<C> {
    Command(C),
    Vertices(Vertices),
}

/// Immediate-mode commands, compiled where they make whole primitives.
pub struct Vertices(Form);

enum Form {
    Steps(Vec<Step>),
    Compiled(Box<Compiled>),
}

impl Legacy<'_> {
    pub fn replay(&mut self, vertices: &Vertices) -> Result {
        match &vertices.0 {
            Form::Steps(steps) => self.replay_steps(steps),
            Form::Compiled(compiled) => self.draw_compiled(compiled),
        }
    }

    /// The steps have at most one end, which is the last of them.
    pub fn replay_steps(&mut self, steps: &[Step]) -> Result {
        let mut result = Ok(());
        for step in steps {
            let outcome = self.step(step);
            if outcome.is_err() && matches!(step, Step::BeginWhole(_)) {
                return result.and(outcome);
            }
            result = result.and(outcome);
        }
        result
    }
}

pub type List<C> = Arc<[Operation<C>]>;

/// A list that is being compiled.
pub struct Recorder<C> {
    operations: Vec<Operation<C>>,
}

impl<C> Default for Recorder<C> {
    fn default() -> Self {
        Self { operations: Vec::new() }
    }
}

impl<C> Recorder<C> {
    pub fn command(&mut self, command: C) {
        self.operations.push(Operation::Command(command));
    }

    pub fn step(&mut self, step: Step) {
        match self.operations.last_mut() {
            Some(Operation::Vertices(Vertices(Form::Steps(steps)))) => steps.push(step),
            _ => self.operations.push(Operation::Vertices(Vertices(Form::Steps(vec![step])))),
        }
    }

    pub fn finish(self, gl: &mut Gl) -> Result<List<C>> {
        let mut operations = Vec::new();
        for operation in self.operations {
            match operation {
                Operation::Vertices(Vertices(Form::Steps(steps))) => {
                    for piece in compile::split(&steps) {
                        operations.push(Operation::Vertices(Vertices(match piece {
                            compile::Piece::Steps(steps) => Form::Steps(steps.to_vec()),
                            compile::Piece::Geometry(geometry) => Form::Compiled(Compiled::new(gl, *geometry)?.into()),
                        })));
                    }
                }
                other => operations.push(other),
            }
        }
        Ok(operations.into())
    }
}

/// Each name costs memory, so `glGenLists` finds no room for more than this. Unicode needs about a quarter of it.
const MOST_AT_ONCE: u32 = 1 << 22;

/// The lists of a share group.
pub struct Lists<C> {
    lists: BTreeMap<u32, List<C>>,
    labels: BTreeMap<u32, Vec<u8>>,
}

impl<C> Default for Lists<C> {
    fn default() -> Self {
        Self { lists: BTreeMap::new(), labels: BTreeMap::new() }
    }
}

impl<C> Lists<C> {
    pub fn get(&self, name: u32) -> Option<&List<C>> {
        self.lists.get(&name)
    }

    /// The debug label of a list, if there is such a list.
    pub fn label(&mut self, name: u32) -> Option<&mut Vec<u8>> {
        self.lists.contains_key(&name).then(|| self.labels.entry(name).or_default())
    }

    pub fn define(&mut self, name: u32, list: List<C>) {
        self.lists.insert(name, list);
    }

    /// Makes `count` empty lists with consecutive names and returns the first, or 0 if there is no such gap.
    pub fn generate(&mut self, count: u32) -> u32 {
        let after_last = self.lists.last_key_value().map_or(1, |(&name, _)| u64::from(name) + 1);
        let is_free = |&first: &u64| {
            let last = u32::try_from(first + u64::from(count) - 1);
            last.is_ok_and(|last| self.lists.range(first as u32..=last).next().is_none())
        };
        let mut candidates = [after_last, 1].into_iter().chain(self.lists.keys().map(|&name| u64::from(name) + 1));
        let Some(first) = (1..=MOST_AT_ONCE).contains(&count).then(|| candidates.find(is_free)).flatten() else {
            return 0;
        };
        let (first, empty): (u32, List<C>) = (first as u32, Arc::new([]));
        self.lists.extend((0..count).map(|offset| (first + offset, empty.clone())));
        first
    }

    pub fn delete(&mut self, first: u32, count: u32) {
        if let Some(span) = count.checked_sub(1) {
            for (name, _) in self.lists.extract_if(first..=first.saturating_add(span), |_, _| true) {
                self.labels.remove(&name);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn generated_names_are_consecutive_and_avoid_the_program_s_own() {
        let mut lists = Lists::<()>::default();
        lists.define(2, Arc::new([]));
        assert_eq!(lists.generate(3), 3);
        lists.define(u32::MAX, Arc::new([]));
        assert_eq!(lists.generate(2), 6);
        lists.delete(3, u32::MAX);
        assert!(lists.get(2).is_some() && lists.get(u32::MAX).is_none());
        assert_eq!([0, 1 << 30].map(|count| lists.generate(count)), [0, 0]);
    }
}
