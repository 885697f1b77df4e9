//! A finite quotient seen through linear maps: their values at powers of a variable, and the fractions
//! that these sequences generate.

use crate::coefficient::finite::{Block, Field, LANES, Narrow};
use crate::engine::f4::multiplication::{Coordinates, Stack, entry};
use crate::flint::modular::Univariate;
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
        let mut products = vec![Block::ZERO; self.stack.0.len()];
        self.stack.add_to(run, self.field, &mut products, map)?;
        let value =
            |&source: &usize| map.get(source).copied().unwrap_or_else(|| entry(&products, source - self.dimension));
        Ok(self.sources.iter().map(value).collect())
    }

    /// ℓ(m·t^k) for the first few k, where t is the variable and m each further element.
    pub fn sequences(&self, run: &Run, mut map: Vec<i32>, length: usize) -> Result<Vec<Vec<u64>>> {
        let mut sequences = vec![Vec::with_capacity(length); self.sources.len() - self.dimension];
        for _ in 0..length {
            map = self.apply(run, &map)?;
            sequences
                .iter_mut()
                .zip(map.drain(self.dimension..))
                .for_each(|(own, word)| own.push(self.field.value(word)));
        }
        Ok(sequences)
    }
}

/// Generating series as fractions over f.
pub struct Fractions {
    prime: u64,
    pub polynomial: Univariate,
    /// f′ over the numerator of the first series, modulo f.
    factor: Univariate,
}

fn numerator(prime: u64, polynomial: &Univariate, sequence: &[u64]) -> Univariate {
    let degree = polynomial.len() - 1;
    polynomial.mul(&Univariate::new(prime, sequence[..degree].iter().rev().copied())).lowered(degree)
}

impl Fractions {
    /// For the recurrence f of the first sequence, if that is squarefree and not constant.
    pub fn new(prime: u64, first: &[u64]) -> Option<Self> {
        let polynomial = Some(Univariate::recurrence(prime, first)).filter(|own| own.len() > 1)?;
        let slope = polynomial.derivative();
        // One inverse shows that f is squarefree too.
        let inverse = numerator(prime, &polynomial, first).mul(&slope).remainder(&polynomial).inverse(&polynomial)?;
        let factor = inverse.mul(&slope).remainder(&polynomial).mul(&slope).remainder(&polynomial);
        Some(Self { prime, polynomial, factor })
    }

    pub fn numerator(&self, sequence: &[u64]) -> Univariate {
        numerator(self.prime, &self.polynomial, sequence)
    }

    /// The coefficients of the numerator for each sequence after the first, and then those of f.
    pub fn representation(&self, run: &Run, sequences: &[Vec<u64>]) -> Result<Vec<u64>> {
        let degree = self.polynomial.len() - 1;
        let mut results = Vec::with_capacity(sequences.len() * degree + 1);
        for sequence in &sequences[1..] {
            run.tick(64 * degree)?;
            let product = self.numerator(sequence).mul(&self.factor).remainder(&self.polynomial);
            results.extend((0..degree).rev().map(|degree| product.coefficient(degree)));
        }
        results.extend((0..=degree).rev().map(|degree| self.polynomial.coefficient(degree)));
        Ok(results)
    }
}
