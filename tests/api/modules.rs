//! Modules by generators and relations.

use crate::Bench;
use syzygy::{ErrorKind, Flags, Matrix, Result};

const NONE: Flags = Flags::NONE;

impl Bench {
    fn length(&self, module: &Matrix) -> Option<u64> {
        module.basis(&self.context, NONE).unwrap().quotient_dimension(&self.context).unwrap()
    }

    fn is_cyclic(&self, module: &Matrix, ideal: &[&str]) -> bool {
        module.row_count() == 1 && self.same(module, &self.matrix(ideal))
    }
}

#[test]
fn spare_generators_and_relations_go() -> Result<()> {
    for (coefficients, order, unit) in [("QQ", "grevlex", "1"), ("GF(2)", "neggrevlex", "1+x"), ("ZZ", "lex", "-1")] {
        let b = Bench::new(coefficients, "x,y", order);
        let few = b.matrix(&["x^2*y", "x^2", "0", "x*y", "x^2+x*y"]).minimal_generators(&b.context, NONE)?;
        assert!(few.column_count() == 2 && b.same(&few, &b.matrix(&["x^2", "x*y"])));
        let found = b
            .matrix(&[&format!("[x, {unit}]"), "[y^2, 0]", "[0, x]", "[x*y^2, 0]"])
            .minimal_presentation(&b.context, NONE)?;
        assert!(b.is_cyclic(&found.relations, &["y^2", "x^2"]) && found.relations.column_count() == 2);
        assert_eq!(found.generators, b.matrix(&["[1, 0]"]));
    }
    let b = Bench::new("ZZ", "x", "lex");
    assert!(b.is_cyclic(&b.matrix(&["[2, 3]", "[x, 0]"]).minimal_presentation(&b.context, NONE)?.relations, &["3*x"]));
    Ok(())
}

#[test]
fn colons_annihilators_and_fitting_ideals() -> Result<()> {
    let b = Bench::new("QQ", "x,y,z", "grevlex");
    let module = b.matrix(&["[x, 0]", "[y, x]", "[0, y]"]);
    assert!(b.is_cyclic(&module.annihilator(&b.context, NONE)?, &["x^2", "x*y", "y^2"]));
    assert!(b.is_cyclic(&module.fitting_ideal(&b.context, 0, NONE)?, &["x^2", "x*y", "y^2"]));
    assert!(b.is_cyclic(&module.fitting_ideal(&b.context, 1, NONE)?, &["x", "y"]));
    assert!(b.is_cyclic(&module.fitting_ideal(&b.context, 7, NONE)?, &["1"]));
    let generic = b.matrix(&["[x, y, z]", "[y, z, x]", "[z, x, y]"]);
    assert!(b.is_cyclic(&generic.fitting_ideal(&b.context, 0, NONE)?, &["x^3+y^3+z^3-3*x*y*z"]));
    assert_eq!(b.matrix(&["[x, y]"]).fitting_ideal(&b.context, 0, NONE)?.column_count(), 0);
    let colon = module.colon(&b.context, &b.matrix(&["x", "y"]), NONE)?;
    assert!(b.same(&colon, &b.matrix(&["[x, 0]", "[y, 0]", "[0, x]", "[0, y]"])));
    assert!(b.is_cyclic(&b.matrix(&["x*y"]).modulo(&b.context, &b.matrix(&["x^2", "y*z"]), NONE)?, &["x", "z"]));
    Ok(())
}

#[test]
fn homology_measures_what_is_not_exact() -> Result<()> {
    let b = Bench::new("GF(7)", "x,y,z", "grevlex");
    let found = b.matrix(&["x*y", "x*z"]).homology(&b.context, &b.matrix(&["[x*z, -x*y]"]), NONE)?;
    assert!(b.is_cyclic(&found.relations, &["x"]) && b.same(&found.generators, &b.matrix(&["[z, -y]"])));
    assert_eq!(found.relations.degrees(&b.context)?, Some((vec![3], vec![4])));
    assert_eq!(b.matrix(&["y", "z"]).homology(&b.context, &b.matrix(&["[z, -y]"]), NONE)?.relations.row_count(), 0);
    assert_eq!(
        b.matrix(&["y", "z"]).homology(&b.context, &b.matrix(&["[z, y]"]), NONE).unwrap_err().kind(),
        ErrorKind::Argument
    );
    Ok(())
}

#[test]
fn ext_and_tor_of_the_field_are_exterior_powers() -> Result<()> {
    for order in ["grevlex", "pot:lex", "neggrevlex"] {
        let b = Bench::new("QQ", "x,y,z", order);
        let (field, ring) = (b.matrix(&["x", "y", "z", "x+y"]), b.matrix(&["0"]));
        for (index, rank) in [1, 3, 3, 1, 0, 0].into_iter().enumerate() {
            assert_eq!(b.length(&field.tor(&b.context, &field, index, NONE)?), Some(rank));
            assert_eq!(b.length(&field.ext(&b.context, &field, index, NONE)?), Some(rank));
            assert_eq!(field.ext(&b.context, &ring, index, NONE)?.row_count(), usize::from(index == 3));
        }
        assert_eq!(field.ext(&b.context, &ring, 3, NONE)?.degrees(&b.context)?.map(|own| own.0), Some(vec![-3]));
        assert_eq!(field.ext(&b.context, &ring, usize::MAX, NONE)?.row_count(), 0);
    }
    Ok(())
}

#[test]
fn tor_is_symmetric_and_hom_holds_maps() -> Result<()> {
    let b = Bench::new("GF(101)", "x,y", "grevlex");
    let (m, n) = (b.matrix(&["[x^2-x, y]", "[y^2, 0]", "[0, x]", "[0, y^3]"]), b.matrix(&["x^2", "x*y", "y^2-y"]));
    for index in 0..3 {
        assert_eq!(b.length(&m.tor(&b.context, &n, index, NONE)?), b.length(&n.tor(&b.context, &m, index, NONE)?));
    }
    let maps = m.hom(&b.context, &n, NONE)?;
    assert!(maps.generators.column_count() > 0);
    let images = maps.generators.transpose(&b.context)?.multiply(&b.context, &m)?;
    for (column, row) in images.columns().flat_map(|column| (0..column.rank()).map(move |row| (column.clone(), row))) {
        assert!(n.basis(&b.context, NONE)?.contains(&b.context, &column.entry(&b.context, row)?)?);
    }
    let b = Bench::new("ZZ", "x", "lex");
    let (four, six) = (b.matrix(&["4"]), b.matrix(&["6"]));
    let maps = four.hom(&b.context, &six, NONE)?;
    assert!(b.is_cyclic(&maps.relations, &["2"]) && b.is_cyclic(&maps.generators, &["3"]));
    assert!(
        b.is_cyclic(&four.ext(&b.context, &six, 1, NONE)?, &["2"])
            && b.is_cyclic(&four.tor(&b.context, &six, 1, NONE)?, &["2"])
    );
    let b = Bench::new("QQ", "x,y", "grevlex").modulo(&["x*y"]);
    let lengths =
        (1..5).map(|index| b.length(&b.matrix(&["x"]).tor(&b.context, &b.matrix(&["y"]), index, NONE).unwrap()));
    assert_eq!(lengths.collect::<Vec<_>>(), [0, 1, 0, 1].map(Some));
    Ok(())
}
