//! What F4 knows of its vectors apart from their coefficients, and how it names the rows of a matrix.

use super::divisors::Divisors;
use crate::engine::heads::{Head, Heads};
use crate::monomial::{Id, Table};

/// Where a vector's coefficients are: all of an input, or the tail of a basis element.
#[derive(Clone, Copy)]
pub struct Place {
    pub panel: u32,
    pub member: u8,
    /// The panel's first monomial that the member has.
    pub start: u32,
}

/// A vector that is to be reduced.
#[derive(Clone, Copy)]
pub enum Wanted {
    /// A basis element: its head stays, and its tail is reduced.
    Element(u32),
    /// A stored vector, by its panel.
    Stored(u32),
    Monomial(Id),
    /// The multiple of a basis element that has this head.
    Multiple(Id, u32),
}

/// What a matrix starts from.
#[derive(Default)]
pub struct Rows {
    pub sources: Vec<Wanted>,
    /// Monomials that must be reduced by these elements.
    pub reducers: Vec<(Id, u32)>,
    /// If present, no reducer may have a term of a higher degree.
    pub sugar: Option<i64>,
}

impl Rows {
    /// The greatest écart of a reducer for a monomial of this degree; `None` if there may be no reducer.
    #[inline]
    pub fn allowance(&self, degree: i64) -> Option<u32> {
        self.sugar.map_or(Some(u32::MAX), |sugar| (sugar >= degree).then(|| (sugar - degree).min(1 << 31) as u32))
    }
}

pub struct Shapes<'a> {
    pub table: Table<'a>,
    pub heads: Heads,
    pub places: Vec<Place>,
    /// The terms in each element's tail.
    pub lengths: Vec<u32>,
    /// The monomials of each panel, in decreasing order for a basis element's.
    pub supports: Vec<Vec<Id>>,
    /// Terms of a higher degree are dropped.
    pub cut: Option<i64>,
    pub divisors: Divisors,
}

impl<'a> Shapes<'a> {
    pub fn new(table: Table<'a>, cut: Option<i64>) -> Self {
        let (heads, places, lengths, supports, divisors) = Default::default();
        Self { table, heads, places, lengths, supports, cut, divisors }
    }

    /// The stored terms of a source, if it has any.
    pub fn place(&self, source: Wanted) -> Option<Place> {
        match source {
            Wanted::Element(element) | Wanted::Multiple(_, element) => Some(self.places[element as usize]),
            Wanted::Stored(panel) => Some(Place { panel, member: 0, start: 0 }),
            Wanted::Monomial(_) => None,
        }
    }

    /// How many of some terms stay below the cut, if their degrees rise by `raise`.
    #[inline]
    pub fn kept(&self, terms: &[Id], raise: i64) -> usize {
        // Degrees rise along a vector under the orders that allow a cut.
        self.cut.map_or(terms.len(), |cut| terms.partition_point(|&id| self.table.degree(id) + raise <= cut))
    }

    /// Adds an element that is paired with no other.
    pub fn adopt(&mut self, head: Head, place: Place, length: usize) {
        self.lengths.push(length as u32);
        self.places.push(place);
        self.heads.push(&self.table, head);
    }
}
