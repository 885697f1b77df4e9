//! Counts the bytes that each thread allocates, through Rust and GMP.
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
    const HUGE: usize = 1 << 21;
    let (start, bytes) = (array.as_mut_ptr().cast::<u8>(), size_of_val(array));
    if cfg!(target_os = "linux") && bytes >= 2 * HUGE {
        let skipped = start.align_offset(HUGE);
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies within the array, and the advice does not change its contents.
        unsafe {
            libc::madvise(start.add(skipped).cast(), (bytes - skipped) / HUGE * HUGE, libc::MADV_HUGEPAGE);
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
    use super::ALLOCATED;
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::ffi::c_void;

    /// What `malloc` spends on a block of this size.
    fn footprint(size: usize) -> isize {
        (size.saturating_add(23) & !15).max(32) as isize
    }

    fn count(change: isize) {
        ALLOCATED.set(ALLOCATED.get().wrapping_add(change));
    }

    struct Counting;

    #[global_allocator]
    static ALLOCATOR: Counting = Counting;

    // SAFETY: every request goes to the system allocator unchanged.
    unsafe impl GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            count(footprint(layout.size()));
            unsafe { System.alloc(layout) }
        }

        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            count(footprint(layout.size()));
            unsafe { System.alloc_zeroed(layout) }
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            count(-footprint(layout.size()));
            unsafe { System.dealloc(block, layout) }
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            count(footprint(size) - footprint(layout.size()));
            unsafe { System.realloc(block, layout, size) }
        }
    }

    /// GMP has no way to hear of a failure, and would write through the null pointer.
    fn granted(block: *mut c_void, size: usize) -> *mut c_void {
        if block.is_null() {
            std::alloc::handle_alloc_error(Layout::array::<u8>(size).unwrap_or(Layout::new::<u8>()));
        }
        block
    }

    extern "C" fn allocate(size: usize) -> *mut c_void {
        count(footprint(size));
        // SAFETY: no precondition.
        granted(unsafe { libc::malloc(size) }, size)
    }

    unsafe extern "C" fn reallocate(block: *mut c_void, old: usize, size: usize) -> *mut c_void {
        count(footprint(size) - footprint(old));
        // SAFETY: GMP passes a block from `malloc`.
        granted(unsafe { libc::realloc(block, size) }, size)
    }

    unsafe extern "C" fn free(block: *mut c_void, size: usize) {
        count(-footprint(size));
        // SAFETY: GMP passes a block from `malloc`.
        unsafe { libc::free(block) }
    }

    pub fn install() {
        // SAFETY: the three functions are interchangeable with GMP's own.
        unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), Some(free)) }
    }
}
