//! Monomials of a free module, their orders and degrees, and the table that interns them.
//!
//! A monomial is a slice of words: its position, then one exponent for each variable. A monomial
//! of the ring has position 0, so multiplying is adding word by word.

mod code;
mod covers;
mod degrees;
mod grading;
mod heap;
pub mod hilbert;
pub mod irreducible;
pub mod lattice;
mod list;
mod multigrading;
mod order;
mod packed;
mod positions;
mod queue;
pub mod sorting;
mod sparse;
pub mod staircase;
mod table;
#[cfg(test)]
mod tests;
mod word;

pub use crate::runtime::limits::exponent;
pub use code::Code;
pub use covers::Covers;
pub use degrees::{Degrees, Weights};
pub use grading::Grading;
pub use heap::{Heap, Keys};
pub use list::{Monomial, Monomials};
pub use multigrading::Multigrading;
pub use order::{Exponents, Order, Rule};
pub use positions::ByPosition;
pub use queue::Queue;
pub use table::{Id, Table};
pub use word::Word;

use crate::runtime::error::Result;

pub fn multiply(product: &mut [u32], factor: &[u32]) -> Result<()> {
    let mut bits = 0;
    for (x, y) in product.iter_mut().zip(factor) {
        *x += y;
        bits |= *x;
    }
    exponent(bits).map(drop)
}

#[inline]
pub fn divides(divisor: &[u32], monomial: &[u32]) -> bool {
    divisor[0] == monomial[0] && divisor.iter().zip(monomial).all(|(d, m)| d <= m)
}

pub fn is_constant(monomial: &[u32]) -> bool {
    monomial[1..].iter().all(|&exponent| exponent == 0)
}

pub fn total_degree(monomial: &[u32]) -> i64 {
    monomial[1..].iter().map(|&exponent| i64::from(exponent)).sum()
}

/// Cancels the first variable of each pair against the second, which is its inverse.
pub fn cancel(monomial: &mut [u32], pairs: &[(usize, usize)]) {
    for &(variable, inverse) in pairs {
        let common = monomial[1 + variable].min(monomial[1 + inverse]);
        monomial[1 + variable] -= common;
        monomial[1 + inverse] -= common;
    }
}
