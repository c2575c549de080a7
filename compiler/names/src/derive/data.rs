//! `Data`: a value as its constructor applied to one field after another.
//!
//! ```text
//! data T = A | B Int Int   ⇒   gfoldl k z (B a b) = k (k (z B) a) b
//!                              gunfold k z c = case constrIndex c of { 1 -> z A; _ -> k (k (z B)) }
//! ```

use gmc_source::Global;

use super::writer::{Derived, Writer};
use crate::resolved::{Literal, PatternKind};
use crate::shape::{Notation, Shape, Variant};

/// `dataCast1` is the first method and `dataCast2` the last. Which of them applies depends on the type's kind,
/// so the type checker drops the other, or both.
pub(super) fn data(writer: &Writer, shape: &Shape) -> Derived {
    let fold = |variant: &Variant| {
        let ((step, k), (start, z), (pattern, fields)) =
            (writer.fresh(), writer.fresh(), writer.fields(variant));
        let first = writer.apply(z, [writer.construct(variant.name, [])]);
        (
            vec![step, start, pattern],
            fields.into_iter().fold(first, |built, field| writer.apply(k.clone(), [built, field])),
        )
    };
    let ((step, k), (start, z), (wanted, constructor)) = (writer.fresh(), writer.fresh(), writer.fresh());
    let unfold = |(index, variant): (usize, &Variant)| {
        let first = writer.apply(z.clone(), [writer.construct(variant.name, [])]);
        let test = if index == shape.variants.len() {
            PatternKind::Wildcard
        } else {
            PatternKind::Literal(Literal::Int(index as i64))
        };
        (
            vec![writer.pattern(test)],
            variant.fields.iter().fold(first, |built, _| writer.apply(k.clone(), [built])),
        )
    };
    let index = writer.call_global(Global::new("Base.Data.Constr", "constrIndex"), [constructor]);
    let unfolded = writer.case(index, (1..).zip(&shape.variants).map(unfold));
    let described = [
        writer.text(shape.name.name.as_str()),
        writer.list(shape.variants.iter().map(|it| writer.text(words(it)))),
    ];
    let cast = |method, function| {
        let (pattern, value) = writer.fresh();
        writer.method(
            method,
            [(vec![pattern], writer.call_global(Global::new("Data.Typeable", function), [value]))],
        )
    };
    Ok(vec![
        cast("dataCast1", "gcast1"),
        writer.method(
            "gfoldl",
            shape.variants.iter().map(fold).chain(shape.variants.is_empty().then(|| writer.absurd(2))),
        ),
        writer.method("gunfold", [(vec![step, start, wanted], unfolded)]),
        writer.constant(
            "toConstr",
            writer.call(if shape.is_newtype { "soleConstr" } else { "constrByTag" }, []),
        ),
        writer.constant("dataTypeOf", writer.call_core("const", [writer.call("algebraic", described)])),
        cast("dataCast2", "gcast2"),
    ])
}

/// The constructor's name, and those of its fields.
fn words(variant: &Variant) -> String {
    let labels = if let Notation::Record(labels) = &variant.notation { &labels[..] } else { &[] };
    std::iter::once(&variant.name.name).chain(labels).map(|word| word.as_str()).collect::<Vec<_>>().join(" ")
}
