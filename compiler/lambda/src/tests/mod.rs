//! Tests of the whole crate, and what they share.

mod errors;
mod notation;
mod properties;
mod random;
mod strategies;
mod transformations;

use gmc_eval::{Capture, Evaluation, Limits, Options, Outcome};
use gmc_source::{Diagnostic, Sources};

use crate::variables::are_alike;
use crate::{Module, Notation, Pass, Purpose, Reduction, Stopped};

fn try_read(bytes: &[u8], notation: Notation, purpose: Purpose) -> Result<Module, String> {
    let (mut sources, decoded) = (Sources::default(), gmc_source::decode(bytes));
    let file = sources.add(if notation == Notation::Lam { "test.lam" } else { "test.core" }, decoded.text);
    let render = |error: &Diagnostic| gmc_source::render(error, &sources, false) + "\n";
    crate::read(&sources, file, &decoded.invalid, notation, purpose)
        .map_err(|errors| errors.iter().map(render).collect())
}

fn read(text: &str, purpose: Purpose) -> Module {
    try_read(text.as_bytes(), Notation::Lam, purpose).unwrap_or_else(|errors| panic!("{errors}\nin {text}"))
}

/// What the pass prints.
fn transform(text: &str, pass: Pass) -> String {
    read(text, Purpose::Transform).transform(pass).to_string()
}

/// What the module prints on the reference evaluator, and how it ends.
fn evaluate(module: &Module, fuel: u64) -> (String, Evaluation) {
    let mut world = Capture::default();
    let options = Options { limits: Limits { fuel, ..Limits::default() }, on_step: None };
    let evaluation = gmc_eval::evaluate(&module.program(), &mut world, options);
    (String::from_utf8(world.output).unwrap(), evaluation)
}

/// The result, or what was printed followed by `!` and the reason for stopping.
fn result(module: &Module) -> String {
    match evaluate(module, 1_000_000) {
        (output, Evaluation { outcome: Outcome::Exited(0), .. }) => {
            output.strip_suffix('\n').unwrap().to_owned()
        }
        (output, evaluation) => format!("{output}! {}", evaluation.outcome),
    }
}

fn run(text: &str) -> String {
    result(&read(text, Purpose::Run))
}

fn normalize(text: &str, fuel: u64) -> Result<String, Stopped> {
    read(text, Purpose::Normalize).normalize(Reduction { fuel, steps: None }, false)
}

fn by_name(text: &str, fuel: u64) -> Result<String, Stopped> {
    let mut output = Vec::new();
    read(text, Purpose::Unlambda).evaluate_by_name(Reduction { fuel, steps: None }, &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}

fn have_alike_terms(left: &Module, right: &Module) -> bool {
    left.terms().count() == right.terms().count()
        && left.terms().zip(right.terms()).all(|(l, r)| are_alike(l, r))
}
