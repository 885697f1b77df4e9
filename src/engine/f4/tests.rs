//! Every instruction set that this machine has, against plain arithmetic; and both forms of a matrix, against each other.

use super::multiplication::Combine;
use super::panel::Panel;
use super::registers::Registers;
use super::shapes::Place;
use super::{BasisTask, Image, Mode, Tape, Task};
use crate::algebra::Vector;
use crate::coefficient::Scalar;
use crate::coefficient::finite::simd::Instructions;
use crate::coefficient::finite::{
    Binary, Block, Field, Galois, LANES, Long, Long64, Long256, Long512, Narrow, Tabled, Wide, limbs, of_limbs,
};
use crate::engine::Job;
use crate::runtime::Run;
use crate::runtime::random::Random;
use crate::runtime::rig::Draw;
use crate::testing::{Shape, columns, ring, with_run};
use crate::{Context, Element, Result};
use rug::Integer;

/// Sums long enough to be folded many times, of random words and of the largest ones.
fn check_sums<F: Field>(field: F, largest: F::Word) {
    let mut random = Random::default();
    for (count, extreme) in [0, 1, 7, 33, 2100]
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
        let panels = [Panel::single(factors.iter().copied())];
        let mut registers = Registers::new(field, &panels, LANES);
        registers.reserve(1);
        *registers.current = start;
        registers.add_head(0);
        for (term, block) in (0..).zip(&strips[0]) {
            *registers.current = *block;
            registers.add(Place { panel: 0, member: 0, start: term }, &[0]);
        }
        registers.settle(0, false);
        for (piled, summed) in registers.current.0.into_iter().zip(sum[0].0) {
            assert_eq!(field.value(piled), field.value(summed), "a pile of {count} terms of {}", field.size());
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
fn check_extension<const MOST: usize>(ground: Narrow, degree: usize) {
    let (mut random, prime) = (Random::default(), ground.prime());
    let field = crate::coefficient::finite::Extension::<MOST>::new(ground, degree, &mut random);
    check_sums(field, field.word(std::array::from_fn(|place| if place < degree { prime as u32 / 2 } else { 0 })));
    check_orbits(field, prime, degree);
}

/// Inverses exist, and the longest orbit of the Frobenius map has the length of the degree.
fn check_orbits<F: Field>(field: F, prime: u64, degree: usize) {
    let (mut random, mut longest) = (Random::default(), 0);
    for a in (0..40).map(|_| field.draw(&mut random)).filter(|&a| a != Default::default()) {
        assert_eq!(field.value(field.mul(a, field.inverse(a))), field.one());
        let conjugates = std::iter::successors(Some(a), |&b| Some(field.power(b, prime))).skip(1).take(degree);
        longest = longest.max(1 + conjugates.map(|b| field.value(b)).position(|b| b == field.value(a)).unwrap());
    }
    assert_eq!(longest, degree);
}

#[test]
fn an_extension_is_a_field_of_its_degree() {
    #[cfg(feature = "flint")]
    for instructions in Instructions::available() {
        for (prime, degree) in [
            (2, 8),
            (3, 16),
            (43, 16),
            (131, 2),
            (53, 16),
            (32003, 2),
            (32003, 5),
            (2_147_483_647, 3),
            (2_147_483_647, 8),
        ] {
            check_extension::<16>(Narrow::with(prime, instructions), degree);
            check_extension::<2>(Narrow::with(prime, instructions), 2);
        }
    }
    for modulus in [0b11u64, 0b111, 0x11b, 1 << 63 | 0b11] {
        for field in [Binary::new(modulus), Binary::new(modulus).portable()] {
            check_sums(field, field.word((1 << modulus.ilog2()) - 1));
            check_orbits(field, 2, modulus.ilog2() as usize);
        }
    }
}

/// What interpolation uses agrees with the plain operations.
fn check_galois<F: Galois>(field: F) {
    let (mut random, prime) = (Random::default(), field.characteristic());
    check_orbits(field, prime, field.degree());
    let words: Vec<_> = (0..600).map(|_| field.draw(&mut random)).collect();
    let (firsts, seconds, mut sum) = (&words[..300], &words[300..], F::Word::default());
    for (&a, &b) in firsts.iter().zip(seconds) {
        let next = field.add_product(sum, a, b);
        assert_eq!(field.value(field.add(next, -sum)), field.value(field.mul(a, b)));
        assert_eq!(field.value(field.mul(a, field.add(b, sum))), field.value(field.dot(&[a, a], &[b, sum])));
        assert_eq!(field.value(field.conjugate(a)), field.value(field.power(a, prime)));
        assert_eq!(field.to_residue(a).is_some(), field.conjugate(a) == a);
        let [x, y] = [(); 2].map(|()| random.below(prime));
        assert_eq!(field.to_residue(field.mul(field.residue(x), field.residue(y))), Some(x * y % prime));
        sum = next;
    }
    assert_eq!(field.value(field.dot(firsts, seconds)), field.value(sum));
}

#[test]
fn the_fields_of_points_are_fields() {
    for (prime, bits) in
        [(3, 1.0), (3, 24.0), (3, 64.0), (7, 24.0), (43, 24.0), (251, 64.0), (16381, 24.0), (16381, 56.0)]
    {
        let field = &Tabled::new(prime, bits);
        assert!(field.size().log2() >= bits.min(Tabled::most_bits(prime) - 0.01));
        check_sums(field, field.draw(&mut Random::default()));
        check_galois(field);
    }
    // z has the order 13 in the first field, and so generates only half of it.
    for (prime, modulus) in [(3, &[2, 2, 0, 1][..]), (3, &[2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1]), (37, &[2, 0, 0, 1])] {
        let (field, degree) = (&Tabled::modulo(prime, modulus), modulus.len() - 1);
        check_sums(field, field.draw(&mut Random::default()));
        let power = field.power(field.word(field.of_coordinates([0, 1].into_iter())), degree as u64);
        assert!(field.coordinates(field.value(-power)).eq(modulus[..degree].iter().copied()));
    }
    [2, 32003, 2_147_483_647].map(Narrow::new).into_iter().for_each(check_galois);
    let binary = Binary::new(1 << 63 | 0b11);
    [binary, binary.portable()].into_iter().for_each(check_galois);
}

fn check_long<const N: usize, const L: usize>(bits: u32) {
    let mut random = Random::default();
    for prime in [(Integer::from(1) << (bits - 1)).next_prime(), (Integer::from(1) << bits).prev_prime()] {
        for field in Instructions::available().map(|instructions| Long::<N, L>::with(&prime, instructions)) {
            check_sums(&field, (&field).word(limbs(&(prime.clone() / 2u32))));
        }
        let field = &Long::<N, L>::new(&prime);
        let edges =
            [0, 1, 2].into_iter().flat_map(|k| [Integer::from(k), prime.clone() - 1u32 - k, prime.clone() / 2u32 + k]);
        // Residues of about 2^28 are the largest.
        let edges = edges.chain([Integer::from((1 << 28) - 500)]);
        let drawn = (0..12).map(|_| of_limbs(&field.value(field.draw(&mut random))));
        let numbers: Vec<Integer> = edges.chain(drawn).collect();
        check_sums(field, field.word(limbs(&numbers[9])));
        for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
            let [x, y] = [a, b].map(|own| field.word(limbs(own)));
            assert_eq!(field.value(field.mul(x, y)), limbs(&(a.clone() * b % &prime)));
            assert_eq!(field.value(field.add(x, -y)), limbs(&((a.clone() - b + &prime) % &prime)));
            assert_eq!(field.add(x, -y) == Default::default(), a == b);
            assert_eq!(field.value(field.mul(x, field.inverse(x))), limbs(&Integer::from(!a.is_zero())));
        }
    }
}

#[test]
fn long_primes_agree_with_integers() {
    [64, 65, Long64::BITS].into_iter().for_each(check_long::<5, 2>);
    [69, 128, 255, Long256::BITS].into_iter().for_each(check_long::<18, 5>);
    [257, 521, Long512::BITS].into_iter().for_each(check_long::<39, 9>);
}

fn image(matrix: &[Vector], prime: u64) -> Image {
    let residue = |own: &Scalar| u64::from(own.numerator().mod_u(prime as u32));
    Image {
        supports: matrix.iter().map(|column| column.monomials.clone()).collect(),
        values: matrix.iter().flat_map(|column| &column.coefficients).map(residue).collect(),
    }
}

/// The basis and its tape.
fn learn(run: &Run, field: Narrow, job: &Job, input: &Image, mode: Mode) -> Result<(Image, Tape)> {
    let (task, mut tape) = (BasisTask { job, eliminated: &[], settled: 0 }, Tape::default());
    let basis = run.finish(task.compute(run, field, input, mode, &mut tape))?;
    Ok((basis, tape))
}

/// Fixes the outcome of all further draws of a kind.
fn force(run: &Run, kind: Draw, outcome: u64) {
    run.rig().outcomes[kind as usize] = vec![Some(outcome); 1 << 14].into();
}

const BY_CHANCE: Mode = Mode { random: Some(Random::new(1)), learn: false };

#[test]
fn every_instruction_set_and_form_gives_the_same_basis() {
    for (prime, terms) in [(2, 40), (32003, 3), (32003, 40), (2_147_483_647, 40)] {
        let ring = ring(&format!("GF({prime})"), "a,b,c,d,e,f,g", "grevlex");
        let matrix = columns(&ring, Shape { rows: 1, columns: 6, terms, degrees: (1, 2) }, &mut Random::default());
        let (input, job, mut bases) = (image(&matrix, prime), Job::new(ring.algebra().order.clone(), 1), Vec::new());
        for (instructions, form) in Instructions::available().flat_map(|set| [(set, 0), (set, 1)]) {
            for mode in [BY_CHANCE, Mode { random: None, learn: false }, Mode { learn: true, ..BY_CHANCE }] {
                bases.push(with_run(1, |run| {
                    force(run, Draw::Form, form);
                    Ok(learn(run, Narrow::with(prime, instructions), &job, &input, mode)?.0)
                }));
            }
        }
        assert!(bases[0].supports.len() > 6 && bases.iter().all(|basis| *basis == bases[0]));
    }
}

/// One combination over GF(2) cancels half the columns by accident.
#[test]
fn a_source_that_strays_from_a_scouted_matrix_is_noticed() {
    let ring = ring("GF(2)", "a,b,c,d,e,f,g", "grevlex");
    let matrix = columns(&ring, Shape { rows: 1, columns: 6, terms: 12, degrees: (1, 2) }, &mut Random::default());
    let (input, job) = (image(&matrix, 2), Job::new(ring.algebra().order.clone(), 1));
    let expected = with_run(1, |run| Ok(learn(run, Narrow::new(2), &job, &input, BY_CHANCE)?.0));
    for mode in [BY_CHANCE, Mode { random: None, learn: false }] {
        with_run(1, |run| {
            force(run, Draw::Form, 1);
            force(run, Draw::Lanes, 1);
            assert_eq!(learn(run, Narrow::new(2), &job, &input, mode)?.0, expected);
            assert!(run.rig().retries.contains(&"a source strays from the scouted matrix"));
            Ok(())
        });
    }
}

#[test]
fn a_matrix_that_was_not_stored_is_scouted_again() {
    let ring = ring("GF(32003)", "a,b,c,d,e,f,g", "grevlex");
    let matrix = columns(&ring, Shape { rows: 1, columns: 6, terms: 12, degrees: (1, 2) }, &mut Random::default());
    let (input, job, field) = (image(&matrix, 32003), Job::new(ring.algebra().order.clone(), 1), Narrow::new(32003));
    let expected = with_run(1, |run| Ok(learn(run, field, &job, &input, BY_CHANCE)?.0));
    with_run(1, |run| {
        force(run, Draw::Form, 1);
        force(run, Draw::Lanes, 8);
        run.rig().outcomes[Draw::Hope as usize] = [Some(1), Some(0)].repeat(99).into();
        assert_eq!(learn(run, field, &job, &input, BY_CHANCE)?.0, expected);
        assert!(run.rig().retries.contains(&"one sweep does not find the whole rank"));
        Ok(())
    });
}

/// The minors of a generic matrix have many degrees in each turn, and the binomials have heads that retire others.
#[test]
fn rounds_give_the_same_basis_and_work_with_any_threads() {
    let names: Vec<_> = (0..18).map(|index| format!("x{index}")).collect();
    let ring = ring("GF(32003)", &names.join(","), "grevlex");
    let parse = |text: String| Element::parse(&Context::new(), &ring, &text).unwrap().vector().clone();
    let permanents =
        (0..18).flat_map(|a| (a + 1..18).map(move |b| (a, b))).filter(|(a, b)| a / 6 < b / 6 && a % 6 < b % 6);
    let permanents = permanents.map(|(a, b)| format!("x{a}*x{b} + x{}*x{}", a / 6 * 6 + b % 6, b / 6 * 6 + a % 6));
    let binomials = (0..7).map(|a| format!("x{a}^2*x{} - x{}*x{}", a + 1, (3 * a + 2) % 8, (5 * a + 3) % 8));
    for matrix in [permanents.map(parse).collect::<Vec<_>>(), binomials.map(parse).collect()] {
        let (input, job) = (image(&matrix, 32003), Job::new(ring.algebra().order.clone(), 1));
        for mode in [BY_CHANCE, Mode { learn: true, ..BY_CHANCE }] {
            let [single, one, three] = [(1, 1), (1, 40), (3, 40)].map(|(threads, round)| {
                with_run(threads, |run| {
                    force(run, Draw::Round, round);
                    let (basis, tape) = learn(run, Narrow::new(32003), &job, &input, mode)?;
                    if mode.learn {
                        let inputs = vec![(Narrow::new(32003), input.values.clone())];
                        assert_eq!(tape.replay_all(run, inputs, None)?, [Some(basis.values.clone())]);
                    }
                    Ok((basis, run.spent()))
                })
            });
            assert!(single.0 == one.0 && single.1 != one.1 && one == three);
        }
    }
}

#[test]
fn a_bundle_replays_as_whole_computations_do() {
    const PRIMES: [u64; 4] = [536_870_923, 2_147_483_647, 1_073_741_789, 8_388_617];
    for (terms, form) in [(4, 0), (4, 1), (30, 0), (30, 1)] {
        let ring = ring("ZZ", "a,b,c,d,e", "grevlex");
        let matrix = columns(&ring, Shape { rows: 2, columns: 5, terms, degrees: (1, 2) }, &mut Random::default());
        let job = Job::new(ring.algebra().order.clone(), 2);
        with_run(1, |run| {
            force(run, Draw::Form, form);
            let whole = |prime, mode| learn(run, Narrow::new(prime), &job, &image(&matrix, prime), mode);
            let tape = whole(PRIMES[0], Mode { learn: true, ..BY_CHANCE })?.1;
            let expected = PRIMES.map(|prime| Some(whole(prime, BY_CHANCE).unwrap().0.values));
            for instructions in Instructions::available() {
                let inputs = PRIMES.map(|prime| (Narrow::with(prime, instructions), image(&matrix, prime).values));
                assert_eq!(tape.replay_all(run, inputs.into(), BY_CHANCE.random)?, expected);
            }
            Ok(())
        });
    }
}

/// At the first prime the second generator is needless, so only the check can see that it is not.
#[test]
fn a_checked_replay_fails_where_a_source_was_wrongly_left_out() {
    let (ring, primes) = (ring("ZZ", "x,y", "grevlex"), [536_870_923, 536_870_951]);
    let parse = |text| Element::parse(&Context::new(), &ring, text).unwrap().vector().clone();
    let (matrix, job) = (["x + y", "x^2 + 536870924*x*y"].map(parse), Job::new(ring.algebra().order.clone(), 1));
    for form in [0, 1] {
        with_run(1, |run| {
            force(run, Draw::Form, form);
            let inputs = || primes.map(|prime| (Narrow::new(prime), image(&matrix, prime).values)).to_vec();
            let tape =
                learn(run, inputs()[0].0, &job, &image(&matrix, primes[0]), Mode { learn: true, ..BY_CHANCE })?.1;
            assert_eq!(tape.replay_all(run, inputs(), None)?, [Some(vec![1, 1]), Some(vec![1, 1])]);
            assert_eq!(tape.replay_all(run, inputs(), BY_CHANCE.random)?, [Some(vec![1, 1]), None]);
            Ok(())
        });
    }
}
