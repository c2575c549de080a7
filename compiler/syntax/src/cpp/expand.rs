//! The expansion of macros.
//!
//! A call is replaced by the macro's body, with the arguments as they were written, and that text is put back
//! in front of the input to be read again. So a body may end in the name of a macro whose arguments follow
//! the call, and two words that a body joins may name a macro:
//!
//! ```text
//! #define DOUBLE(x) (2 * x)
//! #define SCALE DOUBLE          SCALE(21)  ⇒  DOUBLE(21)  ⇒  (2 * 21)
//! ```
//!
//! A macro is not expanded within its own body, but is within its own arguments. To tell the two apart, each
//! stretch of text remembers the macros whose bodies it came through.

use std::rc::Rc;

use gmc_source::MAX_SOURCE_BYTES;
use gmc_source::work::spend;

use super::macros::{Macro, Macros, Part};
use super::scan::{Dialect, is_comment, lexeme, lexemes, skip_blanks, split_word};

/// What an expansion costs besides its text, in bytes of the budget.
const CALL_COST: usize = 4;

pub(super) struct Expander {
    pub macros: Macros,
    pub dialect: Dialect,
    /// How many more bytes the expansions of this module may make.
    budget: usize,
}

/// Where text is expanded.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub line: i64,
    pub file: &'a str,
    /// In the condition of an `#if`, `defined` is an operator.
    pub is_condition: bool,
}

/// The macros that a stretch of text came through, innermost first.
type Ancestry = Option<Rc<Ancestor>>;

struct Ancestor {
    definition: Rc<Macro>,
    outer: Ancestry,
}

/// Text, and the offset at which each of its stretches ends.
#[derive(Default)]
struct Fragment {
    text: String,
    stretches: Vec<(usize, Ancestry)>,
}

/// The expansions that are yet to be read, the first of them last, and then the file.
struct Input<'a> {
    pending: Vec<(Fragment, usize)>,
    file: &'a str,
    dialect: Dialect,
}

impl Expander {
    pub fn new(dialect: Dialect) -> Expander {
        Expander { macros: Macros::default(), dialect, budget: MAX_SOURCE_BYTES }
    }

    /// Expands a whole directive's operand.
    pub fn all(&mut self, mut text: &str, site: Site) -> Result<String, String> {
        let mut expanded = String::new();
        while !text.is_empty() {
            let (length, replacement) = self.first(text, site)?;
            expanded.push_str(if is_comment(text) { " " } else { &replacement });
            text = &text[length..];
        }
        Ok(expanded)
    }

    /// The length of the lexeme or the call that starts `text`, and what it becomes.
    pub fn first(&mut self, text: &str, site: Site) -> Result<(usize, String), String> {
        let mut input = Input { pending: Vec::new(), file: text, dialect: self.dialect };
        let mut output = String::new();
        while let Some((word, ancestry)) = input.next() {
            if let Some(definition) = self.callable(&word, &ancestry)?
                && (definition.arity.is_none() || input.is_at_parenthesis())
            {
                let arguments = definition.arity.map(|arity| input.arguments(&word, arity)).transpose()?;
                let body = self.substitute(definition, &arguments.unwrap_or_default(), ancestry)?;
                input.push(body);
            } else {
                let made = match word.as_str() {
                    "defined" if site.is_condition => self.defined(&mut input)?,
                    "__LINE__" => site.line.to_string(),
                    "__FILE__" => format!("{:?}", site.file),
                    _ if !is_comment(&word) => word,
                    _ if word[2..].ends_with("*/") => String::new(),
                    _ => return Err("under `CPP`, `/*` opens a comment, and this one has no `*/`".into()),
                };
                self.charge(made.len() / 2)?;
                output.push_str(&made);
            }
            if input.pending.is_empty() {
                break;
            }
        }
        Ok((text.len() - input.file.len(), output))
    }

    /// The macro of this name, unless the name came from that macro's own body.
    fn callable(&mut self, name: &str, ancestry: &Ancestry) -> Result<Option<Rc<Macro>>, String> {
        let Some(definition) = self.macros.get(name).cloned() else { return Ok(None) };
        for ancestor in std::iter::successors(ancestry.as_ref(), |ancestor| ancestor.outer.as_ref()) {
            self.charge(1)?;
            if Rc::ptr_eq(&ancestor.definition, &definition) {
                return Ok(None);
            }
        }
        Ok(Some(definition))
    }

    fn substitute(
        &mut self,
        definition: Rc<Macro>,
        arguments: &[Fragment],
        outer: Ancestry,
    ) -> Result<Fragment, String> {
        let own = Some(Rc::new(Ancestor { definition: definition.clone(), outer }));
        let mut body = Fragment::default();
        self.charge(CALL_COST)?;
        for part in &definition.body {
            let before = body.text.len();
            match *part {
                Part::Text(ref text) => body.push(text, &own),
                Part::Parameter { position, is_in_string: true } => {
                    body.push(&escaped(&arguments[position].text, self.dialect), &own);
                }
                Part::Parameter { position, .. } => body.append(&arguments[position]),
            }
            self.charge((body.text.len() - before).max(1))?;
        }
        Ok(body)
    }

    /// Reads `NAME` or `(NAME)`, and gives the value of `defined` for it.
    fn defined(&self, input: &mut Input) -> Result<String, String> {
        let mut next = || {
            let mut words = std::iter::from_fn(|| input.next()).map(|(word, _)| word);
            words.find(|word| !skip_blanks(word).is_empty()).unwrap_or_default()
        };
        let (mut name, mut parentheses) = (next(), 0);
        while name == "(" && (parentheses == 0 || self.dialect == Dialect::Lenient) {
            (name, parentheses) = (next(), parentheses + 1);
        }
        if split_word(&name).0.is_empty() || !(0..parentheses).all(|_| next() == ")") {
            return Err("`defined` needs the name of a macro, alone or in parentheses".into());
        }
        Ok(format!(" {} ", u8::from(self.macros.is_defined(&name))))
    }

    fn charge(&mut self, bytes: usize) -> Result<(), String> {
        spend(1 + bytes as u64 / 4);
        self.budget = self.budget.checked_sub(bytes).ok_or("the expansion of this macro is too large")?;
        Ok(())
    }
}

/// An argument as it stands within a string, where its own strings must not end that one.
fn escaped(argument: &str, dialect: Dialect) -> String {
    let escape = |lexeme: &str| match lexeme.starts_with('"') {
        true => lexeme.replace('\\', "\\\\").replace('"', "\\\""),
        false => lexeme.to_owned(),
    };
    lexemes(argument, dialect).map(escape).collect()
}

impl Fragment {
    fn push(&mut self, text: &str, ancestry: &Ancestry) {
        self.text.push_str(text);
        let address = |ancestry: &Ancestry| ancestry.as_ref().map(Rc::as_ptr);
        match self.stretches.last_mut() {
            Some((end, last)) if address(last) == address(ancestry) => *end = self.text.len(),
            _ => self.stretches.push((self.text.len(), ancestry.clone())),
        }
    }

    fn append(&mut self, other: &Fragment) {
        let mut start = 0;
        for (end, ancestry) in &other.stretches {
            self.push(&other.text[start..*end], ancestry);
            start = *end;
        }
    }
}

impl Input<'_> {
    fn push(&mut self, fragment: Fragment) {
        if !fragment.text.is_empty() {
            self.pending.push((fragment, 0));
        }
    }

    fn next(&mut self) -> Option<(String, Ancestry)> {
        let Some((fragment, at)) = self.pending.last_mut() else {
            let word = lexeme(self.file, self.dialect);
            self.file = &self.file[word.len()..];
            return (!word.is_empty()).then(|| (word.to_owned(), None));
        };
        let word = lexeme(&fragment.text[*at..], self.dialect).to_owned();
        let stretch = fragment.stretches.partition_point(|(end, _)| end <= at);
        let ancestry = fragment.stretches[stretch].1.clone();
        *at += word.len();
        if *at == fragment.text.len() {
            self.pending.pop();
        }
        Some((word, ancestry))
    }

    fn is_at_parenthesis(&self) -> bool {
        let pending = self.pending.iter().rev().map(|(fragment, at)| &fragment.text[*at..]);
        let mut upcoming = pending.chain([self.file]).flat_map(|text| lexemes(text, self.dialect));
        upcoming.find(|word| !is_comment(word) && !word.trim().is_empty()) == Some("(")
    }

    /// Reads the parenthesized arguments of the macro `name`.
    fn arguments(&mut self, name: &str, arity: usize) -> Result<Vec<Fragment>, String> {
        let (mut arguments, mut current, mut depth) = (Vec::new(), Fragment::default(), 0usize);
        loop {
            let (word, ancestry) =
                self.next().ok_or_else(|| format!("the call of `{name}` has no closing `)`"))?;
            let outer = depth;
            depth = depth + usize::from(word == "(") - usize::from(word == ")");
            match (word.as_str(), outer) {
                (_, 0) => {}
                (")", 1) => break,
                (",", 1) => arguments.push(std::mem::take(&mut current)),
                ("\n", _) => current.push(" ", &ancestry),
                _ if is_comment(&word) => {}
                _ => current.push(&word, &ancestry),
            }
        }
        if arity > 0 || !arguments.is_empty() || !current.text.trim().is_empty() {
            arguments.push(current);
        }
        if arguments.len() != arity {
            return Err(format!(
                "the macro `{name}` takes {arity} arguments, but is given {}",
                arguments.len()
            ));
        }
        Ok(arguments)
    }
}
