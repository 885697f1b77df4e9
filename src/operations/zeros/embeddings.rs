//! The zeros over a number field, under each of its embeddings in the complex numbers.
//!
//! With the generators as further variables and their relations as further equations, a zero over QQ is
//! an embedding and a zero under it. Once its box is smaller than the gaps between the embeddings' boxes,
//! it meets just one of those.

use super::boxes::{Boxes, meet};
use super::finite::Finite;
use super::representation::Parametrisation;
use super::{Points, Rectangle, Zero, constant_vector, search};
use crate::algebra::{Element, Matrix, Ring, Vector, factors};
use crate::coefficient::{Algebraic, Scalar};
use crate::monomial::{self, Order};
use crate::operations::basis::lazily;
use crate::route::Method;
use crate::runtime::Run;
use crate::runtime::error::{Result, error};
use crate::runtime::interrupt;
use rug::Rational;
use std::sync::{Arc, OnceLock};

/// The embeddings are numbered by their boxes at this precision, whichever the zeros have.
const NUMBERING_BITS: u32 = 64;

/// An ideal over a number field. What its zeros need is computed when an embedding is first asked for.
pub struct Embeddings {
    ring: Ring,
    /// In the polynomial ring under `grevlex`.
    ideal: Matrix,
    /// Unless there are no zeros, or infinitely many.
    radical: Option<Finite>,
    bits: u32,
    method: Method,
    generators: OnceLock<Generators>,
    zeros: OnceLock<Conjugates>,
}

/// The values of the generators under each embedding, the real ones first.
struct Generators {
    boxes: Vec<Vec<Rectangle>>,
    real_count: usize,
    /// A box with this precision meets at most one of them.
    bits: u32,
}

/// The zeros under all embeddings.
struct Conjugates {
    boxes: Boxes,
    /// The separating form, over the number field.
    form: Vector,
    /// The irreducible polynomials over QQ whose roots are its values.
    parts: Vec<(Scalar, u64)>,
}

/// The ideal over QQ, with the generators of the field as last variables.
fn flattened(run: &Run, ideal: &Matrix) -> Result<Matrix> {
    let (ring, algebra) = (ideal.ring(), ideal.ring().algebra());
    let (variables, symbols) = (algebra.variables(), ring.parameters());
    let flat = algebra.flat().with_order(Order::grevlex(variables + symbols.len()));
    let mut columns = algebra.flatten_each(run, ideal.span().columns)?;
    for (index, &degree) in algebra.domain.algebraic().map_or(&[][..], Algebraic::degrees).iter().enumerate() {
        let exponents = (0..symbols.len()).map(|other| if other == index { degree as u32 } else { 0 }).collect();
        let power = algebra.domain.assemble(vec![(exponents, Scalar::Small(-1))]);
        let mut relation = algebra.flatten(run, &Vector::constant(variables, 0, power))?;
        relation.push_with(Scalar::ONE, |monomial| monomial[1 + variables + index] = degree as u32);
        columns.push(relation);
    }
    let columns = flat.sort_each(run, columns)?;
    Ok(Ring::polynomial(flat, [ring.variables(), symbols].concat(), "grevlex".into()).wrap_all(1, columns))
}

impl Generators {
    fn new(run: &Run, ring: &Ring, bits: u32) -> Result<Self> {
        let constants = Ring::polynomial(ring.algebra().with_order(Order::grevlex(0)), Vec::new(), "grevlex".into());
        let relations = flattened(run, &constants.wrap_all(1, Vec::new()))?;
        let (found, parts) = search::parametrised(run, &relations, Method::PROVED)?;
        let all = |bits: u32| {
            let boxes = Boxes::new(run, relations.ring(), &found, &parts, bits)?;
            let bounds = (0..boxes.len()).map(|index| Ok(boxes.zero(run, index)?.bounds));
            Ok((bounds.collect::<Result<Vec<_>>>()?, boxes.real_count()))
        };
        let ((boxes, real_count), mut gap) = (all(NUMBERING_BITS)?, Rational::from(1));
        for (index, a) in boxes.iter().enumerate() {
            for b in &boxes[..index] {
                run.tick(1000 * a.len())?;
                let gaps = a.iter().zip(b).flat_map(|(a, b)| [(a, b, 0), (b, a, 0), (a, b, 2), (b, a, 2)]);
                gap = gap.min(gaps.map(|(a, b, low)| Rational::from(&a[low] - &b[low + 1])).max().unwrap_or_default());
            }
        }
        let needed = gap.denom().significant_bits() - gap.numer().significant_bits() + 2;
        let mut generators = Self { boxes, real_count, bits: monomial::exponent(u64::from(bits.max(needed)))? };
        if generators.bits > NUMBERING_BITS {
            for finer in all(generators.bits)?.0 {
                // The intersection stays apart from the other embeddings by the same gaps.
                let index = generators.find(&finer)?;
                for (own, finer) in generators.boxes[index].iter_mut().zip(finer) {
                    for (end, (own, finer)) in own.iter_mut().zip(finer).enumerate() {
                        *own = if end % 2 == 0 { finer.max(own.clone()) } else { finer.min(own.clone()) };
                    }
                }
            }
        }
        Ok(generators)
    }

    /// The embedding whose values are the last coordinates of a box.
    fn find(&self, bounds: &[Rectangle]) -> Result<usize> {
        interrupt::tick(200 * self.boxes.len());
        let fits = |own: &Vec<Rectangle>| own.iter().rev().zip(bounds.iter().rev()).all(|(a, b)| meet(a, b));
        self.boxes.iter().position(fits).ok_or_else(|| error!(Internal, "a zero belongs to no embedding"))
    }
}

impl Embeddings {
    pub fn new(ring: &Ring, ideal: Matrix, radical: Option<Finite>, bits: u32, method: Method) -> Self {
        Self { ring: ring.clone(), ideal, radical, bits, method, generators: OnceLock::new(), zeros: OnceLock::new() }
    }

    fn generators(&self, run: &Run) -> Result<&Generators> {
        lazily(&self.generators, || Generators::new(run, &self.ring, self.bits))
    }

    fn conjugates(&self, run: &Run) -> Result<&Conjugates> {
        lazily(&self.zeros, || {
            let (algebra, flat) = (self.ideal.ring().algebra(), flattened(run, &self.ideal)?);
            let ((found, factors), mut parts) = (search::parametrised(run, &flat, self.method)?, Vec::new());
            let line = flat.ring().algebra().with_order(Order::grevlex(1));
            for (factor, multiplicity) in factors {
                let irreducible = factors::factors(run, &line, &Parametrisation::sparse(&factor, 0), true)?;
                parts.extend(irreducible.iter().map(|own| (Parametrisation::dense(own, 0), multiplicity)));
            }
            let form = algebra.gather(run, algebra.flat().sort(run, found.form(flat.ring().algebra()))?)?;
            let boxes = Boxes::new(run, flat.ring(), &found, &parts, self.generators(run)?.bits)?;
            Ok(Conjugates { boxes, form: algebra.sort(run, form)?, parts })
        })
    }

    /// Those of some zeros over QQ that belong to an embedding.
    fn select(&self, run: &Run, embedding: usize, indices: std::ops::Range<usize>) -> Result<Vec<usize>> {
        let (boxes, generators, mut own) = (&self.conjugates(run)?.boxes, self.generators(run)?, Vec::new());
        for index in indices {
            own.extend((generators.find(&boxes.zero(run, index)?.bounds)? == embedding).then_some(index));
        }
        Ok(own)
    }

    /// `None` past the last embedding.
    pub fn embedded(self: &Arc<Self>, run: &Run, index: usize) -> Result<Option<Embedded>> {
        let generators = self.generators(run)?;
        let Some(values) = generators.boxes.get(index) else { return Ok(None) };
        let real = match self.radical {
            Some(_) => self.select(run, index, 0..self.conjugates(run)?.boxes.real_count())?,
            None => Vec::new(),
        };
        let (is_real, generators) = (index < generators.real_count, values.clone());
        Ok(Some(Embedded { all: self.clone(), index, generators, is_real, real, others: OnceLock::new() }))
    }
}

/// The zeros under one embedding, by their places among those under all.
pub struct Embedded {
    all: Arc<Embeddings>,
    index: usize,
    pub generators: Vec<Rectangle>,
    pub is_real: bool,
    pub real: Vec<usize>,
    others: OnceLock<Vec<usize>>,
}

impl Embedded {
    fn place(&self, run: &Run, index: usize) -> Result<usize> {
        let Some(other) = index.checked_sub(self.real.len()) else { return Ok(self.real[index]) };
        let boxes = &self.all.conjugates(run)?.boxes;
        let others = lazily(&self.others, || self.all.select(run, self.index, boxes.real_count()..boxes.len()))?;
        others.get(other).copied().ok_or_else(|| error!(Internal, "an embedding has too few zeros"))
    }
}

impl Points for Embedded {
    fn len(&self) -> usize {
        self.all.radical.as_ref().map_or(0, |radical| radical.dimension as usize)
    }

    fn zero(&self, run: &Run, index: usize) -> Result<Zero> {
        let mut zero = self.all.conjugates(run)?.boxes.zero(run, self.place(run, index)?)?;
        zero.bounds.truncate(self.all.ring.variables().len());
        Ok(zero)
    }

    /// A zero lies in the field exactly when it has just one conjugate under each embedding.
    fn exact(&self, run: &Run, index: usize) -> Result<Option<Element>> {
        let Conjugates { boxes, form, parts } = self.all.conjugates(run)?;
        let (part, degree) = (&parts[boxes.part(run, self.place(run, index)?)?].0, boxes.len() / self.len());
        let Some(radical) = self.all.radical.as_ref().filter(|_| part.parts().len() == degree + 1) else {
            return Ok(None);
        };
        let point = radical.with(run, &[radical.substituted(run, part.parts(), form)?])?;
        Ok(Some(constant_vector(&self.all.ring, point.coordinates(point.basis.reducers().columns))))
    }
}
