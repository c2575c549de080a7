//! `Show` and `Read`. The punctuation and the precedences are the business of the library's helpers.

use gmc_source::Symbol;
use gmc_syntax::ast::is_operator;

use super::writer::{Derived, Equation, Writer};
use crate::resolved::Expr;
use crate::shape::{Notation, Shape, Variant};

/// The precedence of a function's argument.
const ARGUMENT: usize = 11;

pub(super) fn show(writer: &Writer, shape: &Shape) -> Derived {
    let equations = shape.variants.iter().map(|variant| show_variant(writer, variant));
    Ok(vec![writer.method("showsPrec", equations.chain(shape.variants.is_empty().then(|| writer.absurd(1))))])
}

fn show_variant(writer: &Writer, variant: &Variant) -> Equation {
    let ((context, precedence), (pattern, fields)) = (writer.fresh(), writer.fields(variant));
    let shown = |precedence| {
        fields.iter().map(move |field| writer.call("showsPrec", [writer.int(precedence), field.clone()]))
    };
    let name = variant.name.name;
    let prefix =
        |name: Symbol| writer.text(if is_operator(&name) { format!("({name})") } else { name.to_string() });
    let body = match &variant.notation {
        Notation::Tuple => writer.call("showTuple", [writer.list(shown(0))]),
        _ if fields.is_empty() => writer.call("showString", [prefix(name)]),
        Notation::Prefix => {
            writer.call("showApplied", [precedence, prefix(name), writer.list(shown(ARGUMENT))])
        }
        &Notation::Infix(own) => {
            let operator =
                writer.text(if is_operator(&name) { name.to_string() } else { format!("`{name}`") });
            let leading = [precedence, writer.int(own.into()), operator];
            writer.call("showInfix", leading.into_iter().chain(shown(usize::from(own) + 1)))
        }
        Notation::Record(labels) => {
            let labelled =
                labels.iter().zip(shown(0)).map(|(&label, field)| writer.pair(prefix(label), field));
            writer.call("showRecord", [precedence, prefix(name), writer.list(labelled)])
        }
    };
    (vec![context, pattern], body)
}

pub(super) fn read(writer: &Writer, shape: &Shape) -> Derived {
    let alternatives = writer.list(shape.variants.iter().map(|variant| read_variant(writer, variant)));
    Ok(vec![writer.constant("readPrec", writer.call("readAlternatives", [alternatives]))])
}

fn read_variant(writer: &Writer, variant: &Variant) -> Expr {
    let (name, constructor) =
        (writer.text(variant.name.name.as_str()), || writer.construct(variant.name, []));
    // `pure C <*> field 0 <*> field 1 …`
    let fields = |field: &dyn Fn(usize) -> Expr| {
        let apply = |earlier, place| writer.call_core("<*>", [earlier, field(place)]);
        (0..variant.fields.len()).fold(writer.call_core("pure", [constructor()]), apply)
    };
    let after_comma = |place| writer.boolean(place > 0);
    match &variant.notation {
        Notation::Tuple => {
            writer.call("readTuple", [fields(&|place| writer.call("readComponent", [after_comma(place)]))])
        }
        _ if variant.fields.is_empty() => writer.call("readNullary", [name, constructor()]),
        Notation::Prefix => writer.call("readApplied", [name, fields(&|_| writer.call("readArgument", []))]),
        &Notation::Infix(precedence) => {
            writer.call("readInfix", [writer.int(precedence.into()), name, constructor()])
        }
        Notation::Record(labels) => {
            let field = |place: usize| {
                writer.call("readLabelled", [after_comma(place), writer.text(labels[place].as_str())])
            };
            writer.call("readRecord", [name, fields(&field)])
        }
    }
}
