//! Literals. One whose type is known to be primitive is a constant. Any other wants its class, and leaves a
//! hole, since its type may yet turn out to be primitive.

use gmc_enriched::{Expr, Pattern};
use gmc_names::known;
use gmc_names::resolved::Literal;
use gmc_source::{Global, Span};

use super::Inference;
use crate::constant::Constant;
use crate::evidence::EvidenceId;
use crate::origin::{Cause, Expected, Origin};
use crate::translation::{Hole, Overloaded};
use crate::ty::Type;

impl Inference<'_, '_> {
    /// The type of a literal that is not overloaded.
    fn fixed_type(&self, literal: &Literal) -> Option<Type> {
        match literal {
            Literal::Char(_) => Some(Type::named(known::char())),
            Literal::Int(_) => Some(Type::named(known::int())),
            Literal::Bytes(_) => Some(Type::named(known::bytes())),
            Literal::String(_) if self.unit.options.overloaded_strings => None,
            Literal::String(_) | Literal::Text(_) => Some(Type::string()),
            Literal::Integer(_) | Literal::Fractional { .. } => None,
        }
    }

    fn constant(&self, literal: &Literal, is_negated: bool, ty: &Type) -> Option<Constant> {
        if matches!(literal, Literal::String(_))
            && self.unit.options.overloaded_strings
            && !self.view().is_string(ty)
        {
            return None;
        }
        Constant::of(literal, is_negated, self.view().number_type(ty))
    }

    pub(super) fn check_literal(
        &mut self,
        literal: &Literal,
        is_negated: bool,
        expected: &Expected,
        span: Span,
    ) -> Expr {
        if let Some(found) = self.fixed_type(literal) {
            self.expect(span, expected, &found);
        }
        if let Some(constant) = self.constant(literal, is_negated, &expected.ty) {
            return constant.into_expr();
        }
        let mut overloaded = self.overload(literal, expected, span);
        overloaded.negation = is_negated.then(|| self.want_for_literal(known::num_class(), expected, span));
        self.translation.hole(Hole::Literal(overloaded))
    }

    pub(super) fn check_literal_pattern(
        &mut self,
        literal: &Literal,
        expected: &Expected,
        span: Span,
    ) -> Pattern {
        if let Some(found) = self.fixed_type(literal) {
            self.expect_pattern(span, expected, &found);
        }
        if let Some(constant) = self.constant(literal, false, &expected.ty) {
            return constant.into_pattern();
        }
        let magnitude = literal.magnitude_of_negative();
        let mut overloaded = self.overload(magnitude.as_ref().unwrap_or(literal), expected, span);
        overloaded.negation = magnitude.map(|_| self.want_for_literal(known::num_class(), expected, span));
        // Only a number is compared without a dictionary at a type of numbers.
        let cause =
            if matches!(literal, Literal::String(_)) { Cause::Use } else { Cause::Literal(expected.why) };
        let equality = Type::named(known::eq_class()).apply(expected.ty.clone());
        let test = Hole::Test(overloaded, self.want(equality, Origin::new(span, cause)));
        Pattern::Variable(self.translation.hole_variable(test))
    }

    fn overload(&mut self, literal: &Literal, expected: &Expected, span: Span) -> Box<Overloaded> {
        let class = match literal {
            Literal::Integer(_) => known::num_class(),
            Literal::Fractional { .. } => known::fractional_class(),
            _ => known::is_string_class(),
        };
        let evidence = self.want_for_literal(class, expected, span);
        Box::new(Overloaded {
            literal: literal.clone(),
            ty: expected.ty.clone(),
            scope: self.scope,
            span,
            evidence,
            negation: None,
        })
    }

    fn want_for_literal(&mut self, class: Global, expected: &Expected, span: Span) -> EvidenceId {
        self.want(
            Type::named(class).apply(expected.ty.clone()),
            Origin::new(span, Cause::Literal(expected.why)),
        )
    }
}
