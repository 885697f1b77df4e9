//! Gradings as a user gives them: several at once, with weights and degrees of any sign.

use super::{Grading, Monomials};
use crate::runtime::interrupt;
use std::sync::Arc;

/// The weights of the variables in each grading.
#[derive(Debug, PartialEq, Eq)]
pub struct Weights {
    pub parts: Vec<Vec<i64>>,
    /// The combination of the gradings that is the *total* degree. It is positive on every variable.
    heft: Vec<i64>,
}

fn dot(a: impl IntoIterator<Item = i64>, b: &[i64]) -> i64 {
    a.into_iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Weights {
    /// The total degree is the first grading if that is positive. Otherwise it is their sum, to which the
    /// degree of each variable is added while that has no positive weight. `None` if this does not end.
    pub fn new(parts: Vec<Vec<i64>>) -> Option<Self> {
        let is_positive = parts.first()?.iter().all(|&weight| weight > 0);
        let heft = (0..parts.len()).map(|index| i64::from(index == 0 || !is_positive)).collect();
        let mut weights = Self { parts, heft };
        for _ in 0..1 << 12 {
            let total = weights.total();
            let Some(variable) = total.iter().position(|&weight| weight <= 0) else {
                return total.iter().all(|&weight| weight <= Grading::WEIGHT).then_some(weights);
            };
            weights.heft.iter_mut().zip(&weights.parts).for_each(|(factor, part)| *factor += part[variable]);
        }
        None
    }

    /// One positive grading, with the weights of a [`Grading`].
    pub fn single(weights: &[i64], variables: usize) -> Self {
        Self { parts: vec![if weights.is_empty() { vec![1; variables] } else { weights.to_vec() }], heft: vec![1] }
    }

    fn total(&self) -> Vec<i64> {
        interrupt::tick(self.parts.len() * self.parts[0].len());
        (0..self.parts[0].len()).map(|variable| dot(self.parts.iter().map(|part| part[variable]), &self.heft)).collect()
    }

    pub fn total_of(&self, degree: &[i64]) -> i64 {
        dot(degree.iter().copied(), &self.heft)
    }
}

/// A graded free module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Degrees {
    pub weights: Arc<Weights>,
    /// The degree of each unit vector, with one number for each grading.
    pub rows: Vec<i64>,
}

impl Degrees {
    /// Degrees of the rows that make the columns homogeneous. In each block of the matrix, the least is 0.
    pub fn fitting(weights: &Arc<Weights>, rank: usize, columns: &[&Monomials]) -> Option<Self> {
        let parts = weights.parts.iter().map(|part| Grading::balanced(part, rank, columns));
        let parts: Vec<_> = parts.collect::<Option<_>>()?;
        let rows = (0..rank as u32).flat_map(|row| parts.iter().map(move |part| part.shift(row)));
        let degrees = Self { weights: weights.clone(), rows: interrupt::collect(rows) };
        columns.iter().all(|column| degrees.is_homogeneous(column)).then_some(degrees)
    }

    pub fn with_rows(&self, rows: impl IntoIterator<Item = i64>) -> Self {
        Self { weights: self.weights.clone(), rows: interrupt::collect(rows) }
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, i64> {
        self.rows.chunks_exact(self.weights.parts.len())
    }

    pub fn rank(&self) -> usize {
        self.iter().len()
    }

    pub fn row(&self, position: usize) -> &[i64] {
        &self.rows[position * self.weights.parts.len()..][..self.weights.parts.len()]
    }

    /// The degree of one monomial of a list.
    pub fn of<'a>(&'a self, list: &'a Monomials, index: usize) -> impl Iterator<Item = i64> + 'a {
        self.weights.parts.iter().zip(self.row(list.position(index) as usize)).map(move |(part, &shift)| {
            let mut degree = shift;
            list.for_each_power(index, |variable, exponent| degree += part[variable] * i64::from(exponent));
            degree
        })
    }

    pub fn is_homogeneous(&self, column: &Monomials) -> bool {
        let first: Vec<_> = (0..column.len().min(1)).flat_map(|index| self.of(column, index)).collect();
        (1..column.len()).all(|index| {
            interrupt::tick(self.weights.parts.len() * column.variables());
            self.of(column, index).eq(first.iter().copied())
        })
    }

    /// The source of a map with these columns. A zero column has the degree 0.
    pub fn source(&self, columns: &[&Monomials]) -> Self {
        let degree = |column: &&Monomials| match column.len() {
            0 => vec![0; self.weights.parts.len()],
            _ => self.of(column, 0).collect(),
        };
        self.with_rows(columns.iter().flat_map(degree))
    }

    /// The source of a map whose columns have these heads.
    pub fn of_heads(&self, heads: &Monomials) -> Self {
        self.with_rows((0..heads.len()).flat_map(|index| self.of(heads, index)))
    }

    pub fn selected(&self, positions: impl IntoIterator<Item = usize>) -> Self {
        self.with_rows(positions.into_iter().flat_map(|position| self.row(position)).copied())
    }

    pub fn dual(&self) -> Self {
        self.with_rows(self.rows.iter().map(|degree| -degree))
    }

    /// The positions of the second factor change fastest.
    pub fn tensor(&self, other: &Self) -> Self {
        let pairs = self.iter().flat_map(|own| other.iter().flat_map(move |theirs| own.iter().zip(theirs)));
        self.with_rows(pairs.map(|(a, b)| a + b))
    }

    /// The least total degree of a unit vector.
    pub fn least(&self) -> i64 {
        self.iter().map(|row| self.weights.total_of(row)).min().unwrap_or(0)
    }

    /// The total degree, less [`Degrees::least`].
    pub fn total(&self) -> Grading {
        let (mut weights, least) = (self.weights.total(), self.least());
        if weights.iter().all(|&weight| weight == 1) {
            weights.clear();
        }
        Grading { weights, shifts: interrupt::collect(self.iter().map(|row| self.weights.total_of(row) - least)) }
    }
}
