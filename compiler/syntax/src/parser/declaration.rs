//! The declarations of the top level, of classes and of instances.

use gmc_source::Diagnostic;

use super::data::Owner;
use super::mistake::binder;
use super::state::{Parser, Sort};
use crate::ast::{
    Class, Clause, Declaration, Direction, Equation, Foreign, Instance, Name, PatternSynonym, Strategy, Term,
    TermKind, Type, TypeKind,
};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::Kind;

impl Parser<'_> {
    pub(super) fn top_declaration(&mut self) -> Fallible<Declaration> {
        let start = self.span();
        let first = self.next;
        let declaration = match first {
            Kind::Data | Kind::Newtype => Declaration::Data(self.data(Owner::Module)?.into()),
            Kind::Type if self.ahead(1).is("role") => self.roles()?,
            Kind::Type if self.ahead(1) == Kind::Data => self.type_data()?,
            Kind::Type => self.type_declaration()?,
            Kind::Class => Declaration::Class(self.class()?.into()),
            Kind::Instance => self.instance(None)?,
            Kind::Deriving => {
                self.advance();
                let strategy = self.strategy()?;
                if self.next != Kind::Instance {
                    let hint = "a `deriving` clause must be indented, to belong to its `data` declaration";
                    return Err(self.expected("`instance`").hint(hint).into());
                }
                self.instance(Some(strategy))?
            }
            Kind::Default => {
                self.advance();
                let opening = self.expect(Kind::OpenParen)?;
                Declaration::Default(start, self.enclosed(opening, Kind::CloseParen, Parser::ty)?)
            }
            word if word.is("foreign") && (self.ahead(1) == Kind::Import || self.ahead(1).is("export")) => {
                Declaration::Foreign(self.foreign()?.into())
            }
            word if word.is("pattern") && self.starts_pattern_synonym() => self.pattern_synonym()?,
            _ => self.binding()?,
        };
        Ok(declaration)
    }

    fn roles(&mut self) -> Fallible<Declaration> {
        self.advance();
        self.advance();
        let applied = self.type_operators()?;
        let (name, roles, _) = super::data::split_application(&applied, "a type")?;
        let name = binder(name)?;
        let word = |role: &Type| {
            if let TypeKind::Variable(word) = role.kind { Some(word.text) } else { None }
        };
        Ok(Declaration::Roles(name, roles.into_iter().map(word).collect()))
    }

    fn type_declaration(&mut self) -> Fallible<Declaration> {
        let start = self.advance();
        if self.next.is("family") || self.next == Kind::Instance {
            self.require(Extension::TypeFamilies, start.to(self.span()), "a type family");
            if self.eat(Kind::Instance) {
                return self.equation().map(Declaration::Equation);
            }
            self.advance();
            let declared = self.type_operators()?;
            return self.family(&declared);
        }
        let declared = self.type_operators()?;
        let mut head = self.head(&declared, "a type")?;
        if let Some(kind) = head.kind.take_if(|_| head.parameters.is_empty()) {
            return Ok(Declaration::KindSignature(head.name, kind));
        }
        self.expect(Kind::Equals)?;
        let meaning = self.kinded_type()?;
        if matches!(self.next, Kind::Bar | Kind::Deriving | Kind::OpenBrace) {
            return Err(self
                .stray()
                .hint("`type` only names an existing type; declare a new one with `data`")
                .into());
        }
        Ok(Declaration::Synonym(head, meaning))
    }

    fn family(&mut self, declared: &Type) -> Fallible<Declaration> {
        let mut head = self.head(declared, "a type family")?;
        if self.eat(Kind::Equals) {
            let result = self.kinded_type()?;
            self.injectivity(&mut head, &result)?;
        }
        let equations = if self.eat(Kind::Where) {
            Some(self.block_of(Sort::Declarations, Parser::equation)?)
        } else {
            None
        };
        Ok(Declaration::Family(head, equations))
    }

    fn equation(&mut self) -> Fallible<Equation> {
        let variables = self.quantifier()?.unwrap_or_default();
        let mut left = self.type_operators()?;
        if self.eat(Kind::DoubleColon) {
            left = Type { span: left.span, kind: TypeKind::Annotated(left.into(), self.ty()?.into()) };
        }
        self.expect(Kind::Equals)?;
        Ok(Equation { variables, left, right: self.kinded_type()? })
    }

    fn class(&mut self) -> Fallible<Class> {
        self.advance();
        let (context, declared) = self.context_and_type()?;
        // What follows is the signature of a method, not a kind.
        if self.next == Kind::DoubleColon {
            return Err(self.missing_where());
        }
        let head = self.head(&declared, "a class")?;
        let mut dependencies = Vec::new();
        if self.eat(Kind::Bar) {
            self.require(Extension::FunctionalDependencies, self.previous_span(), "a functional dependency");
            dependencies = self.separated(Kind::Comma, |parser| {
                let determining = parser.variables();
                parser.expect(Kind::Arrow)?;
                Ok((determining, parser.variables()))
            })?;
        }
        let body = self.members(Owner::Class, |parser| match parser.next {
            Kind::Default => {
                let span = parser.advance();
                parser.require(Extension::DefaultSignatures, span, "a default signature");
                let names = parser.separated(Kind::Comma, |parser| parser.variable("a method"))?;
                parser.expect(Kind::DoubleColon)?;
                Ok(Declaration::DefaultSignature(names, parser.ty()?))
            }
            Kind::Type => parser.associated_type(),
            _ => parser.binding(),
        })?;
        Ok(Class { context, head, dependencies, body })
    }

    /// The declaration of a family within a class, or its default.
    fn associated_type(&mut self) -> Fallible<Declaration> {
        let span = self.advance();
        self.require(Extension::TypeFamilies, span, "an associated type");
        if self.eat(Kind::Instance) {
            return self.equation().map(Declaration::Equation);
        }
        self.eat_word("family");
        let left = self.type_operators()?;
        if !self.eat(Kind::Equals) {
            return self.family(&left);
        }
        let right = self.kinded_type()?;
        if self.next != Kind::Bar {
            return Ok(Declaration::Equation(Equation { variables: Vec::new(), left, right }));
        }
        let mut head = self.head(&left, "a type family")?;
        self.injectivity(&mut head, &right)?;
        Ok(Declaration::Family(head, None))
    }

    fn variables(&mut self) -> Vec<Name> {
        let mut names = Vec::new();
        while let Kind::Variable(word) = self.next {
            names.push(self.take_name(word));
        }
        names
    }

    fn members(
        &mut self,
        owner: Owner,
        member: impl Fn(&mut Self) -> Fallible<Declaration>,
    ) -> Fallible<Vec<Declaration>> {
        if matches!(self.next, Kind::Equals | Kind::DoubleColon) {
            return Err(self.missing_where());
        }
        if !self.eat(Kind::Where) {
            return Ok(Vec::new());
        }
        self.declarations(|parser| match parser.next {
            Kind::Data | Kind::Newtype if parser.extensions.has(Extension::TypeFamilies) => {
                Ok(Declaration::Data(parser.data(owner)?.into()))
            }
            _ => member(parser),
        })
    }

    fn instance(&mut self, strategy: Option<Strategy>) -> Fallible<Declaration> {
        self.advance();
        let mut overlap = None;
        if let Kind::Overlap(pragma) = self.next {
            self.advance();
            overlap = Some(pragma);
        }
        let ty = self.ty()?;
        let member = |parser: &mut Self| {
            if !parser.eat(Kind::Type) {
                return parser.binding();
            }
            parser.eat(Kind::Instance);
            parser.equation().map(Declaration::Equation)
        };
        let body = if strategy.is_some() { Vec::new() } else { self.members(Owner::Instance, member)? };
        Ok(Declaration::Instance(Instance { overlap, ty, strategy, body }.into()))
    }

    fn foreign(&mut self) -> Fallible<Foreign> {
        self.advance();
        let is_export = self.next != Kind::Import;
        self.advance();
        let convention = self.variable("a calling convention")?;
        if self.ahead(1) != Kind::DoubleColon && !self.eat_word("safe") && !self.eat_word("unsafe") {
            self.eat_word("interruptible");
        }
        let entity = self.string();
        let name = if convention.text == "box" { self.constructor()? } else { self.variable("a variable")? };
        self.expect(Kind::DoubleColon)?;
        Ok(Foreign { is_export, convention, entity, name, ty: self.ty()? })
    }

    /// Without the extension, `pattern` is a variable, unless what follows could be nothing but a synonym.
    fn starts_pattern_synonym(&mut self) -> bool {
        if matches!((self.ahead(1), self.ahead(2)), (Kind::Constructor(_), Kind::DoubleColon)) {
            self.require(Extension::PatternSynonyms, self.span(), "a pattern synonym");
        }
        self.missed.has(Extension::PatternSynonyms)
    }

    fn pattern_synonym(&mut self) -> Fallible<Declaration> {
        self.advance();
        let mut parameters = self.variables();
        let name = match parameters.len() {
            0 => self.constructor()?,
            1 => {
                self.operator()?.filter(Name::is_constructor).ok_or_else(|| self.expected("a constructor"))?
            }
            _ => return Err(super::mistake::not_capitalized(parameters[0], "a pattern synonym")),
        };
        let name = binder(name)?;
        if parameters.is_empty() && matches!(self.next, Kind::DoubleColon | Kind::Comma) {
            let mut names = vec![name];
            while self.eat(Kind::Comma) {
                names.push(self.constructor()?);
            }
            self.expect(Kind::DoubleColon)?;
            return Ok(Declaration::PatternSignature(names, self.ty()?));
        }
        let is_record = parameters.is_empty() && self.next == Kind::OpenBrace;
        if is_record {
            let field = |parser: &mut Self| parser.variable("the name of a field");
            parameters = self.braced(Sort::Fields, |parser| parser.separated(Kind::Comma, field))?;
        } else {
            parameters.extend(self.variables());
        }
        let is_reversible = self.eat(Kind::Equals);
        if !is_reversible && !self.eat(Kind::LeftArrow) {
            return Err(self.expected("`=` or `<-`"));
        }
        let pattern = self.term()?;
        let direction = if is_reversible {
            Direction::Both
        } else if self.eat(Kind::Where) {
            let clauses = self.block_of(Sort::Declarations, |parser| parser.builder_clause(name))?;
            if clauses.is_empty() {
                return Err(self.expected(&format!("an equation for `{name}`")));
            }
            Direction::Explicit(clauses)
        } else {
            Direction::MatchOnly
        };
        Ok(Declaration::PatternSynonym(
            PatternSynonym { name, parameters, is_record, pattern, direction }.into(),
        ))
    }

    fn builder_clause(&mut self, synonym: Name) -> Fallible<Clause> {
        let Term { span, kind } = self.operators()?;
        let (head, patterns) = match kind {
            TermKind::Apply(function, arguments) => (function.kind, arguments),
            TermKind::Operators(chain) if chain.rest.len() == 1 => {
                (TermKind::Constructor(chain.rest[0].0), chain.operands().cloned().collect())
            }
            kind => (kind, Vec::new()),
        };
        if !matches!(head, TermKind::Constructor(name) if name.text == synonym.text) {
            return Err(Diagnostic::error(span, format!("expected an equation for `{synonym}`")).into());
        }
        Ok(Clause { span, patterns, body: self.body(Kind::Equals)? })
    }
}
