//! The routes, one to a file. None names another.

mod bayer;
mod common;
mod compact;
mod converted;
mod corner;
mod covers;
mod cramer;
mod direct;
mod ecart;
mod factored;
#[cfg(feature = "flint")]
mod fraction_free;
mod frame;
mod ground;
mod homogenised;
mod inverted;
mod kernels;
mod koszul;
mod lazard;
mod low;
mod membership;
mod mora;
mod pencil;
mod pivoted;
mod plain;
mod proved;
mod quotients;
mod recorded;
#[cfg(feature = "flint")]
mod restricted;
mod seeded;
mod solved;
mod specialised;
mod split;
mod substituted;
mod symbolic;

pub use bayer::Bayer;
pub use common::Common;
pub use compact::Compacted;
pub use converted::Converted;
pub use corner::Corner;
pub use covers::ByCovers;
pub use cramer::Cramer;
pub use direct::Direct;
pub use ecart::ByEcart;
pub use factored::Factored;
#[cfg(feature = "flint")]
pub use fraction_free::{Blocked, Cleared};
pub use frame::Frame;
pub use ground::Ground;
pub use homogenised::Homogenised;
pub use inverted::Inverted;
pub use kernels::Kernels;
pub use koszul::Koszul;
pub use lazard::Lazard;
pub use low::LowDegree;
pub use membership::Membership;
pub use mora::Mora;
pub use pencil::Pencil;
pub use pivoted::Pivoted;
pub use plain::Plain;
pub use proved::ProvedGraded;
pub use quotients::Quotients;
pub use recorded::Recorded;
#[cfg(feature = "flint")]
pub use restricted::Restricted;
pub use seeded::Seeded;
pub use solved::Solved;
pub use specialised::Specialised;
pub use split::Split;
pub use substituted::Substituted;
pub use symbolic::Symbolic;
