//! Minimal generators of the kernel of a graded matrix.
//!
//! The columns, each with its unit vector beyond the boundary, go through F4 degree by degree. A
//! new element that starts beyond the boundary is a syzygy. It is reduced by a basis of the earlier
//! ones, so it is a minimal generator, and the same one whatever the prime or the combinations.
//!
//! Cofactors make that run expensive, and most of it would only confirm that nothing is left. So
//! two cheap runs decide how far it goes. One, without cofactors, gives the Hilbert series of the
//! kernel K. The other works on the *shadow* of the generators so far: the last variable x is set
//! to 0, and as many entries are dropped as the rank allows. The shadow of K is K/xK, so in a
//! degree where the shadow is as large as the series predicts, no generator is missing.

use super::{Engine, Image, Mode, Tape, Task, Wanted};
use crate::coefficient::finite::{Field, Word};
use crate::engine::Job;
use crate::monomial::hilbert::{self, Numerator};
use crate::monomial::{Exponents, Grading, Monomials, Order};
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::{Run, Steps, interrupt};

/// The input is the homogeneous columns with their unit vectors, and the job's order has the boundary.
pub struct KernelTask<'a> {
    pub job: &'a Job,
}

impl<F: Field> Task<F> for KernelTask<'_> {
    fn is_projective(&self) -> bool {
        true
    }

    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>>
    where
        F: 'a,
    {
        Box::pin(async move {
            let mut search = Search {
                engine: Engine::new(run, field, self.job, mode),
                boundary: self.job.order.boundary,
                found: Vec::new(),
            };
            search.engine.load(input)?;
            search.run(self.job, input, Mode { learn: false, ..mode }).await?;
            let generators = match mode.learn {
                true => {
                    search
                        .engine
                        .export(&interrupt::collect(search.found.into_iter().map(Wanted::Element)), true)
                        .await?
                }
                false => search.engine.stored(&search.found, |_| true)?,
            };
            tape.record(search.engine.trace);
            Ok(generators)
        })
    }
}

struct Search<'a, F: Field> {
    engine: Engine<'a, F>,
    boundary: u32,
    found: Vec<u32>,
}

impl<F: Field> Search<'_, F> {
    /// Finds the generators up to a degree.
    async fn advance(&mut self, degree: i64) -> Result<()> {
        while let Some(turn) =
            self.engine.turn().filter(|turn| turn.degree <= degree && self.engine.pairs.has_image_work())
        {
            let (new, shapes) = (self.engine.step(usize::MAX).await?, &self.engine.shapes);
            let is_generator =
                |&element: &u32| turn.image && shapes.table.position(shapes.heads[element].monomial) >= self.boundary;
            self.found.extend(new.filter(is_generator));
        }
        Ok(())
    }

    async fn run(&mut self, job: &Job, input: &Image<F::Value>, mode: Mode) -> Result<()> {
        let (run, field, boundary) = (self.engine.run, self.engine.field, self.boundary);
        let Some(variables) = job.order.variables.checked_sub(1) else { return self.advance(i64::MAX).await };
        let columns =
            restricted(input, job.order.variables, |monomial| (monomial[0] < boundary).then_some(monomial[0]));
        let (series, last) = kernel_series(run, field, job, &columns, mode).await?;
        let dropped = independent_columns(run, field, &columns, boundary as usize, mode).await?;
        let kept = |position: u32| Some(position - boundary).filter(|&column| !dropped[column as usize]);
        let grading = Grading { shifts: job.grading.shifts[boundary as usize..].to_vec(), ..job.grading.clone() };
        let shadow_job = Job::graded(variables, grading, dropped.len());
        let mut shadow = Engine::new(run, field, &shadow_job, mode);
        let mut reached = i64::MIN;
        loop {
            // The series of K/xK less that of the shadow's heads starts at the first gap.
            let mut gap = hilbert::numerator(run, &shadow.leads(), dropped.len(), &shadow_job.grading)?;
            shadow_job.grading.shifts.iter().for_each(|&shift| gap.add_term(shift, (-1).into()));
            gap.subtract(&series);
            let Some((&degree, missing)) = gap.0.first_key_value().filter(|(degree, _)| **degree <= last) else {
                return Ok(());
            };
            while shadow.turn().is_some_and(|turn| turn.degree < degree) {
                shadow.pairs.take_turn();
            }
            let mut missing = missing.to_usize().unwrap_or(usize::MAX);
            if shadow.turn().is_some_and(|turn| turn.degree == degree) {
                missing -= shadow.step(missing).await?.len();
            }
            if missing > 0 && degree == reached {
                // The shadow is smaller than K/xK, so it can vouch for nothing.
                return self.advance(last).await;
            } else if missing > 0 {
                let known = self.found.len();
                self.advance(degree).await?;
                let table = &self.engine.shapes.table;
                let new = self.engine.stored(&self.found[known..], |id| table.get(id).at(variables) == 0)?;
                shadow.load(&restricted(&new, variables, |monomial| kept(monomial[0])))?;
                reached = degree;
                if degree == last || !self.engine.pairs.has_image_work() {
                    return Ok(());
                }
            }
        }
    }
}

/// The terms that `position` gives a place, with only the first variables.
fn restricted<V: Copy>(image: &Image<V>, variables: usize, position: impl Fn(&[u32]) -> Option<u32>) -> Image<V> {
    let mut result = Image::default();
    for (support, range) in image.ranges() {
        let mut kept = Monomials::new(variables);
        for (monomial, &value) in support.iter().zip(&image.values[range]) {
            if let Some(position) = position(&monomial) {
                kept.push_with(|new| {
                    new.copy_from_slice(&monomial[..=variables]);
                    new[0] = position;
                });
                result.values.push(value);
            }
        }
        result.supports.push(kept);
    }
    result
}

/// The negated numerator of the kernel's Hilbert series, and the last degree that can have a generator.
async fn kernel_series<F: Field>(
    run: &Run<'_>,
    field: F,
    job: &Job,
    columns: &Image<F::Value>,
    mode: Mode,
) -> Result<(Numerator, i64)> {
    let rows = job.order.boundary as usize;
    let job = Job::graded(job.order.variables, job.grading.clone(), rows);
    let mut engine = Engine::new(run, field, &job, mode);
    engine.pairs.watch_coprime();
    engine.load(columns)?;
    let mut last = job.grading.shifts[rows..].iter().copied().max().unwrap_or(0);
    while let Some(turn) = engine.turn() {
        last = last.max(turn.degree);
        engine.step(usize::MAX).await?;
    }
    // 0 → K → columns → rows → cokernel → 0 is exact.
    let mut series = Numerator::default();
    series.subtract(&hilbert::numerator(run, &engine.leads(), rows, &job.grading)?);
    for (position, &shift) in job.grading.shifts.iter().enumerate() {
        series.add_term(shift, if position < rows { 1 } else { -1 }.into());
    }
    Ok((series, last.max(engine.pairs.coprime_degree())))
}

/// Marks columns that are independent at a point where the last variable is 0. A syzygy modulo
/// that variable is determined by its other entries.
async fn independent_columns<F: Field>(
    run: &Run<'_>,
    field: F,
    columns: &Image<F::Value>,
    rows: usize,
    mode: Mode,
) -> Result<Vec<bool>> {
    let (count, mut random) = (columns.supports.len(), Random::default());
    let nonzero = std::iter::repeat_with(|| field.draw(&mut random)).filter(|&word| word != F::Word::ZERO);
    let mut point: Vec<_> = nonzero.take(columns.supports.first().map_or(1, Monomials::variables)).collect();
    point.last_mut().into_iter().for_each(|last| *last = F::Word::ZERO);
    let mut transposed = vec![Vec::<(u32, F::Word)>::new(); rows];
    for (column, (support, range)) in (0..).zip(columns.ranges()) {
        for (monomial, &value) in support.iter().zip(&columns.values[range]) {
            run.tick(8 * monomial.len())?;
            let value = field.term(field.word(value), &point, &monomial[1..]);
            match transposed[monomial[0] as usize].last_mut() {
                Some((latest, sum)) if *latest == column => *sum = field.add(*sum, value),
                _ => transposed[monomial[0] as usize].push((column, value)),
            }
        }
    }
    let supports = transposed.iter().map(|row| Monomials::collect(0, row.iter().map(|entry| [entry.0]))).collect();
    let job = Job::new(Order::grevlex(0), count);
    let mut engine = Engine::new(run, field, &job, mode);
    engine
        .load(&Image { supports, values: transposed.iter().flatten().map(|entry| field.value(entry.1)).collect() })?;
    engine.complete().await?;
    Ok((0..count as u32).map(|column| !engine.shapes.heads.at(column).is_empty()).collect())
}
