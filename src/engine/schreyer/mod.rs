//! The minimal free resolution of a graded module over a field, from its reduced basis.
//!
//! Schreyer's resolution has heads that are known in advance, so no row reduces to zero in vain. Its constant
//! entries give the minimal Betti numbers, and eliminating them gives the minimal maps (La Scala and Stillman,
//! "Strategies for computing minimal free resolutions").

mod complex;
mod frame;
mod graph;
mod minimal;
mod pivots;
mod rows;

pub use complex::{Complex, Input, Role};
pub use rows::{Exact, Numbers};
