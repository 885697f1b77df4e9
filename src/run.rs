//! One call in progress, as one thread sees it: where loops poll the limits and share out work.

use crate::context::{Context, Observer, Phase, Progress};
use crate::error::{Result, ensure};
use crate::{interrupt, memory};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, OnceLock, PoisonError};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

/// Units of work, each a few nanoseconds, between two looks at the limits.
const POLL: usize = 1 << 13;
const REPORT: Duration = Duration::from_millis(50);
/// Calls that hold less than this do not ask the system for its limits.
const SMALL: usize = 1 << 20;

struct Shared<'a> {
    cancelled: &'a AtomicBool,
    deadline: Option<Instant>,
    memory_limit: Option<usize>,
    system_limit: OnceLock<Option<usize>>,
    held: AtomicIsize,
}

pub struct Run<'a> {
    shared: &'a Shared<'a>,
    threads: usize,
    work: Cell<usize>,
    counted: Cell<isize>,
    observer: Option<&'a Observer>,
    progress: Cell<Progress>,
    reported: Cell<Option<Instant>>,
}

impl<'a> Run<'a> {
    pub fn start<T>(context: &Context, work: impl FnOnce(&Run) -> Result<T>) -> Result<T> {
        let shared = Shared {
            cancelled: &context.cancelled.0,
            deadline: context.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            memory_limit: context.memory_limit,
            system_limit: OnceLock::new(),
            held: AtomicIsize::new(0),
        };
        Run::new(&shared, context.threads, context.observer.as_deref()).serve(work)
    }

    /// Does a thread's whole part of a call.
    fn serve<T>(&self, work: impl FnOnce(&Run) -> Result<T>) -> Result<T> {
        #[cfg(feature = "flint")]
        let _clean_up = Finally(crate::flint::guard::clean_up);
        interrupt::watch(self, || work(self))
    }

    pub fn belongs_to(&self, context: &Context) -> bool {
        std::ptr::eq(self.shared.cancelled, &*context.cancelled.0)
    }

    fn new(shared: &'a Shared<'a>, threads: usize, observer: Option<&'a Observer>) -> Self {
        let (work, progress, reported) = Default::default();
        Self { shared, threads, work, counted: Cell::new(memory::allocated()), observer, progress, reported }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Accounts for some work, and now and then looks at the limits.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        let total = self.work.get().saturating_add(work);
        self.work.set(total);
        if total < POLL { Ok(()) } else { self.check() }
    }

    #[cold]
    pub fn check(&self) -> Result<()> {
        self.work.set(0);
        if let Some(observer) = self.observer {
            self.observe(observer);
        }
        ensure!(!self.shared.cancelled.load(Relaxed), Cancelled, "the call was cancelled");
        let late = self.shared.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        ensure!(!late, Timeout, "the time limit was reached");
        self.reserve(0)
    }

    fn observe(&self, observer: &Observer) {
        let ask = || interrupt::shield(|| observer(&self.progress.get()));
        #[cfg(feature = "flint")]
        let ask = || crate::flint::guard::pause(ask);
        match self.reported.get() {
            Some(last) if last.elapsed() < REPORT => return,
            Some(_) if !ask() => self.shared.cancelled.store(true, Relaxed),
            _ => {}
        }
        self.reported.set(Some(Instant::now()));
    }

    /// Adds this thread's latest allocations to the call's, and returns the total.
    fn held(&self) -> usize {
        let now = memory::allocated();
        let change = now.wrapping_sub(self.counted.replace(now));
        (self.shared.held.fetch_add(change, Relaxed) + change).max(0) as usize
    }

    /// Fails unless the call may allocate this many more bytes.
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        let held = self.held();
        let wanted = held.saturating_add(bytes);
        if let Some(limit) = self.shared.memory_limit {
            ensure!(wanted <= limit, Memory, "the memory limit of {limit} bytes was reached");
        }
        if wanted > SMALL {
            // Two fifths of what is left: between two polls, a growing array may double.
            let limit = self.shared.system_limit.get_or_init(|| memory::headroom().map(|left| held + left / 5 * 2));
            let fits = wanted <= limit.unwrap_or(isize::MAX as usize);
            ensure!(fits, Memory, "the process is running out of the memory that the system allows it");
        }
        Ok(())
    }

    /// Accounts for an allocation that is about to be made, and asks for it unless it is small.
    #[inline]
    pub fn expect(&self, bytes: usize) -> Result<()> {
        self.tick(16 + bytes / 8)?;
        if bytes < POLL { Ok(()) } else { self.reserve(bytes) }
    }

    pub fn report(&self, change: impl FnOnce(&mut Progress)) {
        let mut progress = self.progress.get();
        change(&mut progress);
        self.progress.set(progress);
    }

    pub fn enter(&self, phase: Phase) {
        self.report(|progress| progress.phase = phase);
    }

    /// Maps the items in order, on the call's threads when `worthwhile`.
    ///
    /// The threads end before this returns, so none outlives a call, a fork or the library.
    pub fn map<I: Send, T: Send>(
        &self,
        worthwhile: bool,
        items: impl IntoIterator<Item = I>,
        task: impl Fn(&Run, I) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        if !worthwhile || self.threads == 1 {
            return interrupt::try_collect(items.into_iter().map(|item| task(self, item)));
        }
        let cells = interrupt::collect(items.into_iter().map(|item| Mutex::new((Some(item), None))));
        self.share(cells.len(), &|run, index| {
            let mut cell = cells[index].lock().unwrap_or_else(PoisonError::into_inner);
            cell.1 = cell.0.take().map(|item| task(run, item)).transpose()?;
            Ok(())
        })?;
        Ok(cells.into_iter().filter_map(|cell| cell.into_inner().ok()?.1).collect())
    }

    fn share(&self, count: usize, task: &(dyn Fn(&Run, usize) -> Result<()> + Sync)) -> Result<()> {
        let next = AtomicUsize::new(0);
        let work = |run: &Run| {
            let _stop = Finally(|| (next.store(count, Relaxed), run.held()));
            let mut indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < count);
            indices.try_for_each(|index| task(run, index))
        };
        let (shared, ended, change) = (self.shared, Mutex::new(0), Condvar::new());
        let count_ended = || ended.lock().unwrap_or_else(PoisonError::into_inner);
        let help = || {
            let run = Run::new(shared, 1, None);
            let _end = Finally(|| (run.held(), *count_ended() += 1, change.notify_one()));
            run.serve(work)
        };
        let mut helpers = Helpers(Vec::new());
        for _ in 1..self.threads.min(count) {
            // SAFETY: `helpers` joins every thread before the borrows end, also when unwinding.
            // `std::thread::scope` would do that too, but leaves a handle with the host's thread.
            #[allow(unsafe_code)]
            let spawned = unsafe { Builder::new().spawn_unchecked(help) };
            // A thread that cannot start leaves its share to the others.
            helpers.0.extend(spawned);
        }
        self.held();
        let own = Run::new(shared, 1, self.observer);
        own.progress.set(self.progress.get());
        own.reported.set(self.reported.get());
        let mut result = interrupt::watch(&own, || work(&own));
        // Only this thread may report, so it must not sleep through the others' work.
        while let Some(observer) = self.observer
            && change
                .wait_timeout_while(count_ended(), REPORT / 8, |ended| *ended < helpers.0.len())
                .is_ok_and(|(_, wait)| wait.timed_out())
        {
            own.observe(observer);
        }
        self.reported.set(own.reported.get());
        self.counted.set(own.counted.get());
        while let Some(helper) = helpers.0.pop() {
            result = result.and(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        result
    }
}

/// Calls the function when it is dropped.
struct Finally<T, F: Fn() -> T>(F);

impl<T, F: Fn() -> T> Drop for Finally<T, F> {
    fn drop(&mut self) {
        self.0();
    }
}

/// Threads that are joined when this is dropped.
struct Helpers(Vec<JoinHandle<Result<()>>>);

impl Drop for Helpers {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|helper| drop(helper.join()));
    }
}

#[cfg(test)]
mod tests {
    use crate::{Context, ErrorKind, interrupt};
    use std::sync::Barrier;

    #[test]
    fn a_callback_stops_a_helper_while_the_caller_has_nothing_to_do() {
        let (mut context, both, caller) = (Context::new(), Barrier::new(2), std::thread::current().id());
        context.set_threads(2).unwrap();
        context.set_progress(|_| false);
        let result = context.call(|run| {
            run.map(true, 0..2, |_, _| {
                both.wait();
                while std::thread::current().id() != caller {
                    interrupt::tick(1);
                }
                Ok(())
            })
        });
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
