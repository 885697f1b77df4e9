//! The finest grading under which some vectors are homogeneous, as one hash of a monomial's degree.
//!
//! The gradings are the solutions of linear equations, one for each further term of a vector. They
//! are solved modulo a prime. Monomials of one degree always share their hash, so a matrix that is
//! cut by hashes loses nothing.

use super::{ByPosition, Exponents, Id, Table};
use crate::coefficient::word;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::random::{Random, mix};

const PRIME: u64 = (1 << 31) - 1;

/// Later variables get the weight 0, which bounds the cost.
const WEIGHED: usize = 128;

pub struct Multigrading {
    weights: Vec<u64>,
    shifts: ByPosition<u64>,
}

/// One solution: the weight of each variable, and then the shift of each position met so far.
type Solution = Vec<u64>;

/// The variables with a weight that occur in a monomial, and their exponents.
fn powers(table: &Table, id: Id) -> impl Iterator<Item = (usize, u64)> {
    let fields = table.get(id);
    (0..table.order.variables.min(WEIGHED)).map(move |own| (own, fields.at(own).into())).filter(|own| own.1 > 0)
}

fn weigh(weights: &[u64], powers: impl Iterator<Item = (usize, u64)>) -> u64 {
    powers.fold(0, |sum, (variable, exponent)| (sum + weights[variable] * exponent) % PRIME)
}

/// The vectors in an order in which each shares a position with an earlier one, if any can.
fn connected<'a>(table: &Table, vectors: &[&'a [Id]]) -> Vec<&'a [Id]> {
    let mut users = ByPosition::<Vec<u32>>::default();
    for (index, vector) in (0..).zip(vectors) {
        for &id in *vector {
            let users = users.get_mut(table.position(id));
            if users.last() != Some(&index) {
                interrupt::push(users, index);
            }
        }
    }
    let (mut seen, mut sorted, mut pending) = (interrupt::filled(false, vectors.len()), Vec::new(), Vec::new());
    for root in 0..vectors.len() as u32 {
        pending.push(root);
        while let Some(index) = pending.pop().map(|index| index as usize) {
            if !std::mem::replace(&mut seen[index], true) {
                interrupt::push(&mut sorted, vectors[index]);
                vectors[index].iter().for_each(|&id| pending.append(users.get_mut(table.position(id))));
            }
        }
    }
    sorted
}

impl Multigrading {
    pub fn of(run: &Run, table: &Table, vectors: &[&[Id]]) -> Result<Self> {
        let (variables, mut random) = (table.order.variables.min(WEIGHED), Random::default());
        let unit = |variable: usize| (0..variables).map(|other| u64::from(other == variable)).collect();
        let mut solutions: Vec<Solution> = (0..variables).map(unit).collect();
        // For each position, its index in a solution and the first vector of its block.
        let (mut places, mut count) = (ByPosition::<Option<(usize, usize)>>::default(), variables);
        let mut quotient = Vec::new();
        for (index, vector) in connected(table, vectors).into_iter().enumerate() {
            let known = vector.iter().find_map(|&id| places.get(table.position(id)).map(|place| (id, place)));
            let Some((anchor, (shift, block))) = known.or_else(|| Some((*vector.first()?, (count, index)))) else {
                continue;
            };
            if known.is_none() {
                solutions.iter_mut().for_each(|solution| interrupt::push(solution, 0));
                (*places.get_mut(table.position(anchor)), count) = (Some((shift, block)), count + 1);
            }
            for &id in vector {
                run.work(10 + 30 * solutions.len())?;
                let lower = powers(table, id).map(|(variable, exponent)| (variable, PRIME - exponent % PRIME));
                quotient.clear();
                quotient.extend(powers(table, anchor).chain(lower));
                let lack = |own: &Solution| (own[shift] + weigh(own, quotient.iter().copied())) % PRIME;
                let Some((place, _)) = *places.get(table.position(id)) else {
                    solutions.iter_mut().for_each(|own| {
                        let shift = lack(own);
                        interrupt::push(own, shift);
                    });
                    (*places.get_mut(table.position(id)), count) = (Some((count, block)), count + 1);
                    continue;
                };
                let error = |own: &Solution| (lack(own) + PRIME - own[place]) % PRIME;
                let Some(pivot) = solutions.iter().position(|own| error(own) != 0) else { continue };
                let pivot = solutions.swap_remove(pivot);
                let inverse = PRIME - word::inverse(error(&pivot), PRIME).unwrap_or(0);
                for own in &mut solutions {
                    let factor = error(own) * inverse % PRIME;
                    if factor != 0 {
                        run.work(2 * count)?;
                        own.iter_mut().zip(&pivot).for_each(|(own, other)| *own = (*own + factor * other) % PRIME);
                    }
                }
            }
        }
        let mut weights = interrupt::filled(0, count);
        for own in solutions {
            let factor = random.below(PRIME);
            weights.iter_mut().zip(own).for_each(|(sum, own)| *sum = (*sum + factor * own) % PRIME);
        }
        let mut shifts = ByPosition::default();
        for (position, &(place, block)) in places.iter().filter_map(|(position, own)| Some((position, own.as_ref()?))) {
            *shifts.get_mut(position) = (weights[place] + mix(block as u64) % PRIME) % PRIME;
        }
        weights.truncate(variables);
        Ok(Self { weights, shifts })
    }

    pub fn hash(&self, table: &Table, id: Id) -> u32 {
        ((weigh(&self.weights, powers(table, id)) + self.shifts.get(table.position(id))) % PRIME) as u32
    }
}
