//! Betti tables, and the invariants that they show.

use super::{Resolution, is_planned, limit};
use crate::algebra::{Matrix, Ring};
use crate::monomial::Degrees;
use crate::operations::Flags;
use crate::route;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure, error};
use crate::runtime::interrupt;
use std::collections::BTreeMap;
use std::fmt;

/// The generators of one degree in one free module of a minimal resolution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BettiEntry {
    /// The index of the free module, from 0.
    pub level: usize,
    /// A number for each grading; none if the module is only local.
    pub degree: Vec<i64>,
    /// How many there are.
    pub count: usize,
}

/// The Betti numbers of a module. They print as a table, with β(i, i + j) in column i and row j.
#[derive(Clone, Debug)]
pub struct Betti {
    ring: Ring,
    entries: Vec<BettiEntry>,
    /// The sums for each row and column of the table.
    cells: BTreeMap<i64, BTreeMap<usize, usize>>,
    totals: Vec<usize>,
    is_whole: bool,
}

impl Betti {
    /// From the rank and the degrees of the rows of the first map, and then of the columns of each.
    fn new(ring: &Ring, modules: Vec<(usize, Option<Degrees>)>, is_of_cokernel: bool, is_whole: bool) -> Self {
        let (entries, cells, totals) = Default::default();
        let mut table = Self { ring: ring.clone(), entries, cells, totals, is_whole };
        for (level, (rank, degrees)) in
            modules.iter().skip(usize::from(!is_of_cokernel)).filter(|own| own.0 > 0).enumerate()
        {
            table.totals.push(*rank);
            let Some(degrees) = degrees else {
                table.entries.push(BettiEntry { level, degree: Vec::new(), count: *rank });
                continue;
            };
            let mut sorted = interrupt::collect(degrees.iter());
            interrupt::sort(&mut sorted, Ord::cmp);
            for alike in sorted.chunk_by(PartialEq::eq) {
                let row = table.cells.entry(degrees.weights.total_of(alike[0]) - level as i64).or_default();
                *row.entry(level).or_default() += alike.len();
                interrupt::push(
                    &mut table.entries,
                    BettiEntry { level, degree: alike[0].to_vec(), count: alike.len() },
                );
            }
        }
        table
    }

    /// The numbers that are not zero, by level and then by degree.
    pub fn entries(&self) -> &[BettiEntry] {
        &self.entries
    }

    fn require_whole(&self, what: &str) -> Result<()> {
        ensure!(self.is_whole, Argument, "{what} needs the whole resolution, and this one was cut at its length");
        Ok(())
    }

    /// The last level; −1 for the zero module.
    pub fn projective_dimension(&self) -> Result<i64> {
        self.require_whole("the projective dimension").map(|()| self.totals.len() as i64 - 1)
    }

    /// The Castelnuovo–Mumford regularity: the last row of the table.
    pub fn regularity(&self) -> Result<i64> {
        self.require_whole("the regularity")?;
        let missing = || error!(Argument, "the regularity needs a graded module that is not zero");
        self.cells.last_key_value().map(|row| *row.0).ok_or_else(missing)
    }

    /// The depth at the origin, by the formula of Auslander and Buchsbaum.
    pub fn depth(&self) -> Result<i64> {
        ensure!(
            !self.ring.0.is_quotient,
            Unsupported,
            "the depth needs a ring without relations: add them to the module"
        );
        self.require_whole("the depth")?;
        ensure!(!self.totals.is_empty(), Argument, "the depth needs a module that is not zero");
        Ok((self.ring.variables().len() + 1 - self.totals.len()) as i64)
    }
}

impl fmt::Display for Betti {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A longer run of empty rows is left out.
        const GAP: i64 = 8;
        let line = |label: String, cell: &dyn Fn(usize) -> Option<usize>| {
            (
                label,
                (0..self.totals.len())
                    .map(|level| cell(level).map_or(".".into(), |own| own.to_string()))
                    .collect::<Vec<_>>(),
            )
        };
        let mut lines = vec![line(String::new(), &Some), line("total:".into(), &|level| Some(self.totals[level]))];
        let mut next = None;
        for (&row, cells) in &self.cells {
            let empty = next.replace(row + 1).filter(|next| row - next <= GAP).unwrap_or(row)..row;
            lines.extend(empty.map(|row| line(format!("{row}:"), &|_| None)));
            lines.push(line(format!("{row}:"), &|level| cells.get(&level).copied()));
        }
        let margin = lines.iter().map(|line| line.0.len()).max().unwrap_or(0);
        for (index, (label, cells)) in lines.iter().enumerate() {
            write!(f, "{}{label:>margin$}", if index > 0 { "\n" } else { "" })?;
            for (level, cell) in cells.iter().enumerate() {
                write!(f, " {cell:>0$}", lines[0].1[level].len().max(lines[1].1[level].len()))?;
            }
        }
        Ok(())
    }
}

fn require_minimal(matrix: &Matrix) -> Result<()> {
    matrix.ring().require_field("a Betti table")?;
    ensure!(
        matrix.ring().has_minimal(matrix.degrees.as_deref()),
        Argument,
        "a Betti table needs homogeneous columns or a local order: declare weights, or homogenise"
    );
    Ok(())
}

impl Resolution {
    /// The Betti numbers, if this is minimal.
    pub fn betti(&self, context: &Context) -> Result<Betti> {
        require_minimal(&self.matrix)?;
        context.call(|_| {
            let source =
                |map: &Matrix| (map.column_count(), map.degrees.as_ref().map(|own| own.source(&map.span().supports())));
            let target = (self.matrix.row_count(), self.matrix.degrees.as_deref().cloned());
            let modules = [target].into_iter().chain(self.maps.iter().map(source)).collect();
            Ok(Betti::new(self.matrix.ring(), modules, self.is_of_cokernel, self.is_whole))
        })
    }
}

impl Matrix {
    /// The Betti numbers of [`Matrix::resolution`], which mostly cost far less than its maps.
    pub fn betti(&self, context: &Context, length: usize, flags: Flags) -> Result<Betti> {
        context.call(|run| {
            let (ring, matrix) = (self.ring(), Resolution::subject(run, self, flags)?);
            require_minimal(&matrix)?;
            let Some(degrees) = matrix.degrees.as_deref().filter(|_| is_planned(ring)) else {
                return Resolution::compute(run, &matrix, length, flags)?.betti(context);
            };
            let steps = route::resolution(
                run,
                ring.algebra(),
                (matrix.span(), degrees),
                (limit(length), false),
                flags.method(),
            )?;
            let is_whole = Resolution::ends(ring, steps.len(), length);
            let modules = [degrees.clone()].into_iter().chain(steps.into_iter().map(|step| step.degrees));
            Ok(Betti::new(
                ring,
                modules.map(|own| (own.rank(), Some(own))).collect(),
                flags.contains(Flags::COKERNEL),
                is_whole,
            ))
        })
    }
}
