//! Names with a mark before them, each of which an extension takes from the operators: `?x`, `#x` and `.x`.

use super::cursor::Lexer;
use crate::character::{is_identifier_part, is_large, is_small};
use crate::extension::Extension;
use crate::token::{Kind, Word};

impl Lexer<'_> {
    /// Reads such a name, if one starts here. An implicit parameter or a label is a variable whose name
    /// includes its mark.
    pub(super) fn marked_name(&mut self, mark: char, follows_term: bool) -> Option<Kind> {
        let (start, before) = (self.at, &self.source[..self.at]);
        let next = self.rest().chars().nth(1)?;
        let is_marked = match mark {
            '?' => self.extensions.has(Extension::ImplicitParams) && !follows_term && is_small(next),
            '#' => {
                self.extensions.has(Extension::OverloadedLabels)
                    && !follows_term
                    && (is_small(next) || is_large(next))
            }
            '.' => {
                self.extensions.has(Extension::OverloadedRecordDot)
                    && is_small(next)
                    && (follows_term || before.ends_with('('))
            }
            _ => false,
        };
        if !is_marked {
            return None;
        }
        self.at += 1;
        let name = self.skip_while(is_identifier_part);
        Some(match mark {
            '.' => Kind::Selection(name.into()),
            _ => Kind::Variable(Word { qualifier: None, text: self.source[start..self.at].into() }),
        })
    }
}
