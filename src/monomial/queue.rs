//! A priority queue of interned monomials for many reductions in a row, which mostly meet the same ones.
//!
//! The monomials that the table held at some moment are ranked, and each of those is a bit in a set. Later ones go
//! to a heap. All are ranked again once the heap has cost more than that.

use super::{Heap, Id, Table};
use crate::coefficient::word;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

#[derive(Default)]
pub struct Queue {
    heap: Heap,
    /// The ranked monomials in increasing order, and the place of each there.
    ranked: Vec<Id>,
    ranks: Vec<u32>,
    /// A bit for each rank, and one for each word of those that is not zero.
    bits: Vec<u64>,
    summary: Vec<u64>,
    /// The words of the summary from here on are zero.
    end: usize,
    /// The monomials that went to the heap since the last ranking.
    debt: usize,
}

fn ones(words: impl Iterator<Item = (usize, u64)>) -> impl Iterator<Item = usize> {
    words.flat_map(|(index, bits)| word::ones(bits).map(move |place| 64 * index + place))
}

impl Queue {
    /// The monomials, in no order.
    pub fn iter(&self) -> impl Iterator<Item = Id> {
        let words = ones(self.summary[..self.end].iter().copied().enumerate()).map(|index| (index, self.bits[index]));
        ones(words).map(|rank| self.ranked[rank]).chain(self.heap.iter())
    }

    /// Adds a monomial if it `is_absent`. Returns the work of that and of its removal.
    #[inline(always)]
    pub fn push(&mut self, table: &Table, id: Id, is_absent: bool) -> usize {
        // A branch on `is_absent` would cost more than setting the bit again.
        if let Some(rank) = self.ranks.get(id as usize).map(|&rank| rank as usize) {
            self.bits[rank / 64] |= 1 << (rank % 64);
            self.summary[rank / 4096] |= 1 << (rank / 64 % 64);
            self.end = self.end.max(rank / 4096 + 1);
            return 10 * usize::from(is_absent);
        } else if !is_absent {
            return 0;
        }
        self.heap.push(table, id);
        self.debt += 1;
        40
    }

    /// Removes the largest.
    #[inline(always)]
    pub fn pop(&mut self, table: &Table) -> Option<Id> {
        while let Some(last) = self.end.checked_sub(1) {
            let Some(bit) = self.summary[last].checked_ilog2() else {
                self.end = last;
                continue;
            };
            let index = 64 * last + bit as usize;
            let place = self.bits[index].ilog2();
            let id = self.ranked[64 * index + place as usize];
            if self.heap.peek().is_some_and(|other| table.compare(other, id).is_gt()) {
                break;
            }
            self.bits[index] ^= 1 << place;
            self.summary[last] ^= u64::from(self.bits[index] == 0) << bit;
            return Some(id);
        }
        self.heap.pop(table)
    }

    /// Ranks all the table's monomials, if that pays. The queue must be empty.
    #[inline]
    pub fn tidy(&mut self, run: &Run, table: &Table) -> Result<()> {
        let new = table.len() - self.ranked.len();
        if self.debt > 128 + 3 * new + table.len() / 8 { self.rank(run, table) } else { Ok(()) }
    }

    fn rank(&mut self, run: &Run, table: &Table) -> Result<()> {
        let mut new = interrupt::collect(self.ranked.len() as Id..table.len() as Id);
        run.work(100 * new.len() + 3 * table.len())?;
        table.sort(&mut new);
        let (mut old, mut end) = (self.ranked.len(), table.len());
        interrupt::resize(&mut self.ranked, end, 0);
        for id in new {
            let smaller = self.ranked[..old].partition_point(|&other| table.compare(other, id).is_lt());
            end -= old - smaller + 1;
            self.ranked.copy_within(smaller..old, end + 1);
            (self.ranked[end], old) = (id, smaller);
        }
        interrupt::resize(&mut self.ranks, table.len(), 0);
        self.ranked.iter().zip(0..).for_each(|(&id, rank)| self.ranks[id as usize] = rank);
        interrupt::resize(&mut self.bits, table.len().div_ceil(64), 0);
        self.summary.resize(table.len().div_ceil(4096), 0);
        self.debt = 0;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monomial::{Grading, Order};
    use crate::runtime::random::Random;
    use crate::testing::with_run;

    #[test]
    fn ranked_monomials_and_later_ones_come_out_in_order() {
        let (order, grading, mut random) = (Order::grevlex(3), Grading::default(), Random::default());
        let (mut table, mut queue) = (Table::new(&order, &grading, 2), Queue::default());
        for round in 1..24 {
            let mut draw = || table.intern(&[2, round, round, round].map(|most| random.below(most) as u32)).unwrap();
            let mut ids: Vec<_> = (0..4000).map(|_| draw()).collect();
            table.sort(&mut ids);
            ids.dedup();
            ids.iter().rev().for_each(|&id| _ = queue.push(&table, id, true));
            assert_eq!(queue.iter().count(), ids.len());
            assert_eq!(std::iter::from_fn(|| queue.pop(&table)).collect::<Vec<_>>(), ids);
            if round % 3 == 0 {
                with_run(1, |run| queue.rank(run, &table));
            }
        }
        assert!(queue.summary.len() > 1);
    }
}
