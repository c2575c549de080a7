//! `Eq` and `Ord`: fields are compared where the constructors agree, and tags everywhere else.

use gmc_source::Global;

use super::writer::{Derived, Equation, Writer};
use crate::resolved::{Expr, ExprKind, Function, Pattern, PatternKind, Primitive};
use crate::shape::Shape;

/// For a type with more constructors, GHC derives `compare` alone.
const MAX_CONSTRUCTORS_WITH_OPERATORS: usize = 6;

pub(super) fn eq(writer: &Writer, shape: &Shape) -> Derived {
    let by_fields = |pairs: Vec<[Expr; 2]>| writer.all(pairs.into_iter().map(|pair| writer.call("==", pair)));
    let by_tags = |tags| writer.primitive(Primitive::IntEq, tags);
    let mut methods = vec![writer.method("==", equations(writer, shape, by_fields, by_tags))];
    methods.extend(shape.is_newtype.then(|| of_field(writer, shape, "/=", |result| result)));
    Ok(methods)
}

/// A method of a newtype, which is that of its field. The two differ where the field breaks a law, as NaN does.
fn of_field(writer: &Writer, shape: &Shape, name: &str, wrap: impl Fn(Expr) -> Expr) -> Function {
    let equation = |variant| {
        let ((left, lefts), (right, rights)) = (writer.fields(variant), writer.fields(variant));
        (vec![left, right], wrap(writer.call(name, lefts.into_iter().chain(rights))))
    };
    writer.method(name, shape.variants.iter().map(equation))
}

pub(super) fn ord(writer: &Writer, shape: &Shape) -> Derived {
    let lexicographic = |pairs: Vec<[Expr; 2]>| {
        let then = |rest, first| {
            let (other, unequal) = writer.fresh();
            writer.case(first, [(vec![is(writer, "EQ")], rest), (vec![other], unequal)])
        };
        let comparisons = pairs.into_iter().map(|pair| writer.call("compare", pair));
        comparisons.rev().reduce(then).unwrap_or_else(|| writer.construct(ordering("EQ"), []))
    };
    let by_tags = |tags: [Expr; 2]| {
        [(Primitive::IntEq, "EQ"), (Primitive::IntLt, "LT")].into_iter().fold(
            writer.construct(ordering("GT"), []),
            |otherwise, (test, result)| {
                let (test, result) =
                    (writer.primitive(test, tags.clone()), writer.construct(ordering(result), []));
                writer.expr(ExprKind::If(Box::new(test), Box::new(result), Box::new(otherwise)))
            },
        )
    };
    let mut methods = vec![writer.method("compare", equations(writer, shape, lexicographic, by_tags))];
    if shape.is_newtype {
        methods.extend(["<", "<=", ">", ">="].map(|name| of_field(writer, shape, name, |result| result)));
        let wrap = |result| writer.construct(shape.variants[0].name, [result]);
        methods.extend(["max", "min"].map(|name| of_field(writer, shape, name, wrap)));
    } else if shape.is_enumeration() && shape.variants.len() > 1 {
        methods.extend(tag_operators(writer, shape));
    } else if (1..=MAX_CONSTRUCTORS_WITH_OPERATORS).contains(&shape.variants.len()) {
        methods.extend(field_operators(writer, shape));
    }
    Ok(methods)
}

/// The operators of an enumeration, which need not go through an `Ordering`.
fn tag_operators(writer: &Writer, shape: &Shape) -> [Function; 4] {
    use Primitive::{IntLe, IntLt};
    [("<", IntLt, false), ("<=", IntLe, false), (">", IntLt, true), (">=", IntLe, true)].map(
        |(name, test, flips)| {
            let by_tags = |[left, right]: [Expr; 2]| {
                writer.primitive(test, if flips { [right, left] } else { [left, right] })
            };
            writer.method(name, equations(writer, shape, |_| writer.boolean(false), by_tags))
        },
    )
}

/// `<` asks `compare` of each field but the last, and `<` of that. The other operators are made from it.
fn field_operators(writer: &Writer, shape: &Shape) -> Vec<Function> {
    let by_fields = |mut pairs: Vec<[Expr; 2]>| {
        let last = pairs.pop().map_or_else(|| writer.boolean(false), |pair| writer.call("<", pair));
        pairs.into_iter().rfold(last, |rest, pair| {
            let outcomes = [("LT", writer.boolean(true)), ("EQ", rest), ("GT", writer.boolean(false))];
            writer.case(
                writer.call("compare", pair),
                outcomes.map(|(name, result)| (vec![is(writer, name)], result)),
            )
        })
    };
    let by_tags = |tags| writer.primitive(Primitive::IntLt, tags);
    let mut methods = vec![writer.method("<", equations(writer, shape, by_fields, by_tags))];
    for (name, flips, negates) in [("<=", true, true), (">", true, false), (">=", false, true)] {
        let ((left, one), (right, other)) = (writer.fresh(), writer.fresh());
        let less = writer.call("<", if flips { [other, one] } else { [one, other] });
        let result = if negates { writer.call_core("not", [less]) } else { less };
        methods.push(writer.method(name, [(vec![left, right], result)]));
    }
    methods
}

fn ordering(name: &str) -> Global {
    Global::new("Base.Types", name)
}

fn is(writer: &Writer, outcome: &str) -> Pattern {
    writer.pattern(PatternKind::Constructor(ordering(outcome), Vec::new()))
}

fn equations(
    writer: &Writer,
    shape: &Shape,
    by_fields: impl Fn(Vec<[Expr; 2]>) -> Expr,
    by_tags: impl Fn([Expr; 2]) -> Expr,
) -> Vec<Equation> {
    if shape.variants.is_empty() {
        return vec![(vec![writer.wildcard(), writer.wildcard()], by_fields(Vec::new()))];
    }
    // A newtype has no tag, so a lone constructor is always matched.
    let is_lone = shape.variants.len() == 1;
    let matched =
        shape.variants.iter().filter(|variant| is_lone || !variant.fields.is_empty()).map(|variant| {
            let ((left, lefts), (right, rights)) = (writer.fields(variant), writer.fields(variant));
            (vec![left, right], by_fields(lefts.into_iter().zip(rights).map(Into::into).collect()))
        });
    let others = (!is_lone).then(|| {
        let ((left, one), (right, other)) = (writer.fresh(), writer.fresh());
        (vec![left, right], by_tags([writer.tag(&one), writer.tag(&other)]))
    });
    matched.chain(others).collect()
}
