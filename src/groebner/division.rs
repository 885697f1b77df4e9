//! Division with remainder by a list of vectors, over any domain.
//!
//! The dividend is an array indexed by interned monomials, with a heap of those in use, so a step
//! costs the length of the divisor. Over a Euclidean domain each coefficient is brought to its
//! least remainder.

use super::heads::{Head, Heads};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Domain, Scalar};
use crate::monomial::{Grading, Id, Table};
use crate::runtime::Run;
use crate::runtime::error::{Result, ensure};
use crate::runtime::interrupt;
use std::borrow::Cow;

/// A vector over a table, in decreasing order.
#[derive(Clone, Default)]
pub struct Row<'a> {
    pub monomials: Vec<Id>,
    pub coefficients: Cow<'a, [Scalar]>,
    pub size: usize,
}

/// A monomial in the heap, after its key.
type Entry = (u128, Id);

#[inline(always)]
fn is_less(table: &Table, a: &Entry, b: &Entry) -> bool {
    #[cold]
    #[inline(never)]
    fn break_tie(table: &Table, a: Id, b: Id) -> bool {
        table.compare(a, b).is_lt()
    }
    if a.0 == b.0 { break_tie(table, a.1, b.1) } else { a.0 < b.0 }
}

/// Fills the gap at `place`, or one above it, with the entry.
#[inline(always)]
fn rise(table: &Table, heap: &mut [Entry], mut place: usize, entry: Entry) {
    while place > 0 && is_less(table, &heap[(place - 1) / 2], &entry) {
        heap[place] = heap[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    heap[place] = entry;
}

/// Moves a gap from the top to the bottom, and returns its place.
#[inline]
fn sink(table: &Table, heap: &mut [Entry]) -> usize {
    let mut place = 0;
    loop {
        let left = 2 * place + 1;
        let child = match heap.get(left..) {
            Some([a, b, ..]) => left + usize::from(is_less(table, a, b)),
            Some([_]) => left,
            _ => return place,
        };
        heap[place] = heap[child];
        place = child;
    }
}

/// The dividend, and the table that its monomials live in.
pub struct Dividend<'a> {
    pub run: &'a Run<'a>,
    pub domain: &'a dyn Domain,
    pub table: Table<'a>,
    /// Terms of a higher degree are dropped.
    pub cut: Option<i64>,
    /// The work that may still be done, in words multiplied.
    pub budget: usize,
    /// The work done, weighted to be about proportional to its time.
    pub effort: usize,
    sums: Vec<Scalar>,
    queued: Vec<bool>,
    heap: Vec<Entry>,
    places: Vec<Id>,
}

impl Drop for Dividend<'_> {
    fn drop(&mut self) {
        self.sums.drain(..).for_each(Scalar::discard);
    }
}

impl<'a> Dividend<'a> {
    pub fn new(run: &'a Run, algebra: &'a Algebra, grading: &'a Grading, rank: usize) -> Self {
        let (sums, queued, heap, places) =
            (Vec::with_capacity(256), Vec::with_capacity(256), Vec::with_capacity(32), Vec::with_capacity(32));
        let table = Table::new(&algebra.order, grading, rank);
        Self {
            run,
            domain: &*algebra.domain,
            table,
            cut: None,
            budget: usize::MAX,
            effort: 0,
            sums,
            queued,
            heap,
            places,
        }
    }

    /// Starts afresh, without a budget.
    pub fn clear(&mut self) {
        while self.pop().is_some() {}
        self.budget = usize::MAX;
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        if self.budget != usize::MAX {
            self.budget = self.budget.saturating_sub(work);
        }
        ensure!(self.budget > 0, Limit, "the budget of a trial computation ran out");
        Ok(())
    }

    pub fn import(&mut self, vector: &'a Vector) -> Result<Row<'a>> {
        let monomials = self.table.intern_all(self.run, &vector.monomials)?;
        Ok(Row { monomials, coefficients: Cow::Borrowed(&vector.coefficients), size: vector.size() })
    }

    pub fn take(&mut self, vector: Vector) -> Result<Row<'a>> {
        let monomials = self.table.intern_all(self.run, &vector.monomials)?;
        Ok(Row { monomials, size: vector.size(), coefficients: vector.coefficients.into() })
    }

    pub fn export(&self, row: Row) -> Vector {
        Vector { monomials: self.table.export(row.monomials), coefficients: row.coefficients.into_owned() }
    }

    /// Adds `factor · multiplier · row`, without the first `skipped` terms of the row.
    pub fn add(&mut self, factor: &Scalar, multiplier: Id, row: &Row, skipped: usize) -> Result<()> {
        let (work, length) = (row.size.saturating_mul(factor.size()), row.monomials.len());
        self.spend(work)?;
        // A long number costs far more than a short one, and each further word far less.
        self.effort += 8 + length + (2 * (work - length)).min(6 * length) + work / 16;
        let (monomials, coefficients) = (&row.monomials[skipped..], &row.coefficients[skipped..]);
        let Some(room) = self.cut.map(|cut| cut - self.table.degree(multiplier)) else {
            return self.add_terms(factor, multiplier, monomials, coefficients, row.size);
        };
        let kept = || monomials.iter().zip(coefficients).filter(|term| self.table.degree(*term.0) <= room);
        let (monomials, coefficients) =
            (interrupt::collect(kept().map(|term| *term.0)), interrupt::collect(kept().map(|term| term.1.clone())));
        self.add_terms(factor, multiplier, &monomials, &coefficients, row.size)
    }

    fn add_terms(
        &mut self,
        factor: &Scalar,
        multiplier: Id,
        monomials: &[Id],
        coefficients: &[Scalar],
        size: usize,
    ) -> Result<()> {
        self.table.products(self.run, multiplier, monomials, &mut self.places)?;
        if self.sums.len() < self.table.len() {
            interrupt::resize(&mut self.sums, self.table.len() + 32, Scalar::ZERO);
            self.queued.resize(self.sums.len(), false);
        }
        interrupt::grow(&mut self.heap, self.places.len());
        for index in 0..self.places.len() {
            let id = self.places[index];
            if !std::mem::replace(&mut self.queued[id as usize], true) {
                let entry = (self.table.key(id), id);
                self.heap.push(entry);
                let last = self.heap.len() - 1;
                rise(&self.table, &mut self.heap, last, entry);
                self.run.tick(4)?;
            }
        }
        self.domain.scatter_polled(self.run, &mut self.sums, &self.places, factor, coefficients, size)
    }

    /// Removes the largest term.
    fn pop(&mut self) -> Option<(Id, Scalar)> {
        loop {
            let (largest, last) = (self.heap.first()?.1, self.heap.pop()?);
            if !self.heap.is_empty() {
                let place = sink(&self.table, &mut self.heap);
                rise(&self.table, &mut self.heap, place, last);
            }
            self.queued[largest as usize] = false;
            let coefficient = std::mem::take(&mut self.sums[largest as usize]);
            if !coefficient.is_zero() {
                return Some((largest, coefficient));
            }
            coefficient.discard();
        }
    }

    /// The divisor for a term: the first over a field. Otherwise the one with the least leading
    /// coefficient, unless only another divides exactly.
    fn divisor(&self, heads: &Heads, id: Id, coefficient: &Scalar) -> Option<(u32, Scalar, Scalar)> {
        let (domain, mut divisors) = (self.domain, heads.divisors(&self.table, id));
        let mut least = divisors.next()?;
        if heads[least].coefficient.is_one() {
            return Some((least, coefficient.clone(), Scalar::ZERO));
        }
        for other in divisors {
            if domain.compare_norms(&heads[other].coefficient, &heads[least].coefficient).is_lt() {
                least = other;
            }
        }
        let (quotient, remainder) = domain.divide(coefficient, &heads[least].coefficient);
        let exact = |&other: &u32| other != least && domain.divides(&heads[other].coefficient, coefficient);
        match if remainder.is_zero() { None } else { heads.divisors(&self.table, id).find(exact) } {
            Some(other) => Some((other, domain.divide(coefficient, &heads[other].coefficient).0, Scalar::ZERO)),
            None => (!quotient.is_zero()).then_some((least, quotient, remainder)),
        }
    }

    /// Empties the dividend and returns its remainder, after the terms of `start`. `step` is told
    /// of each element, multiplier and quotient, and must subtract that multiple without its head.
    pub fn reduce(
        &mut self,
        heads: &Heads,
        start: Row<'a>,
        mut step: impl FnMut(&mut Self, u32, Id, Scalar) -> Result<()>,
    ) -> Result<Row<'a>> {
        let (mut monomials, mut coefficients) = (start.monomials, start.coefficients.into_owned());
        while let Some((id, mut coefficient)) = self.pop() {
            let candidates = heads.at(self.table.position(id)).len();
            self.run.tick(8 + candidates / 8)?;
            self.spend(candidates / 16)?;
            self.effort += 4 + candidates / 4;
            if candidates > 0
                && let Some((element, quotient, remainder)) = self.divisor(heads, id, &coefficient)
            {
                let multiplier = self.table.quotient(id, heads[element].monomial)?;
                step(self, element, multiplier, quotient)?;
                std::mem::replace(&mut coefficient, remainder).discard();
            }
            if !coefficient.is_zero() {
                if monomials.is_empty() {
                    monomials.reserve(self.heap.len() + 4);
                    coefficients.reserve(self.heap.len() + 4);
                }
                monomials.push(id);
                coefficients.push(coefficient);
            } else {
                coefficient.discard();
            }
        }
        Ok(Row { monomials, size: coefficients.iter().map(Scalar::size).sum(), coefficients: coefficients.into() })
    }
}

/// Divides any number of vectors by one list.
pub struct Divider<'a> {
    dividend: Dividend<'a>,
    heads: Heads,
    /// The nonzero divisors with their places in the list; each is interned when first used.
    divisors: Vec<(usize, &'a Vector, Option<Row<'a>>)>,
}

impl<'a> Divider<'a> {
    /// Under a local order, `cut` must bound the degree, by `grading`.
    pub fn new(
        run: &'a Run,
        algebra: &'a Algebra,
        list: Span<'a>,
        grading: &'a Grading,
        cut: Option<i64>,
    ) -> Result<Self> {
        let mut divider = Self {
            dividend: Dividend::new(run, algebra, grading, list.rows),
            heads: Heads::default(),
            divisors: Vec::new(),
        };
        divider.dividend.cut = cut;
        for (index, vector) in list.columns.iter().enumerate() {
            if let Some((lead, coefficient)) = vector.lead() {
                run.tick(8 + lead.len())?;
                let monomial = divider.dividend.table.intern(lead)?;
                divider.heads.push(
                    &divider.dividend.table,
                    Head { monomial, coefficient: coefficient.clone(), excess: 0, single: false },
                );
                divider.divisors.push((index, vector, None));
            }
        }
        Ok(divider)
    }

    /// Returns the remainder. The terms of the quotients go to `quotients`, not yet sorted.
    pub fn divide(&mut self, vector: &'a Vector, mut quotients: Option<&mut Vector>) -> Result<Vector> {
        let (row, one) = (self.dividend.import(vector)?, self.dividend.table.one(0)?);
        self.dividend.add(&Scalar::ONE, one, &row, 0)?;
        let remainder =
            self.dividend.reduce(&self.heads, Row::default(), |dividend, element, multiplier, quotient| {
                let (index, divisor, row) = &mut self.divisors[element as usize];
                let row = match row {
                    Some(row) => row,
                    None => row.insert(dividend.import(divisor)?),
                };
                dividend.add(&dividend.domain.neg(&quotient), multiplier, row, 1)?;
                if let Some(quotients) = quotients.as_deref_mut() {
                    let monomial = quotients.monomials.push_one();
                    monomial.copy_from_slice(dividend.table.get(multiplier));
                    monomial[0] = *index as u32;
                    quotients.coefficients.push(quotient);
                }
                Ok(())
            })?;
        Ok(self.dividend.export(remainder))
    }
}

/// The remainders of vectors by a list, under a global order.
pub fn remainders(run: &Run, algebra: &Algebra, list: Span, vectors: &[Vector]) -> Result<Vec<Vector>> {
    let grading = Grading::default();
    let mut divider = Divider::new(run, algebra, list, &grading, None)?;
    interrupt::try_collect(vectors.iter().map(|vector| divider.divide(vector, None)))
}
