use gmc_names::resolved::TypeRole;

use super::DefaultRules;
use crate::constraint::Mark;
use crate::store::ScopeId;
use crate::testing::World;

const TOP: ScopeId = ScopeId::TOP;
const NOTHING: [&str; 0] = [];

fn prelude() -> World {
    let mut world = World::new();
    world.class(&[], "Eq a", &[]);
    world.class(&["Eq a"], "Ord a", &[]);
    world.class(&[], "State s m", &[(1, 0)]);
    world.instance(&[], "Eq Int");
    world.instance(&["Eq a"], "Eq (List a)");
    world.instance(&[], "State s (StateT s)");
    world.instance(&[], "Num Integer");
    world
}

#[test]
fn a_proof_is_built_from_instances_and_the_superclasses_of_givens() {
    let mut world = prelude();
    world.give(TOP, "Ord x");
    let wanted = world.want(TOP, "Eq (List (List x))");
    assert_eq!(world.solve(), NOTHING);
    assert_eq!(world.proof(wanted), "EqLista(EqLista(superOrd(given)))");
}

#[test]
fn what_is_left_is_the_premise_that_fails() {
    let mut world = prelude();
    world.want(TOP, "Eq (List Bool)");
    assert_eq!(world.solve(), ["Eq Bool"]);
}

#[test]
fn a_given_is_seen_from_within_its_scope_alone() {
    let mut world = prelude();
    let (inner, beside) = (world.scope(TOP), world.scope(TOP));
    let innermost = world.scope(inner);
    world.give(inner, "Eq Bool");
    world.want(innermost, "Eq Bool");
    assert_eq!(world.solve(), NOTHING);
    world.want(beside, "Eq Bool");
    assert_eq!(world.solve(), ["Eq Bool"]);
}

#[test]
fn a_constraint_is_tried_again_once_its_meta_is_solved() {
    let mut world = prelude();
    let wanted = world.want(TOP, "Eq ?a");
    world.want(TOP, "~ ?a Int");
    assert_eq!(world.solve(), NOTHING);
    assert_eq!(world.proof(wanted), "EqInt");
}

#[test]
fn an_instance_waits_while_a_given_might_fit() {
    let mut world = prelude();
    world.give(TOP, "Eq (List x)");
    let wanted = world.want(TOP, "Eq (List ?a)");
    assert_eq!(world.solve(), ["Eq (List a)"]);
    world.want(TOP, "~ ?a x");
    assert_eq!((world.solve().len(), world.proof(wanted).as_str()), (0, "given"));
}

#[test]
fn a_constraint_may_be_proved_by_way_of_itself() {
    let mut world = prelude();
    world.instance(&["Eq (f (Fix f))"], "Eq (Fix f)");
    let wanted = world.want(TOP, "Eq (Fix List)");
    assert_eq!(world.solve(), NOTHING);
    assert_eq!(world.proof(wanted), "EqFixf(EqLista(itself))");
}

#[test]
fn an_endless_search_is_given_up_once() {
    let search = || {
        let mut world = prelude();
        world.instance(&["Eq (Grow (List a))", "Eq (Grow (Maybe a))"], "Eq (Grow a)");
        world.want(TOP, "Eq (Grow Int)");
        (world.solve().len(), world.constraints().overflows().len())
    };
    assert_eq!(gmc_source::on_deep_stack(search).unwrap(), (0, 1));
}

#[test]
fn a_dependency_learns_from_an_instance_a_given_or_another_wanted() {
    let mut world = prelude();
    world.give(TOP, "State Bool m");
    for wanted in ["State ?a (StateT Int)", "State ?b m", "State ?c n", "State Char n"] {
        world.want(TOP, wanted);
    }
    assert_eq!(world.solve(), ["State Char n", "State Char n"]);
    assert_eq!(world.meaning(TOP, "T ?a ?b ?c"), "T Int Bool Char");
}

#[test]
fn given_coercions_are_used_backwards_and_in_chains() {
    let mut world = prelude();
    world.give(TOP, "Coercible x y");
    world.give(TOP, "Coercible z y");
    world.want(TOP, "Coercible x z");
    world.want(TOP, "Coercible x w");
    assert_eq!(world.solve(), ["Coercible x w"]);
}

#[test]
fn each_argument_is_coerced_as_its_role_says() {
    let mut world = prelude();
    world.data("T a b c", &[TypeRole::Phantom, TypeRole::Representational, TypeRole::Nominal]);
    world.give(TOP, "Coercible x y");
    world.want(TOP, "Coercible (T Int x x) (T Bool y x)");
    assert_eq!((world.solve().len(), world.constraints().violations().len()), (0, 0));
    world.want(TOP, "Coercible (T x Int x) (T x Bool y)");
    assert_eq!(world.solve(), ["Coercible Int Bool"]);
    assert_eq!(world.constraints().violations().len(), 1);
}

/// The type of `T ?outer ?a ?b`, which wants `Eq (List ?a)` and `Ord ?a`, and what is left to solve.
fn generalized(is_restricted: bool) -> (String, usize) {
    let mut world = prelude();
    let (_, inner) = (world.ty(TOP, "?outer"), world.scope(TOP));
    let ty = world.ty(inner, "T ?outer ?a ?b");
    world.want(inner, "Eq (List ?a)");
    world.want(inner, "Ord ?a");
    let quantification =
        world.solver().generalize(inner, std::slice::from_ref(&ty), Mark::START, is_restricted);
    world.want(TOP, "~ ?outer Int");
    let left = world.solve().len();
    (world.show(TOP, &quantification.quantify(&world.store, &ty)), left)
}

#[test]
fn generalization_takes_the_least_context_and_leaves_outer_metas() {
    assert_eq!(generalized(false), ("Ord a => T Int a b".to_owned(), 0));
}

#[test]
fn the_monomorphism_restriction_leaves_constrained_metas() {
    assert_eq!(generalized(true), ("T Int b a".to_owned(), 2));
}

#[test]
fn only_a_meta_with_standard_classes_alone_gets_a_default() {
    let mut world = prelude();
    world.instance(&[], "Eq Integer");
    for wanted in ["Num ?a", "Num ?b", "Eq ?b"] {
        world.want(TOP, wanted);
    }
    world.solver().solve_finally(&DefaultRules::default());
    assert_eq!(world.meaning(TOP, "T ?a ?b"), "T Integer a");
    world.solver().solve_finally(&DefaultRules { is_extended: true, ..DefaultRules::default() });
    assert_eq!(world.meaning(TOP, "?b"), "Integer");
}
