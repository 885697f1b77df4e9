//! Every instruction set that this machine has, against plain arithmetic and the portable kernel.

use super::multiplication::Combine;
use super::{Engine, Image, Mode};
use crate::coefficient::finite::simd::Instructions;
use crate::coefficient::finite::{Block, Field, LANES, Narrow, Wide};
use crate::engine::Job;
use crate::runtime::random::Random;
use crate::testing::{Shape, columns, ring, with_run};

/// Sums long enough to be folded many times, of random words and of the largest ones.
fn check_sums<F: Field>(field: F, largest: F::Word) {
    let mut random = Random::default();
    for (count, extreme) in [0, 1, 7, 33, 2000]
        .into_iter()
        .flat_map(|count| [None, Some(largest), Some(-largest)].map(|word| (count, word)))
    {
        let factors: Vec<_> =
            (0..count).map(|_| extreme.map_or_else(|| field.draw(&mut random), |_| largest)).collect();
        let mut block = || Block(std::array::from_fn(|_| extreme.unwrap_or_else(|| field.draw(&mut random))));
        let (start, strips) = (block(), [(0..count).map(|_| block()).collect::<Vec<_>>()]);
        let mut sum = [start];
        field.run(Combine { strips: &strips, sum: &mut sum, factors: &factors });
        for lane in 0..LANES {
            let products = strips[0].iter().zip(&factors).map(|(block, &factor)| field.mul(block.0[lane], factor));
            let expected = products.fold(start.0[lane], |sum, product| field.add(sum, product));
            assert_eq!(field.value(sum[0].0[lane]), field.value(expected), "{count} terms of {}", field.size());
        }
    }
}

#[test]
fn sums_are_exact() {
    for prime in [2, 3, 257, 32003, 4_194_301, 536_870_923, 1_073_741_827, 2_147_483_647] {
        for field in Instructions::available().map(|instructions| Narrow::with(prime, instructions)) {
            check_sums(field, field.word(prime / 2));
        }
    }
    for prime in [2_147_483_659, (1 << 61) - 1, 9_223_372_036_854_775_783] {
        check_sums(Wide::new(prime), Wide::new(prime).word(prime / 2));
    }
}

#[cfg(feature = "flint")]
#[test]
fn an_extension_is_a_field_of_its_degree() {
    let mut random = Random::default();
    for (prime, degree) in [(2, 8), (3, 6), (32003, 2), (32003, 5), (2_147_483_647, 3), (2_147_483_647, 8)] {
        let field = crate::coefficient::finite::Extension::new(Narrow::new(prime), degree, &mut random);
        check_sums(field, field.word(std::array::from_fn(|place| if place < degree { prime as u32 / 2 } else { 0 })));
        let mut longest = 0;
        for a in (0..40).map(|_| field.draw(&mut random)).filter(|&a| a != Default::default()) {
            assert_eq!(field.value(field.mul(a, field.inverse(a))), field.one());
            let conjugates = std::iter::successors(Some(a), |&b| Some(field.power(b, prime))).skip(1).take(degree);
            let orbit = 1 + conjugates.map(|b| field.value(b)).position(|b| b == field.value(a)).unwrap();
            longest = longest.max(orbit);
        }
        assert_eq!(longest, degree);
    }
}

#[test]
fn every_instruction_set_gives_the_portable_basis() {
    for prime in [2, 32003, 2_147_483_647] {
        let ring = ring(&format!("GF({prime})"), "a,b,c,d,e,f,g", "grevlex");
        let matrix = columns(&ring, Shape { rows: 1, columns: 7, terms: 40, degrees: (1, 2) }, &mut Random::default());
        let values =
            matrix.iter().flat_map(|column| &column.coefficients).map(|c| c.numerator().to_u64_wrapping()).collect();
        let (input, job) = (
            Image { supports: matrix.into_iter().map(|column| column.monomials).collect(), values },
            Job::new(ring.algebra().order.clone(), 1),
        );
        let compute = |instructions| {
            with_run(1, |run| {
                let mut engine = Engine::new(
                    run,
                    Narrow::with(prime, instructions),
                    &job,
                    Mode { random: Some(Random::default()), learn: false },
                );
                engine.load(&input)?;
                run.finish(engine.complete())?;
                run.finish(engine.basis(&[]))
            })
        };
        let bases: Vec<_> = Instructions::available().map(compute).collect();
        assert!(bases[0].supports.len() > 7 && bases.iter().all(|basis| *basis == bases[0]));
    }
}
