use super::{Mode, Unifier};
use crate::store::ScopeId;
use crate::testing::World;
use crate::ty::Type;

const TOP: ScopeId = ScopeId::TOP;
const NOTHING: [&str; 0] = [];

/// Gives what is deferred.
fn unify_in(world: &mut World, scope: ScopeId, mode: Mode, left: &str, right: &str) -> Vec<String> {
    let (left, right) = (world.ty(scope, left), world.ty(scope, right));
    let deferred = Unifier::new(&mut world.store, &world.entities, scope, mode).unify(&left, &right);
    deferred.into_iter().map(|(left, right)| world.show(scope, &Type::equality(left, right))).collect()
}

fn unify(world: &mut World, left: &str, right: &str) -> Vec<String> {
    unify_in(world, TOP, Mode::Principal, left, right)
}

#[test]
fn metas_are_solved_on_either_side() {
    let world = &mut World::new();
    assert_eq!(unify(world, "Pair ?a (List ?b)", "Pair Int (?f ?a)"), NOTHING);
    assert_eq!(world.meaning(TOP, "?f ?b"), "List Int");
}

#[test]
fn a_clash_leaves_the_other_parts_solved() {
    let world = &mut World::new();
    assert_eq!(unify(world, "Pair (List Int) ?a", "Pair (Maybe Int) Bool"), ["List Int ~ Maybe Int"]);
    assert_eq!(world.meaning(TOP, "?a"), "Bool");
}

#[test]
fn a_meta_cannot_contain_itself() {
    assert_eq!(unify(&mut World::new(), "?a", "List ?a"), ["a ~ List a"]);
}

#[test]
fn a_rigid_variable_cannot_escape_through_an_inner_meta() {
    let world = &mut World::new();
    let (_, inner) = (world.ty(TOP, "?outer"), world.scope(TOP));
    assert_eq!(unify_in(world, inner, Mode::Principal, "?outer", "List ?inner"), NOTHING);
    assert_eq!(unify_in(world, inner, Mode::Principal, "?inner", "s"), ["a ~ s"]);
    assert_eq!(unify_in(world, inner, Mode::Principal, "?other", "s"), NOTHING);
}

#[test]
fn a_family_waits_for_its_argument() {
    let world = &mut World::new();
    world.family("F a", &[["F Int", "Bool"]]);
    assert_eq!(unify(world, "F ?a", "Bool"), ["F a ~ Bool"]);
    assert_eq!(unify(world, "Pair ?a (F ?a)", "Pair Int Bool"), NOTHING);
}

#[test]
fn a_closed_family_skips_only_equations_that_cannot_apply_or_that_agree() {
    let world = &mut World::new();
    world.family("And a b", &[["And True b", "b"], ["And a True", "a"], ["And a b", "False"]]);
    assert_eq!(world.meaning(TOP, "And x True"), "x");
    assert_eq!(world.meaning(TOP, "And x y"), "And x y");
    assert_eq!(world.meaning(TOP, "And False False"), "False");
}

#[test]
fn a_looping_family_is_given_up() {
    let world = &mut World::new();
    world.family("Loop a", &[["Loop a", "Loop a"]]);
    assert_eq!(unify(world, "Loop Int", "Int"), ["Loop Int ~ Int"]);
    assert!(world.store.meter().has_overflowed());
}

#[test]
fn a_given_equality_holds_only_within_its_scope() {
    let world = &mut World::new();
    let (_, inner) = (world.ty(TOP, "x"), world.scope(TOP));
    world.give(inner, "~ (List x) (List Int)");
    assert_eq!(unify_in(world, inner, Mode::Principal, "x", "Int"), NOTHING);
    assert_eq!(unify(world, "x", "Int"), ["x ~ Int"]);
}

#[test]
fn under_a_given_equality_an_outer_meta_is_only_guessed() {
    let world = &mut World::new();
    let (_, inner) = (world.ty(TOP, "Pair x ?result"), world.scope(TOP));
    world.give(inner, "~ x Int");
    assert_eq!(unify_in(world, inner, Mode::Principal, "?result", "Int"), ["a ~ Int"]);
    assert_eq!(unify_in(world, inner, Mode::Guessing, "?result", "Int"), NOTHING);
}

#[test]
fn a_variable_may_be_given_in_terms_of_a_family_of_itself() {
    let world = &mut World::new();
    world.family("Element a", &[["Element (List a)", "a"]]);
    world.give(TOP, "~ x (List (Element x))");
    assert_eq!(unify(world, "x", "List (Element x)"), NOTHING);
}
