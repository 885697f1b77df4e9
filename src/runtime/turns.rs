//! Counted work, and computations that take turns by it.
//!
//! A computation that may have rivals is a future. It counts its work, and now and then awaits
//! [`Run::pause`], where it is suspended once its turn is over. A unit of work is about a nanosecond.
//! The count comes from the sizes of the data alone, never from the clock, the threads or the
//! processor, so the same computation is suspended at the same places everywhere.

use super::Run;
use super::error::Result;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// A computation that can be suspended, behind a trait or within itself.
pub type Steps<'a, T> = Pin<Box<dyn Future<Output = Result<T>> + 'a>>;

impl Run<'_> {
    /// Counts work.
    #[inline]
    pub fn spend(&self, work: usize) {
        self.spent.set(self.spent.get().saturating_add(work));
    }

    /// Counts work, and now and then looks at the limits.
    #[inline]
    pub fn work(&self, work: usize) -> Result<()> {
        self.spend(work);
        self.tick(work)
    }

    /// Counts a fixed amount for something whose own count would depend on the threads.
    pub fn priced<T>(&self, work: usize, compute: impl FnOnce() -> T) -> T {
        let before = self.spent();
        let result = compute();
        self.spent.set(before.saturating_add(work));
        result
    }

    /// The work that the call has counted so far.
    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    #[inline]
    pub fn turn_is_over(&self) -> bool {
        self.spent.get() > self.turn_ends.get()
    }

    /// Waits for another turn, if this one is over.
    #[inline]
    pub fn pause(&self) -> impl Future<Output = ()> {
        let mut waits = self.turn_is_over();
        std::future::poll_fn(move |_| if std::mem::take(&mut waits) { Poll::Pending } else { Poll::Ready(()) })
    }

    /// Resumes a computation until it ends, or pauses with more than this much further work done.
    pub fn resume<F: Future + ?Sized>(&self, steps: Pin<&mut F>, work: usize) -> Poll<F::Output> {
        let outer = self.turn_ends.replace(self.spent().saturating_add(work));
        let _restore = super::Finally(|| self.turn_ends.set(outer));
        steps.poll(&mut Context::from_waker(Waker::noop()))
    }

    /// Adds the work of a computation to a count. What its rivals do while it pauses is not counted.
    pub fn metered<'b, F: Future + Unpin>(
        &'b self,
        work: &'b mut usize,
        mut steps: F,
    ) -> impl Future<Output = F::Output> {
        std::future::poll_fn(move |context| {
            let before = self.spent();
            let polled = Pin::new(&mut steps).poll(context);
            *work += self.spent() - before;
            polled
        })
    }

    /// The work that is left in this turn.
    pub fn turn_left(&self) -> usize {
        self.turn_ends.get().saturating_sub(self.spent())
    }

    /// The outcome of a computation, unless it takes more than this much work.
    pub fn within<F: Future>(&self, work: usize, steps: F) -> Option<F::Output> {
        match self.resume(pin!(steps), work) {
            Poll::Ready(outcome) => Some(outcome),
            Poll::Pending => None,
        }
    }

    /// Runs a computation to its end.
    pub fn finish<F: Future>(&self, steps: F) -> F::Output {
        self.within(usize::MAX, steps).expect("a turn without end is never over")
    }
}
