//! Worked examples of the papers. Those that ask for a basis or a solution are in tests/cases too.

use crate::Bench;
use syzygy::{Flags, Result};

/// Furukawa, Sasaki and Kobayashi, "Gröbner basis of a module over K[x1, …, xn] and polynomial
/// solutions of a system of linear equations".
#[test]
fn furukawa_3_and_4_heads_and_normal_form() -> Result<()> {
    let b = Bench::new("QQ", "x,y", "top:grlex");
    let list = b.matrix(&["[x*y^4-1, x^2*y^2, x*y^4-x]", "[x*y^4-y, x^2*y^3-1, x*y^4-1]"]);
    assert_eq!(list.column(0)?.leading_term(), b.element("[x*y^4, 0, 0]"));
    assert_eq!(list.column(1)?.leading_term(), b.element("[0, x^2*y^3, 0]"));
    let division = list.divide(&b.context, &b.element("[x*y^4, x^2*y^3, x*y^4]"))?;
    assert_eq!((division.remainder, division.quotients), (b.element("[y, 1, 1]"), b.element("[0, 1]")));
    Ok(())
}

#[test]
fn furukawa_5_needs_one_generator() -> Result<()> {
    for order in ["top:grlex", "pot:grlex"] {
        let b = Bench::new("QQ", "x,y", order);
        let matrix = b.matrix(&["[x^2-1, y^2-1]", "[x*y-2, x^3-y]", "[y^2+x, x*y-1]"]);
        let minors =
            "[(x*y-2)*(x*y-1)-(y^2+x)*(x^3-y), (y^2+x)*(y^2-1)-(x^2-1)*(x*y-1), (x^2-1)*(x^3-y)-(x*y-2)*(y^2-1)]";
        let kernel = matrix.kernel(&b.context, Flags::NONE)?;
        assert_eq!(kernel.column_count(), 1);
        assert!(kernel.same_module(&b.context, &b.matrix(&[minors]), Flags::NONE)?);
        assert!(!matrix.is_basis(&b.context)?);
    }
    Ok(())
}

#[test]
fn the_pair_syzygies_of_the_toric_basis_generate_its_kernel() -> Result<()> {
    let b = Bench::new("QQ", "t1,t2,t3,y1,y2,y3,y4", "weights(1,1,1,1,1,1,1),lex");
    let generators = b.matrix(&["t2-y1", "t3-y2", "t1*t2-y3", "t1*t3-y4"]);
    let basis = b.matrix(&["t2-y1", "t3-y2", "t1*y1-y3", "t1*y2-y4", "y1*y4-y2*y3"]);
    assert!(basis.is_basis(&b.context)? && !generators.is_basis(&b.context)?);
    assert!(generators.pair_syzygies(&b.context).is_err());
    assert_eq!(basis.column(2)?.s_vector(&b.context, &basis.column(3)?)?, b.element("y1*y4-y2*y3"));
    assert_eq!(basis.divide(&b.context, &b.element("t1*t2*t3"))?.remainder, b.element("y2*y3"));
    let syzygies = basis.pair_syzygies(&b.context)?;
    assert_eq!(syzygies.column_count(), 10);
    assert_eq!(b.reduced(&syzygies), basis.kernel(&b.context, Flags::CANONICAL)?);
    Ok(())
}

/// Winkler, "Solution of equations I: polynomial ideals and Gröbner bases". The scan of Example 3
/// has misprints, so its polynomials are derived as in Example 5: the second row of the system
/// times the syzygies of the first.
#[test]
fn winkler_3_membership() -> Result<()> {
    let b = Bench::new("QQ", "x4,x3,x2,x1", "lex");
    let second = b.matrix(&["x2^2-x1*x2", "x1*x4-x2*x3", "x3*x4-x1*x4"]);
    let ideal =
        second.multiply(&b.context, &b.matrix(&["[x4, -x3, x2]", "[x2*x4-x3^2, 0, x2^2-x1*x3]", "[-x3, x2, -x1]"]))?;
    let basis = ideal.basis(&b.context, Flags::NONE)?;
    let g3 =
        b.element("x1*x2^2*x4 - x1^2*x2*x4 - 1/2*x1^3*x4 + 1/2*x1*x2*x3^2 - x2^3*x3 + 3/2*x1*x2^2*x3 - 1/2*x1^2*x2*x3");
    assert!(basis.elements(&b.context)?.columns().any(|element| element.leading_term() == g3.leading_term()));
    let member = ideal.apply(&b.context, &b.element("[x1*x3, x2 - 1, 2*x4]"))?;
    assert_eq!(ideal.apply(&b.context, &basis.solve(&b.context, &member)?.particular()?)?, member);
    assert!(!basis.contains(&b.context, &member.add(&b.context, &b.element("x1^3*x4"))?)?);
    Ok(())
}
