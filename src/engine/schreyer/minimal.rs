//! The minimal maps, once the roles are known.
//!
//! The cancelling generators of a level express the boundaries of the level before by the generators that are
//! kept, one degree after another. A minimal map is the image of a kept generator with those put in, and
//! with the cancelling generators of the level before left out.

use super::complex::{Complex, Role};
use super::graph::{Graph, Multiple, Rule};
use super::pivots::System;
use super::rows::{Line, Numbers, Row, Term};
use crate::monomial::{Id, Monomials, Table};
use crate::runtime::error::{Result, ensure};
use crate::runtime::interrupt;
use crate::runtime::limits;
use std::cmp::Ordering;

/// Replaces each multiple of a boundary of a lower degree.
struct Substitution<'a, V> {
    roles: &'a [Role],
    tails: &'a [Row<V>],
    one: Id,
}

impl<'a, V> Rule<'a, V> for Substitution<'a, V> {
    #[inline]
    fn admits(&self, _: u64, position: u32) -> bool {
        self.roles[position as usize] != Role::Cancelling
    }

    fn node(&self, _: &mut Table, term: Term) -> Result<Option<(Option<Term>, Multiple<'a, V>)>> {
        Ok(Some(match self.roles[term.position as usize] == Role::Boundary && term.monomial != self.one {
            true => (None, (term.monomial, &self.tails[term.position as usize][..])),
            false => (Some(term), (self.one, &[][..])),
        }))
    }
}

/// The monomials of a column, in decreasing order with the positions last, and its coefficients.
pub type Column<T> = (Monomials, Vec<T>);

pub struct Maps<T> {
    /// The elements of the basis that are minimal generators.
    pub generators: Vec<usize>,
    pub later: Vec<Vec<Column<T>>>,
}

impl<N: Numbers> Complex<'_, N> {
    /// `None` if the roles do not suit these numbers, which can happen only if they were found for others.
    pub async fn maps<T: Send>(&mut self, convert: impl Fn(N::Value) -> T + Sync) -> Result<Option<Maps<T>>> {
        let (kept, mut later) = (self.kept(), Vec::new());
        let needed = self.needed(|level, _, elements| {
            level < kept.len() && elements.iter().any(|&element| self.roles[level][element as usize] == Role::Kept)
        });
        for level in 1..kept.len() {
            ensure!(kept[level].len() <= limits::RANK, Limit, "a Betti number is over the limit of {}", limits::RANK);
            for (&degree, elements) in self.levels[level].by_degree.clone().range(..=needed[level]) {
                let is_needed = |&element: &u32| {
                    self.rows[level][element as usize].is_empty()
                        && (degree < needed[level + 1] || self.roles[level][element as usize] != Role::Boundary)
                };
                self.fill(level, degree, &interrupt::collect(elements.iter().copied().filter(is_needed))).await?;
            }
            self.rows[level - 1] = Vec::new();
            let mut places = interrupt::filled(0, self.roles[level - 1].len());
            (0..).zip(&kept[level - 1]).for_each(|(place, &element)| places[element] = place);
            let Some(mut rows) = self.images(level, kept[level].len(), &places).await? else { return Ok(None) };
            let (table, terms) = (&self.table, rows.iter().map(Vec::len).sum::<usize>());
            let export = |row: &mut Row<N::Value>| {
                let mut monomials = Monomials::with_capacity(table.order.variables, row.len());
                row.iter().for_each(|(term, _)| {
                    table.export_at(term.monomial, places[term.position as usize], &mut monomials)
                });
                (monomials, interrupt::collect(std::mem::take(row).into_iter().map(|term| convert(term.1))))
            };
            self.run.spend(terms * (15 + table.order.variables.min(64)));
            let parts = self.run.map(terms > 20_000, rows.chunks_mut(16), |_, rows| {
                Ok(rows.iter_mut().map(&export).collect::<Vec<_>>())
            })?;
            later.push(interrupt::collect(parts.into_iter().flatten()));
        }
        let generators = kept.first().into_iter().flatten().map(|&element| self.origins[element]).collect();
        Ok(Some(Maps { generators, later }))
    }

    /// The sorted minimal images of the kept generators of a level, of which there are `count`.
    async fn images(&mut self, level: usize, count: usize, places: &[u32]) -> Result<Option<Vec<Row<N::Value>>>> {
        let (run, roles, own_roles, rows) = (self.run, &self.roles[level - 1], &self.roles[level], &self.rows[level]);
        let (mut tails, mut images) = (interrupt::filled(Vec::new(), roles.len()), interrupt::array(count));
        let is_boundary = |term: &Term| roles[term.position as usize] == Role::Boundary;
        let compare = |table: &Table, a: &Term, b: &Term| -> Ordering {
            table.compare(b.monomial, a.monomial).then(places[a.position as usize].cmp(&places[b.position as usize]))
        };
        for (&degree, elements) in &self.levels[level].by_degree {
            if images.len() == count {
                break;
            }
            self.report(level, degree, elements.len());
            let with_role = |role| {
                let own = elements.iter().filter(move |&&element| own_roles[element as usize] == role);
                own.map(|&element| &rows[element as usize][..])
            };
            let is_direct =
                interrupt::collect(with_role(Role::Kept).map(|row| !row.iter().any(|term| is_boundary(&term.0))));
            let indirect = with_role(Role::Kept).zip(&is_direct).filter(|own| !own.1).map(|own| own.0);
            let (wants_tails, pivotal) = (images.len() + is_direct.len() < count, with_role(Role::Cancelling).count());
            let sources = interrupt::collect(with_role(Role::Cancelling).chain(indirect).map(|row| (self.one, row)));
            let mut remainders = Vec::new().into_iter();
            if sources.len() > pivotal || (wants_tails && pivotal > 0) {
                let rule = Substitution { roles, tails: &tails, one: self.one };
                let mut graph = Graph::new(run, (&mut self.table, &mut self.products), &rule, sources).await?;
                interrupt::sort(&mut graph.outputs, |(_, a), (_, b)| {
                    is_boundary(b).cmp(&is_boundary(a)).then_with(|| compare(&self.table, a, b))
                });
                let lines = graph.flow(run, self.numbers, self.numbers.negated(&N::ONE)).await?;
                let (outputs, (candidates, others)) = (graph.outputs, lines.split_at(pivotal));
                let boundaries = outputs.partition_point(|output| is_boundary(&output.1));
                let system = System { candidates, others, pivotal: boundaries, width: outputs.len(), wants_tails };
                let solved = system.solve(run, self.numbers).await?;
                if solved.columns.len() < pivotal {
                    return Ok(None);
                }
                let named = |line: Line<N::Value>| {
                    run.spend(4 * line.len());
                    interrupt::collect(line.into_iter().map(|(column, value)| (outputs[column as usize].1, value)))
                };
                for (column, tail) in solved.columns.into_iter().zip(solved.tails).take_while(|_| wants_tails) {
                    tails[outputs[column as usize].1.position as usize] = named(tail);
                }
                remainders = interrupt::collect(solved.remainders.into_iter().map(named)).into_iter();
            }
            for (row, is_direct) in with_role(Role::Kept).zip(is_direct) {
                images.push(remainders.by_ref().take(usize::from(!is_direct)).next().unwrap_or_else(|| {
                    let kept = row.iter().filter(|term| roles[term.0.position as usize] == Role::Kept);
                    let mut image = interrupt::collect(kept.cloned());
                    run.spend(30 * image.len());
                    interrupt::sort(&mut image, |a, b| compare(&self.table, &a.0, &b.0));
                    image
                }));
            }
            run.pause().await;
        }
        Ok(Some(images))
    }
}
