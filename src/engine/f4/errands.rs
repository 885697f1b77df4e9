//! Builds matrices and reduces their sources: one at a time, or several on as many threads.
//!
//! Scouting only reads the basis, so the parts of a turn and the blocks of a result can be scouted side by side. Which
//! of them form a round follows from the counted work, so the outcome is the same with any number of threads.

use super::Mode;
use super::matrix::{Matrix, Workshop};
use super::panel::Panel;
use super::plan::Plan;
use super::reduction::{Form, Reduction, Strategy, Usage};
use super::scout::{Gear, Scouted, scout};
use super::shapes::{Rows, Shapes};
use crate::coefficient::finite::{Field, STRIP};
use crate::engine::echelon::{self, SparseRow};
use crate::monomial::Id;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::sync::{Mutex, PoisonError};

/// What is wanted of some rows.
#[derive(Clone, Copy)]
pub struct Errand<'a> {
    pub rows: &'a Rows,
    pub mode: Mode,
    /// A bound on the rank, if the echelon form is wanted. Otherwise it is the remainder of each source.
    pub rank: Option<usize>,
    /// The rank that the remainders are expected to have.
    pub expected: usize,
}

pub struct Reduced<W> {
    pub rows: Vec<SparseRow<W>>,
    /// Those of an echelon form.
    pub pivots: Vec<u32>,
    /// The monomial of each column.
    pub free: Vec<Id>,
    /// For a tape: the matrix, and the part of it that gave the rows, if there are any.
    pub matrix: Option<Matrix>,
    pub plan: Option<Plan>,
}

/// The pivots and the rows, and what they used.
type Outcome<W> = (Vec<u32>, Vec<SparseRow<W>>, Option<Usage>);

impl Errand<'_> {
    /// `None` if a sweep strays.
    async fn finish<F: Field>(
        self,
        run: &Run<'_>,
        mut reduction: Reduction<'_, F>,
    ) -> Result<Option<Outcome<F::Word>>> {
        let (pivots, rows) = match self.rank {
            Some(rank) => {
                echelon::sorted_rows(run, &reduction.echelon(Strategy { random: self.mode.random, rank }).await?)?
            }
            None => (Vec::new(), reduction.remainders(|_, _| {}).await?),
        };
        Ok((!reduction.strayed).then_some((pivots, rows, reduction.usage)))
    }
}

impl<'a, F: Field> Workshop<'a, F> {
    /// How many of so many errands to do at once.
    pub fn round(&self, run: &Run, available: usize) -> usize {
        if F::SCOUTS && self.would_scout(STRIP) { run.round(self.price, available) } else { 1 }
    }

    /// The outcome of each errand of a round.
    pub async fn reduce(
        &mut self,
        run: &Run<'_>,
        field: F,
        (shapes, panels): (&mut Shapes<'a>, &[Panel<F::Word>]),
        errands: &[Errand<'_>],
    ) -> Result<Vec<Reduced<F::Word>>> {
        let (mut work, mut all) = (0, interrupt::array(errands.len()));
        let steps = async {
            let mut early = Vec::new().into_iter();
            if const { F::SCOUTS } && errands.len() > 1 {
                early = self.scout_all(run, field, (shapes, panels), errands)?.into_iter();
            }
            for &errand in errands {
                all.push(match early.next().flatten() {
                    Some(reduced) => reduced,
                    None => self.reduce_one(run, field, (shapes, panels), errand).await?,
                });
            }
            Ok::<_, crate::Error>(())
        };
        run.metered(&mut work, std::pin::pin!(steps)).await?;
        self.price = (self.price + work) / (1 + errands.len());
        Ok(all)
    }

    async fn reduce_one(
        &mut self,
        run: &Run<'_>,
        field: F,
        (shapes, panels): (&mut Shapes<'a>, &[Panel<F::Word>]),
        errand @ Errand { rows, mode, expected, .. }: Errand<'_>,
    ) -> Result<Reduced<F::Word>> {
        let mut built = self.build((run, field, mode), (shapes, panels), rows, expected).await?;
        loop {
            let (matrix, free, first) = built;
            let reduction =
                Reduction::new(run, field, matrix.form(), panels, mode.learn).after(first, &mut self.gear.piles);
            if let Some(outcome) = errand.finish(run, reduction).await? {
                self.is_foreseen = outcome.0.len() <= expected + STRIP / 4;
                return self.reduced(run, shapes, (Some(matrix), free), outcome);
            }
            built = if matrix.is_stored() {
                run.retry("a source strays from the scouted matrix");
                self.plan(run, shapes, rows).await?
            } else {
                run.retry("one sweep does not find the whole rank");
                self.is_foreseen = false;
                self.build((run, field, mode), (shapes, panels), rows, rows.sources.len()).await?
            };
        }
    }

    fn reduced(
        &mut self,
        run: &Run,
        shapes: &mut Shapes,
        (mut matrix, free): (Option<Matrix>, Vec<Id>),
        (pivots, rows, usage): Outcome<F::Word>,
    ) -> Result<Reduced<F::Word>> {
        let used = matrix.as_ref().zip(usage.as_ref()).filter(|_| !rows.is_empty());
        let plan = used.map(|(matrix, usage)| self.pruned(run, &mut shapes.table, matrix, usage)).transpose()?;
        matrix.take_if(|_| usage.is_none()).into_iter().for_each(|matrix| self.recycle(matrix));
        Ok(Reduced { rows, pivots, free, matrix, plan })
    }

    /// The outcomes of the errands that scouting suits, and that need no second attempt.
    fn scout_all(
        &mut self,
        run: &Run,
        field: F,
        (shapes, panels): (&mut Shapes<'a>, &[Panel<F::Word>]),
        errands: &[Errand],
    ) -> Result<Vec<Option<Reduced<F::Word>>>> {
        let approaches = errands.iter().map(|own| self.approach((run, field, own.mode), own.rows, own.expected));
        let approaches = interrupt::collect(approaches);
        let Some(coded) = &mut self.coded else { return Ok(Vec::new()) };
        coded.refresh(run, shapes)?;
        self.spare.push(std::mem::take(&mut self.gear));
        let (setting, spare) = ((&*shapes, &*coded, panels), Mutex::new(&mut self.spare));
        let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
        let scouted = run.map(true, errands.iter().zip(approaches), |run, (errand, approach)| {
            let Some((load, keep)) = approach else { return Ok(None) };
            let mut gear: Gear<_> = spare().pop().unwrap_or_default();
            let Ok(Scouted { program, outcome, free, entries }) =
                run.finish(scout(run, field, setting, errand.rows, (&load, keep), &mut gear))?
            else {
                return Ok(None);
            };
            let reduction = Reduction::new(run, field, Form::Scouted(&program), panels, errand.mode.learn);
            let outcome = run.finish(errand.finish(run, reduction.after(Some((load, outcome)), &mut gear.piles)))?;
            let matrix =
                if errand.mode.learn { Some(Matrix::Scouted(program)) } else { (gear.recycle(program), None).1 };
            spare().push(gear);
            Ok(outcome.map(|outcome| (matrix, free, entries, outcome)))
        })?;
        self.gear = self.spare.pop().unwrap_or_default();
        let mut finish = |(matrix, free, entries, outcome): (_, Vec<u64>, _, _)| {
            let free = self.columns(&mut shapes.table, &free, entries)?;
            self.reduced(run, shapes, (matrix, free), outcome)
        };
        interrupt::try_collect(scouted.into_iter().map(|own| own.map(&mut finish).transpose()))
    }
}
