//! Lets a call of FLINT be stopped, and survives its failures.
//!
//! FLINT neither polls nor returns errors, but it allocates all the time. Within [`call`], each
//! block that it or GMP asks for is first put to the limits, and then noted. If the answer is no, or
//! the system has no memory, or FLINT throws, control jumps out of it. Its objects on this thread
//! are then *abandoned*: none is used or cleared again, and [`clean_up`] frees every noted block.
//! FLINT keeps heap memory only in its objects and in caches of the thread, so nothing else is hurt.

use super::sys;
use crate::error::error;
use crate::random::Map;
use crate::{interrupt, memory};
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_int, c_void};
use std::hash::BuildHasherDefault;
use std::mem::ManuallyDrop;
use std::panic::{catch_unwind, resume_unwind};
use std::ptr::null_mut;

unsafe extern "C" {
    fn syzygy_attempt(work: unsafe extern "C" fn(*mut c_void, *mut c_void), data: *mut c_void) -> bool;
    fn syzygy_jump(place: *mut c_void) -> !;
    // The handler has a third argument, a `va_list`, which it may ignore.
    fn flint_set_throw(handler: unsafe extern "C" fn(c_int, *const c_char));
}

type Cause = Box<dyn Any + Send>;

/// It has no destructor, so it leaves nothing with the host's thread.
struct State {
    /// Where to jump; null outside FLINT.
    place: Cell<*mut c_void>,
    polling: Cell<bool>,
    used: Cell<bool>,
    abandoned: Cell<bool>,
    /// Whether a progress callback is running in the midst of a call that uses FLINT.
    paused: Cell<bool>,
    cause: ManuallyDrop<Cell<Option<Cause>>>,
    /// The size of each block, by its address.
    blocks: ManuallyDrop<RefCell<Map<usize, usize>>>,
}

thread_local! {
    static STATE: State = const {
        State {
            place: Cell::new(null_mut()),
            polling: Cell::new(false),
            used: Cell::new(false),
            abandoned: Cell::new(false),
            paused: Cell::new(false),
            cause: ManuallyDrop::new(Cell::new(None)),
            blocks: ManuallyDrop::new(RefCell::new(Map::with_hasher(BuildHasherDefault::new()))),
        }
    };
}

/// Calls FLINT within the limits.
///
/// # Safety
/// `work` may be left at any allocation, so it must own and create nothing that has a destructor.
pub unsafe fn call<T: Copy>(mut work: impl FnMut() -> T) -> T {
    STATE.with(|state| {
        if state.paused.get() {
            interrupt::raise(error!(
                Unsupported,
                "a progress callback cannot compute with FLINT while its own call does"
            ));
        }
        let mut result = None;
        if !state.abandoned.get() {
            state.attempt(true, || result = Some(work()));
        }
        result.unwrap_or_else(|| match state.cause.take() {
            Some(cause) => resume_unwind(cause),
            None => interrupt::raise(error!(Memory, "the system has no more memory")),
        })
    })
}

/// Clears an object, for a destructor.
///
/// # Safety
/// As for [`call`].
pub unsafe fn release(work: impl FnMut()) {
    STATE.with(|state| {
        if !state.abandoned.get() {
            state.attempt(false, work);
        }
    });
}

/// Runs a progress callback, which may have been reached from within FLINT.
pub fn pause<T>(callback: impl FnOnce() -> T) -> T {
    struct Resume(*mut c_void, bool);
    impl Drop for Resume {
        fn drop(&mut self) {
            STATE.with(|state| (state.place.set(self.0), state.paused.set(self.1)));
        }
    }
    let _resume = STATE.with(|state| Resume(state.place.replace(null_mut()), state.paused.replace(state.used.get())));
    callback()
}

/// Frees all that FLINT holds for this thread. None of its objects may be left.
pub fn clean_up() {
    STATE.with(|state| {
        if state.used.get() && !state.paused.get() {
            // SAFETY: no precondition. A half-built cache may hold stale pointers, but `forget` ignores them.
            state.attempt(false, || unsafe { sys::flint_cleanup() });
            let blocks = state.blocks.take();
            if state.abandoned.take() {
                for (address, size) in blocks {
                    memory::count(Some(size), None);
                    // SAFETY: the block came from `malloc`, and nothing refers to it any more.
                    unsafe { libc::free(std::ptr::with_exposed_provenance_mut(address)) };
                }
            }
            state.used.set(false);
        }
    });
}

impl State {
    fn attempt<F: FnMut()>(&self, polling: bool, mut work: F) {
        unsafe extern "C" fn enter<F: FnMut()>(work: *mut c_void, place: *mut c_void) {
            STATE.with(|state| state.place.set(place));
            // SAFETY: this is the closure that `attempt` lends.
            unsafe { (*work.cast::<F>())() }
        }
        self.used.set(true);
        self.polling.set(polling);
        // SAFETY: a jump passes only frames of C, and frames of ours that have nothing to drop.
        if !unsafe { syzygy_attempt(enter::<F>, (&raw mut work).cast()) } {
            self.abandoned.set(true);
        }
        self.place.set(null_mut());
    }

    /// The block from `allocate`, which replaces `old`; `None` if FLINT must be left.
    fn obtain(&self, old: *mut c_void, size: usize, allocate: impl FnOnce() -> *mut c_void) -> Option<*mut c_void> {
        if self.polling.get() {
            let poll = || (interrupt::tick(1024), interrupt::expect(size));
            catch_unwind(poll).map_err(|cause| self.cause.set(Some(cause))).ok()?;
        }
        let mut blocks = self.blocks.borrow_mut();
        blocks.try_reserve(1).ok()?;
        let block = Some(allocate()).filter(|block| !block.is_null())?;
        memory::count(if old.is_null() { None } else { blocks.remove(&old.addr()) }, Some(size));
        blocks.insert(block.expose_provenance(), size);
        Some(block)
    }
}

/// Within FLINT, the noted block from `allocate`. Elsewhere `None`.
pub fn note(old: *mut c_void, size: usize, allocate: impl FnOnce() -> *mut c_void + Copy) -> Option<*mut c_void> {
    let place = STATE.with(|state| state.place.get());
    if place.is_null() {
        return None;
    }
    // SAFETY: the place is that of the attempt under way.
    STATE.with(|state| state.obtain(old, size, allocate)).or_else(|| unsafe { syzygy_jump(place) })
}

/// Within FLINT, frees a block and returns true.
pub unsafe fn forget(block: *mut c_void) -> bool {
    STATE.with(|state| {
        let within = !state.place.get().is_null();
        if within && !state.abandoned.get() {
            memory::count(state.blocks.borrow_mut().remove(&block.addr()), None);
            // SAFETY: the caller passes a block from `malloc`, or null.
            unsafe { libc::free(block) };
        }
        within
    })
}

/// Replaces FLINT's allocator, and its way to print and abort.
pub fn install() {
    // SAFETY, throughout: FLINT passes blocks from `malloc`.
    unsafe extern "C" fn allocate(size: usize) -> *mut c_void {
        unsafe { reallocate(null_mut(), size) }
    }
    unsafe extern "C" fn zeroed(count: usize, size: usize) -> *mut c_void {
        let allocate = || unsafe { libc::calloc(count.max(1), size.max(1)) };
        note(null_mut(), count.saturating_mul(size), allocate).unwrap_or_else(allocate)
    }
    unsafe extern "C" fn reallocate(block: *mut c_void, size: usize) -> *mut c_void {
        let allocate = || unsafe { libc::realloc(block, size.max(1)) };
        note(block, size, allocate).unwrap_or_else(allocate)
    }
    unsafe extern "C" fn free(block: *mut c_void) {
        if !unsafe { forget(block) } {
            unsafe { libc::free(block) }
        }
    }
    unsafe extern "C" fn throw(_: c_int, message: *const c_char) {
        let place = STATE.with(|state| {
            let message = unsafe { std::ffi::CStr::from_ptr(message) }.to_string_lossy();
            state.cause.set(Some(Box::new(error!(Internal, "FLINT failed: {}", message.trim()))));
            state.place.get()
        });
        if place.is_null() {
            std::process::abort();
        }
        unsafe { syzygy_jump(place) }
    }
    // SAFETY: the functions are interchangeable with FLINT's own.
    unsafe {
        sys::__flint_set_memory_functions(Some(allocate), Some(zeroed), Some(reallocate), Some(free));
        flint_set_throw(throw);
    }
}
