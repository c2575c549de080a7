//! The code that each scheme gives. What it computes is tested end to end.

use gmachine_bytecode::{Program, disassemble, verify};
use gmc_codegen::{Generator, Scheme, Undefined};
use gmc_core::{Definition, lift, lower_all};
use gmc_enriched::Dialect;
use gmc_lambda::{Notation, Purpose};
use gmc_source::{Global, Sources};
use insta::assert_snapshot;

fn supercombinators(source: &str) -> Vec<Definition> {
    let mut sources = Sources::default();
    let file = sources.add("test.lam", source.to_owned());
    let module =
        gmc_lambda::read(&sources, file, &[], Notation::Lam, Purpose::Run).expect("the source is valid");
    lift(lower_all(&module.program().definitions, Dialect::Typed), &[])
}

/// The listing of `f` and of what is derived from it.
fn listing(equations: &str, scheme: Scheme) -> String {
    let mut generator = Generator::new(scheme);
    generator.add(supercombinators(&format!("{equations}\nmain = f")));
    let entry = generator.link(Global::new("", "main")).expect("all is defined");
    let program = verify(Program { entry, ..generator.into_program() }).expect("the code is valid");
    let text = disassemble(&program).to_string();
    text.split("\n\n").filter(|item| item.starts_with(".function f")).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_textbook_scheme_builds_updates_and_unwinds() {
    assert_snapshot!(listing("f g x = g (g x)", Scheme::Textbook), @r"
    .function f 2 rooted
        push 1
        push 1
        mkap
        push 1
        mkap
        update 2
        pop 2
        unwind
    ");
}

#[test]
fn the_textbook_scheme_ties_a_letrec_through_a_hole() {
    assert_snapshot!(listing("f x = letrec xs = CONS x xs in xs", Scheme::Textbook), @r"
    .function f 1 rooted
        alloc 1
        push 0
        push 2
        pack CONS
        update 0
        push 0
        update 2
        pop 2
        unwind
    ");
}

#[test]
fn a_tail_call_of_itself_is_a_loop_that_leaves_unchanged_arguments_alone() {
    assert_snapshot!(listing("f k y NIL = k y\nf k _ (CONS x xs) = f k x xs", Scheme::Direct), @r"
    .function f 3
    L0:
        push 2
        casejump NIL L2 | CONS L6
    L2:
        pop 1
        push 1
        push 1
        tailapply 1
    L6:
        split CONS
        push 0
        push 2
        store 5
        store 3
        pop 2
        jump L0
    ");
}

#[test]
fn suspensions_are_single_nodes() {
    let source = "f g p = let (PAIR x y) = p in TRIPLE (f g x) (f y) (g x y)";
    assert_snapshot!(listing(source, Scheme::Direct), @r"
    .function f 2
        push 1
        mkselect PAIR 0
        push 2
        mkselect PAIR 1
        push 0
        push 2
        push 4
        mkthunk f$1
        push 1
        mkpap f 1
        push 3
        push 5
        mkthunk f
        pack TRIPLE
        return
    .function f$1 3
        push 2
        push 2
        push 2
        tailapply 2
    ");
}

#[test]
fn constant_data_is_built_once_but_a_closed_computation_is_not_kept() {
    assert_snapshot!(listing("f g = g (CONS 1 NIL) (sqrt (sqrt 16))", Scheme::Direct), @r"
    .function f 1
        pack ()
        mkthunk f$1
        pushglobal f$2
        push 2
        tailapply 2
    .function f$1 1
        pushint 16
        mkthunk Builtin.sqrt
        tailcall Builtin.sqrt
    .function f$2 0
        pack NIL
        pushint 1
        pack CONS
        return
    ");
}

#[test]
fn linking_again_only_appends_what_is_newly_reached() {
    let mut generator = Generator::new(Scheme::Direct);
    generator.add(supercombinators("f x = x\ng = f 1\nunused = 0\nmain = f 2"));
    generator.link(Global::new("", "main")).expect("all is defined");
    let before = generator.program().supercombinators.clone();
    generator.link(Global::new("", "g")).expect("all is defined");
    let after = &generator.program().supercombinators;
    assert!(after.starts_with(&before));
    assert_eq!(after.iter().map(|generated| &generated.name[..]).collect::<Vec<_>>(), ["main", "f", "g"]);
}

#[test]
fn a_missing_definition_is_named() {
    let missing = Global::new("Main", "missing");
    assert_eq!(Generator::new(Scheme::Direct).link(missing), Err(Undefined(missing.into())));
}
