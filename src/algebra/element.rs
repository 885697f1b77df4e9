//! Vectors and matrices that know their ring and shape.

use super::{Ring, Span, Vector};
use crate::monomial::Degrees;
use crate::runtime::error::{Result, ensure};
use crate::runtime::limits;
use std::sync::Arc;

/// A vector in R^r; a polynomial has rank 1. Cloning is cheap.
#[derive(Clone)]
pub struct Element {
    ring: Ring,
    rank: usize,
    vector: Arc<Vector>,
}

/// A list of columns with a row count. The columns generate a module; an ideal has one row.
/// Cloning is cheap.
#[derive(Clone)]
pub struct Matrix {
    ring: Ring,
    rows: usize,
    columns: Arc<Vec<Vector>>,
    /// Of the rows, if they were declared. The columns are then homogeneous.
    pub(crate) degrees: Option<Arc<Degrees>>,
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.rows == other.rows && self.columns == other.columns
    }
}

impl Eq for Matrix {}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.rank == other.rank && self.vector == other.vector
    }
}

impl Eq for Element {}

impl Ring {
    /// Wraps a vector that is sorted and in normal form.
    pub(crate) fn wrap(&self, rank: usize, vector: Vector) -> Element {
        Element { ring: self.clone(), rank, vector: Arc::new(vector) }
    }

    /// Wraps vectors that are sorted and in normal form.
    pub(crate) fn wrap_all(&self, rows: usize, columns: Vec<Vector>) -> Matrix {
        Matrix { ring: self.clone(), rows, columns: Arc::new(columns), degrees: None }
    }

    pub(crate) fn check_rank(rank: usize) -> Result<()> {
        ensure!(rank <= limits::RANK, Limit, "{rank} rows or columns are more than the limit of {}", limits::RANK);
        Ok(())
    }
}

impl Element {
    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of entries.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.vector.is_zero()
    }

    /// The largest term under the ring's order, at its position; zero for zero.
    pub fn leading_term(&self) -> Self {
        let term = self.vector.lead().map(|(monomial, coefficient)| Vector::term(&monomial, coefficient.clone()));
        self.ring.wrap(self.rank, term.unwrap_or_else(|| self.ring.algebra().zero()))
    }

    pub(crate) fn vector(&self) -> &Vector {
        &self.vector
    }

    /// The vector, if this lies in the given free module.
    pub(crate) fn within(&self, ring: &Ring, rank: usize) -> Result<&Vector> {
        ring.expect(&self.ring)?;
        ensure!(self.rank == rank, Mismatch, "an element has rank {}, where rank {rank} is needed", self.rank);
        Ok(&self.vector)
    }
}

impl Matrix {
    /// The matrix with the given columns, each of rank `rows`.
    pub fn new<'a>(ring: &Ring, rows: usize, columns: impl IntoIterator<Item = &'a Element>) -> Result<Self> {
        Ring::check_rank(rows)?;
        let copy = |(index, column): (usize, &Element)| {
            ensure!(
                column.rank == rows,
                Mismatch,
                "column {index} has rank {}, but the matrix has {rows} rows",
                column.rank
            );
            Ring::check_rank(index + 1)?;
            column.within(ring, rows).cloned()
        };
        Ok(ring.wrap_all(rows, columns.into_iter().enumerate().map(copy).collect::<Result<_>>()?))
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of each column.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// One column, counted from 0.
    pub fn column(&self, index: usize) -> Result<Element> {
        let count = self.columns.len();
        ensure!(index < count, Argument, "the column index {index} is out of range: there are {count} columns");
        Ok(self.ring.wrap(self.rows, self.columns[index].clone()))
    }

    /// The columns, in order.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = Element> + '_ {
        self.columns.iter().map(|column| self.ring.wrap(self.rows, column.clone()))
    }

    pub(crate) fn graded(self, degrees: Option<Degrees>) -> Self {
        Self { degrees: degrees.map(Arc::new), ..self }
    }

    pub(crate) fn span(&self) -> Span<'_> {
        Span::new(self.rows, &self.columns)
    }

    /// The columns, if they lie in the given free module.
    pub(crate) fn within(&self, ring: &Ring, rows: usize) -> Result<&[Vector]> {
        ring.expect(&self.ring)?;
        ensure!(self.rows == rows, Mismatch, "a matrix has {} rows, where {rows} are needed", self.rows);
        Ok(&self.columns)
    }

    pub(crate) fn require_ideal(&self, what: &str) -> Result<()> {
        ensure!(self.rows == 1, Mismatch, "{what} needs an ideal, which has one row, but the matrix has {}", self.rows);
        Ok(())
    }
}
