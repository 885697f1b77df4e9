//! Packed monomials, in tables and in lists, agree with plain arithmetic on words.

use super::{Code, Grading, Monomials, Multigrading, Order, Table, divides};
use crate::runtime::random::Random;
use crate::testing::{ring, with_run};

fn orders(variables: usize) -> Vec<String> {
    let weights = (0..variables).map(|variable| (variable % 3).to_string()).collect::<Vec<_>>().join(",");
    let plain = ["grevlex", "lex", "grlex", "pot:grevlex", "pot:lex|grevlex", "neggrevlex", "neglex"].map(String::from);
    plain.into_iter().chain([format!("lex(1),grevlex({})", variables - 1), format!("weights({weights}),lex")]).collect()
}

/// Exponents grow along the list, so the fields widen on the way. Most agree, so that comparisons go far.
fn draw(random: &mut Random, variables: usize, positions: u64, largest: u64) -> Vec<Vec<u32>> {
    let monomial = |index: u64| {
        let mut words = vec![0; 1 + variables];
        words[0] = random.below(positions) as u32;
        for _ in 0..3 {
            words[1 + random.below(variables as u64) as usize] =
                random.below(2 + (largest >> (30 - index.min(30)))) as u32;
        }
        words
    };
    (0..36).map(monomial).collect()
}

/// Exponents pass the bounds up to which fields hold, keys add and hashes are exact.
#[test]
fn a_table_agrees_with_words() {
    let (grading, mut random) = (Grading::default(), Random::default());
    for variables in [3, 17, 33, 130] {
        let names = (0..variables).map(|index| format!("x{index}")).collect::<Vec<_>>().join(",");
        for (order, largest) in
            orders(variables).iter().flat_map(|order| [0, 6, 200, 1 << 21, (1 << 30) - 2].map(|n| (order, n)))
        {
            let order = &ring("QQ", &names, order).algebra().order.clone();
            let [terms, multipliers] = [3, 1].map(|positions| draw(&mut random, variables, positions, largest));
            let (mut table, mut products) = (Table::new(order, &grading, 3), Vec::new());
            with_run(1, |run| {
                let ids = table.intern_all(run, &Monomials::collect(variables, &terms))?;
                for multiplier in &multipliers {
                    let id = table.intern(multiplier)?;
                    table.products(run, id, &ids, &mut products)?;
                    let words = table.export(products.iter().copied());
                    for (index, (term, &product)) in terms.iter().zip(&products).enumerate() {
                        let own = words.at(index);
                        assert!(own.iter().copied().eq(term.iter().zip(multiplier).map(|(a, b)| a + b)));
                        assert_eq!(
                            (table.quotient(product, ids[index])?, table.degree(product)),
                            (id, grading.degree(&own))
                        );
                        assert_eq!(table.compare(product, ids[0]), order.compare(&own, &terms[0]));
                        assert_eq!(table.break_tie(product, products[0]), order.compare(&own, &words.at(0)));
                        if term[0] == 0 {
                            let lcm = table.lcm(ids[index], id)?;
                            assert!(
                                table.export([lcm]).at(0).iter().eq(term.iter().zip(multiplier).map(|(a, b)| a.max(b)))
                            );
                            assert_eq!(table.divides(ids[index], id), divides(term, multiplier));
                        }
                    }
                }
                Ok(())
            });
        }
    }
}

#[test]
fn equal_lists_are_equal_whatever_their_layouts() {
    use std::hash::{BuildHasher, RandomState};
    let words = draw(&mut Random::default(), 100, 3, 0);
    let (narrow, mut wide) = (Monomials::collect(100, &words), Monomials::collect(101, [[1000; 102]]).resized(100));
    assert_eq!(wide.at(0)[..], [1000; 101]);
    // An exponent that is dropped on the way still widens the fields.
    wide = Monomials::collect(101, words.iter().map(|monomial| [&monomial[..], &[1000]].concat())).resized(100);
    let hasher = RandomState::new();
    assert!(narrow == wide && hasher.hash_one(&narrow) == hasher.hash_one(&wide));
    assert!(wide.iter().eq(words.iter().map(|monomial| &monomial[..])));
    assert!(narrow != Monomials::collect(100, words.iter().rev()));
}

#[test]
fn a_compact_list_serves_as_the_plain_one() {
    use std::hash::BuildHasher;
    let (order, grading, hasher) = (Order::grevlex(9), Grading::default(), std::hash::RandomState::new());
    let (mut table, words) = (Table::new(&order, &grading, 2), draw(&mut Random::default(), 9, 2, 6));
    let words: Vec<_> = words.into_iter().cycle().take(301).collect();
    let ids: Vec<_> = words.iter().map(|own| table.intern(own).unwrap()).collect();
    let (plain, compact) = (table.export(ids.iter().copied()), table.export_compact(ids.iter().copied()));
    assert!(compact.fields(0).is_some() && plain.fields(0).is_none());
    assert_eq!((&compact, hasher.hash_one(&compact)), (&plain, hasher.hash_one(&plain)));
    assert_ne!(compact, table.export(ids.iter().copied().rev()));
    for (mut first, second) in [(plain.clone(), &compact), (compact.clone(), &plain)] {
        first.append(second);
        first.push(&[1000; 10]);
        assert!(first.iter().map(Vec::from).eq([&words[..], &words, &[vec![1000; 10]]].concat()));
    }
}

#[test]
fn codes_compare_add_and_read_back() {
    let (grading, mut random) = (Grading::default(), Random::default());
    for (variables, largest) in [3, 17, 33].into_iter().flat_map(|count| [0, 200, 1 << 21].map(|n| (count, n))) {
        let names = (0..variables).map(|index| format!("x{index}")).collect::<Vec<_>>().join(",");
        let shifted = Grading { weights: (1..=variables as i64).collect(), shifts: vec![4, -7, 2] };
        let named = orders(variables).into_iter().map(|order| ring("QQ", &names, &order).algebra().order.clone());
        let inner =
            [Order { boundary: 2, ..Order::graded(variables, shifted) }, Order::grevlex(variables - 1).homogenized()];
        for order in named.chain(inner) {
            let Some(code) = Code::new(&order, 3, 6 * (largest + 2)) else {
                assert!(order.rules.len() > 1);
                continue;
            };
            let mut table = Table::new(&order, &grading, 3);
            let mut coded = |monomial: &[u32]| {
                let (id, mut words) = (table.intern(monomial).unwrap(), Vec::new());
                code.push(monomial[0], table.get(id), &mut words);
                words
            };
            let ([terms, multipliers], mut read) =
                ([3, 1].map(|rank| draw(&mut random, variables, rank, largest)), vec![0; 1 + variables]);
            for (term, multiplier) in terms.iter().zip(&multipliers) {
                let product: Vec<_> = term.iter().zip(multiplier).map(|(a, b)| a + b).collect();
                code.read(&coded(&product), &mut read);
                assert_eq!(read, product);
                terms
                    .iter()
                    .for_each(|other| assert_eq!(coded(&product).cmp(&coded(other)), order.compare(&product, other)));
                let difference: Vec<_> =
                    coded(&product).iter().zip(coded(term)).map(|(a, b)| a.wrapping_sub(b)).collect();
                code.read_quotient(&difference, &mut read);
                assert_eq!(read, *multiplier);
            }
        }
    }
}

/// The vectors are x·e0 + y·e1, y·e0 + z·e1 and w·e2, so x·z has the degree of y², and e2 is a block of its own.
#[test]
fn a_multigrading_joins_just_the_monomials_that_the_vectors_do() {
    let (order, grading) = (Order::grevlex(4), Grading::default());
    let mut table = Table::new(&order, &grading, 3);
    let monomials = [
        [0, 1, 0, 0, 0],
        [1, 0, 1, 0, 0],
        [0, 0, 1, 0, 0],
        [1, 0, 0, 1, 0],
        [2, 0, 0, 0, 1],
        [0, 1, 0, 1, 0],
        [0, 0, 2, 0, 0],
        [0, 0, 0, 0, 1],
    ];
    let ids = monomials.map(|monomial| table.intern(&monomial).unwrap());
    let found = with_run(1, |run| Multigrading::of(run, &table, &[&ids[..2], &ids[2..4], &ids[4..5]]));
    let hashes = ids.map(|id| found.hash(&table, id));
    assert_eq!(hashes.map(|hash| hashes.iter().position(|&other| other == hash).unwrap()), [0, 0, 2, 2, 4, 5, 5, 7]);
}
