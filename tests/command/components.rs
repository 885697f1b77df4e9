//! Decompositions, general solutions and factors.

use super::{answer, assert_fails, run};
use serde_json::{Value, json};

const GAME: &str = include_str!("../problems/game.txt");

fn problem(task: &str, ideal: &str) -> String {
    format!("task: {task}\nvariables: x, y\nideal: {ideal}")
}

#[test]
fn each_task_on_components_gives_its_answer() {
    let line = "count: 1\ncomponents:\n  - dimension: 1\n    degree: 1\n";
    let cases = [
        ("primes", format!("{line}    prime:\n      x\n")),
        ("equidimensional", format!("{line}    radical:\n      x\n    generators:\n      x^2\n")),
        ("components", format!("{line}    free: y\n    values:\n      x = 0\n")),
        ("radical-ideal", "generators:\n  x\n".into()),
    ];
    for (task, expected) in cases {
        assert_eq!(answer(&["--canonical"], problem(task, "x^3, x^2*y")), expected, "{task}");
    }
    let primary = answer(&[], problem("primary", "x^3, x^2*y"));
    assert!(primary.starts_with("count: 2\n") && primary.contains("embedded: yes\n    prime:\n      x\n      y\n"));
    let factors = answer(&[], problem("factor", "2*x^2"));
    assert_eq!(factors, "constant: 2\nfactors:\n  - factor: x\n    exponent: 2\n");
    assert_fails(&[], problem("factor", "x, y"), 2, "needs one polynomial, not 2");
}

#[test]
fn the_answer_no_has_its_status() {
    assert_eq!(answer(&[], problem("is-radical", "x*y")), "radical: yes\n");
    assert_eq!(run(&[], problem("is-prime", "x*y")), (1, "prime: no\n".into(), "".into()));
    assert_eq!(run(&[], problem("components", "x, x + 1")), (1, "count: 0\ncomponents:\n".into(), "".into()));
}

#[test]
fn components_nest_in_json() {
    let found = answer(&["--json"], problem("components", "x*(x*y - 1)") + "\norder: lex");
    let line = json!({"dimension": 1, "degree": 1, "free": ["y"], "values": {"x": "0"}, "conditions": []});
    let curve = json!({"dimension": 1, "degree": 2, "free": ["y"], "values": {"x": "1/y"}, "conditions": [["y"]]});
    assert_eq!(serde_json::from_str::<Value>(&found).unwrap(), json!({"count": 2, "components": [line, curve]}));
}

#[test]
fn values_have_the_parentheses_that_they_need() {
    for (ideal, value) in [("x*y^2 - 1", "1/y^2"), ("2*x*y + y - 1", "(-y+1)/(2*y)"), ("x*y - x + y", "-y/(y-1)")] {
        let found = answer(&[], problem("components", ideal) + "\norder: lex");
        assert!(found.contains(&format!(" x = {value}\n")), "{found}");
    }
}

#[test]
fn zeros_that_cannot_be_listed_point_to_the_general_solution() {
    for (input, reason) in [(GAME.into(), "depend on parameters"), (problem("zeros", "x*y"), "are infinitely many")] {
        let (status, _, note) = run(&["--task=zeros"], input);
        assert!(status == 0 && note.contains(&format!("{reason}; '--task components'")), "{note}");
    }
    let solutions = answer(&["--task=components"], GAME);
    assert_eq!(solutions.matches("values:").count(), 10);
    assert!(solutions.contains("x1 = (-a5+a10)/(a7+a10)\n      x2 = (a1-a3)/(a2-a4-a7-a10)\n      x3 = 0\n"));
}
