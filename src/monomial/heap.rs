//! A priority queue of numbered monomials, the largest first.
//!
//! It is a quicksort that goes only as far as the next removal needs (Navarro and Paredes, "On sorting, heaps, and
//! minimum spanning trees"). Unlike a binary heap it reads its memory in order, and knows the next few in advance.

use super::{Id, Table};
use crate::runtime::interrupt;

/// The most entries that are sorted at once. Twice as many may gather by insertion.
const FEW: usize = 16;

/// How numbered monomials compare.
pub trait Keys {
    /// A number that decides most comparisons.
    fn key(&self, id: Id) -> u128;
    /// For monomials with one key.
    fn is_less(&self, a: Id, b: Id) -> bool;
}

impl Keys for Table<'_> {
    #[inline]
    fn key(&self, id: Id) -> u128 {
        Table::key(self, id)
    }

    fn is_less(&self, a: Id, b: Id) -> bool {
        self.break_tie(a, b).is_lt()
    }
}

#[derive(Clone, Copy)]
#[repr(Rust, packed(8))]
struct Entry(u128, Id);

#[derive(Default)]
pub struct Heap {
    /// The largest entries, in increasing order. It is empty only if all is.
    top: Vec<Entry>,
    /// The other entries in layers without an order, and the largest of each. Further layers are spare.
    layers: Vec<Vec<Entry>>,
    pivots: Vec<Entry>,
}

#[inline(always)]
fn is_less(keys: &impl Keys, Entry(a, first): Entry, Entry(b, second): Entry) -> bool {
    if a == b { first != second && keys.is_less(first, second) } else { a < b }
}

/// Puts the last entry in its place among the others, which are sorted.
#[inline(always)]
fn settle(keys: &impl Keys, entries: &mut [Entry]) {
    let (mut place, entry) = (entries.len() - 1, entries[entries.len() - 1]);
    while place > 0 && is_less(keys, entry, entries[place - 1]) {
        entries[place] = entries[place - 1];
        place -= 1;
    }
    entries[place] = entry;
}

/// Moves the entries up to some pivot to the front, without a branch. Returns their number, and the pivot.
fn partition(keys: &impl Keys, entries: &mut [Entry]) -> (usize, Entry) {
    let mut sample = [1, 3, 5].map(|sixths| entries[entries.len() * sixths / 6]);
    (2..=3).for_each(|end| settle(keys, &mut sample[..end]));
    let mut count = 0;
    interrupt::tick(entries.len());
    for index in 0..entries.len() {
        let is_low = !is_less(keys, sample[1], entries[index]);
        entries.swap(index, count);
        count += usize::from(is_low);
    }
    (count, sample[1])
}

impl Heap {
    /// The monomials, in no order.
    pub fn iter(&self) -> impl Iterator<Item = Id> {
        self.layers[..self.pivots.len()].iter().flatten().chain(&self.top).map(|entry| entry.1)
    }

    #[cfg(feature = "flint")]
    pub fn clear(&mut self) {
        self.top.clear();
        self.pivots.clear();
    }

    #[inline]
    pub fn peek(&self) -> Option<Id> {
        self.ahead(0)
    }

    /// The monomial that has so many larger ones, if that is known.
    #[inline]
    pub fn ahead(&self, count: usize) -> Option<Id> {
        self.top.get(self.top.len().wrapping_sub(1 + count)).map(|entry| entry.1)
    }

    #[inline]
    pub fn push(&mut self, keys: &impl Keys, id: Id) {
        let entry = Entry(keys.key(id), id);
        let layer = self.pivots.partition_point(|&pivot| is_less(keys, pivot, entry));
        if layer < self.pivots.len() {
            return interrupt::push(&mut self.layers[layer], entry);
        }
        self.top.push(entry);
        settle(keys, &mut self.top);
        if self.top.len() > 2 * FEW {
            self.shed();
        }
    }

    #[inline]
    pub fn pop(&mut self, keys: &impl Keys) -> Option<Id> {
        let largest = self.top.pop()?.1;
        if self.top.is_empty() && !self.pivots.is_empty() {
            self.refill(keys);
        }
        Some(largest)
    }

    /// The layer after the last pivot.
    fn open_layer(&mut self) -> &mut Vec<Entry> {
        if self.layers.len() == self.pivots.len() {
            interrupt::push(&mut self.layers, Vec::with_capacity(4 * FEW));
        }
        &mut self.layers[self.pivots.len()]
    }

    /// Makes a layer of the lower half of the top.
    #[inline(never)]
    fn shed(&mut self) {
        self.open_layer().clear();
        let (layer, pivot) = (&mut self.layers[self.pivots.len()], self.top[FEW - 1]);
        layer.extend(self.top.drain(..FEW));
        interrupt::push(&mut self.pivots, pivot);
    }

    #[inline(never)]
    fn refill(&mut self, keys: &impl Keys) {
        self.pivots.pop();
        while self.open_layer().len() > FEW {
            let index = self.pivots.len();
            let (count, pivot) = partition(keys, &mut self.layers[index]);
            // Only equal entries can cause this.
            if count == self.layers[index].len() {
                break;
            }
            interrupt::push(&mut self.pivots, pivot);
            self.open_layer().clear();
            let [lower, upper, ..] = &mut self.layers[index..] else { unreachable!("both are open") };
            interrupt::append(upper, &lower[count..]);
            lower.truncate(count);
        }
        let layer = &mut self.layers[self.pivots.len()];
        if layer.len() > FEW {
            interrupt::sort(layer, |&a, &b| is_less(keys, b, a).cmp(&is_less(keys, a, b)));
        }
        interrupt::append(&mut self.top, layer);
        (2..=self.top.len()).for_each(|end| settle(keys, &mut self.top[..end]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::random::Random;
    use std::collections::BinaryHeap;

    /// Eight numbers in a row share a key.
    struct Coarse;

    impl Keys for Coarse {
        fn key(&self, id: Id) -> u128 {
            (id / 8).into()
        }

        fn is_less(&self, a: Id, b: Id) -> bool {
            a < b
        }
    }

    #[test]
    fn entries_come_out_as_from_a_binary_heap() {
        let (mut random, mut heap, mut expected) = (Random::default(), Heap::default(), BinaryHeap::new());
        for (range, slope) in [(3, 0), (100, 0), (1 << 20, 0), (1, 1), (50, 1), (1, -1), (900, -1)] {
            for step in 0..6000 {
                if random.below(6000) < step as u64 {
                    assert_eq!((heap.peek(), heap.pop(&Coarse)), (expected.peek().copied(), expected.pop()));
                } else {
                    let id = (6000 + slope * step) as Id + random.below(range) as Id;
                    (_, _) = (heap.push(&Coarse, id), expected.push(id));
                }
            }
            assert_eq!(heap.iter().count(), expected.len());
            assert!(std::iter::from_fn(|| heap.pop(&Coarse)).eq(std::iter::from_fn(|| expected.pop())));
        }
    }
}
