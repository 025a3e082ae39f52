//! The thread that records command buffers and submits them.
//!
//! The driver's share of a draw is about as dear as the layer's own, so the two run side by side. A device has one such
//! thread for all its streams, which keeps their submissions in the order that they were made. Work that is too small to be
//! worth a wake-up, or that the caller is about to wait for, is recorded by the caller when nothing is ahead of it.

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Instant;

use parking_lot::{Condvar, Mutex, MutexGuard};

use super::{CommandBuffer, CommandList, Submission};

/// How many emptied lists are kept for their capacity.
const SPARE_LISTS: usize = 256;

/// Lists that follow each other in a command buffer.
pub(crate) struct Job {
    buffer: Arc<Mutex<CommandBuffer>>,
    #[expect(clippy::vec_box, reason = "a list is large, and moves often")]
    lists: Vec<Box<CommandList>>,
    submission: Option<Submission>,
}

impl Job {
    /// # Safety
    /// As for [`CommandBuffer::run`], once the earlier jobs of `buffer` have run.
    #[expect(clippy::vec_box, reason = "as above")]
    pub unsafe fn new(
        buffer: Arc<Mutex<CommandBuffer>>,
        lists: Vec<Box<CommandList>>,
        submission: Option<Submission>,
    ) -> Self {
        Self { buffer, lists, submission }
    }
}

#[derive(Default)]
struct Queue {
    jobs: VecDeque<Job>,
    /// How many jobs have been handed in, and how many of those are done.
    started: u64,
    finished: u64,
    is_closed: bool,
}

#[derive(Default)]
#[expect(clippy::vec_box, reason = "as above")]
struct Spares {
    lists: Vec<Box<CommandList>>,
    /// Those of render passes, which grow far larger.
    pass_lists: Vec<Box<CommandList>>,
    rows: Vec<Vec<Box<CommandList>>>,
}

#[derive(Default)]
struct Shared {
    queue: Mutex<Queue>,
    has_work: Condvar,
    has_finished: Condvar,
    spares: Mutex<Spares>,
}

impl Shared {
    fn run(&self, Job { buffer, mut lists, submission }: Job) {
        // SAFETY: the promise of `Job::new`. Jobs run in the order that they were handed in.
        unsafe { buffer.lock().run(&lists, submission.as_ref()) };
        let spares = &mut *self.spares.lock();
        for mut list in lists.drain(..) {
            let kept = if list.rendering.is_some() { &mut spares.pass_lists } else { &mut spares.lists };
            list.clear();
            kept.extend((kept.len() < SPARE_LISTS).then_some(list));
        }
        spares.rows.push(lists);
    }

    fn serve(&self) {
        let mut queue = self.queue.lock();
        while !queue.is_closed {
            match queue.jobs.pop_front() {
                Some(job) => {
                    // The job is dropped before it counts as done, so this thread is never the last to hold the device.
                    MutexGuard::unlocked(&mut queue, || self.run(job));
                    queue.finished += 1;
                    self.has_finished.notify_all();
                }
                None => self.has_work.wait(&mut queue),
            }
        }
    }
}

#[derive(Default)]
pub(crate) struct Recorder {
    shared: Arc<Shared>,
    thread: Mutex<Option<JoinHandle<()>>>,
}

impl Recorder {
    pub fn empty_list(&self, is_for_pass: bool) -> Box<CommandList> {
        let spares = &mut *self.shared.spares.lock();
        if is_for_pass { spares.pass_lists.pop() } else { spares.lists.pop() }.unwrap_or_default()
    }

    #[expect(clippy::vec_box, reason = "as above")]
    pub fn empty_row(&self) -> Vec<Box<CommandList>> {
        self.shared.spares.lock().rows.pop().unwrap_or_default()
    }

    /// Runs a job on this thread, after all that were handed in.
    pub fn run(&self, job: Job) {
        self.drain();
        self.shared.run(job);
    }

    /// Has the thread run a job. With `is_small`, the caller does if that would be no later.
    pub fn hand_in(&self, job: Job, is_small: bool) {
        let mut queue = self.shared.queue.lock();
        if (is_small && queue.started == queue.finished) || !self.start() {
            drop(queue);
            return self.shared.run(job);
        }
        queue.started += 1;
        queue.jobs.push_back(job);
        drop(queue);
        self.shared.has_work.notify_one();
    }

    /// Returns whether there is a thread.
    fn start(&self) -> bool {
        let mut thread = self.thread.lock();
        if thread.is_none() {
            let shared = self.shared.clone();
            *thread = crate::thread::spawn("tachylite-record", move || shared.serve());
        }
        thread.is_some()
    }

    /// Waits for the jobs that have been handed in.
    pub fn drain(&self) {
        let mut queue = self.shared.queue.lock();
        let last = queue.started;
        self.shared.has_finished.wait_while(&mut queue, |queue| queue.finished < last);
    }

    /// The same, for an exit or signal handler, whose own thread may hold the lock.
    pub fn drain_until(&self, deadline: Instant) {
        if let Some(mut queue) = self.shared.queue.try_lock_until(deadline) {
            self.shared.has_finished.wait_while_until(&mut queue, |queue| queue.finished < queue.started, deadline);
        }
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        self.shared.queue.lock().is_closed = true;
        self.shared.has_work.notify_one();
        if let Some(thread) = self.thread.get_mut().take() {
            // It has no job left, so it cannot panic.
            let _ = thread.join();
        }
    }
}
