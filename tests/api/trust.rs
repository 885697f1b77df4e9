//! Input on which a random prime or point is likely to mislead, and results at the limit of exponents.

use crate::Bench;
use syzygy::{Flags, Result};

fn katsura(n: i32) -> Vec<String> {
    let x = |index: i32| if index.abs() < n { format!("x{}", index.abs() + 1) } else { "0".into() };
    let sum = |term: &dyn Fn(i32) -> String| (1 - n..n).map(term).collect::<Vec<_>>().join("+");
    let quadric = |m| format!("{}-{}", sum(&|i| format!("{}*{}", x(i), x(m - i))), x(m));
    std::iter::once(sum(&x) + "-1").chain((0..n - 1).map(quadric)).collect()
}

/// The constant is what would make a weak hash choose the primes of the coefficient.
#[test]
fn a_coefficient_does_not_choose_the_primes() -> Result<()> {
    let b = Bench::new("QQ", "x1,x2,x3,x4,x5,x6,x7,u,v", "grevlex");
    let further = ["371190562394654946818439685218773432078511677*u-1".into(), "v-3238289802656200604".into()];
    let ideal = b.matrix(&[&katsura(7)[..], &further].concat());
    assert_eq!(ideal.basis(&b.context, Flags::NONE)?.elements(&b.context)?.column_count(), 43);
    Ok(())
}

#[cfg(feature = "flint")]
#[test]
fn a_parameter_is_not_a_number_of_the_prime_field() -> Result<()> {
    let b = Bench::new("GF(65537)(a)", "x,y", "grevlex");
    assert_eq!(b.reduced(&b.matrix(&["x-a^256", "y-x^256"])), b.matrix(&["x-a^256", "y-a^65536"]));
    let b = Bench::new("GF(32003)(a)", "x", "grevlex");
    assert!(b.matrix(&["x-a", "x^32003-x"]).solve(&b.context, &b.element("1"), Flags::PARTICULAR_ONLY)?.exists());
    Ok(())
}

#[test]
fn an_exponent_in_a_coefficient_reads_back_or_is_over_the_limit() {
    let refused = |b: &Bench, generators: [&str; 2]| {
        let outcome = b.matrix(&generators).basis(&b.context, Flags::NONE);
        assert_eq!(outcome.err().map(|error| error.kind()), Some(syzygy::ErrorKind::Limit), "{generators:?}");
    };
    refused(&Bench::new("GF(7)[t]", "y,x", "lex"), ["x-t^8388609", "y-x^2"]);
    if cfg!(feature = "flint") {
        let b = Bench::new("QQ(a)", "x,y", "grevlex");
        refused(&b, ["x-a^16777216", "y-x^200"]);
        refused(&b, ["x-a^16777216", "y-x^300"]);
        let last = b.reduced(&b.matrix(&["x-a^16777216", "y-x^127"])).columns().last().unwrap();
        assert_eq!(last.to_string(), "y-a^2130706432");
        assert_eq!(b.element(&last.to_string()), last);
    }
}
