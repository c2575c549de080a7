//! Cases: choosing the arm of a known value, learning from each arm, and tidying what is left.
//!
//! ```text
//! case Just e of Nothing → a; Just x → b      ⇒   let x = e in b
//! case x of 1 → a; _ → case x of 2 → b; …     ⇒   case x of 1 → a; 2 → b; …
//! case f x of (a, b) → (a, b)                 ⇒   f x
//! ```

use std::rc::Rc;

use gmachine_bytecode::{Primitive, Purity};
use gmc_core::{Arm, Case, Expr, Test, Var};
use gmc_enriched::{Con, Constructor, Literal};
use gmc_source::symbol;
use gmc_source::work::spend;
use rustc_hash::FxHashSet;

use super::context::{Branches, Context, Frame};
use super::facts::Fact;
use super::{Replacement, Simplifier};
use crate::forms::{
    branches, evaluated_fields, first_constructor, for_each_evaluated_operand, is_transient, nullary,
    variables, wrap,
};
use crate::options::{Pass, Phase};
use crate::unfolding::size_within;

/// Larger arms are not compared.
const MAX_MERGED_SIZE: usize = 6;

/// An inner case with more arms is left for [`Simplifier::merge_chain`] in the next walk. Moving them out
/// one level at a time would take quadratic time.
const MAX_MOVED_ARMS: usize = 64;

impl Branches {
    /// Takes out the arm that a value passing this test would take, and its fields if it has any.
    fn choose(&mut self, test: Option<&Test>) -> Option<(Vec<Var>, Expr)> {
        match self.arms.iter().position(|arm| Some(&arm.test) == test) {
            Some(index) => Some(self.arms.swap_remove(index)).map(|arm| (arm.fields, arm.body)),
            None => self.default.take().map(|body| (Vec::new(), body)),
        }
    }
}

impl Simplifier<'_> {
    /// A constructor with unsimplified fields.
    pub(super) fn construct(&mut self, constructor: Con, fields: Vec<Expr>, mut context: Context) -> Expr {
        if let Some(mut branches) = context.take_branches(|_| true) {
            if let Some((names, body)) = branches.choose(Some(&Test::Constructor(constructor.clone()))) {
                return self.match_constructor(constructor, fields, branches.binder, names, body, context);
            }
            context.push(Frame::Select(branches));
        }
        if let Some(Frame::Fold(_)) = context.top() {
            return self.fold_constructor(constructor, fields, context);
        }
        let built = Expr::Construct(constructor, self.suspended_all(fields));
        let existing = self.facts.result(&built);
        self.rebuild(existing.map_or(built, Expr::Var), context)
    }

    fn match_constructor(
        &mut self,
        constructor: Con,
        fields: Vec<Expr>,
        binder: Var,
        names: Vec<Var>,
        body: Expr,
        context: Context,
    ) -> Expr {
        self.has_progressed = true;
        let mut bindings = Vec::new();
        let occurrence = self.occurrences.get(binder);
        if occurrence.is_dead() {
            for (name, field) in names.into_iter().zip(fields) {
                self.bind(name, field, &mut bindings);
            }
        } else if names.is_empty() {
            self.bind(binder, Expr::Construct(constructor, fields), &mut bindings);
        } else {
            let fields = self.suspended_all(fields);
            let atoms: Vec<Expr> = fields.into_iter().map(|field| self.name(field, &mut bindings)).collect();
            for (name, atom) in names.into_iter().zip(&atoms) {
                self.replace(name, Replacement::Atom(atom.clone()));
            }
            self.bind_simplified(binder, occurrence, Expr::Construct(constructor, atoms), &mut bindings);
        }
        wrap(bindings, self.simplify(body, context))
    }

    /// A case on a simplified scrutinee. The case goes if the value is known, or if it only evaluates what
    /// is a value already. A test for equality with a constant becomes a case on the subject, which can
    /// merge with its neighbours. Any other stays.
    pub(super) fn select(&mut self, scrutinee: Expr, mut branches: Box<Branches>, context: Context) -> Expr {
        let binder = branches.binder;
        if let Some((test, fields)) = self.known_test(&scrutinee)
            && let Some((names, body)) = branches.choose(test.as_ref())
        {
            self.has_progressed = true;
            for (name, field) in names.into_iter().zip(fields) {
                self.replace(name, Replacement::Atom(field));
            }
            self.replace(binder, Replacement::Atom(scrutinee));
            return self.simplify(body, context);
        }
        let occurrence = self.occurrences.get(binder);
        if branches.is_strict_let()
            && (self.is_value(&scrutinee) || occurrence.is_dead() && self.cannot_fail(&scrutinee))
            && let Some(body) = branches.default.take()
        {
            let mut bindings = Vec::new();
            if !occurrence.is_dead() {
                self.bind_simplified(binder, occurrence, scrutinee, &mut bindings);
            }
            return wrap(bindings, self.simplify(body, context));
        }
        if let Some((subject, constant, holds)) =
            self.as_comparison(&scrutinee).filter(|_| occurrence.is_dead())
            && !branches.arms.is_empty()
        {
            let mut take = |truth| branches.choose(Some(&Test::Constructor(Constructor::boolean(truth))));
            let (equal, unequal) = (take(holds), take(!holds));
            let arms = equal.map(|(fields, body)| Arm { test: Test::Int(constant), fields, body });
            // An equal value that has no arm cannot occur, so it may as well take the default.
            let default = unequal.map(|(_, body)| body);
            let branches = Branches::new(binder, arms.into_iter().collect(), default, branches.position);
            return self.select(subject, branches, context);
        }
        self.complete_truth_values(&mut branches);
        self.keep_case(scrutinee, *branches, context)
    }

    /// The test that an atom passes, if its value is known, and its fields.
    fn known_test(&self, scrutinee: &Expr) -> Option<(Option<Test>, Vec<Expr>)> {
        let of_value = |value: &Expr| match value {
            Expr::Construct(constructor, fields) => {
                Some((Some(Test::Constructor(constructor.clone())), fields.clone()))
            }
            Expr::Literal(Literal::Int(value)) => Some((Some(Test::Int(*value)), Vec::new())),
            Expr::Literal(_) => Some((None, Vec::new())),
            _ => None,
        };
        match scrutinee {
            Expr::Var(variable) => match self.facts.get(*variable) {
                Fact::Constant(value) | Fact::Constructed(value) => of_value(value),
                _ => None,
            },
            Expr::Global(global) => of_value(self.globals.get(*global)?.value.as_ref()?),
            _ if scrutinee.is_atom() => of_value(scrutinee),
            _ => None,
        }
    }

    /// The constructor of an atom, if it is known.
    pub(super) fn known_constructor(&self, atom: &Expr) -> Option<Con> {
        if let (Some(Test::Constructor(constructor)), _) = self.known_test(atom)? {
            Some(constructor)
        } else {
            None
        }
    }

    fn cannot_fail(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Primitive(primitive, operands, _)
            if self.is_typed() && primitive.purity() == Purity::Cheap && operands.iter().all(|it| self.is_value(it)))
    }

    /// The subject and the constant of a test for equality, and what it gives if they are equal.
    fn as_comparison(&self, expr: &Expr) -> Option<(Expr, i64, bool)> {
        let Expr::Primitive(primitive, operands, _) = expr else { return None };
        let holds = match primitive {
            Primitive::IntEq | Primitive::IntegerEq if self.is_typed() => true,
            Primitive::IntNe | Primitive::IntegerNe if self.is_typed() => false,
            _ => return None,
        };
        match &operands[..] {
            [subject, Expr::Literal(Literal::Int(constant))]
            | [Expr::Literal(Literal::Int(constant)), subject] => Some((subject.clone(), *constant, holds)),
            _ => None,
        }
    }

    /// Drops a default that no value takes, and names the truth value that takes one.
    fn complete_truth_values(&self, branches: &mut Branches) {
        let Some(Arm { test: Test::Constructor(first), .. }) = branches.arms.first() else { return };
        if !self.is_typed() {
            return;
        }
        if branches.arms.len() == first.siblings as usize {
            branches.default = None;
        } else if first.family == Constructor::true_value().family
            && let Some(body) = branches.default.take()
        {
            let test = Test::Constructor(Constructor::boolean(first.tag == 0));
            branches.arms.push(Arm { test, fields: Vec::new(), body });
        }
    }

    fn keep_case(&mut self, scrutinee: Expr, branches: Branches, context: Context) -> Expr {
        let Branches { binder, arms, default, position, .. } = branches;
        let case = Case { scrutinee, binder, arms, default, position };
        let count = crate::forms::branches(&case).count();
        spend(count as u64);
        let returning: Vec<bool> =
            crate::forms::branches(&case).map(|body| count == 1 || !self.never_returns(body)).collect();
        if returning.iter().filter(|&&returns| returns).count() > 1 {
            return self
                .branching(context, |this, shared| this.arms(case, |this, _| this.copy_context(shared)));
        }
        // An arm that fails has no use for the context.
        let mut context = Some(context.later());
        self.arms(case, |_, index| context.take_if(|_| returning[index]).unwrap_or_default())
    }

    /// Simplifies each branch in the context that `context_for` gives for its index.
    fn arms(&mut self, mut case: Case, mut context_for: impl FnMut(&mut Self, usize) -> Context) -> Expr {
        let outside = self.facts.mark();
        let subject = self.assume_scrutinized(&case);
        for (index, arm) in case.arms.iter_mut().enumerate() {
            let before = self.facts.mark();
            self.assume_arm(subject, &case.scrutinee, arm);
            let context = context_for(self, index);
            arm.body = self.simplify(arm.body.take(), context);
            self.facts.restore(before);
        }
        if let Some(default) = &mut case.default {
            let context = context_for(self, case.arms.len());
            *default = self.simplify(default.take(), context);
        }
        self.facts.restore(outside);
        self.tidy_case(case, subject)
    }

    /// Gives the variable that stands for the value of the scrutinee.
    fn assume_scrutinized(&mut self, case: &Case) -> Var {
        let mut subject = case.binder;
        match &case.scrutinee {
            Expr::Var(variable) => {
                subject = *variable;
                self.replace(case.binder, Replacement::Atom(Expr::Var(subject)));
            }
            Expr::Primitive(primitive, _, _) => {
                for_each_evaluated_operand(&case.scrutinee, &mut |operand| {
                    self.facts.assume_evaluated(operand)
                });
                if self.shares_results() && is_worth_sharing(*primitive) {
                    self.facts.assume_result(&case.scrutinee, subject);
                }
            }
            _ => {}
        }
        self.facts.assume_evaluated(subject);
        subject
    }

    fn assume_arm(&mut self, subject: Var, scrutinee: &Expr, arm: &Arm) {
        for field in evaluated_fields(scrutinee, arm) {
            self.facts.define(field, Fact::Evaluated);
        }
        match &arm.test {
            Test::Int(value) => self.facts.assume(subject, Fact::Constant(Rc::new(Expr::int(*value)))),
            Test::Constructor(constructor) if is_transient(constructor) => {}
            Test::Constructor(constructor) if arm.fields.is_empty() => {
                self.facts.assume(subject, Fact::Constant(Rc::new(nullary(constructor.clone()))));
            }
            Test::Constructor(constructor) => {
                let value = Expr::Construct(constructor.clone(), variables(&arm.fields));
                if self.shares_results() && matches!(scrutinee, Expr::Var(_)) {
                    self.facts.assume_result(&value, subject);
                }
                self.facts.assume(subject, Fact::Constructed(Rc::new(value)));
            }
        }
    }

    fn shares_results(&self) -> bool {
        self.phase == Phase::Late && self.options.runs(Pass::CommonSubexpressions)
    }

    fn tidy_case(&mut self, mut case: Case, subject: Var) -> Expr {
        if case.arms.is_empty() && case.default == Some(Expr::Var(subject)) {
            return case.scrutinee;
        }
        if self.is_typed() && is_identity(&case, subject) {
            return case.scrutinee;
        }
        self.merge_default(&mut case, subject);
        if self.is_typed() {
            merge_equal_arms(&mut case);
        }
        Expr::Case(Box::new(case))
    }

    /// Merges the unsimplified cases that examine one variable, each in the default of the one before,
    /// if one of them is too long for [`Simplifier::merge_default`].
    pub(super) fn merge_chain(&self, case: &mut Case) {
        let is_link = |case: &Case, inner: &Case| {
            (inner.scrutinee == Expr::Var(case.binder)
                || case.scrutinee.is_atom() && inner.scrutinee == case.scrutinee)
                && self.occurrences.get(inner.binder).is_dead()
                && !are_mixed(&case.arms, &inner.arms)
        };
        if !matches!(&case.default, Some(Expr::Case(inner)) if inner.arms.len() > MAX_MOVED_ARMS) {
            return;
        }
        let mut tests: FxHashSet<Test> = case.arms.iter().map(|arm| arm.test.clone()).collect();
        while matches!(&case.default, Some(Expr::Case(inner)) if is_link(case, inner))
            && let Some(Expr::Case(inner)) = case.default.take()
        {
            case.arms.extend(inner.arms.into_iter().filter(|arm| tests.insert(arm.test.clone())));
            case.default = inner.default;
        }
    }

    /// Takes in the arms of a default that examines the same value.
    fn merge_default(&mut self, case: &mut Case, subject: Var) {
        let Some(Expr::Case(inner)) = &mut case.default else { return };
        if inner.scrutinee != Expr::Var(subject) || are_mixed(&case.arms, &inner.arms) {
            return;
        }
        if inner.arms.len() > MAX_MOVED_ARMS && !case.arms.is_empty() {
            self.has_progressed = true;
            return;
        }
        // The inner binder is unused, since its scrutinee is a variable.
        let (mut arms, default) = (std::mem::take(&mut inner.arms), inner.default.take());
        if let [only] = &case.arms[..] {
            arms.retain(|arm| arm.test != only.test);
        } else if !case.arms.is_empty() {
            let tests: FxHashSet<&Test> = case.arms.iter().map(|arm| &arm.test).collect();
            arms.retain(|arm| !tests.contains(&arm.test));
        }
        if case.arms.is_empty() {
            case.arms = arms
        } else {
            case.arms.append(&mut arms)
        }
        case.default = default;
        if self.is_typed()
            && first_constructor(case).is_some_and(|it| it.siblings as usize == case.arms.len())
        {
            case.default = None;
        }
    }

    /// `case subject of constructor → matched; _ → otherwise`, ready to be simplified.
    pub(super) fn test_constructor(&mut self, subject: Expr, constructor: Con, holds: bool) -> Expr {
        let answer = |truth| nullary(Constructor::boolean(truth));
        let arm = Arm { test: Test::Constructor(constructor), fields: Vec::new(), body: answer(holds) };
        let binder = self.supply.variable(symbol!("v"));
        let Expr::Case(mut case) =
            self.analysed(Expr::case(Expr::int(0), binder, vec![arm], Some(answer(!holds))))
        else {
            unreachable!("occurrence analysis keeps a case")
        };
        case.scrutinee = subject;
        Expr::Case(case)
    }
}

/// Whether one case tests for numbers and the other for constructors.
fn are_mixed(these: &[Arm], those: &[Arm]) -> bool {
    let is_numeric = |arms: &[Arm]| arms.first().map(|arm| matches!(arm.test, Test::Int(_)));
    is_numeric(these).zip(is_numeric(those)).is_some_and(|(this, that)| this != that)
}

/// Whether the result is small, so that holding on to it cannot leak space.
fn is_worth_sharing(primitive: Primitive) -> bool {
    use gmachine_bytecode::Operand::{Bool, Double, Int};
    !primitive.has_effect() && matches!(primitive.result(), Int | Double | Bool)
}

/// Whether every branch gives the value that was examined.
fn is_identity(case: &Case, subject: Var) -> bool {
    let rebuilds = |arm: &Arm| match (&arm.test, &arm.body) {
        (_, Expr::Var(result)) => *result == subject,
        (Test::Constructor(tested), Expr::Construct(built, fields)) => {
            tested == built && arm.fields.iter().zip(fields).all(|(name, field)| *field == Expr::Var(*name))
        }
        (Test::Int(value), body) => *body == Expr::int(*value),
        _ => false,
    };
    branches(case).next().is_some()
        && case.arms.iter().all(rebuilds)
        && case.default.iter().all(|default| *default == Expr::Var(subject))
}

/// Leaves to the default the arms that do the same, or makes a default of arms that all do.
fn merge_equal_arms(case: &mut Case) {
    let Some(last) = branches(case).last().filter(|last| size_within(last, MAX_MERGED_SIZE).is_some()) else {
        return;
    };
    let last = last.clone();
    if case.default.is_some() {
        case.arms.retain(|arm| arm.body != last);
    } else if case.arms.len() > 1 && case.arms.iter().all(|arm| arm.body == last) {
        (case.arms, case.default) = (Vec::new(), Some(last));
    }
}
