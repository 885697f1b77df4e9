//! Algorithms in one variable: real and complex roots, and the minimal polynomial of a linear map.

pub mod aberth;
pub mod descartes;
mod duality;
mod recurrence;
mod refinement;
mod traces;
pub mod wiedemann;
