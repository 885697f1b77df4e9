//! Interpolation from a whole grid of points.
//!
//! Lines along the last axis, then the one before, and so on, chain the denominators from the base point to every
//! point of the grid. The coefficients times their denominator are then polynomials, known on the grid.

use super::session::{Sample, Session};
use super::{Polynomials, Term};
use crate::coefficient::finite::{Block, LANES, Word};
use crate::engine::f4::Replaying;
use crate::image::interpolation::{Grid, Nodes, evaluate};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::cmp::Ordering;

impl<F: Replaying> Session<'_, F> {
    fn point(&self, index: usize) -> Vec<F::Word> {
        self.sampler.digits(index as Term).zip(&self.nodes).map(|(digit, nodes)| nodes[digit]).collect()
    }

    /// For each vector, its denominator at each point of the grid.
    async fn denominators(&self, run: &Run<'_>, grid: &[Sample<F::Word>]) -> Result<Option<Vec<Vec<F::Word>>>> {
        let (sampler, field, mut stride) = (self.sampler, self.points.field, grid.len());
        let mut denominators = vec![interrupt::filled(F::Word::ONE, grid.len()); sampler.vectors.len()];
        for (axis, &(size, _)) in sampler.axes.iter().enumerate().rev() {
            let (own, interpolator) = (&self.nodes[axis], Nodes::new(run, field, &self.nodes[axis])?);
            stride /= size;
            let (starts, beyond) = ((0..grid.len()).step_by(stride * size), &own[size..]);
            let further = starts.clone().map(|start| self.point(start)).flat_map(|point| {
                beyond.iter().map(move |&node| [&point[..axis], &[node], &point[axis + 1..]].concat())
            });
            let Some(further) = self.sample(run, further, false).await? else { return Ok(None) };
            for (index, start) in starts.enumerate() {
                let further = &further[index * beyond.len()..][..beyond.len()];
                for (vector, values) in denominators.iter_mut().enumerate() {
                    let ((numerator, length), mut polynomial) = (sampler.lengths[axis][vector], vec![F::Word::ONE]);
                    if length > 1 {
                        let samples = grid[start..].iter().step_by(stride).take(size).chain(further);
                        let line: Vec<_> = samples.map(|sample| sample.0[vector]).collect();
                        let found = interpolator.fraction(run, &line, own.len() + 1 - numerator - length)?;
                        let Some((_, found)) = found.filter(|found| found.1.len() == length) else { return Ok(None) };
                        polynomial = found;
                    }
                    let scale = field.mul(values[start], field.inverse(evaluate(field, &polynomial, own[0])));
                    if scale == F::Word::ZERO {
                        return Ok(None);
                    }
                    for node in 1..size {
                        values[start + node * stride] = field.mul(evaluate(field, &polynomial, own[node]), scale);
                    }
                }
                run.pause().await;
            }
        }
        Ok(Some(denominators))
    }

    /// `None` if a point was unlucky.
    pub async fn on_grid(&self, run: &Run<'_>) -> Result<Option<Polynomials>> {
        let (sampler, field) = (self.sampler, self.points.field);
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
        decreasing.sort_by_cached_key(|&index| std::cmp::Reverse(sampler.digits(index as Term).collect::<Vec<_>>()));
        let vectors = run.map(true, sampler.vectors.iter().zip(&denominators), |run, (range, denominator)| {
            let mut polynomials = Vec::new();
            for first in (range.start..=range.end).step_by(LANES) {
                let scaled = |(sample, &factor): (&Sample<F::Word>, &F::Word)| {
                    Block(std::array::from_fn(|lane| match (first + lane).cmp(&range.end) {
                        Ordering::Less => field.mul(sample.1[first + lane], factor),
                        Ordering::Equal => factor,
                        Ordering::Greater => F::Word::ZERO,
                    }))
                };
                let mut blocks: Vec<_> = samples.iter().zip(denominator).map(scaled).collect();
                grid.interpolate(run, &mut blocks)?;
                let terms = |lane: usize| {
                    let all = decreasing.iter().map(|&index| (index as Term, blocks[index].0[lane]));
                    all.filter(|term| term.1 != F::Word::ZERO).collect()
                };
                polynomials.extend((0..(range.end + 1 - first).min(LANES)).map(terms));
            }
            Ok(super::residues(field, polynomials))
        })?;
        Ok(vectors.into_iter().collect::<Option<Vec<_>>>().map(|vectors| vectors.into_iter().flatten().collect()))
    }
}
