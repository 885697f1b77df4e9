//! Polynomials in the parameters, over ZZ or GF(p), with interned monomials.
//!
//! Most have a few terms, so an operation must cost little beyond its products of terms.

use crate::algebra::cleared;
use crate::coefficient::{Accumulator, Domain, Expansion, Scalar};
use crate::monomial::{Grading, Heap, Id, Order, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// The monomial 1.
pub const ONE: Id = 0;

/// Terms in decreasing order.
#[derive(Clone, Default)]
pub struct Polynomial {
    pub monomials: Vec<Id>,
    pub numbers: Vec<Scalar>,
}

impl Polynomial {
    pub fn one() -> Self {
        Self { monomials: vec![ONE], numbers: vec![Scalar::ONE] }
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    pub fn size(&self) -> usize {
        self.numbers.iter().map(Scalar::size).sum()
    }

    fn push(&mut self, monomial: Id, number: Scalar) {
        interrupt::push(&mut self.monomials, monomial);
        interrupt::push(&mut self.numbers, number);
    }
}

pub struct Ring<'a> {
    pub run: &'a Run<'a>,
    pub numbers: &'a dyn Domain,
    pub table: Table<'a>,
    /// A sum under way, by monomial, and the monomials that it has touched.
    sums: Accumulator<'a>,
    touched: Vec<Id>,
    places: Vec<Id>,
    heap: Heap,
}

impl<'a> Ring<'a> {
    pub fn new(run: &'a Run, numbers: &'a dyn Domain, order: &'a Order, grading: &'a Grading) -> Result<Self> {
        let (mut table, (touched, places, heap)) = (Table::new(order, grading, 1), Default::default());
        let sums = Accumulator::new(numbers);
        table.one(0)?;
        Ok(Self { run, numbers, table, sums, touched, places, heap })
    }

    /// The terms without denominators, and the number that they were multiplied by.
    pub fn import(&mut self, terms: Expansion) -> Result<(Polynomial, Scalar)> {
        self.run.work(100 * terms.len())?;
        let monomials = terms.iter().map(|term| self.table.intern(&[&[0], &term.0[..]].concat()));
        let (monomials, numbers) =
            (interrupt::try_collect(monomials)?, interrupt::collect(terms.into_iter().map(|term| term.1)));
        let (numbers, denominator) = cleared(self.run, &numbers)?;
        Ok((Polynomial { monomials, numbers: numbers.into_owned() }, denominator))
    }

    pub fn export(&self, Polynomial { monomials, numbers }: Polynomial) -> Expansion {
        self.run.spend(60 * monomials.len());
        interrupt::collect(monomials.into_iter().zip(numbers).map(|(id, number)| {
            let mut exponents = vec![0; self.table.order.variables];
            self.table.get(id).unpack(&mut exponents);
            (exponents, number)
        }))
    }

    #[inline]
    pub fn times(&mut self, a: Id, b: Id) -> Result<Id> {
        if a == ONE || b == ONE { Ok(a.max(b)) } else { self.table.product(a, b) }
    }

    #[inline]
    pub fn over(&mut self, monomial: Id, divisor: Id) -> Result<Id> {
        if divisor == ONE { Ok(monomial) } else { self.table.quotient(monomial, divisor) }
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Result<Id> {
        match (self.table.divides(a, b), self.table.divides(b, a)) {
            (true, _) => Ok(b),
            (_, true) => Ok(a),
            _ => self.table.lcm(a, b),
        }
    }

    /// Adds a term times some terms of this size to the sum, and leaves their monomials in `places`.
    #[inline]
    fn scatter(&mut self, (monomial, number): (Id, &Scalar), terms: (&[Id], &[Scalar]), size: usize) -> Result<()> {
        self.table.products(self.run, monomial, terms.0, &mut self.places)?;
        self.sums.open_into(self.table.len(), &self.places, &mut self.touched);
        self.sums.add(self.run, &self.places, number, terms.1, size)
    }

    /// Adds a term times two polynomials to the sum.
    pub fn add(&mut self, (monomial, number): (Id, &Scalar), a: &Polynomial, b: &Polynomial) -> Result<()> {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let size = long.size();
        for (&id, own) in short.monomials.iter().zip(&short.numbers) {
            let (id, scaled) = (self.times(id, monomial)?, (!number.is_one()).then(|| self.numbers.mul(own, number)));
            self.scatter((id, scaled.as_ref().unwrap_or(own)), (&long.monomials, &long.numbers), size)?;
        }
        Ok(())
    }

    /// The sum, which starts again at zero.
    pub fn take(&mut self) -> Result<Polynomial> {
        let Self { table, touched, sums, .. } = self;
        self.run.work(80 + 20 * touched.len())?;
        // They come in sorted runs, which the stable sort finds.
        match touched.len() {
            ..1024 => touched.sort_by(|&a, &b| table.compare(b, a)),
            _ => table.sort(touched),
        }
        let mut sum =
            Polynomial { monomials: interrupt::array(touched.len()), numbers: interrupt::array(touched.len()) };
        for id in touched.drain(..) {
            let number = sums.take(id);
            if number.is_zero() { number.discard() } else { sum.push(id, number) }
        }
        Ok(sum)
    }

    pub fn product(&mut self, term: (Id, &Scalar), a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.add(term, a, b)?;
        self.take()
    }

    /// The quotient by a polynomial without content, if it is exact. Most others are refuted by their ends.
    pub fn divided(&mut self, own: &Polynomial, divisor: &Polynomial) -> Result<Option<Polynomial>> {
        let fits = |ours: usize, theirs: usize| {
            self.table.divides(divisor.monomials[theirs], own.monomials[ours])
                && self.divides(&divisor.numbers[theirs], &own.numbers[ours])
        };
        self.run.work(20)?;
        if own.len() < 2 || !fits(0, 0) || !fits(own.len() - 1, divisor.len() - 1) {
            return Ok(None);
        }
        let (tail, lead) = ((&divisor.monomials[1..], &divisor.numbers[1..]), &divisor.numbers[0]);
        let (size, least) = (divisor.size() - lead.size(), own.monomials[own.len() - 1]);
        let (mut quotient, mut next) = (Polynomial::default(), 0);
        // The sum is the quotient so far times the divisor's tail.
        while let Some(&first) = own.monomials.get(next) {
            let id = self.heap.peek().filter(|&id| self.table.compare(id, first).is_gt()).unwrap_or(first);
            if self.heap.peek() == Some(id) {
                self.heap.pop(&self.table);
            }
            let mut number = self.sums.take(id);
            self.numbers.negate(&mut number);
            if id == first {
                self.numbers.add_product(&mut number, &own.numbers[next], &Scalar::ONE);
            }
            next += usize::from(id == first);
            self.run.work(40)?;
            if number.is_zero() {
                continue;
            } else if id == least || !self.table.divides(divisor.monomials[0], id) || !self.divides(lead, &number) {
                return Ok(self.abandon());
            }
            let monomial = self.table.quotient(id, divisor.monomials[0])?;
            let number = if lead.is_one() { number } else { self.numbers.reduce(&mut number, lead) };
            self.scatter((monomial, &number), tail, size)?;
            quotient.push(monomial, number);
            self.touched.drain(..).for_each(|id| self.heap.push(&self.table, id));
            if self.places.last().is_some_and(|&last| self.table.compare(last, least).is_lt()) {
                return Ok(self.abandon());
            }
        }
        Ok(Some(quotient))
    }

    fn abandon(&mut self) -> Option<Polynomial> {
        self.heap.iter().for_each(|id| self.sums.take(id).discard());
        self.heap.clear();
        None
    }

    fn divides(&self, divisor: &Scalar, number: &Scalar) -> bool {
        divisor.is_one() || self.numbers.divides(divisor, number)
    }

    /// Divides by the greatest divisor of a term that divides the polynomial, and returns it. The rest of the term has
    /// a normalised number.
    pub fn cancel(&mut self, own: &mut Polynomial, (mut monomial, number): (Id, &Scalar)) -> Result<(Id, Scalar)> {
        for &id in own.monomials.iter().rev() {
            if monomial == ONE {
                break;
            } else if !self.table.divides(monomial, id) {
                monomial = self.table.gcd(monomial, id)?;
            }
        }
        if monomial != ONE {
            self.run.work(15 * own.len())?;
            own.monomials.iter_mut().try_for_each(|id| self.table.quotient(*id, monomial).map(|new| *id = new))?;
        }
        let (numbers, mut content) = (self.numbers, number.clone());
        if !content.is_one() && !numbers.kind().is_field() {
            for other in &own.numbers {
                self.run.work(15 * content.size() * other.size())?;
                if !numbers.divides(&content, other) {
                    content = numbers.gcd(&content, other);
                    if content.is_one() {
                        break;
                    }
                }
            }
            if content.is_negative() != number.is_negative() {
                content = numbers.neg(&content);
            }
        }
        if !content.is_one() {
            self.run.work(15 * own.size() * content.size())?;
            match numbers.inverse(&content) {
                Some(inverse) => own.numbers.iter_mut().for_each(|own| *own = numbers.mul(own, &inverse)),
                None => own.numbers.iter_mut().for_each(|own| *own = numbers.reduce(own, &content)),
            }
        }
        Ok((monomial, content))
    }

    /// Whether a polynomial that no term divides is g·x + h for a variable x, where g or h is a single term.
    pub fn is_evidently_irreducible(&self, own: &Polynomial) -> bool {
        // For each variable: the terms that have it, and its highest exponent.
        let mut uses = vec![(0, 0); self.table.order.variables];
        self.run.spend(20 * own.len() + uses.len());
        for &id in &own.monomials {
            self.table
                .get(id)
                .for_each(|variable, power| uses[variable] = (uses[variable].0 + 1, uses[variable].1.max(power)));
        }
        uses.contains(&(1, 1)) || uses.contains(&(own.len() - 1, 1))
    }

    /// Makes a polynomial primitive with a normalised lead, and returns the term that it lost.
    pub fn remove_content(&mut self, own: &mut Polynomial) -> Result<(Id, Scalar)> {
        let (monomial, number) = (own.monomials[0], own.numbers[0].clone());
        self.cancel(own, (monomial, &number))
    }
}
