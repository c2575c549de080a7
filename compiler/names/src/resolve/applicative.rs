//! `ApplicativeDo`, after Marlow, Peyton Jones, Kmett and Mokhov's *Desugaring Haskell's do-notation into
//! applicative operations*.
//!
//! The statements are cut into *segments*, at each place that no variable is used across. Segments are joined
//! by `<*>`. Within one, a first part is run by `>>=`, and the rest is cut again.
//!
//! ```text
//! do { x <- a; y <- b; z <- c y; pure e }   ⇒   (\x z -> e) <$> a <*> (b >>= \y -> fmap (\z -> z) (c y))
//! ```

use std::ops::Range;

use gmc_source::work::spend;
use gmc_source::{Span, global, symbol};
use gmc_syntax::{Extension, ast};

use super::build::{apply, binder, lambda, local, tuple, tuple_pattern, wildcard};
use super::notation::Qualifier;
use super::state::Resolver;
use crate::known;
use crate::resolved::{Clause, Expr, ExprKind, Local, Name, Pattern, PatternKind, Statement};

/// A statement, with what decides its place.
struct Item {
    statement: Statement,
    /// The ids of the variables that it binds.
    binds: Range<u32>,
    uses: Vec<Local>,
    /// Whether its pattern looks at its result, which what follows must then wait for.
    is_strict: bool,
}

/// What follows some statements.
struct Tail {
    value: Expr,
    /// The `return` that makes an action of the value, unless that is one already.
    returner: Option<Expr>,
}

impl Item {
    fn is_let(&self) -> bool {
        matches!(self.statement, Statement::Let(_))
    }

    fn needs(&self, earlier: &Item) -> bool {
        spend(1 + self.uses.len() as u64 / 4);
        self.uses.iter().any(|used| earlier.binds.contains(&used.id))
    }
}

impl Tail {
    fn action(value: Expr) -> Tail {
        Tail { value, returner: None }
    }

    fn into_action(self) -> Expr {
        match self.returner {
            Some(returner) => apply(returner.span.to(self.value.span), returner, vec![self.value]),
            None => self.value,
        }
    }
}

impl Resolver<'_> {
    pub(super) fn applicative_do(
        &mut self,
        qualifier: Qualifier,
        written: &[ast::Statement],
        last: &ast::Term,
    ) -> Expr {
        let (first, mut items) = (self.locals, Vec::new());
        for statement in written.chunks(1) {
            let start = self.locals;
            let (statements, mut uses) = self.with_uses(|this| this.statements(qualifier, statement));
            uses.retain(|used| (first..start).contains(&used.id));
            for statement in statements {
                let is_strict = matches!(&statement, Statement::Bind(pattern, _) if self.is_strict(pattern));
                items.push(Item { statement, binds: start..self.locals, uses: uses.clone(), is_strict });
            }
        }
        let (last, uses) = self.with_uses(|this| this.expression(last));
        let tail = self.tail(qualifier, last);
        self.arrange(qualifier, items, tail, &uses)
    }

    fn is_strict(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) => false,
            PatternKind::Bang(inner) if self.has(Extension::Strict) => self.is_strict(inner),
            PatternKind::As(_, inner) | PatternKind::View(_, inner) | PatternKind::Annotated(inner, ..) => {
                self.is_strict(inner)
            }
            _ => true,
        }
    }

    /// Recognizes `return e`, `pure e`, and the same with `$`.
    fn tail(&self, qualifier: Qualifier, mut last: Expr) -> Tail {
        let is_return = |expr: &Expr| match expr.kind {
            ExprKind::Variable(name) if ["return", "pure"].contains(&name.symbol().as_str()) => {
                self.is_rebound(qualifier)
                    || matches!(name, Name::Global(it) if it.module == known::bind().module)
            }
            _ => false,
        };
        if let ExprKind::Apply(function, arguments) = &mut last.kind {
            let is_dollar =
                matches!(function.kind, ExprKind::Variable(Name::Global(it)) if it == known::apply());
            let returner = match &arguments[..] {
                [returner, _] if is_dollar => Some(returner),
                [_] => Some(&**function),
                _ => None,
            };
            if let Some(returner) = returner.filter(|it| is_return(it)).cloned()
                && let Some(value) = arguments.pop()
            {
                return Tail { value, returner: Some(returner) };
            }
        }
        Tail::action(last)
    }

    /// The action that runs the statements and then the tail, which uses these variables.
    fn arrange(&mut self, qualifier: Qualifier, items: Vec<Item>, tail: Tail, uses: &[Local]) -> Expr {
        let mut segments = segments(items);
        if segments.len() > 1 {
            let arguments =
                segments.into_iter().map(|segment| self.argument(qualifier, segment, uses)).collect();
            return self.combine(qualifier, arguments, tail);
        }
        let mut first = segments.pop().unwrap_or_default();
        if first.len() > 1 {
            let rest = split(&mut first);
            let uses: Vec<Local> = rest.iter().flat_map(|item| &item.uses).chain(uses).copied().collect();
            spend(uses.len() as u64 / 4);
            let rest = self.arrange(qualifier, rest, tail, &uses);
            return self.arrange(qualifier, first, Tail::action(rest), &uses);
        }
        match first.pop() {
            Some(item) if tail.returner.is_some() && !item.is_strict && !item.is_let() => {
                let argument = self.argument(qualifier, vec![item], uses);
                self.combine(qualifier, vec![argument], tail)
            }
            item => self.sequence(
                qualifier,
                item.into_iter().map(|it| it.statement).collect(),
                tail.into_action(),
            ),
        }
    }

    /// A segment as one action, and the pattern for its result.
    fn argument(&mut self, qualifier: Qualifier, mut segment: Vec<Item>, uses: &[Local]) -> (Pattern, Expr) {
        match segment.pop() {
            Some(Item { statement: Statement::Bind(pattern, action), .. }) if segment.is_empty() => {
                return (pattern, action);
            }
            Some(Item { statement: Statement::Expr(action), .. }) if segment.is_empty() => {
                return (wildcard(action.span), action);
            }
            last => segment.extend(last),
        }
        spend((uses.len() * segment.len()) as u64 / 4);
        let mut given: Vec<Local> = uses
            .iter()
            .copied()
            .filter(|used| segment.iter().any(|item| item.binds.contains(&used.id)))
            .collect();
        given.sort_unstable_by_key(|variable| variable.id);
        given.dedup();
        let span = segment.iter().find_map(span_of).unwrap_or_default();
        let returner = Some(self.operation(qualifier, span, global!("Base.Core", "return")));
        let action = self.arrange(qualifier, segment, Tail { value: tuple(span, &given), returner }, &given);
        (tuple_pattern(span, &given), action)
    }

    /// The actions are named before the function is applied, so that its patterns are checked at known types.
    fn combine(&mut self, qualifier: Qualifier, arguments: Vec<(Pattern, Expr)>, mut tail: Tail) -> Expr {
        let (mut patterns, actions): (Vec<Pattern>, Vec<Expr>) = arguments.into_iter().unzip();
        for pattern in patterns.iter_mut().rev() {
            if self.can_fail(pattern) {
                let (span, result) = (pattern.span, self.fresh(symbol!("result")));
                let source = self.returning(qualifier, Vec::new(), local(span, result));
                let test = Statement::Bind(std::mem::replace(pattern, binder(span, result)), source);
                tail = Tail::action(self.sequence(qualifier, vec![test], tail.into_action()));
            }
        }
        let mut whole = lambda(actions[0].span, patterns, tail.value);
        let names = self.each(&actions, |this, _| this.fresh(symbol!("action")));
        for (position, (action, &name)) in actions.iter().zip(&names).enumerate() {
            let operator =
                if position == 0 { global!("Base.Core", "fmap") } else { global!("Base.Core", "<*>") };
            let span = action.span;
            whole = apply(span, self.operation(qualifier, span, operator), vec![whole, local(span, name)]);
        }
        if tail.returner.is_none() {
            whole = apply(
                whole.span,
                self.operation(qualifier, whole.span, global!("Base.Monad", "join")),
                vec![whole],
            );
        }
        actions.into_iter().zip(names).rfold(whole, |body, (action, name)| {
            let span = action.span;
            Expr {
                span,
                kind: ExprKind::Case(
                    action.into(),
                    vec![Clause::plain(span, vec![binder(span, name)], body)],
                ),
            }
        })
    }
}

fn span_of(item: &Item) -> Option<Span> {
    match &item.statement {
        Statement::Bind(_, action) | Statement::Expr(action) => Some(action.span),
        Statement::Let(_) => None,
    }
}

/// A `let` has no effect to run beside the others, so it joins a neighbour.
fn segments(mut items: Vec<Item>) -> Vec<Vec<Item>> {
    let (mut segments, mut needed): (Vec<Vec<Item>>, Vec<Local>) = Default::default();
    for start in (0..items.len()).rev() {
        spend(2 + needed.len() as u64 / 4);
        needed.retain(|used| !items[start].binds.contains(&used.id));
        let is_bound_here = |used: &&Local| {
            spend(2);
            let owner = items.partition_point(|item| item.binds.end <= used.id);
            items.get(owner).is_some_and(|item| item.binds.contains(&used.id))
        };
        needed.extend(items[start].uses.iter().filter(is_bound_here));
        if start > 0 && (!needed.is_empty() || items[start - 1].is_strict) {
            continue;
        }
        let mut segment = items.split_off(start);
        let has_no_effect = |segment: &[Item]| segment.iter().all(Item::is_let);
        if let Some(next) = segments.pop_if(|next| has_no_effect(&segment) || has_no_effect(next)) {
            segment.extend(next);
        }
        segments.push(segment);
    }
    segments.reverse();
    segments
}

/// Leaves the part of a segment that is to run first, and gives the rest. That part is the independent actions
/// at its start, if there are several, or else the `let`s among those, which can go before them.
fn split(segment: &mut Vec<Item>) -> Vec<Item> {
    let mut actions: Vec<usize> = Vec::new();
    let mut end = 0;
    for item in segment.iter() {
        let is_free = !actions.iter().any(|&action| item.needs(&segment[action]));
        match item.statement {
            Statement::Bind(..) if is_free && !item.is_strict => actions.push(end),
            Statement::Let(_) if is_free => {}
            _ => break,
        }
        end += 1;
    }
    if actions.len() < 2 {
        return segment.split_off(1);
    } else if actions.len() == end {
        return segment.split_off(end.min(segment.len() - 1));
    }
    let later = segment.split_off(end);
    let actions: Vec<Item> = segment.extract_if(.., |item| !item.is_let()).collect();
    actions.into_iter().chain(later).collect()
}
