//! A finite quotient seen through linear maps: their values at powers of a variable.

use crate::coefficient::finite::{Block, Field, LANES, Narrow};
use crate::engine::f4::multiplication::{Coordinates, Stack, entry};
use crate::runtime::Run;
use crate::runtime::error::Result;

/// Some elements of the quotient, at which a linear map is evaluated. The first are a variable times
/// each standard monomial.
pub struct Transposed {
    field: Narrow,
    dimension: usize,
    /// For each element, a standard monomial, or else a dense one counted on from those.
    sources: Vec<usize>,
    stack: Stack<i32>,
}

impl Transposed {
    pub fn new(run: &Run, field: Narrow, dimension: usize, columns: &[Coordinates], values: &[u64]) -> Result<Self> {
        let (mut dense, mut sources) = (0, Vec::new());
        let count = columns.iter().filter(|column| matches!(column, Coordinates::Values(..))).count();
        run.reserve(4 * count * dimension)?;
        let mut stack = Stack(vec![vec![Block::ZERO; dimension]; count.div_ceil(LANES)]);
        for column in columns {
            match column {
                Coordinates::Unit(row) => sources.push(*row as usize),
                Coordinates::Values(rows, first) => {
                    rows.iter().zip(&values[*first..]).for_each(|(&row, &value)| {
                        stack.0[dense / LANES][row as usize].0[dense % LANES] = field.word(value)
                    });
                    sources.push(dimension + dense);
                    dense += 1;
                }
            }
        }
        Ok(Self { field, dimension, sources, stack })
    }

    /// The map's value at each element, from its values at the standard monomials.
    pub fn apply(&self, run: &Run, map: &[i32]) -> Result<Vec<i32>> {
        let mut values = Vec::new();
        self.apply_into(run, map, &mut Block::zeros(self.stack.0.len()), &mut values).map(|()| values)
    }

    fn apply_into(&self, run: &Run, map: &[i32], products: &mut [Block<i32>], values: &mut Vec<i32>) -> Result<()> {
        products.iter_mut().for_each(Block::clear);
        self.stack.add_to(run, self.field, products, map)?;
        let value =
            |&source: &usize| map.get(source).copied().unwrap_or_else(|| entry(products, source - self.dimension));
        values.clear();
        values.extend(self.sources.iter().map(value));
        Ok(())
    }

    /// ℓ(m·t^k) for the first few k, where t is the variable and m each further element.
    pub fn sequences(&self, run: &Run, mut map: Vec<i32>, length: usize) -> Result<Vec<Vec<i32>>> {
        let mut sequences: Vec<_> = (self.dimension..self.sources.len()).map(|_| Vec::with_capacity(length)).collect();
        let (mut products, mut next) = (Block::zeros(self.stack.0.len()), Vec::new());
        for _ in 0..length {
            self.apply_into(run, &map, &mut products, &mut next)?;
            sequences.iter_mut().zip(next.drain(self.dimension..)).for_each(|(own, word)| own.push(word));
            std::mem::swap(&mut map, &mut next);
        }
        Ok(sequences)
    }
}
