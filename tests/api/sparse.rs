//! Variables and positions that no term uses change no answer.

use crate::Bench;
use syzygy::{Element, Flags, Result};

#[test]
fn unused_variables_and_positions_change_nothing() -> Result<()> {
    let filler = |name: &str| (0..10).map(|k| format!("{name}{k}")).collect::<Vec<_>>().join(",");
    let variables = format!("{},x,y,{},z", filler("a"), filler("b"));
    let weights = format!("weights({}3,1,{}2),lex", "5,".repeat(10), "7,".repeat(10));
    let spread = |[a, b]: [&str; 2]| format!("[0, {a}, {}{b}, 0]", "0, ".repeat(100));
    let columns = [["x^2 - y*z", "2*z"], ["x*y + 3", "y - x"], ["y*z", "x + z^2"]];
    for coefficients in ["QQ", "ZZ", "GF(7)[t]"] {
        for (narrow, wide) in [
            ("grevlex", "grevlex"),
            ("lex(1),grevlex(2)", "lex(11),grevlex(12)"),
            ("weights(3,1,2),lex", &weights),
            ("pot:grlex|grevlex", "pot:grlex|grlex|lex|grevlex"),
        ] {
            let (n, w) = (Bench::new(coefficients, "x,y,z", narrow), Bench::new(coefficients, &variables, wide));
            let (small, large) =
                (n.matrix(&columns.map(|[a, b]| format!("[{a}, {b}]"))), w.matrix(&columns.map(spread)));
            let widen = |column: Element| {
                let [a, b] = [0, 1].map(|index| column.entry(&n.context, index).unwrap().to_string());
                spread([&a, &b])
            };
            assert_eq!(w.reduced(&large), w.matrix(&n.reduced(&small).columns().map(widen).collect::<Vec<_>>()));

            let free = small.eliminate(&n.context, "x", Flags::CANONICAL)?.columns().map(widen).collect::<Vec<_>>();
            assert_eq!(large.eliminate(&w.context, "a3,x", Flags::CANONICAL)?, w.matrix(&free));

            let target = large.apply(&w.context, &w.element("[a1, x, 1]"))?;
            let solution = large.solve(&w.context, &target, Flags::NONE)?;
            assert_eq!(large.apply(&w.context, &solution.particular()?)?, target);
            let kernel: Vec<_> = small.kernel(&n.context, Flags::NONE)?.columns().map(|k| k.to_string()).collect();
            assert!(solution.kernel(&w.context)?.same_module(&w.context, &w.matrix(&kernel), Flags::NONE)?);
        }
    }
    Ok(())
}

#[test]
fn the_highest_rank_costs_nothing_when_it_is_not_used() -> Result<()> {
    let mut b = Bench::new("QQ", "x,y", "pot:grevlex");
    let term =
        |position, exponents: [u32; 2]| syzygy::Term { position, exponents: exponents.into(), coefficient: 1.into() };
    let column = |exponents| {
        Element::from_terms(&b.context, &b.ring, 1 << 24, &[term(9, exponents), term((1 << 24) - 1, exponents)])
    };
    let (matrix, target) =
        (syzygy::Matrix::new(&b.ring, 1 << 24, &[column([1, 0])?, column([0, 1])?])?, column([1, 1])?);
    if cfg!(feature = "allocator") {
        b.context.set_memory_limit(Some(16 << 20))?;
    }
    assert_eq!(matrix.solve(&b.context, &target, Flags::CANONICAL)?.kernel(&b.context)?, b.matrix(&["[y, -x]"]));
    assert!(matrix.basis(&b.context, Flags::NONE)?.contains(&b.context, &target)?);
    Ok(())
}
