//! The routes, one to a file. None names another.

mod adjoined;
mod bayer;
mod compact;
mod converted;
mod corner;
mod cramer;
mod direct;
mod ecart;
#[cfg(feature = "flint")]
mod fraction_free;
mod ground;
mod homogenised;
mod inverted;
mod lazard;
mod low;
mod membership;
mod mora;
mod pivoted;
mod plain;
mod proved;
mod quotients;
mod recorded;
mod seeded;
mod specialised;
mod split;
mod substituted;
mod symbolic;

pub use adjoined::Adjoined;
pub use bayer::Bayer;
pub use compact::Compacted;
pub use converted::Converted;
pub use corner::Corner;
pub use cramer::Cramer;
pub use direct::Direct;
pub use ecart::ByEcart;
#[cfg(feature = "flint")]
pub use fraction_free::{Blocked, Cleared};
pub use ground::Ground;
pub use homogenised::Homogenised;
pub use inverted::Inverted;
pub use lazard::Lazard;
pub use low::LowDegree;
pub use membership::Membership;
pub use mora::Mora;
pub use pivoted::Pivoted;
pub use plain::Plain;
pub use proved::ProvedGraded;
pub use quotients::Quotients;
pub use recorded::Recorded;
pub use seeded::Seeded;
pub use specialised::Specialised;
pub use split::Split;
pub use substituted::Substituted;
pub use symbolic::Symbolic;
