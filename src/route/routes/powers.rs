//! Kernels and lifts modulo a high power p^k of a prime, from those modulo a low power.
//!
//! A basis modulo p^k may have degrees in proportion to k, since 1 + p·x is a unit there. But the torsion of the
//! cokernel over ZZ has some exponent, mostly a low one. Let S be syzygies over ZZ, and K the kernel modulo p^j. If K
//! lies in S modulo p, then each syzygy modulo p^j or a higher power is one of S plus p times one modulo the next lower
//! power. So the kernel modulo p^k is S + p^(k−j)·K. Those from QQ often suffice for S; if not, it is the whole kernel.
//!
//! A solution modulo p^j leaves p^j times a vector of the module's quotient by p^j. Once j reaches that exponent, the
//! quotient is saturated, and the vector is written in its generators digit by digit, each by a lift modulo p.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Domain, Integers, Kind, Scalar};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Kernel, Known, Lift};
use crate::route::residues::{covered, field, modulus_of, reduced};
use crate::route::shortening::proposals;
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps, interrupt};
use rug::{Complete, Integer};

pub struct FromLowPower;

const NAME: &str = "from a low power";

/// The field of the prime, the prime and the exponent, if the modulus is such a power.
fn prime_power(algebra: &Algebra, known: Known) -> Option<(Algebra, Scalar, u32)> {
    let modulus = modulus_of(known).filter(|_| algebra.domain.kind() == Kind::Integers)?;
    let modulus =
        Some(modulus).filter(|own| own.size() < 64).map(Scalar::numerator).filter(Integer::is_perfect_power)?;
    (2..modulus.significant_bits()).rev().find_map(|exponent| {
        interrupt::tick(8 * modulus.as_limbs().len());
        let (root, _) = Some(modulus.root_rem_ref(exponent).complete()).filter(|own| own.1.is_zero())?;
        Some((field(algebra, &root)?, root.into(), exponent))
    })
}

/// The relations that make a matrix one modulo a number.
fn constants(algebra: &Algebra, matrix: Span, modulus: &Scalar) -> Vec<Vector> {
    let positions = 0..matrix.rows + matrix.columns.len();
    interrupt::collect(positions.map(|position| Vector::constant(algebra.variables(), position, modulus.clone())))
}

async fn low_kernel(ask: Ask<'_>, algebra: &Algebra, matrix: Span<'_>, modulus: &Scalar) -> Result<Vec<Vector>> {
    let known = Known::Relations(&constants(algebra, matrix, modulus));
    ask.kernel(Kernel { known, is_low_power: true, ..Kernel::new(algebra, matrix) }).await
}

fn least(vector: &Vector, modulus: &Scalar) -> Vector {
    vector.map(|own| Integers.divide(own, modulus).1)
}

/// (b − A·y) / divisor for each b and y, where that is exact.
fn rests(
    run: &Run,
    algebra: &Algebra,
    [columns, targets, solutions]: [&[Vector]; 3],
    divisor: &Scalar,
) -> Result<Vec<Vector>> {
    let rest = |(target, image)| Ok(algebra.sub(run, target, &image)?.map(|own| Integers.divide(own, divisor).0));
    interrupt::try_collect(targets.iter().zip(algebra.products(run, columns, solutions)?).map(rest))
}

/// Solutions modulo so many digits, unless a digit has none.
async fn by_digits(
    ask: Ask<'_>,
    (algebra, field, prime): (&Algebra, &Algebra, &Scalar),
    matrix: Span<'_>,
    mut targets: Vec<Vector>,
    count: u32,
) -> Result<Option<Vec<Vector>>> {
    let (run, image, mut sums) =
        (ask.run, reduced(field, matrix.columns), interrupt::filled(algebra.zero(), targets.len()));
    for place in 0..count {
        let Some(digits) =
            ask.lift(Lift::new(field, Span::new(matrix.rows, &image), &reduced(field, &targets))).await?
        else {
            return Ok(None);
        };
        let (digits, left) =
            (interrupt::collect(digits.iter().map(|own| least(own, prime))), Integers.power(prime, count - place - 1));
        targets = rests(run, algebra, [matrix.columns, &targets, &digits], prime)?;
        for ((sum, target), digit) in sums.iter_mut().zip(&mut targets).zip(&digits) {
            (*sum, *target) =
                (algebra.add_multiple(run, sum, &Integers.power(prime, place), digit)?, least(target, &left));
        }
    }
    Ok(Some(sums))
}

impl<'q> Route<Lift<'q>> for FromLowPower {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        // Its cost is a polynomial in the exponent, which no rival's need be.
        Fit::rival(3 * Fit::FULL)
            .when(!question.is_low_power && prime_power(question.algebra, question.known).is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let (run, &Lift { algebra, matrix, targets, known, solvable, .. }) = (ask.run, question);
            let Some((field, prime, exponent)) = prime_power(algebra, known) else { return Ok(None) };
            let (modulus, rings) = (Integers.power(&prime, exponent), (algebra, &field, &prime));
            let columns =
                algebra.sort_each(run, covered(algebra, matrix, known).iter().map(|own| least(own, &modulus)))?;
            let (whole, targets) = (Span::new(matrix.rows, &columns), algebra.sort_each(run, targets.iter().cloned())?);
            let (mut found, mut level) =
                (by_digits(ask.for_hint(0), rings, whole, targets.clone(), exponent).await?, 1);
            while found.is_none() && level < exponent {
                let power = Integers.power(&prime, level);
                let known = Known::Relations(&constants(algebra, whole, &power));
                let low = Lift { known, solvable, is_low_power: true, ..Lift::new(algebra, whole, &targets) };
                let Some(first) = ask.lift(low).await? else { return Ok(Some(None)) };
                let mut weights = low_kernel(ask, algebra, whole, &power).await?;
                weights.extend((0..columns.len()).map(|own| Vector::constant(algebra.variables(), own, power.clone())));
                let divide = |own: &Vector| own.map(|own| Integers.divide(own, &power).0);
                let quotient = interrupt::collect(algebra.products(run, &columns, &weights)?.iter().map(divide));
                let rests = rests(run, algebra, [&columns, &targets, &first], &power)?;
                let quotient = Span::new(matrix.rows, &quotient);
                if let Some(further) = by_digits(ask.for_hint(0), rings, quotient, rests, exponent - level).await? {
                    let sums = first.iter().zip(algebra.products(run, &weights, &further)?);
                    found = Some(interrupt::try_collect(sums.map(|(first, rest)| algebra.add(run, first, &rest)))?);
                }
                level *= 2;
            }
            let own = |solution: &Vector| least(&solution.slice(0..matrix.columns.len()), &modulus);
            found.map(|solutions| algebra.sort_each(run, solutions.iter().map(own)).map(Some)).transpose()
        })
    }
}

impl<'q> Route<Kernel<'q>> for FromLowPower {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        Fit::rival(Fit::FULL).when(!question.is_low_power && prime_power(question.algebra, question.known).is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, known, .. }) = (ask.run, question);
            let Some((field, prime, exponent)) = prime_power(algebra, known) else { return Ok(None) };
            let modulus = Integers.power(&prime, exponent);
            let least = |vector: &Vector| least(vector, &modulus);
            let columns = interrupt::collect(covered(algebra, matrix, known).iter().map(least));
            let (whole, count) = (Span::new(matrix.rows, &columns), columns.len());
            let mut low =
                ask.proved().kernel(Kernel::new(&field, Span::new(matrix.rows, &reduced(&field, &columns)))).await?;
            if low.is_empty() {
                return Ok(Some(low));
            }
            let holds = async |exact: &[Vector], low: &[Vector]| {
                let (image, low) = (reduced(&field, exact), reduced(&field, low));
                ask.proved().lift(Lift::new(&field, Span::new(count, &image), &low)).await.map(|found| found.is_some())
            };
            let (mut kernel, mut level) = (proposals(ask, algebra, whole, low.len()).await?, 1);
            let mut is_done = holds(&kernel, &low).await?;
            if !is_done {
                kernel = ask.kernel(Kernel::new(algebra, whole)).await?;
                is_done = holds(&kernel, &low).await?;
            }
            while !is_done {
                level *= 2;
                if level >= exponent {
                    return Ok(None);
                }
                low = low_kernel(ask, algebra, whole, &Integers.power(&prime, level)).await?;
                is_done = holds(&kernel, &low).await?;
            }
            for vector in low.iter().filter(|_| level > 1) {
                kernel.push(algebra.scale(run, vector, &Integers.power(&prime, exponent - level))?);
            }
            algebra.sort_each(run, kernel.iter().map(|own| least(&own.slice(0..matrix.columns.len())))).map(Some)
        })
    }
}
