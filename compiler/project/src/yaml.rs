//! YAML as a tree whose nodes know their lines. Aliases and `<<` merges are expanded.

use std::collections::BTreeMap;

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use crate::mistake::{MAX_DEPTH, Mistake, Result};

/// Aliases of aliases could otherwise make a short file enormous. A node counts 1, and more for long text.
const MAX_SIZE: usize = 200_000;

#[derive(Debug, Clone)]
pub(crate) struct Node {
    pub line: u32,
    pub value: Value,
}

#[derive(Debug, Clone)]
pub(crate) enum Value {
    Null,
    Text(String),
    List(Vec<Node>),
    Map(Vec<(String, Node)>),
}

struct Reader<'a> {
    parser: Parser<std::str::Chars<'a>>,
    /// Each with its size.
    anchors: BTreeMap<usize, (Node, usize)>,
    size: usize,
}

/// Reads the first document, which must be a mapping.
pub(crate) fn read(text: &str) -> Result<Node> {
    let parser = Parser::new_from_str(text.trim_start_matches('\u{feff}'));
    let node = Reader { parser, anchors: BTreeMap::new(), size: 0 }.node(0)?;
    let node = node.unwrap_or(Node { line: 1, value: Value::Null });
    node.pairs()?;
    Ok(node)
}

impl Reader<'_> {
    /// Gives nothing at the end of a list, a mapping or the text.
    fn node(&mut self, depth: usize) -> Result<Option<Node>> {
        let (event, place) = self.parser.next_token().map_err(|error| {
            Mistake::new(error.marker().line() as u32, format!("this is not YAML: {}", error.info()))
        })?;
        let (line, before) = (place.line() as u32, self.size);
        if depth > MAX_DEPTH {
            return Err(Mistake::too_deep(line));
        }
        let (value, anchor) = match event {
            Event::StreamStart | Event::DocumentStart => return self.node(depth),
            Event::Alias(anchor) => {
                let unfinished = || Mistake::new(line, "this alias is inside of what it stands for");
                let (node, size) = self.anchors.get(&anchor).ok_or_else(unfinished)?;
                self.size += size;
                (node.value.clone(), 0)
            }
            Event::Scalar(_, _, _, Some(tag)) if tag.suffix == "include" => {
                return Err(Mistake::new(line, "gmc does not support `!include`"));
            }
            Event::Scalar(text, TScalarStyle::Plain, anchor, _) if ["", "~", "null"].contains(&&*text) => {
                (Value::Null, anchor)
            }
            Event::Scalar(text, _, anchor, _) => {
                self.size += text.len() / 16;
                (Value::Text(text), anchor)
            }
            Event::SequenceStart(anchor, _) => {
                let items = std::iter::from_fn(|| self.node(depth + 1).transpose());
                (Value::List(items.collect::<Result<_>>()?), anchor)
            }
            Event::MappingStart(anchor, _) => (Value::Map(self.pairs(depth + 1)?), anchor),
            _ => return Ok(None),
        };
        self.size += 1;
        if self.size > MAX_SIZE {
            return Err(Mistake::new(line, "the file is too large once its aliases are expanded"));
        }
        let node = Node { line, value };
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), self.size - before));
        }
        Ok(Some(node))
    }

    /// A list or a mapping takes the line of its key. What is merged comes last, so that it gives way.
    fn pairs(&mut self, depth: usize) -> Result<Vec<(String, Node)>> {
        let (mut pairs, mut merged) = (Vec::new(), Vec::new());
        while let Some(key) = self.node(depth)? {
            let Some(mut node) = self.node(depth)? else { break };
            if !matches!(node.value, Value::Text(_)) {
                node.line = key.line;
            }
            match key.text()? {
                "<<" => {
                    for other in node.items() {
                        merged.extend_from_slice(other.pairs()?);
                    }
                }
                name => pairs.push((name.to_owned(), node)),
            }
        }
        pairs.extend(merged);
        let mut seen = std::collections::BTreeSet::new();
        pairs.retain(|(name, _)| seen.insert(name.clone()));
        Ok(pairs)
    }
}

impl Node {
    pub fn text(&self) -> Result<&str> {
        match &self.value {
            Value::Text(text) => Ok(text),
            _ => Err(Mistake::new(self.line, "expected a word or a string here")),
        }
    }

    pub fn pairs(&self) -> Result<&[(String, Node)]> {
        match &self.value {
            Value::Null => Ok(&[]),
            Value::Map(pairs) => Ok(pairs),
            _ => Err(Mistake::new(self.line, "expected lines of the form `name: value` here")),
        }
    }

    /// The items of a list. Anything else stands for a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::Null => &[],
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn get(&self, name: &str) -> Option<&Node> {
        self.pairs().ok()?.iter().find(|(key, _)| key == name).map(|(_, node)| node)
    }
}

/// YAML's older spellings of truth, as cabal spells them.
pub(crate) fn boolean(text: &str) -> &str {
    match text.to_lowercase().as_str() {
        "true" | "yes" | "on" => "True",
        "false" | "no" | "off" => "False",
        _ => text,
    }
}
