//! `Enum`, `Bounded` and `Ix`.

use super::writer::{Derived, Writer};
use crate::resolved::{Expr, ExprKind, Function, Literal, Pattern, PatternKind, Primitive, Statement};
use crate::shape::{Shape, Variant};

const NEITHER: &str = "it must have one constructor, or only constructors without fields";

pub(super) fn enumeration(writer: &Writer, shape: &Shape) -> Derived {
    if !shape.is_enumeration() {
        return Err("it must have constructors, and none of them may have fields".to_owned());
    }
    let (name, last) = (|| writer.text(shape.name.name.as_str()), || writer.int(shape.variants.len() - 1));
    Ok(vec![
        writer.constant("fromEnum", writer.primitive(Primitive::ValueTag, [])),
        writer.constant(
            "toEnum",
            from_tag(writer, shape, |tag| writer.call("badToEnum", [name(), last(), tag])),
        ),
        writer.constant("succ", writer.call("derivedSucc", [name(), last()])),
        writer.constant("pred", writer.call("derivedPred", [name()])),
        writer.constant("enumFrom", writer.call("derivedEnumFrom", [last()])),
        writer.constant("enumFromThen", writer.call("derivedEnumFromThen", [last()])),
    ])
}

/// `\tag -> case tag of 0 -> A; 1 -> B; _ -> otherwise tag`
fn from_tag(writer: &Writer, shape: &Shape, otherwise: impl FnOnce(Expr) -> Expr) -> Expr {
    let (parameter, tag) = writer.fresh();
    let arms = (0..).zip(&shape.variants).map(|(tag, variant)| {
        (vec![writer.pattern(PatternKind::Literal(Literal::Int(tag)))], writer.construct(variant.name, []))
    });
    let default = (vec![writer.wildcard()], otherwise(tag.clone()));
    writer.lambda(vec![parameter], writer.case(tag, arms.chain([default])))
}

pub(super) fn bounded(writer: &Writer, shape: &Shape) -> Derived {
    let (first, last) = match &shape.variants[..] {
        [only] => (only, only),
        [first, .., last] if shape.is_enumeration() => (first, last),
        _ => return Err(NEITHER.to_owned()),
    };
    let bound = |(name, variant): (&str, &Variant)| {
        writer.constant(
            name,
            writer.construct(variant.name, variant.fields.iter().map(|_| writer.call(name, []))),
        )
    };
    Ok([("minBound", first), ("maxBound", last)].map(bound).into())
}

pub(super) fn ix(writer: &Writer, shape: &Shape) -> Derived {
    match &shape.variants[..] {
        [first, ..] if shape.is_enumeration() => Ok(vec![
            // A tag between two others is in range, so the default is never taken.
            writer.constant(
                "range",
                writer.call("tagRange", [from_tag(writer, shape, |_| writer.construct(first.name, []))]),
            ),
            writer.constant("unsafeIndex", writer.call("tagIndex", [])),
            writer.constant("inRange", writer.call("tagInRange", [])),
        ]),
        [only] => Ok(product_ix(writer, only)),
        _ => Err(NEITHER.to_owned()),
    }
}

/// A product is indexed like a tuple: its last field varies fastest.
fn product_ix(writer: &Writer, variant: &Variant) -> Vec<Function> {
    // The pattern of a pair of bounds, and the bounds of each field.
    let bounds = || -> (Pattern, Vec<Expr>) {
        let ((lower, lowers), (upper, uppers)) = (writer.fields(variant), writer.fields(variant));
        let pairs = lowers.into_iter().zip(uppers).map(|(lower, upper)| writer.pair(lower, upper));
        (writer.pattern(PatternKind::Tuple(vec![lower, upper])), pairs.collect())
    };
    let on_point = |name, body: &dyn Fn(Vec<[Expr; 2]>) -> Expr| {
        let ((limits, pairs), (point, fields)) = (bounds(), writer.fields(variant));
        writer.method(
            name,
            [(vec![limits, point], body(pairs.into_iter().zip(fields).map(Into::into).collect()))],
        )
    };
    let offset = |axes: Vec<[Expr; 2]>| {
        axes.into_iter().fold(writer.int(0), |rows, axis| {
            let skipped =
                writer.primitive(Primitive::IntMul, [rows, writer.call("rangeSize", [axis[0].clone()])]);
            writer.primitive(Primitive::IntAdd, [skipped, writer.call("unsafeIndex", axis)])
        })
    };
    let (limits, pairs) = bounds();
    let (generators, fields): (Vec<_>, Vec<_>) = (pairs.into_iter())
        .map(|pair| {
            let (pattern, field) = writer.fresh();
            (Statement::Bind(pattern, writer.call("range", [pair])), field)
        })
        .unzip();
    let points = ExprKind::Comprehension(Box::new(writer.construct(variant.name, fields)), generators);
    vec![
        writer.method("range", [(vec![limits], writer.expr(points))]),
        on_point("unsafeIndex", &offset),
        on_point("inRange", &|axes| writer.all(axes.into_iter().map(|axis| writer.call("inRange", axis)))),
    ]
}
