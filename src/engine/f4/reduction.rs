//! Reduces the sources of a plan, skipping most of those that would reduce to zero.
//!
//! Sources are taken 32 at a time while they keep giving new pivots, since they wake only the rows
//! that they need. After that, uniformly random combinations of the rest are reduced, until s more
//! have been tried than have given a pivot, where p^(s−1) ≥ 2^64. A pivot is then missed with a
//! probability below 2^−64.

use super::echelon::{self, Batch};
use super::panel::{Panel, SparseRow};
use super::plan::{Plan, Sweep};
use crate::coefficient::finite::{Block, Field, LANES, Word};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Strategy {
    /// The source of random combinations; with `None`, every source is reduced.
    pub random: Option<Random>,
    /// Whether to find the sources and slots that the result needs.
    pub learn: bool,
    /// A bound on the rank, known in advance.
    pub rank: usize,
}

/// The sources that span the result, and the slots that they use.
pub struct Usage {
    pub sources: Vec<usize>,
    pub slots: Vec<bool>,
}

impl Usage {
    fn record<W: Word>(&mut self, first: usize, lanes: u32, slots: &[Block<W>]) {
        if lanes != 0 {
            self.sources.extend(crate::coefficient::finite::lanes(lanes).map(|lane| first + lane));
            self.slots.iter_mut().zip(slots).for_each(|(used, block)| *used = *used || block.support() & lanes != 0);
        }
    }
}

pub struct Reduction<'a, F: Field> {
    run: &'a Run<'a>,
    field: F,
    plan: &'a Plan,
    panels: &'a [Panel<F::Word>],
    /// One for each thread at work.
    sweeps: Vec<Sweep<'a, F>>,
    batches: Vec<Batch<F::Word>>,
    rank: usize,
    pub usage: Option<Usage>,
}

impl<'a, F: Field> Reduction<'a, F> {
    pub fn new(run: &'a Run, field: F, plan: &'a Plan, panels: &'a [Panel<F::Word>], learn: bool) -> Self {
        let usage = learn.then(|| Usage { sources: Vec::new(), slots: vec![false; plan.slots()] });
        Self { run, field, plan, panels, sweeps: Vec::new(), batches: Vec::new(), rank: 0, usage }
    }

    fn block(&self, first: usize) -> Range<usize> {
        first..self.plan.sources.len().min(first + LANES)
    }

    /// Fills up to `wanted` sweeps at once, and reduces them by the batches so far.
    fn wave(&mut self, wanted: usize, fill: impl Fn(&Run, &mut Sweep<F>, usize) -> Result<()> + Sync) -> Result<usize> {
        let large = self.plan.entries.len() + 8 * self.batches.len() * self.plan.free > 1 << 15;
        let count = wanted.min(if large { self.run.threads() } else { 1 });
        while self.sweeps.len() < count {
            self.sweeps.push(Sweep::new(self.plan, self.panels));
        }
        let (field, batches) = (self.field, &self.batches);
        self.run.map(count > 1, self.sweeps[..count].iter_mut().enumerate(), |run, (index, sweep)| {
            fill(run, sweep, index)?;
            sweep.work += echelon::reduce(run, field, batches, sweep.parts().1)?;
            Ok(())
        })?;
        Ok(count)
    }

    /// Adds a sweep of the latest wave, which began with `known` batches. Returns its useful lanes.
    fn absorb(&mut self, sweep: usize, known: usize) -> Result<u32> {
        // A sweep's work counts only now, since more threads fill more sweeps than are needed.
        self.run.spend(self.sweeps[sweep].work);
        let dense = self.sweeps[sweep].parts().1;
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
        let (total, field) = (self.plan.sources.len(), self.field);
        while next < total && self.rank < rank {
            let (known, first) = (self.batches.len(), next);
            let block = |index| first + index * LANES..total.min(first + (index + 1) * LANES);
            for sweep in 0..self
                .wave((total - next).div_ceil(LANES), |run, sweep, index| sweep.rows(run, field, block(index)))?
            {
                let lanes = self.absorb(sweep, known)?;
                if let Some(usage) = &mut self.usage {
                    usage.record(next, lanes, self.sweeps[sweep].parts().0);
                }
                next = self.block(next).end;
                self.run.pause().await;
                if self.rank >= rank || (hasty && lanes.count_ones() < 24 && total - next > 2 * LANES) {
                    return Ok(next);
                }
            }
        }
        Ok(next)
    }

    async fn take_combinations(&mut self, first: usize, rank: usize, random: Random) -> Result<()> {
        let field = self.field;
        let (mut missing, mut drawn) = (1 + 64u32.div_ceil((field.size() as u64).ilog2()), 0);
        loop {
            let known = self.batches.len();
            let count = self.wave((rank - self.rank).div_ceil(LANES), |run, sweep, index| {
                let mut random = random.branch(drawn + index as u64);
                sweep.combinations(run, field, first, || Block(std::array::from_fn(|_| field.draw(&mut random))))
            })?;
            for sweep in 0..count {
                missing = missing.saturating_sub(self.absorb(sweep, known)?.count_zeros());
                self.run.pause().await;
                if missing == 0 || self.rank >= rank {
                    return Ok(());
                }
            }
            drawn += count as u64;
        }
    }

    /// The reduced echelon form of the sources' remainders.
    pub async fn echelon(&mut self, strategy: Strategy) -> Result<Vec<Batch<F::Word>>> {
        let rank = strategy.rank.min(self.plan.free);
        let next = self.take_sources(0, rank, strategy.random.is_some()).await?;
        if let Some(random) = strategy.random.filter(|_| next < self.plan.sources.len() && self.rank < rank) {
            let before = (self.batches.len(), self.rank);
            self.take_combinations(next, rank, random).await?;
            if strategy.learn {
                // Now that the rank is known, look for sources that reach it.
                let rank = std::mem::replace(&mut self.rank, before.1);
                self.batches.truncate(before.0);
                self.take_sources(next, rank, false).await?;
            }
        }
        self.sweeps.clear();
        echelon::back_substitute(self.run, self.field, std::mem::take(&mut self.batches), self.plan.free)
    }

    /// [`Reduction::echelon`] of all sources, with the multiplier of each slot as a further column.
    pub fn echelon_with_multipliers(mut self) -> Result<Vec<Batch<F::Word>>> {
        let (run, field, plan) = (self.run, self.field, self.plan);
        let mut sweep = Sweep::new(plan, self.panels);
        for first in (0..plan.sources.len()).step_by(LANES) {
            sweep.rows(run, field, self.block(first))?;
            run.spend(sweep.work);
            let (slots, free) = sweep.parts();
            let mut dense = [&*free, &*slots].concat();
            run.spend(echelon::reduce(run, field, &self.batches, &mut dense)?);
            self.batches.push(echelon::eliminate(run, field, &dense, plan.free)?.0);
        }
        echelon::back_substitute(run, field, self.batches, plan.free + plan.slots())
    }

    /// The remainder of each source. `visit` sees the slots of each block of sources.
    pub async fn remainders(
        &mut self,
        mut visit: impl FnMut(Range<usize>, &[Block<F::Word>]),
    ) -> Result<Vec<SparseRow<F::Word>>> {
        let (total, field, mut rows) = (self.plan.sources.len(), self.field, Vec::new());
        while rows.len() < total {
            let first = rows.len();
            let block = |index| first + index * LANES..total.min(first + (index + 1) * LANES);
            for index in 0..self
                .wave((total - first).div_ceil(LANES), |run, sweep, index| sweep.rows(run, field, block(index)))?
            {
                self.run.spend(self.sweeps[index].work);
                let (sources, (slots, free)) = (block(index), self.sweeps[index].parts());
                if let Some(usage) = &mut self.usage {
                    usage.record(sources.start, u32::MAX >> (LANES - sources.len()), slots);
                }
                self.run.work(free.len() * (4 + sources.len() / 4))?;
                rows.extend(Batch::new(Vec::new(), free).rows(sources.len()));
                visit(sources, slots);
                self.run.pause().await;
            }
        }
        Ok(rows)
    }
}
