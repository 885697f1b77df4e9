//! Faugère's F4 for modules: each step reduces all the work of one turn.
//!
//! A job that goes [by écart](Job::by_ecart) makes it Mora's algorithm. A turn then admits only the
//! reducers whose terms stay within its degree. A remainder that only others could reduce becomes an
//! element, whose pair with its divisor takes the reduction up again in a later turn.

use super::errands::{Errand, Reduced};
use super::matrix::Workshop;
use super::panel::{self, Panel};
use super::shapes::{Place, Rows, Shapes};
use super::trace::{Step, Trace};
use super::{Image, Mode, turn};
use crate::coefficient::Scalar;
use crate::coefficient::finite::{Field, LANES, STRIP};
use crate::engine::Job;
use crate::engine::heads::Head;
use crate::engine::pairs::{Pairs, Turn};
use crate::monomial::hilbert::{self, Numerator};
use crate::monomial::{Id, Monomials, Multigrading, Table, staircase};
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::{Result, error};
use crate::runtime::interrupt;
use std::ops::Range;

pub struct Engine<'a, F: Field> {
    pub run: &'a Run<'a>,
    pub field: F,
    pub shapes: Shapes<'a>,
    pub pairs: Pairs<'a>,
    pub trace: Option<Trace>,
    pub(super) workshop: Workshop<'a, F>,
    pub(super) mode: Mode,
    pub(super) drops_units: bool,
    pub(super) panels: Vec<Panel<F::Word>>,
    pub(super) job: &'a Job,
    /// The panels that are generators.
    generators: Vec<u32>,
    /// The first so many elements were adopted. They generate the module with those.
    adopted: u32,
    /// Their multigrading, once a turn was large enough to ask for it.
    multigrading: Option<Multigrading>,
    /// The sources of the last turn, and the elements that they gave.
    harvest: (usize, usize),
}

/// An element that is still to be paired: its rank in its matrix, where its tail is, and the tail's length.
type New = (u32, Place, u32, Head);

impl<'a, F: Field> Engine<'a, F> {
    pub fn new(run: &'a Run, field: F, job: &'a Job, mode: Mode) -> Self {
        let shapes = Shapes::new(Table::new(&job.order, &job.grading, job.rank), job.cut());
        let (trace, workshop) = (mode.learn.then(Trace::default), Workshop::new(&shapes.table, job.rank));
        let (pairs, (panels, generators, multigrading)) = (Pairs::new(None).by_ecart(job.by_ecart), Default::default());
        Self {
            run,
            field,
            shapes,
            pairs,
            trace,
            workshop,
            mode,
            drops_units: false,
            panels,
            job,
            generators,
            adopted: 0,
            multigrading,
            harvest: (1, 1),
        }
    }

    /// Keeps the whole matrices in the trace, so that a replay can stand in for a fresh computation.
    pub fn checked(mut self) -> Self {
        self.trace.iter_mut().filter(|_| self.mode.random.is_some()).for_each(|trace| trace.checks = Some(Vec::new()));
        self
    }

    /// Stores some of an image's values as a panel of their own. All this precedes the first step
    /// when a trace is kept.
    fn store_range(&mut self, support: Vec<Id>, values: &[F::Value], range: Range<usize>) -> u32 {
        self.panels.push(Panel::single(values[range.clone()].iter().map(|&value| self.field.word(value))));
        self.shapes.supports.push(support);
        if let Some(trace) = &mut self.trace {
            trace.inputs.push(range);
        }
        self.panels.len() as u32 - 1
    }

    /// Stores the vectors of an image, with their terms in any order, and returns their panels.
    pub fn store(&mut self, image: &Image<F::Value>) -> Result<Range<u32>> {
        self.store_after(image, 0)
    }

    /// Makes stored vectors generators of the module.
    pub fn generate(&mut self, panels: Range<u32>) {
        self.multigrading = None;
        for panel in panels {
            self.generators.push(panel);
            let support = &self.shapes.supports[panel as usize];
            if let Some(&first) = support.first() {
                self.pairs.add_input(panel as usize, first, self.job.entry_degree(&self.shapes.table, support));
            }
        }
    }

    /// Stores the vectors of an image as generators.
    pub fn load(&mut self, image: &Image<F::Value>) -> Result<()> {
        self.store(image).map(|panels| self.generate(panels))
    }

    /// Takes a monic basis with sorted terms as it is, less the elements that others make redundant.
    pub fn adopt(&mut self, image: &Image<F::Value>) -> Result<()> {
        self.adopt_first(image, image.supports.len())
    }

    /// Adopts the first vectors of an image, and stores the others, whose panels it returns.
    pub fn store_after(&mut self, image: &Image<F::Value>, count: usize) -> Result<Range<u32>> {
        self.adopt_first(image, count)?;
        let first = self.panels.len() as u32;
        for (support, range) in image.ranges().skip(count) {
            let support = self.shapes.table.intern_all(self.run, support)?;
            self.store_range(support, &image.values, range);
        }
        Ok(first..self.panels.len() as u32)
    }

    fn adopt_first(&mut self, image: &Image<F::Value>, count: usize) -> Result<()> {
        let leads = Monomials::collect(self.job.order.variables, image.supports[..count].iter().map(|own| own.at(0)));
        let ranges: Vec<_> = image.ranges().collect();
        for index in staircase::minimal(self.run, &leads)? {
            let (support, range) = ranges[index].clone();
            let mut support = self.shapes.table.intern_all(self.run, support)?;
            let monomial = support.remove(0);
            let panel = self.store_range(support, &image.values, range.start + 1..range.end);
            let head = Head { monomial, coefficient: Scalar::ONE, excess: 0, single: self.job.rank == 1 };
            self.shapes.adopt(head, Place { panel, member: 0, start: 0 }, range.len() - 1);
            self.adopted += 1;
        }
        Ok(())
    }

    /// The next turn within the job's bound.
    pub fn turn(&mut self) -> Option<Turn> {
        self.pairs.turn().filter(|turn| self.job.admits(turn.degree))
    }

    pub async fn complete(&mut self) -> Result<()> {
        // The corner is worth its price only while the matrices cost more.
        let (run, mut credit) = (self.run, 0isize);
        while self.turn().is_some() {
            let before = run.spent();
            let (has_grown, start) = (!self.step(usize::MAX).await?.is_empty(), run.spent());
            if has_grown && credit >= 0 {
                self.lower_cut()?;
            }
            credit += (start - before) as isize - 8 * (run.spent() - start) as isize;
        }
        Ok(())
    }

    /// Under a local degree order, the module holds every term beyond the corner of a finite staircase.
    /// Cuts terms there, and tells whether there is one.
    pub fn lower_cut(&mut self) -> Result<bool> {
        let Some(cut) = self.shapes.heads.cut(self.run, &self.shapes.table, self.job)? else { return Ok(false) };
        self.shapes.cut = Some(self.shapes.cut.map_or(cut, |old| old.min(cut)));
        Ok(true)
    }

    /// [`Engine::complete`] for homogeneous input whose Hilbert numerator is known. That tells how
    /// many heads each degree lacks (Traverso, "Hilbert functions and the Buchberger algorithm").
    pub async fn complete_to(&mut self, numerator: &Numerator) -> Result<()> {
        // The series is worth its price only while the matrices cost more.
        let (run, mut credit) = (self.run, 0isize);
        while self.turn().is_some() {
            let (mut rank, before) = (usize::MAX, run.spent());
            if credit > 0 {
                let mut gap = hilbert::numerator(run, &self.leads(), self.job.rank, &self.job.grading)?;
                gap.subtract(numerator);
                let Some((&degree, missing)) = gap.0.first_key_value() else { break };
                while self.turn().is_some_and(|turn| turn.degree < degree) {
                    self.pairs.take_turn();
                }
                rank = missing.to_usize().unwrap_or(usize::MAX);
            }
            let start = run.spent();
            self.step(rank).await?;
            credit += (run.spent() - start) as isize - 8 * (start - before) as isize;
        }
        Ok(())
    }

    /// Does the next turn's work, which yields at most `rank` elements, and returns those.
    pub async fn step(&mut self, rank: usize) -> Result<Range<u32>> {
        let (run, first, pairs) = (self.run, self.shapes.heads.len() as u32, self.pairs.take_turn());
        let degree = pairs.first().map_or(0, |pair| pair.turn.degree);
        run.report(|progress| {
            (progress.phase, progress.degree, progress.pairs) = (Phase::Matrix, degree, self.pairs.len() + pairs.len())
        });
        run.work(1_000 + 200 * pairs.len())?;
        if self.multigrading.is_none() && pairs.len() > STRIP {
            let supports = self.generators.iter().map(|&panel| &self.shapes.supports[panel as usize][..]);
            let Shapes { table, heads, places, supports: tails, .. } = &self.shapes;
            let whole = |own: u32| [&[heads[own].monomial], &tails[places[own as usize].panel as usize][..]].concat();
            let adopted = interrupt::collect((0..self.adopted).map(whole));
            let supports = interrupt::collect(supports.chain(adopted.iter().map(Vec::as_slice)));
            self.multigrading = Some(Multigrading::of(run, table, &supports)?);
        }
        self.refresh()?;
        // Narrow sweeps pay only if the sources have long reductions.
        let lanes = if self.workshop.entries() > 64 * self.harvest.0 { STRIP } else { LANES };
        self.workshop.forget();
        let sugar = Some(degree).filter(|_| self.job.by_ecart && self.shapes.cut.is_none_or(|cut| degree < cut));
        let (mut new, mut sources) = (Vec::new(), 0);
        let parts = turn::parts(&self.shapes, &pairs, self.multigrading.as_ref(), sugar, lanes);
        let mut rest = &parts[..];
        while !rest.is_empty() && new.len() < rank {
            let round;
            (round, rest) = rest.split_at(self.workshop.round(run, rest.len()));
            sources += round.iter().map(|rows| rows.sources.len()).sum::<usize>();
            self.reduce(round, rank - new.len(), &mut new).await?;
        }
        self.harvest = (sources.max(1), new.len());
        // A multiple goes in before its divisor, which then retires it.
        let Shapes { table, heads, places, lengths, .. } = &mut self.shapes;
        interrupt::sort_by_key(&mut new, |(row, .., head)| (-table.degree(head.monomial), std::cmp::Reverse(*row)));
        lengths.extend(new.iter().map(|own| own.2));
        places.extend(new.iter().map(|own| own.1));
        self.pairs.insert_all(run, table, heads, new.into_iter().map(|own| own.3)).await?;
        Ok(first..heads.len() as u32)
    }

    pub(super) fn refresh(&mut self) -> Result<()> {
        let Shapes { table, heads, lengths, divisors, .. } = &mut self.shapes;
        divisors.refresh(self.run, table, heads, lengths, self.workshop.is_sparse())
    }

    /// Stores the echelon form of each part's remainders, and adds its elements to `new`.
    async fn reduce(&mut self, parts: &[Rows], rank: usize, new: &mut Vec<New>) -> Result<()> {
        let errands = interrupt::collect(parts.iter().map(|rows| {
            self.mode.random = self.mode.random.map(|random| random.branch(1));
            let expected = rank.min((rows.sources.len() * self.harvest.1).div_ceil(self.harvest.0));
            Errand { rows, mode: self.mode, rank: Some(rank), expected }
        }));
        let all = self.workshop.reduce(self.run, self.field, (&mut self.shapes, &self.panels), &errands).await?;
        all.into_iter().try_for_each(|reduced| self.store_echelon(reduced, new))
    }

    fn store_echelon(&mut self, reduced: Reduced<F::Word>, new: &mut Vec<New>) -> Result<()> {
        let (run, field, Reduced { mut rows, pivots, free, matrix, plan }) = (self.run, self.field, reduced);
        for (row, &pivot) in rows.iter_mut().zip(&pivots).filter(|_| self.drops_units) {
            let (table, head) = (&self.shapes.table, free[pivot as usize]);
            let is_multiple = |id: Id| table.position(id) == table.position(head) && table.divides(head, id);
            if row.columns.iter().all(|&column| is_multiple(free[column as usize])) {
                *row = Default::default();
            }
        }
        let (layouts, first) = (panel::cluster(&rows, free.len(), field.size()), new.len() as u32);
        for layout in &layouts {
            run.work(4 * layout.columns.len() * layout.members.len())?;
            for (member, &row) in layout.members.iter().enumerate() {
                let (columns, monomial) = (&rows[row as usize].columns, free[pivots[row as usize] as usize]);
                let place =
                    Place { panel: self.panels.len() as u32, member: member as u8, start: layout.starts[member] };
                let head = self.head(monomial, columns.iter().map(|&column| free[column as usize]));
                interrupt::push(new, (first + row, place, columns.len() as u32, head));
            }
            self.panels
                .push(Panel::new(layout, &rows).ok_or_else(|| error!(Internal, "a row does not fit its panel"))?);
            self.shapes.supports.push(layout.columns.iter().map(|&column| free[column as usize]).collect());
        }
        let has_step = !pivots.is_empty();
        if let (Some(trace), Some(plan)) = (&mut self.trace, plan) {
            trace.steps.push(Step { plan, pivots, layouts });
        }
        match (self.trace.as_mut().filter(|trace| trace.checks.is_some()), matrix) {
            (Some(trace), Some(matrix)) => trace.keep(matrix, has_step),
            (_, matrix) => matrix.into_iter().for_each(|matrix| self.workshop.recycle(matrix)),
        }
        Ok(())
    }

    fn head(&self, monomial: Id, tail: impl Iterator<Item = Id> + Clone) -> Head {
        let table = &self.shapes.table;
        let single = self.job.rank == 1 || tail.clone().all(|id| table.position(id) == table.position(monomial));
        let excesses = tail.take_while(|_| self.job.by_ecart).map(|id| table.degree(id) - table.degree(monomial));
        Head { monomial, coefficient: Scalar::ONE, excess: excesses.fold(0, i64::max), single }
    }

    /// The elements whose heads no other divides, by decreasing head.
    pub fn minimal(&self) -> Vec<u32> {
        let Shapes { table, heads, .. } = &self.shapes;
        if self.job.by_ecart { heads.minimal(table) } else { heads.active(table) }
    }

    pub fn leads(&self) -> Monomials {
        self.shapes.table.export(self.minimal().into_iter().map(|element| self.shapes.heads[element].monomial))
    }
}
