//! The general solution of a prime: its reduced basis under `lex` over the rational functions in its free variables.

use super::Component;
use super::factors::{divide_out, irreducible};
use crate::algebra::{Algebra, Matrix, Ring, Span, Vector};
use crate::monomial::Order;
use crate::route;
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, error};

/// The zeros of a prime at which no condition vanishes. They are dense among all its zeros.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GeneralSolution {
    /// For each variable, whether it is free.
    pub free: Vec<bool>,
    /// One polynomial for each other variable, in their order. It holds that variable, later ones and free ones.
    /// One of degree 1 in its variable has no other that is solved so.
    pub equations: Matrix,
    /// The irreducible factors of the leading coefficients of the equations, in the free variables.
    pub conditions: Matrix,
    /// If every equation has the degree 1 in its variable: a row for each variable, with the numerator and the
    /// denominator of its value in the free ones.
    pub values: Option<Matrix>,
}

/// The primitive multiple of an equation whose initial starts with a positive number, or else with 1.
fn normalized(run: &Run, algebra: &Algebra, equation: Vector, variable: usize) -> Result<Vector> {
    let (domain, equation) = (&algebra.domain, algebra.primitive(run, equation)?);
    let lead = equation.initial(variable).coefficients.swap_remove(0);
    let number = if domain.algebraic().is_some() { lead } else { domain.expand(&lead).swap_remove(0).1 };
    match domain.modulus().is_some() || domain.algebraic().is_some() {
        true => algebra.scale(run, &equation, &domain.normalizer(&number)),
        false => Ok(if number.is_negative() { algebra.neg(&equation) } else { equation }),
    }
}

impl Component {
    /// The general solution of its prime. The polynomials lie in the ring without its relations.
    pub fn solution(&self, context: &Context) -> Result<GeneralSolution> {
        let free = self
            .free
            .clone()
            .ok_or_else(|| error!(Argument, "a general solution needs a prime, and not a part of one dimension"))?;
        let (own, variables) = (self.prime.ring(), free.len());
        let ring = Ring::polynomial(own.algebra().clone(), own.variables().to_vec(), own.order().into());
        let (algebra, bound) =
            (own.algebra().with_order(Order::grevlex(variables)), (0..variables).filter(|&own| !free[own]));
        context.call(|run| {
            let (blocks, generators): (Vec<_>, _) =
                (bound.map(|variable| vec![variable]).collect(), own.covered(run, self.prime.span())?);
            let fibre = route::fibre(run, &algebra, Span::new(1, &generators), &blocks, self.method)?;
            let (mut equations, mut conditions) = (Vec::<(usize, Vector)>::new(), Vec::new());
            for (&index, block) in fibre.minimal.iter().zip(blocks.iter().rev()) {
                let (variable, element) = (block[0], algebra.sort(run, fibre.basis[index].clone())?);
                let reduce = |rest, (variable, equation): &(usize, Vector)| {
                    algebra.pseudo_remainder(run, rest, equation, *variable)
                };
                let mut equation = equations.iter().rev().try_fold(element, reduce)?;
                for factor in irreducible(run, &ring, &equation.initial(variable), self.method)? {
                    equation = divide_out(run, &algebra, equation, &factor)?.0;
                    let initial = divide_out(run, &algebra, equation.initial(variable), &factor)?;
                    if initial.1 > 0 && !conditions.contains(&factor) {
                        conditions.push(factor);
                    }
                }
                equations.push((variable, normalized(run, &algebra, equation, variable)?));
            }
            let mut fractions = [algebra.zero(), algebra.zero()];
            for variable in 0..variables {
                let parts = match equations.iter().find(|own| own.0 == variable) {
                    Some((_, equation)) => [algebra.neg(&equation.part(variable, 0, 0)), equation.initial(variable)],
                    None => [Vector::variable(variables, variable), algebra.unit(0)],
                };
                fractions.iter_mut().zip(parts).for_each(|(column, part)| column.append(part.moved(|_| variable)));
            }
            let wrap = |rows, columns: Vec<Vector>| {
                ring.algebra().sort_each(run, columns).map(|columns| ring.wrap_all(rows, columns))
            };
            let values = (fibre.length == 1).then(|| wrap(variables, fractions.into())).transpose()?;
            let equations = wrap(1, equations.into_iter().rev().map(|own| own.1).collect())?;
            Ok(GeneralSolution { free: free.clone(), equations, conditions: wrap(1, conditions)?, values })
        })
    }
}
