//! A task with parameters as a task without: its result at many points, interpolated modulo a prime.
//!
//! Each vector of the result has one denominator D. Along a line, a random combination of the vector's coefficients
//! gives D up to a factor, and so the ratio of its values at two points. The coefficients times D are polynomials.
//! They are found term by term, unless a whole grid takes fewer points.

mod grid;
mod session;
mod sparse;

use super::points::input_at;
use super::recovery::{Images, Learned, recover};
use crate::coefficient::finite::{Galois, Narrow};
use crate::engine::f4::{AnyTask, Image, Mode, Replaying, Stage, Tape, Task};
use crate::monomial::Monomials;
use crate::runtime::error::{Result, ensure, error};
use crate::runtime::random::Random;
use crate::runtime::{Run, Steps};
use session::{Session, coordinate};
use sparse::Search;
use std::ops::Range;

/// The most bytes and points in all.
const BYTES: f64 = 1.2e9;
const POINTS: f64 = 2e5;
/// The base points that are tried at one prime.
const ATTEMPTS: u64 = 8;

/// The input is the numerator and the denominator of each coefficient of `supports`. The result is
/// each vector's numerator, with the parameters as last variables, and then its denominator.
/// [`crate::ErrorKind::Unsupported`] means that sampling does not suit the problem.
pub struct Sampled<'a> {
    pub task: &'a dyn AnyTask,
    pub supports: &'a [Monomials],
    pub parameters: usize,
    /// The source of the points.
    pub random: Random,
}

/// An input modulo a prime, whose images are its values at points.
struct Points<F> {
    field: F,
    fractions: Image,
    parameters: usize,
    random: Random,
    attempts: u64,
}

impl<F: Galois> Points<F> {
    fn new(field: F, fractions: Image, parameters: usize, random: Random) -> Self {
        Self { field, fractions, parameters, random: random.branch(field.characteristic()), attempts: 0 }
    }
}

impl<F: Replaying> Images for Points<F> {
    type Place = Vec<F::Word>;
    type Field = F;
    /// With the means to find it again at other primes.
    type Recovered = (Image, Option<Sampler>);

    fn draw(&mut self, run: &Run) -> Option<(Self::Place, Random)> {
        self.attempts += 1;
        let mut random = Some(self.random.branch(self.attempts)).filter(|_| self.attempts <= ATTEMPTS)?;
        let point = (0..self.parameters).map(|_| coordinate(run, self.field, &mut random));
        Some((point.collect(), random))
    }

    fn reduce(&self, run: &Run, point: &Self::Place) -> Result<Option<(F, Vec<u64>)>> {
        run.work(32 * F::SINGLE_PRICE * self.fractions.values.len())?;
        Ok(input_at(self.field, &self.fractions, point).map(|values| (self.field, values)))
    }

    async fn reconstruct(&mut self, run: &Run<'_>, learned: Learned<Self::Place>) -> Result<Option<Self::Recovered>> {
        let Learned { place: base, random, result: shape, tape, .. } = learned;
        if shape.supports.is_empty() {
            return Ok(Some((shape, None)));
        }
        let (vectors, (axes, lengths, totals, terms)) =
            (shape.ranges().map(|(_, range)| range).collect(), Default::default());
        let mut sampler =
            Sampler { fractions: self.fractions.supports.clone(), tape, random, vectors, axes, lengths, totals, terms };
        if !sampler.measure(run, self, &base, random).await? {
            run.retry("a line differs from the base point");
            return Ok(None);
        }
        let Some(polynomials) = sampler.find(run, self, &base, random).await? else {
            run.retry("the grid differs from the base point");
            return Ok(None);
        };
        let values = polynomials.iter().flatten().map(|term| term.1).collect();
        sampler.terms = polynomials.into_iter().map(|terms| terms.into_iter().map(|term| term.0).collect()).collect();
        Ok(Some((Image { supports: sampler.supports(&shape.supports), values }, Some(sampler))))
    }
}

/// For each vector, the lengths of the numerator and the denominator along a line.
type Lengths = Vec<(usize, usize)>;

/// What all primes share.
pub struct Sampler {
    fractions: Vec<Monomials>,
    tape: Tape,
    random: Random,
    /// Where each vector's coefficients are.
    vectors: Vec<Range<usize>>,
    /// For each axis, the nodes that the grid needs, and those that a denominator needs.
    axes: Vec<(usize, usize)>,
    /// The lengths along each axis.
    lengths: Vec<Lengths>,
    /// Those along any other line, if the terms are found one by one.
    totals: Option<Lengths>,
    /// For each coefficient, with each vector's denominator after its last, the terms in use.
    terms: Vec<Vec<Term>>,
}

/// A monomial in the parameters, as its index in the grid.
type Term = u128;
/// For each vector, its numerators and then its monic denominator. Each has its terms in decreasing order.
type Polynomials = Vec<Vec<(Term, u64)>>;

/// [`Polynomials`] for one vector. A coefficient outside the prime field shows that the degrees were wrong.
fn residues<F: Galois>(field: F, polynomials: Vec<Vec<(Term, F::Word)>>) -> Option<Polynomials> {
    let scale = field.inverse(polynomials.last()?.first()?.1);
    let residue = |(term, word)| Some((term, field.to_residue(field.mul(word, scale))?));
    polynomials.into_iter().map(|terms| terms.into_iter().map(residue).collect()).collect()
}

impl Sampled<'_> {
    /// The result over the prime field, from points of `field`; and the means to find it at other primes.
    pub async fn interpolate<F: Replaying>(
        &self,
        run: &Run<'_>,
        task: &dyn Task<F>,
        field: F,
        input: Image,
        certify: bool,
    ) -> Result<(Image, Option<Sampler>)> {
        let mut points = Points::new(field, input, self.parameters, self.random);
        let recovered = recover(run, &mut points, task, self.supports, certify).await?;
        recovered.ok_or_else(|| error!(Unsupported, "too many points are poles"))
    }
}

impl Task<Narrow> for Sampled<'_> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: Narrow,
        input: &'a Image,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image>
    where
        Narrow: 'a,
    {
        Box::pin(async move {
            let (image, sampler) =
                self.interpolate::<Narrow>(run, self.task, field, input.clone(), mode.random.is_none()).await?;
            tape.record(sampler);
            Ok(image)
        })
    }
}

impl Sampler {
    /// Finds the degrees in each parameter; `false` if a point was unlucky.
    async fn measure<F: Replaying>(
        &mut self,
        run: &Run<'_>,
        input: &Points<F>,
        base: &[F::Word],
        random: Random,
    ) -> Result<bool> {
        let (session, mut found) = (Session::new(run, self, input, base, random), Vec::new());
        for axis in 0..base.len() {
            let point = |node| [&base[..axis], &[node], &base[axis + 1..]].concat();
            let Some(lengths) = session.lengths(run, point, random.branch(axis as u64)).await? else {
                return Ok(false);
            };
            found.push(lengths);
        }
        let sizes = |lengths: &Lengths| {
            lengths
                .iter()
                .fold((1, 1), |(grid, line), &(n, d)| (n.max(d).max(grid), (if d > 1 { n + d } else { n }).max(line)))
        };
        (self.axes, self.lengths) = (found.iter().map(sizes).collect(), found);
        Ok(true)
    }

    /// The result at the first prime; `None` if a point was unlucky.
    async fn find<F: Replaying>(
        &mut self,
        run: &Run<'_>,
        input: &Points<F>,
        base: &[F::Word],
        random: Random,
    ) -> Result<Option<Polynomials>> {
        let grid: f64 = self.axes.iter().map(|axis| axis.0 as f64).product();
        ensure!(grid < Term::MAX as f64 / 2.0, Unsupported, "the degrees in the parameters are too high");
        let most = POINTS.min(BYTES / (self.count() * size_of::<F::Word>()) as f64);
        let session = Session::new(run, self, input, base, random.branch(1));
        match session.search(run, if grid <= most { grid / 2.0 } else { most } as usize).await? {
            Search::Found(polynomials, totals) => Ok((self.totals = Some(totals), Some(polynomials)).1),
            Search::Unlucky => Ok(None),
            Search::TooDense if grid <= most => session.on_grid(run).await,
            Search::TooDense => Err(error!(Unsupported, "the result has too many terms")),
        }
    }

    fn count(&self) -> usize {
        self.vectors.last().map_or(0, |last| last.end)
    }

    /// The indices on each axis of a point of the grid; or the exponents of a term.
    fn digits(&self, index: Term) -> impl Iterator<Item = usize> {
        let sizes = self.axes.iter().map(|axis| axis.0 as Term);
        sizes.scan(index, |rest, size| Some((std::mem::replace(rest, *rest / size) % size) as usize))
    }

    fn supports(&self, inner: &[Monomials]) -> Vec<Monomials> {
        let (mut terms, mut supports) = (self.terms.iter(), Vec::new());
        for support in inner.iter().flat_map(|support| [support.clone(), Monomials::collect(0, [[0]])]) {
            let mut flat = Monomials::new(support.variables() + self.axes.len());
            for (monomial, terms) in support.iter().zip(&mut terms) {
                terms.iter().for_each(|&term| {
                    flat.push(
                        &monomial
                            .iter()
                            .copied()
                            .chain(self.digits(term).map(|digit| digit as u32))
                            .collect::<Vec<_>>(),
                    )
                });
            }
            supports.push(flat);
        }
        supports
    }
}

impl Stage for Sampler {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let fractions = Image { supports: self.fractions.clone(), values: values.to_vec() };
        let (mut points, mut results) = (Points::new(field, fractions, self.axes.len(), self.random), Vec::new());
        let Some((base, random)) = points.draw(run) else { return Ok(None) };
        let session = Session::new(run, self, &points, &base, random);
        let found = match &self.totals {
            Some(totals) => run.finish(session.on_terms(run, totals))?,
            None => run.finish(session.on_grid(run))?,
        };
        let Some(polynomials) = found else { return Ok(None) };
        for (found, terms) in polynomials.into_iter().zip(&self.terms) {
            let mut found = found.into_iter().peekable();
            results.extend(terms.iter().map(|&term| found.next_if(|own| own.0 == term).map_or(0, |own| own.1)));
            if found.next().is_some() {
                return Ok(None);
            }
        }
        // A denominator whose leading term vanished has been scaled by another.
        let mut starts = self.terms.iter().scan(0, |end, terms| Some(std::mem::replace(end, *end + terms.len())));
        let is_monic =
            self.vectors.iter().all(|range| starts.nth(range.len()).is_some_and(|start| results[start] == 1));
        Ok(is_monic.then_some(results))
    }
}
