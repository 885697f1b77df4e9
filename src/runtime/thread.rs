//! The library's one thread-local variable. It has no destructor, and holds no run while the host's
//! code runs, so calls may take turns on a thread in any order.
#![allow(unsafe_code)]

use super::{Finally, Run};
use std::cell::Cell;

struct Thread {
    run: Cell<*const Run<'static>>,
    allocated: Cell<isize>,
}

thread_local! {
    static THREAD: Thread = const { Thread { run: Cell::new(std::ptr::null()), allocated: Cell::new(0) } };
}

/// Does the work with `run` as this thread's.
///
/// Never inlined, so that no arithmetic of `work` moves past a change of the floating-point mode.
#[inline(never)]
pub fn serving<T>(run: Option<&Run>, work: impl FnOnce() -> T) -> T {
    let run = run.map_or(std::ptr::null(), |run| std::ptr::from_ref(run).cast());
    let before = THREAD.with(|thread| thread.run.replace(run));
    let _restore = Finally(|| THREAD.with(|thread| thread.run.set(before)));
    work()
}

#[inline]
pub fn with_run<T>(user: impl FnOnce(Option<&Run>) -> T) -> T {
    // SAFETY: `serving` borrows the run for as long as it is the thread's.
    user(unsafe { THREAD.with(|thread| thread.run.get()).as_ref() })
}

/// Bytes that this thread has allocated, less those that it has freed.
pub fn allocated() -> isize {
    THREAD.with(|thread| thread.allocated.get())
}

/// Accounts for a block that is freed, allocated, or resized.
#[cfg_attr(not(feature = "allocator"), allow(dead_code))]
#[inline]
pub fn count(old: Option<usize>, new: Option<usize>) {
    // What `malloc` spends on a block.
    let footprint = |size: Option<usize>| size.map_or(0, |size| (size.saturating_add(23) & !15).max(32) as isize);
    let change = footprint(new).wrapping_sub(footprint(old));
    THREAD.with(|thread| thread.allocated.set(thread.allocated.get().wrapping_add(change)));
}
