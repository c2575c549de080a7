//! The warnings of the type checker, which leave a program accepted.

use gmachine_tests::{Scratch, checkout, expect_file};

/// What `gmc check` says of a file of `tests/warnings`.
fn warnings(name: &str) -> String {
    let source = std::fs::read(checkout("tests/warnings").join(name)).unwrap();
    let ended = Scratch::with(name, source).run(&format!("gmc check {name}"));
    assert_eq!(ended.status, Some(0), "{}", ended.stderr);
    ended.stderr
}

#[test]
fn gaps_and_dead_clauses_are_pointed_out() {
    expect_file(&checkout("tests/warnings/partial.stderr"), &warnings("partial.hs"));
}

#[test]
fn complete_matches_get_no_warning() {
    assert_eq!(warnings("total.hs"), "");
}

#[test]
fn a_coercion_that_roles_forbid_is_pointed_out() {
    expect_file(&checkout("tests/warnings/roles.stderr"), &warnings("roles.hs"));
}

#[test]
fn a_module_that_only_the_first_release_would_accept_is_pointed_out() {
    expect_file(&checkout("tests/warnings/released.stderr"), &warnings("released.hs"));
}
