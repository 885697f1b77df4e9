//! The kernel modulo a high power p^k of a prime, from that over ZZ and that modulo a low power.
//!
//! A basis modulo p^k may have degrees in proportion to k, since 1 + p·x is a unit there. But the torsion of the
//! cokernel over ZZ has some exponent, mostly a low one. Let S be syzygies over ZZ, and K the kernel modulo p^j. If K
//! lies in S modulo p, then each syzygy modulo p^j or a higher power is one of S plus p times one modulo the next lower
//! power. So the kernel modulo p^k is S + p^(k−j)·K. Those from QQ often suffice for S; if not, it is the whole kernel.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Domain, Integers, Kind, Scalar};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Kernel, Known, Lift};
use crate::route::residues::{covered, field, modulus_of, reduced};
use crate::route::shortening::proposals;
use crate::runtime::{Steps, interrupt};
use rug::{Complete, Integer};

pub struct FromLowPower;

/// The field of the prime, the prime and the exponent, if the modulus is such a power.
fn prime_power(question: &Kernel) -> Option<(Algebra, Scalar, u32)> {
    let modulus = modulus_of(question.known).filter(|_| question.algebra.domain.kind() == Kind::Integers)?;
    let modulus =
        Some(modulus).filter(|own| own.size() < 64).map(Scalar::numerator).filter(Integer::is_perfect_power)?;
    (2..modulus.significant_bits()).rev().find_map(|exponent| {
        interrupt::tick(8 * modulus.as_limbs().len());
        let (root, _) = Some(modulus.root_rem_ref(exponent).complete()).filter(|own| own.1.is_zero())?;
        Some((field(question.algebra, &root)?, root.into(), exponent))
    })
}

impl<'q> Route<Kernel<'q>> for FromLowPower {
    fn name(&self) -> &'static str {
        "from a low power"
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        Fit::rival(Fit::FULL).when(!question.is_low_power && prime_power(question).is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, known, .. }) = (ask.run, question);
            let Some((field, prime, exponent)) = prime_power(question) else { return Ok(None) };
            let modulus = Integers.power(&prime, exponent);
            let least = |vector: &Vector| vector.map(|own| Integers.divide(own, &modulus).1);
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
                let constant =
                    |position| Vector::constant(algebra.variables(), position, Integers.power(&prime, level));
                let relations = interrupt::collect((0..matrix.rows + count).map(constant));
                let lower =
                    Kernel { known: Known::Relations(&relations), is_low_power: true, ..Kernel::new(algebra, whole) };
                low = ask.kernel(lower).await?;
                is_done = holds(&kernel, &low).await?;
            }
            for vector in low.iter().filter(|_| level > 1) {
                kernel.push(algebra.scale(run, vector, &Integers.power(&prime, exponent - level))?);
            }
            algebra.sort_each(run, kernel.iter().map(|own| least(&own.slice(0..matrix.columns.len())))).map(Some)
        })
    }
}
