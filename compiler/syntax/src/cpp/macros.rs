//! The table of macros.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::scan::{Dialect, is_comment, lexemes, skip_blanks, split_word};

#[derive(Default)]
pub(super) struct Macros(FxHashMap<String, Rc<Macro>>);

pub(super) struct Macro {
    /// How many parameters it has, if it is called with parentheses.
    pub arity: Option<usize>,
    pub body: Vec<Part>,
}

pub(super) enum Part {
    Text(String),
    /// The traditional preprocessor replaces a parameter even within a string.
    Parameter {
        position: usize,
        is_in_string: bool,
    },
}

impl Macros {
    /// Takes what follows `#define`.
    pub fn define(&mut self, definition: &str, dialect: Dialect) -> Result<(), String> {
        let (name, rest) = split_word(skip_blanks(definition));
        if name.is_empty() || (dialect == Dialect::Traditional && name.starts_with(char::is_numeric)) {
            return Err("`#define` needs the name of a macro".into());
        }
        let (mut parameters, mut arity, mut body) = (FxHashMap::default(), None, rest);
        if let Some(rest) = rest.strip_prefix('(') {
            let list;
            (list, body) = rest.split_once(')').ok_or("the macro's parameters have no closing `)`")?;
            let list: String = lexemes(list, dialect).filter(|lexeme| !is_comment(lexeme)).collect();
            let names: Vec<_> = list.split(',').map(str::trim).filter(|_| !list.trim().is_empty()).collect();
            for (position, &name) in names.iter().enumerate() {
                let is_repeated = *parameters.entry(name.to_owned()).or_insert(position) != position;
                let is_name = !name.is_empty() && split_word(name).1.is_empty();
                if dialect == Dialect::Traditional && (is_repeated || !is_name) {
                    return Err("the parameters of a macro must be distinct names".into());
                }
            }
            arity = Some(names.len());
        }
        let body = parts(skip_blanks(body), &parameters, dialect);
        self.0.insert(name.into(), Rc::new(Macro { arity, body }));
        Ok(())
    }

    pub fn undefine(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn get(&self, name: &str) -> Option<&Rc<Macro>> {
        self.0.get(name)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.0.contains_key(name) || matches!(name, "__LINE__" | "__FILE__")
    }
}

/// Splits a body at its parameters. A comment leaves nothing behind, so `a/**/b` joins two arguments.
fn parts(body: &str, parameters: &FxHashMap<String, usize>, dialect: Dialect) -> Vec<Part> {
    let mut parts = Vec::new();
    for lexeme in lexemes(body, dialect).filter(|lexeme| !is_comment(lexeme)) {
        let (mut rest, is_in_string) = (lexeme, lexeme.starts_with('"'));
        while let Some(first) = rest.chars().next() {
            let word;
            (word, rest) = rest.split_at(split_word(rest).0.len().max(first.len_utf8()));
            match (parameters.get(word), parts.last_mut()) {
                (Some(&position), _) => parts.push(Part::Parameter { position, is_in_string }),
                (None, Some(Part::Text(text))) => text.push_str(word),
                (None, _) => parts.push(Part::Text(word.into())),
            }
        }
    }
    if let Some(Part::Text(last)) = parts.last_mut() {
        last.truncate(last.trim_end().len());
    }
    parts
}
