//! The commands of AMD_performance_monitor.

use tachylite_spec::gl;
use tachylite_vulkan::{Query as Counter, QueryKind};

use crate::profile::Extension;
use crate::query::{COUNTER_GROUP, Measurement, Monitor, QueryTarget};
use crate::{Dirty, Error, Gl, Name, Object, Result, error, require};

/// A result is its group, its counter and the two halves of its value.
const RESULT_WORDS: usize = 4;

impl Gl<'_> {
    fn can_monitor(&self, target: QueryTarget) -> bool {
        match target.kind(0) {
            QueryKind::Samples { precise } => precise && self.profile.has(Extension::ARB_occlusion_query),
            QueryKind::Statistic(_) => self.profile.has(Extension::ARB_pipeline_statistics_query),
            _ => target == QueryTarget::TimeElapsed,
        }
    }

    /// The numbers of a group's counters.
    pub fn monitored_counters(&self, group: u32) -> Result<impl Iterator<Item = u32>> {
        require!(group == COUNTER_GROUP, InvalidValue, "there is no counter group {group}");
        Ok(QueryTarget::ALL.iter().filter(|&&target| self.can_monitor(target)).map(|target| target.to_gl()))
    }

    pub fn monitored_counter(&self, group: u32, counter: u32) -> Result<QueryTarget> {
        let target = self.monitored_counters(group)?.find(|&own| own == counter).and_then(QueryTarget::from_gl);
        target.ok_or_else(|| error!(InvalidValue, "the group has no counter {counter}"))
    }

    fn monitor(&self, name: Name) -> Result<Object<Monitor>> {
        self.state.queries.monitors.objects.get(name).map_err(|error| error.with_code(crate::ErrorCode::InvalidValue))
    }

    pub fn create_monitor(&mut self) -> Name {
        self.state.queries.monitors.objects.create(Monitor::default()).name()
    }

    pub fn delete_monitor(&mut self, name: Name) -> Result {
        self.monitor(name)?;
        self.state.queries.monitors.stop(name);
        self.state.queries.monitors.objects.remove(name);
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    /// `glSelectPerfMonitorCountersAMD`. It drops the results, and a running monitor starts again.
    pub fn select_counters(&mut self, name: Name, enable: bool, group: u32, counters: &[u32]) -> Result {
        let object = self.monitor(name)?;
        self.monitored_counters(group).map(drop)?;
        let named = counters.iter().map(|&one| self.monitored_counter(group, one)).collect::<Result<Vec<_>>>()?;
        let is_selected = |target: &QueryTarget| {
            if named.contains(target) { enable } else { object.borrow().selected.contains(target) }
        };
        let selected = QueryTarget::ALL.iter().copied().filter(is_selected).collect();
        *object.borrow_mut() = Monitor { selected, results: None };
        self.state.queries.monitors.stop(name).map_or(Ok(()), |_| self.begin_monitor(name))
    }

    pub fn begin_monitor(&mut self, name: Name) -> Result {
        let object = self.monitor(name)?;
        let is_active = self.state.queries.monitors.active.iter().any(|(own, _)| *own == name);
        require!(!is_active, InvalidOperation, "monitor {name} is already active");
        let start = |target: &QueryTarget| match target.kind(0) {
            QueryKind::Timestamp => self.stream.timestamp(),
            kind => Ok(Counter::new(kind)),
        };
        let counters = object.borrow().selected.iter().map(start).collect::<Result<_, _>>()?;
        object.borrow_mut().results = None;
        self.state.queries.monitors.active.push((name, counters));
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    pub fn end_monitor(&mut self, name: Name) -> Result {
        let object = self.monitor(name)?;
        let counters = self.state.queries.monitors.stop(name);
        let counters = counters.ok_or_else(|| error!(InvalidOperation, "monitor {name} is not active"))?;
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        let mut results = Vec::new();
        for counter in counters {
            self.stream.end_query(&counter);
            results.push(match counter.kind() {
                QueryKind::Timestamp => Measurement::Between(counter, self.stream.timestamp()?),
                _ => Measurement::Counted(counter),
            });
        }
        object.borrow_mut().results = Some(results);
        Ok(())
    }

    /// `glGetPerfMonitorCounterDataAMD`, for a program that has room for `room` words.
    pub fn monitor_data(&mut self, name: Name, property: u32, room: usize) -> Result<Vec<u32>> {
        let object = self.monitor(name)?;
        let Monitor { selected, results } = &mut *object.borrow_mut();
        let mut words = Vec::new();
        match property {
            gl::PERFMON_RESULT_AVAILABLE_AMD => {
                let mut is_available = results.is_some();
                for result in results.iter_mut().flatten() {
                    is_available &= result.resolve(self.stream, false)?.is_some();
                }
                words.push(is_available.into());
            }
            gl::PERFMON_RESULT_SIZE_AMD => {
                words.push((results.as_ref().map_or(0, Vec::len) * RESULT_WORDS * size_of::<u32>()) as u32);
            }
            gl::PERFMON_RESULT_AMD if results.is_none() => words.push(0),
            gl::PERFMON_RESULT_AMD => {
                for (target, result) in selected.iter().zip(results.iter_mut().flatten()).take(room / RESULT_WORDS) {
                    words.extend([COUNTER_GROUP, target.to_gl()]);
                    words.extend(bytemuck::cast::<u64, [u32; 2]>(result.resolve(self.stream, true)?.unwrap_or(0)));
                }
            }
            _ => return Err(Error::unknown_enum(property, "a property of a monitor")),
        }
        Ok(words)
    }
}
