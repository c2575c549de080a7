//! Fixity resolution, by precedence climbing as in section 10.6 of the Report.
//!
//! ```text
//! - a * b + c : d    ⇒    ((- (a * b)) + c) : d
//! ```

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span};
use gmc_syntax::ast::{Associativity, Chain, Fixity, Name, Operand, Term, TermKind};

use super::state::Resolver;
use crate::entity::Space;
use crate::resolved;

pub(super) enum Tree<'t, T> {
    Leaf(&'t T),
    Negation(Span, Box<Tree<'t, T>>),
    Binary(Box<Tree<'t, T>>, Operator, Box<Tree<'t, T>>),
}

#[derive(Clone, Copy)]
pub(super) struct Operator {
    pub name: Name,
    fixity: Fixity,
}

impl Operator {
    fn minus(span: Span) -> Operator {
        let fixity = Fixity { associativity: Associativity::Left, precedence: 6 };
        Operator { name: Name::unqualified(span, "-"), fixity }
    }

    /// Which of the two takes the operand between them, if their fixities say.
    fn winner(self, right: Operator) -> Associativity {
        match self.fixity.precedence.cmp(&right.fixity.precedence) {
            std::cmp::Ordering::Greater => Associativity::Left,
            std::cmp::Ordering::Less => Associativity::Right,
            _ if self.fixity == right.fixity => self.fixity.associativity,
            _ => Associativity::Neither,
        }
    }
}

impl Resolver<'_> {
    pub(super) fn associate<'t, T>(&mut self, space: Space, chain: &'t Chain<T>) -> Tree<'t, T> {
        self.climb(space, None, &chain.first, &mut &chain.rest[..])
    }

    fn operator(&self, space: Space, name: Name) -> Operator {
        spend(2);
        Operator { name, fixity: self.fixity(space, name) }
    }

    /// The right operand of `left`, which starts with `first` and takes what it can of `rest`.
    fn climb<'t, T>(
        &mut self,
        space: Space,
        left: Option<Operator>,
        first: &'t Operand<T>,
        rest: &mut &'t [(Name, Operand<T>)],
    ) -> Tree<'t, T> {
        let mut tree = Tree::Leaf(&first.value);
        if let Some(span) = first.minus {
            let minus = Operator::minus(span);
            if let Some(left) = left.filter(|left| left.fixity.precedence >= minus.fixity.precedence) {
                let error =
                    Diagnostic::error(span, format!("a minus sign cannot follow `{}` directly", left.name));
                self.report(
                    error.hint(format!("put the negative operand in parentheses: `x {} (-y)`", left.name)),
                );
            }
            tree = Tree::Negation(span, self.extend(space, Some(minus), tree, rest).into());
        }
        self.extend(space, left, tree, rest)
    }

    fn extend<'t, T>(
        &mut self,
        space: Space,
        left: Option<Operator>,
        mut tree: Tree<'t, T>,
        rest: &mut &'t [(Name, Operand<T>)],
    ) -> Tree<'t, T> {
        while let Some(((name, operand), after)) = rest.split_first() {
            let right = self.operator(space, *name);
            match left.map(|left| (left, left.winner(right))) {
                Some((_, Associativity::Left)) => break,
                Some((left, Associativity::Neither)) => {
                    self.report(clash(left, right));
                    break;
                }
                _ => *rest = after,
            }
            tree = Tree::Binary(tree.into(), right, self.climb(space, Some(right), operand, rest).into());
        }
        tree
    }

    /// Checks that the operand of a section, which is on `side` of the operator, holds together.
    pub(super) fn check_section<T>(&mut self, name: Name, operand: &Tree<T>, side: Associativity) {
        self.check_operand(self.operator(Space::Value, name), operand, side, "the operand of this section");
    }

    /// Checks that the parameters of `x : xs ++ ys = …` hold together. `defined` is what the operator means.
    pub(super) fn check_infix_equation(&mut self, name: Name, defined: resolved::Name, patterns: &[Term]) {
        // The name alone may be ambiguous, or out of scope, where it is defined.
        let fixity = match defined {
            resolved::Name::Global(global) => {
                self.scope.find(Space::Value, global).and_then(|id| self.scope[id].fixity).unwrap_or_default()
            }
            resolved::Name::Local(_) => self.fixity(Space::Value, name),
        };
        for (pattern, side) in patterns.iter().zip([Associativity::Left, Associativity::Right]) {
            if let TermKind::Operators(chain) = &pattern.kind
                && !chain.rest.is_empty()
            {
                let tree = self.associate(Space::Value, chain);
                self.check_operand(Operator { name, fixity }, &tree, side, "a parameter");
            }
        }
    }

    fn check_operand<T>(&mut self, outer: Operator, operand: &Tree<T>, side: Associativity, what: &str) {
        let inner = match *operand {
            Tree::Leaf(_) => return,
            Tree::Negation(span, _) => Operator::minus(span),
            Tree::Binary(_, operator, _) => operator,
        };
        let winner = if side == Associativity::Left { inner.winner(outer) } else { outer.winner(inner) };
        if winner != side {
            let error =
                Diagnostic::error(outer.name.span, format!("{what} of `{}` needs parentheses", outer.name))
                    .label(format!("this is `{}`", outer.fixity))
                    .also(
                        inner.name.span,
                        format!("this is `{}`, so it does not bind more tightly", inner.fixity),
                    );
            self.report(error);
        }
    }
}

fn clash(left: Operator, right: Operator) -> Diagnostic {
    let title = if left.name.text == right.name.text {
        format!("`{}` cannot be chained without parentheses", right.name)
    } else {
        format!("`{}` and `{}` cannot be mixed without parentheses", left.name, right.name)
    };
    let error = Diagnostic::error(right.name.span, title)
        .label(format!("this is `{}`", right.fixity))
        .also(left.name.span, format!("this is `{}`", left.fixity));
    let compares = |operator: Operator| ["==", "/=", "<", "<=", ">", ">="].contains(&&*operator.name.text);
    if compares(left) && compares(right) {
        return error
            .hint(format!("to make both comparisons, write `a {} b && b {} c`", left.name, right.name));
    }
    error
}
