//! Every instruction set that this machine has, against plain arithmetic and the portable kernel.

use super::field::{Block, Field, LANES, Narrow, Wide};
use super::multiplication::Combine;
use super::simd::Instructions;
use super::{Engine, Image, Mode};
use crate::groebner::Job;
use crate::runtime::random::Random;
use crate::testing::{Shape, columns, ring, with_run};

/// Sums long enough to be folded many times, of random residues and of the largest ones.
fn check_sums<F: Field>(field: F) {
    let (prime, mut random) = (field.prime(), Random::default());
    for (count, extreme) in [0, 1, 7, 33, 5000]
        .into_iter()
        .flat_map(|count| [None, Some(prime / 2), Some(prime.div_ceil(2) % prime)].map(|extreme| (count, extreme)))
    {
        let factors: Vec<_> =
            (0..count).map(|_| field.word(extreme.map_or_else(|| random.below(prime), |_| prime / 2))).collect();
        let mut block = || Block(std::array::from_fn(|_| field.word(extreme.unwrap_or_else(|| random.below(prime)))));
        let (start, strips) = (block(), [(0..count).map(|_| block()).collect::<Vec<_>>()]);
        let mut sum = [start];
        field.run(Combine { strips: &strips, sum: &mut sum, factors: &factors });
        for lane in 0..LANES {
            let products = strips[0].iter().zip(&factors).map(|(block, &factor)| field.mul(block.0[lane], factor));
            let expected = products.fold(start.0[lane], |sum, product| field.add(sum, product));
            assert_eq!(field.value(sum[0].0[lane]), field.value(expected), "{count} terms modulo {prime}");
        }
    }
}

#[test]
fn sums_are_exact() {
    for prime in [2, 3, 257, 32003, 4_194_301, 536_870_923, 1_073_741_827, 2_147_483_647] {
        Instructions::available().for_each(|instructions| check_sums(Narrow::with(prime, instructions)));
    }
    [2_147_483_659, (1 << 61) - 1, 9_223_372_036_854_775_783]
        .into_iter()
        .for_each(|prime| check_sums(Wide::new(prime)));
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
                engine.complete()?;
                engine.basis()
            })
        };
        let bases: Vec<_> = Instructions::available().map(compute).collect();
        assert!(bases[0].supports.len() > 7 && bases.iter().all(|basis| *basis == bases[0]));
    }
}
