//! A determinant or a resultant from its values at points modulo primes (Collins, "The calculation of multivariate
//! polynomial resultants"). There are enough of both for bounds on the degrees and the coefficients, so nothing rests
//! on chance. A field with too few points is lifted to ZZ, and the generators of an extension count as variables.

use super::grid::Grid;
use super::lowered::{integral, plain};
use super::points::{self, PRIME_BITS, Terms};
use super::sparse::Row;
use super::{euclid, words};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::finite::{Field, Narrow, Wide, Word};
use crate::coefficient::{Domain, Integers, Kind, Rationals, Scalar, numbers};
use crate::image::{crt::Remainderer, word_prime};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::sync::Arc;

/// The most variables, the highest degree, and the most values at all points and primes.
const VARIABLES: usize = 32;
const DEGREE: i64 = 1 << 20;
const VALUES: f64 = 1e8;
/// The rivals get one part in so many of the expected work, before this begins.
const PATIENCE: f64 = 6.0;

#[derive(Clone, Copy)]
pub enum Form {
    Determinant,
    /// Of two columns of coefficients, the leading one first, with these degrees.
    Resultant([usize; 2]),
}

impl Form {
    /// The degree of the result in a column.
    fn multiplicity(self, column: usize) -> usize {
        if let Self::Resultant(degrees) = self { degrees[1 - column] } else { 1 }
    }

    /// A bound on a linear function of the result's monomials. An entry is bounded by a sum of two numbers, for its row
    /// and for its column.
    fn bound(self, run: &Run, columns: &[Vector], weight: impl Fn(&[u32]) -> i64) -> Result<i64> {
        let mut entries: Vec<([usize; 2], i64)> = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            run.work(column.len() * (20 + column.variables()))?;
            for monomial in column.monomials.iter() {
                let (place, own) = ([index, monomial[0] as usize], weight(&monomial[1..]));
                match entries.last_mut().filter(|last| last.0 == place) {
                    Some(last) => last.1 = last.1.max(own),
                    None => interrupt::push(&mut entries, (place, own)),
                }
            }
        }
        let most = |side: usize, less: &dyn Fn([usize; 2]) -> i64| {
            let mut most = interrupt::filled(None, columns.len());
            entries.iter().for_each(|&(place, own)| most[place[side]] = most[place[side]].max(Some(own - less(place))));
            interrupt::collect(most.into_iter().map(Option::unwrap_or_default))
        };
        Ok(match self {
            Self::Determinant => {
                let from = |side: usize| {
                    let first = most(side, &|_| 0);
                    first.iter().chain(&most(1 - side, &|place| first[place[side]])).sum::<i64>()
                };
                from(0).min(from(1))
            }
            Self::Resultant([m, n]) => {
                let with = |slope: i64| {
                    let (own, [m, n]) = (most(0, &|place| slope * place[1] as i64), [m as i64, n as i64]);
                    n * own[0] + m * own[1] + slope * m * n
                };
                with(-1).min(with(0)).min(with(1))
            }
        })
    }

    async fn value<F: Field<Value = u64>>(self, run: &Run<'_>, field: F, columns: &[Row<F::Word>]) -> Result<F::Word> {
        match self {
            Self::Determinant => {
                Ok(words::eliminate(run, field, columns, columns.len()).await?.determinant(columns.len()))
            }
            Self::Resultant(degrees) => euclid::resultant(run, field, columns, degrees).await,
        }
    }
}

struct Plan<'a> {
    form: Form,
    terms: Terms<'a>,
    grid: Grid,
    /// If the result is homogeneous: a variable that is set to 1, and the degree.
    dropped: Dropped,
}

impl Plan<'_> {
    /// The work at one point. It is the value too, if the grid has no other.
    async fn trial<F: Field<Value = u64>>(&self, run: &Run<'_>, field: F, prime: u64) -> Result<(usize, u64)> {
        let (mut values, mut work) = (self.terms.over(run, field, prime)?, 0);
        let mut point: Vec<_> =
            (0..self.grid.degrees.len() as u64).map(|own| field.residue((7 + 5 * own) % prime)).collect();
        self.dropped.iter().for_each(|&(variable, _)| point[variable] = F::Word::ONE);
        let steps = Box::pin(async { self.form.value(run, field, values.at(run, &point)?).await });
        let value = run.metered(&mut work, steps).await?;
        Ok((work, field.value(value)))
    }

    /// The coefficients of the result modulo a prime.
    fn image<F: Field<Value = u64>>(&self, run: &Run, field: F, prime: u64) -> Result<Vec<u64>> {
        let (mut values, mut found, mut point) = (self.terms.over(run, field, prime)?, Vec::new(), Vec::new());
        self.grid.visit(|exponents, _| {
            point.clear();
            point.extend(exponents.iter().map(|&own| field.residue(own.into())));
            self.dropped.iter().for_each(|&(variable, _)| point[variable] = F::Word::ONE);
            interrupt::push(&mut found, run.finish(self.form.value(run, field, values.at(run, &point)?))?);
            Ok(())
        })?;
        self.grid.interpolate(run, field, &mut found)?;
        Ok(interrupt::collect(found.into_iter().map(|word| field.value(word))))
    }

    /// The polynomial with a coefficient for each point's index.
    fn assemble(&self, run: &Run, coefficient: impl Fn(usize) -> Scalar) -> Result<Vector> {
        let (mut result, mut index) = (Vector::zero(self.grid.degrees.len()), 0);
        self.grid.visit(|exponents, total| {
            let number = coefficient(index);
            index += 1;
            run.work(30 + number.size().pow(2))?;
            if !number.is_zero() {
                result.push_with(number, |monomial| {
                    monomial[1..].copy_from_slice(exponents);
                    self.dropped.iter().for_each(|&(variable, degree)| monomial[1 + variable] = degree - total);
                });
            }
            Ok(())
        })?;
        Ok(result)
    }
}

/// A variable, and a total degree.
type Dropped = Option<(usize, u32)>;

/// The grid for the result and its [`Plan::dropped`], unless the degrees are too high.
fn bounds(run: &Run, form: Form, columns: &[Vector], variables: usize) -> Result<Option<(Grid, Dropped)>> {
    if variables == 0 {
        return Ok(Some((Grid { degrees: Vec::new(), total: 0 }, None)));
    }
    let degree = |exponents: &[u32]| exponents.iter().copied().map(i64::from).sum::<i64>();
    let total = form.bound(run, columns, degree)?.max(0);
    if total > DEGREE {
        return Ok(None);
    }
    let own = |variable: usize| Ok(form.bound(run, columns, |own| own[variable].into())?.clamp(0, total) as u32);
    let mut degrees = (0..variables).map(own).collect::<Result<Vec<_>>>()?;
    let is_homogeneous = -form.bound(run, columns, |own| -degree(own))? == total;
    let dropped = (0..variables).max_by_key(|&own| degrees[own]).filter(|_| is_homogeneous);
    dropped.iter().for_each(|&variable| degrees[variable] = 0);
    Ok(Some((Grid { degrees, total: total as u32 }, dropped.map(|variable| (variable, total as u32)))))
}

/// Over ZZ, with results that are to be read modulo the characteristic of the `ground`.
async fn interpolated(run: &Run<'_>, form: Form, columns: &[Vector], ground: &dyn Domain) -> Result<Option<Vector>> {
    let Some((grid, dropped)) = bounds(run, form, columns, columns[0].variables())? else { return Ok(None) };
    let own = word_prime(ground).filter(|&prime| grid.degrees.iter().all(|&degree| u64::from(degree) < prime));
    let mut bits = 1.0;
    for (index, column) in columns.iter().enumerate().filter(|_| own.is_none()) {
        bits += form.multiplicity(index) as f64 * points::norm_bits(run, column)?;
    }
    let (size, count) = (grid.size(), (bits / f64::from(PRIME_BITS)).ceil());
    if size * count > VALUES || count > 1e6 {
        return Ok(None);
    }
    let plan = Plan { form, terms: Terms::new(run, columns)?, grid, dropped };
    let first = own.or_else(|| points::primes().next()).unwrap_or(2);
    let (work, value) = match first {
        ..Narrow::LIMIT => plan.trial(run, Narrow::new(first), first).await?,
        _ => plan.trial(run, Wide::new(first), first).await?,
    };
    if size == 1.0 && own.is_some() {
        return plan.assemble(run, |_| Scalar::Small(value as i64)).map(Some);
    }
    let each_prime = 5e3 + 4.0 * Span::new(0, columns).size() as f64 + 10.0 * count;
    let expected = count * (each_prime + size * (work as f64 + plan.grid.price() + 30.0 + count.min(500.0) / 4.0));
    run.spend((expected / PATIENCE).min(1e17) as usize);
    run.pause().await;
    if let Some(prime) = own {
        let image = match prime {
            ..Narrow::LIMIT => plan.image(run, Narrow::new(prime), prime)?,
            _ => plan.image(run, Wide::new(prime), prime)?,
        };
        return plan.assemble(run, |index| Scalar::Small(image[index] as i64)).map(Some);
    }
    let primes = interrupt::collect(points::primes().take(count as usize).inspect(|_| interrupt::tick(5_000)));
    let images = run.priced(expected as usize, || {
        run.map(expected > 1e6, &primes, |run, &prime| plan.image(run, Narrow::new(prime), prime))
    })?;
    let remainderer = Remainderer::new(run, &primes)?;
    let weights = remainderer.weights(&1.into());
    let coefficient = |index: usize| match images.iter().all(|image| image[index] == 0) {
        true => Scalar::ZERO,
        false => ground.integer(remainderer.combine(&weights, |prime| images[prime][index])),
    };
    plan.assemble(run, coefficient).map(Some)
}

/// The result for [`super::Lowered`] columns, unless it would take too many values.
pub async fn compute(run: &Run<'_>, algebra: &Algebra, form: Form, columns: &[Vector]) -> Result<Option<Vector>> {
    let (ground, symbols) = (&**numbers(&algebra.domain), algebra.domain.symbols().len());
    if algebra.variables() + symbols > VARIABLES || columns.is_empty() {
        return Ok(None);
    } else if symbols == 0 {
        return interpolated(run, form, columns, ground).await?.map(|own| algebra.sort(run, own)).transpose();
    }
    let (inner, mut flat, mut factor) =
        (plain(Arc::new(Integers), algebra.variables() + symbols), Vec::new(), Scalar::ONE);
    for (index, column) in columns.iter().enumerate() {
        let (whole, unit) = integral(run, algebra.flatten(run, column)?)?;
        factor = Rationals.mul(&factor, &Rationals.power(&unit, form.multiplicity(index) as u32));
        interrupt::push(&mut flat, inner.sort(run, whole)?);
    }
    let Some(found) = interpolated(run, form, &flat, ground).await? else { return Ok(None) };
    let found = if ground.kind() == Kind::Rationals { found.map(|own| Rationals.mul(own, &factor)) } else { found };
    algebra.sort(run, algebra.gather(run, algebra.flat().sort(run, found)?)?).map(Some)
}
