//! The syntax of the extensions that gmc lacks.
//!
//! A module may ask for such an extension and never use it. Where it does use one, the text would often be
//! valid with another meaning, as `f $x` is, so the lexer looks out for it and refuses it by name.

use super::cursor::Lexer;
use crate::character::{is_identifier_part, is_large, is_small};
use crate::extension::Extension::{self, *};

impl Lexer<'_> {
    /// The extension that is switched on, and whose syntax starts here.
    pub(super) fn lacking_syntax(&self, follows_term: bool) -> Option<Extension> {
        let rest = self.rest();
        let after = |prefix: &str, test: fn(char) -> bool| {
            rest.strip_prefix(prefix).is_some_and(|it| it.starts_with(test))
        };
        let prefix = |mark, test| !follows_term && after(mark, test);
        let opens_term = |c| is_identifier_part(c) || matches!(c, '(' | '[');
        let is_word = |word: &str| rest.starts_with(word) && !after(word, is_identifier_part);
        let quoter = rest.strip_prefix('[').and_then(|inside| {
            let (name, after) = inside.split_at(inside.find(|c| !is_identifier_part(c) && c != '.')?);
            after.starts_with('|').then_some(name)
        });
        let is_name_quote = rest.chars().nth(2) != Some('\'')
            && (after("''", is_large)
                || after("'", is_small)
                || (after("'", is_large) && !self.extensions.has(DataKinds)));

        let uses = [
            (TemplateHaskell, is_name_quote || prefix("$", opens_term) || prefix("$$", opens_term)),
            (TemplateHaskellQuotes, is_name_quote),
            (
                QuasiQuotes,
                quoter.is_some_and(|name| name.rsplit('.').next().is_some_and(|it| it.starts_with(is_small))),
            ),
            (StaticPointers, is_word("static")),
        ];
        uses.into_iter()
            .find(|&(extension, is_used)| is_used && self.extensions.has(extension))
            .map(|found| found.0)
    }
}
