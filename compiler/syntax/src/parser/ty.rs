//! Types, contexts and kinds.

use gmc_source::{Diagnostic, Span, symbol};

use super::state::{Parser, Sort};
use crate::ast::{Binder, Chain, Literal, Name, Operand, Type, TypeKind};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::Kind;

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Fallible<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let kind = if parser.eat_word("forall") {
                parser.quantified()?
            } else {
                let first = parser.type_operators()?;
                if parser.function_arrow()? {
                    TypeKind::Function(first.into(), parser.ty()?.into())
                } else if parser.eat(Kind::DoubleArrow) {
                    TypeKind::Qualified(constraints(first), parser.ty()?.into())
                } else {
                    return Ok(first);
                }
            };
            Ok(Type { span: parser.since(start), kind })
        })
    }

    /// Reads `->` if it is next. A multiplicity before it only restricts what a function may do, so it is dropped.
    pub(super) fn function_arrow(&mut self) -> Fallible<bool> {
        if !self.eat(Kind::Percent) {
            return Ok(self.eat(Kind::Arrow));
        }
        if let Kind::Literal(_) = self.next {
            self.advance();
        } else {
            self.type_atom()?;
        }
        self.expect(Kind::Arrow).map(|_| true)
    }

    /// Reads `forall a b.` if it is next.
    pub(super) fn quantifier(&mut self) -> Fallible<Option<Vec<Binder>>> {
        if !self.eat_word("forall") {
            return Ok(None);
        }
        let binders = self.type_binders()?;
        self.end_quantifier()?;
        Ok(Some(binders))
    }

    fn type_binders(&mut self) -> Fallible<Vec<Binder>> {
        let mut binders = Vec::new();
        loop {
            binders.push(match self.next {
                Kind::OpenBrace => {
                    Binder { is_inferred: true, ..binder(&self.braced(Sort::Fields, Parser::kinded_type)?)? }
                }
                Kind::Variable(_) | Kind::OpenParen => binder(&self.type_atom()?)?,
                _ => return Ok(binders),
            });
        }
    }

    fn end_quantifier(&mut self) -> Fallible<()> {
        if self.eat_word(".") { Ok(()) } else { Err(self.expected("a type variable or `.`")) }
    }

    /// What follows `forall`. In a kind, `forall k -> t` takes `k` as an argument like any other.
    fn quantified(&mut self) -> Fallible<TypeKind> {
        let binders = self.type_binders()?;
        let is_visible = self.eat(Kind::Arrow);
        if !is_visible {
            self.end_quantifier()?;
        }
        let mut body = self.ty()?;
        for Binder { name, kind, .. } in binders.iter().rev().filter(|_| is_visible) {
            self.deepen()?;
            let parameter = kind.clone().unwrap_or(Type { span: name.span, kind: TypeKind::Wildcard });
            body = Type { span: body.span, kind: TypeKind::Function(parameter.into(), body.into()) };
        }
        Ok(TypeKind::Forall(binders, body.into()))
    }

    /// Reads a type without arrows, and the context before it if there is one.
    pub(super) fn context_and_type(&mut self) -> Fallible<(Vec<Type>, Type)> {
        let first = self.type_operators()?;
        Ok(if self.eat(Kind::DoubleArrow) {
            (constraints(first), self.type_operators()?)
        } else {
            (Vec::new(), first)
        })
    }

    pub(super) fn type_operators(&mut self) -> Fallible<Type> {
        self.nested(|parser| {
            let first = parser.type_application()?;
            let mut rest = Vec::new();
            loop {
                if parser.next == Kind::Tick && matches!(parser.ahead(1), Kind::Operator(_)) {
                    parser.advance();
                }
                let Some(operator) = parser.operator()? else { break };
                parser.deepen()?;
                rest.push((operator, Operand { minus: None, value: parser.type_application()? }));
            }
            if rest.is_empty() {
                return Ok(first);
            }
            let span = parser.since(first.span);
            let chain = Chain { first: Operand { minus: None, value: first }, rest };
            Ok(Type { span, kind: TypeKind::Operators(chain.into()) })
        })
    }

    fn type_application(&mut self) -> Fallible<Type> {
        let function = self.type_atom()?;
        let mut arguments = Vec::new();
        while self.starts_type_atom() || self.next == Kind::TypeAt {
            self.deepen()?;
            let (start, is_invisible) = (self.span(), self.eat(Kind::TypeAt));
            let argument = self.type_atom()?;
            arguments.push(match is_invisible {
                true => Type { span: self.since(start), kind: TypeKind::Invisible(argument.into()) },
                false => argument,
            });
        }
        if arguments.is_empty() {
            return Ok(function);
        }
        Ok(Type { span: self.since(function.span), kind: TypeKind::Apply(function.into(), arguments) })
    }

    fn starts_type_atom(&self) -> bool {
        use Kind::*;
        match self.next {
            Variable(_) => !(self.next.is("via") && self.extensions.has(Extension::DerivingVia)),
            Constructor(_) | Literal(_) | Underscore | OpenParen | OpenBracket | OpenUnboxed | Bang
            | Tilde => true,
            Tick => !matches!(self.ahead(1), Operator(_)),
            _ => self.is_at_star(),
        }
    }

    fn is_at_star(&self) -> bool {
        self.next.is("*") && self.extensions.has(Extension::StarIsType)
    }

    pub(super) fn type_atom(&mut self) -> Fallible<Type> {
        let start = self.span();
        let kind = match self.next {
            Kind::Variable(word) if word.qualifier.is_none() => TypeKind::Variable(self.take_name(word)),
            Kind::Constructor(word) => TypeKind::Constructor(self.take_name(word)),
            Kind::OpenParen => self.parenthesized_type()?,
            Kind::Literal(index) => self.type_literal(index)?,
            Kind::OpenBracket => {
                self.advance();
                let mut elements = self.enclosed(start, Kind::CloseBracket, Parser::kinded_type)?;
                match elements.len() {
                    0 => TypeKind::Constructor(Name::unqualified(self.since(start), symbol!("[]"))),
                    1 => TypeKind::List(elements.remove(0).into()),
                    _ => self.promoted_list(start, elements)?,
                }
            }
            Kind::Tick => self.promoted()?,
            Kind::OpenUnboxed => self.unboxed_type(Parser::kinded_type)?,
            mark @ (Kind::Bang | Kind::Tilde) => {
                self.advance();
                let marked = self.nested(Parser::type_atom)?.into();
                if mark == Kind::Bang { TypeKind::Strict(marked) } else { TypeKind::Lazy(marked) }
            }
            Kind::Underscore => {
                self.advance();
                TypeKind::Wildcard
            }
            _ if self.is_at_star() => {
                self.advance();
                TypeKind::Star
            }
            _ => return Err(self.expected("a type")),
        };
        Ok(Type { span: self.since(start), kind })
    }

    fn type_literal(&mut self, index: u32) -> Fallible<TypeKind> {
        if !self.extensions.has(Extension::DataKinds) {
            return Err(self
                .expected("a type")
                .note("numbers and strings are types only with `DataKinds`")
                .into());
        }
        let kind = match &self.literals[index as usize] {
            Literal::Integer(number) if *number >= 0.into() => TypeKind::Natural(number.to_string().into()),
            &Literal::Char(code) => TypeKind::Character(code),
            _ => {
                let text = self.string().ok_or_else(|| self.expected("a type"))?;
                return Ok(TypeKind::Text(text.into()));
            }
        };
        self.advance();
        Ok(kind)
    }

    fn promoted(&mut self) -> Fallible<TypeKind> {
        self.advance();
        let start = self.span();
        if self.eat(Kind::OpenBracket) {
            let elements = self.enclosed(start, Kind::CloseBracket, Parser::kinded_type)?;
            return self.promoted_list(start, elements);
        }
        match self.nested(Parser::type_atom)?.kind {
            TypeKind::Constructor(name) => Ok(TypeKind::Promoted(name)),
            TypeKind::Tuple(components) => {
                let name = Name::unqualified(start, format!("({})", ",".repeat(components.len() - 1)));
                Ok(TypeKind::Apply(Type { span: start, kind: TypeKind::Promoted(name) }.into(), components))
            }
            _ => Err(Diagnostic::error(self.since(start), "only a constructor can be promoted").into()),
        }
    }

    fn promoted_list(&mut self, start: Span, elements: Vec<Type>) -> Fallible<TypeKind> {
        if !self.extensions.has(Extension::DataKinds) {
            let error = Diagnostic::error(self.since(start), "a list type has one type of element");
            return Err(error.hint("values of several types go in a tuple: `(a, b)`").into());
        }
        for _ in &elements {
            self.deepen()?;
        }
        Ok(TypeKind::PromotedList(elements))
    }

    fn parenthesized_type(&mut self) -> Fallible<TypeKind> {
        let is_star = self.ahead(1).is("*") && self.extensions.has(Extension::StarIsType);
        if !is_star && let Some(name) = self.parenthesized_operator() {
            return Ok(TypeKind::Constructor(name));
        }
        let opening = self.advance();
        if let Some(name) = self.tuple_constructor(opening) {
            return Ok(TypeKind::Constructor(name));
        }
        if self.eat(Kind::Arrow) {
            return Ok(TypeKind::Constructor(Name::unqualified(
                self.close(Kind::CloseParen, opening)?,
                "->",
            )));
        }
        let mut components = self.enclosed(opening, Kind::CloseParen, Parser::kinded_type)?;
        // A tuple is a constructor that is applied to one component after another.
        self.nested(|parser| components.iter().skip(2).try_for_each(|_| parser.deepen()))?;
        Ok(if components.len() == 1 {
            TypeKind::Parenthesized(components.remove(0).into())
        } else {
            TypeKind::Tuple(components)
        })
    }

    pub(super) fn kinded_type(&mut self) -> Fallible<Type> {
        let ty = self.ty()?;
        if !self.eat(Kind::DoubleColon) {
            return Ok(ty);
        }
        let kind = self.ty()?;
        let span = ty.span.to(kind.span);
        if let TypeKind::Variable(name) = ty.kind
            && let Some(parameter) = name.after_mark('?')
        {
            // `?x :: t` is the constraint `? "x" t`, whose class nobody can name.
            let class = Type { span, kind: TypeKind::Constructor(Name::unqualified(span, "?")) };
            let arguments = vec![Type { span: ty.span, kind: TypeKind::Text(parameter) }, kind];
            return Ok(Type { span, kind: TypeKind::Apply(class.into(), arguments) });
        }
        Ok(Type { span, kind: TypeKind::Annotated(ty.into(), kind.into()) })
    }
}

/// The constraints of what stands before `=>`.
pub(super) fn constraints(context: Type) -> Vec<Type> {
    match context.kind {
        TypeKind::Tuple(constraints) => constraints,
        TypeKind::Parenthesized(inner) => constraints(*inner),
        TypeKind::Constructor(name) if name.text == "()" => Vec::new(),
        _ => vec![context],
    }
}

/// Takes a type as `a` or `(a :: kind)`.
pub(super) fn binder(ty: &Type) -> Fallible<Binder> {
    match &ty.without_parentheses().kind {
        &TypeKind::Variable(name) => Ok(Binder { name, kind: None, is_inferred: false }),
        TypeKind::Wildcard => {
            let name = Name::unqualified(ty.span, format!("_{}", ty.span.start));
            Ok(Binder { name, kind: None, is_inferred: false })
        }
        TypeKind::Annotated(variable, kind) => {
            Ok(Binder { kind: Some(Type::clone(kind)), ..binder(variable)? })
        }
        _ => Err(Diagnostic::error(ty.span, "expected a type variable")
            .hint("the parameters of a declaration are variables, which start with a small letter")
            .into()),
    }
}
