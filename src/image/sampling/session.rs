//! The points of one prime, and the results there.
//!
//! A small prime takes its points from an extension GF(p^k). The result is still one over GF(p), so at the p-th
//! power of a point it has the p-th powers of its values. The nodes of each axis are runs of such conjugates,
//! and one replay then serves up to k points.

use super::{Lengths, Points, Sampler};
use crate::coefficient::finite::{Galois, STRIP};
use crate::engine::f4::Replaying;
use crate::image::interpolation::Nodes;
use crate::image::recovery::Images;
use crate::runtime::context::Phase;
use crate::runtime::error::{Result, ensure};
use crate::runtime::random::{Map, Random};
use crate::runtime::rig::Draw;
use crate::runtime::{Run, interrupt};
use std::ops::Range;

/// The most points on one line.
const LINE: usize = 1 << 10;

/// One prime's input and random choices.
pub(super) struct Session<'a, F: Galois> {
    pub sampler: &'a Sampler,
    pub points: &'a Points<F>,
    /// For each axis, the base point's coordinate and then further ones.
    pub nodes: Vec<Vec<F::Word>>,
    weights: Vec<F::Word>,
    pub random: Random,
}

pub fn coordinate<F: Galois>(run: &Run, field: F, random: &mut Random) -> F::Word {
    field.word(run.draw(Draw::Point, || field.value(field.draw(random))))
}

/// Adds nodes, each the conjugate of the one before while that is new. The first run stops half way: with whole
/// runs alone, Euclid's algorithm could work in the prime field, where its quotients are often long by chance.
pub fn draw<F: Galois>(run: &Run, field: F, nodes: &mut Vec<F::Word>, count: usize, random: &mut Random) {
    while nodes.len() < count {
        let conjugate = nodes.last().filter(|_| nodes.len() != field.degree() / 2).map(|&last| field.conjugate(last));
        let node = conjugate.filter(|own| !nodes.contains(own)).unwrap_or_else(|| coordinate(run, field, random));
        if !nodes.contains(&node) {
            nodes.push(node);
        }
    }
}

/// Splits the indices of some points into runs, in which each point is the conjugate of the one before.
fn runs<F: Galois>(run: &Run, field: F, points: &[Vec<F::Word>]) -> Result<Vec<Vec<usize>>> {
    let (mut runs, mut awaited) = (Vec::<Vec<usize>>::new(), Map::<Vec<u64>, usize>::default());
    for (index, point) in points.iter().enumerate() {
        let mut own = runs.len();
        if field.degree() > 1 {
            run.work(200)?;
            own = awaited.remove(&point.iter().map(|&word| field.value(word)).collect::<Vec<_>>()).unwrap_or(own);
            awaited.insert(point.iter().map(|&word| field.value(field.conjugate(word))).collect(), own);
        }
        match runs.get_mut(own) {
            Some(earlier) => earlier.push(index),
            None => interrupt::push(&mut runs, vec![index]),
        }
    }
    Ok(runs)
}

/// Each vector's random combination at a point, and perhaps all the coefficients.
pub type Sample<W> = (Vec<W>, Vec<W>);

impl<'a, F: Replaying> Session<'a, F> {
    pub fn new(run: &Run, sampler: &'a Sampler, points: &'a Points<F>, base: &[F::Word], mut random: Random) -> Self {
        let mut nodes: Vec<_> = base.iter().map(|&node| vec![node]).collect();
        for (nodes, axis) in nodes.iter_mut().zip(&sampler.axes) {
            draw(run, points.field, nodes, axis.0.max(axis.1), &mut random);
        }
        let weights = (0..sampler.count()).map(|_| points.field.draw(&mut random)).collect();
        Self { sampler, points, nodes, weights, random }
    }

    /// The samples at so many conjugate points, from the values at the first.
    fn conjugates(&self, run: &Run, values: &[u64], count: usize, whole: bool) -> Result<Vec<Sample<F::Word>>> {
        let field = self.points.field;
        let (mut words, mut samples) = (values.iter().map(|&value| field.word(value)).collect::<Vec<_>>(), Vec::new());
        for index in 0..count {
            if index > 0 {
                run.work(4 * F::SINGLE_PRICE * words.len())?;
                words.iter_mut().for_each(|word| *word = field.conjugate(*word));
            }
            let sum = |range: &Range<usize>| field.dot(&words[range.clone()], &self.weights[range.clone()]);
            samples
                .push((self.sampler.vectors.iter().map(sum).collect(), if whole { words.clone() } else { Vec::new() }));
        }
        Ok(samples)
    }

    /// The lengths along a line, whose `point` is given for each node; `None` if one is unlucky.
    pub async fn lengths(
        &self,
        run: &Run<'_>,
        point: impl Fn(F::Word) -> Vec<F::Word>,
        mut random: Random,
    ) -> Result<Option<Lengths>> {
        let (field, mut nodes, mut line) = (self.points.field, Vec::new(), Vec::new());
        loop {
            ensure!(nodes.len() < LINE, Unsupported, "the degrees in the parameters are too high");
            let known = nodes.len();
            draw(run, field, &mut nodes, 8 + known + known / 2, &mut random);
            let Some(samples) = self.sample(run, nodes[known..].iter().map(|&node| point(node)), false).await? else {
                return Ok(None);
            };
            line.extend(samples.into_iter().map(|sample| sample.0));
            let nodes = Nodes::new(run, field, &nodes)?;
            let fraction =
                |vector: usize| nodes.fraction(run, &line.iter().map(|sums| sums[vector]).collect::<Vec<_>>(), 2);
            let fractions = (0..self.sampler.vectors.len()).rev().map(fraction).collect::<Result<Option<Vec<_>>>>()?;
            if let Some(fractions) = fractions {
                return Ok(Some(fractions.into_iter().rev().map(|(numerator, own)| (numerator, own.len())).collect()));
            }
        }
    }

    /// `None` if a point is unlucky.
    pub async fn sample(
        &self,
        run: &Run<'_>,
        points: impl Iterator<Item = Vec<F::Word>>,
        whole: bool,
    ) -> Result<Option<Vec<Sample<F::Word>>>> {
        let points = interrupt::collect(points);
        let (runs, mut samples, mut done) =
            (runs(run, self.points.field, &points)?, interrupt::filled(Sample::default(), points.len()), 0);
        // Only prime fields are replayed in bundles.
        let size = if self.points.field.degree() == 1 { STRIP } else { 1 };
        while done < runs.len() {
            run.enter(Phase::Reconstruction);
            let round = &runs[done..runs.len().min(done + size * (4 + done / 128))];
            let found = run.map(true, round.chunks(size), |run, runs| {
                let places: Vec<_> = runs.iter().map(|indices| points[indices[0]].clone()).collect();
                let results = self.points.replay(run, &self.sampler.tape, &places)?.into_iter().zip(runs);
                let expand = |(values, indices): (Option<Vec<u64>>, &Vec<usize>)| {
                    values.map(|values| self.conjugates(run, &values, indices.len(), whole)).transpose()
                };
                results.map(expand).collect::<Result<Vec<_>>>()
            })?;
            for (indices, found) in round.iter().zip(found.into_iter().flatten()) {
                let Some(found) = found else { return Ok(None) };
                indices.iter().zip(found).for_each(|(&index, sample)| samples[index] = sample);
            }
            done += round.len();
            run.pause().await;
        }
        Ok(Some(samples))
    }
}
