//! Standard bases: singularities, units, and series from a callback.

use crate::Bench;
use syzygy::{Completeness, Flags, Result, Series};

#[test]
fn simple_singularities_have_their_milnor_numbers() -> Result<()> {
    let a = (1..=8).map(|k| (k, format!("x^{k}+x^{}", k + 1), "2*y".to_owned()));
    let d = (4..=8).map(|k| (k, "2*x*y".to_owned(), format!("x^2+{}*y^{}", k - 1, k - 2)));
    let e = [(6, "3*x^2", "4*y^3"), (7, "3*x^2+y^3", "3*x*y^2"), (8, "3*x^2", "5*y^4")]
        .map(|(k, f, g)| (k, f.to_owned(), g.to_owned()));
    for (number, f, g) in a.chain(d).chain(e) {
        for order in ["neggrevlex", "neglex", "weights(-3,-2),lex"] {
            let b = Bench::new("QQ", "x,y", order);
            let basis = b.matrix(&[&f, &g]).basis(&b.context, Flags::NONE)?;
            assert_eq!(basis.quotient_dimension(&b.context)?, Some(number));
            assert_eq!(basis.standard_monomials(&b.context)?.column_count() as u64, number);
            assert_eq!((basis.krull_dimension(&b.context)?, basis.degree(&b.context)?), (0, number));
        }
    }
    Ok(())
}

/// Too large for Lazard's method to finish first, so the basis is found below a corner.
#[test]
fn elements_below_a_corner_are_exact_combinations() -> Result<()> {
    for field in ["QQ", "GF(32003)"] {
        let b = Bench::new(field, "x,y,z", "neggrevlex");
        let matrix =
            b.matrix(&["(x+2*y-z)^3+(x-y+3*z)^5+y^4", "(2*x-y+z)^3+(x+y+z)^6-x^4", "(x-3*y-2*z)^3+(y-5*z+x)^5"]);
        let basis = matrix.basis(&b.context, Flags::NONE)?;
        assert_eq!(basis.quotient_dimension(&b.context)?, Some(27));
        assert_eq!(matrix.multiply(&b.context, &basis.transformation(&b.context)?)?, basis.elements(&b.context)?);
        let cubes = b.matrix(&["(x+2*y-z)^3", "(2*x-y+z)^3", "(x-3*y-2*z)^3"]);
        assert!(basis.tangent_cone(&b.context)?.same_module(&b.context, &cubes, Flags::NONE)?);
        assert!(basis.contains(&b.context, &b.element("x^7"))? && !basis.contains(&b.context, &b.element("x^2"))?);
    }
    Ok(())
}

#[test]
fn a_weak_normal_form_comes_with_its_unit() -> Result<()> {
    let b = Bench::new("QQ", "x,y", "neggrlex");
    let division = b.matrix(&["x-x^2"]).divide(&b.context, &b.element("x"))?;
    assert_eq!([division.unit, division.quotients, division.remainder], ["1-x", "1", "0"].map(|text| b.element(text)));
    Ok(())
}

/// Kobayashi, Furukawa and Sasaki's g1 and g2, whose S-series has the further head x²y⁴.
#[test]
fn kobayashis_series_are_not_complete_too_early() -> Result<()> {
    let b = Bench::new("QQ", "x,y", "neggrlex");
    let parts = [
        ["x^4*y+x^3*y^2", "x^4*y*(x+y)", "(x^4*y+x^3*y^2)*(x^2+y^2)"],
        ["x^3*y^2-x^2*y^3", "-x^3*y^2*(x+y)", "x^3*y^2*(x^2+y^2)+x^2*y^3*(x^2-y^2)"],
    ];
    let terms = |index: usize, degree: u32| {
        Ok(degree.checked_sub(5).and_then(|k| parts[index].get(k as usize)).map(|text| b.element(text)))
    };
    let supports = b.matrix(&["x^4*y+x^3*y^2", "x^3*y^2+x^2*y^3"]);
    let early = Series::new(&b.ring, 1, 2, Some(&supports), Flags::NONE)?.extend(&b.context, 5, terms)?;
    assert_eq!(early.basis().completeness(), Completeness::Truncated);
    assert!(early.basis().krull_dimension(&b.context).is_err());
    let later = early.extend(&b.context, 9, terms)?;
    let heads: Vec<_> = later.basis().elements(&b.context)?.columns().map(|element| element.leading_term()).collect();
    assert_eq!(heads, ["x^4*y", "x^3*y^2", "x^2*y^4"].map(|text| b.element(text)));
    Ok(())
}

#[test]
fn supports_prove_an_infinite_staircase_complete() -> Result<()> {
    let b = Bench::new("QQ", "x,y,z", "neggrevlex");
    let terms = |index: usize, degree: u32| {
        Ok(degree.checked_sub(2).map(|k| b.element(&format!("{}*z^{k}", ["x^2", "x*y"][index]))))
    };
    for (supports, expected) in
        [(Some(b.matrix(&["x^2", "x*y"])), Completeness::Support), (None, Completeness::Truncated)]
    {
        assert_eq!(
            Series::new(&b.ring, 1, 2, supports.as_ref(), Flags::NONE)?
                .extend(&b.context, 12, terms)?
                .basis()
                .completeness(),
            expected
        );
    }
    Ok(())
}

/// No leading coefficient of a remainder divides a later one here, so the remainders must be combined.
#[test]
fn a_local_division_ends_over_the_integers() -> Result<()> {
    let b = Bench::new("ZZ", "x,y", "neggrlex");
    let list = b.matrix(&["x + 4*y + 26*x^2 + 20*x*y + y^2", "y - 60*x^2 - 52*x*y + 2*y^2"]);
    let (basis, target) = (list.basis(&b.context, Flags::NONE)?, b.element("2*y - 4*x + 6*y^2"));
    let division = basis.divide(&b.context, &target)?;
    assert!(division.remainder.is_zero() && division.unit.leading_term() == b.element("1"));
    let combination = basis.elements(&b.context)?.apply(&b.context, &division.quotients)?;
    assert_eq!(combination, target.scale(&b.context, &division.unit)?);
    Ok(())
}

#[test]
fn a_unit_of_the_local_ring_saturates_nothing() -> Result<()> {
    let b = Bench::new("QQ", "x,y", "neggrevlex");
    let module = b.matrix(&["x^2*(1 + y)", "x*y"]);
    let saturated = |ideal| module.saturate(&b.context, &b.matrix(ideal), Flags::NONE);
    assert!(saturated(&["x", "3 - y"])?.same_module(&b.context, &module, Flags::NONE)?);
    assert!(saturated(&["x", "y"])?.same_module(&b.context, &b.matrix(&["x"]), Flags::NONE)?);
    Ok(())
}

/// The units of the local ring over ZZ are the polynomials whose constant term is 1 or −1.
#[test]
fn local_orders_work_over_the_integers() -> Result<()> {
    let b = Bench::new("ZZ", "x,y", "neggrevlex");
    let matrix = b.matrix(&["2*x - x^2", "3*x + x*y", "2*y - y^2"]);
    let basis = matrix.basis(&b.context, Flags::NONE)?;
    let elements = basis.elements(&b.context)?;
    let heads: Vec<_> = elements.columns().map(|own| own.leading_term()).collect();
    assert_eq!(heads, ["x", "2*y"].map(|text| b.element(text)));
    assert_eq!(matrix.multiply(&b.context, &basis.transformation(&b.context)?)?, elements);
    assert!(elements.is_basis(&b.context)? && !matrix.is_basis(&b.context)?);
    for (target, exists) in [("x", true), ("y", false), ("2*y", false), ("2*y - y^2 + x^5", true)] {
        let solution = matrix.solve(&b.context, &b.element(target), Flags::NONE)?;
        assert_eq!((solution.exists(), basis.contains(&b.context, &b.element(target))?), (exists, exists), "{target}");
        assert!(!exists || solution.unit()?.leading_term() == b.element("1"));
    }
    Ok(())
}

/// Mora's division alone swells here without end.
#[test]
fn a_finite_quotient_bounds_the_division_under_any_local_order() -> Result<()> {
    let b = Bench::new("GF(32003)(a,b)", "x,y,z", "pot:neglex");
    let matrix = b.matrix(&[
        "[9*b*x^2-3*a*z, -8*b*x-7*x*y, -4*b*x-7*b*z]",
        "[4-b*z, 2-8*y, 8*x*y+7*a*z]",
        "[8*a*y^2-8*x^2, -8*x^2-7*x, -7*a*x^2-6*b]",
        "[3*y-5*a*x*y, 0, 9*x-4*x^2]",
        "[0, 0, 7*b*y-8*b*x]",
    ]);
    let basis = matrix.basis(&b.context, Flags::NONE)?;
    assert_eq!(basis.quotient_dimension(&b.context)?, Some(2));
    assert!(basis.contains(&b.context, &b.element("[7*z^2+y^2, 6*y^2+8*a*x*y, 0]"))?);
    assert!(!basis.contains(&b.context, &b.element("[7*z^2+y^2, 6*y^2+8*a*x*y, 1]"))?);
    Ok(())
}

#[test]
fn a_local_system_over_the_integers_is_solved_only_with_a_true_unit() -> Result<()> {
    let b = Bench::new("ZZ", "x,y", "neggrevlex");
    let matrix = b.matrix(&["[x-x^2, y]", "[0, y+x*y]", "[2*y+x*y, 0]"]);
    for (target, exists) in [("[x, 0]", true), ("[y, 0]", false), ("[2*y, y]", true), ("[0, x]", false)] {
        assert_eq!(matrix.solve(&b.context, &b.element(target), Flags::NONE)?.exists(), exists, "{target}");
    }
    Ok(())
}
