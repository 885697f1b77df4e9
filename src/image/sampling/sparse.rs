//! Interpolation whose points follow the terms of the result, one parameter after the other (Zippel, "Interpolating
//! polynomials from their values").
//!
//! With the later parameters at the base point, the terms in the earlier ones are known. Their coefficients at each
//! node of the next axis come from the powers of one point, as many as there are terms. Only a denominator needs lines,
//! from the base point to the first few of those; once it is known, it serves all coefficients of its vector. A further
//! prime knows all the terms, and needs the powers of a single point.

use super::session::{Session, coordinate, draw};
use super::{Lengths, Polynomials, Term};
use crate::coefficient::finite::Word;
use crate::engine::f4::Replaying;
use crate::image::interpolation::{Nodes, evaluate};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::collections::HashSet;

/// The most terms of one polynomial. Its linear system takes the square of that.
const TERMS: usize = 1 << 12;
/// The points that are tried for one at which each polynomial's terms differ.
const ATTEMPTS: usize = 16;

pub(super) enum Search {
    Found(Polynomials, Lengths),
    Unlucky,
    TooDense,
}

/// The coefficients of one polynomial, for each of some settings of the later parameters.
type Coefficients<W> = Vec<Vec<W>>;

/// A point in the first parameters, and each polynomial's terms there.
struct Ratio<W> {
    point: Vec<W>,
    terms: Vec<Vec<W>>,
}

/// The nodes of a line: enough for each fraction, and one to check it.
fn line_length(totals: &Lengths) -> usize {
    totals.iter().filter(|own| own.1 > 1).map(|own| own.0 + own.1 + 1).max().unwrap_or(0)
}

impl<F: Replaying> Session<'_, F> {
    /// The index of each vector's denominator among all polynomials.
    fn denominators_at(&self) -> impl Iterator<Item = usize> {
        self.sampler.vectors.iter().enumerate().map(|(vector, range)| range.end + vector)
    }

    /// The powers that polynomials with these terms need, and those among them that need a line.
    fn powers(&self, supports: &[Vec<Term>]) -> [usize; 2] {
        let denominators = self.denominators_at().map(|index| supports[index].len()).max();
        [supports.iter().map(Vec::len).max(), denominators].map(|most| most.unwrap_or(0) + 1)
    }

    /// Finds the terms and their coefficients, unless that takes over `budget` points.
    pub async fn search(&self, run: &Run<'_>, mut budget: usize) -> Result<Search> {
        let (sampler, field, base) = (self.sampler, self.points.field, self.base());
        let nodes_from = |first: usize| sampler.axes[first..].iter().map(|axis| axis.0 - 1).sum::<usize>();
        let least_line = sampler.lengths.iter().map(line_length).max().unwrap_or(0);
        if nodes_from(0) * (4 + 3 * least_line) >= budget {
            return Ok(Search::TooDense);
        }
        let mut random = self.random.branch(0);
        let direction: Vec<_> = base.iter().map(|_| field.draw(&mut random)).collect();
        let point =
            |node| base.iter().zip(&direction).map(|(&own, &step)| field.add_product(own, step, node)).collect();
        let totals = self.lengths(run, point, random).await?;
        let Some((totals, first)) = totals.zip(self.sample(run, [base.clone()].into_iter(), true).await?) else {
            return Ok(Search::Unlucky);
        };
        let vectors =
            sampler.vectors.iter().flat_map(|range| first[0].1[range.clone()].iter().copied().chain([F::Word::ONE]));
        let mut coefficients = interrupt::collect(vectors.map(|value| vec![value]));
        let (mut supports, mut stride) = (interrupt::filled(vec![0], coefficients.len()), 1);
        for (axis, &(size, _)) in sampler.axes.iter().enumerate().filter(|(_, own)| own.0 > 1) {
            let ([powers, lines], nodes) = (self.powers(&supports), &self.nodes[axis][..size]);
            let price = powers + lines * line_length(&totals);
            if powers > TERMS || price * nodes_from(axis) > budget {
                return Ok(Search::TooDense);
            }
            budget -= price * (size - 1);
            let Some(ratio) = self.ratio(run, axis, &supports)? else { return Ok(Search::TooDense) };
            let settings: Vec<_> = nodes[1..].iter().map(|&node| [&[node], &base[axis + 1..]].concat()).collect();
            let Some(found) = self.solve(run, (&supports, &ratio), &settings, &totals).await? else {
                return Ok(Search::Unlucky);
            };
            let nodes = Nodes::new(run, field, nodes)?;
            for ((support, known), found) in supports.iter_mut().zip(&mut coefficients).zip(found) {
                run.work(support.len() * (60 + 2 * F::SINGLE_PRICE * size * size))?;
                let terms = support.iter().zip(&*known).enumerate().flat_map(|(index, (&term, &first))| {
                    let values: Vec<_> = [first].into_iter().chain(found.iter().map(|own| own[index])).collect();
                    (0..).map(move |exponent| term + exponent * stride).zip(nodes.polynomial(&values))
                });
                (*support, *known) = terms.filter(|term| term.1 != F::Word::ZERO).unzip();
            }
            stride *= size as Term;
        }
        Ok(self.finish(&supports, coefficients).map_or(Search::Unlucky, |found| Search::Found(found, totals)))
    }

    /// The result, whose terms the sampler knows; `None` if a point was unlucky.
    pub async fn on_terms(&self, run: &Run<'_>, totals: &Lengths) -> Result<Option<Polynomials>> {
        let supports = &self.sampler.terms;
        let Some(ratio) = self.ratio(run, self.nodes.len(), supports)? else { return Ok(None) };
        let found = self.solve(run, (supports, &ratio), &[Vec::new()], totals).await?;
        Ok(found.and_then(|found| self.finish(supports, found.into_iter().flatten().collect())))
    }

    fn base(&self) -> Vec<F::Word> {
        self.nodes.iter().map(|nodes| nodes[0]).collect()
    }

    fn finish(&self, supports: &[Vec<Term>], coefficients: Vec<Vec<F::Word>>) -> Option<Polynomials> {
        let mut polynomials = supports.iter().zip(coefficients).map(|(support, words)| {
            interrupt::tick(50 * support.len() * self.nodes.len());
            let mut terms: Vec<_> = support.iter().copied().zip(words).filter(|term| term.1 != F::Word::ZERO).collect();
            terms.sort_by_cached_key(|term| std::cmp::Reverse(self.sampler.digits(term.0).collect::<Vec<_>>()));
            terms
        });
        let vector =
            |length: usize| super::residues(self.points.field, polynomials.by_ref().take(length + 1).collect());
        let vectors: Option<Vec<_>> = self.sampler.vectors.iter().map(ExactSizeIterator::len).map(vector).collect();
        Some(vectors?.into_iter().flatten().collect())
    }

    /// A point in so many parameters at which no two terms of a polynomial agree. A small field may have none.
    fn ratio(&self, run: &Run, count: usize, supports: &[Vec<Term>]) -> Result<Option<Ratio<F::Word>>> {
        let (field, mut random) = (self.points.field, self.random.branch(1 + count as u64));
        for _ in 0..ATTEMPTS {
            let point: Vec<_> = (0..count).map(|_| coordinate(run, field, &mut random)).collect();
            let value = |&term: &Term| {
                let powers = point.iter().zip(self.sampler.digits(term));
                powers.fold(F::Word::ONE, |product, (&base, own)| field.mul(product, field.power(base, own as u64)))
            };
            let values = |support: &Vec<Term>| {
                run.work(support.len() * (40 + 20 * F::SINGLE_PRICE * count))?;
                let (words, mut seen) = (support.iter().map(value).collect::<Vec<_>>(), HashSet::from([0]));
                Ok(words.iter().all(|&word| seen.insert(field.value(word))).then_some(words))
            };
            if let Some(terms) = supports.iter().map(values).collect::<Result<_>>()? {
                return Ok(Some(Ratio { point, terms }));
            }
        }
        Ok(None)
    }

    /// For each point, each vector's denominator there over that at the base point.
    async fn along_lines(
        &self,
        run: &Run<'_>,
        points: &[Vec<F::Word>],
        totals: &Lengths,
    ) -> Result<Option<Vec<Vec<F::Word>>>> {
        let (field, base, mut nodes, mut found) = (self.points.field, self.base(), Vec::new(), Vec::new());
        draw(run, field, &mut nodes, line_length(totals), &mut self.random.branch(u64::MAX));
        let interpolator = Nodes::new(run, field, &nodes)?;
        for end in points {
            let steps: Vec<_> = base.iter().zip(end).map(|(&start, &end)| (start, field.add(end, -start))).collect();
            let point =
                |&node: &F::Word| steps.iter().map(|&(start, step)| field.add_product(start, step, node)).collect();
            let Some(line) = self.sample(run, nodes.iter().map(point), false).await? else { return Ok(None) };
            let ratio = |(vector, &(numerator, length)): (usize, &(usize, usize))| {
                if length == 1 {
                    return Ok(Some(F::Word::ONE));
                }
                let values: Vec<_> = line.iter().map(|sample| sample.0[vector]).collect();
                Ok(interpolator.fraction(run, &values, nodes.len() + 1 - numerator - length)?.map(
                    |(_, denominator)| {
                        field.mul(evaluate(field, &denominator, F::Word::ONE), field.inverse(denominator[0]))
                    },
                ))
            };
            let Some(ratios) = totals.iter().enumerate().map(ratio).collect::<Result<_>>()? else { return Ok(None) };
            found.push(ratios);
        }
        Ok(Some(found))
    }

    /// The coefficients of each polynomial with these terms in the first parameters, for each setting of the others.
    async fn solve(
        &self,
        run: &Run<'_>,
        (supports, ratio): (&[Vec<Term>], &Ratio<F::Word>),
        settings: &[Vec<F::Word>],
        totals: &Lengths,
    ) -> Result<Option<Vec<Coefficients<F::Word>>>> {
        let (field, [powers, lines]) = (self.points.field, self.powers(supports));
        let times = |a: &[F::Word], b: &[F::Word]| a.iter().zip(b).map(|(&a, &b)| field.mul(a, b)).collect::<Vec<_>>();
        let (mut samples, mut ratios) = (Vec::new(), Vec::new());
        for setting in settings {
            let first = std::iter::successors(Some(ratio.point.clone()), |last| Some(times(last, &ratio.point)));
            let points: Vec<_> = first.take(powers).map(|first| [&first[..], setting].concat()).collect();
            let whole = self.sample(run, points.iter().cloned(), true).await?;
            let Some(both) = whole.zip(self.along_lines(run, &points[..lines], totals).await?) else { return Ok(None) };
            samples.push(both.0);
            ratios.push(both.1);
        }
        // The sums start at the first powers, so their factors are the coefficients times the terms.
        let factors = |index: usize, sum: &dyn Fn(usize, usize) -> F::Word| {
            let (terms, nodes) = (&ratio.terms[index], Nodes::new(run, field, &ratio.terms[index])?);
            run.work(F::SINGLE_PRICE * settings.len() * terms.len() * (10 + terms.len()))?;
            let one = |setting| nodes.factors(&(0..=terms.len()).map(|power| sum(setting, power)).collect::<Vec<_>>());
            Ok::<_, crate::Error>((0..settings.len()).map(one).collect::<Option<Vec<_>>>())
        };
        let mut found = Vec::new();
        for (vector, (range, last)) in self.sampler.vectors.iter().zip(self.denominators_at()).enumerate() {
            let Some(denominator) = factors(last, &|setting, power| ratios[setting][power][vector])? else {
                return Ok(None);
            };
            run.work(6 * F::SINGLE_PRICE * settings.len() * powers * ratio.terms[last].len())?;
            let at_powers = |first: &Vec<F::Word>| {
                let terms = std::iter::successors(Some(first.clone()), |own| Some(times(own, &ratio.terms[last])));
                terms.take(powers).map(|own| own.into_iter().fold(F::Word::ZERO, |a, b| field.add(a, b))).collect()
            };
            let scales: Vec<Vec<_>> = denominator.iter().map(at_powers).collect();
            for place in range.clone() {
                let sum =
                    |setting: usize, power: usize| field.mul(samples[setting][power].1[place], scales[setting][power]);
                let Some(numerator) = factors(place + vector, &sum)? else { return Ok(None) };
                interrupt::push(&mut found, numerator);
                run.pause().await;
            }
            interrupt::push(&mut found, denominator);
        }
        for (coefficients, terms) in found.iter_mut().zip(&ratio.terms) {
            run.work(150 * F::SINGLE_PRICE * terms.len())?;
            let inverses: Vec<_> = terms.iter().map(|&term| field.inverse(term)).collect();
            coefficients.iter_mut().for_each(|own| *own = times(own, &inverses));
        }
        Ok(Some(found))
    }
}
