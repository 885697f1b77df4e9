//! Symbolic preprocessing: finds a reducer for every monomial that can occur, and makes the plan.

use super::divisors::Divisors;
use super::plan::{Group, NONE, Plan, Source};
use super::simd::prefetch;
use crate::error::{Result, ensure};
use crate::groebner::heads::Heads;
use crate::monomial::{Id, Table};
use crate::random::Map;
use crate::run::Run;

/// Where a vector's coefficients are: all of an input, or the tail of a basis element.
#[derive(Clone, Copy)]
pub struct Place {
    pub panel: u32,
    pub member: u8,
    /// The panel's first monomial that the member has.
    pub start: u32,
}

/// What F4 knows of its vectors, apart from their coefficients.
pub struct Shapes<'a> {
    pub table: Table<'a>,
    pub heads: Heads,
    pub places: Vec<Place>,
    /// The monomials of each panel, in decreasing order for a basis element's.
    pub supports: Vec<Vec<Id>>,
    /// Terms of a higher degree are dropped.
    pub cut: Option<i64>,
    /// For each monomial, its index in the matrix under way, or `NONE`.
    marks: Vec<u32>,
}

impl<'a> Shapes<'a> {
    pub fn new(table: Table<'a>, rank: usize, cut: Option<i64>) -> Self {
        Self { table, heads: Heads::new(rank), places: Vec::new(), supports: Vec::new(), cut, marks: Vec::new() }
    }
}

struct Draft {
    panel: u32,
    multiplier: Id,
    /// The indices of the products, from the panel's last monomial backwards.
    columns: Vec<u32>,
    /// Members, each with the index of its head.
    reducers: Vec<(u8, u32)>,
    /// Members, each with its index among the sources.
    sources: Vec<(u8, u32)>,
}

pub struct Builder<'a, 'b> {
    run: &'a Run<'a>,
    shapes: &'a mut Shapes<'b>,
    drafts: Vec<Draft>,
    index: Map<u64, u32>,
    /// The monomials so far, and whether each has its reducer.
    monomials: Vec<Id>,
    reduced: Vec<bool>,
    /// For each source, the index of its head.
    heads: Vec<u32>,
    products: Vec<Id>,
}

impl<'a, 'b> Builder<'a, 'b> {
    pub fn new(run: &'a Run, shapes: &'a mut Shapes<'b>) -> Self {
        let (drafts, index, monomials, reduced, heads, products) = Default::default();
        Self { run, shapes, drafts, index, monomials, reduced, heads, products }
    }

    #[inline]
    fn column(&mut self, id: Id) -> u32 {
        let marks = &mut self.shapes.marks;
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
    fn group(&mut self, multiplier: Id, place: Place) -> Result<&mut Draft> {
        let key = u64::from(multiplier) << 32 | u64::from(place.panel);
        let group = *self.index.entry(key).or_insert(self.drafts.len() as u32) as usize;
        if group == self.drafts.len() {
            self.drafts.push(Draft {
                panel: place.panel,
                multiplier,
                columns: Vec::new(),
                reducers: Vec::new(),
                sources: Vec::new(),
            });
        }
        let mut columns = std::mem::take(&mut self.drafts[group].columns);
        let end = self.shapes.supports[place.panel as usize].len() - columns.len();
        let terms = end.min(place.start as usize)..end;
        let (shapes, mut products) = (&mut *self.shapes, std::mem::take(&mut self.products));
        let mut monomials = &shapes.supports[place.panel as usize][terms.clone()];
        if let Some(room) = shapes.cut.map(|cut| cut - shapes.table.degree(multiplier)) {
            // Degrees rise along a vector under the orders that allow a cut.
            monomials = &monomials[..monomials.partition_point(|&id| shapes.table.degree(id) <= room)];
            columns.resize(columns.len() + terms.len() - monomials.len(), NONE);
        }
        self.run.tick(16)?;
        shapes.table.products(self.run, multiplier, monomials, &mut products)?;
        columns.extend(products.iter().rev().map(|&product| self.column(product)));
        self.products = products;
        self.drafts[group].columns = columns;
        Ok(&mut self.drafts[group])
    }

    fn multiplier(&mut self, monomial: Id, element: u32) -> Result<(Id, Place)> {
        let shapes = &mut *self.shapes;
        Ok((shapes.table.quotient(monomial, shapes.heads[element].monomial)?, shapes.places[element as usize]))
    }

    /// Makes a multiple of a basis element the reducer of a monomial that has none yet.
    pub fn reducer(&mut self, monomial: Id, element: u32) -> Result<()> {
        let (column, (multiplier, place)) = (self.column(monomial), self.multiplier(monomial, element)?);
        self.reduced[column as usize] = true;
        self.group(multiplier, place)?.reducers.push((place.member, column));
        Ok(())
    }

    /// Adds the multiple of a basis element with the given head as a source.
    pub fn multiple(&mut self, monomial: Id, element: u32) -> Result<()> {
        let tail = self.multiplier(monomial, element)?;
        self.source(Some(monomial), Some(tail))
    }

    /// Adds a source: a monomial plus a multiple of a stored vector.
    pub fn source(&mut self, head: Option<Id>, tail: Option<(Id, Place)>) -> Result<()> {
        let (index, head) = (self.heads.len() as u32, head.map_or(NONE, |id| self.column(id)));
        self.heads.push(head);
        if let Some((multiplier, place)) = tail {
            self.group(multiplier, place)?.sources.push((place.member, index));
        }
        Ok(())
    }

    /// Returns the plan and the monomials of its free columns.
    pub fn finish(mut self) -> Result<(Plan, Vec<Id>)> {
        let (mut next, mut divisors) = (0, Divisors::default());
        while let Some(&monomial) = self.monomials.get(next) {
            let Shapes { table, heads, .. } = &*self.shapes;
            if !self.reduced[next]
                && let Some(element) = divisors.best(self.run, table, heads, monomial)?
            {
                self.reducer(monomial, element)?;
            }
            next += 1;
        }
        let rows = self.heads.len() + self.reduced.iter().filter(|&&reduced| reduced).count();
        ensure!(rows + self.monomials.len() < NONE as usize, Limit, "a matrix has over 2^32 rows and columns");
        self.run.report(|progress| (progress.rows, progress.columns) = (rows, self.monomials.len()));
        self.shapes.table.sort(&mut self.monomials);
        let mut ranks = vec![0; self.monomials.len()];
        for (rank, &id) in self.monomials.iter().enumerate() {
            ranks[std::mem::replace(&mut self.shapes.marks[id as usize], NONE) as usize] = rank as u32;
        }
        // Groups of one size in a row keep the sweep's inner loop predictable, and neighbouring
        // heads keep its slots in the cache.
        let first_head = |draft: &Draft| draft.reducers.iter().map(|&(_, column)| ranks[column as usize]).min();
        self.drafts.sort_by_cached_key(|draft| (draft.reducers.len() + draft.sources.len(), first_head(draft)));
        let (mut plan, free) = self.assign_slots(&ranks);
        self.transpose(&mut plan, &ranks)?;
        Ok((plan, free))
    }

    fn assign_slots(&mut self, ranks: &[u32]) -> (Plan, Vec<Id>) {
        let sources = vec![Source { slot: NONE, head: NONE }; self.heads.len()];
        let mut plan = Plan { targets: vec![NONE; ranks.len()], sources, ..Plan::default() };
        for (owner, draft) in self.drafts.iter_mut().enumerate() {
            let first = plan.slots() as u32;
            draft.reducers.sort_unstable_by_key(|&(_, column)| ranks[column as usize]);
            for &(member, column) in &draft.reducers {
                plan.targets[ranks[column as usize] as usize] = plan.slots() as u32;
                plan.members.push(member);
            }
            for &(member, source) in &draft.sources {
                plan.sources[source as usize].slot = plan.slots() as u32;
                plan.members.push(member);
            }
            plan.owners.resize(plan.slots(), owner as u32);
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
        plan.ends = self.run.filled(0, targets.len())?;
        plan.targets = targets;
        // Each thread counts and places the entries of its own groups.
        let share = self.drafts.len().div_ceil(if entries > 1 << 17 { self.run.threads().min(4) } else { 1 }).max(1);
        let columns = plan.targets.len();
        let counts = self.run.map(
            true,
            self.drafts.chunks_mut(share).zip(plan.groups.chunks(share)),
            |run, (drafts, groups)| {
                let mut counts = run.filled(0, columns)?;
                for (draft, group) in drafts.iter_mut().zip(groups) {
                    run.tick(draft.columns.len())?;
                    let offset = (group.slots.start as usize * tiles / slots as usize) as u32 * free;
                    for column in draft.columns.iter_mut().filter(|column| **column != NONE) {
                        let place = places[*column as usize];
                        *column = if place < pivots { place } else { place + offset };
                        counts[*column as usize] += 1;
                    }
                }
                Ok(counts)
            },
        )?;
        let mut total = 0;
        for (column, end) in plan.ends.iter_mut().enumerate() {
            total += counts.iter().map(|counts: &Vec<usize>| counts[column]).sum::<usize>();
            *end = total;
        }
        plan.entries = self.run.filled((0, 0), total)?;
        let (mut rest, mut shares) =
            (&mut plan.entries[..], counts.iter().map(|_| Vec::with_capacity(columns)).collect::<Vec<_>>());
        for column in 0..columns {
            shares.iter_mut().zip(&counts).for_each(|(share, counts)| {
                share.push(rest.split_off_mut(..counts[column]).unwrap_or_default().iter_mut())
            });
        }
        let supports = &self.shapes.supports;
        self.run.map(
            true,
            self.drafts.chunks(share).zip(shares).enumerate(),
            |run, (index, (drafts, mut columns))| {
                for (group, draft) in ((index * share) as u32..).zip(drafts) {
                    run.tick(draft.columns.len())?;
                    let terms = (0..supports[draft.panel as usize].len() as u32).rev();
                    for (&column, term) in draft.columns.iter().zip(terms) {
                        if let Some(entry) = columns.get_mut(column as usize).and_then(Iterator::next) {
                            *entry = (group, term);
                            prefetch(std::ptr::from_ref(entry).wrapping_add(8));
                        }
                    }
                }
                Ok(())
            },
        )?;
        Ok(())
    }
}
