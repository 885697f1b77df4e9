//! Runs the fuzzer's checks on its seeds, and on each input that once broke one.
#![cfg(feature = "allocator")]

#[path = "../fuzz/checks.rs"]
mod checks;

use std::fs;
use std::path::Path;

fn replay(target: &str, check: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/inputs").join(target);
    let files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!files.is_empty());
    for file in files {
        println!("{}", file.display());
        check(&fs::read(file).unwrap());
    }
}

#[test]
fn elements() {
    replay("element", checks::element);
}

#[test]
fn rings() {
    replay("ring", checks::ring);
}

#[test]
fn orders() {
    replay("order", checks::order);
}

#[test]
fn problem_files() {
    replay("problem", checks::problem);
}

#[test]
fn term_arrays() {
    replay("terms", checks::terms);
}
