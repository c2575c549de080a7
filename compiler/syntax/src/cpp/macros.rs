//! The table of macros, and their expansion.

use std::rc::Rc;

use gmc_source::MAX_SOURCE_BYTES;
use rustc_hash::FxHashMap;

const MAX_EXPANSION_DEPTH: usize = 200;

/// gmc presents itself as GHC 9.0.2, with the packages that come with it.
const PREDEFINED: [&str; 4] = [
    "__GLASGOW_HASKELL__ 900",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 2",
    "__GMACHINE__ 1",
    "WORD_SIZE_IN_BITS 64",
];
const VERSIONS: [(&str, [u32; 3]); 9] = [
    ("GLASGOW_HASKELL", [9, 0, 2]),
    ("array", [0, 5, 4]),
    ("base", [4, 15, 1]),
    ("bytestring", [0, 10, 12]),
    ("containers", [0, 6, 4]),
    ("deepseq", [1, 4, 5]),
    ("mtl", [2, 2, 2]),
    ("text", [1, 2, 5]),
    ("transformers", [0, 5, 6]),
];

#[derive(Default)]
pub(super) struct Macros {
    table: FxHashMap<String, Rc<Macro>>,
    /// The macros being expanded, which do not expand again within themselves.
    active: Vec<String>,
    /// The bytes that expansions have made so far.
    produced: usize,
}

struct Macro {
    parameters: Option<Vec<String>>,
    body: String,
}

impl Macros {
    pub fn predefined() -> Macros {
        let versions = VERSIONS.iter().map(|(package, [a, b, c])| {
            let extra = if *package == "GLASGOW_HASKELL" { ",w" } else { "" };
            format!("MIN_VERSION_{package}(x,y,z{extra}) ((x)<{a}||(x)=={a}&&((y)<{b}||(y)=={b}&&(z)<={c}))")
        });
        let mut macros = Macros::default();
        for definition in PREDEFINED.map(String::from).into_iter().chain(versions) {
            macros.define(&definition).expect("the predefined macros are well formed");
        }
        macros
    }

    /// Takes what follows `#define`.
    pub fn define(&mut self, definition: &str) -> Result<(), String> {
        let (name, rest) = split_identifier(definition);
        if name.is_empty() {
            return Err("`#define` needs the name of a macro".into());
        }
        let (parameters, body) = match rest.strip_prefix('(') {
            Some(rest) => {
                let (list, body) =
                    rest.split_once(')').ok_or("the macro's parameters have no closing `)`")?;
                (Some(list.split(',').map(|parameter| parameter.trim().to_string()).collect()), body)
            }
            None => (None, rest),
        };
        self.table.insert(name.into(), Rc::new(Macro { parameters, body: body.trim().into() }));
        Ok(())
    }

    pub fn undefine(&mut self, name: &str) {
        self.table.remove(name);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.table.contains_key(name)
    }

    /// The length of the lexeme or macro call that starts `text`, and what replaces it, if anything does.
    pub fn step(&mut self, text: &str) -> Result<(usize, Option<String>), String> {
        let (name, rest) = text.split_at(lexeme_length(text));
        if is_comment(name) && !name[2..].ends_with("*/") {
            return Err("under `CPP`, `/*` opens a comment, and this one has no `*/`".into());
        }
        if is_comment(name) || text.starts_with("\\\n") {
            return Ok((name.len().max(2), Some(String::new())));
        }
        let found = self.table.get(name).filter(|_| !self.active.iter().any(|active| active == name));
        let Some(definition) = found.cloned() else { return Ok((name.len(), None)) };
        let (length, body) = match &definition.parameters {
            None => (0, definition.body.replace(SEAM, "")),
            Some(_) if !rest.trim_start().starts_with('(') => return Ok((name.len(), None)),
            Some(parameters) => {
                let (length, arguments) = split_arguments(rest)
                    .ok_or_else(|| format!("the call of `{name}` has no closing `)`"))?;
                if arguments.len() != parameters.len() {
                    let (wanted, given) = (parameters.len(), arguments.len());
                    return Err(format!("the macro `{name}` takes {wanted} arguments, but is given {given}"));
                }
                // A nameless entry counts the depth without stopping the macro's use in its own arguments.
                let arguments =
                    arguments.iter().map(|argument| self.expand("", &argument.replace('\n', " ")));
                let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
                (length, substitute(&definition.body, parameters, &arguments)?)
            }
        };
        Ok((name.len() + length, Some(self.expand(name, &body)?)))
    }

    fn expand(&mut self, name: &str, mut text: &str) -> Result<String, String> {
        self.produced += text.len() + 1;
        if self.active.len() >= MAX_EXPANSION_DEPTH || self.produced > MAX_SOURCE_BYTES {
            return Err(TOO_LARGE.into());
        }
        self.active.push(name.into());
        let mut expanded = String::new();
        while !text.is_empty() {
            let (length, replacement) = self.step(text)?;
            expanded.push_str(replacement.as_deref().unwrap_or(&text[..length]));
            text = &text[length..];
        }
        self.active.pop();
        Ok(expanded)
    }
}

const TOO_LARGE: &str = "the expansion of this macro is too large";

/// An empty comment, which keeps two names apart until a macro's arguments are in place, and so joins them.
const SEAM: &str = "/**/";

fn substitute(body: &str, parameters: &[String], arguments: &[String]) -> Result<String, String> {
    let mut result = String::new();
    let mut rest = body;
    // The traditional preprocessor replaces parameters inside string literals too.
    while let Some(first) = rest.chars().next() {
        let (word, after) = rest.split_at(split_identifier(rest).0.len().max(first.len_utf8()));
        let position = parameters.iter().position(|parameter| parameter == word);
        result.push_str(position.map_or(word, |position| &arguments[position]));
        if result.len() > MAX_SOURCE_BYTES {
            return Err(TOO_LARGE.into());
        }
        rest = after;
    }
    Ok(result.replace(SEAM, ""))
}

/// The length of the parenthesized list that starts `text`, and its parts.
fn split_arguments(text: &str) -> Option<(usize, Vec<&str>)> {
    let mut at = text.find('(')? + 1;
    let (mut start, mut depth, mut arguments) = (at, 0, Vec::new());
    loop {
        match text[at..].chars().next()? {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            separator @ (',' | ')') if depth == 0 => {
                arguments.push(&text[start..at]);
                start = at + 1;
                if separator == ')' {
                    return Some((start, arguments));
                }
            }
            _ => {}
        }
        at += lexeme_length(&text[at..]);
    }
}

pub(super) fn split_identifier(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

/// The length of the word, string, character literal, C comment or single character that starts `text`.
/// A string that is not closed ends with its line.
pub(super) fn lexeme_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'/', b'*', ..] => text[2..].find("*/").map_or(text.len(), |end| end + 4),
        [b'\'', b'\\', b'\'' | b'"', b'\'', ..] => 4,
        [b'\'', b'"' | b'(' | b')' | b',', b'\'', ..] => 3,
        [b'"', rest @ ..] => {
            let mut at = 0;
            while rest.get(at).is_some_and(|byte| !matches!(byte, b'"' | b'\n')) {
                at += if rest[at] == b'\\' { 2 } else { 1 };
            }
            if rest.get(at) == Some(&b'"') { at + 2 } else { text.len().min(at + 1) }
        }
        _ => split_identifier(text).0.len().max(text.chars().next().map_or(0, char::len_utf8)),
    }
}

fn is_comment(lexeme: &str) -> bool {
    lexeme.starts_with("/*")
}

/// A directive without its C comments, but for those that join names.
pub(super) fn without_comments(mut line: &str) -> String {
    let mut result = String::new();
    while !line.is_empty() {
        let (lexeme, rest) = line.split_at(lexeme_length(line));
        result.push_str(if is_comment(lexeme) && lexeme != SEAM { " " } else { lexeme });
        line = rest;
    }
    result
}
