//! The problems with known answers in tests/cases.

use crate::Bench;
use serde_json::Value;
use syzygy::{Context, Element, Flags, Matrix, Result, Ring};

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

impl Bench {
    fn column(&self, entries: &Value) -> Element {
        self.element(&format!("[{}]", entries.as_array().unwrap().iter().map(text).collect::<Vec<_>>().join(",")))
    }

    fn columns(&self, rows: usize, columns: &Value) -> Matrix {
        Matrix::new(
            &self.ring,
            rows,
            &columns.as_array().unwrap().iter().map(|column| self.column(column)).collect::<Vec<_>>(),
        )
        .unwrap()
    }
}

fn check_text(case: &Value) {
    let (context, expected) = (Context::new(), &case["expected"]);
    let ring = Ring::new(&context, text(&case["coefficients"]), text(&case["variables"]), text(&case["order"]));
    match ring.and_then(|ring| Element::parse(&context, &ring, text(&case["text"]))) {
        Ok(element) => {
            let bench = Bench { context, ring: element.ring().clone() };
            assert_eq!(element, bench.column(&expected["value"]));
            assert_eq!(element, bench.element(&element.to_string()));
        }
        Err(error) => {
            assert!(
                expected["refusal"].as_array().unwrap().contains(&format!("{:?}", error.kind()).to_uppercase().into()),
                "{error}"
            );
            assert!(error.message().contains(text(&expected["names"])), "{error}");
        }
    }
}

fn check_solve(bench: &Bench, matrix: &Matrix, target: &Element, expected: &Value) -> Result<()> {
    let (context, rank) = (&bench.context, matrix.column_count());
    let canonical = expected.get("kernel").map(|kernel| bench.columns(rank, kernel));
    for flags in [Flags::NONE, Flags::CERTIFY, Flags::PARTICULAR_ONLY]
        .into_iter()
        .chain(canonical.as_ref().map(|_| Flags::CANONICAL))
    {
        let solution = matrix.solve(context, target, flags)?;
        let kernel = solution.kernel(context)?;
        assert_eq!(solution.exists(), expected["exists"]);
        assert_eq!(solution.remainder(context)?.is_zero(), solution.exists());
        assert!(bench.annihilates(matrix, &kernel));
        if solution.exists() {
            assert_eq!(matrix.apply(context, &solution.particular()?)?, target.scale(context, &solution.unit()?)?);
        }
        if flags == Flags::CANONICAL {
            assert_eq!(Some(kernel), canonical);
            assert!(!solution.exists() || solution.particular()? == bench.column(&expected["particular"]));
        } else {
            assert!(canonical.as_ref().is_none_or(|canonical| bench.reduced(&kernel) == *canonical));
            assert!(expected.get("generators").is_none_or(|count| *count == kernel.column_count()));
        }
    }
    Ok(())
}

fn check(case: &Value) -> Result<()> {
    let bench = Bench::new(text(&case["coefficients"]), text(&case["variables"]), text(&case["order"]));
    let (context, expected, rows, none) =
        (&bench.context, &case["expected"], case["rows"].as_u64().unwrap() as usize, Flags::NONE);
    let (matrix, target) = (bench.columns(rows, &case["columns"]), || bench.column(&case["target"]));
    let other = || bench.columns(case["other"][0].as_array().unwrap().len(), &case["other"]);
    let same = |found: Matrix| assert_eq!(found, bench.columns(found.row_count(), expected));
    match text(&case["task"]) {
        "basis" => {
            let basis = matrix.basis(context, Flags::CERTIFY)?;
            same(bench.reduced(&matrix));
            same(matrix.multiply(context, &basis.transformation(context)?)?);
            assert_eq!(basis.elements(context)?.multiply(context, &basis.inverse_transformation(context)?)?, matrix);
        }
        "reduce" => assert_eq!(matrix.basis(context, none)?.reduce(context, &target())?, bench.column(expected)),
        "solve" => check_solve(&bench, &matrix, &target(), expected)?,
        "truncated" => {
            same(matrix.truncated_basis(context, case["degree"].as_u64().unwrap() as u32, none)?.elements(context)?)
        }
        "leading" => {
            let basis = matrix.basis(context, none)?;
            let terms: Vec<_> = basis.elements(context)?.columns().map(|element| element.leading_term()).collect();
            assert_eq!(Matrix::new(&bench.ring, rows, &terms)?, bench.columns(rows, &expected["terms"]));
            assert_eq!(basis.quotient_dimension(context)?, expected["dimension"].as_u64());
        }
        "intersect" => same(matrix.intersect(context, &other(), Flags::CANONICAL)?),
        "quotient" => same(matrix.quotient(context, &other(), Flags::CANONICAL)?),
        "saturate" => same(matrix.saturate(context, &other(), Flags::CANONICAL)?),
        "eliminate" => same(matrix.eliminate(context, text(&case["eliminated"]), Flags::CANONICAL)?),
        "radical" => assert_eq!(matrix.radical_contains(context, &target(), none)?, *expected),
        "zeros" => {
            for flags in [none, Flags::CERTIFY] {
                let zeros = matrix.zeros(context, 64, flags)?;
                assert_eq!(
                    (zeros.count(), zeros.real_count()),
                    (expected["count"].as_u64(), expected["real_count"].as_u64())
                );
            }
        }
        task => panic!("unknown task {task}"),
    }
    Ok(())
}

fn check_all(lines: &str) {
    for case in lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        println!("{}", case["name"]);
        if case["task"] == "text" { check_text(&case) } else { check(&case).unwrap() }
    }
}

#[test]
fn text_forms() {
    check_all(include_str!("../cases/text.jsonl"));
}

#[test]
fn fields() {
    check_all(include_str!("../cases/fields.jsonl"));
}

#[test]
fn euclidean_domains() {
    check_all(include_str!("../cases/euclid.jsonl"));
}

#[test]
fn local_orders() {
    check_all(include_str!("../cases/local.jsonl"));
}

#[cfg(feature = "flint")]
#[test]
fn systems() {
    check_all(include_str!("../cases/systems.jsonl"));
}
