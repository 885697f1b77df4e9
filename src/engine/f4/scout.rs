//! Finds a matrix while it reduces its first rows by it.
//!
//! The monomials are passed in decreasing order. One that has cancelled in every lane needs no
//! reducer, and brings in nothing further. If the lanes hold all the sources, nothing is stored. If they
//! hold random combinations, then almost surely no source needs a reducer that they did not, and the
//! steps are kept as a [`Program`] for further sweeps.

use super::divisors::{Query, VARIABLES};
use super::frontier::Frontier;
use super::panel::Panel;
use super::plan::NONE;
use super::program::{Line, Outcome, Program};
use super::registers::{Load, Registers};
use super::shapes::{Place, Rows, Shapes, Wanted};
use crate::coefficient::finite::simd::prefetch;
use crate::coefficient::finite::{Field, Strip};
use crate::monomial::{Code, Id, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::random::{Map, mix};

/// Some monomials in a code, their total degrees, and the highest of those.
struct Terms {
    words: Vec<u64>,
    totals: Vec<u32>,
    highest: u64,
}

/// The heads and the supports of the shapes, in a code.
pub struct Coded<'a> {
    pub code: Code<'a>,
    heads: Vec<u64>,
    /// The total degree of each head.
    degrees: Vec<u64>,
    supports: Vec<Terms>,
}

impl<'a> Coded<'a> {
    pub fn new(table: &Table<'a>, rank: usize, degree: u64) -> Option<Self> {
        let code = (table.order.variables <= VARIABLES).then(|| Code::new(table.order, rank, degree))??;
        Some(Self { code, heads: Vec::new(), degrees: Vec::new(), supports: Vec::new() })
    }

    /// Takes in what is new.
    pub fn refresh(&mut self, run: &Run, Shapes { table, heads, supports, .. }: &Shapes) -> Result<()> {
        let (code, price) = (&self.code, 20 + 4 * self.code.words());
        let push = |id: Id, words: &mut Vec<u64>| code.push(table.position(id), table.get(id), words);
        for element in self.degrees.len()..heads.len() {
            run.work(price)?;
            self.degrees.push(push(heads[element as u32].monomial, &mut self.heads));
        }
        for support in &supports[self.supports.len()..] {
            run.work(40 + price * support.len())?;
            let mut words = interrupt::array(support.len() * code.words());
            let mut highest = 0;
            let totals = interrupt::collect(support.iter().map(|&id| {
                let total = push(id, &mut words);
                highest = highest.max(total);
                total as u32
            }));
            self.supports.push(Terms { words, totals, highest });
        }
        Ok(())
    }
}

/// What scouting is to keep.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Keep {
    Result,
    Program,
    /// The program, with the multiplier of each line.
    Multipliers,
}

pub struct Scouted<W> {
    pub program: Program,
    pub outcome: Outcome<W>,
    /// The coded monomials of the free columns.
    pub free: Vec<u64>,
    /// The entries of the rows, and how many of those a plan would list.
    pub entries: [usize; 2],
}

/// Why scouting ended early.
enum Halt {
    /// The code must reach this degree.
    Degree(u64),
    Error(crate::Error),
}

impl From<crate::Error> for Halt {
    fn from(error: crate::Error) -> Self {
        Self::Error(error)
    }
}

/// What is known of a register's monomial.
#[derive(Clone, Copy, Default)]
struct Note {
    reducer: u32,
    total: u32,
    degree: i64,
}

/// Arrays that every scout needs, kept to save their page faults.
#[derive(Default)]
pub struct Gear<P> {
    frontier: Frontier,
    notes: Vec<Note>,
    /// They are all zero.
    pub piles: Vec<Strip<P>>,
    lines: Vec<Line>,
    entries: Vec<u32>,
}

impl<P> Gear<P> {
    /// Takes back a program that is done with.
    pub fn recycle(&mut self, program: Program) {
        (self.lines, self.entries) = (program.lines, program.entries);
    }

    /// The entries that it has room for.
    pub fn room(&self) -> usize {
        self.entries.capacity()
    }
}

struct Scout<'a, F: Field> {
    run: &'a Run<'a>,
    shapes: &'a Shapes<'a>,
    coded: &'a Coded<'a>,
    panels: &'a [Panel<F::Word>],
    rows: &'a Rows,
    keep: Keep,
    frontier: Frontier,
    registers: Registers<'a, F>,
    notes: Vec<Note>,
    /// The registers whose monomials have no reducer.
    irreducible: Vec<u32>,
    program: Program,
    query: Query,
    /// The multiplier of the row under way.
    offset: Vec<u64>,
    zero: Vec<u64>,
    /// The multiples of wide panels so far.
    groups: Map<u64, ()>,
    entries: [usize; 2],
}

/// The matrix and its first sweep; or else the degree that the code must reach.
pub async fn scout<F: Field>(
    run: &Run<'_>,
    field: F,
    (shapes, coded, panels): (&Shapes<'_>, &Coded<'_>, &[Panel<F::Word>]),
    rows: &Rows,
    (load, keep): (&Load, Keep),
    gear: &mut Gear<F::Pile>,
) -> Result<std::result::Result<Scouted<F::Word>, u64>> {
    let Gear { mut frontier, notes, piles, mut lines, mut entries } = std::mem::take(gear);
    frontier.reset(coded.code.words());
    lines.clear();
    entries.clear();
    let mut scout = Scout {
        run,
        shapes,
        coded,
        panels,
        rows,
        keep,
        frontier,
        registers: Registers::new(field, panels, load.lanes()).within(piles),
        notes,
        irreducible: Vec::new(),
        program: Program { lines, entries, ..Program::default() },
        query: Query::new(shapes.table.order.variables),
        offset: vec![0; coded.code.words()],
        zero: vec![0; coded.code.words()],
        groups: Map::default(),
        entries: [0, 0],
    };
    match scout.reduce(field, load).await {
        Ok(scouted) => {
            (gear.frontier, gear.notes, gear.piles) = (scout.frontier, scout.notes, scout.registers.into_piles());
            Ok(Ok(scouted))
        }
        Err(Halt::Degree(degree)) => Ok(Err(degree)),
        Err(Halt::Error(error)) => Err(error),
    }
}

impl<F: Field> Scout<'_, F> {
    async fn reduce(&mut self, field: F, load: &Load) -> std::result::Result<Scouted<F::Word>, Halt> {
        let (run, rows, mut supports) = (self.run, self.rows, Vec::new());
        run.work(1_500)?;
        for &(monomial, element) in &rows.reducers {
            self.monomial(monomial, Some(element))?;
        }
        let mut factors = load.factors(field);
        for source in load.sources() {
            factors(&mut self.registers.current);
            self.program.starts.push(self.program.entries.len());
            self.source(rows.sources[source])?;
            run.pause().await;
        }
        self.program.starts.push(self.program.entries.len());
        while let Some(register) = self.frontier.pop() {
            if let Some(soon) = self.frontier.upcoming() {
                self.registers.prefetch(soon);
                prefetch(&self.notes[soon as usize]);
            }
            let support = self.registers.settle(register, true);
            if self.keep > Keep::Result {
                interrupt::push(&mut supports, support);
            }
            if support == 0 {
                self.record(Line::bare(register));
                continue;
            }
            self.multiple(register, self.notes[register as usize].reducer)?;
            run.pause().await;
        }
        let mut values = Vec::new();
        for &register in &self.irreducible {
            if self.registers.settle(register, false) == 0 {
                interrupt::push(&mut self.program.idle, register);
            } else {
                run.work(150)?;
                interrupt::push(&mut self.program.free, register);
                interrupt::push(&mut values, *self.registers.current);
            }
        }
        let (free, frontier) = (&self.program.free, &self.frontier);
        let mut sorted = interrupt::collect(0..free.len());
        interrupt::sort(&mut sorted, |&a, &b| frontier.key(free[b]).cmp(frontier.key(free[a])));
        let registers = interrupt::collect(sorted.iter().map(|&index| free[index]));
        Ok(Scouted {
            free: interrupt::collect(registers.iter().flat_map(|&register| frontier.key(register)).copied()),
            outcome: Outcome { free: interrupt::collect(sorted.iter().map(|&index| values[index])), supports },
            program: Program { free: registers, registers: frontier.len(), ..std::mem::take(&mut self.program) },
            entries: self.entries,
        })
    }

    fn source(&mut self, source: Wanted) -> std::result::Result<(), Halt> {
        if let Wanted::Monomial(id) | Wanted::Multiple(id, _) = source {
            let register = self.monomial(id, None)?;
            self.registers.add_head(register);
            let Wanted::Multiple(_, element) = source else {
                self.record(Line::bare(register));
                return Ok(());
            };
            return self.multiple(register, element);
        }
        self.offset.fill(0);
        self.shapes.place(source).map_or(Ok(()), |place| self.row(NONE, place, 0, 0))
    }

    /// The register of an interned monomial.
    fn monomial(&mut self, id: Id, reducer: Option<u32>) -> std::result::Result<u32, Halt> {
        let (table, code, entries) = (&self.shapes.table, &self.coded.code, &mut self.program.entries);
        self.offset.clear();
        let total = code.push(table.position(id), table.get(id), &mut self.offset);
        if total > code.degree() {
            return Err(Halt::Degree(total));
        }
        self.frontier.locate(&self.offset, &self.zero, entries);
        let register = entries.pop().unwrap_or(NONE);
        self.admit(reducer, |_| total as u32, |_| table.degree(id))?;
        Ok(register)
    }

    /// Adds the tail of the element's multiple that has the register's monomial as its head.
    #[inline]
    fn multiple(&mut self, register: u32, element: u32) -> std::result::Result<(), Halt> {
        let (Shapes { table, heads, places, .. }, note) = (self.shapes, self.notes[register as usize]);
        let head = &self.coded.heads[element as usize * self.offset.len()..];
        for ((offset, own), head) in self.offset.iter_mut().zip(self.frontier.key(register)).zip(head) {
            *offset = own.wrapping_sub(*head);
        }
        let total = u64::from(note.total) - self.coded.degrees[element as usize];
        self.row(register, places[element as usize], total, note.degree - table.degree(heads[element].monomial))
    }

    /// Adds stored terms times the multiplier in `offset`, which has these degrees.
    fn row(&mut self, register: u32, place: Place, total: u64, raise: i64) -> std::result::Result<(), Halt> {
        let (shapes, words, start) = (self.shapes, self.offset.len(), place.start as usize);
        let (support, terms) =
            (&shapes.supports[place.panel as usize][start..], &self.coded.supports[place.panel as usize]);
        let highest = shapes.cut.map_or(u64::MAX, |cut| cut.max(0) as u64).min(total + terms.highest);
        if highest > self.coded.code.degree() {
            return Err(Halt::Degree(highest));
        }
        let (count, first) = (shapes.kept(support, raise), self.program.entries.len());
        self.frontier.locate(&self.offset, &terms.words[start * words..][..count * words], &mut self.program.entries);
        self.admit(
            None,
            |term| total as u32 + terms.totals[start + term],
            |term| shapes.table.degree(support[term]) + raise,
        )?;
        self.registers.add(place, &self.program.entries[first..]);
        let is_shared = self.panels[place.panel as usize].width > 1 && {
            let group = self.offset.iter().fold(place.panel.into(), |hash, word| mix(hash) ^ word);
            self.groups.insert(group, ()).is_some()
        };
        self.entries = [self.entries[0] + count, self.entries[1] + if is_shared { 0 } else { count }];
        self.record(Line { register, place, count: count as u32 });
        Ok(self.run.work(50 + count * (1 + words + self.registers.price()))?)
    }

    #[inline]
    fn record(&mut self, line: Line) {
        if self.keep == Keep::Result {
            return self.program.entries.clear();
        }
        interrupt::push(&mut self.program.lines, line);
        if self.keep == Keep::Multipliers {
            interrupt::append(&mut self.program.multipliers, &self.offset);
        }
    }

    /// Finds the reducers of the fresh monomials, whose total degrees and degrees come from their terms.
    #[inline]
    fn admit(
        &mut self,
        reducer: Option<u32>,
        total: impl Fn(usize) -> u32,
        degree: impl Fn(usize) -> i64,
    ) -> Result<()> {
        if self.notes.len() < self.frontier.len() {
            interrupt::resize(&mut self.notes, self.frontier.len() + 16, Note::default());
        }
        self.registers.reserve(self.frontier.len());
        let (needs_degree, mut work) = (self.shapes.cut.or(self.rows.sugar).is_some(), 0);
        while let Some((register, term)) = self.frontier.fresh.pop() {
            let (code, key) = (&self.coded.code, self.frontier.key(register));
            let (total, degree) = (total(term as usize), if needs_degree { degree(term as usize) } else { 0 });
            let ecart = self.rows.allowance(degree).filter(|_| reducer.is_none());
            let (found, price) =
                ecart.map_or((reducer, 0), |ecart| self.shapes.divisors.answer(code, key, ecart, &mut self.query));
            work += 50 + price + if found.is_some() { 70 } else { 0 };
            self.notes[register as usize] = Note { reducer: found.unwrap_or(NONE), total, degree };
            match found {
                Some(_) => self.frontier.schedule(register),
                None => interrupt::push(&mut self.irreducible, register),
            }
        }
        self.run.work(work)
    }
}
