//! Each route in the planner's lists can be forced, and then gives the plain engine's answer.

use super::planner::{basis_routes, kernel_routes, lift_routes, local_routes, saturation_routes};
use super::tests::{AUTOMATIC, PLAIN, leading_terms, logged, parsed};
use super::{Method, basis, kernel, kernel_modulo, lift, lift_modulo, saturation, standard_basis};
use crate::Ring;
use crate::algebra::Span;
use crate::engine::division::remainders;
use crate::runtime::Run;
use crate::runtime::random::Random;
use crate::testing::{Shape, columns, ring, with_run};
use std::collections::BTreeSet;

/// A new route fails here until one of these problems reaches it.
#[test]
fn each_route_can_be_forced_and_gives_the_plain_answer() {
    let many = (0..70).map(|index| format!("v{index}")).collect::<Vec<_>>().join(",");
    let random = |ring: Ring| {
        let generators =
            columns(&ring, Shape { rows: 1, columns: 3, terms: 2, degrees: (1, 3) }, &mut Random::default());
        (ring, 1, generators)
    };
    let given = |ring: Ring, rows, text| (ring.clone(), rows, parsed(&ring, text));
    let problems = [
        random(ring("QQ", "x,y,z", "grevlex")),
        random(ring("GF(101)", "x,y,z", "lex")),
        random(ring("GF(101)", &many, "grevlex")),
        random(ring("ZZ", "x,y,z", "grevlex")),
        random(ring("GF(101)[t]", "x,y,z", "grevlex")),
        #[cfg(feature = "flint")]
        random(ring("QQ(a)", "x,y,z", "grevlex")),
        #[cfg(feature = "flint")]
        random(ring("QQ[a]/(a^5-2)", "x,y,z", "grevlex")),
        given(ring("GF(101)", "x,y", "neggrevlex"), 1, "x^2 + y^3; x*y + y^4"),
        given(ring("QQ", "x,y", "neggrevlex"), 1, "x^2 + y^3; x*y + y^4"),
        given(ring("QQ", "x,y,z", "grevlex"), 1, "x^2 - y*z; y^2 + x*z"),
        given(ring("QQ", "x,y,z", "grevlex"), 1, "x - y; x*z; y^2; z^3 - 1"),
        given(ring("QQ", "x,y,z", "grevlex"), 2, "[1, x]; [y, z]; [z, y^2]"),
        given(ring("ZZ", "x,y,z", "grevlex"), 1, "2*x*y - z; 3*x^2 + y; 12"),
        given(ring("ZZ", "x,y,z", "grevlex"), 1, "2*x*y - z; 3*x^2 + y; 16"),
        given(ring("QQ", "x,y,z", "grevlex"), 2, "[x, 0]; [y, 0]; [z, y^2]"),
        given(ring("GF(101)", "x", "grevlex"), 2, "[x^2 + 1, x]; [x - 3, x^3]; [x^2, x + 5]"),
        given(ring("ZZ", "x,y,z", "grevlex"), 2, "[2, 3]; [4, 9]; [10, 6]"),
    ];
    let mut routes = BTreeSet::new();
    routes.extend(basis_routes().as_ref().iter().map(|route| ("basis", route.name())));
    routes.extend(kernel_routes().as_ref().iter().map(|route| ("kernel", route.name())));
    routes.extend(lift_routes().as_ref().iter().map(|route| ("lift", route.name())));
    routes.extend(local_routes().as_ref().iter().map(|route| ("standard basis", route.name())));
    routes.extend(saturation_routes().as_ref().iter().map(|route| ("saturation", route.name())));
    for (question, name) in routes {
        let (preferred, mut lines) = (&*Vec::leak(vec![name]), Vec::new());
        let suits = |ring: &Ring| match question {
            "saturation" => ring.order() == "grevlex",
            _ => ring.algebra().order.is_global() != (question == "standard basis"),
        };
        for (ring, rows, generators) in problems.iter().filter(|problem| suits(&problem.0)) {
            let (algebra, matrix, count) = (ring.algebra(), Span::new(*rows, generators), generators.len());
            println!("{ring}: {:?}", ring.wrap_all(*rows, generators.clone()));
            // A last generator that is constant is the ring's relation too.
            let constants = generators[count - 1..].iter().filter(|last| last.as_constant().is_some());
            let at = |count| {
                constants
                    .clone()
                    .flat_map(move |own| (0..count).map(|row| own.clone().moved(|_| row)))
                    .collect::<Vec<_>>()
            };
            let relations = at(rows + count);
            let answer = |run: &Run, method| match question {
                "basis" => basis(run, algebra, matrix, method),
                "kernel" if relations.is_empty() => {
                    basis(run, algebra, Span::new(count, &kernel(run, algebra, matrix, method)?), PLAIN)
                }
                "kernel" => {
                    let found = [kernel_modulo(run, algebra, matrix, &relations, method)?, at(count)].concat();
                    basis(run, algebra, Span::new(count, &found), PLAIN)
                }
                "lift" => {
                    let targets = basis(run, algebra, matrix, PLAIN)?;
                    let found = match relations.is_empty() {
                        true => lift(run, algebra, matrix, &targets, method)?,
                        false => lift_modulo(run, algebra, matrix, &targets, &relations, method)?,
                    };
                    remainders(
                        run,
                        algebra,
                        Span::new(*rows, &at(*rows)),
                        &algebra.products(run, generators, &found.unwrap())?,
                    )
                }
                "saturation" => saturation(run, algebra, matrix, &parsed(ring, &ring.variables()[0])[0], method),
                _ => standard_basis(run, algebra, matrix, true, method).map(|found| leading_terms(&found.elements)),
            };
            let expected = with_run(1, |run| answer(run, PLAIN));
            for method in [AUTOMATIC, Method::PROVED].map(|method| method.preferring(preferred)) {
                lines.extend(logged(1, |run| {
                    answer(run, method).map(|found| assert_eq!(found, expected, "{name} in {ring}"))
                }));
            }
        }
        assert!(
            lines.iter().any(|line| line.trim_start().starts_with(&format!("{question}: {name} won"))),
            "{question}: {name}, in {lines:#?}"
        );
    }
}
