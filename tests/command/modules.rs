//! Resolutions, gradings, and modules by generators and relations.

use super::{answer, assert_fails, run};

fn problem(task: &str, data: &str) -> String {
    format!("task: {task}\nvariables: x, y\n{data}")
}

#[test]
fn each_task_on_modules_gives_its_answer() {
    let cases = [
        ("minimal-generators", "ideal: x, x*y", "generators:\n  x\n"),
        ("modulo", "ideal: x\nother: x*y", "generators:\n  y\n"),
        ("colon", "generators: [x^2, 0], [x*y, 0]\nother: [x, y]", "generators:\n  [x, 0]\n"),
        ("annihilator", "rows: [x, 0], [0, x]", "generators:\n  x\n"),
        ("fitting", "rows: [x, 0], [0, x]\nindex: 0", "generators:\n  x^2\n"),
        ("presentation", "rows: [x, 0], [0, 1]", "generators:\n  [1, 0]\nrank: 1\ndegrees: 0\npresentation:\n  x\n"),
        ("homology", "ideal: x, 0\nother: [0, y]", "generators:\n  [0, 1]\nrank: 1\ndegrees: 0\npresentation:\n  y\n"),
        (
            "hom",
            "coefficients: GF(2)\nideal: x\nother: x*y",
            "generators:\n  y\nrank: 1\ndegrees: 1\npresentation:\n  x\n",
        ),
        ("ext", "ideal: x^3\nother: 0\nindex: 1", "rank: 1\ndegrees: -3\npresentation:\n  x^3\n"),
        ("tor", "ideal: x\nother: y\nindex: 1", "rank: 0\ndegrees:\npresentation:\n"),
        ("hilbert", "ideal: x^3", "hilbert_polynomial: 3\n"),
        ("hilbert", "ideal: x^3\ndegrees: -2\ndegree: -1", "hilbert_function: 2\n"),
        ("degrees", "ideal: x^3 - y^2\nweights: 2, 3", "graded: yes\ndegrees: 0\ncolumn_degrees: 6\n"),
        (
            "degrees",
            "ideal: x, y\nweights: [1, 0], [0, 1]\ndegrees: [5, -1]",
            "graded: yes\ndegrees: [5, -1]\ncolumn_degrees: [6, -1], [5, 0]\n",
        ),
    ];
    for (task, data, expected) in cases {
        assert_eq!(answer(&["--canonical"], problem(task, data)), expected, "{task}");
    }
    assert_eq!(run(&[], problem("degrees", "ideal: x + 1")), (1, "graded: no\n".into(), "".into()));
}

#[test]
fn a_resolution_shows_what_its_module_has() {
    let resolution = |arguments, data| answer(arguments, problem("resolution", data));
    assert_eq!(resolution(&[], "ideal: x + 1"), "ranks: 1, 1\nmaps:\n  - level: 1\n    columns:\n      x+1\n");
    assert_eq!(resolution(&[], "generators: [1, x + 1],"), "ranks: 1\nmaps:\n");
    let periodic = resolution(&["--submodule"], "relations: x*y\nideal: x\nlength: 3");
    assert!(periodic.starts_with("ranks: 1, 1, 1\nbetti:\n") && periodic.contains("- level: 0\n"), "{periodic}");
    let local = answer(&[], problem("betti", "order: neglex\nideal: x + x^2"));
    assert_eq!(local, "betti:\n         0 1\n  total: 1 1\nprojective_dimension: 1\ndepth: 1\n");
    let cut = answer(&["--json", "--submodule"], problem("betti", "ideal: x, y\nlength: 1"));
    assert_eq!(cut, "{\n  \"betti\": [\n    {\"level\": 0, \"degree\": [1], \"count\": 2}\n  ]\n}\n");
}

#[test]
fn errors_in_gradings_and_indices_name_their_place() {
    let cases = [
        ("betti", "ideal: x\nweights: 1, 2.5", "line 4, column 13: expected a whole number"),
        ("betti", "ideal: x\nweights: 1", "line 4, column 10: 2 variables need as many weights"),
        ("betti", "ideal: x\nweights:", "at least one grading"),
        ("betti", "ideal: x\nweights: [1, 0], [0, 1]\ndegrees: 1", "line 5, column 10: each row needs a vector of 2"),
        ("betti", "ideal: x\ndegrees: 1, 2", "line 4, column 10: the rows need 1 degrees"),
        ("betti", "ideal: x + 1", "needs homogeneous columns"),
        ("resolution", "ideal: x\nlength: 0", "line 4, column 9: 'length' needs a whole number from 1"),
        ("ext", "ideal: x\nother: x", "the task ext needs a line 'index:'"),
        ("hom", "ideal: x\nother: x\nindex: 1", "the task hom does not use 'index'"),
        ("homology", "ideal: x, y\nother: x", "the number of entries is 1, but must be 2"),
    ];
    for (task, data, cause) in cases {
        assert_fails(&[], problem(task, data), 2, cause);
    }
    assert_fails(&["--submodule"], problem("basis", "ideal: x"), 2, "--submodule goes with");
}

#[test]
fn a_single_vector_as_the_other_module_draws_a_note() {
    let (status, out, note) = run(&[], problem("tor", "ideal: x\nindex: 0\nother: [x, y]"));
    assert!(status == 0 && note.contains("line 5, column 8: the brackets are read as one vector"), "{note}");
    assert_eq!(answer(&[], problem("tor", "ideal: x\nindex: 0\nother: [x, y],")), out);
}
