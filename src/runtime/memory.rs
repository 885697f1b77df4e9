//! What the operating system knows and does about memory.
#![allow(unsafe_code)]

/// Returns freed pages to the system.
pub fn release() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: no precondition.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Asks for huge pages under a large array, which saves most of its page faults.
#[cfg(target_os = "linux")]
pub fn prefer_huge_pages<T>(array: &mut [T]) {
    const PAGE: usize = 1 << 12;
    let (start, bytes) = (array.as_mut_ptr().cast::<u8>(), size_of_val(array));
    if bytes >= 1 << 22 {
        // Whole pages, or `malloc`'s mapping would be split, and could no longer grow without a copy.
        let before = start.addr() % PAGE;
        // SAFETY: the advice changes no contents.
        unsafe {
            libc::madvise(start.wrapping_sub(before).cast(), before + bytes, libc::MADV_HUGEPAGE);
        }
    }
}

#[cfg(not(target_os = "linux"))]
pub fn prefer_huge_pages<T>(_: &mut [T]) {}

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
