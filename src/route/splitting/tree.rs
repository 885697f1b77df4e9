//! Minimal primes by cases.
//!
//! An equation that factors gives a case for each factor. An irreducible one that is linear in a variable,
//! g·x + h, is solved for it where g does not vanish, and gives the cases where g and h do (Wang, "An
//! elimination method for polynomial systems"). If neither is at hand, a basis may bring some. If it does
//! not, the primes of the highest dimension come from its fibre, and the others lie where an initial vanishes.
//!
//! The case of the least codimension goes next. So a prime is minimal unless it contains an earlier one.

use super::fibre::{Fibre, bound_variables};
use super::fields::Fields;
use super::node::{Node, Pivot, State};
use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{self, Covers};
use crate::route::ask::Ask;
use crate::route::question::{Prime, Primes};
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::random::Map;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A longer element of a basis, or a longer unit, is not factored.
const LONG: usize = 400;
/// The most polynomials whose factors are remembered.
const KNOWN: usize = 1 << 12;

struct Tree<'a> {
    ask: Ask<'a>,
    algebra: &'a Algebra,
    /// The terms that a substitution may add.
    growth: f64,
    factored: Map<Vector, Rc<[Rc<Vector>]>>,
    /// By codimension, with primes first.
    pending: BTreeMap<(usize, bool), Vec<Node>>,
    found: Vec<Prime>,
}

fn is_linear(polynomial: &Vector) -> bool {
    monomial::total_degree(&polynomial.monomials.at(0)) == 1
}

/// The minimal primes. A substitution that may add over `growth` terms is not made.
pub async fn primes(ask: Ask<'_>, &Primes { algebra, generators }: &Primes<'_>, growth: f64) -> Result<Vec<Prime>> {
    let (factored, pending, found) = Default::default();
    let mut tree = Tree { ask, algebra, growth, factored, pending, found };
    let equations = interrupt::try_collect(generators.iter().map(|own| algebra.primitive(ask.run, own.clone())))?;
    tree.push(Node { chain: Vec::new(), equations, units: Vec::new(), state: State::Open, most: algebra.variables() });
    while let Some(mut entry) = tree.pending.first_entry() {
        match entry.get_mut().pop() {
            Some(node) => tree.step(node).await?,
            None => drop(entry.remove()),
        }
        ask.run.pause().await;
    }
    Ok(tree.found)
}

impl Tree<'_> {
    fn push(&mut self, mut node: Node) {
        self.ask.run.spend(300 + 200 * node.equations.len() + 20 * Span::new(1, &node.equations).size());
        node.most = node.most.min(node.chain.len() + node.equations.len());
        if node.equations.is_empty() {
            node.state = State::Prime(vec![false; self.algebra.variables()]);
        }
        if node.codimension() <= node.most && node.equations.iter().all(|own| own.as_constant().is_none()) {
            let key = (node.codimension(), !matches!(node.state, State::Prime(_)));
            interrupt::push(self.pending.entry(key).or_default(), node);
        }
    }

    fn factors(&mut self, polynomial: &Vector) -> Result<Rc<[Rc<Vector>]>> {
        self.ask.run.work(100 + 30 * polynomial.size())?;
        if let Some(known) = self.factored.get(polynomial) {
            return Ok(known.clone());
        }
        let mut factors = self.algebra.irreducible_factors(self.ask.run, polynomial)?;
        factors.sort_by_key(Vector::len);
        let factors: Rc<[_]> = factors.into_iter().map(Rc::new).collect();
        self.factored.extend(factors.iter().map(|own| (Vector::clone(own), [own.clone()].into())));
        self.factored.insert(polynomial.clone(), factors.clone());
        if self.factored.len() > KNOWN {
            self.factored.clear();
        }
        Ok(factors)
    }

    /// A case for each polynomial that is no unit, in which it vanishes and the earlier ones do not. They all
    /// are units of the node afterwards.
    fn branch(&mut self, node: &mut Node, polynomials: &[Rc<Vector>], replaced: Option<usize>, also: Option<&Vector>) {
        for polynomial in polynomials {
            if !node.units.contains(polynomial) {
                self.push(node.with(replaced, [Vector::clone(polynomial)].into_iter().chain(also.cloned())));
                node.units.push(polynomial.clone());
            }
        }
    }

    async fn step(&mut self, mut node: Node) -> Result<()> {
        let (run, algebra) = (self.ask.run, self.algebra);
        if let State::Prime(bound) = node.state.clone() {
            if self.is_open(&node).await? {
                self.found.push(node.closure(self.ask, algebra, bound).await?);
            }
            return Ok(());
        }
        interrupt::sort_by_key(&mut node.equations, |own| (own.len(), monomial::total_degree(&own.monomials.at(0))));
        node.equations.dedup();
        if let Some(index) = node.equations.iter().position(|own| is_linear(own) && own.len() <= 2) {
            let variable = node.equations[index].degrees().iter().position(|&degree| degree > 0).unwrap_or(0);
            return self.solve(node, index, variable);
        }
        let mut irreducible = 0;
        while let Some(equation) = node.equations.get(irreducible) {
            if equation.len() > LONG && irreducible > 0 && node.state != State::Open {
                break;
            }
            let factors = self.factors(equation)?;
            if factors.len() > 1 || *factors[0] != *equation {
                self.branch(&mut node, &factors, Some(irreducible), None);
                return Ok(());
            } else if node.units.contains(&factors[0]) {
                return Ok(());
            }
            irreducible += 1;
            run.pause().await;
        }
        if let Some((index, variable)) = self.pivot(&node, irreducible)? {
            return self.solve(node, index, variable);
        } else if let [equation] = &node.equations[..] {
            let degrees = equation.degrees();
            let least = (0..degrees.len()).filter(|&own| degrees[own] > 0).min_by_key(|&own| degrees[own]);
            node.state = State::Prime((0..degrees.len()).map(|own| Some(own) == least).collect());
            self.push(node);
        } else if let State::Basis(bound) = node.state.clone() {
            Box::pin(self.split_fibre(node, bound)).await?;
        } else {
            let basis = self.ask.reduced(algebra, 1, std::mem::take(&mut node.equations)).await?;
            let covers = Covers::new(&Span::new(1, &basis).leads(algebra.variables()));
            let Some(bound) = covers.smallest(run, node.most - node.chain.len()).await? else { return Ok(()) };
            node.equations = interrupt::try_collect(basis.into_iter().map(|own| algebra.primitive(run, own)))?;
            node.state = State::Basis(bound);
            if self.is_open(&node).await? {
                self.push(node);
            }
        }
        Ok(())
    }

    /// Whether a node with a basis may have a prime that is new.
    async fn is_open(&self, node: &Node) -> Result<bool> {
        for unit in node.units.iter().take_while(|_| !node.equations.is_empty()) {
            if node.contains(self.ask.run, self.algebra, unit).await? {
                return Ok(false);
            }
        }
        Ok(!node.is_covered(self.ask.run, self.algebra, &self.found).await?)
    }

    /// Among the first few equations, the one and the variable whose substitution promises the fewest terms.
    fn pivot(&self, node: &Node, count: usize) -> Result<Option<(usize, usize)>> {
        let (mut best, mut least) = (None, f64::INFINITY);
        // For each variable, its exponent in each term that has it, with the equation.
        let mut uses = vec![Vec::new(); self.algebra.variables()];
        for (index, equation) in node.equations.iter().enumerate() {
            self.ask.run.work(equation.len() * (20 + uses.len()))?;
            (0..equation.len()).for_each(|term| {
                equation
                    .monomials
                    .for_each_power(term, |variable, power| interrupt::push(&mut uses[variable], (index, power)))
            });
        }
        for (variable, uses) in uses.iter().enumerate() {
            let by_equation: Vec<_> = uses
                .chunk_by(|a, b| a.0 == b.0)
                .map(|own| (own[0].0, own.iter().map(|own| own.1).max().unwrap_or(0), own))
                .collect();
            for &(index, _, own) in by_equation.iter().filter(|own| own.0 < count && own.1 == 1) {
                let equation = &node.equations[index];
                let (g, h) = (own.len() as f64, (equation.len() - own.len()) as f64);
                let terms = |&(other, degree, own): &(usize, u32, &[(usize, u32)])| {
                    let size = |power: u32| g.powi((degree - power) as i32) * h.powi(power as i32) - 1.0;
                    size(0) * (node.equations[other].len() - own.len()) as f64
                        + own.iter().map(|own| size(own.1)).sum::<f64>()
                };
                self.ask.run.work(10 * (uses.len() + equation.len()))?;
                let growth: f64 = by_equation.iter().filter(|other| other.0 != index).map(terms).sum();
                let degree = equation
                    .monomials
                    .iter()
                    .filter(|own| own[1 + variable] > 0)
                    .map(|own| monomial::total_degree(&own))
                    .max();
                let is_monic = degree == Some(1);
                let is_cheap = is_linear(equation) || by_equation.len() == 1 || growth < self.growth;
                let score =
                    (growth + equation.len() as f64) * if is_monic { 1.0 } else { 4.0 * degree.unwrap_or(1) as f64 };
                if is_cheap && (score < least || best.is_none()) {
                    (best, least) = (Some((index, variable)), score);
                }
            }
        }
        Ok(best)
    }

    fn solve(&mut self, mut node: Node, index: usize, variable: usize) -> Result<()> {
        let (run, algebra) = (self.ask.run, self.algebra);
        let factors = self.factors(&node.equations[index].initial(variable))?;
        if !factors.is_empty() {
            let constant = algebra.primitive(run, node.equations[index].part(variable, 0, 0))?;
            self.branch(&mut node, &factors, Some(index), Some(&constant));
        }
        let equation = node.equations.swap_remove(index);
        let substituted = |own: Vector| match own.degree_in(variable) {
            0 => Ok(own),
            _ => algebra.primitive(run, algebra.pseudo_remainder(run, own, &equation, variable)?),
        };
        let (kept, changed) = node.units.into_iter().partition(|unit| unit.degree_in(variable) == 0);
        node.units = kept;
        for unit in changed as Vec<_> {
            let unit = substituted(Rc::unwrap_or_clone(unit))?;
            if unit.is_zero() {
                return Ok(());
            }
            let parts = if unit.len() > LONG { [Rc::new(unit)].into() } else { self.factors(&unit)? };
            parts.iter().for_each(|part| node.units.extend((!node.units.contains(part)).then(|| part.clone())));
        }
        node.equations = interrupt::try_collect(node.equations.into_iter().map(substituted))?;
        node.equations.retain(|own| !own.is_zero());
        node.chain.push(Rc::new(Pivot {
            variable,
            equation,
            factors: factors.iter().map(|own| Vector::clone(own)).collect(),
        }));
        self.push(Node { state: State::Open, ..node });
        Ok(())
    }

    async fn split_fibre(&mut self, mut node: Node, bound: Vec<bool>) -> Result<()> {
        let (ask, algebra, free) = (self.ask, self.algebra, &bound.iter().map(|own| !own).collect::<Vec<_>>());
        let fibre = Fibre::new(ask, algebra, Span::new(1, &node.equations), &[bound_variables(free)]).await?;
        let initials: Vec<_> = fibre.initials(ask.run, algebra, free)?.into_iter().map(Rc::new).collect();
        let mut is_prime = false;
        for basis in (Fields { ask, algebra, free }).primes(fibre).await? {
            let equations = interrupt::try_collect(basis.into_iter().map(|own| algebra.primitive(ask.run, own)))?;
            is_prime =
                equations.len() == node.equations.len() && equations.iter().all(|own| node.equations.contains(own));
            self.push(Node {
                equations,
                state: State::Prime(bound.clone()),
                chain: node.chain.clone(),
                units: node.units.clone(),
                most: node.most,
            });
        }
        if !is_prime {
            self.branch(&mut node, &initials, None, None);
        }
        Ok(())
    }
}
