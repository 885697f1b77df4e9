//! A vector while it is divided by a list, one step at a time, over any domain.
//!
//! A step costs the length of the divisor. Over a Euclidean domain each coefficient is brought to
//! its least remainder. Each monomial remembers its divisor and, once it has been
//! reduced twice, the monomials of that multiple.

use super::heads::Heads;
use super::sums::{Arithmetic, Row, Sums};
use crate::algebra::{Algebra, Vector};
use crate::coefficient::{Domain, Integers, Scalar};
use crate::monomial::{Grading, Id, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::borrow::Cow;

const NONE: u32 = u32::MAX;
/// The products that are remembered at one time.
const REMEMBERED: usize = 1 << 23;

/// What is known about a monomial.
#[derive(Clone, Copy)]
struct Memo {
    /// Its divisor if `divided`, and otherwise the number of elements that do not divide it.
    element: u32,
    divided: bool,
    /// Outside fields, the number of elements among which `element` is the best.
    seen: u32,
    /// The row that last reduced it, and where the monomials of that multiple are.
    serial: u32,
    start: u32,
}

const UNKNOWN: Memo = Memo { element: 0, divided: false, seen: 0, serial: 0, start: NONE };

/// A term that has been taken from the dividend, and the element whose multiple is to follow it.
pub struct Step {
    pub element: u32,
    pub monomial: Id,
    /// With cleared coefficients, the term's own.
    pub quotient: Scalar,
}

/// A multiple of the row with this serial.
pub struct Multiple {
    pub factor: Scalar,
    pub multiplier: Id,
    pub serial: u32,
}

pub struct Dividend<'a> {
    /// If present, the multiples that have been added.
    pub log: Option<Vec<Multiple>>,
    pub run: &'a Run<'a>,
    pub table: Table<'a>,
    pub sums: Sums<'a>,
    /// Terms of a higher degree are dropped.
    pub cut: Option<i64>,
    /// If present, no divisor's multiple may have a term of a higher degree, and a short one of a low écart is taken.
    /// Over a field, the tail is then reduced by single terms alone.
    pub sugar: Option<i64>,
    /// The size of each element, for that choice.
    pub sizes: Vec<usize>,
    /// Whether an element is a single term.
    pub has_terms: bool,
    is_field: bool,
    /// The remainder so far.
    monomials: Vec<Id>,
    coefficients: Vec<Scalar>,
    /// By what all has been multiplied, to keep it integral.
    factor: Scalar,
    memos: Vec<Memo>,
    remembered: Vec<Id>,
    places: Vec<Id>,
}

impl<'a> Dividend<'a> {
    pub fn new(run: &'a Run, algebra: &'a Algebra, arithmetic: Arithmetic, grading: &'a Grading, rank: usize) -> Self {
        let (monomials, coefficients, memos) = (Vec::with_capacity(32), Vec::with_capacity(32), Vec::new());
        let (remembered, places) = (Vec::new(), Vec::with_capacity(32));
        Self {
            run,
            table: Table::new(&algebra.order, grading, rank),
            sums: Sums::new(run, &*algebra.domain, arithmetic),
            cut: None,
            log: None,
            sugar: None,
            sizes: Vec::new(),
            has_terms: false,
            is_field: algebra.domain.kind().is_field(),
            monomials,
            coefficients,
            factor: Scalar::ONE,
            memos,
            remembered,
            places,
        }
    }

    /// A row that is the vector, up to a unit.
    pub fn import(&mut self, vector: &'a Vector) -> Result<Row<'a>> {
        let monomials = self.table.intern_all(self.run, &vector.monomials)?;
        Ok(self.sums.row(monomials, Cow::Borrowed(&vector.coefficients))?.0)
    }

    pub fn take(&mut self, vector: Vector) -> Result<Row<'a>> {
        let monomials = self.table.intern_all(self.run, &vector.monomials)?;
        Ok(self.sums.row(monomials, vector.coefficients.into())?.0)
    }

    /// A normalised row as a vector.
    pub fn export(&self, row: Row) -> Result<Vector> {
        let lead = row.lead();
        self.export_over(row, &lead)
    }

    fn export_over(&self, row: Row, factor: &Scalar) -> Result<Vector> {
        self.run.spend(20 * row.monomials.len());
        let monomials = self.table.export(row.monomials.iter().copied());
        Ok(Vector { monomials, coefficients: self.sums.coefficients(row, factor)? })
    }

    /// Starts with a vector, whose terms may be in any order.
    pub fn load(&mut self, vector: &'a Vector) -> Result<()> {
        let monomials = self.table.intern_all(self.run, &vector.monomials)?;
        let row;
        (row, self.factor) = match self.cut {
            None => self.sums.row(monomials, Cow::Borrowed(&vector.coefficients))?,
            Some(cut) => {
                let terms = monomials.into_iter().zip(&vector.coefficients);
                let kept =
                    terms.filter(|term| self.table.degree(term.0) <= cut).map(|(id, scalar)| (id, scalar.clone()));
                let (monomials, coefficients): (_, Vec<_>) = kept.unzip();
                self.sums.row(monomials, coefficients.into())?
            }
        };
        self.sums.add(&self.table, &row.monomials, &Scalar::ONE, &row, 0)
    }

    /// Starts with a row whose head is to stay.
    pub fn load_tail(&mut self, row: &Row) -> Result<()> {
        self.keep(row.monomials[0], row.lead());
        let one = self.table.one(0)?;
        self.add(&Scalar::ONE, one, row, 1)
    }

    /// Adds `factor · multiplier · row`, without the first `skipped` terms of the row.
    pub fn add(&mut self, factor: &Scalar, multiplier: Id, row: &Row, skipped: usize) -> Result<()> {
        if let Some(log) = &mut self.log {
            interrupt::push(log, Multiple { factor: factor.clone(), multiplier, serial: row.serial });
        }
        let (table, mut first) = (&mut self.table, skipped);
        let room = self.cut.map(|cut| cut - table.degree(multiplier));
        while first < row.monomials.len() {
            let rest = &row.monomials[first..];
            let count = room.and_then(|room| rest.iter().position(|&id| table.degree(id) > room)).unwrap_or(rest.len());
            if count > 0 {
                table.products(self.run, multiplier, &rest[..count], &mut self.places)?;
                self.sums.add(table, &self.places, factor, row, first)?;
            }
            first += count.max(1);
        }
        Ok(())
    }

    #[inline]
    fn keep(&mut self, monomial: Id, coefficient: Scalar) {
        interrupt::push(&mut self.monomials, monomial);
        interrupt::push(&mut self.coefficients, coefficient);
    }

    /// Moves terms to the remainder, until one has a divisor.
    #[inline]
    pub fn next_step(&mut self, heads: &Heads) -> Result<Option<Step>> {
        while let Some((monomial, mut coefficient)) = self.sums.pop(&self.table) {
            if !self.is_field {
                let step = self.best_step(heads, monomial, &mut coefficient)?;
                if coefficient.is_zero() {
                    coefficient.discard()
                } else {
                    self.keep(monomial, coefficient)
                }
                if step.is_none() {
                    continue;
                }
                return Ok(step);
            } else if (self.sugar.is_none() || self.monomials.is_empty() || self.has_terms)
                && let Some(element) = self.first_divisor(heads, monomial)?
            {
                let lead = &heads[element].coefficient;
                let is_own = lead.is_one() || self.sums.arithmetic == Arithmetic::Cleared;
                let quotient = if is_own { coefficient } else { self.sums.ring.divide(&coefficient, lead).0 };
                return Ok(Some(Step { element, monomial, quotient }));
            }
            self.keep(monomial, coefficient);
        }
        Ok(None)
    }

    /// Whether a head divides one of the monomials.
    pub fn may_reduce(&mut self, heads: &Heads, monomials: &[Id]) -> Result<bool> {
        self.run.work(4 * monomials.len())?;
        for &id in monomials {
            if self.first_divisor(heads, id)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The elements that may reduce a monomial.
    #[inline]
    fn divisors<'b>(&'b self, heads: &'b Heads, id: Id) -> impl Iterator<Item = u32> + 'b {
        let ecart = self.sugar.map_or(i64::MAX, |sugar| sugar - self.table.degree(id));
        heads.divisors(&self.table, id).filter(move |&element| heads[element].excess <= ecart)
    }

    /// The oldest active element whose head divides, unless there is a sugar.
    #[inline]
    fn first_divisor(&mut self, heads: &Heads, id: Id) -> Result<Option<u32>> {
        if self.sugar.is_some() {
            self.run.work(20 + 2 * heads.at(self.table.position(id)).len())?;
            let size = |&element: &u32| self.sizes[element as usize];
            let divisors = self.divisors(heads, id).filter(|own| self.monomials.is_empty() || size(own) == 1);
            return Ok(divisors.min_by_key(|own| size(own).saturating_mul(1 + heads[*own].excess as usize)));
        }
        if self.memos.len() < self.table.len() {
            interrupt::resize(&mut self.memos, self.table.len().next_multiple_of(128), UNKNOWN);
        }
        let memo = &mut self.memos[id as usize];
        if memo.divided && heads.successor(memo.element).is_none() {
            return Ok(Some(memo.element));
        } else if memo.element as usize == heads.len() {
            return Ok(None);
        }
        let (found, tried) = heads.first_divisor(&self.table, id, memo.element);
        (memo.element, memo.divided) = (found.unwrap_or(heads.len() as u32), found.is_some());
        self.run.work(10 + tried)?;
        Ok(found)
    }

    /// Divides by the least leading coefficient, unless only another divides exactly. The remainder is left.
    #[inline]
    fn best_step(&mut self, heads: &Heads, monomial: Id, coefficient: &mut Scalar) -> Result<Option<Step>> {
        let domain = self.sums.ring;
        let Some(mut element) = self.least_divisor(heads, monomial)? else { return Ok(None) };
        let lead = &heads[element].coefficient;
        if lead.is_one() {
            return Ok(Some(Step { element, monomial, quotient: std::mem::take(coefficient) }));
        } else if domain.compare_norms(coefficient, lead).is_ge() && !domain.divides(lead, coefficient) {
            self.run.work(20 + heads.at(self.table.position(monomial)).len())?;
            let divides = |&other: &u32| domain.divides(&heads[other].coefficient, coefficient);
            element = self.divisors(heads, monomial).find(divides).unwrap_or(element);
        }
        let quotient = domain.reduce(coefficient, &heads[element].coefficient);
        Ok(if quotient.is_zero() { (quotient.discard(), None).1 } else { Some(Step { element, monomial, quotient }) })
    }

    /// The oldest of the divisors with the least leading coefficient. Each head is looked at once.
    #[inline]
    fn least_divisor(&mut self, heads: &Heads, id: Id) -> Result<Option<u32>> {
        match self.memos.get(id as usize).filter(|memo| memo.seen as usize == heads.len() && self.sugar.is_none()) {
            Some(memo) => self.run.work(10).map(|()| memo.divided.then_some(memo.element)),
            None => self.find_least_divisor(heads, id),
        }
    }

    #[inline(never)]
    fn find_least_divisor(&mut self, heads: &Heads, id: Id) -> Result<Option<u32>> {
        let domain = self.sums.ring;
        let compare = |&a: &u32, &b: &u32| domain.compare_norms(&heads[a].coefficient, &heads[b].coefficient);
        if self.sugar.is_some() {
            self.run.work(20 + 2 * heads.at(self.table.position(id)).len())?;
            return Ok(self.divisors(heads, id).min_by(compare));
        }
        if self.memos.len() < self.table.len() {
            interrupt::resize(&mut self.memos, self.table.len().next_multiple_of(128), UNKNOWN);
        }
        let memo = &mut self.memos[id as usize];
        // An element that has been retired has a later divisor that is as good.
        let known = memo.divided.then_some(memo.element).filter(|&element| heads.successor(element).is_none());
        let (later, tried) = heads.later_divisors(&self.table, id, memo.seen);
        let found = known.into_iter().chain(later).min_by(compare);
        (memo.element, memo.divided, memo.seen) = (found.unwrap_or(0), found.is_some(), heads.len() as u32);
        self.run.work(30 + tried).map(|()| found)
    }

    /// Subtracts the step's multiple of its element's row, whose head has been dealt with.
    #[inline]
    pub fn subtract(&mut self, Step { monomial, quotient: mut factor, .. }: Step, row: &Row) -> Result<()> {
        match self.sums.arithmetic {
            Arithmetic::Cleared if !row.scalars[0].is_one() => factor = self.clear(&factor, &row.scalars[0])?,
            Arithmetic::Cleared => Integers.negate(&mut factor),
            Arithmetic::Words(prime) => {
                if let Scalar::Small(residue) = &mut factor {
                    *residue = prime as i64 - *residue;
                }
            }
            Arithmetic::Scalars => self.sums.ring.negate(&mut factor),
        }
        let (length, memo) = (row.monomials.len() - 1, self.memos.get(monomial as usize).copied());
        let known = memo.filter(|memo| memo.serial == row.serial && self.cut.is_none() && self.log.is_none());
        if let Some(Memo { start, .. }) = known.filter(|memo| memo.start != NONE) {
            self.sums.add(&self.table, &self.remembered[start as usize..][..length], &factor, row, 1)?;
        } else if length > 0 || self.log.is_some() {
            let multiplier = self.table.quotient(monomial, row.monomials[0])?;
            self.add(&factor, multiplier, row, 1)?;
            if memo.is_some() && length > 4 {
                self.remember(monomial, row.serial, known.is_some());
            }
        }
        factor.discard();
        Ok(())
    }

    /// Scales all, so that a multiple of `lead` cancels the coefficient. Returns that multiple's factor.
    fn clear(&mut self, coefficient: &Scalar, lead: &Scalar) -> Result<Scalar> {
        self.run.work(30 + 8 * (lead.size() - 1) * coefficient.size())?;
        let [scale, factor] = Integers::cancelling(coefficient, lead);
        if !scale.is_one() {
            self.sums.scale(&scale, &mut self.coefficients)?;
            Integers::multiply(&mut self.factor, &scale);
        }
        Ok(factor)
    }

    fn remember(&mut self, id: Id, serial: u32, is_repeated: bool) {
        if is_repeated && self.remembered.len() + self.places.len() > REMEMBERED {
            self.remembered.clear();
            self.memos.iter_mut().for_each(|memo| memo.start = NONE);
        }
        let memo = &mut self.memos[id as usize];
        (memo.serial, memo.start) = (serial, if is_repeated { self.remembered.len() as u32 } else { NONE });
        if is_repeated {
            interrupt::append(&mut self.remembered, &self.places);
        }
    }

    /// The remainder, up to a unit, once no step is left.
    pub fn remainder(&mut self) -> Result<Row<'a>> {
        self.factor = Scalar::ONE;
        self.sums.tidy(&self.table)?;
        self.run.expect(24 * self.monomials.len())?;
        let row = self.sums.take(&self.monomials, &mut self.coefficients);
        self.monomials.clear();
        Ok(row)
    }

    /// The remainder itself.
    pub fn exact_remainder(&mut self) -> Result<Vector> {
        let factor = self.factor.clone();
        self.remainder().and_then(|row| self.export_over(row, &factor))
    }
}
