//! `Generic`: a type as a balanced sum of balanced products, with a description at each level.
//!
//! ```text
//! data T = A | B Int   ⇒   type Rep T = D1 ‹T› (C1 ‹A› U1 :+: C1 ‹B› (S1 ‹no label› (Rec0 Int)))
//!                          from (B n) = M1 (R1 (M1 (M1 (K1 n))))
//! ```

use gmc_source::work::spend;
use gmc_source::{Global, Span, Symbol};
use gmc_syntax::ast::{Associativity, Fixity};

use super::writer::{Derived, Writer};
use crate::known;
use crate::resolved::{
    Constructor, Equation, Expr, Field, Pattern, PatternKind, Type, TypeBody, TypeDeclaration, TypeKind,
};
use crate::shape::{Ordinary, Shape};

fn library(name: &str) -> Global {
    Global::new(known::generic_class().module, name)
}

/// Joins the items in a tree whose left halves are never the larger.
fn balanced<T>(mut items: Vec<T>, join: &impl Fn(T, T) -> T) -> Option<T> {
    if items.len() < 2 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    Some(join(balanced(items, join)?, balanced(right, join)?))
}

/// A value of the representation, as `to` matches it and as `from` builds it.
type Value = (Pattern, Expr);

pub(super) fn conversions(writer: &Writer, shape: &Shape) -> Derived {
    if shape.variants.is_empty() {
        return Ok(["from", "to"].map(|name| writer.method(name, [writer.absurd(0)])).into());
    }
    let node = |name: Global, parts: Vec<Value>| -> Value {
        let (patterns, values): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        (writer.pattern(PatternKind::Constructor(name, patterns)), writer.construct(name, values))
    };
    let wrap = |name, value| node(library(name), vec![value]);
    // Each constructor's value and its representation, over the same new variables.
    let pairs = || {
        let alternatives = shape.variants.iter().map(|variant| {
            let fields: Vec<Value> = variant.fields.iter().map(|_| writer.fresh()).collect();
            let factors = fields.iter().map(|field| wrap("M1", wrap("K1", field.clone()))).collect();
            let product = balanced(factors, &|left, right| node(library(":*:"), vec![left, right]));
            vec![(
                node(variant.name, fields),
                wrap("M1", product.unwrap_or_else(|| node(library("U1"), Vec::new()))),
            )]
        });
        let inject = |side, half: Vec<(Value, Value)>| {
            half.into_iter().map(move |(own, value)| (own, wrap(side, value)))
        };
        let sum = balanced(alternatives.collect(), &|left, right| {
            inject("L1", left).chain(inject("R1", right)).collect()
        });
        inject("M1", sum.unwrap_or_default())
    };
    Ok(vec![
        writer.method("from", pairs().map(|(own, generic)| (vec![own.0], generic.1))),
        writer.method("to", pairs().map(|(own, generic)| (vec![generic.0], own.1))),
    ])
}

/// The equation of `Rep`. `infix` gives the fixity of a constructor that was declared infix.
pub(crate) fn representation(
    span: Span,
    declaration: &TypeDeclaration,
    infix: &dyn Fn(Global) -> Option<Fixity>,
) -> Option<Equation> {
    let TypeBody::Data(data) = &declaration.body else { return None };
    let Ordinary { variables, applied, fields } = Ordinary::of(declaration).ok()?;
    let (types, mut fields) = (Types { span }, fields.into_iter());
    let alternatives = data.constructors.iter().map(|constructor| {
        let factors = constructor.fields.iter().zip(&mut fields).map(|(field, ty)| types.field(field, ty));
        types.constructor(constructor, infix(constructor.name), types.joined(factors.collect(), ":*:", "U1"))
    });
    let sum = types.joined(alternatives.collect(), ":+:", "V1");
    let Global { module, name } = declaration.name;
    let [name, module, package] = [name, module.name(), module.package().name()].map(|text| types.text(text));
    let description = types.promoted("MetaData", [name, module, package, types.boolean(data.is_newtype)]);
    Some(Equation {
        variables,
        left: types.named("Rep", [applied]),
        right: types.named("D1", [description, sum]),
    })
}

/// Writes the types of a representation, all at one place.
struct Types {
    span: Span,
}

impl Types {
    fn constructor(&self, constructor: &Constructor, fixity: Option<Fixity>, product: Type) -> Type {
        let fixity = fixity.map_or(self.promoted("PrefixI", []), |Fixity { associativity, precedence }| {
            let side = match associativity {
                Associativity::Left => "LeftAssociative",
                Associativity::Right => "RightAssociative",
                Associativity::Neither => "NotAssociative",
            };
            self.promoted("InfixI", [self.promoted(side, []), self.at(TypeKind::Natural(precedence.into()))])
        });
        let is_record = self.boolean(constructor.fields.iter().any(|field| field.name.is_some()));
        self.named(
            "C1",
            [self.promoted("MetaCons", [self.text(constructor.name.name), fixity, is_record]), product],
        )
    }

    fn field(&self, field: &Field, ty: Type) -> Type {
        let label = match field.name {
            Some(label) => self.at(TypeKind::Promoted(known::just())).apply([self.text(label.name)]),
            None => self.at(TypeKind::Promoted(known::nothing())),
        };
        let strictness = if field.strict {
            ["SourceStrict", "DecidedStrict"]
        } else {
            ["NoSourceStrictness", "DecidedLazy"]
        };
        let marks =
            ["NoSourceUnpackedness"].into_iter().chain(strictness).map(|mark| self.promoted(mark, []));
        self.named("S1", [self.promoted("MetaSel", [label]).apply(marks), self.named("Rec0", [ty])])
    }

    fn joined(&self, parts: Vec<Type>, operator: &str, empty: &str) -> Type {
        balanced(parts, &|left, right| self.named(operator, [left, right]))
            .unwrap_or_else(|| self.named(empty, []))
    }

    fn named(&self, name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        self.at(TypeKind::Constructor(library(name))).apply(arguments)
    }

    fn promoted(&self, name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        self.at(TypeKind::Promoted(library(name))).apply(arguments)
    }

    fn text(&self, text: Symbol) -> Type {
        self.at(TypeKind::Text(text))
    }

    fn boolean(&self, value: bool) -> Type {
        self.at(TypeKind::Promoted(if value { known::true_value() } else { known::false_value() }))
    }

    fn at(&self, kind: TypeKind) -> Type {
        spend(3);
        Type { span: self.span, kind }
    }
}
