//! List fusion, after Gill, Launchbury and Peyton Jones's *A short cut to deforestation*.
//!
//! `foldr` evaluates its list, so it is a frame of the context like a case, and meets the producer before
//! either has been simplified. `xs ++ ys` is `foldr (:) ys xs`.
//!
//! ```text
//! foldr c n (build g)     ⇒   g c n
//! foldr c n (xs ++ ys)    ⇒   foldr c (foldr c n ys) xs
//! foldr c n [a, b]        ⇒   c a (c b n)
//! ```
//!
//! In the late phase a fold that has met no producer becomes a loop.

use gmachine_bytecode::Primitive;
use gmc_core::{Arm, Expr, Name, Position, Test, Var};
use gmc_enriched::{Con, Constructor};
use gmc_source::symbol;

use super::context::{Context, Fold, Frame};
use super::{Replacement, Simplifier};
use crate::forms::{Binding, wrap};
use crate::known::list;
use crate::options::{Pass, Phase};
use crate::unfolding::size_within;

/// A longer literal list is built, and folded by a loop.
const MAX_UNROLLED_LENGTH: usize = 10;

/// A larger function is not copied into a loop for each side of an append.
const MAX_SPLIT_CONSUMER_SIZE: usize = 12;

impl Simplifier<'_> {
    /// Rewrites a call of `foldr`, `build` or `oneShot`. For anything else it gives back the context.
    pub(super) fn list_function(&mut self, global: Name, mut context: Context) -> Result<Expr, Context> {
        let supplied = context.arguments().len();
        if global == list::one_shot() && supplied > 0 {
            let mut function = context.take_arguments(1).remove(0);
            if let Expr::Lambda(parameters, _) = &mut function {
                parameters[0].is_one_shot = true;
                self.has_progressed = true;
            }
            return Ok(self.simplify(function, context));
        }
        if !self.options.runs(Pass::Fusion) {
            return Err(context);
        }
        if global == list::foldr() && supplied >= 3 {
            let position = context.call_position();
            let mut arguments = context.take_arguments(3);
            let fold = Fold { cons: arguments[0].take(), nil: arguments[1].take(), position };
            return Ok(self.fold(fold, arguments[2].take(), context));
        }
        if global == list::build() && supplied == 1 && self.fuses(&context) {
            let producer = context.take_arguments(1).remove(0);
            let Fold { cons, nil, position } = take_fold(&mut context);
            context.push_arguments(vec![cons, nil], position);
            self.has_progressed = true;
            return Ok(self.simplify(producer, context));
        }
        if self.phase != Phase::Late && (global == list::foldr() || global == list::build()) {
            return Ok(self.rebuild(Expr::Global(global), context));
        }
        Err(context)
    }

    /// Whether a fold awaits the producer. An append waits, since a consumer may yet come for the whole.
    fn fuses(&self, context: &Context) -> bool {
        matches!(context.after_arguments(), Some(Frame::Fold(fold)) if self.phase == Phase::Late || !self.is_cons(&fold.cons))
    }

    fn fold(&mut self, fold: Fold, subject: Expr, mut context: Context) -> Expr {
        if self.is_cons(&fold.cons) {
            if matches!(self.peek(&fold.nil), Expr::Construct(_, fields) if fields.is_empty()) {
                return self.simplify(subject, context);
            }
            if let Some(Frame::Fold(outer)) = context.top()
                && size_within(self.peek(&outer.cons), MAX_SPLIT_CONSUMER_SIZE).is_some()
            {
                let (outer, mut bindings) = (take_fold(&mut context), Vec::new());
                let cons = self.share_function(outer.cons, &mut bindings);
                let nil = foldr(cons.clone(), outer.nil, fold.nil).at(&outer.position);
                return wrap(
                    bindings,
                    self.fold(Fold { cons, nil, position: outer.position }, subject, context),
                );
            }
        }
        context.push(Frame::Fold(Box::new(fold)));
        self.simplify(subject, context)
    }

    /// Gives an unsimplified atom for the function, which may then be used several times.
    fn share_function(&mut self, function: Expr, bindings: &mut Vec<Binding>) -> Expr {
        let variable = self.supply.variable(symbol!("cons"));
        self.has_progressed = true;
        self.bind(variable, function, bindings);
        Expr::Var(variable)
    }

    /// A constructor with unsimplified fields, which a fold awaits.
    pub(super) fn fold_constructor(
        &mut self,
        constructor: Con,
        fields: Vec<Expr>,
        mut context: Context,
    ) -> Expr {
        let Fold { cons, nil, position } = take_fold(&mut context);
        if fields.is_empty() {
            return self.simplify(nil, context);
        }
        if !self.is_short_list(&fields[1]) {
            let subject = Expr::Construct(constructor, self.suspended_all(fields));
            return self.unfused(subject, Fold { cons, nil, position }, context);
        }
        let (mut bindings, mut fields) = (Vec::new(), fields);
        let (head, tail) = (fields[0].take(), fields[1].take());
        let unrolled = if self.peek(&tail).is_atom() {
            cons.apply([head, nil])
        } else {
            let cons = self.share_function(cons, &mut bindings);
            cons.clone().apply([head, foldr(cons, nil, tail).at(&position)])
        };
        wrap(bindings, self.simplify(unrolled.at(&position), context))
    }

    fn is_short_list(&self, list: &Expr) -> bool {
        let mut rest = list;
        for _ in 0..MAX_UNROLLED_LENGTH {
            let Expr::Construct(_, fields) = self.peek(rest) else { return false };
            let [_, tail] = &fields[..] else { return true };
            rest = tail;
        }
        false
    }

    pub(super) fn is_appended_to(&self, context: &Context) -> bool {
        matches!(context.top(), Some(Frame::Fold(fold)) if self.is_cons(&fold.cons))
    }

    /// `string.unpack(text, rest) ++ more` is `string.unpack(text, rest ++ more)`.
    pub(super) fn append_to_string(
        &mut self,
        mut operands: Vec<Expr>,
        of_string: Position,
        mut context: Context,
    ) -> Expr {
        let Fold { cons, nil, position } = take_fold(&mut context);
        operands[1] = foldr(cons, nil, operands[1].take()).at(&position);
        self.primitive(Primitive::StringUnpack, operands, of_string, context)
    }

    /// A fold of a simplified list that is not built in sight of it.
    pub(super) fn unfused(&mut self, subject: Expr, fold: Fold, context: Context) -> Expr {
        let position = fold.position.clone();
        let call = if self.phase != Phase::Late {
            foldr(self.suspended(fold.cons), self.suspended(fold.nil), subject)
        } else if self.is_cons(&fold.cons) && self.globals.get(list::append()).is_some() {
            Expr::Global(list::append()).apply([subject, self.suspended(fold.nil)])
        } else {
            let list = self.supply.variable(symbol!("list"));
            let (mut bindings, body) = (Vec::new(), self.fold_loop(fold, list));
            let atom = self.name(subject, &mut bindings);
            self.replace(list, Replacement::Atom(atom));
            return wrap(bindings, self.simplify(body, context.later()));
        };
        self.rebuild(call.at(&position), context)
    }

    /// `let cons = …; nil = … in letrec go = λl. case l of [] → nil; x : xs → cons x (go xs) in go list`
    fn fold_loop(&mut self, fold: Fold, list: Var) -> Expr {
        let names =
            [symbol!("cons"), symbol!("nil"), symbol!("go"), symbol!("list"), symbol!("x"), symbol!("xs")];
        let [cons, nil, go, subject, head, tail] = names.map(|name| self.supply.variable(name));
        let step = Expr::Var(cons).apply([Expr::Var(head), Expr::Var(go).apply([Expr::Var(tail)])]);
        let arms = vec![
            Arm { test: Test::Constructor(Constructor::nil()), fields: Vec::new(), body: Expr::Var(nil) },
            Arm { test: Test::Constructor(Constructor::cons()), fields: vec![head, tail], body: step },
        ];
        let walk = Expr::lambda(
            vec![subject],
            Expr::case(Expr::Var(subject), self.supply.like(subject), arms, None),
        );
        let body = Expr::letrec(vec![(go, walk)], Expr::Var(go).apply([Expr::Var(list)]));
        let mut function = self.analysed(Expr::lambda(vec![cons, nil], body));
        function.mark_inlined(&fold.position);
        // A walk reaches the end of the list once.
        self.occurrences.promise_once(nil);
        function.apply([fold.cons, fold.nil])
    }

    /// Whether the unsimplified expression is the function `(:)`.
    fn is_cons(&self, expr: &Expr) -> bool {
        let builds_cell = |parameters: &[Var], body: &Expr| {
            matches!((parameters, body), (&[head, tail], Expr::Construct(constructor, fields))
                if *constructor == Constructor::cons() && *fields == [Expr::Var(head), Expr::Var(tail)])
        };
        match self.peek(expr) {
            Expr::Lambda(parameters, body) => builds_cell(parameters, body),
            other => self.knowledge(other).is_some_and(|knowledge| {
                knowledge.unfolding.as_ref().is_some_and(|it| builds_cell(&it.parameters, &it.body))
            }),
        }
    }
}

fn foldr(cons: Expr, nil: Expr, list: Expr) -> Expr {
    Expr::Global(list::foldr()).apply([cons, nil, list])
}

fn take_fold(context: &mut Context) -> Fold {
    match context.pop() {
        Some(Frame::Fold(fold)) => *fold,
        _ => unreachable!("the innermost frame was seen to be a fold"),
    }
}
