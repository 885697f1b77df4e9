//! Many numerators over one denominator, each in lowest terms, for a few long gcds in all.
//!
//! What any numerator shares with the denominator, their product shares too, and that is mostly short. If it
//! is long, neighbours mostly have the same long part, which is divided out of them together.

use super::{Scalar, coprime_ratio, word};
use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Assign, Complete, Integer};

/// The numerators of one product.
pub const CHUNK: usize = 32;
/// The words up to which a gcd costs no more than a product and a remainder.
const SHORT: usize = 2;

/// Replaces integers by their quotients by a positive number.
pub fn divide_all(run: &Run, numerators: &mut [Scalar], denominator: &Integer) -> Result<()> {
    let (mut open, short) = (Vec::new(), denominator.to_i64());
    for chunk in numerators.chunks_mut(CHUNK).filter(|_| *denominator != 1) {
        run.tick(8 * CHUNK)?;
        for own in chunk.iter_mut().filter(|own| !own.is_zero()) {
            match (&*own, short) {
                (&Scalar::Small(numerator), Some(denominator)) => *own = quotient(numerator, denominator),
                _ => open.push((std::mem::take(own).into_numerator(), own)),
            }
        }
        if !open.is_empty() {
            lower(run, &mut open, denominator, denominator)?;
            open.clear();
        }
    }
    Ok(())
}

fn quotient(numerator: i64, denominator: i64) -> Scalar {
    let common = word::gcd(numerator.unsigned_abs(), denominator as u64) as i64;
    let (numerator, denominator) = (numerator / common, denominator / common);
    if denominator == 1 { Scalar::Small(numerator) } else { coprime_ratio(numerator.into(), denominator.into()) }
}

/// Divides integers by their greatest common divisor.
pub fn remove_content(run: &Run, integers: &mut [Scalar]) -> Result<()> {
    let mut content = Integer::new();
    for own in integers.iter() {
        own.announce(own);
        run.tick(8 * own.size())?;
        own.with_numerator(|own| {
            if !own.is_divisible(&content) {
                content.gcd_mut(own);
            }
        });
        if content == 1 {
            return Ok(());
        }
    }
    for own in integers.iter_mut().filter(|own| !own.is_zero()) {
        run.tick(8 * own.size())?;
        *own = match (&*own, content.to_i64()) {
            (Scalar::Small(small), Some(content)) => Scalar::Small(small / content),
            _ => std::mem::take(own).into_numerator().div_exact(&content).into(),
        };
    }
    Ok(())
}

/// `bound` divides the denominator, and is a multiple of what each numerator shares with it.
fn lower(run: &Run, open: &mut [(Integer, &mut Scalar)], denominator: &Integer, bound: &Integer) -> Result<()> {
    let words = |number: &Integer| number.as_limbs().len();
    let announce = |number: &Integer| run.expect(80 * (words(number) + words(denominator)));
    let (mut denominator, mut bound) = (denominator.clone(), bound.clone());
    if words(&bound) > SHORT && open.len() > 2 {
        let mut product = Integer::from(1);
        for (numerator, _) in &*open {
            announce(numerator)?;
            product = product * numerator % &bound;
        }
        bound.gcd_mut(&product);
    }
    if words(&bound) > SHORT && open.len() > 2 {
        let mut common = bound.clone();
        for (numerator, _) in &*open {
            announce(numerator)?;
            if !numerator.is_divisible(&common) {
                common.gcd_mut(numerator);
            }
        }
        open.iter_mut().for_each(|(numerator, _)| numerator.div_exact_mut(&common));
        denominator.div_exact_mut(&common);
        bound.div_exact_mut(&common);
        let size = if words(&common) > SHORT { open.len() } else { open.len().div_ceil(2) };
        return open.chunks_mut(size).try_for_each(|part| lower(run, part, &denominator, &bound));
    }
    let mut factor = Integer::new();
    for (numerator, result) in open {
        announce(numerator)?;
        factor.assign(numerator.gcd_ref(&bound));
        **result =
            coprime_ratio(std::mem::take(numerator).div_exact(&factor), denominator.div_exact_ref(&factor).complete());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::random::Random;
    use crate::testing::with_run;
    use rug::Rational;
    use rug::ops::Pow;

    #[test]
    fn words_are_divided_without_overflow() {
        let numerators = [0, 1, -6, 1 << 40, 3 * 5 * 7 * 11, i64::MIN, i64::MAX];
        for denominator in [2, 6, 3 * 11 * 13, 1 << 62, i64::MAX] {
            let mut found = numerators.map(Scalar::Small);
            with_run(1, |run| divide_all(run, &mut found, &denominator.into()));
            assert_eq!(found, numerators.map(|own| Rational::from((own, denominator)).into()));
        }
    }

    #[test]
    fn each_quotient_is_in_lowest_terms() {
        let mut random = Random::default();
        let parts = [(2, 3), (3, 200), (5, 150), (7, 1), (11, 90)].map(|(base, power)| Integer::from(base).pow(power));
        let denominator: Integer = parts.iter().product();
        for stretch in [1, 3, 20, 100] {
            let mut numerators = Vec::new();
            while numerators.len() < 200 {
                let shared: Integer = parts.iter().filter(|_| random.below(2) == 0).product();
                numerators.extend((0..stretch).map(|_| shared.clone() * (random.below(1000) as i64 - 500)));
            }
            let mut found: Vec<Scalar> = numerators.iter().cloned().map(Into::into).collect();
            with_run(1, |run| divide_all(run, &mut found, &denominator));
            let wanted = numerators.into_iter().map(|own| Rational::from((own, &denominator)).into());
            assert_eq!(found, wanted.collect::<Vec<Scalar>>());
        }
    }
}
