//! Moves the coefficients of a solution through a trace, from its last matrix to its inputs.

use super::plan::Plan;
use super::reduction::{Form, Reduction};
use super::task::{Anywhere, Repeat};
use super::trace::Trace;
use super::{Engine, Stage};
use crate::coefficient::finite::{Block, Field, LANES, Narrow, Word, lanes};
use crate::engine::Job;
use crate::engine::echelon::Batch;
use crate::monomial::{Id, Table};
use crate::runtime::error::Result;
use crate::runtime::random::Map;
use crate::runtime::{Run, interrupt};

/// The inputs, the steps and the last reduction are *origins*. Each has a polynomial coefficient
/// for each of its vectors, over monomials whose position tells the right-hand side.
pub struct Pullback {
    trace: Trace,
    columns: usize,
    /// For each panel, its origin and each member's index there.
    panels: Vec<(usize, Vec<u32>)>,
    /// The number of vectors of each origin.
    widths: Vec<usize>,
    /// What the learner found, in the order in which it was asked.
    pub places: Vec<u32>,
    /// The column and the monomial's index for each value of the result.
    pub terms: Vec<(usize, usize)>,
}

/// Some lanes, and a place for each of them.
type Places<'a> = (u32, &'a [u32]);

/// Tells where products of monomials belong.
pub trait Locator {
    /// For the lanes whose products lie below the cut: the index in origin `to` of the multiplier times monomial
    /// `first + lane` of origin `from`. It may have more lanes than are `needed`, and is `None` if it would lack one.
    fn locate(
        &mut self,
        from: usize,
        first: usize,
        multiplier: Id,
        to: usize,
        needed: u32,
    ) -> Result<Option<Places<'_>>>;
}

impl Pullback {
    pub fn new(trace: Trace, columns: usize) -> Self {
        let mut panels: Vec<_> = (0..trace.inputs.len()).map(|origin| (origin, vec![0])).collect();
        let mut widths = vec![1; panels.len()];
        for step in &trace.steps {
            panels.extend(step.layouts.iter().map(|layout| (widths.len(), layout.members.clone())));
            widths.push(step.pivots.len());
        }
        widths.push(trace.inputs.len() - columns);
        Self { trace, columns, panels, widths, places: Vec::new(), terms: Vec::new() }
    }

    pub fn values<F: Field>(&self, field: F, sums: &[Vec<F::Pile>]) -> Vec<F::Value> {
        let pile = |&(column, index): &(usize, usize)| sums[column].get(index).copied().unwrap_or_default();
        self.terms.iter().map(|term| field.value(field.settle(pile(term)))).collect()
    }

    /// The coefficients of each origin, by monomial and then by vector; only the inputs' remain.
    pub async fn run<F: Field>(
        &self,
        run: &Run<'_>,
        field: F,
        values: &[F::Value],
        locator: &mut impl Locator,
    ) -> Result<Option<Vec<Vec<F::Pile>>>> {
        let mut multipliers = Vec::new();
        let Some(panels) = self.trace.panels(run, field, values, Some(&mut multipliers))? else { return Ok(None) };
        for (batches, step) in multipliers.iter_mut().zip(&self.trace.steps) {
            let pivots = batches.iter_mut().flat_map(|batch| &mut batch.pivots);
            pivots.for_each(|pivot| *pivot = step.pivots.partition_point(|other| other < pivot) as u32);
        }
        let (last, mut batches) = (&self.trace.exports[0].plan, Vec::new());
        let rows = Reduction::new(run, field, Form::Planned(last), &panels, false)
            .remainders(|sources, slots| {
                batches.push(Batch::new((sources.start as u32..sources.end as u32).collect(), slots))
            })
            .await?;
        if rows.iter().any(|row| !row.columns.is_empty()) {
            return Ok(None);
        }
        let (mut sums, count) = (vec![Vec::new(); self.widths.len()], rows.len());
        // Each b plus its reducers is zero, so the reducers enter with the coefficient −1.
        sums[self.widths.len() - 1] = interrupt::filled(F::Pile::default(), count * count);
        sums[self.widths.len() - 1]
            .iter_mut()
            .step_by(count + 1)
            .for_each(|value| *value = field.pile_word(*value, -F::Word::ONE));
        multipliers.push(batches);
        let plans: Vec<_> = self.trace.steps.iter().map(|step| &step.plan).chain([last]).collect();
        for (step, batches) in multipliers.into_iter().enumerate().rev() {
            if !self
                .substitute(run, field, (self.trace.inputs.len() + step, plans[step], &batches), &mut sums, locator)
                .await?
            {
                return Ok(None);
            }
        }
        Ok(Some(sums))
    }

    /// Moves the coefficients of one origin to the origins of its rows, 32 monomials at a time.
    async fn substitute<F: Field>(
        &self,
        run: &Run<'_>,
        field: F,
        (origin, plan, batches): (usize, &Plan, &[Batch<F::Word>]),
        sums: &mut [Vec<F::Pile>],
        locator: &mut impl Locator,
    ) -> Result<bool> {
        let (coefficients, width) = (std::mem::take(&mut sums[origin]), self.widths[origin]);
        let mut slots = Block::zeros(plan.slots());
        for (chunk, coefficients) in coefficients.chunks(LANES * width).enumerate() {
            for batch in batches {
                let mut gathered = Block::zeros(batch.pivots.len());
                for (block, &vector) in gathered.iter_mut().zip(&batch.pivots) {
                    let words = coefficients.iter().skip(vector as usize).step_by(width);
                    block.0.iter_mut().zip(words).for_each(|(word, own)| *word = field.settle(*own));
                }
                run.spend(batch.apply(run, field, &gathered, &mut slots)?);
            }
            run.pause().await;
            for group in &plan.groups {
                let (range, (to, members)) =
                    (group.slots.start as usize..group.slots.end as usize, &self.panels[group.panel as usize]);
                run.work(10 + 8 * range.len())?;
                let is_target = (self.columns..self.trace.inputs.len()).contains(to);
                let needed = if is_target {
                    0
                } else {
                    slots[range.clone()].iter().fold(0, |bits, block| bits | block.support())
                };
                let Some((kept, places)) = locator.locate(origin, chunk * LANES, group.multiplier, *to, needed)? else {
                    return Ok(false);
                };
                run.spend(places.len() * (8 + 2 * range.len()));
                let (sums, width) = (&mut sums[*to], self.widths[*to]);
                let length = places.iter().max().map_or(0, |&last| (last as usize + 1) * width);
                if sums.len() < length {
                    interrupt::resize(sums, length, F::Pile::default());
                }
                for (block, &member) in slots[range.clone()].iter().zip(&plan.members[range.clone()]) {
                    let offset = members[member as usize] as usize;
                    let mut add = |word: F::Word, &place: &u32| {
                        let sum = &mut sums[place as usize * width + offset];
                        *sum = field.pile_word(*sum, word);
                    };
                    if kept == u32::MAX {
                        block.0.iter().zip(places).for_each(|(&word, place)| add(word, place));
                    } else {
                        places.iter().zip(lanes(kept)).for_each(|(place, lane)| add(block.0[lane], place));
                    }
                }
                slots[range].iter_mut().for_each(Block::clear);
            }
        }
        Ok(true)
    }
}

/// Forms the products, and notes its answers for the replays.
pub struct Learner<'a, 'b> {
    run: &'a Run<'a>,
    pub table: &'a mut Table<'b>,
    pub monomials: Vec<Vec<Id>>,
    indices: Vec<Map<Id, u32>>,
    /// For each origin, the highest degree of a coefficient that matters below the cut.
    room: Vec<i64>,
    /// For each question the lanes that were needed, those that were kept, and their places.
    /// Without a tape, only the latest question is kept.
    pub places: Vec<u32>,
    learn: bool,
    factors: Vec<Id>,
    products: Vec<Id>,
}

impl<'a, 'b> Learner<'a, 'b> {
    pub fn new<F: Field>(
        engine: &'a mut Engine<'b, F>,
        pullback: &Pullback,
        job: &Job,
        targets: usize,
        learn: bool,
    ) -> Result<Self> {
        let (shapes, origins) = (&mut engine.shapes, pullback.widths.len());
        let mut room = vec![job.cut().map_or(i64::MAX, |_| 0); origins];
        if let Some(cut) = job.cut() {
            let inputs =
                (0..pullback.columns).flat_map(|panel| shapes.supports[panel].iter().map(move |&id| (panel, id)));
            let heads = (0..)
                .zip(&shapes.places)
                .map(|(element, place)| (place.panel as usize, shapes.heads[element].monomial));
            for (panel, id) in inputs.chain(heads) {
                let room = &mut room[pullback.panels[panel].0];
                *room = (cut - shapes.table.degree(id)).max(*room);
            }
        }
        let mut monomials = vec![Vec::new(); origins];
        monomials[origins - 1] = (0..targets as u32).map(|target| shapes.table.one(target)).collect::<Result<_>>()?;
        Ok(Self {
            run: engine.run,
            table: &mut shapes.table,
            monomials,
            indices: vec![Map::default(); origins],
            room,
            places: Vec::new(),
            learn,
            factors: Vec::new(),
            products: Vec::new(),
        })
    }
}

impl Locator for Learner<'_, '_> {
    fn locate(
        &mut self,
        from: usize,
        first: usize,
        multiplier: Id,
        to: usize,
        needed: u32,
    ) -> Result<Option<Places<'_>>> {
        if !self.learn {
            self.places.clear();
        }
        self.factors.clear();
        self.factors.extend(lanes(needed).map(|lane| self.monomials[from][first + lane]));
        self.table.products(self.run, multiplier, &self.factors, &mut self.products)?;
        self.run.spend(15 * self.products.len());
        let (start, mut kept) = (self.places.len(), 0);
        interrupt::append(&mut self.places, &[needed, 0]);
        for (lane, &product) in lanes(needed).zip(&self.products) {
            if self.room[to] == i64::MAX || self.table.degree(product) <= self.room[to] {
                let place = *self.indices[to].entry(product).or_insert_with(|| {
                    interrupt::push(&mut self.monomials[to], product);
                    self.monomials[to].len() as u32 - 1
                });
                interrupt::push(&mut self.places, place);
                kept |= 1 << lane;
            }
        }
        self.places[start + 1] = kept;
        Ok(Some((kept, &self.places[start + 2..])))
    }
}

impl Locator for &[u32] {
    fn locate(&mut self, _: usize, _: usize, _: Id, _: usize, needed: u32) -> Result<Option<Places<'_>>> {
        let Some(&[known, kept]) = self.split_off(..2) else { return Ok(None) };
        Ok(self.split_off(..kept.count_ones() as usize).filter(|_| needed & !known == 0).map(|places| (kept, places)))
    }
}

impl Stage for Pullback {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        self.repeat(run, field, values)
    }

    fn anywhere(&self) -> Option<&dyn Anywhere> {
        Some(self)
    }
}

impl<F: Field> Repeat<F> for Pullback {
    fn repeat(&self, run: &Run, field: F, values: &[F::Value]) -> Result<Option<Vec<F::Value>>> {
        Ok(run.finish(self.run(run, field, values, &mut &self.places[..]))?.map(|sums| self.values(field, &sums)))
    }
}
