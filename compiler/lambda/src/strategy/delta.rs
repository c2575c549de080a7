//! The δ-rules of normal order: what each built-in gives once its operands are in head form.

use std::fmt;

use dashu_int::IBig;
use dashu_int::ops::SquareRoot;
use gmc_enriched::{Con, Constructor};

use super::tree::{Shape, Tree, constant};
use crate::builtin::{Builtin, KNOWN, constructor_name};
use crate::term::Term;

pub(super) enum Delta {
    /// The redex becomes this function applied to these arguments.
    Gives(Tree, Vec<Tree>),
    /// An operand waits for a free variable.
    Stuck,
    Misuse(String),
}

/// The indices of the operands that must be in head form.
pub(super) fn strict_operands(builtin: &Builtin) -> std::ops::Range<usize> {
    match builtin {
        Builtin::Y | Builtin::Fail => 0..0,
        Builtin::If | Builtin::And | Builtin::Or | Builtin::Fatbar => 0..1,
        Builtin::Unpack(_) => 1..2,
        _ => 0..builtin.arity(),
    }
}

/// What a term in head form is.
pub(super) enum Value<'a> {
    Number(&'a IBig),
    Data(&'a Con, Vec<Tree>),
    Function,
    Fail,
    /// Its head is a free variable, or a redex that cannot be reduced.
    Unknown,
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) if **number < IBig::ZERO => f.write_str("a negative number"),
            Value::Number(_) => f.write_str("a number"),
            Value::Data(constructor, _) => write!(f, "the constructor {}", constructor_name(constructor)),
            Value::Function => f.write_str("a function"),
            Value::Fail => f.write_str("FAIL"),
            Value::Unknown => f.write_str("an unknown value"),
        }
    }
}

pub(super) fn value(tree: &Tree) -> Value<'_> {
    match tree.spine() {
        (Shape::Lambda(..), _) => Value::Function,
        (Shape::Constant(Term::Number(number)), arguments) if arguments.is_empty() => Value::Number(number),
        (Shape::Constant(Term::Builtin(Builtin::Fail)), _) => Value::Fail,
        (Shape::Constant(Term::Builtin(builtin)), arguments) if arguments.len() < builtin.arity() => {
            Value::Function
        }
        (Shape::Constant(Term::Constructor(constructor)), fields) if fields.len() <= constructor.arity() => {
            if fields.len() == constructor.arity() {
                Value::Data(constructor, fields)
            } else {
                Value::Function
            }
        }
        _ => Value::Unknown,
    }
}

/// `Y` is left to the caller, which has its redex at hand.
pub(super) fn delta(builtin: &Builtin, operands: &[Tree]) -> Delta {
    let values: Vec<Value> = operands[strict_operands(builtin)].iter().map(value).collect();
    if values.iter().any(|value| matches!(value, Value::Unknown)) {
        return Delta::Stuck;
    }
    let truth = |holds| constant(Term::Constructor(Constructor::boolean(holds)));
    let is =
        |value: &Value, constructor: &Con| matches!(value, Value::Data(actual, _) if *actual == constructor);
    let is_true = is(&values[0], &KNOWN.yes);
    let is_truth = is_true || is(&values[0], &KNOWN.no);
    let result = match (builtin, &values[..]) {
        (Builtin::If, _) if is_truth => operands[if is_true { 1 } else { 2 }].clone(),
        (Builtin::Not, _) if is_truth => truth(!is_true),
        (Builtin::And, _) if is_truth => operands[usize::from(is_true)].clone(),
        (Builtin::Or, _) if is_truth => operands[usize::from(!is_true)].clone(),
        (Builtin::IsNil, [list]) if is(list, &KNOWN.nil) || is(list, &KNOWN.cons) => {
            truth(is(list, &KNOWN.nil))
        }
        (Builtin::Head, [Value::Data(cons, fields)]) if **cons == KNOWN.cons => fields[0].clone(),
        (Builtin::Tail, [Value::Data(cons, fields)]) if **cons == KNOWN.cons => fields[1].clone(),
        (Builtin::Select(product, field), [Value::Data(actual, fields)]) if *actual == product => {
            fields[*field].clone()
        }
        (Builtin::Unpack(sum), [Value::Data(actual, fields)]) if *actual == sum => {
            return Delta::Gives(operands[0].clone(), fields.clone());
        }
        (Builtin::Unpack(_), _) => constant(Term::Builtin(Builtin::Fail)),
        (Builtin::Fatbar, [first]) => operands[usize::from(matches!(first, Value::Fail))].clone(),
        (Builtin::SquareRoot, [Value::Number(number)]) if **number >= IBig::ZERO => {
            constant(Term::Number(number.sqrt().into()))
        }
        (Builtin::Divide | Builtin::Modulo, [Value::Number(_), Value::Number(divisor)])
            if divisor.is_zero() =>
        {
            return Delta::Misuse("divide by zero".to_owned());
        }
        (_, [Value::Number(left), Value::Number(right)]) => constant(arithmetic(builtin, left, right)),
        (Builtin::Matches, _) => truth(false),
        _ => {
            let given: Vec<String> = values.iter().map(Value::to_string).collect();
            return Delta::Misuse(format!("{} cannot take {}", builtin.name(), given.join(" and ")));
        }
    };
    Delta::Gives(result, Vec::new())
}

fn arithmetic(builtin: &Builtin, left: &IBig, right: &IBig) -> Term {
    let truth = |holds| Term::Constructor(Constructor::boolean(holds));
    let modulo = || (left % right + right) % right;
    match builtin {
        Builtin::Add => Term::Number(left + right),
        Builtin::Subtract => Term::Number(left - right),
        Builtin::Multiply => Term::Number(left * right),
        Builtin::Divide => Term::Number((left - modulo()) / right),
        Builtin::Modulo => Term::Number(modulo()),
        Builtin::Less => truth(left < right),
        Builtin::LessOrEqual => truth(left <= right),
        Builtin::Greater => truth(left > right),
        Builtin::GreaterOrEqual => truth(left >= right),
        _ => truth(left == right),
    }
}
