//! The representation of a type that derives `Generic` or `Generic1`: a balanced sum of balanced products,
//! with a description at each level. The resolver has written the conversions.
//!
//! ```text
//! data T = A | B Int   ⇒   type Rep T = D1 ‹T› (C1 ‹A› U1 :+: C1 ‹B› (S1 ‹no label› (Rec0 Int)))
//! ```

use gmc_enriched::Local;
use gmc_names::resolved::{Associativity, Fixity, balanced};
use gmc_names::{known, spelling};
use gmc_source::Global;

use super::Declarer;
use crate::entity::{Constructor, Equation, Instance, TypeDefinition};
use crate::ty::{Shape, Type, generated_variable};

fn library(name: &str) -> Global {
    Global::new(known::generic_class().module, name)
}

fn named(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
    Type::named(library(name)).apply_all(arguments)
}

fn promoted(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
    Type::promoted(library(name)).apply_all(arguments)
}

fn boolean(value: bool) -> Type {
    Type::promoted(if value { known::true_value() } else { known::false_value() })
}

/// `D1`, `C1` or `S1`.
fn described(level: &str, description: Type, contents: Type) -> Type {
    named("M1", [named(level, []), description, contents])
}

fn joined(parts: Vec<Type>, operator: &str, empty: &str) -> Type {
    balanced(parts, &|left, right| named(operator, [left, right])).unwrap_or_else(|| named(empty, []))
}

fn describe_constructor(constructor: &Constructor) -> Type {
    let infix = |Fixity { associativity, precedence }| {
        let side = match associativity {
            Associativity::Left => "LeftAssociative",
            Associativity::Right => "RightAssociative",
            Associativity::Neither => "NotAssociative",
        };
        promoted("InfixI", [promoted(side, []), Type::natural(precedence.into())])
    };
    let fixity = constructor.fixity.map_or_else(|| promoted("PrefixI", []), infix);
    promoted(
        "MetaCons",
        [Type::text(&constructor.name.name), fixity, boolean(!constructor.labels.is_empty())],
    )
}

fn describe_field(constructor: &Constructor, position: usize) -> Type {
    let label = match constructor.labels.get(position) {
        Some(&label) => Type::promoted(known::just()).apply(Type::text(&spelling(label))),
        None => Type::promoted(known::nothing()),
    };
    let marks = match constructor.is_strict_in(position) {
        true => ["NoSourceUnpackedness", "SourceStrict", "DecidedStrict"],
        false => ["NoSourceUnpackedness", "NoSourceStrictness", "DecidedLazy"],
    };
    promoted("MetaSel", [label]).apply_all(marks.map(|mark| promoted(mark, [])))
}

impl Declarer<'_, '_> {
    /// The family and its equation, if this is an instance of one of the two classes.
    pub(super) fn generic_representation(&self, instance: &Instance) -> Option<(Global, Equation)> {
        let (family, last) = match instance.class {
            class if class == known::generic_class() => (known::representation(), None),
            class if class == known::generic1_class() => {
                (known::representation1(), Some(generated_variable(0)))
            }
            _ => return None,
        };
        let view = self.view();
        let (head, mut arguments) = view.spine(instance.arguments.first()?);
        arguments.extend(last.map(Type::bound));
        let entity = view.data_type(&head, &arguments)?;
        let mut alternatives = Vec::new();
        for &name in entity.constructors() {
            let constructor = self.entities.constructor(name)?;
            let substitution = view.match_all(&view.spine(&constructor.result).1, &arguments).1;
            let factors = constructor.fields.iter().enumerate().map(|(position, field)| {
                let contents = self.represent_field(&field.substitute(&substitution), last);
                described("S", describe_field(&constructor, position), contents)
            });
            let product = joined(factors.collect(), ":*:", "U1");
            alternatives.push(described("C", describe_constructor(&constructor), product));
        }
        let Global { module, name } = head.name()?;
        let names = [name, module.name(), module.package().name()].map(|text| Type::text(&text));
        let is_newtype = matches!(entity.definition, TypeDefinition::Data { is_newtype: true, .. });
        let description = promoted("MetaData", names).apply(boolean(is_newtype));
        let result = described("D", description, joined(alternatives, ":+:", "V1"));
        let equation = Equation::new(instance.arguments.clone(), result, instance.kinds.clone());
        Some((family, Equation { is_weak: self.unit.module.is_library(), ..equation }))
    }

    fn represent_field(&self, field: &Type, last: Option<Local>) -> Type {
        if !last.is_some_and(|last| field.mentions(last)) {
            return named("K1", [named("R", []), field.clone()]);
        }
        match self.view().whnf(field).split_application() {
            None => named("Par1", []),
            Some((container, element)) if matches!(self.view().whnf(&element).shape(), Shape::Bound(_)) => {
                named("Rec1", [container])
            }
            Some((container, element)) => named(":.:", [container, self.represent_field(&element, last)]),
        }
    }
}
