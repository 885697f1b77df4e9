//! Runs a task in the finite field that a domain is, on the kernel that suits that field.

use super::chance::Chance;
use super::residues::{assemble, supports, word_prime};
use crate::algebra::Vector;
use crate::coefficient::finite::{
    Binary, Extension, Field, Long, Long64, Long256, Long512, Narrow, Tabled, Wide, limbs, of_limbs,
};
use crate::coefficient::{Algebraic, Domain, Kind, Scalar};
use crate::engine::f4::{AnyTask, Image, Mode, Tape, Task};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

/// Whether the domain is a finite field that F4 works in.
pub fn is_finite(domain: &dyn Domain) -> bool {
    match (domain.algebraic().map(Algebraic::degree), word_prime(domain)) {
        _ if domain.parameters() > 0 => false,
        (None, _) => {
            domain.kind() == Kind::PrimeField
                && domain.modulus().is_some_and(|own| own.significant_bits() <= Long512::BITS)
        }
        (Some(degree), Some(2)) => degree <= Binary::DEGREE,
        (Some(degree), Some(..Narrow::LIMIT)) => degree <= 16,
        _ => false,
    }
}

/// The characteristic and the degree of an extension that F4 works in by tables. A quadratic one has vector sums.
fn tabled(domain: &dyn Domain) -> Option<(u64, usize)> {
    let shape = word_prime(domain).zip(domain.algebraic().map(Algebraic::degree));
    shape.filter(|&(prime, degree)| prime > 2 && degree > 2 && Tabled::holds(prime, degree))
}

/// The work of setting up the field.
pub fn overhead(domain: &dyn Domain) -> usize {
    tabled(domain).map_or(0, |(prime, degree)| Tabled::price_of(prime, degree))
}

/// The values of a result, whose memory is given back as they go. Their scalars take twice as much.
fn spent<T>(mut values: Vec<T>) -> impl Iterator<Item = T> {
    values.reverse();
    (0..values.len()).rev().map(move |last| {
        if last % (1 << 16) == 1 << 15 {
            values.shrink_to_fit();
        }
        values.swap_remove(last)
    })
}

/// A task, its input, and its source of chance.
#[derive(Clone, Copy)]
struct Work<'a>(&'a Run<'a>, &'a [Vector], Chance);

impl Work<'_> {
    async fn run<F: Field>(
        self,
        task: &dyn Task<F>,
        field: F,
        value: impl Fn(&Scalar) -> F::Value,
        scalar: impl Fn(F::Value) -> Scalar,
    ) -> Result<Vec<Vector>> {
        let Self(run, input, chance) = self;
        let mode = Mode { random: (!chance.certifies()).then(|| chance.random(input)), learn: false };
        run.work(input.iter().map(Vector::size).sum())?;
        let values = interrupt::collect(input.iter().flat_map(|vector| &vector.coefficients).map(value));
        let result =
            task.compute(run, field, &Image { supports: supports(input), values }, mode, &mut Tape::default()).await?;
        assemble(run, result.supports, spent(result.values).map(scalar))
    }

    async fn long<const N: usize, const L: usize>(
        self,
        task: &dyn for<'a> Task<&'a Long<N, L>>,
        domain: &dyn Domain,
    ) -> Result<Vec<Vector>> {
        let field = Long::new(&domain.modulus().cloned().unwrap_or_default());
        self.run(task, &field, |own| own.with_numerator(limbs), |value| of_limbs(&value).into()).await
    }

    async fn extension<const N: usize>(
        self,
        task: &dyn Task<Extension<N>>,
        ground: Narrow,
        own: &Algebraic,
    ) -> Result<Vec<Vector>> {
        let field = Extension::with(ground, &own.primitive.minimal.iter().map(word).collect::<Vec<_>>());
        let value = |scalar: &Scalar| {
            let powers = own.to_powers(scalar);
            std::array::from_fn(|place| powers.parts().get(place).map_or(0, word) as u32)
        };
        let scalar = |digits: [u32; N]| element(own, digits[..own.degree()].iter().map(|&digit| digit.into()));
        self.run(task, field, value, scalar).await
    }

    async fn tabled(self, task: &dyn for<'a> Task<&'a Tabled>, prime: u64, own: &Algebraic) -> Result<Vec<Vector>> {
        let field = Tabled::modulo(prime, &own.primitive.minimal.iter().map(word).collect::<Vec<_>>());
        self.0.work(field.price())?;
        let value = |scalar: &Scalar| field.of_coordinates(own.to_powers(scalar).parts().iter().map(word));
        self.run(task, &field, value, |value| element(own, field.coordinates(value))).await
    }
}

fn word(residue: &Scalar) -> u64 {
    residue.with_numerator(|own| own.to_u64_wrapping())
}

fn small(residue: u64) -> Scalar {
    Scalar::Small(residue as i64)
}

/// The element with these coordinates in the powers of the primitive one.
fn element(field: &Algebraic, coordinates: impl Iterator<Item = u64>) -> Scalar {
    field.of_powers(coordinates.map(small).collect())
}

/// The result of the task, over a domain for which [`is_finite`] holds.
pub async fn compute(
    run: &Run<'_>,
    domain: &dyn Domain,
    task: &dyn AnyTask,
    input: &[Vector],
    chance: Chance,
) -> Result<Vec<Vector>> {
    let (work, bits) = (Work(run, input, chance), domain.modulus().map_or(0, |own| own.significant_bits()));
    match (domain.algebraic(), word_prime(domain)) {
        (None, Some(prime @ ..Narrow::LIMIT)) => work.run::<Narrow>(task, Narrow::new(prime), word, small).await,
        (None, Some(prime)) => work.run::<Wide>(task, Wide::new(prime), word, small).await,
        (None, None) if bits <= Long64::BITS => {
            Box::pin(work.long(task as &dyn for<'a> Task<&'a Long64>, domain)).await
        }
        (None, None) if bits <= Long256::BITS => {
            Box::pin(work.long(task as &dyn for<'a> Task<&'a Long256>, domain)).await
        }
        (None, None) => Box::pin(work.long(task as &dyn for<'a> Task<&'a Long512>, domain)).await,
        (Some(own), Some(2)) => {
            let pack = |parts: &[Scalar]| parts.iter().rev().fold(0, |bits, part| bits << 1 | word(part));
            let unpack = |bits: u64| element(own, (0..own.degree()).map(|bit| bits >> bit & 1));
            work.run::<Binary>(
                task,
                Binary::new(pack(&own.primitive.minimal)),
                |scalar| pack(own.to_powers(scalar).parts()),
                unpack,
            )
            .await
        }
        (Some(own), Some(prime)) if tabled(domain).is_some() => {
            Box::pin(work.tabled(task as &dyn for<'a> Task<&'a Tabled>, prime, own)).await
        }
        (Some(own), prime) if own.degree() <= 2 => {
            work.extension::<2>(task, Narrow::new(prime.unwrap_or(2)), own).await
        }
        (Some(own), prime) => Box::pin(work.extension::<16>(task, Narrow::new(prime.unwrap_or(2)), own)).await,
    }
}
