//! What `reduce` prints under local and mixed orders.

use crate::answer;
use syzygy::{Context, Element, Flags, Matrix, Ring};

#[test]
fn the_unit_times_the_target_less_the_remainder_lies_in_the_module() {
    let cases: [(_, &[_], _, _); 7] = [
        ("neggrevlex", &["x - x^2 - y^2"], "x", true),
        ("neglex", &["x - x^2 - x*y^3 - y^2*z", "z^2 - z^3"], "x + z^2", false),
        ("neglex", &["z - z^2 - y"], "z", true),
        ("neglex(1),lex(2)", &["y - x*y - x*z"], "y", true),
        ("pot:neggrevlex", &["[x - x^2, y]"], "[x, 0]", true),
        ("neggrevlex", &["x - x^2 - y^2", "y^3", "z"], "1 + x", false),
        ("neggrevlex", &["x - x^2"], "x", false),
    ];
    let context = Context::new();
    for (order, generators, target, has_unit) in cases {
        let list = generators.join(", ");
        let problem = format!("variables: x, y, z\norder: {order}\ngenerators: {list}\ntarget: {target}");
        let text = answer(&["--task=reduce"], &problem);
        let field = |key: &str| text.lines().find_map(|line| line.strip_prefix(key));
        assert_eq!(field("unit: ").is_some(), has_unit, "{problem}");

        let ring = Ring::new(&context, "QQ", "x,y,z", order).unwrap();
        let parse = |text: &str| Element::parse(&context, &ring, text).unwrap();
        let (unit, remainder) = (parse(field("unit: ").unwrap_or("1")), parse(field("remainder: ").unwrap()));
        let difference = parse(target).scale(&context, &unit).unwrap().subtract(&context, &remainder).unwrap();
        let columns: Vec<_> = generators.iter().map(|text| parse(text)).collect();
        let matrix = Matrix::new(&ring, difference.rank(), &columns).unwrap();
        assert_eq!(unit.leading_term(), parse("1"), "{problem}");
        assert!(matrix.solve(&context, &difference, Flags::NONE).unwrap().exists(), "{problem}");
    }
}

#[test]
fn the_unit_is_a_field_of_json_and_a_truncation_needs_none() {
    let problem = "task: reduce\nvariables: x, y\norder: neggrevlex\nideal: x - x^2 - y^2\ntarget: x";
    assert_eq!(answer(&["--json"], problem), "{\n  \"remainder\": [\"y^2\"],\n  \"unit\": \"1-x\"\n}\n");
    assert_eq!(answer(&[], format!("{problem}\ndegree: 6")), "remainder: y^2+y^4+2*y^6\n");
}
