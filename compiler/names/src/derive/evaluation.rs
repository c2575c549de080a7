//! `NFData`: every field is evaluated completely, from left to right.

use super::writer::{Derived, Writer};
use crate::known;
use crate::shape::Shape;

pub(super) fn normal_form(writer: &Writer, shape: &Shape) -> Derived {
    let equations = shape.variants.iter().map(|variant| {
        let (pattern, fields) = writer.fields(variant);
        let before = |rest, field| writer.call_core("seq", [writer.call("rnf", [field]), rest]);
        (vec![pattern], fields.into_iter().rfold(writer.construct(known::unit(), []), before))
    });
    let empty = shape.variants.is_empty().then(|| writer.absurd(0));
    Ok(vec![writer.method("rnf", equations.chain(empty))])
}
