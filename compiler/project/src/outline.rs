//! The layout that `.cabal` files, `cabal.project` and script headers share: fields, and sections of them.
//!
//! ```text
//! name: value                 section arguments {
//!   more of the value           name: value
//! section arguments           } else { name: value }
//!   name: value
//! ```

use crate::condition::{Flags, holds};
use crate::mistake::{MAX_DEPTH, Mistake, Result};
use crate::scan::Scanner;

#[derive(Debug, Clone)]
pub(crate) enum Entry {
    Field(Field),
    Section(Section),
}

#[derive(Debug, Clone)]
pub(crate) struct Field {
    /// In lower case.
    pub name: String,
    pub line: u32,
    /// It has a line break for each in the file, so that a mistake in it is given its own line.
    pub value: String,
}

#[derive(Debug, Clone)]
pub(crate) struct Section {
    /// In lower case.
    pub name: String,
    pub line: u32,
    pub arguments: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    number: u32,
    /// None for what follows a brace on the same line.
    indent: Option<usize>,
    text: &'a str,
}

/// The lines that are left, the next one last.
struct Reader<'a>(Vec<Line<'a>>);

/// `first_line` is the number in its file of the text's first line.
pub(crate) fn read(text: &str, first_line: u32) -> Result<Vec<Entry>> {
    let lines = text.trim_start_matches('\u{feff}').lines().zip(first_line..).map(|(line, number)| Line {
        number,
        indent: Some(line.chars().take_while(|character| character.is_whitespace()).count()),
        text: line.trim(),
    });
    let mut reader = Reader(lines.filter(|line| !is_blank(line.text)).collect());
    reader.0.reverse();
    let entries = reader.block(None, 0)?;
    match reader.0.last() {
        Some(line) => Err(Mistake::new(line.number, "this `}` closes nothing")),
        None => Ok(entries),
    }
}

fn is_blank(text: &str) -> bool {
    text.is_empty() || text.starts_with("--")
}

impl<'a> Reader<'a> {
    /// The entries that are indented by more than `outer`, up to a closing brace.
    fn block(&mut self, outer: Option<usize>, depth: usize) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        let is_inside =
            |line: &mut Line| !line.text.starts_with('}') && (line.indent.is_none() || line.indent > outer);
        let mut indent = outer;
        while let Some(line) = self.0.pop_if(is_inside) {
            if depth > MAX_DEPTH {
                return Err(Mistake::too_deep(line.number));
            }
            indent = line.indent.or(indent);
            let is_name = |character: char| character.is_alphanumeric() || "-_.'".contains(character);
            let (name, rest) =
                line.text.split_at(line.text.find(|next| !is_name(next)).unwrap_or(line.text.len()));
            if name.is_empty() {
                let cause = format!(
                    "expected a field or a section, but found `{:.40}`; a value's lines are indented \
                     further than its field's name",
                    line.text
                );
                return Err(Mistake::new(line.number, cause));
            }
            let name = name.to_lowercase();
            entries.push(match rest.trim_start().strip_prefix(':') {
                Some(start) => {
                    Entry::Field(Field { name, line: line.number, value: self.value(line, start)? })
                }
                None => Entry::Section(self.section(name, Line { text: rest, indent, ..line }, depth)?),
            });
        }
        Ok(entries)
    }

    /// `start` is what follows the colon on the field's first line.
    fn value(&mut self, first: Line<'a>, start: &'a str) -> Result<String> {
        let is_braced = match start.trim() {
            "" => self.0.last().is_some_and(|next| next.text.starts_with('{')),
            start => start.starts_with('{'),
        };
        let (mut value, mut line) = (String::new(), Line { text: start, ..first });
        loop {
            if let Some(end) = line.text.find('}').filter(|_| is_braced || first.indent.is_none()) {
                self.put_back(line, &line.text[end + usize::from(is_braced)..]);
                return Ok((value + &line.text[..end]).replacen('{', "", usize::from(is_braced)));
            }
            value.push_str(line.text);
            let continues =
                |next: &mut Line| is_braced || (first.indent.is_some() && next.indent > first.indent);
            match self.0.pop_if(continues) {
                Some(next) => {
                    value.extend((line.number..next.number).map(|_| '\n'));
                    line = next;
                }
                None if is_braced => {
                    return Err(Mistake::new(first.number, "the `{` of this field is never closed"));
                }
                None => return Ok(value),
            }
        }
    }

    /// `header` holds what follows the section's name.
    fn section(&mut self, name: String, header: Line<'a>, depth: usize) -> Result<Section> {
        let text = header.text.split_once(" --").map_or(header.text, |(before, _)| before);
        let (arguments, rest) = text.split_at(text.find('{').unwrap_or(text.len()));
        self.put_back(header, rest);
        let entries = if self.brace('{') {
            let entries = self.block(None, depth + 1)?;
            if !self.brace('}') {
                return Err(Mistake::new(
                    header.number,
                    format!("the `{{` of this `{name}` is never closed"),
                ));
            }
            entries
        } else {
            self.block(header.indent, depth + 1)?
        };
        Ok(Section {
            name,
            line: header.number,
            arguments: arguments.trim().trim_matches('"').into(),
            entries,
        })
    }

    fn brace(&mut self, brace: char) -> bool {
        let Some(line) = self.0.pop_if(|line| line.text.starts_with(brace)) else { return false };
        self.put_back(line, &line.text[1..]);
        true
    }

    fn put_back(&mut self, line: Line<'a>, rest: &'a str) {
        if !is_blank(rest.trim()) {
            self.0.push(Line { number: line.number, indent: None, text: rest.trim() });
        }
    }
}

/// Replaces each `if`, with its `elif` and `else`, by the entries of the branch that holds. Every condition
/// is read, so that a mistake in one does not wait for another flag or machine.
pub(crate) fn decide<'a>(entries: &'a [Entry], flags: &Flags) -> Result<Vec<&'a Entry>> {
    let mut chosen = Vec::new();
    // Whether a branch has been taken, while the entry before is an `if` or an `elif`.
    let mut was_taken = None;
    for entry in entries {
        let section = match entry {
            Entry::Section(section) if ["if", "elif", "else"].contains(&section.name.as_str()) => section,
            _ => {
                was_taken = None;
                chosen.push(entry);
                continue;
            }
        };
        let Section { name, line, arguments, entries } = section;
        let earlier = if name == "if" { Some(false) } else { was_taken };
        let earlier = earlier.ok_or_else(|| Mistake::new(*line, format!("this `{name}` follows no `if`")))?;
        if name == "else" && !arguments.is_empty() {
            return Err(Mistake::new(*line, "`else` takes no condition: write `elif`"));
        }
        let is_taken = (name == "else" || holds(arguments, *line, flags)?) && !earlier;
        let inner = decide(entries, flags)?;
        if is_taken {
            chosen.extend(inner);
        }
        was_taken = (name != "else").then_some(earlier || is_taken);
    }
    Ok(chosen)
}

impl Field {
    pub fn scanner(&self) -> Scanner<'_> {
        Scanner::new(&self.value, self.line)
    }

    pub fn text(&self) -> &str {
        self.value.trim()
    }

    pub fn mistake(&self, cause: impl Into<String>) -> Mistake {
        Mistake::new(self.scanner().line(), cause)
    }
}

impl Section {
    /// The mistake of a section that cannot stand here. It is mostly a field without its colon.
    pub fn misplaced(&self) -> Mistake {
        let name = &self.name;
        Mistake::new(
            self.line,
            format!("`{name}` is no section that can stand here; a field is `{name}: VALUE`"),
        )
    }
}
