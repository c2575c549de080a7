//! `data` and `newtype` declarations.

use gmc_source::Diagnostic;

use super::mistake::{binder, not_capitalized};
use super::state::{Parser, Sort};
use crate::ast::{Constructor, Data, Field, Head, Name, Standing, Strategy, Type, TypeKind};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::Kind;

/// What a `data` declaration stands in, which may imply the word `family` or `instance`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Module,
    Class,
    Instance,
}

impl Parser<'_> {
    pub(super) fn data(&mut self, owner: Owner) -> Fallible<Data> {
        let is_newtype = self.next == Kind::Newtype;
        let start = self.advance();
        let is_instance = self.eat(Kind::Instance) || owner == Owner::Instance;
        let is_family = !is_instance && (self.eat_word("family") || owner == Owner::Class);
        if is_instance || is_family {
            self.require(Extension::TypeFamilies, self.since(start), "a data family");
        }
        if is_instance {
            self.quantifier()?;
        }
        // A datatype context only restricts the uses of the constructors, so it is dropped.
        let (_, declared) = self.context_and_type()?;
        if is_instance {
            return self.data_instance(declared, is_newtype);
        }
        let head = self.head(&declared, "a type")?;
        if is_family {
            return Ok(Data {
                is_newtype,
                standing: Standing::Family,
                head,
                constructors: Vec::new(),
                deriving: Vec::new(),
            });
        }
        self.data_body(head, is_newtype)
    }

    fn data_instance(&mut self, mut declared: Type, is_newtype: bool) -> Fallible<Data> {
        if self.eat(Kind::DoubleColon) {
            declared = saturated(declared, &self.ty()?);
        }
        let (family, ..) = split_application(&declared, "a data family")?;
        let head = Head { name: family, parameters: Vec::new(), kind: None, injective: Vec::new() };
        let mut data = self.data_body(head, is_newtype)?;
        let first = data.constructors.first().map_or("", |first| first.name.text.as_str());
        data.head.name = Name::unqualified(family.span, format!("{}${first}", family.text));
        Ok(Data { standing: Standing::Instance(family, declared), ..data })
    }

    fn data_body(&mut self, head: Head, is_newtype: bool) -> Fallible<Data> {
        let constructors = if self.eat(Kind::Equals) {
            self.separated(Kind::Bar, Parser::plain_constructor)?
        } else if self.eat(Kind::Where) {
            self.block_of(Sort::Declarations, Parser::constructor_signature)?.concat()
        } else {
            Vec::new()
        };
        if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
            let error =
                Diagnostic::error(head.name.span, "a `newtype` has exactly one constructor, with one field");
            self.errors.push(error.hint(format!("declare `{}` with `data`", head.name)));
        }
        let mut fields = constructors.iter().flat_map(|constructor| &constructor.fields);
        if let Some(strict) = fields.find(|field| is_newtype && matches!(field.ty.kind, TypeKind::Strict(_)))
        {
            self.errors
                .push(Diagnostic::error(strict.ty.span, "the field of a `newtype` cannot be marked strict"));
        }
        let mut deriving = Vec::new();
        while self.eat(Kind::Deriving) {
            deriving.extend(self.deriving_clause()?);
        }
        Ok(Data { is_newtype, standing: Standing::Alone, head, constructors, deriving })
    }

    /// Takes a type as the head of a declaration of `what`, and reads its kind if one follows.
    pub(super) fn head(&mut self, declared: &Type, what: &str) -> Fallible<Head> {
        let (name, parameters, _) = split_application(declared, what)?;
        let name = binder(name)?;
        // `@k` only names a kind variable, which is in scope anyway.
        let visible = parameters.into_iter().filter(|it| !matches!(it.kind, TypeKind::Invisible(_)));
        let parameters = visible.map(super::ty::binder).collect::<Fallible<_>>()?;
        let kind = if self.eat(Kind::DoubleColon) { Some(self.ty()?) } else { None };
        Ok(Head { name, parameters, kind, injective: Vec::new() })
    }

    fn plain_constructor(&mut self) -> Fallible<Constructor> {
        let variables = self.quantifier()?;
        if self.is_cut_short() || matches!(self.next, Kind::Literal(_) | Kind::OpenBrace) {
            return Err(self.expected("a constructor"));
        }
        let (context, written) = self.context_and_type()?;
        let (name, arguments, is_infix) = split_application(&written, "a constructor")?;
        let name = binder(name)?;
        if !name.is_constructor() {
            return Err(not_capitalized(name, "a constructor"));
        }
        let fields = if arguments.is_empty() && self.next == Kind::OpenBrace {
            self.record_fields()?
        } else {
            arguments.into_iter().map(|ty| Field { name: None, ty: ty.clone() }).collect()
        };
        Ok(Constructor { name, is_infix, variables, context, fields, result: None })
    }

    fn record_fields(&mut self) -> Fallible<Vec<Field>> {
        let group = |parser: &mut Self| {
            let names =
                parser.separated(Kind::Comma, |parser| binder(parser.variable("the name of a field")?))?;
            parser.expect(Kind::DoubleColon)?;
            let (start, ty) = (parser.position, parser.ty()?);
            parser.charge_copies(start, names.len());
            if parser.next == Kind::DoubleColon {
                return Err(parser.stray().hint("is a comma missing before this field?").into());
            }
            Ok(names.into_iter().map(|name| Field { name: Some(name), ty: ty.clone() }).collect::<Vec<_>>())
        };
        self.braced(Sort::Fields, |parser| match parser.next {
            Kind::CloseBrace => Ok(Vec::new()),
            _ => Ok(parser.separated(Kind::Comma, group)?.concat()),
        })
    }

    /// `A, B :: forall a. context => t1 -> t2 -> T a`
    fn constructor_signature(&mut self) -> Fallible<Vec<Constructor>> {
        let names = self.separated(Kind::Comma, |parser| binder(parser.constructor()?))?;
        self.expect(Kind::DoubleColon)?;
        let (start, variables) = (self.position, self.quantifier()?);
        let (mut context, mut fields) = (Vec::new(), Vec::new());
        let result = loop {
            if self.next == Kind::OpenBrace {
                fields = self.record_fields()?;
                self.expect(Kind::Arrow)?;
            }
            let part = self.type_operators()?;
            if fields.is_empty() && self.eat(Kind::DoubleArrow) {
                context.extend(super::ty::constraints(part));
            } else if self.function_arrow()? {
                fields.push(Field { name: None, ty: part });
            } else {
                break Some(split_arrows(part, &mut fields));
            }
        };
        self.charge_copies(start, names.len());
        let shared = Constructor { name: names[0], is_infix: false, variables, context, fields, result };
        Ok(names.into_iter().map(|name| Constructor { name, ..shared.clone() }).collect())
    }

    fn deriving_clause(&mut self) -> Fallible<Vec<(Strategy, Type)>> {
        let (mut start, mut strategy) = (self.position, self.strategy()?);
        let length = self.position - start;
        let opening = self.span();
        let classes = match self.next {
            Kind::OpenParen => {
                self.advance();
                self.enclosed(opening, Kind::CloseParen, Parser::ty)?
            }
            Kind::Constructor(_) => vec![self.type_atom()?],
            _ => return Err(self.expected("a class to derive")),
        };
        if self.next.is("via") {
            (start, strategy) = (self.position, self.strategy()?);
        } else {
            start = self.position - length;
        }
        self.charge_copies(start, classes.len());
        if matches!(self.next, Kind::Comma | Kind::Constructor(_)) {
            return Err(self.stray().hint("several classes go in parentheses: `deriving (Eq, Show)`").into());
        }
        Ok(classes.into_iter().map(|class| (strategy.clone(), class)).collect())
    }

    pub(super) fn strategy(&mut self) -> Fallible<Strategy> {
        let span = self.span();
        let strategy = if self.eat_word("via") {
            self.require(Extension::DerivingVia, span, "`via`");
            return self.ty().map(Strategy::Via);
        } else if self.eat_word("stock") {
            Strategy::Stock
        } else if self.eat_word("anyclass") {
            Strategy::AnyClass
        } else if self.eat(Kind::Newtype) {
            Strategy::Newtype
        } else {
            return Ok(Strategy::Unstated);
        };
        self.require(Extension::DerivingStrategies, span, "a deriving strategy");
        Ok(strategy)
    }
}

/// `F a :: k -> Type` is `F a (b :: k)`, for a variable that nobody can write.
fn saturated(applied: Type, kind: &Type) -> Type {
    match &kind.without_parentheses().kind {
        TypeKind::Forall(_, body) => saturated(applied, body),
        TypeKind::Function(parameter, result) => {
            let at = |kind| Type { span: parameter.span, kind };
            let name = Name::unqualified(parameter.span, format!("_{}", parameter.span.start));
            let argument = at(TypeKind::Annotated(at(TypeKind::Variable(name)).into(), parameter.clone()));
            saturated(
                Type { span: applied.span, kind: TypeKind::Apply(applied.into(), vec![argument]) },
                result,
            )
        }
        _ => applied,
    }
}

/// The result of a constructor's type. Parentheses may hide further fields in it, as in `C :: (Int -> T)`.
fn split_arrows(ty: Type, fields: &mut Vec<Field>) -> Type {
    match ty.kind {
        TypeKind::Parenthesized(inner) => split_arrows(*inner, fields),
        TypeKind::Function(argument, result) => {
            fields.push(Field { name: None, ty: *argument });
            split_arrows(*result, fields)
        }
        _ => ty,
    }
}

/// Takes a type as the name of `what` applied to arguments, and tells whether it stands between them.
pub(super) fn split_application<'t>(ty: &'t Type, what: &str) -> Fallible<(Name, Vec<&'t Type>, bool)> {
    match &ty.kind {
        &TypeKind::Constructor(name) if !name.text.starts_with(['(', '[']) => Ok((name, Vec::new(), false)),
        &TypeKind::Variable(name) => Err(not_capitalized(name, what)),
        TypeKind::Parenthesized(inner) => split_application(inner, what),
        TypeKind::Apply(function, arguments) => {
            let (name, mut all, _) = split_application(function, what)?;
            all.extend(arguments);
            Ok((name, all, false))
        }
        TypeKind::Operators(chain) if chain.rest.len() == 1 => {
            Ok((chain.rest[0].0, chain.operands().collect(), true))
        }
        _ => Err(Diagnostic::error(ty.span, format!("expected the name of {what} here")).into()),
    }
}
