//! Free resolutions and Betti tables.

use crate::{Bench, Dice};
use std::collections::BTreeMap;
use syzygy::{Element, ErrorKind, Flags, Matrix, Result};

impl Bench {
    fn totals(&self, matrix: &Matrix, length: usize) -> Vec<usize> {
        let found = matrix.resolution(&self.context, length, Flags::NONE).unwrap();
        self.check_exact(matrix, found.maps(), length == 0);
        found.maps().iter().map(Matrix::column_count).collect()
    }

    /// The first map generates the module, and each other one the kernel of the one before.
    fn check_exact(&self, matrix: &Matrix, maps: &[Matrix], is_whole: bool) {
        let mut module = matrix.clone();
        for map in maps {
            assert!(self.same(map, &module), "{matrix:?}");
            module = map.kernel(&self.context, Flags::NONE).unwrap();
        }
        assert!(!is_whole || module.columns().all(|column| column.is_zero()), "{matrix:?}");
    }

    fn table(&self, columns: &[&str]) -> String {
        let matrix = self.matrix(columns);
        let table = matrix.betti(&self.context, 0, Flags::COKERNEL).unwrap();
        let maps = matrix.resolution(&self.context, 0, Flags::COKERNEL).unwrap();
        assert_eq!(maps.betti(&self.context).unwrap().entries(), table.entries());
        table.to_string()
    }

    fn has_constant(&self, map: &Matrix) -> bool {
        let origin: Vec<_> = self.ring.variables().iter().map(String::as_str).collect();
        let origin = self.matrix(&origin).basis(&self.context, Flags::NONE).unwrap();
        let entries = |column: Element| (0..column.rank()).map(move |row| column.entry(&self.context, row).unwrap());
        map.columns().flat_map(entries).any(|entry| !origin.contains(&self.context, &entry).unwrap())
    }

    fn random(&self, dice: &mut Dice, degrees: (i64, i64)) -> Matrix {
        let rows = dice.between(1, 2);
        let column = |_| {
            let (low, high) = if degrees.0 == degrees.1 { (dice.between(1, degrees.0), 0) } else { degrees };
            let entries = (0..rows).map(|_| Self::polynomial(dice, 2, (low, high.max(low))));
            format!("[{}]", entries.collect::<Vec<_>>().join(","))
        };
        self.matrix(&(0..rows + 3).map(column).collect::<Vec<_>>())
    }
}

#[test]
fn the_tables_of_koszul_and_of_eagon_and_northcott() {
    let b = Bench::new("QQ", "a,b,c,d,e", "grevlex");
    assert_eq!(b.table(&["a", "b", "c", "d"]), "       0 1 2 3 4\ntotal: 1 4 6 4 1\n    0: 1 4 6 4 1");
    assert_eq!(
        b.table(&["a^2+b*c", "d^3"]),
        "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 1 .\n    2: . 1 .\n    3: . . 1"
    );
    let quartic = ["a*c-b^2", "a*d-b*c", "a*e-b*d", "b*d-c^2", "b*e-c*d", "c*e-d^2"];
    assert_eq!(b.table(&quartic), "       0 1 2 3\ntotal: 1 6 8 3\n    0: 1 . . .\n    1: . 6 8 3");
    let table = b.matrix(&quartic).betti(&b.context, 0, Flags::COKERNEL).unwrap();
    assert_eq!([table.regularity(), table.projective_dimension(), table.depth()].map(Result::unwrap), [1, 3, 2]);
    let table = b.matrix(&quartic).betti(&b.context, 0, Flags::NONE).unwrap();
    assert_eq!([table.regularity(), table.projective_dimension(), table.depth()].map(Result::unwrap), [2, 2, 3]);
    let cut = b.matrix(&quartic).betti(&b.context, 2, Flags::NONE).unwrap();
    assert_eq!((cut.entries().len(), cut.depth().unwrap_err().kind()), (2, ErrorKind::Argument));
}

#[test]
fn the_projective_plane_depends_on_the_characteristic() {
    let faces = ["a*b*c", "a*b*f", "a*c*e", "a*d*e", "a*d*f", "b*c*d", "b*d*e", "b*e*f", "c*d*f", "c*e*f"];
    let [zero, two] = ["QQ", "GF(2)"].map(|field| Bench::new(field, "a,b,c,d,e,f", "grevlex").table(&faces));
    assert!(zero.contains("total: 1 10 15 6\n") && two.contains("total: 1 10 15 7 1\n"), "{zero}\n{two}");
    let b = Bench::new("ZZ", "a,b,c,d,e,f", "grevlex");
    assert_eq!(b.totals(&b.matrix(&faces), 0), [10, 15, 7, 1]);
}

#[test]
fn graded_resolutions_are_exact_and_minimal_and_add_up_to_the_hilbert_series() -> Result<()> {
    let mut dice = Dice(17);
    for (field, order) in
        [("GF(2)", "grevlex"), ("GF(32003)", "pot:lex"), ("QQ", "grlex"), ("GF(2147483659)", "neggrevlex")]
    {
        let b = Bench::new(field, "x,y,z", order);
        for _ in 0..12 {
            let matrix = b.random(&mut dice, (3, 3));
            let matrix = matrix.with_degrees(&b.context, &vec![0; matrix.row_count()])?;
            let found = matrix.resolution(&b.context, 0, Flags::COKERNEL)?;
            b.check_exact(&matrix, found.maps(), true);
            assert!(!found.maps().iter().any(|map| b.has_constant(map)));
            let table = matrix.betti(&b.context, 0, Flags::COKERNEL | Flags::CERTIFY)?;
            assert_eq!(table.entries(), found.betti(&b.context)?.entries());
            let mut sums = BTreeMap::<i64, i64>::new();
            for entry in table.entries() {
                *sums.entry(entry.degree[0]).or_default() +=
                    entry.count as i64 * if entry.level % 2 == 0 { 1 } else { -1 };
            }
            let numerator = matrix.basis(&b.context, Flags::NONE)?.hilbert_numerator(&b.context)?;
            let text: String = sums.iter().map(|(degree, sum)| format!("+({sum})*t^{degree}")).collect();
            assert_eq!(numerator, Element::parse(&b.context, numerator.ring(), &text)?);
        }
    }
    Ok(())
}

#[test]
fn other_resolutions_are_exact_and_end() {
    let mut dice = Dice(5);
    for (coefficients, order, degrees) in [
        ("GF(7)", "lex", (0, 2)),
        ("QQ", "grevlex", (1, 2)),
        ("ZZ", "grevlex", (1, 1)),
        ("GF(3)[t]", "grevlex", (1, 1)),
    ] {
        let b = Bench::new(coefficients, "x,y,z", order);
        (0..6).for_each(|_| assert!(b.totals(&b.random(&mut dice, degrees), 0).len() <= 5));
    }
    let b = Bench::new("ZZ", "x,y", "grevlex");
    assert_eq!(b.totals(&b.matrix(&["2", "x", "y"]), 0), [3, 3, 1]);
    assert_eq!(b.totals(&b.matrix(&["2*x", "3*x"]), 0), [1]);
    assert_eq!(b.totals(&b.matrix(&["6*x-6", "10*x-10", "15*x-15"]), 0), [1]);
    assert_eq!(b.totals(&b.matrix(&["0"]), 0).len(), 0);
}

#[test]
fn a_local_resolution_is_minimal() {
    let b = Bench::new("QQ", "x,y,z", "neggrevlex");
    let matrix = b.matrix(&["x+x^2", "y-y*z", "x*z+y^2", "z^2+z^3+x*y"]);
    assert_eq!(b.totals(&matrix, 0), [3, 3, 1]);
    let table = matrix.betti(&b.context, 0, Flags::COKERNEL).unwrap();
    assert_eq!((table.to_string().as_str(), table.depth().unwrap()), ("       0 1 2 3\ntotal: 1 3 3 1", 0));
    assert!(matrix.resolution(&b.context, 0, Flags::NONE).unwrap().maps().iter().all(|map| !b.has_constant(map)));
}

#[test]
fn a_ring_with_relations_needs_a_length_unless_the_resolution_ends() {
    let b = Bench::new("GF(5)", "x,y", "grevlex").modulo(&["x^2", "y^2"]);
    assert_eq!(b.totals(&b.matrix(&["x", "y"]), 5), [2, 3, 4, 5, 6]);
    let error = b.matrix(&["x", "y"]).resolution(&b.context, 0, Flags::NONE).unwrap_err();
    assert!(error.to_string().contains("give it a length"));
    let b = Bench::new("QQ", "x,y", "grevlex").modulo(&["x*y-x"]);
    assert_eq!(b.totals(&b.matrix(&["x"]), 4), [1; 4]);
    assert_eq!(b.totals(&b.matrix(&["x+y"]), 0), [1]);
    let b = Bench::new("ZZ/4", "x", "grevlex");
    assert_eq!(b.totals(&b.matrix(&["2", "x"]), 3), [2, 2, 2]);
}

#[test]
fn declared_gradings_give_the_degrees() -> Result<()> {
    let mut b = Bench::new("QQ", "x,y,z", "grevlex");
    let curve = ["x^3-y*z", "y^2-x*z", "z^2-x^2*y"];
    assert!(b.matrix(&curve).betti(&b.context, 0, Flags::NONE).unwrap_err().to_string().contains("declare weights"));
    b.ring = b.ring.with_weights(&b.context, &[vec![3, 4, 5]])?;
    let degrees = |matrix: &Matrix| -> Result<Vec<_>> {
        Ok(matrix
            .betti(&Default::default(), 0, Flags::NONE)?
            .entries()
            .iter()
            .map(|own| (own.level, own.degree.clone()))
            .collect())
    };
    let shifted = b.matrix(&curve).with_degrees(&b.context, &[-9])?;
    assert_eq!(degrees(&shifted)?, [(0, -1), (0, 0), (0, 1), (1, 4), (1, 5)].map(|(level, own)| (level, vec![own])));
    assert_eq!(shifted.kernel(&b.context, Flags::NONE)?.degrees(&b.context)?.map(|own| own.0), Some(vec![0, -1, 1]));
    let basis = b.matrix(&curve).basis(&b.context, Flags::NONE)?;
    assert_eq!(
        (-1..7).map(|degree| basis.hilbert_function(&b.context, degree).unwrap()).collect::<Vec<_>>(),
        [0, 1, 0, 0, 1, 1, 1, 1]
    );
    assert_eq!(basis.hilbert_polynomial(&b.context).unwrap_err().kind(), ErrorKind::Unsupported);

    b.ring = b.ring.with_weights(&b.context, &[vec![1, 1, -2], vec![0, 0, 1]])?;
    assert_eq!(degrees(&b.matrix(&["x", "y*z"]))?, [(0, vec![-1, 1]), (0, vec![1, 0]), (1, vec![0, 1])]);
    assert!(b.matrix(&["x+z"]).with_degrees(&b.context, &[0, 0]).unwrap_err().to_string().contains("column 0"));
    let quotient = b.modulo(&["x+z"]);
    assert_eq!(quotient.matrix(&["y"]).degrees(&b.context)?, None);
    assert!(b.ring.with_weights(&b.context, &[vec![1, -1, 1]]).unwrap_err().to_string().contains("no combination"));
    Ok(())
}

#[test]
fn the_hilbert_polynomial_meets_the_function() -> Result<()> {
    let b = Bench::new("GF(101)", "a,b,c,d", "lex");
    for (columns, polynomial, values) in [
        (&["a*c-b^2", "a*d-b*c", "b*d-c^2"][..], "3*t+1", [1, 4, 7, 10]),
        (&["a^3"], "3/2*t^2+3/2*t+1", [1, 4, 10, 19]),
        (&["a", "b", "c^2", "d^2"], "0", [1, 2, 1, 0]),
    ] {
        let basis = b.matrix(columns).basis(&b.context, Flags::NONE)?;
        assert_eq!(basis.hilbert_polynomial(&b.context)?.to_string(), polynomial);
        assert_eq!([0, 1, 2, 3].map(|degree| basis.hilbert_function(&b.context, degree).unwrap()), values);
    }
    Ok(())
}
