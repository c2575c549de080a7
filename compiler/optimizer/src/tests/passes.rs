//! What each pass does by itself, as a snapshot of the code before and after it.

use gmc_core::{Definition, Expr, Step};
use gmc_enriched::Dialect;

use super::options;
use super::reader::{global, read};
use crate::group::{Group, Member};
use crate::knowledge::{Globals, NoLibrary};
use crate::occurrence::Occurrences;
use crate::options::Phase;
use crate::simplify::simplify;
use crate::strictness::Strictness;
use crate::{
    arity, call_arity, call_patterns, contify, eagerness, finish, float_in, full_laziness, literals, peeling,
    saturate, specialize, static_arguments, worker_wrapper,
};

fn text(definitions: &[Definition]) -> String {
    definitions.iter().map(|definition| format!("{definition}\n")).collect()
}

/// The snapshot is named after the test.
fn on_definitions(source: &str, pass: impl FnOnce(&mut Vec<Definition>)) {
    let mut definitions = read(source);
    let before = text(&definitions);
    pass(&mut definitions);
    let thread = std::thread::current();
    let name = thread.name().and_then(|path| path.rsplit("::").next()).expect("a test's thread has its name");
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, format!("{before}\n⇒\n\n{}", text(&definitions)));
    });
}

fn on_group<T>(source: &str, pass: impl FnOnce(&mut Group, &Globals) -> T) {
    on_definitions(source, |definitions| {
        let members = definitions.drain(..).map(|definition| Member { definition, is_exported: true });
        let mut group = Group::pack(members.collect());
        pass(&mut group, &Globals::new(&NoLibrary));
        group.check("the pass");
        let parts =
            group.unpack(|owner, variable| owner.then(Step::Floated { number: 1, local: variable.name }));
        definitions.extend(parts.into_iter().map(|part| part.definition));
    });
}

fn early(group: &mut Group, globals: &Globals) {
    while simplify(group, globals, &options(), Phase::Early) {}
}

fn late(group: &mut Group, globals: &Globals) {
    while simplify(group, globals, &options(), Phase::Late) {}
}

fn strictness(group: &mut Group, globals: &Globals) {
    Strictness::of(group, globals).evaluate_early(group, globals);
}

#[test]
fn occurrence_analysis_drops_what_is_dead_and_splits_letrecs() {
    let source = r"f x = letrec { a = g x; dead = Cons a dead; xs = Cons a xs } in let unused = g 1 in xs";
    on_group(source, |group, _| drop(Occurrences::of(&mut group.body, &group.hints)));
}

#[test]
fn the_simplifier_cancels_a_case_of_a_case() {
    let source = r"f x = case (case int.lt(x, int.mul(2, 3)) of { True -> False; False -> True }) of { True -> g 1; False -> h 2 }";
    on_group(source, early);
}

#[test]
fn inlining_puts_a_small_function_at_its_calls() {
    let source = r"f x y = let first p = case p of { Pair a b -> a } in int.add(first (Pair x y), first y)";
    on_group(source, early);
}

#[test]
fn inlining_moves_no_work_into_an_action() {
    let source = r"f x = let y = costly x in \world -> use y world";
    on_group(source, early);
}

#[test]
fn fusion_cancels_foldr_against_build() {
    let source = r"f x = Base.Core.foldr (\y rest -> int.add(y, rest)) 0 (Base.Core.build (\cons nil -> cons x (cons 2 nil)))";
    on_group(source, early);
}

#[test]
fn common_subexpressions_are_computed_once() {
    let source = r"f x y = int.add(int.mul(x, y), int.mul(x, y))";
    on_group(source, late);
}

#[test]
fn arity_is_raised_over_cheap_work() {
    let source = r"f b = case b of { True -> \s -> Pair 1 s; False -> \s -> Pair 2 s }";
    on_group(source, arity::raise);
}

#[test]
fn arity_is_not_raised_over_a_call_a_search_or_a_selection() {
    let source = r"
call x = let y = costly x in \world -> use y world
search n = case n of { 0 -> \s -> s; _ -> search (int.sub(n, 1)) }
select p = case p of { Pair a b -> \s -> Pair a s }";
    on_group(source, arity::raise);
}

#[test]
fn call_arity_reaches_a_loop_that_is_run_once() {
    let source = r"
f world = letrec { go n = let rest = go (costly n) in
    \world1 -> case use n world1 of { Done world2 r -> rest world2 } } in go 0 world";
    on_group(source, call_arity::expand);
}

#[test]
fn call_arity_leaves_a_loop_whose_rest_is_run_twice() {
    let source = r"
f world = letrec { go n = let rest = go (costly n) in
    \world1 -> case rest world1 of { Done world2 r -> rest world2 } } in go 0 world";
    on_group(source, call_arity::expand);
}

#[test]
fn saturation_makes_a_twin_for_the_call_that_brings_every_argument() {
    let source = r"f x = let g n = let p = costly n in \s -> Pair p s in Pair (g x 1) (g x)";
    on_group(source, saturate::local_functions);
}

#[test]
fn contification_turns_tail_recursion_into_a_loop() {
    let source = r"f m = letrec { go i n = case int.lt(i, n) of { True -> go (int.add(i, 1)) n; False -> i } } in int.add(1, go 0 m)";
    on_group(source, |group, _| contify::contify(group));
}

#[test]
fn float_in_moves_a_let_to_its_branch_and_not_into_a_lambda() {
    let source = r"f c y = let x = g y in let z = h y in case c of { True -> Pair x x; False -> \a -> z }";
    on_group(source, |group, _| float_in::float_in(group));
}

#[test]
fn strictness_evaluates_an_accumulator_at_once() {
    let source = r"sum n total = case n of { 0 -> total; _ -> sum (int.sub(n, 1)) (int.add(total, n)) }";
    on_group(source, strictness);
}

#[test]
fn strictness_evaluates_nothing_before_an_effect() {
    let source =
        r"f x world = let y = g x in case print x world of { Done world1 r -> let! z = y in Done world1 z }";
    on_group(source, strictness);
}

#[test]
fn a_worker_takes_and_returns_fields() {
    let source = r"fib n p unused = case p of { Pair a b -> case n of { 0 -> Pair a b; _ -> fib (g n) (Pair b (int.add(a, b))) unused } }";
    on_group(source, |group, globals| worker_wrapper::split(group, globals, &Strictness::of(group, globals)));
}

#[test]
fn cheap_eagerness_computes_a_counter_at_once() {
    let source = r"f x = letrec { from n = Cons n (from (int.add(n, 1))) } in from 0";
    on_group(source, |group, globals| eagerness::speculate(group, globals, &Strictness::default()));
}

#[test]
fn nesting_puts_an_operand_back() {
    let source = r"f x y = let! v = int.mul(x, y) in int.add(v, 1)";
    on_group(source, |group, _| finish::nest_operands(group, Dialect::Typed));
}

#[test]
fn specialization_copies_a_function_for_a_constant_dictionary() {
    let source = "
method d = case d of { Dictionary m -> m }
instance = Dictionary increment
twice d x = method d (method d x)
main = twice instance 1";
    on_definitions(source, |definitions| {
        *definitions = specialize::specialize(definitions, &[global("main").into()], &NoLibrary);
    });
}

#[test]
fn only_the_librarys_conversions_of_literals_become_constants() {
    let source = "
f x = g (Data.ByteString.pack (Cons 1 Nil)) (Data.ByteString.pack x) (pack (Cons 1 Nil))
  (Data.Array.listArray (Pair 0 9) Nil) (Data.Array.listArray (Pair 0 9000000) Nil)";
    on_definitions(source, literals::float);
}

#[test]
fn a_static_argument_is_bound_outside_the_loop() {
    let source = "map f xs = case xs of { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys) }";
    on_definitions(source, |definitions| {
        let (parameters, body) = static_arguments::wrapper(&definitions[0]).expect("f is static");
        definitions[0].body = Expr::lambda(parameters, body);
    });
}

#[test]
fn dynamic_eagerness_tests_whether_the_operands_are_evaluated() {
    on_definitions("f x y rest = Cons (int.add(x, y)) rest", |definitions| {
        eagerness::speculate_if_evaluated(&mut definitions[0].body, &Globals::new(&NoLibrary));
    });
}

#[test]
fn call_arity_reaches_the_way_out_of_a_simple_loop() {
    let source = r"
f x world = let after = costly x in letrec { go n = let rest = case n of { 0 -> after; _ -> go (g n) } in
    \world1 -> case use n world1 of { Done world2 r -> rest world2 } } in go 9 world";
    on_group(source, call_arity::expand);
}

#[test]
fn call_arity_leaves_the_way_out_of_a_loop_that_forks() {
    let source = r"
f x world = let after = costly x in letrec { go n = case n of { 0 -> after;
    _ -> \world1 -> case go (g n) world1 of { Done world2 r -> go (h n) world2 } } } in go 9 world";
    on_group(source, call_arity::expand);
}

#[test]
fn full_laziness_keeps_a_number_for_good_and_anything_else_softly() {
    let source = r"f x = Pair (int.add(x, costly 1)) (index (costly 2) x)";
    on_group(source, |group, globals| full_laziness::float_out(group, globals, false));
}

#[test]
fn full_laziness_takes_work_out_of_a_loop_but_not_out_of_its_exit() {
    let source = r"
f p ys = letrec { go xs = case xs of { Nil -> int.add(1, costly ys);
    Cons x rest -> case p of { Pair a b -> int.add(costly a, go rest) } } } in go ys";
    on_group(source, |group, globals| full_laziness::float_out(group, globals, false));
}

#[test]
fn a_loop_is_copied_for_the_constructor_that_it_passes() {
    let source = r"
go best n = case n of { 0 -> best; _ -> case best of { Nil -> go (Cons n Nil) (g n); Cons b c -> go (Cons (h b) c) (g n) } }";
    on_group(source, |group, _| call_patterns::specialize(group));
}

#[test]
fn peeling_lets_a_loop_take_an_array_apart_once() {
    let source = r"
main = let table = g 1 in letrec { go i = case int.lt(i, 9) of { False -> i; True -> case table of { Pair low high ->
    case int.le(low, high) of { False -> 0; True -> go (int.add(i, high)) } } } } in go start";
    on_group(source, |group, globals| {
        contify::contify(group);
        peeling::peel(group);
        late(group, globals);
    });
}
