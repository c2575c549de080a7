//! Words for the nodes of the heap.

use dashu_int::ops::{BitTest, UnsignedAbs};

use crate::observe::{Item, Node, View};

/// A longer integer is shown by its size.
const MOST_BITS: usize = 128;

/// One node: what it is, and what it points to.
pub(super) struct Description<'a> {
    pub kind: Kind,
    pub label: String,
    pub children: Vec<Item<'a>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Kind {
    Data,
    Function,
    /// Work that is suspended.
    Thunk,
    Application,
    Indirection,
    Hole,
    BlackHole,
}

pub(super) fn describe<'a>(view: &View<'a>, item: Item<'a>) -> Description<'a> {
    let program = view.program();
    let (kind, label, children) = match view.node(item) {
        Node::Integer(number) => {
            let bits = (&number).unsigned_abs().bit_len();
            (Kind::Data, if bits > MOST_BITS { format!("‹{bits} bits›") } else { number.to_string() }, vec![])
        }
        Node::Double(number) => (Kind::Data, format!("{number:?}"), vec![]),
        Node::Constructor(constructor, fields) => (Kind::Data, printable(&program[constructor].name), fields),
        Node::Function(global, arguments) => (Kind::Function, printable(&program[global].name), arguments),
        Node::Thunk(global, arguments) => (Kind::Thunk, printable(&program[global].name), arguments),
        Node::Application { function, argument } => {
            (Kind::Application, "@".to_owned(), vec![function, argument])
        }
        Node::Selection { constructor, field, subject } => (
            Kind::Thunk,
            format!("SEL-{}-{}", printable(&program[constructor].name), field + 1),
            vec![subject],
        ),
        Node::Builtin(name, operands) => (Kind::Thunk, printable(&name), operands),
        Node::Indirection(target) => (Kind::Indirection, "→".to_owned(), vec![target]),
        Node::Hole => (Kind::Hole, "‹hole›".to_owned(), vec![]),
        Node::BlackHole => (Kind::BlackHole, "‹black hole›".to_owned(), vec![]),
        Node::Raised(exception) => (Kind::Thunk, "‹raise›".to_owned(), vec![exception]),
        Node::Cell(contents) => (Kind::Data, "‹cell›".to_owned(), vec![contents]),
        Node::Array(length, elements) => (Kind::Data, format!("‹array of {length}›"), elements),
        Node::Bytes(length, start) => {
            let label = match String::from_utf8_lossy(&start) {
                text if text.contains('\0') => format!("‹{length} bytes›"),
                text => format!("{text:?}{}", if start.len() < length { "…" } else { "" }),
            };
            (Kind::Data, label, vec![])
        }
    };
    Description { kind, label, children }
}

/// A name from a bytecode file, which may be anything, as text that cannot disturb a terminal or a line.
pub(super) fn printable(name: &str) -> String {
    const MOST_CHARACTERS: usize = 200;
    let mut text = String::new();
    for character in name.chars().take(MOST_CHARACTERS) {
        match character {
            '\'' | '"' | '\\' => text.push(character),
            _ => text.extend(character.escape_debug()),
        }
    }
    text
}
