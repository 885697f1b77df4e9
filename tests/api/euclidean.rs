//! Strong bases, normal forms of matrices, and quotient rings.

use crate::{Bench, Dice};
use syzygy::{ErrorKind, Flags, Matrix, Result};

fn random_columns(bench: &Bench, dice: &mut Dice, rows: usize, count: usize) -> Vec<String> {
    let symbol = bench.ring.parameters().first().map_or("1", String::as_str);
    let mut term = |_| {
        format!(
            "({}+{}*{symbol})*x^{}*y^{}",
            dice.between(-6, 6),
            dice.between(0, 1),
            dice.between(0, 2),
            dice.between(0, 1)
        )
    };
    let mut entry = |_| (0..2).map(&mut term).collect::<Vec<_>>().join("+");
    (0..count).map(|_| format!("[{}]", (0..rows).map(&mut entry).collect::<Vec<_>>().join(","))).collect()
}

#[test]
fn strong_bases_are_canonical() -> Result<()> {
    let mut dice = Dice(4);
    for (domain, order) in ["ZZ", "ZZ/12", "ZZ/256", "ZZ[i]", "QQ[t]", "GF(3)[t]"]
        .into_iter()
        .flat_map(|d| ["grevlex", "lex", "pot:grlex"].map(|o| (d, o)))
    {
        let plain = Bench::new(domain, "x,y", order);
        for (b, rows) in [(&plain, 1), (&plain, 1), (&plain, 2), (&plain.modulo(&["x*y^2-2"]), 1)] {
            let (context, mut columns) = (&b.context, random_columns(b, &mut dice, rows, 3));
            println!("{}: {columns:?}", b.ring);
            let (matrix, basis) = (b.matrix(&columns), b.matrix(&columns).basis(context, Flags::NONE)?);
            let elements = basis.elements(context)?;
            assert!(elements.is_basis(context)?);
            assert!(matrix.columns().all(|column| basis.contains(context, &column).unwrap()));
            assert_eq!(matrix.multiply(context, &basis.transformation(context)?)?, elements);
            assert_eq!(b.reduced(&elements), elements);
            columns.rotate_left(1);
            assert_eq!(
                b.reduced(
                    &b.matrix(&columns).multiply(context, &b.matrix(&["[1, x+2, 0]", "[0, -1, 3*y]", "[0, 0, 1]"]))?
                ),
                elements
            );
            assert!(b.annihilates(&matrix, &matrix.kernel(context, Flags::NONE)?));
            assert_eq!(b.reduced(&elements.pair_syzygies(context)?), elements.kernel(context, Flags::CANONICAL)?);
        }
    }
    Ok(())
}

/// A syzygy must not be reduced by those that descend from it.
#[test]
fn kernels_hold_the_koszul_syzygies() -> Result<()> {
    for (domain, [f, g, h]) in [
        ("ZZ", ["2*x^2", "-9*x^2+2*y", "6*y-4*x"]),
        ("ZZ[i]", ["-3*x", "5*y^2", "232875539273*x^2-2*y^2"]),
        ("ZZ", ["8*x", "-4*x*z-2*y^2", "-5-9*y^2"]),
    ] {
        let b = Bench::new(domain, "x,y,z", "grevlex");
        let koszul = b.matrix(&[format!("[{g}, -({f}), 0]"), format!("[{h}, 0, -({f})]"), format!("[0, {h}, -({g})]")]);
        assert!(b.matrix(&[f, g, h]).kernel(&b.context, Flags::NONE)?.contains(&b.context, &koszul, Flags::NONE)?);
    }
    Ok(())
}

/// Schoolbook row operations: over ZZ, or modulo a prime.
fn echelon(mut rows: Vec<Vec<i128>>, prime: Option<i128>) -> Vec<Vec<i128>> {
    let mut rank = 0;
    for column in 0..rows[0].len() {
        let reduce = |rows: &mut Vec<Vec<i128>>, row: usize| {
            let (pivot, entry) = (rows[rank].clone(), rows[row][column]);
            let quotient =
                if prime.is_some() { entry } else { (2 * entry + pivot[column] - 1).div_euclid(2 * pivot[column]) };
            rows[row]
                .iter_mut()
                .zip(pivot)
                .for_each(|(x, y)| *x = prime.map_or(*x - quotient * y, |p| (*x - quotient * y).rem_euclid(p)));
        };
        while let Some(least) =
            (rank..rows.len()).filter(|&row| rows[row][column] != 0).min_by_key(|&row| rows[row][column].abs())
        {
            rows.swap(rank, least);
            let unit = prime.map_or(rows[rank][column].signum(), |p| {
                (1..p).find(|unit| unit * rows[rank][column] % p == 1).unwrap()
            });
            rows[rank].iter_mut().for_each(|x| *x = prime.map_or(*x * unit, |p| *x * unit % p));
            (0..rows.len()).filter(|&row| row != rank).for_each(|row| reduce(&mut rows, row));
            if rows[rank + 1..].iter().all(|row| row[column] == 0) {
                break;
            }
        }
        rank += usize::from(rows.get(rank).is_some_and(|row| row[column] != 0));
    }
    rows.truncate(rank);
    rows
}

#[test]
fn constant_matrices_get_the_hermite_and_the_echelon_form() -> Result<()> {
    let mut dice = Dice(8);
    for (domain, prime) in [("ZZ", None), ("GF(7)", Some(7))].repeat(30) {
        let (b, height, width) = (Bench::new(domain, "x", "lex"), dice.between(2, 4), dice.between(2, 5));
        let rows: Vec<Vec<i128>> = (0..height)
            .map(|_| (0..width).map(|_| dice.between(if prime.is_some() { 0 } else { -6 }, 6).into()).collect())
            .collect();
        let matrix = |rows: &[Vec<i128>]| -> Result<Matrix> {
            b.matrix(&rows.iter().map(|row| format!("{row:?}")).collect::<Vec<_>>()).transpose(&b.context)
        };
        assert_eq!(matrix(&rows)?.normal_form(&b.context, Flags::NONE)?, matrix(&echelon(rows, prime))?);
    }
    Ok(())
}

#[test]
fn systems_are_solved_over_quotient_rings() -> Result<()> {
    let laurent = Bench::new("ZZ", "x,y", "grevlex").modulo(&["x*y-1", "0"]);
    let solve = |column: &str, target: &str| {
        laurent.matrix(&[column]).solve(&laurent.context, &laurent.element(target), Flags::CANONICAL)
    };
    assert_eq!(solve("x^3", "1")?.particular()?, laurent.element("y^3"));
    assert_eq!(solve("2*x", "y")?.multiples(&laurent.context)?, laurent.matrix(&["2"]));

    let sphere = Bench::new("QQ", "x,y,z", "grevlex").modulo(&["x^2+y^2+z^2-1"]);
    let solution = sphere.matrix(&["x", "y", "z"]).solve(&sphere.context, &sphere.element("1"), Flags::NONE)?;
    assert_eq!(sphere.matrix(&["x", "y", "z"]).apply(&sphere.context, &solution.particular()?)?, sphere.element("1"));
    let rotations = sphere.matrix(&["[y, -x, 0]", "[z, 0, -x]", "[0, z, -y]"]);
    assert!(solution.kernel(&sphere.context)?.same_module(&sphere.context, &rotations, Flags::NONE)?);

    let whole = Bench::new("QQ", "x", "lex");
    assert_eq!(whole.modulo(&["0"]).ring, whole.ring);
    assert!(whole.modulo(&["x", "x-1"]).element("x+5").is_zero());
    Ok(())
}

#[test]
fn gcds_are_normalised() -> Result<()> {
    for (domain, gcd) in [("ZZ", "2*x-2*y"), ("QQ", "x-y"), ("GF(5)", "x-y"), ("ZZ[i]", "2*x-2*y"), ("QQ[t]", "x-y")] {
        let b = Bench::new(domain, "x,y", "lex");
        let (f, g) = (b.element("-4*(x^2-y^2)"), b.element("6*(x-y)*(x*y+1)"));
        assert_eq!(f.gcd(&b.context, &g)?, b.element(gcd));
        let multiple = if gcd.starts_with('2') { "12*(x^2-y^2)*(x*y+1)" } else { "(x^2-y^2)*(x*y+1)" };
        assert_eq!(f.lcm(&b.context, &g)?, b.element(multiple));
    }
    let b = Bench::new("ZZ/6", "x", "lex");
    assert_eq!(b.element("x").gcd(&b.context, &b.element("2")).unwrap_err().kind(), ErrorKind::Unsupported);
    Ok(())
}

/// Work on large coefficients is split into pieces, also when a divisor has no tail.
#[test]
fn a_huge_term_divides_another() -> Result<()> {
    let b = Bench::new("ZZ", "x", "lex");
    let division = b.matrix(&["7^20000*x"]).divide(&b.context, &b.element("7^40000*x+1"))?;
    assert!(division.quotients == b.element("7^20000") && division.remainder == b.element("1"));
    Ok(())
}
