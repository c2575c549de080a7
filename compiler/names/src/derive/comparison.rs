//! `Eq` and `Ord`: fields are compared where the constructors agree, and tags everywhere else.

use gmc_source::Global;

use super::writer::{Equation, Writer};
use super::{Derived, Shape};
use crate::resolved::{Expr, ExprKind, PatternKind, Primitive};

pub(super) fn eq(writer: &Writer, shape: &Shape) -> Derived {
    let by_fields = |pairs: Vec<[Expr; 2]>| writer.all(pairs.into_iter().map(|pair| writer.call("==", pair)));
    let by_tags = |tags| writer.primitive(Primitive::IntEq, tags);
    Ok(vec![writer.method("==", equations(writer, shape, by_fields, by_tags))])
}

pub(super) fn ord(writer: &Writer, shape: &Shape) -> Derived {
    let ordering = |name: &str| Global::new("Base.Types", name);
    let lexicographic = |pairs: Vec<[Expr; 2]>| {
        let then = |rest, first| {
            let (other, unequal) = writer.fresh();
            let equal = writer.pattern(PatternKind::Constructor(ordering("EQ"), Vec::new()));
            writer.case(first, [(vec![equal], rest), (vec![other], unequal)])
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
    // Where one comparison decides, the operators need not go through an `Ordering`.
    let is_wrapper = matches!(&shape.variants[..], [only] if only.fields.len() == 1);
    if is_wrapper || (shape.is_enumeration() && shape.variants.len() > 1) {
        use Primitive::{IntLe, IntLt};
        for (name, test, flipped) in
            [("<", IntLt, false), ("<=", IntLe, false), (">", IntLt, true), (">=", IntLe, true)]
        {
            let by_field = |pairs: Vec<[Expr; 2]>| writer.call(name, pairs.into_iter().flatten());
            let by_tags = |[left, right]: [Expr; 2]| {
                writer.primitive(test, if flipped { [right, left] } else { [left, right] })
            };
            methods.push(writer.method(name, equations(writer, shape, by_field, by_tags)));
        }
    }
    Ok(methods)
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
