//! Isolates the real roots of a squarefree integer polynomial, in steps that can be interrupted.
//!
//! Descartes' rule in the Bernstein basis: an interval has no root if its coefficients do not
//! change sign, and one if they change once. One pass of de Casteljau's averages gives both halves.
//! The coefficients are cut to a few limbs, with a bound on the error. Only where that hides a sign
//! are they computed again, exactly (Rouillier and Zimmermann, "Efficient isolation of polynomial's real roots").

use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Complete, Integer};

/// The open interval from `start`·2^`exponent` to (`start` + 1)·2^`exponent`; if `exact`, its left end.
#[derive(Clone)]
pub struct Root {
    pub start: Integer,
    pub exponent: i64,
    pub exact: bool,
}

/// Bernstein coefficients up to a positive factor, each wrong by at most `error`.
struct Node {
    start: Integer,
    exponent: i64,
    coefficients: Vec<Integer>,
    error: u64,
}

pub fn real_roots(run: &Run, polynomial: &[Integer]) -> Result<Vec<Root>> {
    let zero = polynomial[0].is_zero().then(|| Root { start: 0.into(), exponent: 0, exact: true });
    let polynomial = &polynomial[usize::from(zero.is_some())..];
    let mirrored: Vec<Integer> = polynomial
        .iter()
        .enumerate()
        .map(|(degree, c)| if degree % 2 == 1 { (-c).complete() } else { c.clone() })
        .collect();
    let sides = run.map(polynomial.len() > 64, [&mirrored[..], polynomial], positive_roots)?;
    let mirror = |root: &Root| Root { start: -(root.start.clone() + u32::from(!root.exact)), ..*root };
    Ok(sides[0].iter().map(mirror).chain(zero).chain(sides[1].iter().cloned()).collect())
}

/// An exponent of two above all positive roots (Kioustelidis), or `None` if the signs allow none.
fn upper_bound<'a>(mut descending: impl Iterator<Item = &'a Integer>) -> Option<i64> {
    let leading = descending.next()?;
    let opposed = (1..).zip(descending).filter(|(_, c)| !c.is_zero() && c.is_negative() != leading.is_negative());
    opposed
        .map(|(gap, c): (i64, _)| {
            (i64::from(c.significant_bits()) - i64::from(leading.significant_bits()) + gap).div_euclid(gap) + 1
        })
        .max()
}

fn positive_roots(run: &Run, polynomial: &[Integer]) -> Result<Vec<Root>> {
    let (Some(high), Some(low)) = (upper_bound(polynomial.iter().rev()), upper_bound(polynomial.iter())) else {
        return Ok(Vec::new());
    };
    // One interval for each power of two, within which the coefficients differ little in size.
    let (mut roots, mut pending) =
        (Vec::new(), (-low - 1..high).map(|exponent| (Integer::from(1), exponent, None)).collect::<Vec<_>>());
    while let Some((start, exponent, inherited)) = pending.pop() {
        let trusted = inherited.and_then(|node: Node| Some((node.changes()?, node)));
        let (changes, node) = match trusted {
            Some(trusted) => trusted,
            None => {
                let node = Node::exact(run, polynomial, start, exponent)?;
                roots.extend(node.coefficients[0].is_zero().then(|| Root {
                    start: node.start.clone(),
                    exponent,
                    exact: true,
                }));
                // An interval with a root at an end is split until that is left behind.
                let is_clear = !node.coefficients[0].is_zero() && !node.coefficients[polynomial.len() - 1].is_zero();
                (node.changes().map_or(2, |changes| if changes == 1 && !is_clear { 2 } else { changes }), node)
            }
        };
        match changes {
            0 => {}
            1 => roots.push(Root { start: node.start, exponent, exact: false }),
            _ => pending.extend(node.halves(run)?.map(|half| (half.start.clone(), half.exponent, Some(half)))),
        }
    }
    // An exact root is met again in each left half.
    let value = |root: &Root| rug::Rational::from(&root.start) << root.exponent as i32;
    roots.sort_by_cached_key(value);
    roots.dedup_by(|a, b| a.exact && b.exact && value(a) == value(b));
    Ok(roots)
}

/// Replaces p(x) by p(x + `step`).
fn shift(run: &Run, coefficients: &mut [Integer], step: &Integer) -> Result<()> {
    for done in 0..coefficients.len() {
        run.tick((coefficients.len() - done) * (4 + coefficients[done].as_limbs().len() * step.as_limbs().len() / 8))?;
        for index in (done + 1..coefficients.len()).rev() {
            let (lower, upper) = coefficients.split_at_mut(index);
            if *step == 1 { lower[index - 1] += &upper[0] } else { lower[index - 1] += &upper[0] * step }
        }
    }
    Ok(())
}

impl Node {
    fn exact(run: &Run, polynomial: &[Integer], start: Integer, exponent: i64) -> Result<Self> {
        let degree = polynomial.len() - 1;
        let power = |k: usize| if exponent < 0 { degree - k } else { k } * exponent.unsigned_abs() as usize;
        run.reserve(degree * degree * exponent.unsigned_abs() as usize / 8)?;
        let mut coefficients: Vec<Integer> =
            polynomial.iter().enumerate().map(|(k, c)| (c << power(k)).complete()).collect();
        shift(run, &mut coefficients, &start)?;
        coefficients.reverse();
        shift(run, &mut coefficients, &1.into())?;
        coefficients.reverse();
        // These are the Bernstein coefficients times binomials. The quotients keep their signs.
        let (mut binomial, spare) = (Integer::from(1), degree + 64);
        for (k, coefficient) in coefficients.iter_mut().enumerate() {
            run.tick(coefficient.as_limbs().len() * binomial.as_limbs().len())?;
            *coefficient <<= spare;
            *coefficient /= &binomial;
            binomial = (binomial * (degree - k)).div_exact_u(k as u32 + 1);
        }
        Ok(Self { start, exponent, coefficients, error: 0 })
    }

    /// The changes of sign, up to two; `None` if the error hides the answer, or the sign at an end.
    fn changes(&self) -> Option<usize> {
        let is_sure = |c: &&Integer| *c.as_abs() > self.error;
        let signs: Vec<_> = self.coefficients.iter().filter(is_sure).map(Integer::is_negative).collect();
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        (self.error == 0 || signs.len() == self.coefficients.len() || (changes >= 2 && is_sure(&&self.coefficients[0])))
            .then_some(changes.min(2))
    }

    fn halves(mut self, run: &Run) -> Result<[Self; 2]> {
        let degree = self.coefficients.len() - 1;
        let smallest =
            self.coefficients.iter().map(Integer::significant_bits).filter(|&bits| bits > 0).min().unwrap_or(0);
        let cut = smallest.saturating_sub(128 + degree as u32 / 2);
        self.coefficients.iter_mut().for_each(|coefficient| *coefficient >>= cut);
        // Sums stand for averages: the values of each round carry one more factor of two.
        let mut left = Vec::with_capacity(degree + 1);
        for round in 0..=degree {
            run.tick((degree - round) * (4 + self.coefficients[0].as_limbs().len() / 8))?;
            left.push((&self.coefficients[0] >> round).complete());
            for index in 0..degree - round {
                let (lower, upper) = self.coefficients.split_at_mut(index + 1);
                lower[index] += &upper[0];
            }
        }
        self.coefficients.iter_mut().enumerate().for_each(|(index, coefficient)| *coefficient >>= degree - index);
        let (start, exponent, error): (Integer, _, _) = (self.start << 1, self.exponent - 1, self.error + 3);
        Ok([
            Self { start: start.clone(), exponent, coefficients: left, error },
            Self { start: start + 1, exponent, coefficients: self.coefficients, error },
        ])
    }
}
