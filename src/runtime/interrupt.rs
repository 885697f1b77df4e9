//! The limits, for code that cannot return an error: arithmetic on coefficients, copies, the growth
//! of arrays, and comparisons within a sort.
//!
//! Each thread knows the [`Run`] that it serves. When a limit is reached, these functions unwind to
//! the start of that run, which returns the error. Outside a run they do nothing. No destructor may
//! call them.

use crate::runtime::error::{Error, Result, error};
use crate::runtime::{Run, thread};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The items that are copied or filled between two ticks.
const PIECE: usize = 1 << 14;

/// The bytes of an array that is not worth asking for.
const FEW: usize = 1 << 12;

/// Does the work, and turns an interruption into its error.
pub fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|cause| Err(*cause.downcast::<Error>().unwrap_or_else(|panic| resume_unwind(panic))))
}

/// Ends the current run with this error.
#[cold]
pub fn raise(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

#[inline]
fn ask(question: impl FnOnce(&Run) -> Result<()>) {
    // Where unwinding would abort, the next explicit look at the limits finds the same error.
    if cfg!(panic = "unwind") {
        thread::with_run(|run| run.map_or(Ok(()), question)).unwrap_or_else(|error| raise(error));
    }
}

/// [`Run::tick`].
#[inline]
pub fn tick(work: usize) {
    ask(|run| run.tick(work));
}

/// [`Run::expect`].
#[inline]
pub fn expect(bytes: usize) {
    ask(|run| run.expect(bytes));
}

/// Like `Vec::reserve`.
#[inline]
pub fn grow<T>(array: &mut Vec<T>, more: usize) {
    if array.capacity() - array.len() < more {
        enlarge(array, more);
    }
}

fn enlarge<T>(array: &mut Vec<T>, more: usize) {
    let capacity = array.len().saturating_add(more).max(2 * array.capacity());
    let bytes = (capacity - array.capacity()).saturating_mul(size_of::<T>());
    expect(bytes);
    if array.try_reserve_exact(capacity - array.len()).is_err() {
        ask(|_| Err(error!(Memory, "{bytes} bytes of memory are not available")));
    }
    if array.is_empty() {
        crate::runtime::memory::prefer_huge_pages(array.spare_capacity_mut());
    }
}

/// Like `Vec::with_capacity`.
#[inline]
pub fn array<T>(capacity: usize) -> Vec<T> {
    if capacity <= FEW / size_of::<T>().max(1) {
        if capacity > 16 {
            tick(16 + capacity);
        }
        return Vec::with_capacity(capacity);
    }
    let mut array = Vec::new();
    enlarge(&mut array, capacity);
    array
}

/// Like `Vec::push`.
#[inline]
pub fn push<T>(array: &mut Vec<T>, item: T) {
    if array.len() == array.capacity() {
        enlarge(array, 4);
    }
    array.push(item);
}

/// Like `Vec::extend_from_slice`.
#[inline]
pub fn append<T: Clone>(array: &mut Vec<T>, items: &[T]) {
    grow(array, items.len());
    if items.len() <= PIECE {
        return array.extend_from_slice(items);
    }
    for piece in items.chunks(PIECE) {
        tick(PIECE);
        array.extend_from_slice(piece);
    }
}

/// Like `Vec::resize`.
pub fn resize<T: Clone>(array: &mut Vec<T>, length: usize, value: T) {
    grow(array, length.saturating_sub(array.len()));
    while array.len() + PIECE < length {
        tick(PIECE);
        array.resize(array.len() + PIECE, value.clone());
    }
    array.resize(length, value);
}

/// Like `vec![value; length]`.
pub fn filled<T: Clone>(value: T, length: usize) -> Vec<T> {
    let mut array = Vec::new();
    resize(&mut array, length, value);
    array
}

/// Like `[a, b, …].concat()`.
pub fn joined<T: Clone, const N: usize>(parts: [&[T]; N]) -> Vec<T> {
    let mut all = array(parts.iter().map(|part| part.len()).sum());
    parts.iter().for_each(|part| append(&mut all, part));
    all
}

/// Like `Iterator::collect`.
pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let items = items.into_iter();
    let mut all = array(items.size_hint().0);
    for item in items {
        if all.len() % 1024 == 1023 {
            tick(PIECE);
        }
        push(&mut all, item);
    }
    all
}

/// Like `Iterator::collect` into a `Result`.
pub fn try_collect<T>(items: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut failure = Ok(());
    let all = collect(items.into_iter().map_while(|item| item.map_err(|error| failure = Err(error)).ok()));
    failure.map(|()| all)
}

/// Like `sort_unstable_by`.
pub fn sort<T>(items: &mut [T], compare: impl Fn(&T, &T) -> std::cmp::Ordering) {
    if items.len() <= 4 * PIECE {
        tick(16 * items.len());
        return items.sort_unstable_by(compare);
    }
    let mut count = 0usize;
    items.sort_unstable_by(|a, b| {
        count += 1;
        if count.is_multiple_of(PIECE) {
            tick(PIECE);
        }
        compare(a, b)
    });
}

/// Like `sort_unstable_by_key`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort(items, |a, b| key(a).cmp(&key(b)));
}
