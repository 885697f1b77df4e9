//! Counts the bytes that each thread allocates, through Rust, GMP and FLINT.
//!
//! The allocator never refuses: neither Rust nor GMP can recover from that. A computation reads
//! the count as it goes, and asks before a large allocation.
#![allow(unsafe_code)]

use std::cell::Cell;

thread_local! {
    static ALLOCATED: Cell<isize> = const { Cell::new(0) };
}

/// Bytes that this thread has allocated, less those that it has freed.
pub fn allocated() -> isize {
    ALLOCATED.get()
}

/// Accounts for a block that is freed, allocated, or resized.
#[cfg(any(feature = "allocator", feature = "flint"))]
#[inline]
pub fn count(old: Option<usize>, new: Option<usize>) {
    // What `malloc` spends on a block.
    let footprint = |size: Option<usize>| size.map_or(0, |size| (size.saturating_add(23) & !15).max(32) as isize);
    ALLOCATED.set(ALLOCATED.get().wrapping_add(footprint(new)).wrapping_sub(footprint(old)));
}

/// Starts counting big numbers. Blocks from before stay valid: both sides use `malloc`.
pub fn start_counting() {
    #[cfg(feature = "allocator")]
    {
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(counting::install);
    }
}

/// Returns freed pages to the system.
pub fn release() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: no precondition.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Asks for huge pages under a large array, which saves most of its page faults.
pub fn prefer_huge_pages<T>(array: &mut [T]) {
    const PAGE: usize = 1 << 12;
    let (start, bytes) = (array.as_mut_ptr().cast::<u8>(), size_of_val(array));
    if cfg!(target_os = "linux") && bytes >= 1 << 22 {
        // Whole pages, or `malloc`'s mapping would be split, and could no longer grow without a copy.
        let before = start.addr() % PAGE;
        #[cfg(target_os = "linux")]
        // SAFETY: the advice changes no contents.
        unsafe {
            libc::madvise(start.wrapping_sub(before).cast(), before + bytes, libc::MADV_HUGEPAGE);
        }
    }
}

/// The bytes left under the process's own limits (`ulimit -v` and `-d`), if it has any.
#[cfg(target_os = "linux")]
pub fn headroom() -> Option<usize> {
    // Each limit, with the field of /proc/self/statm that counts against it.
    let left = [(libc::RLIMIT_AS, 0), (libc::RLIMIT_DATA, 5)].into_iter().filter_map(|(resource, field)| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: `limit` is writable.
        if unsafe { libc::getrlimit(resource, &mut limit) } != 0 || limit.rlim_cur == libc::RLIM_INFINITY {
            return None;
        }
        let usage = std::fs::read_to_string("/proc/self/statm").ok()?;
        let pages: usize = usage.split(' ').nth(field)?.parse().ok()?;
        // SAFETY: no precondition.
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        Some((limit.rlim_cur as usize).saturating_sub(pages * page))
    });
    left.min()
}

#[cfg(not(target_os = "linux"))]
pub fn headroom() -> Option<usize> {
    None
}

#[cfg(feature = "allocator")]
mod counting {
    use super::count;
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::ffi::c_void;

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

    extern "C" fn allocate(size: usize) -> *mut c_void {
        // SAFETY: no block is replaced.
        unsafe { reallocate(std::ptr::null_mut(), 0, size) }
    }

    unsafe extern "C" fn reallocate(block: *mut c_void, old: usize, size: usize) -> *mut c_void {
        // SAFETY: GMP passes a block from `malloc`.
        let allocate = || unsafe { if block.is_null() { libc::malloc(size) } else { libc::realloc(block, size) } };
        #[cfg(feature = "flint")]
        if let Some(new) = crate::flint::guard::note(block, size, allocate) {
            return new;
        }
        count((!block.is_null()).then_some(old), Some(size));
        let new = allocate();
        if new.is_null() {
            // GMP has no way to hear of a failure, and would write through the null pointer.
            std::alloc::handle_alloc_error(Layout::array::<u8>(size).unwrap_or(Layout::new::<u8>()));
        }
        new
    }

    // SAFETY, twice: GMP passes a block from `malloc`.
    unsafe extern "C" fn free(block: *mut c_void, size: usize) {
        #[cfg(feature = "flint")]
        if unsafe { crate::flint::guard::forget(block) } {
            return;
        }
        count(Some(size), None);
        unsafe { libc::free(block) }
    }

    pub fn install() {
        // SAFETY: the three functions are interchangeable with GMP's own.
        unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), Some(free)) }
        #[cfg(feature = "flint")]
        crate::flint::guard::install();
    }
}
