//! The leading terms of a growing basis, indexed for the search for divisors.

use super::Job;
use crate::coefficient::Scalar;
use crate::monomial::{ByPosition, Id, Table, staircase};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

pub struct Head {
    pub monomial: Id,
    pub coefficient: Scalar,
    /// The element's sugar, less the degree of `monomial`.
    pub excess: i64,
    /// Whether the element lies in one position, so that the coprime-heads criterion applies.
    pub single: bool,
}

/// The elements at one position that no later one has made redundant, oldest first.
#[derive(Clone, Default)]
struct Active {
    masks: Vec<u64>,
    elements: Vec<u32>,
}

#[derive(Default)]
pub struct Heads {
    all: Vec<Head>,
    /// For each element, the one that made it redundant.
    successors: Vec<Option<u32>>,
    /// For each element, [`Table::upper_mask`].
    uppers: Vec<(u64, bool)>,
    positions: ByPosition<Active>,
}

impl Heads {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn push(&mut self, table: &Table, head: Head) {
        let active = self.positions.get_mut(table.position(head.monomial));
        active.masks.push(table.mask(head.monomial));
        active.elements.push(self.all.len() as u32);
        self.successors.push(None);
        self.uppers.push(table.upper_mask(head.monomial));
        interrupt::push(&mut self.all, head);
    }

    /// Deactivates the elements at a position whose heads are multiples of `divisor` and that the
    /// predicate picks, in favour of the next one pushed.
    pub fn retire(&mut self, table: &Table, divisor: Id, redundant: impl Fn(&Head) -> bool) {
        let (Active { masks, elements }, mask) = (self.positions.get_mut(table.position(divisor)), table.mask(divisor));
        let redundant = |head: &Head| table.divides(divisor, head.monomial) && redundant(head);
        let Some(first) =
            (0..masks.len()).find(|&index| mask & !masks[index] == 0 && redundant(&self.all[elements[index] as usize]))
        else {
            return;
        };
        let mut kept = first;
        for index in first..elements.len() {
            (masks[kept], elements[kept]) = (masks[index], elements[index]);
            if mask & !masks[index] == 0 && redundant(&self.all[elements[index] as usize]) {
                self.successors[elements[index] as usize] = Some(self.all.len() as u32);
            } else {
                kept += 1;
            }
        }
        masks.truncate(kept);
        elements.truncate(kept);
    }

    /// Whether a monomial divides an active head.
    pub fn has_multiple(&self, table: &Table, divisor: Id) -> bool {
        let (Active { masks, elements }, mask) = (self.positions.get(table.position(divisor)), table.mask(divisor));
        masks
            .iter()
            .zip(elements)
            .any(|(own, &element)| mask & !own == 0 && table.divides(divisor, self[element].monomial))
    }

    #[inline]
    pub fn upper(&self, element: u32) -> (u64, bool) {
        self.uppers[element as usize]
    }

    pub fn successor(&self, element: u32) -> Option<u32> {
        self.successors[element as usize]
    }

    pub fn at(&self, position: u32) -> &[u32] {
        &self.positions.get(position).elements
    }

    /// The masks of the heads in [`Heads::at`].
    pub fn masks(&self, position: u32) -> &[u64] {
        &self.positions.get(position).masks
    }

    pub fn each_active(&self) -> impl Iterator<Item = u32> {
        self.positions.iter().flat_map(|(_, active)| &active.elements).copied()
    }

    /// The active elements, by decreasing leading monomial.
    pub fn active(&self, table: &Table) -> Vec<u32> {
        let mut active = interrupt::collect(self.each_active());
        interrupt::sort(&mut active, |&a, &b| table.compare(self[b].monomial, self[a].monomial));
        active
    }

    /// Those of [`Heads::active`] whose heads no other divides. Of equal heads, the latest has the least écart.
    pub fn minimal(&self, table: &Table) -> Vec<u32> {
        let mut active = self.active(table);
        active.retain(|&element| {
            interrupt::tick(self.at(table.position(self[element].monomial)).len());
            self.divisors(table, self[element].monomial)
                .all(|other| other == element || (other < element && self[other].monomial == self[element].monomial))
        });
        active
    }

    /// The degree past which the module holds every term, under a local degree order and over a field.
    pub fn cut(&self, run: &Run, table: &Table, job: &Job) -> Result<Option<i64>> {
        if job.order.is_global() || job.order.leading_degree(job.rank, -1).is_none() {
            return Ok(None);
        }
        let is_power = |&id: &Id| {
            table.get(id).words.iter().map(|&word| table.layout().support(word).count_ones()).sum::<u32>() <= 1
        };
        let powers = table.export(self.each_active().map(|element| self[element].monomial).filter(is_power));
        run.work(200 + 10 * self.len())?;
        if !staircase::is_finite(&powers, job.rank) {
            return Ok(None);
        }
        run.work(self.len() * (100 + self.len() / 2))?;
        let leads = table.export(self.minimal(table).into_iter().map(|element| self[element].monomial));
        staircase::cut(run, &leads, job.rank, &job.grading)
    }

    /// The active elements whose leading monomial divides the given one, oldest first.
    #[inline(always)]
    pub fn divisors<'a>(&'a self, table: &'a Table, id: Id) -> impl DoubleEndedIterator<Item = u32> + 'a {
        let (Active { masks, elements }, outside) = (self.positions.get(table.position(id)), !table.mask(id));
        let candidates = masks.iter().zip(elements).filter(move |(mask, _)| **mask & outside == 0);
        candidates.map(|(_, &element)| element).filter(move |&element| table.divides(self[element].monomial, id))
    }

    /// [`Heads::divisors`] from the element `first` on, and how many heads that looks at.
    #[inline(always)]
    pub fn later_divisors<'a>(
        &'a self,
        table: &'a Table,
        id: Id,
        first: u32,
    ) -> (impl Iterator<Item = u32> + 'a, usize) {
        let (Active { masks, elements }, outside) = (self.positions.get(table.position(id)), !table.mask(id));
        let start = if first == 0 { 0 } else { elements.partition_point(|&element| element < first) };
        let candidates = masks[start..].iter().zip(&elements[start..]).filter(move |(mask, _)| **mask & outside == 0);
        let divisors =
            candidates.map(|(_, &element)| element).filter(move |&own| table.divides(self[own].monomial, id));
        (divisors, masks.len() - start)
    }

    /// The first of [`Heads::divisors`] from the element `first` on, and the work that this took.
    #[inline]
    pub fn first_divisor(&self, table: &Table, id: Id, first: u32) -> (Option<u32>, usize) {
        let (Active { masks, elements }, outside) = (self.positions.get(table.position(id)), !table.mask(id));
        let start = if first == 0 { 0 } else { elements.partition_point(|&element| element < first) };
        let mut tests = 0;
        let found = (start..masks.len()).find(|&index| {
            masks[index] & outside == 0 && {
                tests += 1;
                table.divides(self[elements[index]].monomial, id)
            }
        });
        (found.map(|index| elements[index]), (found.unwrap_or(masks.len()) - start) / 2 + 6 * tests)
    }
}

impl std::ops::Index<u32> for Heads {
    type Output = Head;

    #[inline]
    fn index(&self, element: u32) -> &Head {
        &self.all[element as usize]
    }
}
