//! The declarations that any block may have: equations, signatures and fixities.

use gmc_source::Diagnostic;

use super::mistake::{binder, with_only_hint};
use super::state::{Parser, Sort};
use crate::ast::{
    Associativity, Body, Chain, Clause, Declaration, Fixity, Guarded, Literal, Name, Operand, Term, TermKind,
};
use crate::error::Fallible;
use crate::token::Kind;

/// Adds a declaration to a block, joining an equation to those of the same function just before it.
pub(super) fn add_declaration(block: &mut Vec<Declaration>, declaration: Declaration) {
    match (block.last_mut(), declaration) {
        (Some(Declaration::Function(earlier, clauses)), Declaration::Function(name, more))
            if earlier.text == name.text
                && !(clauses[0].patterns.is_empty() && more[0].patterns.is_empty()) =>
        {
            clauses.extend(more);
        }
        (_, declaration) => block.push(declaration),
    }
}

impl Parser<'_> {
    /// A block of what `declaration` reads.
    pub(super) fn declarations(
        &mut self,
        declaration: impl Fn(&mut Self) -> Fallible<Declaration>,
    ) -> Fallible<Vec<Declaration>> {
        let mut block = Vec::new();
        self.block(Sort::Declarations, |parser| {
            add_declaration(&mut block, declaration(parser)?);
            Ok(())
        })?;
        Ok(block)
    }

    pub(super) fn binding(&mut self) -> Fallible<Declaration> {
        match self.next {
            Kind::Infixl => return self.fixity(Associativity::Left),
            Kind::Infixr => return self.fixity(Associativity::Right),
            Kind::Infix => return self.fixity(Associativity::Neither),
            Kind::Inline(inlining, name) => {
                return Ok(Declaration::Inline(inlining, Name::unqualified(self.advance(), name)));
            }
            kind if kind.is_keyword() || kind == Kind::Backslash => {
                let error = self.expected("a declaration");
                let is_let = kind == Kind::Let && self.blocks.len() == 1;
                return Err(if is_let {
                    error.hint("a top-level definition needs no `let`").into()
                } else {
                    error
                });
            }
            _ => {}
        }
        let left = self.operators()?;
        match (self.next, &left.kind) {
            (Kind::DoubleColon | Kind::Comma, &TermKind::Variable(name)) => self.signature(name),
            (Kind::DoubleColon, _) => {
                self.advance();
                let ty = self.ty()?;
                if !matches!(self.next, Kind::Equals | Kind::Bar) {
                    return Err(bad_signature(&left).into());
                }
                let span = left.span.to(ty.span);
                let pattern = Term { span, kind: TermKind::Annotated(left.into(), ty.into()) };
                Ok(Declaration::Pattern(pattern, self.body(Kind::Equals)?))
            }
            (Kind::Equals | Kind::Bar, _) => {
                let (span, body) = (left.span, self.body(Kind::Equals)?);
                if !defines_function(&left, true) {
                    return Ok(Declaration::Pattern(left, body));
                }
                let (name, patterns) = split_function(left);
                Ok(Declaration::Function(binder(name)?, vec![Clause { span, patterns, body }]))
            }
            (_, TermKind::Operators(chain))
                if chain.rest.first().is_some_and(|(operator, _)| operator.text == ":") =>
            {
                let error = Diagnostic::error(chain.rest[0].0.span, "expected `::`, but found `:`");
                Err(error.hint("a type signature has two colons").into())
            }
            _ if self.is_cut_short() => Err(self.naked_expression(&left).into()),
            (Kind::LeftArrow, _) if self.blocks.iter().any(|block| block.sort == Sort::Statements) => {
                Err(with_only_hint(
                    self.expected("`=`"),
                    "`let` names a value with `=`; to name an action's result, write `x <- …` without `let`",
                ))
            }
            (Kind::Arrow, _) if self.tokens[self.line_start(self.position)].span.start == left.span.start => {
                Err(with_only_hint(
                    self.expected("`=`"),
                    "an equation has `=`; an alternative of a `case` must be indented \
                     more than the definition that it is in",
                ))
            }
            _ => Err(self.expected("`=`")),
        }
    }

    fn naked_expression(&self, term: &Term) -> Diagnostic {
        let error = Diagnostic::error(term.span, "expected a declaration, but found an expression");
        let next = self.tokens[self.position];
        if matches!(next.kind, Kind::Bar | Kind::Equals) {
            return error.also(next.span, "this must be indented further to go on with the line before");
        }
        error.hint(match self.blocks.len() {
            1 => "a definition needs `=`; an action to run belongs, indented, under `main = do`",
            _ => "a definition needs `=`; if this is not meant to be one, check its indentation",
        })
    }

    fn signature(&mut self, first: Name) -> Fallible<Declaration> {
        let mut names = vec![binder(first)?];
        while self.eat(Kind::Comma) {
            names.push(binder(self.variable("a variable")?)?);
        }
        if self.next == Kind::Equals {
            return Err(with_only_hint(
                self.expected("`::`"),
                "several variables are bound by a tuple: `(a, b) = …`",
            ));
        }
        self.expect(Kind::DoubleColon)?;
        let (start, ty) = (self.position, self.ty()?);
        if self.next == Kind::Comma && self.blocks.len() == 1 {
            let hint = "the types of arguments are joined by `->`, and several constraints go \
                in parentheses: `(Eq a, Show a) =>`";
            return Err(with_only_hint(self.stray(), hint));
        }
        if matches!(self.next, Kind::Equals | Kind::Bar)
            && names.len() == 1
            && !self.has_run_into(first, start)
        {
            let variable = Term { span: first.span, kind: TermKind::Variable(first) };
            let pattern =
                Term { span: self.since(first.span), kind: TermKind::Annotated(variable.into(), ty.into()) };
            return Ok(Declaration::Pattern(pattern, self.body(Kind::Equals)?));
        }
        Ok(Declaration::Signature(names, ty))
    }

    /// Whether the type that began at `start` has swallowed an equation of `name` that is indented too far.
    fn has_run_into(&self, name: Name, start: usize) -> bool {
        self.tokens[start..self.position].iter().any(|token| token.starts_line && token.kind.is(&name.text))
    }

    fn fixity(&mut self, associativity: Associativity) -> Fallible<Declaration> {
        self.advance();
        let mut fixity = Fixity { associativity, ..Fixity::default() };
        if let Kind::Literal(index) = self.next {
            let level = match &self.literals[index as usize] {
                Literal::Integer(level) => u8::try_from(level).ok().filter(|&level| level <= 9),
                _ => None,
            };
            fixity.precedence = level.ok_or_else(|| self.expected("a precedence from 0 to 9"))?;
            self.advance();
        }
        let operator =
            |parser: &mut Self| binder(parser.operator()?.ok_or_else(|| parser.expected("an operator"))?);
        Ok(Declaration::Fixity(fixity, self.separated(Kind::Comma, operator)?))
    }

    /// A right-hand side, whose values follow `sign`.
    pub(super) fn body(&mut self, sign: Kind) -> Fallible<Body> {
        let start = self.span();
        let alternatives = if self.next == Kind::Bar {
            self.guarded_alternatives(sign)?
        } else {
            vec![Guarded { guards: Vec::new(), value: self.value_after(sign)? }]
        };
        let declarations =
            if self.eat(Kind::Where) { self.declarations(Parser::binding)? } else { Vec::new() };
        Ok(Body { span: self.since(start), alternatives, declarations })
    }

    pub(super) fn guarded_alternatives(&mut self, sign: Kind) -> Fallible<Vec<Guarded>> {
        let mut alternatives = Vec::new();
        while self.eat(Kind::Bar) {
            let guards = self.separated(Kind::Comma, Parser::statement)?;
            alternatives.push(Guarded { guards, value: self.value_after(sign)? });
        }
        Ok(alternatives)
    }

    fn value_after(&mut self, sign: Kind) -> Fallible<Term> {
        let hint = match (sign, self.next) {
            (Kind::Arrow, Kind::Equals) => "an alternative of a `case` has `->` before its value",
            (Kind::Equals, Kind::Arrow) => "an equation has `=` before its value",
            (Kind::Equals, Kind::Equals) if self.ahead(1) == Kind::Bar => {
                self.advance();
                "guards come before the `=`: `f x | x > 0 = …`"
            }
            _ => {
                self.expect(sign)?;
                return self.term();
            }
        };
        let wanted = if self.next == Kind::Bar {
            "an expression".into()
        } else {
            format!("`{}`", sign.spelling().unwrap_or_default())
        };
        Err(with_only_hint(self.expected(&wanted), hint))
    }
}

fn bad_signature(left: &Term) -> Diagnostic {
    let error = Diagnostic::error(left.span, "a type signature is for variables only");
    match left.kind {
        TermKind::Constructor(name) => {
            error.hint(format!("the name of a function starts with a small letter, and `{name}` does not"))
        }
        _ => error.hint("write the name without its arguments: `name :: Argument -> Result`"),
    }
}

/// Whether a left-hand side is that of a function or a variable, rather than a pattern.
pub(super) fn defines_function(left: &Term, is_whole: bool) -> bool {
    match &left.kind {
        TermKind::Variable(_) => true,
        TermKind::Apply(function, _) | TermKind::TypeApply(function, _) => defines_function(function, false),
        TermKind::Parenthesized(inner) => !is_whole && defines_function(inner, false),
        TermKind::Operators(chain) => chain.rest.iter().any(|(operator, _)| !operator.is_constructor()),
        _ => false,
    }
}

/// The name and the patterns of a left-hand side that [`defines_function`].
fn split_function(left: Term) -> (Name, Vec<Term>) {
    match left.kind {
        TermKind::Variable(name) => (name, Vec::new()),
        TermKind::Parenthesized(inner) => split_function(*inner),
        TermKind::Apply(function, arguments) => {
            let (name, mut patterns) = split_function(*function);
            patterns.extend(arguments);
            (name, patterns)
        }
        TermKind::TypeApply(function, ty) => {
            let (name, mut patterns) = split_function(*function);
            patterns.push(Term { span: ty.span, kind: TermKind::TypeBinder(ty) });
            (name, patterns)
        }
        TermKind::Operators(chain) => {
            let Chain { first, mut rest } = *chain;
            let position = rest.iter().position(|(operator, _)| !operator.is_constructor());
            let mut after = rest.split_off(position.expect("the chain has a variable operator"));
            let (name, second) = after.remove(0);
            (name, vec![chain_term(first, rest), chain_term(second, after)])
        }
        _ => unreachable!("the term defines a function"),
    }
}

pub(super) fn chain_term(first: Operand<Term>, rest: Vec<(Name, Operand<Term>)>) -> Term {
    if first.minus.is_none() && rest.is_empty() {
        return first.value;
    }
    let last = rest.last().map_or(&first, |(_, operand)| operand);
    let span = first.minus.unwrap_or(first.value.span).to(last.value.span);
    Term { span, kind: TermKind::Operators(Chain { first, rest }.into()) }
}
