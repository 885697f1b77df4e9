//! Number fields and finite fields: their names, their arithmetic, and what is computed over them.

use crate::Bench;
use syzygy::{Context, ErrorKind, Flags, Result, Ring};

#[test]
fn a_name_is_normalised_and_reads_back() {
    for (text, name) in [
        ("QQ[a] / (2*a^2 - 1)", "QQ[a]/(a^2-1/2)"),
        ("QQ[r,i]/(r^2-2, (i+r)*(i-r)+3)", "QQ[r,i]/(r^2-2,i^2+1)"),
        ("GF(3)[a]/(2*a^2+2)", "GF(3)[a]/(a^2+1)"),
        ("GF(256, g)", "GF(2^8,g)"),
        ("GF(4^3,g)", "GF(2^6,g)"),
    ] {
        let ring = Bench::new(text, "x", "lex").ring;
        assert_eq!(ring.coefficients(), name);
        assert_eq!(ring, Bench::new(name, "x", "lex").ring);
    }
}

/// The first three are Conway's. FLINT has none for the last prime, modulo which −1 is no square.
#[test]
fn the_modulus_of_a_finite_field_is_the_standard_one() {
    for (name, power, value) in [
        ("GF(2^8,a)", "a^8", "a^4+a^3+a^2+1"),
        ("GF(3^2,a)", "a^2", "a+1"),
        ("GF(5^1,a)", "a", "2"),
        ("GF(2147483647^2,a)", "a^2", "-1"),
    ] {
        let b = Bench::new(name, "x", "lex");
        assert_eq!(b.element(power), b.element(value), "{name}");
    }
}

#[test]
fn what_is_no_field_is_refused_with_its_cause() {
    for (text, kind, cause) in [
        ("QQ[a]/(a^4+4)", ErrorKind::Argument, "it has the factor a^2"),
        ("QQ[a]/((a-1)^2)", ErrorKind::Argument, "it has the factor a-1"),
        ("GF(5)[i]/(i^2+1)", ErrorKind::Argument, "reducible over GF(5)"),
        ("QQ[r,s]/(r^2-2,s^2-8)", ErrorKind::Argument, "2*r"),
        ("GF(2)[a,b]/(a^2+a+1,b^2+a)", ErrorKind::Argument, "it has the factor b+a+1"),
        ("QQ[r,s]/(r^2-s,s^2-2)", ErrorKind::Argument, "a later generator"),
        ("QQ[r,s]/(r^2-2)", ErrorKind::Argument, "as many relations"),
        ("QQ[a]/(5)", ErrorKind::Argument, "must contain 'a'"),
        ("QQ[a]/(a^2-2", ErrorKind::Parse, "')'"),
        ("QQ[a]/(a^100000-2)", ErrorKind::Limit, "degree of the extension"),
        ("QQ[a]/(a^2-2)(t)", ErrorKind::Unsupported, "no further symbols"),
        ("GF(256)", ErrorKind::Argument, "a name for the generator, as in GF(2^8,a)"),
        ("GF(6^2,a)", ErrorKind::Argument, "is not prime"),
        ("GF(2^0,a)", ErrorKind::Argument, "is not prime"),
    ] {
        let error = Ring::new(&Context::new(), text, "x", "lex").unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn elements_print_in_the_generators_and_have_inverses() -> Result<()> {
    let b = Bench::new("QQ[r,i]/(r^2-2,i^2+1)", "x", "lex");
    assert_eq!(b.element("((1+i)/r)^2*x + 1/(1+r) + i^1000003").to_string(), "i*x+(r-i-1)");
    let root = b.element("x - (1+i)/r");
    assert_eq!(b.element(&root.to_string()), root);
    assert_eq!(b.element("x^4+1").gcd(&b.context, &b.element("(x - (1+i)/r)*(x-1)"))?, root);
    Ok(())
}

#[test]
fn singularities_and_quotients_work_over_a_number_field() -> Result<()> {
    let b = Bench::new("QQ[i]/(i^2+1)", "x,y", "neggrevlex");
    // The lowest forms share the factor x + i·y, as they would not for a free i.
    let basis = b.matrix(&["x^2+y^2", "(x+i*y)*x + y^5"]).basis(&b.context, Flags::NONE)?;
    assert_eq!(basis.quotient_dimension(&b.context)?, Some(7));
    let b = Bench::new("QQ[i]/(i^2+1)", "x,y", "grevlex").modulo(&["x^2+y^2"]);
    assert_eq!(b.matrix(&["x+i*y"]).kernel(&b.context, Flags::CANONICAL)?, b.matrix(&["x-i*y"]));
    Ok(())
}

#[test]
fn zeros_are_counted_and_over_a_finite_field_listed() -> Result<()> {
    for (field, quadric) in [("GF(2^3,a)", "x^2+x+1"), ("GF(3^3,a)", "x^2+1")] {
        let b = Bench::new(field, "x,y", "grevlex");
        let ideal = b.matrix(&[format!("(x-a)^6*(x-a^2)*({quadric})"), "y-a*x".into()]);
        let zeros = ideal.zeros(&b.context, 0, Flags::NONE)?;
        assert_eq!((zeros.count(), zeros.point_count()), (Some(4), 2));
        for (index, (point, multiplicity)) in [("[a, a^2]", 6), ("[a^2, a^3]", 1)].into_iter().enumerate() {
            assert_eq!(zeros.exact(&b.context, index)?, Some(b.element(point)));
            assert_eq!(zeros.zero(&b.context, index)?.multiplicity, multiplicity);
        }
    }
    let b = Bench::new("QQ[r]/(r^2-2)", "x,y", "grevlex");
    assert_eq!(b.matrix(&["(x^2-2)*(x-r)", "y^2-x-r"]).zeros(&b.context, 0, Flags::NONE)?.count(), Some(3));
    Ok(())
}
