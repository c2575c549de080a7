//! The shape of what lowering, full laziness and λ-lifting give. What it means is tested end to end.

use gmc_core::{Definition, Expr, check, float_out, lift, lower_all};
use gmc_enriched::Dialect;
use gmc_fuzz::{Language, Program};
use gmc_lambda::{Notation, Purpose};
use gmc_source::Sources;
use insta::assert_snapshot;

fn lowered(source: &str, dialect: Dialect) -> Vec<Definition> {
    let mut sources = Sources::default();
    let file = sources.add("test.lam", source.to_owned());
    let module =
        gmc_lambda::read(&sources, file, &[], Notation::Lam, Purpose::Run).expect("the source is valid");
    lower_all(&module.program().definitions, dialect)
}

/// The text of `f` and of what is derived from it.
fn text_of_f(definitions: &[Definition]) -> String {
    let own = definitions.iter().filter(|definition| definition.name.source.name == "f");
    own.map(Definition::to_string).collect::<Vec<_>>().join("\n")
}

fn lowered_f(equations: &str, dialect: Dialect) -> String {
    text_of_f(&lowered(&format!("{equations}\nmain = f"), dialect))
}

fn lifted_f(equations: &str) -> String {
    text_of_f(&lift(lowered(&format!("{equations}\nmain = f"), Dialect::Untyped), &[]))
}

#[test]
fn mixed_rows_test_each_value_once() {
    let merge = "f NIL ys = ys\nf xs NIL = xs\nf (CONS x xs) (CONS y ys) = CONS x ys";
    assert_snapshot!(lowered_f(merge, Dialect::Typed), @r"
    f v1_0 v2_1 =
      case v1_0 of v1_8
        NIL → v2_1
        CONS x_2 xs_3 →
          case v2_1 of v2_7
            NIL → v1_0
            CONS y_5 ys_6 → CONS x_2 ys_6
    ");
}

#[test]
fn a_row_that_two_branches_reach_becomes_a_join_point() {
    assert_snapshot!(lowered_f("f (CONS x _) (CONS y _) = PAIR x y\nf _ _ = 0", Dialect::Typed), @r"
    f v1_0 v2_1 =
      join L2 = 0
      case v1_0 of v1_8
        CONS x_3 v_4 →
          case v2_1 of v2_7
            CONS y_5 v_6 → PAIR x_3 y_5
            _ → jump L2()
        _ → jump L2()
    ");
}

#[test]
fn overlapping_rows_do_not_multiply_the_code() {
    let columns = 40;
    let row =
        |row| (0..columns).map(|column| if column / 2 == row { " TRUE" } else { " _" }).collect::<String>();
    let equations: String = (0..columns / 2).map(|index| format!("f{} = {index}\n", row(index))).collect();
    let definitions = lowered(&format!("{equations}main = f"), Dialect::Untyped);
    assert!(definitions[0].body.size() < 10 * columns);
}

#[test]
fn a_refutable_let_is_checked_once_and_then_selected_from() {
    assert_snapshot!(lowered_f("f v = let (CONS x xs) = v in PAIR xs x", Dialect::Untyped), @r#"
    f v_0 =
      let checked_3 =
        case v_0 of v_4
          CONS x_5 xs_6 → (,) x_5 xs_6
          _ →
            let x_7 = program.abort("test.lam:1:12: the value does not match this pattern")
            (,) x_7 x_7
      let x_1 =
        let! checked_11@((,) field_9 field_10) = checked_3
        field_9
      let xs_2 =
        let! checked_14@((,) field_12 field_13) = checked_3
        field_13
      PAIR xs_2 x_1
    "#);
}

#[test]
fn a_fatbar_looks_at_its_left_only_if_fail_can_be_a_value() {
    assert!(!lowered_f("f g = g 1 [] 2", Dialect::Untyped).contains("FAIL"));
    assert!(lowered_f("f g = g 1 [] 2\nh x = FAIL", Dialect::Untyped).contains("FAIL"));
}

#[test]
fn a_letrec_is_split_into_minimal_groups() {
    assert_snapshot!(lowered_f("f = letrec a = CONS b a, b = 1, c = PAIR a b in c", Dialect::Untyped), @r"
    f =
      let b_1 = 1
      letrec
        a_0 = CONS b_1 a_0
      let c_2 = PAIR a_0 b_1
      c_2
    ");
}

#[test]
fn a_local_function_is_called_with_its_free_variables() {
    assert_snapshot!(lifted_f("f a b = letrec go n = CONS b (go (a n)) in go 0"), @r"
    f$go'1 a_0 b_1 n_3 = CONS b_1 (f$go'1 a_0 b_1 (a_0 n_3))
    f a_0 b_1 = f$go'1 a_0 b_1 0
    ");
}

#[test]
fn many_free_variables_are_packed_if_closures_would_copy_them() {
    assert_snapshot!(lifted_f("f a b c d e g = letrec go n = CONS (a b c d e g) (go n) in go 0"), @r"
    f$go'1 environment_8 n_7 =
      let! environment_9@((,,,,,) a_0 b_1 c_2 d_3 e_4 g_5) = environment_8
      CONS (a_0 b_1 c_2 d_3 e_4 g_5) (f$go'1 environment_8 n_7)
    f a_0 b_1 c_2 d_3 e_4 g_5 =
      let environment_8 = (,,,,,) a_0 b_1 c_2 d_3 e_4 g_5
      f$go'1 environment_8 0
    ");
}

#[test]
fn a_free_expression_leaves_the_lambda_and_a_closed_one_becomes_a_caf() {
    let definitions = lowered("f x y = + (sqrt 2) (+ y (sqrt x))\nmain = f", Dialect::Untyped);
    assert_snapshot!(text_of_f(&float_out(definitions, &|_| 0)), @r"
    f$e'1 = Builtin.sqrt 2
    f x_0 =
      let e_2 = Builtin.sqrt x_0
      λ y_1 . Builtin.+ f$e'1 (Builtin.+ y_1 e_2)
    ");
}

#[test]
fn every_pass_keeps_the_invariants() {
    for seed in 0..200 {
        let program = Program::from_seed(Language::Lambda, seed);
        let core = lowered(&program.to_string(), Dialect::Untyped);
        let floated = float_out(core.clone(), &|_| 0);
        let lifted = [lift(core.clone(), &[]), lift(floated.clone(), &[])].concat();
        for definition in core.iter().chain(&floated).chain(&lifted) {
            assert_eq!(check(definition), Ok(()), "{program}");
        }
        for definition in &lifted {
            definition.body.for_each_child(&mut |child| {
                child.walk(&mut |inner| assert!(!matches!(inner, Expr::Lambda(..)), "{program}"));
            });
        }
    }
}

#[test]
fn the_checker_finds_a_variable_out_of_scope_or_bound_twice() {
    let identity = lowered("f x = x\nmain = f", Dialect::Untyped).remove(0);
    let x = identity.body.parameters()[0];
    let problem =
        |body| check(&Definition { body, ..identity.clone() }).map_err(|violation| violation.problem);
    assert_eq!(problem(Expr::Var(x)), Err("x_0 is out of scope".to_owned()));
    assert_eq!(
        problem(Expr::Lambda(vec![x, x], Box::new(Expr::Var(x)))),
        Err("x_0 is bound twice".to_owned())
    );
}
