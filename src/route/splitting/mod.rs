//! What the routes to minimal primes share: a tree of cases, and ideals that are finite over their free variables.

mod fibre;
mod fields;
mod node;
mod tree;

pub use fibre::Fibre;
pub use tree::primes;
