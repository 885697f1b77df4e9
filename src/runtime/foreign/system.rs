//! Calls of the system's FLINT. The host may share it, so its allocator and its caches are left
//! alone, and a call runs to its end.
#![allow(unsafe_code)]

use crate::runtime::interrupt;

#[derive(Default)]
pub struct Session {}

impl Session {
    pub fn set_aside(&self) -> impl Sized {}

    pub fn end(&self) {}
}

/// Calls FLINT after a look at the limits.
///
/// # Safety
/// That of `work`.
pub unsafe fn call<T: Copy>(mut work: impl FnMut() -> T) -> T {
    interrupt::tick(256);
    work()
}

/// Clears an object, for a destructor.
///
/// # Safety
/// That of `work`.
pub unsafe fn release(mut work: impl FnMut()) {
    work();
}

/// Frees the caches of a thread of our own, which is about to end.
pub fn leave_thread() {
    // SAFETY: the thread has no object of FLINT left.
    unsafe { syzygy_flint_sys::control::flint_cleanup() }
}
