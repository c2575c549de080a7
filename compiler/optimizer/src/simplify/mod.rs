//! The simplifier: many small rewrites in one walk, after Peyton Jones and Marlow's *Secrets of the
//! Glasgow Haskell Compiler inliner*, and Maurer and others' *Compiling without continuations*.
//!
//! Invariant: no work is duplicated. Only a value is copied to where it may run twice, or moved into a λ.
//!
//! ```text
//! case not (x < 0) of True → a; False → b   ⇒   case int.lt(x, 0) of True → b; False → a
//! ```
//!
//! It goes down the expression with a [`Context`], the work that awaits the result, so that a
//! function meets its arguments and a constructor its case before any of them has been simplified. It
//! consumes its input, and no variable is bound twice, so one table serves for every scope. Whatever is
//! used a second time is first copied with new variables.

mod bindings;
mod branching;
mod calls;
mod cases;
mod constants;
mod context;
mod facts;
mod fusion;
mod joins;
mod primitives;
mod vectors;

use gmc_core::{Expr, Join, Label, Supply, Test, Var};
use gmc_enriched::Dialect;
use gmc_source::work::spend;

use self::context::{Branches, Context, Frame};
use self::facts::{Fact, Facts};
use self::joins::Point;
use crate::forms::{branches, is_transient};
use crate::group::Group;
use crate::hints::Hints;
use crate::knowledge::Globals;
use crate::occurrence::Occurrences;
use crate::options::{Options, Phase};
use crate::table::Table;

/// Simplifies the group once. Gives whether it did anything that may let it do more.
pub(crate) fn simplify(group: &mut Group, globals: &Globals, options: &Options, phase: Phase) -> bool {
    let occurrences = Occurrences::of(&mut group.body, &group.hints);
    let mut is_top_level = Table::default();
    for (variable, _) in group.spine() {
        is_top_level[variable] = true;
    }
    let mut simplifier = Simplifier {
        supply: &mut group.supply,
        hints: &group.hints,
        fuel: &mut group.fuel,
        globals,
        options,
        phase,
        occurrences,
        is_top_level,
        replacements: Table::default(),
        points: Table::default(),
        facts: Facts::default(),
        is_cold: false,
        has_progressed: false,
    };
    group.body = simplifier.strict(group.body.take());
    simplifier.has_progressed
}

struct Simplifier<'a> {
    supply: &'a mut Supply,
    hints: &'a Hints,
    fuel: &'a mut usize,
    globals: &'a Globals<'a>,
    options: &'a Options,
    phase: Phase,
    occurrences: Occurrences,
    is_top_level: Table<bool>,
    replacements: Table<Option<Box<Replacement>>>,
    points: Table<Option<Box<Point>>>,
    facts: Facts,
    /// Whether the code at hand only serves to make an error.
    is_cold: bool,
    has_progressed: bool,
}

/// What stands for a variable whose binding is gone.
enum Replacement {
    /// A simplified atom.
    Atom(Expr),
    /// The unsimplified value of a variable that occurs once.
    Moved(Expr),
    /// The small, simplified value of a variable that occurs at most once in each branch.
    Copied(Expr),
}

impl Simplifier<'_> {
    /// Simplifies the expression, and puts it in its context.
    fn simplify(&mut self, expr: Expr, mut context: Context) -> Expr {
        spend(4);
        match expr {
            Expr::Var(variable) => self.variable(variable, context),
            Expr::Global(global) => self.global(global, context),
            Expr::Literal(literal) => {
                // Each copy, comparison and hash of a long literal takes time in its length.
                spend(literal.words());
                self.rebuild(Expr::Literal(constants::normalize(literal)), context)
            }
            Expr::Apply(function, arguments, position) => {
                context.push_arguments(arguments, position);
                self.simplify(*function, context)
            }
            Expr::Lambda(parameters, body) => self.lambda(parameters, *body, context),
            Expr::Construct(constructor, fields) => self.construct(constructor, fields, context),
            Expr::Primitive(primitive, operands, position) => {
                self.primitive(primitive, operands, position, context)
            }
            Expr::Let(variable, value, body) => self.let_binding(variable, *value, *body, context),
            Expr::Letrec(bindings, body) => self.letrec(bindings, *body, context),
            Expr::Case(mut case) => {
                self.merge_chain(&mut case);
                let branches = Branches::new(case.binder, case.arms, case.default, case.position);
                context.push(Frame::Select(branches));
                self.simplify(case.scrutinee, context)
            }
            Expr::Join(join)
                if join.recursive
                    && self.keeps_apart(&context)
                    && !join_jumps_out(&join, &mut Vec::new()) =>
            {
                let whole = self.join(*join, Context::default());
                self.rebuild(whole, context)
            }
            Expr::Join(join) => self.join(*join, context),
            Expr::Jump(label, arguments) => self.jump(label, arguments, context),
            Expr::Run(world, body) if self.keeps_apart(&context) && !jumps_out(&body, &mut Vec::new()) => {
                let run = Expr::Run(world, Box::new(self.strict(*body)));
                self.rebuild(run, context)
            }
            Expr::Run(world, body) => Expr::Run(world, Box::new(self.simplify(*body, context))),
            Expr::Results(results) => Expr::Results(self.suspended_all(results)),
            Expr::Receive(results, call, body) => {
                Expr::Receive(results, Box::new(self.strict(*call)), Box::new(self.simplify(*body, context)))
            }
        }
    }

    /// Whether a long computation is kept apart from the case that awaits it. Mixed with that, it could not be
    /// moved out of a loop.
    fn keeps_apart(&self, context: &Context) -> bool {
        let is_on_data = |case: &Branches| {
            !case.arms.iter().any(|arm| matches!(&arm.test, Test::Constructor(it) if is_transient(it)))
        };
        self.phase != Phase::Late
            && matches!(context.top(), Some(Frame::Select(branches)) if is_on_data(branches))
    }

    fn strict(&mut self, expr: Expr) -> Expr {
        self.simplify(expr, Context::default())
    }

    fn suspended(&mut self, expr: Expr) -> Expr {
        self.simplify(expr, Context::suspension())
    }

    fn suspended_all(&mut self, exprs: Vec<Expr>) -> Vec<Expr> {
        exprs.into_iter().map(|expr| self.suspended(expr)).collect()
    }

    /// Puts a simplified expression in its context.
    fn rebuild(&mut self, expr: Expr, mut context: Context) -> Expr {
        match context.pop() {
            None => expr,
            Some(Frame::Apply(arguments, position)) => {
                let call = expr.apply(self.suspended_all(arguments)).at(&position);
                self.rebuild(call, context)
            }
            Some(Frame::Select(branches)) => self.select(expr, branches, context),
            Some(Frame::Fold(fold)) => self.unfused(expr, *fold, context),
        }
    }

    fn variable(&mut self, variable: Var, context: Context) -> Expr {
        let mut expr = match self.replacements[variable].as_deref() {
            None => return self.kept_variable(variable, context),
            Some(Replacement::Atom(atom)) => atom.clone(),
            Some(Replacement::Copied(value)) => {
                let copy = value.fresh_copy(self.supply);
                self.analysed(copy)
            }
            Some(Replacement::Moved(_)) => match self.replacements[variable].take().map(|moved| *moved) {
                Some(Replacement::Moved(value)) => value,
                _ => unreachable!("it was just seen to be moved"),
            },
        };
        if self.hints.is_member(variable) {
            expr.mark_inlined(&context.call_position());
        }
        self.simplify(expr, context)
    }

    fn kept_variable(&mut self, variable: Var, context: Context) -> Expr {
        match self.facts.get(variable) {
            Fact::Constant(constant) => self.rebuild(constant.as_ref().clone(), context),
            Fact::Partial(call) if !context.arguments().is_empty() => {
                self.simplify(call.as_ref().clone(), context)
            }
            Fact::Function(knowledge) => self.call(Expr::Var(variable), &knowledge.clone(), context),
            _ => self.rebuild(Expr::Var(variable), context),
        }
    }

    fn replace(&mut self, variable: Var, replacement: Replacement) {
        self.replacements[variable] = Some(Box::new(replacement));
    }

    /// Makes new code ready to be simplified.
    fn analysed(&mut self, mut expr: Expr) -> Expr {
        self.occurrences.analyse(&mut expr, self.hints);
        expr
    }

    /// What an unsimplified expression stands for, if it is a variable whose binding is gone.
    fn peek<'e>(&'e self, mut expr: &'e Expr) -> &'e Expr {
        while let Expr::Var(variable) = expr
            && let Some(replacement) = self.replacements[*variable].as_deref()
        {
            let (Replacement::Atom(value) | Replacement::Moved(value) | Replacement::Copied(value)) =
                replacement;
            expr = value;
        }
        expr
    }

    /// Whether no value is ever misused, so that a check of its kind may be dropped.
    fn is_typed(&self) -> bool {
        self.options.dialect == Dialect::Typed
    }
}

/// Whether it jumps to a label that is neither its own nor among these.
fn jumps_out(expr: &Expr, labels: &mut Vec<Label>) -> bool {
    spend(1);
    match expr {
        Expr::Jump(label, _) => {
            spend(labels.len() as u64 / 8);
            !labels.contains(label)
        }
        Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => jumps_out(body, labels),
        Expr::Case(case) => branches(case).any(|body| jumps_out(body, labels)),
        Expr::Join(join) => join_jumps_out(join, labels),
        _ => false,
    }
}

fn join_jumps_out(join: &Join, labels: &mut Vec<Label>) -> bool {
    let outer = labels.len();
    labels.extend(join.points.iter().map(|point| point.label));
    let found =
        join.points.iter().map(|point| &point.body).chain([&join.body]).any(|it| jumps_out(it, labels));
    labels.truncate(outer);
    found
}
