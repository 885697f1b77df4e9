//! One call in progress, as one thread sees it: where loops poll the limits and the host is called back.

use super::context::{Context, Log, Observer, Phase, Progress};
use super::error::{Result, ensure};
use super::float::Mode;
use super::{Finally, interrupt, memory, thread};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Units of work, each a few nanoseconds, between two looks at the limits.
const POLL: usize = 1 << 13;
pub(super) const REPORT: Duration = Duration::from_millis(50);
/// Calls that hold less than this do not ask the system for its limits.
const SMALL: usize = 1 << 20;

/// What the threads of a call have in common.
pub(super) struct Shared<'a> {
    cancelled: &'a AtomicBool,
    deadline: Option<Instant>,
    memory_limit: Option<usize>,
    system_limit: OnceLock<Option<usize>>,
    held: AtomicIsize,
    #[cfg(test)]
    pub rig: std::sync::Mutex<super::rig::Rig>,
}

pub struct Run<'a> {
    pub(super) shared: &'a Shared<'a>,
    pub(super) threads: Cell<usize>,
    /// The work since the last look at the limits.
    unchecked: Cell<usize>,
    pub(super) spent: Cell<usize>,
    pub(super) turn_ends: Cell<usize>,
    counted: Cell<isize>,
    pub(super) observer: Option<&'a Observer>,
    log: Option<&'a Log>,
    progress: Cell<Progress>,
    reported: Cell<Option<Instant>>,
    /// The floating-point mode that the thread had before the call.
    host_mode: Cell<Mode>,
    #[cfg(feature = "flint")]
    pub(super) flint: super::foreign::Session,
}

impl<'a> Run<'a> {
    pub fn start<T>(context: &Context, work: impl FnOnce(&Run) -> Result<T>) -> Result<T> {
        let shared = Shared {
            cancelled: &context.cancelled.0,
            deadline: context.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            memory_limit: context.memory_limit,
            system_limit: OnceLock::new(),
            held: AtomicIsize::new(0),
            #[cfg(test)]
            rig: Default::default(),
        };
        Run { log: context.log.as_deref(), ..Run::new(&shared, context.threads, context.observer.as_deref()) }
            .serve(work)
    }

    /// Does a thread's whole part of a call.
    pub(super) fn serve<T>(&self, work: impl FnOnce(&Run) -> Result<T>) -> Result<T> {
        let _restore = Finally(|| self.host_mode.get().set());
        Mode::set_default();
        thread::serving(Some(self), || {
            #[cfg(feature = "flint")]
            let _end = Finally(|| self.flint.end());
            interrupt::catch(|| work(self))
        })
    }

    /// Runs code of the host, with the thread as if no call were under way. The host may make other
    /// calls meanwhile, or switch to a coroutine that is in the midst of one.
    pub fn aside<T>(&self, host: impl FnOnce() -> T) -> T {
        #[cfg(feature = "flint")]
        let _flint = self.flint.set_aside();
        self.held();
        let own_mode = Mode::get();
        self.host_mode.get().set();
        let _resume = Finally(|| {
            self.host_mode.set(Mode::get());
            own_mode.set();
            self.counted.set(thread::allocated());
        });
        thread::serving(None, host)
    }

    pub fn belongs_to(&self, context: &Context) -> bool {
        std::ptr::eq(self.shared.cancelled, &*context.cancelled.0)
    }

    pub(super) fn new(shared: &'a Shared<'a>, threads: usize, observer: Option<&'a Observer>) -> Self {
        Self {
            shared,
            threads: Cell::new(threads),
            unchecked: Cell::default(),
            spent: Cell::default(),
            turn_ends: Cell::new(usize::MAX),
            counted: Cell::new(thread::allocated()),
            observer,
            log: None,
            progress: Cell::default(),
            reported: Cell::default(),
            host_mode: Cell::new(Mode::get()),
            #[cfg(feature = "flint")]
            flint: Default::default(),
        }
    }

    pub fn threads(&self) -> usize {
        self.threads.get()
    }

    /// Accounts for some work where the limits cannot be looked at.
    #[inline]
    pub(super) fn note(&self, work: usize) -> usize {
        self.unchecked.set(self.unchecked.get().saturating_add(work));
        self.unchecked.get()
    }

    /// Now and then looks at the limits. Unlike [`Run::work`], the amount need not be the same in every run.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        if self.note(work) < POLL { Ok(()) } else { self.check() }
    }

    #[cold]
    pub fn check(&self) -> Result<()> {
        self.unchecked.set(0);
        if let Some(observer) = self.observer {
            self.observe(observer);
        }
        ensure!(!self.shared.cancelled.load(Relaxed), Cancelled, "the call was cancelled");
        let late = self.shared.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        ensure!(!late, Timeout, "the time limit was reached");
        self.reserve(0)
    }

    pub(super) fn observe(&self, observer: &Observer) {
        let ask = || self.aside(|| observer(&self.progress.get()));
        match self.reported.get() {
            Some(last) if last.elapsed() < REPORT => return,
            Some(_) if !ask() => self.shared.cancelled.store(true, Relaxed),
            _ => {}
        }
        self.reported.set(Some(Instant::now()));
    }

    /// Adds this thread's latest allocations to the call's, and returns the total.
    pub(super) fn held(&self) -> usize {
        let now = thread::allocated();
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

    /// Tells the host a line, if it listens.
    pub fn log(&self, line: impl FnOnce() -> String) {
        if let Some(log) = self.log {
            let line = line();
            self.aside(|| log(&line));
        }
    }

    pub fn enter(&self, phase: Phase) {
        self.report(|progress| progress.phase = phase);
    }
}
