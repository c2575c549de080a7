//! The classes of characters.

use unicode_general_category::GeneralCategory::*;
use unicode_general_category::get_general_category as category;

pub(crate) const TAB_WIDTH: u32 = 8;

/// Whether it starts a variable.
pub(crate) fn is_small(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_lowercase() || character == '_';
    }
    matches!(category(character), LowercaseLetter | OtherLetter)
}

/// Whether it starts a constructor.
pub(crate) fn is_large(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_uppercase();
    }
    matches!(category(character), UppercaseLetter | TitlecaseLetter)
}

pub(crate) fn is_identifier_part(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '_' | '\'');
    }
    is_small(character)
        || is_large(character)
        || matches!(
            category(character),
            ModifierLetter | NonspacingMark | DecimalNumber | OtherNumber | LetterNumber
        )
}

pub(crate) fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return matches!(character, '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~');
    }
    let category = category(character);
    let is_punctuation = matches!(category, ConnectorPunctuation | DashPunctuation | OtherPunctuation);
    let is_sign = matches!(category, MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol);
    (is_punctuation || is_sign) && character != char::REPLACEMENT_CHARACTER
}

/// The plain spelling of an operator under `UnicodeSyntax`.
pub(crate) fn in_ascii(operator: &str) -> &str {
    match operator {
        "∷" => "::",
        "⇒" => "=>",
        "→" => "->",
        "←" => "<-",
        "★" => "*",
        "⤙" => "-<",
        "⤚" => ">-",
        "⤛" => "-<<",
        "⤜" => ">>-",
        "∀" => "forall",
        _ => operator,
    }
}
