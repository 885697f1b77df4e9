//! The minimal primes of an ideal over QQ or GF(p), with or without parameters.

use super::textbook::Question;
use crate::algebra::{Algebra, Vector};

pub struct Primes<'a> {
    /// Its order must be `grevlex`.
    pub algebra: &'a Algebra,
    /// None is zero.
    pub generators: &'a [Vector],
}

#[derive(Clone)]
pub struct Prime {
    /// The reduced basis.
    pub basis: Vec<Vector>,
    /// As many variables as its dimension, of which it has no polynomial.
    pub free: Vec<bool>,
}

impl Prime {
    pub fn dimension(&self) -> i64 {
        self.free.iter().filter(|&&own| own).count() as i64
    }
}

impl Question for Primes<'_> {
    const NAME: &'static str = "primes";
    type Answer = Vec<Prime>;
}
