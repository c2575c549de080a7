//! The methods of `Generic` and `Generic1`: a value as a balanced sum of balanced products. The type checker
//! writes the type of that.
//!
//! ```text
//! data T = A | B Int   ⇒   from (B n) = M1 (R1 (M1 (M1 (K1 n))))
//! ```

use gmc_source::Global;

use super::writer::{Derived, Equation, Writer};
use crate::known;
use crate::resolved::{Expr, Pattern, PatternKind, balanced};
use crate::shape::{Occurrence, Shape};

fn library(name: &str) -> Global {
    Global::new(known::generic_class().module, name)
}

/// A value as it is matched, and as it is built.
type Value = (Pattern, Expr);

pub(super) fn conversions(writer: &Writer, shape: &Shape) -> Derived {
    let (from, to) = (equations(writer, shape, false, true)?, equations(writer, shape, false, false)?);
    Ok(vec![writer.method("from", from), writer.method("to", to)])
}

pub(super) fn conversions1(writer: &Writer, shape: &Shape) -> Derived {
    let (from, to) = (equations(writer, shape, true, true)?, equations(writer, shape, true, false)?);
    Ok(vec![writer.method("from1", from), writer.method("to1", to)])
}

fn node(writer: &Writer, name: Global, parts: Vec<Value>) -> Value {
    let (patterns, values): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    (writer.pattern(PatternKind::Constructor(name, patterns)), writer.construct(name, values))
}

/// The equations that convert a value to its representation, or else back.
fn equations(writer: &Writer, shape: &Shape, is_unary: bool, wraps: bool) -> Result<Vec<Equation>, String> {
    let wrap = |name, value| node(writer, library(name), vec![value]);
    let mut alternatives = Vec::new();
    for variant in &shape.variants {
        let (mut fields, mut factors) = (Vec::new(), Vec::new());
        for occurrence in &variant.fields {
            let (pattern, value) = writer.fresh();
            let depth = if is_unary { depth(occurrence)? } else { None };
            let value = convert(writer, depth, wraps, value);
            fields.push((pattern.clone(), value.clone()));
            factors.push(wrap("M1", (pattern, value)));
        }
        let product = balanced(factors, &|left, right| node(writer, library(":*:"), vec![left, right]));
        let product = product.unwrap_or_else(|| node(writer, library("U1"), Vec::new()));
        alternatives.push(vec![(node(writer, variant.name, fields), wrap("M1", product))]);
    }
    let inject =
        |side, half: Vec<(Value, Value)>| half.into_iter().map(move |(own, value)| (own, wrap(side, value)));
    let join = |left, right| inject("L1", left).chain(inject("R1", right)).collect();
    let Some(sum) = balanced(alternatives, &join) else { return Ok(vec![writer.absurd(0)]) };
    let equation = |(own, generic): (Value, Value)| match wraps {
        true => (vec![own.0], generic.1),
        false => (vec![generic.0], own.1),
    };
    Ok(inject("M1", sum).map(equation).collect())
}

/// How many containers the last parameter lies within, if the field has it.
fn depth(occurrence: &Occurrence) -> Result<Option<usize>, String> {
    let inner = match occurrence {
        Occurrence::Absent => return Ok(None),
        Occurrence::Here => return Ok(Some(0)),
        Occurrence::Under(inner) => inner,
        Occurrence::Function(argument, result) if **argument == Occurrence::Absent => result,
        Occurrence::Tuple(parts) if parts.iter().rev().skip(1).all(|part| *part == Occurrence::Absent) => {
            &parts[parts.len() - 1]
        }
        _ => return Err("its last parameter must be the last argument of each type that has it".to_owned()),
    };
    Ok(depth(inner)?.map(|depth| depth + 1))
}

/// Wraps a field in the newtypes of its representation, or else unwraps it.
fn convert(writer: &Writer, depth: Option<usize>, wraps: bool, value: Expr) -> Expr {
    let through = |name: &str, value| match wraps {
        true => writer.construct(library(name), [value]),
        false => writer.call(&format!("un{name}"), [value]),
    };
    let depth = match depth {
        None => return through("K1", value),
        Some(0) => return through("Par1", value),
        Some(1) => return through("Rec1", value),
        Some(depth) => depth,
    };
    let (pattern, element) = writer.fresh();
    let inner = writer.lambda(vec![pattern], convert(writer, Some(depth - 1), wraps, element));
    match wraps {
        true => through("Comp1", writer.call_core("fmap", [inner, value])),
        false => writer.call_core("fmap", [inner, through("Comp1", value)]),
    }
}
