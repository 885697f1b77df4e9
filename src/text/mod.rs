//! Reading and printing rings and elements. docs/text.md has the grammar.

mod cursor;
mod expansion;
#[cfg(feature = "flint")]
mod extension;
mod order;
mod parse;
mod print;
mod ring;

pub use expansion::check_power;
pub use parse::parse_vector;
pub use ring::{parse_ring, parse_variable_subset};
