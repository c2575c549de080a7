//! The wording of the warnings, with examples of what is not matched.

use gmc_names::known;
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span};

use super::search::{Search, Witness};
use super::{Match, Matches, Row, Simple};
use crate::diagnostics::Diagnostics;
use crate::interface::Entities;
use crate::print::prefix_form;
use crate::store::Store;
use crate::syntax::Subject;

/// How many unmatched values a warning lists.
const EXAMPLES: usize = 4;

impl Matches {
    pub fn report(&self, entities: &Entities, store: &Store, diagnostics: &mut Diagnostics) {
        for Match { subject, span, rows } in &self.matches {
            for row in Search::new(entities, store, &self.indexed, rows).unreachable() {
                let warning = Diagnostic::warning(row.span, "this clause can never match");
                diagnostics.report(warning.label("the clauses before it take every value that it would"));
            }
            let missing = Search::new(entities, store, &self.indexed, rows).unmatched(EXAMPLES + 1);
            if !missing.is_empty() {
                diagnostics.report(incomplete(*subject, *span, rows, &missing));
            }
        }
    }
}

fn incomplete(subject: Subject, span: Span, rows: &[Row], missing: &[Witness]) -> Diagnostic {
    let (title, name, span) = match subject {
        Subject::Function(name) => {
            (format!("`{name}` is not defined for every value"), Some(prefix_form(&name)), span)
        }
        _ => ("this `case` does not cover every value".to_owned(), None, span),
    };
    let example = |witness: &Witness| {
        let patterns = witness.iter().rev().map(|pattern| print(pattern, name.is_some()));
        format!("`{}`", name.iter().cloned().chain(patterns).collect::<Vec<_>>().join(" "))
    };
    let examples: Vec<String> = missing.iter().take(EXAMPLES).map(example).collect();
    let more = if missing.len() > EXAMPLES { ", and more" } else { "" };
    let diagnostic =
        Diagnostic::warning(span, title).label(format!("not matched: {}{more}", examples.join(", ")));
    match rows.iter().any(|row| row.is_partial) {
        true => diagnostic.note("guards count as complete only if they end in `otherwise`"),
        false => diagnostic,
    }
}

fn print(pattern: &Simple, is_argument: bool) -> String {
    let Simple::Constructor(name, fields, _) = pattern else { return "_".to_owned() };
    spend(16);
    let all = |separator: &str, are_arguments| {
        fields.iter().map(|field| print(field, are_arguments)).collect::<Vec<_>>().join(separator)
    };
    let text = match &fields[..] {
        [] => return prefix_form(&name.name),
        _ if known::tuple_size(*name).is_some() => return format!("({})", all(", ", false)),
        [head, tail] if *name == known::cons() => match print(tail, false) {
            rest if rest == "[]" => return format!("[{}]", print(head, false)),
            rest if rest.starts_with('[') && rest.ends_with(']') => {
                return format!("[{}, {}", print(head, false), &rest[1..]);
            }
            rest => format!("{} : {rest}", print(head, true)),
        },
        _ => format!("{} {}", prefix_form(&name.name), all(" ", true)),
    };
    if is_argument { format!("({text})") } else { text }
}
