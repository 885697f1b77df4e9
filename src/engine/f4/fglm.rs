//! Changes the order of a basis with a finite quotient, by linear algebra (Faugère, Gianni, Lazard
//! and Mora, "Efficient computation of zero-dimensional Gröbner bases by change of ordering").
//!
//! Monomials are visited in increasing order. One whose coordinates depend on those of the earlier
//! ones is the head of a new element. A multiplication matrix is built only when it is needed.

use super::multiplication::{Combine, Coordinates, Dense, Operator, Quotient, Scale, Stack, entry, entry_mut};
use super::task::{Anywhere, Repeat};
use super::{Engine, Image, Stage, Tape};
use crate::coefficient::finite::Word;
use crate::coefficient::finite::{Block, Field, LANES, Narrow};
use crate::engine::Job;
use crate::monomial::{self, Monomials};
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::Result;

/// How the coordinates of a monomial are found.
enum Origin {
    Given(Coordinates),
    /// A variable times the earlier independent monomial with this index.
    Product(usize, usize),
}

/// A learned conversion.
struct Walk {
    dimension: usize,
    matrices: Vec<Option<Vec<Coordinates>>>,
    /// Each visit and, for a dependent monomial, the indices of its tail.
    visits: Vec<(Origin, Option<Vec<u32>>)>,
}

/// The independent coordinate vectors so far, and their triangular form.
struct Independent<F: Field> {
    field: F,
    dimension: usize,
    vectors: Vec<Dense<F::Word>>,
    operators: Vec<Option<Operator<F::Word>>>,
    pivots: Vec<usize>,
    /// The triangular rows, their entries at the pivots, and how they combine the vectors.
    rows: Stack<F::Word>,
    at_pivots: Stack<F::Word>,
    cofactors: Stack<F::Word>,
}

impl<F: Field> Independent<F> {
    fn new(field: F, dimension: usize, variables: usize) -> Self {
        let ([rows, at_pivots, cofactors], operators) =
            ([dimension, 0, 0].map(Stack::new), (0..variables).map(|_| None).collect());
        Self { field, dimension, vectors: Vec::new(), operators, pivots: Vec::new(), rows, at_pivots, cofactors }
    }

    /// The factors of the rows that clear the vector's entries at the pivots.
    fn multipliers(&self, vector: &[Block<F::Word>]) -> Vec<F::Word> {
        let (field, mut factors, mut sum) = (self.field, Vec::with_capacity(self.pivots.len()), Block::zeros(1));
        for (index, pivots) in self.pivots.chunks(LANES).enumerate() {
            sum[0].clear();
            sum[0].0.iter_mut().zip(pivots).for_each(|(word, &pivot)| *word = entry(vector, pivot));
            field.run(Combine { strips: &self.at_pivots.0[index..=index], sum: &mut sum, factors: &factors });
            for (&start, &pivot) in sum[0].0.iter().zip(pivots) {
                let earlier = self.rows.0[pivot / LANES][index * LANES..].iter().zip(&factors[index * LANES..]);
                let add = |pile, (row, &factor): (&Block<F::Word>, _)| field.pile(pile, factor, row.0[pivot % LANES]);
                factors.push(-field.add(start, field.settle(earlier.fold(F::Pile::default(), add))));
            }
        }
        factors
    }

    /// Adds a monomial. If it is dependent, returns the tail that makes it an element of the module.
    fn visit(
        &mut self,
        run: &Run,
        origin: &Origin,
        matrices: &[Option<Vec<Coordinates>>],
        values: &[F::Value],
    ) -> Result<Option<Dense<F::Word>>> {
        let (field, count) = (self.field, self.pivots.len());
        let vector = match *origin {
            Origin::Given(ref coordinates) => coordinates.dense(field, self.dimension, values),
            Origin::Product(variable, earlier) => {
                let operator = match &mut self.operators[variable] {
                    Some(operator) => operator,
                    empty => empty.insert(Operator::new(
                        run,
                        field,
                        matrices[variable].as_deref().unwrap_or_default(),
                        values,
                    )?),
                };
                operator.apply(run, field, &self.vectors[earlier])?
            }
        };
        let (factors, mut row, mut cofactor) =
            (self.multipliers(&vector), vector.clone(), Block::zeros(count / LANES + 1));
        self.rows.add_to(run, field, &mut row, &factors)?;
        self.cofactors.add_to(run, field, &mut cofactor, &factors)?;
        let Some(pivot) = (0..self.dimension).find(|&index| entry(&row, index) != F::Word::ZERO) else {
            return Ok(Some(cofactor));
        };
        *entry_mut(&mut cofactor, count) = F::Word::ONE;
        let inverse = field.inverse(entry(&row, pivot));
        field.run(Scale { blocks: [&mut row, &mut cofactor], factor: inverse });
        if count % LANES == 0 {
            self.cofactors.0.push(Vec::new());
            self.at_pivots.0.push(Block::zeros(count));
        }
        for (block, earlier) in self.at_pivots.0[count / LANES].iter_mut().zip(&self.rows.0[pivot / LANES]) {
            block.0[count % LANES] = earlier.0[pivot % LANES];
        }
        self.rows.push(&row);
        self.cofactors.push(&cofactor);
        self.pivots.push(pivot);
        self.vectors.push(vector);
        Ok(None)
    }
}

/// The reduced basis for `job`, from a finished engine and its standard monomials; or its
/// elements that are free of the marked variables.
pub async fn convert<'a, F: Field>(
    engine: Engine<'a, F>,
    standard: &'a Monomials,
    (job, eliminated): (&Job, &[bool]),
    tape: &mut Tape,
) -> Result<Image<F::Value>> {
    let (run, field, order) = (engine.run, engine.field, &job.order);
    let mut quotient = Quotient::new(engine, standard);
    let mut walk = Walk { dimension: standard.len(), matrices: vec![None; order.variables], visits: Vec::new() };
    let mut independent = Independent::new(field, walk.dimension, order.variables);
    let (mut staircase, mut elements) = (Monomials::new(order.variables), Vec::<(Monomials, Vec<F::Value>)>::new());
    // The monomials to visit, largest first, each with the variable and the index that give it.
    let one = |position: usize| ([vec![position as u32], vec![0; order.variables]].concat(), None::<(usize, usize)>);
    let mut frontier: Vec<_> = (0..job.rank).map(one).collect();
    while let Some((monomial, factors)) = frontier.pop() {
        run.enter(Phase::Conversion);
        run.work(500 + 4 * elements.len() + frontier.len() + 8 * walk.dimension)?;
        run.pause().await;
        if elements.iter().any(|(support, _)| monomial::divides(&support.at(0), &monomial)) {
            continue;
        }
        let origin = match factors.filter(|_| monomial::total_degree(&monomial) > 1) {
            Some((variable, earlier)) => {
                if walk.matrices[variable].is_none() {
                    walk.matrices[variable] = Some(quotient.multiplication(variable).await?);
                }
                Origin::Product(variable, earlier)
            }
            None => {
                Origin::Given(quotient.coordinates(&Monomials::collect(order.variables, [&monomial])).await?.remove(0))
            }
        };
        let Some(tail) = independent.visit(run, &origin, &walk.matrices, &quotient.values)? else {
            for variable in (0..order.variables).filter(|&variable| eliminated.get(variable) != Some(&true)) {
                let mut next = monomial.clone();
                next[1 + variable] += 1;
                if let Err(place) = frontier.binary_search_by(|other| order.compare(&next, &other.0)) {
                    frontier.insert(place, (next, Some((variable, staircase.len()))));
                }
            }
            staircase.push(&monomial);
            walk.visits.push((origin, None));
            continue;
        };
        let terms: Vec<_> =
            (0..staircase.len() as u32).rev().filter(|&index| entry(&tail, index as usize) != F::Word::ZERO).collect();
        let support = Monomials::collect(
            order.variables,
            [monomial[..].into()].into_iter().chain(terms.iter().map(|&index| staircase.at(index as usize))),
        );
        elements.push((support, element_values(field, &tail, &terms)));
        walk.visits.push((origin, Some(terms)));
    }
    let learned = quotient.engine.trace.is_some();
    tape.record(quotient.engine.trace);
    tape.record(learned.then_some(walk));
    let (supports, values): (Vec<_>, Vec<_>) = elements.into_iter().rev().unzip();
    Ok(Image { supports, values: values.concat() })
}

fn element_values<F: Field>(field: F, tail: &[Block<F::Word>], terms: &[u32]) -> Vec<F::Value> {
    [field.one()].into_iter().chain(terms.iter().map(|&index| field.value(entry(tail, index as usize)))).collect()
}

impl Stage for Walk {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        self.repeat(run, field, values)
    }

    fn anywhere(&self) -> Option<&dyn Anywhere> {
        Some(self)
    }
}

impl<F: Field> Repeat<F> for Walk {
    fn repeat(&self, run: &Run, field: F, values: &[F::Value]) -> Result<Option<Vec<F::Value>>> {
        let (mut independent, mut elements) =
            (Independent::new(field, self.dimension, self.matrices.len()), Vec::new());
        for (origin, terms) in &self.visits {
            match (independent.visit(run, origin, &self.matrices, values)?, terms) {
                (None, None) => {}
                (Some(tail), Some(terms)) => {
                    let values = element_values(field, &tail, terms);
                    let nonzero = tail.iter().map(|block| block.support().count_ones() as usize).sum::<usize>();
                    if values.iter().filter(|&&value| value != field.value(F::Word::ZERO)).count() != nonzero + 1 {
                        return Ok(None);
                    }
                    elements.push(values);
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(elements.into_iter().rev().flatten().collect()))
    }
}
