//! The part of FLINT that Syzygy calls. FLINT's manual describes the functions and types.
//!
//! README.md says how the bundled copy is made and built.
#![allow(non_camel_case_types)]

pub mod control;
mod functions;
mod types;

pub use functions::*;
pub use types::*;
// FLINT needs its libraries.
use gmp_mpfr_sys as _;
