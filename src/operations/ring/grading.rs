//! Gradings: declared for a ring and for the rows of a matrix, or else guessed.

use crate::algebra::{Matrix, Presentation, Ring, Span};
use crate::monomial::{Degrees, Grading, Weights};
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure, error};
use crate::runtime::{interrupt, limits};
use std::sync::Arc;

impl Ring {
    /// The same ring with gradings, each a weight for every variable. Some combination of them must be positive.
    /// The two rings are equal, so their elements mix.
    pub fn with_weights(&self, context: &Context, gradings: &[Vec<i64>]) -> Result<Self> {
        let (variables, most) = (self.variables().len(), Grading::WEIGHT);
        ensure!(!gradings.is_empty(), Argument, "at least one grading is needed");
        ensure!(gradings.len() <= limits::GRADINGS, Limit, "the gradings are over the limit of {}", limits::GRADINGS);
        for weights in gradings {
            ensure!(
                weights.len() == variables,
                Mismatch,
                "{variables} variables need as many weights, not {}",
                weights.len()
            );
            ensure!(
                weights.iter().all(|own| (-most..=most).contains(own)),
                Limit,
                "a weight is over the limit of {most}"
            );
        }
        context.call(|_| {
            let weights = Weights::new(gradings.to_vec()).map(Arc::new);
            let missing =
                || error!(Argument, "no combination of the gradings gives each variable a weight from 1 to {most}");
            ensure!(
                self.is_graded_by(weights.as_ref().ok_or_else(missing)?),
                Argument,
                "the relations of {self} are not homogeneous for these weights"
            );
            Ok(Self(Arc::new(Presentation { weights, ..Presentation::clone(&self.0) })))
        })
    }

    /// The gradings that were declared.
    pub fn weights(&self) -> &[Vec<i64>] {
        self.0.weights.as_ref().map_or(&[], |weights| &weights.parts)
    }

    fn is_graded_by(&self, weights: &Arc<Weights>) -> bool {
        Degrees::fitting(weights, 1, &Span::new(1, &self.0.relations).supports()).is_some()
    }

    /// The declared weights; or else all 1, and then those of the order. They must suit the relations.
    fn candidates(&self) -> Vec<Arc<Weights>> {
        if let Some(weights) = &self.0.weights {
            return Vec::from_iter(self.is_graded_by(weights).then(|| weights.clone()));
        }
        let order = &self.algebra().order;
        let own = order.first_weights(if order.is_global() { 1 } else { -1 }).filter(|own| !own.is_empty());
        let all = [Vec::new()].into_iter().chain(own).map(|own| Arc::new(Weights::single(&own, order.variables)));
        all.filter(|weights| self.is_graded_by(weights)).collect()
    }

    /// Degrees of the rows that make the columns homogeneous.
    pub(crate) fn guess(&self, matrix: Span) -> Option<Degrees> {
        self.candidates().iter().find_map(|weights| Degrees::fitting(weights, matrix.rows, &matrix.supports()))
    }
}

impl Matrix {
    /// The same matrix with degrees for its rows, each with a number for every grading of the ring. If that has
    /// none, every variable has the degree 1. The columns must be homogeneous.
    pub fn with_degrees(&self, context: &Context, degrees: &[i64]) -> Result<Self> {
        let ring = self.ring();
        let weights = ring.0.weights.clone().unwrap_or_else(|| Arc::new(Weights::single(&[], ring.variables().len())));
        let (count, most) = (self.row_count() * weights.parts.len(), i64::from(limits::EXPONENT));
        ensure!(degrees.len() == count, Mismatch, "the rows need {count} degrees, not {}", degrees.len());
        ensure!(degrees.iter().all(|own| (-most..=most).contains(own)), Limit, "a degree is over the limit of {most}");
        context.call(|_| {
            ensure!(ring.is_graded_by(&weights), Argument, "the relations of {ring} are not homogeneous");
            let degrees = Degrees { weights, rows: interrupt::joined([degrees]) };
            match self.span().columns.iter().position(|column| !degrees.is_homogeneous(&column.monomials)) {
                Some(index) => Err(error!(Argument, "column {index} is not homogeneous for these degrees")),
                None => Ok(self.clone().graded(Some(degrees))),
            }
        })
    }

    /// The degrees of the rows and those of the columns, if the matrix is graded. Unless they were declared,
    /// they are guessed. A zero column has the degree 0.
    pub fn degrees(&self, context: &Context) -> Result<Option<(Vec<i64>, Vec<i64>)>> {
        context.call(|_| {
            Ok(self
                .row_degrees()
                .map(|rows| (rows.source(&self.span().supports()).rows, rows.rows))
                .map(|(columns, rows)| (rows, columns)))
        })
    }

    pub(crate) fn row_degrees(&self) -> Option<Degrees> {
        self.degrees.as_deref().cloned().or_else(|| self.ring().guess(self.span()))
    }

    /// Whether the user has said anything about the grading.
    pub(crate) fn has_declared_grading(&self) -> bool {
        self.degrees.is_some() || self.ring().0.weights.is_some()
    }
}
