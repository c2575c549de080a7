//! Seeded properties, on untyped programs and on the fuzzer's well-typed ones.

use gmc_eval::Outcome;
use gmc_fuzz::{Language, Program};
use gmc_source::on_deep_stack;
use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::random::Untyped;
use super::{evaluate, have_alike_terms, normalize, read, transform};
use crate::term::Term;
use crate::{Pass, Purpose, Stopped};

pub const PASSES: [Pass; 7] =
    [Pass::Applied, Pass::Lift, Pass::LazyLift, Pass::Abstract, Pass::Sink, Pass::DropParams, Pass::Drop];

const FUEL: u64 = 20_000;

#[derive(Debug, Clone)]
struct Source(String);

impl Arbitrary for Source {
    fn arbitrary(generator: &mut Gen) -> Source {
        Source(match u8::arbitrary(generator) % 8 {
            0 => Program::from_seed(Language::Lambda, u64::arbitrary(generator)).to_string(),
            _ => Untyped::arbitrary(generator).0,
        })
    }
}

fn holds(property: fn(Source) -> bool) {
    let check = || QuickCheck::new().rng(Gen::from_size_and_seed(48, 1)).tests(300).quickcheck(property);
    on_deep_stack(check).unwrap();
}

/// Errors may differ in their words, and a black hole may become an endless loop.
fn have_same_result(before: &str, after: &str) -> bool {
    let [(expected, first), (actual, second)] =
        [(before, FUEL), (after, 10 * FUEL)].map(|(text, fuel)| evaluate(&read(text, Purpose::Run), fuel));
    match first.outcome {
        Outcome::OutOfFuel => actual.starts_with(&expected) || expected.starts_with(&actual),
        Outcome::Exited(_) => expected == actual && second.outcome == first.outcome,
        _ => expected == actual && second.outcome != Outcome::Exited(0),
    }
}

/// Whether any term of the module, under the parameters of a definition, is of this kind.
fn has_term(text: &str, is_of_kind: fn(&Term) -> bool) -> bool {
    let (module, mut found) = (read(text, Purpose::Run), false);
    let bodies = module.definitions.iter().map(|(_, body)| body.parameters().1);
    bodies.chain(&module.result).for_each(|body| body.walk(&mut |term| found |= is_of_kind(term)));
    found
}

#[test]
fn printing_then_parsing_is_the_identity() {
    holds(|Source(text)| {
        let module = read(&text, Purpose::Run);
        let transformed = PASSES.map(|pass| module.clone().transform(pass));
        transformed
            .iter()
            .chain([&module])
            .all(|module| have_alike_terms(module, &read(&module.to_string(), Purpose::Run)))
    });
}

#[test]
fn every_pass_keeps_the_result() {
    holds(|Source(text)| PASSES.iter().all(|&pass| have_same_result(&text, &transform(&text, pass))));
}

#[test]
fn drop_after_lift_keeps_the_result() {
    holds(|Source(text)| {
        [Pass::Lift, Pass::LazyLift]
            .iter()
            .all(|&lift| have_same_result(&text, &transform(&transform(&text, lift), Pass::Drop)))
    });
}

/// Reading for a run also shows that no variable is free.
#[test]
fn every_lifted_definition_is_a_supercombinator() {
    holds(|Source(text)| {
        [Pass::Lift, Pass::LazyLift]
            .iter()
            .all(|&lift| !has_term(&transform(&text, lift), |term| matches!(term, Term::Lambda(..))))
    });
}

#[test]
fn applied_leaves_only_lambdas_and_applications() {
    holds(|Source(text)| {
        !has_term(&transform(&text, Pass::Applied), |term| match term {
            Term::Lambda(pattern, _) => !pattern.is_simple(),
            other => matches!(other, Term::Let(..) | Term::Letrec(..) | Term::Fatbar(..)),
        })
    });
}

#[test]
fn sinking_twice_changes_nothing() {
    holds(|Source(text)| {
        let sunk = read(&text, Purpose::Run).transform(Pass::Abstract).transform(Pass::Sink);
        have_alike_terms(&sunk, &sunk.clone().transform(Pass::Sink))
    });
}

#[test]
fn normal_order_finds_the_data_that_call_by_need_finds() {
    holds(|Source(text)| {
        let (output, evaluation) = evaluate(&read(&text, Purpose::Run), FUEL);
        let is_data = evaluation.outcome == Outcome::Exited(0) && !output.contains("<function>");
        !is_data
            || match normalize(&text, FUEL) {
                Ok(normal_form) => normal_form == output.trim_end(),
                Err(stopped) => matches!(stopped, Stopped::OutOfFuel),
            }
    });
}
