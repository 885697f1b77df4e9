//! Number fields and finite fields: their names, their arithmetic, and what is computed over them.

use crate::Bench;
use syzygy::{Context, Element, ErrorKind, Flags, Rational, Result, Ring};

#[test]
fn a_name_is_normalised_and_reads_back() {
    for (text, name) in [
        ("QQ[a] / (2*a^2 - 1)", "QQ[a]/(a^2-1/2)"),
        ("QQ[r,i]/(r^2-2, (i+r)*(i-r)+3)", "QQ[r,i]/(r^2-2,i^2+1)"),
        ("GF(3)[a]/(2*a^2+2)", "GF(3)[a]/(a^2+1)"),
        ("GF(256, g)", "GF(2^8,g)"),
        ("GF(4^3,g)", "GF(2^6,g)"),
        ("GF(256,g) (s, t)", "GF(2^8,g)(s,t)"),
        ("QQ[a]/(2*a^2-4)(t)", "QQ[a]/(a^2-2)(t)"),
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
        ("QQ[a]/(a^2-2)[t]", ErrorKind::Unsupported, "make the symbol a variable"),
        ("GF(4,a)(t,a)", ErrorKind::Argument, "both a generator and a parameter"),
        ("QQ[a]/(a^2-2)(x)", ErrorKind::Argument, "both a variable and"),
        ("QQ[a]/(a^2-t)(t)", ErrorKind::Parse, "'t'"),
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

#[test]
fn a_fraction_over_an_extension_has_one_form() -> Result<()> {
    let b = Bench::new("QQ[a]/(a^2-2)(s,t)", "x", "lex");
    assert_eq!(b.element("1/(t-a)").to_string(), "(a+t)/(t^2-2)");
    assert_eq!(b.element("(t^2-2*s^2)/(t-a*s)*x"), b.element("(t+a*s)*x"));
    for field in ["QQ[a]/(a^2-2)(s,t)", "GF(2^8,a)(s,t)", "QQ[b,a]/(b^2+1,a^3-b-1)(s,t)"] {
        let b = Bench::new(field, "x", "lex");
        let element = b.element("[(a*s+t^2)/(a*t+1)*x + a/s + 1/t, (a+t)^-2, a^7*s*x]");
        assert_eq!(b.element(&element.to_string()), element);
        assert_eq!(element.terms(&b.context).unwrap_err().kind(), ErrorKind::Argument);
        let whole = element.scale(&b.context, &element.denominator(&b.context)?)?;
        assert_eq!(Element::from_terms(&b.context, &b.ring, 3, &whole.terms(&b.context)?)?, whole);
        let other = Bench::new(&field.replace("(s,t)", "(t,u,s)"), "y,x", "lex");
        assert_eq!(element.convert(&b.context, &other.ring)?, other.element(&element.to_string()));
    }
    Ok(())
}

#[test]
fn the_operations_know_the_relation_beside_parameters() -> Result<()> {
    for field in ["QQ[i]/(i^2+1)(t)", "GF(3)[i]/(i^2+1)(t)", "GF(32003)[i]/(i^2+1)(t)"] {
        let b = Bench::new(field, "x,y", "grevlex");
        let (context, [sum, factor, cofactor]) = (&b.context, ["x^2+t^2*y^2", "x+i*t*y", "x-i*t*y"]);
        assert_eq!(b.element(sum).gcd(context, &b.element("(x+i*t*y)*(x+1)"))?, b.element(factor));
        assert_eq!(b.matrix(&[sum]).quotient(context, &b.matrix(&[factor]), Flags::CANONICAL)?, b.matrix(&[cofactor]));
        let factors = b.element(sum).factor(context, Flags::NONE)?.factors;
        assert!(factors.len() == 2 && factors.contains(&(b.element(factor), 1)));
        let modular = b.modulo(&[sum]);
        assert_eq!(modular.matrix(&[factor]).kernel(context, Flags::CANONICAL)?, modular.matrix(&[cofactor]));
        let conditions = b.matrix(&["(t-i)*x-1"]).basis(context, Flags::NONE)?.conditions(context)?;
        assert_eq!(conditions, b.matrix(&["t^2+1"]));
        let zeros = b.matrix(&["(x^2+t^2)*(x-i*t)^3", "y^2-x-i*t"]).zeros(context, 0, Flags::NONE)?;
        assert_eq!((zeros.count(), zeros.point_count()), (Some(3), 0));
        assert_eq!(zeros.embedded(context, 0).err().map(|error| error.kind()), Some(ErrorKind::Unsupported));
        let local = Bench::new(field, "x,y", "neggrevlex");
        let basis = local.matrix(&[sum, "(x+i*t*y)*x + y^5"]).basis(context, Flags::NONE)?;
        assert_eq!(basis.quotient_dimension(context)?, Some(7));
    }
    let b = Bench::new("GF(4,a)(t)", "x", "lex");
    let inseparable = b.matrix(&["x^2-a*t"]).zeros(&b.context, 0, Flags::NONE);
    assert_eq!(inseparable.err().map(|error| error.kind()), Some(ErrorKind::Unsupported));
    Ok(())
}

fn middle([left, right, bottom, top]: &[Rational; 4]) -> [f64; 2] {
    [(left.to_f64() + right.to_f64()) / 2.0, (bottom.to_f64() + top.to_f64()) / 2.0]
}

#[test]
fn each_embedding_has_its_own_zeros() -> Result<()> {
    let b = Bench::new("QQ[r,c]/(r^2-2,c^2-r)", "x,y", "lex");
    let ideal = b.matrix(&["(x^2-c)*(x-r*c)^2*(x-1)", "y-c*x"]);
    let times = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a * c - b * d, a * d + b * c];
    let is_near = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs() < 1e-12;
    for (bits, flags) in [(0, Flags::NONE), (200, Flags::CERTIFY)] {
        let (zeros, root) = (ideal.zeros(&b.context, bits, flags)?, 2f64.powf(0.25));
        let expected = [([-root, 0.0], Some(2)), ([root, 0.0], Some(4)), ([0.0, -root], None), ([0.0, root], None)];
        for (index, (c, real_count)) in expected.into_iter().enumerate() {
            let own = zeros.embedded(&b.context, index)?.unwrap();
            assert!(is_near(middle(&own.generators()[1]), c) && is_near(middle(&own.generators()[0]), times(c, c)));
            assert_eq!((own.count(), own.point_count(), own.real_count()), (Some(4), 4, real_count));
            let mut exact = Vec::new();
            for index in 0..4 {
                let zero = own.zero(&b.context, index)?;
                let is_short = |low: &Rational, high: &Rational| Rational::from(high - low) << bits <= 1;
                let mut rectangles = zero.bounds.iter().chain(own.generators());
                assert!(rectangles.all(|[a, b, c, d]| is_short(a, b) && is_short(c, d)));
                let ([x, y], point) = ([0, 1].map(|own| middle(&zero.bounds[own])), own.exact(&b.context, index)?);
                assert!(bits == 0 || is_near(y, times(c, x)) && is_near(times(x, x), c) == point.is_none());
                exact.extend(point.map(|point| (zero.multiplicity, point)));
            }
            exact.sort_by_key(|own| own.0);
            assert_eq!(exact, [(1, b.element("[1, c]")), (2, b.element("[r*c, 2]"))]);
        }
        assert!(zeros.embedded(&b.context, 4)?.is_none());
    }
    Ok(())
}

#[test]
fn close_embeddings_are_told_apart() -> Result<()> {
    let b = Bench::new("QQ[a]/(10^80*(a-1)^2-2)", "x", "lex");
    let zeros = b.matrix(&["x^2-a+1"]).zeros(&b.context, 1, Flags::NONE)?;
    for (index, real_count) in [0, 2].into_iter().enumerate() {
        assert_eq!(zeros.embedded(&b.context, index)?.unwrap().real_count(), Some(real_count));
    }
    for (generator, real_count) in [("a", Some(0)), ("0", None)] {
        let own = b.matrix(&[generator]).zeros(&b.context, 1, Flags::NONE)?.embedded(&b.context, 1)?.unwrap();
        assert_eq!((own.point_count(), own.real_count(), own.generators().len()), (0, real_count, 1));
    }
    Ok(())
}

/// One prime in 40,320 splits this field. Four quadrics in three variables have five syzygies.
#[test]
fn a_kernel_needs_no_prime_that_splits() -> Result<()> {
    for field in ["QQ[a]/(a^8-a-1)", "QQ[a]/(a^2-2)(t)"] {
        let b = Bench::new(field, "x,y,z", "grevlex");
        let matrix = b.matrix(&["x^2+a*y*z+z^2", "y^2+(a+2)*x*z+x*y", "z^2-a*x*y+3*y*z", "x*y+a^3*y^2-x*z+5*z^2"]);
        let kernel = matrix.kernel(&b.context, Flags::NONE)?;
        assert!(b.annihilates(&matrix, &kernel));
        assert_eq!(kernel.column_count(), 5);
    }
    Ok(())
}
