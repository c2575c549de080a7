//! Primitives. Each operand that one evaluates is named by a strict let, so that the rest of the code
//! learns from it, and can share it. The last pass nests them again.
//!
//! ```text
//! int.add(f x, int.mul(2, 3))   ⇒   case f x of v → int.add(v, 6)
//! ```

use gmachine_bytecode::{Operand, Primitive};
use gmc_core::{Expr, Position};
use gmc_source::symbol;

use super::context::{Branches, Context, Frame};
use super::{Simplifier, constants};
use crate::forms::evaluates_operand;

impl Simplifier<'_> {
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        mut operands: Vec<Expr>,
        position: Position,
        mut context: Context,
    ) -> Expr {
        if let Some(test) = self.compare_tags(primitive, &mut operands) {
            return self.simplify(test.at(&position), context);
        }
        if let Some(index) = self.next_operand(primitive, &operands) {
            let name = self.supply.variable(symbol!("v"));
            let operand = std::mem::replace(&mut operands[index], Expr::Var(name));
            context.push(Frame::Select(Branches::new(
                name,
                Vec::new(),
                Some(Expr::Primitive(primitive, operands, position.clone())),
                position,
            )));
            return self.simplify(operand, context);
        }
        if primitive.result() == Operand::Never {
            return Expr::Primitive(primitive, self.cold(|this| this.suspended_all(operands)), position);
        }
        if primitive == Primitive::StringUnpack && self.is_appended_to(&context) {
            return self.append_to_string(operands, position, context);
        }
        let operands = self.suspended_all(operands);
        if primitive == Primitive::ValueTag
            && let Some(constructor) = self.known_constructor(&operands[0]).filter(|_| self.is_typed())
        {
            return self.rebuild(Expr::int(constructor.tag.into()), context);
        }
        let folded = constants::evaluate(primitive, &operands);
        let folded = folded.or_else(|| constants::rewrite(primitive, &operands).filter(|_| self.is_typed()));
        let expr = folded.unwrap_or(Expr::primitive(primitive, operands)).at(&position);
        match self.facts.result(&expr) {
            Some(existing) => self.kept_variable(existing, context),
            None => self.rebuild(expr, context),
        }
    }

    /// The first operand that is to be evaluated and has no name yet.
    fn next_operand(&self, primitive: Primitive, operands: &[Expr]) -> Option<usize> {
        let mut strict = (0..operands.len()).filter(|&index| evaluates_operand(primitive, index));
        strict.find(|&index| !self.peek(&operands[index]).is_atom())
    }

    /// Turns the derived test `x == C` into a case, so that its branches know the constructor.
    fn compare_tags(&mut self, primitive: Primitive, operands: &mut [Expr]) -> Option<Expr> {
        let (Primitive::IntEq | Primitive::IntNe) = primitive else { return None };
        let [Expr::Primitive(Primitive::ValueTag, left, _), Expr::Primitive(Primitive::ValueTag, right, _)] =
            operands
        else {
            return None;
        };
        let constant = |expr: &Expr| match self.peek(expr) {
            Expr::Construct(constructor, fields) if fields.is_empty() && self.is_typed() => {
                Some(constructor.clone())
            }
            _ => None,
        };
        let (subject, constructor) = match (constant(&left[0]), constant(&right[0])) {
            (_, Some(constructor)) => (left[0].take(), constructor),
            (Some(constructor), None) => (right[0].take(), constructor),
            (None, None) => return None,
        };
        Some(self.test_constructor(subject, constructor, primitive == Primitive::IntEq))
    }
}
