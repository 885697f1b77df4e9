//! The means to stop FLINT, and to let several computations take turns with it on one thread.
//!
//! Only the bundled copy has them. A system's FLINT may serve the host too, and is left as it is.

use std::ffi::{c_char, c_int, c_void};

unsafe extern "C" {
    /// Frees the caches of this thread.
    pub fn flint_cleanup();

    pub fn __flint_set_memory_functions(
        allocate: unsafe extern "C" fn(usize) -> *mut c_void,
        zeroed: unsafe extern "C" fn(usize, usize) -> *mut c_void,
        reallocate: unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void,
        free: unsafe extern "C" fn(*mut c_void),
    );

    /// The handler has a third argument, a `va_list`, which it may ignore.
    pub fn flint_set_throw(handler: unsafe extern "C" fn(c_int, *const c_char));
}

#[cfg(not(feature = "system-libs"))]
unsafe extern "C" {
    /// Called by FLINT before it enters GMP, with a rough count of the work ahead.
    pub static mut syzygy_flint_poll: unsafe extern "C" fn(usize);

    /// Calls `work(data, place)`, and tells whether that returned, or jumped to the place.
    pub fn syzygy_flint_attempt(work: unsafe extern "C" fn(*mut c_void, *mut c_void), data: *mut c_void) -> bool;

    pub fn syzygy_flint_jump(place: *mut c_void) -> !;

    /// Exchanges all thread-local variables of FLINT with the [`STATE`] bytes at `other`.
    /// They are zero in a thread that has not used FLINT.
    pub fn syzygy_flint_exchange(other: *mut u8);
}

/// The size of FLINT's thread-local variables.
#[cfg(not(feature = "system-libs"))]
pub const STATE: usize = include!(concat!(env!("OUT_DIR"), "/state-size"));
