//! A task with parameters as a task without: its result at many points, interpolated modulo a prime.
//!
//! Each vector of the result has one denominator D. Along a line, a random combination of the
//! vector's coefficients gives D up to a factor. Lines along the last axis, then the one before,
//! and so on, chain those factors from a base point to every point of a grid. The coefficients
//! times D are then polynomials, known on the grid.

use super::interpolation::{Grid, Nodes, evaluate};
use crate::coefficient::word;
use crate::groebner::f4::{Block, Field, Image, LANES, Mode, Narrow, Stage, Tape, Task};
use crate::monomial::Monomials;
use crate::runtime::Run;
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

/// The coefficients of the input at a point, unless it is a pole.
fn input_at(fractions: &Image, point: &[u64], prime: u64) -> Option<Vec<u64>> {
    let field = Narrow::new(prime);
    super::points::input_at(field, fractions, &point.iter().map(|&value| field.word(value)).collect::<Vec<_>>())
}

fn draw_point(run: &Run, parameters: usize, random: &mut Random, prime: u64) -> Vec<u64> {
    (0..parameters).map(|_| run.draw(Draw::Point, || random.below(prime))).collect()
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
    fractions: Image,
    nodes: Vec<Vec<u64>>,
    weights: Vec<u64>,
}

impl Task<Narrow> for Sampled<'_> {
    fn compute(&self, run: &Run, field: Narrow, input: &Image, mode: Mode, tape: &mut Tape) -> Result<Image> {
        let prime = field.prime();
        for attempt in 0..8 {
            let mut random = self.random.branch(prime).branch(attempt);
            let base = draw_point(run, self.parameters, &mut random, prime);
            let Some(values) = input_at(input, &base, prime) else {
                run.retry("a pole of the input");
                continue;
            };
            let mut inner = Tape::default();
            let shape = self.task.compute(
                run,
                field,
                &Image { supports: self.supports.to_vec(), values },
                Mode { learn: true, ..mode },
                &mut inner,
            )?;
            let (vectors, (axes, lengths, terms)) =
                (shape.ranges().map(|(_, range)| range).collect(), Default::default());
            let mut sampler =
                Sampler { fractions: input.supports.clone(), tape: inner, random, vectors, axes, lengths, terms };
            if shape.supports.is_empty() {
                return Ok(shape);
            } else if !sampler.measure(run, prime, &input.values, &base, random)? {
                run.retry("a line differs from the base point");
                continue;
            }
            let Some(polynomials) =
                Session::new(run, &sampler, prime, &input.values, &base, random.branch(1)).interpolate(run)?
            else {
                run.retry("the grid differs from the base point");
                continue;
            };
            let values = polynomials.iter().flatten().map(|term| term.1).collect();
            sampler.terms =
                polynomials.into_iter().map(|terms| terms.into_iter().map(|term| term.0).collect()).collect();
            let supports = sampler.supports(&shape.supports);
            tape.record(Some(sampler));
            return Ok(Image { supports, values });
        }
        Err(error!(Unsupported, "too many points are poles"))
    }
}

impl Sampler {
    /// Finds the degrees in each parameter; `false` if a point was unlucky.
    fn measure(&mut self, run: &Run, prime: u64, values: &[u64], base: &[u64], random: Random) -> Result<bool> {
        let (session, mut found) = (Session::new(run, self, prime, values, base, random), Vec::new());
        for axis in 0..base.len() {
            let (mut nodes, mut line, mut random) = (Vec::new(), Vec::new(), random.branch(axis as u64));
            let lengths = loop {
                ensure!(nodes.len() < LINE, Unsupported, "the degrees in the parameters are too high");
                let known = nodes.len();
                draw(run, &mut nodes, 8 + known + known / 2, &mut random, prime);
                let points = nodes[known..].iter().map(|&node| [&base[..axis], &[node], &base[axis + 1..]].concat());
                let Some(samples) = session.sample(run, points, false)? else { return Ok(false) };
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
    fn new(run: &Run, sampler: &'a Sampler, prime: u64, values: &[u64], base: &[u64], mut random: Random) -> Self {
        let mut nodes: Vec<_> = base.iter().map(|&node| vec![node]).collect();
        nodes
            .iter_mut()
            .zip(&sampler.axes)
            .for_each(|(nodes, axis)| draw(run, nodes, axis.0.max(axis.1), &mut random, prime));
        let weights = (0..sampler.count()).map(|_| random.below(prime)).collect();
        Self {
            sampler,
            prime,
            fractions: Image { supports: sampler.fractions.clone(), values: values.to_vec() },
            nodes,
            weights,
        }
    }

    fn sample(&self, run: &Run, points: impl Iterator<Item = Vec<u64>>, whole: bool) -> Result<Option<Vec<Sample>>> {
        run.enter(Phase::Reconstruction);
        let samples = run.map(true, points, |run, point| {
            run.tick(16 * self.fractions.values.len())?;
            let Some(input) = input_at(&self.fractions, &point, self.prime) else { return Ok(None) };
            let Some(values) = self.sampler.tape.replay(run, self.prime, input)? else { return Ok(None) };
            let sum = |range: &Range<usize>| {
                (range.clone().map(|k| u128::from(values[k] * self.weights[k])).sum::<u128>() % u128::from(self.prime))
                    as u64
            };
            Ok(Some((
                self.sampler.vectors.iter().map(sum).collect(),
                values.iter().filter(|_| whole).map(|&value| value as u32).collect(),
            )))
        })?;
        Ok(samples.into_iter().collect())
    }

    fn point(&self, index: usize) -> Vec<u64> {
        self.sampler.digits(index).zip(&self.nodes).map(|(digit, nodes)| nodes[digit]).collect()
    }

    /// For each vector, its denominator at each point of the grid.
    fn denominators(&self, run: &Run, grid: &[Sample]) -> Result<Option<Vec<Vec<u64>>>> {
        let (sampler, prime, mut stride) = (self.sampler, self.prime, grid.len());
        let mut denominators = vec![interrupt::filled(1, grid.len()); sampler.vectors.len()];
        for (axis, &(size, _)) in sampler.axes.iter().enumerate().rev() {
            let (own, interpolator) = (&self.nodes[axis], Nodes::new(run, &self.nodes[axis], prime)?);
            stride /= size;
            for start in (0..grid.len()).step_by(stride * size) {
                let point = self.point(start);
                let further = own[size..].iter().map(|&node| [&point[..axis], &[node], &point[axis + 1..]].concat());
                let Some(further) = self.sample(run, further, false)? else { return Ok(None) };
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
    fn interpolate(&self, run: &Run) -> Result<Option<Polynomials>> {
        let (sampler, prime, field) = (self.sampler, self.prime, Narrow::new(self.prime));
        let size = sampler.axes.iter().map(|axis| axis.0).product();
        let Some(samples) = self.sample(run, (0..size).map(|index| self.point(index)), true)? else { return Ok(None) };
        let Some(denominators) = self.denominators(run, &samples)? else { return Ok(None) };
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
        let (prime, mut random, mut results) = (field.prime(), self.random.branch(field.prime()), Vec::new());
        let base = draw_point(run, self.axes.len(), &mut random, prime);
        let Some(polynomials) = Session::new(run, self, prime, values, &base, random).interpolate(run)? else {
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
