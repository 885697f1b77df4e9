//! Symbolic preprocessing: finds a reducer for every monomial that can occur, and makes the plan.

use super::divisors::Query;
use super::plan::{Group, NONE, Plan, Source};
use super::shapes::{Place, Rows, Shapes, Wanted};
use crate::coefficient::finite::simd::prefetch;
use crate::monomial::Id;
use crate::runtime::Run;
use crate::runtime::error::{Result, ensure};
use crate::runtime::interrupt;
use crate::runtime::random::Map;
use std::ops::Range;

/// Arrays that every plan needs, kept to save their page faults.
#[derive(Default)]
pub struct Scratch {
    /// For each monomial, its index in the matrix under way, or `NONE`.
    marks: Vec<u32>,
    arena: Vec<u32>,
    pub entries: Vec<(u32, u32)>,
}

/// The plan, the monomials of its free columns, and the number of entries in all its rows.
pub async fn plan(
    run: &Run<'_>,
    shapes: &mut Shapes<'_>,
    scratch: &mut Scratch,
    rows: &Rows,
) -> Result<(Plan, Vec<Id>, usize)> {
    run.work(4_000)?;
    scratch.arena.clear();
    let (one, (drafts, own, index, monomials, reduced, heads, products)) = (shapes.table.one(0)?, Default::default());
    let mut builder = Builder { run, shapes, scratch, drafts, rows: own, index, monomials, reduced, heads, products };
    rows.reducers.iter().try_for_each(|&(monomial, element)| builder.reducer(monomial, element))?;
    for &source in &rows.sources {
        let (head, tail) = match source {
            Wanted::Multiple(head, element) => (Some(head), Some(builder.multiplier(head, element)?)),
            Wanted::Monomial(head) => (Some(head), None),
            _ => (None, builder.shapes.place(source).map(|place| (one, place))),
        };
        builder.source(head, tail)?;
    }
    builder.finish(rows).await
}

/// A group under way.
#[derive(Clone)]
struct Draft {
    panel: u32,
    multiplier: Id,
    /// The panel's monomials whose products stay below the cut.
    kept: usize,
    /// Where in the arena the indices of the products are, from the last of those backwards.
    columns: Range<usize>,
}

struct Row {
    group: u32,
    member: u8,
    is_source: bool,
    /// A source's own index, or that of a reducer's head.
    index: u32,
}

struct Builder<'a, 'b> {
    run: &'a Run<'a>,
    shapes: &'a mut Shapes<'b>,
    scratch: &'a mut Scratch,
    drafts: Vec<Draft>,
    rows: Vec<Row>,
    index: Map<u64, u32>,
    /// The monomials so far, and whether each has its reducer.
    monomials: Vec<Id>,
    reduced: Vec<bool>,
    /// For each source, the index of its head.
    heads: Vec<u32>,
    products: Vec<Id>,
}

impl Builder<'_, '_> {
    #[inline]
    fn column(&mut self, id: Id) -> u32 {
        let marks = &mut self.scratch.marks;
        if id as usize >= marks.len() {
            marks.resize(self.shapes.table.len() + 1024, NONE);
        }
        if marks[id as usize] == NONE {
            marks[id as usize] = self.monomials.len() as u32;
            self.monomials.push(id);
            self.reduced.push(false);
        }
        marks[id as usize]
    }

    /// The group of a multiple of a vector, with columns for all its terms.
    fn group(&mut self, multiplier: Id, place: Place) -> Result<u32> {
        let key = u64::from(multiplier) << 32 | u64::from(place.panel);
        let group = *self.index.entry(key).or_insert(self.drafts.len() as u32);
        if group as usize == self.drafts.len() {
            let raise = self.shapes.table.degree(multiplier) - self.shapes.table.grading.shift(0);
            let kept = self.shapes.kept(&self.shapes.supports[place.panel as usize], raise);
            self.drafts.push(Draft { panel: place.panel, multiplier, kept, columns: 0..0 });
        }
        let Draft { kept, columns: known, .. } = self.drafts[group as usize].clone();
        let new = place.start as usize..kept - known.len();
        self.run.work(150)?;
        if new.is_empty() {
            return Ok(group);
        }
        let (Shapes { table, supports, .. }, mut arena) = (&mut *self.shapes, std::mem::take(&mut self.scratch.arena));
        let (first, mut products) = (arena.len(), std::mem::take(&mut self.products));
        table.products(self.run, multiplier, &supports[place.panel as usize][new], &mut products)?;
        arena.extend_from_within(known);
        arena.extend(products.iter().rev().map(|&product| self.column(product)));
        self.drafts[group as usize].columns = first..arena.len();
        (self.scratch.arena, self.products) = (arena, products);
        Ok(group)
    }

    fn multiplier(&mut self, monomial: Id, element: u32) -> Result<(Id, Place)> {
        let shapes = &mut *self.shapes;
        Ok((shapes.table.quotient(monomial, shapes.heads[element].monomial)?, shapes.places[element as usize]))
    }

    /// Makes a multiple of a basis element the reducer of a monomial that has none yet.
    fn reducer(&mut self, monomial: Id, element: u32) -> Result<()> {
        let (column, (multiplier, place)) = (self.column(monomial), self.multiplier(monomial, element)?);
        self.reduced[column as usize] = true;
        let group = self.group(multiplier, place)?;
        self.rows.push(Row { group, member: place.member, is_source: false, index: column });
        Ok(())
    }

    /// Adds a source: a monomial plus a multiple of a stored vector.
    fn source(&mut self, head: Option<Id>, tail: Option<(Id, Place)>) -> Result<()> {
        let (index, head) = (self.heads.len() as u32, head.map_or(NONE, |id| self.column(id)));
        self.heads.push(head);
        if let Some((multiplier, place)) = tail {
            let group = self.group(multiplier, place)?;
            self.rows.push(Row { group, member: place.member, is_source: true, index });
        }
        Ok(())
    }

    async fn finish(mut self, rows: &Rows) -> Result<(Plan, Vec<Id>, usize)> {
        let (mut next, mut query) = (0, Query::new(self.shapes.table.order.variables));
        while let Some(&monomial) = self.monomials.get(next) {
            let Shapes { table, heads, divisors, .. } = &*self.shapes;
            if let Some(ecart) = rows.allowance(table.degree(monomial)).filter(|_| !self.reduced[next]) {
                let (found, work) = divisors.best(table, heads, monomial, ecart, &mut query);
                self.run.work(20 + work)?;
                found.map_or(Ok(()), |element| self.reducer(monomial, element))?;
            }
            next += 1;
            self.run.pause().await;
        }
        let rows = self.heads.len() + self.reduced.iter().filter(|&&reduced| reduced).count();
        ensure!(rows + self.monomials.len() < NONE as usize, Limit, "a matrix has over 2^32 rows and columns");
        self.run.report(|progress| (progress.rows, progress.columns) = (rows, self.monomials.len()));
        self.run.work(150 * self.monomials.len() + 6 * self.scratch.arena.len())?;
        self.shapes.table.sort(&mut self.monomials);
        let mut ranks = vec![0; self.monomials.len()];
        for (rank, &id) in self.monomials.iter().enumerate() {
            ranks[std::mem::replace(&mut self.scratch.marks[id as usize], NONE) as usize] = rank as u32;
        }
        self.arrange(&ranks);
        let (mut plan, free) = self.assign_slots(&ranks);
        self.transpose(&mut plan, &ranks)?;
        let entries =
            plan.groups.iter().zip(&self.drafts).map(|(group, draft)| group.slots.len() * draft.columns.len());
        let entries = entries.sum();
        Ok((plan, free, entries))
    }

    /// Sorts the groups, and the rows by group. Groups of one size in a row keep the sweep's inner
    /// loop predictable, and neighbouring heads keep its slots in the cache.
    fn arrange(&mut self, ranks: &[u32]) {
        let mut keys: Vec<_> = (0..self.drafts.len() as u32).map(|group| (0u32, NONE, group)).collect();
        for row in &mut self.rows {
            let (size, first_head, _) = &mut keys[row.group as usize];
            *size += 1;
            if !row.is_source {
                row.index = ranks[row.index as usize];
                *first_head = row.index.min(*first_head);
            }
        }
        interrupt::sort_by_key(&mut keys, |&(size, first_head, group)| {
            u128::from(size) << 64 | u128::from(first_head) << 32 | u128::from(group)
        });
        let mut places = vec![0; keys.len()];
        keys.iter().zip(0..).for_each(|(key, place)| places[key.2 as usize] = place);
        self.drafts = interrupt::collect(keys.iter().map(|key| self.drafts[key.2 as usize].clone()));
        self.rows.iter_mut().for_each(|row| row.group = places[row.group as usize]);
        interrupt::sort_by_key(&mut self.rows, |row| {
            u64::from(row.group) << 33 | u64::from(row.is_source) << 32 | u64::from(row.index)
        });
    }

    fn assign_slots(&mut self, ranks: &[u32]) -> (Plan, Vec<Id>) {
        let sources = vec![Source { slot: NONE, head: NONE }; self.heads.len()];
        let mut plan = Plan {
            targets: vec![NONE; ranks.len()],
            sources,
            entries: std::mem::take(&mut self.scratch.entries),
            ..Plan::default()
        };
        for (rows, draft) in self.rows.chunk_by(|a, b| a.group == b.group).zip(&self.drafts) {
            let first = plan.slots() as u32;
            for (slot, row) in (first..).zip(rows) {
                *if row.is_source {
                    &mut plan.sources[row.index as usize].slot
                } else {
                    &mut plan.targets[row.index as usize]
                } = slot;
                plan.members.push(row.member);
                plan.owners.push(row.group);
            }
            plan.groups.push(Group {
                panel: draft.panel,
                multiplier: draft.multiplier,
                slots: first..plan.slots() as u32,
            });
        }
        let (mut free, slots) = (Vec::new(), plan.slots());
        for (target, &id) in plan.targets.iter_mut().zip(&self.monomials).filter(|(target, _)| **target == NONE) {
            *target = (slots + free.len()) as u32;
            free.push(id);
        }
        plan.free = free.len();
        for (source, &head) in plan.sources.iter_mut().zip(&self.heads).filter(|(_, head)| **head != NONE) {
            source.head = plan.targets[ranks[head as usize] as usize];
        }
        (plan, free)
    }

    /// Lists the entries by column.
    ///
    /// A free column may draw on every slot, which is more than a cache holds. So the free columns
    /// come last, and once for each tile of slots.
    fn transpose(&mut self, plan: &mut Plan, ranks: &[u32]) -> Result<()> {
        const TILE: usize = 2048;
        let (slots, free) = (plan.slots() as u32, plan.free as u32);
        let entries: usize = self.drafts.iter().map(|draft| draft.columns.len()).sum();
        let tiles = plan.slots().div_ceil(TILE).min(entries / (8 * plan.free + 1)).max(1);
        let mut targets: Vec<_> = plan.targets.iter().copied().filter(|&target| target < slots).collect();
        let (pivots, mut next) = (targets.len() as u32, 0..);
        let place = |&target: &u32| if target < slots { next.next().unwrap_or(0) } else { pivots + target - slots };
        let places: Vec<_> = plan.targets.iter().map(place).collect();
        let places: Vec<_> = ranks.iter().map(|&rank| places[rank as usize]).collect();
        (0..tiles).for_each(|_| targets.extend(slots..slots + free));
        plan.ends = interrupt::filled(0, targets.len());
        plan.targets = targets;
        // Each thread counts and places the entries of its own groups.
        let share = self.drafts.len().div_ceil(if entries > 1 << 17 { self.run.threads().min(4) } else { 1 }).max(1);
        let (columns, arena) = (plan.targets.len(), &self.scratch.arena);
        // The column and the term of each entry of a group.
        let entries_of = |group: usize| {
            let (draft, places) = (&self.drafts[group], &places);
            let offset = (plan.groups[group].slots.start as usize * tiles / slots as usize) as u32 * free;
            arena[draft.columns.clone()].iter().zip((0..draft.kept as u32).rev()).map(move |(&index, term)| {
                let place = places[index as usize];
                (if place < pivots { place } else { place + offset } as usize, term)
            })
        };
        let shares = || (0..self.drafts.len()).step_by(share).map(|first| first..self.drafts.len().min(first + share));
        let counts = self.run.map(true, shares(), |run, groups| {
            let mut counts = interrupt::filled(0u32, columns);
            for group in groups {
                run.tick(self.drafts[group].columns.len())?;
                entries_of(group).for_each(|(column, _)| counts[column] += 1);
            }
            Ok(counts)
        })?;
        let mut total = 0;
        for (column, end) in plan.ends.iter_mut().enumerate() {
            total += counts.iter().map(|counts| counts[column] as usize).sum::<usize>();
            *end = total;
        }
        if plan.entries.capacity() < total {
            plan.entries = Vec::new();
            plan.entries = interrupt::array(total + total / 2);
        }
        interrupt::resize(&mut plan.entries, total, (0, 0));
        let (mut rest, mut cursors) =
            (&mut plan.entries[..], counts.iter().map(|_| Vec::with_capacity(columns)).collect::<Vec<_>>());
        for column in 0..columns {
            for (cursors, counts) in cursors.iter_mut().zip(&counts) {
                cursors.push(rest.split_off_mut(..counts[column] as usize).unwrap_or_default().iter_mut());
            }
        }
        self.run.map(true, shares().zip(cursors), |run, (groups, mut cursors)| {
            for group in groups {
                run.tick(self.drafts[group].columns.len())?;
                entries_of(group).for_each(|(column, term)| {
                    if let Some(entry) = cursors[column].next() {
                        *entry = (group as u32, term);
                        prefetch(std::ptr::from_ref(entry).wrapping_add(8));
                    }
                });
            }
            Ok(())
        })?;
        Ok(())
    }
}
