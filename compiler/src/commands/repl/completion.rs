//! What Tab completes: commands, files, modules and the names in scope.

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::command::{self, Argument, COMMANDS};

pub(super) struct Completion {
    names: Vec<String>,
    modules: Vec<String>,
    files: FilenameCompleter,
}

impl Completion {
    pub fn new(names: Vec<String>, modules: Vec<String>) -> Completion {
        Completion { names, modules, files: FilenameCompleter::new() }
    }
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..position];
        let before =
            typed.trim_end_matches(|last: char| last.is_alphanumeric() || matches!(last, '_' | '\'' | '.'));
        // In `f.g`, the dot is no qualifier's.
        let last = &typed[before.len()..];
        let word =
            if last.starts_with(char::is_uppercase) { last } else { last.rsplit('.').next().unwrap_or(last) };
        let words: Vec<_> = before.split_whitespace().collect();
        let argument = match words[..] {
            [":"] => return Ok(matching(word, position, COMMANDS.iter().map(|command| command.name))),
            ["import"] | ["import", "qualified"] => Argument::Module,
            _ => {
                let name = typed.split_whitespace().next().and_then(|first| first.strip_prefix(':'));
                name.and_then(command::find).map_or(Argument::Name, |command| command.argument)
            }
        };
        let candidates = match argument {
            Argument::File => return self.files.complete_path(line, position),
            Argument::Module => &self.modules,
            Argument::Name => &self.names,
        };
        Ok(matching(word, position, candidates.iter().map(String::as_str)))
    }
}

/// Where the word that ends at `position` starts, and the candidates that go on from it.
fn matching<'a>(
    word: &str,
    position: usize,
    candidates: impl Iterator<Item = &'a str>,
) -> (usize, Vec<Pair>) {
    let found = candidates.filter(|candidate| candidate.starts_with(word));
    (
        position - word.len(),
        found.map(|text| Pair { display: text.into(), replacement: text.into() }).collect(),
    )
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}

impl Validator for Completion {}

impl Helper for Completion {}

#[cfg(test)]
mod tests {
    use rustyline::history::MemHistory;

    use super::*;

    fn complete(line: &str) -> Vec<String> {
        let names = ["M.filter", "filter", "flip"].map(String::from).into();
        let completion = Completion::new(names, vec!["Data.Map".into()]);
        let (start, found) =
            completion.complete(line, line.len(), &Context::new(&MemHistory::new())).unwrap();
        found.iter().map(|candidate| format!("{}{}", &line[..start], candidate.replacement)).collect()
    }

    #[test]
    fn the_start_of_the_line_decides_what_is_completed() {
        assert_eq!(complete(":r"), [":reload"]);
        assert_eq!(complete("map (f"), ["map (filter", "map (flip"]);
        assert_eq!(complete(":t not.fl"), [":t not.flip"]);
        assert_eq!(complete("M.f"), ["M.filter"]);
        assert_eq!(complete("import qualified D"), ["import qualified Data.Map"]);
        assert_eq!(complete(":browse D"), [":browse Data.Map"]);
    }
}
