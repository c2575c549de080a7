//! Which doubles stay raw, and the operations that work on doubles.
//!
//! In `a * b + c` only the sum is tagged: arithmetic makes the product, and nothing else uses it.

use gmachine_bytecode::Primitive;

use super::form::{Choice, Form, Test};
use super::graph::{Action, Graph, Operand};
use crate::operations::floating::*;
use crate::operations::{Comparison, Computation, Opcode, opcode};

/// For each variable, whether it is a raw double.
pub(super) fn find_raw(graph: &Graph) -> Vec<bool> {
    let mut is_raw = vec![false; graph.variables];
    let steps = || graph.blocks.iter().flat_map(|block| &block.steps);
    for step in steps().filter(|step| matches!(step.action, Action::Primitive(_, Form::Float { .. }))) {
        for output in step.outputs() {
            is_raw[output.index()] = true;
        }
    }
    for step in steps() {
        if !matches!(
            step.action,
            Action::Primitive(_, Form::Float { .. }) | Action::Branch { test: Test::Float(_), .. }
        ) {
            for input in step.inputs.iter().filter_map(|input| input.variable()) {
                is_raw[input.index()] = false;
            }
        }
    }
    is_raw
}

pub(super) fn form(primitive: Primitive, operands: &[Operand]) -> Option<Form> {
    Some(match primitive {
        Primitive::DoubleAdd => binary::<Sum, Sum>(operands),
        Primitive::DoubleSub => binary::<Difference, InverseDifference>(operands),
        Primitive::DoubleMul => binary::<Product, Product>(operands),
        Primitive::DoubleDiv => binary::<Quotient, InverseQuotient>(operands),
        Primitive::DoubleNegate => with_literal::<Negation>(0.0, false),
        Primitive::DoubleAbs => with_literal::<Magnitude>(0.0, false),
        Primitive::DoubleSqrt => with_literal::<SquareRoot>(0.0, false),
        Primitive::DoubleFloor => with_literal::<Floor>(0.0, false),
        Primitive::DoubleSin => with_literal::<Sine>(0.0, false),
        Primitive::DoubleCos => with_literal::<Cosine>(0.0, false),
        Primitive::DoubleExp => with_literal::<Exponential>(0.0, false),
        Primitive::DoubleLog => with_literal::<Logarithm>(0.0, false),
        Primitive::FloatNarrow => with_literal::<Single>(0.0, false),
        _ => return None,
    })
}

pub(super) fn test(primitive: Primitive) -> Option<Test> {
    Some(Test::Float(match primitive {
        Primitive::DoubleEq => branch::<Same>,
        Primitive::DoubleLt => branch::<Below>,
        Primitive::DoubleLe => branch::<NotAbove>,
        _ => return None,
    }))
}

/// `Mirror` is `F` with its operands exchanged.
fn binary<F: Formula<f64>, Mirror: Formula<f64>>(operands: &[Operand]) -> Form {
    let literal = |index: usize| match operands[index] {
        Operand::Constant(value) => value.as_double(),
        _ => None,
    };
    let choice: Choice<Computation> =
        |raw| if raw[1] { arithmetic::<F, Raw>(raw) } else { arithmetic::<F, Tagged>(raw) };
    match (literal(0), literal(1)) {
        (_, Some(second)) => with_literal::<F>(second, false),
        (Some(first), None) => with_literal::<Mirror>(first, true),
        (None, None) => Form::Float { choice, literal: None, is_swapped: false },
    }
}

fn with_literal<F: Formula<f64>>(literal: f64, is_swapped: bool) -> Form {
    Form::Float { choice: arithmetic::<F, Literal>, literal: Some(literal), is_swapped }
}

fn arithmetic<F: Formula<f64>, B: Representation>([first, _, result]: [bool; 3]) -> Opcode<Computation> {
    match (first, result) {
        (false, false) => opcode::<Float<F, Tagged, B, Tagged>>(),
        (false, true) => opcode::<Float<F, Tagged, B, Raw>>(),
        (true, false) => opcode::<Float<F, Raw, B, Tagged>>(),
        (true, true) => opcode::<Float<F, Raw, B, Raw>>(),
    }
}

fn branch<F: Formula<bool>>([first, second, _]: [bool; 3]) -> Opcode<Comparison> {
    match (first, second) {
        (false, false) => opcode::<FloatBranch<F, Tagged, Tagged>>(),
        (false, true) => opcode::<FloatBranch<F, Tagged, Raw>>(),
        (true, false) => opcode::<FloatBranch<F, Raw, Tagged>>(),
        (true, true) => opcode::<FloatBranch<F, Raw, Raw>>(),
    }
}
