//! Problems on which the comparison with Singular has found faults.

use crate::Bench;
use syzygy::{Flags, Result};

/// A target reduces to zero by part of a basis, and then not by a larger part.
#[test]
fn several_targets_are_lifted_through_an_unfinished_basis() -> Result<()> {
    let b = Bench::new("QQ", "x,y", "neggrevlex");
    let matrix = b.matrix(&["[5*x+x^3, 0]", "[0, 0]", "[0, -4*y-3*x^3]", "[x^2*y+y, -3*y-1/5*x^2*y]"]);
    let basis = matrix.basis(&b.context, Flags::NONE)?;
    assert_eq!(matrix.multiply(&b.context, &basis.transformation(&b.context)?)?, basis.elements(&b.context)?);

    let b = Bench::new("QQ", "x,y,z", "grlex").modulo(&["x^2-y*z"]);
    let module = b.matrix(&["[-8*z-4, 2*z+9/4*z^2]", "[-7*x*y-2*y, -8*y+3*y*z]", "[0, -9/5*y^2+9*y*z]"]);
    let saturate = |flags| module.saturate(&b.context, &b.matrix(&["z+4*y", "x"]), flags | Flags::CANONICAL);
    assert_eq!(saturate(Flags::CERTIFY)?, saturate(Flags::NONE)?);
    Ok(())
}
