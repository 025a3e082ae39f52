//! The monitors of AMD_performance_monitor. Their counters are the query targets, under the same numbers.

use std::sync::Arc;

use tachylite_vulkan::Query as Counter;

use super::{Measurement, QueryTarget};
use crate::{Name, Namespace};

/// The only group.
pub const COUNTER_GROUP: u32 = 0;
pub const COUNTER_GROUP_NAME: &str = "Pipeline";

#[derive(Default)]
pub(crate) struct Monitor {
    pub selected: Vec<QueryTarget>,
    /// One for each selected counter, from the end of a run until the selection changes.
    pub results: Option<Vec<Measurement>>,
}

pub(crate) struct Monitors {
    pub objects: Namespace<Monitor>,
    /// Each running monitor, with what is counting for each of its counters, or when its timing started.
    pub active: Vec<(Name, Vec<Arc<Counter>>)>,
}

impl Monitors {
    pub fn new() -> Self {
        Self { objects: Namespace::new("performance monitor"), active: Vec::new() }
    }

    pub fn stop(&mut self, name: Name) -> Option<Vec<Arc<Counter>>> {
        let index = self.active.iter().position(|(own, _)| *own == name)?;
        Some(self.active.remove(index).1)
    }
}
