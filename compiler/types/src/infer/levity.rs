//! Marking the code whose translation depends on whether its type is unlifted.

use gmc_enriched::{self as enriched, Builtin, Expr, Pattern};
use gmc_names::known::{self, Unboxed};
use gmc_names::resolved::{self, ExprKind, Name};
use gmc_source::{Global, Span};

use super::Inference;
use crate::entity::{Constructor, Form, ValueSort};
use crate::marks::{Purpose, Site};
use crate::ty::{Contents, Shape, Type, is_generated};
use crate::view::Levity;

/// The library's functions, outside the primops, whose results may be of any kind.
const LEVITY_POLYMORPHIC: [&str; 9] =
    ["$", "$!", "coerce", "error", "errorWithoutStackTrace", "oneShot", "seq", "throw", "undefined"];

impl Inference<'_, '_> {
    fn may_be_unlifted(&self, ty: &Type) -> bool {
        self.translation.marks.is_enabled && self.view().levity(ty) != Levity::Lifted
    }

    fn mark(&mut self, purpose: Purpose, expr: Expr, ty: &Type, span: Span) -> Expr {
        if purpose != Purpose::Tag && !self.may_be_unlifted(ty) {
            return expr;
        }
        self.translation.marks.apply(purpose, Site { ty: ty.clone(), scope: self.scope, span }, expr)
    }

    /// Marks a value that is passed, matched or given a name.
    pub(super) fn bound(&mut self, value: Expr, ty: &Type, span: Span) -> Expr {
        self.mark(Purpose::Bound, value, ty, span)
    }

    /// The function of a view pattern, whose result is matched.
    pub(super) fn bound_result(&mut self, function: Expr, result: &Type, span: Span) -> Expr {
        if !self.may_be_unlifted(result) {
            return function;
        }
        let argument = self.unit.fresh_local("argument".into());
        Expr::function([argument], self.bound(function.apply([Expr::Local(argument)]), result, span))
    }

    pub(super) fn require_lifted(&mut self, ty: &Type, span: Span) {
        if self.may_be_unlifted(ty) {
            self.translation.marks.lifted.push(Site { ty: ty.clone(), scope: self.scope, span });
        }
    }

    /// Marks the application of `head` to `count` values. The head is used at the type `whole`.
    pub(super) fn marked_call(
        &mut self,
        head: &resolved::Expr,
        count: usize,
        call: Expr,
        whole: &Type,
        result: &Type,
    ) -> Expr {
        if !self.translation.marks.is_enabled {
            return call;
        }
        self.check_instantiation(head, whole);
        let gives_as_bound = match head.kind {
            ExprKind::Variable(Name::Global(name)) if name == known::tag_to_enum() => {
                return self.mark(Purpose::Tag, call, result, head.span);
            }
            // Each use is a new token, as it would otherwise tie no effect to its place.
            ExprKind::Variable(Name::Global(name)) if name == known::real_world() => {
                let nothing =
                    Expr::Builtin(Builtin::Return).apply([Expr::Constructor(enriched::Constructor::unit())]);
                return Expr::Global(known::run_world()).apply([nothing]);
            }
            ExprKind::Variable(Name::Global(name)) if count == 1 => self.passes_on_a_value(name),
            ExprKind::Variable(_) => count == 0,
            ExprKind::SharedField(_) => count == 1,
            ExprKind::Constructor(name) => Unboxed::of(name).is_some(),
            _ => false,
        };
        if gives_as_bound { self.mark(Purpose::Returned, call, result, head.span) } else { call }
    }

    /// Whether the function gives its argument, or a field of it, without regard to its type.
    fn passes_on_a_value(&self, function: Global) -> bool {
        [known::coerce(), known::unsafe_coerce()].contains(&function)
            || self
                .entities
                .value(function)
                .is_some_and(|value| matches!(value.sort, ValueSort::Field { .. }))
    }

    /// A variable's kind does not say whether it is lifted. But one that is the type of an argument or a result is
    /// so in the library, and in every type that was inferred.
    fn check_instantiation(&mut self, head: &resolved::Expr, whole: &Type) {
        let (name, ty) = match head.kind {
            ExprKind::Variable(name @ Name::Global(global)) if global.module != self.unit.module => {
                (name, self.entities.value(global).map(|it| it.ty.clone()))
            }
            ExprKind::Variable(name) => (name, Some(self.variables.type_of(name))),
            ExprKind::Constructor(name) => {
                (Name::Global(name), self.entities.constructor(name).map(|it| it.ty()))
            }
            _ => return,
        };
        let is_library = matches!(name, Name::Global(global) if global.module.is_library());
        let is_special = name.symbol().contains('#') || LEVITY_POLYMORPHIC.contains(&name.symbol().as_str());
        let Some(mut ty) = ty.filter(|ty| !(is_library && is_special) && ty.has_quantifier()) else { return };
        while let Shape::Forall(scheme) = ty.clone().shape() {
            ty = scheme.body.clone();
        }
        let mut operands = Vec::new();
        ty.visit(Contents::BOUND, &mut |part| {
            if let Shape::Function(parameter, result) = part.shape() {
                for side in [parameter, result] {
                    if let Shape::Bound(variable) = side.shape() {
                        operands.push(*variable);
                    }
                }
            }
        });
        for (variable, argument) in self.view().match_all(&[ty], std::slice::from_ref(whole)).1 {
            if operands.contains(&variable) && (is_library || is_generated(variable)) {
                self.require_lifted(&argument, head.span);
            }
        }
    }

    /// A constructor that vanishes, as `I#` does, still evaluates the value that it takes an unlifted one from.
    pub(super) fn unboxing(&self, constructor: &Constructor, pattern: Pattern) -> Pattern {
        let is_box = matches!(constructor.form, Form::Newtype)
            && known::is_box(constructor.name)
            && self.view().levity(&constructor.fields[0]).is_unlifted();
        if is_box { Pattern::Bang(pattern.into()) } else { pattern }
    }
}
