//! Reduces the sources of a matrix, skipping most of those that would reduce to zero.
//!
//! Sources are taken 32 at a time while they keep giving new pivots, since they wake only the rows
//! that they need. After that, uniformly random combinations of the rest are reduced, until s more
//! have been tried than have given a pivot, where p^(s−1) ≥ 2^64. A pivot is then missed with a
//! probability below 2^−64.

use super::panel::Panel;
use super::plan::{Plan, Sweep};
use super::program::{Outcome, Program};
use super::registers::{Load, Registers};
use crate::coefficient::finite::{Block, Field, LANES, Strip, lanes};
use crate::engine::echelon::{self, Batch, SparseRow};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Form<'a> {
    Planned(&'a Plan),
    Scouted(&'a Program),
}

impl Form<'_> {
    /// The numbers of sources, of slots or lines that may be used, of free columns and of entries.
    fn counts(self) -> [usize; 4] {
        match self {
            Self::Planned(plan) => [plan.sources.len(), plan.slots(), plan.free, plan.entries.len()],
            Self::Scouted(own) => {
                [own.sources(), own.lines.len().saturating_sub(own.sources()), own.free.len(), own.entries.len()]
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Strategy {
    /// The source of random combinations; with `None`, every source is reduced.
    pub random: Option<Random>,
    /// A bound on the rank, known in advance.
    pub rank: usize,
}

/// The combinations that must vanish.
pub fn margin(field: impl Field) -> usize {
    1 + 64u32.div_ceil((field.size() as u64).ilog2()) as usize
}

/// The sources that span the result, and the slots or lines that they use.
pub struct Usage {
    pub sources: Vec<usize>,
    pub slots: Vec<bool>,
}

/// Up to 32 rows after a sweep.
enum Swept<'a, F: Field> {
    Planned(Sweep<'a, F>),
    Scouted(Outcome<F::Word>, Registers<'a, F>),
}

struct Worker<'a, F: Field> {
    swept: Swept<'a, F>,
    work: usize,
    strayed: bool,
}

impl<F: Field> Worker<'_, F> {
    fn free(&mut self) -> &mut [Block<F::Word>] {
        match &mut self.swept {
            Swept::Planned(sweep) => sweep.parts().1,
            Swept::Scouted(outcome, _) => &mut outcome.free,
        }
    }

    /// Notes that some lanes are needed, which hold the sources from `first` on.
    fn record(&mut self, usage: &mut Option<Usage>, first: usize, needed: u32) {
        let Some(usage) = usage.as_mut().filter(|_| needed != 0) else { return };
        usage.sources.extend(lanes(needed).map(|lane| first + lane));
        let slots = usage.slots.iter_mut();
        match &mut self.swept {
            Swept::Planned(sweep) => {
                slots.zip(sweep.parts().0).for_each(|(used, own)| *used = *used || own.support() & needed != 0)
            }
            Swept::Scouted(own, _) => slots.zip(&own.supports).for_each(|(used, own)| *used |= own & needed != 0),
        }
    }
}

pub struct Reduction<'a, F: Field> {
    run: &'a Run<'a>,
    field: F,
    form: Form<'a>,
    sources: usize,
    free: usize,
    panels: &'a [Panel<F::Word>],
    /// One for each thread at work.
    workers: Vec<Worker<'a, F>>,
    /// The load of the first worker, if scouting has swept it already.
    scouted: Option<Load>,
    /// Where its registers go back to.
    lender: Option<&'a mut Vec<Strip<F::Pile>>>,
    batches: Vec<Batch<F::Word>>,
    rank: usize,
    pub usage: Option<Usage>,
    /// Whether a sweep needs a column that the program lacks, or lines that it did not keep. The results are then void.
    pub strayed: bool,
}

impl<'a, F: Field> Reduction<'a, F> {
    pub fn new(run: &'a Run, field: F, form: Form<'a>, panels: &'a [Panel<F::Word>], learn: bool) -> Self {
        let ([sources, slots, free, _], (workers, batches)) = (form.counts(), Default::default());
        let usage = learn.then(|| Usage { sources: Vec::new(), slots: vec![false; slots] });
        Self {
            run,
            field,
            form,
            sources,
            free,
            panels,
            workers,
            scouted: None,
            lender: None,
            batches,
            rank: 0,
            usage,
            strayed: false,
        }
    }

    /// Starts from the sweep that found the matrix, whose empty registers it borrows.
    pub fn after(mut self, first: Option<(Load, Outcome<F::Word>)>, piles: &'a mut Vec<Strip<F::Pile>>) -> Self {
        if let Some((load, outcome)) = first {
            self.workers.push(Worker {
                swept: Swept::Scouted(
                    outcome,
                    Registers::new(self.field, self.panels, LANES).within(std::mem::take(piles)),
                ),
                work: 0,
                strayed: false,
            });
            self.lender = Some(piles);
            self.scouted = Some(load);
        }
        self
    }

    /// Ends the sweeps. After one that strayed, the registers are not empty.
    fn dismiss(&mut self) {
        let first = self.workers.drain(..).next().filter(|worker| !worker.strayed);
        if let (Some(Swept::Scouted(_, registers)), Some(lender)) = (first.map(|own| own.swept), self.lender.take()) {
            *lender = registers.into_piles();
        }
    }

    /// The block of sources that is this many after the one from `first` on.
    fn block(&self, first: usize, index: usize) -> Range<usize> {
        first + index * LANES..self.sources.min(first + (index + 1) * LANES)
    }

    /// Sweeps the first few loads at once, and reduces them by the batches so far. Returns their number.
    fn wave(&mut self, loads: impl Iterator<Item = Load>) -> Result<usize> {
        if let Some(Load::Sources(_)) = self.scouted.take() {
            return Ok(1);
        } else if matches!(self.form, Form::Scouted(program) if !program.is_stored()) {
            self.strayed = true;
            return Ok(0);
        }
        let large = self.form.counts()[3] + 8 * self.batches.len() * self.free > 1 << 15;
        let loads: Vec<_> = loads.take(if large { self.run.threads() } else { 1 }).collect();
        let Self { field, form, panels, .. } = *self;
        let (count, batches) = (loads.len(), &self.batches);
        while self.workers.len() < count {
            let swept = match form {
                Form::Planned(plan) => Swept::Planned(Sweep::new(plan, panels)),
                Form::Scouted(program) => Swept::Scouted(program.outcome(), Registers::new(field, panels, LANES)),
            };
            self.workers.push(Worker { swept, work: 0, strayed: false });
        }
        // The memory comes from this thread, which can give it back to the system.
        for worker in &mut self.workers {
            if let (Swept::Scouted(_, registers), Form::Scouted(program)) = (&mut worker.swept, form) {
                registers.use_lanes(loads.iter().map(Load::lanes).fold(1, usize::max));
                registers.reserve(program.registers);
            }
        }
        self.run.map(count > 1, self.workers.iter_mut().zip(loads), |run, (worker, load)| {
            match (&mut worker.swept, form) {
                (Swept::Planned(sweep), _) => worker.work = sweep.reduce(run, field, &load)?,
                (Swept::Scouted(outcome, registers), Form::Scouted(program)) if const { F::SCOUTS } => {
                    let (work, holds) = program.sweep(run, field, (registers, outcome), &load)?;
                    (worker.work, worker.strayed) = (work, !holds);
                }
                _ => unreachable!("a worker has the form of its matrix"),
            }
            worker.work += echelon::reduce(run, field, batches, worker.free())?;
            Ok(())
        })?;
        Ok(count)
    }

    /// [`Reduction::wave`] for the sources from `first` on.
    fn wave_of_sources(&mut self, first: usize) -> Result<usize> {
        let total = self.sources;
        self.wave((first..total).step_by(LANES).map(|first| Load::Sources(first..total.min(first + LANES))))
    }

    /// A sweep counts only now, since more threads sweep more than is needed.
    fn accept(&mut self, worker: usize) {
        self.run.spend(self.workers[worker].work);
        self.strayed |= self.workers[worker].strayed;
    }

    /// Adds a sweep of the latest wave, which began with `known` batches. Returns its useful lanes.
    fn absorb(&mut self, worker: usize, known: usize) -> Result<u32> {
        self.accept(worker);
        let dense = self.workers[worker].free();
        self.run.spend(echelon::reduce(self.run, self.field, &self.batches[known..], dense)?);
        let (batch, lanes) = echelon::eliminate(self.run, self.field, dense, dense.len())?;
        if lanes != 0 {
            self.rank += batch.pivots.len();
            self.batches.push(batch);
        }
        Ok(lanes)
    }

    /// Reduces sources from `next` on until the rank is reached, or, if `hasty`, until they stop
    /// paying. Returns the first one left. The outcome does not depend on the size of a wave.
    async fn take_sources(&mut self, mut next: usize, rank: usize, hasty: bool) -> Result<usize> {
        while next < self.sources && self.rank < rank && !self.strayed {
            let known = self.batches.len();
            for worker in 0..self.wave_of_sources(next)? {
                let lanes = self.absorb(worker, known)?;
                self.workers[worker].record(&mut self.usage, next, lanes);
                next = self.block(next, 0).end;
                self.run.pause().await;
                if self.strayed
                    || self.rank >= rank
                    || (hasty && lanes.count_ones() < 24 && self.sources - next > 2 * LANES)
                {
                    return Ok(next);
                }
            }
        }
        Ok(next)
    }

    /// Reduces combinations of the sources from `first` on, until `missing` of them have vanished.
    async fn take_combinations(&mut self, first: usize, rank: usize, random: Random, mut missing: usize) -> Result<()> {
        let (sources, mut drawn) = (first..self.sources, 0);
        let lanes = |index: u64| if F::SKIPS_LANES { LANES.min(4 << (index / 2).min(3)) } else { LANES };
        while missing > 0 && self.rank < rank && !self.strayed {
            let (known, wanted) = (self.batches.len(), (rank - self.rank).div_ceil(LANES) as u64);
            let load = |index| Load::Combinations {
                sources: sources.clone(),
                lanes: lanes(index),
                random: random.branch(index),
            };
            for worker in 0..self.wave((drawn..drawn + wanted).map(load))? {
                missing = missing.saturating_sub(lanes(drawn) - self.absorb(worker, known)?.count_ones() as usize);
                self.run.pause().await;
                drawn += 1;
                if missing == 0 || self.rank >= rank || self.strayed {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Looks for sources from `next` on that reach the rank, which was found from this state on.
    async fn retrace(&mut self, next: usize, (batches, known): (usize, usize)) -> Result<()> {
        if self.usage.is_some() {
            let rank = std::mem::replace(&mut self.rank, known);
            self.batches.truncate(batches);
            self.take_sources(next, rank, false).await?;
        }
        Ok(())
    }

    /// The reduced echelon form of the sources' remainders.
    pub async fn echelon(&mut self, Strategy { random, rank }: Strategy) -> Result<Vec<Batch<F::Word>>> {
        let lanes = self.scouted.take_if(|load| matches!(load, Load::Combinations { .. })).map(|load| load.lanes());
        // Combinations may have missed a column.
        let (rank, mut missing) = (rank.min(self.free + usize::from(lanes.is_some())), margin(self.field));
        if let Some(lanes) = lanes.filter(|_| random.is_some()) {
            missing = missing.saturating_sub(lanes - self.absorb(0, 0)?.count_ones() as usize);
        }
        // Where each lane has its price, no more combinations are needed than the rank and the margin.
        match random.filter(|_| lanes.is_some() || (F::SKIPS_LANES && self.usage.is_none() && self.sources > 12)) {
            Some(random) if self.usage.is_none() || self.rank < LANES => {
                self.take_combinations(0, rank, random, missing).await?;
                self.retrace(0, (0, 0)).await?;
            }
            _ => {
                (self.rank, self.batches) = Default::default();
                let next = self.take_sources(0, rank, random.is_some()).await?;
                if let Some(random) = random.filter(|_| next < self.sources && self.rank < rank) {
                    let before = (self.batches.len(), self.rank);
                    self.take_combinations(next, rank, random, margin(self.field)).await?;
                    self.retrace(next, before).await?;
                }
            }
        }
        self.dismiss();
        echelon::back_substitute(self.run, self.field, std::mem::take(&mut self.batches), self.free)
    }

    /// The remainder of each source. For a plan, `visit` sees the slots of each block of sources.
    pub async fn remainders(
        &mut self,
        mut visit: impl FnMut(Range<usize>, &[Block<F::Word>]),
    ) -> Result<Vec<SparseRow<F::Word>>> {
        let mut rows = Vec::new();
        while rows.len() < self.sources {
            let first = rows.len();
            for index in 0..self.wave_of_sources(first)? {
                self.accept(index);
                if self.strayed {
                    return Ok(rows);
                }
                let (sources, worker) = (self.block(first, index), &mut self.workers[index]);
                worker.record(&mut self.usage, sources.start, u32::MAX >> (LANES - sources.len()));
                self.run.work(self.free * (4 + sources.len() / 4))?;
                rows.extend(Batch::new(Vec::new(), worker.free()).rows(sources.len()));
                if let Swept::Planned(sweep) = &mut worker.swept {
                    visit(sources, sweep.parts().0);
                }
                self.run.pause().await;
            }
        }
        self.dismiss();
        Ok(rows)
    }
}

/// The reduced echelon form of all sources, with the multiplier of each slot as a further column.
pub fn echelon_with_multipliers<F: Field>(
    run: &Run,
    field: F,
    plan: &Plan,
    panels: &[Panel<F::Word>],
) -> Result<Vec<Batch<F::Word>>> {
    let (mut sweep, mut batches, total) = (Sweep::new(plan, panels), Vec::new(), plan.sources.len());
    for first in (0..total).step_by(LANES) {
        run.spend(sweep.reduce(run, field, &Load::Sources(first..total.min(first + LANES)))?);
        let (slots, free) = sweep.parts();
        let mut dense = [&*free, &*slots].concat();
        run.spend(echelon::reduce(run, field, &batches, &mut dense)?);
        batches.push(echelon::eliminate(run, field, &dense, plan.free)?.0);
    }
    echelon::back_substitute(run, field, batches, plan.free + plan.slots())
}
