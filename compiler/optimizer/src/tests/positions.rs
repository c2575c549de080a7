//! Positions come through the optimizer and the λ-lifter with their chains of inlining.

use gmc_core::{Definition, Expr};

use super::{optimized, options};
use crate::Pass;

/// The position of each call of an undefined function, and of each division.
fn positions(definitions: &[Definition]) -> Vec<String> {
    let mut found = Vec::new();
    for definition in definitions {
        definition.body.walk(&mut |expr| match expr {
            Expr::Apply(function, _, position) => {
                if let Expr::Global(name) = **function
                    && definitions.iter().all(|definition| definition.name != name)
                {
                    found.push(format!("{name}: {position}"));
                }
            }
            Expr::Primitive(primitive, _, position) if primitive.name() == "int.div" => {
                found.push(format!("int.div: {position}"));
            }
            _ => {}
        });
    }
    found.sort();
    found
}

#[test]
fn each_inlined_copy_has_its_own_chain() {
    let source = "\
ratio a b = int.div(a, b)
inverse b = ratio 100 b
main x y = use (inverse x) (\\z -> inverse z)";
    assert_eq!(
        positions(&gmc_core::lift(optimized(source, options().without(Pass::FullLaziness)), &[])),
        [
            "int.div: ratio at test:1:13 < inverse at test:2:13 < main at test:3:17",
            "int.div: ratio at test:1:13 < inverse at test:2:13 < main at test:3:35",
            "use: main at test:3:12",
        ]
    );
}

#[test]
fn twins_workers_loops_and_copies_keep_the_positions_of_their_source() {
    let source = "\
method d = case d of { Dictionary m -> m }
instance = Dictionary print
count d p = case p of { Pair n s -> let k = costly n in \\world -> case n of {
  0 -> Done world (Pair s k);
  _ -> case method d k world of { Done world1 r -> count d (Pair (int.div(s, n)) s) world1 } } }
main a world = case count instance a world of { Done world1 r -> count instance r world1 }";
    let mut found = positions(&gmc_core::lift(optimized(source, options().without(Pass::FullLaziness)), &[]));
    found.dedup();
    assert_eq!(
        found,
        ["costly: count at test:3:45", "int.div: count at test:5:67", "print: count at test:5:13"]
    );
}

#[test]
fn a_thunk_of_an_inlined_case_names_the_call() {
    let source = "\
head xs = case xs of { Cons y ys -> y; Nil -> fail 1 }
main xs = Cons (head (Cons (head xs) xs)) Nil";
    let definitions = optimized(source, options().without(Pass::FullLaziness));
    let Expr::Lambda(_, body) = &definitions[0].body else { panic!("main is a function") };
    let Expr::Construct(_, fields) = &**body else { panic!("main builds a cell: {body}") };
    assert_eq!(fields[0].position().to_string(), "head at test:1:11 < main at test:2:29");
}

#[test]
fn positions_survive_being_stored() {
    let definitions = optimized(
        "ratio a b = int.div(a, b)\nmain x = use (ratio x x) (ratio 7 x)",
        options().without(Pass::FullLaziness),
    );
    let stored: Vec<Definition> = bincode::deserialize(&bincode::serialize(&definitions).unwrap()).unwrap();
    assert_eq!(stored, definitions);
    assert_eq!(
        positions(&stored),
        [
            "int.div: ratio at test:1:13 < main at test:2:15",
            "int.div: ratio at test:1:13 < main at test:2:27",
            "use: main at test:2:10",
        ]
    );
}
