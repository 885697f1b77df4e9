//! A task with parameters as a task without: its result at many points, interpolated modulo a prime.
//!
//! Each vector of the result has one denominator D. Along a line, a random combination of the
//! vector's coefficients gives D up to a factor. Lines along the last axis, then the one before,
//! and so on, chain those factors from a base point to every point of a grid. The coefficients
//! times D are then polynomials, known on the grid.

use super::interpolation::{Grid, Nodes, evaluate};
use super::points::input_at;
use super::recovery::{Images, Learned, recover};
use crate::coefficient::finite::STRIP;
use crate::coefficient::finite::{Block, Field, LANES, Narrow};
use crate::coefficient::word;
use crate::engine::f4::{Image, Mode, Stage, Tape, Task};
use crate::monomial::Monomials;
use crate::runtime::Run;
use crate::runtime::Steps;
use crate::runtime::context::Phase;
use crate::runtime::error::{Result, ensure, error};
use crate::runtime::interrupt;
use crate::runtime::random::Random;
use crate::runtime::rig::Draw;
use std::ops::Range;

/// The most points on one line, and the most values on a grid.
const LINE: usize = 1 << 10;
const VALUES: f64 = 3e8;
const POINTS: f64 = 2e5;
/// The base points that are tried at one prime.
const ATTEMPTS: u64 = 8;

/// The input is the numerator and the denominator of each coefficient of `supports`. The result is
/// each vector's numerator, with the parameters as last variables, and then its denominator.
/// [`crate::ErrorKind::Unsupported`] means that sampling does not suit the problem.
pub struct Sampled<'a> {
    pub task: &'a dyn Task<Narrow>,
    pub supports: &'a [Monomials],
    pub parameters: usize,
    /// The source of the points.
    pub random: Random,
}

/// An input modulo a prime, whose images are its values at points.
struct Points {
    field: Narrow,
    fractions: Image,
    parameters: usize,
    random: Random,
    attempts: u64,
}

impl Points {
    fn new(field: Narrow, fractions: Image, parameters: usize, random: Random) -> Self {
        Self { field, fractions, parameters, random: random.branch(field.prime()), attempts: 0 }
    }
}

impl Images for Points {
    type Place = Vec<u64>;
    /// With the means to find it again at other primes.
    type Recovered = (Image, Option<Sampler>);

    fn draw(&mut self, run: &Run) -> Option<(Vec<u64>, Random)> {
        self.attempts += 1;
        let mut random = Some(self.random.branch(self.attempts)).filter(|_| self.attempts <= ATTEMPTS)?;
        let point = (0..self.parameters).map(|_| run.draw(Draw::Point, || random.below(self.field.prime())));
        Some((point.collect(), random))
    }

    fn reduce(&self, run: &Run, point: &Vec<u64>) -> Result<Option<(Narrow, Vec<u64>)>> {
        run.work(32 * self.fractions.values.len())?;
        let point: Vec<_> = point.iter().map(|&value| self.field.word(value)).collect();
        Ok(input_at(self.field, &self.fractions, &point).map(|values| (self.field, values)))
    }

    async fn reconstruct(&mut self, run: &Run<'_>, learned: Learned<Vec<u64>>) -> Result<Option<Self::Recovered>> {
        let Learned { place: base, random, result: shape, tape, .. } = learned;
        if shape.supports.is_empty() {
            return Ok(Some((shape, None)));
        }
        let (vectors, (axes, lengths, terms)) = (shape.ranges().map(|(_, range)| range).collect(), Default::default());
        let mut sampler =
            Sampler { fractions: self.fractions.supports.clone(), tape, random, vectors, axes, lengths, terms };
        if !sampler.measure(run, self, &base, random).await? {
            run.retry("a line differs from the base point");
            return Ok(None);
        }
        let Some(polynomials) = Session::new(run, &sampler, self, &base, random.branch(1)).interpolate(run).await?
        else {
            run.retry("the grid differs from the base point");
            return Ok(None);
        };
        let values = polynomials.iter().flatten().map(|term| term.1).collect();
        sampler.terms = polynomials.into_iter().map(|terms| terms.into_iter().map(|term| term.0).collect()).collect();
        Ok(Some((Image { supports: sampler.supports(&shape.supports), values }, Some(sampler))))
    }
}

/// What all primes share.
struct Sampler {
    fractions: Vec<Monomials>,
    tape: Tape,
    random: Random,
    /// Where each vector's coefficients are.
    vectors: Vec<Range<usize>>,
    /// For each axis, the nodes that the grid needs, and those that a denominator needs.
    axes: Vec<(usize, usize)>,
    /// For each axis and vector, the lengths of the numerator and the denominator.
    lengths: Vec<Vec<(usize, usize)>>,
    /// For each coefficient, with each vector's denominator after its last, the terms in use.
    terms: Vec<Vec<u32>>,
}

/// One prime's input and random choices.
struct Session<'a> {
    sampler: &'a Sampler,
    prime: u64,
    points: &'a Points,
    nodes: Vec<Vec<u64>>,
    weights: Vec<u64>,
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
            let mut points = Points::new(field, input.clone(), self.parameters, self.random);
            let recovered = recover(run, &mut points, self.task, self.supports, mode.random.is_none()).await?;
            let (image, sampler) = recovered.ok_or_else(|| error!(Unsupported, "too many points are poles"))?;
            tape.record(sampler);
            Ok(image)
        })
    }
}

impl Sampler {
    /// Finds the degrees in each parameter; `false` if a point was unlucky.
    async fn measure(&mut self, run: &Run<'_>, input: &Points, base: &[u64], random: Random) -> Result<bool> {
        let (session, prime, mut found) =
            (Session::new(run, self, input, base, random), input.field.prime(), Vec::new());
        for axis in 0..base.len() {
            let (mut nodes, mut line, mut random) = (Vec::new(), Vec::new(), random.branch(axis as u64));
            let lengths = loop {
                ensure!(nodes.len() < LINE, Unsupported, "the degrees in the parameters are too high");
                let known = nodes.len();
                draw(run, &mut nodes, 8 + known + known / 2, &mut random, prime);
                let points = nodes[known..].iter().map(|&node| [&base[..axis], &[node], &base[axis + 1..]].concat());
                let Some(samples) = session.sample(run, points, false).await? else { return Ok(false) };
                line.extend(samples.into_iter().map(|sample| sample.0));
                let nodes = Nodes::new(run, &nodes, prime)?;
                let fraction =
                    |vector: usize| nodes.fraction(run, &line.iter().map(|sums| sums[vector]).collect::<Vec<_>>(), 2);
                if let Some(fractions) =
                    (0..self.vectors.len()).rev().map(fraction).collect::<Result<Option<Vec<_>>>>()?
                {
                    break fractions
                        .into_iter()
                        .rev()
                        .map(|(numerator, denominator)| (numerator, denominator.len()))
                        .collect::<Vec<_>>();
                }
            };
            found.push(lengths);
        }
        let sizes = |lengths: &Vec<(usize, usize)>| {
            lengths
                .iter()
                .fold((1, 1), |(grid, line), &(n, d)| (n.max(d).max(grid), (if d > 1 { n + d } else { n }).max(line)))
        };
        (self.axes, self.lengths) = (found.iter().map(sizes).collect(), found);
        let points: f64 = self.axes.iter().map(|axis| axis.0 as f64).product();
        ensure!(points <= POINTS && points * self.count() as f64 <= VALUES, Unsupported, "the grid is too large");
        Ok(true)
    }

    fn count(&self) -> usize {
        self.vectors.last().map_or(0, |last| last.end)
    }

    /// The indices on each axis of a point of the grid; or the exponents of a term.
    fn digits(&self, index: usize) -> impl Iterator<Item = usize> {
        self.axes.iter().scan(index, |rest, axis| Some(std::mem::replace(rest, *rest / axis.0) % axis.0))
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
                            .chain(self.digits(term as usize).map(|digit| digit as u32))
                            .collect::<Vec<_>>(),
                    )
                });
            }
            supports.push(flat);
        }
        supports
    }
}

fn draw(run: &Run, nodes: &mut Vec<u64>, count: usize, random: &mut Random, prime: u64) {
    while nodes.len() < count {
        let node = run.draw(Draw::Point, || random.below(prime));
        if !nodes.contains(&node) {
            nodes.push(node);
        }
    }
}

/// Each vector's random combination at a point, and perhaps all the coefficients.
type Sample = (Vec<u64>, Vec<u32>);
/// For each polynomial, its terms in decreasing order: an index of the grid, and a coefficient.
type Polynomials = Vec<Vec<(u32, u64)>>;

impl<'a> Session<'a> {
    fn new(run: &Run, sampler: &'a Sampler, points: &'a Points, base: &[u64], mut random: Random) -> Self {
        let prime = points.field.prime();
        let mut nodes: Vec<_> = base.iter().map(|&node| vec![node]).collect();
        nodes
            .iter_mut()
            .zip(&sampler.axes)
            .for_each(|(nodes, axis)| draw(run, nodes, axis.0.max(axis.1), &mut random, prime));
        let weights = (0..sampler.count()).map(|_| random.below(prime)).collect();
        Self { sampler, prime, points, nodes, weights }
    }

    async fn sample(
        &self,
        run: &Run<'_>,
        mut points: impl Iterator<Item = Vec<u64>>,
        whole: bool,
    ) -> Result<Option<Vec<Sample>>> {
        let sample = |values: Vec<u64>| {
            let sum = |range: &Range<usize>| {
                let products = range.clone().map(|k| u128::from(values[k] * self.weights[k]));
                (products.sum::<u128>() % u128::from(self.prime)) as u64
            };
            let kept = values.iter().filter(|_| whole).map(|&value| value as u32).collect();
            (self.sampler.vectors.iter().map(sum).collect(), kept)
        };
        let mut samples = Vec::new();
        loop {
            run.enter(Phase::Reconstruction);
            let places: Vec<_> = points.by_ref().take(STRIP * (4 + samples.len() / 128)).collect();
            let round = run.map(true, places.chunks(STRIP), |run, places| {
                let results = self.points.replay(run, &self.sampler.tape, places)?;
                Ok(results.into_iter().map(|values| values.map(sample)).collect::<Vec<_>>())
            })?;
            let round: Vec<_> = round.into_iter().flatten().collect();
            if round.is_empty() || round.contains(&None) {
                return Ok(round.is_empty().then_some(samples));
            }
            samples.extend(round.into_iter().flatten());
            run.pause().await;
        }
    }

    fn point(&self, index: usize) -> Vec<u64> {
        self.sampler.digits(index).zip(&self.nodes).map(|(digit, nodes)| nodes[digit]).collect()
    }

    /// For each vector, its denominator at each point of the grid.
    async fn denominators(&self, run: &Run<'_>, grid: &[Sample]) -> Result<Option<Vec<Vec<u64>>>> {
        let (sampler, prime, mut stride) = (self.sampler, self.prime, grid.len());
        let mut denominators = vec![interrupt::filled(1, grid.len()); sampler.vectors.len()];
        for (axis, &(size, _)) in sampler.axes.iter().enumerate().rev() {
            let (own, interpolator) = (&self.nodes[axis], Nodes::new(run, &self.nodes[axis], prime)?);
            stride /= size;
            for start in (0..grid.len()).step_by(stride * size) {
                let point = self.point(start);
                let further = own[size..].iter().map(|&node| [&point[..axis], &[node], &point[axis + 1..]].concat());
                let Some(further) = self.sample(run, further, false).await? else { return Ok(None) };
                for (vector, values) in denominators.iter_mut().enumerate() {
                    let ((numerator, length), mut polynomial) = (sampler.lengths[axis][vector], vec![1]);
                    if length > 1 {
                        let line: Vec<_> = grid[start..]
                            .iter()
                            .step_by(stride)
                            .take(size)
                            .chain(&further)
                            .map(|sample| sample.0[vector])
                            .collect();
                        let found = interpolator.fraction(run, &line, own.len() + 1 - numerator - length)?;
                        let Some((_, found)) = found.filter(|found| found.1.len() == length) else { return Ok(None) };
                        polynomial = found;
                    }
                    let Some(inverse) = word::inverse(evaluate(&polynomial, own[0], prime), prime) else {
                        return Ok(None);
                    };
                    let scale = values[start] * inverse % prime;
                    (1..size).for_each(|node| {
                        values[start + node * stride] = evaluate(&polynomial, own[node], prime) * scale % prime
                    });
                }
            }
        }
        Ok(Some(denominators))
    }

    /// Each vector's numerators and then its monic denominator; `None` if a point was unlucky.
    async fn interpolate(&self, run: &Run<'_>) -> Result<Option<Polynomials>> {
        let (sampler, prime, field) = (self.sampler, self.prime, Narrow::new(self.prime));
        let size = sampler.axes.iter().map(|axis| axis.0).product();
        let Some(samples) = self.sample(run, (0..size).map(|index| self.point(index)), true).await? else {
            return Ok(None);
        };
        let Some(denominators) = self.denominators(run, &samples).await? else { return Ok(None) };
        let grid = Grid::new(
            run,
            field,
            &self.nodes.iter().zip(&sampler.axes).map(|(nodes, axis)| &nodes[..axis.0]).collect::<Vec<_>>(),
        )?;
        let mut decreasing: Vec<_> = (0..size).collect();
        decreasing.sort_by_cached_key(|&index| std::cmp::Reverse(sampler.digits(index).collect::<Vec<_>>()));
        let vectors = run.map(true, sampler.vectors.iter().zip(&denominators), |run, (range, denominator)| {
            let mut polynomials = Polynomials::new();
            for first in (range.start..=range.end).step_by(LANES) {
                let count = (range.end + 1 - first).min(LANES);
                let scaled = |(sample, &factor): (&Sample, &u64)| {
                    let value = |index: usize| {
                        if index < range.end { u64::from(sample.1[index]) * factor % prime } else { factor }
                    };
                    Block(std::array::from_fn(|lane| field.word(value(first + lane))))
                };
                let mut blocks: Vec<_> = samples.iter().zip(denominator).map(scaled).collect();
                grid.interpolate(run, field, &mut blocks)?;
                let terms = |lane: usize| {
                    decreasing
                        .iter()
                        .map(|&index| (index as u32, field.value(blocks[index].0[lane])))
                        .filter(|term| term.1 != 0)
                        .collect()
                };
                polynomials.extend((0..count).map(terms));
            }
            let scale =
                polynomials[range.len()].first().and_then(|leading| word::inverse(leading.1, prime)).unwrap_or(0);
            polynomials.iter_mut().flatten().for_each(|term| term.1 = term.1 * scale % prime);
            Ok(polynomials)
        })?;
        Ok(Some(vectors.concat()))
    }
}

impl Stage for Sampler {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let fractions = Image { supports: self.fractions.clone(), values: values.to_vec() };
        let (mut points, mut results) = (Points::new(field, fractions, self.axes.len(), self.random), Vec::new());
        let Some((base, random)) = points.draw(run) else { return Ok(None) };
        let Some(polynomials) = run.finish(Session::new(run, self, &points, &base, random).interpolate(run))? else {
            return Ok(None);
        };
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
