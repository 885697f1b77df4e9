//! A scouted matrix: the steps of one reduction, to be repeated for other rows.
//!
//! A line empties a register, and adds that multiple of a vector to further registers. A sweep
//! reads the lines in order, and touches nothing else but the registers.

use super::plan::{Group, NONE, Plan, Source};
use super::registers::{Load, Registers};
use super::shapes::Place;
use crate::coefficient::finite::{Block, Field, Word};
use crate::monomial::Id;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

#[derive(Clone, Copy)]
pub struct Line {
    /// The register of the head, which a source may lack.
    pub register: u32,
    pub place: Place,
    /// The number of entries.
    pub count: u32,
}

impl Line {
    /// A source that is a monomial, or a column that had cancelled and got no reducer.
    pub fn bare(register: u32) -> Self {
        Self { register, place: Place { panel: NONE, member: 0, start: 0 }, count: 0 }
    }

    fn is_bare(self) -> bool {
        self.place.panel == NONE
    }
}

#[derive(Default)]
pub struct Program {
    pub registers: usize,
    /// The sources, and then the columns that have a divisor.
    pub lines: Vec<Line>,
    /// The register of each term of each line.
    pub entries: Vec<u32>,
    /// Where the entries of each source start, and then those of the columns.
    pub starts: Vec<usize>,
    /// The registers of the free columns, and of those that had cancelled.
    pub free: Vec<u32>,
    pub idle: Vec<u32>,
    /// The coded multiplier of each line, if those were kept.
    pub multipliers: Vec<u64>,
}

/// The result of a sweep.
pub struct Outcome<W> {
    pub free: Vec<Block<W>>,
    /// For each line of a column, the lanes that used it.
    pub supports: Vec<u32>,
}

impl Program {
    pub fn sources(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether the lines were kept.
    pub fn is_stored(&self) -> bool {
        self.lines.len() >= self.sources()
    }

    /// Room for the outcome of a sweep.
    pub fn outcome<W: Word>(&self) -> Outcome<W> {
        let supports = interrupt::filled(0, self.lines.len() - self.sources());
        Outcome { free: Block::zeros(self.free.len()), supports }
    }

    /// Fills the outcome, from empty registers that have room. Returns the work, and whether every
    /// column that had cancelled does so now. If not, the outcome and the registers are void.
    pub fn sweep<F: Field>(
        &self,
        run: &Run,
        field: F,
        (registers, outcome): (&mut Registers<F>, &mut Outcome<F::Word>),
        load: &Load,
    ) -> Result<(usize, bool)> {
        registers.use_lanes(load.lanes());
        let columns = &self.lines[self.sources()..];
        let mut entries = 10 * (columns.len() + self.registers) / registers.price();
        let mut factors = load.factors(field);
        for source in load.sources() {
            let line = self.lines[source];
            run.tick(16 + line.count as usize)?;
            factors(&mut registers.current);
            entries += 16 + line.count as usize;
            if line.register != NONE {
                registers.add_head(line.register);
            }
            if !line.is_bare() {
                registers.add(line.place, &self.entries[self.starts[source]..self.starts[source + 1]]);
            }
        }
        let mut start = self.starts[self.sources()];
        for (line, support) in columns.iter().zip(&mut outcome.supports) {
            let count = line.count as usize;
            run.tick(8 + count)?;
            *support = registers.settle(line.register, true);
            if *support != 0 {
                if line.is_bare() {
                    return Ok((entries * registers.price(), false));
                }
                registers.add(line.place, &self.entries[start..start + count]);
                entries += 8 + count;
            }
            start += count;
        }
        for (&register, value) in self.free.iter().zip(&mut outcome.free) {
            run.tick(16)?;
            registers.settle(register, false);
            *value = *registers.current;
        }
        Ok((entries * registers.price(), self.idle.iter().all(|&register| registers.settle(register, false) == 0)))
    }

    /// Visits the lines from the last, each with its entries. The third argument tells the column that
    /// a register stands for then: a line, or else a free or idle column, counted on from the lines.
    fn backwards(&self, mut visit: impl FnMut(usize, &[u32], &[u32])) {
        let (mut columns, mut end) = (interrupt::filled(NONE, self.registers), self.entries.len());
        let last = self.free.iter().chain(&self.idle).zip(self.lines.len() as u32..);
        last.for_each(|(&register, column)| columns[register as usize] = column);
        for (index, line) in self.lines.iter().enumerate().rev() {
            interrupt::tick(4 + line.count as usize);
            visit(index, &self.entries[end - line.count as usize..end], &columns);
            end -= line.count as usize;
            if index >= self.sources() {
                columns[line.register as usize] = index as u32;
            }
        }
    }

    /// [`Plan::pruned`], where `used` marks columns' lines. `multiplier` names that of a line.
    pub fn pruned(
        &self,
        run: &Run,
        (sources, used): (&[usize], &[bool]),
        mut multiplier: impl FnMut(usize) -> Result<Id>,
    ) -> Result<Plan> {
        let (lines, mut plan) = (self.lines.len(), Plan { free: self.free.len(), ..Plan::default() });
        let mut slots = interrupt::filled(NONE, lines + self.free.len() + self.idle.len());
        let reducers = (self.sources()..).zip(used).filter(|(_, used)| **used).map(|(line, _)| line);
        for line in sources.iter().copied().chain(reducers).filter(|&line| !self.lines[line].is_bare()) {
            let (Place { panel, member, .. }, slot) = (self.lines[line].place, plan.slots() as u32);
            run.work(40 + 10 * self.lines[line].count as usize)?;
            slots[line] = slot;
            interrupt::push(&mut plan.groups, Group { panel, multiplier: multiplier(line)?, slots: slot..slot + 1 });
            plan.owners.push(slot);
            plan.members.push(member);
        }
        // First the number of each column's entries, and then where the next one goes.
        let (mut cursors, mut heads) = (interrupt::filled(0, slots.len()), vec![NONE; self.sources()]);
        self.backwards(|line, entries, columns| {
            if slots[line] != NONE {
                entries.iter().for_each(|&register| cursors[columns[register as usize] as usize] += 1);
            }
            if let Some(head) = heads.get_mut(line) {
                *head = columns.get(self.lines[line].register as usize).copied().unwrap_or(NONE);
            }
        });
        let (mut targets, count, mut total) = (slots.clone(), plan.slots(), 0);
        (lines..lines + plan.free).zip(count as u32..).for_each(|(column, target)| targets[column] = target);
        let mut target = |column: usize, free: &mut usize| {
            if targets[column] == NONE {
                (targets[column], *free) = ((count + *free) as u32, *free + 1);
            }
            targets[column]
        };
        for &source in sources {
            let head = if heads[source] == NONE { NONE } else { target(heads[source] as usize, &mut plan.free) };
            plan.sources.push(Source { slot: slots[source], head });
        }
        for column in (self.sources()..slots.len())
            .filter(|&column| cursors[column] > 0 || slots[column] != NONE)
            .collect::<Vec<_>>()
        {
            total += cursors[column];
            cursors[column] = total;
            let own = target(column, &mut plan.free);
            plan.targets.push(own);
            plan.ends.push(total);
        }
        plan.entries = interrupt::filled((0, 0), total);
        self.backwards(|line, entries, columns| {
            for (term, &register) in (self.lines[line].place.start..).zip(entries).take_while(|_| slots[line] != NONE) {
                let cursor = &mut cursors[columns[register as usize] as usize];
                *cursor -= 1;
                plan.entries[*cursor] = (slots[line], term);
            }
        });
        Ok(plan)
    }
}
