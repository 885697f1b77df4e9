//! Faugère's F4 for modules: each step reduces all the work of one turn in one matrix.

use super::echelon;
use super::panel::{self, Panel, SparseRow};
use super::reduction::{Reduction, Strategy};
use super::symbolic::{Builder, Place, Shapes};
use super::trace::{Export, Step, Trace};
use super::{Image, Mode};
use crate::coefficient::Scalar;
use crate::coefficient::finite::Field;
use crate::engine::Job;
use crate::engine::heads::Head;
use crate::engine::pairs::{Pairs, Turn, Work};
use crate::monomial::hilbert::{self, Numerator};
use crate::monomial::{Id, Monomials, Table};
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::{Result, error};
use crate::runtime::interrupt;
use std::ops::Range;

/// A vector whose normal form is wanted.
#[derive(Clone, Copy)]
pub enum Wanted {
    /// A basis element: its head stays, and its tail is reduced.
    Element(u32),
    /// A stored vector, by its panel.
    Stored(u32),
    Monomial(Id),
}

/// Normal forms as rows, the monomials of their columns, and how to compute them again.
pub type Remainders<W> = (Vec<SparseRow<W>>, Vec<Id>, Option<Export>);

pub struct Engine<'a, F: Field> {
    pub run: &'a Run<'a>,
    pub field: F,
    pub shapes: Shapes<'a>,
    pub pairs: Pairs<'a>,
    pub trace: Option<Trace>,
    job: &'a Job,
    mode: Mode,
    panels: Vec<Panel<F::Word>>,
}

impl<'a, F: Field> Engine<'a, F> {
    pub fn new(run: &'a Run, field: F, job: &'a Job, mode: Mode) -> Self {
        let shapes = Shapes::new(Table::new(&job.order, &job.grading, job.rank), job.cut());
        let trace = mode.learn.then(Trace::default);
        Self { run, field, shapes, pairs: Pairs::new(None), trace, job, mode, panels: Vec::new() }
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
        let first = self.panels.len() as u32;
        for (support, range) in image.ranges() {
            let support = self.shapes.table.intern_all(self.run, support)?;
            self.store_range(support, &image.values, range);
        }
        Ok(first..self.panels.len() as u32)
    }

    /// Makes stored vectors generators of the module.
    pub fn generate(&mut self, panels: Range<u32>) {
        for panel in panels {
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
        let leads = Monomials::collect(self.job.order.variables, image.supports.iter().map(|support| support.at(0)));
        let ranges: Vec<_> = image.ranges().collect();
        for index in crate::monomial::staircase::minimal(self.run, &leads)? {
            let (support, range) = ranges[index].clone();
            let mut support = self.shapes.table.intern_all(self.run, support)?;
            let monomial = support.remove(0);
            let panel = self.store_range(support, &image.values, range.start + 1..range.end);
            self.shapes.short.push(range.len() <= 2);
            self.shapes.places.push(Place { panel, member: 0, start: 0 });
            self.shapes
                .heads
                .push(&self.shapes.table, Head { monomial, coefficient: Scalar::ONE, excess: 0, single: false });
        }
        Ok(())
    }

    /// The next turn within the job's bound.
    pub fn turn(&mut self) -> Option<Turn> {
        self.pairs.turn().filter(|turn| self.job.bound.is_none_or(|bound| turn.degree <= bound))
    }

    pub async fn complete(&mut self) -> Result<()> {
        while self.turn().is_some() {
            self.step(usize::MAX).await?;
        }
        Ok(())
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
        let (run, first) = (self.run, self.shapes.heads.len() as u32);
        run.work(5_000)?;
        let (plan, free) = self.plan_turn().await?;
        self.mode.random = self.mode.random.map(|random| random.branch(1));
        let mut reduction = Reduction::new(run, self.field, &plan, &self.panels, self.mode.learn);
        let batches = reduction.echelon(Strategy { random: self.mode.random, learn: self.mode.learn, rank }).await?;
        let usage = reduction.usage;
        let (pivots, rows) = echelon::sorted_rows(run, &batches)?;
        drop(batches);
        let layouts = panel::cluster(&rows, free.len(), self.field.size());
        let mut new = Vec::with_capacity(rows.len());
        for layout in &layouts {
            run.work(4 * layout.columns.len() * layout.members.len())?;
            for (member, &row) in layout.members.iter().enumerate() {
                let (columns, monomial) = (&rows[row as usize].columns, free[pivots[row as usize] as usize]);
                let start = layout.columns.partition_point(|column| columns.first().is_none_or(|first| column < first));
                let (table, place) = (
                    &self.shapes.table,
                    Place { panel: self.panels.len() as u32, member: member as u8, start: start as u32 },
                );
                let single = self.job.rank == 1
                    || columns.iter().all(|&c| table.position(free[c as usize]) == table.position(monomial));
                new.push((row, place, Head { monomial, coefficient: Scalar::ONE, excess: 0, single }));
            }
            self.panels
                .push(Panel::new(layout, &rows).ok_or_else(|| error!(Internal, "a row does not fit its panel"))?);
            self.shapes.supports.push(layout.columns.iter().map(|&column| free[column as usize]).collect());
        }
        // A multiple goes in before its divisor, which then retires it.
        interrupt::sort_by_key(&mut new, |(row, _, head)| {
            (-self.shapes.table.degree(head.monomial), std::cmp::Reverse(*row))
        });
        for (row, place, head) in new {
            self.shapes.short.push(rows[row as usize].columns.len() <= 1);
            self.shapes.places.push(place);
            run.work(self.pairs.insert(&mut self.shapes.table, &mut self.shapes.heads, head)?)?;
        }
        if let (Some(trace), Some(usage), false) = (&mut self.trace, usage, pivots.is_empty()) {
            trace.steps.push(Step { plan: plan.pruned(usage.sources.into_iter(), &usage.slots), pivots, layouts });
        }
        self.shapes.entries = plan.entries;
        Ok(first..self.shapes.heads.len() as u32)
    }

    async fn plan_turn(&mut self) -> Result<(super::plan::Plan, Vec<Id>)> {
        let (pairs, one) = (self.pairs.take_turn(), self.shapes.table.one(0)?);
        let degree = pairs.first().map_or(0, |pair| pair.turn.degree);
        self.run.report(|progress| {
            (progress.phase, progress.degree, progress.pairs) = (Phase::Matrix, degree, self.pairs.len() + pairs.len())
        });
        let (mut inputs, mut halves) = (Vec::new(), Vec::new());
        for pair in pairs {
            match pair.work {
                Work::Input(panel) => inputs.push(Place { panel, member: 0, start: 0 }),
                Work::Cancel(a, b) | Work::Gcd(a, b) => halves.extend([(pair.monomial, a), (pair.monomial, b)]),
            }
        }
        interrupt::sort(&mut halves, |a, b| self.shapes.table.compare(a.0, b.0).then(b.1.cmp(&a.1)));
        halves.dedup();
        let mut builder = Builder::new(self.run, &mut self.shapes);
        inputs.into_iter().try_for_each(|place| builder.source(None, Some((one, place))))?;
        for alike in halves.chunk_by(|a, b| a.0 == b.0) {
            builder.reducer(alike[0].0, alike[0].1)?;
            alike[1..].iter().try_for_each(|&(monomial, element)| builder.multiple(monomial, element))?;
        }
        builder.finish().await
    }

    pub async fn remainders(&mut self, wanted: &[Wanted], learn: bool) -> Result<Remainders<F::Word>> {
        let one = self.shapes.table.one(0)?;
        let sources = wanted.iter().map(|&wanted| match wanted {
            Wanted::Element(element) => (None, Some((one, self.shapes.places[element as usize]))),
            Wanted::Stored(panel) => (None, Some((one, Place { panel, member: 0, start: 0 }))),
            Wanted::Monomial(id) => (Some(id), None),
        });
        let sources: Vec<_> = sources.collect();
        let mut builder = Builder::new(self.run, &mut self.shapes);
        sources.into_iter().try_for_each(|(head, tail)| builder.source(head, tail))?;
        let (plan, free) = builder.finish().await?;
        let mut reduction = Reduction::new(self.run, self.field, &plan, &self.panels, learn);
        let rows = reduction.remainders(|_, _| {}).await?;
        let export = reduction.usage.map(|usage| Export {
            plan: plan.pruned(usage.sources.into_iter(), &usage.slots),
            rows: wanted
                .iter()
                .zip(&rows)
                .map(|(wanted, row)| (matches!(wanted, Wanted::Element(_)), row.columns.clone()))
                .collect(),
        });
        Ok((rows, free, export))
    }

    /// The normal forms as an image. With `traced`, a replay will yield their values too.
    pub async fn export(&mut self, wanted: &[Wanted], traced: bool) -> Result<Image<F::Value>> {
        let (rows, free, export) = self.remainders(wanted, traced && self.mode.learn).await?;
        if let Some(trace) = &mut self.trace {
            trace.exports.extend(export);
        }
        let mut image =
            Image { supports: Vec::new(), values: interrupt::array(rows.iter().map(|row| row.words.len() + 1).sum()) };
        for (row, wanted) in rows.into_iter().zip(wanted) {
            self.run.work(row.words.len() * (20 + self.shapes.table.stride()))?;
            let head =
                if let Wanted::Element(element) = wanted { Some(self.shapes.heads[*element].monomial) } else { None };
            image.supports.push(
                self.shapes
                    .table
                    .export(head.into_iter().chain(row.columns.iter().map(|&column| free[column as usize]))),
            );
            image.values.extend(
                head.map(|_| self.field.one()).into_iter().chain(row.words.iter().map(|&word| self.field.value(word))),
            );
        }
        Ok(image)
    }

    /// The elements of the reduced basis whose heads are free of the marked variables, in decreasing order.
    pub async fn basis(&mut self, eliminated: &[bool]) -> Result<Image<F::Value>> {
        let Shapes { table, heads, .. } = &self.shapes;
        let kept = heads
            .active(table)
            .into_iter()
            .filter(|&element| table.get(heads[element].monomial).is_free_of(eliminated));
        let wanted: Vec<_> = kept.map(Wanted::Element).collect();
        self.export(&wanted, true).await
    }

    pub fn leads(&self) -> Monomials {
        let Shapes { table, heads, .. } = &self.shapes;
        table.export(heads.active(table).into_iter().map(|element| heads[element].monomial))
    }
}
