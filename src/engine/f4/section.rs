//! Homogeneous vectors on a random linear subspace.

use super::Image;
use crate::coefficient::finite::{Field, Word};
use crate::monomial::Monomials;
use crate::runtime::error::Result;
use crate::runtime::random::{Map, Random};
use crate::runtime::{Run, interrupt};
use std::collections::BTreeMap;

/// All monomials of one degree, and the index of each one's product with each variable among those of the next.
#[derive(Default)]
struct Level {
    monomials: Vec<Vec<u32>>,
    products: Vec<usize>,
}

fn levels(run: &Run, variables: usize, degree: usize) -> Result<Vec<Level>> {
    let mut levels = vec![Level { monomials: vec![vec![0; 1 + variables]], products: Vec::new() }];
    for known in 0..degree {
        let (Level { monomials, products }, mut next, mut indices) =
            (&mut levels[known], Level::default(), Map::default());
        for (monomial, variable) in
            monomials.iter().flat_map(|own| (1..=variables).map(move |variable| (own, variable)))
        {
            run.work(80)?;
            let mut product = monomial.clone();
            product[variable] += 1;
            let index = *indices.entry(product).or_insert_with_key(|product| {
                interrupt::push(&mut next.monomials, product.clone());
                next.monomials.len() - 1
            });
            interrupt::push(products, index);
        }
        levels.push(next);
    }
    Ok(levels)
}

/// Each variable becomes a random linear form in so many new ones. The terms of one entry must have one total degree.
pub fn section<F: Field>(run: &Run, field: F, input: &Image<F::Value>, variables: usize) -> Result<Image<F::Value>> {
    let degree = |monomial: &[u32]| monomial[1..].iter().sum::<u32>() as usize;
    let highest = input.supports.iter().flat_map(Monomials::iter).map(|own| degree(&own)).max().unwrap_or(0);
    let (levels, mut random, mut image) = (levels(run, variables, highest)?, Random::default(), Image::default());
    let count = variables * input.supports.first().map_or(0, Monomials::variables);
    let forms = interrupt::collect((0..count).map(|_| field.draw(&mut random)));
    for (support, range) in input.ranges() {
        let mut entries = BTreeMap::new();
        for (monomial, &value) in support.iter().zip(&input.values[range]) {
            let factors = forms.chunks(variables).zip(&monomial[1..]);
            let mut product = vec![field.word(value)];
            for (pair, form) in levels.windows(2).zip(factors.flat_map(|(form, &own)| (0..own).map(move |_| form))) {
                run.work(30 + F::PRICE * pair[0].products.len())?;
                let mut piles = interrupt::filled(F::Pile::default(), pair[1].monomials.len());
                for (&word, places) in product.iter().zip(pair[0].products.chunks(variables)) {
                    places
                        .iter()
                        .zip(form)
                        .for_each(|(&place, &own)| piles[place] = field.pile(piles[place], word, own));
                }
                product = interrupt::collect(piles.into_iter().map(|pile| field.settle(pile)));
            }
            let blank = || (degree(&monomial), interrupt::filled(F::Word::ZERO, product.len()));
            let (_, sums) = entries.entry(monomial[0]).or_insert_with(blank);
            sums.iter_mut().zip(product).for_each(|(sum, word)| *sum = field.add(*sum, word));
        }
        let mut support = Monomials::new(variables);
        for (position, (degree, sums)) in entries {
            for (monomial, word) in levels[degree].monomials.iter().zip(sums).filter(|own| own.1 != F::Word::ZERO) {
                support.push_with(|new| (new.copy_from_slice(monomial), new[0] = position));
                interrupt::push(&mut image.values, field.value(word));
            }
        }
        interrupt::push(&mut image.supports, support);
    }
    Ok(image)
}
