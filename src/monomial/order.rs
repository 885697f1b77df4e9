//! Monomial and module orders, as lists of rules that are tried in turn.

use super::Grading;
use crate::runtime::interrupt;
use std::cmp::Ordering;
use std::ops::Range;

/// What an order asks of a monomial's exponents, however they are stored.
pub trait Exponents: Copy {
    fn at(self, variable: usize) -> u32;
    fn sum(self, variables: Range<usize>) -> i64;
    /// The sum of the exponents from `first` on, each times its weight.
    fn weigh(self, first: usize, weights: &[i64]) -> i128;
    /// Compares the first exponents that differ.
    fn compare_first(self, other: Self, variables: Range<usize>) -> Ordering;
    /// Compares the last exponents that differ.
    fn compare_last(self, other: Self, variables: Range<usize>) -> Ordering;
}

impl Exponents for &[u32] {
    #[inline]
    fn at(self, variable: usize) -> u32 {
        self[variable]
    }

    #[inline]
    fn sum(self, variables: Range<usize>) -> i64 {
        self[variables].iter().map(|&exponent| i64::from(exponent)).sum()
    }

    fn weigh(self, first: usize, weights: &[i64]) -> i128 {
        weights.iter().zip(&self[first..]).map(|(&weight, &exponent)| i128::from(weight * i64::from(exponent))).sum()
    }

    #[inline]
    fn compare_first(self, other: Self, variables: Range<usize>) -> Ordering {
        self[variables.clone()].cmp(&other[variables])
    }

    #[inline]
    fn compare_last(self, other: Self, variables: Range<usize>) -> Ordering {
        self[variables.clone()].iter().rev().cmp(other[variables].iter().rev())
    }
}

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

    #[inline]
    fn compare<E: Exponents>(&self, a: E, b: E) -> Ordering {
        match self {
            Self::Weights { first, weights } => a.weigh(*first, weights).cmp(&b.weigh(*first, weights)),
            Self::Degree { variables: v, sign } => (sign * a.sum(v.clone())).cmp(&(sign * b.sum(v.clone()))),
            Self::Lex { variables, sign: 1 } => a.compare_first(b, variables.clone()),
            Self::Lex { variables, .. } => b.compare_first(a, variables.clone()),
            Self::RevLex { variables } => b.compare_last(a, variables.clone()),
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

    /// The degree in the marked variables decides first, and then `grevlex`.
    pub fn eliminating(marked: &[bool]) -> Self {
        let weights = Rule::Weights { first: 0, weights: marked.iter().map(|&marked| marked.into()).collect() };
        Self::new(marked.len(), [vec![weights], Rule::grevlex(0..marked.len())].concat())
    }

    /// Each block of variables decides in turn, by `grevlex`, and then all do. Positions come first.
    pub fn blocks(variables: usize, blocks: &[Vec<usize>]) -> Self {
        let block = |own: &Vec<usize>| {
            let weights = (0..variables).map(|variable| own.contains(&variable).into()).collect();
            let ties = own.iter().skip(1).rev().map(|&variable| Rule::RevLex { variables: variable..variable + 1 });
            [Rule::Weights { first: 0, weights }].into_iter().chain(ties).collect::<Vec<_>>()
        };
        let rules = blocks.iter().flat_map(block).chain(Rule::grevlex(0..variables));
        Self { positions_first: true, ..Self::new(variables, rules.collect()) }
    }

    /// Positive weights decide first, unless they are empty, and then `grevlex`.
    pub fn weighted(variables: usize, weights: &[i64]) -> Self {
        let first = (!weights.is_empty()).then(|| Rule::Weights { first: 0, weights: weights.to_vec() });
        Self::new(variables, first.into_iter().chain(Rule::grevlex(0..variables)).collect())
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
        self.compare_parts((a[0], &a[1..]), (b[0], &b[1..]))
    }

    /// [`Order::compare`] for positions with exponents.
    #[inline]
    pub(super) fn compare_parts<E: Exponents>(&self, (i, a): (u32, E), (j, b): (u32, E)) -> Ordering {
        let degree =
            |g: &Grading, position, exponents| g.weigh_exponents(exponents, self.variables) + g.shift(position);
        (i < self.boundary)
            .cmp(&(j < self.boundary))
            .then_with(|| self.grading.as_ref().map_or(Ordering::Equal, |g| degree(g, i, a).cmp(&degree(g, j, b))))
            .then(if self.positions_first { j.cmp(&i) } else { Ordering::Equal })
            .then_with(|| {
                let mut verdicts = self.rules_at(i).iter().map(|rule| rule.compare(a, b));
                verdicts.find(|verdict| verdict.is_ne()).unwrap_or(j.cmp(&i))
            })
            .then_with(|| self.tie_breaker.map_or(Ordering::Equal, |variable| a.at(variable).cmp(&b.at(variable))))
    }

    /// A summary that decides most comparisons: a larger key means a larger monomial.
    pub fn key(&self, monomial: &[u32]) -> u128 {
        self.key_of(monomial[0], &monomial[1..])
    }

    pub(super) fn key_of(&self, position: u32, exponents: impl Exponents) -> u128 {
        let mut key = Key { value: 0, room: 128 };
        self.fill(&mut key, position, exponents);
        key.value.checked_shl(key.room).unwrap_or(0)
    }

    fn exponent_width(&self) -> u32 {
        (72 / self.variables.max(1) as u32).clamp(3, 20)
    }

    /// In a module of this rank, keys add as monomials multiply while no exponent is over this.
    pub fn additive_bound(&self, rank: usize) -> i64 {
        const SMALL: i64 = 1 << 14;
        let total = |weights: &[i64]| weights.iter().map(|weight| weight.abs()).sum::<i64>();
        let rules =
            self.rules[0].iter().map(|rule| if let Rule::Weights { weights, .. } = rule { total(weights) } else { 0 });
        let heaviest =
            rules.chain(self.grading.iter().map(|g| total(&g.weights))).fold(self.variables as i64, i64::max);
        let low = self.grading.iter().flat_map(|g| &g.shifts).all(|shift| (0..SMALL).contains(shift));
        if self.rules.len() == 1 && low && rank < 1 << 21 {
            ((1 << self.exponent_width()) - 3).min(SMALL / heaviest.max(1))
        } else {
            -1
        }
    }

    #[inline]
    fn fill(&self, key: &mut Key, position: u32, exponents: impl Exponents) -> Option<()> {
        let width = self.exponent_width();
        let top = (1 << width) - 1;
        key.push(i64::from(position < self.boundary) + 1, 2)?;
        if let Some(grading) = &self.grading {
            key.push(grading.weigh_exponents(exponents, self.variables) + grading.shift(position) + 16, 16)?;
        }
        if self.positions_first {
            key.push((1 << 22) - 2 - i64::from(position), 22)?;
        }
        for rule in self.rules_at(position) {
            match rule {
                Rule::Weights { first, weights } => {
                    key.push(exponents.weigh(*first, weights).clamp(-1 << 20, 1 << 20) as i64 + (1 << 19), 20)?
                }
                Rule::Degree { variables, sign } => {
                    key.push(sign * exponents.sum(variables.clone()) + (1 << 15), 16)?
                }
                Rule::Lex { variables, sign } => {
                    let base = if *sign > 0 { 1 } else { top - 1 };
                    variables.clone().try_for_each(|v| key.push(base + sign * i64::from(exponents.at(v)), width))?
                }
                Rule::RevLex { variables } => {
                    variables.clone().rev().try_for_each(|v| key.push(top - 1 - i64::from(exponents.at(v)), width))?
                }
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
