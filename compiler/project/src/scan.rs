//! A cursor in the text of a field or a condition, which knows its line.

use crate::mistake::{MAX_DEPTH, Mistake, Result};

/// It always stands at the end, or at something that is not white space.
pub(crate) struct Scanner<'a> {
    rest: &'a str,
    line: u32,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, line: u32) -> Scanner<'a> {
        let mut scanner = Scanner { rest: text.trim_end(), line, depth: 0 };
        scanner.advance(0);
        scanner
    }

    pub fn line(&self) -> u32 {
        self.line
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, after) = self.rest.split_at(length);
        let rest = after.trim_start();
        self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count() as u32;
        self.rest = rest;
        taken
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest.starts_with(text);
        if is_next {
            self.advance(text.len());
        }
        is_next
    }

    /// Takes a word if white space or a parenthesis follows it.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let is_break = |next: char| next.is_whitespace() || next == '(';
        self.rest.strip_prefix(word).is_some_and(|after| after.starts_with(is_break)) && self.eat(word)
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// The characters up to the first that is not wanted, which may be none.
    pub fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|next| !is_wanted(next)).unwrap_or(self.rest.len()))
    }

    /// A string in double quotes, if one is next.
    pub fn quoted(&mut self) -> Result<Option<String>> {
        let Some(inside) = self.rest.strip_prefix('"') else { return Ok(None) };
        let (mut text, mut characters) = (String::new(), inside.char_indices());
        while let Some((at, character)) = characters.next() {
            match character {
                '"' => {
                    self.advance(at + 2);
                    return Ok(Some(text));
                }
                '\\' => text.extend(characters.next().map(|(_, escaped)| escaped)),
                _ => text.push(character),
            }
        }
        Err(Mistake::new(self.line, "this string has no closing `\"`"))
    }

    /// Reads what stands between a parenthesis, which has been taken, and its partner.
    pub fn enclosed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Mistake::too_deep(self.line));
        }
        let value = inside(self)?;
        self.depth -= 1;
        self.expect(")").map(|()| value)
    }

    /// Items with commas between them, up to `closing`, or the end if that is empty. Spare commas are allowed.
    pub fn list<T>(&mut self, closing: &str, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        let mut is_separated = true;
        loop {
            while self.eat(",") {
                is_separated = true;
            }
            if if closing.is_empty() { self.is_at_end() } else { self.eat(closing) } {
                return Ok(items);
            }
            if !is_separated {
                return Err(self.expected(&match closing {
                    "" => "a comma".to_owned(),
                    _ => format!("a comma or `{closing}`"),
                }));
            }
            items.push(item(self)?);
            is_separated = false;
        }
    }

    pub fn expected(&self, what: &str) -> Mistake {
        let cause = match self.rest.split_whitespace().next() {
            Some(word) => format!("expected {what}, but found `{word:.40}`"),
            None => format!("expected {what}, but the text ends"),
        };
        Mistake::new(self.line, cause)
    }
}
