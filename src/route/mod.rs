//! From a question to its answer: the routes that lead there, and the planner that picks among them.
//!
//! An operation asks through the functions of `entry`. A route that needs a smaller question
//! answered uses the [`ask::Ask`] that it was handed, so it never names the planner or another route.

#[cfg(test)]
mod agreement;
mod ask;
mod entry;
#[cfg(test)]
mod forced;
#[cfg(test)]
mod integers;
mod minimal;
mod minors;
mod modular;
mod pattern;
mod planner;
mod pruning;
mod question;
mod race;
mod residues;
#[cfg(test)]
mod resumed;
mod routes;
mod shortening;
mod splitting;
#[cfg(test)]
mod tests;
mod thinning;
#[cfg(test)]
mod threads;
pub mod units;
#[cfg(test)]
mod unlucky;

pub use entry::*;
pub use pruning::prune;
pub use question::{Prime, Standard, grading};
pub use splitting::bound_variables;
