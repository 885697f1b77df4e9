//! Fills the frame a level and a degree at a time, and reads off the constant entries which generators cancel.
//!
//! A syzygy is its head, less the quotients of reducing the head's image to zero. Since the remainder is
//! known, a term that no head divides is dropped at once (Eröcal, Motsak, Schreyer and Steenpaß, "Refined
//! algorithms to compute syzygies"). Every tail is then free of multiples of the heads.

use super::frame::{Known, Level};
use super::graph::{Graph, Multiple, Pairs, Rule};
use super::pivots::System;
use super::rows::{Numbers, Row, Term};
use crate::monomial::{Degrees, Grading, Id, Monomials, Table};
use crate::runtime::context::Phase;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

/// What becomes of a generator in the minimal resolution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Kept,
    /// The next level expresses it by others.
    Boundary,
    /// It expresses one of the level before.
    Cancelling,
}

pub struct Complex<'a, N: Numbers> {
    pub(super) run: &'a Run<'a>,
    pub(super) numbers: &'a N,
    pub(super) table: Table<'a>,
    pub(super) products: Pairs,
    pub(super) one: Id,
    /// The first is that of the basis.
    pub(super) levels: Vec<Level>,
    /// For each generator, its image with the head first; or nothing, if that is not known.
    pub(super) rows: Vec<Vec<Row<N::Value>>>,
    pub roles: Vec<Vec<Role>>,
    /// The index in the basis of each generator of the first level.
    pub(super) origins: Vec<usize>,
    /// The levels that are wanted. One more shows what cancels in the last.
    pub(super) length: usize,
}

/// Reduces by the images of one level, and names each reducer.
struct Syzygies<'a, V>(&'a Level, &'a [Row<V>], Id);

impl<'a, V> Rule<'a, V> for Syzygies<'a, V> {
    #[inline]
    fn admits(&self, mask: u64, position: u32) -> bool {
        mask & self.0.mask(position) != 0
    }

    #[inline]
    fn node(&self, table: &mut Table, term: Term) -> Result<Option<(Option<Term>, Multiple<'a, V>)>> {
        let Some(position) = self.0.divisor(table, term) else { return Ok(None) };
        let monomial = table.quotient(term.monomial, self.0.heads[position as usize].monomial)?;
        let tail = if monomial == self.2 { &[] } else { &self.1[position as usize][1..] };
        Ok(Some((Some(Term { position, monomial }), (monomial, tail))))
    }
}

/// A reduced basis of a graded module: the monomials of each element, and its coefficients.
pub type Input<'a, V> = Vec<(&'a Monomials, Vec<V>)>;

impl<'a, N: Numbers> Complex<'a, N> {
    /// The frame. The table has the weights, and the order in which the terms of the results are wanted.
    ///
    /// A variable that is in no head is regular on the quotient. Unless the maps are wanted, it is set to zero.
    pub async fn new(
        (run, numbers, mut table): (&'a Run<'a>, &'a N, Table<'a>),
        basis: Input<'_, N::Value>,
        grading: &Grading,
        (length, wants_maps): (usize, bool),
    ) -> Result<Self> {
        let (mut unused, mut rows) = (vec![!wants_maps; table.order.variables], Vec::new());
        basis.iter().for_each(|element| element.0.for_each_power(0, |variable, _| unused[variable] = false));
        for (monomials, values) in basis {
            let mut row = interrupt::array(values.len());
            for (index, value) in values.into_iter().enumerate().filter(|own| monomials.is_free_of(own.0, &unused)) {
                let mut monomial = monomials.at(index).into_owned();
                let position = std::mem::take(&mut monomial[0]);
                run.work(60 + monomial.len())?;
                row.push((Term { position, monomial: table.intern(&monomial)? }, value));
            }
            interrupt::push(&mut rows, row);
        }
        let heads = interrupt::collect(rows.iter().map(|row| row[0].0));
        let (first, origins) = Level::first(&table, &heads, |position| grading.shift(position));
        let (mut levels, mut known) = (vec![first], Known::default());
        while levels.len() <= length && !levels[levels.len() - 1].heads.is_empty() {
            run.enter(Phase::Resolution);
            run.report(|progress| (progress.level, progress.degree) = (levels.len() + 1, 0));
            levels.push(levels[levels.len() - 1].next(run, &mut table, &mut known).await?);
        }
        let roles = levels.iter().map(|level| interrupt::filled(Role::Kept, level.heads.len())).collect();
        let first = interrupt::collect(origins.iter().map(|&index| std::mem::take(&mut rows[index])));
        let later = levels[1..].iter().map(|level| interrupt::filled(Vec::new(), level.heads.len()));
        let (rows, one) = ([first].into_iter().chain(later).collect(), table.one(0)?);
        Ok(Self { run, numbers, table, products: Pairs::new(), one, levels, rows, roles, origins, length })
    }

    /// The number of generators in the frame.
    pub fn size(&self) -> usize {
        self.roles.iter().map(Vec::len).sum()
    }

    /// For each level, and one more, the degree up to which its images are needed, if those of the
    /// chosen degrees are. An image takes only those of lower degrees in the level before.
    pub(super) fn needed(&self, is_chosen: impl Fn(usize, i64, &[u32]) -> bool) -> Vec<i64> {
        let mut needed = vec![i64::MIN; self.levels.len() + 1];
        for (index, level) in self.levels.iter().enumerate().skip(1).rev() {
            let own = level.by_degree.iter().rfind(|(degree, elements)| is_chosen(index, **degree, elements));
            needed[index] = own.map_or(i64::MIN, |own| *own.0).max(needed[index + 1].saturating_sub(1));
        }
        needed
    }

    pub(super) fn report(&self, level: usize, degree: i64, rows: usize) {
        self.run.enter(Phase::Resolution);
        self.run.report(|progress| (progress.level, progress.degree, progress.rows) = (level + 1, degree, rows));
    }

    /// Computes the images of some generators of one degree.
    pub(super) async fn fill(&mut self, level: usize, degree: i64, elements: &[u32]) -> Result<()> {
        self.report(level, degree, elements.len());
        let ([.., before], [own, ..]) = self.rows.split_at_mut(level) else { unreachable!("the basis is given") };
        let head = |element: u32| self.levels[level].heads[element as usize];
        let sources =
            elements.iter().map(|&element| head(element)).map(|own| (own.monomial, &before[own.position as usize][..]));
        let rule = Syzygies(&self.levels[level - 1], before, self.one);
        let graph =
            Graph::new(self.run, (&mut self.table, &mut self.products), &rule, interrupt::collect(sources)).await?;
        self.run.report(|progress| progress.columns = graph.outputs.len());
        for (&element, line) in elements.iter().zip(graph.flow(self.run, self.numbers, N::ONE).await?) {
            self.run.work(60 + 4 * line.len())?;
            let mut row = interrupt::array(1 + line.len());
            row.push((head(element), N::ONE));
            row.extend(line.into_iter().map(|(column, value)| (graph.outputs[column as usize].1, value)));
            own[element as usize] = row;
        }
        Ok(())
    }

    /// Pairs off generators of one degree with those of the level before, by the constants in their images.
    async fn cancel(&mut self, level: usize, degree: i64, elements: &[u32]) -> Result<()> {
        let Some(earlier) = self.levels[level - 1].by_degree.get(&degree) else { return Ok(()) };
        let open = earlier.iter().copied().filter(|&element| self.roles[level - 1][element as usize] == Role::Kept);
        let (open, mut columns) = (interrupt::collect(open), interrupt::filled(None, self.roles[level - 1].len()));
        (0..).zip(&open).for_each(|(column, &element)| columns[element as usize] = Some(column));
        let constants = |&element: &u32| {
            let row = &self.rows[level][element as usize];
            let terms = row.iter().filter(|term| term.0.monomial == self.one);
            let mut line: Vec<_> =
                terms.filter_map(|(term, value)| Some((columns[term.position as usize]?, value.clone()))).collect();
            line.sort_unstable_by_key(|entry| entry.0);
            self.run.work(20 + row.len() + 20 * line.len()).map(|()| line)
        };
        let (candidates, width) = (&interrupt::try_collect(elements.iter().map(constants))?, open.len());
        let system = System { candidates, others: &[], pivotal: width, width, wants_tails: false };
        let solved = system.solve(self.run, self.numbers).await?;
        solved.lines.iter().for_each(|&line| self.roles[level][elements[line] as usize] = Role::Cancelling);
        solved.columns.iter().for_each(|&own| self.roles[level - 1][open[own as usize] as usize] = Role::Boundary);
        Ok(())
    }

    /// Finds the roles. Unless the maps are wanted, each level's images are dropped after use.
    pub async fn split(&mut self, wants_maps: bool) -> Result<()> {
        let needed = self.needed(|level, degree, _| self.levels[level - 1].by_degree.contains_key(&degree));
        for (level, highest) in needed.into_iter().enumerate().take(self.levels.len()).skip(1) {
            for (degree, elements) in self.levels[level].by_degree.clone().range(..=highest) {
                self.fill(level, *degree, elements).await?;
                self.cancel(level, *degree, elements).await?;
            }
            if !wants_maps {
                self.rows[level - 1].clear();
            }
            if !self.roles[level - 1].contains(&Role::Kept) {
                self.roles.truncate(level);
                break;
            }
        }
        Ok(())
    }

    /// The generators that are kept, in each level that has some. Low degrees come first.
    pub(super) fn kept(&self) -> Vec<Vec<usize>> {
        let kept = |(level, roles): (&Level, &Vec<Role>)| {
            let elements = level.by_degree.values().flatten().map(|&element| element as usize);
            interrupt::collect(elements.filter(|&element| roles[element] == Role::Kept))
        };
        self.levels.iter().zip(&self.roles).take(self.length).map(kept).take_while(|own| !own.is_empty()).collect()
    }

    /// The free modules of the minimal resolution, after the one that holds the basis.
    pub fn modules(&self, ambient: &Degrees) -> Vec<Degrees> {
        let mut whole = ambient.clone();
        let module = |(level, kept): (&Level, Vec<usize>)| {
            whole = whole.of_heads(&level.export(&self.table));
            whole.selected(kept)
        };
        self.levels.iter().zip(self.kept()).map(module).collect()
    }
}
