//! Allocators that count each thread's bytes: Rust's, and that of a private GMP.
//!
//! They never refuse, and always return: neither Rust nor GMP can recover from anything else. A
//! computation reads the count as it goes, and asks before a large allocation.
#![allow(unsafe_code)]

/// Starts counting big numbers, unless the host may share GMP. Blocks from before stay valid: both
/// sides use `malloc`.
pub fn install() {
    #[cfg(all(feature = "allocator", not(feature = "system-libs")))]
    {
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(gmp::install);
    }
}

#[cfg(feature = "allocator")]
mod rust {
    use crate::runtime::thread::count;
    use std::alloc::{GlobalAlloc, Layout, System};

    struct Counting;

    #[global_allocator]
    static ALLOCATOR: Counting = Counting;

    // SAFETY: every request goes to the system allocator unchanged.
    unsafe impl GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            count(None, Some(layout.size()));
            unsafe { System.alloc(layout) }
        }

        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            count(None, Some(layout.size()));
            unsafe { System.alloc_zeroed(layout) }
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            count(Some(layout.size()), None);
            unsafe { System.dealloc(block, layout) }
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            count(Some(layout.size()), Some(size));
            unsafe { System.realloc(block, layout, size) }
        }
    }
}

#[cfg(all(feature = "allocator", not(feature = "system-libs")))]
mod gmp {
    #[cfg(feature = "flint")]
    use crate::runtime::foreign;
    use crate::runtime::thread::count;
    use std::alloc::{Layout, handle_alloc_error};
    use std::ffi::c_void;

    extern "C" fn allocate(size: usize) -> *mut c_void {
        // SAFETY: no block is replaced.
        unsafe { reallocate(std::ptr::null_mut(), 0, size) }
    }

    unsafe extern "C" fn reallocate(block: *mut c_void, old: usize, size: usize) -> *mut c_void {
        // SAFETY: GMP passes a block from `malloc`.
        let new = unsafe { if block.is_null() { libc::malloc(size) } else { libc::realloc(block, size) } };
        if new.is_null() {
            // GMP has no way to hear of a failure, and would write through the null pointer.
            handle_alloc_error(Layout::array::<u8>(size).unwrap_or(Layout::new::<u8>()));
        }
        count((!block.is_null()).then_some(old), Some(size));
        #[cfg(feature = "flint")]
        foreign::track(block, new, size);
        new
    }

    unsafe extern "C" fn free(block: *mut c_void, size: usize) {
        count(Some(size), None);
        #[cfg(feature = "flint")]
        foreign::track(block, std::ptr::null_mut(), 0);
        // SAFETY: GMP passes a block from `malloc`.
        unsafe { libc::free(block) }
    }

    pub fn install() {
        // SAFETY: the three functions are interchangeable with GMP's own.
        unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), Some(free)) }
        #[cfg(feature = "flint")]
        foreign::install();
    }
}
