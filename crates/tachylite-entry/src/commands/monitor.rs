//! AMD_performance_monitor.

use tachylite_gl::query::{COUNTER_GROUP, COUNTER_GROUP_NAME};
use tachylite_gl::{Error, Name, Result, require};
use tachylite_spec::gl;

use super::{Commands, make_names};
use crate::pointer::{List, Out};

/// With no room for it, a program is asking how long the text is.
fn set_text(text: &str, length: Out<i32>, out: Out<u8>) {
    if out.room() == 0 { length.set(text.len() as i32) } else { out.set_text(text, length) }
}

impl Commands<'_> {
    pub(crate) fn glGetPerfMonitorGroupsAMD(&mut self, count: Out<i32>, _size: i32, groups: Out<u32>) {
        count.set(1);
        groups.set(COUNTER_GROUP);
    }

    pub(crate) fn glGetPerfMonitorCountersAMD(
        &mut self,
        group: u32,
        count: Out<i32>,
        most_active: Out<i32>,
        _size: i32,
        mut counters: Out<u32>,
    ) -> Result {
        let all = Vec::from_iter(self.gl.monitored_counters(group)?);
        count.set(all.len() as i32);
        most_active.set(all.len() as i32);
        counters.extend(all);
        Ok(())
    }

    pub(crate) fn glGetPerfMonitorGroupStringAMD(
        &mut self,
        group: u32,
        _size: i32,
        length: Out<i32>,
        text: Out<u8>,
    ) -> Result {
        self.gl.monitored_counters(group).map(|_| set_text(COUNTER_GROUP_NAME, length, text))
    }

    pub(crate) fn glGetPerfMonitorCounterStringAMD(
        &mut self,
        group: u32,
        counter: u32,
        _size: i32,
        length: Out<i32>,
        text: Out<u8>,
    ) -> Result {
        self.gl.monitored_counter(group, counter).map(|target| set_text(target.gl_name(), length, text))
    }

    pub(crate) fn glGetPerfMonitorCounterInfoAMD(
        &mut self,
        group: u32,
        counter: u32,
        name: u32,
        mut data: Out<u8>,
    ) -> Result {
        self.gl.monitored_counter(group, counter)?;
        match name {
            gl::COUNTER_TYPE_AMD => data.extend(gl::UNSIGNED_INT64_AMD.to_ne_bytes()),
            gl::COUNTER_RANGE_AMD => data.extend([0, u64::MAX].into_iter().flat_map(u64::to_ne_bytes)),
            _ => return Err(Error::unknown_enum(name, "a property of a counter")),
        };
        Ok(())
    }

    pub(crate) fn glGenPerfMonitorsAMD(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.create_monitor());
    }

    pub(crate) fn glDeletePerfMonitorsAMD(&mut self, _count: i32, names: List<u32>) -> Result {
        names.iter().map(|&name| self.gl.delete_monitor(Name(name))).fold(Ok(()), Result::and)
    }

    pub(crate) fn glSelectPerfMonitorCountersAMD(
        &mut self,
        monitor: Name,
        enable: bool,
        group: u32,
        _count: i32,
        counters: List<u32>,
    ) -> Result {
        self.gl.select_counters(monitor, enable, group, &counters)
    }

    pub(crate) fn glBeginPerfMonitorAMD(&mut self, monitor: Name) -> Result {
        self.gl.begin_monitor(monitor)
    }

    pub(crate) fn glEndPerfMonitorAMD(&mut self, monitor: Name) -> Result {
        self.gl.end_monitor(monitor)
    }

    pub(crate) fn glGetPerfMonitorCounterDataAMD(
        &mut self,
        monitor: Name,
        name: u32,
        size: i32,
        data: Out<u32>,
        bytes_written: Out<i32>,
    ) -> Result {
        require!(!data.is_null(), InvalidOperation, "`data` is null");
        let mut data = data.limit(size.max(0) as usize / size_of::<u32>());
        let words = self.gl.monitor_data(monitor, name, data.room())?;
        bytes_written.set((data.extend(words) * size_of::<u32>()) as i32);
        Ok(())
    }
}
