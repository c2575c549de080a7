//! Which function of the source a supercombinator was made from.

use gmachine_bytecode::{GlobalId, Program};

use super::describe::printable;

/// It counts as `main`, which the optimizer often inlines into it.
const HASKELL_ENTRY: &str = "$start";

/// The name of that function, fit to be printed.
pub fn source_function(program: &Program, global: GlobalId) -> String {
    printable(origin(program, global).0)
}

pub(super) fn origin(program: &Program, global: GlobalId) -> (&str, Part) {
    let is_haskell = program[program.entry].name == HASKELL_ENTRY;
    match source_of(&program[global].name) {
        (HASKELL_ENTRY, Part::Whole) if is_haskell => ("Main.main", Part::Worker),
        (HASKELL_ENTRY, part) if is_haskell => ("Main.main", part),
        other => other,
    }
}

/// What a supercombinator is to its source function.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    /// The function, or a specialized copy of it.
    Whole,
    Worker,
    /// A thunk, a λ or a local function.
    Inner,
}

/// The compiler derives the names `f$1` and `f$go'1` for parts of `f`, `f@Int'…` for a copy, `f%1$w` for a
/// worker, and `f%1go` for other things that it moves out.
fn source_of(name: &str) -> (&str, Part) {
    let is_numbered = |text: &str| text.starts_with(|character: char| character.is_ascii_digit());
    let starts_suffix = |&(at, mark): &(usize, &str)| {
        let rest = &name[at + 1..];
        let word = rest.split(['$', '%', '@']).next().unwrap_or(rest);
        let is_derived = match mark {
            "@" => rest.contains('\''),
            _ => is_numbered(rest) || word.rsplit_once('\'').is_some_and(|(_, end)| is_numbered(end)),
        };
        at > 0 && is_derived
    };
    let Some((at, mark)) = name.match_indices(['$', '%', '@']).find(starts_suffix) else {
        return (name, Part::Whole);
    };
    let suffix = &name[at..];
    let moved = suffix.split_once('%').map(|(_, moved)| moved.trim_start_matches(char::is_numeric));
    let is_copy = mark == "@" && suffix.split_once('\'').is_some_and(|(_, hash)| !hash.contains('$'));
    let part = match moved {
        Some("$w") => Part::Worker,
        None if is_copy => Part::Whole,
        _ => Part::Inner,
    };
    (&name[..at], part)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn derived_names_lead_back_to_their_source() {
        let cases = [
            ("$X", "$X", Part::Whole),
            ("Main.<$>$go'1$2", "Main.<$>", Part::Inner),
            ("Main.Show$T$show", "Main.Show$T$show", Part::Whole),
            ("Main.Show$T$show$1", "Main.Show$T$show", Part::Inner),
            ("Main.fib%1$w", "Main.fib", Part::Worker),
            ("Main.fib%2go$w", "Main.fib", Part::Inner),
            ("Main.sum@Num$Int'00ff00ff00", "Main.sum", Part::Whole),
            ("Main.sum@Num$Int'00ff00ff00$lambda'1", "Main.sum", Part::Inner),
        ];
        for (name, source, part) in cases {
            assert_eq!(source_of(name), (source, part));
        }
    }
}
