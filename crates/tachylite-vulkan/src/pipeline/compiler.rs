//! The workers that run the driver's compiler, and the small libraries that all a device's programs link with.

use std::collections::VecDeque;
use std::hash::Hash;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use ash::vk;
use parking_lot::{Condvar, Mutex, MutexGuard};
use rustc_hash::FxHashMap;

use super::{Code, InputState, OutputState, Pipeline, PipelineKey, create};
use crate::{Device, Result};

const MOST_WORKERS: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Urgency {
    /// A draw is waiting for it, or is likely to.
    Needed,
    Improvement,
}

#[derive(Default)]
struct Queue {
    /// By urgency. A pipeline whose program has gone is not compiled.
    pipelines: [VecDeque<Weak<Pipeline>>; 2],
    unsaved: Vec<Arc<Code>>,
    workers: Vec<JoinHandle<()>>,
    busy: usize,
    is_closed: bool,
}

#[derive(Default)]
struct Shared {
    queue: Mutex<Queue>,
    has_work: Condvar,
    has_finished: Condvar,
}

impl Shared {
    fn serve(&self) {
        let mut queue = self.queue.lock();
        while !queue.is_closed {
            let pipeline = queue.pipelines.iter_mut().find_map(VecDeque::pop_front);
            let unsaved = if pipeline.is_none() { queue.unsaved.pop() } else { None };
            if pipeline.is_none() && unsaved.is_none() {
                self.has_work.wait(&mut queue);
                continue;
            }
            queue.busy += 1;
            MutexGuard::unlocked(&mut queue, move || {
                if let Some(pipeline) = pipeline.and_then(|pipeline| pipeline.upgrade()) {
                    // Whoever needs the pipeline tries again, and reports the failure.
                    let _ = pipeline.wait();
                    pipeline.is_queued.store(false, Ordering::Relaxed);
                }
                unsaved.inspect(|code| code.save_cache());
            });
            queue.busy -= 1;
            self.has_finished.notify_all();
        }
    }
}

#[derive(Default)]
pub(crate) struct Compiler {
    shared: Arc<Shared>,
    inputs: Mutex<FxHashMap<InputState, vk::Pipeline>>,
    outputs: Mutex<FxHashMap<OutputState, vk::Pipeline>>,
}

impl Compiler {
    /// Has a worker compile a pipeline. Returns whether there is one.
    pub(super) fn queue(&self, pipeline: &Arc<Pipeline>, urgency: Urgency) -> bool {
        let mut queue = self.shared.queue.lock();
        let waiting = queue.pipelines.iter().map(VecDeque::len).sum::<usize>();
        if queue.busy + waiting >= queue.workers.len() && queue.workers.len() < most_workers() {
            let shared = self.shared.clone();
            queue.workers.extend(crate::thread::spawn("tachylite-compile", move || {
                crate::thread::run_in_background();
                shared.serve();
            }));
        }
        if queue.workers.is_empty() {
            return false;
        }
        pipeline.is_queued.store(true, Ordering::Relaxed);
        queue.pipelines[urgency as usize].push_back(Arc::downgrade(pipeline));
        drop(queue);
        self.shared.has_work.notify_one();
        true
    }

    /// Writes a program's disk cache when a worker has nothing else to do, or now if there is no worker.
    pub(super) fn save_later(&self, code: &Arc<Code>) {
        let mut queue = self.shared.queue.lock();
        if queue.workers.is_empty() {
            drop(queue);
            code.save_cache();
        } else if code.has_cache() && !queue.unsaved.iter().any(|known| Arc::ptr_eq(known, code)) {
            queue.unsaved.push(code.clone());
            self.shared.has_work.notify_one();
        }
    }

    /// Leaves what no worker has begun to whoever needs it, and waits until the workers have saved the rest.
    pub fn finish_started(&self, deadline: Option<Instant>) {
        let Shared { queue, has_finished, .. } = &*self.shared;
        let Some(mut queue) = deadline.map_or_else(|| Some(queue.lock()), |end| queue.try_lock_until(end)) else {
            return;
        };
        let dropped = std::mem::take(&mut queue.pipelines);
        let is_working = |queue: &mut Queue| queue.busy > 0 || !queue.unsaved.is_empty();
        match deadline {
            Some(deadline) => drop(has_finished.wait_while_until(&mut queue, is_working, deadline)),
            None => has_finished.wait_while(&mut queue, is_working),
        }
        drop(queue);
        dropped
            .iter()
            .flatten()
            .filter_map(Weak::upgrade)
            .for_each(|one| one.is_queued.store(false, Ordering::Relaxed));
    }

    /// The libraries for a key's vertex input and output.
    pub(super) fn interfaces(&self, device: &Device, key: &PipelineKey) -> Result<[vk::Pipeline; 2]> {
        fn find<K: Clone + Eq + Hash>(
            known: &Mutex<FxHashMap<K, vk::Pipeline>>,
            state: &K,
            create: impl FnOnce(&K) -> Result<vk::Pipeline>,
        ) -> Result<vk::Pipeline> {
            let mut known = known.lock();
            let library = known.get(state).copied();
            library.map_or_else(|| create(state).inspect(|&library| _ = known.insert(state.clone(), library)), Ok)
        }
        let input = find(&self.inputs, &key.input, |state| create::input_library(device, state))?;
        Ok([input, find(&self.outputs, &key.output, |state| create::output_library(device, state))?])
    }

    /// Stops the workers and destroys the libraries, as the device goes.
    pub fn close(&mut self, device: &ash::Device) {
        let mut queue = self.shared.queue.lock();
        queue.is_closed = true;
        let workers = std::mem::take(&mut queue.workers);
        drop(queue);
        self.shared.has_work.notify_all();
        // A worker may have been the last to hold the device. The others have no job, so they cannot panic.
        workers.into_iter().filter(|one| one.thread().id() != thread::current().id()).for_each(|one| drop(one.join()));
        for &library in self.inputs.get_mut().values().chain(self.outputs.get_mut().values()) {
            // SAFETY: each pipeline that was linked from it held the device.
            unsafe { device.destroy_pipeline(library, None) };
        }
    }
}

/// One core is left to the program, unless that would leave a loading screen a single worker.
fn most_workers() -> usize {
    static COUNT: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
    *COUNT.get_or_init(|| {
        thread::available_parallelism().map_or(1, |cores| (cores.get() - 1).clamp(cores.get().min(2), MOST_WORKERS))
    })
}
