//! The engines: F4 over a finite field, Buchberger's algorithm over any domain, in single words and with factored
//! denominators, Mora's division, Schreyer's resolution, and the kernel of a matrix of integers or in one variable.
//! Each computes what it is told. None chooses a method, or calls another.

pub mod approximants;
pub mod buchberger;
mod dividend;
pub mod division;
mod echelon;
pub mod f4;
#[cfg(feature = "flint")]
pub mod factored;
mod heads;
mod job;
pub mod lattice;
pub mod lcms;
pub mod mora;
mod multiples;
mod pairs;
mod partners;
pub mod schreyer;
pub mod short;
mod sums;

pub use job::{Goal, Job};
