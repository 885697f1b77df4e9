//! Shares work among the threads of a call.

use super::error::Result;
use super::rig::Draw;
use super::run::{REPORT, Run};
use super::{Finally, interrupt};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::{Builder, JoinHandle};

/// The work that repays starting a thread, and that which makes it negligible.
const WORTHWHILE: usize = 1_500_000;
const AMPLE: usize = 12_000_000;

impl Run<'_> {
    /// How many tasks of about this price to do in one [`Run::map`], during which the call cannot pause. It is 1 if
    /// they would not be worth a thread, and does not depend on the threads that there are.
    pub fn round(&self, price: usize, available: usize) -> usize {
        let budget = self.turn_left().saturating_add(self.spent() / 8).min(AMPLE.max(8 * price));
        let count = (budget / price.max(1)).min(available);
        let chosen = self.draw(Draw::Round, || if count * price < WORTHWHILE { 1 } else { count as u64 });
        (chosen as usize).min(available).max(1)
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
        if !worthwhile || self.threads() == 1 {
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
            let result = run.serve(work);
            #[cfg(feature = "flint")]
            super::foreign::leave_thread();
            result.map(|()| run.spent())
        };
        let mut helpers = Helpers(Vec::new());
        for _ in 1..self.threads().min(count) {
            // SAFETY: `helpers` joins every thread before the borrows end, also when unwinding.
            // `std::thread::scope` would do that too, but leaves a handle with the host's thread.
            #[allow(unsafe_code)]
            let spawned = unsafe { Builder::new().spawn_unchecked(help) };
            // A thread that cannot start leaves its share to the others.
            helpers.0.extend(spawned);
        }
        self.held();
        let threads = self.threads.replace(1);
        let mut result = interrupt::catch(|| work(self));
        self.threads.set(threads);
        // Only this thread may report, so it must not sleep through the others' work.
        while let Some(observer) = self.observer
            && change
                .wait_timeout_while(count_ended(), REPORT / 8, |ended| *ended < helpers.0.len())
                .is_ok_and(|(_, wait)| wait.timed_out())
        {
            self.observe(observer);
        }
        while let Some(helper) = helpers.0.pop() {
            let spent = helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            result = result.and(spent.map(|spent| self.spend(spent)));
        }
        result
    }
}

/// Threads that are joined when this is dropped.
struct Helpers(Vec<JoinHandle<Result<usize>>>);

impl Drop for Helpers {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|helper| drop(helper.join()));
    }
}

#[cfg(test)]
mod tests {
    use crate::runtime::interrupt;
    use crate::{Context, ErrorKind};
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
