//! The two forms of a matrix, and the choice between them.
//!
//! A [`Plan`] is costly to make, and lists a multiple of a panel once for all its members. It suits
//! dense input. A [`Program`] comes almost free with the first sweep, and leaves out what cancels. It
//! suits the long, thin matrices of sparse input. The last matrix tells which kind this input is.

use super::plan::Plan;
use super::program::{Outcome, Program};
use super::reduction::{Form, Usage, margin};
use super::registers::Load;
use super::scout::{Coded, Gear, Keep, Scouted, scout};
use super::shapes::{Rows, Shapes};
use super::symbolic::{self, Scratch};
use super::{Mode, panel::Panel};
use crate::coefficient::finite::{Field, LANES, STRIP};
use crate::monomial::{Id, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::rig::Draw;

/// With so many entries, a matrix costs more in memory than its arrays save in page faults.
const LARGE: usize = 1 << 20;

pub enum Matrix {
    Planned(Plan),
    Scouted(Program),
}

/// A matrix with the monomials of its free columns, and the sweep that found it, if one did.
pub type Built<W> = (Matrix, Vec<Id>, Option<(Load, Outcome<W>)>);

impl Matrix {
    /// Gives back the spare memory, and returns about the words that are left.
    pub fn shrink(&mut self) -> usize {
        match self {
            Self::Planned(plan) => (plan.entries.shrink_to_fit(), 2 * plan.entries.len() + 8 * plan.slots()).1,
            Self::Scouted(own) => (own.entries.shrink_to_fit(), own.entries.len() + 8 * own.lines.len()).1,
        }
    }

    /// Whether it serves for sweeps beyond the one that found it.
    pub fn is_stored(&self) -> bool {
        !matches!(self, Self::Scouted(program) if !program.is_stored())
    }

    pub fn form(&self) -> Form<'_> {
        match self {
            Self::Planned(plan) => Form::Planned(plan),
            Self::Scouted(program) => Form::Scouted(program),
        }
    }
}

/// What makes the matrices of one computation.
pub struct Workshop<'a, F: Field> {
    rank: usize,
    /// Whether a tape must know the multiplier of each row.
    pub names_multipliers: bool,
    pub(super) coded: Option<Coded<'a>>,
    scratch: Scratch,
    pub(super) gear: Gear<F::Pile>,
    /// That of further threads.
    pub(super) spare: Vec<Gear<F::Pile>>,
    /// About the work of one of the latest matrices.
    pub(super) price: usize,
    /// The entries of the latest matrices, and how many of those a plan lists.
    entries: [usize; 2],
    /// Whether the last echelon form had about the rank that was expected.
    pub(super) is_foreseen: bool,
}

impl<'a, F: Field> Workshop<'a, F> {
    pub fn new(table: &Table<'a>, rank: usize) -> Self {
        let (coded, (scratch, gear, spare)) = (Coded::new(table, rank, 1), Default::default());
        Self {
            rank,
            names_multipliers: false,
            coded,
            scratch,
            gear,
            spare,
            price: 0,
            entries: [1, 1],
            is_foreseen: false,
        }
    }

    /// Whether scouting is likely to cost less, if this many rows are swept.
    pub fn would_scout(&self, rows: usize) -> bool {
        let ([all, listed], sweeps) = (self.entries, rows.div_ceil(LANES));
        self.coded.is_some() && (8 + 3 * rows.div_ceil(STRIP)) * all < (50 + 12 * sweeps) * listed + 4 * sweeps * all
    }

    /// Whether the rows of the latest matrices shared little.
    pub fn is_sparse(&self) -> bool {
        self.entries[0] < 2 * self.entries[1]
    }

    /// The entries of the latest matrices.
    pub fn entries(&self) -> usize {
        self.entries[0]
    }

    fn note(&mut self, entries: [usize; 2]) {
        self.entries = [0, 1].map(|index| self.entries[index] + entries[index]);
    }

    /// Older turns count for less and less.
    pub fn forget(&mut self) {
        self.entries = self.entries.map(|count| count.div_ceil(2));
    }

    pub(super) async fn plan(&mut self, run: &Run<'_>, shapes: &mut Shapes<'_>, rows: &Rows) -> Result<Built<F::Word>> {
        if self.gear.room() > LARGE {
            (self.gear, self.spare) = Default::default();
        }
        let (plan, free, entries) = symbolic::plan(run, shapes, &mut self.scratch, rows).await?;
        self.note([entries, plan.entries.len()]);
        Ok((Matrix::Planned(plan), free, None))
    }

    /// How to scout some rows, whose remainders are expected to have this rank; `None` if they are better planned.
    pub(super) fn approach(
        &self,
        (run, field, mode): (&Run, F, Mode),
        rows: &Rows,
        expected: usize,
    ) -> Option<(Load, Keep)> {
        let sources = rows.sources.len();
        let swept = if mode.random.is_some() { sources.min(expected + margin(field)) } else { sources };
        if run.draw(Draw::Form, || self.would_scout(swept).into()) == 0 {
            return None;
        }
        let lanes = run.draw(Draw::Lanes, || swept.next_multiple_of(STRIP).min(LANES) as u64) as usize;
        let load = if sources <= lanes || (mode.learn && sources <= LANES) {
            Load::Sources(0..sources)
        } else {
            Load::Combinations { sources: 0..sources, lanes, random: mode.random.unwrap_or_default().branch(u64::MAX) }
        };
        // Where one sweep is likely to find the whole rank, its steps need not be stored.
        let is_hopeful = || u64::from(self.is_foreseen && swept <= lanes && self.entries[0] > LARGE);
        let keep = match load {
            _ if mode.learn && self.names_multipliers => Keep::Multipliers,
            Load::Sources(_) if !mode.learn => Keep::Result,
            _ if !mode.learn && mode.random.is_some() && run.draw(Draw::Hope, is_hopeful) == 1 => Keep::Result,
            _ => Keep::Program,
        };
        Some((load, keep))
    }

    /// The monomials of the free columns of a scouted matrix, which had so many entries.
    pub(super) fn columns(&mut self, table: &mut Table, free: &[u64], entries: [usize; 2]) -> Result<Vec<Id>> {
        self.note(entries);
        let (Some(Coded { code, .. }), mut monomial) = (&self.coded, vec![0; 1 + table.order.variables]) else {
            unreachable!("a matrix is scouted in a code")
        };
        interrupt::try_collect(free.chunks_exact(code.words()).map(|words| {
            code.read(words, &mut monomial);
            table.intern(&monomial)
        }))
    }

    /// The matrix for some rows, whose remainders are expected to have this rank.
    pub(super) async fn build(
        &mut self,
        setting @ (run, field, _): (&Run<'_>, F, Mode),
        (shapes, panels): (&mut Shapes<'a>, &[Panel<F::Word>]),
        rows: &Rows,
        expected: usize,
    ) -> Result<Built<F::Word>> {
        if const { F::SCOUTS }
            && let Some((load, keep)) = self.approach(setting, rows, expected)
        {
            if self.scratch.entries.capacity() > LARGE {
                self.scratch = Scratch::default();
            }
            while let Some(coded) = &mut self.coded {
                coded.refresh(run, shapes)?;
                match scout(run, field, (shapes, coded, panels), rows, (&load, keep), &mut self.gear).await? {
                    Err(degree) => self.coded = Coded::new(&shapes.table, self.rank, degree),
                    Ok(Scouted { program, outcome, free, entries }) => {
                        let free = self.columns(&mut shapes.table, &free, entries)?;
                        return Ok((Matrix::Scouted(program), free, Some((load, outcome))));
                    }
                }
            }
        }
        self.plan(run, shapes, rows).await
    }

    /// The part of the latest matrix that was used.
    pub(super) fn pruned(&self, run: &Run, table: &mut Table, matrix: &Matrix, usage: &Usage) -> Result<Plan> {
        let program = match matrix {
            Matrix::Planned(plan) => return Ok(plan.pruned(usage.sources.iter().copied(), &usage.slots)),
            Matrix::Scouted(program) => program,
        };
        let mut monomial = vec![0; 1 + table.order.variables];
        program.pruned(run, (&usage.sources, &usage.slots), |line| {
            let Some(Coded { code, .. }) = self.coded.as_ref().filter(|_| self.names_multipliers) else { return Ok(0) };
            code.read_quotient(&program.multipliers[line * code.words()..][..code.words()], &mut monomial);
            table.intern(&monomial)
        })
    }

    /// Takes back a matrix that is done with.
    pub fn recycle(&mut self, matrix: Matrix) {
        match matrix {
            Matrix::Planned(plan) => self.scratch.entries = plan.entries,
            Matrix::Scouted(own) => self.gear.recycle(own),
        }
    }
}
