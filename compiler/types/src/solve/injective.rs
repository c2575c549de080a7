//! Solving metas by what the result of a family says of its arguments.
//!
//! With `type family Mutable v = m | m -> v`, the wanted `Mutable α ~ MVector` learns `α := Vector` from the
//! one equation that has this result, and `Mutable α ~ Mutable v` learns `α := v`. Arithmetic can be undone
//! in the same way.

use std::slice::from_ref;

use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use super::Solver;
use crate::entity::{Equation, TypeDefinition};
use crate::literals;
use crate::store::ScopeId;
use crate::ty::{Contents, Shape, Substitution, Type, select, substitute_all};
use crate::unify::Mode;
use crate::view::Fit;

impl Solver<'_> {
    /// Tells whether `application ~ result` has solved a meta. `seen` has the equalities before it.
    pub(super) fn improve_by_result(
        &mut self,
        scope: ScopeId,
        mode: Mode,
        (application, result): (&Type, &Type),
        seen: &mut Vec<(Type, Type)>,
    ) -> bool {
        let view = self.view(scope);
        let (application, result) = (view.whnf(application), view.whnf(result));
        let Shape::Family(family, arguments) = application.shape() else { return false };
        if family.module == known::natural_kind().module {
            let operands = self.operands(scope, *family, arguments, &result);
            return operands.is_some_and(|operands| self.determine(scope, mode, arguments, &operands));
        }
        let Some(entity) = self.entities.ty(*family).filter(|entity| !entity.injective().is_empty()) else {
            return false;
        };
        spend(seen.len() as u64);
        let equal =
            self.store.refinements(scope).chain(&*seen).filter(|it| view.compare(&it.1, &result) == Fit::Yes);
        let other =
            [&result].into_iter().chain(equal.map(|it| &it.0)).find_map(|other| match other.shape() {
                Shape::Family(same, arguments) if same == family => Some(arguments.clone()),
                _ => None,
            });
        seen.push((application.clone(), result.clone()));
        let Some(others) = self.arguments_for(scope, *family, &result).or(other) else { return false };
        self.determine(
            scope,
            mode,
            &select(arguments, entity.injective()),
            &select(&others, entity.injective()),
        )
    }

    /// The operands with which a built-in family has the result.
    fn operands(
        &self,
        scope: ScopeId,
        family: Global,
        operands: &[Type],
        result: &Type,
    ) -> Option<Vec<Type>> {
        let view = self.view(scope);
        let operands: Vec<Type> = operands.iter().map(|operand| view.whnf(operand)).collect();
        match result.shape() {
            // Sums and concatenations that agree in one operand agree in the other.
            Shape::Family(same, others)
                if *same == family && ["+", "AppendSymbol"].contains(&family.name.as_str()) =>
            {
                let agrees =
                    operands.iter().zip(others).any(|(this, that)| view.compare(this, that) == Fit::Yes);
                agrees.then(|| others.clone())
            }
            _ => literals::invert(family, &operands, result),
        }
    }

    /// The arguments of the only equation that could give the result.
    fn arguments_for(&mut self, scope: ScopeId, family: Global, result: &Type) -> Option<Vec<Type>> {
        let view = self.view(scope);
        view.head_name(result)?;
        let could_give = |equation: &Equation| -> Option<(Equation, Substitution)> {
            let outline =
                equation.result.rewrite(Contents::FAMILY, &mut |part| part.is_family().then(Type::unknown));
            let (fit, substitution) = view.match_all(from_ref(&outline), from_ref(result));
            (fit <= Fit::IfMetas && !outline.is_unknown()).then(|| (equation.clone(), substitution))
        };
        let candidates: Vec<_> = match &self.entities.ty(family)?.definition {
            TypeDefinition::Family { closed: Some(equations), .. } => {
                equations.iter().filter_map(could_give).collect()
            }
            _ => self.entities.open_equations(family).iter().filter_map(|it| could_give(it)).collect(),
        };
        let [(equation, mut substitution)] = <[_; 1]>::try_from(candidates).ok()?;
        let variables = Type::named(family).apply_all(equation.arguments.clone()).bound_variables();
        self.store.instantiate(scope, &variables, &Vec::new(), &mut substitution);
        Some(substitute_all(&equation.arguments, &substitution))
    }
}
