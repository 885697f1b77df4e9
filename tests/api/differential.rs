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

/// Without the homogeneous rival, cofactors and coefficients swell for minutes on these.
#[test]
fn small_problems_over_the_integers_stay_small() -> Result<()> {
    let b = Bench::new("ZZ", "x,y,z", "lex");
    let matrix = b.matrix(&["(5+7*z)*(5*z+4+9*y^2)", "6*x^2*z-8*x*y^2", "9*y^2*z+6*x*y*z"]);
    let kernel = matrix.kernel(&b.context, Flags::NONE)?;
    assert!(b.annihilates(&matrix, &kernel));
    assert!(kernel.contains(&b.context, &b.matrix(&["[0, 9*y^2*z+6*x*y*z, 8*x*y^2-6*x^2*z]"]), Flags::NONE)?);

    let ideal = b.matrix(&["(9*y+7)*(7*x^2-6*y*z+3*z^2-9*y^2)", "6*y*z+y+7*x^2+x", "5*z^2-4*x-5"]);
    let basis = b.reduced(&ideal);
    assert!(basis.is_basis(&b.context)? && basis.same_module(&b.context, &ideal, Flags::NONE)?);

    let b = Bench::new("ZZ/360", "x,y,z", "grlex");
    let ideal = b.matrix(&["6*z^2-9*y-7*x*y-9", "8*y*z^2-4-5*z^3", "9-6*y^2*z-9*y*z^2+5*x^3", "8*z^3+4*y^3+4*y^2"]);
    let member = b.reduced(&ideal).column(0)?;
    assert_eq!(
        ideal.apply(&b.context, &ideal.solve(&b.context, &member, Flags::PARTICULAR_ONLY)?.particular()?)?,
        member
    );
    Ok(())
}

/// Over QQ these generate everything, so the lifts go through a constant.
#[test]
fn a_module_of_finite_index_is_lifted() -> Result<()> {
    for coefficients in ["ZZ", "ZZ[i]"] {
        let b = Bench::new(coefficients, "x,y", "grevlex");
        let matrix = b.matrix(&[
            "[0, 9*x^2+2+3*x*y]",
            "[5*x*y-6*x^2*y+2, 4*x^2-9*x-2*y^2]",
            "[7*y^2+2*y, -9*y^2-5]",
            "[2*y+8*x+9*x^3, 0]",
        ]);
        let basis = matrix.basis(&b.context, Flags::NONE)?;
        assert_eq!(matrix.multiply(&b.context, &basis.transformation(&b.context)?)?, basis.elements(&b.context)?);
        assert!(!matrix.solve(&b.context, &b.element("[5*x^2+x^2*y, 2*y^3-8*y^2]"), Flags::PARTICULAR_ONLY)?.exists());
    }
    Ok(())
}

/// Lazard's method alone overlooks that a generator is a unit.
#[test]
fn a_unit_among_the_generators_ends_a_standard_basis() -> Result<()> {
    let b = Bench::new("GF(2147483647)", "x,y,z,u,v", "neggrlex");
    let ideal = b.matrix(&[
        "(v-9)*(7*x*u-3*x^2+6*y*u+3*x+4*x*v+4*u+6*u^2)",
        "6*x*v-6*y*z+8*x*y-4-3*z*v-4*v+y+4*u",
        "8*x-2*u-4*z-3*y^2-6*y*z-8-7*y",
    ]);
    let basis = ideal.basis(&b.context, Flags::NONE)?;
    assert_eq!(basis.quotient_dimension(&b.context)?, Some(0));
    assert_eq!(ideal.multiply(&b.context, &basis.transformation(&b.context)?)?, basis.elements(&b.context)?);
    Ok(())
}

/// The module's own syzygies would take far more than the limit.
#[cfg(feature = "allocator")]
#[test]
fn zero_vectors_cost_nothing_in_a_quotient_or_an_intersection() -> Result<()> {
    let mut b = Bench::new("ZZ/100000000000000000000", "x,y,z,u", "grevlex");
    let ideal = b.matrix(&["(x+2*y+3*z+u)^3-5", "(x-y+7*z)^3-u", "(3*x+z-u)^3+y", "(y+5*z+9*u)^3-x*y"]);
    let zero = b.matrix(&["0", "0"]);
    b.context.set_memory_limit(Some(1 << 16))?;
    assert_eq!(ideal.quotient(&b.context, &zero, Flags::CANONICAL)?, b.matrix(&["1"]));
    assert_eq!(ideal.intersect(&b.context, &zero, Flags::CANONICAL)?.column_count(), 0);
    Ok(())
}
