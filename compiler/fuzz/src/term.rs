//! A generated expression: source text that remembers its structure and types.

use std::fmt;

use crate::types::Type;

#[derive(Debug, Clone)]
pub(crate) struct Term {
    pub ty: Type,
    /// How many variables were in scope where it was made. They are numbered from the outermost.
    pub scope: usize,
    /// The variable that it is, or applies.
    pub variable: Option<usize>,
    /// One more than there are children: the text before, between and after them.
    pub texts: Vec<String>,
    pub children: Vec<Term>,
}

impl Term {
    pub fn empty(ty: Type, scope: usize) -> Term {
        Term { ty, scope, variable: None, texts: vec![String::new()], children: Vec::new() }
    }

    pub fn push_text(&mut self, text: &str) {
        self.texts[self.children.len()].push_str(text);
    }

    pub fn push_child(&mut self, child: Term) {
        self.children.push(child);
        self.texts.push(String::new());
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.texts[0])?;
        self.children.iter().zip(&self.texts[1..]).try_for_each(|(child, text)| write!(f, "{child}{text}"))
    }
}
