//! The engines: F4 over a finite field, Buchberger's algorithm over any domain and without fractions,
//! and Mora's division. Each computes what its [`Job`] says. None chooses a method, or calls another.

pub mod buchberger;
mod dividend;
pub mod division;
pub mod f4;
#[cfg(feature = "flint")]
pub mod fraction_free;
mod heads;
mod job;
pub mod mora;
mod multiples;
mod pairs;
mod sums;

pub use job::{Goal, Job};
