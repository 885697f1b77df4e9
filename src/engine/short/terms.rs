//! Terms of two words: a coded monomial, and a residue or an integer that stands for a rational number.

use crate::algebra::{Algebra, Vector};
use crate::coefficient::{Kind, Scalar, coprime_ratio, word};

pub type Term = (u64, i64);

/// Terms in decreasing order, with what is added to each monomial and the factor of each coefficient.
pub type Multiple<'a> = (&'a [Term], u64, i64);

/// The prime, or 0 for QQ. Whatever outgrows a word gives `None`.
#[derive(Clone, Copy)]
pub struct Numbers(u64);

/// A vector in a buffer that only grows.
#[derive(Default)]
pub struct Buffer {
    room: Vec<Term>,
    length: usize,
}

impl Buffer {
    #[inline]
    pub fn terms(&self) -> &[Term] {
        &self.room[..self.length]
    }

    #[inline]
    fn reserve(&mut self, length: usize) -> &mut [Term] {
        if self.room.len() < length {
            self.room.resize(length.next_multiple_of(64), (0, 0));
        }
        self.length = length;
        &mut self.room[..length]
    }

    pub fn assign(&mut self, terms: &[Term]) {
        self.reserve(terms.len()).copy_from_slice(terms);
    }
}

/// The sum of two multiples, by the functions that multiply the coefficients of each and the one that adds them.
#[inline(always)]
fn merge(
    [(left, shift, _), (right, offset, _)]: [Multiple; 2],
    sum: &mut Buffer,
    (first, second): (impl Fn(i64) -> Option<i64>, impl Fn(i64) -> Option<i64>),
    add: impl Fn(i64, i64) -> Option<i64>,
) -> Option<()> {
    let (terms, mut count, mut left) = (sum.reserve(left.len() + right.len()), 0, left);
    for &(monomial, number) in right {
        let (monomial, mut number) = (monomial.wrapping_add(offset), second(number)?);
        while let [(own, other), rest @ ..] = left
            && own.wrapping_add(shift) >= monomial
        {
            left = rest;
            if own.wrapping_add(shift) == monomial {
                number = add(number, first(*other)?)?;
                break;
            }
            (terms[count], count) = ((own.wrapping_add(shift), first(*other)?), count + 1);
        }
        (terms[count], count) = ((monomial, number), count + usize::from(number != 0));
    }
    for (term, &(own, other)) in terms[count..].iter_mut().zip(left) {
        *term = (own.wrapping_add(shift), first(other)?);
    }
    sum.length = count + left.len();
    Some(())
}

impl Numbers {
    pub fn of(algebra: &Algebra) -> Option<Self> {
        match algebra.domain.kind() {
            Kind::Rationals => Some(Self(0)),
            Kind::PrimeField => algebra.domain.modulus()?.to_i32().map(|prime| Self(prime as u64)),
            _ => None,
        }
    }

    /// The factors that make a term and the head of an element cancel. Modulo a prime the first is 1.
    #[inline]
    pub fn cancelling(self, own: i64, lead: i64) -> Option<[i64; 2]> {
        Some(match (self.0, lead) {
            (0, 1) => [1, own.checked_neg()?],
            (0, _) => {
                let gcd = word::gcd(own.unsigned_abs(), lead as u64) as i64;
                [lead / gcd, own.checked_neg()? / gcd]
            }
            (prime, _) => [1, prime as i64 - own],
        })
    }

    /// Replaces `sum` by two multiples with the factors of [`Numbers::cancelling`].
    #[inline]
    pub fn add(self, multiples: [Multiple; 2], sum: &mut Buffer) -> Option<()> {
        let ([first, second], prime) = (multiples.map(|own| own.2), self.0);
        if prime == 0 {
            return merge(
                multiples,
                sum,
                (|own| first.checked_mul(own), |own| second.checked_mul(own)),
                i64::checked_add,
            );
        }
        // Shoup's product by a fixed factor needs no division.
        let scaled = ((second as u64) << 32) / prime;
        let multiply = |own: i64| {
            let product = (second * own) as u64 - ((scaled * own as u64) >> 32) * prime;
            Some(product.min(product.wrapping_sub(prime)) as i64)
        };
        merge(multiples, sum, (Some, multiply), |a, b| Some(word::add(a as u64, b as u64, prime) as i64))
    }

    /// Multiplies integers.
    pub fn scale(terms: &mut [Term], factor: i64) -> Option<()> {
        terms.iter_mut().try_for_each(|term| term.1.checked_mul(factor).map(|own| term.1 = own))
    }

    /// Makes the terms monic, or else primitive with a positive lead.
    pub fn normalise(self, terms: &mut [Term]) -> Option<()> {
        match (self.0, terms[0].1) {
            (_, 1) => {}
            (0, lead) => {
                let gcd = |gcd, term: &Term| if gcd == 1 { 1 } else { word::gcd(term.1.unsigned_abs(), gcd) };
                match i64::try_from(terms.iter().fold(0, gcd)).ok()? * lead.signum() {
                    1 => {}
                    content => {
                        terms.iter_mut().try_for_each(|term| term.1.checked_div(content).map(|own| term.1 = own))?
                    }
                }
            }
            (prime, lead) => {
                let inverse = word::inverse(lead as u64, prime)?;
                terms.iter_mut().for_each(|term| term.1 = word::mul(term.1 as u64, inverse, prime) as i64);
            }
        }
        Some(())
    }

    /// The vector of some terms over a positive number. `decode` writes a monomial.
    #[inline]
    pub fn export(variables: usize, terms: &[Term], lead: i64, decode: impl Fn(u64, &mut [u32])) -> Vector {
        let mut vector = Vector::with_capacity(variables, terms.len());
        for &(monomial, number) in terms {
            let gcd = if lead == 1 { 1 } else { word::gcd(number.unsigned_abs(), lead as u64) as i64 };
            let coefficient = match lead {
                1 => Scalar::Small(number),
                _ if gcd == lead => Scalar::Small(number / lead),
                _ => coprime_ratio((number / gcd).into(), (lead / gcd).into()),
            };
            vector.push_with(coefficient, |words| decode(monomial, words));
        }
        vector
    }
}
