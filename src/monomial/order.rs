//! Monomial and module orders, as lists of rules that are tried in turn.

use super::Grading;
use crate::runtime::interrupt;
use std::cmp::Ordering;
use std::ops::Range;

/// One step of a comparison. Ranges count variables from 0; `sign` is −1 in local orders.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Weights { first: usize, weights: Vec<i64> },
    Degree { variables: Range<usize>, sign: i64 },
    Lex { variables: Range<usize>, sign: i64 },
    RevLex { variables: Range<usize> },
}

impl Rule {
    pub fn grevlex(variables: Range<usize>) -> Vec<Self> {
        vec![Self::Degree { variables: variables.clone(), sign: 1 }, Self::RevLex { variables }]
    }

    fn weigh(first: usize, weights: &[i64], exponents: &[u32]) -> i128 {
        weights.iter().zip(&exponents[first..]).map(|(&weight, &e)| i128::from(weight * i64::from(e))).sum()
    }

    fn sum(exponents: &[u32]) -> i64 {
        exponents.iter().map(|&e| i64::from(e)).sum()
    }

    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::Weights { first, weights } => Self::weigh(*first, weights, a).cmp(&Self::weigh(*first, weights, b)),
            Self::Degree { variables: v, sign } => {
                (sign * Self::sum(&a[v.clone()])).cmp(&(sign * Self::sum(&b[v.clone()])))
            }
            Self::Lex { variables: v, sign: 1 } => a[v.clone()].cmp(&b[v.clone()]),
            Self::Lex { variables: v, .. } => b[v.clone()].cmp(&a[v.clone()]),
            Self::RevLex { variables: v } => b[v.clone()].iter().rev().cmp(a[v.clone()].iter().rev()),
        }
    }

    fn restricted(&self, kept: &[usize]) -> Self {
        let place = |variable: usize| kept.partition_point(|&other| other < variable);
        let range = |variables: &Range<usize>| place(variables.start)..place(variables.end);
        match self {
            Self::Weights { first, weights } => {
                let own = &kept[range(&(*first..first + weights.len()))];
                Self::Weights {
                    first: place(*first),
                    weights: own.iter().map(|variable| weights[variable - first]).collect(),
                }
            }
            Self::Degree { variables, sign } => Self::Degree { variables: range(variables), sign: *sign },
            Self::Lex { variables, sign } => Self::Lex { variables: range(variables), sign: *sign },
            Self::RevLex { variables } => Self::RevLex { variables: range(variables) },
        }
    }

    /// The sign with which this rule compares a variable with 1.
    fn sign_of(&self, variable: usize) -> i64 {
        match self {
            Self::Weights { first, weights } => {
                variable.checked_sub(*first).and_then(|k| weights.get(k)).map_or(0, |weight| weight.signum())
            }
            Self::Degree { variables, sign } | Self::Lex { variables, sign } => {
                sign * i64::from(variables.contains(&variable))
            }
            Self::RevLex { variables } => -i64::from(variables.contains(&variable)),
        }
    }
}

/// An order on the monomials of a free module. It compares, in turn: the side of the boundary,
/// the grading, the position if that comes first, the rules, and the position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    pub variables: usize,
    /// The rules for each position; the last repeat. There are several only if positions come first.
    pub rules: Vec<Vec<Rule>>,
    pub positions_first: bool,
    pub grading: Option<Grading>,
    /// Positions from here on hold cofactors. They are the smallest, and are counted from 0 again.
    pub boundary: u32,
    /// A variable that no rule covers. It is compared last of all.
    pub tie_breaker: Option<usize>,
}

impl Order {
    pub fn new(variables: usize, rules: Vec<Rule>) -> Self {
        Self {
            variables,
            rules: vec![rules],
            positions_first: false,
            grading: None,
            boundary: u32::MAX,
            tie_breaker: None,
        }
    }

    pub fn grevlex(variables: usize) -> Self {
        Self::new(variables, Rule::grevlex(0..variables))
    }

    /// The reverse lexicographic order that refines a grading: the cheapest to compute in.
    pub fn graded(variables: usize, grading: Grading) -> Self {
        Self { grading: Some(grading), ..Self::new(variables, vec![Rule::RevLex { variables: 0..variables }]) }
    }

    /// A global order with one more variable, which compares homogeneous terms as this one does.
    pub fn homogenized(&self) -> Self {
        Self { variables: self.variables + 1, grading: Some(Grading::default()), ..self.clone() }
    }

    /// The order among some variables and positions, each increasing, which are counted from 0 again.
    /// There must be no boundary or tie breaker, and no grading but the total degree.
    pub fn restricted(&self, variables: &[usize], positions: &[u32]) -> Self {
        let own = positions.iter().filter_map(|&position| self.rules[..self.rules.len() - 1].get(position as usize));
        let restrict = |rules: &Vec<Rule>| rules.iter().map(|rule| rule.restricted(variables)).collect();
        Self { variables: variables.len(), rules: own.chain(self.rules.last()).map(restrict).collect(), ..self.clone() }
    }

    pub fn with_boundary(&self, boundary: usize) -> Self {
        Self { boundary: boundary as u32, ..self.clone() }
    }

    #[inline]
    fn rules_at(&self, position: u32) -> &[Rule] {
        let index = position.checked_sub(self.boundary).unwrap_or(position) as usize;
        &self.rules[index.min(self.rules.len() - 1)]
    }

    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        // Long monomials make even a short sort or search slow.
        if a.len() > 64 {
            interrupt::tick(a.len());
        }
        let positions = b[0].cmp(&a[0]);
        (a[0] < self.boundary)
            .cmp(&(b[0] < self.boundary))
            .then_with(|| self.grading.as_ref().map_or(Ordering::Equal, |g| g.degree(a).cmp(&g.degree(b))))
            .then(if self.positions_first { positions } else { Ordering::Equal })
            .then_with(|| {
                let mut verdicts = self.rules_at(a[0]).iter().map(|rule| rule.compare(&a[1..], &b[1..]));
                verdicts.find(|verdict| verdict.is_ne()).unwrap_or(positions)
            })
            .then_with(|| self.tie_breaker.map_or(Ordering::Equal, |variable| a[1 + variable].cmp(&b[1 + variable])))
    }

    /// A summary that decides most comparisons: a larger key means a larger monomial.
    pub fn key(&self, monomial: &[u32]) -> u128 {
        let mut key = Key { value: 0, room: 128 };
        self.fill(&mut key, monomial);
        key.value.checked_shl(key.room).unwrap_or(0)
    }

    fn exponent_width(&self) -> u32 {
        (72 / self.variables.max(1) as u32).clamp(3, 20)
    }

    /// In a module of this rank, keys add as monomials multiply while no exponent is over this.
    pub fn additive_bound(&self, rank: usize) -> i64 {
        const SMALL: i64 = 1 << 14;
        let plain = self.rules.len() == 1 && !self.rules[0].iter().any(|rule| matches!(rule, Rule::Weights { .. }));
        let low = self
            .grading
            .as_ref()
            .is_none_or(|g| g.weights.is_empty() && g.shifts.iter().all(|shift| (0..SMALL).contains(shift)));
        if plain && low && rank < 1 << 21 {
            ((1 << self.exponent_width()) - 3).min(SMALL / self.variables.max(1) as i64)
        } else {
            -1
        }
    }

    #[inline]
    fn fill(&self, key: &mut Key, monomial: &[u32]) -> Option<()> {
        let (position, exponents) = (monomial[0], &monomial[1..]);
        let width = self.exponent_width();
        let top = (1 << width) - 1;
        key.push(i64::from(position < self.boundary) + 1, 2)?;
        if let Some(grading) = &self.grading {
            key.push(grading.degree(monomial) + 16, 16)?;
        }
        if self.positions_first {
            key.push((1 << 22) - 2 - i64::from(position), 22)?;
        }
        for rule in self.rules_at(position) {
            match rule {
                Rule::Weights { first, weights } => {
                    key.push(Rule::weigh(*first, weights, exponents).clamp(-1 << 20, 1 << 20) as i64 + (1 << 19), 20)?
                }
                Rule::Degree { variables, sign } => {
                    key.push(sign * Rule::sum(&exponents[variables.clone()]) + (1 << 15), 16)?
                }
                Rule::Lex { variables, sign } => {
                    let base = if *sign > 0 { 1 } else { top - 1 };
                    exponents[variables.clone()]
                        .iter()
                        .try_for_each(|&e| key.push(base + sign * i64::from(e), width))?
                }
                Rule::RevLex { variables } => exponents[variables.clone()]
                    .iter()
                    .rev()
                    .try_for_each(|&e| key.push(top - 1 - i64::from(e), width))?,
            }
        }
        key.push((1 << 22) - 2 - i64::from(position), 22)
    }

    /// Whether the variable is smaller than 1 under the given position's rules.
    pub fn is_local_at(&self, position: usize, variable: usize) -> bool {
        let mut signs = self.rules[position].iter().map(|rule| rule.sign_of(variable));
        self.grading.is_none() && signs.find(|&sign| sign != 0) == Some(-1)
    }

    pub fn is_global(&self) -> bool {
        (0..self.variables).all(|variable| !self.is_local_at(0, variable))
    }

    pub fn is_local(&self) -> bool {
        (0..self.variables).all(|variable| self.is_local_at(0, variable))
    }

    /// The weights of the first rule, if it weighs every variable with the given sign. They are
    /// made positive, and are empty for the total degree.
    pub fn first_weights(&self, sign: i64) -> Option<Vec<i64>> {
        match self.rules[0].first() {
            _ if self.tie_breaker.is_some() => None,
            None => Some(Vec::new()),
            Some(Rule::Degree { variables, sign: own }) if variables.len() == self.variables && *own == sign => {
                Some(Vec::new())
            }
            Some(Rule::Lex { sign: own, .. }) if self.variables == 1 && *own == sign => Some(Vec::new()),
            Some(Rule::Weights { weights, .. }) if weights.len() == self.variables => {
                let weights: Vec<_> = weights.iter().map(|weight| weight * sign).collect();
                weights.iter().all(|weight| (1..=Grading::WEIGHT).contains(weight)).then_some(weights)
            }
            _ => None,
        }
    }

    /// The degree that decides first in a module of this rank: highest first for the sign 1, and
    /// lowest first for −1.
    pub fn leading_degree(&self, rank: usize, sign: i64) -> Option<Grading> {
        if self.grading.is_some() {
            return self.grading.clone().filter(|_| sign > 0);
        }
        let weights = self.first_weights(sign).filter(|_| rank <= 1 || !self.positions_first)?;
        Some(Grading { weights, shifts: Vec::new() })
    }
}

/// Packs fields from the most significant on. A field at either end of its range may have been
/// clamped, so nothing may follow it.
struct Key {
    value: u128,
    room: u32,
}

impl Key {
    #[inline]
    fn push(&mut self, field: i64, width: u32) -> Option<()> {
        let top = (1 << width) - 1;
        self.room = self.room.checked_sub(width)?;
        self.value = self.value << (width & 63) | field.clamp(0, top) as u128;
        (0 < field && field < top).then_some(())
    }
}
