//! The coefficients of the plain engine: how rows store them, and how multiples of rows are summed.

use crate::algebra::{Algebra, cleared};
use crate::coefficient::{Accumulator, Domain, Integers, Kind, Scalar, ratios};
use crate::monomial::{Id, Queue, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    /// Residues modulo a prime below 2^31, summed in a word and reduced only when they are read.
    Words(u64),
    /// Integers that stand for rational numbers, up to one factor. No sum needs a gcd.
    Cleared,
    /// The domain's own.
    Scalars,
}

impl Arithmetic {
    pub fn of(algebra: &Algebra) -> Self {
        match (algebra.domain.kind(), algebra.domain.modulus().and_then(|modulus| modulus.to_i32())) {
            (Kind::PrimeField, Some(prime)) => Self::Words(prime as u64),
            (Kind::Rationals, _) => Self::Cleared,
            _ => Self::Scalars,
        }
    }
}

/// A vector over a table, in decreasing order.
#[derive(Clone, Default)]
pub struct Row<'a> {
    pub monomials: Vec<Id>,
    /// The coefficients, unless they are `words`.
    pub scalars: Cow<'a, [Scalar]>,
    words: Vec<u32>,
    pub size: usize,
    /// Tells this row from every other of one computation.
    pub serial: u32,
}

impl Row<'_> {
    #[inline]
    pub fn lead(&self) -> Scalar {
        self.words.first().map_or_else(|| self.scalars[0].clone(), |&word| Scalar::Small(word.into()))
    }
}

/// A sum of terms: an array indexed by interned monomials, with a queue of those in use.
pub struct Sums<'a> {
    run: &'a Run<'a>,
    pub arithmetic: Arithmetic,
    /// Where coefficients are multiplied and added.
    pub ring: &'a dyn Domain,
    queue: Queue,
    /// The sums as words, of which only those outside the queue are zero; or else as scalars.
    words: Vec<u64>,
    scalars: Accumulator<'a>,
    rows: u32,
}

impl<'a> Sums<'a> {
    pub fn new(run: &'a Run, domain: &'a dyn Domain, arithmetic: Arithmetic) -> Self {
        let (ring, scalars) = match arithmetic {
            Arithmetic::Cleared => (&Integers as &dyn Domain, Accumulator::scalable()),
            _ => (domain, Accumulator::new(domain)),
        };
        Self { run, arithmetic, ring, queue: Queue::default(), words: Vec::new(), scalars, rows: 0 }
    }

    /// A row of coefficients that are in the engine's form already. They are moved out.
    pub fn take(&mut self, monomials: &[Id], coefficients: &mut Vec<Scalar>) -> Row<'a> {
        self.rows = self.rows.wrapping_add(1);
        let mut row = Row { monomials: monomials.to_vec(), serial: self.rows, size: monomials.len(), ..Row::default() };
        if let Arithmetic::Words(_) = self.arithmetic {
            row.words = coefficients.drain(..).map(|residue| (word(&residue), residue.discard()).0).collect();
        } else {
            row.size = coefficients.iter().map(Scalar::size).sum();
            row.scalars = coefficients.drain(..).collect();
        }
        row
    }

    /// A row, and the factor by which it is a multiple of the given coefficients.
    pub fn row(&mut self, monomials: Vec<Id>, mut scalars: Cow<'a, [Scalar]>) -> Result<(Row<'a>, Scalar)> {
        let (mut words, mut factor) = (Vec::new(), Scalar::ONE);
        match self.arithmetic {
            Arithmetic::Words(_) => words = interrupt::collect(std::mem::take(&mut scalars).iter().map(word)),
            Arithmetic::Cleared => {
                if let (Cow::Owned(numerators), denominator) = cleared(self.run, &scalars)? {
                    (scalars, factor) = (numerators.into(), denominator);
                }
            }
            Arithmetic::Scalars => {}
        }
        self.rows = self.rows.wrapping_add(1);
        let size = words.len() + scalars.iter().map(Scalar::size).sum::<usize>();
        Ok((Row { monomials, scalars, words, size, serial: self.rows }, factor))
    }

    /// A row's coefficients in the domain. If they are cleared, they are divided by `factor`.
    pub fn coefficients(&self, row: Row, factor: &Scalar) -> Result<Vec<Scalar>> {
        if let Arithmetic::Words(_) = self.arithmetic {
            return Ok(interrupt::collect(row.words.iter().map(|&word| Scalar::Small(word.into()))));
        }
        let mut scalars = row.scalars.into_owned();
        if self.arithmetic == Arithmetic::Cleared && !factor.is_one() {
            self.run.spend(scalars.iter().map(|scalar| 150 + 3 * self.scalars.cost(scalar.size(), factor)).sum());
            if factor.is_negative() {
                scalars.iter_mut().for_each(|scalar| *scalar = Integers.neg(scalar));
            }
            ratios::divide_all(self.run, &mut scalars, &factor.numerator().abs())?;
        }
        Ok(scalars)
    }

    /// Makes a row the chosen one among its multiples by units.
    pub fn normalise(&self, row: &mut Row) -> Result<()> {
        let (ring, lead) = (self.ring, row.lead());
        let mut unit = ring.normalizer(&lead);
        if self.arithmetic == Arithmetic::Cleared {
            let mut content = ring.mul(&lead, &unit);
            for scalar in row.scalars.iter().skip(1).rev() {
                if content.is_one() {
                    break;
                }
                self.run.work(40 + 4 * self.scalars.cost(scalar.size(), &content))?;
                content = ring.gcd(&content, scalar);
            }
            unit = ring.mul(&unit, &content);
        }
        if unit.is_one() {
            return Ok(());
        } else if let Arithmetic::Words(prime) = self.arithmetic {
            let unit = u64::from(word(&unit));
            row.words.iter_mut().for_each(|word| *word = (u64::from(*word) * unit % prime) as u32);
            return self.run.work(100 + 4 * row.size);
        }
        for scalar in row.scalars.to_mut() {
            self.run.work(20 + self.scalars.cost(scalar.size(), &unit))?;
            *scalar = if self.arithmetic == Arithmetic::Cleared {
                Integers.reduce(scalar, &unit)
            } else {
                ring.mul(scalar, &unit)
            };
        }
        row.size = row.scalars.iter().map(Scalar::size).sum();
        Ok(())
    }

    /// Adds `factor` times the row's coefficients from `first` on, one at each of the places.
    #[inline]
    pub fn add(&mut self, table: &Table, places: &[Id], factor: &Scalar, row: &Row, first: usize) -> Result<()> {
        let mut work = 0;
        let Arithmetic::Words(prime) = self.arithmetic else {
            self.scalars.open(table.len(), places, |place, is_new| work += self.queue.push(table, place, is_new));
            self.run.work(work)?;
            let size = if row.size == row.monomials.len() {
                places.len()
            } else {
                row.size * places.len() / row.monomials.len()
            };
            return self.scalars.add(self.run, places, factor, &row.scalars[first..], size);
        };
        if self.words.len() < table.len() {
            interrupt::resize(&mut self.words, table.len().next_multiple_of(128), 0);
        }
        let (words, factor, fold) =
            (&mut self.words[..], u64::from(word(factor)), prime << (prime.leading_zeros() - 1));
        for (&place, &term) in places.iter().zip(&row.words[first..]) {
            let sum = &mut words[place as usize];
            work += self.queue.push(table, place, *sum == 0);
            // A sum stays positive, and below 2^63.
            let new = *sum + factor * u64::from(term);
            *sum = if new >> 63 == 0 { new } else { new - fold };
        }
        self.run.work(20 + work + 2 * places.len())
    }

    /// [`Accumulator::wrap`].
    pub fn wrap(&mut self, bits: u32) {
        self.scalars.wrap(bits);
    }

    /// Prepares for further sums. None may be under way.
    pub fn tidy(&mut self, table: &Table) -> Result<()> {
        self.queue.tidy(self.run, table)
    }

    /// Multiplies all the sums, and further scalars.
    pub fn scale(&mut self, factor: &Scalar, further: &mut [Scalar]) -> Result<()> {
        let scale = |scalar: &mut Scalar| {
            Integers::multiply(scalar, factor);
            self.run.work(if scalar.size() == 1 { 4 } else { 20 + scalar.size() * factor.size() / 2 })
        };
        self.queue.iter().try_for_each(|id| scale(self.scalars.get_mut(id)))?;
        further.iter_mut().try_for_each(scale)
    }

    /// Removes the largest term.
    #[inline]
    pub fn pop(&mut self, table: &Table) -> Option<(Id, Scalar)> {
        loop {
            let id = self.queue.pop(table)?;
            let coefficient = match self.arithmetic {
                Arithmetic::Words(prime) => {
                    Scalar::Small((std::mem::take(&mut self.words[id as usize]) % prime) as i64)
                }
                _ => self.scalars.take(id),
            };
            if !coefficient.is_zero() {
                return Some((id, coefficient));
            }
            coefficient.discard();
        }
    }
}

#[inline]
fn word(residue: &Scalar) -> u32 {
    let Scalar::Small(residue) = residue else { unreachable!("a residue of a small prime is small") };
    *residue as u32
}
