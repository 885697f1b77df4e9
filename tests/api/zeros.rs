//! Zeros of systems that are built from their zeros.

use crate::{Bench, Dice};
use syzygy::{Flags, Rational, Result, Zero};

fn holds(zero: &Zero, point: &[[Rational; 2]]) -> bool {
    zero.bounds
        .iter()
        .zip(point)
        .all(|([a, b, c, d], [real, imaginary])| (a..=b).contains(&real) && (c..=d).contains(&imaginary))
}

#[test]
fn every_zero_is_in_one_box_with_its_multiplicity() -> Result<()> {
    let (b, mut dice) = (Bench::new("QQ", "x,y", "grevlex"), Dice(6));
    for _ in 0..40 {
        let mut roots = std::collections::BTreeMap::new();
        for _ in 0..dice.between(1, 6) {
            let real = Rational::from((dice.between(-8, 8), [1, 2, 3, 1i64 << 40][dice.between(0, 3) as usize]));
            roots.insert([real, (dice.between(0, 2) / 2 * dice.between(1, 3)).into()], dice.between(2, 4) as u64 / 2);
        }
        let factor = |([a, c], k): (&[Rational; 2], _)| {
            if c.is_zero() { format!("(x-({a}))^{k}") } else { format!("((x-({a}))^2+{c}^2)^{k}") }
        };
        let zeros = b.matrix(&[roots.iter().map(factor).collect::<Vec<_>>().join("*"), "y^2-1".into()]).zeros(
            &b.context,
            20,
            Flags::NONE,
        )?;
        let listed: Vec<_> =
            (0..zeros.point_count()).map(|index| zeros.zero(&b.context, index)).collect::<Result<_>>()?;
        let real = 2 * roots.keys().filter(|root| root[1].is_zero()).count();
        assert_eq!((zeros.real_count(), listed.len()), (Some(real as u64), 4 * roots.len() - real), "{roots:?}");
        assert!(
            listed
                .iter()
                .flat_map(|zero| &zero.bounds)
                .all(|[a, b, c, d]| (b.clone() - a).max(d.clone() - c) << 20u32 <= 1)
        );
        for (([a, c], &multiplicity), (sign, y)) in
            roots.iter().flat_map(|root| [(1, 1), (1, -1), (-1, 1), (-1, -1)].map(|choice| (root, choice)))
        {
            let point = [[a.clone(), c.clone() * sign], [y.into(), 0.into()]];
            let [index] = (0..listed.len()).filter(|&index| holds(&listed[index], &point)).collect::<Vec<_>>()[..]
            else {
                panic!("{point:?} in {roots:?}")
            };
            assert_eq!(listed[index].multiplicity, multiplicity);
            assert_eq!(zeros.exact(&b.context, index)?, c.is_zero().then(|| b.element(&format!("[{a}, {y}]"))));
        }
    }
    Ok(())
}

#[test]
fn real_roots_are_counted_when_many_or_close() -> Result<()> {
    let b = Bench::new("QQ", "x", "lex");
    let wilkinson = (1..=70).map(|k| format!("(x-{k})")).collect::<Vec<_>>().join("*");
    for (polynomial, count) in [
        (&wilkinson[..], 70),
        ("x^30-2*(1000*x-1)^2", 4),
        ("x^31-2*(1000*x-1)^2", 3),
        ("x^2+1/10^50", 0),
        ("x*(x^2-2)*(2*x-1)", 4),
    ] {
        assert_eq!(
            b.matrix(&[polynomial]).zeros(&b.context, 10, Flags::NONE)?.real_count(),
            Some(count),
            "{polynomial}"
        );
    }
    assert_eq!(b.matrix(&["x^2-2"]).zeros(&b.context, 10, Flags::NONE)?.exact(&b.context, 0)?, None);
    Ok(())
}

#[test]
fn a_small_field_lists_its_points_without_a_separating_form() -> Result<()> {
    let b = Bench::new("GF(2)", "x,y", "grevlex");
    let zeros = b.matrix(&["x^2*(x+1)", "y^4+y"]).zeros(&b.context, 0, Flags::NONE)?;
    assert_eq!((zeros.count(), zeros.point_count(), zeros.representation().is_none()), (Some(8), 4, true));
    for (index, (point, multiplicity)) in
        [("[0, 0]", 2), ("[0, 1]", 2), ("[1, 0]", 1), ("[1, 1]", 1)].into_iter().enumerate()
    {
        assert_eq!(
            (zeros.exact(&b.context, index)?, zeros.zero(&b.context, index)?.multiplicity),
            (Some(b.element(point)), multiplicity)
        );
    }
    Ok(())
}

#[test]
fn complex_roots_are_found_beside_real_close_and_far_ones() -> Result<()> {
    let b = Bench::new("QQ", "x", "lex");
    // Each with its degree and the sum of its roots.
    for (polynomial, degree, sum) in [
        ("x^20-3*x+1", 20, 0),
        ("(x^40-1)*(x-5)", 41, 5),
        ("x^12+2*(2^20*x-1)^2", 12, 0),
        ("x*((x-1)^2+10^400)*(10^500*x^2+1)", 5, 2),
    ] {
        let zeros = b.matrix(&[polynomial]).zeros(&b.context, 30, Flags::NONE)?;
        assert_eq!(zeros.point_count(), degree);
        let mut total = zeros.zero(&b.context, 0)?;
        for index in 1..degree {
            total.bounds[0]
                .iter_mut()
                .zip(&zeros.zero(&b.context, index)?.bounds[0])
                .for_each(|(end, own)| *end += own);
        }
        assert!(holds(&total, &[[sum.into(), 0.into()]]), "{polynomial}");
    }
    Ok(())
}

/// Chebyshev's polynomial, whose roots need more precision the nearer they are to its ends.
#[test]
fn boxes_do_not_depend_on_the_threads() -> Result<()> {
    let mut b = Bench::new("QQ", "y,x", "grevlex");
    let chebyshev = (0..7).fold("x".to_string(), |inner, _| format!("(({inner})^2-2)"));
    let ideal = b.matrix(&[chebyshev, "y-(x+3)^60".into()]);
    let mut boxes = |threads| {
        b.context.set_threads(threads)?;
        let zeros = ideal.zeros(&b.context, 10, Flags::NONE)?;
        (0..128).map(|index| Ok(zeros.zero(&b.context, index)?.bounds)).collect::<Result<Vec<_>>>()
    };
    let expected = boxes(1)?;
    assert!(boxes(2)? == expected && boxes(7)? == expected);
    Ok(())
}

/// The fat point at the origin needs two generators, and the other three share their last coordinate.
/// Their first coordinates are the cube roots of 1, whose sum and whose sum of squares both vanish.
#[test]
fn zeros_that_share_a_coordinate_are_told_apart_beside_a_fat_point() -> Result<()> {
    let b = Bench::new("QQ", "x,y", "grevlex");
    let ideal = b.matrix(&["x^2", "x*y", "y^2"]).intersect(&b.context, &b.matrix(&["x^3-1", "y-1"]), Flags::NONE)?;
    for flags in [Flags::NONE, Flags::CERTIFY] {
        let zeros = ideal.zeros(&b.context, 20, flags)?;
        assert_eq!((zeros.count(), zeros.real_count()), (Some(4), Some(2)));
        for index in 0..4 {
            let is_origin = zeros.exact(&b.context, index)? == Some(b.element("[0, 0]"));
            assert_eq!(zeros.zero(&b.context, index)?.multiplicity, if is_origin { 3 } else { 1 });
        }
    }
    Ok(())
}
