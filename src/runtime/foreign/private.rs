//! Lets a call of the private FLINT be stopped, and survives its failures.
//!
//! FLINT neither polls nor returns errors, but it allocates and enters GMP all the time. Within
//! [`call`], those are the points where the limits are looked at, and every block of FLINT or GMP is
//! noted. If a limit is reached, or the system has no memory, or FLINT throws, control jumps out of
//! it. The run's objects are then *abandoned*: none is used or cleared again, and [`Session::end`]
//! frees every noted block. No jump starts within GMP or MPFR, which do not allow it.
//!
//! FLINT's thread-local caches belong to the run. They are set aside while the host's code runs.
#![allow(unsafe_code)]
#![cfg_attr(not(feature = "allocator"), allow(dead_code))]

use crate::runtime::error::{Result, error};
use crate::runtime::random::Map;
use crate::runtime::{Finally, Run, interrupt, thread};
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::ptr::null_mut;
use syzygy_flint_sys::control::{self, STATE, syzygy_flint_attempt, syzygy_flint_exchange, syzygy_flint_jump};

/// The work that an allocation stands for.
const ALLOCATION: usize = 1024;

/// A run's use of FLINT.
#[derive(Default)]
pub struct Session {
    /// Where to jump; null outside FLINT.
    place: Cell<*mut c_void>,
    polling: Cell<bool>,
    used: Cell<bool>,
    abandoned: Cell<bool>,
    cause: Cell<Option<Box<dyn Any + Send>>>,
    /// The size of each block, by its address.
    blocks: RefCell<Map<usize, usize>>,
}

/// Calls FLINT within the limits.
///
/// # Safety
/// `work` may be left at any point, so it must own and create nothing that has a destructor.
pub unsafe fn call<T: Copy>(mut work: impl FnMut() -> T) -> T {
    thread::with_run(|run| {
        let Some(Run { flint, .. }) = run else { return work() };
        let mut result = None;
        if !flint.abandoned.get() {
            flint.attempt(true, || result = Some(work()));
        }
        result.unwrap_or_else(|| match flint.cause.take() {
            Some(cause) => resume_unwind(cause),
            None => interrupt::raise(error!(Memory, "the system has no more memory")),
        })
    })
}

/// Clears an object, for a destructor.
///
/// # Safety
/// As for [`call`].
pub unsafe fn release(mut work: impl FnMut()) {
    thread::with_run(|run| match run {
        Some(run) if run.flint.abandoned.get() => {}
        Some(run) => run.flint.attempt(false, work),
        None => work(),
    });
}

/// A thread of our own holds nothing once its run has ended.
pub fn leave_thread() {}

impl Session {
    fn attempt<F: FnMut()>(&self, polling: bool, work: F) {
        unsafe extern "C" fn enter<F: FnMut()>(data: *mut c_void, place: *mut c_void) {
            // SAFETY: this is the pair that `attempt` lends.
            let (session, work) = unsafe { &mut *data.cast::<(&Session, F)>() };
            session.place.set(place);
            work();
        }
        self.used.set(true);
        let (place, polling) = (self.place.get(), self.polling.replace(polling));
        let mut data = (self, work);
        // SAFETY: a jump passes only frames of FLINT, and frames of ours that have nothing to drop.
        if !unsafe { syzygy_flint_attempt(enter::<F>, (&raw mut data).cast()) } {
            self.abandoned.set(true);
        }
        self.place.set(place);
        self.polling.set(polling);
    }

    /// Takes the caches from the thread, which is left as if it had never used FLINT.
    fn take_caches(&self) -> Box<[u8; STATE]> {
        // SAFETY: no frame of MPFR is live, since nothing that it calls polls.
        self.attempt(false, || unsafe { gmp_mpfr_sys::mpfr::free_cache() });
        let mut caches = Box::new([0; STATE]);
        // SAFETY: the array has the size.
        unsafe { syzygy_flint_exchange(caches.as_mut_ptr()) };
        caches
    }

    /// Frees the thread for other uses of FLINT, until the result is dropped.
    pub fn set_aside(&self) -> impl Sized {
        self.used.get().then(|| {
            let mut caches = self.take_caches();
            // SAFETY: the array has the size. Every other run has ended, or taken its own caches.
            Finally(move || unsafe { syzygy_flint_exchange(caches.as_mut_ptr()) })
        })
    }

    /// Frees all that FLINT holds for this run. None of its objects may be left.
    pub fn end(&self) {
        if self.abandoned.get() {
            self.take_caches();
            for (address, size) in self.blocks.take() {
                thread::count(Some(size), None);
                // SAFETY: the block came from `malloc`, and nothing refers to it any more.
                unsafe { libc::free(std::ptr::with_exposed_provenance_mut(address)) };
            }
        } else if self.used.get() {
            // SAFETY: the caches are whole.
            self.attempt(false, || unsafe { control::flint_cleanup() });
        }
    }

    /// Notes that `new` replaces `old`, either of which may be null. Returns the size of `old`.
    fn replace(&self, old: *mut c_void, new: *mut c_void, size: usize) -> Option<usize> {
        let mut blocks = self.blocks.borrow_mut();
        let before = if old.is_null() { None } else { blocks.remove(&old.addr()) };
        if !new.is_null() {
            blocks.insert(new.expose_provenance(), size);
        }
        before
    }

    /// Whether FLINT may go on. If not, the cause is kept.
    fn allows(&self, question: impl FnOnce() -> Result<()>) -> bool {
        if !self.polling.get() || !cfg!(panic = "unwind") {
            return true;
        }
        // The progress callback may panic.
        match catch_unwind(AssertUnwindSafe(question)) {
            Ok(Ok(())) => return true,
            Ok(Err(error)) => self.cause.set(Some(Box::new(error))),
            Err(panic) => self.cause.set(Some(panic)),
        }
        false
    }

    /// # Safety
    /// The caller must have been called by FLINT, and hold nothing that has a destructor.
    unsafe fn jump(&self) -> ! {
        // SAFETY: the place is that of the attempt under way.
        unsafe { syzygy_flint_jump(self.place.get()) }
    }
}

/// Applies `user` to this thread's run, if that is within FLINT.
#[inline]
fn within<T>(user: impl FnOnce(&Run) -> T) -> Option<T> {
    thread::with_run(|run| run.filter(|run| !run.flint.place.get().is_null()).map(user))
}

/// Notes a change of GMP's blocks. The next poll learns of the work.
#[inline]
pub fn track(old: *mut c_void, new: *mut c_void, size: usize) {
    within(|run| (run.note(ALLOCATION / 4 + size / 8), run.flint.replace(old, new, size)));
}

/// The block from `allocate`, which replaces `old`.
///
/// # Safety
/// As for [`Session::jump`].
unsafe fn obtain(old: *mut c_void, size: usize, allocate: impl FnOnce() -> *mut c_void + Copy) -> *mut c_void {
    let noted = within(|run @ Run { flint, .. }| {
        let allowed = flint.allows(|| run.tick(ALLOCATION).and_then(|()| run.expect(size)));
        let new = if allowed && flint.blocks.borrow_mut().try_reserve(1).is_ok() { allocate() } else { null_mut() };
        if new.is_null() {
            unsafe { flint.jump() }
        }
        thread::count(flint.replace(old, new, size), Some(size));
        new
    });
    noted.unwrap_or_else(allocate)
}

/// Replaces FLINT's allocator, and its way to print and abort.
pub fn install() {
    // SAFETY, throughout: FLINT is the caller, and passes blocks from `malloc`.
    unsafe extern "C" fn allocate(size: usize) -> *mut c_void {
        unsafe { reallocate(null_mut(), size) }
    }
    unsafe extern "C" fn zeroed(count: usize, size: usize) -> *mut c_void {
        unsafe { obtain(null_mut(), count.saturating_mul(size), || libc::calloc(count.max(1), size.max(1))) }
    }
    unsafe extern "C" fn reallocate(block: *mut c_void, size: usize) -> *mut c_void {
        unsafe { obtain(block, size, || libc::realloc(block, size.max(1))) }
    }
    unsafe extern "C" fn free(block: *mut c_void) {
        within(|run| thread::count(run.flint.replace(block, null_mut(), 0), None));
        unsafe { libc::free(block) }
    }
    unsafe extern "C" fn poll(work: usize) {
        within(|run| {
            if !run.flint.allows(|| run.tick(work)) {
                unsafe { run.flint.jump() }
            }
        });
    }
    unsafe extern "C" fn throw(_: c_int, message: *const c_char) {
        within(|run| {
            let message = unsafe { CStr::from_ptr(message) }.to_str().unwrap_or_default();
            run.flint.cause.set(Some(Box::new(error!(Internal, "FLINT failed: {}", message.trim()))));
            unsafe { run.flint.jump() }
        });
        std::process::abort();
    }
    // SAFETY: the functions are interchangeable with FLINT's own, and no call has begun.
    unsafe {
        control::__flint_set_memory_functions(allocate, zeroed, reallocate, free);
        control::flint_set_throw(throw);
        control::syzygy_flint_poll = poll;
    }
}

#[cfg(all(test, feature = "allocator"))]
mod tests {
    use super::*;
    use crate::{Context, ErrorKind};
    use gmp_mpfr_sys::gmp;
    use std::mem::MaybeUninit;

    #[test]
    fn a_limit_that_is_reached_within_gmp_takes_effect_after_it() {
        let (mut context, returned) = (Context::new(), Cell::new(false));
        context.set_memory_limit(Some(1 << 20)).unwrap();
        let before = thread::allocated();
        let failure = context.call(|_| {
            let (mut number, mut small) = (MaybeUninit::uninit(), 0);
            unsafe {
                call(|| {
                    gmp::mpz_init_set_ui(number.as_mut_ptr(), 1);
                    gmp::mpz_mul_2exp(number.as_mut_ptr(), number.as_ptr(), 1 << 27);
                    returned.set(true);
                    syzygy_flint_sys::fmpz_set_ui_array(&mut small, [1, 1].as_ptr(), 2);
                });
            }
            Ok(())
        });
        assert_eq!(failure.map_err(|error| error.kind()), Err(ErrorKind::Memory));
        assert!(returned.get());
        assert_eq!(thread::allocated(), before);
    }
}
