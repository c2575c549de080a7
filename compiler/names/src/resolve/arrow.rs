//! Arrow notation, after Paterson's *A new notation for arrows*.
//!
//! An arrow is no function, so a command cannot see the variables of its `proc`: they have to be passed to it.
//! Each command becomes an arrow whose input is a pair. The first half holds just the variables that the command
//! needs. The second is a stack, for the arguments of a command that is applied. Between commands, `arr` of a λ
//! takes one such pair apart and builds the next.
//!
//! ```text
//! proc x -> do { y <- f -< x; g -< x + y }
//!   ⇒   arr (\x -> (x, x)) >>> first f >>> arr (\(y, x) -> x + y) >>> g        (simplified)
//! ```

use std::ops::Range;
use std::slice::from_ref;

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, global, symbol};
use gmc_syntax::ast::{self, Term, TermKind};

use super::build::{apply, binder, lambda, local, pair, pair_pattern, tuple, tuple_pattern, wildcard};
use super::fixity::Tree;
use super::nested::Mark;
use super::state::Resolver;
use crate::entity::Space;
use crate::resolved::{Bindings, Body, Clause, Expr, ExprKind, Guarded, Local, Pattern, PatternKind};

/// Where the variables of a `proc` begin: in the scope, and among the ids.
#[derive(Clone, Copy)]
struct Proc {
    mark: Mark,
    first: u32,
}

struct Command {
    arrow: Expr,
    needs: Vec<Local>,
}

/// The start of a command or a statement that is being resolved.
#[derive(Clone)]
struct Site {
    span: Span,
    /// The ids of the variables of the `proc` that are bound before it.
    visible: Range<u32>,
    stack: Local,
}

enum Step {
    Let(Bindings),
    /// With the variables that the pattern uses.
    Bind(Pattern, Vec<Local>, Command),
    Loop {
        steps: Vec<Statement>,
        promised: Vec<Local>,
        bound: Vec<Local>,
    },
}

struct Statement {
    site: Site,
    step: Step,
    uses: Vec<Local>,
}

impl Site {
    /// Those of the variables that have to be passed here, each once.
    fn needs(&self, uses: impl IntoIterator<Item = Local>) -> Vec<Local> {
        let mut needs: Vec<Local> =
            uses.into_iter().inspect(|_| spend(2)).filter(|it| self.visible.contains(&it.id)).collect();
        needs.sort_unstable_by_key(|variable| variable.id);
        needs.dedup();
        needs
    }

    fn pattern(&self, needs: &[Local]) -> Pattern {
        pair_pattern(self.span, tuple_pattern(self.span, needs), binder(self.span, self.stack))
    }

    /// The input of a command that gets the same stack.
    fn passing(&self, command: &Command) -> Expr {
        pair(self.span, tuple(self.span, &command.needs), local(self.span, self.stack))
    }
}

/// The input of a command that gets an empty stack.
fn input(span: Span, command: &Command) -> Expr {
    pair(span, tuple(span, &command.needs), tuple(span, &[]))
}

fn arrow_function(name: &str) -> Global {
    Global::new("Control.Arrow", name)
}

impl Resolver<'_> {
    pub(super) fn arrow_abstraction(&mut self, span: Span, pattern: &Term, body: &Term) -> Expr {
        let proc = Proc { mark: self.variables.mark(), first: self.locals };
        let (pattern, command) =
            self.scoped(|this| (this.patterns(from_ref(pattern)).remove(0), this.command(proc, body)));
        self.feeding(span, pattern, input(span, &command), command.arrow)
    }

    fn lifted(&mut self, span: Span, pattern: Pattern, value: Expr) -> Expr {
        self.operate(span, arrow_function("arr"), vec![lambda(span, vec![pattern], value)])
    }

    fn then(&mut self, first: Expr, second: Expr) -> Expr {
        self.operate(first.span, global!("Control.Category", ">>>"), vec![first, second])
    }

    /// `arr (\pattern -> value) >>> arrow`
    fn feeding(&mut self, span: Span, pattern: Pattern, value: Expr, arrow: Expr) -> Expr {
        let first = self.lifted(span, pattern, value);
        self.then(first, arrow)
    }

    fn site(&mut self, proc: Proc, span: Span) -> Site {
        Site { span, visible: proc.first..self.locals, stack: self.fresh(symbol!("stack")) }
    }

    /// Resolves an expression that makes an arrow, and so cannot see the variables that flow through one.
    fn outside(&mut self, proc: Proc, resolve: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let hidden = self.variables.set_aside(proc.mark);
        spend(hidden.len() as u64 * 2);
        let expr = resolve(self);
        for (name, variable) in hidden {
            self.variables.bind(name, variable);
        }
        expr
    }

    fn command(&mut self, proc: Proc, term: &Term) -> Command {
        let site = self.site(proc, term.span);
        let (arrow, uses) = self.with_uses(|this| this.scoped(|this| this.command_parts(proc, &site, term)));
        let needs = site.needs(uses);
        let (pattern, value, arrow) = match arrow {
            Parts::Whole(command) => return command,
            Parts::Fed(value, arrow) => (site.pattern(&needs), value, arrow),
            Parts::Popping(top, value, arrow) => {
                let stack = top
                    .into_iter()
                    .rfold(binder(site.span, site.stack), |rest, it| pair_pattern(site.span, it, rest));
                (pair_pattern(site.span, tuple_pattern(site.span, &needs), stack), value, arrow)
            }
        };
        Command { arrow: self.feeding(site.span, pattern, value, arrow), needs }
    }

    fn command_parts(&mut self, proc: Proc, site: &Site, term: &Term) -> Parts {
        let span = site.span;
        match &term.kind {
            TermKind::Feed { arrow, input, is_higher: false } => {
                Parts::Fed(self.expression(input), self.outside(proc, |this| this.expression(arrow)))
            }
            TermKind::Feed { arrow, input, .. } => {
                let both = pair(span, self.expression(arrow), self.expression(input));
                Parts::Fed(both, self.operation(None, span, arrow_function("app")))
            }
            TermKind::Parenthesized(inner) => Parts::Whole(self.command(proc, inner)),
            TermKind::Apply(function, arguments) => {
                let (command, arguments) =
                    (self.command(proc, function), self.each(arguments, Self::expression));
                let stack =
                    arguments.into_iter().rfold(local(span, site.stack), |rest, it| pair(span, it, rest));
                Parts::Fed(pair(span, tuple(span, &command.needs), stack), command.arrow)
            }
            TermKind::Lambda(patterns, body) => {
                let (patterns, command) = (self.patterns(patterns), self.command(proc, body));
                Parts::Popping(patterns, site.passing(&command), command.arrow)
            }
            TermKind::Let(block, body) => {
                let (bindings, command) = (self.local_bindings(block), self.command(proc, body));
                Parts::Fed(
                    Expr { span, kind: ExprKind::Let(bindings, site.passing(&command).into()) },
                    command.arrow,
                )
            }
            TermKind::If(parts) => {
                let mut choice = Choice { proc, site, count: 2, arrows: Vec::new() };
                let parts = [
                    self.expression(&parts[0]),
                    self.branch(&mut choice, &parts[1]),
                    self.branch(&mut choice, &parts[2]),
                ];
                Parts::Fed(self.conditional(span, parts), self.choice(span, choice.arrows))
            }
            TermKind::Case(subject, clauses) => {
                let subject = self.expression(subject);
                let (value, arrow) = self.case_command(proc, site, subject, clauses);
                Parts::Fed(value, arrow)
            }
            TermKind::LambdaCase(clauses) if clauses.iter().all(|clause| clause.patterns.len() == 1) => {
                let subject = self.fresh(symbol!("argument"));
                let (value, arrow) = self.case_command(proc, site, local(span, subject), clauses);
                Parts::Popping(vec![binder(span, subject)], value, arrow)
            }
            TermKind::Do(None, statements, last) => {
                let (statements, last) =
                    (self.arrow_statements(proc, span, statements), self.command(proc, last));
                Parts::Whole(self.chain(statements, last))
            }
            TermKind::Form(operator, arguments) => {
                let operator = self.outside(proc, |this| this.expression(operator));
                let commands = self.each(arguments, |this, argument| this.command(proc, argument));
                Parts::Whole(self.form(site, operator, commands))
            }
            TermKind::Operators(chain) => {
                let tree = self.associate(Space::Value, chain);
                Parts::Whole(self.infix_form(proc, site, &tree))
            }
            _ => Parts::Whole(self.not_a_command(span)),
        }
    }

    fn not_a_command(&mut self, span: Span) -> Command {
        let error = Diagnostic::error(span, "expected a command, but found an expression");
        self.report(error.hint("within `proc`, an arrow is given its input by `-<`, as in `returnA -< x`"));
        Command { arrow: tuple(span, &[]), needs: Vec::new() }
    }

    /// The operator gets arrows that all take the same variables.
    fn form(&mut self, site: &Site, operator: Expr, commands: Vec<Command>) -> Command {
        let needs = site.needs(commands.iter().flat_map(|command| command.needs.iter().copied()));
        let widen = |command: Command| {
            self.feeding(site.span, site.pattern(&needs), site.passing(&command), command.arrow)
        };
        let arguments: Vec<Expr> = commands.into_iter().map(widen).collect();
        Command {
            arrow: if arguments.is_empty() { operator } else { apply(site.span, operator, arguments) },
            needs,
        }
    }

    fn infix_form(&mut self, proc: Proc, site: &Site, tree: &Tree<Term>) -> Command {
        match tree {
            Tree::Leaf(term) => self.command(proc, term),
            Tree::Negation(span, _) => self.not_a_command(*span),
            Tree::Binary(left, operator, right) => {
                let operator = self.outside(proc, |this| this.named(operator.name));
                let commands = vec![self.infix_form(proc, site, left), self.infix_form(proc, site, right)];
                self.form(site, operator, commands)
            }
        }
    }

    /// The `case` that picks a branch and gives its input, and the arrow that takes that.
    fn case_command(
        &mut self,
        proc: Proc,
        site: &Site,
        subject: Expr,
        clauses: &[ast::Clause],
    ) -> (Expr, Expr) {
        let count = clauses.iter().map(|clause| clause.body.alternatives.len()).sum();
        let mut choice = Choice { proc, site, count, arrows: Vec::new() };
        let clauses = self.each(clauses, |this, ast::Clause { span, patterns, body }| {
            this.scoped(|this| {
                let (patterns, bindings) = (this.patterns(patterns), this.local_bindings(&body.declarations));
                let alternatives = this.each(&body.alternatives, |this, ast::Guarded { guards, value }| {
                    this.scoped(|this| Guarded {
                        guards: this.statements(None, guards),
                        value: this.branch(&mut choice, value),
                    })
                });
                Clause { span: *span, patterns, body: Body { span: body.span, alternatives, bindings } }
            })
        });
        (
            Expr { span: site.span, kind: ExprKind::Case(subject.into(), clauses) },
            self.choice(site.span, choice.arrows),
        )
    }

    /// The input of the next branch, within the `Left`s and `Right`s that lead to it through a balanced tree.
    fn branch(&mut self, choice: &mut Choice, term: &Term) -> Expr {
        let command = self.command(choice.proc, term);
        let (mut sides, mut position, mut count) = (Vec::new(), choice.arrows.len(), choice.count);
        while count > 1 {
            let half = count / 2;
            sides.push(if position < half { "Left" } else { "Right" });
            (position, count) =
                if position < half { (position, half) } else { (position - half, count - half) };
        }
        let span = term.span;
        let tagged = sides.into_iter().rfold(choice.site.passing(&command), |inner, side| {
            apply(
                span,
                Expr { span, kind: ExprKind::Constructor(Global::new("Base.Types", side)) },
                vec![inner],
            )
        });
        choice.arrows.push(command.arrow);
        tagged
    }

    fn choice(&mut self, span: Span, mut arrows: Vec<Expr>) -> Expr {
        if arrows.len() > 1 {
            let right = arrows.split_off(arrows.len() / 2);
            let halves = vec![self.choice(span, arrows), self.choice(span, right)];
            return self.operate(span, arrow_function("|||"), halves);
        }
        let nothing = self.fresh(symbol!("nothing"));
        arrows.pop().unwrap_or_else(|| self.lifted(span, binder(span, nothing), local(span, nothing)))
    }

    /// What the statements bind stays in scope.
    fn arrow_statements(&mut self, proc: Proc, block: Span, written: &[ast::Statement]) -> Vec<Statement> {
        self.each(written, |this, statement| {
            let span = match statement {
                ast::Statement::Term(term) | ast::Statement::Bind(_, term) => term.span,
                _ => block,
            };
            let site = this.site(proc, span);
            let (step, uses) = this.with_uses(|this| match statement {
                ast::Statement::Let(block) => Step::Let(this.local_bindings(block)),
                ast::Statement::Term(term) => {
                    Step::Bind(wildcard(term.span), Vec::new(), this.command(proc, term))
                }
                ast::Statement::Bind(pattern, term) => {
                    let command = this.command(proc, term);
                    let (pattern, viewed) = this.with_uses(|this| this.patterns(from_ref(pattern)).remove(0));
                    Step::Bind(pattern, viewed, command)
                }
                ast::Statement::Recursive { statements, .. } => {
                    let names = this.binders_of(statements);
                    let promised = this.each(&names, |this, &name| this.bind(name));
                    Step::Loop {
                        steps: this.arrow_statements(proc, span, statements),
                        promised,
                        bound: this.locals_named(&names),
                    }
                }
                ast::Statement::Transform { .. } => unreachable!("only a comprehension has transforms"),
            });
            Statement { site, step, uses }
        })
    }

    fn chain(&mut self, statements: Vec<Statement>, last: Command) -> Command {
        statements.into_iter().rfold(last, |rest, Statement { site, step, uses }| {
            let span = site.span;
            let needs = site.needs(uses.into_iter().chain(rest.needs.iter().copied()));
            let ((pattern, command), viewed) = match step {
                Step::Bind(pattern, viewed, command) => ((pattern, command), viewed),
                Step::Loop { steps, promised, bound } => {
                    (self.knot(&site, steps, &promised, &bound, &rest), Vec::new())
                }
                Step::Let(bindings) => {
                    let value = Expr { span, kind: ExprKind::Let(bindings, input(span, &rest).into()) };
                    return Command {
                        arrow: self.feeding(span, site.pattern(&needs), value, rest.arrow),
                        needs,
                    };
                }
            };
            // The variables that are still needed go past the command, beside its input.
            let kept = site.needs(rest.needs.iter().copied().chain(viewed));
            let both = pair(span, input(span, &command), tuple(span, &kept));
            let first = self.operate(span, arrow_function("first"), vec![command.arrow]);
            // A view in the pattern may use those, so they are bound first.
            let result = self.fresh(symbol!("result"));
            let matched = Clause::plain(span, vec![pattern], input(span, &rest));
            let value = Expr { span, kind: ExprKind::Case(local(span, result).into(), vec![matched]) };
            let second = self.feeding(
                span,
                pair_pattern(span, binder(span, result), tuple_pattern(span, &kept)),
                value,
                rest.arrow,
            );
            let arrow = self.then(first, second);
            Command { arrow: self.feeding(span, site.pattern(&needs), both, arrow), needs }
        })
    }

    /// A `rec` block as one command, and the pattern for the variables that it gives to the rest.
    fn knot(
        &mut self,
        site: &Site,
        steps: Vec<Statement>,
        promised: &[Local],
        bound: &[Local],
        rest: &Command,
    ) -> (Pattern, Command) {
        let span = site.span;
        let within = Site { visible: site.visible.start..self.locals, ..site.clone() };
        let used = within.needs(steps.iter().flat_map(|step| step.uses.iter().copied()));
        spend((promised.len() * (used.len() + rest.needs.len())) as u64 / 8);
        let (early, fed): (Vec<Local>, Vec<Local>) =
            promised.iter().zip(bound).filter(|(it, _)| used.contains(it)).unzip();
        let given: Vec<Local> = rest.needs.iter().copied().filter(|it| bound.contains(it)).collect();
        let results = within.needs(given.iter().chain(&fed).copied());
        let outputs =
            self.lifted(span, site.pattern(&results), pair(span, tuple(span, &given), tuple(span, &fed)));
        let body = self.chain(steps, Command { arrow: outputs, needs: results });
        let needs = site.needs(body.needs.iter().copied());
        let lazy = Pattern { span, kind: PatternKind::Lazy(tuple_pattern(span, &early).into()) };
        let arrow = self.feeding(
            span,
            pair_pattern(span, site.pattern(&needs), lazy),
            input(span, &body),
            body.arrow,
        );
        (
            tuple_pattern(span, &given),
            Command { arrow: self.operate(span, arrow_function("loop"), vec![arrow]), needs },
        )
    }
}

/// A command but for the pattern of its input, which depends on what it has used.
enum Parts {
    Whole(Command),
    /// An input, and the arrow that takes it.
    Fed(Expr, Expr),
    /// The same, after matching the top of the stack.
    Popping(Vec<Pattern>, Expr, Expr),
}

/// The branches of an `if` or a `case`.
struct Choice<'s> {
    proc: Proc,
    site: &'s Site,
    count: usize,
    arrows: Vec<Expr>,
}
