//! Characters and text as the primitives see them: UTF-8 in which surrogates are ordinary code points.

use unicode_general_category::{GeneralCategory, get_general_category};

const REPLACEMENT: u32 = char::REPLACEMENT_CHARACTER as u32;

/// What some bytes start with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decoded {
    Character {
        code: u32,
        length: usize,
    },
    /// Nothing, or the start of a character that more bytes may complete.
    Incomplete,
    Invalid,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let (length, least, high) = match bytes.first() {
        None => return Decoded::Incomplete,
        Some(&byte @ 0..=0x7F) => return Decoded::Character { code: byte.into(), length: 1 },
        Some(byte @ 0xC2..=0xDF) => (2, 0x80, byte & 0x1F),
        Some(byte @ 0xE0..=0xEF) => (3, 0x800, byte & 0x0F),
        Some(byte @ 0xF0..=0xF4) => (4, 0x1_0000, byte & 0x07),
        Some(_) => return Decoded::Invalid,
    };
    let mut code = u32::from(high);
    for index in 1..length {
        match bytes.get(index) {
            Some(byte @ 0x80..=0xBF) => code = code << 6 | u32::from(byte & 0x3F),
            Some(_) => return Decoded::Invalid,
            None => return Decoded::Incomplete,
        }
    }
    if (least..=char::MAX as u32).contains(&code) {
        Decoded::Character { code, length }
    } else {
        Decoded::Invalid
    }
}

/// The first character of `bytes` and its length. A bad byte gives U+FFFD.
pub fn decode_lossy(bytes: &[u8]) -> (u32, usize) {
    match decode(bytes) {
        Decoded::Character { code, length } => (code, length),
        Decoded::Incomplete | Decoded::Invalid => (REPLACEMENT, 1),
    }
}

/// The bytes of a character, in `buffer`. A number that is no code point gives U+FFFD.
pub fn encode(code: i64, buffer: &mut [u8; 4]) -> &[u8] {
    if (0xD800..0xE000).contains(&code) {
        *buffer = [0xED, 0x80 | (code >> 6 & 0x3F) as u8, 0x80 | (code & 0x3F) as u8, 0];
        return &buffer[..3];
    }
    character(code).unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(buffer).as_bytes()
}

fn character(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

/// The Unicode general category, numbered as in Haskell's `GeneralCategory`.
pub fn category(code: i64) -> i64 {
    use GeneralCategory::*;
    #[rustfmt::skip]
    const ORDER: [GeneralCategory; 29] = [
        UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter,
        NonspacingMark, SpacingMark, EnclosingMark, DecimalNumber, LetterNumber, OtherNumber,
        ConnectorPunctuation, DashPunctuation, OpenPunctuation, ClosePunctuation,
        InitialPunctuation, FinalPunctuation, OtherPunctuation,
        MathSymbol, CurrencySymbol, ModifierSymbol, OtherSymbol,
        SpaceSeparator, LineSeparator, ParagraphSeparator, Control, Format, Surrogate, PrivateUse,
    ];
    let category = match character(code) {
        Some(character) => get_general_category(character),
        None if (0xD800..0xE000).contains(&code) => Surrogate,
        None => Unassigned,
    };
    ORDER.iter().position(|known| *known == category).unwrap_or(ORDER.len()) as i64
}

/// The simple upper-case mapping.
pub fn to_upper(code: i64) -> i64 {
    match code {
        // Greek letters with a subscript iota, whose full mapping is two letters.
        0x1F80..=0x1FAF => code | 8,
        0x1FB3 | 0x1FC3 | 0x1FF3 => code + 9,
        _ => single(code, char::to_uppercase),
    }
}

/// The simple lower-case mapping.
pub fn to_lower(code: i64) -> i64 {
    // The full mapping of the dotted capital I adds a combining dot.
    if code == 0x130 { 'i' as i64 } else { single(code, char::to_lowercase) }
}

/// The simple title-case mapping.
pub fn to_title(code: i64) -> i64 {
    match code {
        // Each of these digraphs comes in upper, title and lower case, in that order.
        0x1C4..=0x1CC => code - (code - 0x1C4) % 3 + 1,
        0x1F1..=0x1F3 => 0x1F2,
        // Georgian has capitals, but does not start words with them.
        0x10D0..=0x10FF => code,
        _ => to_upper(code),
    }
}

fn single<I: ExactSizeIterator<Item = char>>(code: i64, mapping: fn(char) -> I) -> i64 {
    let mapped = character(code).map(mapping).filter(|mapped| mapped.len() == 1);
    mapped.and_then(|mut mapped| mapped.next()).map_or(code, |mapped| mapped as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_point_survives_encoding() {
        for code in (0..=0x10_FFFF).step_by(13) {
            let mut buffer = [0; 4];
            let bytes = encode(code, &mut buffer);
            assert_eq!(decode(bytes), Decoded::Character { code: code as u32, length: bytes.len() });
        }
    }

    #[test]
    fn overlong_and_cut_characters_are_told_apart() {
        assert_eq!(decode(&[0xE0, 0x80, 0x80]), Decoded::Invalid);
        assert_eq!(decode(&[0xE2, 0x82]), Decoded::Incomplete);
    }

    #[test]
    fn case_mappings_are_the_simple_ones() {
        assert_eq!(to_upper('ß' as i64), 'ß' as i64);
        assert_eq!(to_title('ǆ' as i64), 'ǅ' as i64);
        assert_eq!(to_lower('İ' as i64), 'i' as i64);
    }
}
