//! The packages that a script names, in a comment that cabal or stack would read.
//!
//! ```text
//! {- cabal:                              #!/usr/bin/env stack
//! build-depends: base, split             -- stack script --resolver lts-19.33 --package split
//! -}
//! ```

use crate::component::Component;
use crate::condition::Flags;
use crate::mistake::{Mistake, Result};
use crate::outline::{self, Entry};
use crate::project::Settings;
use crate::values::Dependency;

#[derive(Debug, Default, Clone)]
pub struct Script {
    pub component: Component,
    /// What its `{- project: -}` block says.
    pub settings: Settings,
}

impl Script {
    /// Gives nothing for a file without such a comment.
    pub fn read(text: &str) -> Result<Option<Script>> {
        let mut script = Script::default();
        if let Some((block, line)) = block(text, "cabal:")? {
            script.component.line = line;
            let entries = outline::read(block, line)?;
            for entry in outline::decide(&entries, &Flags::new())? {
                match entry {
                    Entry::Field(field) => script.component.add(field, &mut script.settings.warnings)?,
                    Entry::Section(section) => return Err(section.misplaced()),
                }
            }
            if let Some((block, line)) = self::block(text, "project:")? {
                script.settings.add_cabal(block, line)?;
            }
        } else if let Some((words, line)) = stack_comment(text) {
            script.add_stack_options(words, line)?;
        } else {
            return Ok(None);
        }
        Ok(Some(script))
    }

    fn add_stack_options(&mut self, text: &str, line: u32) -> Result<()> {
        // Every second piece stands between quotes, and is one word.
        let words = text.split(['"', '\'']).enumerate().flat_map(|(index, piece)| match index % 2 {
            0 => piece.split(|next: char| next.is_whitespace()).collect(),
            _ => vec![piece],
        });
        let mut words = words.filter(|word| !word.is_empty());
        while let Some(word) = words.next() {
            let (option, attached) = word.split_once('=').unwrap_or((word, ""));
            if !["--package", "--extra-dep", "--ghc-options"].contains(&option) {
                self.component.add_options(&[word.into()], line);
                continue;
            }
            let value = if attached.is_empty() { words.next() } else { Some(attached) };
            let value = value.ok_or_else(|| Mistake::new(line, format!("`{option}` needs a value")))?;
            if option == "--ghc-options" {
                self.component.add_options(&value.split(' ').map(String::from).collect::<Vec<_>>(), line);
                continue;
            }
            for name in value.split([',', ' ']).filter(|name| !name.is_empty()) {
                let name = name.split('@').next().unwrap_or(name);
                self.component.dependencies.push(Dependency::parse(name, line)?);
            }
        }
        Ok(())
    }
}

/// What stands between `{- label` at the start of a line and `-}`, and the number of that line.
fn block<'a>(text: &'a str, label: &str) -> Result<Option<(&'a str, u32)>> {
    for (at, _) in text.match_indices("{-") {
        let inside = text[at + 2..].trim_start_matches(' ').strip_prefix(label);
        if let Some(inside) = inside.filter(|_| at == 0 || text[..at].ends_with(['\n', '\u{feff}'])) {
            let line = text[..at].matches('\n').count() as u32 + 1;
            let unclosed = || Mistake::new(line, format!("this `{{- {label}` has no closing `-}}`"));
            return Ok(Some((inside.split_once("-}").ok_or_else(unclosed)?.0, line)));
        }
    }
    Ok(None)
}

/// What follows `stack` in a comment that starts the file, or follows its `#!` line.
fn stack_comment(text: &str) -> Option<(&str, u32)> {
    let text = text.trim_start_matches('\u{feff}');
    let (text, line) = if text.starts_with("#!") { (text.split_once('\n')?.1, 2) } else { (text, 1) };
    let text = text.strip_prefix("> ").unwrap_or(text);
    let comment = match text.strip_prefix("--") {
        Some(rest) => rest.lines().next()?,
        None => text.strip_prefix("{-")?.split_once("-}")?.0,
    };
    // A remark about a stack of plates has no options.
    let words = comment.trim_start().strip_prefix("stack")?;
    (words.starts_with(char::is_whitespace) && words.contains(" --")).then_some((words, line))
}
